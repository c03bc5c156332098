"""Marshmallow fields for numbers, options and text, as people send them."""

from collections.abc import Sequence
from contextvars import ContextVar
from math import isfinite
from typing import Any, get_type_hints

from marshmallow import ValidationError
from marshmallow.fields import Field

from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Row
from polispast_calc.engine.inputs import SMALLEST, Among, Limits, declare
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation, nearest_names, parse_number, shorten

current_release: ContextVar[Release] = ContextVar("current_release")
"""The release against which designations are being read."""

_LONGEST_TEXT = 200
_MOST_LISTED = 25
_TRUTH = {"true": True, "yes": True, "да": True, "так": True, "1": True}
_TRUTH |= {"false": False, "no": False, "нет": False, "ні": False, "0": False}


class InputField(Field[Any]):
    """A field that knows its path in the request, and whose errors are `Fault`s."""

    def __init__(self, path: str) -> None:
        super().__init__()
        self.path = path

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        try:
            return self.read(value)
        except Fault as fault:
            raise ValidationError([fault]) from None
        except Faults as error:
            raise ValidationError(error.faults) from None

    def make_error(self, key: str, **kwargs: Any) -> ValidationError:
        return ValidationError([Fault(self.path, "required", "This input is required.")])


class NumberField(InputField):
    def __init__(self, path: str, limits: Limits, whole: bool, smallest: float = SMALLEST) -> None:
        super().__init__(path)
        self.limits = limits
        self.whole = whole
        self._smallest = smallest

    def read(self, value: Any) -> float:
        number = read_number(value, self.path)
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
        return _values_in(release, self._among.rows, self._among.column)


class RowField(InputField):
    """The key of a row that is no part, such as a duty group."""

    def __init__(self, path: str, kind: type[Row]) -> None:
        super().__init__(path)
        self.kind = kind

    def read(self, value: Any) -> Row:
        release = current_release.get()
        text = read_text(value, self.path)
        self.kind.check_spelling(text, self.path)
        row = release.find(self.kind, text)
        if row is None:
            raise unknown_option(self.path, text, list(release.names(self.kind)))
        return row


def read_number(value: Any, path: str) -> float:
    if isinstance(value, str):
        return parse_number(value, path) + 0.0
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
    if any(character < " " or "\ud800" <= character <= "\udfff" for character in text):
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
def _values_in(release: Release, kind: type[Row], column: str) -> tuple[Any, ...]:
    values = (row.columns[column] for row in release.rows(kind))
    return tuple(dict.fromkeys(value for value in values if value is not None))
