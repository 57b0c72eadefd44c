"""Maps four top-level folders into the one package. The rest is in pyproject.toml."""

from setuptools import find_packages, setup

FOLDERS = {
    "viager": "app",
    "viager.numeric": "numeric",
    "viager.proofs": "proofs",
    "viager.spec": "spec",
}

setup(
    package_dir=FOLDERS,
    packages=[
        *FOLDERS,
        *(f"{name}.{inner}" for name, folder in FOLDERS.items() for inner in find_packages(folder)),
    ],
)
