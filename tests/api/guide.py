"""The examples of docs/integration.md, run as a reader would run them."""

import os
import re
import subprocess
import sys
from pathlib import Path

from tests.servers import environment

PAGE = (Path(__file__).parents[2] / "docs/integration.md").read_text(encoding="utf-8")
SECTIONS = dict(part.split("\n", 1) for part in PAGE.split("\n## ")[1:])
CLIENT = "A generated client"

_PROGRAMS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-c"]}


def blocks(language, *headings):
    """Of those sections; by default, of all but the reader's own address and the client."""
    headings = headings or [one for one in SECTIONS if one not in ("A key", CLIENT)]
    text = "".join(SECTIONS[heading] for heading in headings)
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE))


def run(language, *headings, url, key, folder):
    """What the examples print."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        [*_PROGRAMS[language], blocks(language, *headings)],
        env=environment(POLISPAST_URL=url, POLISPAST_KEY=key, PATH=path, no_proxy="127.0.0.1"),
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
