"""Every claim that viager has on record, and running them on all cores."""

from collections.abc import Iterator
from functools import cache

from viager.numeric.workers import on_all_cores
from viager.proofs import claims as topics
from viager.proofs.kernel.claim import Claim
from viager.proofs.kernel.verdicts import Library, Outcome
from viager.spec.catalogue import formulas
from viager.spec.core.discovery import defined_in


@cache
def library() -> Library:
    found = Library(defined_in(topics, Claim))
    for formula in formulas().values():
        found.contract(formula)
    return found


def attempt_all(ids: list[str]) -> Iterator[Outcome]:
    """Attempt claims of the library, in worker processes if there are more than a few."""
    library()  # before the fork, so that each worker inherits it
    return on_all_cores(_attempt, ids)


def _attempt(claim_id: str) -> Outcome:
    return library().attempt(claim_id)


@cache
def settled(claim_id: str) -> bool:
    """Whether a claim is proved in this run, with every lemma under it."""
    return (
        library().settle([claim_id], lambda ids: map(_attempt_once, ids))[claim_id].verdict
        == "proved"
    )


_attempt_once = cache(_attempt)
