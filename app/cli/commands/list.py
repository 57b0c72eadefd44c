"""`viager list`."""

from enum import StrEnum
from typing import Annotated

import typer

from viager.cli.options import Json
from viager.cli.output import print_json, print_rows


class Kind(StrEnum):
    formulas = "formulas"
    claims = "claims"
    tables = "tables"
    sources = "sources"
    parameters = "parameters"


def command(
    kind: Annotated[Kind, typer.Argument(help="What to list.")] = Kind.formulas,
    as_json: Json = False,
) -> None:
    """List the formulas, claims, life tables or legal parameters, or what covers each source."""
    if kind is Kind.tables:
        from viager.numeric.tables.builtin import BUILT_IN

        rows = [{"name": n, "title": t.title, "source": t.provenance} for n, t in BUILT_IN.items()]
    elif kind is Kind.sources:
        from viager.proofs.inventory import inventories

        rows = [
            {
                "source": inventory.publication.at(each.section),
                "subject": each.subject,
                "covered_by": " ".join(each.covered_by),
                "left_out": each.left_out,
            }
            for inventory in inventories()
            for each in inventory.entries
        ]
    elif kind is Kind.parameters:
        from viager.spec.law.store import enacted

        histories = sorted(enacted().histories.items())
        rows = [{"name": n, "meaning": h.meaning, "unit": h.unit} for n, h in histories]
    elif kind is Kind.claims:
        from viager.proofs.library import library

        claims = sorted(library().claims.items())
        rows = [{"id": i, "statement": c.statement, "source": c.source} for i, c in claims]
    else:
        from viager.spec.catalogue import formulas

        rows = [
            {"name": n, "meaning": f.meaning, "source": f.source} for n, f in formulas().items()
        ]
    if as_json:
        print_json({kind.value: rows})
    else:
        shown = 4 if kind is Kind.sources else 2
        print_rows(list(rows[0])[:shown], (list(row.values())[:shown] for row in rows))
