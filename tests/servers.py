"""`polispast serve` as a process that a test can call and stop."""

import os
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import requests

from polispast_cli.connection import Client

POLISPAST = Path(sys.executable).with_name("polispast")
API_KEY = "test-api-key"
ADMIN_KEY = "test-admin-key"

# What the platform's tests ask for: the README's request.
CALCULATION = "hoist"
INPUT = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
CRANE = {"capacity_t": 20, "span_m": 22.5, "lift_height_m": 12, "duty": "M5"}
CALCULATE = f"/v1/calculations/{CALCULATION}"
REPORT = {"title": "Bridge crane", "calculations": [{"calculation": CALCULATION, "input": INPUT}]}


def environment(**variables):
    """This process's variables, less its own Polispast settings. None unsets one."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("POLISPAST_")}
    return {
        name: str(value) for name, value in (inherited | variables).items() if value is not None
    }


def wait_until(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(requests.ConnectionError):
            if condition():
                return
        time.sleep(0.2)
    raise TimeoutError(f"Still not so after {seconds} s")


def postmaster(folder):
    """The first process of a data folder's Postgres, if there is one."""
    with suppress(FileNotFoundError, IndexError, psutil.NoSuchProcess):
        return psutil.Process(int((folder / "postgres/postmaster.pid").read_text().split()[0]))
    return None


class Server(Client):
    """Sends the API key. `server.admin` sends the admin key, and `server.anonymous` none."""

    def __init__(self, arguments, env, log, program=POLISPAST):
        env = environment(
            **{"POLISPAST_API_KEYS": API_KEY, "POLISPAST_ADMIN_KEYS": ADMIN_KEY} | env
        )
        self.api_key = env.get("POLISPAST_API_KEYS", "").partition(",")[0] or None
        self.admin_key = env.get("POLISPAST_ADMIN_KEYS", "").partition(",")[0] or None
        self.database_url = env.get("POLISPAST_DATABASE_URL")
        self.log = log
        with log.open("w") as errors:
            self.process = subprocess.Popen(
                [program, "serve", "--port", "0", *map(str, arguments)],
                env=env,
                cwd=log.parent,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        said = select.select([self.process.stdout], [], [], 180)[0]
        line = self.process.stdout.readline() if said else ""
        if "ready at" not in line:
            self.stop()
            raise RuntimeError(f"polispast serve did not start:\n{log.read_text()}")
        super().__init__(line.split()[-1], self.api_key)
        self.admin = Client(self.url, self.admin_key)
        self.anonymous = Client(self.url)

    def stop(self, how=signal.SIGINT):
        self.process.send_signal(how)
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()
            self.process.stdout.close()
