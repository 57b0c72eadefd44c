"""The returns of many buybacks, and the CNAV study's tables of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from viager.numeric.fast.compiled import Compiled
from viager.numeric.irr.solver import irr_batch
from viager.numeric.returns.flows import quarterly_flows
from viager.numeric.tables.life_table import LifeTable
from viager.spec.formulas.buybacks.indicators import annual_from_quarterly

AIMS = ("higher", "earlier")
_BLOCK = 10_000


@dataclass(frozen=True)
class Population:
    """An array for each column. An aim that does not apply has NaN, or no advance."""

    generation: Any
    sex: Any
    age: Any
    option: Any
    price: Any
    start_age: Any
    #: What the buyback adds to the pension at an unchanged start.
    gain: Any
    #: In quarters.
    advance: Any
    pension_with: Any
    pension_without: Any
    contributions: Any


@dataclass(frozen=True)
class Found:
    """For each person: how many rates there are, or -1 if the aim does not apply; and the rates."""

    count: Any
    #: Yearly; NaN where there is none.
    lowest: Any
    highest: Any


def returns(
    people: Population, table_of: Callable[[int, str], LifeTable], if_alive: bool
) -> dict[str, Found]:
    """Under each aim, and under whichever gives the more."""
    size = len(people.age)
    applies = {"higher": people.gain > 0, "earlier": people.advance > 0}
    flows = {
        "higher": (people.gain, np.zeros(size), people.gain),
        "earlier": (
            people.pension_with + people.contributions,
            people.advance,
            people.pension_with - people.pension_without,
        ),
    }
    found = {aim: Found(np.full(size, -1), *np.full((2, size), np.nan)) for aim in AIMS}
    for generation, sex in sorted(
        set(zip(people.generation.tolist(), people.sex.tolist(), strict=True))
    ):
        group, table = (
            (people.generation == generation) & (people.sex == sex),
            table_of(generation, sex),
        )
        for aim in AIMS:
            members = np.flatnonzero(group & applies[aim])
            for rows in (members[at : at + _BLOCK] for at in range(0, len(members), _BLOCK)):
                age, start, price, during, quarters, after = (
                    each[rows] for each in (people.age, people.start_age, people.price, *flows[aim])
                )
                solved = irr_batch(
                    quarterly_flows(table, age, start, price, during, quarters, after, if_alive)
                )
                found[aim].count[rows] = solved.count
                found[aim].lowest[rows] = _yearly(solved.rates[:, 0])
                found[aim].highest[rows] = _yearly(np.fmax.reduce(solved.rates, axis=1))
    higher, earlier = found.values()
    best = np.fmax(higher.highest, earlier.highest)
    count = np.where(applies["higher"] | applies["earlier"], np.isfinite(best), -1)
    return found | {"maximum": Found(count, best, best)}


def _yearly(rates: Any) -> Any:
    known = np.isfinite(rates)
    yearly = np.full(len(rates), np.nan)
    yearly[known] = Compiled(annual_from_quarterly)(quarterly_rate=rates[known])
    return yearly


def tables(people: Population, found: dict[str, Found], implicit: float) -> list[dict[str, Any]]:
    """A row for each aim and group. Where there are two rates, the higher enters the mean."""
    groupings = {
        "all": np.full(len(people.age), "all"),
        "sex": people.sex,
        "generation": people.generation,
        "age": np.floor(people.age).astype(int),
        "start_age": np.floor(people.start_age).astype(int),
        "option": people.option,
    }
    rows = []
    for aim, each in found.items():
        for by, keys in groupings.items():
            for key in np.unique(keys[each.count >= 0]).tolist():
                chosen = (keys == key) & (each.count >= 0)
                counts, rates = each.count[chosen], each.highest[chosen & (each.count > 0)]
                rows.append(
                    {
                        "aim": aim,
                        "by": by,
                        "group": key,
                        "cases": len(counts),
                        **{
                            name: float(np.mean(counts == n))
                            for n, name in enumerate(("no_rate", "one_rate", "two_rates"))
                        },
                        "mean": float(rates.mean()) if len(rates) else None,
                        "median": float(np.median(rates)) if len(rates) else None,
                        "above_implicit": float(np.sum(rates > implicit)) / len(counts),
                    }
                )
    return rows
