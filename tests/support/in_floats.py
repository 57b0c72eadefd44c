"""Judging a claim's conclusion with each formula's value taken from its compiled function."""

from fractions import Fraction
from math import prod

from sympy import And, Equivalent, Implies, Not, Or

from support.strategies import as_floats
from viager.numeric.arithmetic import bounds
from viager.numeric.evaluate import Evaluator
from viager.numeric.fast.compiled import Compiled
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, parts

#: Ten times the loosest promise of a compiled function, relative to the size of what is added up.
TOLERANCE = Fraction(1, 10**11)


def accuracy_floor(formula):
    """Adjustment rates are accurate relative to max(1, |value|); the rest to their value."""
    return 1 if formula.name.startswith("neutral_") or formula.name == "decote_factor" else 0


class InFloats(Evaluator):
    def __init__(self):
        super().__init__(bits=128)

    def call(self, formula, args):
        point = dict(zip(formula.variables, args, strict=True))
        return Fraction(Compiled(formula)(**as_floats(point)))

    def may_hold(self, condition, point, wanted=True):
        """Whether `condition` can have the truth value `wanted`, allowing for rounding."""
        args = condition.args
        if not condition.has(Call):
            return self.value(condition, point) == wanted
        if isinstance(condition, Not):
            return self.may_hold(args[0], point, not wanted)
        if isinstance(condition, Implies):
            return self.may_hold(Or(Not(args[0]), args[1]), point, wanted)
        if isinstance(condition, Equivalent):
            both_ways = And(Implies(*args), Implies(*args[::-1]))
            return self.may_hold(both_ways, point, wanted)
        if isinstance(condition, And | Or):
            combine = all if isinstance(condition, And) == wanted else any
            return combine(self.may_hold(arg, point, wanted) for arg in args)
        if isinstance(condition, Every):
            body, index, low, high = parts(condition)
            span = range(int(self.value(low, point)), int(self.value(high, point)) + 1)
            found = (self.may_hold(body, {**point, index: Fraction(j)}, wanted) for j in span)
            return all(found) if wanted else any(found)
        relation = condition if wanted else condition.negated
        gap = self._number(relation.lhs, point) - self._number(relation.rhs, point)
        slack = TOLERANCE * sum(self._size(side, point) for side in relation.args)
        nearby = (gap - slack, gap + slack, 0 if abs(gap) <= slack else gap)
        return any(self._relates(Fraction(each), relation.rel_op, Fraction(0)) for each in nearby)

    def _number(self, expr, point):
        return bounds(self.value(expr, point))[0]

    def _size(self, expr, point):
        if expr.is_Add or expr.is_Mul:
            return (sum if expr.is_Add else prod)(self._size(arg, point) for arg in expr.args)
        floor = accuracy_floor(expr.formula) if isinstance(expr, Call) else 0
        return max(floor, abs(self._number(expr, point)))
