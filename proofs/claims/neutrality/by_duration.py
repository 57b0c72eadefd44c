"""The décote by duration: against the required duration, and from one zone to the other."""

from sympy import Eq, Equivalent, Expr
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.claims.neutrality import rate_comparisons as rates
from viager.proofs.claims.neutrality.rate_comparisons import (
    CNRACL,
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    Method,
    after,
    deferred,
    drift,
    later_pension_is_paid,
    salaries,
)
from viager.proofs.kernel.claim import Algebra, Claim, Step, Unfold, Values
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.buyback import D
from viager.spec.formulas.neutrality import DU, TR, q, tc, years
from viager.spec.inputs import r, x

PRINTED = VERNIERE.at("annex 2, b-3")
REPAIRED = VERNIERE.extending("annex 2, b-3")

DU2, D2, q2 = DU.other(), D.other(), q.other()
_by_age, _by_duration = DECOTE.rates
_factor_by_age = 1 - q * _by_age
_PAID = later_pension_is_paid(after)


def _rate(missing: Expr, insured: Expr) -> Expr:
    return substitute(_by_duration, {q: missing, DU: insured})


def _refuted(
    name: str, statement: str, source: str, holds: Boolean, given: list[Boolean], at: Values
) -> Claim:
    claim_id = f"neutral_decote_by_duration.{name}.as_printed"
    return Claim(
        claim_id, statement, source, holds, given, expected="refuted", example={**CNRACL, **at}
    )


longer_career = Claim(
    "neutral_decote_by_duration.rises_with_insured_quarters",
    "For as many quarters missing, a longer career has a higher décote exactly when the décote by "
    "age leaves some pension: proration then does less of the work.",
    REPAIRED,
    Equivalent(_by_duration < _rate(q, DU2), _factor_by_age > 0),
    given=[DU < DU2, x < omega],
    proof=[Unfold([_by_duration.formula])],
)
some_pension_left = Claim(
    "neutral_decote.leaves_some_pension",
    "The neutral décote (individual method) leaves some pension, if the later one is paid.",
    REPAIRED,
    INDIVIDUAL.of(_factor_by_age) > 0,
    given=[_PAID],
    proof=[Unfold([_by_age.formula, DECOTE.factor.formula])],
)


_ZONE_GAP = Eq(
    _by_duration - (1 - _factor_by_age * D / DU) / q, _factor_by_age * (D - DU - q) / DU / q
)


def _claims(method: Method) -> list[Claim]:
    name, of = f"neutral_decote_by_duration.{{}}{method.suffix}", method.of
    subject = f"the neutral décote ({method.name} method)"
    individual = method is INDIVIDUAL
    left = [_PAID] if individual else [x < omega, _factor_by_age > 0]
    because: list[Step] = [some_pension_left.at()] if individual else []
    provided = "the later pension is paid" if individual else "it leaves some pension"
    in_zone_1 = of(_rate(q, D - q))
    return [
        Claim(
            name.format("rises_with_required_quarters"),
            f"For as many quarters missing, {subject} rises with the required duration, if "
            f"{provided}.",
            rates.PRINTED if individual else rates.REPAIRED,
            in_zone_1 < of(_rate(q, D2 - q)),
            given=[q < D, D < D2, *left],
            proof=[longer_career.at({**method.values, DU: D - q, DU2: D2 - q}), *because],
            example={D: 160, D2: 167},
        ),
        _refuted(
            f"rises_with_required_quarters_same_career{method.suffix}",
            f"For the same career, so that more quarters are missing, {subject} rises with the "
            "required duration. This second reading fails at high discount rates.",
            rates.PRINTED,
            of(_rate(D - DU, DU)) < of(_rate(D2 - DU, DU)),
            [DU < D, D < D2, 4 * x + D2 - DU + 4 <= 4 * omega],
            {DU: 156, D: 160, D2: 164, r: "0.1"},
        ),
        Claim(
            name.format("lower_in_zone_2"),
            f"At the same age and for as many quarters counted, {subject} is lower in zone 2, "
            f"where the career is shorter, than in zone 1, if {provided}.",
            REPAIRED,
            of(_by_duration) < in_zone_1,
            given=[DU + q < D, *left],
            proof=[longer_career.at({**method.values, DU2: D - q}), *because],
        ),
        _refuted(
            f"higher_in_zone_2{method.suffix}",
            f"At the same age and for as many quarters counted, {subject} is higher in zone 2 than "
            "in zone 1. It is lower, since the two cannot have the same quarters insured.",
            PRINTED,
            in_zone_1 < of(_by_duration),
            [DU + q < D, _PAID],
            {D: 167, q: 20, DU: 120},
        ),
        _refuted(
            f"higher_in_zone_2_any_career{method.suffix}",
            f"At the same age, {subject} is higher for any career in zone 2 than for any in zone "
            "1, which has fewer quarters counted. A short career in zone 2 has a lower one.",
            PRINTED,
            of(_rate(q2, D - q2)) < of(_by_duration),
            [q2 < q, DU + q < D, Eq(4 * x + q, 4 * 65), _PAID],
            {D: 167, q: 20, DU: 120, q2: 16},
        ),
        Claim(
            name.format("higher_in_zone_2_same_inputs"),
            f"With the same DU and the same p in both formulas, {subject} is higher by that of "
            f"zone 2 than by that of zone 1, if {provided}. This is Vernière's argument; it "
            "compares two formulas, not two people.",
            PRINTED,
            of((1 - _factor_by_age * D / DU) / q) < of(_by_duration),
            given=[DU + q < D, *left],
            proof=[*because, Algebra(of(_ZONE_GAP), only=[_by_duration.formula])],
        ),
    ]


CLAIMS = [*_claims(INDIVIDUAL), *_claims(COLLECTIVE)]
any_decote = _refuted(
    "rises_with_required_quarters_collective",
    "For as many quarters missing, the neutral décote (collective method) always rises with the "
    "required duration. This fails only in an extreme case, where the contributions lost exceed "
    "the whole later pension.",
    rates.PRINTED,
    _rate(q, D - q) < _rate(q, D2 - q),
    [q < D, D < D2, _PAID],
    {D: 160, D2: 167, q: 80},
)


def _is_neutral(replacement_rate: Expr) -> Boolean:
    """The early pension costs what the later one does, less the contributions lost.

    Both are prorated, and counted in full pensions; the salary is 1/TR of one.
    """
    rate = substitute(_by_duration, {q: 4 * years, TR: replacement_rate})
    early = (1 - 4 * years * rate) * DU / D * a(x)
    return Eq(early, (DU + 4 * years) / D * drift * deferred - tc / TR * salaries)


_WHOLE_YEARS = [years >= 1, x < omega, DU + 4 * years <= D]
_prorated = _is_neutral(TR * (DU + 4 * years) / D)
NEUTRAL = [
    Claim(
        "neutral_decote_by_duration.neutral_in_both_zones",
        "The collective formula is neutral in both zones if its replacement rate is that of the "
        "later pension, prorated. In zone 1, that is the full pension, as Vernière has it.",
        REPAIRED,
        _prorated,
        given=_WHOLE_YEARS,
        proof=[Algebra(_prorated, only=[each.formula for each in (DECOTE.factor, *DECOTE.rates)])],
    ),
    _refuted(
        "neutral_in_zone_2",
        "In zone 2, the collective formula is neutral with the replacement rate A·TP of the full "
        "pension. It prorates the contributions lost along with the later pension, so the décote "
        "comes out too low.",
        PRINTED,
        _is_neutral(TR),
        _WHOLE_YEARS,
        {D: 167, years: 5, DU: 120},
    ),
]
