"""The error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that viager refuses. The message names the place and the cause."""


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a mistyped name, with the closest known names."""
    names = list(known)
    close = get_close_matches(name.lower(), names, n=3, cutoff=0.6)
    close = close or [each for each in names if name and name.lower() in each][:5]
    if close:
        return InputError(f"unknown {kind} {name!r}; did you mean {' or '.join(close)}?")
    choices = f"; choose from {', '.join(names)}" if len(names) <= 12 else ""
    return InputError(f"unknown {kind} {name!r}{choices}")
