"""A unit that is a word agrees with the number before it."""

import pytest

from polispast_common.conversion import converted
from polispast_common.messages import LANGUAGES, Translator
from polispast_common.units import UNITS, Amount, unit_after

say = Translator()


@pytest.mark.parametrize(
    ("years", "expected"),
    [
        (0, ["0 years", "0 лет", "0 років"]),
        (1, ["1 year", "1 год", "1 рік"]),
        (2, ["2 years", "2 года", "2 роки"]),
        (4, ["4 years", "4 года", "4 роки"]),
        (5, ["5 years", "5 лет", "5 років"]),
        (10, ["10 years", "10 лет", "10 років"]),
        (11, ["11 years", "11 лет", "11 років"]),
        (14, ["14 years", "14 лет", "14 років"]),
        (21, ["21 years", "21 год", "21 рік"]),
        (102, ["102 years", "102 года", "102 роки"]),
        (112, ["112 years", "112 лет", "112 років"]),
        (0.1, ["0.1 years", "0,1 года", "0,1 року"]),
        (2.5, ["2.5 years", "2,5 года", "2,5 року"]),
        (0.9999999, ["1 year", "1 год", "1 рік"]),
    ],
)
def test_years_decline(years, expected):
    assert [say(Amount(years, "years"), lang) for lang in LANGUAGES] == expected


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("1.0", "рік"),
        ("11.0", "років"),
        ("10\u202f001", "рік"),
        ("1,2·10⁹", "років"),
        ("1·10⁻⁹", "року"),
        ("1e-09", "року"),
        ("—", "років"),
    ],
)
def test_the_form_follows_the_number_however_it_is_printed(number, expected):
    assert unit_after(number, "років") == expected


def test_no_other_unit_changes_though_the_ukrainian_hour_is_spelt_as_the_russian_year():
    units = {say(unit, lang) for unit in UNITS.values() if unit != "years" for lang in LANGUAGES}
    assert "год" in units
    assert all(unit_after(number, unit) == unit for unit in units for number in ("1", "2", "2,5"))


def test_a_conversion_to_years_declines():
    assert say(converted("life_years", "мес", "life_years", 1 / 12), "ru").endswith("833333 года.")
