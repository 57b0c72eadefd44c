"""The eight French regulatory tables that ship with viager."""

import json
from bisect import bisect_right
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from viager.numeric.tables import tpg93
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError


@dataclass(frozen=True)
class BuiltIn:
    title: str
    #: "F" or "M"; None where the regulation applies the table to both sexes.
    sex: str | None
    provenance: str
    generations: range | None = None


def _soa(identity: int) -> str:
    return f"Figures from the Society of Actuaries' table database, table {identity}."


BUILT_IN = {
    "tpg93": BuiltIn(
        "TPG 1993, annuitants by generation (reconstruction)",
        None,
        "A reconstruction, not the official table: logit(q) is interpolated between generations "
        "1950 and 1993 (Society of Actuaries' tables 955 and 32001), which it gives back exactly. "
        "Annuities at 0% to 5% are within 0.01% of the official table's up to age 70, 0.03% up to "
        "85 and 2% up to 100. The official table has no figures before the age reached in 1993.",
        range(1900, 1994),
    ),
    "tprv93": BuiltIn(
        "TPRV 93, annuitants: generation 1950 of TPG 1993",
        None,
        f"{_soa(955)} With a generation, the table's official age shift is applied.",
    ),
    "tgh05": BuiltIn(
        "TGH05, male annuitants by generation",
        "M",
        f"Arrêté du 1er août 2006. {_soa(1578)}",
        range(1900, 2006),
    ),
    "tgf05": BuiltIn(
        "TGF05, female annuitants by generation",
        "F",
        f"Arrêté du 1er août 2006. {_soa(1577)}",
        range(1900, 2006),
    ),
    "th00-02": BuiltIn("TH 00-02, men, 2000-2002", "M", f"INSEE, without age shifts. {_soa(1580)}"),
    "tf00-02": BuiltIn(
        "TF 00-02, women, 2000-2002", "F", f"INSEE, without age shifts. {_soa(1579)}"
    ),
    "td88-90": BuiltIn("TD 88-90, men, 1988-1990", "M", f"INSEE. {_soa(32003)}"),
    "tv88-90": BuiltIn("TV 88-90, women, 1988-1990", "F", f"INSEE. {_soa(954)}"),
}

#: TPRV 93 is set forward 6 years for the oldest, and by a year less from each of these generations.
_TPRV_STEPS = (1900, 1910, 1920, 1931, 1939, 1947, 1953, 1960, 1966, 1971, 1979)
_TPRV_GENERATIONS = range(1887, 1994)


def tprv93_setback(generation: int) -> int:
    return bisect_right(_TPRV_STEPS, generation) - 6


@cache
def builtin_table(name: str, generation: int | None = None) -> LifeTable:
    entry = BUILT_IN[name]
    _check_generation(name, generation)
    label = name if generation is None else f"{name}, generation {generation}"
    source = f"{entry.title}. {entry.provenance}"
    by_age = _data("by_age")
    if generation is None or name == "tprv93":
        table = LifeTable(by_age[name]["lx"], 0, label, source)
        return table if generation is None else table.set_back(tprv93_setback(generation))
    if name == "tpg93":
        anchors = by_age["tprv93"]["lx"], by_age["tpg93-generation-1993"]["lx"]
        column: Any = {"first_age": 0, "lx": tpg93.reconstruct(generation, *anchors)}
    else:
        column = _data(name)[str(generation)]
    return LifeTable(column["lx"], column["first_age"], label, source)


def _check_generation(name: str, generation: int | None) -> None:
    if name == "tprv93" and generation is None:
        return
    known = _TPRV_GENERATIONS if name == "tprv93" else BUILT_IN[name].generations
    if known is None:
        if generation is not None:
            raise InputError(f"{name} is a period table: it has no generations")
    elif generation not in known:
        found = "give one with --generation" if generation is None else f"not {generation}"
        raise InputError(f"{name} has generations {known[0]} to {known[-1]}: {found}")


@cache
def _data(name: str) -> Any:
    return json.loads((files(__package__) / "data" / f"{name}.json").read_text("utf-8"))
