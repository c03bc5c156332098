from math import pi

import pytest
from pytest import approx

from polispast_calc.methods.cranes.jib_members import Angle, Channel
from tests.calc.direct import CASES, answer, failed_checks, refused, release

JIB = {"capacity_t": 2, "radius_m": 5}
SOURCE = CASES["jib-frame/jib-real-load"]["input"]


def frame(**changes):
    return answer("jib-frame", JIB | changes)


def test_no_lighter_pair_of_sections_passes():
    found = frame()["results"]
    lighter = [
        {"channel": channel.designation, "angle": angle.designation}
        for channel in release().rows(Channel)
        for angle in release().rows(Angle)
        if 2 * (5 * channel.mass_kg_m + found["strut_length_m"] * angle.mass_kg_m)
        < found["frame_mass_kg"] - 1e-6
    ]
    assert len(lighter) > 100
    assert {frame(**pair)["verdict"] for pair in lighter} == {"fail"}


def test_the_strut_and_the_beam_balance_the_joint():
    found = frame(strut_angle_deg=30)["results"]
    assert found["strut_force_n"] == approx(2 * found["node_force_n"])
    assert found["beam_force_n"] == approx(3**0.5 * found["node_force_n"])


def test_without_a_trolley_the_span_is_not_checked_and_the_beam_is_lighter():
    fixed, travelling = frame(trolley=False), frame()
    assert travelling["checks"].keys() - fixed["checks"].keys() == {
        "beam_span_stress",
        "span_deflection",
    }
    assert fixed["results"]["frame_mass_kg"] < travelling["results"]["frame_mass_kg"]


def test_a_strut_beyond_the_table_is_still_allowed_less_than_eulers_stress():
    found = answer("jib-frame", SOURCE)["results"]
    assert found["slenderness"] > 200
    assert 160 * found["buckling_factor"] < pi**2 * 210000 / found["slenderness"] ** 2 / 1.7


def test_a_stronger_steel_does_not_raise_the_struts_limit():
    assert frame(allowable_stress_mpa=240)["checks"]["strut_buckling"]["limit"] == 160


def test_a_load_beyond_the_catalog_fails_with_the_largest_channel():
    body = frame(capacity_t=14, radius_m=6)
    assert failed_checks(body) == {"beam_span_stress"}
    assert body["parts"]["channel"]["designation"] == "40U"


@pytest.mark.parametrize(
    "changes",
    [
        {"overhang_m": 1.6},
        {"channel": SOURCE["channel"] | {"centroid_mm": 76}},
        {"angle": SOURCE["angle"] | {"centroid_mm": 70}},
    ],
)
def test_an_impossible_shape_is_refused(changes):
    assert refused("jib-frame", JIB | changes) == list(changes)


@pytest.mark.parametrize("changes", [{"capacity_t": 16, "radius_m": 12}, {"radius_m": 25}])
def test_when_no_pair_passes_none_fails_less_than_the_one_selected(changes):
    def standing(body):
        failed = [check["utilisation"] for check in body["checks"].values() if not check["passed"]]
        return len(failed), round(max(failed), 6)

    others = [
        standing(frame(**changes, channel=channel.designation, angle=angle.designation))
        for channel in release().rows(Channel)[::-3]
        for angle in release().rows(Angle)[::-3]
    ]
    assert standing(frame(**changes)) <= min(others)
