"""viager: a symbolic, machine-verified specification of life annuities and pension formulas.

The names in `__all__` are the public interface. Sub-packages are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.api import LifeTable, compiled, formula, irr, irr_batch, load_table, reference

__all__ = [
    "InputError",
    "LifeTable",
    "compiled",
    "formula",
    "irr",
    "irr_batch",
    "load_table",
    "reference",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `viager --help` does not wait for sympy.
    if name in __all__:
        return getattr(import_module("viager.api"), name)
    raise AttributeError(f"module 'viager' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
