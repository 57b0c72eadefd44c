"""The administration's own examples, from service-public.fr and the CNAV's circulars."""

import json

import pytest

import viager as api
from support.command import viager
from support.paths import shared


def rights(line):
    return viager(f"rights {line} --json").json


def pension(folder, born, start, years, scheme="cnav", more="", extra=()):
    """A career with so many quarters in each year, on a salary above the ceiling."""
    lines = [f"{year},{scheme},60000,{quarters}" for year, quarters in years.items()]
    (folder / "career.csv").write_text(
        "\n".join(["annee,regime,salaire_eur,trimestres", *lines, *extra])
    )
    return viager(f"pension {folder}/career.csv --born {born} --start {start} {more} --json").json[
        "schemes"
    ]


def reaching(required, year, quarter, until):
    """A career that has the required quarters at the end of that civil quarter, and goes on."""
    whole, rest = divmod(required - quarter, 4)
    return {year - whole - 1: rest, **dict.fromkeys(range(year - whole, until + 1), 4)}


def surcote(born, start, required, year, quarter, scheme="regime-general"):
    def run(folder):
        years = reaching(required, year, quarter, int(start[:4]))
        found = pension(folder, born, start, years, scheme)[scheme]
        return {key: found[key] for key in ("surcote_quarters", "surcote")}

    return run


def value(name, **inputs):
    return float(api.reference(name)(**inputs))


def decote(line, amount=None):
    def run(_):
        found = rights(line)
        if amount:
            return {
                "reduction_eur": amount * found["decote"],
                "decote": found["decote"],
                "decote_quarters": found["decote_quarters"],
            }
        by_age = rights(f"{line} --quarters 0")["decote_quarters"]
        return {
            "missing_by_age": by_age,
            "decote_quarters": found["decote_quarters"],
            "rate": found["rate"],
        }

    return run


def prorated(start, quarters):
    def run(folder):
        years = reaching(quarters, int(start[:4]) - 1, 4, int(start[:4]) - 1)
        found = pension(folder, "1964-01-01", start, years)["regime-general"]
        share = found["annual"] / found["rate"] / found["reference_salary"]
        return {"rate": found["rate"], "prorata": f"{round(share * 170)}/170"}

    return run


def points_of_2020(folder):
    (folder / "career.csv").write_text("annee,regime,salaire_eur\n2020,cnav,43500")
    found = viager(
        f"pension {folder}/career.csv --born 1953-01-01 --start 2021-01-01 --explain --json"
    ).json
    bands = [each["value"] for each in found["steps"] if each["what"] == "points of 2020"]
    return {
        "points_t1": bands[0],
        "points_t2": bands[1],
        "points": found["schemes"]["agirc-arrco"]["points"],
    }


def pension_of_2020(folder):
    (folder / "career.csv").write_text("annee,regime,salaire_eur,points\n2019,agirc-arrco,0,4000")
    found = viager(f"pension {folder}/career.csv --born 1953-01-01 --start 2020-06-01 --json").json
    return {"annual_pension": found["schemes"]["agirc-arrco"]["annual"]}


def minimum_of_2026(folder):
    credited = [f"{year},cnav,0,4" for year in range(1984, 1992)] + ["1983,cnav,0,3"]
    paid = [f"{year},cnav,8000,{3 if year == 1992 else 4}" for year in range(1992, 2026)]
    found = pension(folder, "1964-01-01", "2026-10-01", {}, extra=credited + paid)
    return {"minimum_month": round(found["regime-general"]["annual"] / 12, 2)}


def civil_children(folder):
    years = dict.fromkeys(range(1990, 2025), 4)
    with_four, without = (
        pension(folder, "1960-01-01", "2025-01-01", years, "sre", f"--sex M --children {n}")[
            "civil-service"
        ]["annual"]
        for n in (4, 0)
    )
    return {"increase": round(with_four / without - 1, 6)}


def surcote_then_children(_):
    with_surcote = value("general_pension", pension=600, surcote="0.0375")
    total = value("general_pension", pension=600, surcote="0.0375", increase="0.1")
    return {"surcote_eur": with_surcote - 600, "child_increase_eur": total - with_surcote}


def minoration(_):
    line = "--scheme agirc-arrco --born 1959-01-01 --start 2022-03-01 --quarters"
    by_quarters = rights("--scheme agirc-arrco --born 1959-01-01 --start 2021-01-01 --quarters 155")
    return {
        "coef_age": rights(f"{line} 0")["rate"],
        "coef_quarters": by_quarters["rate"],
        "coef": rights(f"{line} 155")["rate"],
    }


def legal_age(_):
    found = rights("--born 1964-05-16 --law 2026-09-01")
    return {
        "legal_age": found["legal_age_months"] / 12,
        "earliest_start": found["earliest_start"],
        "required": found["required_quarters"],
    }


CIVIL = "--scheme civil-service"
EXAMPLES = {
    "rg_decote_1955": decote("--born 1955-12-15 --start 2020-12-15 --quarters 159"),
    "rg_decote_1964": decote("--born 1964-07-01 --start 2027-07-01 --quarters 159"),
    "fp_decote_1957": decote(f"{CIVIL} --born 1957-01-01 --start 2020-01-01 --quarters 159", 1900),
    "fp_decote_police_1966": decote(
        f"{CIVIL} --category super-active --born 1966-01-01 --start 2020-01-01 --quarters 157", 1900
    ),
    "fp_surcote_1956": surcote("1956-01-01", "2019-01-01", 166, 2017, 4, "civil-service"),
    "fp_surcote_1964": surcote("1964-10-09", "2028-10-01", 170, 2027, 2, "civil-service"),
    "rg_surcote_1965": surcote("1965-04-15", "2029-07-01", 171, 2028, 1),
    "rg_surcote_1955-08": surcote("1955-08-15", "2018-04-01", 166, 2017, 3),
    "rg_surcote_1948-02": surcote("1948-02-15", "2009-08-01", 160, 2008, 1),
    "rg_surcote_1944-02": surcote("1944-02-15", "2009-05-01", 160, 2006, 2),
    "rg_surcote_children": surcote_then_children,
    "fp_children_4": civil_children,
    "aa_points_2020": points_of_2020,
    "aa_pension_2020": pension_of_2020,
    "aa_minoration_1959": minoration,
    "rg_full_1964": prorated("2027-01-01", 170),
    "rg_67_1964": prorated("2031-01-01", 158),
    "rg_mico_2026": minimum_of_2026,
    "rg_age_1964-05-16": legal_age,
    "fi_coefficient": lambda _: {
        "pension": round(1600 * value("finland_life_expectancy_coefficient", birth_year=1960), 2)
    },
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_worked_example(name, tmp_path):
    published = {
        each["id"]: each for each in json.loads(shared("data/law/worked_examples.json").read_text())
    }
    assert published.keys() == EXAMPLES.keys()
    found = EXAMPLES[name](tmp_path)
    for key, expected in published[name]["expected"].items():
        assert found[key] == (
            expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-12)
        )
