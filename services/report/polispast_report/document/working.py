"""The calculation written out: each step as symbols = numbers = result, and each check."""

from collections.abc import Hashable, Sequence

from polispast_common.answers import (
    Check,
    Figure,
    Part,
    Section,
    Step,
)
from polispast_common.messages import N_
from polispast_report.bill.positions import Positions
from polispast_report.document import equations, outcomes
from polispast_report.document.arithmetic import rounding_of
from polispast_report.document.blocks import Detail, Paragraph, Row, Span, Text
from polispast_report.document.chains import Chain
from polispast_report.document.coefficients import (
    coefficient_row,
    range_of,
    source_of,
    write_coefficients,
)
from polispast_report.document.draft import Draft
from polispast_report.document.expressions import sides_of
from polispast_report.document.fits import add_fits, fit_rows, write_fits
from polispast_report.document.legends import Meanings
from polispast_report.document.maths import symbol
from polispast_report.document.numbers import SPACE
from polispast_report.document.parts import choice_of
from polispast_report.document.passages import Entry, Passage, thing
from polispast_report.document.quantities import (
    legend,
    write_list,
)
from polispast_report.document.wording import Worded, Wording, uncapitalised

_FEWEST_IN_A_TABLE = 3
"""Fewer coefficients stand in a sentence."""
_SCHEMES = ("reeving", "drive", "drum_unit", "jib", "column", "reducer_drive", "travel_scheme")
_EMPIRICAL = N_("(empirical formula: it holds in these units only)")
_BRIEF_SCALE = 0.85


class Working:
    """Without `positions` it leaves out the figures. `prefix` starts the path of each check."""

    def __init__(
        self,
        draft: Draft,
        worded: Worded,
        detail: Detail,
        positions: Positions | None,
        prefix: str = "",
    ) -> None:
        self._draft = draft
        self._say = worded.say
        self._brief = detail == "brief"
        self._positions = positions
        self._prefix = prefix
        self._meanings = Meanings(self._say)
        self._tabulated: set[Hashable] = set()
        self._fits: list[Row] = []
        self._said: set[str] = set()
        self.numbers: dict[str, str] = {}
        """The number of the heading under which each check stands, by its path."""

    def write(self, passage: Passage, in_unit: bool = False) -> None:
        """A brief note has one table of coefficients and one of fits for a whole unit."""
        section = passage.section
        is_unit = self._brief and not in_unit and passage.is_unit and bool(passage.children)
        with self._draft.section(passage.title) as number:
            if section and not in_unit:
                self._purpose(section)
            if not in_unit:
                self._coefficients(passage.walk() if is_unit else [passage])
            self._entries(passage, in_unit)
            self.numbers |= {entry.path: number for entry in passage.entries if entry.path}
            if not (in_unit or is_unit):
                self._end_fits()
            self.figures(passage.figures, passage.path, every=False)
            for child in passage.children:
                self.write(child, is_unit)
            if is_unit:
                self._end_fits()

    def figures(self, figures: Sequence[Figure], path: str, every: bool = True) -> None:
        """A brief note of an assembly keeps the schemes. Its parts are drawn in the DXF."""
        if self._positions is None or not figures:
            return
        if self._brief and not every:
            figures = [one for one in figures if one["kind"] in _SCHEMES]
        self._draft.announce_figures(figures, self._say)
        near = self._positions.near(path)
        for figure in figures:
            self._draft.figure(figure, self._say, near, _BRIEF_SCALE if self._brief else 1)

    def _coefficients(self, passages: Sequence[Passage]) -> None:
        groups = [
            (passage, [one.written for one in passage.entries if one.kind == "coefficient"])
            for passage in passages
        ]
        if sum(len(steps) for _, steps in groups) < _FEWEST_IN_A_TABLE:
            return
        rows: list[Row] = []
        for passage, steps in groups:
            if steps and len(passages) > 1:
                rows.append(Row([[passage.title]], "group"))
            rows += [coefficient_row(step, self._say) for step in steps]
            self._tabulated.update(map(thing, steps))
        write_coefficients(self._draft, rows, self._say)

    def _purpose(self, section: Section) -> None:
        """A method that serves twice is introduced once."""
        say = self._say
        if section["purpose"] not in self._said:
            self._said.add(section["purpose"])
            self._draft.sentence(purpose_of(section, say))
        elif section["purpose"] and (source := say.sources.briefly(section["source"])):
            self._draft.sentence(say.text(N_("Method: {source}."), source=source))

    def _empirical(self) -> str:
        if _EMPIRICAL in self._said:
            return " " + self._say.text(N_("(empirical formula)"))
        self._said.add(_EMPIRICAL)
        return " " + self._say.text(_EMPIRICAL)

    def _end_fits(self) -> None:
        if self._fits:
            write_fits(self._draft, self._fits, self._say)
            self._fits = []

    def _entries(self, passage: Passage, in_unit: bool) -> None:
        fits: list[Entry] = []
        entries: list[Entry] = []
        sharing = set()
        for entry in passage.entries:
            kind, written = entry.kind, entry.written
            if kind == "check" and written["kind"] != "load":
                fits.append(entry)
            elif kind == "coefficient" and thing(written) in self._tabulated:
                self._meanings.stated(written)
                self._remark(written)
            else:
                if kind == "check" and entries and _shares_line(entries[-1], written):
                    sharing.add(len(entries))
                entries.append(entry)
        for index, entry in enumerate(entries):
            kind, written = entry.kind, entry.written
            if kind == "formula":
                if index + 1 not in sharing:
                    self._formula(written)
            elif kind == "check":
                step = entries[index - 1].written if index in sharing else None
                self._check(written, entry.path, step)
            elif kind == "list":
                write_list(self._draft, written, self._say)
                self._remark(written)
            elif kind == "part":
                self._run_on([choice_of(written, self._say)])
            else:
                self._statement(written)
        if fits:
            if in_unit:
                self._fits.append(Row([[passage.title]], "group"))
            add_fits(self._fits, list(fit_rows(fits, self._meanings, self._say, self._prefix)))

    def _formula(self, step: Step) -> None:
        say = self._say
        symbols = equations.symbols_of(step, say, say.symbol(step))
        chain, shown = equations.formula(step, symbols, say)
        ending = f"{self._empirical()}:" if step["empirical"] else ":"
        self._draft.blocks.append(Paragraph((say.label(step) + ending,), "lead"))
        number = self._set(chain, self._meanings.unexplained(step, symbols, shown))
        self._meanings.stated(step, number)
        self._remark(step)

    def _statement(self, step: Step) -> None:
        """A value that no printed formula gives: where it is from, and any condition it meets."""
        say = self._say
        text: list[Span] = [say.label(step)]
        if step["value"] is None:
            lacking = N_("not found, for want of data") if step["formula"] else ""
            text.append(": " + say.text(lacking or N_("the value does not exist")))
        elif step["symbol"] and "text" not in step:
            text += [" ", symbol(say.symbol(step)), f"{SPACE}={SPACE}{say.value(step)}"]
            self._meanings.stated(step)
        else:
            text.append(f": {say.value(step)}")
        if step["origin"] in ("rules", "table") or step["override"]:
            bounds, source = range_of(step, say), source_of(step, say)
            cited = source.startswith("[") and not bounds
            remark = "; ".join(filter(None, [bounds, source]))
            text.append(f" {source}" if cited else f" ({remark})")
        elif step["origin"] == "request":
            text.append(f" ({say.text(N_('as specified'))})")
        if step["origin"] == "found" and step["formula"]:
            lead = [*text, ", " + say.text(N_("found from the condition"))]
            self._draft.add(Paragraph(lead, "lead"))
            symbols = equations.symbols_of(step, say)
            entries = self._meanings.unexplained(step, symbols, step["formula"] or "")
            self._set(equations.found(step, symbols), entries)
        else:
            self._run_on([*text, "."])
        self._remark(step)

    def _check(self, check: Check, path: str, step: Step | None) -> None:
        """`step` is the formula of its left side, on whose line it then stands."""
        say, left = self._say, None
        entries: list[Text] = []
        if step:
            own = say.symbol(step)
            symbols = equations.symbols_of(step, say, own)
            value = outcomes.sides(check, say)[0] or ""
            left = equations.worked(step, symbols, value, say)
            if step["label"].lower() not in check["label"].lower():
                label = uncapitalised(say.stored(step["label"]))
                entries.append([symbol(own), f"{SPACE}— {label}"])
            entries += self._meanings.unexplained(step, symbols, step["formula"] or "")
            self._meanings.stated(step)
        symbols = equations.symbols_of(check, say)
        entries += self._meanings.unexplained(check, symbols, check["formula"] or "")
        empirical = self._empirical() if step and step["empirical"] else ""
        lead = f"{_lead_of(check, say)}{empirical}:"
        self._draft.add(Paragraph([lead.replace(") (", "; ")], "lead", [self._prefix + path]))
        number = self._set(equations.check(check, symbols, say, left), entries, not check["passed"])
        if step:
            self._meanings.stated(step, number)
            self._remark(step)
        if not check["passed"]:
            failure = N_("THE CONDITION IS NOT MET: {comparison}.")
            text = say.text(failure, comparison=outcomes.comparison(check, say))
            self._draft.add(Paragraph([text], "failed"))
        self._remark(check)

    def _remark(self, written: Step | Check | Part) -> None:
        if remark := written.get("remark"):
            self._run_on([self._say.stored(remark)])

    def _run_on(self, text: Text) -> None:
        """Sentences that follow one another make one paragraph."""
        blocks = self._draft.blocks
        if isinstance(last := blocks[-1], Paragraph) and last.role == "text":
            blocks[-1] = Paragraph([*last.text, " ", *text])
        else:
            blocks.append(Paragraph(text))

    def _set(self, chain: Chain, entries: list[Text], continues: bool = False) -> str:
        number = self._draft.equation(chain, continues or bool(entries))
        if entries:
            self._draft.add(legend(entries, self._say, self._brief, continues))
        return number


def purpose_of(section: Section, say: Wording) -> str:
    if not section["purpose"]:
        return ""
    purpose, source = say.stored(section["purpose"]), say.sources.briefly(section["source"])
    return f"{purpose} {say.text(N_('Method: {source}.'), source=source)}" if source else purpose


def _shares_line(before: Entry, check: Check) -> bool:
    """Whether the check is of the very value that the entry before it works out."""
    step = before.written
    if before.kind != "formula" or check["value"] is None or not step["symbol"]:
        return False
    term = check["terms"].get(sides_of(check["formula"])[0])
    return bool(term and thing(term) == thing(step) and not rounding_of(step["formula"])[0])


def _lead_of(check: Check, say: Wording) -> str:
    label, bar = uncapitalised(say.stored(check["label"])), outcomes.bar(check, say)
    if outcomes.has_no_margin(check):
        return say.text(N_("Check — {label} (met with no margin)"), label=label)
    if bar:
        return say.text(N_("Check — {label} (utilisation {share})"), label=label, share=bar.text)
    return say.text(N_("Check — {label}"), label=label)
