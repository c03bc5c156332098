"""One release of the catalog, as the methods see it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from copy import copy
from functools import wraps
from sys import intern
from typing import Any, Concatenate, ParamSpec, TypeVar

from polispast_calc.engine.catalog.rows import Row, Rule
from polispast_calc.engine.refusal import Refusal, ReleaseLacks
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation

_R = TypeVar("_R", bound=Row)
_T = TypeVar("_T")
_P = ParamSpec("_P")

_MOST_INDEXES = 4096
_ALIAS_COLUMN = "gost_name"


def per_release(
    build: Callable[Concatenate["Release", _P], _T],
) -> Callable[Concatenate["Release", _P], _T]:
    """Keep what `build` makes of a release's tables: a sorted list of candidates, an index.

    Its other arguments are positional and hashable, and its result must not be changed.
    """

    @wraps(build)
    def kept(release: "Release", /, *args: _P.args, **kwargs: _P.kwargs) -> _T:
        key = (build, args)
        try:
            index: _T = release.indexes[key]
        except KeyError:
            if len(release.indexes) >= _MOST_INDEXES:
                release.indexes.clear()
            index = release.indexes[key] = build(release, *args, **kwargs)
        return index

    return kept


class Release:
    """Tables and rules, frozen. Built from the catalog's JSON for a whole release.

    A rule that it lacks is taken from `shipped`, the release that came with this version.
    """

    def __init__(self, document: Mapping[str, Any], shipped: "Release | None" = None) -> None:
        self.id: str = document["release"]
        self.indexes: dict[Hashable, Any] = {}
        self._shipped_id = shipped.id if shipped else ""
        self._tables = document["tables"]
        self._shipped_tables = shipped._tables if shipped else {}
        self._rows: dict[type[Row], tuple[Any, ...]] = {}
        self._rules = {rule.rule: rule for rule in self.rows(Rule)}
        self._own_rules = frozenset(self._rules)
        for rule in shipped.rows(Rule) if shipped else ():
            if rule.rule not in self._rules:
                borrowed = self._rules[rule.rule] = copy(rule)
                borrowed.borrowed_from = self._shipped_id
        self.borrows = len(self._rules) > len(self._own_rules)

    def has_rule(self, rule: str) -> bool:
        """Whether the release itself has `scope.name`."""
        return rule in self._own_rules

    def has_table(self, kind: type[Row]) -> bool:
        return kind.table in self._tables

    def has_column(self, kind: type[Row], column: str) -> bool:
        return self.has_table(kind) and column in self.column_types(kind)

    def rows(self, kind: type[_R]) -> tuple[_R, ...]:
        """A table's rows, in its own order."""
        if kind not in self._rows:
            table = self._table(kind)
            whole = self.whole_columns(kind)
            self._rows[kind] = tuple(
                kind(row, _key(row, table["key"]), whole) for row in table["rows"]
            )
        return self._rows[kind]

    def column_types(self, kind: type[Row]) -> dict[str, str]:
        return {column["name"]: column["type"] for column in self._table(kind)["columns"]}

    def whole_columns(self, kind: type[Row]) -> frozenset[str]:
        return frozenset(n for n, type_ in self.column_types(kind).items() if type_ == "integer")

    def names(self, kind: type[_R]) -> Mapping[str, _R]:
        """The first row for each value of the table's first key column."""
        return _names(self, kind, self._table(kind)["key"][0])

    def find(self, kind: type[_R], name: str) -> _R | None:
        """The row that `name` stands for, however it is spelt."""
        row = self.names(kind).get(name) or _spellings(self, kind).get(fold_designation(name))
        return self.find(kind.also_in, name) if row is None and kind.also_in else row

    def row(self, kind: type[_R], name: str, field: str) -> _R:
        """A row that a method takes by name. Without it, the input `field` is refused."""
        row = self.find(kind, name)
        if row is None:
            raise Refusal(
                field,
                "missing_row",
                "The table {table} has no row “{name}”. Name another, or give an object.",
                table=kind.table,
                name=name,
            )
        return row

    def rule(self, scopes: tuple[str, ...], name: str) -> Rule | None:
        """The rule for `name` in the first of `scopes` that has one."""
        for scope in scopes:
            if rule := self._rules.get(f"{scope}.{name}"):
                return rule
        return None

    def rules(self, scopes: tuple[str, ...]) -> dict[str, Rule]:
        """Each rule that `rule` would find in these scopes, by its name."""
        keys = [key.partition(".") for key in self._rules]
        found = {name: self.rule(scopes, name) for scope, _, name in keys if scope in scopes}
        # A method asks by a literal, which finds an interned name without comparing its letters.
        return {intern(name): rule for name, rule in found.items() if rule}

    def lacks(self, code: str, text: Message) -> ReleaseLacks:
        """`text` says what is missing. The advice which release to use is added."""
        advice = Message("Use a later release.")
        if self._shipped_id not in ("", self.id):
            advice = Message("Use the release {release}, or a later one.", release=self._shipped_id)
        return ReleaseLacks("release", code, Message("{lack} {advice}", lack=text, advice=advice))

    def _table(self, kind: type[Row]) -> Any:
        if kind.table not in self._tables:
            if kind.shipped_serves and kind.table in self._shipped_tables:
                return self._shipped_tables[kind.table]
            text = Message(
                "Release {release} has no table {table}.", release=self.id, table=kind.table
            )
            raise self.lacks("missing_table", text)
        return self._tables[kind.table]


def _key(row: Mapping[str, Any], columns: list[str]) -> str:
    return " ".join(_text(row[name]) for name in columns if row[name] is not None)


def _text(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


@per_release
def _names(release: Release, kind: type[Row], column: str) -> dict[str, Any]:
    names: dict[str, Row] = {}
    for row in release.rows(kind):
        names.setdefault(_text(row.columns[column]), row)
    return names


@per_release
def _spellings(release: Release, kind: type[Row]) -> dict[str, Any]:
    """Rows by folded name, then by Russian name. A spelling that fits two rows finds neither."""
    names: defaultdict[str, list[Row]] = defaultdict(list)
    aliases: defaultdict[str, list[Row]] = defaultdict(list)
    for name, row in release.names(kind).items():
        names[fold_designation(name)].append(row)
        if alias := row.columns.get(_ALIAS_COLUMN):
            aliases[fold_designation(alias)].append(row)
    return {spelling: rows[0] for spelling, rows in (aliases | names).items() if len(rows) == 1}
