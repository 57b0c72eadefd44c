"""Checking a proof, step by step.

Every fact in a context is true of every life table, for all values that meet the context's
assumptions, and is defined wherever its own guards hold.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from sympy import And, Basic, Eq, Expr, Implies, Le, Or, S, Sum, Symbol, sympify
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel import algebra, smt
from viager.proofs.kernel import claim as steps
from viager.proofs.kernel.claim import Claim, ProofError, Step, Values
from viager.proofs.kernel.definedness import all_defined, needs, wholeness
from viager.proofs.kernel.exhaustion import exhaust
from viager.proofs.kernel.instances import calls_in, instance
from viager.proofs.kernel.language import require
from viager.spec.core.formula import Call, Formula, unfolded
from viager.spec.core.printing import text
from viager.spec.core.terms import Every, first_age, is_whole, last_age, parts, substitute


class Obligation(NamedTuple):
    """Something that was checked. `script` is its negation in SMT-LIB, which is unsatisfiable.

    An exhaustion has no script: it is a computation.
    """

    kind: Literal["defined", "algebra", "solver", "exhaustion"]
    goal: str
    script: str


@dataclass(frozen=True)
class _Context:
    #: The hypotheses, and the guards of the step under way.
    assumed: tuple[Boolean, ...] = ()
    #: What the steps so far have established.
    known: tuple[Boolean, ...] = ()
    readable: frozenset[Formula] = frozenset()

    def assuming(self, *facts: Boolean) -> "_Context":
        return replace(self, assumed=self.assumed + facts)

    def knowing(self, *facts: Boolean) -> "_Context":
        return replace(self, known=self.known + facts)


@dataclass
class Prover:
    """One attempt at one claim. The claim stands only if its `lemmas` do too."""

    claim: Claim
    contract: Callable[[Formula], Claim]
    obligations: list[Obligation] = field(default_factory=list)
    lemmas: dict[str, Claim] = field(default_factory=dict)

    def prove(self) -> None:
        """Return if the proof goes through; otherwise raise a `ProofError` that says where."""
        claim = self.claim
        if list(claim.proof) == [steps.Exhaust()]:
            # A case stands for a whole interval of a real only where the terms are defined on it.
            if any(each.domain.kind == "real" for each in claim.variables):
                self._check_defined(claim.holds, self._hypotheses())
            self.obligations.append(Obligation("exhaustion", f"{exhaust(claim)} cases", ""))
            return
        context = self._hypotheses()
        if claim.defines:
            if any(each not in context.assumed for each in claim.defines.conditions):
                raise ProofError("a contract assumes its formula's domain")
            if any(each not in claim.defines.conditions for each in context.assumed):
                raise ProofError("a contract assumes nothing but its formula's domain")
            self._check_defined(claim.defines.expr, context)
            context = replace(context, readable=frozenset([claim.defines]))
        elif claim.holds in (S.true, S.false):
            raise ProofError("sympy decided the conclusion before it could be checked")
        self._check_defined(claim.holds, context)
        context = self._run(claim.proof, context)
        if claim.induction is None:
            self._solve(claim.holds, context)
        else:
            self._solve(claim.holds, context.assuming(claim.induction <= 0), "base case: ")
            self._solve(claim.holds, context.assuming(claim.induction > 0), "induction step: ")

    def _hypotheses(self) -> _Context:
        """The domain and the hypotheses, each defined where those before it hold."""
        claim, context = self.claim, _Context()
        for bound in claim.domain:
            if any(need.condition is not S.true for need in needs(bound)):
                self._check_defined(bound, context)
            context = context.assuming(bound)
        for variable, table in claim.tables.items():
            ends = ((first_age, table.first_age), (last_age, table.last_age))
            context = context.assuming(*(Eq(end(variable), age) for end, age in ends))
        for statement in (*claim.given, claim.holds):
            require(statement, "condition")
        for hypothesis in claim.given:
            self._check_defined(hypothesis, context)
            context = context.assuming(hypothesis)
        return context

    def _run(self, proof: Sequence[Step], context: _Context) -> _Context:
        for step in proof:
            if isinstance(step, steps.Unfold):
                context = replace(context, readable=context.readable | set(step.formulas))
            else:
                context = context.knowing(*self._establish(step, context))
        return context

    def _establish(self, step: Step, context: _Context) -> list[Boolean]:
        match step:
            case steps.Use(lemma, values):
                self._rely_on(lemma)
                return [instance(lemma, values)]
            case steps.Earlier(values):
                return [self._earlier(values)]
            case steps.Algebra():
                self._by_algebra(step, context)
            case steps.Have(statement, using):
                self._check_defined(statement, context)
                self._solve(statement, self._run(using, context))
            case steps.Termwise():
                return self._termwise(step, context)
            case steps.Pick(statement, value):
                opened, value = parts(statement), sympify(value)
                self._check_defined(statement, context)
                guard = And(all_defined(value), wholeness(value), *_within(statement, value))
                return [Implies(And(statement, guard), opened.at(value))]
            case steps.Generalise(statement, index, using):
                self._check_defined(statement, context)
                self._check_fresh(index, context, statement)
                inside = context.assuming(*_within(statement, index))
                self._solve(parts(statement).at(index), self._run(using, inside))
            case _:
                raise ProofError(f"{step!r} is not a step")
        return [step.statement]

    def _earlier(self, values: Values) -> Boolean:
        measure = self.claim.induction
        if measure is None or not is_whole(measure) or list(needs(measure)):
            raise ProofError("an induction hypothesis needs a plain whole number to induct on")
        if not measure.free_symbols <= set(self.claim.variables):
            raise ProofError("the induction is not on the claim's variables")
        smaller = substitute(measure, values)
        return Implies(And(smaller >= 0, smaller < measure), instance(self.claim, values))

    def _by_algebra(self, step: steps.Algebra, context: _Context) -> None:
        equation = step.statement
        self._check_defined(equation, context)
        if isinstance(equation, Implies):
            context, equation = context.assuming(equation.args[0]), equation.args[1]
        if equation is S.true:
            return
        if not isinstance(equation, Eq):
            raise ProofError(f"algebra proves equations, not {text(equation)}")
        rewrite = {term: sympify(value) for term, value in step.rewrite.items()}
        for term, value in rewrite.items():
            self._establish(steps.Have(Eq(term, value, evaluate=False)), context)
        difference = unfolded(equation.lhs - equation.rhs, step.only)
        for condition in algebra.side_conditions(difference):
            self._solve(condition, context, kind="defined")
        left = algebra.numerator_of(difference, rewrite)
        if not algebra.vanishes(left):
            raise ProofError(f"the two sides do not reduce to the same: {text(equation)}")
        self.obligations.append(Obligation("algebra", text(equation), smt.identity(left)))

    def _termwise(self, step: steps.Termwise, context: _Context) -> list[Boolean]:
        statement, index = step.statement, step.index
        if not isinstance(statement, Eq | Le):
            raise ProofError(f"sums are compared by Eq or <=, not as in {text(statement)}")
        self._check_defined(statement, context)
        self._check_fresh(index, context, statement)
        for ranges, small, large in _term_cases(statement, index):
            inside = context.assuming(ranges)
            self._solve(statement.func(small, large, evaluate=False), self._run(step.using, inside))
        if step.strict_at is None:
            return [statement]
        at = sympify(step.strict_at)
        strict = Or(*(And(ranges, a < b) for ranges, a, b in _term_cases(statement, at)))
        guard = And(all_defined(at), wholeness(at), strict)
        return [statement, Implies(guard, statement.lhs < statement.rhs)]

    def _check_fresh(self, index: Symbol, context: _Context, statement: Boolean) -> None:
        """A step may conclude "for every index" only if nothing was assumed or shown of it.

        The induction hypothesis is an assumption on the claim's variables, bounded or not.
        """
        facts = (*context.assumed, *context.known, *self.claim.variables, statement)
        if not (index.is_Symbol and index.assumptions0 == Symbol("j", integer=True).assumptions0):
            raise ProofError(f"{index} must be a symbol for any whole number")
        if any(index in each.free_symbols for each in facts):
            raise ProofError(f"{index} is already in use")

    def _check_defined(self, expr: Basic, context: _Context) -> None:
        self._rely_on_contracts(expr.atoms(Call))
        bare = replace(context, known=())
        by_guards: dict[tuple[Boolean, ...], list[Boolean]] = {}
        for guards, condition in needs(expr):
            if condition not in (*context.assumed, *guards) and S.false not in guards:
                by_guards.setdefault(guards, []).append(condition)
        for guards, conditions in by_guards.items():
            self._solve(And(*conditions), bare.assuming(*guards), kind="defined")

    def _solve(
        self,
        goal: Boolean,
        context: _Context,
        label: str = "",
        kind: Literal["defined", "solver"] = "solver",
    ) -> None:
        facts = [*context.assumed, *context.known]
        if goal is S.true or goal in facts:
            return
        script = smt.problem([*facts, *self._about_calls([*facts, goal], context)], goal)
        if not smt.is_unsatisfiable(script):
            what = "needed for it to be defined: " if kind == "defined" else ""
            raise ProofError(f"{label}the solver could not show {what}{text(goal)}")
        self.obligations.append(Obligation(kind, label + text(goal), script))

    def _about_calls(self, statements: list[Boolean], context: _Context) -> Iterator[Boolean]:
        """For each formula that occurs: its contract, and its definition if that may be read."""
        calls = list(dict.fromkeys(call for each in statements for call in calls_in(each)))
        for call in calls:  # the list grows as definitions are read
            if call.formula is not self.claim.defines:
                self._rely_on_contracts([call])
                yield instance(self.contract(call.formula), call.bindings)
            if call.formula in context.readable:
                yield Implies(all_defined(call), Eq(call, call.unfold(), evaluate=False))
                calls += [
                    each for each in dict.fromkeys(calls_in(call.unfold())) if each not in calls
                ]

    def _rely_on_contracts(self, calls: Iterable[Call]) -> None:
        for formula in {call.formula for call in calls} - {self.claim.defines}:
            self._rely_on(self.contract(formula))

    def _rely_on(self, lemma: Claim) -> None:
        if self.lemmas.setdefault(lemma.id, lemma) is not lemma:
            raise ProofError(f"two lemmas have the id {lemma.id}")


def _within(binder: Sum | Every, value: Expr) -> tuple[Boolean, Boolean]:
    opened = parts(binder)
    return opened.low <= value, value <= opened.high


def _term_cases(relation: Boolean, at: Expr) -> list[tuple[Boolean, Expr, Expr]]:
    """The two terms at an index that is in both ranges, in the first alone, or in the second."""
    if not all(isinstance(side, Sum) or side == 0 for side in relation.args):
        raise ProofError(f"each side must be a sum or 0 in {text(relation)}")
    (in_left, left), (in_right, right) = (
        (And(*_within(side, at)), parts(side).at(at)) if side != 0 else (S.false, S.Zero)
        for side in relation.args
    )
    cases = [
        (And(in_left, in_right), left, right),
        (And(in_left, ~in_right), left, S.Zero),
        (And(~in_left, in_right), S.Zero, right),
    ]
    return [case for case in cases if case[0] is not S.false]
