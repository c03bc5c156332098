"""Prometheus metrics, summed over the workers that share `PROMETHEUS_MULTIPROC_DIR`."""

import os
from functools import cache

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_METHODS = frozenset(("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"))
_REQUESTS = Counter(
    "polispast_http_requests", "Requests answered.", ("service", "method", "route", "status")
)
_DURATION = Histogram(
    "polispast_http_request_duration_seconds",
    "Time from a request's start to the end of its answer.",
    ("service", "method", "route"),
    buckets=(0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60),
)


def count_request(service: str, method: str, route: str, status: int, seconds: float) -> None:
    # A label that a client can choose freely would grow without bound.
    requests, duration = _series(service, method if method in _METHODS else "other", route, status)
    requests.inc()
    duration.observe(seconds)


@cache
def _series(service: str, method: str, route: str, status: int) -> tuple[Counter, Histogram]:
    return _REQUESTS.labels(service, method, route, status), _DURATION.labels(
        service, method, route
    )


def exposition() -> bytes:
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
