"""The engine's own rules, on methods written for the purpose."""

from math import inf

import pytest

from polispast_calc.engine import Refusal, Sheet, formula, select
from polispast_calc.engine.formulas.formula import capture
from polispast_calc.engine.formulas.printing import in_names, in_numbers
from polispast_calc.engine.maths import MM_PER_M, sqrt, up
from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import answer, release
from tests.calc.trace_check import flaws


@pytest.fixture
def sheet():
    hook = CALCULATIONS["hook"]
    return Sheet(hook, release(), hook.inputs(), True, set())


def chosen(sheet, *candidates, patience=None):
    """Each candidate is its checks' utilisations, or None if it is refused."""

    def attempt(sheet, index):
        if candidates[index] is None:
            raise Refusal(f"candidate_{index}", "refused", "No.")
        for number, used in enumerate(candidates[index]):
            value = sheet.null("value") if used == inf else used
            sheet.check(f"check_{number}", lambda: value <= 1)  # noqa: B023
        return index

    return select(sheet, range(len(candidates)), attempt, patience=patience)


@pytest.mark.parametrize(
    ("candidates", "index"),
    [
        ([(1.1,), (0.9,), (0.5,)], 1),
        ([(1 + 1e-10,), (0.5,)], 0),
        ([(1.1, 1.1), (9, 0.5)], 1),
        ([(3,), (2,), (4,)], 1),
        ([(2,), (2 - 1e-12,)], 0),
        ([(inf,), (1000,)], 1),
        ([None, (2,), None], 1),
    ],
    ids=[
        "the first that passes",
        "within the tolerance",
        "the fewest failures",
        "the least overload",
        "the earlier of a tie",
        "null is the worst",
        "a refused one drops out",
    ],
)
@pytest.mark.parametrize("patience", [None, 1])
def test_selection(sheet, candidates, index, patience):
    assert chosen(sheet, *candidates, patience=patience) == index
    assert [check.value for check in sheet.checks.values()] == list(candidates[index])


@pytest.mark.parametrize("patience", [None, 1])
def test_when_every_candidate_is_refused_the_first_refusal_stands(sheet, patience):
    with pytest.raises(Refusal) as refusal:
        chosen(sheet, None, None, patience=patience)
    assert refusal.value.field == "candidate_0"


def test_a_formula_with_no_finite_value_is_refused(sheet):
    zero, huge = 0.0, 1e200
    for broken in (lambda: 1 / zero, lambda: huge * huge, lambda: sqrt(-1), lambda: (-1) ** 0.5):
        with pytest.raises(Refusal):
            sheet.step("value", broken)
    assert sheet.results == {}


def test_rounding_up_forgives_floating_point_noise():
    assert (up(0.1 + 0.2, 0.1), up(0.31, 0.1), up(85.0000000001, 5)) == (0.3, 0.4, 85)


@formula
def stress(moment_nm, modulus_mm3):
    return MM_PER_M * moment_nm / modulus_mm3


def test_a_shared_formula_is_printed_in_full_with_its_brackets():
    first_nm, second_nm, side_mm = 5.0, -2.0, 10.0
    captured = capture(lambda: stress(first_nm - second_nm, side_mm**3 / 6))
    assert in_names(captured.formula)[0] == "1000 * (first_nm - second_nm) / (side_mm ** 3 / 6)"
    assert in_numbers(captured, 42) == "1000 * (5 - (-2)) / (10 ** 3 / 6)"


def test_a_failed_condition_is_printed_with_the_digits_that_show_it():
    value, limit = 160.00123456, 160.0
    assert in_numbers(capture(lambda: value <= limit), False) == "160.001 <= 160"


def test_changing_a_trace_does_not_change_the_next():
    first = answer("hook", CALCULATIONS["hook"].example, trace=True)
    as_given = repr(first)
    for step in first["steps"]:
        for term in step["terms"].values():
            term.clear()
        step["terms"].clear()
    assert repr(answer("hook", CALCULATIONS["hook"].example, trace=True)) == as_given


def test_a_lost_bracket_would_be_noticed():
    body = answer("hook", CALCULATIONS["hook"].example, trace=True)
    (step,) = (step for step in body["steps"] if step["name"] == "shank_stress_mpa")
    step["numbers"] = step["numbers"].replace("(", "").replace(")", "")
    assert [flaw.partition(":")[0] for flaw in flaws(body)] == ["shank_stress_mpa"]
