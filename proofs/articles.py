"""A formula or a claim as a short article, in blocks that any markup can set."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from viager.numeric.explain import explanation, shown
from viager.numeric.reference import as_decimal
from viager.numeric.tables.life_table import LifeTable
from viager.numeric.vectors.points import example
from viager.proofs.description import claims_about, used_by, uses
from viager.proofs.kernel.claim import Claim
from viager.proofs.kernel.verdicts import Outcome
from viager.proofs.narration import ages_that_qualify, narrate
from viager.spec.catalogue import derivations
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import domain_text, latex, text
from viager.spec.core.variables import Variable

_WORKED_TERMS = 12


@dataclass(frozen=True)
class Math:
    """LaTeX: displayed as a block, inline within words."""

    latex: str


@dataclass(frozen=True)
class Name:
    """The name of a formula, or the id of a claim."""

    name: str


Words = Sequence[str | Math | Name]


@dataclass(frozen=True)
class Heading:
    words: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    words: Words
    #: In a proof: how deep the step stands. It is then an item of a list.
    depth: int | None = None
    displayed: Math | None = None


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Words]


Block = Heading | Paragraph | Table | Math


def _listed(opening: str, items: Iterable[Words]) -> Iterator[Block]:
    words = [word for each in items for word in (", ", *each)]
    if words:
        yield Paragraph([opening, *words[1:], "."])


def on_formula(
    formula: Formula, outcomes: Mapping[str, Outcome], table: LifeTable | None = None
) -> Iterator[Block]:
    yield Heading(formula.name, 1)
    yield Paragraph([f"{formula.meaning} {formula.convention}".strip()])
    yield Math(formula.latex)
    french = formula.french and f"In French: {formula.french}. "
    yield Paragraph([f"{french}Source: {formula.source}."])
    yield from _listed("It uses ", ([Name(each.name)] for each in uses(formula)))
    yield from _listed("It is used by ", ([Name(each.name)] for each in used_by(formula)))
    yield Heading("Inputs")
    yield Table(
        ["", "Name", "Meaning", "Domain", "Default"],
        [
            [
                Math(latex(v, formula.variables)),
                name,
                v.domain.meaning,
                domain_text(v.domain),
                "" if d is None else shown(Fraction(d)),
            ]
            for name, (v, d) in formula.inputs.items()
        ],
    )
    for condition, reason in formula.requirements:
        yield Paragraph(["It requires ", Math(latex(condition, formula.variables)), f": {reason}."])
    yield from _derivation(formula, outcomes)
    with suppress(InputError):  # a user's formula may have no value at the usual inputs
        yield from list(_worked(formula, table))
    if claims := claims_about(formula):
        yield Heading("Claims")
        for each in claims:
            yield Paragraph([Name(each.id), f", {outcomes[each.id].verdict}: {each.statement}"], 0)


def _derivation(formula: Formula, outcomes: Mapping[str, Outcome]) -> Iterator[Block]:
    if derivation := derivations().get(formula):
        claim = f"{formula.name}.derivation"
        yield Heading("Derivation")
        yield Paragraph(
            ["The steps are the claim ", Name(claim), f", which is {outcomes[claim].verdict}."]
        )
        yield from _listed(
            "They assume ", ([Math(latex(each, formula.variables))] for each in derivation.given)
        )
        for number, (reason, left, right) in enumerate(derivation.steps, 1):
            yield Paragraph([f"Step {number}. {reason}:"])
            yield Math(f"{latex(left, formula.variables)} = {latex(right, formula.variables)}")
    elif below := uses(formula):
        yield Heading("Derivation")
        yield Paragraph(["The formula is a definition. Its terms are defined in turn."])
        for each in below:
            yield Paragraph([Name(each.name), f": {each.meaning}"])
            yield Math(each.latex)


def _worked(formula: Formula, table: LifeTable | None) -> Iterator[Block]:
    point = example(formula, table)
    inputs = ", ".join(f"{each.name} = {shown(point[each])}" for each in formula.variables)
    yield Heading("A worked value")
    yield Paragraph([f"With {inputs or 'no input'}, it is {as_decimal(formula, point, 12)}."])
    steps = [each for each in explanation(formula, point) if each.depth == 1][:_WORKED_TERMS]
    if steps:
        yield Table(["Term", "Value"], [[each.term, f"{each.value:.10g}"] for each in steps])


def on_claim(claim: Claim, outcome: Outcome) -> Iterator[Block]:
    yield Heading(claim.id, 1)
    yield Paragraph([f"{outcome.verdict.capitalize()}: {claim.statement} Source: {claim.source}."])
    if claim.given:
        yield Paragraph(["If"])
        yield from (Paragraph([Math(latex(each, claim.variables))], 0) for each in claim.given)
        yield Paragraph(["then"])
    if claim.defines and not claim.holds.free_symbols:
        yield Paragraph([Math(latex(claim.defines.generic, claim.variables)), " has a value."])
    else:
        yield Math(latex(claim.holds, claim.variables))
    calls = {each.formula for part in (claim.holds, *claim.given) for each in part.atoms(Call)}
    terms: list[Words] = [
        [Math(latex(each.generic)), " is ", Name(each.name)]
        for each in sorted(calls, key=lambda each: each.name)
    ]
    yield from _listed("Here ", [*terms, *(_legend(claim, each) for each in claim.variables)])
    for line in narrate(claim, outcome):
        words: Words = ["By ", Name(line.lemma), line.words] if line.lemma else [line.words]
        statement = None if line.statement is None else Math(latex(line.statement, claim.variables))
        yield Paragraph(words, line.depth, statement)
    if ages := ages_that_qualify(claim, outcome):
        yield Table(["Table", "Ages that meet the hypotheses"], list(ages.items()))


def _legend(claim: Claim, variable: Variable) -> Words:
    if variable.is_table:
        table = claim.tables[variable].name if variable in claim.tables else "any life table"
        return [Math(latex(variable, claim.variables)), f" is {table}"]
    bounds = ", ".join(f"{op.rel_op} {text(end)}" for op, end in variable.domain.bounds)
    kind = "; ".join(filter(None, ["whole" * bool(variable.is_integer), bounds]))
    return [Math(latex(variable, claim.variables)), f" is {variable.name}{kind and f' ({kind})'}"]
