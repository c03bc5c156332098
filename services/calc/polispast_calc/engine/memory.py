"""What came of each section within one request, by its inputs."""

from collections.abc import Hashable
from typing import Any

from polispast_calc.engine.wiring import Wired

Outcomes = list[Any]


class Memory:
    """Most sections are run once, so the first run of each gets its key only if a second comes."""

    __slots__ = ("_by_inputs", "_first")

    def __init__(self) -> None:
        self._first: dict[object, tuple[Wired, bool, Outcomes] | None] = {}
        self._by_inputs: dict[Hashable, Outcomes] = {}

    def of(self, wired: Wired, traced: bool) -> Outcomes:
        """What came of the runs before with these inputs. The caller adds that of its own."""
        section = wired[0].declared
        if section not in self._first:
            outcomes: Outcomes = []
            self._first[section] = wired, traced, outcomes
            return outcomes
        if first := self._first[section]:
            self._by_inputs[_key(first[0], first[1])] = first[2]
            self._first[section] = None
        return self._by_inputs.setdefault(_key(wired, traced), [])

    def clear(self) -> None:
        self._first.clear()
        self._by_inputs.clear()


def _key(wired: Wired, traced: bool) -> Hashable:
    section, values, below, supplied = wired
    key = (section.declared, section.sets, traced, *values, *values.values(), *supplied)
    if below:
        return key, *[(name, *offered.items()) for name, offered in below.items()]
    return key
