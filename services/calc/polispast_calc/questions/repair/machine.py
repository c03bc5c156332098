"""An existing machine: which of its inputs are parts and sizes, and how it does with others."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from polispast_calc.answer import summary
from polispast_calc.answer.build import work_out
from polispast_calc.answer.design import design_of, plain
from polispast_calc.engine import Calculation, Refusal, Release, Section, Sheet, per_release
from polispast_calc.engine.inputs import REQUIRED, declarations
from polispast_calc.engine.refusal import ReleaseLacks
from polispast_calc.engine.sheet import MUST_PASS, NO_CEILING, Outdone, Standing
from polispast_calc.request.schema import read_input
from polispast_common.faults import Faults
from polispast_common.units import unit_suffix

Values = dict[str, Any]
"""An input by dotted paths. A part of one's own, or a list, is one value; a section is `{}`."""

_SIZE_UNITS = ("", "mm", "m", "mm2", "deg", "n", "nm", "kg")
"""Of dimensions, counts and settings. A design holds speeds too, but they are the demand."""
_SCOPE = "scope"


class Trial(NamedTuple):
    design: Values
    """Empty if the input was refused."""
    failed: list[str]
    standing: Standing
    refusal: Refusal | None = None

    @property
    def passes(self) -> bool:
        return self.standing < MUST_PASS


class Machine:
    def __init__(self, calculation: Calculation[Any], release: Release, sent: object) -> None:
        """Raises `Faults` for an input that cannot be read."""
        self.calculation, self.release = calculation, release
        given = read_input(calculation, release, sent)
        self._sections: set[str] = set()
        self._note_sections(calculation, "")
        inputs = list(_inputs(calculation, vars(given), ""))
        self.values = self._flat(plain(given))
        chosen = {path for path, owner, name in inputs if name in _chosen_by(release, owner)}
        coefficients: list[str] = []
        with suppress(Refusal):
            sheet = work_out(calculation, release, sent)
            sheets = summary.walk(sheet)
            chosen |= {prefix + name for prefix, one in sheets for name in one.held}
            coefficients = summary.overrides(sheets)
            # Left out, the scope could come out otherwise once a part is left out too.
            design = self._flat(design_of(sheet, plain(given)))
            self.values |= {p: v for p, v in design.items() if p.rpartition(".")[2] == _SCOPE}
        self.replaceable = [
            path
            for path, owner, name in inputs
            if path in chosen
            and path not in coefficients
            and name != _SCOPE
            and unit_suffix(name) in _SIZE_UNITS
            and declarations(owner.inputs)[name].default is not REQUIRED
        ]
        """The paths of its parts and sizes, in the order of the declarations."""

    def without(self, freed: Collection[str], *, must_pass: bool = False) -> Trial:
        """With these parts and sizes designed afresh. An estimate of a mass may only rise."""
        trial = self.work({p: v for p, v in self.values.items() if p not in freed}, must_pass)
        lighter = {
            path
            for path in freed
            if unit_suffix(path) == "kg" and trial.design.get(path, 0) < self.values[path]
        }
        if lighter and trial.design:
            return self.without(set(freed) - lighter, must_pass=must_pass)
        return trial

    def work(self, values: Values, must_pass: bool = False) -> Trial:
        """With `must_pass` it stops at the first failure, and does not say which that is."""
        try:
            given = read_input(self.calculation, self.release, nested(values))
            ceiling = MUST_PASS if must_pass else NO_CEILING
            sheet = Sheet(self.calculation, self.release, given, False, set(), ceiling)
            sheet.work_out_whole()
            design = self._flat(design_of(sheet, plain(given)))
        except (Outdone, Faults):
            return Trial({}, [], NO_CEILING)
        except Refusal as refusal:
            return Trial({}, [], NO_CEILING, refusal)
        sheets = summary.walk(sheet)
        failed = [p + n for p, one in sheets for n, check in one.checks.items() if not check.passed]
        present = {prefix[:-1] for prefix, _ in sheets}
        design = {p: v for p, v in design.items() if p not in self._sections or p in present}
        return Trial(design, failed, (sheet.failures, sheet.worst))

    def _note_sections(self, calculation: Calculation[Any], prefix: str) -> None:
        for name, section in calculation.sections.items():
            self._sections.add(prefix + name)
            for variant in section.variants.values() or [section]:
                self._note_sections(variant.calculation, f"{prefix}{name}.")

    def _flat(self, sent: Mapping[str, Any], prefix: str = "") -> Values:
        values: Values = {}
        for name, value in sent.items():
            if prefix + name in self._sections:
                values |= {prefix + name: {}} | self._flat(value, f"{prefix}{name}.")
            else:
                values[prefix + name] = value
        return values


def nested(values: Values) -> dict[str, Any]:
    sent: dict[str, Any] = {}
    for path, value in values.items():
        *sections, name = path.split(".")
        place = sent
        for section in sections:
            place = place.setdefault(section, {})
        place.setdefault(name, {} if value == {} else value)
    return sent


def _inputs(
    calculation: Calculation[Any], values: Mapping[str, Any], prefix: str
) -> Iterator[tuple[str, Calculation[Any], str]]:
    """The path of each input that was given, with its calculation and its name there."""
    for name, value in values.items():
        if isinstance(value, Section):
            yield from _inputs(value.calculation, value.nested, f"{prefix}{name}.")
        else:
            yield prefix + name, calculation, name


@per_release
def _chosen_by(release: Release, calculation: Calculation[Any]) -> frozenset[str]:
    """What the design of its example holds. A size that is given is not always held again."""
    with suppress(Refusal, Faults, ReleaseLacks):
        return frozenset(work_out(calculation, release, calculation.example).held)
    return frozenset()
