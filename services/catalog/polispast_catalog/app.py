"""The catalog service."""

from flask import Flask

from polispast_catalog.catalog import Catalog
from polispast_catalog.language import TRANSLATOR
from polispast_catalog.routes import confirmations, releases, tables
from polispast_common.app import create_service
from polispast_common.database import Database
from polispast_common.settings import Settings, SettingsError


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_env()
    if not settings.database_url:
        raise SettingsError("The catalog service needs POLISPAST_DATABASE_URL.")
    database = Database(settings.database_url)
    catalog = Catalog(database)
    app, api = create_service("catalog", settings, TRANSLATOR, catalog.current)
    app.extensions.update(catalog=catalog, database=database)
    api.register_blueprint(tables.blueprint)
    api.register_blueprint(releases.blueprint)
    api.register_blueprint(confirmations.blueprint)
    return app
