"""Stand-ins for the official base images, made of Debian's packages, so that no registry is needed.

Making the first takes root and debootstrap.
"""

import shutil
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.checkout import ROOT, run
from tests.deploy import first_release

RECIPES = Path(__file__).with_name("stand_ins")
BASE = "polispast-stand-in:bookworm"


def stand_ins():
    """The settings that name them. One is built again only when its recipe changes."""
    if not _exists(BASE):
        _bootstrap()
    names = ("python", "postgres", "nginx")
    with ThreadPoolExecutor() as pool:
        tags = pool.map(_stand_in, names)
    return {f"POLISPAST_{name.upper()}_IMAGE": tag for name, tag in zip(names, tags, strict=True)}


def _exists(tag):
    return bool(run("docker", "images", "--quiet", tag))


def _bootstrap():
    with TemporaryDirectory() as folder:
        root = Path(folder, "root")
        run("debootstrap", "--variant=minbase", "bookworm", root)
        (root / "etc/dpkg/dpkg.cfg.d/quick").write_text(
            "force-unsafe-io\npath-exclude=/usr/share/doc/*\npath-exclude=/usr/share/locale/*\n"
        )
        shutil.rmtree(root / "var/cache/apt/archives")
        run("tar", "-C", root, "-cf", f"{root}.tar", ".")
        run("docker", "import", "-c", "ENV DEBIAN_FRONTEND=noninteractive", f"{root}.tar", BASE)


def _stand_in(name):
    sources = sorted(RECIPES.glob(f"{name}*"))
    if name == "python":
        sources.append(ROOT / "requirements.txt")
    digest = sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    tag = f"polispast-stand-in:{name}-{digest[:12]}"
    if not _exists(tag):
        with TemporaryDirectory() as context:
            for path in sources:
                shutil.copy(path, context)
            if name == "python":
                _download_wheels(Path(context, "wheels"))
            options = ("--network=host", f"--build-arg=BASE={BASE}", f"--file={name}.Dockerfile")
            run("docker", "build", *options, "--tag", tag, ".", cwd=context)
    return tag


def _download_wheels(folder):
    pip = (sys.executable, "-m", "pip", "download", "--only-binary=:all:", "--python-version=3.11")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    run(*pip, "--dest", folder, "--no-deps", "-r", ROOT / "requirements.txt")
    if pins := first_release.requirements().splitlines():
        run(*pip, "--dest", folder, "--no-deps", *pins)
    run(*pip, "--dest", folder, *project["build-system"]["requires"])
