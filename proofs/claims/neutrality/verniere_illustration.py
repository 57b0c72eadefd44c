"""What Vernière reads off his tables of neutral rates, judged on the table that gives them."""

from sympy import And, Eq, Equivalent, Expr, Rational
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.neutrality.rate_comparisons import CNRACL
from viager.proofs.kernel.claim import Claim, Exhaust
from viager.spec.core.sources import VERNIERE
from viager.spec.core.variables import Variable
from viager.spec.formulas.neutrality import neutral_decote_by_duration, neutral_surcote
from viager.spec.inputs import T, between
from viager.spec.law.adjustment_rates import DECOTE
from viager.spec.law.reform_2003 import FIRST_SURCOTE
from viager.spec.published import verniere_neutral_rates as his

age = Variable("age", between("x", "age, in whole years", 60, 64, 60, 62))
span = Variable("years", between("p", "whole years between the two ages", 1, 5, 1, 2))
_THREE, _FOUR = Rational("0.03"), Rational("0.04")


def _basis(scheme: str, rate: Expr) -> tuple[Expr, ...]:
    return (rate, his.SALARY_GROWTH, 0, his.SALARY_GROWTH, *his.SCHEMES[scheme])


def decote(scheme: str, rate: Expr, at: Expr = age, years: Expr = span) -> Expr:
    insured = his.REQUIRED_QUARTERS - 4 * years
    return neutral_decote_by_duration(T, at, 4 * years, insured, *_basis(scheme, rate))


def surcote(scheme: str, rate: Expr, at: Expr = age, years: Expr = span) -> Expr:
    return neutral_surcote(T, at, 4 * years, *_basis(scheme, rate))


def _in_his_tables(name: str, part: str, statement: str, holds: Boolean, last: int = 65) -> Claim:
    return Claim(
        f"verniere.illustration.{name}",
        f"In his tables, {statement}",
        VERNIERE.at(f"section 1, {part}"),
        holds,
        given=[age + span <= last],
        proof=[Exhaust()],
        tables={T: CNRACL[T]},
        expected="refuted" if name.endswith("as_printed") else "proved",
    )


_COLUMNS = [(scheme, rate) for scheme in his.SCHEMES for rate in (_THREE, _FOUR)]
CLAIMS = [
    *(
        _in_his_tables(
            f"{kind.__name__}_rises",
            part,
            f"the {word} rises with age and with the number of quarters.",
            And(
                *(kind(*each) < kind(*each, at=age + 1) for each in _COLUMNS),
                *(kind(*each) < kind(*each, years=span + 1) for each in _COLUMNS),
            ),
            last=64,
        )
        for kind, word, part in ((decote, "décote", "c-1"), (surcote, "surcote", "c-2"))
    ),
    _in_his_tables(
        "cnracl_between_3_and_4",
        "c-1",
        "the legal décote is above the CNRACL's neutral one at 3%, and below it at 4%, where it "
        "therefore favours every member.",
        And(decote("CNRACL", _THREE) < DECOTE.value, decote("CNRACL", _FOUR) > DECOTE.value),
    ),
    _in_his_tables(
        "cnavts_who_gains",
        "c-1",
        "at 4%, the legal décote favours the CNAVTS's members from 62 on, and at 61 from 16 "
        "quarters early; it disfavours the others, which include those that he names.",
        Equivalent(
            decote("CNAVTS", _FOUR) > DECOTE.value, (age >= 62) | (Eq(age, 61) & (span >= 4))
        ),
    ),
    _in_his_tables(
        "decote_not_neutral_at_3",
        "c-1",
        "at 3%, the legal décote is above the neutral one in both schemes.",
        And(*(decote(scheme, _THREE) < DECOTE.value for scheme in his.SCHEMES)),
    ),
    _in_his_tables(
        "surcote_neutral_at_0.as_printed",
        "c-3",
        "a surcote of 0.75% corresponds to a discount rate of 0: taken here to mean that it is "
        "within a tenth of the neutral one.",
        And(
            *(surcote(scheme, 0) * Rational(9, 10) <= FIRST_SURCOTE.value for scheme in his.SCHEMES)
        ),
    ),
    _in_his_tables(
        "surcote_below_neutral",
        "c-2",
        "a surcote of 0.75% is below the neutral one everywhere, even at a discount rate of 0.",
        And(
            *(
                surcote(scheme, rate) > FIRST_SURCOTE.value
                for scheme in his.SCHEMES
                for rate in (0, _THREE, _FOUR)
            )
        ),
    ),
]
