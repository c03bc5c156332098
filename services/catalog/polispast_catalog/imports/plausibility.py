"""Whether a row could be true, judged against the shipped rows.

The margins are wide enough for a derated part or a much larger one, and narrow enough to stop
a slip of units: N for kN, tonnes-force for kN, metres for millimetres.
"""

from collections.abc import Container, Iterator, Mapping
from itertools import pairwise
from math import inf, prod

from polispast_catalog.declared import declarations, required_columns
from polispast_catalog.model import Row, Table
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.units import unit_of, unit_suffix
from polispast_db.files import RULES

Range = tuple[float, float]

_BEYOND_COLUMN = 20
_BELOW_SCALE = 5
_BEYOND_RULE = 5
_RULE_FIGURES = ("value", "recommended_min", "recommended_max")


class Plausibility:
    def __init__(self, model: Table) -> None:
        self._model = model
        self._declared = declared = declarations()[model.name]
        self._ranges = {
            column.name: _widened(values, _BEYOND_COLUMN, _BEYOND_COLUMN)
            for column in model.columns
            if column.type != "text"
            and (values := [r[column.name] for r in model.rows if r[column.name] is not None])
        } | {name: (low, high) for name, (low, high) in declared.limits.items()}
        self._scales = {
            name: _widened(
                [r[name] / s for r in model.rows if r[name] and (s := _scale(r, powers))],
                _BELOW_SCALE,
                declared.scale_margin,
            )
            for name, powers in declared.scales.items()
        }
        kinds = {row.get(declared.varies_by) for row in model.rows}
        self._required = {
            kind: required_columns(
                model, [r for r in model.rows if r.get(declared.varies_by) == kind]
            )
            for kind in kinds
        }
        self.required = required_columns(model, model.rows)
        """The columns that every new row must give."""

    def required_of(self, row: Row) -> list[str]:
        return self._required.get(row.get(self._declared.varies_by), self.required)

    def faults(self, row: Row, given: Container[str] = ()) -> Iterator[Fault]:
        """Of two columns that disagree, it blames one that the file has `given`."""
        for name in self.required_of(row):
            if row[name] is None:
                yield missing_value(name)
        if self._model.name == RULES:
            yield from _rule_faults(row, self._model.by_key.get(self._model.key_of(row), row))
            yield from self._order_faults(row, set(), given)
            return
        wrong = set()
        for name, (low, high) in self._ranges.items():
            if row[name] is not None and not low <= row[name] <= high:
                wrong.add(name)
                yield _implausible(name, row[name], (low, high))
        for fault in self._order_faults(row, wrong, given):
            wrong.add(fault.field)
            yield fault
        yield from self._scale_faults(row, wrong)

    def _order_faults(self, row: Row, wrong: set[str], given: Container[str]) -> Iterator[Fault]:
        for chains, strictly in (self._declared.rising, True), (self._declared.not_falling, False):
            for chain in chains:
                names = [name for name in chain if row[name] is not None and name not in wrong]
                for small, large in pairwise(names):
                    if row[small] > row[large] or (strictly and row[small] == row[large]):
                        yield Fault(
                            large if large in given and small not in given else small,
                            "inconsistent",
                            "{small} {sign} {large} must hold, but they are {value} and {limit}.",
                            small=small,
                            value=float(row[small]),
                            large=large,
                            limit=float(row[large]),
                            sign="<" if strictly else "≤",
                        )

    def _scale_faults(self, row: Row, wrong: set[str]) -> Iterator[Fault]:
        for name, (low, high) in self._scales.items():
            powers = self._declared.scales[name]
            if row[name] is None or wrong & {name, *powers} or not (scale := _scale(row, powers)):
                continue
            if not low <= row[name] / scale <= high:
                fault = _implausible(name, row[name], (low * scale, high * scale))
                yield Fault(
                    name,
                    fault.code,
                    "{reason} It is judged by this row's {columns}.",
                    reason=fault.message,
                    columns=list(powers),
                )


def missing_value(column: str) -> Fault:
    return Fault(column, "required", "Calculations read this column, so the row must give it.")


def _scale(row: Row, powers: Mapping[str, float]) -> float | None:
    if not all(row[name] for name in powers):
        return None
    return float(prod(row[name] ** power for name, power in powers.items()))


def _widened(values: list[float], below: float, above: float) -> Range:
    low, high = min(values), max(values)
    return (low / below if low > 0 else low * above, high * above if high > 0 else high / below)


def _rule_faults(row: Row, shipped: Row) -> Iterator[Fault]:
    if row["value"] is None and shipped["value"] is not None:
        yield missing_value("value")
    low, high = declarations()[RULES].limits.get(shipped["rule"]) or _rule_limits(shipped)
    for name in _RULE_FIGURES:
        if row[name] not in (None, shipped[name]) and not low <= row[name] <= high:
            yield _implausible(name, row[name], (low, high), unit_of(shipped["rule"]))


def _rule_limits(shipped: Row) -> Range:
    name = shipped["rule"].rpartition(".")[2]
    figures = [shipped[column] for column in _RULE_FIGURES if shipped[column] is not None]
    if unit_suffix(name) == "c":
        return (-273, 1000)  # a temperature has no scale to be a multiple of
    if any(figures):
        low, high = _widened(figures, _BEYOND_RULE, _BEYOND_RULE)
    else:
        low, high = (0 if figures else 1e-9, inf)
    words = set(name.split("_"))
    if "efficiency" in words and max(figures, default=0) <= 1:
        high = min(high, 1)
    if words & {"safety", "margin", "factor"} and min(figures, default=0) >= 1:
        low = max(low, 1)
    return low, high


def _implausible(name: str, value: float, limits: Range, unit: str | None = None) -> Fault:
    low, high = (float(f"{limit:.3g}") for limit in limits)
    unit = unit_of(name) if unit is None else unit
    text = Message(
        "{value} is not plausible: {low} to {high} is expected.",
        value=float(value),
        low=low,
        high=high if high < inf else "∞",
    )
    if unit:
        text = Message("{reason} The unit is {unit}.", reason=text, unit=Message(unit))
    return Fault(name, "implausible", text)
