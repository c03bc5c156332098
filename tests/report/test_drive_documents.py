"""The note, the figures and the drawings of a whole drive."""

from contextlib import suppress
from functools import cache
from io import StringIO
from itertools import combinations

import ezdxf
import pytest
from hypothesis import given, settings

from polispast_calc.methods import CALCULATIONS
from polispast_common.faults import Fault, Faults
from polispast_report.document.excerpts import chapters_of
from polispast_report.figures import draw
from polispast_report.figures.dxf import render_dxf
from polispast_report.record import translation_of
from tests.calc.direct import CASES
from tests.calc.test_every_calculation import seeded
from tests.calc.varied import varied_input
from tests.report.documents.notes import report_of, traced
from tests.report.test_crane_documents import text_boxes
from tests.report.test_figures import drawn, figures_of

TWO_STAGES = CALCULATIONS["drive"].example


@cache
def reducer():
    return traced("drive", **TWO_STAGES)


def every(chapters):
    for chapter in chapters:
        yield chapter
        yield from every(chapter.children)


@pytest.mark.parametrize("lang", ["en", "ru", "uk"])
def test_no_two_chapters_are_named_alike(lang):
    titles = [chapter.title for chapter in every(chapters_of(reducer(), lang))]
    assert len(set(titles)) == len(titles)


def test_each_check_stands_in_the_chapter_of_its_place():
    places = {path: one.title for one in every(chapters_of(reducer(), "en")) for path in one.checks}
    assert places["output_shaft.seat_1.fatigue"] == "Output shaft: seat of the wheel"
    assert places["input_shaft.key_1.crushing"] == "Input shaft: key of the coupling"
    assert places["motor_power"] == "Speed and power of the drive"
    assert places["motor_bore"] == "Couplings"


def test_the_diagrams_show_the_moments_that_the_seats_are_checked_for():
    body = traced("shaft-assembly", **CASES["shaft-assembly/wheel-and-sprocket"]["input"])
    [figure] = [one for one in body["figures"] if one["kind"] == "shaft_loads"]
    at_bearing = next(one for one in figure["data"]["stations"] if one["at_mm"] == 180)
    # The sprocket's 3600 N in each plane, 110 mm outside.
    assert at_bearing == {
        "at_mm": 180,
        "vertical_nm": -396,
        "horizontal_nm": 396,
        "coupling_nm": 0,
        "torque_nm": 625,
    }


@pytest.mark.parametrize(
    ("calculation", "sent"),
    [
        ("drive", TWO_STAGES),
        ("drive", {"output_torque_nm": 600, "output_speed_rpm": 120, "chain": {}}),
        ("drive", {"output_torque_nm": 5897, "output_speed_rpm": 60.6}),
        ("shaft-assembly", CASES["shaft-assembly/textbook-countershaft"]["input"]),
        ("jib-column", CALCULATIONS["jib-column"].example),
        ("jib-column", CASES["jib-column/two-channels"]["input"]),
    ],
)
def test_no_text_of_a_figure_overlaps_another(calculation, sent):
    body = traced(calculation, **sent)
    for figure in figures_of(body):
        boxes = text_boxes(draw(figure, translation_of(body, "ru"), "ru"))
        for (first, a), (second, b) in combinations(boxes, 2):
            apart = a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
            assert apart, (figure["kind"], first, second)


def test_any_allowed_shaft_is_drawn():
    @settings(seeded, max_examples=seeded.max_examples // 3)
    @given(varied_input("shaft-assembly"))
    def holds(sent):
        with suppress(Fault, Faults):
            assert [kind for kind, _ in drawn("shaft-assembly", sent)] == ["shaft_loads", "shaft"]

    holds()


def test_a_shaft_of_twelve_loaded_seats_fits_the_page():
    forces = ("vertical_force_n", "horizontal_force_n", "axial_force_n", "coupling_force_n")
    seats = [
        {"position_mm": 100 * place + 50, "torque_nm": (-1) ** place * 123.4}
        | dict.fromkeys(forces, 123.4)
        for place in range(12)
    ]
    sent = {"speed_rpm": 100, "supports_mm": [200, 1000], "seats": seats}
    assert len(list(drawn("shaft-assembly", sent))) == 2


def test_each_shaft_goes_to_cad_at_full_size():
    for role in ("input_shaft", "intermediate_shaft", "output_shaft"):
        drawing = ezdxf.read(StringIO(render_dxf(report_of(reducer()), "en", role).decode()))
        sizes_mm = [one.get_measurement() for one in drawing.modelspace().query("DIMENSION")]
        results = reducer()["sections"][role]["results"]
        assert max(sizes_mm) == pytest.approx(results["length_mm"])
        assert pytest.approx(results["journal_diameter_mm"]) in sizes_mm
