"""`viager batch`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from viager.cli.options import Json, Rules, TableName, TableOptions, assignments, with_option_groups
from viager.cli.output import print_json, progress_bar, say, warn


@with_option_groups
def command(
    name: Annotated[str, typer.Argument(help="A formula, from `viager list`.")],
    file: Annotated[Path, typer.Argument(metavar="INPUT", help="CSV, Parquet or a workbook.")],
    inputs: Annotated[
        list[str] | None, typer.Argument(help="Inputs that all rows share, such as rate=2%.")
    ] = None,
    *,
    output: Annotated[Path, typer.Option("--output", "-o", help=".csv, .tsv, .parquet or .xlsx.")],
    table: TableName = None,
    headers: Annotated[
        list[str] | None, typer.Option("--map", help="The column of an input, as age=AGE_REV.")
    ] = None,
    input_sheet: Annotated[str | None, typer.Option(help="Sheet of INPUT.")] = None,
    input_decimal: Annotated[str | None, typer.Option(help="Decimal mark of INPUT.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
    ] = None,
    rules: Rules = None,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Evaluate a formula on every row of a file. Columns generation and sex choose the table."""
    from viager.cli.inputs import check_typed, formula_named, tables_for
    from viager.cli.row_tables import RowTables
    from viager.files.batch.job import Job, run_batch

    formula, own_table = formula_named(name, rules)
    typed = assignments(inputs or [])
    check_typed(formula, typed)
    by_row = RowTables(table, table_options) if table and "table" in formula.inputs else None

    def tables(**keys: Any) -> dict[str, Any]:
        if by_row is None:
            return tables_for(formula, table, table_options, default=own_table)
        return dict.fromkeys({"table", "other_table"} & formula.inputs.keys(), by_row(**keys))

    job = Job(formula, typed, by_row.keys if by_row else (), tables, assignments(headers or []))
    with progress_bar("Computing") as progress:
        report = run_batch(
            job,
            file,
            output,
            sheet=input_sheet,
            decimal=input_decimal or table_options.decimal,
            scheduler=scheduler,
            progress=progress,
        )
    for message in report.warnings.values():
        warn(message)
    if as_json:
        print_json({"rows": report.rows, "columns": report.columns, "output": str(output)})
    else:
        used = ", ".join(report.columns.values())
        say(f"{report.rows:,} rows written to {output}, from the columns {used}.")
