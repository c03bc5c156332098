"""Which drawings a report has for CAD: one for each made part, and a general arrangement."""

from collections.abc import Iterator
from typing import NamedTuple

from polispast_common.answers import Figure, sections_of
from polispast_common.problems import Problem
from polispast_common.spelling import shorten
from polispast_report.bill.positions import Line, Position, Positions, positions_of
from polispast_report.bill.structure import lines_of
from polispast_report.figures.kinds import MADE_PARTS
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.sketch import Sketch
from polispast_report.figures.stock import stock
from polispast_report.record import Answer, Report, translation_of

GENERAL = "general"


class Subject(NamedTuple):
    """A figure of the calculation, a made line of the bill, or both."""

    calculation_index: int
    role: str
    parent: str
    figure: Figure | None
    line: Line | None
    position: Position | None
    write: Lettering

    @property
    def path(self) -> str:
        return f"{self.parent}.{self.role}" if self.parent else self.role

    @property
    def name(self) -> str:
        if self.line:
            return str(self.line["name"])
        assert self.figure
        return self.write.stored(self.figure["title"])

    def sketch(self) -> Sketch:
        if self.figure:
            return MADE_PARTS[self.figure["kind"]](self.figure["data"], self.write)
        assert self.line
        return stock(self.line, self.write)


def subjects_of(report: Report, lang: str) -> list[Subject]:
    positions = positions_of(report.calculations, report.title_block.designation)
    return [
        subject
        for index, answer in enumerate(report.calculations)
        for subject in _subjects(answer, index, positions[index], lang)
    ]


def chosen(subjects: list[Subject], role: str | None, index: int | None) -> list[Subject]:
    """The one of this role or, without a role, all the parts that have a figure."""
    subjects = [one for one in subjects if index in (None, one.calculation_index)]
    parts = [one for one in subjects if one.figure and one.role != GENERAL]
    if not subjects or (role is None and not parts):
        raise Problem(
            404,
            "no_made_parts",
            "This report has no part to draw. It needs a calculation that designs one, "
            "such as a drum, an axle or a shaft.",
        )
    if role is None:
        return parts
    found = [one for one in subjects if one.path == role] or [
        one for one in subjects if one.role == role
    ]
    if not found:
        raise Problem(
            404,
            "unknown_role",
            "No made part of this report has the role “{role}”. These have drawings: {roles}.",
            role=shorten(role),
            roles=list(dict.fromkeys(one.role for one in subjects)),
        )
    if len(found) > 1 and len({_identity(one) for one in found}) > 1:
        raise Problem(
            409,
            "ambiguous_role",
            "Different parts have this role. Send one of these: {choices}.",
            choices=[f"role={one.path}&calculation_index={one.calculation_index}" for one in found],
        )
    return found[:1]


def _identity(subject: Subject) -> object:
    return (subject.line and subject.line["item_key"]) or id(subject)


def _subjects(answer: Answer, index: int, positions: Positions, lang: str) -> Iterator[Subject]:
    translate, lines = translation_of(answer, lang), lines_of(answer, index, lang)
    undrawn = {one.number: one for one in positions.all if one.group == "made"}
    for prefix, section in sections_of(answer):
        for figure in section["figures"]:
            if figure["kind"] in MADE_PARTS:
                path, name = prefix[:-1], figure["name"]
                near = positions.near(path)
                # An assembly may put its section's name before a role, or in its place.
                place = path.rpartition(".")[2]
                roles = () if name == GENERAL else (f"{place}_{name}", name, place)
                number = next((near[r] for r in roles if near.get(r) in undrawn), None)
                write = Lettering(translate, lang, near)
                if number is None:
                    yield Subject(index, name, path, figure, None, None, write)
                    continue
                position = undrawn.pop(number)
                line = lines[position.place]
                yield Subject(index, line["role"], position.parent, figure, line, position, write)
    write = Lettering(translate, lang)
    for position in undrawn.values():
        line = lines[position.place]
        yield Subject(index, line["role"], position.parent, None, line, position, write)
