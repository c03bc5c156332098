"""The report service."""

from flask import Flask

from polispast_common.app import create_service
from polispast_common.client import ServiceClient
from polispast_common.database import Database
from polispast_common.settings import Settings, SettingsError
from polispast_report.containment.notes import Notes
from polispast_report.containment.room import Room
from polispast_report.language import TRANSLATOR
from polispast_report.routes import description, renderings, reports
from polispast_report.routes.context import Context, end_turn
from polispast_report.store import Store
from polispast_report.workbench import add_workbench


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_env()
    for name in ("database_url", "calc_url", "catalog_url"):
        if not getattr(settings, name):
            raise SettingsError(f"The report service needs POLISPAST_{name.upper()}.")
    database = Database(settings.database_url)
    store = Store(database)
    app, api = create_service("report", settings, TRANSLATOR, store.is_ready)
    calc = ServiceClient(settings.calc_url, settings, "calc")
    catalog = ServiceClient(settings.catalog_url, settings, "catalog")
    room = Room(settings.memory_mb)
    context = Context(store, calc, catalog, api, room, Notes(room))
    app.extensions.update(report=context, database=database)
    app.teardown_request(end_turn)
    for routes in (reports, renderings, description):
        api.register_blueprint(routes.blueprint)
    add_workbench(app, settings)
    return app
