import pytest
from pytest import approx

from tests.calc.direct import answer, failed_checks, refused

COLUMN = {"capacity_t": 1, "radius_m": 4, "height_m": 4}
CRANE = {"capacity_t": 2, "radius_m": 4, "duty": "M4", "lift_height_m": 4, "hoist_speed_m_min": 8}
TUBE = {"outer_mm": 400, "thickness_mm": 200, "area_mm2": 1e4, "mass_kg_m": 80}
TUBE |= {"inertia_mm4": 2e8, "modulus_mm3": 1e6}


def assumed(body):
    return " ".join(one["message"] for one in body["warnings"] if one["code"] == "input_assumed")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"support_spacing_m": 4.5}, "height_m"),
        ({"axis_offset_m": 4.5}, "axis_offset_m"),
        ({"crane_centre_m": 4.5}, "crane_centre_m"),
        ({"column_kind": "tube", "channel": "30U"}, "channel"),
        ({"tube": "377x9", "channel": "30U"}, "channel"),
        ({"column_kind": "channels", "tube": "377x9"}, "tube"),
        ({"channel": "5U"}, "channel"),
        ({"tube": TUBE}, "tube"),
        ({"thread": {"major_mm": 30, "minor_mm": 31}}, "thread"),
        ({"thread": {"kind": "trapezoidal", "major_mm": 30, "minor_mm": 24}}, "thread"),
        ({"bolts": 7.5}, "bolts"),
    ],
)
def test_bad_input_is_refused_by_name(changes, field):
    assert refused("jib-column", COLUMN | changes) == [field]


def test_what_is_assumed_of_the_hoist_and_the_soil_is_said():
    assert "carried_mass_kg" in assumed(answer("jib-column", COLUMN))
    assert "allowable_soil_pressure_mpa" in assumed(answer("jib-column", COLUMN))
    surveyed = COLUMN | {"carried_mass_kg": 200, "allowable_soil_pressure_mpa": 0.2}
    assert not assumed(answer("jib-column", surveyed))


def test_the_hook_drops_as_virtual_work_says():
    """The moment is whole below the lower support, and falls to nothing at the upper one."""
    body = answer("jib-column", COLUMN | {"support_spacing_m": 1.5, "axis_offset_m": 0.4})
    arms_mm = [4400 * min(1, (depth_mm + 0.5) / 1500) for depth_mm in range(4000)]
    stiffness = 210_000 * body["parts"]["tube"]["inertia_mm4"]
    drop_mm = body["results"]["load_n"] * sum(arm**2 for arm in arms_mm) / stiffness
    assert body["results"]["column_deflection_mm"] == approx(drop_mm, rel=1e-6)


def test_a_block_that_tips_over_has_no_pressure_to_report():
    body = answer("jib-column", COLUMN | {"foundation_width_m": 1.3})
    assert body["results"]["soil_pressure_mpa"] is None
    assert failed_checks(body) == {"overturning", "soil_pressure"}


def test_the_design_holds_the_section_the_bolts_and_the_block():
    design = answer("jib-column", COLUMN)["design"]
    assert design.keys() - COLUMN.keys() == {
        *("tube", "axis_offset_m", "thread", "bolts", "bolt_circle_mm"),
        *("foundation_width_m", "foundation_depth_m"),
    }


@pytest.mark.parametrize(
    ("kind", "role", "metres"), [("tube", "tube", 4), ("channels", "channel", 8)]
)
def test_the_bill_has_the_steel_by_length_the_bolts_and_the_concrete_by_mass(kind, role, metres):
    body = answer("jib-column", COLUMN | {"capacity_t": 0.25, "column_kind": kind}, trace=True)
    width_m, depth_m = (body["results"][f"foundation_{size}_m"] for size in ("width", "depth"))
    lines = {line["role"]: line for line in body["bill"]}
    assert {role: (line["quantity"], line["unit_code"]) for role, line in lines.items()} == {
        "column": (metres, "MTR"),
        "anchor_bolt": (12, "H87"),
        "concrete": (approx(2400 * width_m**2 * depth_m), "KGM"),
    }
    assert lines["column"]["mass_kg"] == approx(metres * body["parts"][role]["mass_kg_m"])
    assert "The foundation's reinforcement" in body["by_others"]


def test_a_crane_with_its_column_is_the_same_crane():
    bare = answer("jib-crane", CRANE, trace=True)
    body = answer("jib-crane", CRANE | {"column": {}}, trace=True)
    assert body["results"] == bare["results"]
    assert [line for line in body["bill"] if line["parent"] != "column"] == bare["bill"]
    assert "The column and its foundation" in set(bare["by_others"]) - set(body["by_others"])


def test_the_column_reaches_a_metre_and_a_half_above_the_hook_and_is_then_held():
    design = answer("jib-crane", CRANE | {"column": {}})["design"]
    assert (design["column"]["height_m"], design["column"]["axis_offset_m"]) == (5.5, 0.4)
    assert refused("jib-crane", CRANE | {"column": {"load_factor": 1.3}}) == ["column.load_factor"]


def test_the_wind_that_turns_the_jib_bends_the_column_and_a_storm_is_not_judged():
    calm = answer("jib-crane", CRANE | {"column": {}})
    windy = answer("jib-crane", CRANE | {"column": {}, "slewing_drive": {"wind_moment_nm": 25000}})
    calm_nm, windy_nm = (
        one["sections"]["column"]["results"]["base_moment_nm"] for one in (calm, windy)
    )
    assert windy_nm - calm_nm > (25000 / 4 - 2000) * 5.5
    warned = ["storm_not_checked" in {w["code"] for w in one["warnings"]} for one in (calm, windy)]
    assert warned == [False, True]
