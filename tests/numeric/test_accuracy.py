"""Each compiled function against the reference, which adds up the definition term by term."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given, settings

import viager
from support.in_floats import accuracy_floor
from support.strategies import as_floats, points
from viager.numeric.evaluate import Evaluator
from viager.numeric.fast import compiled
from viager.numeric.tables.life_table import survivors_from
from viager.spec.catalogue import formulas

TPRV = viager.load_table("tprv93")


def assert_accurate(name, inputs):
    expected = viager.reference(name, digits=20)(**inputs)
    if expected and not 2.3e-308 < abs(expected) < 1.7e308:
        with pytest.raises(viager.InputError, match="for a float"):
            viager.compiled(name)(**inputs)
        return
    tolerance = 1e-12 if name.endswith("udd") else 1e-13
    scale = max(abs(expected), accuracy_floor(viager.formula(name)))
    assert abs(viager.compiled(name)(**inputs) - expected) <= tolerance * scale


def check_anywhere(name, examples):
    formula = viager.formula(name)

    @settings(max_examples=examples)
    @given(points(formula.variables))
    def accurate(point):
        assume(all(Evaluator().value(condition, point) for condition in formula.conditions))
        assert_accurate(name, as_floats(point))

    accurate()


@pytest.mark.parametrize("name", formulas())
def test_anywhere_in_the_domain(name):
    check_anywhere(name, examples=6)


@pytest.mark.slow
@pytest.mark.parametrize("name", formulas())
def test_anywhere_in_the_domain_at_length(name):
    check_anywhere(name, examples=60)


@pytest.mark.parametrize("rate", [0, 1e-15, -0.01, -0.74, -0.95, 9.9, 1e6])
@pytest.mark.parametrize("age", [0, 65, 113])
@pytest.mark.parametrize("name", ["annuity_due", "annuity_immediate", "annuity_due_udd"])
def test_extreme_rates_and_ages(name, age, rate):
    assert_accurate(name, {"table": TPRV, "age": age, "rate": rate, "frequency": 4})


@pytest.mark.parametrize("age", [113.9, 113.916, 113.99999])
def test_the_last_days_of_the_table(age):
    assert_accurate(
        "annuity_immediate_udd", {"table": TPRV, "age": age, "rate": 0.03, "frequency": 12}
    )


def test_a_reversion_where_almost_nobody_dies():
    young = viager.LifeTable(survivors_from([Fraction(1, 7_000_000)] * 5))
    inputs = {"table": young, "age": 1, "other_table": TPRV, "other_age": 112, "rate": 0.03}
    assert_accurate("reversionary_annuity", inputs)


def test_survivors_too_small_for_floats():
    steep = viager.LifeTable([Fraction(1, 1000**age) for age in range(120)])
    assert_accurate("annuity_due", {"table": steep, "age": 110, "rate": 0.03})


@pytest.mark.parametrize("name", formulas())
def test_ordinary_inputs_never_need_exact_arithmetic(name, monkeypatch):
    """Otherwise the tests above could be comparing the reference with itself."""
    monkeypatch.setattr(compiled, "as_float", None)
    inputs = {
        key: TPRV if variable.is_table else variable.domain.typical[0]
        for key, (variable, _) in viager.formula(name).inputs.items()
    }
    assert np.isfinite(viager.compiled(name)(**inputs))


def test_a_value_below_the_range_of_floats_is_refused():
    with pytest.raises(viager.InputError, match="too small for a float"):
        viager.compiled("commutation_d")(table=TPRV, age=113, rate=0.03, indexation=-0.999)
