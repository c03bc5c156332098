"""The project installed outside its checkout. Its dependencies are borrowed, not downloaded."""

import sys
import sysconfig
import venv

import pytest

from tests.api.files import pdf_text
from tests.checkout import copy_checkout, run
from tests.servers import CRANE


def wheel(source):
    run(sys.executable, "-m", "build", "--no-isolation", source)  # by way of the sdist
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    git = ("git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@localhost")
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "-c", "commit.gpgsign=false", "commit", "--message=All")
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_designs_a_crane(package, start_server, new_data_dir, tmp_path):
    home = tmp_path / "venv"
    venv.create(home, symlinks=True)
    python = home / "bin/python"
    # A folder named in a .pth file has its own .pth files ignored, and so the editable install.
    (next(home.glob("lib/*/site-packages")) / "borrowed.pth").write_text(
        sysconfig.get_path("purelib")
    )
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    run(python, "-m", "pip", "install", *options, package(copy_checkout(tmp_path / "source")))
    found = run(python, "-c", "import polispast_calc as p; print(p.__file__)", cwd=home)
    assert found.startswith(str(home))

    server = start_server(program=home / "bin/polispast", data_dir=new_data_dir())
    crane = server.post("/v1/calculations/overhead-crane", json=CRANE).json()
    assert crane["verdict"] == "pass"
    order = {"calculations": [{"calculation": "overhead-crane", "input": CRANE}]}
    report = f"/v1/reports/{server.post('/v1/reports', json=order).json()['id']}"
    note = pdf_text(server.get(f"{report}/report.pdf?lang=ru&detail=brief").content)
    assert crane["sections"]["hoist"]["parts"]["rope"]["designation"] in note
    for file in ("report.html?detail=brief", "specification.docx?", "drawing.dxf?role=general"):
        assert server.get(f"{report}/{file}&lang=ru").status_code == 200
    assert "Не найдено" in server.get("/nowhere?lang=ru").text
    assert server.get("/docs").status_code == 200
    server.stop()
