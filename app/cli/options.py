"""Options and arguments that several commands share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import wraps
from inspect import Parameter, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.files.tables.request import Account
    from viager.numeric.tables.life_table import LifeTable

_PANEL = "Life table"


def _table_option(text: str, *names: str) -> Any:
    return typer.Option(*names, help=text, rich_help_panel=_PANEL, show_default=False)


Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Sheet = Annotated[str | None, typer.Option(help="Sheet of a workbook.")]
Decimal = Annotated[str | None, typer.Option(help="Decimal mark, if ambiguous: comma or point.")]
Rules = Annotated[Path | None, typer.Option(help="A rule file, for its formulas.")]
Report = Annotated[Path | None, typer.Option(help="Write one self-contained .html page.")]
TABLE_HELP = "A file, or tpg93, tprv93, tgh05, tgf05, th00-02, tf00-02, td88-90 or tv88-90."
TableName = Annotated[str | None, _table_option(TABLE_HELP, "--table")]


@dataclass(frozen=True)
class TableOptions:
    """The flags that go with a table. A command asks for them all by one parameter of this type."""

    generation: Annotated[int | None, _table_option("Year of birth.")] = None
    year: Annotated[int | None, _table_option("Calendar year, for a period table.")] = None
    sex: Annotated[str | None, _table_option("F, M or both.")] = None
    sheet: Annotated[str | None, _table_option("Sheet of a workbook.")] = None
    column: Annotated[str | None, _table_option("Header of the column or block.")] = None
    setback: Annotated[int, _table_option("Read age x at x - N.")] = 0
    mix: Annotated[str | None, _table_option("A second table to mix in: the other sex's.")] = None
    mix_share: Annotated[
        str | None, _table_option("Share of the group that follows --mix; half by default.")
    ] = None
    mix_age: Annotated[
        int | None, _table_option("Age at which that share holds; the first by default.")
    ] = None
    decimal: Annotated[
        str | None, _table_option("The file's decimal mark, if ambiguous: comma or point.")
    ] = None
    unit: Annotated[
        str | None, _table_option("What the values are, if unsaid: lx, qx, mx, qx/1000...")
    ] = None
    axis: Annotated[
        str | None, _table_option("What the file's years are, if unsaid: generation or year.")
    ] = None

    def load(self, name: str) -> "LifeTable":
        return self.read(name)[0]

    def read(self, name: str) -> tuple["LifeTable", "Account"]:
        """The table, and how it was read. Warnings go to standard error."""
        from viager.cli.output import warn
        from viager.files.life_tables import read_table
        from viager.files.tables.request import Request

        request = Request(**{each.name: getattr(self, each.name) for each in fields(Request)})
        table, account = read_table(name, request)
        if self.mix is not None:
            other_sex = {"F": "M", "M": "F"}.get(request.sex or "")
            shared = request if self.mix == name else Request(self.generation, self.year)
            other, about = read_table(self.mix, replace(shared, sex=other_sex))
            if other == table:
                raise InputError("--mix gives the same table; in one file, choose with --sex")
            for message in about.warnings:
                account.warn(message)
            table = table.set_back(self.setback).mixed_with(
                other.set_back(self.setback), self.mix_share or "1/2", self.mix_age
            )
        elif self.mix_share is not None or self.mix_age is not None:
            raise InputError("--mix-share and --mix-age go with --mix")
        else:
            table = table.set_back(self.setback)
        for message in account.warnings:
            warn(message)
        return table, account


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer each field of a command's dataclass parameters as a flag of its own."""
    parameters = signature(command).parameters
    groups = {
        name: each.annotation for name, each in parameters.items() if name.endswith("_options")
    }
    flags = [
        each.replace(kind=Parameter.KEYWORD_ONLY)
        for group in groups.values()
        for each in signature(group).parameters.values()
    ]
    own = [each for name, each in parameters.items() if name not in groups]

    @wraps(command)
    def wrapper(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{each.name: values.pop(each.name) for each in fields(group)})
        command(**values)

    wrapper.__signature__ = signature(command).replace(parameters=[*own, *flags])  # type: ignore[attr-defined]
    wrapper.__annotations__ = {each.name: each.annotation for each in (*own, *flags)}
    return wrapper


def assignments(words: Iterable[str]) -> dict[str, str]:
    """Read `name=value` arguments."""
    found: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        name = name.strip().replace("-", "_")
        if not (equals and name):
            raise InputError(f"{word!r}: expected name=value, such as age=65 or rate=2%")
        if name in found:
            raise InputError(f"{name} is given twice")
        found[name] = value
    return found
