"""Writing a report's obligations as SMT-LIB files, for another solver to check."""

import re
from pathlib import Path

from viager.files.writing import replacing, write_rows
from viager.proofs.kernel.verdicts import Outcome
from viager.spec.core.errors import InputError


def write_obligations(folder: Path, outcomes: list[Outcome]) -> int:
    """One file for each distinct script, and `index.csv`, which says what each one shows."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror or error}") from None
    files: dict[str, str] = {}
    index = [("claim", "kind", "goal", "file")]
    for outcome in outcomes:
        for kind, goal, script in outcome.obligations:
            if script and script not in files:
                stem = re.sub(r"[^A-Za-z0-9_.]", "_", outcome.id)[:150]
                files[script] = f"{stem}.{len(files) + 1}.smt2"
                with replacing(folder / files[script]) as scratch:
                    scratch.write_text(f"(set-info :status unsat)\n{script}", encoding="utf-8")
            index.append((outcome.id, kind, goal, files.get(script, "")))
    write_rows(folder / "index.csv", index)
    return len(files)
