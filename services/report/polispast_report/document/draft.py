"""A note being written: its blocks so far, and the numbers that they have taken."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from polispast_common.messages import Message
from polispast_report.document.blocks import (
    Block,
    Column,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Row,
    Table,
)
from polispast_report.document.breaking import broken
from polispast_report.document.maths import Expression
from polispast_report.document.wording import Wording
from polispast_report.figures import draw
from polispast_report.language import TRANSLATOR

Figure = Mapping[str, Any]


class Draft:
    def __init__(self, lang: str) -> None:
        self.blocks: list[Block] = []
        self._lang = lang
        self._place = [0]
        self._counts: Counter[str] = Counter()

    def add(self, block: Block) -> None:
        self.blocks.append(block)

    @contextmanager
    def section(self, title: str) -> Iterator[None]:
        self._place[-1] += 1
        self.add(Heading(".".join(map(str, self._place)), title))
        self._place.append(0)
        yield
        self._place.pop()

    def equation(self, parts: Sequence[Expression], continues: bool = False) -> None:
        chapter = str(self._place[0])
        lines = broken(parts, repeat_signs=self._lang != "en")
        self.add(Equation(lines, f"({chapter}.{self._next(chapter)})", continues))

    def table(
        self, title: str, columns: Sequence[Column], rows: Sequence[Row], form: bool = False
    ) -> None:
        caption = Message("Table {number} — {title}", number=self._next("table"), title=title)
        self.add(Table(TRANSLATOR(caption, self._lang), columns, rows, form))

    def announce_table(self, sentence: str) -> None:
        """GOST 2.105 wants each table named in the text. `sentence` has its `{number}`."""
        message = Message(sentence, number=self._counts["table"] + 1)
        self.add(Paragraph([TRANSLATOR(message, self._lang)], "lead"))

    def announce_figures(self, count: int) -> None:
        first = self._counts["figure"] + 1
        numbers = list(range(first, first + count))
        if count > 1:
            message = Message("See Figures {numbers}.", numbers=numbers)
        else:
            message = Message("See Figure {number}.", number=first)
        self.add(Paragraph([TRANSLATOR(message, self._lang)], "lead"))

    def figures(self, figures: Iterable[Figure], say: Wording) -> None:
        for figure in figures:
            number, title = self._next("figure"), say.stored(figure["title"])
            caption = say(Message("Figure {number} — {title}", number=number, title=title))
            self.add(Picture(caption, draw(figure, say.translate, say.lang)))

    def sentence(self, text: str) -> None:
        if text:
            self.add(Paragraph([text]))

    def _next(self, counter: str) -> int:
        self._counts[counter] += 1
        return self._counts[counter]
