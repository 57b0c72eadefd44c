"""Equations (1) and (2) of Vernière's section 1, and their rearranged forms.

Amounts are per unit of the full pension at the earlier of the two ages compared.
"""

from sympy import Eq, Expr

from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim
from viager.proofs.writing import identity
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute, survivors, total
from viager.spec.formulas.neutrality import (
    TR,
    decote_factor,
    surcote_factor,
    tc,
    w,
    years,
)
from viager.spec.inputs import T, g, n, r, x

PRINTED, REPAIRED = VERNIERE.at("section 1, a"), VERNIERE.extending("section 1, a")

_later = x + years
_FITS = [_later < omega]
_grown = (1 + w) ** years
_early, _late = decote_factor.generic, surcote_factor.generic


def _flow(start: Expr, payments: Expr, growth: Expr) -> Expr:
    """One of the printed sums."""
    return total(
        lambda j: survivors(T, start + j) / survivors(T, start) * ((1 + growth) / (1 + r)) ** j,
        1,
        payments,
    )


_from_now = _flow(x, omega - x, n)
_from_later = (
    survivors(T, _later) / survivors(T, x) / (1 + r) ** years * _flow(_later, omega - _later, n)
)
_in_between = _flow(x, years, n)
_unweighted = tc / TR * total(lambda j: (1 / (1 + r)) ** j, 1, years)


def _contributions(growth: Expr) -> Expr:
    return tc / TR * _flow(x, years, growth)


def _false(claim_id: str, statement: str, left: Expr, right: Expr) -> Claim:
    """An equation that fails at Vernière's own assumptions for the CNRACL."""
    illustration = {w: "0.016", g: "0.016", tc: "0.4475", TR: "0.75"}
    equation = Eq(left, right, evaluate=False)
    example = {key: value for key, value in illustration.items() if equation.has(key)}
    return Claim(
        f"{claim_id}.as_printed",
        statement,
        PRINTED,
        equation,
        _FITS,
        expected="refuted",
        example=example,
    )


def _at_constant_salary(factor: Expr) -> Expr:
    return substitute(factor, {g: 0})


EQUATIONS = [
    _false(
        "decote_factor.equation_1",
        "Equation (1), whose contributions do not grow, gives the décote factor of annex 2 and of "
        "the tables, where salaries grow.",
        _early * _from_now,
        _grown * _from_later - _contributions(0),
    ),
    identity(
        "decote_factor.equation_1",
        "Equation (1) holds once the contributions grow with the salary; so, as printed, it holds "
        "for a constant salary.",
        REPAIRED,
        _early * _from_now,
        _grown * _from_later - _contributions(g),
        given=_FITS,
    ),
    _false(
        "surcote_factor.equation_2",
        "Equation (2), which dates the full pension t + p, gives the surcote factor for a constant "
        "salary.",
        _grown**2 * _from_now + _contributions(0),
        _at_constant_salary(_late) * _grown * _from_later,
    ),
    identity(
        "surcote_factor.equation_2",
        "Equation (2) holds once the full pension is dated t - p, when it would have started, and "
        "the contributions grow with the salary.",
        REPAIRED,
        _from_now + _contributions(g),
        _late * _grown * _from_later,
        given=_FITS,
    ),
]


def _losses(factor: Expr, first_pension: Expr, contributions: Expr) -> tuple[Expr, Expr]:
    kept = _grown - (1 + n) ** years * factor
    return first_pension * _in_between + contributions, kept * _from_later


def _gains(factor: Expr, contributions: Expr) -> tuple[Expr, Expr]:
    return _in_between + contributions, (factor * _grown - (1 + n) ** years) * _from_later


_plain_early, _plain_late = map(_at_constant_salary, (_early, _late))
REARRANGED = [
    _false(
        "decote_factor.losses_dated",
        "The scheme's losses from an early start are as rearranged after equation (2), with the "
        "early pension dated t + p.",
        *_losses(_plain_early, _plain_early * _grown, _contributions(0)),
    ),
    _false(
        "decote_factor.losses_unweighted",
        "The same holds with the early pension dated t and, there being no bracket, contributions "
        "that are not weighted by survival.",
        *_losses(_plain_early, _plain_early, _unweighted),
    ),
    identity(
        "decote_factor.losses",
        "The pensions paid and the contributions lost before the normal age are worth the cut in "
        "all later pensions.",
        REPAIRED,
        *_losses(_early, _early, _contributions(g)),
        given=_FITS,
    ),
    _false(
        "surcote_factor.gains_unweighted",
        "The scheme's gains from a late start are as rearranged after equation (2) where, there "
        "being no bracket, contributions are not weighted by survival.",
        *_gains(_plain_late, _unweighted),
    ),
    identity(
        "surcote_factor.gains",
        "The pensions saved and the contributions gained by a late start are worth the increase in "
        "all later pensions.",
        REPAIRED,
        *_gains(_late, _contributions(g)),
        given=_FITS,
    ),
]
