from fractions import Fraction

import mpmath
import pytest

import viager
from viager.numeric.numbers import exact, plain, round_half_up

T = viager.LifeTable([100 - 10 * age for age in range(10)])


def test_every_digit_of_a_rational_value():
    value = viager.reference("annuity_due", digits=200)(table=T, age=8, rate="0.03")
    assert isinstance(value, mpmath.mpf)
    with mpmath.workdps(300):
        assert abs(value - mpmath.mpf(153) / 103) < mpmath.mpf(10) ** -200


def test_every_digit_of_an_irrational_value():
    value = viager.reference("annuity_due_udd")(table=T, age=9, rate=0.04, frequency=2)
    with mpmath.workdps(80):
        expected = (1 + mpmath.sqrt(mpmath.mpf(100) / 104) / 2) / 2
        assert abs(value - expected) < mpmath.mpf(10) ** -50


def test_the_callers_precision_is_left_alone():
    before = mpmath.mp.prec, mpmath.iv.prec
    viager.reference("annuity_certain_due", 100)(term=3, rate=0.03, frequency=12)
    assert (mpmath.mp.prec, mpmath.iv.prec) == before


@pytest.mark.parametrize("digits", [0, 10**6, 2.5, True])
def test_digits_are_checked(digits):
    with pytest.raises(viager.InputError, match="digits must be"):
        viager.reference("annuity_due", digits)


@pytest.mark.parametrize("typed", [0.03, "0.03", "0,03", "3%", " 3 % ", "3/100", "3e-2", "0,030"])
def test_ways_to_write_a_rate(typed):
    assert exact(typed, "rate") == Fraction(3, 100)


@pytest.mark.parametrize("typed", ["30,000", "", "1/0", "1e9999", "nan", "1_0", "1+1", "1,2,3"])
def test_what_is_not_plainly_a_number_is_refused(typed):
    with pytest.raises(viager.InputError, match="salary"):
        exact(typed, "salary")


def test_numbers_print_exactly():
    assert [plain(Fraction(each)) for each in ("3/80", "-5", "1/3")] == ["0.0375", "-5", "1/3"]


def test_a_half_rounds_away_from_zero():
    rounded = [round_half_up(Fraction(each), 2) for each in ("0.015", "-0.005", "0.0249")]
    assert rounded == [Fraction(each) for each in ("0.02", "-0.01", "0.02")]
