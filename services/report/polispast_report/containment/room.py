"""The memory that large work takes turns in: what `POLISPAST_MEMORY` leaves beside the workers."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from math import ceil
from threading import BoundedSemaphore

from polispast_common.problems import Problem
from polispast_report.containment.claims import Claims

WORKERS_MB = 300
"""Two workers at their usual work, their master and their renderers at rest."""
MOST_AT_ONCE = 2
MOST_WAITING = 6
"""Both in one worker, so that half of its threads stay free for other requests."""
LONGEST_WAIT_S = 60

_PARTS = 64
_DOOR = range(_PARTS, _PARTS + 1)
_CLAIMS = Claims()


class Room:
    def __init__(self, memory_mb: int) -> None:
        self.size_mb = max(memory_mb - WORKERS_MB, memory_mb // 2)
        self._admitted = BoundedSemaphore(MOST_AT_ONCE + MOST_WAITING)
        self._working = BoundedSemaphore(MOST_AT_ONCE)

    @contextmanager
    def reserved(self, need_mb: float) -> Iterator[None]:
        """Wait for that much, or for all of it if it has less. A 429 `Problem` if that is long."""
        deadline = time.monotonic() + LONGEST_WAIT_S
        parts = min(_PARTS, ceil(_PARTS * need_mb / self.size_mb))
        places = (range(start, start + parts) for start in range(_PARTS - parts + 1))
        with ExitStack() as held:
            for semaphore, wait_s in ((self._admitted, 0), (self._working, LONGEST_WAIT_S)):
                if not semaphore.acquire(timeout=wait_s):
                    raise _busy()
                held.callback(semaphore.release)
            try:
                # Whoever waits holds the door, or small work would keep large work out for ever.
                with _CLAIMS.any_of([_DOOR], deadline):
                    held.enter_context(_CLAIMS.any_of(places, deadline))
            except TimeoutError:
                raise _busy() from None
            yield


def _busy() -> Problem:
    return Problem(
        429,
        "too_many_documents",
        "Other documents or large reports are being worked on. Try again shortly.",
    )
