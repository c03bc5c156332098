"""Which column a heading means, and whether the unit that it states is the column's."""

import re
from collections.abc import Mapping
from functools import cache

from polispast_catalog.language import TRANSLATOR
from polispast_catalog.model import Column, Table
from polispast_common.faults import Fault, Faults
from polispast_common.messages import LANGUAGES, Message
from polispast_common.spelling import fold_designation, nearest_names, shorten
from polispast_common.units import UNITS
from polispast_db.wording import column_label

_WITH_UNIT = (
    re.compile(r"(.+?)[ ,]*[(\[]([^()\[\]]+)[)\]]"),
    re.compile(r"(.+), ?([^,]+)"),
    re.compile(r"(.+)[ _]([^ _]+)"),
)
# Any other unknown column is refused, since it may be a misspelt one that the user relies on.
_PASSED_OVER = re.compile(
    r"(№|#|No\.?)( ?[пз][/.] ?п\.?)?|(note|remark|comment)s?|примечани[ея]|комментари[йи]"
    r"|прим\.|примітк[аи]|коментарі?",
    re.IGNORECASE,
)
_ALSO_WRITTEN = {
    "rpm": ("1/min", "min-1", "r/min", "1/мин", "мин-1", "1/хв", "хв-1"),
    "MPa": ("N/mm2", "Н/мм2"),
    "°": ("deg", "град"),
}
_FOREIGN_UNITS = (
    "kgf tf daN MN lbf lb in cm g hp bar GPa kPa kN·m N·mm kgf·m kgf/mm2 kg/km kg/100m kg/1000m "
    "cm2 cm4 кгс тс даН МН см г л.с. бар ГПа кПа кН·м Н·мм кгс·м кгс/мм2 кг/км кг/100м кг/1000м "
    "см2 см4"
)


class Headings:
    """The headings that one table answers to: its names, its labels and the user's mapping."""

    def __init__(self, table: Table, mapping: Mapping[str, str | None]) -> None:
        self._table = table
        self._known: dict[str, Column | None] = {
            _fold(column_label(table.name, column.name, lang)): column
            for column in table.columns
            for lang in LANGUAGES
        }
        self._known |= {_fold(column.name): column for column in table.columns}
        faults = [
            self._unknown("columns", name)
            for name in mapping.values()
            if name and _fold(name) not in self._known
        ]
        if faults:
            raise Faults(faults)
        self._mapped = {
            _fold(heading): self._known[_fold(name)] if name else None
            for heading, name in mapping.items()
        }
        self._known |= self._mapped

    def knows(self, heading: str) -> bool:
        return self._match(heading) is not None

    def column(self, heading: str) -> Column | None:
        """The column that `heading` means; None for one to leave out."""
        match = self._match(heading)
        if match is None and _PASSED_OVER.fullmatch(heading):
            return None
        if match is None:
            raise self._unknown(shorten(heading), heading)
        column, unit = match
        if column and unit:
            check_unit(column, unit)
        return column

    def _match(self, heading: str) -> tuple[Column | None, str] | None:
        heading = shorten(heading.strip(), 200).rstrip("*: ")
        splits = [match.groups() for form in _WITH_UNIT if (match := form.fullmatch(heading))]
        with_units = [(label, unit) for label, unit in splits if is_unit(unit)]
        if (folded := _fold(heading)) in self._mapped:
            return self._mapped[folded], with_units[0][1] if with_units else ""
        for label, unit in [(heading, ""), *with_units]:
            if _fold(label) in self._known:
                return self._known[_fold(label)], unit
        return None

    def _unknown(self, field: str, heading: str) -> Fault:
        names = {column.name: column.name for column in self._table.columns}
        names |= {fold: column.name for fold, column in self._known.items() if column}
        nearest = dict.fromkeys(names[name] for name in nearest_names(heading, names))
        return Fault(
            field,
            "unknown_column",
            "The table has no column “{name}”. The nearest are: {names}. Rename it, or say in "
            "`columns` which it is; null there leaves it out.",
            name=shorten(heading),
            names=list(nearest or self._table.column),
        )


def is_unit(text: str) -> bool:
    return _fold_unit(text) in _all_units()


def check_unit(column: Column, unit: str) -> None:
    if column.unit and _fold_unit(unit) in _spellings(column.unit):
        return
    if not column.unit:
        # Plain numbers, such as a rule's value, may each have a unit of their own.
        if unit.strip() != "%":
            return
        text = Message("The file gives this column in %. Give it as a plain number: 0.96 for 96 %.")
    else:
        text = Message(
            "The file gives this column in “{given}”, and the table holds it in {unit}. "
            "Convert the figures.",
            given=shorten(unit),
            unit=Message(column.unit),
        )
    raise Fault(column.name, "wrong_unit", text)


def _fold(heading: str) -> str:
    return fold_designation(heading.rstrip("*: ").replace("’", "'").replace("ʼ", "'"))


def _fold_unit(unit: str) -> str:
    return fold_designation(re.sub(r"[·⋅∙•*×.^()\[\]]", "", unit))


@cache
def _spellings(unit: str) -> frozenset[str]:
    suffixes = [suffix for suffix, symbol in UNITS.items() if symbol == unit]
    translated = [TRANSLATOR(unit, lang) for lang in LANGUAGES]
    return frozenset(map(_fold_unit, (*translated, *suffixes, *_ALSO_WRITTEN.get(unit, ()))))


@cache
def _all_units() -> frozenset[str]:
    foreign = frozenset(map(_fold_unit, _FOREIGN_UNITS.split()))
    return foreign.union(*map(_spellings, UNITS.values()))
