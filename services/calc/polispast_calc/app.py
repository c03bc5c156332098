"""The calc service."""

from flask import Flask

from polispast_calc.api import alternatives, batch, calculations, limit, repair
from polispast_calc.api.direct import Direct
from polispast_calc.api.document import add_calculations
from polispast_calc.language import TRANSLATOR
from polispast_calc.releases import Releases
from polispast_common.app import create_service
from polispast_common.client import ServiceClient
from polispast_common.settings import Settings, SettingsError


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_env()
    if not settings.catalog_url:
        raise SettingsError("Set POLISPAST_CATALOG_URL to the catalog service's address.")
    releases = Releases(ServiceClient(settings.catalog_url, settings, "catalog"))
    app, api = create_service("calc", settings, TRANSLATOR, ready=releases.get, front=Direct)
    app.extensions["releases"] = releases
    add_calculations(api, limit.SCHEMAS, repair.SCHEMAS, batch.SCHEMAS, alternatives.SCHEMAS)
    for routes in (calculations, limit, repair, batch, alternatives):
        api.register_blueprint(routes.blueprint)
    return app
