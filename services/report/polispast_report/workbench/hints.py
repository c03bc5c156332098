"""What a form says beside a field: its range, its default, and the value that was used."""

import re
from collections.abc import Iterable

from polispast_common.dotted import flat
from polispast_report.document.numbers import SPACE
from polispast_report.record import Answer
from polispast_report.workbench import api
from polispast_report.workbench.address import as_typed
from polispast_report.workbench.controls import Control, Group
from polispast_report.workbench.rendering import _, number

_UNBOUNDED = 1e9
_DUTY_SYSTEMS = (("ISO 4301-1", r"M\d"), ("GOST 25835", r"\dM"), ("FEM 9.511", r"FEM .+"))


def add_hints(form: Group, answer: Answer | None, release: str) -> None:
    used = {}
    if answer:
        used = {f"{s['section']}.{s['name']}".lstrip("."): s["value"] for s in answer["steps"]}
        used |= flat(answer["design"])
    for control in form.all_controls():
        for one in (control, *control.cells):
            one.ranges = _ranges(one)
            value = used.get(one.path, one.schema.get("default"))
            if one.table == "duty_groups":
                one.ranges = _("M1 is the lightest, M8 the heaviest")
            if one.kind == "number" and isinstance(value, int | float):
                one.used = number(value, 4)
            else:
                one.used = one.choices.get(as_typed(value), as_typed(value))
        if control.columns:
            _label_columns(control, release)


def duty_systems(duties: Iterable[str]) -> dict[str, list[str]]:
    """The duty groups under the standards that name them."""
    systems: dict[str, list[str]] = {}
    for duty in duties:
        system = next((name for name, form in _DUTY_SYSTEMS if re.fullmatch(form, duty)), "—")
        systems.setdefault(system, []).append(duty)
    return systems


def _ranges(control: Control) -> str:
    schema, said = control.schema, []
    if control.kind == "numbers":
        return _("separated by semicolons")
    if "x-recommended" in schema:
        said.append(_("recommended {range}", range=_span(*schema["x-recommended"])))
    elif side := schema.get("x-safe-side"):
        said.append(_("higher is safer") if side == "above" else _("lower is safer"))
    low, high = schema.get("minimum"), schema.get("maximum", schema.get("exclusiveMaximum"))
    low = low if low is not None and low > -_UNBOUNDED else None
    high = high if high is not None and high < _UNBOUNDED else None
    if low or high is not None:
        allowed = _span(low, high, below="exclusiveMaximum" in schema)
        said.append(_("allowed {range}", range=allowed))
    return " · ".join(one.replace(" ", SPACE) for one in said)


def _label_columns(part: Control, release: str) -> None:
    """The input schema has only the names of a part's columns. The catalog has their labels."""
    table = api.get(f"/v1/catalog/tables/{part.schema['x-table']}", release=release)
    labels = {"mass_kg": _("Mass")} | {one["name"]: one["label"] for one in table["columns"]}
    for column in part.columns:
        column.schema["title"] = labels.get(column.title, column.title)


def _span(low: float | None, high: float | None, below: bool = False) -> str:
    if high is None:
        return f"≥ {number(low or 0)}"
    upper = f"{'<' if below else '≤'} {number(high)}"
    if low is None:
        return upper
    return f"≥ {number(low)}, {upper}" if below else f"{number(low)} … {number(high)}"
