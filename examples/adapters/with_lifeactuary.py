"""viager check vectors.json --run "python with_lifeactuary.py"."""

from typing import Any

from json_lines import serve
from lifeActuary.commutation_table import CommutationFunctions


def basis(table: dict[str, Any], rate: float = 0, indexation: float = 0) -> Any:
    """The library takes its rates in percent."""
    survivors = [table["first_age"], *table["lx"]]
    return CommutationFunctions(i=100 * rate, g=100 * indexation, data_type="l", mt=survivors)


def annuity(method: str) -> Any:
    def value(age: int, deferment: int, frequency: int, **rest: Any) -> Any:
        return getattr(basis(**rest), method)(age, m=frequency, defer=deferment)

    return value


serve(
    {
        "annuity_due": annuity("t_aax"),
        "annuity_immediate": annuity("t_ax"),
        "life_expectancy": lambda table, age: basis(table).ex[age],
    }
)
