"""On varied inputs of every calculation, screens and ceilings change no answer."""

import os

import pytest
from hypothesis import HealthCheck, Phase, given, settings

from polispast_calc.methods import CALCULATIONS
from polispast_common.faults import Fault, Faults
from tests.calc.direct import answer
from tests.calc.plain_rule import plain_selection
from tests.calc.varied import varied_input


def outcome(calculation, sent):
    try:
        return answer(calculation, sent)
    except (Fault, Faults):
        return "refused"


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_the_answer_is_that_of_the_plain_rule(calculation):
    # The plain rule takes seconds over an assembly that nothing satisfies.
    examples = 2 if CALCULATIONS[calculation].sections else 6

    @settings(
        max_examples=int(os.environ.get("PROPERTY_EXAMPLES", examples)),
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(varied_input(calculation))
    def holds(sent):
        screened = outcome(calculation, sent)
        with plain_selection():
            assert outcome(calculation, sent) == screened

    holds()
