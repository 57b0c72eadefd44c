"""The life table of each row of a file, from its generation and its sex."""

from dataclasses import dataclass, replace
from functools import cached_property

from viager.cli.options import TableOptions
from viager.numeric.numbers import whole
from viager.numeric.tables.builtin import BUILT_IN
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError

_PAIRS = (
    {"M": "tgh05", "F": "tgf05"},
    {"M": "th00-02", "F": "tf00-02"},
    {"M": "td88-90", "F": "tv88-90"},
)


@dataclass(frozen=True)
class RowTables:
    """A built-in table of one sex stands for its pair. A flag that is given wins over a column."""

    name: str
    options: TableOptions

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The columns that choose among the tables of `name`."""
        if entry := BUILT_IN.get(self.name.lower()):
            has = {
                "generation": entry.generations or self.name.lower() == "tprv93",
                "sex": entry.sex,
            }
        else:
            try:
                self.options.load(self.name)
            except InputError as error:
                has = {"generation": "--generation" in str(error), "sex": True}
            else:
                has = {}
        return tuple(key for key in has if has[key] and getattr(self.options, key) is None)

    def __call__(self, generation: float | None = None, sex: str | None = None) -> LifeTable:
        name, options = self.name, self.options
        if generation is not None and "generation" in self.keys:
            options = replace(options, generation=whole(generation, "generation"))
        if sex is not None and "sex" in self.keys:
            pair = next((each for each in _PAIRS if name.lower() in each.values()), None)
            name, options = (pair[sex], options) if pair else (name, replace(options, sex=sex))
        return options.load(name)
