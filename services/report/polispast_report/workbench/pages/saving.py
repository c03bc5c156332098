"""Storing a design as a report: a new one, or the next revision of the one it was opened from."""

from hashlib import sha256
from urllib.parse import urlencode

import orjson
from flask import Blueprint, Response

from polispast_common.faults import Fault, Faults
from polispast_report.record import Answer
from polispast_report.workbench import api, title_block
from polispast_report.workbench.api import Json, Refused
from polispast_report.workbench.bench import bench
from polispast_report.workbench.design import Design, requested
from polispast_report.workbench.pages.reports import FILES
from polispast_report.workbench.rendering import see_other

blueprint = Blueprint("saving", __name__)


@blueprint.post("/calculations/<id>/report")
def store(id: str) -> Response:
    """Stores the report, unless this very one is stored, and goes on to it or to a file of it."""
    address = requested(id)
    option, design = address.options.get, Design.read(address)
    try:
        report_id = _stored(design, design.calculate(design.form.input()))
    except Refused as refused:
        return bench(Design.worked_out(address), not_stored=refused)
    except (Fault, Faults):
        return bench(Design.worked_out(address))
    if drawing := option("_drawing"):
        return see_other(f"/reports/{report_id}/drawing.dxf?{urlencode({'of': drawing})}")
    file = f"/{option('_file')}" if option("_file") in FILES else ""
    return see_other(f"/reports/{report_id}{file}")


def _stored(design: Design, answer: Answer) -> str:
    options = design.address.options
    order = title_block.order_of(options) | {
        "release": answer["release"],
        "calculations": [{"calculation": answer["calculation"], "input": answer["input"]}],
    }
    if revised_id := options.get(title_block.REVISES):
        revised = api.get(f"/v1/reports/{api.segment(revised_id)}")
        is_renamed = order["revision"] not in (None, revised["revision"])
        if options.get("_next"):
            order["supersedes"] = revised["id"]
            if not is_renamed:
                order["revision"] = title_block.revision_after(revised["revision"])
        elif _is_unchanged(revised, order, answer):
            return str(revised["id"])
        elif not is_renamed:
            order["revision"] = None  # two different designs must not bear one revision
    same = sha256(orjson.dumps([order, answer["engine"]], option=orjson.OPT_SORT_KEYS))
    report = api.post("/v1/reports", order, idempotency_key=f"workbench-{same.hexdigest()}")
    return str(report["id"])


def _is_unchanged(report: Json, order: Json, answer: Answer) -> bool:
    stored = report["calculations"][0]
    if any(
        stored[name] != answer.get(name) for name in ("calculation", "input", "release", "engine")
    ):
        return False
    return title_block.order_of(title_block.options_of(report)).items() <= order.items()
