"""From a file's bytes to its text, whatever saved it."""

import codecs
import re
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any

from viager.files.limits import MAX_FILE_BYTES, MAX_TOML_BYTES, check_limit
from viager.spec.core.errors import InputError

#: UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CHUNK = 1 << 16
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    data = bytearray()
    try:
        check_limit(path.stat().st_size, limit, "bytes", path)
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK):  # a pipe has no size until it is read
                data += chunk
                check_limit(len(data), limit, "bytes", path)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from None
    return bytes(data)


def decode(data: bytes, place: object) -> str:
    """Text with `\\n` line ends and no byte-order mark. What is not Unicode is read as cp1252."""
    for encoding in encodings(data):
        try:
            text = data.decode(encoding).rstrip("\x1a\x00")
        except UnicodeDecodeError:
            continue
        if not _CONTROL.search(text):
            return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{place}: not text in UTF-8, UTF-16 or cp1252, nor xlsx, xls or ods")


def encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return [encoding]
    start = data[:2000]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return [encoding]
    return ["utf-8"] if data.startswith(codecs.BOM_UTF8) else ["utf-8", "cp1252"]


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file, with its decimals as exact `Decimal`s."""
    text = decode(read_bytes(path, MAX_TOML_BYTES), path)
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, ArithmeticError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    except RecursionError:
        raise InputError(f"{path}: not valid TOML: it is nested too deeply") from None
