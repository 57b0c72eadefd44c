"""When a pension starts, with and without a buyback, as the CNAV study has it for 2004 to 2007."""

from typing import Annotated

from sympy import Expr, Piecewise

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.variables import Domain
from viager.spec.formulas.schemes.general import Contributed
from viager.spec.formulas.schemes.inputs import Insured, count
from viager.spec.inputs import between
from viager.spec.law.reform_2003 import LEGAL_AGE, PIVOT_AGE

Worked = Annotated[Expr, count("t", "quarters contributed by work, in all schemes", "2", "160")]
Military = Annotated[Expr, count("pa_3", "quarters credited for military service", "1", "6")]
Sickness = Annotated[Expr, count("pa_4", "quarters credited for sickness or maternity", "0", "5")]
By16 = Annotated[Expr, count("t_{16}", "quarters by the end of the year of age 16", "5", "0")]
By17 = Annotated[Expr, count("t_{17}", "quarters by the end of the year of age 17", "5", "4")]
Early = Annotated[
    Expr,
    between("t_0", "early quarters needed: 5, or 4 in that year if born from October", 4, 5, 5),
]
StartAge = Annotated[
    Expr,
    Domain("real", "A", "age at the start", at_least=60, at_most=65, typical=("60", "62", "64.5")),
]
ForRate = Annotated[Expr, count("O_1", "quarters bought for the rate alone", "3", "0")]
ForBoth = Annotated[Expr, count("O_2", "quarters bought for the rate and the duration", "0", "2")]
Surplus = Annotated[Expr, count("e", "quarters beyond those of the full rate", "0", "1")]
SurplusHere = Annotated[Expr, count("e_s", "quarters beyond the scheme's full duration", "0", "1")]

_SOURCE = CNAV_STUDY.at("A.4.e")


@formula(notation="DC", french="durée cotisée", source=_SOURCE)
def deemed_contributed_quarters(worked: Worked, military: Military, sickness: Sickness) -> Expr:
    """Quarters that count as contributed for a long career: four credited of each kind at most.

    A year counts four at most, so leave out credited quarters of years that are full already.
    """
    return worked + smaller(military, 4) + smaller(sickness, 4)


@formula(
    notation="A^{CL}",
    french="départ anticipé pour carrière longue",
    source=CNAV_STUDY.at("A.4.e, tables 1 and 2"),
)
def long_career_age_2004(
    insured_quarters: Insured,
    contributed_quarters: Contributed,
    quarters_by_16: By16,
    quarters_by_17: By17,
    early_quarters: Early = 5,
) -> Expr:
    """The earliest age that the long-career rules of 2004 allow a career; otherwise 60."""
    by_16, by_17 = quarters_by_16 >= early_quarters, quarters_by_17 >= early_quarters
    return Piecewise(
        (LEGAL_AGE.value, insured_quarters < 168),
        (56, by_16 & (contributed_quarters >= 168)),
        (58, by_16 & (contributed_quarters >= 164)),
        (59, by_17 & (contributed_quarters >= 160)),
        (LEGAL_AGE.value, True),
        evaluate=False,
    )


@formula(notation="A_2", french="âge de départ après rachat", source=_SOURCE)
def start_with_buyback(start_age: StartAge, surplus: Surplus, scheme_surplus: SurplusHere) -> Expr:
    """The announced start, brought forward while both durations stay complete, to 60 at most."""
    return larger(LEGAL_AGE.value, start_age - smaller(surplus, scheme_surplus) / 4)


@formula(notation="A_1", french="âge de départ sans rachat", source=_SOURCE)
def start_without_buyback(
    start_age: StartAge,
    for_rate: ForRate,
    for_both: ForBoth,
    surplus: Surplus = 0,
    scheme_surplus: SurplusHere = 0,
) -> Expr:
    """The age at which working on gives what the buyback gives at `start_age`: 65 at most.

    Quarters that the buyback leaves in surplus need not be worked.
    """
    needed = larger(0, larger(for_rate + for_both - surplus, for_both - scheme_surplus))
    return smaller(PIVOT_AGE.value, start_age + needed / 4)
