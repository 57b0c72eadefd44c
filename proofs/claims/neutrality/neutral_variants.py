"""Vernière's simpler factors and his steady-state method are cases of his general factors."""

from sympy import Eq, Equivalent, Expr, Implies, Le

from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Termwise, Unfold
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import identity, j, sum_in
from viager.spec.core.sources import VERNIERE
from viager.spec.formulas import neutral_variants as variants
from viager.spec.formulas.annuities import annuity_immediate, deferral_ratio
from viager.spec.formulas.neutral_variants import career_salaries_value, entry
from viager.spec.formulas.neutrality import TR, decote_factor, surcote_factor, tc, w, years
from viager.spec.formulas.survival import pure_endowment
from viager.spec.inputs import T, g, n, r, x

_STEADY = VERNIERE.extending("annex 2, part 1")
_EARLY, _LATE = x < omega, x + years < omega

CASES = [
    identity(
        f"{variant.name}.is_a_case",
        f"{variant.name} is {general.name} without contributions, {wording}.",
        variant.source,
        variant.generic,
        general(T, x, years, r, growth, n),
        given=[each.condition for each in variant.requirements],
    )
    for variant, general, growth, wording in [
        (variants.decote_factor_flat, decote_factor, 0, "and without growth of the salary"),
        (variants.surcote_factor_flat, surcote_factor, 0, "and without growth of the salary"),
        (variants.decote_factor_reference_salary, decote_factor, w, "at any growth"),
        (variants.surcote_factor_reference_salary, surcote_factor, w, "at any growth"),
    ]
]

_indexed = variants.decote_factor_reference_salary(T, x, years, r, n, n)
FLAT_AND_INDEXED = [
    Claim(
        "decote_factor_flat.indexed_before_it_starts.as_printed",
        'If "flat, apart from indexation" means that the full pension is indexed while it is '
        "awaited, the printed factor is still the neutral one.",
        variants.decote_factor_flat.source,
        Eq(variants.decote_factor_flat.generic, _indexed),
        given=[_LATE, years >= 1],
        expected="refuted",
    ),
    identity(
        "decote_factor_flat.indexed_before_it_starts",
        "A flat pension that is indexed while it is awaited has the factor p|a/a, uncorrected.",
        VERNIERE.extending("annex 2, a-1, 1"),
        _indexed,
        deferral_ratio(T, x, r, years, n),
        given=[_EARLY],
    ),
]

CONTRACTS = [
    contract(
        career_salaries_value,
        ", which is positive",
        holds=career_salaries_value.generic > 0,
        proof=[Termwise(Le(0, sum_in(career_salaries_value.generic), evaluate=False), j, (), 1)],
    ),
    contract(
        variants.steady_state_contribution_rate,
        ", which is positive if the pension starts before the last age",
        holds=Implies(_EARLY, variants.steady_state_contribution_rate.generic > 0),
    ),
]


def _balancing(age: Expr) -> Expr:
    return variants.steady_state_contribution_rate(T, entry, age, r, n, g, TR)


def _pensions(age: Expr) -> Expr:
    """At entry, per unit of salary then: the value of a full pension taken at `age`."""
    reached = pure_endowment(T, entry, age - entry, r, g)
    return TR * reached * annuity_immediate(T, age, r, indexation=n)


def _salaries(age: Expr) -> Expr:
    return career_salaries_value(T, entry, age, r, g)


_CAREER = [entry < x, _LATE]
_early, _late = variants.decote_factor_steady_state, variants.surcote_factor_steady_state

STEADY_STATE = [
    identity(
        "decote_factor_steady_state.is_a_case",
        "The steady-state décote factor is the collective one, at the balancing contribution rate.",
        _STEADY,
        _early.generic,
        decote_factor(T, x, years, r, g, n, g, _balancing(x + years), TR),
        given=[*_CAREER, _balancing(x + years) <= 1],
    ),
    identity(
        "surcote_factor_steady_state.is_a_case",
        "The steady-state surcote factor is the collective one, at the balancing contribution "
        "rate.",
        _STEADY,
        _late.generic,
        surcote_factor(T, x, years, r, g, n, g, _balancing(x), TR),
        given=[*_CAREER, _balancing(x) <= 1],
    ),
    identity(
        "decote_factor_steady_state.neutral_in_level",
        "Under the steady-state décote, those who leave early also pay for their own pensions.",
        _STEADY,
        _early.generic * _pensions(x),
        _balancing(x + years) * _salaries(x),
        given=_CAREER,
    ),
    identity(
        "surcote_factor_steady_state.neutral_in_level",
        "Under the steady-state surcote, those who leave late also pay for their own pensions.",
        _STEADY,
        _late.generic * _pensions(x + years),
        _balancing(x) * _salaries(x + years),
        given=_CAREER,
    ),
    identity(
        "decote_factor.keeps_the_lifetime_balance",
        "Neutrality at the margin says nothing of neutrality in level: whatever a cohort gains or "
        "loses over its life at the normal age, it gains or loses the same by leaving early.",
        VERNIERE.at("section 1, a"),
        decote_factor(T, x, years, r, g, n, g, tc, TR) * _pensions(x) - tc * _salaries(x),
        _pensions(x + years) - tc * _salaries(x + years),
        given=_CAREER,
    ),
    Claim(
        "steady_state_contribution_rate.is_the_only_balance",
        "A cohort pays exactly for its own pensions at the steady-state rate, and at no other.",
        _STEADY,
        Equivalent(Eq(tc * _salaries(x), _pensions(x)), Eq(tc, _balancing(x))),
        given=[entry < x],
        proof=[Unfold([variants.steady_state_contribution_rate])],
    ),
]
