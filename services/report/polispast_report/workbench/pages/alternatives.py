"""The hoists that meet one demand, beside the design in hand."""

from flask import Blueprint, Response

from polispast_report.record import Answer
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Json
from polispast_report.workbench.bench import bench
from polispast_report.workbench.design import CARRIED, Design, requested, to_its_address
from polispast_report.workbench.rendering import page
from polispast_report.workbench.scatter import scatter

blueprint = Blueprint("alternatives", __name__)

_MERITS = {"power_kw": 1, "drum_length_mm": 0, "speed_deviation_pct": 1}
_SIZES = {"reeving_ratio": 0, "layers": 0, "drum_diameter_mm": 0}
"""Each result with its decimal places."""
_FILTERS = ("reeving_ratio", "layers")
_PARTS = ("rope", "motor", "gearbox", "brake")
_LAYOUT = ("reeving_ratio", "drum_support")
_PICK = "_pick."


@blueprint.route("/calculations/hoist/alternatives", methods=["GET", "POST"])
def show() -> Response:
    asked = ("_sort", "_free", _PICK, *(f"_{name}" for name in _FILTERS))
    address = requested("hoist", "/alternatives").only(*CARRIED, *asked)
    if redirect := to_its_address(address):
        return redirect
    design, option = Design.worked_out(address), address.options.get
    if not (answer := design.answer):
        return bench(design)
    task = _task_alone(design, answer)
    searched = Design.read(task) if option("_free") else design
    mass = "mass_kg" if answer["results"].get("machine_mass_kg") is None else "machine_mass_kg"
    found = searched.ask("/alternatives", searched.form.input(), rank=mass)
    items = [
        item | {"number": number, "address": design.home.holding(item["input"])}
        for number, item in enumerate(found["items"], 1)
    ]
    current = _as_alternative(answer, design.home)
    decimals = {mass: 0} | _MERITS | _SIZES
    # A part of one's own may state no mass.
    across, *others = (
        name for name in (mass, *_MERITS) if all(one[name] is not None for one in (current, *items))
    )
    order = chosen if (chosen := option("_sort", "")) in decimals else across
    listed = [
        item
        for item in sorted(items, key=lambda item: abs(item[order] or 0))
        if all(option(f"_{name}") in (None, str(item[name])) for name in _FILTERS)
    ]
    return page(
        "alternatives.html",
        calculation=design.description,
        address=design.home,
        options=address.options,
        form=design.form,
        holds_parts=task.texts != design.address.texts,
        examined=found["examined"],
        count=len(items),
        filters={name: sorted({item[name] for item in items}) for name in _FILTERS},
        current=current,
        items=listed,
        picked=[item for item in items if option(f"{_PICK}{item['number']}")],
        across=across,
        plots={name: scatter([*listed, current], across, name) for name in others if listed},
        order=order,
        decimals=decimals,
        parts=_PARTS,
    )


def _task_alone(design: Design, answer: Answer) -> Address:
    """Without its parts and sizes: what is left is the demand, the options and the coefficients."""
    held = [
        path
        for path, control in design.form.controls.items()
        if control.given and path not in answer["overrides"]
        if control.kind == "part" or path in _LAYOUT or "." in path
    ]
    return design.home.typing(dict.fromkeys(held, ""))


def _as_alternative(answer: Answer, address: Address) -> Json:
    parts = {role: part["designation"] for role, part in answer["parts"].items()}
    judged = {name: answer.get(name) for name in ("verdict", "complete", "not_checked")}
    results: Json = answer["results"]
    return (
        results
        | parts
        | judged
        | {
            "number": 0,
            "address": address,
            "reeving_type": answer["design"]["reeving_type"],
        }
    )
