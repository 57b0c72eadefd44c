"""Proofs to try on a claim that comes without one, the cheapest first."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Eq, Sum

from viager.proofs.kernel.claim import Algebra, Claim, Earlier, Step, Unfold
from viager.proofs.rules.lemmas import calls_of, expanding, relating
from viager.spec.core.formula import Call
from viager.spec.core.terms import last_age, substitute
from viager.spec.core.variables import Variable
from viager.spec.inputs import T


def attempts(claim: Claim) -> Iterator[tuple[str, list[Claim]]]:
    """What each attempt is, and the claims that it must prove: the last is `claim`, proved."""
    yield "the solver", [claim]
    calls = calls_of([claim.holds, *claim.given])
    if calls:
        yield "the definitions", [replace(claim, proof=[_definitions(calls)])]
        yield "the lemmas on its terms", [replace(claim, proof=relating(calls))]
        if isinstance(claim.holds, Eq):
            yield "algebra on the sums", [replace(claim, proof=[Algebra(claim.holds)])]
        yield "the recurrences", [replace(claim, proof=_recurrences(calls))]
        yield "the lemmas under the definitions", [replace(claim, proof=_opened(calls))]
    for variable in (each for each in claim.variables if each.is_integer):
        yield from _inductions(claim, variable, calls)


def _definitions(calls: list[Call]) -> Unfold:
    """Those that are not sums, of which the solver could make nothing."""
    found = list(dict.fromkeys(call.formula for call in calls))
    for formula in found:
        inner = () if formula.expr.has(Sum) else formula.expr.atoms(Call)
        found += sorted({call.formula for call in inner} - set(found), key=lambda each: each.name)
    return Unfold([each for each in found if not each.expr.has(Sum)])


def _recurrences(calls: list[Call]) -> list[Step]:
    steps = expanding(calls)
    return [*steps, *relating(calls_of(calls, steps)), _definitions(calls_of(calls, steps))]


def _opened(calls: list[Call]) -> list[Step]:
    inner = calls_of([*calls, *(each.unfold() for each in calls if not each.formula.expr.has(Sum))])
    return [
        Unfold([each.formula for each in calls if not each.formula.expr.has(Sum)]),
        *relating(inner),
    ]


def _inductions(
    claim: Claim, variable: Variable, calls: list[Call]
) -> Iterator[tuple[str, list[Claim]]]:
    ages = [
        call.bindings[call.formula.inputs["age"].variable]
        for call in calls
        if "age" in call.formula.inputs
    ]
    low = variable.domain.at_least
    if T in claim.variables and any(age.has(variable) for age in ages):
        # Backward from the last age, which takes the claim at ages beyond the variable's own.
        free = Variable(variable.name, replace(variable.domain, at_least=None, at_most=None))
        wider = replace(
            claim,
            id=f"{claim.id}.at_any_age",
            holds=substitute(claim.holds, {variable: free}),
            given=[substitute(each, {variable: free}) for each in claim.given],
            tables={},
            induction=last_age(T) - free + 200,
        )
        steps = [*_recurrences(calls_of([wider.holds])), Earlier({free: free + 1})]
        wider = replace(wider, proof=steps)
        yield (
            f"induction on {variable}, from the last age",
            [wider, replace(claim, proof=[wider.at({free: variable})])],
        )
    elif low is not None and calls:
        earlier = calls_of([claim.holds, substitute(claim.holds, {variable: variable - 1})])
        steps = [*_recurrences(earlier), Earlier({variable: variable - 1})]
        yield (
            f"induction on {variable}",
            [replace(claim, proof=steps, induction=variable - low, tables={})],
        )
