"""The API as a command calls it: in one language, with a refusal ending the command."""

import json
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any
from urllib.parse import quote

import click
import requests

from polispast_cli.connection import Client, connect, connection_options
from polispast_cli.refusal import CommandError
from polispast_cli.terminal import shown
from polispast_common.messages import LANGUAGES, N_, Translator

json_option = click.option("--json", "as_json", is_flag=True, help="Print the API's answer.")
release_option = click.option("--release", help="Use this catalog release, not the current one.")


class Api:
    def __init__(self, client: Client, lang: str | None) -> None:
        self._client = client
        self.lang = lang or "en"

    def call(self, method: str, *path: str, **options: Any) -> requests.Response:
        url = "/v1/" + "/".join(quote(part, safe="", errors="replace") for part in path)
        params = {"lang": self.lang, **options.pop("params", {})}
        response = self._client.request(method, url, params=params, **options)
        if not response.ok:
            raise CommandError(_refusal(response.json(), self.lang))
        return response


def connected(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` the API, in place of the options that say how to reach it."""

    @connection_options
    @click.option("--lang", type=click.Choice(LANGUAGES), help="The language of labels and faults.")
    @wraps(command)
    def run(
        url: str | None, key: str | None, data_dir: Path | None, lang: str | None, **options: Any
    ) -> None:
        with connect(url, key, data_dir) as client:
            command(Api(client, lang), **options)

    return run


def show(body: Any, as_json: bool, text: Callable[[Any], str]) -> None:
    click.echo(json.dumps(body, ensure_ascii=False, indent=2) if as_json else text(body))


def _refusal(problem: dict[str, Any], lang: str) -> str:
    if not problem.get("errors"):
        return shown(problem.get("detail", problem))
    lines = (f"{error['field']}: {error['message']}" for error in problem["errors"])
    heading = Translator()(N_("Invalid input"), lang)
    return "\n  ".join([heading, *(shown(line.removeprefix(": ")) for line in lines)])
