"""The prover must not prove what is false, or what is not shown."""

from dataclasses import replace

import pytest
from sympy import And, Eq, Implies, Le, Piecewise, S, Symbol, floor, log, pi

from viager.proofs.claims.annuities import monotone_annuities, sums
from viager.proofs.claims.annuities.hypotheses import mortality_lowest_at
from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.claims.contracts import CONTRACTS
from viager.proofs.kernel.algebra import numerator_of, vanishes
from viager.proofs.kernel.claim import (
    Algebra,
    Claim,
    Earlier,
    Generalise,
    Have,
    Pick,
    ProofError,
    Termwise,
    Unfold,
)
from viager.proofs.kernel.exhaustion import Counterexample
from viager.proofs.kernel.prover import Prover
from viager.proofs.kernel.verdicts import Library, contract
from viager.proofs.library import library
from viager.proofs.writing import identity, j, sum_in
from viager.spec.core.formula import formula
from viager.spec.core.terms import every, survivors, total
from viager.spec.core.variables import Domain, Variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.survival import discount_factor, survival_probability
from viager.spec.inputs import Rate, T, k, m, n, p, r, x


def claim(holds, given=(), proof=(), name="test", **more):
    return Claim(name, "A test.", "none", holds, given, proof, **more)


def outcome(*claims):
    return Library([*claims, *CONTRACTS]).settle([claims[0].id])[claims[0].id]


def prove(candidate):
    """The prover alone, without the search for a counterexample that backs it up."""
    Prover(candidate, library().contract).prove()


PROVED = [each for each in library().claims.values() if each.expected == "proved"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "proved", [each for each in PROVED if each.holds is not S.true], ids=lambda each: each.id
)
def test_no_proof_also_proves_the_opposite(proved):
    # Were the facts of a proof contradictory, they would prove anything.
    with pytest.raises((ProofError, Counterexample)):
        prove(replace(proved, holds=~proved.holds))


_ones = total(lambda i: 1 / m, 1, m)
_safe = every(lambda z: survival_probability(T, z) > S.Half, x, omega)
BAD = {
    "a wrong identity": identity("t", "", "", a(x), a(x + 1), [x < omega]),
    "a recurrence off by one": identity(
        "t",
        "",
        "",
        a(x),
        discount_factor(r, n) * survival_probability(T, x) * a(x + 1),
        [x < omega],
    ),
    "an age beyond the table": replace(sums.recurrence, given=[]),
    "a possible zero denominator": claim(a(x) / (a(x) + p) <= 1),
    "a denominator that algebra would cancel": identity("t", "", "", (m**2 + m) / m, m + 1),
    "a denominator hidden in an empty sum": identity("t", "", "", _ones, 1),
    "a power of a base that may be negative": claim(r**m > 0),
    "a sum that runs backward": identity("t", "", "", total(lambda i: S.One, 1, m - 5), m - 5),
    "an age before the table": claim(survivors(T, x - 1) > 0),
    "a fractional age": claim(survivors(T, x + S.Half) >= 0),
    "a case that is missing": claim(Piecewise((1, m > 0)) > m - m**2),
    "a wrong base case": claim(m >= 1, proof=[Earlier({m: m - 1})], induction=m),
    "an induction that does not descend": claim(m <= 0, proof=[Earlier({})], induction=m),
    "an induction that ascends": claim(m <= 0, proof=[Earlier({m: m + 1})], induction=m),
    "an induction on a real": claim(r <= 0, proof=[Earlier({r: r / 2})], induction=r),
    "an induction hypothesis without an induction": claim(m <= 0, proof=[Earlier({m: m - 1})]),
    "a lemma outside its hypotheses": claim(
        a(x + 1) <= a(x),
        [x < omega],
        [monotone_annuities.falls_with_age.at({p: 0, k: 1})],
    ),
    "a lemma at a fraction": claim(
        Eq(a(x), 0), [x < omega], [sums.ends_at_last_age.at({p: omega - x + S.Half})]
    ),
    "a step that is not shown": claim(a(x) > 1, proof=[Have(a(x) > 1)]),
    "a false rewriting": identity("t", "", "", a(x), 0, rewrite={survivors(T, x + 1): 0}),
    "terms compared outside their range": claim(
        Eq(a(x), 0),
        proof=[Termwise(Le(sum_in(a(x)), 0, evaluate=False), j), Unfold([annuity_immediate])],
    ),
    "strictness at a term that is not there": claim(
        a(x) > 0,
        proof=[
            Termwise(Le(0, sum_in(a(x)), evaluate=False), j, strict_at=0),
            Unfold([annuity_immediate]),
        ],
    ),
    "a generalisation from one value": claim(
        _safe, [survival_probability(T, x) > S.Half], [Generalise(_safe, x)]
    ),
    "an index that is only positive": claim(
        every(lambda z: z > 0, -1, m),
        proof=[Generalise(every(lambda z: z > 0, -1, m), Symbol("z", integer=True, positive=True))],
    ),
    "a hypothesis used outside its range": claim(
        survival_probability(T, x) <= survival_probability(T, x + 1),
        [x < omega, mortality_lowest_at(x + 1)],
        [Pick(mortality_lowest_at(x + 1), x)],
    ),
    "a conclusion that sympy has erased": claim(Eq(m / m, 1)),
}


@pytest.mark.parametrize("fault", BAD)
def test_the_prover_rejects(fault):
    with pytest.raises(ProofError):
        prove(BAD[fault])


def test_the_same_steps_succeed_where_they_are_sound():
    sound = claim(
        And(m >= 0, Implies(m > 0, Eq(_ones, 1))), proof=[Algebra(Implies(m > 0, Eq(_ones, 1)))]
    )
    assert outcome(sound).verdict == "proved"


def test_a_lemma_is_not_applied_to_an_undefined_value():
    lemma = claim(Eq(r * n, 0), [Eq(n, 0)], name="lemma")
    with pytest.raises(ProofError):
        prove(claim(m > 0, proof=[lemma.at({r: 1 / m, n: m})]))


def test_contradictory_hypotheses_prove_nothing():
    found = outcome(claim(a(x) < 0, [r > 1, r < 0]))
    assert found.verdict == "undecided"
    assert "meet the hypotheses" in found.reason


def test_sampling_never_proves():
    assert outcome(replace(monotone_annuities.falls_with_rate, proof=[])).verdict == "undecided"


def test_a_false_claim_is_refuted_with_exact_values():
    found = outcome(claim(discount_factor(r) < 1))
    assert found.verdict == "refuted"
    assert -1 < found.point["rate"] <= 0


def test_a_claim_falls_with_its_lemma():
    lemma = replace(monotone_annuities.endowment_and_rate, id="unproved", proof=[])
    found = outcome(claim(lemma.holds, lemma.given, [lemma.at()]))
    assert (found.verdict, found.reason) == ("undecided", "its lemma unproved is not proved")


@formula(notation="u", french="essai", source="none")
def square(rate: Rate):
    """A formula whose contract is made to rest on itself."""
    return rate**2


@formula(notation="u", french="essai", source="none")
def inverse(rate: Rate):
    """A formula that is undefined at rate 0."""
    return 1 / rate


def test_a_circular_lemma_is_rejected():
    lemma = claim(square(r) >= 0, name="lemma")
    found = outcome(lemma, contract(square, holds=square(r) >= 0, proof=[lemma.at()]))
    assert found.verdict == "undecided"
    assert "circular" in found.reason


def test_a_claim_needs_its_formulas_to_be_defined():
    assert outcome(contract(inverse)).verdict == "refuted"
    found = outcome(claim(inverse(r) > 0, [r > 0], [Unfold([inverse])]))
    assert found.reason == "its lemma inverse.defined is not proved"


def test_a_formula_named_like_a_special_function_is_not_valued_as_one():
    @formula(notation="u", french="essai", source="none")
    def gamma(rate: Rate):
        """Not Euler's, which is 24 at 5."""
        return -rate

    assert outcome(claim(And(gamma(5) > 1, m >= 0))).verdict == "refuted"


def test_variables_with_other_bounds_are_other_variables():
    positive = Variable(m.name, replace(m.domain, at_least=1))
    assert positive != m
    lemma = claim(positive > 0, name="lemma")
    with pytest.raises(ProofError):
        prove(claim(m > 0, proof=[lemma.at()]))
    with pytest.raises(TypeError, match="share a name"):
        prove(claim(And(m > 0, positive > 0)))


def test_the_bounds_of_a_bound_are_variables_too():
    later = Variable("later", Domain("integer", "y", "a later age", at_least=x))
    assert claim(later >= 0).variables == [T, x, later]


def test_the_induction_hypothesis_is_not_generalised():
    # Were z an index, "it holds at z - 1" would be assumed of every z, and so of z + 1.
    z = Variable("z", Domain("integer", "z", "any whole number"))
    everywhere = every(lambda i: i <= 1, 1, m)
    steps = [Generalise(everywhere, z, [Earlier({z: z - 1, m: z})]), Pick(everywhere, m)]
    false = claim(And(z <= 0, m <= z + 100) | (m <= 1) | (z < 0), proof=steps, induction=z)
    with pytest.raises(ProofError, match="already in use"):
        prove(false)


def test_two_lemmas_cannot_share_an_id():
    false, true = claim(m > 0, name="lemma"), claim(m + 1 > 0, name="lemma")
    with pytest.raises(ProofError, match="two lemmas"):
        prove(claim(m > 0, proof=[false.at(), true.at()]))


def test_a_lemma_must_be_the_claim_on_record():
    false = claim(m < 1000, name="lemma")
    found = Library([claim(m + 1 < 1001, proof=[false.at()])])
    found.claims["lemma"] = claim(m + 1 > 0, name="lemma")
    assert found.settle(["test"])["test"].verdict == "undecided"


@pytest.mark.parametrize("term", [log(r), r + 0.1, pi * r, discount_factor(T), survivors(r, x)])
def test_what_has_no_meaning_is_refused(term):
    with pytest.raises(ProofError):
        prove(identity("t", "", "", term * (m + 1), term * m + term))


def test_a_sum_in_the_end_of_a_sum_is_not_captured():
    end = floor(total(lambda i: i**2, 0, m))
    left, right = (total(lambda i: i**3, 0, end + extra) for extra in (1, 0))
    assert vanishes(numerator_of(left - right - (end + 1) ** 3, {}))
    assert not vanishes(numerator_of(left - right - end**3, {}))
