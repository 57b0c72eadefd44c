"""A claim about the formulas, and the steps that a proof is written in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from sympy import Expr, Symbol
from sympy.logic.boolalg import Boolean

from viager.spec.core.formula import Formula
from viager.spec.core.terms import Every
from viager.spec.core.variables import Variable

Verdict = Literal["proved", "refuted", "undecided"]
Values = Mapping[Symbol, Any]


@dataclass(frozen=True, eq=False)
class Claim:
    """`holds` is true for all values of its variables that are in their domain and meet `given`.

    A claim also says that each hypothesis is defined wherever those before it hold, and that the
    conclusion is defined wherever all do.
    """

    id: str
    statement: str
    source: str
    holds: Boolean
    given: Sequence[Boolean] = ()
    proof: Sequence["Step"] = ()
    #: A whole number that each use of `Earlier` must make smaller, without going below 0.
    induction: Expr | None = None
    #: The verdict on record. `verify` fails when it finds another.
    expected: Verdict = "proved"
    #: Values to start from in the search for a witness or a counterexample.
    example: Values = field(default_factory=dict)
    #: Life tables that the claim is limited to. It is then no lemma: it cannot be used elsewhere.
    tables: Values = field(default_factory=dict)
    #: Set on a formula's contract: the claim that it is defined on its whole domain.
    defines: Formula | None = None

    @cached_property
    def variables(self) -> list[Variable]:
        """Tables first, since the bounds of ages are written in them."""
        found = set(self.defines.variables if self.defines else ())
        found = found.union(*(each.free_symbols for each in (self.holds, *self.given)))
        new = found
        while new:
            if strays := [each for each in new if not isinstance(each, Variable)]:
                raise TypeError(f"{self.id}: {strays} have no domain")
            new = {s for each in new for _, b in each.domain.bounds for s in b.free_symbols} - found
            found = found | new
        if len({each.name for each in found}) != len(found):
            raise TypeError(f"{self.id}: two variables share a name")
        return sorted(found, key=lambda each: (not each.is_table, each.name))

    @cached_property
    def domain(self) -> list[Boolean]:
        return [condition for each in self.variables for condition in each.conditions()]

    def at(self, values: Values | None = None) -> "Use":
        """This claim as a lemma, with some of its variables replaced."""
        return Use(self, values or {})


@dataclass(frozen=True)
class Use:
    """An instance of another claim: if its hypotheses hold there, so does its conclusion."""

    claim: Claim
    values: Values


@dataclass(frozen=True)
class Earlier:
    """The induction hypothesis: an instance of the claim being proved."""

    values: Values


@dataclass(frozen=True)
class Unfold:
    """From here on, the solver may read the definitions of these formulas."""

    formulas: Sequence[Formula]


@dataclass(frozen=True)
class Algebra:
    """An equation, or `Implies(condition, equation)`, whose two sides reduce to the same thing.

    `only` limits which formulas are unfolded. Each pair in `rewrite` is first proved equal.
    """

    statement: Boolean
    only: Sequence[Formula] | None = None
    rewrite: Mapping[Expr, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Have:
    """A statement that follows from what is known, and from steps that are then forgotten."""

    statement: Boolean
    using: Sequence["Step"] = ()


@dataclass(frozen=True)
class Termwise:
    """`Eq` or `<=` between two sums, shown term by term. Either side may be 0.

    A sum's term counts as 0 outside its range. `using` may speak of `index`, which stands for
    any whole number. The sums differ strictly if their terms do at `strict_at`.
    """

    statement: Boolean
    index: Symbol
    using: Sequence["Step"] = ()
    strict_at: Expr | None = None


@dataclass(frozen=True)
class Pick:
    """What an `Every` says of one value in its range."""

    statement: Every
    value: Expr


@dataclass(frozen=True)
class Generalise:
    """An `Every`, shown for an `index` of which nothing is known but its range."""

    statement: Every
    index: Symbol
    using: Sequence["Step"] = ()


@dataclass(frozen=True)
class Exhaust:
    """A whole proof: every case is tried. The variables are whole and bounded, but for one real."""


Step = Use | Earlier | Unfold | Algebra | Have | Termwise | Pick | Generalise | Exhaust


class ProofError(Exception):
    """A step that does not go through. The claim is then undecided, unless it is refuted."""
