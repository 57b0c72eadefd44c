"""Equations of Vernière's annexes 1 and 2 that have a slip in the copy that viager read.

That copy is machine-read, so a slip may be the scan's and not the author's. Each equation is
refuted as it stands there, and proved once mended. His final formulas are not affected.
"""

from collections.abc import Sequence

from sympy import Eq, Expr
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.annuities.deferment import endowment
from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.claims.neutrality.rate_comparisons import (
    CNRACL,
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    SURCOTE,
    deferred,
    drift,
    later_pension_is_paid,
    salaries,
)
from viager.proofs.kernel.claim import Claim, Values
from viager.proofs.writing import identity
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import first_age, substitute, total
from viager.spec.formulas.annuities import annuity_due, annuity_immediate, instalment_term
from viager.spec.formulas.neutrality import TR, q, tc, w, years
from viager.spec.formulas.survival import pure_endowment, survival_probability
from viager.spec.inputs import T, g, k, n, p, r, x

_APART = [years >= 1, later_pension_is_paid(years)]


def _slip(
    claim_id: str,
    section: str,
    printed: tuple[str, Expr, Expr],
    mended: tuple[str, Expr, Expr],
    given: Sequence[Boolean] = tuple(_APART),
    at: Values | None = None,
) -> list[Claim]:
    statement, left, right = printed
    return [
        Claim(
            f"{claim_id}.as_printed",
            f"{statement} The slip may be that of the machine-read copy.",
            VERNIERE.at(section),
            Eq(left, right),
            given,
            expected="refuted",
            example={**CNRACL, **(at or {})},
        ),
        identity(claim_id, mended[0], VERNIERE.extending(section), *mended[1:], given=given),
    ]


_brought_back = (a(x + p) + instalment_term(k)) * endowment(p)
IN_ANNEX_1 = _slip(
    "annuity_immediate.deferred_instalments",
    "annex 1, part 1",
    (
        "The last formula on annuities in arrears gives p|ä, the annuity in advance.",
        annuity_due.generic,
        _brought_back,
    ),
    (
        "Deferred and in instalments, the annuity in arrears is a + (k-1)/2k at its starting age, "
        "brought back to today.",
        annuity_immediate.generic,
        _brought_back,
    ),
    given=[x + p <= omega],
    at={k: 12, p: 5},
)


def _discounted_once(age: Expr) -> Expr:
    return total(lambda j: survival_probability(T, age, j) * (1 + n) ** j / (1 + r), 1, omega - age)


#: A flat pension, at each age.
_flat_decote, _flat_surcote = (
    substitute(INDIVIDUAL.of(kind.factor), {w: 0}) for kind in (DECOTE, SURCOTE)
)
_waiting = pure_endowment(T, x, years, r)
_ONCE = "balances sums whose terms are (1+n)^j/(1+r), discounted by one year only."
_EACH_YEAR = "balances the two pensions, each payment discounted to its own date."
FLAT_PENSION = [
    *_slip(
        "decote_factor.flat_balance",
        "annex 2, a-1, 1",
        (
            f"The décote on a flat pension {_ONCE}",
            _flat_decote * _discounted_once(x),
            _waiting * _discounted_once(x + years),
        ),
        (
            f"The décote on a flat pension {_EACH_YEAR}",
            _flat_decote * a(x),
            _waiting * a(x + years),
        ),
    ),
    *_slip(
        "surcote_factor.flat_balance",
        "annex 2, a-1, 1",
        (
            f"The surcote on a flat pension {_ONCE}",
            _discounted_once(x),
            _flat_surcote * _waiting * _discounted_once(x + years),
        ),
        (
            f"The surcote on a flat pension {_EACH_YEAR}",
            a(x),
            _flat_surcote * _waiting * a(x + years),
        ),
    ),
]

# In full pensions of the year t - p, when the normal age is reached.
_growth = (1 + w) ** years
_gained = tc / TR * salaries
_late = SURCOTE.factor * _growth * _waiting * a(x + years)
DATES = [
    claim
    for method, section in ((INDIVIDUAL, "annex 2, a-1, 2"), (COLLECTIVE, "annex 2, a-2"))
    for claim in _slip(
        f"surcote_factor.dated_balance{method.suffix}",
        section,
        (
            f"The surcote ({method.name} method) is balanced against the full pension of the year "
            "t + p, which is p years after the late departure.",
            method.of(_growth**2 * a(x) + _gained),
            method.of(_late),
        ),
        (
            f"The surcote ({method.name} method) is balanced against the full pension of the year "
            "t - p, when the normal age was reached.",
            method.of(a(x) + _gained),
            method.of(_late),
        ),
    )
]

_yearly_surcote = 4 * substitute(SURCOTE.rates[0], {q: 4 * years})
_spread = (a(x) + _gained) / drift
BRACKET = _slip(
    "neutral_surcote.yearly_rate",
    "annex 2, b-3",
    (
        "In the yearly surcote, 1 is taken off before dividing by the deferred annuity. The "
        "summary table that follows has the bracket in its place.",
        _yearly_surcote,
        (_spread - 1) / deferred / years,
    ),
    (
        "In the yearly surcote, 1 is taken off after dividing by the deferred annuity.",
        _yearly_surcote,
        (_spread / deferred - 1) / years,
    ),
)

_starred = annuity_immediate(T, x, r, 0, 1, g)
_STARRED = tc / TR * (_starred - annuity_immediate(T, x, r, years, 1, g))
STARS = _slip(
    "decote_factor.starred_annuities",
    "annex 2, summary tables and b-3",
    (
        "The contributions lost are valued by one starred annuity, written a*(D-p)|a*(D): the "
        "annuity at D - p, deferred to D.",
        DECOTE.factor,
        (drift * deferred - tc / TR * annuity_immediate(T, x - years, r, years, 1, g)) / a(x),
    ),
    (
        "The contributions lost are valued by a difference of starred annuities, a* less p|a*.",
        DECOTE.factor,
        (drift * deferred - _STARRED) / a(x),
    ),
    given=[*_APART, x - years >= first_age(T)],
)
