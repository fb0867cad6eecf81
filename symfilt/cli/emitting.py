"""`symfilt emit`."""

import sys
from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from symfilt.cli.batches import Timeout, UseCache
from symfilt.errors import DerivationError, InputError
from symfilt.io.text import require_not_input, write_text
from symfilt.theory.cache import Cache, default_folder
from symfilt.theory.checker import Checker
from symfilt.theory.decision import DEFAULT_TIMEOUT


class BackEnd(StrEnum):
    numpy = "numpy"
    numba = "numba"
    cvxpy = "cvxpy"
    latex = "latex"


def emit(
    target: Annotated[
        str, typer.Argument(help="A file, a folder, or a shipped paper's name.", metavar="FILE")
    ],
    formula: Annotated[str, typer.Argument(help="The name of a formula.", metavar="FORMULA")],
    to: Annotated[BackEnd, typer.Option(help="What to write.")] = BackEnd.numpy,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="Write to a file instead of printing."),
    ] = None,
    timeout: Timeout = DEFAULT_TIMEOUT,
    use_cache: UseCache = True,
) -> None:
    """Turn a formula into a NumPy, Numba or CVXPY function, or into LaTeX.

    Exits 1 if a claim about its outputs is not proved, and 2 on unreadable input.
    """
    # Imported here so that `symfilt --help` starts without them.
    from symfilt.emit import latex
    from symfilt.emit.subject import Catalogue

    checker = Checker(timeout or None, Cache(default_folder()) if use_cache else None)
    try:
        catalogue = Catalogue(target, checker)
        subject = catalogue.subject(formula)
        if to is BackEnd.latex:
            text = latex.align(subject)
        else:
            # Each back end is loaded only when asked for, since some load a large library.
            text = import_module(f"symfilt.emit.{to}_module").module([subject])
    except RecursionError:
        raise DerivationError(f"{formula} is nested too deeply to emit") from None
    for note in subject.notes:
        print(f"note: {note}", file=sys.stderr)
    if output is not None:
        require_not_input(output, catalogue.sources)
        language, ending = ("LaTeX", ".tex") if to is BackEnd.latex else ("Python", ".py")
        if output.suffix.lower() in {".sf", ".tex", ".py"} - {ending}:
            raise InputError(f"--to {to} writes {language}, but {output} does not end in {ending}")
        write_text(output, text)
    else:
        # Python source is UTF-8, whatever the terminal's encoding.
        typer.echo(text.encode(), nl=False)
