"""The document model: what a note says and in what order, with nothing of any one format.

What a note has hundreds of is a class with slots, which is quicker to make and read than a tuple.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Literal, NamedTuple, final

from polispast_report.document.breaking import Line
from polispast_report.document.maths import Expression, Node
from polispast_report.record import TitleBlock

if TYPE_CHECKING:  # the figures load Typst, which a service does not need in order to start
    from polispast_report.figures import Drawing

Layout = Literal["eskd", "plain"]
Detail = Literal["brief", "full"]
Align = Literal["left", "center", "right"]


@final
@dataclass(slots=True)
class Maths:
    """A formula inside a line of text."""

    expression: Expression


Span = str | Node | Maths
"""Plain text, a symbol, or a formula."""
Text = Sequence[Span]

TEXT_WIDTH_MM = 175
FRAME_WIDTH_MM = 185
SPANNING = ("title", "group", "note")
FORM_NAME_COLUMN = 4
"""Where a GOST 2.106 form has the titles of its groups."""


class Heading(NamedTuple):
    """`number` is `6.2`, an appendix's `Appendix A`, or empty."""

    number: str
    text: str
    anchor: str
    new_sheet: bool = False
    appendix: bool = False

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(slots=True)
class Paragraph:
    """A `lead` stays on the page of what follows it; `failed` ends a check."""

    text: Text
    role: Literal["text", "lead", "note", "warning", "failed"] = "text"
    checks: Sequence[str] = ()
    """The paths of the checks that are written out here."""


@dataclass(slots=True)
class Equation:
    trees: tuple[Node, ...]
    """One for each line."""
    numbers: tuple[str, ...]
    """What the slots of all the lines hold."""
    number: str
    continues: bool = False
    """Whether it stays on the page of what follows, as a check does with its outcome."""

    @property
    def lines(self) -> list[Line]:
        return [[Expression(tree, self.numbers)] for tree in self.trees]


@dataclass(slots=True)
class Legend:
    """The symbols of the equation above, after the word “where”."""

    word: str
    entries: Sequence[Text]
    continues: bool = False


class Verdict(NamedTuple):
    passed: bool
    text: str
    details: Sequence[str]
    whole: bool = True
    """False where checks were not made, so that a pass does not look like a whole one."""


@final
class Bar(NamedTuple):
    """A check's utilisation. `share` is the filled part of the bar, 1 at most."""

    share: float
    text: str


@dataclass(slots=True)
class Column:
    head: Text
    weight: float
    align: Align = "left"
    upright: bool = False
    """Whether the head is written from the bottom up, as in a narrow column."""


@dataclass(slots=True)
class Row:
    """A `title`, a `group` and a `note` have one cell, which spans the table.

    A group heads the rows below it, and a title the groups.
    """

    cells: Sequence[Text | Bar]
    role: Literal["plain", "title", "group", "note", "failed", "marked"] = "plain"
    checks: Sequence[str] = ()


class Table(NamedTuple):
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    form: bool = False
    """A GOST 2.106 form, which is as wide as the sheet's frame. Its caption may be empty."""
    to_sign: bool = False
    """Whether its rows leave room to write in."""

    @property
    def widths_mm(self) -> list[float]:
        whole = FRAME_WIDTH_MM if self.form else TEXT_WIDTH_MM
        weights = sum(column.weight for column in self.columns)
        return [whole * column.weight / weights for column in self.columns]


class Picture(NamedTuple):
    caption: str
    drawing: "Drawing"
    scale: float = 1

    @property
    def size_mm(self) -> tuple[float, float]:
        """As drawn, or smaller if the page demands it."""
        width, height = self.drawing.width_mm, self.drawing.height_mm
        scale = min(self.scale, TEXT_WIDTH_MM / width, 210 / height)
        return width * scale, height * scale


Block = Heading | Paragraph | Equation | Legend | Verdict | Table | Picture


class Front(NamedTuple):
    """What stands before the text: a title sheet, the verdict and the contents."""

    particulars: Sequence[tuple[str, str]]
    """Label and value of each line."""
    signatures: Table
    verdict: Verdict
    contents_title: str
    contents_depth: int


@dataclass(frozen=True, kw_only=True)
class Document:
    lang: str
    layout: Layout
    title: str
    kind: str
    """What sort of document it is: the line under the title."""
    front: Front | None
    """A specification has none."""
    blocks: Sequence[Block]
    title_block: TitleBlock
    revision: str
    created_at: datetime

    @property
    def contents(self) -> list[Heading]:
        headings = [block for block in self.blocks if type(block) is Heading]
        depth = self.front.contents_depth if self.front else 0
        return [heading for heading in headings if heading.level <= depth]
