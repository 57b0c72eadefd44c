"""Running tasks on a Dask cluster.

A task carries its rows and tables. So workers need no access to the files, and the scheduler can
give the task of a lost worker to another.
"""

import io
import pickle
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from dataclasses import fields
from functools import lru_cache
from importlib.metadata import version
from types import MappingProxyType
from typing import Any, TypeVar

from viager.files.batch.evaluation import Outcome, Task, evaluate
from viager.spec.catalogue import find_formula, formulas
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula

Tag = TypeVar("Tag")

#: Seconds to wait for the scheduler, and for a worker while there is none.
CONNECTING, WITHOUT_WORKERS = 10, 60
#: Chunks under way at once. Each waits in this process's memory until its values are back.
_MAX_UNDER_WAY = 16


def on_cluster(
    address: str, formula: Formula, tasks: Iterable[tuple[Tag, Task]]
) -> Generator[tuple[Tag, Outcome], None, None]:
    """Each task's outcome, in order."""
    try:
        import dask
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'viager[dask]'") from None
    try:
        client: Any = Client(address, timeout=CONNECTING, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler there: {error}") from None
    sent, release = packed(formula), version("viager")
    under_way: deque[tuple[Tag, Any]] = deque()

    def oldest() -> tuple[Tag, Outcome]:
        tag, future = under_way.popleft()
        while True:
            try:
                return tag, future.result(timeout=1)
            except TimeoutError:
                threads()

    def threads() -> int:
        try:
            client.wait_for_workers(1, timeout=WITHOUT_WORKERS)
        except TimeoutError:
            raise InputError(f"--scheduler {address}: no worker for {WITHOUT_WORKERS} s") from None
        return sum(client.nthreads().values())

    with client, dask.config.set({"distributed.admin.large-graph-warning-threshold": "1GB"}):
        try:
            width = min(threads() + 1, _MAX_UNDER_WAY)
            for tag, task in tasks:
                future = client.submit(_run, release, sent, _pickled(task), pure=False)
                under_way.append((tag, future))
                if len(under_way) >= width:
                    yield oldest()
            while under_way:
                yield oldest()
        except (KilledWorker, CancelledError, OSError, ImportError) as error:
            raise InputError(f"--scheduler {address}: the cluster failed: {error}") from None


def _run(release: str, formula: bytes, task: bytes) -> Outcome:
    if version("viager") != release:
        raise InputError(f"a worker has viager {version('viager')}: install {release} there")
    return evaluate(unpacked(formula), pickle.loads(task))


def _pickled(task: Task) -> bytes:
    """As bytes, so that Dask does not search the task's every item for other tasks."""
    return pickle.dumps(task, pickle.HIGHEST_PROTOCOL)


class _FormulaPickler(pickle.Pickler):
    """viager's own formulas travel by name, and any other by value."""

    def reducer_override(self, item: Any) -> Any:
        if isinstance(item, Formula):
            if formulas().get(item.name) is item:
                return find_formula, (item.name,)
            return Formula, tuple(getattr(item, each.name) for each in fields(item) if each.init)
        if isinstance(item, type) and issubclass(item, Call) and item is not Call:
            return getattr, (item.formula, "_node")
        return (dict, (dict(item),)) if isinstance(item, MappingProxyType) else NotImplemented


def packed(formula: Formula) -> bytes:
    buffer = io.BytesIO()
    _FormulaPickler(buffer).dump(formula)
    return buffer.getvalue()


@lru_cache(maxsize=16)
def unpacked(formula: bytes) -> Any:
    """Cached, so that a worker compiles a formula once."""
    return pickle.loads(formula)
