"""A pool of Postgres connections that says 503 while Postgres is away, and then recovers."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import psycopg
from psycopg_pool import ConnectionPool, PoolTimeout

from polispast_common.problems import Problem

Connection = psycopg.Connection[tuple[Any, ...]]

_CONNECTIONS = 4
_PATIENCE_S = 0.5
_LONGEST_WAIT_S = 60
# Without these, a server that vanished from the network holds a request for a quarter of an hour.
_OPTIONS: dict[str, Any] = {
    "connect_timeout": 5,
    "keepalives_idle": 5,
    "keepalives_interval": 2,
    "keepalives_count": 3,
    "tcp_user_timeout": 10_000,
}

_log = logging.getLogger(__name__)


class Database:
    """Nothing connects until first use, so a service starts while Postgres is down."""

    def __init__(self, url: str) -> None:
        self._url = url
        self._pools: dict[int, ConnectionPool[Connection]] = {}
        self._opening = Lock()

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """One transaction: committed when the block ends, rolled back if it raises."""
        pool = self._pool()
        try:
            connection = self._take(pool)
            try:
                with connection:
                    yield connection
            finally:
                pool.putconn(connection)
        except psycopg.OperationalError as error:
            _log.warning("The database is unavailable: %s", error)
            raise Problem(
                503, "database_unavailable", "The database is unavailable. Try again shortly."
            ) from error

    def close(self) -> None:
        if pool := self._pools.pop(os.getpid(), None):
            pool.close()

    def _take(self, pool: ConnectionPool[Connection]) -> Connection:
        try:
            connection = pool.getconn(_PATIENCE_S)
        except PoolTimeout:
            # Wait for a pool that is busy, but not for a server that is away.
            psycopg.connect(self._url, **_OPTIONS).close()
            connection = pool.getconn(_LONGEST_WAIT_S)
        try:
            pool.check_connection(connection)
        except psycopg.OperationalError:
            pool.drain()  # Postgres has restarted, so the others are dead as well
            pool.putconn(connection)
            return self._take(pool)
        return connection

    def _pool(self) -> ConnectionPool[Connection]:
        """A pool for each process, since forked workers must not share sockets."""
        with self._opening:
            if (pid := os.getpid()) not in self._pools:
                self._pools[pid] = ConnectionPool(
                    self._url,
                    kwargs=_OPTIONS,
                    min_size=1,
                    max_size=_CONNECTIONS,
                    reconnect_timeout=2,  # its pauses double, and would outlast a long outage
                    open=True,
                )
            return self._pools[pid]
