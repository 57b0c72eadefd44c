"""Comparing the neutral rates in two situations: what each cell of the sensitivities shares.

A claim on a factor, over whole years, gives one on its rate for any number of quarters, which is
interpolated; and a claim on the décote by age gives one on the décote by duration.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr, ceiling, floor
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table, tprv93_setback
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Step, Unfold, Values
from viager.proofs.writing import at_most
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import annuity_immediate, temporary_annuity_immediate
from viager.spec.formulas.neutrality import (
    TR,
    decote_factor,
    neutral_decote,
    neutral_decote_by_duration,
    neutral_surcote,
    q,
    surcote_factor,
    tc,
    w,
    years,
)
from viager.spec.inputs import T, g, n, r, x
from viager.spec.published import verniere_neutral_rates as his

PRINTED = VERNIERE.at("annex 2, part 3")
REPAIRED = VERNIERE.extending("annex 2, part 3")

before, after = floor(q / 4), ceiling(q / 4)
drift = ((1 + w) / (1 + n)) ** years
deferred = annuity_immediate(T, x, r, years, 1, n)
#: The salaries on which contributions are lost or gained.
salaries = temporary_annuity_immediate(T, x, years, r, indexation=g)

#: The assumptions of Vernière's own rates for the CNRACL, at 60.
CNRACL: Values = {
    T: builtin_table("tpg93", his.GENERATION).set_back(tprv93_setback(his.GENERATION)),
    x: his.FIRST_AGE,
    w: his.SALARY_GROWTH,
    g: his.SALARY_GROWTH,
    **dict(zip((tc, TR), his.SCHEMES["CNRACL"], strict=True)),
}


class Method(NamedTuple):
    name: str
    #: What the method fixes of a formula's inputs.
    values: Values
    #: The end of a claim's id.
    suffix: str

    def of(self, value: Expr) -> Expr:
        return substitute(value, self.values)


INDIVIDUAL = Method("individual", {tc: 0, g: 0, TR: 1}, "")
COLLECTIVE = Method("collective", {}, "_collective")


class Adjustment(NamedTuple):
    name: str
    factor: Expr
    #: The rate by age, then those that follow from it.
    rates: Sequence[Expr]
    late: bool


DECOTE = Adjustment(
    "décote",
    decote_factor.generic,
    [neutral_decote.generic, neutral_decote_by_duration.generic],
    late=False,
)
SURCOTE = Adjustment("surcote", surcote_factor.generic, [neutral_surcote.generic], late=True)
RATES = [*DECOTE.rates, *SURCOTE.rates]


def name_of(rate: Expr) -> str:
    by_duration = " by duration" if rate.formula is neutral_decote_by_duration else ""
    return f"neutral {(SURCOTE if rate.formula is neutral_surcote else DECOTE).name}{by_duration}"


def later_pension_is_paid(span: Expr) -> Boolean:
    return x + span < omega


@dataclass(frozen=True)
class Comparison:
    """Two situations, in the second of which the neutral rates are higher."""

    name: str
    wording: str
    lower: Values
    higher: Values
    #: The hypotheses, for two ages so many whole years apart.
    given: Callable[[Expr], Sequence[Boolean]]
    strict: bool = True
    source: str = REPAIRED

    def sides(self, value: Expr) -> tuple[Expr, Expr]:
        return substitute(value, self.lower), substitute(value, self.higher)

    def holds(self, rate: Expr) -> Boolean:
        low, high = self.sides(rate)
        return low < high if self.strict else low <= high

    def on_both_sides(self, lemma: Claim, values: Values | None = None) -> list[Step]:
        return [lemma.at({**(values or {}), **side}) for side in (self.lower, self.higher)]

    def proved(
        self, kind: Adjustment, method: Method, proof: Sequence[Step], positive: bool = False
    ) -> list[Claim]:
        """The claims on the factor, which `proof` proves, and on each rate.

        `positive` assumes that the décote leaves some pension in the first situation.
        """
        factor = method.of(kind.factor)
        low, high = self.sides(factor)[:: 1 if kind.late else -1]
        wording = f"({method.name} method) {self.wording}"
        wording += ", and if it leaves some pension." if positive else "."

        def left(*spans: Expr) -> list[Boolean]:
            at = (substitute(self.sides(factor)[0], {years: span}) for span in spans)
            return [each > 0 for each in at] if positive else []

        on_factor = Claim(
            f"{factor.formula.name}.adjustment_{self.name}{method.suffix}",
            f"Over whole years, the neutral {kind.name} {wording}",
            self.source,
            at_most(low, high, years >= 1) if self.strict else low <= high,
            given=[*self.given(years), *left(years)],
            proof=proof,
        )
        found = [on_factor]
        steps: list[Step] = [on_factor.at({years: span}) for span in (before, after)]
        for rate in map(method.of, kind.rates):
            found.append(
                Claim(
                    f"{rate.formula.name}.{self.name}{method.suffix}",
                    f"The {name_of(rate)} {wording}",
                    self.source,
                    self.holds(rate),
                    given=[*self.given(after), *left(before, after)],
                    proof=[*steps, Unfold([rate.formula])],
                )
            )
            steps = [found[1].at()]
        return found

    def refuted(self, rate: Expr, method: Method, example: Values) -> Claim:
        holds = self.holds(method.of(rate))
        return Claim(
            f"{rate.formula.name}.{self.name}{method.suffix}.as_printed",
            f"The {name_of(rate)} ({method.name} method) {self.wording}.",
            self.source,
            holds,
            given=self.given(after),
            expected="refuted",
            example=example,
        )
