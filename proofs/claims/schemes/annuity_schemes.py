"""Whether one more euro or quarter can lower a pension, in the régime général and civil service."""

from collections.abc import Sequence

from sympy import And, Eq, Equivalent, Expr, Implies, Max, Min, Rational
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import Claim, Values
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import by_definition, inputs_of, never_falls
from viager.spec.core.terms import substitute
from viager.spec.formulas.buyback import D, c
from viager.spec.formulas.schemes import civil, general

_earned, _revalued = general.quarters_earned.generic, general.revalued_salary.generic
_missing, _rate = general.decote_quarters.generic, general.rate_after_decote.generic
_base, _minimum = general.general_base_pension.generic, general.minimum_contributif.generic
_total, _civil = general.general_pension.generic, civil.civil_pension.generic
_percentage, _share = civil.civil_percentage.generic, civil.minimum_garanti_share.generic
salary, threshold = _earned.args
months, insured, _, most = _missing.args
missing, full_rate, _ = _rate.args
reference, pension_rate, in_scheme, _ = _base.args
pension, floor_, surcote, increase = _total.args
_sum, _years = general.mean_salary.variables


def _broken(
    name: str, statement: str, holds: Boolean, given: Sequence[Boolean], at: Values
) -> Claim:
    """A property that the law itself breaks."""
    source = getattr(general, name.partition(".")[0]).source
    return Claim(name, statement, source, holds, given, expected="refuted", example=at)


CONTRACTS = [
    contract(_earned.formula, ", from 0 to 4", holds=And(_earned >= 0, _earned <= 4)),
    contract(_missing.formula, ", never negative", holds=_missing >= 0),
    contract(_rate.formula, ", from 0 to the full rate", holds=And(_rate >= 0, _rate <= full_rate)),
]

MONOTONE = [
    never_falls(_earned, "salary", "One more euro never earns fewer quarters."),
    never_falls(_revalued, "salary", "One more euro never lowers a year's salary as it counts."),
    never_falls(-_missing, "insured_quarters", "One more quarter never adds to the décote."),
    never_falls(_missing, "months_early", "A later start never adds to the décote."),
    never_falls(-_rate, "missing_quarters", "A quarter of décote never raises the rate."),
    never_falls(_base, "reference_salary", "A higher reference salary never lowers the pension."),
    never_falls(_base, "pension_rate", "A higher rate never lowers the pension."),
    never_falls(
        _base, "scheme_quarters", "At a given reference salary, a quarter never lowers the pension."
    ),
    never_falls(_total, "pension", "The minimum and the increases keep pensions in order."),
    never_falls(_total, "surcote", "A surcote never lowers the pension."),
    never_falls(
        _percentage,
        "scheme_quarters",
        "One more quarter never lowers a civil servant's percentage.",
    ),
    never_falls(_civil, "salary", "One more euro never lowers a civil pension."),
    never_falls(_civil, "pension_rate", "A higher rate never lowers a civil pension."),
]

_with_year = general.mean_salary(_sum + salary, _years + 1)
_mean = general.mean_salary.generic
_before = general.general_base_pension(_mean, Rational(1, 2), in_scheme, D)
_after = general.general_base_pension(_with_year, Rational(1, 2), in_scheme + 1, D)
_one = inputs_of(_minimum)
_elsewhere = substitute(_minimum, {insured: insured + 1})
_TODAY = dict(
    zip(
        _share.args[2:], (Rational("0.575"), Rational("0.025"), 120, Rational("0.005")), strict=True
    )
)
_share_today = substitute(_share, _TODAY)

WHERE_THE_LAW_BREAKS = [
    _broken(
        "general_base_pension.one_more_year",
        "One more quarter never lowers a pension. It does in a career of under 25 years: a year "
        "that earns just one quarter enters the mean, and lowers it more than the quarter adds.",
        _before <= _after,
        [_years < 25, Eq(in_scheme, 4 * _years), in_scheme < D, salary >= 1803, salary < 3606],
        {_sum: 300_000, _years: 10, in_scheme: 40, salary: 2000},
    ),
    by_definition(
        "mean_salary.one_more_year",
        "With under 25 years, one more raises the reference salary exactly when it is above it.",
        Equivalent(_with_year > _mean, salary > _mean),
    ),
    _broken(
        "minimum_contributif.one_more_quarter_elsewhere",
        "One more quarter in another scheme never lowers the minimum here. It does beyond the "
        "required duration, where the schemes share one minimum.",
        _minimum <= _elsewhere,
        [in_scheme <= insured],
        {insured: 172, D: 172, in_scheme: 160},
    ),
    _broken(
        "general_pension.every_euro_counts",
        "A higher calculated pension is always paid. It is not under the minimum.",
        _total < substitute(_total, {pension: pension + 1}),
        [],
        {pension: 6000},
    ),
    by_definition(
        "minimum_garanti_share.rises_with_service",
        "With today's scale, one more quarter never lowers the minimum garanti, and the 60th "
        "raises it by more than half.",
        And(
            _share_today <= substitute(_share_today, {in_scheme: in_scheme + 1}),
            Implies(
                Eq(in_scheme, 59), 3 * _share_today < 2 * substitute(_share_today, {in_scheme: 60})
            ),
        ),
        [D >= 160],
    ),
]

_of_minimum = {
    name: _one[name]
    for name in ("minimum", "supplement", "scheme_contributed", "contributed_quarters", "threshold")
}
_plain, _raise, _here, _paid, _least = _of_minimum.values()
_children, _three, _more = civil.increase_for_children.variables
_bonus, _civil_rate, _cap = (
    inputs_of(_percentage)[name] for name in ("bonus_quarters", "full_rate", "rate_cap")
)
_own = salary * pension_rate * (1 + surcote)


def _in_years(years: int) -> Expr:
    return substitute(_share_today, {in_scheme: 4 * years})


AS_THE_ARTICLES_SAY = [
    by_definition(
        "quarters_earned.thresholds",
        "A salary earns as many quarters as it holds whole thresholds, and four at most.",
        And(_earned * threshold <= salary, (salary < (_earned + 1) * threshold) | Eq(_earned, 4)),
    ),
    by_definition(
        "revalued_salary.capped_first",
        "The ceiling applies before the revaluation.",
        Eq(_revalued / _revalued.args[2], Min(*_revalued.args[:2])),
    ),
    by_definition(
        "decote_quarters.most_favourable",
        "The décote counts the fewest quarters that reach the full-rate age, the required duration "
        "or the limit.",
        And(
            (3 * _missing >= months) | (insured + _missing >= D) | Eq(_missing, most),
            Implies(
                _missing > 0,
                And(3 * _missing - 3 < months, insured + _missing <= D, _missing <= most),
            ),
        ),
    ),
    by_definition(
        "rate_after_decote.per_quarter",
        "Each quarter takes the same share off the full rate, until none is left.",
        Eq(full_rate - _rate, full_rate * Min(1, c * missing)),
    ),
    by_definition(
        "general_base_pension.prorated",
        "The pension is in proportion to the quarters, up to those required.",
        Eq(_base * D, reference * pension_rate * Min(in_scheme, D)),
    ),
    by_definition(
        "minimum_contributif.cases",
        "Up to the required duration, the minimum goes by the quarters here, and its supplement by "
        "those contributed here. Beyond it, both go by this scheme's share. Under the threshold "
        "there is no supplement.",
        And(
            Implies(_paid < _least, Eq(_minimum * Max(insured, D), _plain * in_scheme)),
            Implies(
                And(_paid >= _least, insured <= D),
                Eq(_minimum * D, _plain * in_scheme + _raise * Min(_here, D)),
            ),
            Implies(
                And(_paid >= _least, insured > D),
                Eq(_minimum * insured * D, in_scheme * (_plain * D + _raise * Min(_paid, D))),
            ),
        ),
        [in_scheme <= insured],
    ),
    by_definition(
        "general_pension.surcote_adds_to_the_minimum",
        "The surcote is that of the calculated pension, even where the minimum is paid.",
        Eq(_total / (1 + increase) - Max(pension, floor_), pension * surcote),
    ),
    by_definition(
        "civil_percentage.bonifications",
        "Service alone gives the full rate at most; bonifications add to it, up to the cap.",
        And(
            _percentage <= _cap,
            Implies(
                _percentage < _cap, Eq(_percentage * D, _civil_rate * (Min(in_scheme, D) + _bonus))
            ),
            Implies(Eq(_percentage, _cap), _cap * D <= _civil_rate * (Min(in_scheme, D) + _bonus)),
        ),
    ),
    by_definition(
        "increase_for_children.from_three",
        "The increase starts at three children, and each further one adds the same.",
        And(
            Implies(_children < 3, Eq(civil.increase_for_children.generic, 0)),
            Eq(
                civil.increase_for_children(_children + 3, _three, _more),
                _three + _children * _more,
            ),
        ),
    ),
    by_definition(
        "minimum_garanti_share.scale",
        "With today's scale, 15 years give 57.5%, 30 give 95%, 35 give 97.5% and 40 the whole; "
        "under 15 years, each quarter gives one over the required duration.",
        And(
            *(
                Eq(_in_years(years), Rational(share))
                for years, share in {15: "0.575", 30: "0.95", 35: "0.975", 40: "1"}.items()
            ),
            Implies(in_scheme < 60, Eq(_share * D, in_scheme)),
            Implies(in_scheme >= 160, Eq(_share, 1)),
            Implies(Eq(in_scheme, 159), Eq(_share_today, Rational("0.99875"))),
        ),
    ),
    by_definition(
        "civil_pension.capped_by_the_salary",
        "The increase for children applies to the pension or the minimum, as far as the salary.",
        And(
            Implies(Max(_own, floor_) >= salary, Eq(_civil, Max(_own, floor_))),
            Implies(
                Max(_own, floor_) < salary,
                Eq(_civil, Min(salary, Max(_own, floor_) * (1 + increase))),
            ),
        ),
    ),
]
