"""A proof by trying every case."""

from fractions import Fraction

import pytest
from sympy import Ne, Rational

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.kernel.claim import Claim, Exhaust
from viager.proofs.kernel.verdicts import Library
from viager.spec.core.variables import Variable
from viager.spec.formulas.survival import discount_factor, survival_probability
from viager.spec.inputs import T, between, n, r, x

count = Variable("count", between("c", "a count", 0, 500, 1))
TPRV = {T: builtin_table("tprv93")}


def outcome(holds, given=(), proof=None, **more):
    proof = proof or [Exhaust()]
    return Library([Claim("test", "", "", holds, given, proof, **more)]).settle(["test"])["test"]


def test_every_case_is_tried():
    assert outcome(count**2 >= count).verdict == "proved"
    found = outcome((count - 377) ** 2 > 0)
    assert (found.verdict, found.point) == ("refuted", {"count": 377})


def test_an_undefined_conclusion_refutes():
    assert outcome(1 / (count - 377) < 2).point == {"count": 377}


def test_ages_range_over_the_named_table():
    assert outcome(survival_probability(T, x) > 0, tables=TPRV).point["age"] == 113


@pytest.mark.parametrize(
    ("holds", "given"),
    [
        (r**2 + n**2 + 1 > r, []),
        (Ne(r**2, 2), []),
        (survival_probability(T, x) <= 1, []),
        (count >= 1, [count > 600]),
        (count < 600, [1 / (count - 377) < 2]),
        ((count + 2) ** Rational(1, 2) > 1, []),
    ],
    ids=[
        "two reals",
        "false only at a root",
        "any table",
        "no case",
        "an undefined hypothesis",
        "an irrational value",
    ],
)
def test_what_cannot_be_exhausted_stays_undecided(holds, given):
    assert outcome(holds, given).verdict == "undecided"


def test_a_claim_on_one_table_is_no_lemma_for_all():
    holds = survival_probability(T, x) < 1
    lemma = Claim("lemma", "", "", holds, proof=[Exhaust()], tables=TPRV)
    assert Library([lemma]).settle(["lemma"])["lemma"].verdict == "proved"
    assert outcome(holds, proof=[lemma.at()]).verdict != "proved"


def test_one_real_is_tried_on_each_interval_and_at_each_root():
    assert outcome(r**2 + 1 > r).verdict == "proved"
    assert outcome(r**4 >= 4, [r**2 >= 2], example={r: 2}).verdict == "proved"
    assert outcome((3 * r - 1) ** 2 > 0).point == {"rate": Fraction(1, 3)}
    assert outcome((r - 7) * (r - Rational("7.000001")) >= 0).verdict == "refuted"


def test_a_real_must_leave_the_terms_defined_between_the_cases():
    outside = discount_factor(0, 100 * r**2 - 60 * r + Rational(79, 10)) > -5
    assert outcome(outside).verdict != "proved"
    assert outcome(1 / (1 + 1 / (r**2 - 2) ** 2) < 2).verdict != "proved"
