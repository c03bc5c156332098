"""A calculation's answers, as lines for a terminal."""

import json
import shlex
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from polispast_cli.terminal import aligned, shown
from polispast_common.answers import Answer, Check, Part, sections_of
from polispast_common.messages import Message, Translator, format_number
from polispast_common.units import unit_after

Body = dict[str, Any]
_Placed = tuple[str, str, str | None]
"""A section of the top, a table and a designation."""

_TRANSLATOR = Translator(Path(__file__).with_name("locale"))
_RELATIONS = {"<=": "≤", ">=": "≥", "==": "="}
_WIDTH = 100
_BAR = 10
_MOST_USED = 8
_ALTERNATIVE_COLUMNS = (
    *("mass_kg", "machine_mass_kg", "power_kw", "drum_length_mm", "speed_deviation_pct"),
    *("reeving_ratio", "layers", "drum_diameter_mm", "rope", "motor", "gearbox"),
)


class Writer:
    def __init__(self, lang: str, every_check: bool = False) -> None:
        self._lang = lang
        self._every_check = every_check

    def answer(self, body: Answer) -> str:
        """`body` is traced, which gives it its labels."""
        head = f"{body['title']}: {self._verdict(body)}"
        if body["governing"]:
            head += "\n" + self._say(Message("Governing check: {path}", path=body["governing"]))
        warnings = [one for one in body["warnings"] if one["code"] != "check_not_made"]
        blocks = [
            head,
            self._block(Message("Parts"), list(self._parts(body))),
            self._block(Message("Results"), list(self._results(body))),
            self._checks(body),
            self._block(Message("Checks not made"), list(self._not_made(body))),
            *(self._warning(one["message"], one["section"]) for one in warnings),
            self._say(
                Message(
                    "Release {release}, engine {engine}. An engineer must sign the design off.",
                    release=body["release"],
                    engine=body["engine"],
                )
            ),
        ]
        return "\n\n".join(filter(None, blocks))

    def limit(self, body: Body) -> str:
        return f"{click.style(shown(body['message']), bold=True)}\n\n{self.answer(body['result'])}"

    def repair(self, body: Body) -> str:
        title = Message("Nothing needs to be changed.")
        if body["outcome"] == "impossible":
            title = Message(
                "No repair is found. These still fail: {checks}.", checks=body["failed"]
            )
        elif body["changes"]:
            title = Message("To be changed: {count}", count=len(body["changes"]))
        rows = [
            (
                change["field"],
                f"{self._stated(change['before'])} → {self._stated(change['after'])}",
                ", ".join(change["because"]),
            )
            for change in body["changes"]
        ]
        head = "\n".join(
            filter(None, (click.style(self._say(title), bold=True), aligned(rows, "  ")))
        )
        return f"{head}\n\n{self.answer(body['result'])}"

    def _stated(self, value: Any) -> str:
        if isinstance(value, dict):
            return shown(value.get("designation") or json.dumps(value, ensure_ascii=False))
        return "—" if value is None else self._value(value)

    def alternatives(self, body: Body) -> str:
        count = Message(
            "Designs that pass and that no other beats: {found}. Examined: {examined}.",
            found=len(body["items"]),
            examined=body["examined"],
        )
        columns = [name for name in _ALTERNATIVE_COLUMNS if body["items"]]
        rows = [[self._value(item.get(name)) for name in columns] for item in body["items"]]
        warnings = (self._warning(one["message"]) for one in body.get("warnings", ()))
        return "\n\n".join(filter(None, (aligned([columns, *rows]), *warnings, self._say(count))))

    def description(self, body: Body) -> str:
        rows = [
            (
                path,
                "*" if required else "",
                self._unit(schema.get("x-unit", "")),
                *self._about(schema),
            )
            for path, required, schema in _inputs(body["input"])
        ]
        example = " ".join(f"{name}={_typed(value)}" for name, value in body["example"].items())
        head = f"{body['title']}\n{textwrap.fill(body['purpose'], _WIDTH)}"
        return f"{head}\n\n{aligned(rows, '  ')}\n\npolispast run {body['id']} {example}"

    def _verdict(self, body: Answer) -> str:
        passed = body["verdict"] == "pass"
        verdict, colour = (Message("PASS"), "green") if passed else (Message("FAIL"), "red")
        if not_made := len(body.get("not_checked", ())):
            verdict = Message(
                "{verdict}; checks not made: {count}", verdict=verdict, count=not_made
            )
        elif body.get("complete") is False:
            verdict = Message("{verdict}; strength only", verdict=verdict)
        if passed and (not_made or body.get("complete") is False):
            colour = "yellow"
        return click.style(self._say(verdict), colour, bold=True)

    def _not_made(self, body: Answer) -> Iterator[tuple[str, ...]]:
        """Each with the figure that is missing, and what that must be."""
        for entry in body.get("not_checked", ()):
            missing = ".".join(filter(None, (entry["part"], entry["column"])))
            if needs := entry["needs"]:
                relation = _RELATIONS.get(needs["relation"], needs["relation"])
                missing += (
                    f" {relation} {self._measure(self._value(needs['value']), needs['unit'])}"
                )
            yield entry["check"], missing

    def _about(self, schema: Body) -> tuple[str, str]:
        options = "|".join(map(str, schema.get("enum", ())[:8]))
        default = f"= {self._value(schema['default'])}" if "default" in schema else ""
        return default, " ".join(filter(None, (schema["title"], options and f"({options})")))

    def _parts(self, body: Answer) -> Iterator[tuple[str, ...]]:
        """Each once in a section of the top. A label that repeats is followed by its section."""
        first: dict[_Placed, tuple[str, Part]] = {}
        by_label: defaultdict[str, set[_Placed]] = defaultdict(set)
        for prefix, section in sections_of(body):
            for part in section["parts"].values():
                row = part["table"], part["designation"]
                place = "" if ("", *row) in first else prefix.partition(".")[0]
                first.setdefault((place, *row), (section["title"], part))
                by_label[part["label"]].add((place, *row))
        for title, part in first.values():
            label = part["label"] + (f" ({title})" if len(by_label[part["label"]]) > 1 else "")
            yield label, shown(part["designation"]), str(part.get("standard") or "")

    def _results(self, body: Answer) -> Iterator[tuple[str, ...]]:
        for step in body["steps"]:
            if step["result"] and not step["section"] and "columns" not in step:
                value = step.get("text") or self._value(step["value"])
                yield step["label"], self._measure(value, step["unit"])

    def _checks(self, body: Answer) -> str:
        checks = [
            (prefix + name, check)
            for prefix, section in sections_of(body)
            for name, check in section["checks"].items()
        ]
        failed = sum(not check["passed"] for _, check in checks)
        title = Message("Checks: {count}, failed: {failed}", count=len(checks), failed=failed)
        if not self._every_check and len(checks) > _MOST_USED:
            checks.sort(key=lambda item: _urgency(item[1]))
            checks = checks[: max(failed, _MOST_USED)]
            title = Message("{title}. The most used; --all shows every one", title=title)
        return self._block(title, [self._check(path, check) for path, check in checks])

    def _check(self, path: str, check: Check) -> tuple[str, ...]:
        sides = check["value"], check["limit"]
        # Enough digits for a failed check not to look met.
        digits = next(
            (
                n
                for n in range(4, 17)
                if check["passed"] or len({self._value(v, n) for v in sides}) > 1
            ),
            17,
        )
        value, limit = (self._value(side, digits) for side in sides)
        relation = _RELATIONS.get(check["relation"], check["relation"])
        bar, share = "", check["utilisation"]
        if share is not None and check["kind"] != "fit":
            percent = round(100 * share) if check["passed"] else max(round(100 * share), 101)
            bar = f"{'█' * min(round(_BAR * share), _BAR):·<{_BAR}} {percent:>3} %"
        mark = "" if check["passed"] else self._say(Message("FAIL"))
        return path, f"{value} {relation} {self._measure(limit, check['unit'])}", bar, mark

    def _warning(self, message: str, section: str = "") -> str:
        return textwrap.fill(
            shown(f"{section}: {message}" if section else message),
            _WIDTH,
            initial_indent="! ",
            subsequent_indent="  ",
            break_on_hyphens=False,
        )

    def _block(self, title: Message, rows: list[tuple[str, ...]]) -> str:
        return f"{self._say(title)}\n{aligned(rows, '  ')}" if rows else ""

    def _value(self, value: Any, digits: int = 4) -> str:
        if isinstance(value, list):
            return "; ".join(self._value(item) for item in value)
        if isinstance(value, float):
            return format_number(value, self._lang, max(digits, len(f"{abs(value):.0f}")))
        return str(value).lower() if isinstance(value, bool) else shown(value)

    def _measure(self, number: str, unit: str) -> str:
        return f"{number} {unit_after(number, self._unit(unit))}"

    def _unit(self, unit: str) -> str:
        return _TRANSLATOR(unit, self._lang)

    def _say(self, message: Message) -> str:
        return _TRANSLATOR(message, self._lang)


def calculations(body: Body) -> str:
    return aligned([(item["id"], item["group"], item["title"]) for item in body["items"]])


def _urgency(check: Check) -> tuple[bool, bool, float]:
    return check["passed"], check["kind"] != "load", -(check["utilisation"] or 0)


def _inputs(schema: Body, prefix: str = "") -> Iterator[tuple[str, bool, Body]]:
    """Each input by its path. Of a section that an option decides, the default kind is listed."""
    for name, member in schema["properties"].items():
        first = member.get("anyOf", [member])[0]
        if "properties" in first:
            yield from _inputs(first, f"{prefix}{name}.")
        else:
            yield prefix + name, not prefix and name in schema.get("required", ()), member


def _typed(value: object) -> str:
    return shlex.quote(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
