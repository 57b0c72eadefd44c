"""The inputs that the schemes' formulas share."""

from typing import Annotated

from sympy import Expr

from viager.spec.core.variables import Domain
from viager.spec.inputs import amount, money, share


def count(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("integer", letter, meaning, at_least=0, typical=typical, limit=100_000)


Salary = Annotated[Expr, money("S", "yearly salary", "30000", "2000", "60000")]
Ceiling = Annotated[Expr, amount("P", "yearly social security ceiling", "48060", "41136")]
Pension = Annotated[Expr, money("R", "yearly pension", "9000", "15000", "6000")]
Insured = Annotated[Expr, count("DU", "quarters insured, in all schemes", "172", "160", "180")]
InScheme = Annotated[Expr, count("DS", "quarters in this scheme", "160", "40", "172")]
MissingQuarters = Annotated[Expr, count("m", "quarters of décote", "4", "0", "20")]
Surcote = Annotated[Expr, share("s", "surcote earned, in all", "0", "0.05")]
Increase = Annotated[Expr, share(r"\beta", "increase for children", "0", "0.1")]
PensionRate = Annotated[Expr, share(r"\tau", "pension as a share of the salary", "0.5", "0.75")]
