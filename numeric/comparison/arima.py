"""A path of wage growth, forecast by the ARIMA model that fits a series best."""

import warnings
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise, product
from math import isfinite
from typing import Any, NamedTuple

from viager.spec.core.errors import InputError

#: Fewer years than this cannot tell the candidate models apart.
SHORTEST = 15


class Forecast(NamedTuple):
    #: p, d and q.
    order: tuple[int, int, int]
    aic: float
    #: By year: observed within the series, forecast after it.
    growth: dict[int, Fraction]


def forecast_growth(wages: Mapping[int, Fraction], until: int) -> Forecast:
    """Fit the yearly growth of `wages`, as Bouloy does in 5.4.2: p, d and q are 0 or 1.

    The lowest AIC wins. Every model is scored on the same years, since differencing loses one.
    """
    years = sorted(wages)
    if len(years) < SHORTEST:
        raise InputError(f"an ARIMA model needs {SHORTEST} years at least, not {len(years)}")
    for earlier, later in pairwise(years):
        if later != earlier + 1:
            raise InputError(f"the series has no value for {earlier + 1}")
    growth = {year: wages[year] / wages[year - 1] - 1 for year in years[1:]}
    percents = [100 * float(each) for each in growth.values()]
    if max(percents) - min(percents) < 1e-6:
        raise InputError("the series grows at one rate, so there is nothing to fit")
    fits = {order: fit for order in product((0, 1), repeat=3) if (fit := _fit(percents, order))}
    if not fits:
        raise InputError("no ARIMA model could be fitted to the series")
    p, d, q = best = min(fits, key=lambda order: fits[order].aic)
    for year, percent in enumerate(fits[best].forecast(max(1, until - years[-1])), years[-1] + 1):
        growth[year] = Fraction(f"{percent:.6f}") / 100
    return Forecast((p, d, q), float(fits[best].aic), growth)


def _fit(percents: list[float], order: tuple[int, ...]) -> Any:
    """The fitted model, or None where the likelihood's maximum was not found."""
    try:
        from statsmodels.tsa.arima.model import ARIMA
    except ImportError:
        raise InputError(
            "an ARIMA path needs statsmodels: install viager with its `arima` extra"
        ) from None
    with warnings.catch_warnings():
        # They are about starting values, or about convergence, which is read below.
        warnings.simplefilter("ignore")
        model = ARIMA(percents, order=order)
        model.loglikelihood_burn = 1
        try:
            fit = model.fit()
        except ValueError:
            return None
    return fit if fit.mle_retvals["converged"] and isfinite(fit.aic) else None
