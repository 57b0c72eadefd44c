"""`viager pension`."""

from typing import Annotated, Any

import typer

from viager.cli import people
from viager.cli.options import Json, with_option_groups
from viager.cli.output import print_rows, say
from viager.cli.people import CareerFile, Explain, LawDate, Overlay, PersonOptions, PivotAge, day
from viager.spec.core.errors import unknown

_COLUMNS = {
    "annual": ",.2f",
    "reference_salary": ",.2f",
    "quarters": ".0f",
    "points": ",.2f",
    "rate": ".3%",
    "surcote": ".2%",
}


@with_option_groups
def command(
    career: CareerFile,
    *,
    start: Annotated[str, typer.Option(help="Date at which the pensions start.")],
    scheme: Annotated[
        str | None, typer.Option(help="One scheme only; `universal` for the bill of 2020.")
    ] = None,
    pivot_age: PivotAge = None,
    law: LawDate = None,
    overlay: Overlay = None,
    explain: Explain = False,
    as_json: Json = False,
    person_options: PersonOptions,
) -> None:
    """Compute the pensions that a career gives, gross and in euros a year."""
    from viager.numeric.numbers import exact
    from viager.numeric.pensions import universal
    from viager.numeric.pensions.pension import NOT_MODELLED, open_case, pensions

    years, person = person_options.read(career)
    on = None if law is None else day(law, "--law")
    case = open_case(people.law_with(overlay), years, person, day(start, "--start"), on)
    if scheme == universal.UNIVERSAL:
        case.ledger.scheme = scheme
        pivot = exact(pivot_age or universal.pivot_age(person.born), "--pivot-age")
        earned = list(universal.universal_accruals(case))
        awards = {scheme: universal.universal_award(case, earned, pivot)}
    else:
        awards, _ = pensions(case)
    if scheme is not None:
        if scheme not in awards:
            raise unknown("scheme of this career", scheme, [*awards, universal.UNIVERSAL])
        awards = {scheme: awards[scheme]}
    total = sum(each["annual"] for each in awards.values())
    document = {
        "law": case.ledger.on,
        "schemes": awards,
        "total": total,
        "not_modelled": NOT_MODELLED,
    }
    if people.report(document, case.ledger, explain, as_json):
        header = ["scheme", *(each.replace("_", " ") for each in _COLUMNS)]
        print_rows(header, ([name, *_cells(award)] for name, award in awards.items()), numbers=True)
        say(
            f"\nTotal: {float(total):,.2f} a year, {float(total) / 12:,.2f} a month, gross.", "bold"
        )
        say(f"Under the law of {case.ledger.on}. Not modelled: {NOT_MODELLED}.")


def _cells(award: dict[str, Any]) -> list[str]:
    return [
        format(float(award[key]), form) if key in award else "" for key, form in _COLUMNS.items()
    ]
