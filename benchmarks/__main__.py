"""`python -m benchmarks`: runs the benchmarks, and prints the table of docs/performance.md."""

from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import (
    batches,
    catalog_import,
    cranes,
    documents,
    drives,
    machines,
    memory,
    oversize,
    report_lists,
    searches,
    table,
    throughput,
)
from benchmarks.servers import Servers

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        throughput.rope,
        throughput.hoist,
        documents.note,
        batches.batch,
        batches.crane_batch,
        searches.alternatives,
        searches.repairs,
        searches.catalog,
        searches.unsatisfiable,
        machines.hoist_range,
        cranes.crane,
        cranes.crane_note,
        cranes.crane_range,
        drives.drive,
        drives.drive_range,
        memory.memory,
        memory.rendering,
        searches.saving,
        documents.documents,
        catalog_import.imports,
        oversize.oversize,
        report_lists.lists,
    )
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
@click.option("--write", is_flag=True, help="Put the table in docs/performance.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Run the named benchmarks, or all. Leave the machine idle meanwhile."""
    if write and names:
        raise click.UsageError("The page holds one whole run. Give --write without names.")
    printed = []
    with TemporaryDirectory(prefix="polispast-bench-") as folder, ExitStack() as stack:
        servers = Servers(Path(folder), stack)
        rows = (row for name in names or BENCHMARKS for row in BENCHMARKS[name](servers))
        for line in table.lines(rows):
            click.echo(line)
            printed.append(line)
    if write:
        table.write_page("\n".join(printed))


if __name__ == "__main__":
    main()
