"""How a command reaches the API: at `--url`, or in its own process with no server to start."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urljoin, urlsplit

import click
import requests

from polispast_cli.refusal import CommandError
from polispast_cli.services import Services
from polispast_cli.storage import data_dir_option, prepared_database
from polispast_cli.terminal import shown
from polispast_common.settings import Settings, is_loopback

Command = TypeVar("Command", bound=Callable[..., Any])

_TIMEOUT_S = (10, 600)


class Client(requests.Session):
    """A session that takes paths for URLs, and sends the key: `client.get("/v1/reports")`."""

    def __init__(self, url: str, key: str | None = None) -> None:
        super().__init__()
        self.url = url.rstrip("/")
        self.trust_env = not is_loopback(urlsplit(url).hostname or "")  # a proxy has its own
        if key:
            self.headers["Authorization"] = f"Bearer {key}"
            self.auth = lambda request: request  # or a login in .netrc would replace the key

    def request(self, method: Any, url: Any, *args: Any, **options: Any) -> requests.Response:
        options.setdefault("timeout", _TIMEOUT_S)
        return super().request(method, self.url + url, *args, **options)


def connection_options(command: Command) -> Command:
    """Give a command the `url`, `key` and `data_dir` that `connect` takes."""
    url = click.option(
        "--url", envvar="POLISPAST_URL", show_envvar=True, help="Use the server at this address."
    )
    key = click.option(
        "--key", envvar="POLISPAST_KEY", show_envvar=True, help="The API or admin key for --url."
    )
    return url(key(data_dir_option(command)))


@contextmanager
def connect(url: str | None, key: str | None, data_dir: Path | None) -> Iterator[Client]:
    """Without a `url` the client has an admin's rights: whoever can open the data owns it."""
    with _remote(url, key) if url else _private(data_dir) as client:
        yield client


@contextmanager
def _remote(url: str, key: str | None) -> Iterator[Client]:
    if key and not (key.isascii() and key.isprintable()):
        raise CommandError("The key has characters that no key has. Check --key.")
    try:
        client = Client(url if "://" in url else f"http://{url}", key)
    except ValueError:
        raise CommandError(f"{url} is not an address. Check --url.") from None
    client.hooks["response"].append(_refuse_redirect)
    try:
        with client:
            yield client
    except requests.JSONDecodeError:
        raise CommandError(f"{url} does not answer as Polispast does. Check --url.") from None
    except requests.exceptions.SSLError as error:
        raise CommandError(f"No secure connection to {url}: {error}") from None
    except requests.RequestException:
        raise CommandError(f"No answer from {url}. Check --url, and that it runs.") from None


def _refuse_redirect(response: requests.Response, **_: Any) -> None:
    """requests would repeat a POST as a GET, and take that answer for the design's."""
    if response.is_redirect:
        target = urljoin(response.url, response.headers["Location"]).partition("/v1/")[0]
        raise CommandError(f"The server redirects to {shown(target)}. Check --url.")


@contextmanager
def _private(data_dir: Path | None) -> Iterator[Client]:
    settings = Settings.from_env()
    key = secrets.token_hex(32)
    with prepared_database(settings, data_dir, trust_folder=True) as database_url:
        settings = replace(
            settings,
            database_url=database_url,
            api_keys=(key,),
            admin_keys=(key,),
            log_level="error",
        )
        with closing(Services(settings)) as services, Client(services.private_url, key) as client:
            yield client
