"""Running a generated function over many rows: by a table of its values, or block by block."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from math import prod
from typing import Any

import numpy as np

from viager.numeric.fast.codegen import Program
from viager.numeric.fast.runtime import large_job

#: Rows at a time: enough to hide Python's overhead, few enough to stay in cache.
BLOCK = 65_536
#: Below this many rows, NumPy is done long before Numba has loaded.
LARGE = 200_000

Values = Mapping[Any, Any]


def run(
    function: Program, values: Values, size: int, ranges: Values | None = None
) -> tuple[Any, bool]:
    """The value of each row, and whether all of them are known to be finite.

    `ranges` has the least and the greatest value of each input.
    """
    varying = [key for key, value in values.items() if np.ndim(value)]
    if ranges and varying and all(values[key].dtype.kind == "i" for key in varying):
        spans = {key: range(int(ranges[key][0]), int(ranges[key][1]) + 1) for key in varying}
        if 4 * prod(map(len, spans.values())) <= size:
            return _by_lookup(function, values, size, spans)
    result = np.empty(size)

    def compute(rows: slice) -> bool:
        token = large_job.set(size >= LARGE)
        try:
            with np.errstate(all="ignore"):
                result[rows] = function({**values, **{key: values[key][rows] for key in varying}})
        finally:
            large_job.reset(token)
        return bool(np.isfinite(result[rows]).all())

    return result, all(_in_blocks(compute, size))


def _by_lookup(
    function: Program, values: Values, size: int, spans: dict[Any, range]
) -> tuple[Any, bool]:
    """Where only a few whole numbers vary, compute each combination once and look rows up."""
    axes = np.meshgrid(
        *(np.arange(span.start, span.stop) for span in spans.values()), indexing="ij"
    )
    grid = {key: axis.ravel() for key, axis in zip(spans, axes, strict=True)}
    known, all_finite = run(function, {**values, **grid}, axes[0].size)
    # A row's cell is major * width + minor - origin, with all inputs but the last in `major`.
    *leading, (last, last_span) = spans.items()
    major, origin = values[last], 0
    for number, (key, span) in enumerate(leading):
        major = major * len(span) + values[key] if number else values[key]
        origin = origin * len(span) + span.start
    width = len(last_span) if leading else 0
    origin = origin * width + last_span.start
    if size < LARGE:
        return known[major * width + values[last] - origin], all_finite
    from viager.numeric.fast import kernels

    result = np.empty(size)
    kernels.look_up(known, origin, major, width, values[last], result)
    return result, all_finite


def _in_blocks(work: Callable[[slice], bool], size: int) -> list[bool]:
    blocks = [slice(start, start + BLOCK) for start in range(0, size, BLOCK)]
    threads = min(_cores(), len(blocks)) if size >= LARGE else 1
    if threads == 1:
        return [work(block) for block in blocks]
    # A pool per call costs little at this size, and leaves no thread behind to break a fork.
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, blocks))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
