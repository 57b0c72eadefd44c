"""Bouloy's four real cases, tables 4.1 to 4.28, under the law of 2020.

He prints neither the careers nor the projected values of the points. Ages, rates and
coefficients follow from the law; pensions and gaps follow from the other printed figures.
"""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from functools import cached_property

from viager.numeric.pensions.calendar import age_in_months
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.pensions.rights import Rights, general_rights, minoration
from viager.proofs.consistency import (
    Correction,
    Printed,
    Read,
    Record,
    Rule,
    reproductions_of,
    value,
)
from viager.spec.core.sources import BOULOY
from viager.spec.formulas.schemes import civil, general, points
from viager.spec.formulas.schemes.universal import universal_pivot_coefficient
from viager.spec.law import liberal_scales
from viager.spec.law.store import enacted
from viager.spec.published import bouloy_cases as printed

_LAW = date(2020, 7, 1)


class _Column:
    """One start date of one case."""

    def __init__(self, case: printed.Case, place: int) -> None:
        self.case, self.place, self.start = case, place, case.starts[place]
        self.ledger = Ledger(enacted(), _LAW, case.born)
        self.age = Fraction(age_in_months(case.born, self.start), 12)

    def key(self, row: str) -> str:
        return f"table_{row}.start_{self.place + 1}"

    def exactly(self, row: str) -> Fraction:
        """A printed count or rate, which is not rounded."""
        figure = self.case.rows[row].split()[self.place]
        return Fraction(0 if figure == "-" else figure)

    @cached_property
    def rights(self) -> Rights:
        return general_rights(self.ledger, self.case.born)

    @cached_property
    def insured(self) -> int:
        return int(self.exactly(next(row for row in self.case.rows if row.endswith(".quarters"))))

    @cached_property
    def missing(self) -> int:
        return self.rights.missing(self.ledger, self.start, self.insured)

    @property
    def extra(self) -> int:
        """Quarters beyond the required ones that were worked after the legal age."""
        since_legal_age = int(4 * self.age) - self.rights.legal_age // 3
        return max(0, min(self.insured - self.rights.required_quarters, since_legal_age))

    def rate(self, full: Fraction | int) -> Fraction:
        return value(general.rate_after_decote, self.missing, full)

    def minoration(self, insured: int | None = None) -> Fraction:
        counted = self.insured if insured is None else insured
        return 100 * minoration(self.ledger, self.rights, self.start, counted, long_career=True)[1]

    def temporary(self) -> Fraction:
        if self.missing:
            return Fraction(0)
        waited = (
            (self.insured - self.rights.required_quarters)
            if self.case is not printed.SELF_EMPLOYED
            else 4 * self.place
        )
        rules = map(self.ledger.rule, ("agirc_arrco_solidarity", "agirc_arrco_deferral_bonus"))
        return 100 * (value(points.agirc_arrco_temporary_coefficient, waited, *rules) - 1)

    def pivot(self) -> Fraction:
        return value(universal_pivot_coefficient, self.age, self.case.pivot_age)

    def general_pension(
        self, salary: Fraction, quarters: Fraction | int, increase: str = "0"
    ) -> Fraction:
        inputs = (salary, self.rate(Fraction(1, 2)), quarters, self.rights.required_quarters)
        base = value(general.general_base_pension, *inputs)
        return value(general.general_pension, base, 0, Fraction(self.extra, 80), increase)

    def civil_rate(self) -> Fraction:
        inputs = (
            self.exactly("4.22.scheme_quarters"),
            0,
            self.rights.required_quarters,
            "0.75",
            "0.8",
        )
        return self.rate(value(civil.civil_percentage, *inputs))

    def liberal(self, scale: liberal_scales.Scale) -> Fraction:
        assert scale.early and scale.late
        return value(
            points.points_coefficient, self.missing, scale.early.rate, self.extra, scale.late.rate
        )


def _from_the_law(at: _Column) -> dict[str, Rule]:
    """By row, or by the row's subject where every table treats it alike."""
    cnavpl, cipav = liberal_scales.CNAVPL, liberal_scales.CIPAV

    def counted(known: tuple[int, date]) -> int:
        return known[0] + age_in_months(known[1], at.start) // 3

    return {
        "age": lambda _: at.age,
        "missing": lambda _: at.missing,
        "rate_band_c": lambda _: at.minoration(insured=0),
        "temporary": lambda _: at.temporary(),
        "coefficient": lambda _: 100 * (at.pivot() - 1),
        **dict.fromkeys(
            ("4.1.quarters", "4.2.quarters", "4.6.quarters"),
            lambda _: counted(printed.EMPLOYEE_QUARTERS),
        ),
        "4.15.quarters": lambda _: counted(printed.SELF_EMPLOYED_QUARTERS) + 4,
        **dict.fromkeys(
            ("4.1.rate", "4.7.rate", "4.15.rate", "4.21.rate"),
            lambda _: at.rate(Fraction(1, 2)) * 100,
        ),
        **dict.fromkeys(
            ("4.1.surcote", "4.7.surcote", "4.15.surcote"), lambda _: Fraction(5, 4) * at.extra
        ),
        **dict.fromkeys(
            (f"4.{table}.rate" for table in (2, 4, 8, 11, 16, 17, 23, 24)),
            lambda _: at.minoration(),
        ),
        **dict.fromkeys(
            ("4.9.rate", "4.10.rate"), lambda _: min(Fraction(100), 100 * at.liberal(cnavpl))
        ),
        "4.9.surcote": lambda _: max(Fraction(0), 100 * at.liberal(cnavpl) - 100),
        "4.10.pension": lambda _: value(
            points.points_pension,
            at.exactly("4.10.points"),
            at.ledger.rule(cipav.service_value),
            at.liberal(cipav),
        ),
        "4.22.decote": lambda _: 100 * (1 - at.rate(1)),
        "4.22.rate": lambda _: 100 * at.civil_rate(),
        "4.22.pension": lambda _: value(
            civil.civil_pension, printed.CIVIL_SERVANT_SALARY, at.civil_rate(), increase="0.1"
        ),
        "4.25.surcote": lambda _: 100 * (at.ledger.rule(f"rafp_increase_at_{int(at.age)}") - 1),
    }


_SUMS = {
    "4.3.total": ("4.1.pension", "4.2.pension"),
    "4.12.total": ("4.7.pension", "4.8.pension", "4.9.pension", "4.10.pension"),
    "4.18.total": ("4.15.pension", "4.16.pension", "4.17.pension"),
    "4.26.total": ("4.21.pension", "4.22.pension", "4.23.pension", "4.24.pension"),
    # A figure that is carried over from another table is a sum of one term.
    **{
        f"{table}.{subject}": (f"{origin}.{subject}",)
        for table, origin, subjects in [
            ("4.6", "4.3", "total"),
            ("4.6", "4.5", "without_pivot with_pivot"),
            ("4.12", "4.7", "quarters"),
            ("4.12", "4.11", "capital"),
            ("4.14", "4.12", "total"),
            ("4.14", "4.13", "without_pivot with_pivot"),
            ("4.20", "4.18", "total"),
            ("4.20", "4.19", "without_pivot with_pivot"),
            ("4.22", "4.21", "quarters"),
            ("4.27", "4.26", "total"),
            ("4.28", "4.27", "total without_pivot with_pivot"),
        ]
        for subject in subjects.split()
    },
    **{
        f"4.12.{name}": (f"4.{n}.pension",)
        for n, name in enumerate(("cnav", "agirc_arrco", "cnavpl", "cipav"), 7)
    },
    **{
        f"4.18.{name}": (f"4.{n}.pension",)
        for n, name in enumerate(("cnav", "agirc_arrco", "rci"), 15)
    },
}


def _from_other_figures(at: _Column, row: str) -> Rule | None:
    table, _, subject = row.rpartition(".")
    universal = at.key(f"{table}.{subject.partition('_')[2]}")

    def gap(read: Read) -> Fraction:
        return read(at.key(f"{table}.total")) - read(universal)

    if row in _SUMS:
        return lambda read: sum(read(at.key(each)) for each in _SUMS[row])
    if subject == "with_pivot":
        return lambda read: read(at.key(f"{table}.without_pivot")) * at.pivot()
    if subject.startswith("gap_"):
        return gap
    if subject.startswith("ratio_"):  # table 4.20 alone divides by today's pension
        base = at.key(f"{table}.total") if table == "4.20" else universal
        return lambda read: -100 * gap(read) / read(base)
    if row == "4.1.pension":
        return lambda read: at.general_pension(read(at.key("4.1.reference_salary")), at.insured)
    if row == "4.21.pension":
        quarters = at.exactly("4.21.scheme_quarters")
        return lambda read: at.general_pension(
            read(at.key("4.21.reference_salary")), quarters, "0.1"
        )
    return None


def _figures(case: printed.Case) -> Iterator[Printed]:
    for place in range(len(case.starts)):
        at = _Column(case, place)
        by_law = _from_the_law(at)
        for row, figures in case.rows.items():
            table, _, subject = row.rpartition(".")
            rule = by_law.get(row) or by_law.get(subject) or _from_other_figures(at, row)
            if row == "4.1.reference_salary" and place == 1:
                rule = _salary_from_pension(at)
            if (figure := figures.split()[place]) != "-":
                yield Printed(at.key(row), BOULOY.at(f"table {table}"), figure, rule)


def _salary_from_pension(at: _Column) -> Rule:
    return lambda read: read(at.key("4.1.pension")) / at.general_pension(Fraction(1), at.insured)


def _with_another_pivot(start: int) -> Correction:
    def holds(read: Read) -> bool:
        at = _Column(printed.EMPLOYEE, start - 1)
        implied = read(at.key("4.5.without_pivot")) * value(universal_pivot_coefficient, at.age, 64)
        return abs(implied - read(at.key("4.5.with_pivot"))) < Fraction(1, 50)

    return Correction("It follows from a pivot age of 64, where the text says 63.3.", holds)


def _born_a_year_later(figure: Printed) -> Correction:
    def holds(read: Read) -> bool:
        return figure.rule is not None and abs(
            figure.rule(read) - Fraction(figure.figure)
        ) < Fraction(1, 50)

    return Correction("It follows from a birth in 1959, where the text says 1958.", holds)


_YOUNGER = printed.CIVIL_SERVANT._replace(born=date(1959, 10, 1))
_CORRECTIONS = {
    **{
        each.id: _born_a_year_later(each) for each in _figures(_YOUNGER) if "pension" not in each.id
    },
    "table_4.1.reference_salary.start_2": Correction(
        "The pension beside it is half of 38,704, a keystroke away.",
        lambda read: round(2 * read("table_4.1.pension.start_2")) == 38_704,
    ),
    **{f"table_4.5.with_pivot.start_{start}": _with_another_pivot(start) for start in (1, 2, 3)},
}
_RECORDS = [
    (printed.EMPLOYEE, Record(69, 71, 4)),
    (printed.LIBERAL, Record(74, 75, 0)),
    (printed.SELF_EMPLOYED, Record(66, 70, 0)),
    (printed.CIVIL_SERVANT, Record(51, 51, 30)),
]
CASES = [
    each
    for number, (case, record) in enumerate(_RECORDS, 1)
    for each in reproductions_of(
        f"bouloy_case_{number}",
        f"Bouloy's real case {number}: {case.title}",
        "euros a year, %, years or quarters",
        list(_figures(case)),
        record,
        _CORRECTIONS,
    )
]
