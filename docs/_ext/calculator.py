"""The calculator's script: the exported JavaScript, the built-in tables, and the form's code."""

import json
from pathlib import Path

from viager.files.vectors import table_json
from viager.numeric.export.languages import JS
from viager.numeric.export.source import source_code
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.spec.catalogue import find_formula

_FORMULAS = ("neutral_decote", "neutral_surcote", "neutral_decote_by_duration")
_GENERATIONS = range(1940, 2006)


def calculator_script() -> str:
    """One inline module, since a page opened from a disk may not import a file."""
    tables = {
        name: {
            year or "": table_json(builtin_table(name, year))
            for year in (
                [y for y in _GENERATIONS if y in entry.generations] if entry.generations else [None]
            )
        }
        for name, entry in BUILT_IN.items()
    }
    exported = source_code([*map(find_formula, _FORMULAS)], JS, None)
    return "\n".join(
        [
            '<script type="module">',
            f"const SOURCE = {json.dumps(exported)};",
            f"const TABLES = {json.dumps(tables, separators=(',', ':'))};",
            Path(__file__).with_suffix(".js").read_text(encoding="utf-8"),
            "</script>",
        ]
    )
