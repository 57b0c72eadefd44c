"""How large a user's file may be. docs/files.md states the same figures."""

from viager.spec.core.errors import InputError

MAX_FILE_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_XML_BYTES = 20_000_000
MAX_TOML_BYTES = 1_000_000
MAX_ROWS = 2_000_000
MAX_CELLS = 20_000_000
MAX_FLOWS = 10_000


def check_limit(count: int, limit: int, what: str, place: object) -> None:
    if count > limit:
        raise InputError(f"{place}: too large: the limit is {limit:,} {what}")
