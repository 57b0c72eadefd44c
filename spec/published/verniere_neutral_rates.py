"""Vernière's neutral rates for the generation of 1960, and the assumptions that he states."""

from sympy import Rational

from viager.spec.core.sources import VERNIERE

GENERATION = 1960
REQUIRED_QUARTERS = 167
SALARY_GROWTH = Rational("0.016")
#: Contribution rate, and full pension as a share of the last salary (at the CNAVTS, 50% of 75%).
SCHEMES = {
    "CNRACL": (Rational("0.4475"), Rational("0.75")),
    "CNAVTS": (Rational("0.1935"), Rational("0.5") * Rational("0.75")),
}
SOURCES = {"decote": VERNIERE.at("section 1, c-1"), "surcote": VERNIERE.at("section 1, c-2")}

FIRST_AGE = 60
#: % per quarter, by adjustment, scheme and discount rate in %.
#: A line is an age, from 60; its figures are for 4, 8, 12, 16 and 20 quarters.
RATES = {
    ("decote", "CNRACL", 3): (
        "1.04 1.06 1.07 1.09 1.11",
        "1.08 1.09 1.11 1.13",
        "1.12 1.14 1.15",
        "1.16 1.18",
        "1.21",
    ),
    ("decote", "CNRACL", 4): (
        "1.31 1.32 1.33 1.35 1.36",
        "1.35 1.36 1.37 1.39",
        "1.39 1.40 1.41",
        "1.43 1.44",
        "1.48",
    ),
    ("decote", "CNAVTS", 3): (
        "0.94 0.95 0.96 0.98 1.00",
        "0.97 0.99 1.00 1.02",
        "1.01 1.03 1.04",
        "1.05 1.07",
        "1.10",
    ),
    ("decote", "CNAVTS", 4): (
        "1.19 1.20 1.21 1.22 1.24",
        "1.23 1.24 1.25 1.26",
        "1.27 1.28 1.29",
        "1.31 1.32",
        "1.35",
    ),
    ("surcote", "CNRACL", 3): (
        "1.67 1.72 1.78 1.83 1.90",
        "1.71 1.76 1.82 1.88",
        "1.75 1.81 1.87",
        "1.80 1.86",
        "1.85",
    ),
    ("surcote", "CNRACL", 4): (
        "1.96 2.02 2.09 2.16 2.24",
        "2.00 2.07 2.14 2.21",
        "2.04 2.11 2.19",
        "2.09 2.16",
        "2.14",
    ),
    ("surcote", "CNAVTS", 3): (
        "1.57 1.61 1.66 1.72 1.78",
        "1.60 1.65 1.71 1.77",
        "1.64 1.70 1.76",
        "1.69 1.75",
        "1.74",
    ),
    ("surcote", "CNAVTS", 4): (
        "1.84 1.90 1.96 2.03 2.10",
        "1.88 1.94 2.01 2.08",
        "1.92 1.98 2.05",
        "1.96 2.03",
        "2.01",
    ),
    ("surcote", "CNRACL", 0): (
        "0.91 0.94 0.97 1.00 1.03",
        "0.95 0.98 1.01 1.05",
        "0.99 1.02 1.06",
        "1.04 1.07",
        "1.09",
    ),
    ("surcote", "CNAVTS", 0): (
        "0.84 0.87 0.90 0.93 0.96",
        "0.88 0.91 0.94 0.97",
        "0.92 0.95 0.99",
        "0.96 1.00",
        "1.01",
    ),
}
