"""Make .venv and install Polispast in it, from wheels alone. Any Python 3 can read this file."""

import os
import platform
import shutil
import subprocess
import sys

ADVICE = "Use Python 3.11 to 3.14, as in: make run PYTHON=python3.13"


def belongs_here():
    """Its scripts name their interpreter by its full path, which a renamed checkout has lost."""
    try:
        with open(".venv/bin/pip", "rb") as script:
            here = os.fsencode(os.path.abspath(".venv/bin")) in script.read()
    except OSError:
        return False
    return here and os.path.exists(".venv/bin/python")


def install():
    new = not belongs_here()
    if new:
        if sys.version_info < (3, 11):  # noqa: UP036
            sys.exit("Polispast cannot run on Python " + platform.python_version() + ". " + ADVICE)
        if subprocess.call([sys.executable, "-m", "venv", "--clear", ".venv"]):
            sys.exit(1)
    pip = [".venv/bin/pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    done = subprocess.run(
        [*pip, "--only-binary=:all:", "-r", "requirements.txt", "-e", "."], stderr=subprocess.PIPE
    )
    if not done.returncode:
        return
    if new:
        shutil.rmtree(".venv")  # so that the next try may take another Python
    said = done.stderr.decode(errors="replace").strip()
    _, lacking, package = said.rpartition("No matching distribution found for ")
    if lacking and "Retrying" not in said:
        sys.exit("There is no wheel of " + package + " for this Python and system. " + ADVICE)
    sys.exit(said)


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        print("" if belongs_here() else "stale")
    else:
        install()
