"""`viager verify`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from viager.cli.options import Json
from viager.cli.output import (
    VERDICT_STYLES,
    print_json,
    print_rows,
    say,
    styled,
    warn,
    with_progress,
)

if TYPE_CHECKING:
    from viager.proofs.report import Report


def command(
    pattern: Annotated[
        str, typer.Argument(help="Only what has this in its id or source; * stands for anything.")
    ] = "",
    smt: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write every obligation of the proofs there, as SMT-LIB."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Prove or refute each claim, and recompute each published figure.

    Exits with 0 when every result is the one on record, a refuted claim of a source included.
    """
    from viager.proofs.report import verify

    report = verify(pattern, lambda outcomes, total: with_progress(outcomes, total, "Proving"))
    if smt:
        from viager.files.obligations import write_obligations

        warn(f"{write_obligations(smt, report.outcomes)} obligations written to {smt}", "note")
    if as_json:
        print_json(report.as_json())
    else:
        _print_details(report, cells=bool(pattern))
        _print_summary(report, every_table=bool(pattern))
    if report.surprises:
        raise typer.Exit(1)


def _print_details(report: "Report", cells: bool) -> None:
    if report.claims:
        rows = (
            [styled(outcome.verdict, VERDICT_STYLES[outcome.verdict]), claim.id, claim.statement]
            for claim, outcome in report.claims
        )
        print_rows(["verdict", "claim", "statement"], rows)
        say()
    for reproduction, figures, *_ in report.tables if cells else []:
        say(", in ".join(filter(None, [reproduction.title, reproduction.unit])), "bold")
        header = ["status", "figure", "printed", *(each.id for each in reproduction.readings)]
        lines = (
            [
                each.status,
                each.cell.id,
                each.cell.printed,
                *(f"{v:.4f}" for v in each.values.values()),
            ]
            for each in figures
        )
        print_rows(header, lines)
        for each in figures:
            if each.evidence:
                say(f"{each.cell.id}: {each.evidence}")
        say()


def _print_summary(report: "Report", every_table: bool) -> None:
    say("Summary", "bold")
    if report.claims:
        count: Counter[str] = Counter(outcome.verdict for _, outcome in report.claims)
        verdicts = ", ".join(f"{count[verdict]} {verdict}" for verdict in VERDICT_STYLES)
        say(f"  Claims: {verdicts}. `viager show CLAIM` gives the proof or the counterexample.")
    if statuses := Counter(each.status for table in report.tables for each in table.figures):
        say(f"  Figures: {', '.join(f'{n} {status}' for status, n in statuses.most_common())}.")
    for reproduction, _, scores, _ in report.tables:
        if not (scores and (every_table or reproduction.headline)):
            continue
        say(f"  {reproduction.title}:")
        for reading, reproduced, gap in scores:
            cells = len(reproduction.cells)
            missed = f" (off by up to {gap:.2g})" if reproduced < cells else ""
            say(f"    {reproduced:3} of {cells} {reading.assumptions}{missed}")
    for surprise in report.surprises:
        say(f"  NOT AS ON RECORD: {surprise}", "bold red")
    if not report.surprises:
        say("  Every result is the one on record.", "green")
