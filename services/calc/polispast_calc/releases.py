"""The releases that this process holds, fetched from the catalog once each."""

import re
from collections import OrderedDict
from math import inf
from threading import Lock, Thread
from time import monotonic

import orjson

from polispast_calc.engine import Release, Row
from polispast_common.client import ServiceClient
from polispast_common.faults import Fault
from polispast_common.problems import Problem
from polispast_common.spelling import shorten

CURRENT = "current"
MOST_HELD = 4
POLL_S = 2

_LONGEST_WAIT_S = 5
_TIMEOUT_S = 20
_PATH = "/v1/catalog/releases/"
_ID = re.compile(r"[0-9a-f]{12}")


class Releases:
    def __init__(self, catalog: ServiceClient) -> None:
        self._catalog = catalog
        self._held: OrderedDict[str, Release] = OrderedDict()
        self._current: Release | None = None
        self._asked_at = -inf
        self._shipped: Release | None = None
        self._away = False
        self._poll: Thread | None = None
        self._lock = Lock()
        self._fetching = Lock()

    def get(self, wanted: str | None = None) -> Release:
        """The release of this id, or the current one. A 503 `Problem` if it cannot be had."""
        if not wanted or wanted == CURRENT:
            return self._get_current()
        return self._recall(wanted) or self._fetch(wanted)

    def _get_current(self) -> Release:
        if monotonic() - self._asked_at > POLL_S:
            with self._lock:
                if not (self._poll and self._poll.is_alive()):
                    self._poll = Thread(target=self._ask_which_is_current, daemon=True)
                    self._poll.start()
                poll = self._poll
            # A request waits for the answer, so that a release which was replaced long ago is not
            # used once more. It does not wait for a catalog that is known to be away.
            if self._current is None:
                poll.join()
            elif not self._away:
                poll.join(_LONGEST_WAIT_S)
                if poll.is_alive():
                    self._away = True
        if self._current is None:
            raise _no_release()
        return self._current

    def _ask_which_is_current(self) -> None:
        started_at = monotonic()
        with self._lock:
            known = ", ".join(f'"{release}"' for release in self._held)
        try:
            response = self._catalog.request(
                "GET", _PATH + CURRENT, headers={"If-None-Match": known}, timeout=_TIMEOUT_S
            )
            if response.status_code == 200:
                self._current = self._keep(response.content)
            elif response.status_code == 304:
                self._current = self.get(response.headers["ETag"].removeprefix("W/").strip('"'))
        except Problem:
            self._away, self._asked_at = True, monotonic()
            return
        self._away, self._asked_at = response.status_code not in (200, 304), started_at

    def _fetch(self, wanted: str) -> Release:
        if _ID.fullmatch(wanted):
            with self._fetching:
                if release := self._recall(wanted):
                    return release
                response = self._catalog.request("GET", _PATH + wanted, timeout=_TIMEOUT_S)
                if response.status_code == 200:
                    return self._keep(response.content)
                if response.status_code != 404:
                    raise _no_release()
        raise Fault(
            "release",
            "unknown_release",
            "There is no release “{release}”. GET /v1/catalog/releases lists them.",
            release=shorten(wanted),
        )

    def _recall(self, wanted: str) -> Release | None:
        with self._lock:
            if wanted in self._held:
                self._held.move_to_end(wanted)
            return self._held.get(wanted)

    def _keep(self, document: bytes) -> Release:
        """Hold a release, and let go of the one least recently used, unless that is current."""
        release = Release(orjson.loads(document), self._lender())
        with self._lock:
            self._held[release.id] = release
            if len(self._held) > MOST_HELD:
                del self._held[next(n for n, one in self._held.items() if one is not self._current)]
        return release

    def _lender(self) -> Release | None:
        """What this version's release lends to older ones. None from a catalog that is older."""
        if self._shipped is None:
            response = self._catalog.request("GET", _PATH + "shipped", timeout=_TIMEOUT_S)
            if response.status_code == 200:
                whole = orjson.loads(response.content)
                lent = {name: t for name, t in whole["tables"].items() if name in Row.lent_tables}
                self._shipped = Release(whole | {"tables": lent})
            elif response.status_code >= 500:
                raise _no_release()
        return self._shipped


def _no_release() -> Problem:
    return Problem(
        503,
        "catalog_unavailable",
        "The {service} service is unavailable. Try again shortly.",
        service="catalog",
    )
