"""An import of ropes over HTTP into Postgres, against one a tenth of its size."""

import time
from collections.abc import Iterator

from benchmarks.servers import Servers
from benchmarks.table import Row, duration, number
from polispast_common.spreadsheets import write_csv, write_xlsx

_IMPORTS = "/v1/catalog/tables/ropes/imports"
_WRITERS = {
    "CSV": lambda *table: write_csv(*table, "ru"),
    "XLSX": lambda *table: write_xlsx(*table, "ropes"),
}
_HEADER = (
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


def imports(servers: Servers) -> Iterator[Row]:
    for form in _WRITERS:
        small_s, small_mb = _measure(servers, form, 5000)
        large_s, large_mb = _measure(servers, form, 50_000)
        yield Row(
            f"Import of 50 000 ropes from {form}",
            f"{duration(large_s)}, peak {number(large_mb)} MB",
            f"of 5 000: {duration(small_s)}, peak {number(small_mb)} MB",
            number(large_s / small_s),
        )


def _measure(servers: Servers, form: str, count: int) -> tuple[float, float]:
    warm_up, file = (_WRITERS[form](_HEADER, _ropes(rows)) for rows in (1, count))
    with servers.catalog() as catalog:
        catalog.client.post(_IMPORTS, params={"dry_run": True}, data=warm_up).raise_for_status()
        start = time.perf_counter()
        answer = catalog.client.post(_IMPORTS, data=file)
        seconds = time.perf_counter() - start
        assert answer.json().get("added") == count, answer.text
        return seconds, catalog.peak_mb()


def _ropes(count: int) -> Iterator[tuple[str | float, ...]]:
    for index in range(count):
        diameter_mm = 4 + index % 500 / 10
        area_mm2 = round(0.38 * diameter_mm**2, 2)
        figures = (area_mm2, round(0.0098 * area_mm2, 4), round(1.45 * area_mm2, 1))
        yield (f"Канат-{index}", "ТУ 14-4", "fibre", diameter_mm, 1770, *figures, "Каталог")
