"""The list of calculations, and the page of one: its form beside its answer."""

from dataclasses import fields, replace
from hashlib import sha256
from typing import Any
from urllib.parse import quote

import orjson
from flask import Blueprint, Response, request

from polispast_common.faults import Fault, Faults
from polispast_report.record import TitleBlock
from polispast_report.workbench import answers, api, limit
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Json, Refused
from polispast_report.workbench.curl import curl
from polispast_report.workbench.form import Form
from polispast_report.workbench.hints import add_hints
from polispast_report.workbench.pages.reports import FILES
from polispast_report.workbench.rendering import page, problem_of, see_other

blueprint = Blueprint("calculations", __name__)


@blueprint.get("/")
def index() -> Response:
    words = request.args.get("q", "").casefold().split()
    groups: dict[str, list[Json]] = {}
    for item in api.get("/v1/calculations")["items"]:
        text = " ".join(item[name] for name in ("id", "title", "purpose")).casefold()
        found = all(word in text for word in words)
        groups.setdefault(item["group_title"], []).append(item | {"text": text, "found": found})
    return page("index.html", groups=groups)


@blueprint.get("/calculations/<id>")
def show(id: str) -> Response:
    return _page(Address.read(api.segment(id), request.args.items(multi=True)))


@blueprint.post("/calculations/<id>")
def submit(id: str) -> Response:
    """A form has too many fields for an address, so it is posted, and those filled in make one."""
    address = _posted(id)
    if not address.fits:
        return _page(address)
    if part := address.options.get("_own"):
        return see_other(f"{address.url}#own-{quote(part[:100])}")
    return see_other(f"{address.url}#{'limit' if '_vary' in address.options else 'answer'}")


@blueprint.post("/calculations/<id>/report")
def store(id: str) -> Response:
    """Stores the report, unless this very one is stored, and goes on to it or to a file of it."""
    address = _posted(id)
    path, option = f"/v1/calculations/{id}", address.options.get
    try:
        form = Form(api.get(path, release=address.release), address.texts)
        answer = api.post(path, form.input(), release=address.release)
        order = {
            "title": option("_title"),
            "reference": option("_reference"),
            "title_block": {one.name: option(f"_{one.name}") for one in fields(TitleBlock)},
            "release": answer["release"],
            "calculations": [{"calculation": id, "input": answer["input"]}],
        }
        same = sha256(orjson.dumps([order, answer["engine"]], option=orjson.OPT_SORT_KEYS))
        report = api.post("/v1/reports", order, idempotency_key=f"workbench-{same.hexdigest()}")
    except Refused as refused:
        return _page(address, not_stored=refused.problem)
    file = f"/{option('_file')}" if option("_file") in FILES else ""
    return see_other(f"/reports/{report['id']}{file}")


def _posted(id: str) -> Address:
    return Address.read(api.segment(id), request.form.items(multi=True))


def _page(address: Address, not_stored: Json | None = None) -> Response:
    path = f"/v1/calculations/{address.calculation}"
    description = current = api.get(path)
    if is_example := not address.texts and not address.release:
        example = Address.of(address.calculation, current["example"], "")
        address = replace(address, texts=example.texts)
    if address.release in ("", "current"):
        address = replace(address, release=current["release"])
    elif address.release != current["release"]:
        description = _described_under(path, address.release) or current

    form = Form(description, address.texts, address.options.get("_own", ""))
    answer, problem = None, None
    try:
        answer = api.post(
            path, form.input(), release=address.release, trace="true", translations="true"
        )
    except (Refused, Fault, Faults) as error:
        problem = problem_of(error)
        form.complain(problem.get("errors", [{"field": "", "message": problem["detail"]}]))
    add_hints(form.root, answer, description["release"])
    return page(
        "calculation.html",
        (problem or not_stored or {"status": 200})["status"],
        calculation=description,
        address=replace(address, options={}),
        options=address.options,
        is_example=is_example,
        under_current=None
        if address.release == current["release"]
        else replace(address, release=current["release"], options={}),
        form=form,
        answer=answer,
        not_stored=not_stored,
        **(_about(answer, form, address) if answer else {}),
    )


def _described_under(path: str, release: str) -> Json | None:
    """None for a release that is not here: the calculation's own refusal will say so."""
    try:
        return api.get(path, release=release)
    except Refused:
        return None


def _about(answer: Json, form: Form, address: Address) -> dict[str, Any]:
    id, release, vary = answer["calculation"], answer["release"], address.options.get("_vary")
    direction = address.options.get("_direction")
    return {
        "shown": answers.shown(answer),
        "files": answers.files([answer]),
        "held": answer["design"] != answer["input"] and Address.of(id, answer["design"], release),
        "curl": curl(f"/v1/calculations/{id}?release={release}", answer["input"]),
        "variables": limit.variables(form.root, answer),
        "limit": vary and limit.find_limit(form.root, answer, vary, direction),
    }
