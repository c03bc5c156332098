"""The answers of a batch, worked out one at a time as they are written."""

import time
from collections.abc import Iterable, Iterator
from typing import Any

import orjson

from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.build import answer_of, work_out
from polispast_calc.answer.voice import Voice
from polispast_calc.batch.inputs import Batch, Entry
from polispast_calc.batch.references import REFERENCE
from polispast_calc.engine import Calculation, Release
from polispast_calc.engine.budget import BATCH_SHEETS, USUAL_SHEETS, work_budget
from polispast_calc.engine.glossary import glossary_of
from polispast_calc.language import TRANSLATOR
from polispast_common.faults import Fault, Faults
from polispast_common.problems import problem_body
from polispast_common.spreadsheets.writing import Value

Json = dict[str, Any]

_SINGLE_VALUES = ("number", "text", "boolean")


def answers(
    calculation: Calculation[Any],
    release: Release,
    batch: Batch,
    lang: str,
    with_bill: bool = False,
) -> Iterator[tuple[Entry, Json]]:
    """Each input's answer, or the problem with it."""
    left, say = BATCH_SHEETS, Voice(lang)
    for entry in batch.entries:
        time.sleep(0)  # lets a waiting single request take the interpreter now
        with work_budget(USUAL_SHEETS) as budget:
            try:
                if isinstance(entry.sent, Faults):
                    raise entry.sent
                if left <= 0:
                    raise _spent()
                sheet = work_out(calculation, release, entry.sent)
                answer = {**answer_of(sheet, say), **(bill_of(sheet, say) if with_bill else {})}
            except (Fault, Faults) as error:
                answer = problem_body(error, TRANSLATOR, lang)
        left -= budget.used
        yield entry, answer


def _spent() -> Fault:
    return Fault(
        "",
        "too_much_work",
        "The inputs before this one have tried the {sheets} variants that a batch may. "
        "Send it in another batch.",
        sheets=BATCH_SHEETS,
    )


def with_references(batch: Batch, answered: Iterable[tuple[Entry, Json]]) -> Iterator[Json]:
    """The answers alone, each led by its input's reference if the batch has those."""
    column = batch.header.index(REFERENCE) if REFERENCE in batch.header else None
    for entry, answer in answered:
        if column is None:
            yield answer
        else:
            cell = entry.cells[column]
            yield {REFERENCE: None if cell in (None, "") else str(cell)} | answer


def as_lines(head: Json, name: str, items: Iterable[object]) -> Iterator[bytes]:
    """One JSON object: `head`, and under `name` a list with each item on a line of its own."""
    yield orjson.dumps(head | {name: []}).removesuffix(b"]}")
    separator = b"\n"
    for item in items:
        yield separator + orjson.dumps(item)
        separator = b",\n"
    yield b"\n]}\n"


class Table:
    """A row for each answer: what was sent, the verdict, the parts and the results."""

    def __init__(self, calculation: Calculation[Any], batch: Batch, of_file: list[str]) -> None:
        """The warnings `of_file` go into every row, since a sheet has no other place for them."""
        self._of_file = of_file
        glossary = glossary_of(calculation)
        self._parts = list(glossary.parts)
        self._results = [n for n, term in glossary.results.items() if term.type in _SINGLE_VALUES]
        # A machine's stand beside its verdict. Another calculation's come last, out of the way.
        self._is_machine = bool(calculation.sections) or "scope" in calculation.plain_inputs
        beside, last = self._placed(["not_checked", "complete"])
        self.header = [
            "row",
            *batch.header,
            *("verdict", *beside, "governing", "utilisation", "errors"),
            *(f"parts.{role}" for role in self._parts),
            *(f"results.{name}" for name in self._results),
            *("warnings", "release", "engine", *last),
        ]

    def row(self, entry: Entry, answer: Json) -> list[Value]:
        if "errors" in answer:
            errors = (f"{e['field']}: {e['message']}".removeprefix(": ") for e in answer["errors"])
            beside, _ = self._placed([None, None])
            refused = [entry.row, *entry.cells, "refused", *beside, None, None, " ".join(errors)]
            return refused + [None] * (len(self.header) - len(refused))
        results = (answer["results"].get(name) for name in self._results)
        beside, last = self._placed([len(answer["not_checked"]), _cell(answer.get("complete"))])
        return [
            entry.row,
            *entry.cells,
            *(answer["verdict"], *beside, answer["governing"], _utilisation(answer), None),
            *(answer["parts"].get(role, {}).get("designation") for role in self._parts),
            *map(_cell, results),
            " ".join([*self._of_file, *(warning["message"] for warning in answer["warnings"])]),
            *(answer["release"], answer["engine"], *last),
        ]

    def _placed(self, completeness: list[Any]) -> tuple[list[Any], list[Any]]:
        return (completeness, []) if self._is_machine else ([], completeness)


def _cell(value: Value) -> Value:
    return str(value).lower() if isinstance(value, bool) else value


def _utilisation(answer: Json) -> float | None:
    if answer["governing"] is None:
        return None
    *sections, name = answer["governing"].split(".")
    for section in sections:
        answer = answer["sections"][section]
    utilisation: float | None = answer["checks"][name]["utilisation"]
    return utilisation
