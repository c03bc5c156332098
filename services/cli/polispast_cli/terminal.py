"""Text laid out for a terminal."""

from collections.abc import Sequence


def shown(value: object) -> str:
    """Users' text cannot move the cursor or change colours."""
    return "—" if value is None else "".join(c if c.isprintable() else " " for c in str(value))


def aligned(rows: Sequence[Sequence[object]], indent: str = "") -> str:
    texts = [[shown(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return "\n".join(indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in texts)
