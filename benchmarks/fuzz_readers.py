"""`python -m benchmarks.fuzz_readers SECONDS`: damaged files, numbers and names must be refused.

Anything but an answer or a refusal is printed with its seed, and so is any input that takes long.
"""

import re
import time
import traceback
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import count
from random import Random

import click

from polispast_catalog.declared import shipped_tables
from polispast_common.designations import Designations
from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem
from tests.calc.direct import answer
from tests.reading.sending import FILES, imported, items
from tests.reading.test_any_form import written
from tests.reading.test_layouts import STANDARD_ROPES
from tests.reading.workbooks import WRITERS, parts_of, zipped

SLOW_S = 3

_PIECES = (
    *"\"'\n\r\t;,.-/()[]{}*^%°²¹⁻·×№_ \u00a0\0\ud800",
    *("0", "1", "13", "1570", "1,250", "1e308", "9" * 30, "-1", "10³", "٣", "ГОСТ 2688-80", "У2"),
    *("кгс", "м", "мин", "л.с.", "т", "тыс", "не менее", "то же", "канат", "FEM", "M5", "Итого"),
    *("designation", "capacity_t", "duty", "Масса", "Диаметр", "Разрывное усилие", "Стандарт"),
)
_TABLES = ("brakes", "couplings", "ropes", "motors", "rules", "hooks", "steels", "gearboxes")
_VALUE = re.compile(rb'(?<=")[^"<>=]{1,20}(?=")|(?<=>)[^<>]{1,20}(?=<)|<[^<>]+>')


def _text(random: Random) -> str:
    pieces = random.choices(_PIECES, k=random.randint(1, 6))
    return "".join(pieces) * random.choice([1] * 20 + [40, 3000])


def _bytes(random: Random) -> bytes:
    return _text(random).encode(errors="replace")


def _damaged(random: Random, data: bytes) -> bytes:
    if data.startswith(b"PK") and random.random() < 0.9:
        parts = parts_of(data)
        path = random.choice([p for p in parts if re.search("sheet|content|styles|tring|book", p)])
        for _ in range(random.randint(1, 3)):
            spot = random.choice([*_VALUE.finditer(parts[path])] or [re.match(b"", b"")])
            new = random.choice([b"", b"0", b"-1", b"99999999", spot[0] * 2, _bytes(random)])
            parts[path] = parts[path][: spot.start()] + new + parts[path][spot.end() :]
        return zipped(parts)
    changed = bytearray(data)
    for _ in range(random.randint(1, 6)):
        at = random.randrange(len(changed))
        if data.startswith((b"PK", b"\xd0\xcf")):
            changed[at] = random.choice([0, 1, 0x7F, 0xFF, random.randrange(256)])
        else:
            changed[at : at + random.randint(0, 3)] = _bytes(random)
    return bytes(changed)


@cache
def _samples() -> list[bytes]:
    files = [path.read_bytes() for path in sorted(FILES.iterdir()) if path.suffix != ".json"]
    return [*files, *[STANDARD_ROPES.encode()] * 4]


def damaged_file(random: Random) -> None:
    _send(random, _damaged(random, random.choice([random.choice(_samples()), written(random)])))


def odd_table(random: Random) -> None:
    def cell() -> str | None:
        return random.choice([None, random.choice(_PIECES[-7:]), _text(random)[:200]])

    rows = [[cell() for _ in range(random.randint(1, 5))] for _ in range(random.randint(1, 6))]
    rows = [[c and re.sub("[\0\ud800]", "", c) for c in row] for row in rows]
    merged = random.sample(["A1:B1", "C1:C2", "A2:A4", "B3:E3", "D1:E2"], random.randint(0, 3))
    _send(random, random.choice(WRITERS)(rows, merged))


def _send(random: Random, file: bytes) -> None:
    columns = random.choice([{}, {"*": None}, {_text(random): random.choice(_PIECES[-7:])}])
    with suppress(Fault, Faults, Problem):
        imported(random.choice(_TABLES[:3] * 3 + _TABLES), file, columns=columns)
    items(file, "hook", columns=columns)


def typed_input(random: Random) -> None:
    name = random.choice(["capacity_t", "duty", "hook", "steel", "load_factor", "thread"])
    answer("hook", {"capacity_t": 5, "duty": "M5", name: _text(random)})


@cache
def _names(table: str) -> Designations:
    return Designations(table, shipped_tables()[table].rows)


def typed_name(random: Random) -> None:
    names, text = _names(random.choice(_TABLES)), _text(random)
    names.match(text)
    names.nearest(text)


KINDS: tuple[Callable[[Random], None], ...] = (damaged_file, odd_table, typed_input, typed_name)


@click.command()
@click.argument("seconds", type=float)
@click.option("--first-seed", default=0)
def main(seconds: float, first_seed: int) -> None:
    """Try inputs for this much CPU time."""
    tried: Counter[str] = Counter()
    for seed in count(first_seed):
        if (start := time.process_time()) > seconds:
            break
        kind = KINDS[seed % len(KINDS)]
        tried[kind.__name__] += 1
        try:
            with suppress(Fault, Faults, Problem):
                kind(Random(seed))
        except Exception:
            tried["errors"] += 1
            click.echo(f"seed {seed}: {traceback.format_exc(-2)}")
        if time.process_time() - start > SLOW_S:
            tried["slow"] += 1
            click.echo(f"seed {seed} is slow")
    click.echo(dict(tried))
    raise SystemExit(bool(tried["errors"] or tried["slow"]))


if __name__ == "__main__":
    main()
