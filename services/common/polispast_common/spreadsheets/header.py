"""Finding the header among a sheet's first rows. It may be several rows deep."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Self

from polispast_common.spreadsheets.books.grid import Line
from polispast_common.spreadsheets.cells import Cell, Struck
from polispast_common.spreadsheets.limits import HEADER_WITHIN_ROWS
from polispast_common.spreadsheets.merging import Merges

IsHeading = Callable[[str], bool]

DEEPEST = 4
WIDEST = 500
_LONGEST = 200
_TOPS_TRIED = 8


class Heading(str):
    """The texts that stand over a column, from the top down, joined by strokes."""

    levels: tuple[str, ...]
    borrowed: frozenset[str]
    """Those that stand further left, over what is taken to be this column's group."""

    def __new__(cls, levels: Sequence[str], borrowed: frozenset[str] = frozenset()) -> Self:
        heading = super().__new__(cls, " / ".join(levels))
        heading.levels, heading.borrowed = tuple(levels), borrowed
        return heading


class Header(NamedTuple):
    known: int = 0
    """How many of its headings are."""
    top: int = 0
    bottom: int = 0
    """Places in the list of rows that it was found in."""


def find_header(lines: list[Line], merges: Merges, is_heading: IsHeading) -> Header:
    """The rows that give the most known headings; of those, the fewest and then the first."""

    def scored(top: int, bottom: int) -> Header:
        found = {h for h in headings(lines[top : bottom + 1], merges, WIDEST) if len(h) > 0}
        return Header(sum(len(h) <= 2 * _LONGEST and is_heading(h) for h in found), top, bottom)

    def splits_cells(index: int) -> bool:
        return index < len(lines) and bool(merges.from_above.get(lines[index][0]))

    tops = [index for index, (number, _) in enumerate(lines) if number <= HEADER_WITHIN_ROWS]
    best = max((scored(top, top) for top in tops), key=lambda h: h.known, default=Header())
    anchors = [best.top] if best.known else tops[:_TOPS_TRIED]
    spans = sorted(
        {span for anchor in anchors for span in _spans(lines, anchor)},
        key=lambda span: (span[1] - span[0], span[0]),
    )
    whole = (scored(*s) for s in spans if not splits_cells(s[0]) and not splits_cells(s[1] + 1))
    deep = max(whole, key=lambda header: header.known, default=Header())
    return deep if deep.known and deep.known + 1 >= best.known else best


def _spans(lines: list[Line], anchor: int) -> Iterator[tuple[int, int]]:
    for top in range(max(anchor - DEEPEST + 1, 0), anchor + 1):
        for bottom in range(anchor, min(top + DEEPEST, len(lines))):
            if lines[bottom][0] - lines[top][0] == bottom - top:
                yield top, bottom


def headings(lines: list[Line], merges: Merges, most: int | None = None) -> list[Heading]:
    """A heading for each column under these rows; an empty one where there is none."""
    rows = [[text_of(cell) for cell in cells[:most]] for _, cells in lines]
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    continued = [merges.from_left.get(number, ()) for number, _ in lines]
    found, left = [], [""] * len(rows)
    for index, texts in enumerate(map(list, zip(*rows, strict=True))):
        if not any(text and index not in c for text, c in zip(texts, continued, strict=True)):
            texts = [""] * len(rows)
        # CSV has no merged cells: a group's heading stands over its first column alone.
        borrowed = {
            depth: left[depth]
            for depth, text in enumerate(texts)
            if not (text or texts[0]) and any(texts[depth + 1 :]) and any(left[depth + 1 :])
        }
        left = [borrowed.get(depth, text) for depth, text in enumerate(texts)]
        found.append(Heading([*filter(None, dict.fromkeys(left))], frozenset(borrowed.values())))
    return found


def text_of(cell: Cell) -> str:
    if cell is None:
        return ""
    # A heading that is struck out must not pass for the column's.
    return f"~{cell}~" if isinstance(cell, Struck) else " ".join(str(cell)[:1000].split())
