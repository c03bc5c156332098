"""What a method tells the reader of its note, beyond the numbers. Only a trace keeps it."""

from polispast_calc.engine.entries import Aside, Remark
from polispast_calc.engine.sheet.record import Record
from polispast_common.messages import Message


class Remarks(Record):
    __slots__ = ()

    def remark(self, text: Message) -> None:
        """Add a sentence to the last step, part or check: a waiver and its source, or a reason."""
        if self.outline is not None:
            self.outline.append(Remark(text))

    def heading(self, name: str) -> None:
        """What follows, up to the next section, is a chapter that `[sections]` gives a title."""
        if self.outline is not None:
            self.outline.append(("heading", name))

    def aside(self, *names: str) -> None:
        """These steps or parts do not apply here. The answer keeps them, and the note does not."""
        if self.outline is not None:
            self.outline += [Aside(self.prefix + name) for name in names]
