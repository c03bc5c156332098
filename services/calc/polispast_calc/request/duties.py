"""A duty group as people say it: with its scale's name, without FEM's, or as an older class."""

import re
from collections.abc import Callable, Iterable
from typing import TypeVar

from polispast_calc.engine import Release, Row
from polispast_calc.request.notices import tell
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import fold_designation, shorten, stems

_R = TypeVar("_R", bound=Row)

DUTY_GROUPS = "duty_groups"

_WORDS = re.compile(
    r"\b(групп?[аыи]|режим[ау]?|работы|роботи|механ[иі]зм[ау]|класс?|класс?иф[иі]ка\w+|по|за|to"
    r"|duty|group|class|mechanism)\b|[(),:;]",
    re.IGNORECASE,
)
_SCALES = {
    "ISO": re.compile(
        r"(ДСТУ |ГОСТ )?(ISO|ИСО|ІСО)( ?4301([-/]1)?([-: ]\d{2,4}\b)?)?"
        r"|(ГОСТ|GOST) ?34017(-\d+)?",
        re.IGNORECASE,
    ),
    "GOST": re.compile(r"(ГОСТ|GOST)( ?25835(-\d+)?)?", re.IGNORECASE),
    "FEM": re.compile(r"(F\.?E\.?M\.?|ФЕМ|DIN ?15020)( ?(9\.511|1\.001))?", re.IGNORECASE),
}
_ON_SCALE = {"ISO": re.compile(r"M\d"), "GOST": re.compile(r"\dM"), "FEM": re.compile(r"\d[ABC]?M")}
_CRANE_GROUP = re.compile(r"A[0-8]|[1-8]K")
_DUTY_CYCLE = re.compile(r"\b(ПВ|ТВ|ED|CDF|S3)\W*\d|\d ?%", re.IGNORECASE)
_CLASSES = {
    "light": ("Л", "лёгкий", "легкий", "light"),
    "medium": ("С", "средний", "середній", "medium"),
    "heavy": ("Т", "T", "В", "тяжёлый", "важкий", "heavy"),
    "very_heavy": (
        *("ВТ", "BT", "ДВ", "ВВ", "весьма тяжёлый", "очень тяжёлый", "дуже важкий"),
        *("вельми важкий", "надважкий", "very heavy"),
    ),
}


def duty_in_words(
    release: Release, kind: type[_R], text: str, path: str, inputs: Callable[[], Iterable[str]]
) -> _R | None:
    """For a `text` that is no group's own name. What is something else raises a `Fault`."""
    said, scales = _WORDS.sub(" ", text), []
    for scale, pattern in _SCALES.items():
        said, count = pattern.subn(" ", said)
        scales += [scale] * bool(count)
    said = " ".join(said.split())
    code = fold_designation(said)
    if _CRANE_GROUP.fullmatch(re.sub(r"ГOCT.*|25546.*", "", code)):
        raise Fault(
            path,
            "unknown_option",
            "“{text}” classes the whole crane. Send the group of the mechanism, M1 to M8.",
            text=shorten(text),
        )
    if len(scales) == 1 and _ON_SCALE[scales[0]].fullmatch(code):
        return release.find(kind, f"FEM {code}" if scales == ["FEM"] else code)
    if len(scales) == 1 and _ON_SCALE["ISO"].fullmatch(code):
        return release.find(kind, code)  # FEM 1.001 and GOST 34017 number their groups as ISO does
    if _DUTY_CYCLE.search(text):
        reason = Message(
            "“{text}” is a duty cycle. Send the group here, M1 to M8.", text=shorten(text)
        )
        if places := [p for p in dict.fromkeys(inputs()) if p.endswith("duty_cycle_pct")]:
            reason = Message(
                "{reason} The duty cycle belongs in {paths}.", reason=reason, paths=places
            )
        raise Fault(path, "unknown_option", reason)
    if scales:
        return None
    kind.check_spelling(said, path)
    if row := release.find(kind, code) or release.find(kind, f"FEM {code}"):
        return row
    return _of_class(release, kind, said, path)


def _of_class(release: Release, kind: type[_R], said: str, path: str) -> _R | None:
    words = stems(said.replace("_", " "))
    classes = [name for name, spelt in _CLASSES.items() if words in map(stems, spelt)]
    groups = {
        name: row
        for name, row in release.names(kind).items()
        if row.columns["class"] in classes and row.columns["iso_group"] == name
    }
    if len(groups) > 1:
        raise Fault(
            path,
            "ambiguous_duty",
            "The older class “{text}” spans the groups {groups}. Send one of those.",
            text=said,
            groups=list(groups),
        )
    for name, row in groups.items():
        text = Message(
            "The older class “{text}” is taken as the group {group}. This correspondence is not "
            "verified against the standard: confirm it, or send the group.",
            text=said,
            group=name,
        )
        tell("duty_from_class", text, path)
        return row
    return None
