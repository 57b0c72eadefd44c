"""How annuities move with age, the rate and survival."""

from sympy import And, Expr, Le

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.hypotheses import (
    COVERED,
    LONGER_LIFE,
    OUTLIVED,
    lighter_each_year,
    mortality_lowest_at,
    mortality_rises,
)
from viager.proofs.claims.annuities.sums import (
    a,
    due_from_immediate,
    ends_at_last_age,
    omega,
    recurrence,
)
from viager.proofs.kernel.claim import (
    Claim,
    Earlier,
    Generalise,
    Have,
    Pick,
    Step,
    Termwise,
    Unfold,
    Values,
)
from viager.proofs.writing import at_most, j, sum_in
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import annuity_due, annuity_immediate
from viager.spec.formulas.survival import discount_factor, pure_endowment, survival_probability
from viager.spec.inputs import T2, T, k, n, p, r, t, x, y

PRINTED = VERNIERE.at("annex 1, part 4")
REPAIRED = VERNIERE.extending("annex 1, part 4")

r2 = r.other()
#: Two real tables that cross: at 60 the second owes a higher life expectancy to its late years.
CROSSING: Values = {T: builtin_table("tprv93"), T2: builtin_table("tgh05", 1952), x: 60}

_immediate, _due, _endowment = (
    each.generic for each in (annuity_immediate, annuity_due, pure_endowment)
)
_starts_in_time = x + p < omega


def _by_payments(
    small: Values, large: Values, payment: Claim, at: Values, strict: Expr
) -> list[Step]:
    """Compare two annuities in arrears, from a lemma that compares one payment of each."""
    sums = (sum_in(substitute(_immediate, values)) for values in (small, large))
    return [
        Termwise(Le(*sums, evaluate=False), j, [payment.at({**at, t: j})], strict_at=strict),
        payment.at({**at, t: p}),
        payment.at({**at, t: strict}),
        Unfold([annuity_immediate]),
    ]


# The rate.

endowment_and_rate = Claim(
    "pure_endowment.falls_with_rate",
    "A payment is worth less at a higher rate, unless it is due now or nobody lives to get it.",
    REPAIRED,
    at_most(substitute(_endowment, {r: r2}), _endowment, strictly_if=And(t > 0, x + t <= omega)),
    given=[r < r2],
    proof=[
        Have(discount_factor(r2, n) < discount_factor(r, n), [Unfold([discount_factor])]),
        Unfold([pure_endowment]),
    ],
)
falls_with_rate = Claim(
    "annuity_immediate.falls_with_rate",
    "An annuity never rises with the rate, and falls if it starts before the last age.",
    REPAIRED,
    at_most(substitute(_immediate, {r: r2}), _immediate, strictly_if=_starts_in_time),
    given=[r < r2],
    proof=_by_payments({r: r2}, {}, endowment_and_rate, {}, strict=p + 1),
)
due_falls_with_rate = Claim(
    "annuity_due.falls_with_rate",
    "An annuity in advance never rises with the rate, and falls if it starts before the last age.",
    REPAIRED,
    at_most(substitute(_due, {r: r2}), _due, strictly_if=_starts_in_time),
    given=[r < r2],
    proof=[
        falls_with_rate.at(),
        endowment_and_rate.at({t: p}),
        due_from_immediate.at(),
        due_from_immediate.at({r: r2}),
    ],
)
always_falls_with_rate = Claim(
    "annuity_immediate.falls_with_rate.as_printed",
    "An annuity always falls, strictly, when the rate rises. This fails only in a degenerate "
    "case: where nothing is left to pay, at the end of the table, it is 0 at every rate.",
    PRINTED,
    substitute(a(x), {r: r2}) < a(x),
    given=[r < r2],
    expected="refuted",
    example={T: builtin_table("tprv93"), x: 113},
)

# Survival: one life against another, at any two ages, in any two tables.

OTHER_LIFE: Values = {T: T2, x: y}
_alive, _other_alive = survival_probability(T, x, t), survival_probability(T2, y, t)

endowment_and_survival = Claim(
    "pure_endowment.rises_with_survival",
    "A payment is worth more to a life that is, at every date, likelier to be alive.",
    REPAIRED,
    at_most(_endowment, substitute(_endowment, OTHER_LIFE), strictly_if=_alive < _other_alive),
    given=[OUTLIVED],
    proof=[Have(_alive <= _other_alive, [Pick(OUTLIVED, t)]), Unfold([pure_endowment])],
)
rises_with_survival = Claim(
    "annuity_immediate.rises_with_survival",
    "An annuity is worth at least as much to a life that is, at every date, at least as likely to "
    "be alive; and more if that life is likelier to see some yearly payment.",
    PRINTED,
    at_most(
        _immediate,
        substitute(_immediate, OTHER_LIFE),
        strictly_if=And(t > p, _alive < _other_alive),
    ),
    given=[OUTLIVED],
    proof=_by_payments({}, OTHER_LIFE, endowment_and_survival, {}, strict=t),
)
due_rises_with_survival = Claim(
    "annuity_due.rises_with_survival",
    "An annuity in advance is worth at least as much to a life that is, at every date, at least "
    "as likely to be alive; and more if that life is likelier to see some later payment.",
    PRINTED,
    at_most(_due, substitute(_due, OTHER_LIFE), strictly_if=And(t > p, _alive < _other_alive)),
    given=[OUTLIVED],
    proof=[
        rises_with_survival.at(),
        endowment_and_survival.at({t: p}),
        due_from_immediate.at(),
        due_from_immediate.at(OTHER_LIFE),
    ],
)
rises_year_by_year = Claim(
    "annuity_immediate.rises_with_yearly_survival",
    "An annuity is worth at least as much in a table where every year ahead is at least as safe.",
    REPAIRED,
    a(x) <= substitute(a(x), {T: T2}),
    given=[*COVERED, lighter_each_year(x)],
    induction=omega - x,
    proof=[
        ends_at_last_age.at({p: 0}),
        recurrence.at(),
        recurrence.at({T: T2}),
        Pick(lighter_each_year(x), x),
        Earlier({x: x + 1}),
    ],
)
rises_with_life_expectancy = Claim(
    "annuity_immediate.rises_with_life_expectancy.as_printed",
    "An annuity is worth more in any table with a higher life expectancy. This is the wide reading "
    "of Vernière's sentence; where every survival probability rises, he is right.",
    PRINTED,
    a(x) <= substitute(a(x), {T: T2}),
    given=LONGER_LIFE,
    expected="refuted",
    example=CROSSING,
)

# Age.

OLDER: Values = {x: x + 1, T2: T, y: x}
_older_is_outlived = substitute(OUTLIVED, OLDER)

older_is_outlived = Claim(
    "survival_probability.falls_with_age",
    "If no later age is safer than today's, someone a year older is less likely to last any span.",
    REPAIRED,
    _older_is_outlived,
    given=[x < omega, mortality_lowest_at(x)],
    proof=[
        Generalise(
            _older_is_outlived,
            j,
            using=[Pick(mortality_lowest_at(x), x + j), Unfold([survival_probability])],
        )
    ],
)


def _falls_with_age(annuity: Expr, lemma: Claim) -> Claim:
    return Claim(
        f"{annuity.formula.name}.falls_with_age",
        "An annuity does not rise from one age to the next if no later age is safer than the "
        "first, and it falls if it starts before the last age.",
        REPAIRED,
        at_most(substitute(annuity, {x: x + 1}), annuity, strictly_if=_starts_in_time),
        given=[x < omega, mortality_lowest_at(x)],
        proof=[older_is_outlived.at(), lemma.at({**OLDER, t: omega - x})],
    )


falls_with_age = _falls_with_age(_immediate, rises_with_survival)
due_falls_with_age = _falls_with_age(_due, due_rises_with_survival)

falls_over_years = Claim(
    "annuity_immediate.falls_over_years",
    "An annuity falls over any span of ages in which each age is the safest of those left.",
    REPAIRED,
    a(x + t) < a(x),
    given=[t >= 1, x + t <= omega, mortality_rises(x, x + t - 1)],
    induction=t - 1,
    proof=[
        Pick(mortality_rises(x, x + t - 1), x + t - 1),
        falls_with_age.at({x: x + t - 1, p: 0, k: 1}),
        Earlier({t: t - 1}),
    ],
)
always_falls_with_age = Claim(
    "annuity_immediate.falls_with_age.as_printed",
    "An annuity always falls with age. This takes a hypothesis on mortality, which real tables "
    "break in infancy.",
    PRINTED,
    a(x + t) < a(x),
    given=[t >= 1, x + t <= omega],
    expected="refuted",
    example={x: 0},
)
