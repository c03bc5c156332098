"""The web pages: a client of the public API, with the visitor's key. See `docs/workbench.md`."""

from flask import Blueprint, Flask

from polispast_common.keys import open_route
from polispast_common.settings import Settings
from polispast_report.workbench import rendering
from polispast_report.workbench.api import PublicApi
from polispast_report.workbench.pages import (
    alternatives,
    api_docs,
    calculations,
    catalog,
    confirmations,
    imports,
    key,
    parts,
    repair,
    reports,
    saving,
)

_BEHIND_THE_KEY = (
    calculations.blueprint,
    saving.blueprint,
    repair.blueprint,
    parts.blueprint,
    alternatives.blueprint,
    catalog.blueprint,
    imports.blueprint,
    confirmations.blueprint,
    reports.blueprint,
)
_OPEN = (key.blueprint, api_docs.blueprint)


def add_workbench(app: Flask, settings: Settings) -> None:
    workbench = Blueprint("workbench", __name__, static_folder="static")
    workbench.add_url_rule("/static/note.css", view_func=rendering.note_stylesheet)
    workbench.register_error_handler(Exception, rendering.problem_page)
    workbench.after_request(rendering.with_page_headers)
    for pages in (*_BEHIND_THE_KEY, *_OPEN):
        workbench.register_blueprint(pages)
    app.register_blueprint(workbench)
    app.extensions["workbench"] = PublicApi(app, settings)

    for pages in _BEHIND_THE_KEY:
        app.before_request_funcs[f"workbench.{pages.name}"].append(key.ask_if_needed)
    # A browser sends no Authorization header, so the API's guard must let it in. That guard
    # still turns away a write from another site, and a foreign Host on a server without keys.
    for endpoint, view in app.view_functions.items():
        if endpoint.startswith("workbench."):
            open_route(view)
