"""Saving plots. matplotlib is an extra."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from viager.files.writing import check_suffix, replacing
from viager.spec.core.errors import InputError


@contextmanager
def plot_to(path: Path) -> Iterator[Any]:
    """Axes to draw on, saved to `path` when the block ends. Users' text is never read as maths."""
    check_suffix(path, [".png", ".svg", ".pdf"])
    try:
        from matplotlib import rc_context
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("plots need matplotlib: install viager with its `plot` extra") from None
    with rc_context({"text.parse_math": False}):
        figure = Figure(figsize=(8, 5), layout="constrained")
        axes = figure.subplots()
        axes.grid(alpha=0.3)
        yield axes
        with replacing(path) as scratch:
            figure.savefig(scratch, dpi=150)
