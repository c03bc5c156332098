"""A note is written within the memory that its record's size foretells, or refused."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import ceil
from threading import BoundedSemaphore

from polispast_common.problems import Problem
from polispast_report.containment.allowance import RECORD_COST
from polispast_report.containment.renderer import Outgrown, Renderer
from polispast_report.containment.room import MOST_AT_ONCE, WORKERS_MB, Room
from polispast_report.record import Report
from polispast_report.store import Size

# The writing process's peak: megabytes for any note, and for each megabyte of the record.
_COSTS = {"pdf": (95, 195), "docx": (85, 40), "html": (45, 14), "dxf": (90, 8)}
_MARGIN = 1.15
_LIGHT = ("html", "dxf")
_LARGEST_LIGHT_MB = 2.5


class Notes:
    def __init__(self, room: Room) -> None:
        self._room = room
        self._renderer = Renderer()
        self._light = BoundedSemaphore(MOST_AT_ONCE)

    def write(
        self,
        size: Size,
        load: Callable[[], Report],
        format: str,
        write: Callable[[Report], bytes],
        share: float = 1,
    ) -> tuple[Report, bytes]:
        """The report and its document, which is at most that `share` of its full note."""
        if format in _LIGHT and size.megabytes <= _LARGEST_LIGHT_MB:
            with self._light:  # it leaves nothing behind, and need not wait for a PDF
                report = load()
                return report, write(report)
        base_mb, slope = _COSTS[format]
        record_mb, room_mb = RECORD_COST * size.megabytes, self._room.size_mb
        need_mb = base_mb + slope * share * size.megabytes + record_mb
        # One calculation cannot be split, so no estimate may refuse it.
        if need_mb <= room_mb or size.calculations == 1:
            for given_mb in sorted({min(_MARGIN * need_mb, room_mb), room_mb}):
                with self._room.reserved(given_mb), suppress(Outgrown):
                    report = load()
                    return report, self._renderer.run(partial(write, report), given_mb - record_mb)
            need_mb = max(need_mb, 1.5 * room_mb)
        fitting = int(size.calculations * (room_mb - base_mb) / (_MARGIN * (need_mb - base_mb)))
        raise _too_large(format, fitting, _MARGIN * need_mb + WORKERS_MB)


def _too_large(format: str, fitting: int, memory_mb: float) -> Problem:
    if fitting < 1:
        return Problem(
            413,
            "note_too_large",
            "As {format}, this note needs more memory than the server allows. Store each "
            "calculation as a report of its own, ask for detail=brief or for HTML, or have the "
            "administrator set POLISPAST_MEMORY={memory}g.",
            format=format.upper(),
            memory=ceil(memory_mb / 1024),
        )
    return Problem(
        413,
        "note_too_large",
        "As {format}, this note needs more memory than the server allows. Split the report into "
        "reports of at most {count} of its calculations each, or have the administrator set "
        "POLISPAST_MEMORY={memory}g.",
        format=format.upper(),
        count=fitting,
        memory=ceil(memory_mb / 1024),
    )
