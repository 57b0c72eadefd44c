"""The décote and surcote of the 2003 reform, and their transition, as Vernière reports them."""

from datetime import date

from sympy import Rational

from viager.spec.law.parameter import Parameter


def _enacted(value: str, section: str, since: date, until: date | None) -> Parameter:
    reference = f"Loi n° 2003-775 du 21 août 2003 and its decrees, after Vernière 2004, {section}"
    return Parameter(Rational(value), reference, since, until, "second-hand")


_IN_FORCE = date(2004, 1, 1)

#: The reform of 2010 raised both ages, for those born from July 1951.
LEGAL_AGE = _enacted("60", "annex 2, b-1", _IN_FORCE, date(2011, 6, 30))
PIVOT_AGE = _enacted("65", "annex 2, b-1", _IN_FORCE, date(2011, 6, 30))
MOST_QUARTERS = _enacted("20", "section 1", _IN_FORCE, None)
FIRST_SURCOTE = _enacted("0.0075", "section 1", _IN_FORCE, date(2006, 12, 31))
#: By how much the décote per quarter moves each year, until it reaches its final value.
YEARLY_STEP = _enacted("0.00125", "annex 4, part 1", _IN_FORCE, date(2015, 12, 31))


def _complementary(value: str) -> Parameter:
    reference = "ARRCO, AGIRC and IRCANTEC coefficients, after Vernière 2004, annex 4, part 2"
    return Parameter(Rational(value), reference, _IN_FORCE, date(2011, 6, 30), "second-hand")


#: The reduction for each quarter early, by the number of quarters up to which it applies.
ANTICIPATION_STEPS = {
    12: _complementary("0.01"),
    20: _complementary("0.0125"),
    40: _complementary("0.0175"),
}
