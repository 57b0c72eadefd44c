"""All that is on record about one formula, as plain data."""

from fractions import Fraction
from typing import Any

from viager.numeric.numbers import plain
from viager.proofs.kernel.claim import Claim
from viager.proofs.library import library
from viager.spec.catalogue import derivations
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import domain_text, text


def claims_about(formula: Formula) -> list[Claim]:
    return [
        claim
        for _, claim in sorted(library().claims.items())
        if claim.defines is formula or any(c.formula is formula for c in claim.holds.atoms(Call))
    ]


def describe(formula: Formula) -> dict[str, Any]:
    derivation = derivations().get(formula)
    return {
        "name": formula.name,
        "meaning": formula.meaning,
        "convention": formula.convention,
        "french": formula.french,
        "source": formula.source,
        "definition": f"{text(formula.generic)} = {text(formula.expr)}",
        "latex": formula.latex,
        "inputs": [
            {
                "name": name,
                "default": None if default is None else plain(Fraction(default)),
                "domain": domain_text(variable.domain),
                "meaning": variable.domain.meaning,
            }
            for name, (variable, default) in formula.inputs.items()
        ],
        "requires": [f"{text(condition)}: {reason}" for condition, reason in formula.requirements],
        "derivation": derivation
        and {
            "given": [text(condition) for condition in derivation.given],
            "steps": [
                {"reason": reason, "equation": f"{text(left)} = {text(right)}"}
                for reason, left, right in derivation.steps
            ],
        },
        "claims": [claim.id for claim in claims_about(formula)],
    }
