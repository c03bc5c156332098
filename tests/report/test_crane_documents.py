"""A crane's general arrangement, and the sheet of its note for the building's designer."""

from functools import cache
from io import StringIO
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import pytest

from polispast_common.answers import sections_of
from polispast_report.figures import draw
from polispast_report.figures.dxf import render_dxf
from polispast_report.figures.lettering import width_mm
from polispast_report.formats import render
from polispast_report.record import translation_of
from tests.report.documents.notes import pdf_pages, report_of, traced

OWN_KINDS = ("crane_arrangement", "girder_section", "travel_scheme", "building_loads")


@cache
def crane(capacity_t=20, span_m=22.5, **more):
    sent = {"capacity_t": capacity_t, "span_m": span_m, "lift_height_m": 12, "duty": "M5"}
    return traced("overhead-crane", **sent, **more)


def text_boxes(drawing):
    """Each text with its left, top, right and bottom."""
    for text in ElementTree.fromstring(drawing.svg).iter("{http://www.w3.org/2000/svg}text"):
        words, size = "".join(text.itertext()), float(text.get("font-size"))
        x, y, length = float(text.get("x")), float(text.get("y")), width_mm(words, size)
        before = length * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        if text.get("transform"):
            yield words, (x - 0.75 * size, y + before - length, x, y + before)
        else:
            yield words, (x - before, y - 0.75 * size, x - before + length, y)


@pytest.mark.parametrize(
    "sent",
    [
        {"capacity_t": 5, "span_m": 10.5},
        {},
        {"capacity_t": 50, "span_m": 34.5},
        {"capacity_t": 50, "span_m": 6},
        {"capacity_t": 1, "span_m": 50, "cab_mass_kg": 0},
    ],
)
def test_no_text_of_a_crane_s_figures_overlaps_another(sent):
    found = crane(**sent)
    figures = [f for _, one in sections_of(found) for f in one["figures"] if f["kind"] in OWN_KINDS]
    assert {figure["kind"] for figure in figures} == set(OWN_KINDS)
    for figure in figures:
        boxes = text_boxes(draw(figure, translation_of(found, "ru"), "ru"))
        for (first, a), (second, b) in combinations(boxes, 2):
            apart = a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
            assert apart, (figure["kind"], first, second)


def test_the_arrangement_goes_to_cad_at_full_size_with_its_dimensions():
    document = ezdxf.read(StringIO(render_dxf(report_of(crane()), "en", "general").decode()))
    dimensions = document.modelspace().query("DIMENSION")
    drawn = {one.dxf.text: one.get_measurement() for one in dimensions}
    del drawn["12000"]  # The lift is broken off.
    assert {text: float(text) for text in drawn} == pytest.approx(drawn)
    results = crane()["results"]
    sizes = ("hook_approach", "trolley_wheelbase", "trolley_gauge", "wheelbase", "width", "height")
    wanted = {22_500, *(results[f"{name}_mm"] for name in (*sizes, "side_reach", "girder_drop"))}
    assert wanted <= set(map(float, drawn))


def test_the_building_s_designer_gets_one_page_with_the_outline_the_loads_and_their_standing():
    pages = pdf_pages(render(report_of(crane()), "pdf", "en", None, "brief"))
    [page] = [" ".join(text.split()) for text in pages if "Loads on the runway" in text]
    results = crane()["results"]
    forces = ("max_wheel_load", "opposite_wheel_load", "min_wheel_load", "buffer_force")
    for name in (*forces, "lateral_force", "skew_force", "longitudinal_force"):
        assert f"{results[f'{name}_n'] / 1000:.4g} kN" in page
    for name in ("wheelbase_mm", "width_mm", "height_mm", "hook_approach_mm"):
        assert str(results[name]) in page
    for words in ("span 22.5 m", "no partial or dynamic factors", "does not show conformity"):
        assert words in page
    assert "Conclusion" not in page and "Normative references" not in page
