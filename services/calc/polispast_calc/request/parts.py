"""A part in a request: a designation to look up, or an object with the table's columns."""

from collections.abc import Mapping
from functools import partial
from typing import Any, get_type_hints

from polispast_calc.engine.catalog.release import Release, per_release
from polispast_calc.engine.catalog.rows import Part
from polispast_calc.engine.inputs import Limits, declare
from polispast_calc.request.names import designations_of, row_named
from polispast_calc.request.scalars import InputField, NumberField, current_release, read_text
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.notations import parse_notation
from polispast_common.spelling import RAISED, nearest_names, shorten

LARGEST_COLUMN = 1e12
_SMALLEST_COLUMN = 1e-9
_MOST_FAULTS = 30
# An answer's `parts.<role>` may be sent back as an object; these say nothing of the part itself.
_NOT_COLUMNS = ("table", "origin", "label", "source", "evidence")


class PartField(InputField):
    def __init__(self, path: str, kind: type[Part], reads: tuple[str, ...]) -> None:
        super().__init__(path)
        self.kind = kind
        self.reads = reads

    def read(self, value: Any) -> Part:
        release = current_release.get()
        if isinstance(value, dict):
            return self._custom(release, value)
        if isinstance(value, list | bool):
            raise Fault(self.path, "wrong_type", "Send a designation or an object.")
        text = read_text(value, self.path)
        part = self._named(release, text)
        if part is None:
            raise Fault(
                self.path,
                "unknown_part",
                "The table {table} has no “{text}”. The nearest are: {nearest}. "
                "A part of your own can be sent as an object.",
                table=self.kind.table,
                text=shorten(text),
                nearest=designations_of(release, self.kind).nearest(text)
                or Message("none; see {path}", path=f"/v1/catalog/tables/{self.kind.table}/rows"),
            )
        return part.given_at(self.path)

    def _named(self, release: Release, text: str) -> Part | None:
        kind = self.kind
        find = partial(release.find, kind)
        numbered = partial(kind.named, find=find, rows=release.rows(kind), field=self.path)
        if not RAISED.search(text) and (part := numbered(text)):
            return part
        if part := row_named(release, kind, text, self.path):
            return numbered(part.designation) or part
        return None if RAISED.search(text) else numbered(parse_notation(kind.table, text).name)

    def _custom(self, release: Release, sent: Mapping[str, Any]) -> Part:
        types = columns_of(release, self.kind)
        stated = {n: v for n, v in sent.items() if v is not None and n not in _NOT_COLUMNS}
        columns: dict[str, Any] = {}
        faults = []
        for name, value in stated.items():
            try:
                columns[name] = self._column(name, value, types)
            except Fault as fault:
                faults.append(fault_within(self.path, shorten(name), fault))
            if len(faults) >= _MOST_FAULTS:
                break
        if lacking := [name for name in self.reads if name not in stated]:
            text = Message("This calculation also reads: {columns}. Add them.", columns=lacking)
            faults.append(Fault(self.path, "missing_column", text))
        if faults:
            raise Faults(faults)
        whole = frozenset(name for name, type_ in types.items() if type_ == "integer")
        ordered = {name: columns[name] for name in types if name in columns}
        part = self.kind(ordered, columns.get("designation") or self.path, whole)
        part.source, part.evidence = "", "user"
        return part.given_at(self.path, "custom")

    def _column(self, name: str, value: Any, types: Mapping[str, str]) -> Any:
        if name not in types:
            raise Fault(
                name,
                "unknown_column",
                "This is not a column of {table}. The nearest are: {nearest}.",
                table=self.kind.table,
                nearest=nearest_names(name, types) or list(types),
            )
        if types[name] == "text":
            return read_text(value, name)
        limits = Limits(0 if name in self.kind.may_be_zero else None, LARGEST_COLUMN)
        return NumberField(name, limits, types[name] == "integer", _SMALLEST_COLUMN).read(value)


def fault_within(path: str, place: str | Message, fault: Fault) -> Fault:
    """A fault inside a part or a list is reported under the name of the whole."""
    return Fault(path, fault.code, "{place}: {reason}", place=place, reason=fault.message)


@per_release
def columns_of(release: Release, kind: type[Part]) -> dict[str, str]:
    """The type of each column that an object may have: the table's, and any the class adds."""
    types = release.column_types(kind)
    inherent = get_type_hints(Part).keys() - {"designation", "mass_kg"}
    for name, hint in get_type_hints(kind).items():
        if name not in inherent:
            type_ = declare(hint).types[0]
            types.setdefault(name, {float: "number", int: "integer"}.get(type_, "text"))
    return {name: type_ for name, type_ in types.items() if name not in _NOT_COLUMNS}
