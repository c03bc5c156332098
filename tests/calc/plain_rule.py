"""The rule of selection with no shortcut, to hold the engine's against."""

import sys
from contextlib import contextmanager

import pytest

from polispast_calc.engine import Refusal, select


def best(standings):
    """The place of the first that passes, or else of the least bad."""
    fewest, worst = min(standings)
    return next(
        place
        for place, (failures, overload) in enumerate(standings)
        if failures == fewest and overload <= worst * (1 + 1e-9)
    )


def select_plainly(sheet, candidates, attempt, **shortcuts):
    """Works out every candidate in full, up to the first that passes."""
    tried, refusals = [], []
    for candidate in candidates:
        trial = sheet.scratch()
        try:
            tried.append((trial, attempt(trial, candidate)))
        except Refusal as refusal:
            refusals.append(refusal)
        else:
            if not trial.failures:
                break
    if not tried:
        raise refusals[0]
    trial, outcome = tried[best([(trial.failures, trial.worst) for trial, _ in tried])]
    sheet.adopt(trial)
    return outcome


@contextmanager
def plain_selection():
    with pytest.MonkeyPatch.context() as patch:
        for name, module in list(sys.modules.items()):
            if name.startswith("polispast_calc.methods.") and vars(module).get("select") is select:
                patch.setattr(module, "select", select_plainly)
        yield
