import pytest
from sympy import Float

import viager
from viager.spec.catalogue import formulas
from viager.spec.core.formula import formula, unfolded
from viager.spec.core.printing import latex, text
from viager.spec.core.terms import canonical, parts, substitute, total
from viager.spec.formulas.annuities import annuity_due
from viager.spec.inputs import Rate, T, g, k, m, n, p, r, x

ANNUITY = {
    "table": None,
    "age": None,
    "rate": None,
    "deferment": 0,
    "frequency": 1,
    "indexation": 0,
}
NEUTRAL = {
    **dict.fromkeys(["table", "age", "quarters", "rate"]),
    **dict.fromkeys(["wage_growth", "indexation", "salary_growth", "contribution_rate"], 0),
    "replacement_rate": 1,
}
FIXED = {
    **dict.fromkeys(
        ["annuity_immediate", "annuity_due", "annuity_immediate_udd", "annuity_due_udd"], ANNUITY
    ),
    "life_expectancy": {"table": None, "age": None},
    "neutral_decote": NEUTRAL,
    "neutral_surcote": NEUTRAL,
    "neutral_decote_by_duration": {**NEUTRAL, "insured_quarters": None},
}


@pytest.mark.parametrize("name", FIXED)
def test_the_published_inputs_and_defaults(name):
    inputs = viager.formula(name).inputs
    assert {key: each.default for key, each in inputs.items()} == FIXED[name]


@pytest.mark.parametrize("each", formulas().values(), ids=formulas())
def test_a_formula_is_documented_and_has_no_float(each):
    assert each.meaning.endswith(".")
    assert each.french
    assert ", " in each.source
    assert "#" not in each.latex
    assert not unfolded(each.expr).atoms(Float)


def test_a_float_cannot_enter_a_formula():
    with pytest.raises(TypeError, match="rationals only"):
        annuity_due(T, x, 0.03)


def test_a_formula_cannot_use_a_symbol_that_is_not_its_input():
    def stray(rate: Rate):
        return rate + n

    with pytest.raises(TypeError, match="not among its inputs"):
        formula(notation="u", french="essai", source="none")(stray)


def test_notation_drops_what_is_at_its_default():
    assert latex(annuity_due(T, x + 1, r, indexation=n)) == r"\ddot{a}_{x + 1}"
    assert latex(annuity_due(T, x, r, p, k, g)) == r"{}_{p|}\ddot{a}_{x}^{(k)}\left[n=g\right]"
    assert text(annuity_due(T, x + 1, r, p)) == "annuity_due(age=age + 1, rate, deferment)"


def test_a_left_subscript_stands_apart_from_the_factor_before_it():
    deferred = annuity_due(T, x, r, p, indexation=n)
    assert latex((k - 1) * deferred) == r"\left(k - 1\right) \; {}_{p|}\ddot{a}_{x}"


def test_substitution_does_not_capture_an_index():
    original = total(lambda j: j * m, 1, p)
    index = parts(original).variable
    assert substitute(original, {m: index}).free_symbols == {index, p}
    assert canonical(substitute(original, {})) == canonical(original)
