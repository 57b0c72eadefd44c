"""Write Bouloy's 13 typical profiles to examples/profiles.

His tables 3.1 to 3.3 give each a mean income, a length and an age. He does not publish the income
curves: those below are viager's assumptions.
"""

from datetime import date
from pathlib import Path

from viager.files.writing import Cell, write_rows
from viager.numeric.comparison.economy import CEILING, yearly
from viager.spec.law.store import enacted
from viager.spec.published.bouloy_profiles import PROFILES

BORN = 1958
SCHEMES = {
    "employee": "regime-general",
    "manager": "regime-general",
    "state": "civil-service",
    "local": "cnracl",
    "hospital": "cnracl",
    "notary": "cprn",
    "bailiff": "cavom",
    "doctor": "carmf",
    "dentist": "carcdsf",
    "paramedic": "carpimko",
    "accountant": "cavec",
    "architect": "cipav",
    "craftsman": "self-employed",
}
#: Bouloy 2021, 3.2.2.
BONUS_SHARE = 0.22


def curve(scheme: str, elapsed: float) -> float:
    """A steady rise for the salaried; for the others, a hump that peaks at two thirds."""
    if scheme in ("regime-general", "civil-service", "cnracl"):
        return 0.75 + 0.5 * elapsed
    return 1 - 1.2 * (elapsed - 2 / 3) ** 2


def rows(name: str) -> list[list[Cell]]:
    mean, quarters, age = PROFILES[name]
    scheme, end = SCHEMES[name], BORN + round(float(age))
    required = int(enacted().at("required_quarters", date(2020, 1, 1), date(BORN, 1, 1)).value)
    years = range(end - round(quarters / 4), end)
    weights = [curve(scheme, place / (len(years) - 1)) for place in range(len(years))]
    before = range(years[0] - (required - 4 * len(years) + 3) // 4, years[0])
    found: list[list[Cell]] = [[year, "other", 0, 4, None] for year in before]
    for year, weight in zip(years, weights, strict=True):
        income = (
            float(mean)
            * float(yearly(enacted(), CEILING, year))
            * weight
            * len(years)
            / sum(weights)
        )
        bonuses = round(BONUS_SHARE * income) if scheme in ("civil-service", "cnracl") else None
        found.append([year, scheme, round(income) - (bonuses or 0), 4, bonuses])
    return found


if __name__ == "__main__":
    folder = Path(__file__).parents[1] / "examples" / "profiles"
    folder.mkdir(parents=True, exist_ok=True)
    for profile in PROFILES:
        header = ["year", "scheme", "salary", "quarters", "bonuses"]
        write_rows(folder / f"{profile}.csv", [header, *rows(profile)])
