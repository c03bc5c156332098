"""A disc, multi-disc or cone clutch: the torque that it holds and the pressure on its faces."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Among, Calculation, Input, Limits, Refusal, Row, Sheet, select
from polispast_calc.engine.maths import MM_PER_M, atan_deg, not_above, sin_deg, up
from polispast_calc.methods.common.quantities import Factor, Fraction
from polispast_calc.methods.common.related_inputs import require_with, warn_unused
from polispast_calc.methods.common.round_section import ring_area

_OUTER_DIAMETERS_MM = tuple(map(float, range(30, 2001, 5)))


class FrictionPair(Row, table="friction_pairs"):
    lubrication: str
    friction: float
    pressure_min_mpa: float
    pressure_max_mpa: float | None = None


class ClutchInput(Input):
    torque_nm: float
    clutch_type: Literal["disc", "cone"] = "disc"
    friction_pair: Annotated[str, Among(FrictionPair, "designation")] = "steel_steel_oil"
    friction: Fraction | None = None
    allowable_pressure_mpa: float | None = None
    reserve_factor: Factor | None = None
    outer_diameter_mm: float | None = None
    inner_diameter_mm: float | None = None
    surfaces: int | None = None
    cone_angle_deg: Annotated[float, Limits(at_most=60)] | None = None
    axial_force_n: float | None = None
    pressure_model: Literal["uniform_pressure", "uniform_wear"] = "uniform_pressure"
    measured_torque_nm: float | None = None


class Task(NamedTuple):
    """What is settled before a diameter is tried."""

    design_torque_nm: float
    friction: float
    allowable_pressure_mpa: float
    wedge_factor: float


class Face(NamedTuple):
    inner_diameter_mm: float
    face_area_mm2: float
    friction_diameter_mm: float


def design_clutch(sheet: Sheet, given: ClutchInput) -> None:
    _refuse_contradictions(given)
    sheet.warn("not_checked", "Heating while the clutch slips is not checked.")
    reserve_factor = sheet.rule("reserve_factor")
    design_torque_nm = sheet.step("design_torque_nm", lambda: reserve_factor * given.torque_nm)
    sheet.found("clutch_type", given.clutch_type, result=False)
    sheet.found("friction_pair", given.friction_pair, result=False)
    pair = sheet.use(sheet.catalog.row(FrictionPair, given.friction_pair, "friction_pair"))
    friction = sheet.rule("friction", pair.friction, result=True)
    allowable_pressure_mpa = sheet.rule(
        "allowable_pressure_mpa", pair.pressure_min_mpa, within=(None, pair.pressure_max_mpa)
    )
    task = Task(design_torque_nm, friction, allowable_pressure_mpa, _wedge(sheet, given, friction))

    def check(sheet: Sheet, outer_diameter_mm: float) -> None:
        face = _face(sheet, given, outer_diameter_mm)
        surfaces = _count_surfaces(sheet, given, task, face, pair)
        sheet.recommend("surfaces", surfaces)
        max_surfaces = sheet.rule("max_surfaces")
        sheet.limit("surfaces", lambda: surfaces <= max_surfaces)
        _check_grip(sheet, given, task, face, surfaces)

    diameters = (given.outer_diameter_mm,) if given.outer_diameter_mm else _OUTER_DIAMETERS_MM
    select(sheet, diameters, check)


def _refuse_contradictions(given: ClutchInput) -> None:
    require_with(given, "inner_diameter_mm", "outer_diameter_mm")
    outer_mm, inner_mm = given.outer_diameter_mm, given.inner_diameter_mm
    if outer_mm and inner_mm and inner_mm >= outer_mm:
        raise Refusal(
            "inner_diameter_mm",
            "too_large",
            "The inner diameter must be less than the outer, {limit} mm.",
            limit=outer_mm,
        )
    if given.clutch_type == "cone" and given.surfaces not in (None, 1):
        raise Refusal("surfaces", "too_large", "A cone has one pair of faces. Leave this out.")
    require_with(given, "measured_torque_nm", "axial_force_n", "outer_diameter_mm")
    if given.clutch_type == "disc":
        require_with(given, "measured_torque_nm", "surfaces")


def _wedge(sheet: Sheet, given: ClutchInput, friction: float) -> float:
    """The axial force as a share of the force normal to the faces."""
    if given.clutch_type == "disc":
        warn_unused(sheet, "cone_angle_deg")
        return sheet.found("wedge_factor", 1.0, result=False)
    release_margin_deg = 0 if given.cone_angle_deg else sheet.rule("release_margin_deg")
    cone_angle_deg = sheet.size(
        "cone_angle_deg", lambda: up(atan_deg(friction), 1) + release_margin_deg
    )
    sheet.limit("release", lambda: cone_angle_deg >= atan_deg(friction))
    return sheet.step("wedge_factor", lambda: sin_deg(cone_angle_deg), result=False)


def _face(sheet: Sheet, given: ClutchInput, outer_diameter_mm: float) -> Face:
    sheet.hold("outer_diameter_mm", sheet.found("outer_diameter_mm", outer_diameter_mm))
    usual_diameter_ratio = (
        1
        if given.inner_diameter_mm
        else sheet.rule("usual_diameter_ratio", like=f"{given.clutch_type}_usual_diameter_ratio")
    )
    inner_diameter_mm = sheet.size(
        "inner_diameter_mm", lambda: outer_diameter_mm / usual_diameter_ratio
    )
    max_diameter_ratio = sheet.rule("max_diameter_ratio")
    sheet.limit(
        "diameter_ratio", lambda: outer_diameter_mm / inner_diameter_mm <= max_diameter_ratio
    )
    face_area_mm2 = sheet.step(
        "face_area_mm2", lambda: ring_area(outer_diameter_mm, inner_diameter_mm)
    )
    sheet.found("pressure_model", given.pressure_model, result=False)
    if given.pressure_model == "uniform_wear":
        friction_diameter_mm = sheet.step(
            "friction_diameter_mm", lambda: (outer_diameter_mm + inner_diameter_mm) / 2
        )
    else:
        friction_diameter_mm = sheet.step(
            "friction_diameter_mm",
            lambda: (
                2
                * (outer_diameter_mm**3 - inner_diameter_mm**3)
                / (3 * (outer_diameter_mm**2 - inner_diameter_mm**2))
            ),
        )
    return Face(inner_diameter_mm, face_area_mm2, friction_diameter_mm)


def _count_surfaces(
    sheet: Sheet, given: ClutchInput, task: Task, face: Face, pair: FrictionPair
) -> float:
    if given.surfaces or given.clutch_type == "cone":
        return sheet.hold("surfaces", sheet.found("surfaces", given.surfaces or 1))
    if not given.outer_diameter_mm:
        usual_surfaces = sheet.rule("usual_surfaces", like=f"{pair.lubrication}_usual_surfaces")
        return sheet.size("surfaces", lambda: up(usual_surfaces, 1))
    design_torque_nm, friction, allowable_pressure_mpa, _ = task
    _, face_area_mm2, friction_diameter_mm = face
    if axial_force_n := given.axial_force_n:
        available_force_n = sheet.step("available_force_n", lambda: axial_force_n, result=False)
    else:
        available_force_n = sheet.step(
            "available_force_n", lambda: allowable_pressure_mpa * face_area_mm2, result=False
        )
    return sheet.size(
        "surfaces",
        lambda: max(
            1,
            up(
                2
                * MM_PER_M
                * design_torque_nm
                / (friction * friction_diameter_mm * available_force_n),
                1,
            ),
        ),
    )


def _check_grip(sheet: Sheet, given: ClutchInput, task: Task, face: Face, surfaces: float) -> None:
    design_torque_nm, friction, allowable_pressure_mpa, wedge_factor = task
    _, face_area_mm2, friction_diameter_mm = face
    required_axial_force_n = sheet.step(
        "required_axial_force_n",
        lambda: (
            2
            * MM_PER_M
            * design_torque_nm
            * wedge_factor
            / (friction * friction_diameter_mm * surfaces)
        ),
    )
    axial_force_n = sheet.size("axial_force_n", lambda: required_axial_force_n)
    friction_torque_nm = sheet.step(
        "friction_torque_nm",
        lambda: (
            axial_force_n
            * friction
            * friction_diameter_mm
            * surfaces
            / (2 * MM_PER_M * wedge_factor)
        ),
    )
    sheet.step("reserve", lambda: friction_torque_nm / given.torque_nm)
    if given.axial_force_n:
        sheet.check("torque", lambda: friction_torque_nm >= design_torque_nm)
    else:
        sheet.fit("torque", lambda: friction_torque_nm >= design_torque_nm)
    # On a cone the normal force and the area both grow by 1 / sin α.
    pressure_mpa = sheet.step("pressure_mpa", lambda: axial_force_n / face_area_mm2)
    sheet.check("pressure", lambda: pressure_mpa <= allowable_pressure_mpa)
    if given.pressure_model == "uniform_wear":
        _state_peak(sheet, face, pressure_mpa, allowable_pressure_mpa)
    if measured_torque_nm := given.measured_torque_nm:
        sheet.step("measured_friction", lambda: friction * measured_torque_nm / friction_torque_nm)
        sheet.check("measured_torque", lambda: measured_torque_nm >= design_torque_nm)


def _state_peak(
    sheet: Sheet, face: Face, pressure_mpa: float, allowable_pressure_mpa: float
) -> None:
    """On run-in faces pressure times radius is the same all over, so the inner edge bears most."""
    inner_diameter_mm, _, friction_diameter_mm = face
    peak_pressure_mpa = sheet.step(
        "peak_pressure_mpa", lambda: pressure_mpa * friction_diameter_mm / inner_diameter_mm
    )
    if not not_above(peak_pressure_mpa, allowable_pressure_mpa):
        sheet.warn(
            "peak_pressure",
            "The check uses the mean pressure. At the inner edge of run-in faces it is "
            "{value} MPa, above the allowable {limit} MPa. Take larger faces, or more of them.",
            value=peak_pressure_mpa,
            limit=allowable_pressure_mpa,
        )


FRICTION_CLUTCH = Calculation(
    "friction-clutch", ClutchInput, design_clutch, group="elements", example={"torque_nm": 250}
)
