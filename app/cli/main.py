"""The `viager` command."""

import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from viager.cli import commands
from viager.cli.output import warn
from viager.spec.core.errors import InputError

app = typer.Typer(
    help="Life annuities and pension formulas: proved, compiled and checked against their sources.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for module in iter_modules(commands.__path__):
    app.command(module.name)(import_module(f"{commands.__name__}.{module.name}").command)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"viager {version('viager')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a console without "é" or "ω" must not end the run
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="viager")
    except InputError as error:
        warn(str(error), "error")
        sys.exit(2)
