"""Variables, each with the domain that the prover, the tests and the input checks all read."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Literal, get_args

from sympy import Expr, Ge, Gt, Le, Lt, Symbol, sympify
from sympy.logic.boolalg import Boolean


@dataclass(frozen=True)
class Domain:
    """What an input may be. A bound is a number, or an expression in a table's ages."""

    kind: Literal["table", "integer", "real"]
    letter: str
    meaning: str
    at_least: Expr | None = None
    above: Expr | None = None
    at_most: Expr | None = None
    below: Expr | None = None
    #: Plausible values, plainest first: where witnesses and counterexamples are looked for.
    typical: tuple[str, ...] = ()
    #: The largest size that is computed. It limits work; proofs do not assume it.
    limit: int | None = None
    #: Outside this range float64 may overflow or lose digits, so exact arithmetic takes over.
    float_range: tuple[float, float] | None = None

    @cached_property
    def bounds(self) -> list[tuple[Any, Expr]]:
        """Each bound, with the relation that a value must bear to it."""
        given = {Ge: self.at_least, Gt: self.above, Le: self.at_most, Lt: self.below}
        return [(op, sympify(bound)) for op, bound in given.items() if bound is not None]

    @cached_property
    def signature(self) -> str:
        bounds = [(op.rel_op, str(bound)) for op, bound in self.bounds]
        return repr((self.letter, self.meaning, bounds))


class Variable(Symbol):
    """A symbol with a domain.

    sympy is told only whether it is whole or real. Were it told a sign, it would erase the
    hypotheses that state it.
    """

    __slots__ = ("domain",)
    domain: Domain

    def __new__(cls, name: str, domain: Domain) -> "Variable":
        return _variable(name, domain)

    def __getnewargs_ex__(self) -> tuple[tuple[str, Domain], dict[str, Any]]:
        return (self.name, self.domain), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        """sympy's cache hands back any equal symbol, so equal variables need equal bounds."""
        return (*super()._hashable_content(), self.domain.signature)

    @property
    def is_table(self) -> bool:
        return self.domain.kind == "table"

    def conditions(self) -> list[Boolean]:
        return list(_conditions(self))

    def other(self) -> "Variable":
        """A second copy, for a claim that compares two values of this variable."""
        return Variable(f"other_{self.name}", replace(self.domain, letter=self.domain.letter + "'"))


@lru_cache(maxsize=4096)
def _variable(name: str, domain: Domain) -> Variable:
    """One object for each, so that looking its value up skips sympy's slow comparison."""
    assumptions = {} if domain.kind == "table" else {domain.kind: True}
    made: Variable = Symbol.__xnew__(Variable, name, **assumptions)
    made.domain = domain
    return made


@lru_cache(maxsize=4096)
def _conditions(variable: Variable) -> tuple[Boolean, ...]:
    return tuple(op(variable, bound) for op, bound in variable.domain.bounds)


def variable(name: str, annotation: Any) -> Variable:
    """The variable that a parameter `name: Annotated[Expr, Domain(...)]` stands for."""
    return Variable(name, get_args(annotation)[1])
