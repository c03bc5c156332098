"""One service in its container: `gunicorn 'polispast_calc.app:create_app()'`."""

import gc
import os
import tempfile

from werkzeug.test import Client

from polispast_common.serving import GUNICORN_SETTINGS
from polispast_common.settings import Settings

# prometheus_client reads this once, as it is imported. The workers' metrics are summed there.
os.environ.setdefault("PROMETHEUS_MULTIPROC_DIR", tempfile.mkdtemp(prefix="metrics-"))

Settings.from_env().check_bind("0.0.0.0")
globals().update(GUNICORN_SETTINGS)
bind = "0.0.0.0:8000"
workers = int(os.environ.get("POLISPAST_WORKERS") or 2)
preload_app = True


def when_ready(arbiter):
    """A long search sets off full collections, which need not go through all that is imported."""
    gc.freeze()


def post_worker_init(worker):
    """Each calc worker fetches its release now, so that it has one if the catalog goes away."""
    Client(worker.wsgi).get("/readyz")
