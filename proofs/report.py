"""What `verify` found: selecting the work, running it, and its JSON form."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from viager.numeric.tables.life_table import LifeTable
from viager.proofs.kernel.claim import Claim
from viager.proofs.kernel.verdicts import Outcome
from viager.proofs.library import attempt_all, library
from viager.proofs.reproduction import Figure, Reproduction, Score, reproductions
from viager.spec.core.errors import unknown
from viager.spec.core.printing import text


class Judged(NamedTuple):
    claim: Claim
    outcome: Outcome


class Recomputed(NamedTuple):
    reproduction: Reproduction
    #: The cells that were asked for. The scores are those of the whole table.
    figures: list[Figure]
    scores: list[Score]
    misprints: int


@dataclass(frozen=True)
class Report:
    claims: list[Judged]
    tables: list[Recomputed]
    #: The outcome of each claim, and of every lemma under it.
    outcomes: list[Outcome]

    @property
    def surprises(self) -> list[str]:
        """Each result that is not the one on record."""
        found = [
            f"{claim.id} is {outcome.verdict}, not {claim.expected}. {outcome.reason}".strip()
            for claim, outcome in self.claims
            if outcome.verdict != claim.expected
        ]
        found += [
            f"{each.id}: {misprints} misprints, not {each.misprints_on_record}."
            for each, *_, misprints in self.tables
            if misprints != each.misprints_on_record
        ]
        return found + [
            f"{table.reproduction.id}: {reproduced} cells {reading.assumptions}, "
            f"not {reading.on_record}."
            for table in self.tables
            for reading, reproduced, _ in table.scores
            if reproduced != reading.on_record
        ]

    def as_json(self) -> dict[str, Any]:
        return {
            "claims": [claim_json(*each) for each in self.claims],
            "figures": [
                _figure_json(figure, table.reproduction.unit)
                for table in self.tables
                for figure in table.figures
            ],
            "readings": [
                {
                    "figures": table.reproduction.id,
                    "id": reading.id,
                    "assumptions": reading.assumptions,
                    "reproduced": reproduced,
                    "cells": len(table.reproduction.cells),
                }
                for table in self.tables
                for reading, reproduced, _ in table.scores
            ],
            "surprises": self.surprises,
        }


def verify(
    pattern: str = "",
    watch: Callable[[Iterable[Outcome], int], Iterable[Outcome]] = lambda outcomes, _: outcomes,
) -> Report:
    """Check the claims and figures whose id or source matches `pattern`, and their lemmas."""

    def wanted(item: Any) -> bool:
        names = (item.id.lower(), item.source.lower())
        return any(fnmatchcase(name, f"*{pattern.lower()}*") for name in names)

    claims = sorted(filter(wanted, library().claims.values()), key=lambda claim: claim.id)
    published = [each for each in reproductions() if any(map(wanted, each.cells))]
    if not claims and not published:
        known = [*library().claims, *(each.id for each in reproductions())]
        topics = dict.fromkeys(name.partition(".")[0] for name in known)
        raise unknown("claim or figure", pattern, [*topics, *known])
    outcomes = library().settle(
        [claim.id for claim in claims], lambda ids: watch(attempt_all(ids), len(ids))
    )
    tables = []
    for each in published:
        figures = each.figures()
        misprints = sum(figure.status == "misprint" for figure in figures)
        asked = [figure for figure in figures if wanted(figure.cell)]
        tables.append(Recomputed(each, asked, each.scores(figures), misprints))
    judged = [Judged(claim, outcomes[claim.id]) for claim in claims]
    return Report(judged, tables, [outcomes[name] for name in sorted(outcomes)])


def hypotheses(claim: Claim) -> list[str]:
    """What the claim assumes: its own conditions, then the domain of each variable."""
    whole = [f"{each} is a whole number" for each in claim.variables if each.is_integer]
    named = [f"{variable} is {table.name}" for variable, table in claim.tables.items()]
    return [*map(text, (*claim.given, *claim.domain)), *whole, *named]


def conclusion(claim: Claim) -> str:
    if claim.defines and not claim.holds.free_symbols:
        return f"{text(claim.defines.generic)} is defined"
    return text(claim.holds)


def claim_json(claim: Claim, outcome: Outcome) -> dict[str, Any]:
    point = outcome.point or {}
    return {
        "id": claim.id,
        "source": claim.source,
        "statement": claim.statement,
        "hypotheses": hypotheses(claim),
        "conclusion": conclusion(claim),
        "verdict": outcome.verdict,
        "counterexample": point_json(point) if outcome.verdict == "refuted" else None,
        "tables": tables_json(point if outcome.verdict == "refuted" else {}),
        "lemmas": list(outcome.lemmas),
        "reason": outcome.reason or None,
    }


def tables_json(point: Mapping[str, Any]) -> dict[str, Any]:
    tables = {name: each for name, each in point.items() if isinstance(each, LifeTable)}
    return {name: {"name": t.name, "first_age": t.first_age} for name, t in tables.items()}


def point_json(point: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: list(map(str, value.lx)) if isinstance(value, LifeTable) else str(value)
        for name, value in point.items()
    }


def _figure_json(figure: Figure, unit: str) -> dict[str, Any]:
    return {
        "id": figure.cell.id,
        "source": figure.cell.source,
        "printed": float(figure.cell.printed),
        "computed": figure.computed,
        "status": figure.status,
        "unit": unit,
        "evidence": figure.evidence,
        "readings": dict(figure.values),
    }
