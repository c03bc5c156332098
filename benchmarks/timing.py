"""CPU time of work done in this process."""

import time
from collections.abc import Callable, Iterable
from typing import TypeVar

_T = TypeVar("_T")


def cpu_seconds(work: Callable[[_T], object], inputs: Iterable[_T]) -> list[float]:
    """For each input."""
    seconds = []
    for one in inputs:
        start = time.process_time()
        work(one)
        seconds.append(time.process_time() - start)
    return seconds
