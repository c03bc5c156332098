"""The catalog's parts for one place, each tried in the machine as it stands."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, cast

from polispast_common.answers import Check
from polispast_common.dotted import flat, nested
from polispast_report.comparison import by_path
from polispast_report.document.wording import Wording
from polispast_report.record import Answer
from polispast_report.workbench import api, visitor
from polispast_report.workbench.api import Json
from polispast_report.workbench.checks import CheckRow, check_row, check_rows, is_about
from polispast_report.workbench.controls import Control
from polispast_report.workbench.design import Design

MOST_TRIED = 1000
_IN_A_BATCH = 40
"""A crane's answer is 100 kB, and only a line of it is kept."""
_MOST_RATINGS = 2


class Candidate(NamedTuple):
    name: str
    row: Json
    ratings: list[CheckRow | None]
    unmet: list[str]
    """The titles of the checks that fail with it, or why it is refused."""
    judged: Json
    """The verdict and what qualifies it. Empty if it is refused."""

    @property
    def is_strong_enough(self) -> bool:
        return bool(self.judged) and all(one.check["passed"] for one in self.ratings if one)


class Trial(NamedTuple):
    ratings: list[CheckRow]
    """The checks of the part's own strength, as they stand now."""
    candidates: list[Candidate]
    total: int


def try_parts(design: Design, answer: Answer, control: Control, words: str) -> Trial:
    """Those that pass come first, then those that are strong enough, by how little else fails."""
    say = Wording(answer, visitor.language())
    checks = {row.path: row for row in check_rows(answer, say)}
    ratings = _ratings(control, list(checks.values()))
    table, release = f"/v1/catalog/tables/{control.table}", answer["release"]
    key = api.get(table, release=release)["key"][0]
    found = api.get(f"{table}/rows", release=release, q=words, limit=MOST_TRIED)
    named = {row[key]: row for row in found["items"]}  # a motor has a row for each duty cycle
    rows = [row for name, row in named.items() if not control.choices or name in control.choices]
    tried = _answers(design, answer, control.path, [row[key] for row in rows])
    candidates = []
    for row, other in zip(rows, tried, strict=True):
        if "verdict" not in other:
            reasons = [one["message"] for one in other.get("errors", ())] or [other["detail"]]
            candidates.append(Candidate(row[key], row, [None] * len(ratings), reasons, {}))
            continue
        made = by_path(cast(Answer, other), "checks")
        rated = [_again(one, made.get(one.path), say) for one in ratings]
        unmet = [path for path, check in made.items() if not check["passed"]]
        titles = [checks[path].label if path in checks else path for path in unmet]
        judged = {name: other.get(name) for name in ("verdict", "complete", "not_checked")}
        candidates.append(Candidate(row[key], row, rated, list(dict.fromkeys(titles)), judged))
    candidates.sort(
        key=lambda one: (
            not one.judged,
            not one.is_strong_enough,
            len(one.unmet),
            len(one.judged.get("not_checked") or ()),
            one.row.get("mass_kg") or 0,
        )
    )
    return Trial(ratings, candidates, found["total"])


def _ratings(control: Control, checks: Sequence[CheckRow]) -> list[CheckRow]:
    section = control.path.removesuffix(control.name)
    own = [
        row
        for row in checks
        if row.path.startswith(section) and row.check["kind"] != "fit"
        if is_about(control.name, row.path, row.check)
    ]
    own.sort(
        key=lambda row: (f".{control.name}_" not in f".{row.path}", row.check["kind"] != "load")
    )
    return own[:_MOST_RATINGS]


def _again(row: CheckRow, check: Json | None, say: Wording) -> CheckRow | None:
    if check is None:
        return None
    figures = {name: check[name] for name in ("value", "limit", "utilisation", "passed")}
    return check_row(row.path, row.place, row.label, cast(Check, {**row.check, **figures}), say)


def _answers(design: Design, answer: Answer, path: str, names: Sequence[str]) -> Iterator[Json]:
    others: list[tuple[str, Any]] = [
        pair
        for pair in flat(answer["design"])
        if not f"{pair[0]}.".startswith(f"{path}.") and not path.startswith(f"{pair[0]}.")
    ]
    for first in range(0, len(names), _IN_A_BATCH):
        inputs = [nested([*others, (path, name)]) for name in names[first : first + _IN_A_BATCH]]
        yield from design.ask("/batch", {"inputs": inputs})["items"]
