"""The statements of the Belgian note on its exact corrections and on notional accounts."""

from collections.abc import Sequence

from sympy import Eq, Expr, Implies
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.annuities.hypotheses import mortality_rises
from viager.proofs.claims.annuities.monotone_annuities import falls_over_years, falls_with_rate, r2
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Earlier, Have, Unfold, Values
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import at_most, identity, inputs_of
from viager.spec.core.sources import BELGIAN_NOTE
from viager.spec.core.terms import substitute
from viager.spec.formulas import belgian
from viager.spec.formulas.annuities import annuity_due, annuity_immediate
from viager.spec.formulas.belgian import contribution, notional, salary, span
from viager.spec.formulas.neutrality import years
from viager.spec.formulas.survival import survival_probability
from viager.spec.inputs import T, g, k, n, p, r, t, x

at, beyond = BELGIAN_NOTE.at, BELGIAN_NOTE.extending

REACHED = [x + years <= omega]
rho = belgian.belgian_annuity_correction.generic
lump = belgian.belgian_lump_sum_correction.generic
longer = belgian.belgian_duration_factor.generic
sooner = belgian.belgian_interest_factor.generic
alive = survival_probability(T, x, years)
_REAL = {r: (1 + r) / (1 + g) - 1, g: 0}


def a(age: Expr) -> Expr:
    return annuity_immediate(T, age, r, indexation=g)


def price(age: Expr, deferment: Expr = 0) -> Expr:
    return annuity_due(T, age, r, deferment, indexation=g)


def false_as_printed(
    claim_id: str,
    statement: str,
    where: str,
    holds: Boolean,
    given: Sequence[Boolean] = (),
    example: Values | None = None,
) -> Claim:
    """A statement that fails, by default in the note's own example: at 63, two years early."""
    values = {x: 63, years: 2, r: "0.02", g: "0.015", **(example or {})}
    return Claim(
        f"{claim_id}.as_printed",
        statement,
        at(where),
        holds,
        [*(REACHED if holds.has(years) else []), *given],
        expected="refuted",
        example={key: value for key, value in values.items() if holds.has(key)},
    )


CONTRACTS = [
    contract(each.formula, ", which is positive", holds=each > 0) for each in (rho, longer, sooner)
]

LUMP_SUM = [
    identity(
        "belgian_lump_sum_correction.neutral",
        "The corrected lump sum is worth the indexed one, paid at the normal age if then alive.",
        at("(4.3) to (4.6)"),
        lump * (1 + r) ** years,
        (1 + g) ** years * alive,
    ),
    false_as_printed(
        "belgian_lump_sum_correction.indexed",
        "Discounting C2(65) gives the same with and without the growth of salaries, as the chain "
        "of equalities before (4.6) has it.",
        "point 4.2",
        Eq(substitute(lump, {g: 0}), lump),
    ),
    identity(
        "belgian_lump_sum_correction.indexed",
        "The chain holds with the indexed lump sum, C2(65)*, in its middle term.",
        beyond("point 4.2"),
        (1 + g) ** years * substitute(lump, {g: 0}),
        lump,
    ),
    identity(
        "belgian_lump_sum_correction.real_rate",
        "Indexing the lump sum is discounting it at the real rate, (1 + i)/(1 + g) - 1.",
        at("(4.7)"),
        lump,
        substitute(lump, _REAL),
    ),
]

neutral = identity(
    "belgian_annuity_correction.neutral",
    "The corrected pension, from now, is worth exactly the full one from the normal age.",
    at("point 2 and (5.5) to (5.8)"),
    rho * price(x),
    price(x, years),
    given=REACHED,
)
_kept = a(x + years - 1) / (1 + a(x + years - 1))
_year_by_year = identity(
    "belgian_annuity_correction.recurrence",
    "Each year more of anticipation multiplies the correction by 1 - 1/ä, at the age that it adds.",
    beyond("(5.13)"),
    rho,
    substitute(rho, {years: years - 1}) * _kept,
    given=[*REACHED, years >= 1],
)
_on_time = identity(
    "belgian_annuity_correction.on_time",
    "At the normal age there is no correction.",
    beyond("(5.13)"),
    substitute(rho, {years: 0}),
    1,
)
rho_falls_with_rate = Claim(
    "belgian_annuity_correction.falls_with_rate",
    "The higher the discount rate, the less of an early pension is paid.",
    beyond("(5.13)"),
    at_most(substitute(rho, {r: r2}), rho, strictly_if=years >= 1),
    given=[r < r2, *REACHED],
    induction=years,
    proof=[
        Have(
            Implies(years >= 1, substitute(_kept, {r: r2}) < _kept),
            [falls_with_rate.at({x: x + years - 1, p: 0, k: 1, n: g})],
        ),
        _on_time.at(),
        _on_time.at({r: r2}),
        _year_by_year.at(),
        _year_by_year.at({r: r2}),
        Earlier({years: years - 1}),
    ],
)
longer_below_one = Claim(
    "belgian_duration_factor.below_one",
    "Being paid for longer lowers the pension if each age in between is the safest of those left.",
    beyond("(5.11)"),
    longer < 1,
    given=[*REACHED, years >= 1, mortality_rises(x, x + years - 1)],
    proof=[falls_over_years.at({t: years, n: g}), Unfold([longer.formula])],
)

ANNUITY = [
    identity(
        "belgian_annuity_correction.three_factors",
        "The correction is a(65)/a(65 - n), times the lump sum's, with annuities in advance.",
        at("(5.10) and (5.13)"),
        rho * price(x),
        price(x + years) * lump,
        given=REACHED,
    ),
    false_as_printed(
        "belgian_annuity_correction.three_factors",
        "For any number of years, the third factor is survival over the last two, p(63, 65).",
        "(5.11)",
        Eq(rho, longer * sooner * survival_probability(T, x + years - 2, 2)),
        given=[years >= 2],
        example={x: 60, years: 5},
    ),
    false_as_printed(
        "belgian_duration_factor.below_one",
        "An earlier pension is paid for longer, so its first factor is below 1 at any age.",
        "(5.11)",
        longer < 1,
        given=[years >= 1],
        example={x: 0, years: 1},
    ),
    Claim(
        "belgian_annuity_correction.below_one",
        "Any anticipation lowers the pension, in any table and at any rate.",
        beyond("(5.13)"),
        at_most(rho, 1, strictly_if=years >= 1),
        given=REACHED,
        induction=years,
        proof=[
            Have(Implies(years >= 1, _kept < 1)),
            _on_time.at(),
            _year_by_year.at(),
            Earlier({years: years - 1}),
        ],
    ),
    identity(
        "belgian_annuity_correction.real_rate",
        "Indexing the pension is discounting it at the real rate, (1 + i)/(1 + g) - 1.",
        beyond("(5.13)"),
        rho,
        substitute(rho, _REAL),
        given=REACHED,
    ),
]

_pension = belgian.belgian_notional_pension.generic
NOTIONAL_ACCOUNT = [
    identity(
        "belgian_notional_pension.counts_the_contributions",
        "Revalued like salaries, the account holds span + 1 times the last contribution: 46 times, "
        "as printed.",
        at("(5.17)"),
        substitute(_pension, {notional: g}) * annuity_due(T, x, r, indexation=n),
        (span + 1) * contribution * salary,
    ),
    identity(
        "belgian_notional_pension.ignores_survival",
        "The same account buys pensions at two ages in the ratio of the first factor alone: "
        "survival in between plays no part.",
        at("point 6.1"),
        _pension,
        substitute(_pension, {x: x + years}) * substitute(longer, {g: n}),
        given=REACHED,
    ),
]

last_year_alone = identity(
    "belgian_notional_pension.last_contribution_not_revalued",
    "The last year's contribution is not revalued: alone, it buys the same at any notional rate.",
    belgian.belgian_notional_pension.source,
    belgian.belgian_notional_pension(**inputs_of(_pension) | {"span": 0}),
    belgian.belgian_notional_pension(**inputs_of(_pension) | {"span": 0, "notional_rate": 0}),
)
