"""The calculation written out: each step as symbols = numbers = result, and each check."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from itertools import takewhile
from typing import Any

from polispast_common.messages import Message
from polispast_report.document import outcomes
from polispast_report.document.blocks import Paragraph, Span, Text
from polispast_report.document.draft import Draft, Figure
from polispast_report.document.expressions import ROUNDINGS, in_numbers, in_symbols, sides_of
from polispast_report.document.maths import (
    GAP,
    RELATIONS,
    Expression,
    Fenced,
    Script,
    symbol,
    token,
)
from polispast_report.document.numbers import SPACE, before_unit, rounded
from polispast_report.document.quantities import Quantity, legend, meaning, write_list
from polispast_report.document.remarks import part_name, remark_on
from polispast_report.document.wording import Wording, uncapitalised
from polispast_report.record import Answer

Entry = Mapping[str, Any]

_SCHEMES = ("reeving", "jib")
_EQUALS = Expression(token("operator", "="))
_THEN = Expression(token("operator", ";"))
_ROUNDED = {
    "up": Message("x rounded up to a multiple of s (of 1, if s is not shown)"),
    "down": Message("x rounded down to a multiple of s (of 1, if s is not shown)"),
    "nearest": Message("x rounded to the nearest multiple of s (of 1, if s is not shown)"),
    "floor": Message("the whole part of x"),
}
_ROUNDING_SIGNS = {
    function: Script(Fenced(symbol("x"), *fence), symbol("s"))
    for function, fence in ROUNDINGS.items()
} | {"floor": Fenced(symbol("x"), "⌊", "⌋")}


class StepWriter:
    def __init__(self, draft: Draft, answer: Answer, say: Wording, with_figures: bool) -> None:
        self._draft = draft
        self._answer = answer
        self._say = say
        self._with_figures = with_figures
        self._meanings: dict[str, str] = {}
        """What each symbol last stood for under the present heading."""
        self._said: set[str] = set()
        """The parts and values stated under it, which an assembly and its section both enter."""
        self._parts: set[str] = set()
        self._roundings: set[str] = set()

    def write(self) -> None:
        """The answer's sections become chapters."""
        answer = self._answer
        opening, figures = _opening(answer), self._figures_of(answer, first=True)
        if opening or figures:
            title = Message("General") if answer["sections"] else Message("Working")
            with self._heading(self._say(title)):
                self._entries(answer, opening)
                self._figures(figures)
        self._sections(answer)

    def _sections(self, assembly: Answer) -> None:
        """An assembly's own lines between two sections prepare the second, so they open it.

        The results that it only repeats from its sections are gathered at its end.
        """
        waiting: list[Entry] = []
        repeated: list[Entry] = []
        for entry in assembly["outline"][len(_opening(assembly)) :]:
            if "section" not in entry:
                if "step" in entry and self._answer["steps"][entry["step"]]["origin"] == "copied":
                    repeated.append(entry)
                elif (
                    "part" not in entry
                    or _named(assembly["parts"][entry["part"]]) not in self._parts
                ):
                    waiting.append(entry)
                continue
            section = assembly["sections"][entry["section"]]
            with self._heading(self._say.title(section)):
                self._draft.sentence(purpose_of(section, self._say))
                self._entries(assembly, waiting)
                self._entries(section, _opening(section))
                self._figures(self._figures_of(section, first=True))
                self._sections(section)
            waiting = []
        figures = self._figures_of(assembly, first=False)
        if repeated or waiting or figures:
            title = Message("{title}: overall results", title=self._say.title(assembly))
            with self._heading(self._say(title)):
                self._entries(assembly, [*repeated, *waiting])
                self._figures(figures)

    def _heading(self, title: str) -> AbstractContextManager[None]:
        self._meanings, self._said = {}, set()
        return self._draft.section(title)

    def _figures_of(self, section: Answer, first: bool) -> list[Figure]:
        """An assembly's scheme comes before its sections, and its other figures after them."""
        return [
            figure
            for figure in section["figures"]
            if self._with_figures
            and first == (not section["sections"] or figure["kind"] in _SCHEMES)
        ]

    def _figures(self, figures: Sequence[Figure]) -> None:
        if figures:
            self._draft.announce_figures(len(figures))
            self._draft.figures(figures, self._say)

    def _entries(self, section: Answer, outline: Sequence[Entry]) -> None:
        for entry in outline:
            if "step" in entry:
                self._step(self._answer["steps"][entry["step"]])
            elif "check" in entry:
                self._check(section["checks"][entry["check"]])
            else:
                self._part(section["parts"][entry["part"]])

    def _step(self, step: Quantity) -> None:
        if "columns" in step:
            write_list(self._draft, step, self._say)
        elif step["origin"] == "formula":
            self._formula(step)
        else:
            self._statement(step)

    def _formula(self, step: Quantity) -> None:
        say = self._say
        lead = say.label(step)
        if step["empirical"]:
            lead += " " + say(Message("(empirical formula: it holds in these units only)"))
        symbols = self._symbols(step, own=step["symbol"])
        sides = [Expression(symbol(step["symbol"]))] if step["symbol"] else []
        if step["terms"]:
            sides.append(in_symbols(step["formula"], symbols, say.lang))
        parts = [part for side in sides for part in (side, _EQUALS)]
        parts += self._worked(step["numbers"], rounded(step["value"]), step["unit"])
        self._draft.add(Paragraph([lead + ":"], "lead"))
        self._set(parts, self._unexplained(step, symbols))
        self._meanings[step["symbol"]] = step["label"]
        self._said.add(_stated(step))

    def _statement(self, step: Quantity) -> None:
        """A value that no formula gives: where it is from, and any condition that it meets."""
        say = self._say
        text: list[Span] = [say.label(step)]
        if step["value"] is None:
            text.append(": " + say(Message("the value does not exist")))
        elif step["symbol"] and "text" not in step:
            text += [" ", symbol(step["symbol"]), f"{SPACE}={SPACE}{say.value(step)}"]
            self._meanings[step["symbol"]] = step["label"]
        else:
            text.append(f": {say.value(step)}")
        if step["origin"] in ("assembly", "copied") and _stated(step) in self._said:
            return
        self._said.add(_stated(step))
        if remark := remark_on(step, say):
            text.append(f" ({remark})")
        if not step["formula"]:
            self._draft.add(Paragraph([*text, "."], "marked" if step["override"] else "text"))
            return
        self._draft.add(Paragraph([*text, ", " + say(Message("found from the condition"))], "lead"))
        symbols = self._symbols(step)
        parts = self._condition(step["formula"], symbols)
        if step["numbers"]:
            left, relation, right = sides_of(step["numbers"])
            sign = Expression(token("operator", RELATIONS[relation].replace("=", "≈")))
            parts += [_THEN, in_numbers(left, say.lang), sign, in_numbers(right, say.lang)]
        self._set(parts, self._unexplained(step, symbols))

    def _check(self, check: outcomes.Check) -> None:
        say = self._say
        symbols = self._symbols(check)
        parts = self._condition(check["formula"], symbols)
        value, limit = outcomes.sides(check)
        if value is not None:
            left, _, right = sides_of(check["numbers"]) if check["numbers"] else ("", "", "")
            sign = Expression(token("operator", outcomes.true_relation(check)))
            parts += [_THEN, *self._worked(left, value, check["unit"])]
            parts += [sign, *self._worked(right, limit, check["unit"])]
        label = uncapitalised(say.stored(check["label"]))
        self._draft.add(Paragraph([say(Message("Check — {label}:", label=label))], "lead"))
        self._set(parts, self._unexplained(check, symbols), continues=True)
        if check["passed"]:
            outcome = Message("The condition is met.")
        else:
            why = outcomes.comparison(check, say)
            outcome = Message("THE CONDITION IS NOT MET: {comparison}.", comparison=why)
        text = say(outcome)
        if bar := outcomes.bar(check, say):
            text += " " + say(Message("Utilisation {share}.", share=bar.text))
        self._draft.add(Paragraph([text], "met" if check["passed"] else "failed"))

    def _part(self, part: Quantity) -> None:
        name, origin = part_name(part, self._say)
        self._parts.add(_named(part))
        if _named(part) not in self._said:
            self._said.add(_named(part))
            self._draft.add(Paragraph([f"{self._say.label(part)}: {name} ({origin})."], "marked"))

    def _condition(self, formula: str, symbols: Mapping[str, str]) -> list[Expression]:
        left, relation, right = sides_of(formula)
        sign = Expression(token("operator", RELATIONS[relation]))
        lang = self._say.lang
        return [in_symbols(left, symbols, lang), sign, in_symbols(right, symbols, lang)]

    def _worked(self, numbers: str | None, result: str, unit: str) -> list[Expression]:
        """`4 · 2 = 8 mm`, or only `8 mm` where there is nothing to work out."""
        parts = [in_numbers(result, self._say.lang)]
        if numbers and not _is_number(numbers):
            parts = [in_numbers(numbers, self._say.lang), _EQUALS, *parts]
        if unit := self._say.stored(unit):
            between = before_unit(unit)
            parts += [Expression(GAP)] * (between == SPACE)
            parts.append(Expression(token("word", between.strip() + unit)))
        return parts

    def _symbols(self, written: Quantity, own: str = "") -> dict[str, str]:
        """A symbol for each term. Two different things never share one in a formula."""
        symbols: dict[str, str] = {}
        taken = {own: ("", None)}
        for name, term in written["terms"].items():
            shown, thing = term["symbol"] or "x", (term["label"], term["value"])
            while taken.setdefault(shown, thing) != thing:
                base, mark, sub = shown.partition("_")
                shown = f"{base}′{mark}{sub}"
            symbols[name] = shown
        return symbols

    def _set(self, parts: list[Expression], entries: list[Text], continues: bool = False) -> None:
        self._draft.equation(parts, continues or bool(entries))
        if entries:
            self._draft.add(legend(entries, self._say)._replace(continues=continues))

    def _unexplained(self, written: Quantity, symbols: Mapping[str, str]) -> list[Text]:
        entries: dict[str, Text] = {}
        for name, term in written["terms"].items():
            shown = symbols[name]
            # An empirical formula holds in its own units only, so it names them every time.
            if written.get("empirical") or self._meanings.get(shown) != term["label"]:
                self._meanings[shown] = term["label"]
                entries[shown] = meaning(shown, term, self._say)
        for function, sign in _ROUNDING_SIGNS.items():
            if function not in self._roundings and f"{function}(" in written["formula"]:
                self._roundings.add(function)
                entries[function] = [sign, f" — {self._say(_ROUNDED[function])}"]
        return list(entries.values())


def purpose_of(section: Answer, say: Wording) -> str:
    if not section["purpose"]:
        return ""
    purpose, source = say.stored(section["purpose"]), say.sources.briefly(section["source"])
    return (
        " ".join([purpose, say(Message("Method: {source}.", source=source))]) if source else purpose
    )


def _opening(section: Answer) -> list[Entry]:
    """Its lines before the first section of its own."""
    return list(takewhile(lambda entry: "section" not in entry, section["outline"]))


def _named(part: Quantity) -> str:
    return f"{part['table']} {part['designation'] or part['label']}"


def _stated(step: Quantity) -> str:
    return f"{step['label']} {step['symbol']} {step['value']}"


def _is_number(expression: str) -> bool:
    try:
        float(expression.strip("()"))
    except ValueError:
        return False
    return True
