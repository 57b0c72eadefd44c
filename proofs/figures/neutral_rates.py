"""Vernière's 150 neutral rates: collective method, zone 1, prices as the unit of account."""

from functools import partial

from viager.numeric.fast.compiled import Compiled
from viager.numeric.tables.builtin import builtin_table, tprv93_setback
from viager.proofs.reproduction import Cell, Reading, Reproduction
from viager.spec.formulas.neutrality import neutral_decote_by_duration, neutral_surcote
from viager.spec.published import verniere_neutral_rates as printed


def _percent(
    setback: int, adjustment: str, scheme: str, rate: int, age: int, quarters: int
) -> float:
    contribution_rate, replacement_rate = printed.SCHEMES[scheme]
    decote = partial(
        Compiled(neutral_decote_by_duration), insured_quarters=printed.REQUIRED_QUARTERS - quarters
    )
    value: float = (decote if adjustment == "decote" else Compiled(neutral_surcote))(
        table=builtin_table("tpg93", printed.GENERATION).set_back(setback),
        age=age,
        quarters=quarters,
        rate=rate / 100,
        wage_growth=printed.SALARY_GROWTH,
        salary_growth=printed.SALARY_GROWTH,
        contribution_rate=contribution_rate,
        replacement_rate=replacement_rate,
    )
    return 100 * value


NEUTRAL_RATES = Reproduction(
    "verniere.neutral_rates",
    "Vernière's neutral rates",
    "% per quarter",
    [
        Cell(
            f"verniere.neutral_rates.{adjustment}.{scheme.lower()}.rate_{rate}"
            f".age_{age}.q{4 * years}",
            printed.SOURCES[adjustment],
            figure,
            {
                "adjustment": adjustment,
                "scheme": scheme,
                "rate": rate,
                "age": age,
                "quarters": 4 * years,
            },
        )
        for (adjustment, scheme, rate), lines in printed.RATES.items()
        for age, line in enumerate(lines, printed.FIRST_AGE)
        for years, figure in enumerate(line.split(), 1)
    ],
    [
        Reading(
            "effective",
            "with TPG 1993, generation 1960, set back two years (inferred; TPRV 93's age shift)",
            partial(_percent, tprv93_setback(printed.GENERATION)),
            on_record=150,
        ),
        Reading(
            "stated",
            "with the stated assumptions: TPG 1993, generation 1960",
            partial(_percent, 0),
            on_record=0,
        ),
    ],
    headline=True,
)
