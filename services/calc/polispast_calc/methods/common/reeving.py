"""Friction in a rope's sheaves."""

from polispast_calc.engine import Sheet


def work_out_efficiency(
    sheet: Sheet, sheave_efficiency: float, reeving_ratio: int, guide_sheaves: int
) -> float:
    """Of the reeving with its guide sheaves: each fall pulls a little less than the last."""
    if sheave_efficiency == 1:
        return sheet.step("reeving_efficiency", lambda: sheave_efficiency)
    return sheet.step(
        "reeving_efficiency",
        lambda: (
            (1 - sheave_efficiency**reeving_ratio)
            / (reeving_ratio * (1 - sheave_efficiency))
            * sheave_efficiency**guide_sheaves
        ),
    )
