"""`make run` on each Python that is promised, and `make up` with a Compose that cannot upgrade."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.checkout import ROOT, copy_checkout, run
from tests.servers import environment

pytestmark = pytest.mark.deploy

PROMISED = ("3.11", "3.12", "3.13", "3.14")
SYSTEMS = ("x86_64-manylinux_2_28", "aarch64-manylinux_2_28", "aarch64-apple-darwin", "windows")
ANSWERS = Path(__file__).with_name("answers.py")


def make(folder, *arguments, **variables):
    env = environment(MAKEFLAGS=None, **variables)
    command = ["make", "--no-print-directory", *arguments]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("python", PROMISED)
def test_every_pin_has_a_wheel(python, system, tmp_path):
    uv = (Path(sys.executable).with_name("uv"), "pip", "install", "--dry-run", "--no-deps")
    where = (f"--python-version={python}", f"--python-platform={system}", f"--target={tmp_path}")
    env = environment(MACOSX_DEPLOYMENT_TARGET="15.0")
    run(*uv, *where, "--only-binary=:all:", "-r", ROOT / "requirements.txt", env=env)


def test_another_python_gives_the_same_bytes_even_after_the_checkout_is_renamed(tmp_path):
    others = (f"python{one}" for one in PROMISED if not sys.version.startswith(one))
    working = (
        one
        for one in map(shutil.which, others)
        if one and not subprocess.run([one, "-V"], capture_output=True).returncode
    )
    if not (other := next(working, None)):
        pytest.skip("There is no other Python on the PATH.")
    checkout = copy_checkout(tmp_path / "first")
    assert make(checkout, ".venv/installed", f"PYTHON={other}").returncode == 0
    checkout = checkout.rename(tmp_path / "renamed")
    assert make(checkout, "run", f"PYTHON={other}", "ARGS=--help").returncode == 0
    theirs = run(checkout / ".venv/bin/python", ANSWERS).splitlines()
    assert len(theirs) > 100
    assert theirs == run(sys.executable, ANSWERS).splitlines()


def test_a_pin_without_a_wheel_is_one_line_that_names_the_pythons(tmp_path):
    checkout = copy_checkout(tmp_path)
    (checkout / "requirements.txt").write_text("orjson==3.0.0\n")  # older than any of them
    said = make(checkout, "run", f"PYTHON={sys.executable}").stderr.splitlines()
    (line,) = [one for one in said if not one.startswith("make")]
    assert "no wheel of orjson==3.0.0" in line
    assert f"Use Python {PROMISED[0]} to {PROMISED[-1]}" in line
    assert not (checkout / ".venv").exists()


@pytest.mark.parametrize(
    ("compose", "engine", "refused"),
    [("1.29.2", "28.2.2", True), ("1.29.2", "20.10.24", False), ("2.26.1", "28.2.2", False)],
)
def test_compose_1_is_turned_away_from_a_new_engine_before_anything_stops(
    compose, engine, refused, tmp_path
):
    checkout, calls = copy_checkout(tmp_path / "checkout"), tmp_path / "calls"
    for name, version in (("docker", engine), ("compose", compose)):
        (tmp_path / name).write_text(f'#!/bin/sh\necho "$1" >> {calls}\necho {version}\n')
        (tmp_path / name).chmod(0o755)
    done = make(checkout, "up", "COMPOSE=compose", PATH=f"{tmp_path}:{environment()['PATH']}")
    assert ("Install Compose v2" in done.stderr) == refused
    assert ("up" in calls.read_text().split()) != refused
