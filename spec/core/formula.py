"""A formula: a named sympy expression that stays folded inside larger ones."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from inspect import Parameter, getdoc, signature
from types import MappingProxyType, new_class
from typing import Any, ClassVar, NamedTuple

from sympy import Basic, Expr, Float, Function, Symbol, sympify
from sympy.logic.boolalg import Boolean

from viager.spec.core.terms import substitute
from viager.spec.core.variables import Variable, variable


class Input(NamedTuple):
    variable: Variable
    default: Expr | None


class Requirement(NamedTuple):
    """A condition that ties several inputs together, and why it is needed."""

    condition: Boolean
    reason: str


class Call(Function):
    """A formula applied to arguments."""

    formula: ClassVar["Formula"]
    is_real = True
    # sympy would value a call on numbers with mpmath's function of the same name, such as beta.
    is_number = False

    def _eval_evalf(self, prec: int) -> None:
        return None

    @property
    def bindings(self) -> dict[Symbol, Basic]:
        return dict(zip(self.formula.variables, self.args, strict=True))

    def unfold(self) -> Expr:
        """The formula's expression at these arguments; the formulas in it stay folded."""
        return _unfold(self)


@lru_cache(maxsize=4096)
def _unfold(call: Call) -> Expr:
    return substitute(call.formula.expr, call.bindings)


@dataclass(frozen=True, eq=False, repr=False)
class Formula:
    """One formula of the specification. Calling it gives a folded sympy node."""

    name: str
    expr: Expr
    inputs: Mapping[str, Input]
    meaning: str
    french: str
    source: str
    #: LaTeX, where `#name` stands for an input and `[...]` vanishes at that input's default.
    notation: str
    #: What a reader must know to use the value: the rest of the docstring.
    convention: str
    requirements: tuple[Requirement, ...]
    #: Where float64 cannot give the value to full accuracy, so exact arithmetic takes over.
    delicate: Boolean | None

    @cached_property
    def variables(self) -> list[Variable]:
        return [each.variable for each in self.inputs.values()]

    @property
    def conditions(self) -> list[Boolean]:
        """The whole domain: each input's bounds, then the requirements."""
        bounds = [condition for each in self.variables for condition in each.conditions()]
        return bounds + [each.condition for each in self.requirements]

    @property
    def latex(self) -> str:
        """The defining equation."""
        from viager.spec.core.printing import latex

        return " = ".join(latex(side, self.variables) for side in (self.generic, self.expr))

    @property
    def generic(self) -> Call:
        """The formula applied to its own inputs."""
        return self(*self.variables)

    @cached_property
    def _node(self) -> type[Call]:
        namespace = {"formula": self, "nargs": len(self.inputs)}
        return new_class(self.name, (Call,), exec_body=lambda body: body.update(namespace))

    def __call__(self, *args: Any, **named: Any) -> Call:
        values = dict(zip(self.inputs, args, strict=False))
        if len(args) > len(self.inputs) or not named.keys() <= self.inputs.keys() - values.keys():
            raise TypeError(f"{self.name} takes {', '.join(self.inputs)}")
        values = {name: each.default for name, each in self.inputs.items()} | values | named
        if missing := [name for name, value in values.items() if value is None]:
            raise TypeError(f"{self.name} needs {', '.join(missing)}")
        return self._node(*(_rational(value) for value in values.values()))

    def __repr__(self) -> str:
        return f"<formula {self.name}({', '.join(self.inputs)})>"


def _rational(value: Any) -> Expr:
    expr = sympify(value, strict=True)
    if expr.has(Float):
        raise TypeError(f"{expr} holds a float; formulas take rationals only")
    return expr


def formula(
    *,
    notation: str,
    french: str,
    source: str,
    requires: Sequence[tuple[Callable[..., Boolean], str]] = (),
    delicate: Callable[..., Boolean] | None = None,
) -> Callable[[Callable[..., Expr]], Formula]:
    """Turn a function of annotated inputs into a `Formula`, by calling it once on symbols.

    The lambdas in `requires` and `delicate` take whichever inputs they name.
    """

    def build(define: Callable[..., Expr]) -> Formula:
        inputs = {
            name: Input(
                variable(name, parameter.annotation),
                None if parameter.default is Parameter.empty else _rational(parameter.default),
            )
            for name, parameter in signature(define).parameters.items()
        }

        def on_symbols(function: Callable[..., Basic]) -> Basic:
            names = signature(function).parameters
            return _rational(function(*(inputs[name].variable for name in names)))

        meaning, _, convention = (getdoc(define) or "").partition("\n\n")
        built = Formula(
            name=define.__name__,
            expr=on_symbols(define),
            inputs=MappingProxyType(inputs),
            meaning=" ".join(meaning.split()),
            french=french,
            source=source,
            notation=notation,
            convention=" ".join(convention.split()),
            requirements=tuple(Requirement(on_symbols(test), why) for test, why in requires),
            delicate=on_symbols(delicate) if delicate else None,
        )
        used = set().union(*(each.free_symbols for each in (built.expr, *built.conditions)))
        if strays := used - set(built.variables):
            raise TypeError(f"{built.name} uses {strays}, which are not among its inputs")
        return built

    return build


def unfolded(expr: Basic, only: Container[Formula] | None = None) -> Basic:
    """Unfold every formula in `expr`, down to the primitives, or `only` those given."""
    if not expr.has(Call):
        return expr
    if isinstance(expr, Call) and (only is None or expr.formula in only):
        return unfolded(expr.unfold(), only)
    return expr.func(*(unfolded(arg, only) for arg in expr.args))
