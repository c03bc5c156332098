"""What tables and columns are called for people, in English."""

from polispast_catalog.labels.columns import IN_TABLE, LABELS
from polispast_catalog.labels.tables import TITLES


def table_title(table: str) -> str:
    return TITLES.get(table, table)


def column_label(table: str, column: str) -> str:
    return IN_TABLE.get(f"{table}.{column}") or LABELS.get(column, column)
