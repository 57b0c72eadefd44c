"""What a claim says at given values, guarded by all that it assumes of them."""

from collections.abc import Iterator
from functools import lru_cache

from sympy import And, Basic, Implies, S, Sum, Symbol, sympify
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import Claim, ProofError, Values
from viager.proofs.kernel.definedness import all_defined, wholeness
from viager.proofs.kernel.language import sort_of
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, substitute


def instance(claim: Claim, values: Values) -> Boolean:
    if claim.tables:
        raise ProofError(f"{claim.id} is about particular tables, so it is no lemma")
    if claim.holds is S.true:
        return S.true
    return _instance(
        claim, tuple((key, sympify(each, strict=True)) for key, each in values.items())
    )


@lru_cache(maxsize=8192)
def _instance(claim: Claim, pairs: tuple[tuple[Symbol, Basic], ...]) -> Boolean:
    for variable, value in pairs:
        if variable not in claim.variables:
            raise ProofError(f"{claim.id} has no variable {variable}")
        if sort_of(variable) != sort_of(value):
            raise ProofError(f"{value} cannot stand for {variable}")
    values = dict(pairs)
    guard = And(
        all_defined(*values.values()),
        *(wholeness(value) for variable, value in pairs if variable.is_integer),
        *(substitute(each, values) for each in (*claim.domain, *claim.given)),
    )
    return Implies(guard, substitute(claim.holds, values))


def calls_in(expr: Basic) -> Iterator[Call]:
    """The calls in `expr`, other than those under a sum or an `Every`."""
    if isinstance(expr, Call):
        yield expr
    if not isinstance(expr, Sum | Every):
        for arg in expr.args:
            yield from calls_in(arg)
