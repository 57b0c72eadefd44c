"""The neutral rates against the reference salary, and against what sets the contributions."""

from dataclasses import replace
from functools import partial

from sympy import Expr

from viager.proofs.claims.annuities.monotone_temporary import TEMPORARY_IMMEDIATE, n2
from viager.proofs.claims.neutrality.rate_comparisons import (
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    PRINTED,
    RATES,
    REPAIRED,
    SURCOTE,
    Comparison,
    Method,
    after,
    later_pension_is_paid,
    name_of,
)
from viager.proofs.kernel.claim import Claim, Have, Step, Unfold
from viager.proofs.writing import identity
from viager.spec.core.sources import VERNIERE
from viager.spec.formulas.neutrality import TR, tc, w, years
from viager.spec.inputs import g, k, m, n, p

w2, g2, tc2, TR2 = (each.other() for each in (w, g, tc, TR))
_AS_SALARIES = {m: years, p: 0, k: 1, n: g}
salaries_are_positive = TEMPORARY_IMMEDIATE["positive"].at(_AS_SALARIES)
_IF_PAID = "wherever the later pension is paid"

WAGE_GROWTH = Comparison(
    "falls_with_wage_growth",
    f"falls as the reference salary grows faster, {_IF_PAID}",
    {w: w2},
    {},
    lambda span: [w < w2, later_pension_is_paid(span)],
    source=PRINTED,
)
SALARY_GROWTH = Comparison(
    "rises_with_salary_growth",
    f"rises as the last salaries grow faster, {_IF_PAID}",
    {},
    {g: g2},
    lambda span: [g < g2, tc > 0, later_pension_is_paid(span)],
    source=PRINTED,
)
REPLACEMENT_RATE = Comparison(
    "falls_with_replacement_rate",
    f"falls as the replacement rate rises, {_IF_PAID}",
    {TR: TR2},
    {},
    lambda span: [TR < TR2, tc > 0, later_pension_is_paid(span)],
    source=PRINTED,
)
CONTRIBUTION_RATE = Comparison(
    "rises_with_contribution_rate",
    f"rises with the contribution rate, {_IF_PAID}",
    {},
    {tc: tc2},
    lambda span: [tc < tc2, later_pension_is_paid(span)],
    source=PRINTED,
)


def _from_definition(comparison: Comparison, method: Method, *known: Step) -> list[Claim]:
    return [
        claim
        for kind in (DECOTE, SURCOTE)
        for claim in comparison.proved(kind, method, [*known, Unfold([kind.factor.formula])])
    ]


_growth = Have((1 + w) / (1 + n) < (1 + w2) / (1 + n))
_faster = TEMPORARY_IMMEDIATE["rises_with_indexation"].at({**_AS_SALARIES, n2: g2})
BY_CONTRIBUTION_RATE = _from_definition(CONTRIBUTION_RATE, COLLECTIVE, salaries_are_positive)
CLAIMS = [
    *_from_definition(WAGE_GROWTH, INDIVIDUAL, _growth),
    *_from_definition(WAGE_GROWTH, COLLECTIVE, _growth, salaries_are_positive),
    *_from_definition(SALARY_GROWTH, COLLECTIVE, _faster),
    *_from_definition(REPLACEMENT_RATE, COLLECTIVE, salaries_are_positive),
]

# The individual method counts no contributions, so what sets them has no effect.

_NO_CONTRIBUTIONS = Method("individual", {tc: 0}, "")


def _if_paid(order: Expr, span: Expr) -> list[Expr]:
    return [order, later_pension_is_paid(span)]


_MOOT = [
    replace(
        comparison,
        wording=f"{moves}. The table names no method; this line is true of the collective one",
        given=partial(_if_paid, order),
    )
    for comparison, order, moves in (
        (SALARY_GROWTH, g < g2, "rises as the last salaries grow faster"),
        (REPLACEMENT_RATE, TR < TR2, "falls as the replacement rate rises"),
    )
]
AS_PRINTED = [each.refuted(rate, _NO_CONTRIBUTIONS, {}) for each in _MOOT for rate in RATES]


def _against_individual(rate: Expr) -> list[Claim]:
    name = rate.formula.name
    unaffected = identity(
        f"{name}.ignores_salaries",
        f"The {name_of(rate)} (individual method) depends neither on the growth of the last "
        "salaries nor on the replacement rate.",
        REPAIRED,
        _NO_CONTRIBUTIONS.of(rate),
        INDIVIDUAL.of(rate),
        given=[each.condition for each in rate.formula.requirements],
        only=[each.formula for kind in (DECOTE, SURCOTE) for each in (kind.factor, *kind.rates)],
    )
    (rises,) = (each for each in BY_CONTRIBUTION_RATE if each.id.startswith(f"{name}."))
    higher = Claim(
        f"{name}.collective_exceeds_individual",
        f"The {name_of(rate)} is higher by the collective method than by the individual one, "
        f"{_IF_PAID}.",
        VERNIERE.at("annex 2, a-2"),
        INDIVIDUAL.of(rate) < rate,
        given=[tc > 0, later_pension_is_paid(after)],
        proof=[rises.at({tc: 0, tc2: tc}), unaffected.at()],
    )
    return [unaffected, higher]


METHODS = [claim for rate in RATES for claim in _against_individual(rate)]
