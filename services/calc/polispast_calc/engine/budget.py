"""The most work that one request may take, counted in sheets so that no clock decides it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from polispast_common.faults import Fault
from polispast_common.messages import Message

USUAL_SHEETS = 500_000
"""For one calculation. Each section, and each candidate of a selection, is a sheet."""
SEARCH_SHEETS = 2_000_000
"""For a question that works a machine out many times."""
BATCH_SHEETS = 100_000_000


class TooMuchWork(Fault):
    """It says nothing of a candidate, so no search catches it."""


class Budget:
    __slots__ = ("left", "sheets")

    def __init__(self, sheets: int) -> None:
        self.sheets = self.left = sheets

    @property
    def used(self) -> int:
        return self.sheets - max(self.left, 0)

    def spent(self) -> TooMuchWork:
        text = Message(
            "This request would try more than {sheets} variants. "
            "Check the sizes that it gives, or name more of the parts.",
            sheets=self.sheets,
        )
        return TooMuchWork("", "too_much_work", text)


_current: ContextVar[Budget | None] = ContextVar("budget", default=None)


def current_budget() -> Budget:
    return _current.get() or Budget(USUAL_SHEETS)


@contextmanager
def work_budget(sheets: int) -> Iterator[Budget]:
    """One budget for all the calculations that are started inside."""
    token = _current.set(budget := Budget(sheets))
    try:
        yield budget
    finally:
        _current.reset(token)
