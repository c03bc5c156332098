"""What a calculation's inputs are called in a sheet: by their paths, or by their labels."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from typing import Any

from polispast_calc.batch.references import REFERENCE
from polispast_calc.engine import Calculation, Release
from polispast_calc.engine.glossary import GIVEN, glossary_of
from polispast_calc.language import TRANSLATOR
from polispast_calc.request.paths import field_at
from polispast_calc.request.scalars import InputField, NumberField, OptionField
from polispast_calc.request.schema import ListField, ObjectField, SectionField, schema_of
from polispast_common.faults import Fault
from polispast_common.messages import LANGUAGES
from polispast_common.spelling import nearest_names, shorten
from polispast_common.spreadsheets.headings import Column, Target
from polispast_common.spreadsheets.labels import fold_heading, is_words, wording
from polispast_common.units import unit_of

_PATH = re.compile(r"[a-z][a-z0-9_.]*")
_ANSWER = re.compile(
    r"row|verdict|complete|not_checked|governing|utilisation|errors|warnings|release|engine"
    r"|(parts|results)\.[\w.]+"
)
_REFERENCES = ("reference", "заказ", "№ заказа", "номер заказа", "замовлення", "№ замовлення")
_ALSO_CALLED = {
    "duty": ("Режим", "Режим работы", "Группа режима", "Режим роботи", "Група режиму"),
    "duty_cycle_pct": ("ПВ", "ТВ"),
    "capacity_t": ("Capacity", "Г/п", "В/п"),
}


class InputVocabulary:
    def __init__(self, calculation: Calculation[Any], release: Release) -> None:
        self._calculation, self._release = calculation, release
        self.fields: dict[str, InputField] = {}
        """Those that headings were found to mean, by path."""

    def find(self, label: str) -> Target | None:
        if label.lower() in _REFERENCES:
            return Target(REFERENCE)
        path = _as_path(label)
        if self._is_input(path):
            return self._target(path)
        if _ANSWER.fullmatch(path):
            return Target(path)
        known = _labelled(self._calculation)
        paths = known.get(fold_heading(label), ())
        if not paths and is_words(label):
            paths = known.get(wording(label), ())
        if len(paths) > 1:
            raise Fault(
                shorten(label),
                "ambiguous_column",
                "Several inputs have this label: {paths}. Head the column with one of those.",
                paths=list(paths),
            )
        return self._target(paths[0]) if paths and self._is_input(paths[0]) else None

    def find_in_levels(self, levels: tuple[str, ...]) -> Column | None:
        """A section's name may stand over the names of its inputs."""
        path = ".".join(map(_as_path, levels))
        return Column(self._target(path)) if len(levels) > 1 and self._is_input(path) else None

    def unknown(self, heading: str) -> Fault:
        known = _labelled(self._calculation)
        nearest = nearest_names(heading, (key for key in known if isinstance(key, str)))
        if nearest and not _PATH.fullmatch(heading.lower()):
            return Fault(
                shorten(heading),
                "unknown_input",
                "There is no such input. The nearest are: {names}. Rename it, or say in `columns` "
                "which it is; null there leaves it out.",
                names=list(dict.fromkeys(path for key in nearest for path in known[key])),
            )
        try:
            field_at(self._calculation, self._release, _as_path(heading))
        except Fault as fault:
            is_path = _PATH.fullmatch(_as_path(heading))
            return fault if is_path else Fault(shorten(heading), fault.code, fault.message)
        return Fault(shorten(heading), "unknown_input", "There is no such input.")

    def _is_input(self, path: str) -> bool:
        if path not in self.fields and _PATH.fullmatch(path):
            if path.partition(".")[0] not in schema_of(self._calculation).members:
                return False
            try:
                self.fields[path] = field_at(self._calculation, self._release, path)
            except Fault:
                return False
        return path in self.fields

    def _target(self, path: str) -> Target:
        field = self.fields[path]
        field = field.item if isinstance(field, ListField) else field
        is_number = isinstance(field, NumberField) or (
            isinstance(field, OptionField) and bool(unit_of(path))
        )
        return Target(path, is_number)


def _as_path(heading: str) -> str:
    return heading.lower().replace(" ", "_")


@cache
def _labelled(calculation: Calculation[Any]) -> dict[Hashable, tuple[str, ...]]:
    """The paths that each label may mean. One at the top hides those in sections."""
    found: defaultdict[Hashable, dict[str, None]] = defaultdict(dict)
    for path, label in _labels(calculation, schema_of(calculation)):
        found[fold_heading(label)][path] = found[wording(label)][path] = None
    return {
        key: tuple(path for path in paths if "." not in path) or tuple(paths)
        for key, paths in found.items()
        if key
    }


def _labels(
    calculation: Calculation[Any], field: ObjectField, titles: tuple[str, ...] = ()
) -> Iterator[tuple[str, str]]:
    """Each input's path with each of its labels: alone, with its symbol, and after its section."""
    glossary = glossary_of(calculation)
    for name, member in field.members.items():
        if isinstance(member, SectionField):
            part = glossary.parts.get(name)
            for variant in member.variants.values():
                inner = (variant.section or member.section).calculation
                over = (glossary_of(inner).title, *([part.label] if part else []))
                for path, label in _labels(inner, variant, over):
                    is_own_part = path == f"{member.path}.{name}" and member.takes_designation
                    yield member.path if is_own_part else path, label
        elif not isinstance(member, ObjectField):
            term = glossary.term(name, GIVEN)
            yield from ((member.path, other) for other in _ALSO_CALLED.get(name, ()))
            for lang in LANGUAGES:
                label = TRANSLATOR(term.label, lang)
                spelt = (label, f"{label} {term.symbol}".strip())
                within = (f"{TRANSLATOR(title, lang)} {label}" for title in titles)
                yield from ((member.path, text) for text in (*spelt, *within))
