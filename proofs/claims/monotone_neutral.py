"""How the neutral rates of the individual method move with age, the rate and survival.

Each rate falls when the ratio p|a/a rises, so each claim on the ratio gives one on the rates.
"""

from dataclasses import dataclass

from sympy import Expr, S, ceiling, floor
from sympy.logic.boolalg import Boolean

from viager.proofs.claims import monotone_ratio
from viager.proofs.claims.hypotheses import LONGER_LIFE
from viager.proofs.claims.monotone_annuities import CROSSING, r2
from viager.proofs.claims.sums import omega
from viager.proofs.kernel.claim import Claim, Unfold, Values
from viager.proofs.writing import at_most, identity
from viager.spec.core.formula import Formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import deferral_ratio
from viager.spec.formulas.neutrality import (
    DU,
    decote_factor,
    neutral_decote,
    neutral_decote_by_duration,
    neutral_surcote,
    q,
    surcote_factor,
    w,
    years,
)
from viager.spec.inputs import T2, T, n, p, r, x

PRINTED = VERNIERE.at("annex 2, b-3")
REPAIRED = VERNIERE.extending("annex 2, b-3")

_before, _after = floor(q / 4), ceiling(q / 4)
_drifted_ratio = ((1 + w) / (1 + n)) ** years * deferral_ratio(T, x, r, years, n)
_early, _late = (factor(T, x, years, r, w, n) for factor in (decote_factor, surcote_factor))
_decote, _surcote = (rate(T, x, q, r, w, n) for rate in (neutral_decote, neutral_surcote))
_by_duration = neutral_decote_by_duration(T, x, q, DU, r, w, n)

early_from_ratio = identity(
    "decote_factor.individual",
    "Without contributions, the décote factor is p|a/a, corrected for the growth of salaries.",
    VERNIERE.at("annex 2, a-1"),
    _early,
    _drifted_ratio,
    given=[x < omega],
)
late_from_ratio = identity(
    "surcote_factor.individual",
    "Without contributions, the surcote factor is the inverse of the décote factor.",
    VERNIERE.at("annex 2, a-1"),
    _late,
    1 / _drifted_ratio,
    given=[x + years < omega],
)


@dataclass(frozen=True)
class Direction:
    """Two situations, and the claim that p|a/a is lower, so the rates higher, in the second."""

    name: str
    wording: str
    lower: Values
    higher: Values
    on_ratio: Claim
    strict: bool

    def hypotheses(self, span: Expr, room: int) -> list[Boolean]:
        """The ratio's hypotheses over `span` years; a surcote needs `room` at the later age too."""
        fits = [substitute(x + span < omega, self.higher)] if room and x in self.higher else []
        return [*fits, *(substitute(each, {p: span}) for each in self.on_ratio.given)]

    def compare(self, value: Expr, strictly_if: Boolean, sign: int = 1) -> Boolean:
        small, large = [substitute(value, side) for side in (self.lower, self.higher)][::sign]
        if strictly_if is S.true:
            return small < large if self.strict else small <= large
        return at_most(small, large, strictly_if) if self.strict else small <= large


AGE = Direction(
    "rises_with_age",
    "rises from one age to the next, if each age in between is the safest of those left",
    {},
    {x: x + 1},
    monotone_ratio.falls_with_age,
    strict=True,
)
RATE = Direction(
    "rises_with_rate",
    "rises with the discount rate, if the later pension starts before the last age",
    {},
    {r: r2},
    monotone_ratio.falls_with_rate,
    strict=True,
)
SURVIVAL = Direction(
    "falls_with_survival",
    "is no higher in a table where every year after the first is at least as safe",
    {T: T2},
    {},
    monotone_ratio.rises_with_survival,
    strict=False,
)


def _by_age(rate: Expr, factor: Expr, link: Claim, direction: Direction, late: bool) -> Claim:
    kind = "surcote" if late else "décote"
    on_factor = Claim(
        f"{factor.formula.name}.adjustment_{direction.name}",
        f"Over whole years, the neutral {kind} (individual method) {direction.wording}.",
        REPAIRED,
        direction.compare(factor, years >= 1, sign=1 if late else -1),
        given=direction.hypotheses(years, late),
        proof=[
            direction.on_ratio.at({p: years}),
            link.at(direction.lower),
            link.at(direction.higher),
        ],
    )
    return Claim(
        f"{rate.formula.name}.{direction.name}",
        f"The neutral {kind} per quarter (individual method) {direction.wording}.",
        REPAIRED,
        direction.compare(rate, S.true),
        given=direction.hypotheses(_after, late),
        proof=[
            on_factor.at({years: _before}),
            on_factor.at({years: _after}),
            Unfold([rate.formula]),
        ],
    )


def _repaired(direction: Direction) -> list[Claim]:
    decote = _by_age(_decote, _early, early_from_ratio, direction, late=False)
    by_duration = Claim(
        f"neutral_decote_by_duration.{direction.name}",
        f"The neutral décote by duration (individual method) {direction.wording}.",
        REPAIRED,
        direction.compare(_by_duration, S.true),
        given=decote.given,
        proof=[decote.at(), Unfold([neutral_decote_by_duration])],
    )
    return [decote, by_duration, _by_age(_surcote, _late, late_from_ratio, direction, late=True)]


def _as_printed(rate: Expr) -> list[Claim]:
    formula: Formula = rate.formula
    return [
        Claim(
            f"{formula.name}.rises_with_age.as_printed",
            f"{formula.name} (individual method) always rises with age.",
            PRINTED,
            AGE.compare(rate, S.true),
            given=[x + 1 + _after < omega],
            expected="refuted",
            example={x: 0},
        ),
        Claim(
            f"{formula.name}.falls_with_life_expectancy.as_printed",
            f"{formula.name} (individual method) is lower where life expectancy is higher.",
            PRINTED,
            SURVIVAL.compare(rate, S.true),
            given=[*LONGER_LIFE, x + _after < omega],
            expected="refuted",
            example=CROSSING,
        ),
    ]


REPAIRED_CLAIMS = [claim for direction in (AGE, RATE, SURVIVAL) for claim in _repaired(direction)]
AS_PRINTED = [
    *(claim for rate in (_decote, _by_duration, _surcote) for claim in _as_printed(rate)),
    Claim(
        "neutral_decote.rises_with_rate.as_printed",
        "neutral_decote (individual method) always rises, strictly, with the discount rate.",
        PRINTED,
        RATE.compare(_decote, S.true),
        given=[r < r2, x < omega],
        expected="refuted",
        example={x: 112},
    ),
]
