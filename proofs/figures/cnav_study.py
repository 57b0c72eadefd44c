"""The CNAV study of 2008. Its files are not public, so its tables are checked by their sums."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from viager.proofs.consistency import Printed, Read, Record, reproductions_of
from viager.proofs.reproduction import Line, assorted, percent, value
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.formulas.buybacks import indicators, starts
from viager.spec.published import cnav_study as printed

at = CNAV_STUDY.at
_SEXES = ("all", "men", "women")
Group = tuple[str, int, str]


def _groups(table: int, names: Sequence[str], figures: str) -> list[Group]:
    pairs = (each.split(":") for each in figures.split())
    return [
        (f"table_{table}.{name}", int(n), mean)
        for name, (n, mean) in zip(names, pairs, strict=False)
    ]


def _as_a_sum(table: int, name: str, whole: Group, parts: Sequence[Group]) -> Iterator[Printed]:
    """A total as the study prints it, against the parts that it prints."""
    count = sum(n for _, n, _ in parts)

    def mean(read: Read) -> Fraction:
        return sum((n * read(f"{key}.mean") for key, n, _ in parts), Fraction(0)) / count

    yield Printed(
        f"table_{table}.{name}.count", at(f"table {table}"), str(whole[1]), lambda _: count
    )
    yield Printed(f"table_{table}.{name}.mean", at(f"table {table}"), whole[2], mean)


def _figures() -> Iterator[Printed]:
    cells: list[tuple[int, Group]] = []
    measured = {}
    for table, rows in printed.BY_SIGN.items():
        grid = {
            row: _groups(table, [f"{row}.{sex}" for sex in _SEXES], figures)
            for row, figures in rows.items()
        }
        cells += [(table, group) for row in grid.values() for group in row]
        measured[table] = grid["measured"][0]
        for row, (everyone, *sexes) in grid.items():
            yield from _as_a_sum(table, f"sum_over_sexes.{row}", everyone, sexes)
        for sex, *signs, whole in zip(_SEXES, *grid.values(), strict=True):
            yield from _as_a_sum(table, f"sum_over_signs.{sex}", whole, signs)
    for table, (of, figures) in printed.BREAKDOWNS.items():
        groups = _groups(table, [f"group_{place}" for place in range(1, 10)], figures)
        cells += [(table, group) for group in groups]
        yield from _as_a_sum(table, "sum_over_groups", measured[of], groups)
    for table, (key, count, mean) in cells:
        yield Printed(f"{key}.count", at(f"table {table}"), str(count), None)
        yield Printed(f"{key}.mean", at(f"table {table}"), mean, None)


TABLES = reproductions_of(
    "cnav_tables",
    "The CNAV study's tables, by their sums",
    "cases, or %",
    list(_figures()),
    Record(113, 117, 0),
    {},
)


def _gain(
    price: int, pension_with: int, pension_without: int, advance: str, years_left: int
) -> float:
    inputs = {"price": price, "pension_with": pension_with, "pension_without": pension_without}
    return value(
        indicators.undiscounted_buyback_gain, **inputs, advance=advance, years_left=years_left
    )


def _share(part: int, whole: int) -> float:
    return 100 * part / whole


_without = partial(value, starts.start_without_buyback)
_earliest = partial(value, starts.long_career_age_2004, insured_quarters=171)
_yearly = partial(percent, indicators.annual_from_quarterly)

EXAMPLES = assorted(
    "cnav_examples",
    "The CNAV study's worked examples and real cases",
    [
        Line(
            "implicit_return",
            at("A.2"),
            "2",
            percent(indicators.implicit_return, wage_growth="0.018"),
        ),
        Line(
            "start_without.example_1",
            at("A.4.e"),
            "60.25",
            partial(_without, start_age=60, for_rate=0, for_both=2, surplus=1, scheme_surplus=1),
        ),
        Line(
            "start_without.example_2",
            at("A.4.e"),
            "62.5",
            partial(_without, start_age=62, for_rate=3, for_both=0, surplus=1),
        ),
        Line(
            "gain.after_60", at("C.2.b"), "-8118", partial(_gain, 26_546, 12_407, 12_555, "1.7", 18)
        ),
        Line(
            "gain.before_60_in_hundreds",
            at("D.2"),
            "115",
            lambda: _gain(6_802, 11_973, 12_108, "1.75", 20) / 100,
        ),
        Line(
            "gain.negative_returns",
            at("D.2"),
            "-3130",
            partial(_gain, 10_356, 9_122, 9_102, "0.75", 20),
        ),
        Line("case_1.pension", at("table 32"), "10996.5", lambda: 21_993 / 2),
        Line(
            "case_1.age_with",
            at("table 32"),
            "59",
            partial(_earliest, contributed_quarters=172, quarters_by_16=0, quarters_by_17=5),
        ),
        Line(
            "case_1.age_without",
            at("table 32"),
            "60",
            partial(_earliest, contributed_quarters=171, quarters_by_16=0, quarters_by_17=4),
        ),
        Line("case_1.yearly_rate", at("table 32"), "55.8", _yearly(quarterly_rate="0.1173")),
        Line(
            "case_1.yearly_rate_in_the_text", at("D.2"), "55.82", _yearly(quarterly_rate="0.1173")
        ),
        Line(
            "case_2.age_with",
            at("table 38"),
            "58",
            partial(_earliest, contributed_quarters=164, quarters_by_16=5, quarters_by_17=5),
        ),
        Line("case_2.yearly_rate", at("table 38"), "-22.3", _yearly(quarterly_rate="-0.0612")),
        Line(
            "case_2.yearly_rate_in_the_text", at("D.2"), "-22.32", _yearly(quarterly_rate="-0.0612")
        ),
        Line("unmeasured.after_60", at("table 14"), "27.3", partial(_share, 7_810 - 5_678, 7_810)),
        Line("unmeasured.before_60", at("table 29"), "18.3", partial(_share, 1_593 - 1_301, 1_593)),
        Line("files", at("A.1"), "10509", lambda: 12_298 - 779 - 1_010),
        Line("files_by_category", at("A.1"), "10509", lambda: 7_913 + 1_646 + 950),
        Line("women_who_bring_forward", at("table 49"), "133", lambda: 165 - 152),
    ],
    differing=3,
)
REAL_CASES = assorted(
    "cnav_real_cases",
    "The quarterly returns of the study's two real cases, whose dates of payment are not given",
    [Line("case_1", at("D.2"), "11.73"), Line("case_2", at("D.2"), "-6.12")],
    unit="%",
)
