"""Numbered callouts, their key, and the notes under a figure."""

from collections.abc import Iterable

from polispast_common.messages import N_, Message
from polispast_report.figures.lettering import Lettering, Words, wrap
from polispast_report.figures.sketch import ACCENT, INK, NO_LINE, THIN, Data, Point, Sketch

_NOTE_SIZE_MM = 3.2
_NOTE_WIDTH_MM = 155
_LINE_MM = 4.4
_LETTERS = N_("abcdefghjkmnpqrstuvw")
_LAYOUT_NOTE = N_("* A layout dimension: the calculation neither sets nor checks it.")


def callout(sketch: Sketch, point: Point, shelf: Point, number: int | str) -> None:
    """A leader from a dot on the thing to a shelf that carries its number."""
    length = (5 if shelf[0] >= point[0] else -5) * sketch.mm
    sketch.circle(point, 0.45 * sketch.mm, NO_LINE, INK)
    sketch.line(point, shelf, (shelf[0] + length, shelf[1]), pen=THIN)
    sketch.text((shelf[0] + length / 2, shelf[1] + sketch.mm), str(number))


def notes(sketch: Sketch, at: Point, texts: Iterable[str]) -> float:
    """Lines of text, downward from `at`. Returns the level of the next."""
    lines = [line for text in texts for line in wrap(text, _NOTE_WIDTH_MM, _NOTE_SIZE_MM)]
    for row, line in enumerate(lines):
        y = at[1] - row * _LINE_MM * sketch.mm
        sketch.text((at[0], y), line, "start", size_mm=_NOTE_SIZE_MM)
    return at[1] - len(lines) * _LINE_MM * sketch.mm


def figures(sketch: Sketch, at: Point, *lines: Words) -> None:
    """A few values beside a part of a scheme, downward from `at`."""
    for row, words in enumerate(lines):
        sketch.text((at[0], at[1] - 4.6 * row), words, "start", size_mm=3.2, colour=ACCENT)


class Key:
    """A figure's callouts, and what they stand for.

    They carry the positions of the specification. A thing that it does not list gets a letter,
    which cannot be taken for a position. With no specification they are counted from 1.
    """

    def __init__(self, sketch: Sketch, write: Lettering) -> None:
        self._sketch, self._write = sketch, write
        self._letters = iter(write.say(_LETTERS))
        self._lines: dict[int | str, list[str]] = {}

    def mark(self, point: Point, shelf: Point, roles: str, text: str | Message) -> None:
        """`roles` is its role in the bill, or several with spaces: the first found serves."""
        positions = self._write.positions
        number: int | str = len(self._lines) + 1
        if positions:
            listed = (positions[role] for role in roles.split() if role in positions)
            number = next(listed, 0) or next(self._letters)
        callout(self._sketch, point, shelf, number)
        self._lines.setdefault(number, []).append(self._write.say(text))

    def write(self, at: Point, in_a_row: bool = False) -> None:
        lines = sorted(self._lines.items(), key=lambda line: (isinstance(line[0], str), line[0]))
        dash = "\N{NO-BREAK SPACE}—\N{NO-BREAK SPACE}" if in_a_row else " — "
        texts = [f"{number}{dash}{'; '.join(said)}" for number, said in lines]
        notes(self._sketch, at, ["; ".join(texts)] if in_a_row else texts)


def part_notes(sketch: Sketch, at: Point, data: Data, write: Lettering, *more: Message) -> None:
    """The notes of a made part: its material, any others, and what the asterisk means."""
    texts: list[str | Message] = [*more, _LAYOUT_NOTE]
    if data["material"]:
        texts.insert(0, Message("Material: {name}.", name=write.stored(data["material"])))
    notes(sketch, at, map(write.say, texts))
