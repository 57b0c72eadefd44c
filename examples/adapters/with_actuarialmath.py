"""viager check vectors.json --run "python with_actuarialmath.py"."""

from typing import Any

from actuarialmath import LifeTable, Woolhouse
from json_lines import serve


def basis(table: dict[str, Any], rate: float = 0, indexation: float = 0) -> Any:
    """Indexation is given as a net rate."""
    lx = dict(enumerate([*table["lx"], 0], table["first_age"]))
    life = LifeTable(udd=True).set_interest(i=(rate - indexation) / (1 + indexation))
    return life.set_table(l=lx, minage=min(lx), maxage=max(lx))


def annuity_due(age: int, deferment: int, frequency: int, **rest: Any) -> Any:
    """Woolhouse's formula with two terms is the (k-1)/2k convention."""
    life = basis(**rest)
    instalments = Woolhouse(m=frequency, life=life) if frequency != 1 else life
    return life.E_x(age, t=deferment) * instalments.whole_life_annuity(age + deferment)


serve(
    {
        "annuity_due": annuity_due,
        "life_expectancy": lambda table, age: basis(table).e_x(age) + 0.5,
    }
)
