"""The shipped compose file, run from a copy of the checkout as an administrator would run it."""

import json
import secrets
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count, islice
from threading import Event

from polispast_cli.connection import Client
from tests.checkout import run
from tests.servers import environment, wait_until

CLIENTS = 4
MOST_REQUESTS_EACH = 3000
LONGEST_LOAD_S = 300


class Stack:
    def __init__(self, folder, base_images, tag="test"):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.folder = folder
        self.url = f"http://127.0.0.1:{port}"
        self.project = f"polispast-test-{secrets.token_hex(4)}"
        self._env = environment(
            COMPOSE_PROJECT_NAME=self.project,
            COMPOSE_HTTP_TIMEOUT=300,
            POLISPAST_TAG=tag,
            POLISPAST_PORT=port,
            MAKEFLAGS=None,
            **base_images,
        )
        self.make(".env")
        lines = (folder / ".env").read_text().splitlines()
        self.settings = dict(line.split("=") for line in lines if line.startswith("POLISPAST_"))
        self._compose = self.make("-s", "--eval=which: ; @echo $(COMPOSE)", "which").split()

    def client(self, key="POLISPAST_API_KEYS"):
        return Client(self.url, self.settings.get(key))

    def make(self, *arguments):
        return run("make", "--no-print-directory", *arguments, cwd=self.folder, env=self._env)

    def compose(self, *arguments, **variables):
        return run(*self._compose, *arguments, cwd=self.folder, env=self._env | variables)

    def logs(self):
        return self.compose("logs", "--no-color", "--tail=20")

    def containers(self, service=None):
        labels = [f"project={self.project}", *([f"service={service}"] if service else [])]
        filters = (f"--filter=label=com.docker.compose.{label}" for label in labels)
        return run("docker", "ps", "--all", "--quiet", *filters).split()

    def wait_until_healthy(self):
        def healthy(state):
            return "Health" not in state or state["Health"]["Status"] == "healthy"

        wait_until(lambda: all(healthy(inspect(one)["State"]) for one in self.containers()))

    @contextmanager
    def stopped(self, containers, signal="TERM", wait=True):
        run("docker", "kill", f"--signal={signal}", *containers)
        try:
            if wait:
                run("docker", "wait", *containers, timeout=60)
            yield
        finally:
            run("docker", "start", *containers)
            self.wait_until_healthy()

    @contextmanager
    def load(self, send):
        """Call `send(client, number)` from a few threads. Gives the growing list of its results."""
        results, numbers, stop = [], count(), Event()
        deadline = time.monotonic() + LONGEST_LOAD_S

        def work():
            with self.client() as client:
                for number in islice(numbers, MOST_REQUESTS_EACH):
                    if stop.is_set() or time.monotonic() > deadline:
                        return
                    results.append(send(client, number))

        with ThreadPoolExecutor(CLIENTS) as pool:
            workers = [pool.submit(work) for _ in range(CLIENTS)]
            try:
                yield results
            finally:
                stop.set()
                for worker in workers:
                    worker.result()


def inspect(container):
    return json.loads(run("docker", "inspect", container))[0]


def log_of(container):
    command = ["docker", "logs", container]
    return subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)


def wait_for_more(results, how_many):
    target = len(results) + how_many
    wait_until(lambda: len(results) >= target)
