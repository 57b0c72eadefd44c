"""`viager scale`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli.options import Json, Rules, TableName, TableOptions, assignments, with_option_groups
from viager.cli.output import print_json, print_rows, say, with_progress
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.spec.core.formula import Formula


@with_option_groups
def command(
    name: Annotated[str, typer.Argument(help="decote, surcote, or the name of any formula.")],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            help="rate=3% and any other input of the formula. age and quarters take lists and "
            "ranges: age=60..64 quarters=4..20:4 by default. For a décote by duration, add "
            "required_quarters=167 (zone 1) or insured_quarters=140 (zone 2). "
            "For another formula, give one or two of its inputs as ranges."
        ),
    ] = None,
    *,
    table: TableName = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a .csv or .xlsx file.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw a .png, .svg or .pdf file.")] = None,
    legal_rate: Annotated[
        str | None, typer.Option(help="Rate per quarter to compare with; by default, today's.")
    ] = None,
    implied_rate: Annotated[
        bool,
        typer.Option(
            "--implied-rate", help="Give the discount rates at which the legal rate is neutral."
        ),
    ] = False,
    rules: Rules = None,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Print the neutral rate per quarter by age and quarters, or any formula as a grid."""
    from viager.cli.grids import print_grid, values
    from viager.cli.inputs import check_typed, formula_named, tables_for
    from viager.files.writing import check_suffix, write_rows
    from viager.numeric.fast.compiled import Compiled
    from viager.numeric.numbers import exact
    from viager.spec.law import adjustment_rates

    if output:
        check_suffix(output, [".csv", ".xlsx"])
    typed = assignments(inputs or [])
    if rules or name not in ("decote", "surcote"):
        if implied_rate or legal_rate:
            raise InputError("--implied-rate and --legal-rate go with decote or surcote")
        formula, own_table = formula_named(name, rules)
        tables = tables_for(formula, table, table_options, default=own_table)
        print_grid(formula, typed, tables, output, plot, as_json)
        return
    adjustment, basis = name, dict(typed)
    ages = values("age", typed.pop("age", "60..64"))
    quarters = values("quarters", typed.pop("quarters", "4..20:4"))
    formula, durations = _method(adjustment, typed, quarters)
    check_typed(formula, typed)
    tables = tables_for(formula, table, table_options)
    law = getattr(adjustment_rates, adjustment.upper())
    legal = float(law.value if legal_rate is None else exact(legal_rate, "--legal-rate"))
    authority = law.reference if legal_rate is None else "as given"
    if implied_rate:
        if plot or output:
            raise InputError("--implied-rate prints its result: drop --plot and --output")
        _print_implied(formula, legal, typed | tables, durations, ages, quarters, as_json)
        return
    grid = Compiled(formula)(
        **typed, **tables, **durations, age=[[age] for age in ages], quarters=quarters
    ).tolist()
    title = f"Neutral {adjustment.replace('de', 'dé')} per quarter: {tables['table'].name}"
    assumptions = " ".join(f"{name}={value}" for name, value in basis.items())
    if plot:
        _draw(plot, f"{title}\n{assumptions}", ages, quarters, grid, legal)
    cells = [
        (age, count, value)
        for age, row in zip(ages, grid, strict=True)
        for count, value in zip(quarters, row, strict=True)
    ]
    header = ("age", "quarters", "value")
    if output:
        write_rows(output, [header, *cells])
    if as_json:
        rows = [dict(zip(header, cell, strict=True)) for cell in cells]
        about = {"formula": formula.name, "table": tables["table"].name, "inputs": basis}
        print_json({**about, "legal_rate": legal, "rows": rows})
        return
    say(title, "bold")
    say(f"{formula.name}, {assumptions}\n")
    lines = ([str(age), *(f"{v:.3%}" for v in row)] for age, row in zip(ages, grid, strict=True))
    print_rows(["age", *(f"{count} q" for count in quarters)], lines, numbers=True)
    say(f"\nAge is the earlier of the two compared. Legal rate: {legal:.3%}, {authority}.")


def _print_implied(
    formula: "Formula",
    legal: float,
    inputs: dict[str, Any],
    durations: dict[str, Any],
    ages: list[int],
    quarters: list[int],
    as_json: bool,
) -> None:
    from viager.numeric.neutral_rate import neutral_rates

    def rates(age: int, column: int) -> tuple[float, ...]:
        insured = {name: values[column] for name, values in durations.items()}
        return neutral_rates(
            formula, legal, **inputs, **insured, age=age, quarters=quarters[column]
        )

    grid = {
        age: {count: rates(age, column) for column, count in enumerate(quarters)}
        for age in with_progress(ages, len(ages), "Solving")
    }
    if as_json:
        rows = [{"age": x, "quarters": q, "rates": grid[x][q]} for x in ages for q in quarters]
        print_json({"formula": formula.name, "legal_rate": legal, "rows": rows})
        return
    say(
        f"Discount rates at which {legal:.3%} a quarter is neutral: {inputs['table'].name}\n",
        "bold",
    )
    lines = (
        [
            str(age),
            *(" or ".join(f"{rate:.2%}" for rate in cell) or "none" for cell in row.values()),
        ]
        for age, row in grid.items()
    )
    print_rows(["age", *(f"{count} q" for count in quarters)], lines, numbers=True)


def _method(
    adjustment: str, typed: dict[str, str], quarters: list[int]
) -> tuple["Formula", dict[str, Any]]:
    """The formula that the inputs ask for, and in zone 1 the quarters insured in each column."""
    from viager.numeric.numbers import whole
    from viager.spec.formulas import neutrality

    by_duration = {"required_quarters", "insured_quarters"} & typed.keys()
    if adjustment == "surcote":
        if by_duration:
            raise InputError(f"a surcote is not prorated: drop {' and '.join(sorted(by_duration))}")
        return neutrality.neutral_surcote, {}
    if len(by_duration) == 2:
        raise InputError("give required_quarters (zone 1) or insured_quarters (zone 2), not both")
    if "required_quarters" in typed:
        required = whole(typed.pop("required_quarters"), "required_quarters")
        if required <= max(quarters):
            raise InputError(f"required_quarters must be above the {max(quarters)} missing")
        insured = [required - missing for missing in quarters]
        return neutrality.neutral_decote_by_duration, {"insured_quarters": insured}
    return neutrality.neutral_decote_by_duration if by_duration else neutrality.neutral_decote, {}


def _draw(
    path: Path, title: str, ages: list[int], quarters: list[int], grid: Any, legal: float
) -> None:
    from viager.files.plots import plot_to

    with plot_to(path) as axes:
        for age, row in zip(ages, grid, strict=True):
            axes.plot(quarters, [100 * value for value in row], marker="o", label=f"age {age}")
        axes.axhline(100 * legal, color="black", linestyle="--", label="legal rate")
        axes.set(xlabel="quarters", ylabel="% per quarter")
        axes.set_title(title, fontsize=10, wrap=True)
        axes.locator_params(axis="x", integer=True)
        axes.figure.legend(loc="outside right center")
