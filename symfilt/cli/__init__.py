"""The `symfilt` command."""

import sys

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


def main() -> None:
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
