"""A row by its name as it is ordered, and an option by its label."""

from collections.abc import Sequence
from typing import Any, TypeVar

from polispast_calc.engine import Release, Row, per_release
from polispast_calc.engine.glossary import Glossary
from polispast_calc.language import TRANSLATOR
from polispast_calc.request.notices import tell
from polispast_common.designations import Designations, by_look
from polispast_common.messages import LANGUAGES
from polispast_common.notations import standard_number
from polispast_common.spelling import RAISED, stems

_R = TypeVar("_R", bound=Row)

_NAME = "name"


@per_release
def designations_of(release: Release, kind: type[Row]) -> Designations:
    rows = ({**row.columns, _NAME: name} for name, row in release.names(kind).items())
    return Designations(kind.table, rows, _NAME)


def row_named(release: Release, kind: type[_R], text: str, path: str) -> _R | None:
    """The answer tells of a name that says more than its row does, such as a climate version."""
    if row := release.names(kind).get(text):
        return row
    if RAISED.search(text):
        return None  # a footnote's mark would pass for a digit
    if row := release.find(kind, text):
        return row
    if not (found := designations_of(release, kind).match(text)):
        return row_named(release, kind.also_in, text, path) if kind.also_in else None
    if not found.is_same:
        tell("name_matched", found.told(text), path)
    return release.names(kind)[found.name]


def labels_of(glossary: Glossary | None, name: str, option: object) -> list[str]:
    """An option's label in each language, if it has one."""
    label = glossary.option(name, option) if glossary else None
    return [TRANSLATOR(label, lang) for lang in LANGUAGES] if label else []


def option_named(glossary: Glossary | None, name: str, options: Sequence[Any], text: str) -> Any:
    """The one option that has `text` as its label, or as its label's first words; else None."""
    said, look = stems(text), by_look(text)
    labels = {o: [stems(label) for label in labels_of(glossary, name, o)] for o in options}
    by_closeness = (
        [o for o in options if isinstance(o, str) and by_look(o) == look],
        [o for o in options if said and any(sorted(one) == sorted(said) for one in labels[o])],
        [o for o in options if said and any(one[: len(said)] == said for one in labels[o])],
        [o for o in options if _is_standard_without_year(look, o)],
    )
    meant = next(filter(None, by_closeness), [])
    return meant[0] if len(meant) == 1 else None


def _is_standard_without_year(look: str, option: object) -> bool:
    number = standard_number(option)
    return bool(number) and look in (number, by_look(str(option)).rpartition("-")[0])
