"""Each derivation of the specification, as the claim that all its steps hold."""

from sympy import And, Eq

from viager.proofs.kernel.claim import Algebra, Claim
from viager.spec.catalogue import derivations
from viager.spec.core.derivation import Derivation


def _checked(derivation: Derivation) -> Claim:
    formula = derivation.formula
    equations = [Eq(step.left, step.right, evaluate=False) for step in derivation.steps]
    return Claim(
        f"{formula.name}.derivation",
        f"Each step in the derivation of {formula.name} holds.",
        formula.source,
        And(*equations),
        given=[*(each.condition for each in formula.requirements), *derivation.given],
        proof=[Algebra(equation) for equation in equations],
    )


DERIVATIONS = [_checked(each) for each in derivations().values()]
