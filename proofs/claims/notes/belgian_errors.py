"""The errors of the three shortcuts that lead the Belgian note to a ratio of life expectancies."""

from sympy import And, Eq, Equivalent, Rational

from viager.proofs.claims.annuities.monotone_annuities import r2
from viager.proofs.claims.notes.belgian import (
    REACHED,
    alive,
    at,
    beyond,
    false_as_printed,
    rho,
    rho_falls_with_rate,
)
from viager.proofs.kernel.claim import Claim, Have, Unfold
from viager.proofs.writing import identity
from viager.spec.core.terms import substitute, survivors
from viager.spec.formulas import belgian
from viager.spec.formulas.annuities import annuity_due
from viager.spec.formulas.neutrality import years
from viager.spec.formulas.survival import life_expectancy, survival_probability
from viager.spec.inputs import T, g, r, x

_now, _then = life_expectancy(T, x), life_expectancy(T, x + years)
_equal_rates = belgian.belgian_equal_rates_correction.generic
_ratio = belgian.belgian_expectancy_ratio.generic
_of_rate = belgian.belgian_rate_bias.generic
_of_expectancy = belgian.belgian_expectancy_bias.generic
_of_survival = belgian.belgian_survival_bias.generic
_total = belgian.belgian_total_bias.generic
_at_equal_rates = substitute(rho, {r: g})

_any_equal_rates = identity(
    "belgian_annuity_correction.equal_rates",
    "Where the rate equals the growth, the correction does not depend on them: it is (5.15) with "
    "half a year added to each life expectancy.",
    beyond("(5.15)"),
    _at_equal_rates,
    (2 * _then + 1) / (2 * _now + 1) * alive,
    given=REACHED,
)
_expectancy_error = identity(
    "belgian_expectancy_bias.closed_form",
    "Life expectancies for annuities are off by (e(65) - e(65 - n)) / (e(65 - n)(2e(65) + 1)).",
    beyond("point 5.3"),
    _of_expectancy,
    1 + (_then - _now) / (_now * (2 * _then + 1)),
    given=REACHED,
)
_product = identity(
    "belgian_total_bias.product",
    "The error of the ratio of life expectancies is the product of the three shortcuts' errors.",
    beyond("point 6.3"),
    _total,
    _of_rate * _of_expectancy * _of_survival,
    given=REACHED,
    only=[each.formula for each in (_total, _of_rate, _of_expectancy, _of_survival, _equal_rates)],
)
_rate_error = Claim(
    "belgian_rate_bias.sign",
    "Taking i = g overpays an early pension if the rate is above the growth, underpays it if "
    "below, and is exact if they are equal.",
    beyond("point 6.2"),
    And(Equivalent(_of_rate > 1, r > g), Equivalent(_of_rate < 1, r < g)),
    given=[*REACHED, years >= 1],
    proof=[
        Have(
            Eq(_at_equal_rates, substitute(rho, {r: 0, g: 0})),
            [_any_equal_rates.at(), _any_equal_rates.at({g: 0})],
        ),
        rho_falls_with_rate.at({r: g, r2: r}),
        rho_falls_with_rate.at({r2: g}),
        Unfold([_of_rate.formula]),
    ],
)

SHORTCUTS = [
    false_as_printed(
        "belgian_equal_rates_correction.annuity_is_expectancy",
        "Where the rate equals the growth, the annuity of (5.13) is the life expectancy.",
        "point 5.3",
        Eq(annuity_due(T, x, g, indexation=g), _now),
    ),
    identity(
        "belgian_equal_rates_correction.annuity_is_expectancy",
        "Where the rate equals the growth, that annuity is the life expectancy and half a year.",
        beyond("point 5.3"),
        annuity_due(T, x, g, indexation=g),
        _now + Rational(1, 2),
    ),
    false_as_printed(
        "belgian_annuity_correction.equal_rates",
        "Where the rate equals the growth, (5.13) becomes (5.15).",
        "(5.15)",
        Eq(_at_equal_rates, _equal_rates),
    ),
    Claim(
        "belgian_expectancy_ratio.drops_survival",
        "(5.15) reduces to the ratio of life expectancies exactly when nobody dies in between.",
        at("point 6.3"),
        Equivalent(Eq(_equal_rates, _ratio), Eq(alive, 1)),
        given=REACHED,
        proof=[Have(_ratio > 0, [Unfold([_ratio.formula])]), Unfold([_equal_rates.formula])],
    ),
    Claim(
        "belgian_expectancy_bias.sign",
        "Using life expectancies for annuities underpays exactly when life expectancy falls "
        "between the two ages.",
        beyond("point 5.3"),
        Equivalent(_of_expectancy < 1, _then < _now),
        given=REACHED,
        proof=[_expectancy_error.at()],
    ),
    Claim(
        "belgian_survival_bias.closed_form",
        "Leaving out survival overpays, by the deaths in between over those who reach the normal "
        "age.",
        beyond("point 6.1"),
        And(
            _of_survival >= 1,
            Eq(
                _of_survival - 1,
                (survivors(T, x) - survivors(T, x + years)) / survivors(T, x + years),
            ),
        ),
        given=REACHED,
        proof=[Unfold([_of_survival.formula, survival_probability])],
    ),
    Claim(
        "belgian_total_bias.at_equal_rates",
        "Even where the rate equals the growth, the ratio of life expectancies is exact only if "
        "its two remaining errors cancel; it overpays exactly when survival is below the ratio "
        "that the half years make.",
        beyond("point 6.3"),
        Equivalent(substitute(_total, {r: g}) > 1, alive < _of_expectancy),
        given=[*REACHED, years >= 1],
        proof=[
            _product.at({r: g}),
            Have(Eq(substitute(_of_rate, {r: g}), 1), [_rate_error.at({r: g})]),
            Unfold([_of_survival.formula]),
        ],
    ),
]
