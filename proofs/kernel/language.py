"""The expressions that the prover gives a meaning to. Anything else is refused."""

from functools import lru_cache
from typing import Literal

import sympy
from sympy import Basic, Piecewise, S, Sum
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from viager.proofs.kernel.claim import ProofError
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, first_age, last_age, parts, survivors
from viager.spec.core.variables import Variable

Sort = Literal["number", "condition", "life table"]

_ARITHMETIC = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Max, sympy.Min, sympy.Abs)
_LOGIC = (sympy.And, sympy.Or, sympy.Not, sympy.Implies, sympy.Equivalent, sympy.ITE, BooleanAtom)


@lru_cache(maxsize=16_384)
def sort_of(expr: Basic) -> Sort:
    """What `expr` stands for, once each of its parts is seen to be of the kind that it must."""
    if isinstance(expr, Variable) and expr.is_table:
        return "life table"
    if expr.is_Rational or expr.is_Symbol:
        return "number"
    result, wanted = _signature(expr)
    for part, sort in wanted:
        require(part, sort)
    return result


def require(expr: Basic, sort: Sort) -> None:
    if sort_of(expr) != sort:
        raise ProofError(f"{expr} is not a {sort}")


def _signature(expr: Basic) -> tuple[Sort, list[tuple[Basic, Sort]]]:
    if isinstance(expr, (*_ARITHMETIC, sympy.floor, sympy.ceiling)):
        return "number", [(arg, "number") for arg in expr.args]
    if isinstance(expr, Relational):
        return "condition", [(arg, "number") for arg in expr.args]
    if isinstance(expr, _LOGIC):
        return "condition", [(arg, "condition") for arg in expr.args]
    if isinstance(expr, Call):
        return "number", [(arg, sort_of(variable)) for variable, arg in expr.bindings.items()]
    if isinstance(expr, survivors | first_age | last_age):
        table, *age = expr.args
        return "number", [(table, "life table"), *((each, "number") for each in age)]
    if isinstance(expr, Piecewise):
        values, tests = zip(*expr.args, strict=True)
        return "number", [*((v, "number") for v in values), *((t, "condition") for t in tests)]
    if isinstance(expr, Sum | Every):
        body, *numbers = parts(expr)
        sort: Sort = "number" if isinstance(expr, Sum) else "condition"
        return sort, [(body, sort), *((each, "number") for each in numbers)]
    if expr in (S.ComplexInfinity, S.NaN, S.Infinity, S.NegativeInfinity):
        raise ProofError("an expression divides by zero")
    raise ProofError(f"the prover does not know {expr}")
