"""Vernière's aggregate (agrégat à répartir), which the adjusted pension has to spread.

It is the value of the reference pension, less the contributions lost or plus those gained.
"""

from sympy import Equivalent, Expr
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities import monotone_annuities as annuities
from viager.proofs.claims.annuities.hypotheses import (
    COVERED,
    LONGER_LIFE,
    OUTLIVED,
    lighter_each_year,
)
from viager.proofs.claims.annuities.monotone_annuities import CROSSING, r2
from viager.proofs.claims.annuities.monotone_temporary import TEMPORARY_IMMEDIATE, n2
from viager.proofs.claims.annuities.sums import a
from viager.proofs.claims.neutrality import sensitivity_collective as collective
from viager.proofs.claims.neutrality.rate_comparisons import (
    CNRACL,
    DECOTE,
    PRINTED,
    REPAIRED,
    SURCOTE,
    deferred,
    drift,
    later_pension_is_paid,
    salaries,
)
from viager.proofs.claims.neutrality.sensitivity_salaries import TR2, g2, salaries_are_positive, tc2
from viager.proofs.kernel.claim import Claim, Earlier, Generalise, Have, Pick, Step, Unfold, Values
from viager.proofs.writing import j
from viager.spec.core.terms import substitute
from viager.spec.formulas.neutrality import TR, tc, years
from viager.spec.formulas.survival import survival_probability
from viager.spec.inputs import T2, T, g, k, n, p, r, t, x, y

#: Per unit of the last salary, so that the full pension is TR.
EARLY = TR * drift * deferred - tc * salaries
LATE = TR * a(x) + tc * salaries

_APART = [years >= 1, later_pension_is_paid(years)]
_DEFERRED = {p: years, k: 1}
_SALARIES = salaries_are_positive.values
_LIGHTER = [*COVERED, lighter_each_year(x)]


def _rises(aggregate: Expr, change: Values) -> Boolean:
    return aggregate < substitute(aggregate, change)


def _claim(name: str, statement: str, holds: Boolean, given: list[Boolean], *proof: Step) -> Claim:
    return Claim(name, statement, REPAIRED, holds, [*_APART, *given], proof)


def _refuted(name: str, statement: str, holds: Boolean, given: list[Boolean], at: Values) -> Claim:
    return Claim(
        f"{name}.as_printed",
        statement,
        PRINTED,
        holds,
        [*_APART, *given],
        expected="refuted",
        example={**CNRACL, **at},
    )


outlived = Claim(
    "survival_probability.rises_with_yearly_survival",
    "Where every year ahead is at least as safe, so is every span of years.",
    REPAIRED,
    survival_probability(T, x, t) <= survival_probability(T2, x, t),
    given=_LIGHTER,
    induction=t,
    proof=[
        Pick(lighter_each_year(x), x + t - 1),
        Earlier({t: t - 1}),
        Unfold([survival_probability]),
    ],
)
_ALWAYS_OUTLIVED = substitute(OUTLIVED, {y: x})
_outlived = Generalise(_ALWAYS_OUTLIVED, j, [outlived.at({t: j})])

BEFORE = [
    Claim(
        "decote_factor.aggregate_rises_with_pension",
        "Before the reference age, the aggregate rises with the reference pension.",
        PRINTED,
        _rises(EARLY, {TR: TR2}),
        [*_APART, TR < TR2],
    ),
    Claim(
        "decote_factor.aggregate_falls_with_contributions",
        "Before the reference age, the aggregate rises when less is lost in contributions.",
        PRINTED,
        substitute(EARLY, {tc: tc2}) < EARLY,
        [*_APART, tc < tc2],
        [salaries_are_positive],
    ),
    _claim(
        "decote_factor.aggregate_falls_with_rate",
        "Before the reference age, an aggregate that is positive falls when the rate rises.",
        substitute(EARLY, {r: r2}) < EARLY,
        [r < r2, EARLY > 0],
        annuities.falls_with_rate.at(_DEFERRED),
        collective.QUOTIENTS["rises_with_rate"].at(),
    ),
    _claim(
        "decote_factor.aggregate_rises_with_survival",
        "Before the reference age, an aggregate that is positive is no lower in a table where "
        "every year ahead is at least as safe.",
        substitute(EARLY, {T: T2}) >= EARLY,
        [*_LIGHTER, EARLY > 0],
        Have(
            deferred <= substitute(deferred, {T: T2}),
            [_outlived, annuities.rises_with_survival.at({**_DEFERRED, y: x, t: 0})],
        ),
        collective.QUOTIENTS["falls_with_survival"].at(),
    ),
    _refuted(
        "decote_factor.aggregate_falls_with_rate",
        "Before the reference age, the aggregate always falls when the rate rises. This fails only "
        "in an extreme case, where the contributions lost exceed the whole later pension.",
        substitute(EARLY, {r: r2}) < EARLY,
        [r < r2],
        {years: 40},
    ),
    _refuted(
        "decote_factor.aggregate_rises_with_life_expectancy",
        "Before the reference age, the aggregate is higher in any table with a higher life "
        "expectancy. This is the wide reading; where every year ahead is safer, Vernière is right.",
        substitute(EARLY, {T: T2}) >= EARLY,
        LONGER_LIFE,
        CROSSING,
    ),
]

_AFTER = "After the reference age, the aggregate"
_SAME_FACTORS: list[tuple[str, str, Values, Values, list[Boolean], list[Step]]] = [
    ("pension", "a higher reference pension", {}, {TR: TR2}, [TR < TR2], []),
    ("contributions", "higher contributions", {}, {tc: tc2}, [tc < tc2], [salaries_are_positive]),
    (
        "lower_rate",
        "a lower discount rate",
        {r: r2},
        {},
        [r < r2],
        [
            annuities.falls_with_rate.at({p: 0, k: 1}),
            TEMPORARY_IMMEDIATE["falls_with_rate"].at(_SALARIES),
        ],
    ),
]
AFTER = [
    *(
        claim
        for name, cause, first, second, given, proof in _SAME_FACTORS
        for was, becomes in [(substitute(LATE, first), substitute(LATE, second))]
        for claim in (
            _refuted(
                f"surcote_factor.aggregate_falls_with_{name}",
                f"{_AFTER} falls with {cause}. As Vernière defines it, it rises there too.",
                becomes < was,
                given,
                {},
            ),
            _claim(
                f"surcote_factor.aggregate_rises_with_{name}",
                f"{_AFTER} rises with {cause}.",
                was < becomes,
                given,
                *proof,
            ),
        )
    ),
    _refuted(
        "surcote_factor.aggregate_falls_with_survival",
        f"{_AFTER} falls as life lengthens. As Vernière defines it, it rises there too.",
        substitute(LATE, {T: T2}) <= LATE,
        [*_LIGHTER],
        {T: builtin_table("td88-90"), T2: builtin_table("tgf05", 1960)},
    ),
    _claim(
        "surcote_factor.aggregate_rises_with_survival",
        f"{_AFTER} is no lower in a table where every year ahead is at least as safe.",
        substitute(LATE, {T: T2}) >= LATE,
        _LIGHTER,
        _outlived,
        annuities.rises_year_by_year.at(),
        TEMPORARY_IMMEDIATE["rises_with_survival"].at({**_SALARIES, y: x}),
    ),
]

_OTHER_CONTRIBUTIONS: Values = {tc: tc2, g: g2}
SPREAD = [
    *(
        _claim(
            f"{kind.factor.formula.name}.follows_aggregate",
            f"If only the contributions change, the {kind.name} {moves} exactly when the "
            "aggregate rises.",
            Equivalent(
                _rises(aggregate, _OTHER_CONTRIBUTIONS), _rises(kind.factor, _OTHER_CONTRIBUTIONS)
            ),
            [],
            Unfold([kind.factor.formula]),
        )
        for kind, aggregate, moves in ((DECOTE, EARLY, "falls"), (SURCOTE, LATE, "rises"))
    ),
    _refuted(
        "decote_factor.follows_aggregate",
        "Whatever raises the aggregate lowers the décote. This is the wide reading: indexation "
        "raises the aggregate, but it can raise the annuity over which it is spread still more.",
        _rises(DECOTE.factor, {n: n2}),
        [_rises(EARLY, {n: n2})],
        {tc: 0},
    ),
    _refuted(
        "surcote_factor.follows_aggregate",
        "Whatever raises the aggregate raises the surcote. This is the wide reading: a lower rate "
        "raises the aggregate, but it raises the annuity over which it is spread still more.",
        _rises(SURCOTE.factor, {r: r2}),
        [_rises(LATE, {r: r2})],
        {r: "0.04", r2: "0.03"},
    ),
]
