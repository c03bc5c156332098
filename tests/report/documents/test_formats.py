"""Layouts, users' text, and what each format promises."""

import re
import subprocess
import sys
from base64 import b64encode
from hashlib import sha256

import lxml.html
import pypdfium2
import pytest

from polispast_report.formats import CONTENT_SECURITY_POLICY, render
from polispast_report.formats.html import STYLESHEET, fragments
from polispast_report.record import TitleBlock
from tests.report.documents import notes
from tests.report.documents.notes import hook, report_of

AWKWARD = '=1+1 <script>x</script> #read("f") $a$ {{7*7}}'
BLOCK = TitleBlock(
    designation="КМ10.01.00.000 РР",
    product="Подвеска крюковая",
    organisation="Бюро кранов",
    designed_by="Первый",
    checked_by="Второй",
    approved_by="Третий",
    standards_checked_by="Четвёртый",
    letter="О1",
    document_name="Пояснительная записка",
)


def footers(content):
    """The text of the first page's footer and of the others'."""
    document = notes.docx_part(content)
    targets = {
        one.get("Id"): one.get("Target")
        for one in notes.docx_part(content, "word/_rels/document.xml.rels")
    }
    return {
        kind: " ".join(notes.docx_part(content, f"word/{targets[relation]}").itertext())
        for kind, relation in (one.values() for one in document.iter("{*}footerReference"))
    }


@pytest.mark.parametrize("layout", ["eskd", "plain"])
@pytest.mark.parametrize("format", notes.FORMATS)
def test_a_users_text_comes_out_as_that_very_text(format, layout):
    block = TitleBlock(designation=AWKWARD, organisation=r"*a* _b_ \c @d // e -- 'f' &amp;")
    report = report_of(hook(), title=AWKWARD, reference=block.organisation, title_block=block)
    content = render(report, format, "ru", layout)
    said = notes.text_of(content, format)
    assert AWKWARD in said
    assert block.organisation in said
    if format == "html":
        page = lxml.html.fromstring(content)
        assert page.findtext(".//title") == AWKWARD
        assert page.find(".//script") is None
    elif format == "pdf":
        assert pypdfium2.PdfDocument(content).get_metadata_value("Title") == AWKWARD
        left = 85 if layout == "eskd" else 0
        foot = {"left": left * notes.MM, "right": 194 * notes.MM, "top": 20 * notes.MM}
        third_page = pypdfium2.PdfDocument(content)[2].get_textpage()
        assert AWKWARD in " ".join(third_page.get_text_bounded(**foot).split())
    else:
        assert notes.docx_part(content, "docProps/core.xml").findtext("{*}title") == AWKWARD
        assert AWKWARD in footers(content)["default"]


@pytest.mark.parametrize("format", notes.FORMATS)
def test_a_parts_name_is_text_too_whatever_is_in_it(format):
    answer = hook()
    answer["parts"]["hook"]["designation"] = "<b>#x</b> $y$ {0}\x07"
    assert "<b>#x</b> $y$ {0}" in notes.text_of(render(report_of(answer), format, "en"), format)


def test_a_title_in_a_script_that_the_fonts_lack_costs_only_the_archival_mark():
    content = render(report_of(hook(), title="Hook 起重"), "pdf", "en")
    assert pypdfium2.PdfDocument(content).get_metadata_value("Title") == "Hook 起重"
    assert notes.ARCHIVAL not in content


def test_the_eskd_pdf_has_a_title_sheet_then_form_2_then_form_2a():
    content = render(report_of(hook(), title_block=BLOCK, revision="7Б"), "pdf", "ru")
    pdf, (title, first, *others) = pypdfium2.PdfDocument(content), notes.pdf_pages(content)
    corner = {"left": 195 * notes.MM, "top": 20 * notes.MM}
    for page in (title, first):
        assert all(value in page for value in [*vars(BLOCK).values(), "7Б"])
    assert "Подпись" in title and "Листов" not in title
    assert re.search(rf"Листов.*?\s2\s+{len(others) + 2}\s", first, re.DOTALL)
    assert re.search(r"исходные данные[ .]*3\s", first)
    for number, page in enumerate(others, 3):
        assert BLOCK.designation in page
        assert "Разраб." not in page
        assert pdf[number - 1].get_textpage().get_text_bounded(**corner).split() == [
            "Лист",
            str(number),
        ]


def test_the_eskd_docx_has_form_2_first_and_form_2a_after():
    feet = footers(render(report_of(hook(), title_block=BLOCK), "docx", "uk"))
    assert all(value in feet["first"] for value in [*vars(BLOCK).values(), "Розроб.", "NUMPAGES"])
    assert all(value in feet["default"] for value in (BLOCK.designation, "Арк.", "PAGE"))
    assert "Розроб." not in feet["default"]


@pytest.mark.parametrize(
    ("lang", "layout", "framed"),
    [("en", None, False), ("en", "eskd", True), ("uk", None, True), ("uk", "plain", False)],
)
def test_the_language_chooses_the_layout_unless_one_is_asked_for(lang, layout, framed):
    content = render(report_of(hook(), title_block=BLOCK), "docx", lang, layout)
    assert ("first" in footers(content)) == framed
    assert BLOCK.designed_by in notes.text_of(content, "docx")


def test_a_text_too_long_for_its_box_stays_in_the_frame_and_is_whole_on_the_front_page():
    block = TitleBlock(**dict.fromkeys(vars(BLOCK), "Ш" * 100))
    report = report_of(hook(), title="Ж" * 300, reference="Щ" * 200, title_block=block)
    front = pypdfium2.PdfDocument(render(report, "pdf", "ru"))[0].get_textpage()
    assert not front.get_text_bounded(left=205 * notes.MM, right=5000).strip()
    said = re.sub(r"[\s\u200b]", "", front.get_text_range())
    assert all(text in said for text in (report.title, report.reference, block.designed_by))


def test_the_same_report_gives_the_same_bytes_in_another_process(tmp_path):
    report = report_of(hook(), title_block=BLOCK)
    (tmp_path / "report.json").write_bytes(report.dump())
    script = (
        "import sys, time, hashlib; time.time = lambda: 1e9\n"
        "from polispast_report import formats, record\n"
        "report = record.Report.load(open(sys.argv[1], 'rb').read())\n"
        "for f in sys.argv[2:]: print(hashlib.sha256(formats.render(report, f, 'ru')).hexdigest())"
    )
    command = [sys.executable, "-c", script, tmp_path / "report.json", *notes.FORMATS]
    there = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert there == [sha256(render(report, f, "ru")).hexdigest() for f in notes.FORMATS]


def test_the_page_needs_nothing_but_the_style_block_that_its_policy_admits():
    page = lxml.html.fromstring(render(report_of(hook()), "html", "en"))
    [style] = page.iter("style")
    digest = b64encode(sha256(style.text.encode()).digest()).decode()
    assert f"default-src 'none'; style-src 'sha256-{digest}'" in CONTENT_SECURITY_POLICY
    assert not page.xpath("//script | //link | //*[@style] | //*[@src]")
    assert {link[1:] for link in page.xpath("//a/@href")} <= set(page.xpath("//@id"))


def test_fragments_part_the_summary_the_figures_and_the_steps():
    summary, figures, steps = map(lxml.html.fromstring, fragments(hook(), "uk"))
    assert summary.find_class("verdict") and summary.find_class("utilisation")
    assert figures.find(".//figure/svg") is not None
    assert steps.find_class("equation") and steps.find(".//figure") is None
    rules = re.findall(r"^ *([^@\s][^{\n]*)\{", STYLESHEET.read_text(), re.MULTILINE)
    assert all(rule.startswith(".note") for rule in rules)
