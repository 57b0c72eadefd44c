"""Change one sign, index, bound or constant of a formula, and see whether `verify` would notice.

    python tools/mutants.py [FORMULA...]

Each mutant lives in a process of its own, where the formula object itself is changed. It is caught
by the first of these: a proved claim that is false at a point, a published table whose count moves,
a claim whose verdict is no longer the one on record. A survivor must be proved equal to the formula
on its whole domain; otherwise the status is 1.
"""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from multiprocessing import get_context

from sympy import Add, Basic, Eq, Max, Min, Piecewise, Rational, Sum

from viager.numeric.evaluate import Evaluator
from viager.numeric.fast.compiled import Compiled
from viager.proofs.description import uses
from viager.proofs.kernel.claim import Claim, Exhaust, ProofError, Unfold
from viager.proofs.kernel.exhaustion import Counterexample
from viager.proofs.kernel.prover import Prover
from viager.proofs.kernel.search import judged_points
from viager.proofs.library import library
from viager.proofs.report import Recomputed, Report
from viager.proofs.reproduction import Reproduction, reproductions
from viager.spec.catalogue import formulas
from viager.spec.core import formula as core
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import text
from viager.spec.core.terms import parts, rebind

_OTHER_SIDE = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
_POINTS, _NEAREST = 12, 10


def changes(node: Basic) -> Iterator[tuple[str, Basic]]:
    """Each expression that differs from `node` in one place, with what was changed."""
    if isinstance(node, Sum):
        body, index, low, high = opened = parts(node)
        yield "index + 1", rebind(node, opened.at(index + 1), index, low, high)
        yield "first term dropped", rebind(node, body, index, low + 1, high)
        yield "last term dropped", rebind(node, body, index, low, high - 1)
        yield from ((how, rebind(node, each, index, low, high)) for how, each in changes(body))
        return
    if node.is_Rational and node != -1:
        other = node + 1 if node.is_Integer else node * Rational(11, 10)
        yield f"{node} -> {other}", other
    if isinstance(node, Add):
        yield from ((f"sign of {text(term)}", node - 2 * term) for term in node.args)
    if isinstance(node, Min | Max):
        yield f"other end of {text(node)}", (Max if isinstance(node, Min) else Min)(*node.args)
    if node.is_Relational and node.rel_op in _OTHER_SIDE:
        yield (
            f"edge of {text(node)}",
            node.func.ValidRelationOperator[_OTHER_SIDE[node.rel_op]](*node.args),
        )
    for at, arg in enumerate(node.args):
        for how, each in changes(arg):
            args = (*node.args[:at], each, *node.args[at + 1 :])
            options = {"evaluate": False} if isinstance(node, Piecewise | Min | Max) else {}
            yield how, node.func(*args, **options)


@cache
def below(formula: Formula) -> frozenset[Formula]:
    return frozenset([formula]).union(*map(below, uses(formula)))


def named_in(claim: Claim) -> set[Formula]:
    calls = (each for part in (claim.holds, *claim.given) for each in part.atoms(Call))
    return {each.formula for each in calls} | ({claim.defines} if claim.defines else set())


def is_off_record(table: Reproduction) -> bool:
    figures = table.figures()
    misprints = sum(each.status == "misprint" for each in figures)
    return bool(
        Report([], [Recomputed(table, figures, table.scores(figures), misprints)], []).surprises
    )


def formulas_behind(number: int) -> set[str]:
    """The formulas that a published table is computed with."""
    called: set[Formula] = set()
    exactly, in_floats = Evaluator.call, Compiled.__call__
    Evaluator.call = lambda self, formula, args: called.add(formula) or exactly(self, formula, args)
    Compiled.__call__ = lambda self, **inputs: called.add(self.formula) or in_floats(self, **inputs)
    if is_off_record(reproductions()[number]):
        raise SystemExit("verify must pass before anything is changed")
    return {each.name for formula in called for each in below(formula)}


def is_equivalent(formula: Formula, mutant: Basic) -> bool:
    for proof in ([Unfold(uses(formula))], [Exhaust()]):
        same = Claim(
            "same", "", "", Eq(mutant, formula.expr, evaluate=False), formula.conditions, proof
        )
        with suppress(ProofError, Counterexample):
            Prover(same, library().contract).prove()
            return True
    return False


def fate(number: int) -> str:
    formula, _, mutant = MUTANTS[number]
    original, claims = formula.expr, CLAIMS[formula]
    object.__setattr__(formula, "expr", mutant)
    core._unfold.cache_clear()
    try:
        for claim in [each for each in claims if each.expected == "proved"][:_NEAREST]:
            if not all(truth for _, truth in islice(judged_points(claim), _POINTS)):
                return "caught by a counterexample"
        for table, names in zip(reproductions(), BEHIND, strict=True):
            if formula.name in names and is_off_record(table):
                return "caught by a figure"
        if any(library().attempt(each.id).verdict != each.expected for each in claims):
            return "caught by a verdict"
    except (ArithmeticError, ValueError):  # `verify` would stop on the same error
        return "caught by an error"
    object.__setattr__(formula, "expr", original)
    core._unfold.cache_clear()
    return "equivalent" if is_equivalent(formula, mutant) else "survived"


def in_fresh_processes(work: Callable[[int], object], count: int) -> Iterator:
    with get_context("fork").Pool(maxtasksperchild=1) as pool:
        yield from pool.imap(work, range(count))


if __name__ == "__main__":
    chosen = [formulas()[name] for name in sys.argv[1:] or formulas()]
    MUTANTS = [
        (formula, how, mutant)
        for formula in chosen
        for mutant, how in {each: how for how, each in changes(formula.expr)}.items()
        if mutant != formula.expr
    ]
    names = {claim: named_in(claim) for claim in library().claims.values()}
    CLAIMS = {
        formula: sorted(
            (claim for claim, named in names.items() if any(formula in below(f) for f in named)),
            key=lambda claim: (formula not in names[claim], len(names[claim]), claim.id),
        )
        for formula in chosen
    }
    BEHIND = list(in_fresh_processes(formulas_behind, len(reproductions())))
    count: Counter[str] = Counter()
    for (formula, how, _), found in zip(
        MUTANTS, in_fresh_processes(fate, len(MUTANTS)), strict=True
    ):
        count[found] += 1
        if not found.startswith("caught"):
            print(f"{found}: {formula.name}, {how}", flush=True)
    caught = sum(each for found, each in count.items() if found.startswith("caught"))
    print(", ".join(f"{each} {found}" for found, each in count.most_common()))
    print(f"{caught} of {len(MUTANTS)} mutants caught ({caught / len(MUTANTS):.1%})")
    sys.exit(bool(count["survived"]))
