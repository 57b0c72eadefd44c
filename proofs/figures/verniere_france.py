"""The figures of Vernière's text on France, and the scales of his annex 4."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from statistics import mean
from typing import Any

from viager.numeric.neutral_rate import neutral_rates
from viager.numeric.tables.builtin import tprv93_setback
from viager.proofs.figures.neutral_rates import NEUTRAL_RATES, basis, in_percent
from viager.proofs.reproduction import Line, assorted, isolated_slip, percent, value
from viager.spec.core.sources import VERNIERE
from viager.spec.formulas import buyback, zones
from viager.spec.formulas import transition_2003 as transition
from viager.spec.law.adjustment_rates import DECOTE
from viager.spec.law.reform_2003 import FIRST_SURCOTE
from viager.spec.published import verniere_scales as printed
from viager.spec.published.verniere_neutral_rates import GENERATION

at = VERNIERE.at
_SETBACK = tprv93_setback(GENERATION)


def _cells(**wanted: Any) -> list[dict[str, Any]]:
    """The cells of his tables that have these coordinates."""
    return [dict(each.at) for each in NEUTRAL_RATES.cells if wanted.items() <= each.at.items()]


def _over(summary: Callable[[Iterable[float]], float], times: int = 1, **wanted: Any) -> Any:
    return lambda: times * summary(in_percent(_SETBACK, **each) for each in _cells(**wanted))


def _gap_between_schemes(adjustment: str) -> float:
    cnracl, cnavts = (_over(mean, adjustment=adjustment, scheme=s) for s in ("CNRACL", "CNAVTS"))
    return float(cnracl() - cnavts())


@cache
def _implied(adjustment: str, scheme: str) -> list[float]:
    """The discount rates, in %, at which the legal rate is neutral for one year, from 60 to 64."""
    legal = (DECOTE if adjustment == "decote" else FIRST_SURCOTE).value
    found = []
    for age in range(60, 65):
        formula, inputs = basis(_SETBACK, adjustment, scheme, age, 4)
        found += [100 * rate for rate in neutral_rates(formula, legal, **inputs)]
    return found


def _ratio(dearer: int, cheaper: int) -> float:
    factor = partial(value, buyback.buyback_factor_verniere)
    return factor(option=dearer) / factor(option=cheaper)


def _share(insured: int) -> Callable[[], float]:
    """The adjustment alone, in %, of a pension at 60 with 167 quarters required."""
    inputs = {"leaving_age": 60, "insured_quarters": insured, "required_quarters": 167}
    return lambda: (
        100 * abs(value(zones.pension_share_verniere, **inputs) * max(1, 167 / insured) - 1)
    )


def _quarters_missing(age: str, insured: int) -> Callable[[], float]:
    inputs = {"leaving_age": age, "insured_quarters": insured, "required_quarters": 160}
    return lambda: value(zones.missing_quarters_verniere, **inputs)


_C1, _C2, _PRICES = at("section 1, c-1"), at("section 1, c-2"), at("annex 3, 2, a-3")
_ONE_YEAR: dict[str, Any] = {"adjustment": "surcote", "quarters": 4}
IN_THE_TEXT = assorted(
    "verniere.france",
    "Rates and ratios in Vernière's text on France, on the table that gives his neutral rates",
    [
        Line("decote_for_a_year", at("section 1"), "5", _share(163)),
        Line("surcote_for_a_year", at("section 1"), "3", _share(171)),
        Line("gap_between_schemes", _C1, "0.1", partial(_gap_between_schemes, "decote")),
        Line("cnracl.lowest_implied_rate", _C1, "3", lambda: min(_implied("decote", "CNRACL"))),
        Line("cnracl.highest_implied_rate", _C1, "4", lambda: max(_implied("decote", "CNRACL"))),
        Line("cnavts.mean_implied_rate", _C1, "4", lambda: mean(_implied("decote", "CNAVTS"))),
        Line("first_surcote.lowest_at_4", _C2, "1.8", _over(min, rate=4, **_ONE_YEAR)),
        Line("first_surcote.highest_at_4", _C2, "2.1", _over(max, rate=4, **_ONE_YEAR)),
        Line("first_surcote.lowest_at_0", _C2, "0.9", _over(min, rate=0, **_ONE_YEAR)),
        Line("first_surcote.highest_at_0", _C2, "1.1", _over(max, rate=0, **_ONE_YEAR)),
        Line(
            "surcote.mean_implied_rate",
            at("section 1, c-3"),
            "0",
            lambda: mean([*_implied("surcote", "CNRACL"), *_implied("surcote", "CNAVTS")]),
        ),
        Line("yearly_surcote.lowest", at("section 2, a"), "6", _over(min, 4, rate=3, **_ONE_YEAR)),
        Line("yearly_surcote.highest", at("section 2, a"), "8", _over(max, 4, rate=4, **_ONE_YEAR)),
        Line("zones.border_at_62", at("annex 2, b-2"), "12", _quarters_missing("62", 140)),
        Line(
            "zones.border_at_62_and_a_half",
            at("annex 2, b-2"),
            "10",
            _quarters_missing("62.5", 140),
        ),
        Line(
            "buyback.rate_at_59",
            at("annex 3, 2, a-2"),
            "2.2",
            percent(buyback.buyback_discount_rate_2004, age=59),
        ),
        Line("buyback.option_2_over_1", _PRICES, "2.0875", partial(_ratio, 2, 1)),
        Line("buyback.option_3_over_2", _PRICES, "1.473", partial(_ratio, 3, 2)),
        Line("buyback.option_3_over_1", _PRICES, "3.075", partial(_ratio, 3, 1)),
        Line(
            "buyback.option_1_gain",
            at("annex 3, 2, a-4"),
            "0.6",
            percent(buyback.buyback_factor_verniere, option=1),
        ),
    ],
    differing=3,
)

TRANSITION = assorted(
    "verniere.transition",
    "The décote from 2004 to 2020",
    [
        Line(
            f"{name}.year_{year}",
            at("annex 4, part 1"),
            figure,
            percent(formula, times, opening_year=year),
        )
        for name, column, formula, times in [
            ("pivot_age", printed.PIVOT_AGE, transition.transition_pivot_age, 0.01),
            ("most_quarters", printed.MOST_QUARTERS, transition.transition_most_quarters, 0.01),
            (
                "civil_service",
                printed.CIVIL_SERVICE_DECOTE,
                transition.transition_decote_civil_service,
                1,
            ),
            (
                "regime_general",
                printed.GENERAL_DECOTE,
                transition.transition_decote_regime_general,
                1,
            ),
        ]
        for year, figure in column.items()
    ],
    unit="years, quarters and %",
)


def _coefficient(quarters: int, insured: int) -> Callable[[], float]:
    return percent(
        transition.complementary_coefficient_2004,
        age_in_quarters=quarters,
        insured_quarters=insured,
        required_quarters=160,
    )


_ANNEX = at("annex 4, part 2")
ANTICIPATION = assorted(
    "verniere.anticipation",
    "The ARRCO, AGIRC and IRCANTEC coefficients",
    [
        *(
            Line(f"age_{age // 4}y{age % 4 * 3}m", _ANNEX, figure, _coefficient(age, 100))
            for age, figure in printed.ANTICIPATION.items()
        ),
        Line("age_62_with_154_quarters", _ANNEX, "94.0", _coefficient(248, 154)),
    ],
    unit="%",
    misprints=2,
    diagnose=isolated_slip,
)
