"""Finding what the modules of a package define, so that nothing needs registering by hand."""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType
from typing import TypeVar

Kind = TypeVar("Kind")


def defined_in(package: ModuleType, kind: type[Kind]) -> list[Kind]:
    """Every `kind` that a module of `package` names, alone or in a list or dict, each once."""
    found: dict[int, Kind] = {}
    for info in walk_packages(package.__path__, f"{package.__name__}."):
        module = import_module(info.name)
        for value in vars(module).values():
            found |= {id(item): item for item in _items(value) if isinstance(item, kind)}
    return list(found.values())


def _items(value: object) -> Iterator[object]:
    if isinstance(value, list | dict):
        yield from value.values() if isinstance(value, dict) else value
    else:
        yield value
