"""Another program's answers against the cases: what fails, and which known mistake explains it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from viager.numeric.vectors.cases import MARGIN, Case
from viager.numeric.vectors.mistakes import Variant, variants
from viager.numeric.vectors.rough import as_estimates
from viager.spec.core.formula import Formula

#: A number, None for a refusal, or the float NaN or infinity.
Answer = Fraction | float | None
#: Single precision has 29 bits fewer; a tolerance has 8 to spare, of which 6 are taken back.
_SINGLE = 2**23
#: A mistake is named once it gives this many of the wrong answers, or all of them.
_EVIDENCE = 3


@dataclass
class Result:
    case: Case
    answer: Answer
    #: The name of the mistake that gives this wrong answer.
    diagnosis: str | None = None

    @property
    def error(self) -> Fraction | None:
        if self.case.expected is None or not isinstance(self.answer, Fraction):
            return None
        return abs(self.answer - Fraction(self.case.expected))

    @property
    def passed(self) -> bool:
        if self.error is None:
            return self.case.expected is None and self.answer is None
        return self.error <= Fraction(self.case.tolerance or 0)


def judge(
    cases: Sequence[Case], answers: Mapping[str, Answer], formulas: Mapping[str, Formula]
) -> list[Result]:
    """A result for each case that has an answer. Without its formula, few mistakes are known."""
    results = [Result(each, answers[each.id]) for each in cases if each.id in answers]
    by_formula: dict[str, list[Result]] = {}
    for each in results:
        by_formula.setdefault(each.case.formula, []).append(each)
    for name, group in by_formula.items():
        formula = formulas.get(name)
        if formula and any(each.case.inputs.keys() != formula.inputs.keys() for each in group):
            formula = None
        _diagnose(formula, [each for each in group if each.error is not None])
    for each in results:
        if isinstance(each.answer, float):
            each.diagnosis = "not_finite"
        elif each.error is None and not each.passed:
            each.diagnosis = "refuses_good_input" if each.answer is None else "accepts_bad_input"
    return results


def _gives(formula: Formula, variant: Variant, result: Result) -> bool | None:
    """Whether the variant gives the answer; None where it has no value of its own."""
    point = {each: result.case.inputs[each.name] for each in formula.variables}
    found = variant(as_estimates(point))
    return found and math.isclose(
        found[0], result.answer or 0, rel_tol=MARGIN, abs_tol=MARGIN * found[1]
    )


def _in_single_precision(result: Result) -> bool | None:
    if result.passed:
        return None if "float32" not in result.case.flags else False
    return (result.error or 0) <= _SINGLE * Fraction(result.case.tolerance or 0)


def _suspects(formula: Formula | None) -> Iterator[tuple[str, Callable[[Result], bool | None]]]:
    if formula:
        for name, ways in variants(formula).items():
            yield from ((name, partial(_gives, formula, each)) for each in ways)
    yield "float32", _in_single_precision


def _diagnose(formula: Formula | None, results: Sequence[Result]) -> None:
    """The variant that gives most wrong answers is named first, if few right ones contradict it."""
    wrong = [each for each in results if not each.passed]
    if not wrong:
        return
    found = []
    for name, gives in _suspects(formula):
        explained = [each for each in wrong if gives(each)]
        if len(explained) >= min(_EVIDENCE, len(wrong)):
            against = sum(gives(each) is False for each in results if each.passed)
            # Single precision gives a range, not a value: it must account for most of what fails.
            needed = max(against, len(wrong) / 2) if name == "float32" else against
            found += [(name, explained)] if len(explained) > needed else []
    for name, explained in sorted(found, key=lambda each: (each[0] == "float32", -len(each[1]))):
        fresh = [each for each in explained if each.diagnosis is None]
        for each in fresh if len(fresh) >= min(_EVIDENCE, len(wrong)) else ():
            each.diagnosis = name
