"""What one request may take: memory for the records that it holds, and work of calc's."""

import ctypes
from contextlib import ExitStack
from math import ceil

from polispast_common.faults import Fault
from polispast_common.problems import Problem
from polispast_report.containment.room import WORKERS_MB, Room
from polispast_report.store import LARGE_MB

RECORD_COST = 7
"""Megabytes of a worker's memory for each one of a record that it stores or reads."""
REPORT_SHEETS = 2_000_000
"""The variants that calc may try for all the calculations of one request."""


class Allowance:
    def __init__(self, room: Room) -> None:
        self._room = room
        self._turn: ExitStack | None = None
        self._gathered_mb, self._answers = 0.0, 0
        self._sheets, self._calculations = 0, 0

    def hold(self, record_mb: float) -> None:
        """Before a record is read. With a large one, the request takes its turn until it ends."""
        if record_mb > LARGE_MB:
            self._take_turn(RECORD_COST * record_mb)

    def gather(self, answer: bytes) -> None:
        """Before one more answer joins the record that is being made."""
        self._gathered_mb += len(answer) / 2**20
        if RECORD_COST * self._gathered_mb > self._room.size_mb and self._answers:
            raise Problem(
                413,
                "report_too_large",
                "This report needs more memory than the server allows. Store its first {count} "
                "calculations as one report and the rest apart, or have the administrator raise "
                "POLISPAST_MEMORY above {memory}g.",
                count=self._answers,
                memory=ceil((self._room.size_mb + WORKERS_MB) / 1024),
            )
        self._answers += 1
        if self._gathered_mb > LARGE_MB:
            self._take_turn(self._room.size_mb)  # its size is not known until it is whole

    def charge(self, sheets: int) -> None:
        """After each calculation, whether it was answered or refused."""
        self._sheets += sheets
        if self._sheets > REPORT_SHEETS:
            raise Fault(
                "calculations",
                "too_much_work",
                "Together they would try more than {sheets} variants. "
                "Send the first {count} calculations apart from the rest.",
                sheets=REPORT_SHEETS,
                count=self._calculations,
            )
        self._calculations += 1

    def close(self) -> None:
        if self._turn:
            _give_memory_back()
            self._turn.close()

    def _take_turn(self, need_mb: float) -> None:
        if not self._turn:
            turn = ExitStack()
            turn.enter_context(self._room.reserved(need_mb))
            self._turn = turn


def _give_memory_back() -> None:
    """glibc keeps what was freed, and the next turn may be another process's."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
