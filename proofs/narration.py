"""A proof or a counterexample, in lines that a reader can follow."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from sympy import Basic, sympify
from sympy.core.relational import Relational

from viager.numeric.evaluate import Evaluator
from viager.numeric.explain import shown
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.proofs.kernel import claim as steps
from viager.proofs.kernel.claim import Claim, Step, Values
from viager.proofs.kernel.verdicts import Outcome
from viager.spec.core.errors import InputError
from viager.spec.core.printing import text
from viager.spec.core.terms import Every
from viager.spec.inputs import T, x

#: The generation at which a generational table is shown.
_GENERATION = 1960


class Line(NamedTuple):
    words: str
    #: The statement that the words lead to.
    statement: Basic | None = None
    depth: int = 0
    #: The id of the lemma that it applies.
    lemma: str = ""

    def __str__(self) -> str:
        statement = "" if self.statement is None else f" {text(self.statement)}"
        return f"{'    ' * self.depth}{self.lemma and f'By {self.lemma}'}{self.words}{statement}"


def narrate(claim: Claim, outcome: Outcome) -> list[Line]:
    if outcome.point is None:
        return [Line(f"Undecided: {outcome.reason}.")]
    values = ", ".join(f"{name} = {shown(value)}" for name, value in outcome.point.items())
    if outcome.verdict == "refuted":
        opening = f"Counterexample, replayed in exact arithmetic: {values or 'it has no variable'}."
        return [Line(each) for each in (opening, *_sides(claim, outcome))]
    lines = []
    if claim.induction is not None:
        lines.append(Line(f"By induction on {text(claim.induction)}."))
    if claim.defines:
        lines.append(
            Line("Every denominator is non-zero, and every formula used is in its domain.")
        )
    lines += [*_lines(claim.proof), Line("The conclusion follows.")]
    return lines + [Line(f"The hypotheses can be met: {values}.")] * bool(values)


def _point(claim: Claim, outcome: Outcome) -> dict[Any, Any]:
    return {variable: (outcome.point or {})[variable.name] for variable in claim.variables}


def _sides(claim: Claim, outcome: Outcome) -> Iterator[str]:
    point, evaluator = _point(claim, outcome), Evaluator()
    found = [each for each in (*claim.given, claim.holds) if isinstance(each, Relational)]
    for side in dict.fromkeys(side for relation in found for side in relation.args):
        if not side.is_Atom:
            try:
                yield f"{text(side)} = {float(evaluator.value(side, point)):.10g}"
            except (InputError, ZeroDivisionError):
                yield f"{text(side)} is undefined"


def _lines(proof: Sequence[Step], depth: int = 0) -> Iterator[Line]:
    for step in proof:
        yield _line(step)._replace(depth=depth)
        yield from _lines(getattr(step, "using", ()), depth + 1)


def _line(step: Step) -> Line:
    match step:
        case steps.Use(lemma, values):
            return Line(f"{_where(values)}: {lemma.statement}", lemma=lemma.id)
        case steps.Earlier(values):
            return Line(f"By the induction hypothesis, the claim holds{_where(values)}.")
        case steps.Unfold(formulas):
            return Line(f"Use the definition of {' and '.join(each.name for each in formulas)}.")
        case steps.Algebra():
            return Line("By algebra on the defining sums:", step.statement)
        case steps.Termwise():
            return Line("Term by term:", step.statement)
        case steps.Exhaust():
            return Line("Try every value of the variables, in exact arithmetic.")
        case steps.Pick(_, value):
            return Line(f"Apply the hypothesis on every age or date to {text(sympify(value))}.")
        case _:
            return Line("Show that", step.statement)


def _where(values: Values) -> str:
    changes = [f"{text(sympify(value))} for {variable}" for variable, value in values.items()]
    return f", with {', '.join(changes)}" if changes else ""


def ages_that_qualify(claim: Claim, outcome: Outcome) -> dict[str, str]:
    """For a claim with a hypothesis on one table's mortality: where each built-in table meets it.

    The other variables keep the values of the witness.
    """
    tables = [variable for variable in claim.variables if variable.is_table]
    conditional = not claim.tables and any(hypothesis.has(Every) for hypothesis in claim.given)
    if not (conditional and tables == [T] and x in claim.variables and outcome.point):
        return {}
    found, witness = {}, _point(claim, outcome)
    for name, entry in BUILT_IN.items():
        table, evaluator = (
            builtin_table(name, _GENERATION if entry.generations else None),
            Evaluator(),
        )
        met = [
            age
            for age in table.ages
            if all(evaluator.value(h, {**witness, T: table, x: Fraction(age)}) for h in claim.given)
        ]
        runs = [
            [age for _, age in run] for _, run in groupby(enumerate(met), lambda e: e[1] - e[0])
        ]
        found[table.name] = ", ".join(
            f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs
        )
    return found
