"""All that is on record about one formula, as plain data."""

from fractions import Fraction
from functools import cache
from typing import Any

from viager.numeric.numbers import plain
from viager.proofs.kernel.claim import Claim
from viager.proofs.library import library
from viager.spec.catalogue import derivations, formulas
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import domain_text, text


@cache
def _claims_by_formula() -> dict[Formula, list[Claim]]:
    found: dict[Formula, list[Claim]] = {}
    for _, claim in sorted(library().claims.items()):
        for formula in {claim.defines, *(each.formula for each in claim.holds.atoms(Call))}:
            if formula:
                found.setdefault(formula, []).append(claim)
    return found


def claims_about(formula: Formula) -> list[Claim]:
    return _claims_by_formula().get(formula, []) if formulas().get(formula.name) is formula else []


def uses(formula: Formula) -> list[Formula]:
    return sorted({each.formula for each in formula.expr.atoms(Call)}, key=lambda each: each.name)


def used_by(formula: Formula) -> list[Formula]:
    return [each for each in formulas().values() if formula in uses(each)]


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
        "uses": [each.name for each in uses(formula)],
        "used_by": [each.name for each in used_by(formula)],
    }
