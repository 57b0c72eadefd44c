"""A new user's install works outside the checkout."""

import subprocess
import sys

import pytest

from support.paths import ROOT


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.slow
@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_verifies(origin, tmp_path):
    package = f"git+{ROOT.as_uri()}"
    if origin == "wheel":
        run("git", "clone", ROOT, "clone", cwd=tmp_path)
        run(sys.executable, "-m", "build", "--outdir", "dist", "clone", cwd=tmp_path)
        (package,) = (tmp_path / "dist").glob("*.whl")
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    run("env/bin/pip", "install", package, cwd=tmp_path)
    assert "150 of 150" in run("env/bin/viager", "verify", cwd=tmp_path)
    (installed,) = tmp_path.glob("env/lib/*/site-packages")
    assert not [
        name for name in ("app", "spec", "numeric", "proofs") if (installed / name).exists()
    ]
