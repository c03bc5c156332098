"""How far one input can go with the machine held as it is, and what gives first."""

from collections.abc import Iterator
from math import log
from typing import Any, Literal

from polispast_calc.answer import summary
from polispast_calc.answer.build import answer_of, work_out
from polispast_calc.answer.design import plain
from polispast_calc.answer.section import body_of
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Calculation, Release, Sheet
from polispast_calc.engine.budget import TooMuchWork
from polispast_calc.engine.entries import Notice
from polispast_calc.engine.inputs import SMALLEST
from polispast_calc.engine.maths import sum
from polispast_calc.engine.refusal import ReleaseLacks
from polispast_calc.request.notices import gathering
from polispast_calc.request.paths import field_at
from polispast_calc.request.scalars import NumberField
from polispast_common.answers import Answer
from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message

Direction = Literal["up", "down"]
Json = dict[str, Any]

_DIGITS = 5
_BEYOND = 0.001
_PROBE = 0.02
# Short strides first, since a check may fail in a narrow band and pass again past it.
_STRIDES = (*(1.1**k for k in range(1, 25)), *(10 * 2.0**k for k in range(50)))
_MOST_HALVINGS = 80


def find_limit(
    calculation: Calculation[Any],
    release: Release,
    sent: object,
    vary: str,
    direction: Direction | None = None,
    *,
    lang: str = "en",
    trace: bool = False,
) -> Json:
    """What `sent` leaves out is designed once, at the value that it gives for `vary`."""
    with gathering() as told:
        machine = _Machine(calculation, release, sent, vary)
    direction = direction or machine.loading_direction()
    sign = 1 if direction == "up" else -1
    passing, beyond = machine.edge(sign)

    say, outcome, governing = Voice(lang), "limited", None
    if passing is None:
        outcome, message = "nothing_passes", Message("No value of {name} passes.", name=vary)
        if stubborn := machine.always_failing():
            governing = stubborn[0]
            message = Message(
                "No value of {name} passes. These fail whatever it is: {checks}.",
                name=vary,
                checks=stubborn,
            )
    elif beyond is None or (governing := machine.governing(beyond)) is None:
        outcome = "nothing_limits"
        message = Message(
            "No check limits {name}. The design passes as far as the method goes, to {value}.",
            name=vary,
            value=float(passing),
        )
    else:
        message = Message(
            "{name} can go to {value}. Beyond that {check} fails.",
            name=vary,
            value=float(passing),
            check=governing,
        )
    shown = machine.input_at(machine.start if passing is None else passing)
    sheet = work_out(calculation, release, shown, traced=trace)
    sheet.warnings += [Notice(*one) for one in told]
    return {
        "vary": vary,
        "direction": direction,
        "outcome": outcome,
        "value": plain(passing) if outcome == "limited" else None,
        "governing": governing,
        "message": say(message),
        "result": answer_of(sheet, say),
    }


class _Machine:
    """One design, judged at different values of one input."""

    def __init__(
        self, calculation: Calculation[Any], release: Release, sent: object, vary: str
    ) -> None:
        self._calculation, self._release, self._vary = calculation, release, vary
        self._field = _number_field(calculation, release, vary)
        try:
            first = answer_of(work_out(calculation, release, sent, traced=True), Voice("en"))
        except ReleaseLacks:
            raise
        except (Fault, Faults) as error:
            raise Faults(
                Fault(f"input.{fault.field}".rstrip("."), fault.code, fault.message)
                for fault in (error.faults if isinstance(error, Faults) else [error])
            ) from None
        self._design = dict(flat(first["design"]))
        self._sheets: dict[float, Sheet | None] = {}
        self.start = self._starting_value(first)

    def input_at(self, value: float) -> Json:
        return nested((self._design | {self._vary: value}).items())

    def sheet(self, value: float) -> Sheet | None:
        """None where the method refuses the value."""
        if value not in self._sheets:
            self._sheets[value] = None
            try:
                sheet = work_out(self._calculation, self._release, self.input_at(value))
                self._sheets[value] = sheet
            except (ReleaseLacks, TooMuchWork):
                raise
            except (Fault, Faults):
                pass
        return self._sheets[value]

    def passes(self, value: float) -> bool:
        sheet = self.sheet(value)
        return sheet is not None and not sheet.failures

    def governing(self, value: float) -> str | None:
        sheet = self.sheet(value)
        return body_of(sheet)[1] if sheet else None

    def always_failing(self) -> list[str]:
        """The checks that failed at every value tried."""
        failed = [
            [
                p + n
                for p, s in summary.walk(sheet)
                for n, check in s.checks.items()
                if not check.passed
            ]
            for sheet in self._sheets.values()
            if sheet
        ]
        return [path for path in failed[0] if all(path in others for others in failed)]

    def loading_direction(self) -> Direction:
        """The way in which the checks, those of the load first, are used more."""
        here = self._utilisations(self.start)
        for kinds in (("load",), ("load", "limit", "fit")):
            rise = 0.0
            for sign in (1, -1):
                there = self._utilisations(self._past(self.start, sign, _PROBE))
                shared = (key for key in here.keys() & there.keys() if key[1] in kinds)
                rise += sign * sum(log(there[key] / here[key]) for key in sorted(shared))
            if abs(rise) > 1e-9:
                return "up" if rise > 0 else "down"
        return "up"

    def edge(self, sign: int) -> tuple[float | None, float | None]:
        """The furthest value that passes, and one just beyond it that does not."""
        passing: float | None = self.start
        if not self.passes(self.start):
            # Relief is the usual cure, but a fit or a speed may call for more.
            found = (v for way in (-sign, sign) for v in self._walk(self.start, way))
            passing = next(filter(self.passes, found), None)
        while passing is not None:
            for value in self._walk(passing, sign):
                if not self.passes(value):
                    passing = self._close_in(passing, value)
                    break
                passing = value
            else:
                return passing, None
            beyond = self._past(passing, sign, _BEYOND)
            if not self.passes(beyond):
                return passing, beyond
            passing = beyond
        return None, None

    def _close_in(self, passing: float, failing: float) -> float:
        for _ in range(_MOST_HALVINGS):
            middle = self._rounded((passing + failing) / 2)
            if not min(passing, failing) < middle < max(passing, failing):
                break
            passing, failing = (middle, failing) if self.passes(middle) else (passing, middle)
        return passing

    def _walk(self, start: float, sign: int) -> Iterator[float]:
        """Ever further from `start`, as far as the input's hard limit."""
        end, last = self._end(sign), start
        for stride in _STRIDES:
            if sign < 0 <= end:
                value = start / stride
            else:
                value = start + sign * (abs(start) or 1) * (stride - 1)
            value = self._rounded(value)
            if sign * value >= sign * end or 0 < abs(value) < SMALLEST:
                break
            if sign * value > sign * last:
                yield (last := value)
        if sign * end > sign * last:
            yield end

    def _end(self, sign: int) -> float:
        limits, least = self._field.limits, 1 if self._field.whole else SMALLEST
        if sign > 0:
            return limits.at_most if limits.below is None else limits.below - least
        return (limits.above or 0) + least if limits.at_least is None else limits.at_least

    def _past(self, value: float, sign: int, share: float) -> float:
        return value + sign * (1 if self._field.whole else max(share * abs(value), SMALLEST))

    def _rounded(self, value: float) -> float:
        if self._field.whole:
            return round(value)
        return float(f"{value:.{_DIGITS}g}") if abs(value) >= SMALLEST else 0.0

    def _utilisations(self, value: float) -> dict[tuple[str, str], float]:
        sheet = self.sheet(value)
        return {
            (prefix + name, check.kind): max(check.utilisation, 1e-12)
            for prefix, section in (summary.walk(sheet) if sheet else ())
            for name, check in section.checks.items()
            if check.utilisation is not None
        }

    def _starting_value(self, first: Answer) -> float:
        """The value that the design was worked out with: given, sized, or a default."""
        steps = (
            s for s in first["steps"] if f"{s['section']}.{s['name']}".strip(".") == self._vary
        )
        value = self._design.get(self._vary, next((step["value"] for step in steps), None))
        start = value if type(value) in (int, float) else self._default()
        if start is None or self.sheet(start) is None:
            raise Fault(
                "vary",
                "no_starting_value",
                "This design does not have {name}. Give it in the input, as a value to start from.",
                name=self._vary,
            )
        return start  # type: ignore[no-any-return]

    def _default(self) -> Any:
        *sections, name = self._vary.split(".")
        sheet: Sheet | None = work_out(
            self._calculation, self._release, nested(self._design.items())
        )
        for section in sections:
            sheet = sheet.sections.get(section) if sheet else None
        return getattr(sheet.given, name, None) if sheet else None


def _number_field(calculation: Calculation[Any], release: Release, vary: str) -> NumberField:
    try:
        field = field_at(calculation, release, vary)
    except Fault as fault:
        raise Fault("vary", fault.code, fault.message) from None
    if not isinstance(field, NumberField):
        raise Fault("vary", "wrong_type", "Only an input that is a number can be varied.")
    return field
