"""That a décote reduces the pension and a surcote raises it: f_D < 1 < f_S."""

from collections.abc import Callable

from sympy import And, Eq, Expr, Implies, Or

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.deferment import (
    IN_ARREARS,
    discounting_shrinks,
    endowment_below_one,
)
from viager.proofs.claims.annuities.sums import a
from viager.proofs.claims.neutrality.rate_comparisons import (
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    SURCOTE,
    Adjustment,
    deferred,
    drift,
    later_pension_is_paid,
)
from viager.proofs.claims.neutrality.sensitivity_indexation import waiting
from viager.proofs.claims.neutrality.sensitivity_salaries import salaries_are_positive
from viager.proofs.kernel.claim import Algebra, Claim, Have, Unfold
from viager.spec.core.sources import VERNIERE
from viager.spec.formulas.neutrality import tc, w, years
from viager.spec.formulas.survival import discount_factor
from viager.spec.inputs import T, k, n, p, r, t, x

PRINTED = VERNIERE.at("annex 2, a-1")
REPAIRED = VERNIERE.extending("annex 2, a-1")

_APART = [years >= 1, later_pension_is_paid(years)]
_MODEST_GROWTH = Or(w <= n, And(w <= r, a(x + years) < a(x)))
_IF = (
    "if the reference salary grows no faster than pensions are indexed; or no faster than the "
    "discount rate, and the annuity is lower at the later age"
)

later_is_worth_less = Claim(
    "decote_factor.later_pension_is_worth_less",
    f"The same full pension is worth less when taken later, {_IF}.",
    REPAIRED,
    drift * deferred < a(x),
    given=[*_APART, _MODEST_GROWTH],
    proof=[
        Have(deferred < a(x), [IN_ARREARS.falls_with_deferment.at({p: 0, t: years, k: 1})]),
        Have(
            Implies(w <= n, drift <= 1),
            [discounting_shrinks.at({r: n, n: w, t: years}), Unfold([discount_factor])],
        ),
        Algebra(Eq(drift * deferred, waiting * a(x + years))),
        endowment_below_one.at({n: w, t: years}),
    ],
)

_BOUNDS: list[tuple[Adjustment, str, str, Callable[[Expr], Expr]]] = [
    (DECOTE, "below_one", "The décote factor is below 1", lambda factor: factor < 1),
    (SURCOTE, "above_one", "The surcote factor is above 1", lambda factor: factor > 1),
]
CLAIMS = [
    Claim(
        f"{kind.factor.formula.name}.{name}",
        f"{sentence}, by either method, {_IF}.",
        REPAIRED,
        bound(kind.factor),
        given=later_is_worth_less.given,
        proof=[later_is_worth_less.at(), salaries_are_positive, Unfold([kind.factor.formula])],
    )
    for kind, name, sentence, bound in _BOUNDS
]
AS_PRINTED = [
    Claim(
        f"{kind.factor.formula.name}.{name}{method.suffix}.as_printed",
        f"{sentence} ({method.name} method). This fails where the reference salary grows well "
        "above the discount rate, so that waiting more than pays for itself.",
        PRINTED,
        bound(method.of(kind.factor)),
        given=_APART,
        expected="refuted",
        example={T: builtin_table("tgf05", 1960), x: 60, r: "0", w: "0.05", tc: "0.1935"},
    )
    for kind, name, sentence, bound in _BOUNDS
    for method in (INDIVIDUAL, COLLECTIVE)
]
