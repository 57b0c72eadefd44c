"""Vernière's statements on other countries, and the shape of each country's scale."""

from sympy import And, Eq, Equivalent, Expr, Ne, Rational, Symbol

from viager.proofs.claims.annuities.hypotheses import mortality_lowest_at
from viager.proofs.claims.annuities.monotone_annuities import falls_with_age
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Unfold
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import identity
from viager.spec.core.formula import Formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas import abroad
from viager.spec.formulas import conversion_abroad as conversion
from viager.spec.formulas.abroad import born, us_age, us_benefit_factor
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.neutrality import surcote_factor, w
from viager.spec.formulas.survival import survival_probability
from viager.spec.inputs import T, k, n, p, r, x

_US, _NOTIONAL = VERNIERE.at("section 2, a"), VERNIERE.at("section 2, e")
_US_LAW = [Unfold([us_benefit_factor, abroad.us_normal_age_months, abroad.us_delayed_credit])]


def _next(value: Expr, variable: Symbol) -> Expr:
    return substitute(value, {variable: variable + 1})


_benefit, _normal = us_benefit_factor.generic, abroad.us_normal_age_months.generic
_at_70 = us_benefit_factor(born, 840)

UNITED_STATES = [
    Claim(
        "us_benefit_factor.full_at_the_normal_age",
        "The benefit is reduced before the normal age, full at it, and increased after it.",
        _US,
        And(Equivalent(_benefit < 1, us_age < _normal), Equivalent(_benefit > 1, us_age > _normal)),
        proof=_US_LAW,
    ),
    Claim(
        "us_benefit_factor.at_62_falls_with_the_cohort",
        "The benefit at 62 never rises from one cohort to the next, and lies between 70% and 80%.",
        _US,
        And(
            us_benefit_factor(born + 1, 744) <= us_benefit_factor(born, 744),
            us_benefit_factor(born, 744) >= Rational(7, 10),
            us_benefit_factor(born, 744) <= Rational(8, 10),
        ),
        given=[born < 2100],
        proof=_US_LAW,
    ),
    Claim(
        "us_benefit_factor.credit_does_not_make_up.as_printed",
        "The higher credit does not make up for the shorter delay: at 70, the cohort of 1960 gets "
        "less than any whose normal age was 65.",
        _US,
        us_benefit_factor(1960, 840) < _at_70,
        given=[born <= 1937],
        expected="refuted",
        example={born: 1924},
    ),
    Claim(
        "us_benefit_factor.credit_does_not_make_up",
        "At 70, the cohort of 1960 gets less than those of 1931 to 1959, which include all in his "
        "table, and than no other.",
        VERNIERE.extending("section 2, a"),
        Equivalent(us_benefit_factor(1960, 840) < _at_70, And(born >= 1931, born < 1960)),
        proof=_US_LAW,
    ),
]


def _rises(formula: Formula, name: str) -> Claim:
    variable = formula.inputs[name].variable
    rates = [each > 0 for each in formula.variables if each.name in ("early_rate", "late_rate")]
    return Claim(
        f"{formula.name}.rises_with_age",
        f"{formula.name} is higher for each later start.",
        formula.source,
        formula.generic < _next(formula.generic, variable),
        given=[variable < variable.domain.at_most, *rates],
        proof=[Unfold([formula]), *_US_LAW],
    )


_divisor = conversion.sweden_annuity_divisor
LATER_IS_MORE = [
    _rises(us_benefit_factor, "age_in_months"),
    _rises(abroad.canada_pension_factor, "age_in_months"),
    _rises(abroad.germany_access_factor, "months_late"),
    _rises(abroad.finland_pension_factor, "months_late"),
    _rises(abroad.finland_pension_factor_2005, "age_in_months"),
    _rises(abroad.finland_accrued_rate_2005, "exit_age"),
    _rises(conversion.sweden_conversion_1943, "age"),
    _rises(conversion.italy_conversion_1995, "age"),
    _rises(conversion.italy_conversion_2025, "age"),
    Claim(
        "sweden_annuity_divisor.falls_with_age",
        "In each cohort, the divisor is lower for each later start.",
        _divisor.source,
        _next(_divisor.generic, conversion.sweden_age) < _divisor.generic,
        given=[_divisor.requirements[0].condition, conversion.sweden_age < 70],
        proof=[Unfold([_divisor])],
    ),
]


def _quickens(formula: Formula, age: Symbol) -> Expr:
    """The rise from the next age to the one after is steeper than that from this age."""
    return formula(age + 1) ** 2 < formula(age) * formula(age + 2)


_sweden, _italy = conversion.sweden_conversion_1943, conversion.italy_conversion_1995
_swede, _italian = conversion.sweden_age, conversion.italy_age_1995
GROWTH_OF_THE_COEFFICIENTS = [
    Claim(
        "sweden_conversion_1943.growth_rises_with_age.as_printed",
        "The rate at which the Swedish coefficient rises itself rises with age.",
        _NOTIONAL,
        _quickens(_sweden, _swede),
        given=[_swede <= 68],
        expected="refuted",
    ),
    Claim(
        "sweden_conversion_1943.growth_rises_with_age",
        "The rate at which the Swedish coefficient rises itself rises with age, but for the step "
        "from 65 to 66.",
        VERNIERE.extending("section 2, e"),
        Equivalent(_quickens(_sweden, _swede), Ne(_swede, 64)),
        given=[_swede <= 68],
        proof=[Unfold([_sweden])],
    ),
    Claim(
        "italy_conversion_1995.growth_rises_with_age",
        "The rate at which the Italian coefficient rises itself rises with age.",
        _NOTIONAL,
        _quickens(_italy, _italian),
        given=[_italian <= 63],
        proof=[Unfold([_italy])],
    ),
]

_formula = conversion.conversion_coefficient_verniere
_bought = _formula.generic
_surcote = surcote_factor(T, x, 1, r, w, n)
_NOTE = _formula.source

NOTIONAL_ACCOUNTS = [
    contract(_formula, ", which is positive", holds=_bought > 0),
    Claim(
        f"{_formula.name}.returns_the_capital.as_printed",
        "The pensions that a cohort receives add up to the capital that it has paid in.",
        _NOTIONAL,
        Eq(_bought * annuity_immediate(T, x, 0, indexation=n), 1),
        given=[x < omega],
        expected="refuted",
    ),
    identity(
        f"{_formula.name}.returns_the_capital",
        "The pensions that a cohort receives are worth its capital once they are discounted.",
        VERNIERE.extending("section 2, e"),
        _bought * annuity_immediate(T, x, r, indexation=n),
        1,
        given=[x < omega],
    ),
    Claim(
        f"{_formula.name}.rises_with_age",
        "The coefficient rises from one age to the next if no later age is safer than the first.",
        VERNIERE.extending("section 2, e"),
        _bought < _next(_bought, x),
        given=[x + 1 < omega, mortality_lowest_at(x)],
        proof=[falls_with_age.at({p: 0, k: 1}), Unfold([_formula])],
    ),
    Claim(
        f"{_formula.name}.growth_is_the_surcote.as_printed",
        "At usual parameters, the coefficient's rise over a year is a good approximation of the "
        "individual surcote: taken here to mean at least three quarters of it.",
        _NOTE,
        _next(_bought, x) / _bought - 1 >= Rational(3, 4) * (_surcote - 1),
        given=[x + 1 < omega],
        expected="refuted",
        example={x: 60, r: "0.03", w: "0.016", n: 0},
    ),
    identity(
        f"{_formula.name}.growth_is_the_surcote",
        "A year's surcote factor is the coefficient's rise, times (1 + r)/(1 + w), over the year's "
        "survival. So the two are close only where the salary grows at about the discount rate.",
        VERNIERE.extending("section 2, e, note 12"),
        _surcote,
        _next(_bought, x) / _bought * (1 + r) / (1 + w) / survival_probability(T, x),
        given=[x + 1 < omega],
    ),
]
