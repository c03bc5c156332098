"""A sheet's rows, with each merged value in every cell that it covers."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field

from polispast_common.spreadsheets.books.grid import Area, Line
from polispast_common.spreadsheets.limits import MOST_AREAS, MOST_CELLS, too_many_cells


@dataclass(frozen=True)
class Merges:
    """By a row's number, the columns whose cells are no cells of their own."""

    from_left: defaultdict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    from_above: defaultdict[int, set[int]] = field(default_factory=lambda: defaultdict(set))


def fill_merged(lines: list[Line], areas: list[Area], width: int) -> Merges:
    """Changes `lines`. Nothing is filled beyond `width`, nor in a row that is otherwise empty."""
    if len(areas) > MOST_AREAS:
        raise too_many_cells()
    merges, numbers, filled = Merges(), [number for number, _ in lines], 0
    for top, left, bottom, right in areas:
        covered = range(bisect_left(numbers, top), bisect_right(numbers, bottom))
        columns = range(left, min(right + 1, width))
        if not covered or not columns or numbers[covered[0]] != top:
            continue
        if (filled := filled + len(covered) * (len(columns) + 1)) > MOST_CELLS:
            raise too_many_cells()
        first = lines[covered[0]][1]
        value = first[left] if left < len(first) else None
        for number, cells in map(lines.__getitem__, covered):
            cells += [None] * (columns.stop - len(cells))
            cells[left : columns.stop] = [value] * len(columns)
            merges.from_left[number].update(columns[1:])
            if number > top:
                merges.from_above[number].update(columns)
    return merges
