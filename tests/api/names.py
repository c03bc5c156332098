"""The public names that the OpenAPI document does not hold, each as a line of text."""

import ast
import re
from pathlib import Path

import click

from polispast_cli.main import main
from polispast_common.settings import Settings

ROOT = Path(__file__).parents[2]


def public_names(server):
    found = (
        *_calculations(server),
        *_catalog(server),
        *_command(main, "polispast"),
        *_variables(),
        *(f"problem {code}" for code in problem_codes()),
    )
    return set(found)


def broken_names(old, new):
    """Those that are gone, and what an old command now demands."""
    demands = (name.partition(" requires ") for name in new - old)
    return sorted(
        [f"{name}: removed" for name in old - new if " requires " not in name]
        + ["".join(parts) for parts in demands if parts[1] and parts[0] in old]
    )


def problem_codes():
    """The `code` of each refusal that the services or the gateway can give."""
    gateway = (ROOT / "deploy/gateway/problems.conf.template").read_text(encoding="utf-8")
    codes = set(re.findall(r"^ +\d{3} ([a-z_]+);", gateway, re.MULTILINE))
    for path in (ROOT / "services").rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        if "Problem(" in source and "workbench" not in path.parts:
            for node in ast.walk(ast.parse(source)):
                match node:
                    case ast.Call(ast.Name("Problem"), [_, ast.Constant(code), *_]):
                        codes.add(code)
    # These are not written out where they are raised.
    return codes | {"invalid_input", "calc_unavailable"}


def _calculations(server):
    kinds = {"checks": "check", "parts": "part", "sections": "section"}
    kinds |= {"subsection_checks": "subsection check", "subsection_results": "subsection result"}
    for item in server.get("/v1/calculations").json()["items"]:
        path, prefix = f"/v1/calculations/{item['id']}", f"calculation {item['id']}"
        described = server.get(path).json()
        yield from (f"{prefix} {kinds[key]} {name}" for key in kinds for name in described[key])
        yield from (f"{prefix} input {option}" for option in _options(described["input"]))
        traced = server.post(path, params="trace=true", json=described["example"]).json()
        yield from (f"{prefix} bill role {line['role']}" for line in traced["bill"])


def _options(schema):
    """Some come from the catalog, and so are not in the document. Parts come and go, though."""
    for name, member in schema["properties"].items():
        if "x-table" not in member or member["x-table"] == "duty_groups":
            yield from (f"{name}={option}" for option in member.get("enum", []))


def _catalog(server):
    tables = server.get("/v1/catalog/releases/current").json()["tables"]
    for name, table in tables.items():
        yield from (f"table {name} column {column['name']}" for column in table["columns"])
    yield from (f"rule {row['rule']}" for row in tables["rules"]["rows"])


def _command(command, path):
    yield path
    arguments = [one for one in command.params if isinstance(one, click.Argument)]
    for parameter in command.params:
        if parameter in arguments:
            flags = [f"argument {arguments.index(parameter) + 1}"]
        else:
            flags = [*parameter.opts, *parameter.secondary_opts]
        yield from (f"{path} {flag}" for flag in flags)
        for choice in getattr(parameter.type, "choices", ()):
            yield from (f"{path} {flag}={choice}" for flag in flags)
        if parameter.required:
            yield f"{path} requires {max(flags, key=len)}"
        if parameter.envvar:
            yield f"variable {parameter.envvar}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from _command(inner, f"{path} {name}")


def _variables():
    """Those that are read, not those that are merely mentioned."""
    read = []

    class Noting(dict):
        def get(self, name, default=None):
            read.append(name)
            return default

    Settings.from_env(Noting())
    compose = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")
    return [f"variable {name}" for name in (*read, *re.findall(r"\$\{(POLISPAST_\w+)", compose))]
