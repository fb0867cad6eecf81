"""`symfilt init`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from symfilt.errors import InputError
from symfilt.io.text import read_source, require_not_input, write_text
from symfilt.report.terminal import plain


def init(
    paper: Annotated[Path, typer.Argument(help="A .tex file.", metavar="PAPER")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="Write to a file instead of printing."),
    ] = None,
) -> None:
    """Draft the % symfilt: comments for a .tex file, inferring sizes from its equations.

    The file itself is never changed. Exits 2 if no equation in it can be read.
    """
    # Imported here so that `symfilt --help` starts without it.
    from symfilt.language.latex.drafting import draft_comments

    text = read_source(paper)
    if output is not None:
        require_not_input(output, [paper])
        if output.suffix.lower() == ".sf":
            raise InputError(f"init writes LaTeX, but {output} would be read as a derivation")
    drafted = draft_comments(text, str(paper))
    for line, reason in sorted(drafted.skipped.items()):
        print(plain(f"{paper}:{line}: not marked: {reason}").plain, file=sys.stderr)
    if not drafted.marked:
        raise InputError(f"no displayed equation of {paper} can be read")
    if output is not None:
        write_text(output, drafted.text)
    else:
        typer.echo(drafted.text.encode(), nl=False)
    total = drafted.marked + len(drafted.skipped)
    print(f"marked {drafted.marked} of {total} displays", file=sys.stderr)
