"""The frame round a drawing for CAD, and the block that says what it is and where it is from."""

from collections.abc import Iterator

from polispast_common.messages import N_, Message
from polispast_report.bill.positions import designation_of, product_designation
from polispast_report.figures.lettering import wrap
from polispast_report.figures.made_parts import Subject
from polispast_report.figures.sketch import THIN, Sketch
from polispast_report.figures.stock import blank_of
from polispast_report.figures.svg import extent
from polispast_report.record import Report

_WIDTH_MM, _LABEL_MM, _ROW_MM, _MARGIN_MM = 185, 40, 6.5, 12
_TEXT_ROOM_MM = 105
"""Well under the box's width, since a CAD program's font is wider than the one measured."""


def framed(subject: Subject, report: Report) -> Sketch:
    sketch = subject.sketch()
    mm = sketch.mm
    (left, bottom), (right, top) = extent(sketch)
    spare = max(2 * _MARGIN_MM * mm + 0.2 * (right - left), _WIDTH_MM * mm - (right - left))
    left, right = left - _MARGIN_MM * mm, right + spare - _MARGIN_MM * mm
    start, y = right - _WIDTH_MM * mm, bottom - _MARGIN_MM * mm
    block_top = y
    for label, text in _particulars(subject, report):
        sketch.line((start, y), (right, y), pen=THIN)
        sketch.text((start + 2 * mm, y - 4.6 * mm), subject.write.say(label), "start", size_mm=3.2)
        for line in wrap(text, _TEXT_ROOM_MM, 4):
            sketch.text((start + (_LABEL_MM + 2) * mm, y - 4.6 * mm), line, "start", size_mm=4)
            y -= _ROW_MM * mm
    sketch.line((start + _LABEL_MM * mm, block_top), (start + _LABEL_MM * mm, y), pen=THIN)
    sketch.box((start, y), (right, block_top))
    sketch.box((left, y), (right, top + _MARGIN_MM * mm))
    return sketch


def _particulars(subject: Subject, report: Report) -> Iterator[tuple[str, str]]:
    write, line, position = subject.write, subject.line, subject.position
    rows = [(N_("Name"), subject.name)]
    if line and position:
        rows += [
            (N_("Designation"), designation_of(position, line) or line["designation"]),
            (N_("Item"), f"{position.number} ({subject.path})"),
            (N_("Material"), line["material"]),
            (N_("Blank"), blank_of(line, write)),
            (N_("Quantity"), write.number(line["quantity"])),
            (N_("Unit mass, kg"), line["unit_mass_kg"] and write.number(line["unit_mass_kg"], 3)),
        ]
        if line["item_key"] != rows[1][1]:
            rows.append((N_("Item key"), line["item_key"]))
    else:
        rows.append((N_("Designation"), product_designation(report.title_block.designation)))
    rows += [
        (N_("Report"), report.id),
        (N_("Revision of the document"), report.revision or ""),
        (N_("Checks"), write.say(_outcome(report))),
    ]
    return (row for row in rows if row[1])


def _outcome(report: Report) -> Message:
    if report.verdict != "pass":
        return Message("THE DESIGN FAILS. Do not make this part")
    if report.not_checked:
        return Message("Checks not made: {count}", count=len(report.not_checked))
    return Message("met")
