"""What an engineer and a standards checker look for before they sign."""

import re
from functools import cache

import lxml.html
import pytest

from polispast_common.answers import sections_of
from polispast_report.document.excerpts import chapters_of
from polispast_report.formats import render
from polispast_report.formats.html import chapter
from polispast_report.subscripts import local_symbol
from tests.report.documents import notes
from tests.report.documents.notes import hook, report_of, traced

TEN_TONNES = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}


@cache
def hoist():
    return traced("hoist", **TEN_TONNES)


def page(*answers, lang="en", detail="full"):
    return lxml.html.fromstring(render(report_of(*answers), "html", lang, None, detail))


def text(*answers, lang="en", detail="full", format="html"):
    return notes.text_of(render(report_of(*answers), format, lang, None, detail), format)


def equations(answer, lang="en"):
    return notes.html_equations(render(report_of(answer), "html", lang))


def rows(note, caption):
    found = note.xpath(f"//table[contains(caption, '{caption}')]/tbody/tr")
    return [[" ".join(cell.text_content().split()) for cell in row] for row in found]


@pytest.mark.parametrize(
    ("calculation", "sent", "most"),
    [
        ("hoist", TEN_TONNES, 30),
        (
            "overhead-crane",
            {"capacity_t": 20, "span_m": 22.5, "lift_height_m": 12, "duty": "M5"},
            70,
        ),
    ],
)
def test_a_brief_note_keeps_to_its_sheets(calculation, sent, most):
    content = render(report_of(traced(calculation, **sent)), "pdf", "ru", None, "brief")
    assert len(notes.pdf_pages(content)) <= most


def test_the_task_comes_first_and_the_conclusion_and_the_references_last():
    chapters = [h.text_content().lstrip("0123456789 ") for h in page(hoist(), lang="ru").iter("h2")]
    assert chapters[:2] == ["Задача расчёта и исходные данные", "Техническая характеристика"]
    end = chapters.index("Заключение")
    assert chapters[end + 1 : end + 4] == [
        "Нормативные ссылки",
        "Список использованных источников",
        "Приложение А Данные, подлежащие сверке",
    ]


def test_the_input_names_the_options_that_were_left_at_their_defaults():
    assert ["Type of reeving", "", "twin reeving"] in rows(page(hoist()), "Input data")


def test_a_selected_part_has_its_reason_and_its_data():
    rope = hoist()["parts"]["rope"]
    assert re.search(
        rf"We take: rope {rope['designation']} GOST \S+ It is the first", text(hoist())
    )
    [data] = [row[1] for row in rows(page(hoist()), "Parts of the design") if "Rope 2688" in row[0]]
    assert f"construction {rope['construction']}" in data
    assert f"breaking force {rope['breaking_force_kn']} kN" in data


def test_a_part_that_fails_is_not_said_to_pass():
    said = text(
        traced(
            "hook-thrust-bearing", capacity_t=50, duty="M5", static_safety_factor=5, load_factor=3
        )
    )
    assert "None passes every check, and this one fails least." in said


def test_a_size_is_taken_and_not_shown_as_a_rounding():
    shown = equations(traced("hook-nut", capacity_t=10, duty="M5", hook="16"), "ru")
    assert "D≥k_{D}⋅d=1,8⋅56=100,8мм;принимаемD=101мм" in shown
    assert not any("⌈" in equation for equation in shown)


def test_a_check_stands_on_the_line_of_its_stress():
    assert [one for one in equations(hook(), "ru") if "49,87" in one] == [
        "σ_{р}=((4⋅F)/(π⋅d_{1}^(2)))=((4⋅98100)/(π⋅50,046^(2)))=49,87МПа≤[σ_{р}]=75МПа"
    ]


def test_a_result_has_four_digits_wherever_it_stands_and_a_tables_figure_all_of_its_own():
    said = text(traced("crosshead", capacity_t=10, duty="M5", sheaves=2, plate_thickness_mm=20))
    assert "36.79" in said and "36.7875" not in said
    assert "50.046" in text(hook())


def test_a_check_that_is_only_just_met_says_so():
    stress = hook()["results"]["shank_stress_mpa"]
    said = text(hook(hook="16", allowable_shank_mpa=round(stress + 0.002, 3)))
    assert "shank in tension (met with no margin)" in said
    assert "49.87 MPa ≤ 49.872 MPa" in said


def test_a_gear_has_the_digits_of_its_drawing_and_claims_no_strength():
    sent = {"module_mm": 3, "pinion_teeth": 21, "wheel_teeth": 83, "centre_distance_mm": 160}
    note = page(traced("cylindrical-gear", **sent, helix_angle_deg=12.8386))
    values = {row[0]: row[-1] for row in rows(note, "Characteristics")}
    assert values["Helix angle"] == "12°50′19″"
    assert values["Pitch diameter of the wheel"] == "255.385 mm"  # 3 · 83 / (156 / 160)
    assert "None of them is a check of strength" in note.find_class("verdict")[0].text_content()


@pytest.mark.parametrize(
    ("symbol", "label", "russian", "ukrainian"),
    [
        ("σ_y", "Yield strength", "σ_т", "σ_т"),
        ("F_br", "Breaking force of the rope", "F_разр", "F_розр"),
        ("P_req", "Power that the lift requires", "P_тр", "P_потр"),
        ("T_breq", "Required braking torque", "T_т.тр", "T_г.потр"),
        ("l_hmin", "Least length of the hub", "l_ст.min", "l_м.min"),
        ("[σ_b]", "Allowable bending stress", "[σ_и]", "[σ_зг]"),
        ("F_t", "Tangential force on the top", "F_t", "F_t"),
        ("d_a1", "Tip diameter of the pinion", "d_a1", "d_a1"),
        ("t_f", "Thickness of a flange plate", "t_п", "t_п"),
        ("D_f", "Diameter of the flanges", "D_рб", "D_рб"),
        ("S_l", "Last period's hours at full load", "S_посл", "S_ост"),
    ],
)
def test_a_subscript_is_the_readers_unless_a_standard_sets_it(symbol, label, russian, ukrainian):
    assert [local_symbol(symbol, label, lang) for lang in ("en", "ru", "uk")] == [
        symbol,
        russian,
        ukrainian,
    ]


@pytest.mark.parametrize("detail", ["brief", "full"])
def test_nothing_is_worked_out_or_explained_twice(detail):
    content = render(report_of(hoist()), "html", "en", None, detail)
    sized = [one for one in notes.html_equations(content) if one.count("=") > 1 and "≤" not in one]
    assert len(sized) == len(set(sized))
    assert notes.text_of(content, "html").count("acceleration of gravity") == 1


def test_what_does_not_apply_is_left_out_and_a_remark_is_printed():
    answer = hook()
    steps = {step["name"]: step for step in answer["steps"]}
    steps["section_area_mm2"]["remark"] = "The corners are ignored."
    steps["outer_radius_mm"]["aside"] = True
    leads = [lead.text_content() for lead in page(answer).find_class("lead")]
    assert f"{steps['outer_radius_mm']['label']}:" not in leads
    assert f"{steps['inner_radius_mm']['label']}:" in leads
    assert "The corners are ignored." in text(answer, detail="brief")


@pytest.mark.parametrize("format", notes.FORMATS)
@pytest.mark.parametrize("detail", ["brief", "full"])
def test_a_check_not_made_stands_beside_every_verdict_and_is_listed(format, detail):
    needs = {"relation": "<=", "value": 90, "unit": "mm"}
    entry = {"check": "neck", "part": "hook", "column": "neck_mm", "needs": needs, "label": "Neck"}
    said = text(hook() | {"not_checked": [entry]}, format=format, detail=detail)
    assert said.count("Checks met: 5 of 5") == said.count("5 of 5. Checks not made: 1") == 2
    assert "The design passes" not in said
    assert re.search(r"Neck Hook 16 GOST 6627-74: neck\D* ≤ 90 mm", said)


@pytest.mark.parametrize("detail", ["brief", "full"])
def test_every_waiver_and_reason_of_a_hoist_is_printed(detail):
    answer = traced("hoist", **TEN_TONNES, scope="strength")
    checks = [check for _, one in sections_of(answer) for check in one["checks"].values()]
    remarks = {one["remark"] for one in (*answer["steps"], *checks) if "remark" in one}
    said = text(answer, detail=detail)
    assert any("equaliser" in remark for remark in remarks)
    assert [remark for remark in remarks if remark not in said] == []


def test_a_pass_of_strength_alone_says_what_it_is():
    assert "5 of 5. Only strength is checked" in text(hook() | {"scope": "strength"})


def test_the_references_are_those_that_the_text_cites_with_their_clauses():
    said = text(hoist(), lang="ru", detail="brief")
    body, _, lists = said.partition("Нормативные ссылки")
    standards, _, rest = lists.partition("Список использованных источников")
    works, _, appendix = rest.partition("Приложение А")
    cited = dict.fromkeys(re.findall(r"\[(\d+)[,\]]", body + appendix))
    assert (
        list(cited) == re.findall(r"\[(\d+)\] ", works) == [str(n + 1) for n in range(len(cited))]
    )
    assert set(re.findall(r"ГОСТ \d+", body)) <= set(re.findall(r"ГОСТ \d+", standards))
    assert re.search(
        r"ГОСТ 33710-2015\. Краны грузоподъемные[^Г]*Использованы: [^Г]*A\.3\.2\.2", standards
    )


def test_one_appendix_lists_just_the_recalled_rows_with_their_values():
    [warning] = [one for one in hoist()["warnings"] if one["code"] == "unverified_data"]
    listed = rows(page(hoist(), detail="brief"), "Data to be confirmed")
    assert [row[2] for row in listed] == [f"{one['table']}:{one['row']}" for one in warning["rows"]]
    assert all(re.search(r"\d", value) and source and not tick for value, source, _, tick in listed)


def test_a_row_that_is_partly_recalled_has_the_weaker_status():
    answer = hook()
    [datum] = [one for one in answer["data"] if one["table"] == "hooks"]
    datum["source"] += "; mass recalled"
    [status] = [row[-1] for row in rows(page(answer), "Catalog rows") if row[0] == "Forged hooks"]
    assert status == "partly recalled"


def test_no_two_chapters_of_any_note_are_named_alike():
    def titles(chapters):
        return [title for one in chapters for title in (one.title, *titles(one.children))]

    for answer in notes.examples():
        named = titles(chapters_of(answer, "ru"))
        assert len(named) == len(set(named)), answer["calculation"]


def test_a_chapter_can_be_had_alone_with_its_checks_and_its_symbols_explained():
    chapters = chapters_of(hoist(), "en")
    every = [prefix + name for prefix, one in sections_of(hoist()) for name in one["checks"]]
    assert sorted(path for one in chapters for path in one.checks) == sorted(every)
    inner = next(one for one in chapters if one.children).children[1]
    alone = lxml.html.fromstring(chapter(hoist(), "en", inner.key))
    assert alone[0].text_content() == f"{inner.key} {inner.title}"
    assert {f"check-{path}" for path in inner.checks} == set(alone.xpath("//a/@id"))
    assert "design load" in alone.text_content()
    assert [chapter(hoist(), "en", key) for key in ("", "0", "99", "1.x", "²")] == [""] * 5
