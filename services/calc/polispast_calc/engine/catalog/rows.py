"""Rows of the catalog as typed objects."""

import keyword
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from inspect import get_annotations
from typing import Any, ClassVar, NoReturn, Self

from polispast_calc.engine.gaps import Gap
from polispast_calc.engine.refusal import Refusal
from polispast_common.answers import PartOrigin
from polispast_common.messages import Message


class Row:
    """A row of the table that the subclass names, whose annotations are the columns it reads.

    A column annotated with a default may be empty. So may one named in `may_lack`, and the checks
    that read it are then not made. Reading any other empty column is a refusal.
    A column that is a Python keyword gains an underscore: `class_`.
    """

    table: ClassVar[str]
    also_in: ClassVar[type[Any] | None] = None
    """The class of another table, in which a name that this one lacks is sought."""
    shipped_serves: ClassVar[bool] = False
    """For a series that 0.1.0 had in its code: a release without it takes the shipped table."""
    may_lack: ClassVar[tuple[str, ...]] = ()
    lent_tables: ClassVar[set[str]] = {"rules"}
    """Of all classes: the shipped tables that an older release may borrow from."""
    _never_empty: ClassVar[frozenset[str]] = frozenset()
    """The columns without a default that every row so far has had."""

    source: str
    evidence: str
    columns: Mapping[str, Any]
    """The row as the catalog or the request gave it."""
    row_key: str
    origin: PartOrigin = "selected"
    path: str = ""
    """Where in the request it was given."""

    def __init_subclass__(cls, table: str = "") -> None:
        cls.table = table or getattr(cls, "table", "")
        if cls.shipped_serves:
            Row.lent_tables.add(cls.table)
        own = (base for base in cls.__mro__ if base is not Row)
        annotated = {name for base in own for name in get_annotations(base)}
        cls._never_empty = frozenset(name for name in annotated if not hasattr(cls, name))

    def __init__(self, columns: Mapping[str, Any], row_key: str, whole: frozenset[str]) -> None:
        self.origin = "selected"
        for name, value in columns.items():
            if value is not None:
                number = type(value) is int and name not in whole
                attribute = f"{name}_" if keyword.iskeyword(name) else name
                setattr(self, attribute, float(value) if number else value)
        for name in self._never_empty:
            if columns.get(name.removesuffix("_")) is None:
                setattr(type(self), name, _Empty(name))
                type(self)._never_empty -= {name}
        self.columns = columns
        self.row_key = row_key
        self.row_id = f"{self.table}:{row_key}"
        """The same for a row and for its copies that a request names."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.row_key!r})"

    @classmethod
    def check_spelling(cls, text: str, field: str) -> None:
        """Raise a `Fault` if `text`, typed as this table's key, could mean two rows."""

    def number(self, column: str) -> float:
        """A column whose name is worked out, such as the rating for a duty class."""
        try:
            value: float = getattr(self, column)
        except AttributeError:
            value = self._if_empty(column)
        return value

    def stated(self, column: str) -> float:
        """A column's number, or a gap if it is empty."""
        if self.columns.get(column) is None:
            return Gap(self, column, partial(self._lacks, column)).as_number()
        value: float = getattr(self, column)
        return value

    @property
    def usual_role(self) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "_", type(self).__name__).lower()

    def refuse(self, code: str, text: str, /, **values: object) -> NoReturn:
        """Refuse this row, under the place in the request where it was given."""
        raise self._refusal(code, Message(text, **values))

    def _refusal(self, code: str, message: Message) -> Refusal:
        refusal = Refusal(self.path or self.usual_role, code, message)
        refusal.absolute = bool(self.path)
        return refusal

    def _lacks(self, column: str) -> Refusal:
        message = Message(
            "This calculation reads {column}, which “{row}” lacks. "
            "Give the part as an object with that column.",
            column=column,
            row=self.row_key,
        )
        return self._refusal("missing_column", message)

    def _if_empty(self, column: str) -> float:
        if column in self.may_lack:
            return self.stated(column)
        raise self._lacks(column)


class _Empty:
    """Answers for a column in the rows that lack it.

    A class gets one only when such a row appears, since Python then reads that column more slowly
    in every row. `__getattr__` would slow them all.
    """

    def __init__(self, column: str) -> None:
        self._column = column

    def __get__(self, row: Row | None, kind: type[Row]) -> object:
        return self if row is None else row._if_empty(self._column)


class Part(Row):
    """A row that can be selected, named by its designation, or given as an object."""

    may_be_zero: ClassVar[tuple[str, ...]] = ()
    """Columns that an object may set to 0. Its other numbers must be above 0."""

    designation: str = ""
    mass_kg: float | None = None

    @classmethod
    def named(
        cls, text: str, find: Callable[[str], Self | None], rows: Sequence[Self], field: str
    ) -> Self | None:
        """The row for a designation, in a table that has a system of numbers of its own."""
        return None

    def given_at(self, path: str, origin: PartOrigin = "given") -> Self:
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__ | {"origin": origin, "path": path}
        return twin


class Rule(Row, table="rules"):
    """A coefficient's default and its recommended range."""

    rule: str
    borrowed_from: str = ""
    """The shipped release, for a rule that the release in use lacks."""
    value: float | None = None
    """None where the default comes from another table or from a formula."""
    recommended_min: float | None = None
    recommended_max: float | None = None
    safe_side: str = ""
    """`above` or `below`: the recommended range starts or ends at the default."""

    def recommended(self, default: float | None) -> tuple[float | None, float | None]:
        return (
            default if self.safe_side == "above" else self.recommended_min,
            default if self.safe_side == "below" else self.recommended_max,
        )
