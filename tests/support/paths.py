from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def shared(name):
    """A reference file that is kept outside the project; the test is skipped without it."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not beside this checkout")
    return path
