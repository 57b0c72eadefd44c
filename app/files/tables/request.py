"""What the user asks of a table, and the account that comes back with it."""

import re
from dataclasses import dataclass, field, fields

from viager.files.cells import PER
from viager.files.tables import labels
from viager.files.words import quoted
from viager.spec.core.errors import InputError

_UNIT = re.compile(r"(lx|qx|mx)?(?:/|per)?(10{0,6}|%|‰)?")


@dataclass(frozen=True)
class Request:
    generation: int | None = None
    year: int | None = None
    sex: str | None = None
    sheet: str | None = None
    column: str | None = None
    decimal: str | None = None
    unit: str | None = None
    axis: str | None = None

    def __post_init__(self) -> None:
        if self.generation is not None and self.year is not None:
            raise InputError("give --generation or --year, not both")
        if self.sex is not None:
            sex = labels.sex_in_label(self.sex)
            if sex is None:
                raise InputError(f"--sex is F, M or both, not {quoted(self.sex)}")
            object.__setattr__(self, "sex", sex)
        if self.axis not in (None, "generation", "year"):
            raise InputError(f"--axis is generation or year, not {quoted(self.axis)}")
        self.kind_and_per()

    def kind_and_per(self) -> tuple[str | None, int | None]:
        """What `unit` says: "qx/1000" is ("qx", 1000)."""
        found = _UNIT.fullmatch("".join((self.unit or "").lower().split()))
        if not found or (found[1] == "lx" and found[2]):
            raise InputError(
                f"--unit is lx, qx or mx, with a base as in qx/1000; not {quoted(self.unit)}"
            )
        return found[1], (PER.get(found[2]) or int(found[2])) if found[2] else None

    def given(self) -> list[str]:
        return [each.name for each in fields(self) if getattr(self, each.name) is not None]


@dataclass
class Account:
    """How a table was read."""

    understood: dict[str, str] = field(default_factory=dict)
    #: By option, the values that the file offers, where it offers several.
    choices: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
