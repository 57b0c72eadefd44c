"""The basis of the civil-service buyback scale of 2004.

Décret 2025-1340 repealed the scale on 2026-01-01, as a centre de gestion and a trade union both
report. Its successor is not recorded here.
"""

from datetime import date
from typing import Literal

from sympy import Rational

from viager.spec.core.sources import DECREE_2003_1310, VERNIERE
from viager.spec.law.parameter import Parameter


def _of_2004(
    value: str, reference: str, grade: Literal["official", "second-hand"] = "official"
) -> Parameter:
    return Parameter(Rational(value), reference, date(2004, 1, 1), date(2025, 12, 31), grade)


SALARY_GROWTH = _of_2004("0.016", DECREE_2003_1310.at("article 1, 1°"))
REQUIRED_QUARTERS = _of_2004("167", DECREE_2003_1310.at("article 1, 2°"))
DECOTE_RATE = _of_2004("0.0125", DECREE_2003_1310.at("article 1, 3°"))
LOADING = _of_2004("0.1", DECREE_2003_1310.at("article 1, 4°"))
TOP_RATE = _of_2004("0.04", DECREE_2003_1310.at("article 1, 5°"))
TOP_RATE_AGE = _of_2004("23", DECREE_2003_1310.at("article 1, 5°"))
RATE_STEP = _of_2004("0.0005", DECREE_2003_1310.at("article 1, 5°"))
OLDEST_AGE = _of_2004("59", DECREE_2003_1310.at("article 1, 5°"))
FULL_RATE = _of_2004("0.75", VERNIERE.at("annex 3, 2, a-1"), "second-hand")
PENSION_AGE = _of_2004("60", VERNIERE.at("annex 3, 2, a-1"), "second-hand")
