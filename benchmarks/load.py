"""Sends requests that are written beforehand over raw sockets, so that it costs little itself."""

import re
import selectors
import socket
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from math import inf
from typing import NamedTuple

import orjson

from benchmarks.servers import KEY, Server

_TIMEOUT_S = 60
_LENGTH = re.compile(rb"\r\ncontent-length: (\d+)", re.IGNORECASE)


class Load(NamedTuple):
    answers: int
    seconds: float
    worker_cpu_s: float
    own_cpu_s: float


def posts(path: str, inputs: Iterable[object]) -> list[bytes]:
    head = (
        f"POST {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {KEY}\r\n"
        "Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%b"
    ).encode()
    return [head % (len(body), body) for body in map(orjson.dumps, inputs)]


def send(server: Server, requests: Iterator[bytes], connections: int, seconds: float = inf) -> Load:
    """Keep one request waiting on each connection, until they or the `seconds` run out."""
    with ExitStack() as stack:
        selector = stack.enter_context(selectors.DefaultSelector())
        links = [
            stack.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            for _ in range(connections)
        ]
        worker_cpu_s, own_cpu_s = server.cpu_seconds(), time.process_time()
        start, answers = time.perf_counter(), 0

        def ask(link: socket.socket) -> None:
            if time.perf_counter() - start < seconds and (request := next(requests, None)):
                link.sendall(request)
            else:
                selector.unregister(link)

        for link in links:
            selector.register(link, selectors.EVENT_READ, bytearray())
            ask(link)
        while selector.get_map():
            if not (ready := selector.select(_TIMEOUT_S)):
                raise TimeoutError("The server stopped answering.")
            for (link, _, _, received), _ in ready:
                if not (piece := link.recv(2**16)):
                    raise ConnectionError("The server closed a connection.")
                received += piece
                if _is_whole(received):
                    answers += 1
                    received.clear()
                    ask(link)
        return Load(
            answers,
            time.perf_counter() - start,
            server.cpu_seconds() - worker_cpu_s,
            time.process_time() - own_cpu_s,
        )


def _is_whole(answer: bytearray) -> bool:
    head_size = answer.find(b"\r\n\r\n") + 4
    if head_size < 4 or len(answer) < head_size + int(_LENGTH.search(answer, 0, head_size)[1]):
        return False
    if not answer.startswith(b"HTTP/1.1 200"):
        raise RuntimeError(f"A refusal is not work done:\n{answer.decode()}")
    return True
