"""What commands print. Text is never read as markup."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

Item = TypeVar("Item")

VERDICT_STYLES = {"proved": "green", "refuted": "yellow", "undecided": "bold red"}

#: The width of output that goes to a file or a pipe, so that rows stay on one line.
_PIPED_WIDTH = 1_000


def console(*, stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _PIPED_WIDTH
    return Console(file=stream, width=width, markup=False, highlight=False, emoji=False)


def say(text: str = "", style: str | None = None) -> None:
    console().print(text, style=style, soft_wrap=True)


def warn(message: str, kind: str = "warning") -> None:
    print(f"viager: {kind}: {message}", file=sys.stderr)


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def print_rows(header: Sequence[str], rows: Iterable[Sequence[Any]], numbers: bool = False) -> None:
    """A table; with `numbers`, its columns are aligned to the right."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for title in header:
        table.add_column(title, justify="right" if numbers else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    screen = console()
    if screen.is_terminal:
        screen.print(table)
        return
    with screen.capture() as captured:
        screen.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, when that is a terminal. It takes the share that is done."""
    from rich.progress import Progress

    # No refresh thread: worker processes may be forked while the bar is up.
    options = {"auto_refresh": False, "transient": True, "disable": not sys.stderr.isatty()}
    with Progress(console=console(stderr=True), **options) as bar:  # type: ignore[arg-type]
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share, refresh=True)


def with_progress(items: Iterable[Item], total: int, label: str) -> Iterator[Item]:
    with progress_bar(label) as progress:
        for done, item in enumerate(items, 1):
            yield item
            progress(done / total)


def styled(text: str, style: str) -> Text:
    return Text(text, style)
