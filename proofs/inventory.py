"""What viager covers of a publication, and what it leaves out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from viager.proofs import inventories as topics
from viager.spec.core.discovery import defined_in
from viager.spec.core.sources import Publication


@dataclass(frozen=True)
class Entry:
    section: str
    subject: str
    #: Names of formulas, and ids of claims or of reproductions; * stands for anything.
    covered_by: Sequence[str] = ()
    #: Why the subject, or part of it, has no verdict.
    left_out: str = ""


@dataclass(frozen=True, eq=False)
class Inventory:
    """Entries in the order of the text. A long publication may have one inventory per part."""

    publication: Publication
    entries: Sequence[Entry]


@cache
def inventories() -> list[Inventory]:
    return defined_in(topics, Inventory)
