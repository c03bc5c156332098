"""What the note says."""

import re

import lxml.html
import pytest

from polispast_report.formats import render
from tests.report.documents import notes
from tests.report.documents.notes import hook, report_of, traced


def text(*answers, format="html", lang="en"):
    return notes.text_of(render(report_of(*answers), format, lang), format)


def page(*answers, lang="en"):
    return lxml.html.fromstring(render(report_of(*answers), "html", lang))


def barely_failing():
    """The shank's 49.870 MPa against an allowable 49.869."""
    stress = hook()["results"]["shank_stress_mpa"]
    return hook(hook="16", allowable_shank_mpa=round(stress - 0.001, 3))


@pytest.mark.parametrize("format", notes.FORMATS)
def test_a_failed_check_is_in_the_verdict_the_table_and_the_working(format):
    said = text(barely_failing(), format=format)
    assert said.index("THE DESIGN FAILS. Checks not met: 1 of 5") < said.index("Table 1")
    assert "Shank in tension: 49.87 MPa > 49.869 MPa." in said
    assert re.search(r"49\.87 MPa ≤ 49\.869 MPa [█ ]*100\.1 % NOT MET", said)
    assert "Check — shank in tension (utilisation 100.1 %):" in said
    assert "THE CONDITION IS NOT MET: 49.87 MPa > 49.869 MPa." in said
    assert "The design passes" not in said


def test_a_check_whose_value_does_not_exist_fails_in_words():
    answer = hook()
    check = answer["checks"]["shank_tension"]
    check |= {"value": None, "utilisation": None, "passed": False, "numbers": None}
    assert "THE CONDITION IS NOT MET: the value does not exist." in text(answer)


def test_only_a_fit_has_no_bar():
    answer = traced("hook-nut", capacity_t=10, duty="M5", hook="16")
    rows = {row[0].text: row for row in page(answer).iter("tr") if len(row) == 5}
    barred = {
        check["kind"]: rows[check["label"]].find(".//svg") is not None
        for check in answer["checks"].values()
    }
    assert barred == {"fit": False, "load": True}


def test_an_override_is_marked_in_the_input_and_in_the_working():
    said = text(hook(load_factor=1.25))
    assert "1.25 (replaces the default)" in said
    assert "= 1.25 1…1.5 specified in place of the default" in said


def test_a_warning_names_an_input_by_its_label():
    assert "Warning. “Load factor” is 1.6, above the recommended 1.5." in text(
        hook(load_factor=1.6)
    )


def test_recalled_data_are_warned_of_and_listed():
    said = text(hook())
    assert "Warning. Some of the catalog data were recalled" in said
    assert re.search(r"Duty groups M5 [^|]{,200}? recalled", said)


def test_a_symbol_is_explained_at_its_first_use_only():
    legends = [item.text_content() for item in page(hook()).xpath("//div[@class='legend']//li")]
    assert [item for item in legends if "height of the horn" in item] == [
        "h\xa0=\xa0100\xa0mm\xa0— height of the horn's section."
    ]


def test_an_empirical_formula_says_so():
    answer = hook()
    step = next(step for step in answer["steps"] if step["name"] == "section_area_mm2")
    assert "empirical" not in text(answer)
    step["empirical"] = True
    assert f"{step['label']} (empirical formula: it holds in these units only)" in text(answer)


@pytest.mark.parametrize(("lang", "met"), [("ru", "Принимаем"), ("uk", "Приймаємо")])
def test_russian_and_ukrainian_have_their_own_units_standards_and_comma(lang, met):
    said = text(hook(), lang=lang)
    assert all(words in said for words in (met, "49,87 МПа", "ГОСТ 6627-74"))
    assert not re.search(r"GOST|MPa|49\.87|Shank", said)


def test_the_note_ends_with_its_data_sources_and_versions():
    answer = hook()
    said = text(answer)
    assert re.search(r"Forged hooks 16 \S.* read", said)
    assert re.search(r"Sources \[1\] \[Design guide: hook block", said)
    assert f"Polispast {answer['engine']} on catalog release {answer['release']}" in said


def test_a_default_coefficient_is_listed_by_its_name_and_not_by_its_key():
    said = text(hook(), lang="ru")
    assert re.search(r"Коэффициенты, принятые по умолчанию.*коэффициент нагрузки", said)
    assert "Крюки" in said
    assert not re.search("load_factor|hooks", said)


def test_several_calculations_get_an_overview_and_a_chapter_each():
    failing = barely_failing()
    note = page(hook(), failing)
    chapters = [heading.text_content() for heading in note.iter("h2")]
    assert chapters[:3] == [
        f"1 {failing['title']} (1)",
        f"2 {failing['title']} (2)",
        "3 Conclusion",
    ]
    [overview] = note.xpath("//table[contains(caption, 'Calculations in this note')]/tbody")
    assert [row[-1].text for row in overview] == ["met", "NOT MET"]
    assert "Checks not met: 1 of 10" in note.find_class("verdict")[0].text_content()


def test_a_wide_list_is_cut_into_tables_with_numbered_rows():
    answer = hook()
    names = "abcdefghijkl"
    columns = [{"name": n, "label": n * 3, "symbol": n, "unit": "mm", "texts": {}} for n in names]
    value = [{name: 901 + index for index, name in enumerate(names)}]
    answer["steps"][0] |= {"label": "Wide", "value": value, "columns": columns}
    tables = page(answer).xpath("//table[contains(caption, 'Wide')]")
    assert [[int(cell.text) for cell in table.iter("td")] for table in tables] == [
        [1, 901, 902, 903, 904, 905, 906],
        [1, 907, 908, 909, 910, 911, 912],
    ]


@pytest.mark.parametrize("format", notes.FORMATS)
@pytest.mark.parametrize(
    ("lang", "forms"),
    [
        ("en", {"1 year", "3 years", "2.5 years", "10 years"}),
        ("ru", {"1 год", "3 года", "2,5 года", "10 лет"}),
        ("uk", {"1 рік", "3 роки", "2,5 року", "10 років"}),
    ],
)
def test_years_agree_with_their_number(lang, forms, format):
    """Of M5's 1600 h at full load, 3 years have used 1200 h: one more year is left."""
    periods = [
        {"duration_years": years, "running_time_h": 400 * years, "spectrum_factor": 1}
        for years in (0.5, 2.5)
    ]
    logged = traced("remaining-life", duty="M5", recording="automatic", periods=periods)
    said = text(logged, format=format, lang=lang)
    words = "|".join(form.split()[1] for form in forms)
    found = re.findall(rf"(\d[\d.,]*) ?({words})\b", said)
    assert {" ".join(one) for one in found if one[0] not in ("0.5", "0,5")} == forms
