"""`viager show`."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from viager.cli.options import Json, Rules
from viager.cli.output import VERDICT_STYLES, print_json, print_rows, say
from viager.spec.core.errors import unknown

if TYPE_CHECKING:
    from viager.proofs.kernel.claim import Claim
    from viager.proofs.kernel.verdicts import Outcome
    from viager.spec.core.formula import Formula


class Format(StrEnum):
    text = "text"
    latex = "latex"
    markdown = "markdown"
    html = "html"


def command(
    name: Annotated[str, typer.Argument(help="A formula or a claim, from `viager list`.")],
    form: Annotated[Format, typer.Option("--format", help="To paste into a report.")] = Format.text,
    rules: Rules = None,
    as_json: Json = False,
) -> None:
    """Show a formula with its derivation, or a claim with its proof or counterexample."""
    from viager.cli.inputs import formula_named
    from viager.proofs import articles
    from viager.proofs.description import claims_about
    from viager.proofs.library import attempt_all, library
    from viager.spec.catalogue import formulas

    if rules or name in formulas():
        formula, table = formula_named(name, rules)
        if form is Format.text:
            _show_formula(formula, as_json)
            return
        ids = [each.id for each in claims_about(formula)]
        blocks = articles.on_formula(formula, library().settle(ids, attempt_all), table)
    elif claim := library().claims.get(name):
        outcome = library().settle([name], attempt_all)[name]
        if form is Format.text:
            _show_claim(claim, outcome, as_json)
            return
        blocks = articles.on_claim(claim, outcome)
    else:
        raise unknown("formula or claim", name, [*formulas(), *library().claims])
    from viager.files.markup import MARKUPS

    written = MARKUPS[form]().document(blocks)
    if as_json:
        print_json({"name": name, "format": form.value, "text": written})
    else:
        print(written, end="")


def _show_formula(formula: "Formula", as_json: bool) -> None:
    from viager.proofs.description import describe

    about = describe(formula)
    if as_json:
        print_json(about)
        return
    say(f"{formula.name}: {formula.meaning}", "bold")
    french = formula.french and f"French: {formula.french}"
    for line in filter(None, (formula.convention, french, formula.source)):
        say(line)
    say(f"\n  {about['definition']}\n\nLaTeX: {about['latex']}\n")
    columns = ["name", "default", "domain", "meaning"]
    print_rows(columns, ([each[key] or "" for key in columns] for each in about["inputs"]))
    for requirement in about["requires"]:
        say(f"Requires {requirement}")
    if about["derivation"]:
        given = about["derivation"]["given"]
        say("\nDerivation" + (f", where {' and '.join(given)}" if given else ""), "bold")
        for number, step in enumerate(about["derivation"]["steps"], 1):
            say(f"  {number}. {step['reason']}:\n       {step['equation']}")
    if about["claims"]:
        say("\nClaims", "bold")
        say("\n".join(f"  {each}" for each in about["claims"]))


def _show_claim(claim: "Claim", outcome: "Outcome", as_json: bool) -> None:
    from viager.proofs.narration import ages_that_qualify, narrate
    from viager.proofs.report import claim_json

    about = claim_json(claim, outcome)
    argument, ages = [*map(str, narrate(claim, outcome))], ages_that_qualify(claim, outcome)
    if as_json:
        print_json({**about, "argument": argument, "ages_that_qualify": ages})
        return
    say(f"{claim.id}: {outcome.verdict}", VERDICT_STYLES[outcome.verdict])
    general = any(each.is_table and each not in claim.tables for each in claim.variables)
    say(f"{claim.statement}\n{claim.source}\n\n{'For every life table, if' if general else 'If'}")
    own, domain = about["hypotheses"][: len(claim.given)], about["hypotheses"][len(claim.given) :]
    for line in filter(None, (*own, ", ".join(domain))):
        say(f"  {line}")
    say(f"then\n  {about['conclusion']}\n")
    for line in argument:
        say(line)
    if ages:
        say("\nAges that meet the hypotheses, with the other values as above:", "bold")
        print_rows(["table", "ages"], ages.items())
