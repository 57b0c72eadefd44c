"""Age against deferment: Vernière's comparisons, in arrears and in advance, at any frequency."""

from dataclasses import dataclass
from functools import cached_property

from sympy import And, Eq, Equivalent, Expr, Or
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities import monotone_annuities as monotone
from viager.proofs.claims.annuities.hypotheses import LONGER_LIFE, mortality_rises
from viager.proofs.claims.annuities.monotone_annuities import CROSSING, PRINTED, REPAIRED, r2
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Earlier, Have, Pick, Unfold, Values
from viager.proofs.writing import at_most, identity
from viager.spec.core.formula import Formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import annuity_due, annuity_immediate, instalment_term
from viager.spec.formulas.survival import discount_factor, pure_endowment, survival_probability
from viager.spec.inputs import T2, T, k, n, p, r, t, x

_TPRV = builtin_table("tprv93")


def endowment(years: Expr, age: Expr = x) -> Expr:
    return pure_endowment(T, age, years, r, n)


@dataclass(frozen=True)
class Timing:
    """An annuity for life, and what differs between paying in arrears and in advance."""

    formula: Formula
    #: The share of a year's instalments that is valued at the start of the year.
    early_share: Expr
    #: Exactly where something is paid.
    pays: Boolean
    falls_with_age: Claim
    section: str

    def __call__(self, age: Expr, deferment: Expr) -> Expr:
        return self.formula(T, age, r, deferment, k, n)

    def one_year(self, start: Expr) -> Expr:
        """Today's value of the instalments of the year that begins after `start` years."""
        return self.early_share * endowment(start) + (1 - self.early_share) * endowment(start + 1)

    @cached_property
    def first_year(self) -> Claim:
        return identity(
            f"{self.formula.name}.first_year",
            "An annuity is its first year's instalments and the annuity deferred a year more.",
            REPAIRED,
            self(x, p),
            self.one_year(p) + self(x, p + 1),
        )

    @cached_property
    def from_later_age(self) -> Claim:
        return identity(
            f"{self.formula.name}.from_later_age",
            "A deferred annuity is its value at any age on the way, if alive then, discounted.",
            VERNIERE.at(self.section),
            self(x, p + t),
            endowment(t) * self(x + t, p),
            given=[x + t <= omega],
        )

    @cached_property
    def falls_with_deferment(self) -> Claim:
        return Claim(
            f"{self.formula.name}.falls_with_deferment",
            "Deferring an annuity further lowers it, at any rate, unless it already pays nothing.",
            REPAIRED,
            at_most(self(x, p + t), self(x, p), strictly_if=And(t >= 1, self.pays)),
            induction=t,
            proof=[
                Have(
                    at_most(0, self.one_year(p), strictly_if=self.pays),
                    [Have(And(self.early_share >= 0, self.early_share <= 1))],
                ),
                self.first_year.at(),
                Earlier({p: p + 1, t: t - 1}),
            ],
        )


IN_ARREARS = Timing(
    annuity_immediate,
    instalment_term(k),
    Or(x + p < omega, And(k > 1, Eq(x + p, omega))),
    monotone.falls_with_age,
    "annex 1, part 1",
)
IN_ADVANCE = Timing(
    annuity_due,
    1 - instalment_term(k),
    x + p <= omega,
    monotone.due_falls_with_age,
    "annex 1, part 2",
)

discounting_shrinks = Claim(
    "discount_factor.shrinks",
    "Discounting shrinks a payment that is indexed at less than the rate, and keeps one that is "
    "indexed at the rate.",
    REPAIRED,
    at_most(discount_factor(r, n) ** t, 1, strictly_if=And(t >= 1, n < r)),
    given=[n <= r],
    proof=[Unfold([discount_factor]), Have(Eq(discount_factor(r, r) ** t, 1))],
)
endowment_below_one = Claim(
    "pure_endowment.below_one",
    "A later payment of 1 is worth less than 1, if the rate exceeds its indexation.",
    REPAIRED,
    at_most(endowment(t), 1, strictly_if=And(t >= 1, n < r)),
    given=[n <= r],
    proof=[discounting_shrinks.at(), Unfold([pure_endowment, survival_probability])],
)


def _repaired(annuity: Timing) -> list[Claim]:
    name, later, longer = annuity.formula.name, annuity(x + t, p), annuity(x, p + t)
    older_is_dearer = Claim(
        f"{name}.deferment_costs_more_than_age",
        "Being some years older costs less than deferring as many years more, if the rate exceeds "
        "the indexation and the annuity starts before the last age.",
        REPAIRED,
        longer < later,
        given=[t >= 1, n < r, x + t + p < omega],
        proof=[annuity.from_later_age.at(), endowment_below_one.at()],
    )
    return [
        annuity.falls_with_deferment,
        older_is_dearer,
        Claim(
            f"{name}.exceeds_deferred",
            "An annuity is worth more than the same one deferred"
            + (", at any rate." if annuity is IN_ADVANCE else ", unless it pays nothing."),
            PRINTED if annuity is IN_ADVANCE else REPAIRED,
            annuity(x, p) < annuity(x, 0),
            given=[p >= 1] if annuity is IN_ADVANCE else [p >= 1, Or(x < omega, k > 1)],
            proof=[annuity.falls_with_deferment.at({p: 0, t: p})],
        ),
        Claim(
            f"{name}.rises_towards_fixed_date",
            "With the date of payment fixed, a deferred annuity rises with age, if the rate "
            "exceeds the indexation and that date comes before the last age.",
            REPAIRED,
            annuity(x, p) < annuity(x + t, p - t),
            given=[t >= 1, t <= p, n < r, x + p < omega],
            proof=[older_is_dearer.at({p: p - t})],
        ),
        Claim(
            f"{name}.fixed_date_criterion",
            "With the date of payment fixed, an annuity that pays something rises with age exactly "
            "when 1 at the later age is worth less than 1 today.",
            REPAIRED,
            Equivalent(longer < later, endowment(t) < 1),
            given=[x + t <= omega, later > 0],
            proof=[annuity.from_later_age.at()],
        ),
        Claim(
            f"{name}.deferred_falls_over_years",
            "An annuity, deferred or not, never rises over a span of ages in which each age is the "
            "safest of those left; and it falls if it starts before the last age.",
            REPAIRED,
            at_most(later, annuity(x, p), strictly_if=And(t >= 1, x + p < omega)),
            given=[x + t <= omega, mortality_rises(x, x + t - 1)],
            induction=t,
            proof=[
                Pick(mortality_rises(x, x + t - 1), x),
                annuity.falls_with_age.at(),
                Earlier({x: x + 1, t: t - 1}),
            ],
        ),
    ]


def refuted(
    name: str, statement: str, holds: Boolean, given: list[Boolean], example: Values
) -> Claim:
    """A statement of annex 1, part 4, that is false as printed."""
    return Claim(
        f"{name}.as_printed", statement, PRINTED, holds, given, expected="refuted", example=example
    )


_NEEDS_A_RATE = (
    "With a rate above the indexation, as Vernière no doubt assumes, it fails only where nothing "
    "is paid."
)
IN_INFANCY = "This takes a hypothesis on mortality, which real tables break in infancy."


def _as_printed(annuity: Timing) -> list[Claim]:
    name, now, later = annuity.formula.name, annuity(x, p), annuity(x + t, p)
    within = [p >= 1, t >= 1, x + t + p < omega]
    return [
        refuted(
            f"{name}.deferred_falls_with_age",
            f"A deferred annuity always falls with age. {IN_INFANCY}",
            later < now,
            within,
            {x: 0},
        ),
        refuted(
            f"{name}.falls_with_deferment",
            "An annuity always falls, strictly, as its deferment grows. This fails only in a "
            "degenerate case: deferred past the end of the table, it stays at 0.",
            annuity(x, p + t) < now,
            [t >= 1],
            {T: _TPRV, x: 60, p: 54},
        ),
        refuted(
            f"{name}.rises_towards_fixed_date",
            f"With the date of payment fixed, an annuity always rises with age. {_NEEDS_A_RATE}",
            now < annuity(x + t, p - t),
            [t >= 1, t <= p, x + p < omega],
            {x: 40, p: 20, r: "-0.01"},
        ),
        refuted(
            f"{name}.deferment_costs_more_than_age",
            "Vernière's inequality: being some years older always leaves more than deferring as "
            f"many years more. {_NEEDS_A_RATE}",
            annuity(x, p + t) < later,
            within,
            {x: 40, p: 20, r: "-0.01"},
        ),
        refuted(
            f"{name}.age_costs_more_than_deferment",
            "Vernière's words, if the greater impact of age means a greater fall: some years of "
            "age take more off than as many years of deferment. His inequality says the reverse.",
            now - annuity(x, p + t) < now - later,
            within,
            {},
        ),
    ]


TIMINGS = (IN_ARREARS, IN_ADVANCE)
CLAIMS = [claim for each in TIMINGS for claim in (*_repaired(each), *_as_printed(each))]
_due = IN_ADVANCE(x, 0)
AS_PRINTED = [
    refuted(
        "annuity_immediate.exceeds_deferred",
        "An annuity is always worth strictly more than the same one deferred. This fails only in a "
        "degenerate case: yearly and in arrears, both are 0 at the table's last age.",
        IN_ARREARS(x, p) < IN_ARREARS(x, 0),
        [p >= 1],
        {T: _TPRV, x: 113},
    ),
    refuted(
        "annuity_due.falls_with_age",
        f"An annuity in advance always falls with age. {IN_INFANCY}",
        IN_ADVANCE(x + t, 0) < _due,
        [t >= 1, x + t <= omega],
        {x: 0},
    ),
    refuted(
        "annuity_due.falls_with_rate",
        "An annuity in advance always falls, strictly, when the rate rises. This fails only in a "
        "degenerate case: at the table's last age, or deferred beyond it, nothing is discounted.",
        substitute(IN_ADVANCE(x, p), {r: r2}) < IN_ADVANCE(x, p),
        [r < r2],
        {T: _TPRV, x: 113, p: 0},
    ),
    refuted(
        "annuity_due.rises_with_life_expectancy",
        "An annuity in advance is worth more in any table with a higher life expectancy. This is "
        "the wide reading; where every survival probability rises, Vernière is right.",
        _due <= substitute(_due, {T: T2}),
        LONGER_LIFE,
        CROSSING,
    ),
]
