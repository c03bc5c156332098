"""The engine's own rules, on methods written for the purpose."""

import gc
from math import inf, nextafter

import orjson
import pytest

from polispast_calc.answer.build import calculate, calculate_json
from polispast_calc.engine import Limits, Part, Refusal, Screen, Sheet, formula, known, select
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


def test_one_run_of_a_rising_screen_with_a_rating_rules_out_the_weak(sheet):
    screened, tried = [], []

    def holds(sheet, area_mm2, seen=tried):
        seen.append(area_mm2)
        stress_mpa, allowable_mpa = 4200 / area_mm2, 100
        sheet.check("tension", lambda: stress_mpa <= allowable_mpa)
        return area_mm2

    strong = Screen(lambda *run: holds(*run, screened), rising=True, rating=float)
    assert select(sheet, range(1, 100), holds, screens=[strong]) == 42
    assert (screened, tried) == ([1], [42])


@pytest.mark.parametrize(("candidates", "taken", "runs"), [([3, 1], 1, False), ([3, 2], 2, True)])
def test_a_screen_that_only_ranks_runs_when_nothing_passes(sheet, candidates, taken, runs):
    screened = []

    def holds(sheet, load_n):
        sheet.check("load", lambda: load_n <= 1)
        return load_n

    ranks = Screen(lambda *run: screened.append(run) or holds(*run), only_ranks=True)
    assert select(sheet, candidates, holds, screens=[ranks]) == taken
    assert bool(screened) == runs


@pytest.mark.parametrize(
    "limits", [Limits(), Limits(0, 1), Limits(above=1, below=90), Limits(-5, 10, below=20)]
)
def test_the_ends_of_limits_are_the_last_values_that_they_admit(limits):
    least, most = limits.ends
    values = nextafter(least, -inf), least, most, nextafter(most, inf)
    assert [limits.admit(value) for value in values] == [False, True, True, False]


def test_an_empty_column_is_refused_only_in_the_rows_that_lack_it():
    class Pin(Part, table="pins"):
        may_lack = ("length_mm",)
        diameter_mm: float
        length_mm: float

    whole = Pin({"diameter_mm": 8, "length_mm": 40}, "8x40", frozenset())

    class EarlyPin(Pin):
        pass

    bare = Pin({"diameter_mm": None}, "bare", frozenset())

    class LatePin(Pin):
        pass

    assert (whole.diameter_mm, whole.length_mm) == (8, 40)
    for row in (bare, EarlyPin({}, "early", frozenset()), LatePin({}, "late", frozenset())):
        assert not known(row.length_mm)
        with pytest.raises(Refusal, match="reads diameter_mm"):
            _ = row.diameter_mm
        with pytest.raises(Refusal, match="reads head_mm"):
            row.number("head_mm")


@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=list(CALCULATIONS))
def test_the_answer_that_is_sent_is_the_json_of_the_answer(calculation):
    asked = calculation, release(), calculation.example
    assert calculate_json(*asked) == orjson.dumps(calculate(*asked))


def test_a_check_that_is_not_made_leaves_no_sheet_for_the_collector():
    """The workers collect seldom, so a cycle would hold whole designs."""
    gc.collect()
    before = sum(isinstance(one, Sheet) for one in gc.get_objects())
    gc.disable()
    try:
        assert answer("hoist-drive", CALCULATIONS["hoist-drive"].example | {"scope": "machine"})[
            "not_checked"
        ]
        assert sum(isinstance(one, Sheet) for one in gc.get_objects()) == before
    finally:
        gc.enable()
