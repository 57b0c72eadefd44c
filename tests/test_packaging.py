from support.paths import ROOT


def test_every_folder_of_modules_is_a_package():
    """setuptools would leave the others out of the wheel without a word."""
    modules = [
        path
        for folder in ("app", "numeric", "proofs", "spec")
        for path in (ROOT / folder).rglob("*.py")
    ]
    assert modules
    assert [path for path in modules if not (path.parent / "__init__.py").exists()] == []
