"""The specification as a document, and the drawings of the parts that it lists."""

import re
from functools import cache
from io import StringIO

import ezdxf
import lxml.html
import pytest

from polispast_common.problems import Problem
from polispast_report.figures.dxf import render_dxf
from polispast_report.formats import render, render_specification
from polispast_report.record import TitleBlock
from tests.report.documents import notes
from tests.report.documents.notes import report_of, traced
from tests.report.documents.test_formats import AWKWARD, footers
from tests.report.documents.test_signable import hoist

BLOCK = TitleBlock(designation="КМ10.01.00.000 РР", product="Механизм подъёма")


def report():
    return report_of(hoist(), title_block=BLOCK)


@cache
def form():
    content = render_specification(report(), "docx", "ru")
    cells = (
        row.iterfind("w:tc", notes.NAMESPACES) for row in notes.docx_part(content).iter("{*}tr")
    )
    return [[" ".join("".join(cell.itertext()).split()) for cell in row] for row in cells]


def positions():
    return {row[4]: row for row in form() if len(row) == 7 and row[2].isdigit()}


def drawing(of, role=None, **options):
    return ezdxf.read(StringIO(render_dxf(of, "ru", role, **options).decode()))


def texts(document):
    return [text.dxf.text for text in document.modelspace().query("TEXT")]


def test_it_has_the_products_designation_and_lists_the_note():
    first = footers(render_specification(report(), "docx", "ru"))["first"]
    assert "КМ10.01.00.000" in first and "РР" not in first and "Спецификация" in first
    assert form()[2][3:5] == ["КМ10.01.00.000 РР", "Расчёт"]


def test_every_line_and_assembly_has_one_position():
    numbers = [int(row[2]) for row in form() if len(row) == 7 and row[2].isdigit()]
    assert numbers == list(range(1, len(hoist()["bill"]) + len(hoist()["assemblies"])))


def test_a_made_part_is_numbered_under_its_assembly_and_a_standard_item_named_as_ordered():
    block, crosshead = positions()["Подвеска крюковая"], positions()["Траверса"]
    assert re.fullmatch(r"КМ10\.01\.\d\d\.000", block[3])
    assert crosshead[3] == f"{block[3][:-3]}{int(crosshead[2]):03}"
    bearing = hoist()["sections"]["hook_block"]["parts"]["thrust_bearing"]["designation"]
    assert f"Подшипник {bearing} ГОСТ 7872-89" in positions()


def test_a_quantity_is_for_one_assembly():
    [crane] = [one for one in notes.examples() if one["calculation"] == "overhead-crane"]
    text = notes.text_of(render_specification(report_of(crane), "docx", "en"), "docx")
    twice = next(one for one in crane["assemblies"] if one["quantity"] > 1)
    line = next(
        one for one in crane["bill"] if one["parent"] == twice["path"] and one["unit"] == "pcs"
    )
    part = text.partition(f": {twice['name']} ")[2]
    name = line["name"] if line["kind"] == "made" else line["item_name"]
    each = line["quantity"] / twice["quantity"]
    assert re.search(rf"{re.escape(name)}( \S+){{0,6}}? {each:g} ", part)


def test_the_figures_carry_its_positions():
    page = lxml.html.fromstring(render(report(), "html", "ru"))
    keys = [re.fullmatch(r"(\d+) — (\w+).*", text.text_content()) for text in page.iter("text")]
    marked = {(key[2], key[1]) for key in keys if key}
    named = {name.split()[0]: row[2] for name, row in positions().items()}
    for thing, item in [("барабан", "Барабан"), ("канат", "Канат"), ("тормоз", "Тормоз")]:
        assert {number for word, number in marked if word == thing} == {named[item]}


@pytest.mark.parametrize("layout", ["eskd", "plain"])
@pytest.mark.parametrize("format", ["pdf", "docx"])
def test_a_users_text_stays_text_and_a_failed_design_says_so(format, layout):
    bearing = {"designation": "<b>#x</b> $y$", "bore_mm": 60, "static_rating_kn": 30}
    answer = traced("hook-thrust-bearing", capacity_t=10, duty="M5", thrust_bearing=bearing)
    block = TitleBlock(designation=AWKWARD, document_name="*a* _b_ @c")
    content = render_specification(report_of(answer, title_block=block), format, "en", layout)
    said = notes.text_of(content, format)
    assert all(text in said for text in (AWKWARD, bearing["designation"], "THE DESIGN FAILS"))


def test_each_made_part_has_a_drawing_that_says_what_it_is():
    for line in hoist()["bill"]:
        if line["kind"] == "made":
            written = texts(drawing(report(), f"{line['parent']}.{line['role']}".lstrip(".")))
            name = hoist()["translations"]["ru"][line["name"]]
            assert name.startswith(written[written.index("Наименование") + 1])
            assert {report().id, line["item_key"]} <= set(written)
            assert ("Заготовка" in written) == bool(line["blank"])


def test_a_drawing_has_what_librecad_needs_to_show_its_text():
    document = drawing(report(), "drum")
    [scale] = {one.override().get("dimscale") for one in document.modelspace().query("DIMENSION")}
    assert document.header["$DIMSCALE"] == pytest.approx(scale) and scale > 10
    assert {text.dxf.style for text in document.modelspace().query("TEXT")} == {"unicode"}
    assert positions()["Барабан"][3] in texts(document)


def test_the_parts_of_one_file_have_one_size_of_text():
    dimensions = drawing(report()).modelspace().query("DIMENSION")
    assert len({one.override().get("dimscale") for one in dimensions}) == 1


def test_a_drawing_shows_no_code_of_cad_for_a_users_text():
    steel = {"designation": r"St 50%%d ^I \U+00B0", "yield_mpa": 360, "endurance_bending_mpa": 260}
    written = texts(
        drawing(report_of(traced("crosshead", capacity_t=10, duty="M5", sheaves=2, steel=steel)))
    )
    assert "Сталь St 50%%%%%%d ^ I ⧵U+00B0" in written


def test_a_role_that_names_no_one_part_is_refused_with_the_choices():
    light, heavy = (traced("crosshead", capacity_t=load, duty="M5", sheaves=2) for load in (5, 10))
    with pytest.raises(Problem, match="crosshead") as unknown:
        render_dxf(report_of(light), "en", "drum")
    with pytest.raises(Problem, match="role=crosshead&calculation_index=1") as shared:
        render_dxf(report_of(light, heavy), "en", "crosshead")
    assert (unknown.value.code, shared.value.code) == ("unknown_role", "ambiguous_role")
    assert heavy["bill"][0]["item_key"] in texts(
        drawing(report_of(light, heavy), "crosshead", calculation_index=1)
    )
    assert texts(drawing(report_of(light, light), "crosshead"))
