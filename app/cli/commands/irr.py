"""`viager irr`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from viager.cli.options import Json
from viager.cli.output import print_json, say, warn
from viager.spec.core.errors import InputError


def command(
    file: Annotated[Path, typer.Argument(help="Flows, one a row: CSV or a workbook.")],
    *,
    column: Annotated[str | None, typer.Option(help="Header of the flows.")] = None,
    periods: Annotated[str | None, typer.Option(help="Header of the periods or dates.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Sheet of a workbook.")] = None,
    decimal: Annotated[str | None, typer.Option(help="Decimal mark: comma or point.")] = None,
    per_year: Annotated[
        int | None, typer.Option(min=1, max=366, help="Periods in a year: adds yearly rates.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw present value against the rate.")] = None,
    as_json: Json = False,
) -> None:
    """Find every internal rate of return of a series of flows, or establish that there is none."""
    from viager.files.flows import read_flows
    from viager.numeric.irr.solver import irr

    flows = read_flows(file, sheet=sheet, column=column, periods=periods, decimal=decimal)
    if flows.months is not None:
        if per_year not in (None, 12 // flows.months):
            raise InputError(f"{file}: its dates give {12 // flows.months} periods a year")
        per_year = 12 // flows.months
    for note in flows.notes:
        warn(note)
    try:
        rates = irr(flows.amounts)
        yearly = [_compounded(rate, per_year or 1) for rate in rates]
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    if plot:
        from viager.files.plots import plot_present_value, plot_to

        with plot_to(plot) as axes:
            plot_present_value(axes, [float(each) for each in flows.amounts], rates)
    if as_json:
        document: dict[str, Any] = {"rates": rates}
        print_json(document | ({"per_year": per_year, "yearly_rates": yearly} if per_year else {}))
        return
    found = {0: "no rate of return", 1: "one rate of return"}
    count = found.get(len(rates), f"{len(rates)} rates of return")
    say(f"{len(flows.amounts):,} flows have {count}{':' if rates else ' above -100%.'}")
    for rate, each in zip(rates, yearly, strict=True):
        also = f", or {100 * each:.10g}% a year" if per_year and per_year > 1 else ""
        say(f"{100 * rate:.10g}% a {'year' if per_year == 1 else 'period'}{also}")


def _compounded(rate: float, times: int) -> float:
    from math import expm1, log1p

    try:
        return rate if times == 1 else expm1(times * log1p(rate))
    except OverflowError:
        raise InputError("a yearly rate of these flows is too large for a float") from None
