"""A bearing's equivalent load and speed when both change from step to step."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Sheet
from polispast_calc.engine.maths import sum
from polispast_calc.methods.common.bearing_rating import require_whole_time, spectrum_of
from polispast_calc.methods.elements.bearing_loads import Bearing, Forces, Service, equivalent_loads
from polispast_calc.methods.parts.bearings import rated_speed

Share = Annotated[float, Limits(0, 1)]


class LoadStep(Input):
    load_fraction: Share
    time_fraction: Share
    speed_fraction: Share = 1.0


class LoadedStep(NamedTuple):
    turns_fraction: float
    step_load_n: float


def steps_of(sheet: Sheet, steps: str | Sequence[LoadStep] | None) -> Sequence[LoadStep]:
    """Empty for a steady load."""
    if steps is None:
        return ()
    if isinstance(steps, str):
        steps = tuple(
            LoadStep(load_fraction=row.load_fraction, time_fraction=row.time_fraction)
            for row in spectrum_of(sheet, steps)
        )
    require_whole_time([step.time_fraction for step in steps])
    if not any(step.load_fraction * step.time_fraction * step.speed_fraction for step in steps):
        raise Refusal(
            "load_steps", "no_load", "In no step does the bearing turn under load. Add such a step."
        )
    return steps


def over_spectrum(
    sheet: Sheet,
    bearing: Bearing,
    forces: Forces,
    service: Service,
    steps: Sequence[LoadStep],
    speed_rpm: float,
) -> tuple[float, float]:
    """The equivalent load and speed of the bearing that the spectrum tires more."""
    life_exponent = bearing.life_exponent
    turns = [step.time_fraction * step.speed_fraction for step in steps]
    # X and Y change with the load, so each step is worked out afresh.
    aside = sheet.scratch()
    by_step = [
        equivalent_loads(aside, bearing, forces.times(step.load_fraction), service)
        for step in steps
    ]
    for row in aside.rows:
        sheet.use(row)
    by_bearing = [
        [LoadedStep(share, one.peak_load_n) for share, one in zip(turns, loads, strict=True)]
        for loads in zip(*by_step, strict=True)
    ]
    step_loads = max(
        by_bearing, key=lambda all_: sum(share * load_n**life_exponent for share, load_n in all_)
    )
    sheet.found("step_loads", [step._asdict() for step in step_loads], result=False)
    speed_share = sheet.step(
        "speed_share", lambda: sum(step.turns_fraction for step in step_loads), result=False
    )
    equivalent_load_n = sheet.step(
        "equivalent_load_n",
        lambda: (
            (
                sum(step.turns_fraction * step.step_load_n**life_exponent for step in step_loads)
                / speed_share
            )
            ** (1 / life_exponent)
        ),
    )
    return equivalent_load_n, sheet.step(
        "design_speed_rpm", lambda: rated_speed(speed_rpm * speed_share)
    )
