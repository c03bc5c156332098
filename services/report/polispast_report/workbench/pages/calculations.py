"""The list of calculations, and what the buttons of a calculation's form ask."""

from urllib.parse import parse_qsl, quote, urlencode

from flask import Blueprint, Response, request

from polispast_report.workbench import api
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Json, Refused
from polispast_report.workbench.bench import bench
from polispast_report.workbench.design import CARRIED, Design, requested, to_its_address
from polispast_report.workbench.machines import ALSO_TRANSMISSIONS, LEADING_RESULTS
from polispast_report.workbench.rendering import page

blueprint = Blueprint("calculations", __name__)

_ANCHORS = {"_own": "own-", "_check": "check-", "_fold": "fold-"}
"""The buttons that lead to a place on the page, and how its id begins."""


@blueprint.get("/")
def index() -> Response:
    words = request.args.get("q", "").casefold().split()
    items = {item["id"]: item for item in api.get("/v1/calculations")["items"]}
    titles = {item["group"]: item["group_title"] for item in items.values()}
    groups: dict[str, list[Json]] = {title: [] for title in titles.values()}
    for id, item in items.items():
        item["text"] = " ".join(item[name] for name in ("id", "title", "purpose")).casefold()
        item["found"] = all(word in item["text"] for word in words)
        if id not in LEADING_RESULTS:
            groups[item["group_title"]].append(item)
    groups[titles["transmissions"]] += [items[id] for id in ALSO_TRANSMISSIONS]
    return page(
        "index.html",
        machines=[items[id] for id in LEADING_RESULTS],
        groups=groups,
        any_found=any(item["found"] for item in items.values()),
    )


@blueprint.get("/calculations/<id>")
def show(id: str) -> Response:
    return bench(Design.worked_out(requested(id)))


@blueprint.post("/calculations/<id>")
def submit(id: str) -> Response:
    """Every button sends the whole form, so that none loses what was typed."""
    sent = requested(id)
    option, address, anchor = sent.options.get, sent.only(*CARRIED, "_was"), "answer"
    if field := option("_duty"):
        address = Address("duty-class", {}, options={"_back": f"{id} {field} {address.query}"})
    elif option("_hold"):
        design = Design.worked_out(address)
        if not design.answer:
            return bench(design)
        address = design.home.holding(design.answer["design"])
    elif option("_limit"):
        address, anchor = sent.only(*CARRIED, "_vary", "_direction"), "limit"
    elif button := next(filter(option, _ANCHORS), None):
        address = sent.only(*CARRIED, button)
        anchor = _ANCHORS[button] + quote(sent.options[button][:200])
    elif was := _replaced_parts(sent):
        address = address.asking(_was=was)
    return to_its_address(address, anchor) or bench(Design.worked_out(address))


@blueprint.post("/calculations/<id>/fold")
def fold(id: str) -> Response:
    """For the script: a part of the answer that has just been opened."""
    from polispast_report.workbench.answers import Shown

    address = requested(id)
    design = Design.worked_out(address)
    if not design.answer:
        raise Refused(design.problem or {})
    return page("fold.html", content=Shown(design.answer).fold(address.options.get("_fold", "")))


def _replaced_parts(sent: Address) -> str:
    """As they were when the form was shown. A part of one's own has no one text to put back."""
    shown = parse_qsl(sent.options.get("_shown_parts", ""), keep_blank_values=True)
    return urlencode(
        {
            path: text
            for path, text in shown
            if sent.texts.get(path, "") != text
            and not any(name.startswith(f"{path}.") for name in sent.texts)
        }
    )
