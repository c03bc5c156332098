"""Version 0.1.0 as it was released, taken from the history."""

import subprocess

from tests.checkout import ROOT, run

COMMIT = "2c060b2015c9e715b5a85ee7fbf0f0811b2fe80e"


def is_in_history():
    command = ["git", "cat-file", "-e", f"{COMMIT}^{{commit}}"]
    return not subprocess.run(command, cwd=ROOT, capture_output=True).returncode


def requirements():
    return run("git", "show", f"{COMMIT}:requirements.txt", cwd=ROOT) if is_in_history() else ""


def check_out(folder):
    archive = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder
