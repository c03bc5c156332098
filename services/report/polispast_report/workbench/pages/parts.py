"""Choosing a part: the catalog's rows, each with its rating beside the demand."""

from urllib.parse import urlencode

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from polispast_common.dotted import flat
from polispast_report.workbench.address import Address
from polispast_report.workbench.bench import bench
from polispast_report.workbench.candidates import MOST_TRIED, try_parts
from polispast_report.workbench.design import CARRIED, Design, requested, to_its_address
from polispast_report.workbench.rendering import page

blueprint = Blueprint("parts", __name__)


@blueprint.route("/calculations/<id>/parts", methods=["GET", "POST"])
def show(id: str) -> Response:
    address = requested(id, "/parts").only(*CARRIED, "_part", "_words")
    if redirect := to_its_address(address):
        return redirect
    design, path = Design.worked_out(address), address.options.get("_part", "")
    if not design.answer:
        return bench(design)
    control = design.form.controls.get(path)
    if not control or not control.table:
        raise NotFound
    words = address.options.get("_words", "")
    return page(
        "parts.html",
        calculation=design.description,
        address=design.home,
        form=design.form,
        control=control,
        words=words,
        in_use=dict(flat(design.answer["design"])).get(path),
        trial=try_parts(design, design.answer, control, words),
        most_tried=MOST_TRIED,
    )


@blueprint.post("/calculations/<id>/parts/choice")
def choose(id: str) -> Response:
    sent = requested(id)
    address = _with_choice(sent, sent.options.get("_part", ""), sent.options.get("_choice", ""))
    return to_its_address(address, "answer") or bench(Design.worked_out(address))


def _with_choice(sent: Address, path: str, name: str) -> Address:
    chosen = sent.only(*CARRIED).typing({path: name})
    was = {at: text for at, text in sent.texts.items() if at.startswith(f"{path}.")}
    return chosen.asking(_was=urlencode({path: sent.texts.get(path, "")} | was))
