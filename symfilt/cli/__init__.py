"""The `symfilt` command."""

import io
import sys
from typing import Annotated

import typer

from symfilt.cli import (
    checking,
    designing,
    emitting,
    graphing,
    initialising,
    papers,
    reporting,
    reproducing,
    running,
    simplifying,
)
from symfilt.errors import DerivationError, SymfiltError

__all__: list[str] = []

app = typer.Typer(
    help="Prove or refute matrix derivations for every size, and turn them into running code.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    checking.check,
    checking.replay,
    initialising.init,
    graphing.graph,
    reporting.report,
    emitting.emit,
    simplifying.simplify,
    papers.papers,
    reproducing.reproduce,
    running.run,
    designing.design,
):
    app.command()(command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"symfilt {version('symfilt')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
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
