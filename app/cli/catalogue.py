"""`viager list`."""


def list_command() -> None:
    """List."""


def show_command() -> None:
    """Show."""
