"""Where a formula of a rule file is undefined, where it jumps, and which branch it never takes."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from sympy import Basic, Eq, Ne, Piecewise, ceiling, floor
from sympy.core.relational import Relational
from sympy.functions.elementary.piecewise import ExprCondPair

from viager.numeric.arithmetic import Imprecise, bounds
from viager.numeric.evaluate import Point
from viager.numeric.explain import shown
from viager.numeric.tables.life_table import LifeTable
from viager.proofs.kernel.claim import ProofError
from viager.proofs.kernel.exhaustion import Counterexample
from viager.proofs.rules import points
from viager.proofs.rules.deciding import Goal, establish, in_order
from viager.proofs.rules.model import Rule
from viager.spec.core.errors import InputError
from viager.spec.core.printing import text
from viager.spec.core.variables import Variable

_NUDGE = Fraction(1, 10**30)


class Finding(NamedTuple):
    formula: str
    kind: str
    message: str
    at: Point


def described(point: Point) -> str:
    return ", ".join(f"{variable} = {shown(value)}" for variable, value in point.items())


def examine(rule: Rule, table: LifeTable | None) -> Iterator[Finding]:
    goal = Goal(rule.variables, in_order(rule.checks), table)
    yield from _undefined(rule, goal)
    yield from _jumps(rule, goal)
    for branch in rule.branches:
        known = [each.condition for each in rule.checks[: branch.checks]]
        if points.is_impossible(rule.variables, [*known, *branch.conditions]):
            yield Finding(
                rule.name, "unreachable", f"The branch `{branch.text}` is never taken.", {}
            )


def _undefined(rule: Rule, goal: Goal) -> Iterator[Finding]:
    for place, check in enumerate(goal.checks):
        if check.kind != "need":
            continue
        found = None
        try:
            establish(goal, place, set())
        except Counterexample as counterexample:
            found = counterexample.point
        except ProofError:
            found = next(
                (each for each in goal.candidates([]) if goal.stops_at(each) == place), None
            )
            if found is None:
                yield Finding(
                    rule.name,
                    "maybe-undefined",
                    f"It could not be ruled out that {check.text}.",
                    {},
                )
        if found is not None:
            point = goal.plainest(found)
            where = f"At {described(point)}" if point else "Everywhere"
            yield Finding(rule.name, "undefined", f"{where}, {check.text}.", point)


def _edges(value: Basic) -> Iterator[tuple[str, list[Basic]]]:
    """Each place at which the value may jump, in words and as conditions."""

    def matters(node: Basic, one: Basic, other: Basic) -> Basic:
        return Ne(_with(value, node, one), _with(value, node, other), evaluate=False)

    for node in sorted(value.atoms(Piecewise), key=str):
        (first, test), (second, _) = node.args
        for atom in sorted(test.atoms(Relational), key=str):
            edge = Eq(atom.lhs, atom.rhs, evaluate=False)
            yield text(edge), [edge, matters(node, first, second)]
    for node in sorted(value.atoms(floor, ceiling), key=str):
        whole = Eq(node, node.args[0], evaluate=False)
        yield f"{text(node.args[0])} is a whole number", [whole, matters(node, node, node - 1)]


def _with(expr: Basic, old: Basic, new: Basic) -> Basic:
    """Without simplifying: the result is only for the solver to find a point with."""
    if expr == old or not expr.has(old):
        return new if expr == old else expr
    args = [_with(arg, old, new) for arg in expr.args]
    if isinstance(expr, Piecewise | ExprCondPair):
        return Basic.__new__(type(expr), *args)
    return expr.func(*args, evaluate=False)


def _jumps(rule: Rule, goal: Goal) -> Iterator[Finding]:
    """The solver proposes a point on each edge, and the values on either side decide."""
    numbers = [each for each in rule.variables if not each.is_table]
    seen: set[Any] = set()
    for where, conditions in _edges(rule.value):
        known = [*goal.before(len(goal.checks)), *conditions]
        for extra in ([Ne(each, 0) for each in numbers], []):
            for point in points.solved(rule.variables, [*known, *extra], goal.table):
                gap = next(filter(None, (_gap(rule, goal, point, each) for each in numbers)), None)
                if gap and not {where, described(point)} & seen:
                    seen |= {where, described(point)}
                    sides = " to ".join(f"{float(each):.10g}" for each in gap)
                    message = f"It jumps where {where}: at {described(point)}, from {sides}."
                    yield Finding(rule.name, "jump", message, point)


def _gap(rule: Rule, goal: Goal, point: Point, variable: Variable) -> list[Fraction] | None:
    """The values just below and above, or at, the point, if they are apart."""
    between = Variable(variable.name, replace(variable.domain, kind="real"))
    values = []
    for step in (-_NUDGE, 0, _NUDGE):
        moved = {**point, variable: point[variable] + step}
        try:
            if goal.evaluator.admits(between, {between: moved[variable]}):
                values.append(bounds(goal.evaluator.value(rule.value, moved))[0])
        except (Imprecise, InputError, ZeroDivisionError):
            return None
    apart = [pair for pair in pairwise(values) if abs(pair[1] - pair[0]) > Fraction(1, 10**12)]
    return list(apart[0]) if apart else None
