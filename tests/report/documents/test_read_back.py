"""Every calculation's example, in one report, read back from each format."""

import re
from bisect import bisect_left, bisect_right
from functools import cache
from io import BytesIO

import docx
import pypdfium2
import pytest

from polispast_report.formats import render
from polispast_report.record import sections_of
from tests.report.documents import notes

# Russian is the harder case: a decimal comma, signs repeated at breaks, and the ESKD frame.
LANGUAGE = {"html": "en", "pdf": "ru", "docx": "uk"}
ROUNDING = 5.1e-4  # half a unit in the fourth digit, at its worst


@cache
def rendered(format):
    return render(notes.report_of(*notes.examples()), format, LANGUAGE[format], None)


def numbered(section, steps):
    """The steps and checks that get a numbered equation, in the order of the note."""
    for entry in section["outline"]:
        if "section" in entry:
            yield from numbered(section["sections"][entry["section"]], steps)
        elif "check" in entry:
            yield section["checks"][entry["check"]]
        elif "step" in entry and steps[entry["step"]]["formula"]:
            yield steps[entry["step"]]


def figures_of(value):
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return [figure for item in items for figure in figures_of(item)]
    return [abs(value)] if type(value) in (int, float) else []


@pytest.mark.parametrize("format", notes.FORMATS)
def test_each_chapter_holds_every_result_and_check_of_its_json(format):
    text = notes.text_of(rendered(format), format)
    answers = notes.examples()
    summary = {"html": "Summary", "pdf": "Сводка", "docx": "Зведення"}[format]
    # The last mention of a heading is the heading: the contents come first.
    body = text[: text.rindex("Contents")] if format == "html" else text
    starts = [body.rindex(f" {chapter}.1 {summary}") for chapter in range(2, len(answers) + 2)]
    for answer, start, end in zip(answers, starts, [*starts[1:], None], strict=True):
        printed = sorted(notes.numbers_in(body[start:end]))
        for prefix, section in sections_of(answer):
            checks = {name: [c["value"], c["limit"]] for name, c in section["checks"].items()}
            for name, value in [*section["results"].items(), *checks.items()]:
                for figure in figures_of(value):
                    low, high = figure * (1 - ROUNDING), figure * (1 + ROUNDING)
                    assert bisect_left(printed, low) < bisect_right(printed, high), (
                        f"{answer['calculation']}: {prefix}{name} = {figure}"
                    )


@pytest.mark.parametrize(
    ("format", "read"), [("html", notes.html_equations), ("docx", notes.docx_equations)]
)
def test_each_printed_formula_works_out_to_the_value_in_the_json(format, read):
    expected = [one for answer in notes.examples() for one in numbered(answer, answer["steps"])]
    worked = 0
    for written, equation in zip(expected, read(rendered(format)), strict=True):
        if written.get("origin") == "formula" and re.search(
            r"\d [-+*/]|\w\(", written["numbers"] or ""
        ):
            value = notes.worked_out(equation.split("=")[-2])
            assert value == pytest.approx(written["value"], rel=ROUNDING), equation
            worked += 1
    assert worked > len(expected) / 2


def test_no_text_of_the_pdf_leaves_the_frame():
    for number, page in enumerate(pypdfium2.PdfDocument(rendered("pdf")), 1):
        text = page.get_textpage()
        assert not text.get_text_bounded(left=205 * notes.MM, right=400 * notes.MM).strip(), number
        assert not text.get_text_bounded(right=20 * notes.MM, bottom=151 * notes.MM).strip(), number


def test_the_pdf_is_archival_which_it_can_be_only_if_no_glyph_is_missing():
    assert notes.ARCHIVAL in rendered("pdf")


def test_the_word_file_opens_with_every_figure_in_it():
    figures = [f for one in notes.examples() for _, s in sections_of(one) for f in s["figures"]]
    assert len(docx.Document(BytesIO(rendered("docx"))).inline_shapes) == len(figures) > 0
