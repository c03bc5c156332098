"""`make freeze`: write down what this version promises, just before it is released."""

import json
import shutil
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from polispast_cli.postgres import embedded_postgres
from tests.api.frozen import FOLDER, Released
from tests.api.item_keys import sample
from tests.api.names import public_names
from tests.api.openapi import examples
from tests.report.orders import HOIST, OVERLOADED_HOOK
from tests.servers import Server

ROPE = {
    "designation": "Завод-13-1770",
    "standard": "GOST 2688-80",
    "construction": "6x19 LK-R",
    "core": "fibre",
    "diameter_mm": 13,
    "grade_mpa": 1770,
    "wire_area_mm2": 61,
    "mass_kg_m": 0.6,
    "breaking_force_kn": 91.5,
    "source": "Сертификат № 118",
}


@click.command()
@click.option("--overwrite", is_flag=True, help="Only for a version that is not released yet.")
@click.option("--into", type=click.Path(path_type=Path), default=FOLDER, hidden=True)
def freeze(overwrite, into):
    """Write this version's OpenAPI document, public names, item keys and sample database."""
    name = version("polispast")
    target = Released(name, into).folder
    if target.exists() and not overwrite:
        raise click.ClickException(
            f"Version {name} is frozen already, and a released version's files never change. "
            "If it is not released yet, add --overwrite."
        )
    with TemporaryDirectory() as scratch, _new_server(Path(scratch)) as server:
        draft = Released(name, Path(scratch))
        draft.folder.mkdir()
        document = server.get("/v1/openapi.json").json()
        _write(draft.openapi, _as_lines(document, 3))
        _write(draft.names, "\n".join(sorted(public_names(server))))
        _write(draft.item_keys, _as_lines(sample(server, examples(document)), 3))
        _write(draft.contents, _as_lines(_fill(server, examples(document)), 3))
        draft.dump_from(server.database_url)
        shutil.copytree(draft.folder, target, dirs_exist_ok=True)
    click.echo(f"Wrote {target}")


@contextmanager
def _new_server(scratch):
    with TemporaryDirectory() as data, embedded_postgres(Path(data)) as url:
        server = Server(["--workers", 1], {"POLISPAST_DATABASE_URL": url}, scratch / "log")
        try:
            yield server
        finally:
            server.stop()


def _fill(server, inputs):
    """Import a rope and store two reports. Gives what a later version must find again."""
    imported = _json(server.admin.post("/v1/catalog/tables/ropes/imports", json=[ROPE]))
    hoist = HOIST | {"input": HOIST["input"] | {"rope": ROPE["designation"]}}
    others = [{"calculation": id, "input": inputs[id]} for id in ("jib-frame", "crane-stability")]
    title_block = {"designation": "КР.1042.00 РР", "organisation": "Крановый завод"}
    orders = [
        {"title": "Механизм подъёма", "title_block": title_block, "calculations": [hoist]},
        {"title": "Overloaded hook", "calculations": [OVERLOADED_HOOK, *others]},
    ]
    reports = []
    for number, order in enumerate(orders, 1042):
        order |= {"reference": str(number), "release": imported["release"]}
        headers = {"Idempotency-Key": f"{number}-1"}
        summary = _json(server.post("/v1/reports", json=order, headers=headers))
        record, bill = (_json(server.get(summary["links"][name])) for name in ("self", "bom_json"))
        kept = ("verdict", "governing", "input", "design", "results")
        reports.append(
            {
                "request": order,
                "headers": headers,
                "summary": summary,
                "answers": [{name: one[name] for name in kept} for one in record["calculations"]],
                "bill": [[item["role"], item["designation"]] for item in bill["items"]],
            }
        )
    return {
        "api_key": server.api_key,
        "imported": {"table": "ropes", "row": ROPE, "release": imported["release"]},
        "reports": reports,
    }


def _json(response):
    if not response.ok:
        raise click.ClickException(response.text)
    return response.json()


def _as_lines(value, depth):
    """JSON with a line for each member down to `depth`: short, and yet it can be searched."""
    if depth and value and isinstance(value, dict):
        members = (f"{json.dumps(n)}: {_as_lines(v, depth - 1)}" for n, v in value.items())
        return "{\n" + ",\n".join(members) + "\n}"
    if depth and value and isinstance(value, list):
        return "[\n" + ",\n".join(_as_lines(item, depth - 1) for item in value) + "\n]"
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _write(path, text):
    path.write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    freeze()
