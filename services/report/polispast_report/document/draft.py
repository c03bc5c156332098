"""A note being written: its blocks so far, and the numbers that they have taken."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from polispast_common.answers import (
    Figure,
)
from polispast_common.messages import N_
from polispast_report.document.blocks import (
    Block,
    Column,
    Heading,
    Paragraph,
    Picture,
    Row,
    Table,
)
from polispast_report.document.chains import Chain
from polispast_report.document.wording import Wording
from polispast_report.figures import draw
from polispast_report.language import TRANSLATOR

_APPENDIX_LETTERS = N_("ABCDEFGH")


class Draft:
    def __init__(self, lang: str, first_chapter: Sequence[int] = (1,)) -> None:
        self.blocks: list[Block] = []
        self._lang = lang
        self._catalog = TRANSLATOR.catalog(lang)
        self._place = [*first_chapter[:-1], first_chapter[-1] - 1]
        self._counts: defaultdict[str | int, int] = defaultdict(int)
        self._appendix = ""
        self._sheet_ended = False

    def add(self, block: Block) -> None:
        self.blocks.append(block)

    @contextmanager
    def section(self, title: str, new_sheet: bool = False) -> Iterator[str]:
        """Gives its number."""
        new_sheet, self._sheet_ended = new_sheet or self._sheet_ended, False
        self._place[-1] += 1
        number = ".".join(map(str, self._place))
        self.add(Heading(number, title, "section_" + number.replace(".", "_"), new_sheet))
        self._place.append(0)
        yield number
        self._place.pop()

    def end_sheet(self) -> None:
        """The next section starts a new sheet."""
        self._sheet_ended = True

    def appendix(self, title: str) -> None:
        """All that follows belongs to it, and its tables are numbered `A.1`, `A.2`."""
        index = self._next("appendix")
        self._appendix = self.appendix_letter(index)
        number = self._say(N_("Appendix {letter}"), letter=self._appendix)
        self.add(Heading(number, title, f"appendix_{index}", new_sheet=True, appendix=True))

    def appendix_letter(self, index: int) -> str:
        return self._say(_APPENDIX_LETTERS)[index - 1]

    def equation(self, chain: Chain, continues: bool = False) -> str:
        """Gives its number."""
        chapter = self._place[0]
        number = f"({chapter}.{self._next(chapter)})"
        self.blocks.append(chain.equation(self._lang, number, continues))
        return number

    def table(
        self,
        lead: str,
        title: str,
        columns: Sequence[Column],
        rows: Sequence[Row],
        form: bool = False,
    ) -> None:
        """GOST 2.105 wants each table named in the text: `lead` is a sentence with `{number}`."""
        count = self._next(f"table {self._appendix}")
        number = f"{self._appendix}.{count}" if self._appendix else count
        self._announce(self._say(lead, number=number))
        caption = self._say(N_("Table {number} — {title}"), number=number, title=title)
        self.add(Table(caption, columns, rows, form))

    def figure(
        self, figure: Figure, say: Wording, positions: Mapping[str, int], scale: float = 1
    ) -> None:
        number, title = self._next("figure"), say.stored(figure["title"])
        caption = self._say(N_("Figure {number} — {title}"), number=number, title=title)
        self.add(Picture(caption, draw(figure, say.translate, say.lang, positions), scale))

    def announce_figures(self, figures: Sequence[Figure], say: Wording) -> None:
        lead = N_("{title} — see Figure {number}.")
        for number, figure in enumerate(figures, self._counts["figure"] + 1):
            self._announce(self._say(lead, title=say.stored(figure["title"]), number=number))

    def sentence(self, text: str) -> None:
        if text:
            self.add(Paragraph([text]))

    def _announce(self, sentence: str) -> None:
        """It ends the paragraph before it, if that is running text."""
        last = self.blocks[-1] if self.blocks else None
        if isinstance(last, Paragraph) and last.role in ("text", "lead") and not last.checks:
            self.blocks[-1] = Paragraph([*last.text, " " + sentence], last.role)
        else:
            self.add(Paragraph([sentence]))

    def _say(self, template: str, **values: str | int) -> str:
        return self._catalog.get(template, template).format_map(values)

    def _next(self, counter: str | int) -> int:
        self._counts[counter] = count = self._counts[counter] + 1
        return count
