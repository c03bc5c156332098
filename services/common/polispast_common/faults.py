"""What is wrong with a request, field by field."""

from collections.abc import Iterable
from typing import Any

from polispast_common.messages import Message


class Fault(Exception):
    """One thing wrong with one field. The text says what to send instead."""

    def __init__(self, field: str, code: str, text: str | Message, /, **values: object) -> None:
        super().__init__(field, code)
        self.field = field
        self.code = code
        self.message = text if isinstance(text, Message) else Message(text, **values)
        self.place: dict[str, Any] = {}
        """Of a fault in a file, its `row` and `column`."""

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


class Faults(Exception):
    """Every fault of a request at once. A service answers it with 422."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "; ".join(map(str, self.faults))
