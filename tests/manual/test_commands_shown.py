"""Each command in a `console` block runs, and prints the lines shown under it, in that order."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from support.command import viager
from support.paths import ROOT

BLOCK = re.compile(r"```console\n(.*?)```", re.DOTALL)
WRITTEN = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("docs/guides/*.md")]


def pages():
    for path in sorted(WRITTEN):
        text = "".join(BLOCK.findall(path.read_text(encoding="utf-8")))
        if text:
            yield pytest.param(text, id=path.stem, marks=[pytest.mark.slow] * (path.parent != ROOT))


@pytest.mark.parametrize("text", list(pages()))
def test_the_commands_of_a_page(text, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for entry in f"\n{text}".split("\n$ viager ")[1:]:
        command, *shown = entry.splitlines()
        status, out, err = viager(command)
        assert status in ((0, 1) if command.startswith(("prove", "audit", "check")) else (0,)), err
        printed = map(str.strip, out.splitlines())
        assert [line for line in shown if line.strip() not in printed] == [], out
