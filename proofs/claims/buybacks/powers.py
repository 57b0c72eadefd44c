"""Lemmas on powers of the discount factor, under the claims that count rates of return."""

from sympy import And, Eq, Expr, Implies

from viager.proofs.kernel.claim import Algebra, Claim, Earlier, Have, Step, Unfold
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.variables import Domain, Variable
from viager.spec.formulas.survival import discount_factor
from viager.spec.inputs import m, r, t

SOURCE = CNAV_STUDY.extending("footnote 4")

up = Variable("up", Domain("real", "u", "a ratio above 1", above=1, typical=("1.02", "2")))
down = Variable(
    "down", Domain("real", "w", "a ratio below 1", above=0, below=1, typical=("0.98", "0.5"))
)


def one_more(base: Expr, exponent: Expr) -> Step:
    return Algebra(Eq(base**exponent, base * base ** (exponent - 1), evaluate=False))


def bend(early: Expr, late: Expr, up: Expr = up, down: Expr = down) -> Expr:
    """0 where `early` is 0 or `late`, positive between the two, and negative beyond."""
    return (up**late - 1) * (1 - down**early) - (1 - down**late) * (up**early - 1)


apart = Claim(
    "discount_factor.powers_move_apart",
    "Powers of a ratio above 1 are above 1, and powers of a ratio below 1 are below 1.",
    SOURCE,
    And(up**t >= 1, down**t <= 1, Implies(t > 0, And(up**t > 1, down**t < 1))),
    induction=t,
    proof=[one_more(up, t), one_more(down, t), Earlier({t: t - 1})],
)


def _slack(years: Expr) -> Expr:
    return (down**-years - 1) * (up - 1) - (1 - up**-years) * (1 - down)


_added = (up - 1) * (1 - down) * (down**-t - up**-t)
slack = Claim(
    "discount_factor.powers_gain_ground",
    "In proportion, u^t - 1 grows faster from one year to the next than 1 - w^t does.",
    SOURCE,
    And(_slack(t) >= 0, Implies(t > 0, _slack(t) > 0)),
    induction=t,
    proof=[
        Algebra(Eq(_slack(t), _slack(t - 1) + _added)),
        Have(Implies(t > 0, _added > 0), [apart.at()]),
        Earlier({t: t - 1}),
    ],
)
_next_year = up ** (m - 1) * down ** (m - 1) * _slack(m - 1)
bends = Claim(
    "discount_factor.powers_bend",
    "(u^t - 1)/(1 - w^t) rises with t, for u above 1 and w below 1.",
    SOURCE,
    And(bend(t, m) >= 0, Implies(And(t > 0, t < m), bend(t, m) > 0)),
    given=[t <= m],
    induction=m - t,
    proof=[
        Algebra(
            Eq(
                bend(t, m) * (1 - down ** (m - 1)),
                bend(t, m - 1) * (1 - down**m) + _next_year * (1 - down**t),
            )
        ),
        Have(Implies(m > 1, _next_year > 0), [slack.at({t: m - 1})]),
        Have(
            Implies(And(t > 0, t < m), And(down**t < 1, down**m < 1, down ** (m - 1) < 1)),
            [apart.at(), apart.at({t: m}), apart.at({t: m - 1})],
        ),
        Earlier({m: m - 1}),
    ],
)

_v = discount_factor(r)
later_weighs = Claim(
    "discount_factor.moves_with_the_date",
    "A later payment weighs less at a positive rate, and more at a negative one.",
    SOURCE,
    And(Implies(r >= 0, _v**m <= _v**t), Implies(r <= 0, _v**m >= _v**t)),
    given=[t <= m],
    induction=m - t,
    proof=[
        one_more(_v, m),
        Have(And(Implies(r >= 0, _v <= 1), Implies(r <= 0, _v >= 1)), [Unfold([discount_factor])]),
        Earlier({m: m - 1}),
    ],
)
