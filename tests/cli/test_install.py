"""The project installed outside its checkout. Its dependencies are borrowed, not downloaded."""

import sys
import sysconfig
import venv

import pytest

from tests.checkout import copy_checkout, run
from tests.servers import CALCULATE, INPUT, REPORT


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
def test_an_installed_copy_designs_and_reports(package, start_server, new_data_dir, tmp_path):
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
    assert server.post(CALCULATE, json=INPUT).json()["verdict"] == "pass"
    report = server.post("/v1/reports", json=REPORT).json()["id"]
    for rendering in ("report.html", "report.pdf", "report.docx"):
        assert server.get(f"/v1/reports/{report}/{rendering}?lang=ru").status_code == 200
    assert "Не найдено" in server.get("/nowhere?lang=ru").text
    assert server.get("/docs").status_code == 200
    server.stop()
