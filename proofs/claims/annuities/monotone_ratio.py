"""How the ratio p|a/a moves with age, the rate and survival.

It is a product of terms a/(1+a), one for each year of deferment.
"""

from sympy import Eq, Equivalent, Expr, Implies

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.hypotheses import (
    COVERED,
    LONGER_LIFE,
    OUTLIVED,
    lighter_each_year,
    mortality_rises,
)
from viager.proofs.claims.annuities.monotone_annuities import (
    CROSSING,
    PRINTED,
    REPAIRED,
    falls_over_years,
    r2,
    rises_year_by_year,
)
from viager.proofs.claims.annuities.monotone_annuities import (
    falls_with_rate as annuity_falls_with_rate,
)
from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.kernel.claim import Algebra, Claim, Earlier, Have
from viager.proofs.writing import at_most, identity
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import deferral_ratio
from viager.spec.inputs import T2, T, k, n, p, r, t, x, y

ratio = deferral_ratio.generic
_older = substitute(ratio, {x: x + 1})


def _kept(age: Expr) -> Expr:
    """The share of an annuity that is left when its payment at `age` is dropped."""
    return a(age) / (1 + a(age))


product = identity(
    "deferral_ratio.recurrence",
    "Each year of deferment multiplies the ratio by a/(1+a), at the age then reached.",
    REPAIRED,
    ratio,
    deferral_ratio(T, x, r, p - 1, n) * _kept(x + p),
    given=[p >= 1, x + p <= omega],
)

falls_with_rate = Claim(
    "deferral_ratio.falls_with_rate",
    "The ratio falls when the rate rises, if the deferred annuity starts before the last age.",
    REPAIRED,
    at_most(substitute(ratio, {r: r2}), ratio, strictly_if=p >= 1),
    given=[r < r2, x + p < omega],
    induction=p,
    proof=[
        Have(
            substitute(_kept(x + p), {r: r2}) < _kept(x + p),
            [annuity_falls_with_rate.at({x: x + p, p: 0, k: 1})],
        ),
        product.at(),
        product.at({r: r2}),
        Earlier({p: p - 1}),
    ],
)

rises_with_survival = Claim(
    "deferral_ratio.rises_with_survival",
    "The ratio is no lower in a table where every year after the first is at least as safe.",
    REPAIRED,
    ratio <= substitute(ratio, {T: T2}),
    given=[*COVERED, x + p < omega, lighter_each_year(x + 1)],
    induction=p,
    proof=[
        Have(
            Implies(p >= 1, _kept(x + p) <= substitute(_kept(x + p), {T: T2})),
            [rises_year_by_year.at({x: x + p})],
        ),
        product.at(),
        product.at({T: T2}),
        Earlier({p: p - 1}),
    ],
)

age_criterion = Claim(
    "deferral_ratio.age_criterion",
    "The ratio falls from one age to the next exactly when the annuity is lower p years later.",
    REPAIRED,
    Equivalent(_older < ratio, a(x + p + 1) < a(x + 1)),
    given=[x + 1 < omega, x + p < omega],
    proof=[Algebra(Eq(_older * _kept(x + 1), ratio * _kept(x + p + 1)))],
)

falls_with_age = Claim(
    "deferral_ratio.falls_with_age",
    "The ratio falls from one age to the next if each age of the deferment is the safest of those "
    "left.",
    REPAIRED,
    at_most(_older, ratio, strictly_if=p >= 1),
    given=[x + 1 < omega, x + p < omega, mortality_rises(x + 1, x + p)],
    proof=[age_criterion.at(), falls_over_years.at({x: x + 1, t: p})],
)

falls_with_any_age = Claim(
    "deferral_ratio.falls_over_years",
    "The ratio falls over any span of ages, if each age until the later deferment ends is the "
    "safest of those left.",
    REPAIRED,
    substitute(ratio, {x: x + t}) < ratio,
    given=[p >= 1, t >= 1, x + t + p <= omega, mortality_rises(x + 1, x + t + p - 1)],
    induction=t - 1,
    proof=[falls_with_age.at({x: x + t - 1}), Earlier({t: t - 1})],
)

AS_PRINTED = [
    Claim(
        "deferral_ratio.falls_with_age.as_printed",
        "The ratio always falls with age. This takes a hypothesis on mortality, which real tables "
        "break in infancy.",
        PRINTED,
        substitute(ratio, {x: x + t}) < ratio,
        given=[p >= 1, t >= 1, x + p + t < omega],
        expected="refuted",
        example={x: 0},
    ),
    Claim(
        "deferral_ratio.falls_with_rate.as_printed",
        "The ratio always falls, strictly, when the rate rises. This fails only in a degenerate "
        "case: deferred to the table's last age or beyond, the ratio is 0 at every rate.",
        PRINTED,
        substitute(ratio, {r: r2}) < ratio,
        given=[r < r2, p >= 1, x < omega],
        expected="refuted",
        example={x: 112},
    ),
    Claim(
        "deferral_ratio.rises_with_life_expectancy.as_printed",
        "The ratio is higher in any table with a higher life expectancy. This is the wide reading "
        "of Vernière's sentence; where every year ahead is safer, he is right.",
        PRINTED,
        ratio <= substitute(ratio, {T: T2}),
        given=[*LONGER_LIFE, x + p < omega],
        expected="refuted",
        example=CROSSING,
    ),
    Claim(
        "deferral_ratio.rises_with_survival.as_printed",
        "The ratio is higher for a life that is likelier to be alive at every date. This reading "
        "suffices for an annuity, but not for the ratio: a gain in survival may come early.",
        PRINTED,
        ratio <= substitute(ratio, {T: T2}),
        given=[*COVERED, x + p < omega, substitute(OUTLIVED, {y: x})],
        expected="refuted",
        example={T: builtin_table("tf00-02"), T2: builtin_table("tpg93", 1945), x: 100, p: 10},
    ),
]
