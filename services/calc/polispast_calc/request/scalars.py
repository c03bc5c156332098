"""The readers of numbers, options and text, as people send them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextvars import ContextVar
from math import isfinite
from typing import Any, get_type_hints

from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Row
from polispast_calc.engine.glossary import Glossary
from polispast_calc.engine.inputs import SMALLEST, Among, Limits, declare
from polispast_calc.request.duties import DUTY_GROUPS, duty_in_words
from polispast_calc.request.names import option_named, row_named
from polispast_calc.request.notices import tell
from polispast_common.conversion import converted
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.quantities import read_quantity
from polispast_common.spelling import fold_designation, nearest_names, shorten
from polispast_common.units import unit_of

current_release: ContextVar[Release] = ContextVar("current_release")
"""The release against which designations are being read."""

_LONGEST_TEXT = 200
_MOST_LISTED = 25
_TRUTH = {"true": True, "yes": True, "да": True, "так": True, "1": True}
_TRUTH |= {"false": False, "no": False, "нет": False, "ні": False, "0": False}
_CONTROL = re.compile("[\0-\x1f\ud800-\udfff]")


class InputField:
    """The reader of the input at one path of a request. It raises a `Fault`, or `Faults`."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.required = False
        self.own_name = path
        """That which tells its unit and its labels. An item of a list has the list's."""
        self.glossary: Glossary | None = None
        self.request: InputField = self

    def belong_to(self, request: "InputField", glossary: Glossary, name: str) -> None:
        self.request, self.glossary, self.own_name = request, glossary, name

    def paths(self) -> Iterator[str]:
        """The path of every input in it, however deep."""
        return iter(())

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def read_among(self, value: Any, stated: Mapping[str, Any]) -> Any:
        """`stated` is all that was sent in the same object."""
        return self.read(value)


class NumberField(InputField):
    def __init__(self, path: str, limits: Limits, whole: bool, smallest: float = SMALLEST) -> None:
        super().__init__(path)
        self.limits = limits
        self.whole = whole
        self._smallest = smallest

    def read(self, value: Any) -> float:
        number = read_number(value, self.path, self.own_name)
        if not self.limits.admit(number):
            raise self.limits.fault(self.path, number)
        if 0 < abs(number) < self._smallest:
            raise Limits(at_least=self._smallest).fault(self.path, abs(number))
        if not self.whole:
            return number
        if not number.is_integer():
            raise Fault(self.path, "not_whole", "This is a count. Send a whole number.")
        return int(number)


class BooleanField(InputField):
    def read(self, value: Any) -> bool:
        truth = _TRUTH.get(str(value).strip().lower()) if isinstance(value, str | int) else None
        if truth is None:
            raise Fault(self.path, "wrong_type", "Send true or false.")
        return truth


class TextField(InputField):
    def read(self, value: Any) -> str:
        return read_text(value, self.path)


class OptionField(InputField):
    """One of a few words or numbers that the method lists."""

    def __init__(self, path: str, options: Sequence[Any]) -> None:
        super().__init__(path)
        self.listed = options

    def options(self, release: Release) -> Sequence[Any]:
        return self.listed

    def read(self, value: Any) -> Any:
        options = self.options(current_release.get())
        text = read_text(value, self.path)
        if text in options:
            return text
        for option in options:
            if fold_designation(_spelt(option)) == fold_designation(text):
                return option
        if (option := option_named(self.glossary, self.own_name, options, text)) is not None:
            return option
        if unit_of(self.own_name) and text[0:1].isalnum() and any(map(str.isdigit, text)):
            number = read_number(text, self.path, self.own_name)
            if number in options:
                return options[options.index(number)]
        raise unknown_option(self.path, text, [_spelt(option) for option in options])


class ColumnField(OptionField):
    """One of the values in a column of the catalog."""

    def __init__(self, path: str, among: Among) -> None:
        super().__init__(path, ())
        self._among = among

    @property
    def json_type(self) -> str:
        hint = get_type_hints(self._among.rows).get(self._among.column, str)
        return "string" if str in declare(hint).types else "number"

    def options(self, release: Release) -> Sequence[Any]:
        return _values_in(release, self._among.rows, self._among.column, self._among.also)


class RowField(InputField):
    """The key of a row that is no part, such as a duty group."""

    def __init__(self, path: str, kind: type[Row]) -> None:
        super().__init__(path)
        self.kind = kind

    def read(self, value: Any) -> Row:
        release = current_release.get()
        text = read_text(value, self.path)
        self.kind.check_spelling(text, self.path)
        if row := row_named(release, self.kind, text, self.path):
            return row
        if self.kind.table == DUTY_GROUPS and (
            row := duty_in_words(release, self.kind, text, self.path, self.request.paths)
        ):
            return row
        names = release.names(self.kind)
        if name := option_named(self.glossary, self.own_name, list(names), text):
            return names[name]
        raise unknown_option(self.path, text, list(names))


def read_number(value: Any, path: str, name: str = "") -> float:
    """In the unit that `name` ends in. A text may state another."""
    if isinstance(value, str):
        number, unit, factor = read_quantity(value, name, path)
        if factor != 1:
            tell("unit_converted", converted(path or name, unit, name, factor), path)
        return number + 0.0
    if type(value) not in (int, float):
        raise Fault(path, "wrong_type", "Send a number.")
    if abs(value) > 1e308 or not isfinite(value):
        raise Fault(path, "not_finite", "Send a finite number.")
    return float(value) + 0.0


def read_text(value: Any, path: str) -> str:
    """Text without its stray spaces. A number counts as its digits: hook 17 is hook "17"."""
    if type(value) in (int, float):
        return _spelt(read_number(value, path))
    if not isinstance(value, str):
        raise Fault(path, "wrong_type", "Send text.")
    text = " ".join(value.split())
    if len(text) > _LONGEST_TEXT:
        raise Fault(path, "too_long", "Send at most {limit} characters.", limit=_LONGEST_TEXT)
    if _CONTROL.search(text):
        raise Fault(path, "wrong_type", "Send text without control characters.")
    return text


def unknown_option(path: str, text: str, options: Sequence[str]) -> Fault:
    listed = options if len(options) <= _MOST_LISTED else nearest_names(text, options, 5)
    return Fault(
        path,
        "unknown_option",
        Message(
            "“{text}” is not an option. Send one of: {options}.",
            text=shorten(text),
            options=list(listed or options[:_MOST_LISTED]),
        ),
    )


def _spelt(option: object) -> str:
    return f"{option:.15g}" if isinstance(option, float) else str(option)


@per_release
def _values_in(
    release: Release, kind: type[Row], column: str, also: tuple[str, ...]
) -> tuple[Any, ...]:
    values = (*(row.columns[column] for row in release.rows(kind)), *also)
    return tuple(dict.fromkeys(value for value in values if value is not None))
