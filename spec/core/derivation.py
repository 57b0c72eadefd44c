"""A derivation: the equations that lead to a formula. The prover checks each one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr
from sympy.logic.boolalg import Boolean

from viager.spec.core.formula import Formula


class Step(NamedTuple):
    reason: str
    left: Expr
    right: Expr


@dataclass(frozen=True, eq=False)
class Derivation:
    """Steps that hold on the formula's domain, wherever `given` holds too."""

    formula: Formula
    steps: Sequence[Step]
    given: Sequence[Boolean] = ()
