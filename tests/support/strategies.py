"""Hypothesis strategies, read off the domain of each variable."""

from fractions import Fraction
from math import ceil, floor

from hypothesis import strategies as st

from viager.numeric.evaluate import Evaluator
from viager.numeric.tables.builtin import builtin_table
from viager.numeric.tables.life_table import LifeTable, survivors_from

REAL_TABLES = [
    builtin_table("tprv93"),
    builtin_table("th00-02"),
    builtin_table("tgf05", 1960),
    builtin_table("tpg93", 1960).set_back(2),
]


@st.composite
def made_up_tables(draw):
    deaths = draw(st.lists(st.integers(0, 950), max_size=14))
    if draw(st.booleans()):
        deaths.sort()
    lx = survivors_from(Fraction(each, 1000) for each in deaths)
    return LifeTable(lx, draw(st.sampled_from([0, 0, 55])), "made up")


def lighter(table, share):
    """The same table with only `share` of each year's deaths."""
    deaths = [1 - table.survivors(age + 1) / table.survivors(age) for age in table.ages[:-1]]
    lx = survivors_from(Fraction(floor(each * share * 10**6), 10**6) for each in deaths)
    return LifeTable(lx, table.first_age, f"lighter {table.name}")


def _tables(point):
    anew = st.one_of(made_up_tables(), st.sampled_from(REAL_TABLES))
    earlier = [value for value in point.values() if isinstance(value, LifeTable)]
    if not earlier:
        return anew
    return st.one_of(
        st.sampled_from([Fraction(1, 2), 1]).map(lambda s: lighter(earlier[0], s)), anew
    )


def _numbers(variable, point):
    domain, evaluator = variable.domain, Evaluator()
    ends = {op.rel_op[0]: evaluator.value(bound, point) for op, bound in domain.bounds}
    typical = [Fraction(each) for each in domain.typical] or [Fraction(0), Fraction(1)]
    low = ends.get(">", -2 * max(map(abs, typical)))
    high = ends.get("<", max(2 * max(typical), low + 1))
    if domain.kind == "integer":
        anywhere = st.integers(ceil(low), floor(high)).map(Fraction)
    else:
        anywhere = st.integers(ceil(low * 1000), floor(high * 1000)).map(
            lambda n: Fraction(n, 1000)
        )
    plausible = [*typical, *ends.values(), low + 1, high - 1]
    plausible = [
        each for each in plausible if evaluator.admits(variable, {**point, variable: each})
    ]
    values = st.one_of(st.sampled_from(plausible), anywhere) if plausible else anywhere
    return values.filter(lambda value: evaluator.admits(variable, {**point, variable: value}))


@st.composite
def points(draw, variables, tables=()):
    """A value in its domain for each variable. Tables are drawn first."""
    point = dict(tables)
    free = [each for each in variables if each not in point]
    for variable in sorted(free, key=lambda each: (not each.is_table, len(each.name))):
        point[variable] = draw(_tables(point) if variable.is_table else _numbers(variable, point))
    return point


def as_floats(point):
    """Keyword arguments as a user would pass them."""
    return {
        variable.name: value if variable.is_table else float(value)
        for variable, value in point.items()
    }
