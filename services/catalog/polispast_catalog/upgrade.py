"""Carrying a company's rows over to newly shipped tables."""

from collections import defaultdict
from dataclasses import replace

from polispast_catalog import store
from polispast_catalog.declared import EARLIER_RELEASES, in_order
from polispast_catalog.model import USER, Row, Table, Tables, release_id
from polispast_catalog.needs import gaps
from polispast_db.files import RULES


def install(db: store.Connection, shipped: Tables) -> str:
    """Make current a release founded on `shipped`, unless that has been done. Gives its id."""
    store.lock(db)
    shipped_id, current = release_id(shipped), store.current(db)
    if current == shipped_id:
        return current
    company = _read(db, current)
    known = store.was_shipped(db, shipped_id)
    # A restart must not undo a roll back, unless that left the calculations short.
    base = current and store.base(db, current)
    if current and known and (base in EARLIER_RELEASES or not any(gaps(company, shipped))):
        return current
    carried = carry_over(company, _read(db, base), shipped)
    release = store.publish(db, carried)
    if not known:
        store.activate(db, store.publish(db, shipped), shipped_id, store.Cause("shipped"))
    if release != store.current(db):
        store.activate(db, release, shipped_id, store.Cause("upgrade"))
    return release


def carry_over(company: Tables, base: Tables, shipped: Tables) -> Tables:
    """`shipped`, with all that `company` added to, changed in or removed from `base`."""
    tables = dict(shipped)
    for name, table in company.items():
        if table != base.get(name):
            new = shipped.get(name)
            tables[name] = _carry_table(table, base.get(name), new) if new else table
    fillings: dict[str, list[Row]] = defaultdict(list)
    for gap in gaps(tables, shipped):
        fillings[gap.table] += gap.filling
    for name, filling in fillings.items():
        table = tables[name]
        rows = dict(table.by_key)
        for row in filling:
            rows.setdefault(table.key_of(row), row)
        tables[name] = replace(table, rows=in_order(table, rows.values()))
    return tables


def _carry_table(company: Table, base: Table | None, shipped: Table) -> Table:
    blank = dict.fromkeys(shipped.column)
    held = {shipped.key_of(blank | row): row for row in company.rows}
    # A company that removed rows keeps a list of its stock, to which an upgrade adds nothing.
    is_stock_list = (
        base is not None and shipped.name != RULES and not base.by_key.keys() <= held.keys()
    )
    rows = {key: row for key, row in shipped.by_key.items() if key in held or not is_stock_list}
    for key, row in held.items():
        if row["evidence"] == USER:
            # A part that the company added may only share its name with one that is now shipped.
            was_shipped = base is None or key in base.by_key
            merged: Row = (shipped.by_key.get(key, blank) if was_shipped else blank) | row
            rows[key] = {name: merged[name] for name in shipped.column}
    return replace(shipped, rows=in_order(shipped, rows.values()))


def _read(db: store.Connection, release: str | None) -> Tables:
    digests = store.digests(db, release) if release else {}
    return {name: store.read_table(db, digest) for name, digest in digests.items()}
