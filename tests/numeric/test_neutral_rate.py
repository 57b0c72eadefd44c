from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import viager
from viager.numeric.neutral_rate import neutral_rates
from viager.spec.core.formula import formula
from viager.spec.inputs import Rate

TABLE = viager.load_table("tprv93")
BASIS = {"wage_growth": "0.016", "contribution_rate": "0.1935", "replacement_rate": "0.375"}


def vanishing_at(*roots):
    def product(rate: Rate):
        value = 1
        for root in roots:
            value *= rate - Fraction(root)
        return value

    return formula(notation="u", french="essai", source="none")(product)


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("neutral_decote", {"quarters": 8}),
        ("neutral_decote", {"quarters": 7}),
        ("neutral_surcote", {"quarters": 6}),
        ("neutral_decote_by_duration", {"quarters": 20, "insured_quarters": 147}),
    ],
)
@pytest.mark.parametrize("rate", ["0.03", "-0.02", "0.5"])
def test_it_finds_the_rate_that_a_scale_was_built_on(name, more, rate):
    inputs = {"table": TABLE, "age": 61, **BASIS, **more}
    scale = str(viager.reference(name, digits=30)(rate=rate, **inputs))
    assert neutral_rates(viager.formula(name), scale, **inputs) == pytest.approx(
        (float(rate),), rel=1e-12
    )


@pytest.mark.parametrize("legal", ["0", "-0.01", "0.25", "0.3"])
def test_no_rate_makes_a_decote_of_nothing_or_of_everything_neutral(legal):
    decote = viager.formula("neutral_decote")
    assert neutral_rates(decote, legal, table=TABLE, age=60, quarters=4) == ()


@settings(max_examples=30)
@given(st.lists(st.fractions("-0.9", 3, max_denominator=20), min_size=1, max_size=5))
def test_it_finds_every_root_once(roots):
    expected = [float(root) for root in sorted(set(roots))]
    assert neutral_rates(vanishing_at(*roots), 0) == pytest.approx(expected, rel=1e-15, abs=0)


def test_it_separates_close_roots_and_ignores_those_below_minus_one():
    found = neutral_rates(vanishing_at("-2", "1e-20", "0.03", "0.03000000000001"), 0)
    assert found == (1e-20, 0.03, 0.03000000000001)


@pytest.mark.parametrize(
    ("name", "value", "inputs", "message"),
    [
        ("life_expectancy", 20, {"age": 60}, "takes no discount rate"),
        ("annuity_due", 20, {"age": 60, "rate": 0}, "leave rate out"),
        ("annuity_due", 20, {"age": 120}, "at most 113"),
        ("annuity_due", 1, {"age": 113}, "at every discount rate"),
        ("annuity_due", "much", {"age": 60}, "not a finite number"),
        ("annuity_due_udd", 20, {"age": 60, "frequency": 12}, "ratio of polynomials"),
        ("neutral_surcote", 0.01, {"age": 112, "quarters": 8}, "zero denominator"),
    ],
)
def test_what_cannot_be_solved_is_refused(name, value, inputs, message):
    with pytest.raises(viager.InputError, match=message):
        neutral_rates(viager.formula(name), value, table=TABLE, **inputs)
