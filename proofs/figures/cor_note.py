"""The figures of the COR's note on régimes en annuités, for the generation of 1949."""

from viager.proofs.reproduction import Line, assorted, percent
from viager.spec.core.sources import COR_NOTE
from viager.spec.formulas.annuity_schemes import annuity_rate_cor
from viager.spec.formulas.transition_2003 import (
    transition_decote_civil_service,
    transition_decote_regime_general,
)

_CNAV, _CIVIL = COR_NOTE.at("part 2, a"), COR_NOTE.at("part 2, b")

RATES = assorted(
    "cor.rates",
    "The COR's annuity rates and décotes",
    [
        *(
            Line(
                f"{scheme}.annuity_rate_per_{period}",
                source,
                figure,
                percent(annuity_rate_cor, times, liquidation_rate=rate, required_quarters=161),
            )
            for scheme, source, rate, figures in [
                ("cnav", _CNAV, "0.5", ("1.24", "0.31")),
                ("civil_service", _CIVIL, "0.75", ("1.86", "0.47")),
            ]
            for period, times, figure in zip(("year", "quarter"), (1, 0.25), figures, strict=True)
        ),
        *(
            Line(f"{name}_born_{born}", source, figure, percent(formula, opening_year=born + 60))
            for name, source, formula, born, figure in [
                ("cnav.decote", _CNAV, transition_decote_regime_general, 1949, "1.75"),
                ("civil_service.decote", _CIVIL, transition_decote_civil_service, 1949, "0.5"),
                ("civil_service.decote", _CIVIL, transition_decote_civil_service, 1955, "1.25"),
            ]
        ),
    ],
    unit="%",
)
