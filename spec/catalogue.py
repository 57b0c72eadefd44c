"""Every formula and derivation of the specification."""

from functools import cache

from viager.spec import formulas as topics
from viager.spec.core.derivation import Derivation
from viager.spec.core.discovery import defined_in
from viager.spec.core.errors import unknown
from viager.spec.core.formula import Formula


@cache
def formulas() -> dict[str, Formula]:
    """The formulas by name, in alphabetical order."""
    found = sorted(defined_in(topics, Formula), key=lambda each: each.name)
    by_name = {each.name: each for each in found}
    if len(by_name) != len(found):
        raise TypeError("two formulas share a name")
    return by_name


@cache
def derivations() -> dict[Formula, Derivation]:
    return {each.formula: each for each in defined_in(topics, Derivation)}


def find_formula(name: str) -> Formula:
    if name not in formulas():
        raise unknown("formula", name, formulas())
    return formulas()[name]
