"""Saving plots. matplotlib is an extra."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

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


def plot_present_value(axes: Any, flows: Sequence[float], rates: Sequence[float]) -> None:
    """Present value against the rate, around the rates at which it is 0."""
    low, high = min(rates, default=0), max(rates, default=0)
    margin = max(0.02, (high - low) / 4)
    grid = np.linspace(max(low - margin, (low - 1) / 2), high + 2 * margin, 400)
    with np.errstate(all="ignore"):
        values = np.polynomial.polynomial.polyval(1 / (1 + grid), flows)
    axes.plot(100 * grid, values)
    axes.axhline(0, color="black", linewidth=0.8)
    for rate in rates:
        axes.plot(100 * rate, 0, "o", color="C3")
        axes.annotate(f"{rate:.2%}", (100 * rate, 0), xytext=(6, 6), textcoords="offset points")
    reach = 3 * max(map(abs, flows))
    axes.set(xlabel="discount rate, %", ylabel="present value")
    axes.set_ylim(
        *np.clip([np.nanmin(values), np.nanmax(values)], -reach, reach) + np.array([0, reach / 20])
    )
