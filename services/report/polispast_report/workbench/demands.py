"""What a stored report was asked for, in a line for the list of reports."""

from functools import lru_cache

from polispast_report.document.wording import Wording
from polispast_report.workbench import api, visitor
from polispast_report.workbench.api import Json

_FIGURES = 4
_MOST_CALCULATIONS = 3
"""A report of more is too large to be read for one line."""


def demand_of(summary: Json) -> list[tuple[str, str]]:
    """The label and the value of the first inputs of its first calculation."""
    if len(summary["calculations"]) > _MOST_CALCULATIONS:
        return []
    return _read(summary["id"], visitor.language())


@lru_cache(maxsize=2048)
def _read(report_id: str, lang: str) -> list[tuple[str, str]]:
    """A record never changes, and whoever has been shown its summary may read it."""
    answer = api.get(f"/v1/reports/{report_id}")["calculations"][0]
    say = Wording(answer, lang)
    own = [one for one in answer["given"] if "." not in one["field"] and "columns" not in one]
    return [(say.label(one), say.value(one, 6)) for one in own if not one["override"]][:_FIGURES]
