"""How the neutral rates of the individual method move with age, the rate and survival.

Each rate falls when the ratio p|a/a rises, so each claim on the ratio gives one on the rates.
"""

from dataclasses import replace

from sympy import Expr
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities import monotone_ratio
from viager.proofs.claims.annuities.hypotheses import LONGER_LIFE
from viager.proofs.claims.annuities.monotone_annuities import CROSSING, r2
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.claims.neutrality.rate_comparisons import (
    DECOTE,
    INDIVIDUAL,
    RATES,
    SURCOTE,
    Comparison,
    drift,
    later_pension_is_paid,
)
from viager.proofs.kernel.claim import Claim, Values
from viager.proofs.writing import identity
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import deferral_ratio
from viager.spec.formulas.neutrality import years
from viager.spec.inputs import T2, T, n, p, r, x

PRINTED = VERNIERE.at("annex 2, b-3")
REPAIRED = VERNIERE.extending("annex 2, b-3")

_drifted_ratio = drift * deferral_ratio(T, x, r, years, n)

early_from_ratio = identity(
    "decote_factor.individual",
    "Without contributions, the décote factor is p|a/a, corrected for the growth of salaries.",
    VERNIERE.at("annex 2, a-1"),
    INDIVIDUAL.of(DECOTE.factor),
    _drifted_ratio,
    given=[x < omega],
)
late_from_ratio = identity(
    "surcote_factor.individual",
    "Without contributions, the surcote factor is the inverse of the décote factor.",
    VERNIERE.at("annex 2, a-1"),
    INDIVIDUAL.of(SURCOTE.factor),
    1 / _drifted_ratio,
    given=[later_pension_is_paid(years)],
)

_ON_RATIO = {
    "rises_with_age": monotone_ratio.falls_with_age,
    "rises_with_rate": monotone_ratio.falls_with_rate,
    "falls_with_survival": monotone_ratio.rises_with_survival,
}


def _from_ratio(
    name: str, wording: str, lower: Values, higher: Values, strict: bool = True
) -> Comparison:
    """Two situations, with the hypotheses under which p|a/a is lower in the second."""

    def given(span: Expr) -> list[Boolean]:
        return [substitute(each, {p: span}) for each in _ON_RATIO[name].given]

    return Comparison(name, wording, lower, higher, given, strict, REPAIRED)


_EARLY_AGE = _from_ratio(
    "rises_with_age",
    "rises from one age to the next, if each age in between is the safest of those left",
    {},
    {x: x + 1},
)
#: A surcote needs the later pension to be paid at the older age too.
AGE = replace(_EARLY_AGE, given=lambda span: [x + 1 + span < omega, *_EARLY_AGE.given(span)])
RATE = _from_ratio(
    "rises_with_rate",
    "rises with the discount rate, if the later pension starts before the last age",
    {},
    {r: r2},
)
SURVIVAL = _from_ratio(
    "falls_with_survival",
    "is no higher in a table where every year after the first is at least as safe",
    {T: T2},
    {},
    strict=False,
)

CLAIMS: dict[str, Claim] = {
    claim.id: claim
    for kind, link, comparisons in (
        (DECOTE, early_from_ratio, (_EARLY_AGE, RATE, SURVIVAL)),
        (SURCOTE, late_from_ratio, (AGE, RATE, SURVIVAL)),
    )
    for each in comparisons
    for claim in each.proved(
        kind, INDIVIDUAL, [_ON_RATIO[each.name].at({p: years}), *each.on_both_sides(link)]
    )
}

ANY_AGE = replace(
    AGE,
    wording="always rises with age. This takes a hypothesis on mortality, which real tables break "
    "in infancy, far from the ages of 60 to 65 that Vernière has in view",
    given=lambda span: [x + 1 + span < omega],
    source=PRINTED,
)
ANY_LONGER_LIFE = replace(
    SURVIVAL,
    name="falls_with_life_expectancy",
    wording="is lower in any table with a higher life expectancy. This is the wide reading; where "
    "every year ahead is safer, Vernière is right",
    given=lambda span: [*LONGER_LIFE, later_pension_is_paid(span)],
    source=PRINTED,
)
_ANY_RATE = replace(
    RATE,
    wording="always rises, strictly, with the discount rate. This fails only in a degenerate case: "
    "a later pension from the table's last age is worth 0 at every rate",
    given=lambda _: [r < r2, x < omega],
    source=PRINTED,
)
AS_PRINTED = [
    *(ANY_AGE.refuted(rate, INDIVIDUAL, {x: 0}) for rate in RATES),
    *(ANY_LONGER_LIFE.refuted(rate, INDIVIDUAL, CROSSING) for rate in RATES),
    _ANY_RATE.refuted(DECOTE.rates[0], INDIVIDUAL, {T: builtin_table("tprv93"), x: 112}),
]
