"""That each table by date of birth gives exactly one row to every birth."""

from datetime import date

from sympy import And, Eq, Expr, Piecewise

from viager.proofs.kernel.claim import Claim
from viager.spec.core.variables import Variable
from viager.spec.inputs import between
from viager.spec.law.history import History, Version
from viager.spec.law.store import enacted

_TYPICAL = (date(1964, 2, 29), date(1961, 9, 1), date(1951, 6, 30))
birth = Variable(
    "birth_day",
    between(
        "b",
        "date of birth, in days: 1 January of year 1 is day 1",
        date.min.toordinal(),
        date.max.toordinal(),
        *(each.toordinal() for each in _TYPICAL),
    ),
)


def _rows_that_apply(version: Version) -> Expr:
    spans = ((each.first.toordinal(), each.last.toordinal()) for each in version.cohorts)
    return sum(
        Piecewise((1, And(birth >= first, birth <= last)), (0, True), evaluate=False)
        for first, last in spans
    )


def one_row_each(history: History) -> Claim:
    tables = [each for each in history.versions if each.by_birth]
    return Claim(
        f"law.{history.name}.one_row_for_each_birth",
        f"Under every law, the table of {history.name} has no gap and no overlap.",
        tables[-1].reference,
        And(*(Eq(_rows_that_apply(each), 1, evaluate=False) for each in tables)),
    )


CLAIMS = [
    one_row_each(history)
    for history in enacted().histories.values()
    if any(each.by_birth for each in history.versions)
]
