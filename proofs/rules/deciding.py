"""The verdict on a claim of a rule file."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from sympy import Basic, Eq, Not, S

from viager.numeric.arithmetic import Imprecise, bounds
from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.tables.life_table import LifeTable
from viager.proofs.kernel.claim import Claim, Exhaust, ProofError, Verdict
from viager.proofs.kernel.definedness import needs
from viager.proofs.kernel.exhaustion import Counterexample
from viager.proofs.kernel.prover import Prover
from viager.proofs.kernel.verdicts import contract
from viager.proofs.rules import points
from viager.proofs.rules.model import Check, Statement
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula
from viager.spec.core.terms import first_age, last_age
from viager.spec.core.variables import Variable
from viager.spec.inputs import T

#: Numbers stay exact up to 16 times this length; beyond, intervals decide or abstain.
_BITS = 4_096


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    #: How it was proved, why it is refuted, or what was tried.
    reason: str
    point: Point | None = None
    #: At a counterexample: the value of each side, by its text.
    sides: Mapping[str, Any] = field(default_factory=dict)
    lemmas: Sequence[str] = ()
    contradictory: bool = False


@dataclass(frozen=True)
class Goal:
    """Conditions to be met in order. The conclusion is the last need."""

    variables: Sequence[Variable]
    checks: Sequence[Check]
    table: LifeTable | None
    evaluator: Evaluator = field(default_factory=lambda: Evaluator(_BITS))

    def stops_at(self, point: Point) -> int | None:
        """The place of the first check that fails, or their count; None if that is not certain."""
        try:
            if all(self.evaluator.admits(each, point) for each in self.variables):
                failed = (
                    i
                    for i, each in enumerate(self.checks)
                    if not self.evaluator.value(each.condition, point)
                )
                return next(failed, len(self.checks))
        except (Imprecise, InputError, ZeroDivisionError, OverflowError):
            pass
        return None

    def breaks(self, point: Point) -> bool:
        place = self.stops_at(point)
        return place is not None and place < len(self.checks) and self.checks[place].kind == "need"

    def plainest(self, point: Point) -> Point:
        """Plainer values that stop at the same check."""
        place = self.stops_at(point)
        return points.plainest(point, lambda moved: self.stops_at(moved) == place)

    def before(self, place: int) -> list[Basic]:
        ends = (
            ((first_age, self.table.first_age), (last_age, self.table.last_age))
            if self.table
            else ()
        )
        known = [Eq(end(T), age) for end, age in ends if T in self.variables]
        return [*known, *(each.condition for each in self.checks[:place])]

    def candidates(self, conditions: Sequence[Basic]) -> Iterator[Point]:
        statements = [each.condition for each in self.checks]
        yield from points.samples(self.variables, statements, self.table)
        yield from points.solved(self.variables, conditions, self.table)


def in_order(checks: Sequence[Check]) -> list[Check]:
    """The ages that a table must have come first, wherever they have a meaning on their own."""

    def on_table(check: Check) -> bool:
        return (
            check.kind == "hypothesis"
            and check.condition.has(first_age, last_age)
            and not any(needs(check.condition))
        )

    return sorted(checks, key=lambda each: not on_table(each))


def decide(statement: Statement, table: LifeTable | None) -> Decision:
    checks = [*in_order(statement.checks), Check("need", statement.holds, "")]
    goal, last = Goal(statement.variables, checks, table), len(checks) - 1
    lemmas: set[str] = set()
    witness, proofs, doubt = None, [], ""
    for point in goal.candidates(goal.before(last)):
        if goal.breaks(point):
            return _refuted(statement, goal, point)
        witness = point if goal.stops_at(point) == len(checks) else witness
    for place in (place for place, each in enumerate(checks) if each.kind == "need"):
        try:
            proofs.append(establish(goal, place, lemmas))
        except Counterexample as found:
            return _refuted(statement, goal, found.point)
        except ProofError as error:
            doubt = (
                doubt or f"{checks[place].text and f'It may be that {checks[place].text}. '}{error}"
            )
    if witness is None and (
        points.is_impossible(goal.variables, goal.before(last))
        or (not doubt and _has_case(goal) is False)
    ):
        return Decision(
            "undecided",
            "Its hypotheses are contradictory: no values meet them all.",
            contradictory=True,
        )
    if doubt:
        return Decision("undecided", doubt)
    if witness is None and not _has_case(goal):
        return Decision(
            "undecided",
            "No values were found that meet its hypotheses: they may be contradictory.",
        )
    return Decision("proved", f"By {proofs[-1]}.", lemmas=sorted(lemmas))


def _claim(goal: Goal, given: Sequence[Basic], holds: Basic) -> Claim:
    if holds in (S.true, S.false):  # the kernel wants something to check
        holds = Eq(S.One if holds else S.Zero, 1, evaluate=False)
    # Every variable is named, so that the claim has the statement's, whatever sympy cancelled.
    named = [Eq(each, each, evaluate=False) for each in goal.variables if not each.is_table]
    tables = {T: goal.table} if goal.table and T in goal.variables else {}
    return Claim("rule", "", "", holds, [*named, *given], tables=tables)


def _has_case(goal: Goal) -> bool | None:
    """Whether some case meets every check; None if the cases cannot be tried."""
    claim = _claim(goal, goal.before(len(goal.checks)), S.false)
    try:
        Prover(replace(claim, proof=[Exhaust()]), contract).prove()
    except Counterexample:
        return True
    except ProofError:
        return None
    return False


def establish(goal: Goal, place: int, lemmas: set[str]) -> str:
    """How the check at `place` follows from those before it. Otherwise it raises."""
    condition, given = goal.checks[place].condition, goal.before(place)
    claim, tried = _claim(goal, given, condition), []
    for point in points.solved(goal.variables, [*given, Not(condition)], goal.table):
        if goal.breaks(point):
            raise Counterexample(point)
    if any(each.has(Call) for each in (condition, *given)):
        from viager.proofs.rules.tactics import attempts

        proofs = attempts(claim)
    else:
        proofs = iter([("the solver", [claim])])
    for how, claims in chain(proofs, [("trying every case", [replace(claim, proof=[Exhaust()])])]):
        try:
            lemmas |= _checked(claims)
        except Counterexample as found:
            point = {each: found.point.get(each, goal.table) for each in goal.variables}
            if goal.breaks(point):
                raise Counterexample(point) from None
            tried.append(how)
        except ProofError as error:
            tried.append(f"{how} ({error})" if how == "trying every case" else how)
        else:
            return how
    where = " on real and made-up tables" if T in goal.variables and not goal.table else ""
    raise ProofError(
        f"Tried: {'; '.join(tried)}. {points.SAMPLES} samples{where} gave no exact counterexample."
    )


def _contract(formula: Formula) -> Claim:
    from viager.proofs.library import library

    return library().contract(formula)


def _checked(claims: Sequence[Claim]) -> set[str]:
    """Prove each claim, then every lemma of the specification that they rely on."""
    lemmas: set[str] = set()
    for claim in claims:
        prover = Prover(claim, _contract)
        try:
            prover.prove()
        except (TypeError, ValueError, RecursionError) as error:  # sympy, on a rebuilt expression
            raise ProofError(str(error)) from None
        lemmas |= {name for name, lemma in prover.lemmas.items() if lemma not in claims}
    if lemmas:
        from viager.proofs.library import settled

        if fallen := [name for name in sorted(lemmas) if not settled(name)]:
            raise ProofError(f"the lemma {fallen[0]} is not proved")
    return lemmas


def _refuted(statement: Statement, goal: Goal, point: Point) -> Decision:
    point = goal.plainest(point)
    if fault := goal.checks[goal.stops_at(point) or 0].text:
        return Decision("refuted", f"It is undefined there: {fault}.", point)
    sides = {}
    for text, side in statement.sides.items():
        with suppress(Imprecise, InputError, ZeroDivisionError):
            value = goal.evaluator.value(side, point)
            if not side.is_Rational:
                sides[text] = value if isinstance(value, bool) else bounds(value)[0]
    return Decision("refuted", "It is false there.", point, sides)
