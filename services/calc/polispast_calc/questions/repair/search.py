"""The search for the fewest changes. It knows a calculation only by its declaration."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Calculation, Release
from polispast_calc.questions.repair.machine import Machine, Trial, Values, nested
from polispast_calc.request.parts import fault_within
from polispast_calc.request.paths import field_at
from polispast_common.faults import Fault, Faults

Outcome = Literal["passes", "repaired", "impossible"]
Json = dict[str, Any]


class Repair(NamedTuple):
    design: Values
    because: dict[str, list[str]]
    """For each path that changes, the checks that fail if it does not."""


def repair(
    calculation: Calculation[Any],
    release: Release,
    sent: object,
    keep: Sequence[str] = (),
    *,
    lang: str = "en",
    trace: bool = False,
) -> Json:
    """What `sent` leaves out is designed, and is no change."""
    machine = _read(calculation, release, sent, keep)
    free = [path for path in machine.replaceable if not _beneath_any(path, keep)]
    trials, freed = _free_until_it_passes(machine, free)
    outcome: Outcome = "passes"
    shown, changes, failed = sent, [], []
    if not trials[-1].passes:
        outcome, failed = "impossible", _beyond_repair(trials)
        if not trials[0].design:
            shown = nested(min(trials, key=lambda trial: trial.standing).design)
    elif freed:
        found = _put_back(machine, _hold_again(machine, freed, trials[-1]), trials)
        outcome, shown = "repaired" if found.because else "passes", nested(found.design)
        changes = [
            {
                "field": path,
                "before": machine.values[path],
                "after": found.design.get(path),
                "because": checks,
            }
            for path, checks in found.because.items()
        ]
    result = calculate(calculation, release, shown, lang=lang, trace=trace)
    return {"outcome": outcome, "changes": changes, "failed": failed, "result": result}


def _read(
    calculation: Calculation[Any], release: Release, sent: object, keep: Sequence[str]
) -> Machine:
    faults = []
    for path in keep:
        try:
            field_at(calculation, release, path)
        except Fault as fault:
            faults.append(fault_within("keep", fault.field, fault))
    try:
        machine = Machine(calculation, release, sent)
    except Faults as error:
        faults += map(_in_input, error.faults)
    if faults:
        raise Faults(faults)
    return machine


def _in_input(fault: Fault) -> Fault:
    return Fault(f"input.{fault.field}".rstrip("."), fault.code, fault.message)


def _free_until_it_passes(machine: Machine, free: list[str]) -> tuple[list[Trial], list[str]]:
    """Where a check fails, that section is designed afresh; if it fails still, the one round it."""
    freed: set[str] = set()
    trials = [machine.without(freed)]
    while not (last := trials[-1]).passes and (held := [p for p in free if p not in freed]):
        troubles = last.failed or [last.refusal.field if last.refusal else ""]
        for trouble in troubles:
            freed.update(_nearest(trouble, held))
        trials.append(machine.without(freed))
    if trials[0].refusal and not any(trial.design for trial in trials):
        raise _in_input(trials[0].refusal)
    return trials, [path for path in free if path in freed]


def _nearest(trouble: str, paths: list[str]) -> list[str]:
    """Those in the innermost section round `trouble` that has any."""
    section = trouble
    while section := section.rpartition(".")[0]:
        if inside := [path for path in paths if path.startswith(f"{section}.")]:
            return inside
    return paths


def _hold_again(machine: Machine, freed: list[str], passing: Trial) -> Trial:
    """Keep each part and size that the others can be designed round, the outermost first."""
    left = set(freed)
    for path in sorted(freed, key=lambda path: path.count(".")):
        if passing.design.get(path) == machine.values[path]:
            left.remove(path)
        elif (trial := machine.without(left - {path}, must_pass=True)).passes:
            left.remove(path)
            passing = trial
    return passing


def _put_back(machine: Machine, passing: Trial, trials: list[Trial]) -> Repair:
    """Until no single change can be undone, with everything else held as the design has it."""
    design = passing.design
    while True:
        because = {}
        for path in machine.replaceable:
            if design.get(path) != (before := machine.values[path]):
                trial = machine.work(design | {path: before})
                if trial.passes:
                    design = trial.design | {path: before}
                    break
                because[path] = trial.failed or _failed_near(path, trials)
        else:
            return Repair(design, because)


def _failed_near(path: str, trials: list[Trial]) -> list[str]:
    """For a part whose return is refused: the failures that had it designed afresh."""
    return next((_nearest(path, trial.failed) for trial in trials if trial.failed), [])


def _beyond_repair(trials: list[Trial]) -> list[str]:
    """The checks that failed in every trial; or, if they take turns, those of the best."""
    judged = [trial for trial in trials if trial.design]
    best = min(judged, key=lambda trial: trial.standing)
    always = [check for check in best.failed if all(check in trial.failed for trial in judged)]
    return always or best.failed


def _beneath_any(path: str, kept: Iterable[str]) -> bool:
    """A column of a part that is kept keeps the part."""
    return any(f"{path}.".startswith(f"{one}.") or one.startswith(f"{path}.") for one in kept)
