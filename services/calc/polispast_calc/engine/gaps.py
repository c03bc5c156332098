"""A figure that nobody states: an optional column that is empty, or an optional input left out.

It travels through a method as its number would. A step that reads it is null and hands it on, and
a check that reads it is not made. Anywhere else, using it refuses the part or the input.
"""

from collections.abc import Callable
from typing import Any, NoReturn, cast

from polispast_calc.engine.refusal import Refusal


class NotStated(Refusal):
    gap: "Gap"


class Gap:
    __slots__ = ("_refusal", "column", "direct", "row")

    def __init__(
        self, row: Any, column: str, refusal: Callable[[], Refusal], direct: bool = True
    ) -> None:
        self.row = row
        """None for an input, whose name `column` then is."""
        self.column = column
        self.direct = direct
        """Whether it is the missing figure itself, and not something worked out from it."""
        self._refusal = refusal

    def __repr__(self) -> str:
        return f"Gap({self.row!r}, {self.column!r})"

    def as_number(self) -> float:
        return cast(float, self)

    def passed_on(self) -> "Gap":
        return Gap(self.row, self.column, self._refusal, False)

    def _use(self, *_: object) -> NoReturn:
        raise self._not_stated()  # held in a variable here, it would keep every frame in a cycle

    def _not_stated(self) -> NotStated:
        refusal = self._refusal()
        error = NotStated(refusal.field, refusal.code, refusal.message)
        error.absolute, error.gap = refusal.absolute, self
        return error

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _use
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _use
    __pow__ = __rpow__ = __neg__ = __pos__ = __abs__ = __round__ = __floor__ = __ceil__ = _use
    __lt__ = __le__ = __gt__ = __ge__ = __float__ = __int__ = __bool__ = __format__ = _use


def known(value: object) -> bool:
    return value is not None and type(value) is not Gap


def if_known(value: float | None) -> float | None:
    return None if isinstance(value, Gap) else value


def first_gap(*figures: float) -> float | None:
    """What comes of a formula that lacks one of these figures; None if it lacks none."""
    for figure in figures:
        if isinstance(figure, Gap):
            return figure.passed_on().as_number()
    return None


def missing_figure(value: float) -> str:
    """The column or input for want of which `value` is not known."""
    return cast(Gap, value).column
