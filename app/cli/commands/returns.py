"""`viager returns`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from viager.cli.options import TABLE_HELP, Decimal, Json, Sheet, TableOptions
from viager.cli.output import print_json, print_rows, say
from viager.spec.core.errors import InputError

_TITLES = {
    "higher": "If the aim is a higher pension",
    "earlier": "If the aim is an earlier pension",
    "maximum": "Under whichever aim returns more",
}
_SHARES = ("no_rate", "one_rate", "two_rates", "mean", "median", "above_implicit")


def command(
    file: Annotated[Path, typer.Argument(help="A row for each buyback; see `viager population`.")],
    table: Annotated[str, typer.Option(help=TABLE_HELP)] = "tgh05",
    expected: Annotated[
        bool,
        typer.Option(
            "--expected", help="Count deaths before the pension, which the study does not."
        ),
    ] = False,
    implicit_return: Annotated[str, typer.Option(help="The scheme's own return.")] = "2%",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write each person's rates: .csv or .xlsx."),
    ] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    as_json: Json = False,
) -> None:
    """Tabulate the returns of many buybacks, as the CNAV study of 2008 does, with every root."""
    from viager.cli.row_tables import RowTables
    from viager.files.buybacks import read_buybacks
    from viager.files.writing import write_rows
    from viager.numeric.numbers import exact
    from viager.numeric.returns.population import returns, tables

    people, numbers = read_buybacks(file, sheet, decimal)
    by_row = RowTables(table, TableOptions())

    def table_of(generation: int, sex: str) -> Any:
        rows = ((people.generation == generation) & (people.sex == sex)).nonzero()[0]
        try:
            found = by_row(generation, sex)
        except InputError as error:
            raise InputError(f"{file}, row {numbers[rows[0]]}: {error}") from None
        for row in rows[
            (people.age[rows] < found.first_age) | (people.start_age[rows] >= found.last_age)
        ]:
            raise InputError(f"{file}, row {numbers[row]}: its ages are not all in {found!r}")
        return found

    found = returns(people, table_of, if_alive=not expected)
    rows = tables(people, found, float(exact(implicit_return, "--implicit-return")))
    if output:
        columns = {
            f"{aim}_{name}": [
                None if value != value or value == -1 else value for value in values.tolist()
            ]
            for aim, each in found.items()
            for name, values in vars(each).items()
        }
        write_rows(output, [["row", *columns], *zip(numbers, *columns.values(), strict=True)])
    if as_json:
        print_json({"equation": "expected" if expected else "cnav", "rows": rows})
        return
    for aim, title in _TITLES.items():
        say(f"\n{title}", "bold")
        lines = (
            [
                row["by"],
                str(row["group"]),
                f"{row['cases']:,}",
                *("" if row[key] is None else f"{row[key]:.2%}" for key in _SHARES),
            ]
            for row in rows
            if row["aim"] == aim
        )
        print_rows(
            ["by", "group", "cases", *(each.replace("_", " ") for each in _SHARES)],
            lines,
            numbers=True,
        )
    survival = "counts" if expected else "is taken for granted, as in the study"
    say(f"\nYearly real rates; of two, the higher. Survival to the pension {survival}.")
