"""`viager buyback`."""

from datetime import date
from enum import StrEnum
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli import people
from viager.cli.options import Json, TableOptions
from viager.cli.people import Explain, Overlay, amount, day
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.pensions.buyback import Price
    from viager.numeric.tables.life_table import LifeTable

_WORTH = "Is it worth it?"


class Scheme(StrEnum):
    general = "regime-general"
    civil = "civil-service"


class Option(StrEnum):
    rate = "rate"
    duration = "duration"
    both = "rate-and-duration"


def command(
    *,
    scheme: Annotated[Scheme, typer.Option(help="Whose scale applies.")] = Scheme.general,
    year: Annotated[
        int | None,
        typer.Option(min=1900, max=2200, help="Year of the request; by default, this one."),
    ] = None,
    age: Annotated[int, typer.Option(help="Age at the request.")],
    option: Annotated[Option, typer.Option(help="What the quarter counts for.")],
    income: Annotated[str, typer.Option(help="Yearly income; a civil servant's salary.")],
    born: Annotated[
        str | None, typer.Option(help="Date of birth, for the generation's factor.")
    ] = None,
    rebate: Annotated[
        bool, typer.Option("--rebate", help="Take off the rebate for the young.")
    ] = False,
    update: Annotated[
        bool, typer.Option("--update", help="Recompute with that year's inputs, not those of 2013.")
    ] = False,
    worth: Annotated[
        bool,
        typer.Option(
            "--worth", help="Add the return and the break-even age.", rich_help_panel=_WORTH
        ),
    ] = False,
    gain: Annotated[
        str | None,
        typer.Option(help="Yearly pension added, if not the scale's.", rich_help_panel=_WORTH),
    ] = None,
    pension_age: Annotated[
        int | None, typer.Option(min=40, max=90, help="If not the scale's.", rich_help_panel=_WORTH)
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(help="Draw present value against the rate.", rich_help_panel=_WORTH),
    ] = None,
    table: Annotated[
        str | None, typer.Option(help="A life table, if not the scale's.", rich_help_panel=_WORTH)
    ] = None,
    overlay: Overlay = None,
    explain: Explain = False,
    as_json: Json = False,
) -> None:
    """Price one quarter bought back: the official scale beside the formula."""
    from viager.cli.row_tables import RowTables
    from viager.numeric.pensions.buyback import FROZEN, civil_price, general_price
    from viager.numeric.pensions.ledger import Ledger

    year, pay = year or date.today().year, amount(income, "--income")
    birth = None if born is None else day(born, "--born")
    if birth and year - birth.year not in (age, age + 1):
        raise InputError(f"someone born on {birth} is not {age} in {year}")
    ledger = Ledger(people.law_with(overlay), date(year, 1, 1), birth, scheme.value)
    if scheme is Scheme.general:
        price = general_price(ledger, year, age, option.value, pay, update, rebate)
    elif update or rebate:
        raise InputError("--update and --rebate are recorded for the régime général only")
    else:
        price = civil_price(ledger, year, age, option.value, pay)
    document: dict[str, Any] = {
        "official": price.official,
        "recomputed": price.recomputed,
        "discount_rate": price.rate,
    }
    if worth or plot or gain or pension_age or table:
        mortality = RowTables(table, TableOptions())(year - age) if table else price.table
        added = amount(gain, "--gain") if gain else price.gain
        document |= _worth(price._replace(gain=added), mortality, age, pension_age, plot)
        if scheme is Scheme.general and year > FROZEN and not (update or gain):
            ledger.warn(
                f"the gain is the scale's, on the ceilings of {FROZEN}, which understates it: "
                "see --update and --gain"
            )
        ledger.warn("the return is on this scheme's pension alone, beyond inflation and before tax")
    if people.report(document, ledger, explain, as_json):
        people.print_fields(document)


def _worth(
    price: "Price", table: "LifeTable", age: int, pension_age: int | None, plot: Path | None
) -> dict[str, Any]:
    from viager.numeric.irr.solver import irr
    from viager.numeric.returns.flows import scale_flows

    paid, start = price.official or price.recomputed, max(age, pension_age or price.pension_age)
    if not (paid and price.gain):
        raise InputError("a return needs a price and a gain that are above 0")
    flows = scale_flows(table, age, start, paid, price.gain)
    rates = irr(flows)
    if plot:
        _draw(plot, flows, rates)
    even = start + paid / price.gain
    return {
        "gain": price.gain,
        "pension_age": start,
        "table": table.name,
        "rates": rates,
        "break_even_age": even,
        "chance_of_breaking_even": table.survivors(-int(-even // 1)) / table.survivors(age),
    }


def _draw(path: Path, flows: list[Fraction], rates: tuple[float, ...]) -> None:
    from viager.files.plots import plot_present_value, plot_to

    with plot_to(path) as axes:
        plot_present_value(axes, [float(each) for each in flows], rates)
