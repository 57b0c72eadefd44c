"""`viager rights`."""

from datetime import date
from enum import StrEnum
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli import people
from viager.cli.options import Json
from viager.cli.people import Born, Category, CivilCategory, Explain, LawDate, Overlay, day
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.pensions.ledger import Ledger


class Scheme(StrEnum):
    general = "regime-general"
    civil = "civil-service"
    agirc_arrco = "agirc-arrco"
    universal = "universal"


def command(
    born: Born,
    start: Annotated[str | None, typer.Option(help="Date at which the pension starts.")] = None,
    quarters: Annotated[
        int | None, typer.Option(min=0, max=400, help="Quarters insured then, in all schemes.")
    ] = None,
    scheme: Annotated[Scheme, typer.Option(help="The scheme whose rules apply.")] = Scheme.general,
    category: CivilCategory = Category.sedentary,
    law: LawDate = None,
    overlay: Overlay = None,
    explain: Explain = False,
    as_json: Json = False,
) -> None:
    """Give the legal age and the required quarters; with a start, the décote and the rate."""
    from viager.numeric.pensions.ledger import Ledger
    from viager.numeric.pensions.rights import check_dates
    from viager.spec.law.history import age_text

    birth, first = day(born, "--born"), None if start is None else day(start, "--start")
    check_dates(birth, first)
    if scheme is not Scheme.universal and (first is None) != (quarters is None):
        raise InputError("--start and --quarters go together")
    if category is not Category.sedentary and scheme is not Scheme.civil:
        raise InputError("--category goes with --scheme civil-service")
    on = day(law, "--law") if law is not None else first or date.today()
    ledger = Ledger(people.law_with(overlay), on, birth, scheme.value)
    if scheme is Scheme.universal:
        found = _universal(ledger, birth, first)
    else:
        found = _enacted(ledger, birth, first, quarters or 0, scheme, category)
    if first and first < found["earliest_start"]:
        ledger.warn(
            f"the start is before the legal age of {age_text(found['legal_age_months'])}: it "
            "needs a carrière longue or another exception, which `viager pension` looks into"
        )
    document = {"scheme": scheme.value, "law": on, **found}
    if people.report(document, ledger, explain, as_json):
        ages = {
            key.removesuffix("_months"): age_text(found[key]) for key in found if "months" in key
        }
        people.print_fields(
            ages | {key: each for key, each in document.items() if "months" not in key}
        )


def _enacted(
    ledger: "Ledger",
    born: date,
    start: date | None,
    insured: int,
    scheme: Scheme,
    category: Category,
) -> dict[str, Any]:
    from viager.numeric.pensions.rights import civil_rights, general_rights, minoration
    from viager.spec.formulas.schemes.general import rate_after_decote

    civil = scheme is Scheme.civil
    rights = civil_rights(ledger, born, category.value) if civil else general_rights(ledger, born)
    found: dict[str, Any] = {
        "legal_age_months": rights.legal_age,
        "full_rate_age_months": rights.full_rate_age,
        "earliest_start": rights.earliest_start,
        "required_quarters": rights.required_quarters,
    }
    if start is None:
        return found
    if scheme is Scheme.agirc_arrco:
        missing, rate = minoration(ledger, rights, start, insured)
        return found | {"decote_quarters": missing, "decote": 1 - rate, "rate": rate}
    missing = rights.missing(ledger, start, insured)
    rate = ledger.apply("rate", rate_after_decote, missing, rights.full_rate, rights.decote_rate)
    return found | {
        "decote_quarters": missing,
        "decote": missing * rights.decote_rate,
        "rate": rate,
    }


def _universal(ledger: "Ledger", born: date, start: date | None) -> dict[str, Any]:
    from viager.numeric.pensions.calendar import age_in_months, first_start
    from viager.numeric.pensions.universal import pivot_age
    from viager.spec.formulas.schemes.universal import universal_pivot_coefficient
    from viager.spec.published import universal_bill as bill

    ledger.warn(f"the universal scheme is a {bill.LABEL}")
    pivot = ledger.note("pivot age", pivot_age(born), bill.cite("2.2.2"))
    found: dict[str, Any] = {
        "legal_age_months": 12 * bill.LEGAL_AGE,
        "earliest_start": first_start(born, 12 * bill.LEGAL_AGE),
        "required_quarters": None,
        "pivot_age": pivot,
    }
    if start is None:
        return found
    age = Fraction(age_in_months(born, start), 12)
    rate = ledger.apply("coefficient", universal_pivot_coefficient, age, pivot)
    return found | {"decote_quarters": None, "rate": rate}
