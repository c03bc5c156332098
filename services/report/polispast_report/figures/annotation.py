"""Numbered callouts, their key, and the notes under a figure."""

from collections.abc import Iterable

from polispast_common.messages import N_, Message
from polispast_report.figures.lettering import Lettering, wrap
from polispast_report.figures.sketch import INK, NO_LINE, THIN, Data, Point, Sketch

_NOTE_SIZE_MM = 3.2
_NOTE_WIDTH_MM = 155
_LINE_MM = 4.4
_LAYOUT_NOTE = N_("* A layout dimension: the calculation neither sets nor checks it.")


def callout(sketch: Sketch, point: Point, shelf: Point, number: int) -> None:
    """A leader from a dot on the thing to a shelf that carries its number."""
    length = (5 if shelf[0] >= point[0] else -5) * sketch.mm
    sketch.circle(point, 0.45 * sketch.mm, NO_LINE, INK)
    sketch.line(point, shelf, (shelf[0] + length, shelf[1]), pen=THIN)
    sketch.text((shelf[0] + length / 2, shelf[1] + sketch.mm), str(number))


def notes(sketch: Sketch, at: Point, texts: Iterable[str]) -> None:
    """Lines of text, downward from `at`."""
    lines = (line for text in texts for line in wrap(text, _NOTE_WIDTH_MM, _NOTE_SIZE_MM))
    for row, line in enumerate(lines):
        y = at[1] - row * _LINE_MM * sketch.mm
        sketch.text((at[0], y), line, "start", size_mm=_NOTE_SIZE_MM)


def key(sketch: Sketch, at: Point, texts: Iterable[str]) -> None:
    """What the callouts 1, 2, 3… stand for."""
    notes(sketch, at, (f"{number} — {text}" for number, text in enumerate(texts, 1)))


def part_notes(sketch: Sketch, at: Point, data: Data, write: Lettering, *more: Message) -> None:
    """The notes of a made part: its material, any others, and what the asterisk means."""
    texts: list[str | Message] = [*more, _LAYOUT_NOTE]
    if data["material"]:
        texts.insert(0, Message("Material: {name}.", name=write.stored(data["material"])))
    notes(sketch, at, map(write.say, texts))
