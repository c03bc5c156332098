"""Renderings, bills and drawings, as a client fetches them."""

import csv
import re
from base64 import b64encode
from hashlib import sha256
from io import BytesIO, StringIO

import ezdxf
import lxml.html
import openpyxl
import pytest
from werkzeug.http import parse_options_header

from polispast_calc.methods import CALCULATIONS
from tests.report.orders import HOIST, HOOK, faults, make

AWKWARD = '=1+1 <script>x</script> #read("f") $a$ {{7*7}}'


@pytest.fixture(scope="module")
def hoist(server):
    return server.get(make(server, HOIST)["links"]["self"]).json()


@pytest.mark.parametrize(
    ("link", "media_type", "start"),
    [
        ("html", "text/html", b"<!DOCTYPE html>"),
        ("pdf", "application/pdf", b"%PDF"),
        ("docx", "wordprocessingml", b"PK"),
        ("specification_pdf", "application/pdf", b"%PDF"),
        ("specification_docx", "wordprocessingml", b"PK"),
        ("bom_csv", "text/csv", b"\xef\xbb\xbf"),
        ("bom_xlsx", "spreadsheetml", b"PK"),
    ],
)
def test_each_link_gives_its_format(server, link, media_type, start):
    response = server.get(make(server)["links"][link])
    assert media_type in response.headers["Content-Type"]
    assert response.content.startswith(start)


def test_language_and_layout_reach_the_document(server):
    links = make(server)["links"]
    assert '<html lang="uk">' in server.get(links["html"], headers={"Accept-Language": "uk"}).text
    default, eskd, plain = (
        server.get(f"{links['pdf']}?lang=ru{more}").content
        for more in ("", "&layout=eskd", "&layout=plain")
    )
    assert default == eskd != plain
    assert list(faults(server.get(f"{links['pdf']}?layout=a3"))) == ["layout"]


def test_the_length_of_the_note_is_asked_for_and_full_by_default(server, hoist):
    default, full, brief, wrong = (
        server.get(hoist["links"]["html"] + query)
        for query in ("", "?detail=full", "?detail=brief", "?detail=short")
    )
    assert default.text == full.text
    assert len(brief.text) < 0.7 * len(full.text)
    assert list(faults(wrong)) == ["detail"]


def test_an_entry_and_the_title_block_name_the_note_in_the_users_own_words(server):
    fields = dict.fromkeys(("standards_checked_by", "letter", "document_name"), AWKWARD)
    made = make(server, HOOK | {"title": AWKWARD}, HOOK, title_block=fields)
    page = lxml.html.fromstring(server.get(made["links"]["html"]).text)
    assert [one.text_content() for one in page.iter("h2")][:2] == [
        f"1 {AWKWARD}",
        "2 Forged single hook",
    ]
    assert page.find(".//script") is None
    assert page.body[0].text_content().count(AWKWARD) == 3
    assert server.post(made["links"]["recheck"]).json()["verdict"] == "pass"


def test_a_made_part_is_fetched_by_its_role(server, hoist):
    response = server.get(hoist["links"]["dxf"], params={"role": "crosshead"})
    assert response.headers["Content-Disposition"].endswith('-crosshead.dxf"')
    assert hoist["id"] in response.text and "Rope drum" not in response.text
    unknown = server.get(hoist["links"]["dxf"], params={"role": "motor"})
    assert (unknown.status_code, unknown.json()["code"]) == (404, "unknown_role")


def test_a_report_without_parts_has_no_specification(server):
    output = {"calculation": "crane-output", "input": CALCULATIONS["crane-output"].example}
    response = server.get(make(server, output)["links"]["specification_pdf"])
    assert (response.status_code, response.json()["code"]) == (404, "no_bill")


def test_the_page_may_use_its_own_style_and_nothing_else(server):
    response = server.get(make(server, title=AWKWARD)["links"]["html"])
    [style] = re.findall("<style>(.*?)</style>", response.text, re.DOTALL)
    digest = b64encode(sha256(style.encode()).digest()).decode()
    policy = response.headers["Content-Security-Policy"].split("; ")
    assert {"default-src 'none'", f"style-src 'sha256-{digest}'"} <= set(policy)
    assert " style=" not in response.text


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ({"title": AWKWARD}, "1_1_script_x_script_read_f_a_7_7-bom.csv"),
        ({"title": "../../etc/passwd\r\nX: y"}, "etc_passwd_X_y-bom.csv"),
        ({"title": "a", "title_block": {"designation": "КР.10.00 РР"}}, "КР.10.00_РР-bom.csv"),
        ({"title": "???"}, "report-{id:.8}-bom.csv"),
    ],
)
def test_a_file_is_named_safely_after_its_report(server, fields, name):
    made = make(server, **fields)
    header = server.get(made["links"]["bom_csv"]).headers["Content-Disposition"]
    assert header.isascii()
    assert parse_options_header(header) == ("attachment", {"filename": name.format(id=made["id"])})


def test_the_bill_is_the_same_in_every_format(server, hoist):
    links, russian = hoist["links"], {"params": {"lang": "ru"}}
    items = server.get(links["bom_json"], **russian).json()["items"]
    names = ("name", "designation", "standard", "material", "quantity", "mass_kg")
    expected = [[item[name] or None for name in names] for item in items]
    columns = (3, 4, 5, 6, 7, 9)

    book = openpyxl.load_workbook(BytesIO(server.get(links["bom_xlsx"], **russian).content))
    _, *cells = book.active.values
    assert [[row[index] or None for index in columns] for row in cells] == expected

    text = server.get(links["bom_csv"], **russian).content.decode("utf-8-sig")
    header, *rows = csv.reader(StringIO(text), delimiter=";")
    assert header[9] == "Масса, кг"
    assert [[row[index] for index in columns] for row in rows] == [
        [text or "" for text in item[:4]] + [f"{n or ''}".replace(".", ",") for n in item[4:]]
        for item in expected
    ]


def test_the_bills_total_is_null_while_a_mass_is_unknown(server, hoist):
    whole = server.get(hoist["links"]["bom_json"]).json()
    results = server.get(hoist["links"]["self"]).json()["calculations"][0]["results"]
    assert whole["mass_kg"] == pytest.approx(results["machine_mass_kg"], abs=0.1)

    strength_only = make(server, HOIST | {"input": HOIST["input"] | {"scope": "strength"}})
    bill = server.get(strength_only["links"]["bom_json"]).json()
    masses = [item["mass_kg"] for item in bill["items"]]
    assert None in masses
    assert bill["mass_kg"] is None
    assert bill["known_mass_kg"] == pytest.approx(sum(filter(None, masses)), abs=0.001)

    two_hooks = server.get(make(server, HOOK, HOOK)["links"]["bom_json"]).json()
    assert [item["calculation_index"] for item in two_hooks["items"]] == [0, 1]
    assert two_hooks["mass_kg"] == 2 * two_hooks["items"][0]["mass_kg"]


def test_a_users_designation_is_never_a_formula(server):
    bearing = {"designation": "=1+1", "bore_mm": 60, "static_rating_kn": 300}
    sent = {
        "calculation": "hook-thrust-bearing",
        "input": HOOK["input"] | {"thrust_bearing": bearing},
    }
    links = make(server, sent)["links"]
    sheet = openpyxl.load_workbook(BytesIO(server.get(links["bom_xlsx"]).content)).active
    assert (sheet["E2"].value, sheet["E2"].data_type) == ("=1+1", "s")
    assert ",'=1+1," in server.get(links["bom_csv"]).text


def test_the_drawing_is_full_size_and_its_dimensions_are_true(server, hoist):
    response = server.get(hoist["links"]["dxf"], params={"lang": "ru"})
    drawing = ezdxf.read(StringIO(response.content.decode()))
    assert not drawing.audit().has_errors
    assert drawing.units == ezdxf.units.MM
    space = drawing.modelspace()

    measured = set()
    for dimension in space.query("DIMENSION"):
        written = re.search(r"[\d,]+(?=\*?$)", dimension.dxf.text)[0].replace(",", ".")
        assert dimension.get_measurement() == pytest.approx(float(written), abs=0.051)
        measured.add(float(written))
    sections = hoist["calculations"][0]["sections"]
    drum, block = sections["drum"]["results"], sections["hook_block"]["results"]
    assert {drum[name] for name in ("diameter_mm", "length_mm", "wall_mm")} <= measured
    assert {drum["axle_diameter_mm"], block["span_mm"], block["plate_width_mm"]} <= measured
    assert block["axle_diameter_mm"] in {2 * circle.dxf.radius for circle in space.query("CIRCLE")}
    titles = {"Барабан", "Вал барабана", "Ось блоков", "Траверса", "Серьга"}
    assert titles <= {text.dxf.text for text in space.query("TEXT")}


def test_a_report_without_a_made_part_has_no_drawing(server):
    response = server.get(make(server)["links"]["dxf"])
    assert (response.status_code, response.json()["code"]) == (404, "no_made_parts")
