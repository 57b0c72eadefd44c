"""Where two sources speak of the same thing: whether their formulas agree, and how they differ."""

from sympy import And, Eq, Equivalent, Expr, Implies

from viager.proofs.claims.annuities.sums import omega
from viager.proofs.claims.notes.belgian import REACHED, a, lump, rho
from viager.proofs.kernel.claim import Claim, Unfold
from viager.proofs.writing import identity
from viager.spec.core.sources import BELGIAN_NOTE, COR_NOTE, VERNIERE
from viager.spec.core.terms import first_age, substitute
from viager.spec.formulas import annuity_schemes as cor
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.belgian import (
    belgian_notional_pension,
    contribution,
    notional,
    salary,
    span,
)
from viager.spec.formulas.buyback import D, c
from viager.spec.formulas.conversion_abroad import conversion_coefficient_verniere
from viager.spec.formulas.neutral_variants import (
    career_salaries_value,
    entry,
    steady_state_contribution_rate,
)
from viager.spec.formulas.neutrality import DU, TR, decote_factor, surcote_factor, years
from viager.spec.formulas.survival import pure_endowment
from viager.spec.formulas.zones import (
    A,
    missing_quarters_verniere,
    pension_share_verniere,
    pivot,
    s,
)
from viager.spec.inputs import T, g, r, x


def _beside_verniere(source: str, section: str) -> str:
    return f"{source}, and {VERNIERE.extending(section)}"


def _verniere(age: Expr) -> Expr:
    """His individual factor, with pensions and the reference salary both growing at g."""
    return decote_factor(T, age, years, r, g, g)


_ANNUITY = _beside_verniere(BELGIAN_NOTE.at("(5.13)"), "annex 2, a-1")
_PAID = x + years < omega
_timing = identity(
    "belgian_annuity_correction.link_to_verniere_timing",
    "At the same age, the two factors differ only by the timing of payments: in advance in the "
    "Belgian note, in arrears for Vernière.",
    _ANNUITY,
    rho * (1 + 1 / a(x)),
    _verniere(x) * (1 + 1 / a(x + years)),
    given=[_PAID],
)

BELGIUM = [
    Claim(
        "belgian_annuity_correction.link_to_verniere_same_age",
        "The Belgian correction is Vernière's individual décote factor at the same age.",
        _ANNUITY,
        Eq(rho, _verniere(x)),
        given=[_PAID],
        expected="refuted",
        example={x: 63, years: 2, r: "0.02", g: "0.015"},
    ),
    identity(
        "belgian_annuity_correction.link_to_verniere",
        "The Belgian correction is Vernière's individual décote factor for someone a year younger, "
        "with w = n = g.",
        _ANNUITY,
        rho,
        _verniere(x - 1),
        given=[*REACHED, first_age(T) < x],
    ),
    identity(
        "belgian_annuity_correction.link_to_the_surcote",
        "It is also the inverse of his individual surcote factor for someone a year younger.",
        _ANNUITY,
        rho * surcote_factor(T, x - 1, years, r, g, g),
        1,
        given=[*REACHED, first_age(T) < x],
    ),
    Claim(
        "belgian_annuity_correction.link_to_verniere_order",
        "At the same age, the Belgian note pays more than Vernière exactly when the annuity is "
        "lower at the normal age.",
        _ANNUITY,
        Equivalent(rho > _verniere(x), a(x + years) < a(x)),
        given=[_PAID],
        proof=[_timing.at()],
    ),
    identity(
        "belgian_lump_sum_correction.link_to_verniere",
        "The correction of a lump sum is Vernière's ratio D(x + p)/D(x), the pure endowment.",
        _beside_verniere(BELGIAN_NOTE.at("(4.6)"), "annex 1, part 1"),
        lump,
        pure_endowment(T, x, years, r, g),
    ),
    identity(
        "belgian_notional_pension.link_to_verniere",
        "The notional pension is the capital times CC/(1 + CC), where CC is Vernière's conversion "
        "coefficient, which is for payments in arrears.",
        _beside_verniere(BELGIAN_NOTE.at("(5.17)"), "section 2, e"),
        substitute(belgian_notional_pension.generic, {notional: g})
        * (1 + conversion_coefficient_verniere.generic),
        (span + 1) * contribution * salary * conversion_coefficient_verniere.generic,
        given=[x < omega],
    ),
]

_FORMULA = _beside_verniere(COR_NOTE.at("part 2"), "annex 2, b-1")
_READ = [
    Unfold([cor.liquidation_rate_cor, cor.prorated_pension_cor]),
    Unfold([pension_share_verniere, missing_quarters_verniere]),
]
_his = cor.full * pension_share_verniere.generic


def _cor_rate(extra: Expr) -> Expr:
    return cor.liquidation_rate_cor(cor.full, A, DU, D, extra, c, s, pivot)


_LONG = [DU > D, DU <= D + 20]
COR = [
    Claim(
        "liquidation_rate_cor.link_to_verniere_decote",
        "For a short career, within five years of the pivot age, the COR's rate times its "
        "proration is Vernière's pension.",
        _FORMULA,
        Eq(_cor_rate(0) * DU / D, _his),
        given=[DU <= D, pivot - 5 <= A],
        proof=_READ,
    ),
    Claim(
        "liquidation_rate_cor.link_to_verniere_surcote.as_printed",
        "With a surcote too, the COR's rate times its proration, D/Dmax, is Vernière's pension.",
        _FORMULA,
        Eq(_cor_rate(DU - D) * DU / D, _his),
        given=_LONG,
        expected="refuted",
        example={DU: 165, D: 161, A: 62},
    ),
    Claim(
        "liquidation_rate_cor.link_to_verniere_surcote",
        "With a surcote of 20 quarters at most, they agree once the proration is capped at 1.",
        _FORMULA,
        Implies(And(*_LONG), Eq(_cor_rate(DU - D), _his)),
        proof=_READ,
    ),
    identity(
        "pay_as_you_go_rate_cor.link_to_the_steady_state",
        "Where pensions follow salaries and are discounted at their growth, Vernière's "
        "steady-state rate is the COR's pay-as-you-go rate in the table's stationary population.",
        _beside_verniere(COR_NOTE.at("part 5"), "annex 2, part 1"),
        steady_state_contribution_rate(T, entry, x, g, g, g, TR),
        cor.pay_as_you_go_rate_cor(
            TR, 1, annuity_immediate(T, entry, 0, x - entry), career_salaries_value(T, entry, x, 0)
        ),
        given=[entry < x, x < omega],
    ),
]
