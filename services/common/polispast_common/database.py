"""A pool of Postgres connections that says 503 while Postgres is away, and then recovers."""

import logging
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from threading import Lock
from typing import Any

import psycopg
from psycopg import errors
from psycopg.conninfo import conninfo_to_dict
from psycopg_pool import ConnectionPool, PoolTimeout

from polispast_common.problems import Problem

Connection = psycopg.Connection[tuple[Any, ...]]

_CONNECTIONS = 4
_PATIENCE_S = 0.5
_LONGEST_WAIT_S = 15
_LOCK_TIMEOUT_S = 3
# They last as long as the transaction, so a pooler hands them to no other client.
_LIMITS = f"SET LOCAL lock_timeout = '{_LOCK_TIMEOUT_S}s'; SET LOCAL statement_timeout = '60s'"
# Without these, a server that vanished from the network holds a request for a quarter of an hour.
_DEFAULTS: dict[str, Any] = {
    "connect_timeout": 5,
    "keepalives_idle": 5,
    "keepalives_interval": 2,
    "keepalives_count": 3,
    "tcp_user_timeout": 10_000,
}

_log = logging.getLogger(__name__)


def connection_options(url: str) -> dict[str, Any]:
    """For `psycopg.connect`, whose keywords would override the URL's own."""
    stated = conninfo_to_dict(url)
    defaults = {name: value for name, value in _DEFAULTS.items() if name not in stated}
    # A pooler in transaction mode may send the next statement where nothing was prepared.
    return defaults | {"prepare_threshold": None}


def wait_for_turn(connection: Connection, lock: int) -> None:
    """Hold an advisory lock until the transaction ends. A queue for it may take a while."""
    connection.execute(
        f"SET LOCAL lock_timeout = '30s'; SELECT pg_advisory_xact_lock({lock:d}); {_LIMITS}"
    )


class Database:
    """Nothing connects until first use, so a service starts while Postgres is down."""

    def __init__(self, url: str) -> None:
        self._url = url
        self._pools: dict[int, ConnectionPool[Connection]] = {}
        self._opening = Lock()
        self._trying = Lock()
        self._in_use: set[Connection] = set()
        self._stuck_until = -inf

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """One transaction: committed when the block ends, rolled back if it raises."""
        pool = self._pool()
        try:
            connection = self._take(pool)
            self._in_use.add(connection)
            try:
                with connection:
                    yield connection
            finally:
                self._in_use.discard(connection)
                pool.putconn(connection)
        except (psycopg.OperationalError, errors.ReadOnlySqlTransaction) as error:
            if isinstance(error, errors.LockNotAvailable | errors.QueryCanceled):
                self._stuck_until = time.monotonic() + 2 * _LOCK_TIMEOUT_S
            _log.warning("The database is unavailable: %s", error)
            raise _refusal(error) from error

    def renew(self) -> None:
        """Replace every connection, each once it is free."""
        self._pool().drain()

    def close(self) -> None:
        if pool := self._pools.pop(os.getpid(), None):
            pool.close()

    def _take(self, pool: ConnectionPool[Connection]) -> Connection:
        connection = self._wait_for_one(pool)
        try:
            connection.execute(_LIMITS)
        except psycopg.OperationalError:
            pool.drain()  # Postgres has restarted, so the others are dead as well
            pool.putconn(connection)
            return self._take(pool)
        return connection

    def _wait_for_one(self, pool: ConnectionPool[Connection]) -> Connection:
        """Wait for a pool that is busy, but not for a server that is away or a table locked.

        Requests that queued behind a lock would take every thread, and calculations need them.
        """
        deadline = time.monotonic() + _LONGEST_WAIT_S
        while True:
            try:
                return pool.getconn(_PATIENCE_S)
            except PoolTimeout:
                if not self._stuck_until < time.monotonic() < deadline:
                    raise
            if not self._in_use:
                self._try_the_server()

    def _try_the_server(self) -> None:
        """One request at a time, since the role may be allowed few connections."""
        if self._trying.acquire(blocking=False):
            try:
                psycopg.connect(self._url, **connection_options(self._url)).close()
            except psycopg.OperationalError:
                self._stuck_until = time.monotonic() + _PATIENCE_S
                raise
            finally:
                self._trying.release()

    def _pool(self) -> ConnectionPool[Connection]:
        """A pool for each process, since forked workers must not share sockets."""
        with self._opening:
            if (pid := os.getpid()) not in self._pools:
                self._pools[pid] = ConnectionPool(
                    self._url,
                    kwargs=connection_options(self._url),
                    min_size=1,
                    max_size=_CONNECTIONS,
                    reconnect_timeout=2,  # its pauses double, and would outlast a long outage
                    open=True,
                )
            return self._pools[pid]


def _refusal(error: psycopg.Error) -> Problem:
    if isinstance(error, errors.DiskFull):
        return Problem(
            503,
            "disk_full",
            "The database's disk is full. Nothing was stored. "
            "Tell the administrator, and try again later.",
        )
    if isinstance(error, errors.ReadOnlySqlTransaction):
        return Problem(
            503,
            "database_read_only",
            "The database is read-only. Nothing was stored. "
            "Tell the administrator, and try again later.",
        )
    return Problem(503, "database_unavailable", "The database is unavailable. Try again shortly.")
