"""The pages that `prove` and `audit` write."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

from viager.files.pages import chart, table, tag, write_page
from viager.numeric.arithmetic import Imprecise, bounds
from viager.numeric.tables.builtin import builtin_table
from viager.proofs.audit import Series
from viager.proofs.rules.deciding import Goal
from viager.proofs.rules.examining import described
from viager.proofs.rules.model import Rule, Rules


def write_proof_report(
    path: Path, rules: Rules, claims: list[dict[str, Any]], findings: list[dict[str, Any]]
) -> None:
    parts = [table(["claim", "verdict"], ([each["id"], each["verdict"]] for each in claims))]
    for claim in claims:
        parts += [
            tag("h2", f"{claim['id']}: {claim['verdict']}", claim["verdict"]),
            tag("pre", claim["statement"]),
        ]
        parts.append(tag("p", f"Given: {'; '.join(claim['hypotheses']) or 'nothing'}."))
        parts.append(
            tag(
                "p",
                f"Counterexample: {claim['at']}. {claim['reason']}"
                if claim["at"]
                else claim["reason"],
            )
        )
        if claim["sides"]:
            parts.append(table(["term", "value"], claim["sides"].items()))
        for name, about in claim["tables"].items():
            survivors = [float(Fraction(each)) for each in claim["counterexample"][name]]
            parts.append(
                chart(
                    "age",
                    {
                        f"survivors in {about['name']}": list(
                            enumerate(survivors, about["first_age"])
                        )
                    },
                )
            )
    for rule in rules.rules:
        parts += [tag("h2", f"Formula {rule.name}"), tag("pre", rule.text.strip())]
        parts += [tag("p", each["message"]) for each in findings if each["formula"] == rule.name]
        parts += _plots(rule, rules)
    write_page(path, f"viager prove: {Path(rules.source).name}", parts)


def _plots(rule: Rule, rules: Rules) -> Iterator[str]:
    """Along each variable, with the others in the middle of their range."""
    goal, mortality = (
        Goal(rule.variables, rule.checks, rules.table),
        rules.table or builtin_table("tprv93"),
    )
    middle = {
        each: mortality if each.is_table else Fraction(each.domain.typical[0])
        for each in rule.variables
    }
    for variable in [each for each in rule.variables if not each.is_table][:3]:
        low, high = variable.domain.at_least, variable.domain.at_most
        start = Fraction(low if low is not None else min(0, high or 0) - 50 * (high is not None))
        end = Fraction(high) if high is not None else start + 50
        values = {start + (end - start) * step / 200 for step in range(201)}
        curve = []
        for value in sorted(
            {Fraction(each // 1) for each in values} if variable.is_integer else values
        ):
            point = {**middle, variable: value}
            with suppress(Imprecise, OverflowError):
                if goal.stops_at(point) == len(rule.checks):
                    curve.append(
                        (float(value), float(bounds(goal.evaluator.value(rule.value, point))[0]))
                    )
        others = described({key: each for key, each in middle.items() if key != variable})
        yield chart(variable.name, {f"{rule.name} {others}".strip(): curve})


def write_audit_report(
    path: Path,
    file: Path,
    kind: str,
    pairs: Sequence[tuple[Series, Series]],
    document: dict[str, Any],
) -> None:
    """`pairs` has each column as printed and as mended."""
    findings = document["findings"]
    columns = ["kind", "column", "at", "message"]
    parts = [
        table(columns, ([each[key] for key in columns] for each in findings))
        if findings
        else tag("p", "Nothing was found.")
    ]
    for printed, mended in pairs:
        curves = {
            name: [(float(point.key), float(point.value)) for point in series.points]
            for name, series in (("mended", mended), ("as printed", printed))
        }
        marks = set(curves["as printed"]) - set(curves["mended"])
        cells = [each for each in document.get("neutrality", []) if each["column"] == printed.name]
        if cells:
            curves["neutral"] = [
                (key, each["neutral"])
                for (key, _), each in zip(curves["mended"], cells, strict=True)
            ]
        parts += [tag("h2", printed.name), chart(kind, curves, sorted(marks))]
        if cells:
            parts += [tag("p", document["summaries"][printed.name]), table(*neutrality_rows(cells))]
    parts += [tag("h2", "The rule that the scale follows"), tag("pre", document["rule"])]
    write_page(path, f"viager audit: {file.name}", parts)


def neutrality_rows(cells: Sequence[dict[str, Any]]) -> tuple[list[str], list[list[str]]]:
    rows = [
        [
            each["at"],
            *(f"{each[key]:.5g}" for key in ("value", "neutral")),
            f"{each['distance']:+.3g}",
            each["gains"],
            "" if each["rate"] is None else f"{each['rate']:.2%}",
        ]
        for each in cells
    ]
    return ["at", "scale", "neutral", "distance", "who gains", "neutral at"], rows
