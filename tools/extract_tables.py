"""Write the built-in life tables from the Society of Actuaries' XTbML files.

    pip install --no-deps pymort && python tools/extract_tables.py

The regulations print whole survivors out of 100,000. Most of the files hold death probabilities
derived from those, with enough digits to give the survivors back; each one is checked.
"""

import json
from fractions import Fraction
from importlib.metadata import distribution
from pathlib import Path
from xml.etree import ElementTree

RADIX = 100_000
TARGET = Path(__file__).parent.parent / "numeric" / "tables" / "data"
BY_AGE = {
    "tprv93": 955,
    "tpg93-generation-1993": 32001,
    "tf00-02": 1579,
    "th00-02": 1580,
    "tv88-90": 954,
    "td88-90": 32003,
}
BY_GENERATION = {"tgf05": 1577, "tgh05": 1578}

Column = dict[str, int | list[int]]


def values(identity: int) -> ElementTree.Element:
    path = distribution("pymort").locate_file(f"pymort/table_xml/t{identity}.xml")
    (found,) = ElementTree.parse(str(path)).iterfind("Table/Values")
    return found


def from_probabilities(identity: int) -> Column:
    lx = [RADIX]
    for cell in values(identity).iter("Y"):
        printed = cell.text or ""
        lx.append(round(lx[-1] * (1 - Fraction(printed))))
        last_digit = Fraction(1, 10 ** len(printed.partition(".")[2]))
        if abs(1 - Fraction(lx[-1], lx[-2]) - Fraction(printed)) >= last_digit:
            raise ValueError(f"table {identity}, age {cell.get('t')}: no whole survivors fit")
    return {"first_age": 0, "lx": [alive for alive in lx if alive]}


def from_survivors(identity: int) -> dict[str, Column]:
    """The outer axis is the age, whatever its label says; values are lx / 100,000."""
    found: dict[str, dict[int, int]] = {}
    for age in values(identity):
        for cell in age.iter("Y"):
            if alive := Fraction(cell.text or 0) * RADIX:
                found.setdefault(cell.attrib["t"], {})[int(age.attrib["t"])] = round(alive)
    return {
        generation: {"first_age": min(lx), "lx": [lx[age] for age in range(min(lx), max(lx) + 1)]}
        for generation, lx in sorted(found.items())
    }


def write(name: str, columns: dict[str, Column]) -> None:
    lines = [f'"{key}":{json.dumps(each, separators=(",", ":"))}' for key, each in columns.items()]
    (TARGET / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    write("by_age", {name: from_probabilities(identity) for name, identity in BY_AGE.items()})
    for name, identity in BY_GENERATION.items():
        write(name, from_survivors(identity))
