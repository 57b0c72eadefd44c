"""`viager compare`."""

from datetime import date
from enum import StrEnum
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli import people
from viager.cli.options import Json, with_option_groups
from viager.cli.output import print_json, print_rows, say, warn, with_progress
from viager.cli.people import CareerFile, LawDate, Overlay, PersonOptions, PivotAge, day
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.comparison.economy import Economy
    from viager.numeric.pensions.career import Person
    from viager.numeric.pensions.case import Case
    from viager.spec.law.store import Law

_FORMATS = {
    "annual": ",.0f",
    "replacement_rate": ".1%",
    "contributions": ",.0f",
    "payback_years": ".1f",
    "financial_return": ".2f",
}


class Scenario(StrEnum):
    ages = "ages"
    central = "central"
    decote = "decote"
    surcote = "surcote"
    family = "family"


@with_option_groups
def command(
    career: CareerFile,
    *,
    start: Annotated[list[str] | None, typer.Option(help="A start date; may be repeated.")] = None,
    scenario: Annotated[
        Scenario,
        typer.Option(
            help="Each age from the legal one; the full rate; up to 8 quarters before or after "
            "it; or 1 to 5 children."
        ),
    ] = Scenario.ages,
    productivity: Annotated[
        str | None, typer.Option(help="Future growth of real wages, 1.3% by default; or `cor`.")
    ] = None,
    wages: Annotated[Path | None, typer.Option(help="Past wages, to fit an ARIMA path to.")] = None,
    inflation: Annotated[str, typer.Option(help="Future inflation.")] = "0",
    pivot_age: PivotAge = None,
    transition: Annotated[
        bool,
        typer.Option("--transition", help="Switch schemes as the bill did, not from the start."),
    ] = False,
    law: LawDate = None,
    overlay: Overlay = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .csv or .xlsx file.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw a .png, .svg or .pdf file.")] = None,
    as_json: Json = False,
    person_options: PersonOptions,
) -> None:
    """Set today's schemes beside the universal scheme of the 2020 bill, for one career."""
    from viager.files.writing import write_rows
    from viager.numeric.comparison import scenarios
    from viager.numeric.comparison.economy import projected
    from viager.numeric.comparison.outcome import outcomes, until
    from viager.numeric.numbers import exact
    from viager.numeric.pensions import universal
    from viager.numeric.pensions.ledger import Ledger
    from viager.numeric.pensions.pension import open_case
    from viager.numeric.tables.builtin import builtin_table

    years, person = person_options.read(career)
    if start and scenario is not Scenario.ages:
        raise InputError("give --start or --scenario, not both")
    on, horizon = None if law is None else day(law, "--law"), person.born.year + 101
    pivot = exact(pivot_age or universal.pivot_age(person.born), "--pivot-age")
    economies = _economies(productivity, wages, inflation, horizon)
    laws = {each.name: projected(people.law_with(overlay), each, horizon) for each in economies}

    def case_at(
        first: date, who: "Person" = person, under: "Law" = laws[economies[0].name]
    ) -> "Case":
        return open_case(under, until(Ledger(under, first, None), years, first), who, first, on)

    situations = [(day(each, "--start"), person) for each in start or []]
    if not situations:
        rights = scenarios.rights_of(case_at(date(person.born.year + 65, 1, 1)))
        situations = scenarios.situations(scenario, person, rights, case_at)
    rows: list[dict[str, Any]] = []
    warnings: dict[str, None] = {}
    jobs = list(product(laws, situations))
    for path, (first, who) in with_progress(jobs, len(jobs), "Comparing"):
        case = case_at(first, who, laws[path])
        generation = who.born.year
        if not 1900 <= generation <= 2005:
            raise InputError(f"TGH05 and TGF05 have generations 1900 to 2005, not {generation}")
        men, women = (builtin_table(name, generation) for name in ("tgh05", "tgf05"))
        table = {"M": men, "F": women}.get(who.sex or "") or men.mixed_with(
            women, age=case.age // 12
        )
        about = {
            "path": path,
            "start": first,
            "age": case.age / 12,
            "sex": who.sex,
            "children": who.children,
        }
        rows += [about | each._asdict() for each in outcomes(case, table, pivot, transition)]
        warnings |= dict.fromkeys(case.ledger.warnings)
    rows = people.plain_data(rows)
    for message in warnings:
        warn(message)
    if plot:
        _draw(plot, rows, "children" if scenario is Scenario.family else "age")
    if output:
        lines = ([*list(row.values())[:-1], _only(row["irr"])] for row in rows)
        write_rows(output, [list(rows[0]), *lines])
    if as_json:
        print_json({"pivot_age": float(pivot), "rows": rows, "warnings": list(warnings)})
    else:
        _print(rows, float(pivot))


def _only(rates: list[float]) -> float | None:
    """Contributions followed by pensions have exactly one rate."""
    return rates[0] if len(rates) == 1 else None


def _economies(
    productivity: str | None, wages: Path | None, inflation: str, horizon: int
) -> list["Economy"]:
    from viager.files.series import read_wages
    from viager.numeric.comparison.arima import forecast_growth
    from viager.numeric.comparison.economy import COR_PATHS, IMPACT_STUDY_PATH, Economy, percent
    from viager.numeric.numbers import exact

    prices = exact(inflation, "--inflation")
    rates: tuple[Fraction, ...]
    if productivity is None:
        rates = () if wages else (IMPACT_STUDY_PATH,)
    else:
        rates = (
            COR_PATHS if productivity.lower() == "cor" else (exact(productivity, "--productivity"),)
        )
    found = [Economy(percent(rate), rate, prices) for rate in rates]
    if wages:
        series, deflated = read_wages(wages)
        if not deflated:
            warn(f"{wages} has no column of prices: its wages are taken to be in constant euros")
        try:
            order, _, growth = forecast_growth(series, horizon)
            found.append(Economy(f"ARIMA{order}", growth[max(growth)], prices, growth))
        except InputError as error:
            raise InputError(f"{wages}: {error}") from None
    return found


def _print(rows: list[dict[str, Any]], pivot: float) -> None:
    varying = [key for key in ("path", "sex", "children") if len({row[key] for row in rows}) > 1]
    header = [
        *varying,
        "start",
        "age",
        "system",
        *(each.replace("_", " ") for each in _FORMATS),
        "IRR",
    ]
    lines = (
        [
            *(str(row[key]) for key in (*varying, "start")),
            f"{row['age']:.2f}",
            row["system"],
            *(format(row[key], form) for key, form in _FORMATS.items()),
            " or ".join(f"{rate:.2%}" for rate in row["irr"]) or "none",
        ]
        for row in rows
    )
    print_rows(header, lines, numbers=True)
    say(
        f"\nEuros of each start's year; contributions include the employer's. Pivot age {pivot:g}. "
        "Survival from TGH05 or TGF05, or from both without --sex."
    )


def _draw(path: Path, rows: list[dict[str, Any]], across: str) -> None:
    from viager.files.plots import plot_to

    varying = [key for key in ("system", "path", "sex") if len({row[key] for row in rows}) > 1]
    curves: dict[str, list[tuple[float, float]]] = {}
    for row in rows:
        label = ", ".join(row[key] for key in varying)
        curves.setdefault(label, []).append((row[across], 100 * row["replacement_rate"]))
    with plot_to(path) as axes:
        for label, points in curves.items():
            axes.plot(*zip(*points, strict=True), marker="o", label=label)
        axes.set(xlabel=across, ylabel="pension, in % of the last income")
        axes.figure.legend(loc="outside lower center", ncols=3, fontsize=8)
