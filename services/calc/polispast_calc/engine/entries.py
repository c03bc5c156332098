"""What a method writes on its sheet."""

from dataclasses import dataclass
from math import inf, isfinite
from typing import Any, Literal, NamedTuple

from polispast_calc.engine.formulas.formula import Captured
from polispast_common.messages import Message

StepOrigin = Literal["formula", "found", "table", "rules", "request", "assembly", "copied"]
CheckKind = Literal["load", "limit", "fit"]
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


@dataclass(slots=True)
class Check:
    """A condition and how it came out. A null value is NaN here, and fails."""

    name: str
    kind: CheckKind
    value: float
    relation: str
    limit: float
    unit: str
    passed: bool
    condition: Captured | None = None
    """Kept only for a trace."""
    prefix: str = ""

    @property
    def utilisation(self) -> float | None:
        """Demand over supply, so that 1 is the limit; None where that ratio means nothing."""
        demand, supply = self.value, self.limit
        if self.relation == ">=":
            demand, supply = supply, demand
        if supply > 0 and isfinite(demand):
            return max(demand / supply, 0.0)
        return None

    @property
    def overload(self) -> float:
        """How badly a failed check fails."""
        return self.utilisation or inf


class Notice(NamedTuple):
    """A warning."""

    code: str
    message: Message
    field: str = ""
