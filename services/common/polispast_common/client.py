"""One service calling another."""

import logging
import os
import time
from collections.abc import Mapping
from typing import Any

import orjson
import requests
from requests.adapters import HTTPAdapter

from polispast_common.logs import request_id
from polispast_common.problems import Problem
from polispast_common.settings import Settings

WORK_DONE = "X-Work-Done"
"""The header in which calc tells how many variants it tried."""

_CONNECT_TIMEOUT_S = 2
_PAUSES_S = (0, 0, 0.2)  # the first retry is for a pooled connection that had gone stale
_POOLED_CONNECTIONS = 32
_AWAY = (502, 503, 504)

_log = logging.getLogger(__name__)


class ServiceClient:
    """Calls the service `name`. Any call may be repeated, so it must change nothing there."""

    def __init__(self, base_url: str, settings: Settings, name: str) -> None:
        self._base_url = base_url
        self._key = settings.service_key
        self._name = name
        self._sessions: dict[int, requests.Session] = {}

    def request(
        self,
        method: str,
        path: str,
        *,
        params: Mapping[str, Any] | None = None,
        json: object = None,
        data: bytes | None = None,
        headers: Mapping[str, str] | None = None,
        timeout: float = 60,
        retry: bool = True,
    ) -> requests.Response:
        """The answer, refusals included, or a 503 `Problem` if the service is away.

        `json` loses NaN and infinity, which become null: pass a client's own bytes as `data`.
        """
        sent = {"X-Request-ID": request_id.get(), **(headers or {})}
        if json is not None:
            data = orjson.dumps(json)
        if data is not None:
            sent.setdefault("Content-Type", "application/json")
        for pause_s in _PAUSES_S if retry else _PAUSES_S[:1]:
            if pause_s:
                time.sleep(pause_s)
            try:
                response = self._session().request(
                    method,
                    self._base_url + path,
                    params=params,
                    data=data,
                    headers=sent,
                    timeout=(min(_CONNECT_TIMEOUT_S, timeout), timeout),
                    allow_redirects=False,
                )
            except requests.RequestException as error:
                cause = str(error)
                if isinstance(error, requests.ReadTimeout):
                    break  # it is busy, and asking again would add to its work
                continue
            if response.status_code == 401:
                cause = "it refuses our key; give every service the same POLISPAST_SERVICE_KEY"
                break
            if response.status_code not in _AWAY:
                return response
            cause = f"it answers {response.status_code}"
        _log.warning("The %s service is unavailable: %s", self._name, cause)
        code = f"{self._name}_unavailable"
        raise Problem(
            503,
            code,
            "The {service} service is unavailable. Try again shortly.",
            service=self._name,
        )

    def _session(self) -> requests.Session:
        """A session for each process, since forked workers must not share sockets."""
        if (pid := os.getpid()) not in self._sessions:
            session = requests.Session()
            session.trust_env = False  # a company's HTTP_PROXY is not for calls between services
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(pool_maxsize=_POOLED_CONNECTIONS))
            if self._key:
                session.headers["Authorization"] = f"Bearer {self._key}"
            self._sessions.setdefault(pid, session)
        return self._sessions[pid]
