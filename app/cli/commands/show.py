"""`viager show`."""

from typing import TYPE_CHECKING, Annotated

import typer

from viager.cli.options import Json
from viager.cli.output import VERDICT_STYLES, print_json, print_rows, say
from viager.spec.core.errors import unknown

if TYPE_CHECKING:
    from viager.proofs.kernel.claim import Claim
    from viager.spec.core.formula import Formula


def command(
    name: Annotated[str, typer.Argument(help="A formula or a claim, from `viager list`.")],
    as_json: Json = False,
) -> None:
    """Show a formula with its derivation, or a claim with its proof or counterexample."""
    from viager.proofs.library import library
    from viager.spec.catalogue import formulas

    if name in formulas():
        _show_formula(formulas()[name], as_json)
    elif name in library().claims:
        _show_claim(library().claims[name], as_json)
    else:
        raise unknown("formula or claim", name, [*formulas(), *library().claims])


def _show_formula(formula: "Formula", as_json: bool) -> None:
    from viager.proofs.description import describe

    about = describe(formula)
    if as_json:
        print_json(about)
        return
    say(f"{formula.name}: {formula.meaning}", "bold")
    for line in filter(None, (formula.convention, f"French: {formula.french}", formula.source)):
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
    say("\nClaims", "bold")
    for claim_id in about["claims"]:
        say(f"  {claim_id}")


def _show_claim(claim: "Claim", as_json: bool) -> None:
    from viager.proofs.library import attempt_all, library
    from viager.proofs.narration import ages_that_qualify, narrate
    from viager.proofs.report import claim_json

    outcome = library().settle([claim.id], attempt_all)[claim.id]
    about = claim_json(claim, outcome)
    argument, ages = narrate(claim, outcome), ages_that_qualify(claim, outcome)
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
