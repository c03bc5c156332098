import re
import struct
from contextlib import suppress
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

from polispast_calc.methods import CALCULATIONS
from polispast_common.answers import sections_of
from polispast_common.faults import Fault, Faults
from polispast_report.figures import draw
from polispast_report.figures.kinds import KINDS
from polispast_report.record import translation_of
from tests.calc.direct import answer
from tests.calc.test_every_calculation import seeded
from tests.calc.varied import varied_input

SVG = "{http://www.w3.org/2000/svg}"


def figures_of(traced):
    return [figure for _, section in sections_of(traced) for figure in section["figures"]]


def texts(drawing):
    root = ElementTree.fromstring(drawing.svg)
    return ["".join(text.itertext()).replace("\xa0", " ") for text in root.iter(f"{SVG}text")]


def graph(*series, **x):
    axis = {"label": "Radius", "symbol": "R", "unit": "m"}
    listed = [{"label": label, "style": style, "points": points} for label, style, points in series]
    data = {"x": axis | x, "y": axis, "series": listed}
    return {"kind": "plot", "name": "graph", "title": 'A "graph"', "data": data}


def has_figures(calculation):
    inner = (section.calculation for section in calculation.sections.values())
    return bool(calculation.figures) or any(map(has_figures, inner))


ILLUSTRATED = [id for id, calculation in CALCULATIONS.items() if has_figures(calculation)]


def drawn(calculation, sent):
    """Each figure's kind and its drawing in Russian, which must be whole and fit the page."""
    traced = answer(calculation, sent, trace=True, translations=True)
    for figure in figures_of(traced):
        drawing = draw(figure, translation_of(traced, "ru"), "ru")
        assert drawing.width_mm <= 165 and drawing.height_mm <= 200, figure
        assert len(drawing.svg) < 200_000, figure
        assert not re.search(r'\b(nan|inf|None)\b| (style|id)="', drawing.svg), figure
        yield figure["kind"], drawing


def test_the_examples_show_every_kind_of_figure_with_no_english_left():
    examples = [pair for id in ILLUSTRATED for pair in drawn(id, CALCULATIONS[id].example)]
    assert {kind for kind, _ in examples} == KINDS.keys()
    words = [text for kind, drawing in examples if kind != "plot" for text in texts(drawing)]
    assert [text for text in words if re.search("[a-z]{5}", text)] == []
    assert all(drawing.width_mm > 60 and drawing.height_mm > 30 for _, drawing in examples)


@pytest.mark.parametrize("calculation", [id for id in ILLUSTRATED if not CALCULATIONS[id].sections])
def test_any_allowed_input_is_drawn(calculation):
    @settings(seeded, max_examples=seeded.max_examples // 3)
    @given(varied_input(calculation))
    def holds(sent):
        with suppress(Fault, Faults):
            assert all(texts(drawing) for _, drawing in drawn(calculation, sent))

    holds()


@pytest.mark.parametrize(
    "geometry",
    [
        {"surface": "smooth", "layers": 3},
        {"diameter_mm": 50, "anchor_turns": 0, "end_length_mm": 0},
        {"length_mm": 300},
    ],
)
def test_an_unusual_drum_is_drawn_within_its_length(geometry):
    sent = {"lift_height_m": 100, "geometry": geometry, "wall": {"stiffening_rings": 2}}
    [shell] = [
        one for kind, one in drawn("drum", CALCULATIONS["drum"].example | sent) if kind == "drum"
    ]
    assert shell.width_mm > 100
    wound_mm = next(float(text.rpartition(" ")[2]) for text in texts(shell) if " = " in text)
    assert wound_mm <= geometry.get("length_mm", wound_mm)


@pytest.mark.parametrize("ropes", [1, 2])
@pytest.mark.parametrize("ratio", [2, 3, 12])
def test_a_reeving_scheme_has_a_sheave_between_each_two_falls(ropes, ratio):
    wheels = ("drum", "sheave", "hook_sheave", "equaliser", "rope")
    data = {f"{wheel}_diameter_mm": 400 for wheel in wheels} | {"load_n": 1, "rope_tension_n": 1}
    data |= {"ratio": ratio, "ropes": ropes, "guide_sheaves": 0}
    drawing = draw({"kind": "reeving", "title": "", "data": data}, str, "en")
    circles = ElementTree.fromstring(drawing.svg).iter(f"{SVG}circle")
    sheaves = [one for one in circles if one.get("fill") == "#fff" and float(one.get("r")) > 1]
    assert len(sheaves) == ropes * ratio - 1


def test_a_crosshead_is_drawn_to_scale_with_its_dimensions():
    sizes = {"body_length_mm": 180, "width_mm": 150, "height_mm": 95.5, "hole_mm": 72}
    traced = answer("crosshead", {"capacity_t": 10, "duty": "M5", **sizes}, trace=True)
    drawing = draw(traced["figures"][0], str, "uk")
    assert {"180", "150", "95,5", "Ø72"} <= set(texts(drawing))
    hole, seat = ElementTree.fromstring(drawing.svg).iter(f"{SVG}circle")
    bearing_mm = traced["parts"]["thrust_bearing"]["outer_mm"]
    assert float(seat.get("r")) / float(hole.get("r")) == pytest.approx(bearing_mm / 72, rel=0.002)


def test_a_graph_has_round_ticks_units_and_a_legend_in_its_language():
    figure = graph(
        ("Chart", "line", [[0.1, 3], [0.72, 47]]), ("<b>Limit\x01", "dashed", [[0.1, 20]])
    )
    russian = {"Radius": "Вылет", "m": "м", "Chart": "График"}
    written = texts(draw(figure, lambda text: russian.get(text, text), "ru"))
    assert {"0,1", "0,3", "0,8", "0", "50", "Вылет R, м", "График", "<b>Limit\ufffd"} <= set(
        written
    )


def test_a_label_is_not_taken_for_a_format():
    labels = {"100 %", "%.2f %s %% {0}"}
    figure = graph(*[(label, "line", [[0, 1], [1, 2]]) for label in labels])
    assert labels <= set(texts(draw(figure, str, "en")))


def test_bars_stand_over_their_labels_with_their_values():
    figure = graph(
        ("T", "bars", [[0, 25.3], [1, 1400]]), ticks=[[0, "Motor"], [1, "Drum"]], unit=""
    )
    assert {"Motor", "Drum", "25.3", "1400"} <= set(texts(draw(figure, str, "en")))


@pytest.mark.parametrize("style", ["line", "points", "bars", "area"])
@pytest.mark.parametrize(
    "points",
    [[], [[0, 0]], [[1, 5], [1, 5]], [[0, -1e15], [1e-12, 1e15]], [[0, None], [1, -2], [2, -2]]],
)
def test_a_degenerate_graph_is_still_drawn(style, points):
    drawing = draw(graph(("A", style, points)), str, "en")
    assert drawing.width_mm > 130 and drawing.height_mm > 55
    assert not re.search(r"\b(nan|inf)\b", drawing.svg)


def test_the_png_has_the_shape_of_the_drawing():
    drawing = draw(graph(("A", "area", [[0, 0], [1, 2], [3, 0]])), str, "en")
    assert drawing.png.startswith(b"\x89PNG")
    width, height = struct.unpack(">II", drawing.png[16:24])
    assert width / height == pytest.approx(drawing.width_mm / drawing.height_mm, rel=0.01)
    assert width / drawing.width_mm * 25.4 >= 150
