"""Schemes in points."""

from sympy import And, Eq, Equivalent, Max, Min, Rational

from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import by_definition, never_falls
from viager.spec.core.terms import substitute
from viager.spec.formulas.schemes import points as formulas
from viager.spec.formulas.transition_2003 import anticipation_coefficient_2004, early

_paid, _points = formulas.band_contribution.generic, formulas.band_points.generic
_pension, _coefficient = formulas.points_pension.generic, formulas.points_coefficient.generic
_minoration = formulas.agirc_arrco_minoration.generic
_temporary = formulas.agirc_arrco_temporary_coefficient.generic
income, low, high, band_rate, price = _points.args
held, service_value, coefficient, increase = _pension.args
missing, early_rate, extra, late_rate = _coefficient.args
_, solidarity, bonus = _temporary.args
_call = formulas.point_yield.variables[2]
_top = high.other()

CLAIMS = [
    contract(_paid.formula, ", never negative", holds=_paid >= 0),
    contract(_points.formula, ", never negative", holds=_points >= 0),
    never_falls(_points, "income", "One more euro never earns fewer points."),
    never_falls(_pension, "points", "One more point never lowers the pension."),
    never_falls(-_minoration, "quarters_early", "A later start never deepens the minoration."),
    never_falls(_temporary, "extra_quarters", "Waiting never lowers the temporary coefficient."),
    by_definition(
        "band_contribution.bands_add_up",
        "Two bands that meet, at one rate, are one band: no euro is counted twice or left out.",
        And(
            Eq(_paid + substitute(_paid, {low: high, high: _top}), substitute(_paid, {high: _top})),
            Eq(substitute(_paid, {low: 0}), band_rate * Min(income, high)),
        ),
        [low <= high, high <= _top],
    ),
    by_definition(
        "points_pension.is_the_yield",
        "At a coefficient of 1, the pension is what was paid, call rate included, times the yield.",
        Eq(
            formulas.points_pension(_points, service_value),
            _paid * _call * formulas.point_yield(service_value, price, _call),
        ),
    ),
    by_definition(
        "points_pension.proportional",
        "The coefficient and the increase for children multiply the pension.",
        Eq(_pension, formulas.points_pension(held, service_value) * coefficient * (1 + increase)),
    ),
    by_definition(
        "points_coefficient.per_quarter",
        "Each quarter early takes off one rate, until nothing is left; each late adds the other.",
        Eq(_coefficient - late_rate * extra, 1 - Min(1, early_rate * missing)),
    ),
    by_definition(
        "agirc_arrco_minoration.unchanged_since_2004",
        "With steps of 1%, 1.25% and 1.75%, it is the coefficient that Vernière prints.",
        Eq(
            formulas.agirc_arrco_minoration(early, *map(Rational, ("0.01", "0.0125", "0.0175"))),
            anticipation_coefficient_2004(early),
        ),
    ),
    by_definition(
        "agirc_arrco_minoration.never_negative",
        "Whatever the steps, the coefficient lies from 0 to 1.",
        And(
            _minoration >= 0,
            _minoration <= 1,
            Eq(formulas.agirc_arrco_minoration(early, 1, 1, 1), Max(0, 1 - early)),
        ),
    ),
    by_definition(
        "agirc_arrco_temporary_coefficient.by_years",
        "The reduction ends after a year's wait; two, three and four years each add the bonus.",
        And(
            Equivalent(extra < 4, Eq(_temporary, solidarity)),
            *(
                Equivalent(extra >= 4 * (years + 1), _temporary >= 1 + years * bonus)
                for years in range(4)
            ),
            _temporary <= 1 + 3 * bonus,
        ),
        [solidarity < 1, bonus > 0],
    ),
]
