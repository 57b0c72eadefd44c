"""The basis of the régime général's buyback."""

from datetime import date

from sympy import Rational

from viager.spec.core.sources import SOCIAL_SECURITY_CODE as CODE
from viager.spec.law.parameter import Parameter


def _in_force(value: str, article: str, since: date = date(2010, 1, 1)) -> Parameter:
    return Parameter(Rational(value), CODE.at(f"article {article}"), since, None, "official")


TOP_RATE = _in_force("0.04", "D351-8, II")
TOP_RATE_AGE = _in_force("23", "D351-8, II")
RATE_STEP = _in_force("0.0005", "D351-8, II")
CEILING_GROWTH = _in_force("0.018", "D351-9, 1°")
LOADING = _in_force("0.1", "D351-9, 2°")
REFERENCE_AGE = _in_force("62", "D351-9, 4°", date(2011, 1, 1))
LATE_REDUCTION = _in_force("0.025", "D351-8, II", date(2011, 1, 1))
REQUIRED_QUARTERS = _in_force("172", "D351-9, 4°", date(2015, 3, 27))
#: What the scales of 2010 and 2013 imply, and the reference age of the first.
SCALE_QUARTERS, REFERENCE_AGE_2010 = 167, 60
