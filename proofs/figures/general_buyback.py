"""The régime général's buyback scales of 2010 and 2013, and the CNAV's coefficients under them."""

from datetime import date
from functools import cache, partial
from typing import Any

from viager.numeric.fast.compiled import Compiled
from viager.numeric.pensions.buyback import general_basis
from viager.numeric.pensions.ledger import Ledger
from viager.proofs.reproduction import Cell, Line, Reading, Reproduction, assorted
from viager.spec.formulas.schemes.buyback import buyback_price_regime_general
from viager.spec.law import general_buyback as law
from viager.spec.law.store import enacted
from viager.spec.published.buyback_scales import BANDS, SCALES


def _ledger(on: date) -> Ledger:
    return Ledger(enacted(), on, None)


@cache
def _prices(year: int, age: int, quarters: int) -> Any:
    """By option and band: euros, % of the income, euros."""
    basis = general_basis(_ledger(date(year, 1, 1)), year, age)
    ceiling = float(basis["ceiling"])
    prices = Compiled(buyback_price_regime_general)(
        **basis, option=[[1], [2]], income=[0, ceiling, ceiling], required_quarters=quarters
    )
    return prices * [1, 100 / ceiling, 1]


def _cell(year: int, quarters: int, age: int, option: int, band: int) -> float:
    return float(_prices(year, age, quarters)[option - 1, band])


def _scale(year: int, *on_record: int) -> Reproduction:
    scale = SCALES[year]
    readings = [
        (
            "effective",
            law.SCALE_QUARTERS,
            "with 167 quarters, and the CNAV's coefficients of 1 January",
        ),
        ("stated", int(law.REQUIRED_QUARTERS.value), "with the 172 quarters of today's article"),
    ]
    return Reproduction(
        f"buyback_scale_{year}",
        f"The régime général's buyback scale of {year}",
        "euros, or % of the income in the middle band",
        [
            Cell(
                f"buyback_scale_{year}.option_{option}.{BANDS[band]}.age_{age}",
                scale.source,
                figure,
                {"age": age, "option": option, "band": band},
            )
            for option in (1, 2)
            for age in scale.ages
            for band, figure in enumerate(scale.line(age, option))
        ],
        [
            Reading(name, assumptions, partial(_cell, year, quarters), count)
            for (name, quarters, assumptions), count in zip(readings, on_record, strict=False)
        ],
        headline=True,
    )


REPRODUCTIONS = [_scale(2010, 240), _scale(2013, 267, 90)]

_APRIL_2012 = date(2012, 4, 1)
_PRINTED = {
    1963: "15.082 13.587 12.709 12.009 11.371 10.481 9.085 8.254 7.404 6.672 6.165",
    2001: "1.203 1.176 1.157 1.139 1.119 1.100 1.081 1.070 1.061 1.051 1.042 1.021",
}
COEFFICIENTS = assorted(
    "cnav.revaluation_2012",
    "The CNAV's revaluation coefficients of April 2012",
    [
        Line(
            f"year_{year}",
            "CNAV, circular 2012/35, as toutsurmesfinances.com reproduces it",
            figure,
            partial(lambda year: _ledger(_APRIL_2012).revaluation(year, _APRIL_2012), year),
        )
        for first, figures in _PRINTED.items()
        for year, figure in enumerate(figures.split(), first)
    ],
)
