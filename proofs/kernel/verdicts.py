"""From a claim to its verdict: its proof, its witness, and the lemmas that it rests on."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from sympy import S

from viager.proofs.kernel import search
from viager.proofs.kernel.claim import Claim, ProofError, Step, Use, Values, Verdict
from viager.proofs.kernel.exhaustion import Counterexample
from viager.proofs.kernel.prover import Obligation, Prover
from viager.spec.core.formula import Formula


@dataclass(frozen=True)
class Outcome:
    """What was found of one claim. It holds no sympy object, so it can cross processes."""

    id: str
    verdict: Verdict
    #: By variable name: values that meet the hypotheses, and if refuted break the conclusion.
    point: Mapping[str, Any] | None = None
    #: Why the claim is undecided.
    reason: str = ""
    lemmas: tuple[str, ...] = ()
    obligations: tuple[Obligation, ...] = ()


def contract(formula: Formula, statement: str = "", **more: Any) -> Claim:
    """The claim that a formula is defined on its whole domain, and optionally `holds` more.

    Whatever a contract ensures is known to the solver wherever the formula occurs.
    """
    return Claim(
        f"{formula.name}.defined",
        f"{formula.name} has a value on its whole domain{statement}.",
        formula.source,
        more.pop("holds", S.true),
        given=[each.condition for each in formula.requirements],
        defines=formula,
        **more,
    )


class Library:
    """Claims by id, with the lemmas that they use and a contract for each formula."""

    def __init__(self, claims: Iterable[Claim]) -> None:
        self.claims: dict[str, Claim] = {}
        self._contracts: dict[Formula, Claim] = {}
        for claim in claims:
            self._add(claim)

    def _add(self, claim: Claim) -> None:
        if self.claims.get(claim.id) is claim:
            return
        if self.claims.setdefault(claim.id, claim) is not claim:
            raise TypeError(f"two claims have the id {claim.id}")
        if claim.defines:
            self._contracts[claim.defines] = claim
        for lemma in _used(claim.proof):
            self._add(lemma)

    def contract(self, formula: Formula) -> Claim:
        if formula not in self._contracts:
            self._add(contract(formula))
        return self._contracts[formula]

    def attempt(self, claim_id: str) -> Outcome:
        """The outcome of one claim, taking its lemmas on trust: only `settle` gives verdicts."""
        claim = self.claims[claim_id]
        prover, failure = Prover(claim, self.contract), ""
        try:
            prover.prove()
        except Counterexample as found:
            return Outcome(claim_id, "refuted", _by_name(found.point))
        except ProofError as error:
            failure = str(error)
        if any(self.claims.get(name) is not lemma for name, lemma in prover.lemmas.items()):
            failure = "a lemma is not the claim that is on record under its id"
        witness = None
        for point, truth in search.judged_points(claim):
            witness = _by_name(point)
            if not truth:
                return Outcome(claim_id, "refuted", witness)
            if not failure:
                break
        if witness is None:
            failure = f"no values that meet the hypotheses were found in {search.TRIES} tries"
        if failure:
            return Outcome(claim_id, "undecided", reason=failure)
        lemmas, obligations = tuple(sorted(prover.lemmas)), tuple(prover.obligations)
        return Outcome(claim_id, "proved", witness, lemmas=lemmas, obligations=obligations)

    def settle(
        self,
        ids: Sequence[str],
        attempt_all: Callable[[list[str]], Iterable[Outcome]] | None = None,
    ) -> dict[str, Outcome]:
        """The verdict on each of `ids`, and on every lemma under them."""
        outcomes: dict[str, Outcome] = {}
        pending = list(ids)
        while pending:
            found = attempt_all(pending) if attempt_all else map(self.attempt, pending)
            outcomes |= {outcome.id: outcome for outcome in found}
            pending = sorted({i for each in outcomes.values() for i in each.lemmas} - set(outcomes))
        for claim_id in _lemmas_first(outcomes):
            outcome = outcomes[claim_id]
            if fallen := [i for i in outcome.lemmas if outcomes[i].verdict != "proved"]:
                outcomes[claim_id] = _undecided(outcome, f"its lemma {fallen[0]} is not proved")
        return outcomes


def _by_name(point: Values) -> dict[str, Any]:
    return {variable.name: value for variable, value in point.items()}


def _undecided(outcome: Outcome, reason: str) -> Outcome:
    return replace(outcome, verdict="undecided", point=None, reason=reason, lemmas=())


def _lemmas_first(outcomes: dict[str, Outcome]) -> list[str]:
    """An order in which lemmas precede their uses. Claims on a circle lose their proof."""
    while True:
        try:
            graph = {claim_id: outcome.lemmas for claim_id, outcome in outcomes.items()}
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            circle = error.args[1]
            for claim_id in circle:
                reason = f"its proof is circular: {' <- '.join(circle)}"
                outcomes[claim_id] = _undecided(outcomes[claim_id], reason)


def _used(proof: Sequence[Step]) -> Iterator[Claim]:
    for step in proof:
        if isinstance(step, Use):
            yield step.claim
        yield from _used(getattr(step, "using", ()))
