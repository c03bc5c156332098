"""Every calculation's example, in one report, read back from each format."""

from bisect import bisect_left, bisect_right
from functools import cache
from io import BytesIO

import docx
import lxml.html
import pypdfium2
import pytest

from polispast_common.answers import sections_of
from polispast_report.formats import render
from tests.report.documents import notes

# Russian is the harder case: a decimal comma, signs repeated at breaks, and the ESKD frame.
LANGUAGE = {"html": "en", "pdf": "ru", "docx": "uk"}
ROUNDING = 5.1e-4  # half a unit in the fourth digit, at its worst


@cache
def examples(format):
    """The slow formats leave out a calculation that another's example has as a section."""
    inner = {
        section["calculation"]
        for answer in notes.examples()
        for _, section in sections_of(answer)
        if section["calculation"] != answer["calculation"]
    }
    return [one for one in notes.examples() if format == "html" or one["calculation"] not in inner]


@cache
def rendered(format, detail="full"):
    return render(notes.report_of(*examples(format)), format, LANGUAGE[format], None, detail)


def figures_of(value):
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return [figure for item in items for figure in figures_of(item)]
    return [abs(value)] if type(value) in (int, float) else []


@pytest.mark.parametrize("format", notes.FORMATS)
def test_each_chapter_holds_every_result_and_check_of_its_json(format):
    text = notes.text_of(rendered(format), format)
    answers = examples(format)
    task = {"html": "Task", "pdf": "Задача", "docx": "Завдання"}[format]
    # The last mention of a heading is the heading: the contents come first.
    body = text[: text.rindex("Contents")] if format == "html" else text
    starts = [body.rindex(f" {chapter}.1 {task}") for chapter in range(1, len(answers) + 1)]
    for answer, start, end in zip(answers, starts, [*starts[1:], None], strict=True):
        printed = sorted(notes.numbers_in(body[start:end]))
        aside = {(step["section"], step["name"]) for step in answer["steps"] if step.get("aside")}
        for prefix, section in sections_of(answer):
            checks = {name: [c["value"], c["limit"]] for name, c in section["checks"].items()}
            results = [
                one for one in section["results"].items() if (prefix[:-1], one[0]) not in aside
            ]
            for name, value in [*results, *checks.items()]:
                for figure in figures_of(value):
                    low, high = figure * (1 - ROUNDING), figure * (1 + ROUNDING)
                    assert bisect_left(printed, low) < bisect_right(printed, high), (
                        f"{answer['calculation']}: {prefix}{name} = {figure}"
                    )


@pytest.mark.parametrize(
    ("format", "detail", "read"),
    [
        ("html", "full", notes.html_equations),
        ("html", "brief", notes.html_equations),
        ("docx", "full", notes.docx_equations),
    ],
)
def test_each_printed_formula_works_out_to_its_printed_result(format, detail, read):
    equations = read(rendered(format, detail))
    workings = [pair for equation in equations for pair in notes.workings_in(equation)]
    for numbers, result in workings:
        assert notes.worked_out(numbers) == pytest.approx(result, rel=2 * ROUNDING), numbers
    assert len(workings) > 0.75 * len(equations)


def test_the_brief_and_the_full_note_hold_the_same_checks_and_verdicts():
    expected = {
        f"check-{index}.{prefix}{name}": check
        for index, answer in enumerate(notes.examples())
        for prefix, section in sections_of(answer)
        for name, check in section["checks"].items()
    }
    verdicts = []
    for detail in ("brief", "full"):
        page = lxml.html.fromstring(rendered("html", detail))
        anchors = page.xpath("//a[starts-with(@id, 'check-')]")
        assert sorted(anchor.get("id") for anchor in anchors) == sorted(expected)
        for anchor in anchors:
            check, place = expected[anchor.get("id")], anchor.getparent()
            assert check["label"].lower() in place.text_content().lower().replace("\xa0", " ")
            shown = place.getparent() if place.tag == "td" else place.getnext()
            assert shown.find(".//math") is not None
        verdicts.append([verdict.text_content() for verdict in page.find_class("verdict")])
    assert verdicts[0] == verdicts[1]


def test_no_text_of_the_pdf_leaves_the_frame():
    for number, page in enumerate(pypdfium2.PdfDocument(rendered("pdf")), 1):
        text = page.get_textpage()
        assert not text.get_text_bounded(left=205 * notes.MM, right=400 * notes.MM).strip(), number
        assert not text.get_text_bounded(right=20 * notes.MM, bottom=151 * notes.MM).strip(), number


def test_the_pdf_is_archival_which_it_can_be_only_if_no_glyph_is_missing():
    assert notes.ARCHIVAL in rendered("pdf")


def test_the_word_file_opens_with_every_figure_in_it():
    figures = [f for one in examples("docx") for _, s in sections_of(one) for f in s["figures"]]
    assert len(docx.Document(BytesIO(rendered("docx"))).inline_shapes) == len(figures) > 0
