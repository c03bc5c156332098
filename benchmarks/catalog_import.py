"""Time and memory of an import against its number of rows: python benchmarks/catalog_import.py

Each import goes over HTTP to a catalog service in a fresh process, on a fresh database. Memory is
how far the import raises that process's peak resident size.
"""

import multiprocessing
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg

from polispast_catalog.shipped import load_shipped
from polispast_cli.connection import Client
from polispast_cli.postgres import embedded_postgres
from polispast_cli.services import Services
from polispast_common.settings import Settings
from polispast_common.spreadsheets import write_csv, write_xlsx
from polispast_db.migrate import migrate

SIZES = (5_000, 50_000)
REPEATS = 3
KEY = "benchmark"
IMPORTS = "/v1/catalog/tables/ropes/imports"
HEADER = (
    "designation",
    "standard",
    "core",
    "diameter_mm",
    "grade_mpa",
    "wire_area_mm2",
    "mass_kg_m",
    "breaking_force_kn",
    "source",
)


def ropes(count: int) -> Iterator[tuple[str | float, ...]]:
    for number in range(count):
        diameter_mm = 4 + number % 500 / 10
        area_mm2 = round(0.38 * diameter_mm**2, 2)
        figures = (area_mm2, round(0.0098 * area_mm2, 4), round(1.45 * area_mm2, 1))
        yield (f"Канат-{number}", "ТУ 14-4", "fibre", diameter_mm, 1770, *figures, "Каталог")


def memory_mb(name: str) -> float:
    found = re.search(rf"{name}:\s+(\d+)", Path("/proc/self/status").read_text())
    assert found
    return int(found[1]) / 1024


def measure(url: str, file: bytes, count: int) -> tuple[float, float]:
    settings = Settings(database_url=url, admin_keys=(KEY,), log_level="error")
    client = Client(Services(settings).private_url, KEY)
    warm_up = write_csv(HEADER, ropes(1))
    client.post(IMPORTS, params={"dry_run": True}, data=warm_up).raise_for_status()
    Path("/proc/self/clear_refs").write_text("5")  # starts the peak afresh
    before, start = memory_mb("VmRSS"), time.perf_counter()
    answer = client.post(IMPORTS, data=file)
    seconds = time.perf_counter() - start
    assert answer.json().get("added") == count, answer.text
    return seconds, memory_mb("VmHWM") - before


def trial(postgres: str, file: bytes, count: int) -> tuple[float, float]:
    with psycopg.connect(postgres, autocommit=True) as db:
        db.execute("DROP DATABASE IF EXISTS trial WITH (FORCE)")
        db.execute("CREATE DATABASE trial")
    url = psycopg.conninfo.make_conninfo(postgres, dbname="trial")
    migrate(url)
    load_shipped(url)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(measure, url, file, count).result()


def main() -> None:
    print(f"format    rows  seconds      MB   (median of {REPEATS})")
    with TemporaryDirectory() as folder, embedded_postgres(Path(folder)) as postgres:
        for form in ("csv", "xlsx"):
            medians = []
            for count in SIZES:
                rows = ropes(count)
                file = (
                    write_csv(HEADER, rows, "ru")
                    if form == "csv"
                    else write_xlsx(HEADER, rows, "a")
                )
                trials = [trial(postgres, file, count) for _ in range(REPEATS)]
                seconds, megabytes = map(statistics.median, zip(*trials, strict=True))
                medians.append((seconds, megabytes))
                print(f"{form:6} {count:7} {seconds:8.2f} {megabytes:7.1f}")
            time_ratio, memory_ratio = (
                large / small for small, large in zip(*medians, strict=True)
            )
            print(f"{form:6}   ratio {time_ratio:8.1f} {memory_ratio:7.1f}")


if __name__ == "__main__":
    main()
