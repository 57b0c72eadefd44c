"""Options and output that the commands on pensions share."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.cli.options import Decimal, Sheet
from viager.cli.output import print_json, print_rows, say, warn
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.pensions.career import Person, Year
    from viager.numeric.pensions.ledger import Ledger
    from viager.spec.law.store import Law


class Category(StrEnum):
    sedentary = "sedentary"
    active = "active"
    super_active = "super-active"


CareerFile = Annotated[Path, typer.Argument(help="A row for each year and scheme.")]
Born = Annotated[str, typer.Option(help="Date of birth: yyyy-mm-dd or dd/mm/yyyy.")]
LawDate = Annotated[str | None, typer.Option("--law", help="Apply the law of this date instead.")]
Overlay = Annotated[Path | None, typer.Option(help="A TOML file of changed parameters.")]
Explain = Annotated[bool, typer.Option("--explain", help="Trace each amount to its article.")]
CivilCategory = Annotated[Category, typer.Option(help="A civil servant's category.")]
PivotAge = Annotated[str | None, typer.Option(help="The universal scheme's pivot age.")]


@dataclass(frozen=True)
class PersonOptions:
    born: Born
    sex: Annotated[str | None, typer.Option(help="F or M. A mother gets quarters.")] = None
    children: Annotated[int, typer.Option(min=0, max=30, help="Children raised.")] = 0
    children_before_2004: Annotated[
        int | None, typer.Option(min=0, help="How many were born before 2004: civil service.")
    ] = None
    category: CivilCategory = Category.sedentary
    index_salary: Annotated[
        str | None, typer.Option(help="A civil servant's yearly salary in the last six months.")
    ] = None
    sheet: Sheet = None
    decimal: Decimal = None

    def read(self, file: Path) -> tuple[list["Year"], "Person"]:
        from viager.files.careers import read_career
        from viager.numeric.pensions.career import Person

        sex: Any = self.sex and {"F": "F", "M": "M", "H": "M"}.get(self.sex.upper())
        if self.sex is not None and not sex:
            raise InputError(f"--sex {self.sex}: expected F or M")
        if (self.children_before_2004 or 0) > self.children:
            raise InputError("--children-before-2004 is more than --children")
        salary = None if self.index_salary is None else amount(self.index_salary, "--index-salary")
        family = (sex, self.children, self.children_before_2004)
        person = Person(day(self.born, "--born"), *family, self.category.value, salary)
        return read_career(file, self.sheet, self.decimal), person


def day(typed: str, flag: str) -> date:
    from viager.files.times import as_date

    found = as_date(typed)
    if found is None or not 1900 <= found.year <= 2200:
        raise InputError(
            f"{flag} {typed}: expected a date from 1900 to 2200, as yyyy-mm-dd or dd/mm/yyyy"
        )
    return found


def amount(typed: str, flag: str) -> Fraction:
    from viager.numeric.numbers import exact

    value = exact("".join(typed.removesuffix("€").split()), flag)
    if not 0 <= value <= 10**9:
        raise InputError(f"{flag} {typed}: expected an amount from 0 to 1,000,000,000")
    return value


def law_with(overlay: Path | None) -> "Law":
    from viager.files.text import read_toml
    from viager.spec.law.store import enacted

    return enacted().overlaid(read_toml(overlay), str(overlay)) if overlay else enacted()


def plain_data(value: Any) -> Any:
    """Exact numbers as floats and dates as ISO text, at any depth."""
    if isinstance(value, dict):
        return {key: plain_data(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(each) for each in value]
    if isinstance(value, date):
        return value.isoformat()
    return float(value) if isinstance(value, Fraction) else value


def report(document: dict[str, Any], ledger: "Ledger", explain: bool, as_json: bool) -> bool:
    """Print the warnings, and the JSON or the trace. True if the result is still to be printed."""
    for message in ledger.warnings:
        warn(message)
    steps = [each._asdict() for each in ledger.entries] if explain else []
    if as_json:
        trace = {"steps": steps} if explain else {}
        print_json(plain_data({**document, "warnings": ledger.warnings, **trace}))
    elif explain:
        lines = (
            [scheme, what, f"{float(value):.10g}", basis]
            for scheme, what, value, basis in ledger.entries
        )
        print_rows(["scheme", "what", "value", "basis"], lines)
        say()
    return not as_json


def print_fields(document: dict[str, Any]) -> None:
    for name, value in plain_data(document).items():
        items = [
            each for each in (value if isinstance(value, list) else [value]) if each is not None
        ]
        shown = [f"{each:.8g}" if isinstance(each, float) else str(each) for each in items]
        say(f"{name.replace('_', ' ')}: {' or '.join(shown) or 'none'}")
