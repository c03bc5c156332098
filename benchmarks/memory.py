"""The memory of a calc worker that is used in every way, and of the report service."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread

import psutil

from benchmarks.servers import Servers
from benchmarks.sweep import SWEEP, TEN_TONNES, varied
from benchmarks.table import Row, number
from polispast_common.messages import LANGUAGES
from polispast_common.spreadsheets import write_csv, write_xlsx

_PATH = "/v1/calculations"
_MOST_MB = 140
_NOTES = 20
_MOST_GROWTH_MB = 100
_FORMATS = ("pdf", "docx", "html")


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
        uprated = client.post(f"{_PATH}/hoist", json=TEN_TONNES).json()["design"] | {
            "capacity_t": 12.5
        }
        client.post(f"{_PATH}/hoist/limit", json={"input": TEN_TONNES, "vary": "capacity_t"})
        client.post(f"{_PATH}/hoist/repair", json={"input": uprated})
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


def rendering(servers: Servers) -> Iterator[Row]:
    """Every hoist differs, since Typst would find a repeated one in its cache."""
    hoists = [{"calculation": "hoist", "input": one} for one in varied([TEN_TONNES], _NOTES)]
    with servers.report(servers.new_database()) as report:
        client, sizes_mb = report.client, []
        for hoist in hoists:
            links = client.post("/v1/reports", json={"calculations": [hoist]}).json()["links"]
            client.get(links["pdf"], params={"lang": "ru"}).raise_for_status()
            sizes_mb.append(report.worker.memory_info().rss / 1e6)
        growth_mb = max(sizes_mb) - sizes_mb[0]
        yield Row(
            f"A report worker's memory after {_NOTES} different PDFs",
            f"{number(sizes_mb[-1])} MB",
            f"after the first: {number(sizes_mb[0])} MB",
            target=f"within {_MOST_GROWTH_MB} MB",
            met=growth_mb < _MOST_GROWTH_MB,
        )
        with watching(report.worker.parent()) as seen_mb:
            links = client.post("/v1/reports", json={"calculations": hoists}).json()["links"]
            answers = {name: client.get(links[name], params={"lang": "ru"}) for name in _FORMATS}
    told = {200: "rendered", 413: "refused"}
    outcomes = (f"{name.upper()} {told[one.status_code]}" for name, one in answers.items())
    yield Row(
        f"The report service's peak memory over a report of {_NOTES} hoists and its notes",
        f"{number(max(seen_mb))} MB; {', '.join(outcomes)}",
        target="under 1 GB",
        met=max(seen_mb) < 1000,
    )


@contextmanager
def watching(master: psutil.Process, shared_once: bool = False) -> Iterator[list[float]]:
    """The resident sizes of all its processes, summed. Shared pages count in each, or once."""
    seen_mb, done = [], Event()

    def watch() -> None:
        while not done.wait(0.02):
            with suppress(psutil.NoSuchProcess):
                family = [master, *master.children(recursive=True)]
                sizes = (
                    one.memory_full_info().pss if shared_once else one.memory_info().rss
                    for one in family
                )
                seen_mb.append(sum(sizes) / 1e6)

    watcher = Thread(target=watch)
    watcher.start()
    try:
        yield seen_mb
    finally:
        done.set()
        watcher.join()
