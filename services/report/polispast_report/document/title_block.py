"""The title blocks of GOST 2.104: form 2 for the first sheet, and form 2a for the others."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from polispast_common.messages import N_
from polispast_report.document.blocks import Align, Document
from polispast_report.language import TRANSLATOR

_CHANGES = (N_("Rev."), N_("Sheet"), N_("Doc. No."), N_("Sign."), N_("Date"))
_LETTERING_PT = 8.0
_SMALLEST_PT = 5.0
_MM_PER_PT = 25.4 / 72


class Box(NamedTuple):
    """A cell of a form's grid, which may span several."""

    column: int
    row: int
    text: str = ""
    columns: int = 1
    rows: int = 1
    size_pt: float = _LETTERING_PT
    align: Align = "center"
    counter: Literal["", "sheet", "sheets"] = ""
    """The page number or the number of pages, in place of a text."""
    ruled: bool = False
    """Whether it is one of several lines, parted from those above and below by a thin rule."""


class Form(NamedTuple):
    columns_mm: Sequence[float]
    rows_mm: Sequence[float]
    boxes: Sequence[Box]


def first_sheet(document: Document) -> Form:
    def say(text: str) -> str:
        return TRANSLATOR(text, document.lang)

    block = document.title_block
    signatures = [
        (say(N_("Designed")), block.designed_by),
        (say(N_("Checked")), block.checked_by),
        ("", ""),
        (say(N_("Std. check")), block.standards_checked_by),
        (say(N_("Approved")), block.approved_by),
    ]
    name = f"{block.product or document.title}\n{document.kind}".strip()
    boxes = [
        *(Box(column, 0, ruled=True) for column in range(5)),
        *(Box(column, 1, document.revision * (not column), ruled=True) for column in range(5)),
        *(Box(column, 2, say(text)) for column, text in enumerate(_CHANGES)),
        Box(5, 0, block.designation, 6, 3, size_pt=18),
        Box(5, 3, name, rows=5, size_pt=12),
        Box(6, 3, say(N_("Letter")), columns=3),
        Box(9, 3, say(N_("Sheet"))),
        Box(10, 3, say(N_("Sheets"))),
        *(Box(column, 4, text) for column, text in enumerate(_letter(block.letter), 6)),
        Box(9, 4, counter="sheet", size_pt=10),
        Box(10, 4, counter="sheets", size_pt=10),
        Box(6, 5, block.organisation, 5, 3, size_pt=11),
    ]
    for row, (role, person) in enumerate(signatures, 3):
        boxes += [
            Box(0, row, role, columns=2, align="left", ruled=True),
            Box(2, row, person, align="left", ruled=True),
            Box(3, row, ruled=True),
            Box(4, row, ruled=True),
        ]
    return _fitted(Form((7, 10, 23, 15, 10, 70, 5, 5, 5, 15, 20), (5,) * 8, boxes))


def _letter(letter: str) -> list[str]:
    """The box has three cells, which are filled from the left: `О1 А`."""
    return [*letter.split(maxsplit=2), "", "", ""][:3]


def next_sheets(document: Document) -> Form:
    def say(text: str) -> str:
        return TRANSLATOR(text, document.lang)

    boxes = [
        *(Box(column, 0, ruled=True) for column in range(5)),
        *(Box(n, 1, document.revision * (not n), rows=2, ruled=True) for n in range(5)),
        *(Box(column, 3, say(text)) for column, text in enumerate(_CHANGES)),
        Box(5, 0, document.title_block.designation, rows=4, size_pt=18),
        Box(6, 0, say(N_("Sheet")), rows=2),
        Box(6, 2, rows=2, counter="sheet", size_pt=10),
    ]
    return _fitted(Form((7, 10, 23, 15, 10, 110, 10), (5, 2, 3, 5), boxes))


def filing_margin(document: Document) -> Form:
    """The archive's boxes in the binding margin. Their text runs from the bottom up."""
    signed = N_("Sign. and date")
    texts = (signed, N_("Duplicate No."), N_("Replaces No."), signed, N_("Original No."))
    boxes = [Box(0, row, TRANSLATOR(text, document.lang)) for row, text in enumerate(texts)]
    return Form((5, 7), (35, 25, 25, 35, 25), [*boxes, *(Box(1, row) for row in range(5))])


def _fitted(form: Form) -> Form:
    """The form's boxes are fixed, so a long text is set smaller, and at last cut short."""
    boxes = []
    for box in form.boxes:
        width = sum(form.columns_mm[box.column : box.column + box.columns]) - 1
        height = sum(form.rows_mm[box.row : box.row + box.rows]) - 0.5
        text, size = box.text, box.size_pt
        while text and not _fits(text, size, width, height):
            if size > _SMALLEST_PT:
                size -= 0.5
            else:
                first, *rest = text.split("\n")
                text = "\n".join([first[: len(first) * 9 // 10 - 1] + "…", *rest])
                if len(first) < 4:
                    break
        boxes.append(box._replace(text=text, size_pt=size))
    return form._replace(boxes=sorted(boxes, key=lambda box: (box.row, box.column)))


def _fits(text: str, size_pt: float, width_mm: float, height_mm: float) -> bool:
    room = width_mm / (size_pt * _MM_PER_PT)
    lines = 0
    for paragraph in text.split("\n"):
        left = 0.0
        for word in paragraph.split():
            needs = sum(map(_em, word))
            if needs > room:
                return False
            if needs > left:
                lines, left = lines + 1, room
            left -= needs + 0.25
    return lines * 1.15 * size_pt * _MM_PER_PT <= height_mm


def _em(letter: str) -> float:
    """On the wide side: where Times New Roman is missing, Word takes a wider font."""
    if letter in "ЖМФШЩЫЮMW…№@%—жтшщюmw":
        return 1.1
    if letter.isupper() or letter in "мфы":
        return 0.85
    return 0.64 if letter.isalnum() else 0.35
