"""How large a file may be. Each limit is checked before memory is spent on what exceeds it."""

from polispast_common.problems import Problem

MEGABYTE = 2**20
MOST_UNPACKED_BYTES = 100 * MEGABYTE
MOST_ROWS = 100_000
MOST_CELLS = 4_000_000
MOST_AREAS = 300_000
"""Of merged cells."""
HEADER_WITHIN_ROWS = 50
LAST_ROW = 1_048_576
"""Of a spreadsheet, counting the empty ones."""


def too_many_rows(limit: int) -> Problem:
    return Problem(
        413,
        "too_many_rows",
        "The file has more than {limit} rows. Send it in parts.",
        limit=limit,
    )


def too_many_cells() -> Problem:
    return Problem(
        413,
        "too_many_cells",
        "The file has more than {limit} cells. Delete the rows and columns that are not needed.",
        limit=MOST_CELLS,
    )
