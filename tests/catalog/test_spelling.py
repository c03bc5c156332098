"""The parsers of numbers and designations, over all the ways of writing one."""

from decimal import Decimal
from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polispast_catalog.declared import shipped_tables
from polispast_common.faults import Fault
from polispast_common.spelling import fold_designation, parse_number

seeded = settings(derandomize=True, max_examples=150, deadline=None)

DECIMALS = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(-(10**9), 10**9),
    st.integers(0, 6),
)
STYLES = st.sampled_from(
    [(group, mark) for mark in ".," for group in ("", " ", "\u00a0", "\u202f", "'")] + [(",", ".")]
)
DESIGNATIONS = st.sampled_from(
    sorted(
        {r["designation"] for t in shipped_tables().values() for r in t.rows if "designation" in r}
    )
)
TWINS = [*map("".join, zip("ABEKMHOPCTX", "АВЕКМНОРСТХ", strict=True)), ".,", "-–—‑− "]


def written(number, group, mark):
    return f"{number:,f}".translate({ord(","): group, ord("."): mark})


@seeded
@given(DECIMALS, STYLES, st.sampled_from("-−–"))
def test_a_number_is_read_in_any_style_when_the_decimal_mark_is_known(number, style, minus):
    text = f" {written(number, *style).replace('-', minus)}\u00a0"
    assert parse_number(text, decimal_mark=style[1]) == float(number)


@seeded
@given(DECIMALS, STYLES)
def test_without_the_mark_a_number_is_read_rightly_or_called_ambiguous(number, style):
    text = written(number, *style)
    try:
        assert parse_number(text) == float(number)
    except Fault as fault:
        assert fault.code == "ambiguous_number"
        assert text[-4] == "," and len(text.lstrip("-")) <= 7


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_number_as_a_program_prints_it_is_read_exactly(number):
    assert parse_number(repr(number)) == number


@seeded
@given(st.one_of(st.text(), st.text("0123456789.,-+e '", max_size=12)))
def test_any_text_is_a_finite_number_or_a_fault(text):
    try:
        assert isfinite(parse_number(text, "load_n"))
    except Fault as fault:
        assert fault.field == "load_n"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        ".",
        "nan",
        "inf",
        "1e999",
        "1_000",
        "0x10",
        "1 2",
        "12 34,5",
        "1,2,3",
        "10²",
        "5 kN",
    ],
)
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(Fault, match="not a number"):
        parse_number(text)


@seeded
@given(DESIGNATIONS, st.randoms(use_true_random=False))
def test_every_spelling_of_a_designation_folds_to_the_same(designation, random):
    def retyped(letter):
        twins = next((pair for pair in TWINS if letter.upper() in pair), letter)
        return random.choice([str.lower, str.upper])(random.choice(twins))

    typed = "\ufeff " + "".join(map(retyped, designation)) + "\u00a0"
    assert fold_designation(typed) == fold_designation(designation)


@seeded
@given(st.one_of(st.text(), st.text("Цц2зЗ3 -–.,_хx\u0301ё\u200b", max_size=8)))
def test_folding_twice_is_folding_once(text):
    assert fold_designation(fold_designation(text)) == fold_designation(text)


@seeded
@given(st.lists(st.lists(st.integers(0, 999), min_size=1, max_size=3), min_size=2, max_size=2))
def test_designations_with_other_numbers_stay_apart(pair):
    first, second = ("Ц" + "-".join(map(str, numbers)) for numbers in pair)
    assert (fold_designation(first) == fold_designation(second)) == (first == second)
