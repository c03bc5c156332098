"""The releases in the database: reading them, and changing which one is current."""

from collections import OrderedDict
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from threading import Lock

import orjson
from psycopg.errors import UndefinedTable

from polispast_catalog import store
from polispast_catalog.declared import EARLIER_RELEASES, shipped_tables
from polispast_catalog.difference import Difference
from polispast_catalog.model import Table, Tables, release_document, release_id
from polispast_catalog.needs import gaps, has_columns_of
from polispast_common.database import Database
from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem
from polispast_common.spelling import nearest_names, shorten
from polispast_db.files import RULES

CURRENT = "current"
SHIPPED = "shipped"
_MOST_ROWS_KEPT = 200_000
_MOST_GAPS = 50


@dataclass(frozen=True)
class Change:
    previous: str
    release: str
    differences: dict[str, Difference]


class Catalog:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._kept: OrderedDict[str, Table] = OrderedDict()
        self._keeping = Lock()
        # Writers queue here, not on the pool's connections, which the readers need.
        self._writing = Lock()
        self.release_json = lru_cache(maxsize=2)(self._release_json)

    def current(self) -> str:
        with self._database.connection() as db:
            return _current(db)

    def resolve(self, release: str) -> str:
        """The id that `release` stands for, or a 404."""
        with self._database.connection() as db:
            return _resolve(db, release)

    def tables(self, release: str) -> Tables:
        with self._database.connection() as db:
            return self._tables(db, release)

    def history(self) -> list[store.Activation]:
        with self._database.connection() as db:
            _current(db)
            return store.activations(db)

    def differences(self, release: str, other: str) -> dict[str, Difference]:
        """What changes from `release` to `other`, for each table that does."""
        before, after = self.tables(release), self.tables(other)
        found = {}
        for name, table in sorted({**before, **after}.items()):
            empty = replace(table, rows=[])
            if (old := before.get(name, empty)) != (new := after.get(name, empty)):
                found[name] = Difference.between(old, new)
        return found

    def change(self, edit: Callable[[Tables], Tables], cause: store.Cause, dry_run: bool) -> Change:
        """Make current the current release with the tables that `edit` gives."""
        with self._locked() as db:
            previous = _current(db)
            before = self._tables(db, previous)
            edited = edit(before)
            after = {**before, **edited}
            release = release_id(after)
            if release != previous and not dry_run:
                store.publish(db, after)
                store.activate(db, release, store.base(db, previous) or previous, cause)
        differences = {name: Difference.between(before[name], after[name]) for name in edited}
        return Change(previous, release, differences)

    def activate(
        self, wanted: str, cause: store.Cause, replacing: Container[str] | None = None
    ) -> tuple[str, str]:
        """Make a release current, in place of any or one of `replacing`. Gives both their ids."""
        with self._locked() as db:
            previous, release = _current(db), _resolve(db, wanted)
            if replacing is not None and previous not in replacing:
                raise Problem(
                    412,
                    "release_changed",
                    "The current release is {release}, not the one that If-Match names.",
                    release=previous,
                )
            if release != previous:
                _refuse_incomplete(self._tables(db, release), store.base(db, release))
                store.activate(db, release, store.base(db, release) or release, cause)
        return previous, release

    @contextmanager
    def _locked(self) -> Iterator[store.Connection]:
        with self._writing, self._database.connection() as db:
            store.lock(db)
            yield db

    def _release_json(self, release: str) -> bytes:
        return orjson.dumps(release_document(self.tables(release)))

    def _tables(self, db: store.Connection, release: str) -> Tables:
        return {
            name: self._table(db, digest) for name, digest in store.digests(db, release).items()
        }

    def _table(self, db: store.Connection, digest: str) -> Table:
        with self._keeping:
            if digest in self._kept:
                self._kept.move_to_end(digest)
                return self._kept[digest]
        table = store.read_table(db, digest)
        with self._keeping:
            self._kept[digest] = table
            while sum(len(kept.rows) for kept in self._kept.values()) > _MOST_ROWS_KEPT:
                self._kept.popitem(last=False)
        return table


def table_named(tables: Tables, name: str) -> Table:
    if name not in tables:
        raise Problem(
            404,
            "unknown_table",
            "There is no table “{name}”. The nearest are: {names}.",
            name=shorten(name),
            names=nearest_names(name, tables) or "/v1/catalog/tables",
        )
    return tables[name]


def refuse_outdated(tables: Tables, name: str) -> None:
    """An import is judged by this version's table, so the current one must have all that it has."""
    model = shipped_tables()[name]
    if not has_columns_of(tables.get(name), model) or (
        name == RULES and not model.by_key.keys() <= tables[name].by_key.keys()
    ):
        raise Problem(
            409,
            "outdated_release",
            "The current release is from another version, and its table {table} lacks what this "
            "version has added. Activate a release of this version, then import. "
            "GET /v1/catalog/releases lists them.",
            table=name,
        )


def _current(db: store.Connection) -> str:
    try:
        release = store.current(db)
    except UndefinedTable:
        release = None
    if release is None:
        raise _not_loaded()
    return release


def _not_loaded() -> Problem:
    return Problem(503, "catalog_empty", "The tables are not loaded yet. Try again shortly.")


def _resolve(db: store.Connection, wanted: str) -> str:
    current, release = _current(db), wanted.strip().lower()
    if release in (CURRENT, current):
        return current
    if release == SHIPPED:
        release = release_id(shipped_tables())
        if not store.base(db, release):
            raise _not_loaded()
    elif not (release.isalnum() and store.base(db, release)):
        raise Problem(
            404,
            "unknown_release",
            "There is no release “{release}”. GET /v1/catalog/releases lists them.",
            release=shorten(wanted),
        )
    return release


def _refuse_incomplete(tables: Tables, base: str | None) -> None:
    if base in EARLIER_RELEASES:
        return
    lacking = [Fault("release", gap.code, gap.message) for gap in gaps(tables, shipped_tables())]
    if lacking:
        cause = Fault(
            "release",
            "incomplete_release",
            "This release lacks what this version's calculations need. To get one of its tables "
            "back, export that table from it and import it with mode=replace.",
        )
        raise Faults([cause, *lacking[:_MOST_GAPS]])
