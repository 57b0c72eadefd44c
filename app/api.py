"""The public functions, which `viager` exposes by name."""

from viager.files.life_tables import load_table
from viager.numeric.fast.compiled import Compiled
from viager.numeric.fast.compiled import compiled as _compiled
from viager.numeric.irr.solver import irr, irr_batch
from viager.numeric.reference import Reference
from viager.numeric.reference import reference as _reference
from viager.numeric.tables.life_table import LifeTable
from viager.spec.catalogue import find_formula
from viager.spec.core.formula import Formula

__all__ = ["LifeTable", "compiled", "formula", "irr", "irr_batch", "load_table", "reference"]


def formula(name: str) -> Formula:
    """The formula of that name, with its `.expr`, `.latex`, `.source` and `.inputs`."""
    return find_formula(name)


def compiled(name: str) -> Compiled:
    """The formula as a float64 function of keyword arguments, which broadcasts over arrays."""
    return _compiled(name)


def reference(name: str, digits: int = 50) -> Reference:
    """The formula as a function of keyword arguments that gives an `mpmath.mpf`.

    The value is correct to `digits` significant digits. A float stands for its shortest decimal.
    """
    return _reference(name, digits)
