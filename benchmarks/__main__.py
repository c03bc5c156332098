"""`python -m benchmarks`: runs the benchmarks, and prints the table of docs/performance.md."""

import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import batches, catalog_import, documents, memory, searches, table, throughput
from benchmarks.servers import Servers

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        throughput.rope,
        throughput.hoist,
        documents.note,
        batches.batch,
        searches.alternatives,
        searches.catalog,
        searches.unsatisfiable,
        memory.memory,
        searches.saving,
        documents.documents,
        catalog_import.imports,
    )
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
@click.option("--write", is_flag=True, help="Put the table in docs/performance.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Run the named benchmarks, or all. Leave the machine idle meanwhile."""
    if write and names:
        raise click.UsageError("The page holds one whole run. Give --write without names.")
    rows = []
    with TemporaryDirectory(prefix="polispast-bench-") as folder, ExitStack() as stack:
        servers = Servers(Path(folder), stack)
        for name in names or BENCHMARKS:
            click.echo(f"{name}… ", nl=False, err=True)
            start = time.monotonic()
            rows += BENCHMARKS[name](servers)
            click.echo(f"{time.monotonic() - start:.0f} s", err=True)
    figures = table.markdown(rows)
    click.echo(figures)
    if write:
        table.write_page(figures)


if __name__ == "__main__":
    main()
