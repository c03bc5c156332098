"""A rod end, or a spherical plain bearing in a rigid housing: its loads and its strength."""

from polispast_calc.engine import Calculation, Refusal, Release, Sheet, select
from polispast_calc.engine.maths import N_PER_KN, sqrt, sum
from polispast_calc.methods.common.bearing_rating import require_whole_time
from polispast_calc.methods.common.related_inputs import warn_life_not_checked, warn_unused
from polispast_calc.methods.rod_ends.inputs import RodEndInput
from polispast_calc.methods.rod_ends.tables import Curve, Pair, RodEnd, pair_of
from polispast_calc.methods.rod_ends.wear import Loads, check_wear, swing

_GREATEST_AXIAL_RATIO = 0.5
_OF_SLIDING = (
    "swing_angle_deg",
    "frequency_per_min",
    "required_life_h",
    "direction_factor",
    "sliding_factor",
    "lubrication_factor",
)


def select_rod_end(sheet: Sheet, given: RodEndInput) -> None:
    warn_of_unused_inputs(sheet, given)
    loads = equivalent_loads(sheet, given)
    motion = None if given.motion == "static" else swing(sheet, given)
    if motion and not given.required_life_h:
        warn_life_not_checked(sheet)
    kind = "constant" if given.load_type == "constant" else "varying"
    load_derating = sheet.rule("load_derating", like=f"{kind}_derating", result=True)

    def check(sheet: Sheet, rod_end: RodEnd) -> None:
        pair = pair_of(sheet, sheet.part("rod_end", rod_end))
        if given.rod_end and (bore_mm := given.bore_mm) and rod_end.columns.get("bore_mm"):
            sheet.fit("bore_not_under", lambda: rod_end.bore_mm >= bore_mm)
            sheet.fit("bore_not_over", lambda: rod_end.bore_mm <= bore_mm)
        temperature_derating = derate_for_heat(sheet, given, pair)
        sheet.step(
            "required_static_rating_n",
            lambda: loads.peak_equivalent_load_n / (load_derating * temperature_derating),
        )
        allowable_radial_load_n = sheet.step(
            "allowable_radial_load_n",
            lambda: N_PER_KN * rod_end.static_rating_kn * load_derating * temperature_derating,
        )
        sheet.check("radial_load", lambda: loads.peak_equivalent_load_n <= allowable_radial_load_n)
        check_axial_load(sheet, given, rod_end, allowable_radial_load_n)
        if motion:
            check_wear(sheet, given, rod_end, pair, loads, motion, temperature_derating)

    select(sheet, candidates(sheet.catalog, given), check)


def warn_of_unused_inputs(sheet: Sheet, given: RodEndInput) -> None:
    """A filter that the given rod end agrees with is no loss: a design holds both."""
    if given.motion == "static":
        warn_unused(sheet, *_OF_SLIDING)
    elif given.motion == "rotating":
        warn_unused(sheet, "swing_angle_deg")
    if rod_end := given.rod_end:
        if not rod_end.columns.get("bore_mm"):
            warn_unused(sheet, "bore_mm")
        if given.sliding_pair and given.sliding_pair.sliding_pair != rod_end.sliding_pair:
            warn_unused(sheet, "sliding_pair")


def equivalent_loads(sheet: Sheet, given: RodEndInput) -> Loads:
    """The mean load wears the liner; the peak must not break the eye."""
    mean_load_n = mean_load(sheet, given)
    peak_load_n = sheet.copy("peak_load_n", given.radial_load_n)
    axial_load_n, curve = given.axial_load_n, Curve(sheet, "axial")
    if not curve.reaches(axial_load_n / mean_load_n):
        raise Refusal(
            "axial_load_n",
            "too_large",
            "The method ends at an axial load of {ratio} times the mean radial load. "
            "Send at most {limit}.",
            ratio=curve.last,
            limit=curve.last * mean_load_n,
        )
    if axial_load_n or given.axial_factor:
        axial_factor = sheet.rule("axial_factor", curve.at(axial_load_n / mean_load_n), result=True)
    else:
        axial_factor = sheet.found("axial_factor", 0.0)
    # Without the floor, which is the value at the curve's end, more radial load could lower it.
    floor_factor = sheet.rule("floor_factor")
    equivalent_load_n = sheet.step(
        "equivalent_load_n",
        lambda: max(mean_load_n + axial_factor * axial_load_n, floor_factor * axial_load_n),
    )
    at_peak = curve.at(axial_load_n / peak_load_n) if axial_load_n else 0.0
    peak_axial_factor = sheet.read("peak_axial_factor", at_peak, result=False)
    peak_equivalent_load_n = sheet.step(
        "peak_equivalent_load_n",
        lambda: max(equivalent_load_n, peak_load_n + peak_axial_factor * axial_load_n),
    )
    return Loads(equivalent_load_n, peak_equivalent_load_n)


def mean_load(sheet: Sheet, given: RodEndInput) -> float:
    load_steps = given.load_steps
    if load_steps is None:
        return sheet.step("mean_load_n", lambda: given.radial_load_n)
    if given.load_type == "constant":
        raise Refusal("load_type", "conflict", "A load that has steps is not constant.")
    require_whole_time([step.time_fraction for step in load_steps])
    if not any(step.load_fraction for step in load_steps):
        raise Refusal("load_steps", "no_load", "Every step is unloaded. Give at least one a load.")
    return sheet.step(
        "mean_load_n",
        lambda: (
            given.radial_load_n
            * sqrt(sum(step.load_fraction**2 * step.time_fraction for step in load_steps))
        ),
    )


def derate_for_heat(sheet: Sheet, given: RodEndInput, pair: Pair) -> float:
    curve = Curve(sheet, "temperature", pair.maintenance)
    if not curve.reaches(given.temperature_c):
        raise Refusal(
            "temperature_c",
            "too_large",
            "{value} is too large. Send at most {limit}.",
            value=given.temperature_c,
            limit=curve.last,
        )
    return sheet.rule("temperature_derating", curve.at(given.temperature_c), result=True)


def check_axial_load(
    sheet: Sheet, given: RodEndInput, rod_end: RodEnd, allowable_radial_load_n: float
) -> None:
    if rod_end.axial_ratio and rod_end.axial_ratio > _GREATEST_AXIAL_RATIO:
        rod_end.refuse("too_large", "axial_ratio is at most {limit}.", limit=_GREATEST_AXIAL_RATIO)
    axial_ratio = rod_end.axial_ratio or sheet.rule("axial_ratio")
    allowable_axial_load_n = sheet.step(
        "allowable_axial_load_n", lambda: axial_ratio * allowable_radial_load_n
    )
    sheet.check("axial_load", lambda: given.axial_load_n <= allowable_axial_load_n)


def candidates(catalog: Release, given: RodEndInput) -> list[RodEnd]:
    """A joint that nobody will grease gets a maintenance-free pair."""
    if given.rod_end:
        return [given.rod_end]
    pairs = [given.sliding_pair] if given.sliding_pair else list(catalog.rows(Pair))
    if not given.sliding_pair and not given.relubricated:
        pairs = [pair for pair in pairs if not pair.lubricated]
    names = {pair.sliding_pair for pair in pairs}
    rod_ends = [row for row in catalog.rows(RodEnd) if row.sliding_pair in names]
    if not rod_ends:
        raise Refusal(
            "sliding_pair",
            "no_candidate",
            "The catalog has no rod end with such a sliding pair. Give one as an object.",
        )
    of_bore = [row for row in rod_ends if given.bore_mm in (None, row.bore_mm)]
    if not of_bore:
        raise Refusal(
            "bore_mm",
            "no_candidate",
            "No suitable rod end in the catalog has this bore. The bores are: {bores}.",
            bores=sorted({row.bore_mm for row in rod_ends}),
        )
    return sorted(of_bore, key=lambda row: (row.bore_mm, row.static_rating_kn))


ROD_END = Calculation(
    "rod-end",
    RodEndInput,
    select_rod_end,
    group="rod-ends",
    example={"radial_load_n": 5000, "swing_angle_deg": 30, "frequency_per_min": 40},
)
