"""The legal décote and surcote per quarter, once phased in: the yardstick for neutral rates."""

from datetime import date

from sympy import Rational

from viager.spec.law.parameter import Parameter

DECOTE = Parameter(
    Rational("0.0125"),
    "Code des pensions civiles et militaires de retraite, article L14",
    date(2015, 1, 1),
    None,
    "official",
)
SURCOTE = Parameter(
    Rational("0.0125"),
    "Code de la sécurité sociale, article D351-1-4 (quarters from 2009)",
    date(2009, 1, 1),
    None,
    "official",
)
