"""An import, a batch and a request, run in this process on the shipped catalog."""

from pathlib import Path
from typing import NamedTuple

import pytest

from polispast_calc.batch.answers import answers
from polispast_calc.batch.inputs import from_spreadsheet
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.declared import shipped_tables
from polispast_catalog.imports.merge import Import, ImportOptions
from polispast_common.faults import Fault, Faults
from polispast_common.spreadsheets.table import FileOptions
from tests.calc.direct import release

FILES = Path(__file__).with_name("files")
HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}


class Imported(NamedTuple):
    rows: dict
    """Each row that the file adds or changes, by its name."""
    added: list
    sheet: str | None
    warnings: dict

    def column(self, name):
        return {key: row[name] for key, row in self.rows.items()}


def as_bytes(file):
    """`file` is bytes, the name of one of `FILES`, or a text."""
    if isinstance(file, bytes):
        return file
    return file.encode() if "\n" in file else (FILES / file).read_bytes()


def imported(table, file, replace=False, **options):
    before = shipped_tables()[table]
    sent = Import(table, as_bytes(file), ImportOptions(replace, file=FileOptions(**options)))
    after = sent.merged(shipped_tables())
    return Imported(
        {after.name_of(r): r for key, r in after.by_key.items() if r != before.by_key.get(key)},
        [after.name_of(row) for key, row in after.by_key.items() if key not in before.by_key],
        sent.sheet,
        by_code(sent.warnings),
    )


def batch(file, calculation="hoist", **options):
    return from_spreadsheet(
        CALCULATIONS[calculation], release(), as_bytes(file), FileOptions(**options)
    )


def items(file, calculation="hoist", **options):
    read = batch(file, calculation, **options)
    return [item for _, item in answers(CALCULATIONS[calculation], release(), read, "en")]


def inputs(file, calculation="hoist", **options):
    """Each row's input as it was understood, or the code of its first fault."""
    found = items(file, calculation, **options)
    return [item.get("input") or item["errors"][0]["code"] for item in found]


def refusal(send, *arguments, **options):
    """The code and the text of the one fault for which it is refused."""
    with pytest.raises((Fault, Faults)) as caught:
        send(*arguments, **options)
    (fault,) = getattr(caught.value, "faults", [caught.value])
    return fault.code, str(fault.message)


def by_code(warnings):
    found = {}
    for code, text in warnings:
        found[code] = f"{found.get(code, '')}{text} "
    return found


def warnings_of(answer):
    return by_code((warning["code"], warning["message"]) for warning in answer["warnings"])
