import pytest

from polispast_calc.methods.hook_block.hooks import Hook
from tests.calc.direct import answer, refused, release

LOAD = {"capacity_t": 5, "duty": "4M"}
BLOCK = LOAD | {"reeving_ratio": 4, "rope_diameter_mm": 12, "hoist_speed_m_min": 10}
HOOKS = release().rows(Hook)


def test_every_standard_hook_passes_at_its_full_rating_on_a_bearing_that_fits_its_neck():
    for hook in HOOKS:
        sent = {"capacity_t": hook.capacity_light_medium_t, "duty": "M6", "hook": hook.designation}
        assert answer("hook", sent)["verdict"] == "pass"
        bearing = answer("hook-thrust-bearing", sent)["parts"]["thrust_bearing"]
        assert bearing["bore_mm"] == hook.neck_mm


@pytest.mark.parametrize("hook", HOOKS[::5], ids=repr)
def test_the_horn_s_stresses_are_those_of_a_curved_beam_integrated_strip_by_strip(hook):
    inner_mm, height_mm, strips = hook.bowl_diameter_mm / 2, hook.section_height_mm, 2000
    shares = [(index + 0.5) / strips for index in range(strips)]
    areas = [hook.section_width_mm * (1 - 0.6 * share) * height_mm / strips for share in shares]
    radii = [inner_mm + share * height_mm for share in shares]
    area = sum(areas)
    centroid = sum(a * r for a, r in zip(areas, radii, strict=True)) / area
    neutral = area / sum(a / r for a, r in zip(areas, radii, strict=True))

    def stress(radius):
        bending = 9810 * centroid * (neutral - radius) / (area * (centroid - neutral) * radius)
        return 9810 / area + bending

    results = answer("hook", {"capacity_t": 1, "duty": "M5", "hook": hook.designation})["results"]
    assert results["inner_stress_mpa"] == pytest.approx(stress(inner_mm), rel=1e-5)
    assert results["outer_stress_mpa"] == pytest.approx(-stress(inner_mm + height_mm), rel=1e-5)


def test_one_sheave_at_mid_span_bends_the_axle_by_a_quarter_of_load_times_span():
    results = answer("sheave-axle", LOAD | {"sheaves": 1, "span_mm": 200})["results"]
    assert results["moment_nm"] == pytest.approx(1.2 * 49050 * 0.2 / 4)


def test_a_bearing_wider_than_the_neck_needs_a_sleeve():
    warnings = answer("hook-thrust-bearing", LOAD | {"thrust_bearing": "8214"})["warnings"]
    assert warnings[0]["code"] == "needs_sleeve"


def test_a_sheave_that_hardly_turns_is_judged_by_its_static_rating_alone():
    checks = answer("sheave-bearings", BLOCK | {"hoist_speed_m_min": 0.1})["checks"]
    assert "static_rating" in checks
    assert "dynamic_rating" not in checks


def test_what_the_block_sets_is_no_override_and_what_is_nested_is():
    body = answer("hook-block", BLOCK | {"crosshead": {"load_factor": 1.6}})
    assert body["overrides"] == ["crosshead.load_factor"]
    assert body["warnings"][0]["field"] == "crosshead.load_factor"


@pytest.mark.parametrize(
    ("calculation", "sent", "field"),
    [
        ("hook", LOAD | {"thread": "M42"}, "thread"),
        ("hook", LOAD | {"hook": "14", "section_outer_width_mm": 99}, "section_outer_width_mm"),
        ("hook-nut", LOAD | {"hook": {"thread": "M1", "thread_length_mm": 50}}, "hook"),
        ("hook-thrust-bearing", LOAD | {"hook": {"neck_mm": 900}}, "hook"),
        ("crosshead", LOAD, "sheaves"),
        ("crosshead", LOAD | {"sheaves": 2, "width_mm": 40}, "width_mm"),
        ("crosshead", LOAD | {"sheaves": 2, "hole_mm": 400}, "hole_mm"),
        ("sheave-axle", LOAD | {"sheaves": 4, "span_mm": 50}, "span_mm"),
        ("sheave-axle", LOAD | {"sheaves": 1, "sheave_positions_mm": [50]}, "span_mm"),
        ("hook-block", BLOCK | {"block_type": "short", "reeving_ratio": 2}, "block_type"),
        (
            "hook-block",
            BLOCK | {"block_type": "short", "side_plate": {"width_mm": 9}},
            "side_plate",
        ),
        (
            "hook-block",
            BLOCK | {"block_type": "short", "crosshead": {"trunnion_diameter_mm": 60}},
            "crosshead.trunnion_diameter_mm",
        ),
        (
            "hook-block",
            BLOCK | {"thrust_bearing": {"thrust_bearing": {"bore_mm": 50, "static_rating_kn": 99}}},
            "thrust_bearing.thrust_bearing",
        ),
    ],
)
def test_refusal(calculation, sent, field):
    assert refused(calculation, sent) == [field]
