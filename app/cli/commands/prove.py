"""`viager prove`."""

from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli.options import Json, Report
from viager.cli.output import VERDICT_STYLES, print_json, say, with_progress
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.proofs.rules.deciding import Decision
    from viager.proofs.rules.model import Rules, Statement


def command(
    file: Annotated[
        Path, typer.Argument(metavar="RULES.toml", help="Variables, formulas, claims.")
    ],
    report: Report = None,
    as_json: Json = False,
) -> None:
    """Prove or refute the claims of a rule file, and examine its formulas.

    Exits with 0 only when every claim is proved.
    """
    from viager.files.rules.reading import read_rules
    from viager.proofs.report import point_json
    from viager.proofs.rules.deciding import decide
    from viager.proofs.rules.examining import examine

    rules = read_rules(file)
    if not (rules.statements or rules.rules):
        raise InputError(f"{file}: it has no [claims.NAME] and no [formulas]")
    pending = with_progress(rules.statements, len(rules.statements), "Proving")
    claims = [_claim(rules, each, decide(each, rules.table)) for each in pending]
    findings = [
        {**each._asdict(), "at": point_json({key.name: value for key, value in each.at.items()})}
        for rule in rules.rules
        for each in examine(rule, rules.table)
    ]
    if report:
        from viager.files.reports import write_proof_report

        write_proof_report(report, rules, claims, findings)
    if as_json:
        print_json({"claims": claims, "findings": findings})
    else:
        _print(claims, findings)
    if any(each["verdict"] != "proved" for each in claims):
        raise typer.Exit(1)


def _claim(rules: "Rules", statement: "Statement", decision: "Decision") -> dict[str, Any]:
    from viager.numeric.numbers import plain
    from viager.proofs.report import point_json, tables_json
    from viager.proofs.rules.examining import described
    from viager.spec.core.printing import domain_text

    def value(side: Any) -> str:
        short = isinstance(side, bool) or side.denominator < 10**12
        return (
            (str(side) if isinstance(side, bool) else plain(side))
            if short
            else f"about {_decimal(side)}"
        )

    point = (
        None if decision.point is None else {key.name: each for key, each in decision.point.items()}
    )
    named = rules.table.name if rules.table else "any life table"
    domains = [
        f"{each}: {named if each.is_table else domain_text(each.domain)}"
        for each in statement.variables
    ]
    given = dict.fromkeys(each.text for each in statement.checks if each.kind == "hypothesis")
    return {
        "id": statement.name,
        "source": rules.source,
        "statement": statement.text,
        "hypotheses": [*given, *domains],
        "verdict": decision.verdict,
        "counterexample": None if point is None else point_json(point),
        "tables": tables_json(point or {}),
        "at": decision.point and described(decision.point),
        "sides": {text: value(side) for text, side in decision.sides.items()},
        "reason": decision.reason,
        "contradictory": decision.contradictory,
        "lemmas": list(decision.lemmas),
    }


def _decimal(number: Fraction) -> str:
    from decimal import Context

    return str(Context(prec=15, Emax=10**9, Emin=-(10**9)).divide(*number.as_integer_ratio()))


def _print(claims: list[dict[str, Any]], findings: list[dict[str, Any]]) -> None:
    for claim in claims:
        say(f"{claim['id']}: {claim['verdict']}", VERDICT_STYLES[claim["verdict"]])
        say(f"  {claim['statement']}")
        if claim["hypotheses"]:
            say(f"  given {'; '.join(claim['hypotheses'])}")
        say(
            f"  Counterexample: {claim['at']}. {claim['reason']}"
            if claim["at"]
            else f"  {claim['reason']}"
        )
        for text, value in claim["sides"].items():
            say(f"    {text} = {value}")
        if any("made-up" in each["name"] for each in claim["tables"].values()):
            say("    --json gives the table's survivors.")
        say()
    for finding in findings:
        say(f"{finding['formula']}: {finding['message']}")
    counts = (
        f"{sum(each['verdict'] == verdict for each in claims)} {verdict}"
        for verdict in VERDICT_STYLES
    )
    say(f"{', '.join(counts)}; {len(findings)} remarks on the formulas.", "bold")
