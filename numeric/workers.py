"""Work shared among processes."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import TypeVar

Result = TypeVar("Result")
_FEW = 6


def on_all_cores(work: Callable[[str], Result], names: Sequence[str]) -> Iterator[Result]:
    """The results in order. The workers start at once, and inherit what is already loaded."""
    if len(names) <= _FEW:
        return map(work, names)
    context = get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, 8), context)
    return _drained(pool, pool.map(work, names))


def _drained(pool: ProcessPoolExecutor, results: Iterator[Result]) -> Iterator[Result]:
    try:
        yield from results
    finally:
        pool.shutdown(cancel_futures=True)
