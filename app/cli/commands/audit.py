"""`viager audit`."""

from fractions import Fraction
from math import isnan
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli.options import TABLE_HELP, Decimal, Json, Report, Sheet, TableOptions
from viager.cli.output import print_json, print_rows, say
from viager.cli.people import plain_data
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.files.scales import Scale
    from viager.proofs.audit import Series


def _neutrality_option(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="Neutrality")


def command(
    file: Annotated[Path, typer.Argument(metavar="SCALE", help="Ages, months or quarters first.")],
    *,
    column: Annotated[
        str | None, typer.Option(help="One column of the scale; by default, all.")
    ] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the rule, as .toml.")
    ] = None,
    table: Annotated[str | None, _neutrality_option(TABLE_HELP)] = None,
    generation: Annotated[int | None, _neutrality_option("Year of birth.")] = None,
    year: Annotated[int | None, _neutrality_option("Calendar year, for a period table.")] = None,
    sex: Annotated[str | None, _neutrality_option("F, M or both.")] = None,
    setback: Annotated[int, _neutrality_option("Read age x at x - N.")] = 0,
    rate: Annotated[str, _neutrality_option("Discount rate.")] = "3%",
    wage_growth: Annotated[str, _neutrality_option("Growth of the full pension.")] = "0",
    indexation: Annotated[str, _neutrality_option("Indexation of pensions.")] = "0",
    full_age: Annotated[str | None, _neutrality_option("Age of the full pension.")] = None,
    report: Report = None,
    as_json: Json = False,
) -> None:
    """Look for misprints, reversals and gaps in a scale, and give the rule that it follows.

    Exits with 1 when it finds something.
    """
    from viager.files.scales import read_scale, rule_file
    from viager.files.writing import check_suffix, replacing
    from viager.numeric.numbers import exact
    from viager.proofs.audit import corrected, of_keys

    scale = read_scale(file, sheet, column, decimal)
    mended, on_values = zip(*map(corrected, scale.columns), strict=True)
    on_keys = {
        (each.kind, each.at): each for series in scale.columns for each in of_keys(series.points)
    }
    findings = [each._asdict() for group in (on_keys.values(), *on_values) for each in group]
    document: dict[str, Any] = {"findings": findings, "rule": rule_file(scale.kind, mended)}
    if table:
        mortality = TableOptions(generation, year, sex, setback=setback).load(table)
        basis = {"table": mortality, "wage_growth": wage_growth, "indexation": indexation}
        document |= {"neutrality": [], "neutral_rates": {}, "summaries": {}}
        for series in mended:
            _add_neutrality(document, scale, series, full_age, float(exact(rate, "--rate")), basis)
    document = plain_data(document)
    if output:
        check_suffix(output, [".toml"])
        with replacing(output) as scratch:
            scratch.write_text(document["rule"], encoding="utf-8")
    if report:
        from viager.files.reports import write_audit_report

        write_audit_report(
            report, file, scale.kind, list(zip(scale.columns, mended, strict=True)), document
        )
    if as_json:
        print_json(document)
    else:
        _print(document, several=len(mended) > 1)
    if findings:
        raise typer.Exit(1)


def _add_neutrality(
    document: dict[str, Any],
    scale: "Scale",
    series: "Series",
    full_age: str | None,
    rate: float,
    basis: dict[str, Any],
) -> None:
    from viager.numeric.neutral_scale import neutrality

    whole = 100 if series.percent or max(each.value for each in series.points) > 5 else 1
    coefficients = [each.value / whole for each in series.points]
    if not all(0 < each < 3 for each in coefficients):
        raise InputError(
            f"column {series.name!r}: neutrality is for shares of the full pension; "
            "for prices, see `viager buyback`"
        )
    ages, full = _ages(scale, series, coefficients, full_age)
    found = neutrality([*map(float, ages)], [*map(float, coefficients)], float(full), rate, basis)
    for point, neutral, own_rate in zip(
        series.points, found.neutral.tolist(), found.rates.tolist(), strict=True
    ):
        distance = float(point.value) - whole * neutral
        gains = (
            "nobody" if abs(distance) < 1e-9 else "the pensioner" if distance > 0 else "the scheme"
        )
        document["neutrality"].append(
            {
                "column": series.name,
                "at": point.at,
                "value": point.value,
                "neutral": whole * neutral,
            }
            | {"distance": distance, "gains": gains, "rate": None if isnan(own_rate) else own_rate}
        )
    document["neutral_rates"][series.name] = found.best_rate
    document["summaries"][series.name] = (
        f"{series.name}: at {rate:.2%} on {basis['table'].name}, by the individual method, "
        f"with the full pension at {float(full):g}. "
        f"The scale is nearest to neutral at {found.best_rate:.2%}."
    )


def _ages(
    scale: "Scale", series: "Series", coefficients: list[Fraction], full_age: str | None
) -> tuple[list[Fraction], Fraction]:
    """The age of each cell, and that of the full pension."""
    from viager.files.times import as_age

    typed = None if full_age is None else as_age(full_age)
    if full_age is not None and typed is None:
        raise InputError(f"--full-age {full_age}: expected an age such as 67 or 66 ans 2 mois")
    if scale.kind == "key":
        raise InputError("neutrality needs a first column headed age, months or quarters")
    years = [
        each.key / {"age": 1, "months": 12, "quarters": 4}[scale.kind] for each in series.points
    ]
    at_one = [age for age, each in zip(years, coefficients, strict=True) if each == 1]
    if scale.is_age and (typed or at_one):
        return years, typed.years if typed else at_one[0]
    if typed is None:
        raise InputError("the scale does not show the age of the full pension: give --full-age")
    ages = [
        typed.years + (abs(span) if each > 1 else -abs(span))
        for span, each in zip(years, coefficients, strict=True)
    ]
    return ages, typed.years


def _print(document: dict[str, Any], several: bool) -> None:
    for each in document["findings"]:
        column = f"{each['column']}: " if several and each["column"] else ""
        say(f"{each['kind']}: {column}{each['message']}", "yellow")
    if not document["findings"]:
        say("No misprint, reversal, gap or duplicate was found.", "green")
    for name, summary in document.get("summaries", {}).items():
        from viager.files.reports import neutrality_rows

        say(f"\n{summary}", "bold")
        print_rows(
            *neutrality_rows([each for each in document["neutrality"] if each["column"] == name]),
            numbers=True,
        )
    say("\nThe rule that it follows:", "bold")
    say(document["rule"])
