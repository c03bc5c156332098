"""Numbers show sensible digits, and rounding never changes the look of a check."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polispast_report.document.numbers import compared, in_text, percentage, rounded, with_unit


@pytest.mark.parametrize(
    ("value", "lang", "printed"),
    [
        (49.8712345, "en", "49.87"),
        (49.8712345, "uk", "49,87"),
        (50.046, "ru", "50,046"),
        (1.23457, "en", "1.23457"),
        (1.234567, "en", "1.235"),
        (1234567, "en", "1 234 567"),
        (9810.0, "en", "9810"),
        (117720.37, "ru", "117 720"),
        (123456789.1, "en", "123 500 000"),
        (0.000012345678, "en", "0.00001235"),
        (-2.5e-9, "ru", "−2,5·10⁻⁹"),
        (-0.0, "en", "0"),
    ],
)
def test_a_number_has_four_digits_unless_it_is_short_or_whole(value, lang, printed):
    assert in_text(rounded(value), lang).replace("\xa0", " ") == printed


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(1e-6, 1e10), st.floats(2e-9, 1e-2))
def test_a_failed_check_never_reads_as_met(limit, excess):
    value = limit * (1 + excess)
    over, under = map(float, compared(value, "<=", limit, passed=False))
    assert over > under
    under, over = map(float, compared(limit, ">=", value, passed=False))
    assert over > under
    assert float(percentage(1 + excess, False, "en").split()[0]) > 100


def test_a_unit_cannot_be_read_as_more_digits():
    assert with_unit("137.4", "10⁶ rev") == "137.4·10⁶ rev"


def test_a_check_met_within_floating_point_noise_reads_as_met():
    assert compared(0.1 + 0.2, "<=", 0.3, passed=True) == ("0.3", "0.3")
    assert percentage(1 + 1e-12, True, "en") == "100\xa0%"
