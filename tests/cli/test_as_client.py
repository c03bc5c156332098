"""The command with `--url`: on Windows, behind a proxy, and when something unforeseen happens."""

import json
import subprocess
import sys
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from click.testing import CliRunner

from polispast_cli.connection import Client
from polispast_cli.main import main
from tests.servers import environment

HOOK = ("run", "hook", "capacity_t=10", "duty=M5")
AS_ON_WINDOWS = """
import os, signal, sys
import click, requests
sys.modules.update(dict.fromkeys(("fcntl", "pwd", "grp", "resource", "termios", "gunicorn")))
del os.geteuid, os.fork, os.register_at_fork, signal.SIGHUP
from polispast_cli.main import main
main()
"""


def as_on_windows(*arguments):
    command = [sys.executable, "-c", AS_ON_WINDOWS, *arguments]
    return subprocess.run(command, env=environment(PYTHONIOENCODING="cp1251"), capture_output=True)


@contextmanager
def answering(status, headers, body=b""):
    """A stand-in for what may answer at an address. Gives that, and the methods that came."""
    methods = []

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            methods.append(self.command)
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

        do_GET = do_POST = answer

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"127.0.0.1:{server.server_port}", methods
        server.shutdown()


def test_with_a_url_it_needs_nothing_that_windows_lacks_and_writes_utf8(server):
    done = as_on_windows(*HOOK, "--lang=ru", "--url", server.url, "--key", server.api_key)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "≤" in done.stdout.decode("utf-8")


@pytest.mark.parametrize("arguments", [HOOK, ("serve", "--port=0"), ("migrate",)], ids=str)
def test_without_a_url_windows_is_told_in_one_line_what_to_do(arguments):
    done = as_on_windows(*arguments)
    (line,) = done.stderr.decode().splitlines()
    assert (done.returncode, "--url" in line) == (2, True)


@pytest.mark.parametrize("status", [301, 302, 308])
def test_a_redirect_is_named_and_not_followed(status):
    with answering(status, {"Location": "/secure/v1/calculations/hook"}) as (url, methods):
        result = CliRunner().invoke(main, [*HOOK, "--json", "--url", url])
    assert (result.exit_code, len(methods)) == (2, 1)
    assert f"redirects to http://{url}/secure." in result.output


def test_an_unforeseen_error_is_2_and_not_the_1_of_a_design_that_fails():
    with answering(200, {}, json.dumps({"other": "service"}).encode()) as (url, _):
        result = CliRunner().invoke(main, [*HOOK, "--url", url])
    assert result.exit_code == 2
    assert "KeyError" in result.output


def test_a_login_in_netrc_does_not_replace_the_key(server, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("default login someone password other\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    with Client(server.url, server.api_key) as client:
        client.trust_env = True  # as it is for any host but this one
        client.proxies = {"no_proxy": "127.0.0.1"}
        assert client.get("/v1/calculations").status_code == 200
