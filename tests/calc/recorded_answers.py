"""What 0.1.0 answered, on its own release, to every case and some hundred varied inputs."""

import json
import lzma
from functools import cache
from pathlib import Path

from polispast_calc.engine import Release
from tests.calc.direct import release, sections

FOLDER = Path(__file__).parent / "recorded"
BILL_FIELDS = ("kind", "role", "designation", "standard", "material", "quantity", "unit", "mass_kg")


@cache
def recorded(name):
    return json.loads(lzma.decompress((FOLDER / f"{name}-0.1.0.json.xz").read_bytes()))


@cache
def first_release():
    """As the service holds it: the rules that it lacks come from the shipped release."""
    return Release(recorded("release"), release())


def essence(body):
    """An answer without its wording."""
    return {
        **{name: body[name] for name in ("verdict", "governing", "design", "overrides")},
        "warnings": sorted({warning["code"] for warning in body["warnings"]}),
        "bill": [[line[name] for name in BILL_FIELDS] for line in body["bill"]],
        "sections": {
            prefix: {
                "results": section["results"],
                "parts": {role: part["designation"] for role, part in section["parts"].items()},
                "checks": {
                    name: [check["value"], check["relation"], check["limit"], check["passed"]]
                    for name, check in section["checks"].items()
                },
            }
            for prefix, section in sections(body)
        },
    }
