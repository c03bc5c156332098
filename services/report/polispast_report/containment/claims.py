"""Claims that hold among all the threads and workers of one server."""

import fcntl
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from threading import Lock

_POLL_S = 0.03


class Claims:
    """Ranges of numbers, each held by one request at a time. Make it before the workers fork.

    They are locks on the bytes of an empty file, which the system drops when a worker is killed.
    """

    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115
        # The system's locks are a whole process's, so threads need a list of their own.
        self._held: list[range] = []
        self._changing = Lock()

    @contextmanager
    def any_of(self, wanted: Iterable[range], deadline: float) -> Iterator[None]:
        """Hold the first that is free. `TimeoutError` if none is by that `time.monotonic()`."""
        wanted = list(wanted)
        while not (taken := next(filter(self._take, wanted), None)):
            if time.monotonic() > deadline:
                raise TimeoutError
            time.sleep(_POLL_S)
        try:
            yield
        finally:
            with self._changing:
                fcntl.lockf(self._file, fcntl.LOCK_UN, len(taken), taken.start)
                self._held.remove(taken)

    def _take(self, wanted: range) -> bool:
        with self._changing:
            if any(one.start < wanted.stop and wanted.start < one.stop for one in self._held):
                return False
            try:
                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB, len(wanted), wanted.start)
            except (BlockingIOError, PermissionError):
                return False
            self._held.append(wanted)
            return True
