"""Each document is written by a process of its own, which takes its memory with it as it ends.

Typst keeps its last ten layouts for as long as its process lives. A worker has threads and cannot
safely fork, and a new interpreter costs half a second. So each worker starts this module once, and
that process forks for each document.
"""

import os
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from socket import recv_fds, send_fds, socket, socketpair
from threading import Lock

import psutil

from polispast_common.messages import LANGUAGES
from polispast_common.problems import Problem
from polispast_report.language import TRANSLATOR

_WATCH_EVERY_S = 0.02
_LONGEST_S = 240


class Outgrown(Exception):
    """The document needed more memory than it was given."""


class Renderer:
    def __init__(self) -> None:
        self._parent: tuple[subprocess.Popen[bytes], socket] | None = None
        self._starting = Lock()

    def run(self, write: Callable[[], bytes], most_mb: float) -> bytes:
        """What `write` gives, or the `Problem` that it raises. It must be fit to pickle."""
        ours, theirs = Pipe()
        with ours:
            with theirs:
                self._fork(theirs)
            try:
                process = psutil.Process(ours.recv())
                try:
                    ours.send(write)
                    _watch(process, ours, most_mb)
                    written: bytes | Exception = ours.recv()
                finally:
                    with suppress(psutil.NoSuchProcess):
                        process.kill()
            except (EOFError, OSError, psutil.NoSuchProcess) as error:
                raise Problem(
                    503,
                    "rendering_interrupted",
                    "The process that was writing the document was stopped. Try again shortly.",
                ) from error
        if isinstance(written, Exception):
            raise written
        return written

    def _fork(self, line: Connection) -> None:
        with self._starting:
            if self._parent and self._parent[0].poll() is not None:
                self._parent[1].close()
                self._parent = None
            self._parent = self._parent or _start_parent()
            with suppress(ConnectionError):  # it has just been killed, and `line` will tell
                send_fds(self._parent[1], [b"."], [line.fileno()])


def _start_parent() -> tuple[subprocess.Popen[bytes], socket]:
    ours, theirs = socketpair()
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=theirs.fileno(),
            stdout=subprocess.DEVNULL,
            start_new_session=True,  # it ends with its worker, not on the terminal's Ctrl-C
        )
    return process, ours


def _watch(process: psutil.Process, line: Connection, most_mb: float) -> None:
    deadline = time.monotonic() + _LONGEST_S
    while not line.poll(_WATCH_EVERY_S):
        with suppress(psutil.NoSuchProcess):  # it has answered and ended meanwhile
            if process.memory_info().rss > most_mb * 2**20:
                raise Outgrown
        if time.monotonic() > deadline:
            raise TimeoutError


def _fork_for_each_document() -> None:
    # Nothing is typeset here: Typst's threads would not survive a fork.
    import_module("polispast_report.formats")
    for lang in LANGUAGES:
        TRANSLATOR.catalog(lang)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    worker = socket(fileno=sys.stdin.fileno())
    while descriptors := recv_fds(worker, 1, 1)[1]:
        with Connection(descriptors[0]) as line:
            if os.fork() == 0:
                try:
                    worker.close()
                    _write(line)
                finally:
                    os._exit(0)


def _write(line: Connection) -> None:
    with suppress(OSError):  # if Linux must kill something, let it be this and not a worker
        Path("/proc/self/oom_score_adj").write_text("1000")
    line.send(os.getpid())
    try:
        line.send(line.recv()())
    except Problem as refusal:
        line.send(refusal)
    except BaseException:  # a panic of Typst's is no Exception
        line.send(RuntimeError(traceback.format_exc()))
    line.poll(None)  # so that its number is its own for as long as the worker watches it


if __name__ == "__main__":
    _fork_for_each_document()
