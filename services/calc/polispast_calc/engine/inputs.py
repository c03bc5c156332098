"""How a calculation declares its inputs: as the annotations of a class."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from math import inf, nextafter
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    TypeVar,
    Union,
    cast,
    dataclass_transform,
    get_args,
    get_origin,
    get_type_hints,
)

from polispast_calc.engine.catalog.rows import Row
from polispast_common.faults import Fault

_M = TypeVar("_M")

SMALLEST = 1e-6
LARGEST = 1e9
REQUIRED: Any = object()


@dataclass(frozen=True)
class Limits:
    """A number's hard limits. With no lower one stated, it must be above zero."""

    at_least: float | None = None
    at_most: float = LARGEST
    above: float | None = None
    below: float | None = None

    @property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest value that is admitted."""
        least = nextafter(self.above or 0, inf) if self.at_least is None else self.at_least
        most = inf if self.below is None else nextafter(self.below, -inf)
        return float(least), float(min(self.at_most, most))

    def admit(self, value: float) -> bool:
        high_enough = value > (self.above or 0) if self.at_least is None else value >= self.at_least
        return high_enough and value <= self.at_most and (self.below is None or value < self.below)

    def fault(self, field: str, value: float) -> Fault:
        """Why `value`, which is not admitted, is not."""
        if value > self.at_most:
            return Fault(
                field,
                "too_large",
                "{value} is too large. Send at most {limit}.",
                value=value,
                limit=float(self.at_most),
            )
        if self.below is not None and value >= self.below:
            return Fault(
                field,
                "too_large",
                "{value} is too large. Send less than {limit}.",
                value=value,
                limit=float(self.below),
            )
        if self.at_least is None:
            return Fault(
                field,
                "too_small",
                "{value} is too small. Send more than {limit}.",
                value=value,
                limit=float(self.above or 0),
            )
        return Fault(
            field,
            "too_small",
            "{value} is too small. Send at least {limit}.",
            value=value,
            limit=float(self.at_least),
        )


POSITIVE = Limits()
NOT_NEGATIVE = Limits(at_least=0)
ANY_SIGN = Limits(at_least=-LARGEST)


@dataclass(frozen=True)
class Items:
    """How long a list may be."""

    at_least: int = 1
    at_most: int = 100


@dataclass(frozen=True)
class Among:
    """Text that must be one of the values in a table's column."""

    rows: type[Row]
    column: str
    also: tuple[str, ...] = ()
    """Other words, which the method reads as some of those values."""


class Only:
    """An input that is taken only with these values of other inputs: `Only(scope="machine")`."""

    def __init__(self, **options: str) -> None:
        self.options = options


class _Internal:
    pass


INTERNAL = _Internal()
"""Marks an input that only an assembly can pass. No request, schema or design has it."""


class Reads:
    """The columns that a part given as an object must have."""

    def __init__(self, *columns: str) -> None:
        self.columns = columns


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Input:
    """A calculation's inputs, or an object among them. An attribute with no default is required.

    The types are `float`, `int`, `bool`, `str`, a `Literal`, a `Row` or `Part` class, another
    `Input` class, `tuple[..., ...]` for a list, `str | tuple[..., ...]` and `Section`.
    `Annotated` adds `Limits`, `Items`, `Among`, `Reads`, `Only` or `INTERNAL`. An instance's
    `__dict__` holds only what was given.
    """

    def __init__(self, **values: Any) -> None:
        self.__dict__ = values


@dataclass(frozen=True)
class Declared:
    """One annotation, taken apart."""

    types: tuple[Any, ...]
    """More than one for a union; never `None`."""
    marks: tuple[object, ...]
    default: Any = REQUIRED

    def mark(self, kind: type[_M]) -> _M | None:
        return next((mark for mark in reversed(self.marks) if isinstance(mark, kind)), None)


def declare(annotation: Any, default: Any = REQUIRED) -> Declared:
    types: list[Any] = []
    marks: list[object] = []

    def take(hint: Any) -> None:
        if get_origin(hint) is Annotated:
            take(get_args(hint)[0])
            marks.extend(get_args(hint)[1:])
        elif get_origin(hint) in (Union, UnionType):
            for member in get_args(hint):
                take(member)
        elif hint is not NoneType:
            types.append(hint)

    take(annotation)
    return Declared(tuple(types), tuple(marks), default)


def _per_class(function: Callable[[type[Input]], _M]) -> Callable[[type[Input]], _M]:
    """`cache`, whose own signature mypy does not let a class through."""
    return cast("Callable[[type[Input]], _M]", cache(function))


@_per_class
def declarations(inputs: type[Input]) -> Mapping[str, Declared]:
    """The public inputs by name: the required ones first, each kind in the order of the class."""
    hints = get_type_hints(inputs, include_extras=True)
    found = {name: declare(hint, getattr(inputs, name, REQUIRED)) for name, hint in hints.items()}
    public = [(name, item) for name, item in found.items() if INTERNAL not in item.marks]
    return dict(sorted(public, key=lambda item: item[1].default is not REQUIRED))


@_per_class
def internal_inputs(inputs: type[Input]) -> frozenset[str]:
    return frozenset(get_type_hints(inputs).keys() - declarations(inputs).keys())


@_per_class
def hard_limits(inputs: type[Input]) -> Mapping[str, Limits]:
    """The limits of the inputs that are numbers."""
    return {
        name: declared.mark(Limits) or POSITIVE
        for name, declared in declarations(inputs).items()
        if declared.types in ((float,), (int,))
    }


@_per_class
def conditional_inputs(inputs: type[Input]) -> frozenset[str]:
    """The names of those that are marked `Only`."""
    return frozenset(name for name, one in declarations(inputs).items() if one.mark(Only))
