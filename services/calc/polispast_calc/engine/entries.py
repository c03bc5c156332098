"""What a method writes on its sheet."""

from dataclasses import dataclass
from math import inf
from typing import Any, Literal, NamedTuple

from polispast_calc.engine.catalog.rows import Row
from polispast_calc.engine.formulas.formula import Captured
from polispast_common.answers import CheckKind, StepOrigin
from polispast_common.messages import Message

Range = tuple[float | None, float | None]


@dataclass(slots=True)
class Step:
    """One line of the trace."""

    name: str
    value: Any
    origin: StepOrigin
    formula: Captured | None = None
    prefix: str = ""
    result: bool = True
    empirical: bool = False
    override: bool = False
    recommended: Range | None = None
    source: str = ""
    rule: str = ""
    """For a coefficient, its key in the rules."""


Judged = tuple[CheckKind, float, str, float, str, bool, Captured | None, str]
"""A `Check` but for its name, as a sheet stores it. Most are thrown away with their candidate."""


class Check(NamedTuple):
    """A condition and how it came out. A null value is NaN here, and fails."""

    name: str
    kind: CheckKind
    value: float
    relation: str
    limit: float
    unit: str
    passed: bool
    condition: Captured | None
    """Kept only for a trace."""
    prefix: str

    @property
    def utilisation(self) -> float | None:
        return utilisation(self.value, self.relation, self.limit)


def utilisation(value: float, relation: str, limit: float) -> float | None:
    """Demand over supply, so that 1 is the limit; None where that ratio means nothing."""
    if relation == ">=":
        value, limit = limit, value
    if limit > 0.0:
        if value > 0.0:
            return value / limit if value < inf else None
        if value > -inf:
            return 0.0
    return None


@dataclass(frozen=True, slots=True)
class Remark:
    """A sentence on the entry before it."""

    text: Message


@dataclass(frozen=True, slots=True)
class Aside:
    """The step or part of this name does not apply."""

    name: str


@dataclass(frozen=True, slots=True)
class Chosen:
    """A part or a step that was settled on."""

    thing: object
    why: Literal["passed", "least_bad", "usual"]


Outlined = Step | Remark | Aside | Chosen | tuple[str, str]
"""A pair is `part`, `check` or `section`, and its name."""


class NotMade(NamedTuple):
    """A check that lacks a figure."""

    part: Row | str | None
    """The part that lacks it, or its role; None for an input."""
    column: str | None
    needs: tuple[str, float, str] | None = None
    """What the figure must be: relation, value and unit."""


class Notice(NamedTuple):
    """A warning."""

    code: str
    message: Message
    field: str = ""
