"""The hoists that meet one demand, as plots and a table to pick from."""

from dataclasses import replace

from flask import Blueprint, Response, request

from polispast_report.workbench import api
from polispast_report.workbench.address import Address
from polispast_report.workbench.form import Form
from polispast_report.workbench.rendering import page
from polispast_report.workbench.scatter import scatter

blueprint = Blueprint("alternatives", __name__)

_HOIST = "/v1/calculations/hoist"
_MERITS = ("mass_kg", "power_kw", "drum_length_mm", "speed_deviation_pct")
_DECIMALS = {
    "mass_kg": 0,
    "power_kw": 1,
    "drum_length_mm": 0,
    "speed_deviation_pct": 1,
    "reeving_ratio": 0,
    "layers": 0,
    "drum_diameter_mm": 0,
}
_PARTS = ("rope", "motor", "gearbox", "brake")


@blueprint.route("/calculations/hoist/alternatives", methods=["GET", "POST"])
def show() -> Response:
    address = Address.read("hoist", (request.form or request.args).items(multi=True))
    description = api.get(_HOIST, release=address.release)
    form = Form(description, address.texts)
    found = api.post(f"{_HOIST}/alternatives", form.input(), release=address.release)
    items = [
        item | {"number": number, "address": Address.of("hoist", item["input"], found["release"])}
        for number, item in enumerate(found["items"], 1)
    ]
    # A part of one's own may state no mass.
    across, *others = (name for name in _MERITS if all(one[name] is not None for one in items))
    order = address.options.get("_sort", "")
    if order not in _DECIMALS:
        order = across
    items.sort(key=lambda item: abs(item[order] or 0))
    return page(
        "alternatives.html",
        calculation=description,
        address=replace(address, options={}),
        form=form,
        examined=found["examined"],
        items=items,
        across=across,
        plots={name: scatter(items, across, name) for name in others} if len(items) > 1 else {},
        order=order,
        decimals=_DECIMALS,
        parts=_PARTS,
    )
