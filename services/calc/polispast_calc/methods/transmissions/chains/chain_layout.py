"""The geometry of a chain drive: teeth, links, centre distance and sprockets."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet, formula
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    PCT_PER_ONE,
    nearest,
    not_above,
    pi,
    sin_deg,
    sqrt,
    tan_deg,
    up,
)
from polispast_calc.methods.transmissions.chains.chains import MOST_TEETH, Chain, ChainDriveInput


class Sprockets(NamedTuple):
    small_teeth: float
    large_teeth: float
    actual_ratio: float


class Layout(NamedTuple):
    links: float
    centre_distance_mm: float


@formula
def pitch_diameter(pitch_mm: float, teeth: float) -> float:
    return pitch_mm / sin_deg(HALF_TURN_DEG / teeth)


@formula
def tip_diameter(pitch_mm: float, teeth: float) -> float:
    return pitch_mm * (0.5 + 1 / tan_deg(HALF_TURN_DEG / teeth))


def count_teeth(sheet: Sheet, given: ChainDriveInput) -> Sprockets:
    if not given.ratio and not (given.small_teeth and given.large_teeth):
        raise Refusal("ratio", "required", "Send the ratio, or the teeth of both sprockets.")
    ratio = given.ratio or 0
    sheet.recommend("ratio", ratio)
    least_teeth = 0 if given.small_teeth else sheet.rule("least_teeth")
    # An odd count against an even number of links spreads the wear.
    small_teeth = sheet.size("small_teeth", lambda: up(max(least_teeth, 29 - 2 * ratio) - 1, 2) + 1)
    sheet.recommend("small_teeth", small_teeth)
    large_teeth = sheet.size("large_teeth", lambda: nearest(small_teeth * ratio, 1))
    if not small_teeth <= large_teeth <= MOST_TEETH:
        raise Refusal(
            "large_teeth",
            "outside_limits",
            "The large sprocket has {teeth} teeth. It must have from {least}, "
            "as the small one has, to {most}.",
            teeth=large_teeth,
            least=small_teeth,
            most=MOST_TEETH,
        )
    max_large_teeth = sheet.rule("max_large_teeth")
    sheet.limit("large_teeth", lambda: large_teeth <= max_large_teeth)
    actual_ratio = sheet.step("actual_ratio", lambda: large_teeth / small_teeth)
    if ratio:
        max_ratio_error_pct = sheet.rule("max_ratio_error_pct")
        sheet.limit(
            "ratio_error",
            lambda: PCT_PER_ONE * abs(actual_ratio / ratio - 1) <= max_ratio_error_pct,
        )
    else:
        sheet.recommend("actual_ratio", actual_ratio, like="ratio")
    return Sprockets(small_teeth, large_teeth, actual_ratio)


def lay_out(sheet: Sheet, given: ChainDriveInput, chain: Chain, sprockets: Sprockets) -> Layout:
    small_teeth, large_teeth, _ = sprockets
    mean_teeth = sheet.step("mean_teeth", lambda: (small_teeth + large_teeth) / 2, result=False)
    teeth_spread = sheet.step(
        "teeth_spread", lambda: (large_teeth - small_teeth) / (2 * pi), result=False
    )
    trial_distance_mm = _trial_distance(sheet, given, chain, mean_teeth)
    links = sheet.step(
        "links",
        lambda: nearest(
            2 * trial_distance_mm / chain.pitch_mm
            + mean_teeth
            + teeth_spread**2 * chain.pitch_mm / trial_distance_mm,
            2,
        ),
    )
    sheet.step("chain_length_mm", lambda: links * chain.pitch_mm)
    centre_distance_mm = sheet.step(
        "centre_distance_mm",
        lambda: (
            chain.pitch_mm
            / 4
            * (links - mean_teeth + sqrt((links - mean_teeth) ** 2 - 8 * teeth_spread**2))
        ),
    )
    if not given.centre_distance_mm:
        _refuse_overlap(chain, mean_teeth, sheet.hold("centre_distance_mm", centre_distance_mm))
    mounting_ratio = sheet.rule("mounting_ratio")
    sheet.step("mounting_distance_mm", lambda: mounting_ratio * centre_distance_mm)
    max_span_pitches = sheet.rule("max_span_pitches")
    sheet.limit("span", lambda: centre_distance_mm / chain.pitch_mm <= max_span_pitches)
    _check_clearance(sheet, chain, sprockets, centre_distance_mm)
    return Layout(links, centre_distance_mm)


def _trial_distance(sheet: Sheet, given: ChainDriveInput, chain: Chain, mean_teeth: float) -> float:
    """The centre distance before the links are rounded."""
    trial_distance_mm = given.centre_distance_mm
    if not trial_distance_mm:
        usual_span_pitches = sheet.rule("usual_span_pitches")
        trial_distance_mm = sheet.step(
            "trial_distance_mm", lambda: usual_span_pitches * chain.pitch_mm, result=False
        )
    _refuse_overlap(chain, mean_teeth, trial_distance_mm)
    return trial_distance_mm


def _refuse_overlap(chain: Chain, mean_teeth: float, distance_mm: float) -> None:
    touching_mm = mean_teeth * chain.pitch_mm / pi
    if not not_above(touching_mm, distance_mm):
        raise Refusal(
            "centre_distance_mm",
            "sprockets_overlap",
            "The sprockets overlap. With a pitch of {pitch} mm, send more than {limit}.",
            pitch=chain.pitch_mm,
            limit=touching_mm,
        )


def _check_clearance(
    sheet: Sheet, chain: Chain, sprockets: Sprockets, centre_distance_mm: float
) -> None:
    small_teeth, large_teeth, _ = sprockets
    sheet.step("small_pitch_diameter_mm", lambda: pitch_diameter(chain.pitch_mm, small_teeth))
    sheet.step("large_pitch_diameter_mm", lambda: pitch_diameter(chain.pitch_mm, large_teeth))
    small_tip_diameter_mm = sheet.step(
        "small_tip_diameter_mm", lambda: tip_diameter(chain.pitch_mm, small_teeth)
    )
    large_tip_diameter_mm = sheet.step(
        "large_tip_diameter_mm", lambda: tip_diameter(chain.pitch_mm, large_teeth)
    )
    least_clearance_mm = sheet.rule("least_clearance_mm")
    sheet.limit(
        "sprocket_clearance",
        lambda: (
            centre_distance_mm
            >= (small_tip_diameter_mm + large_tip_diameter_mm) / 2 + least_clearance_mm
        ),
    )
