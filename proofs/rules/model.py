"""A rule file, once its expressions are sympy's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from sympy import Basic, Expr
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.formula import Formula
from viager.spec.core.variables import Variable


class Check(NamedTuple):
    """A condition met on the way to a value. Each has a meaning once the earlier ones hold.

    sympy cancels x/x, so what an expression needs is noted as it is read, not found afterwards.
    """

    #: A claim says nothing where a hypothesis fails, and is refuted where a need does.
    kind: Literal["hypothesis", "need"]
    condition: Boolean
    #: The hypothesis as typed, or what goes wrong.
    text: str


class Branch(NamedTuple):
    """One way through a conditional, a min or a max."""

    text: str
    #: What holds wherever it is taken, and how many checks come before it.
    conditions: Sequence[Boolean]
    checks: int


@dataclass(frozen=True)
class Rule:
    """A formula of the file. A parameter that is named after a variable has its domain."""

    name: str
    text: str
    value: Expr
    variables: Sequence[Variable]
    checks: Sequence[Check]
    branches: Sequence[Branch]


@dataclass(frozen=True)
class Statement:
    """A claim of the file."""

    name: str
    #: As typed.
    text: str
    holds: Boolean
    variables: Sequence[Variable]
    checks: Sequence[Check]
    #: The terms that the conclusion compares, by their text.
    sides: Mapping[str, Basic]


@dataclass(frozen=True)
class Rules:
    source: str
    table: LifeTable | None
    rules: Sequence[Rule]
    statements: Sequence[Statement]
    formulas: dict[str, Formula]
