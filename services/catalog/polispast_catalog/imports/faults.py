"""The faults of a file, each with its row and column."""

from collections.abc import Callable

from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.spreadsheets.table import at

MOST_FAULTS = 1000


class FileFaults:
    """Gathers faults so that all are reported at once, and stops at `MOST_FAULTS`."""

    def __init__(self) -> None:
        self._found: list[Fault] = []
        self.place: Callable[[int], Message] = lambda row: Message("Row {row}", row=row)

    @property
    def any(self) -> bool:
        return bool(self._found)

    def add(self, row: int | None, fault: Fault) -> None:
        """`fault.field` is the column, if the fault has one."""
        if len(self._found) == MOST_FAULTS:
            text = Message("Reading stopped after {count} faults.", count=MOST_FAULTS)
            raise Faults([*self._sorted(), Fault("file", "too_many_faults", text)])
        if row is not None:
            text = at(self.place(row), fault)
            column, fault = fault.field, Fault(fault.field or "file", fault.code, text)
            fault.place = {"row": row, "column": column or None}
        self._found.append(fault)

    def raise_any(self) -> None:
        if self._found:
            raise Faults(self._sorted())

    def _sorted(self) -> list[Fault]:
        return sorted(self._found, key=lambda fault: fault.place.get("row", 0))
