"""The `symfilt` command."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from symfilt.errors import DerivationError, SymfiltError

__all__: list[str] = []

_MODULES = {
    "check": "checking",
    "replay": "checking",
    "init": "initialising",
    "graph": "graphing",
    "report": "reporting",
    "emit": "emitting",
    "simplify": "simplifying",
    "papers": "papers",
    "reproduce": "reproducing",
    "run": "running",
    "design": "designing",
}


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"symfilt {version('symfilt')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def application(arguments: Sequence[str]) -> typer.Typer:
    """Loads only the command that is named, so that `run` does not wait for SymPy."""
    app = typer.Typer(
        callback=_options,
        help="Prove or refute matrix derivations for every size, and turn them into running code.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for name in [each for each in arguments[:1] if each in _MODULES] or _MODULES:
        app.command()(getattr(import_module(f"symfilt.cli.{_MODULES[name]}"), name))
    return app


def main(app: typer.Typer) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name may have letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app()
    except SymfiltError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, DerivationError) else 2)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"error: {place}{error.strerror or error}", file=sys.stderr)
        sys.exit(2)
    except (MemoryError, RecursionError) as error:
        fault = "needs more memory" if isinstance(error, MemoryError) else "nests more deeply"
        print(f"error: the input {fault} than this machine allows", file=sys.stderr)
        sys.exit(2)
