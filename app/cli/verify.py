"""`viager verify`."""


def command() -> None:
    """Verify."""
