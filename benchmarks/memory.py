"""A calc worker's memory, after it has been used in every way."""

from collections.abc import Iterator

from benchmarks.servers import Servers
from benchmarks.sweep import SWEEP, TEN_TONNES, varied
from benchmarks.table import Row, number
from polispast_common.messages import LANGUAGES
from polispast_common.spreadsheets import write_csv, write_xlsx

_PATH = "/v1/calculations"
_MOST_MB = 120


def memory(servers: Servers) -> Iterator[Row]:
    with servers.calc() as calc:
        client, fresh_mb = calc.client, calc.peak_mb()
        client.hooks["response"].append(lambda response, **_: response.raise_for_status())
        client.get("/openapi.json")
        for item in client.get(_PATH).json()["items"]:
            path = f"{_PATH}/{item['id']}"
            example = client.get(path).json()["example"]
            for lang in LANGUAGES:
                client.post(path, json=example, params={"trace": "true", "lang": lang})
        client.post(f"{_PATH}/hoist/limit", json={"input": TEN_TONNES, "vary": "capacity_t"})
        client.post(f"{_PATH}/hoist/alternatives", json=TEN_TONNES)

        batch, header = f"{_PATH}/hoist/batch", list(SWEEP[0])
        inputs = varied(SWEEP, 10_000)
        rows = [list(one.values()) for one in inputs]
        client.post(batch, json={"inputs": inputs[::50]})
        client.post(batch, data=write_csv(header, rows[::50]), params={"format": "csv"})
        client.post(batch, data=write_xlsx(header, rows, "hoists"), params={"format": "xlsx"})
        client.get("/metrics")
        peak_mb = calc.peak_mb()
    yield Row(
        "A calc worker's peak memory, after every kind of use",
        f"{number(peak_mb)} MB",
        f"just started: {number(fresh_mb)} MB",
        target=f"under {_MOST_MB} MB",
        met=peak_mb < _MOST_MB,
    )
