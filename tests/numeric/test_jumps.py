"""Floors, comparisons and large whole numbers: no row may land on the wrong side of a jump."""

from fractions import Fraction
from itertools import product
from typing import Annotated

import numpy as np
import pytest
from sympy import Eq, Expr, Implies, Max, Min, Piecewise, S, ceiling, floor

import viager
from viager.numeric.evaluate import Evaluator
from viager.numeric.fast import compiled
from viager.numeric.fast.compiled import Compiled
from viager.spec.core.formula import formula
from viager.spec.core.terms import every, survivors, total
from viager.spec.core.variables import Domain
from viager.spec.inputs import Age, Table

Real = Annotated[Expr, Domain("real", "a", "a positive number", above=0)]
Whole = Annotated[Expr, Domain("integer", "n", "a whole number", at_least=0)]
made_up = formula(notation="u", french="essai", source="none")
TPRV = viager.load_table("tprv93")


@made_up
def quarters(a: Real, b: Real):
    return Min(4, floor(a / b))


@made_up
def to_the_cent(a: Real, b: Real):
    return floor(100 * a * b + S.Half) / 100


@made_up
def two_floors(a: Real, b: Real):
    return 1000 + ceiling(10 * (a + b)) - floor(10 * a + 30 * b)


@made_up
def threshold(a: Real, b: Real):
    return Piecewise((1, Eq(a, 3 * b)), (2, a + b <= S(3) / 10), (3, a - 1000 < b), (4, True))


@made_up
def nested(a: Real, b: Real):
    return Piecewise((1, threshold(a, b) + Max(a, b) > S(23) / 10), (1 + quarters(a, b), True))


@made_up
def after_a_power(a: Real, b: Real):
    return floor(100 * a * (1 + b) ** quarters(a, b))


@made_up
def in_a_sum(a: Real, b: Real):
    return total(lambda j: floor(j * b), 1, Min(floor(a / b), 12))


SHORT = ["0.1", "0.2", "0.3", "0.5", "0.7", "1.005", "1.1", "3.3", "1000.1", "1690.5", "5071.5"]
LONG = ["0.30000000000000004", "0.29999999999999993", "5071.499999999999", "0.3333333333333333"]
KINDS = [quarters, to_the_cent, two_floors, threshold, nested, after_a_power, in_a_sum]


def assert_exact(kind, values):
    pairs = list(product(values, repeat=2))
    a, b = np.array(pairs, dtype=float).T
    expected = [float(Evaluator().call(kind, list(map(Fraction, pair)))) for pair in pairs]
    np.testing.assert_allclose(Compiled(kind)(a=a, b=b), expected, rtol=1e-14)


@pytest.mark.parametrize("kind", KINDS, ids=repr)
def test_on_and_beside_a_jump(kind):
    assert_exact(kind, SHORT + LONG)


@pytest.mark.parametrize("kind", [quarters, to_the_cent, two_floors, threshold, nested], ids=repr)
def test_short_decimals_on_a_jump_stay_in_floats(kind, monkeypatch):
    monkeypatch.setattr(compiled, "as_float", None)
    assert_exact(kind, SHORT)


def test_digits_that_a_float_would_hide():
    assert Compiled(quarters)(a="2.99999999999999999999", b=1) == 2


def test_ages_in_months_stay_in_floats(monkeypatch):
    monkeypatch.setattr(compiled, "as_float", None)
    ages = 60 + np.arange(24) / 12
    values = viager.compiled("annuity_due_udd")(table=TPRV, age=ages, rate=0.02, frequency=12)
    assert (np.diff(values) < 0).all()


def test_large_whole_numbers():
    @made_up
    def wide(a: Whole, b: Whole):
        return a * b * (a + 1) * (b + 1) - a * (a + 1) * (b**2 + b - 1)

    @made_up
    def scaled(a: Whole, b: Whole):
        return a * b * (a + 1) * (b + 1) / 7

    @made_up
    def huge(a: Real):
        return floor(a * 10**15)

    n = 2_000_000
    assert Compiled(wide)(a=[n, 3], b=[n, 2]).tolist() == [n * (n + 1), 12]
    assert Compiled(scaled)(a=[n, 0], b=n)[0] == pytest.approx((n * (n + 1)) ** 2 / 7, rel=1e-14)
    assert Compiled(huge)(a=123456.5) == 1.234565e20


def test_an_age_that_comes_from_a_floor_or_a_case():
    @made_up
    def later(table: Table, age: Age, a: Real):
        start = age + Piecewise((floor(10 * a), a < 1), (2, True))
        return survivors(table, start) + total(lambda j: survivors(table, j), start, start + 2)

    values = [0.3, 0.29999999999999993, 0.7, 1.0]
    expected = [Evaluator().call(later, [TPRV, Fraction(60), Fraction(str(v))]) for v in values]
    found = Compiled(later)(table=TPRV, age=60, a=values)
    np.testing.assert_allclose(found, np.array(expected, dtype=float), rtol=1e-14)


def test_a_requirement_at_its_limit():
    def small(a, b):
        return Implies(a < 1, every(lambda j: j * a < b, 1, 3))

    @formula(notation="u", french="essai", source="none", requires=[(small, "too large")])
    def guarded(a: Real, b: Real):
        return a + b

    assert Compiled(guarded)(a=[0.5, 2], b=2.1).tolist() == [2.6, 4.1]
    with pytest.raises(viager.InputError, match="too large"):
        Compiled(guarded)(a=0.7, b=2.1)  # in floats, 3 * 0.7 < 2.1


def test_a_formula_is_delicate_where_one_that_it_calls_is():
    @formula(notation="u", french="essai", source="none", delicate=lambda a: a < 2)
    def excess(a: Real):
        return a - 1

    @made_up
    def doubled(a: Real):
        return 2 * excess(a)

    assert Compiled(doubled)(a=1.0000000001) == 2e-10
