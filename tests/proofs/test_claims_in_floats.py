"""Every claim is also a property test of the compiled functions, generated from the claim."""

from dataclasses import replace

import pytest
from hypothesis import Phase, assume, given, settings
from sympy import Eq, Rational

from support.in_floats import InFloats
from support.strategies import points
from viager.numeric.evaluate import Evaluator
from viager.proofs.kernel.search import judged_points
from viager.proofs.library import library

CLAIMS = library().claims
PROVED = [name for name, claim in CLAIMS.items() if claim.expected == "proved"]
REFUTED = [name for name, claim in CLAIMS.items() if claim.expected == "refuted"]


def check_in_floats(claim, examples):
    checked = []

    @settings(max_examples=examples, phases=[Phase.generate])
    @given(points(claim.variables, claim.tables))
    def holds(point):
        exactly, in_floats = Evaluator(bits=256), InFloats()
        assume(all(exactly.value(hypothesis, point) for hypothesis in claim.given))
        if claim.defines:
            in_floats.value(claim.defines.generic, point)
        assert in_floats.may_hold(claim.holds, point)
        checked.append(point)

    holds()
    assert len(checked) >= (3 if claim.variables else 1)


@pytest.mark.parametrize("name", PROVED)
def test_a_proved_claim_holds_in_floats(name):
    check_in_floats(CLAIMS[name], examples=3)


@pytest.mark.slow
@pytest.mark.parametrize("name", PROVED)
def test_a_proved_claim_holds_in_floats_at_length(name):
    check_in_floats(CLAIMS[name], examples=30)


@pytest.mark.parametrize("name", REFUTED)
def test_a_counterexample_shows_in_floats_too(name):
    claim = CLAIMS[name]
    point = next(point for point, truth in judged_points(claim) if not truth)
    assert InFloats().may_hold(claim.holds, point, wanted=False)


@pytest.mark.parametrize(
    "name", ["deferral_ratio.falls_with_rate", "neutral_surcote.rises_with_age"]
)
def test_the_property_test_catches_a_reversed_claim(name):
    with pytest.raises(AssertionError):
        check_in_floats(replace(CLAIMS[name], holds=~CLAIMS[name].holds), examples=10)


def test_the_property_test_catches_an_identity_that_is_slightly_off():
    claim = CLAIMS["annuity_due.commutation"]
    off = Eq(claim.holds.lhs, claim.holds.rhs * Rational("1.000000001"))
    with pytest.raises(AssertionError):
        check_in_floats(replace(claim, holds=off), examples=10)
