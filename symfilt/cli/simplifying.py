"""`symfilt simplify`."""

from pathlib import Path
from typing import Annotated

import typer

from symfilt.algebra.printing import show, show_statement
from symfilt.cli.batches import Timeout
from symfilt.cli.destinations import output
from symfilt.errors import Location
from symfilt.language.document import Entry
from symfilt.language.reader import read_expression
from symfilt.report.terminal import plain, verdict_text
from symfilt.theory.checker import Checker
from symfilt.theory.decision import DEFAULT_TIMEOUT
from symfilt.theory.library import Library
from symfilt.theory.results import exit_code


def simplify(
    file: Annotated[Path, typer.Argument(help="The declarations, hypotheses and let names.")],
    expression: Annotated[
        str, typer.Argument(help="In the names at the end of FILE. Put -- before a leading minus.")
    ],
    timeout: Timeout = DEFAULT_TIMEOUT,
) -> None:
    """Print the shortest form of an expression that can be found, and prove the two equal.

    Exits 0 if the equality is proved, 2 on unreadable input, and 1 or 3 as check does.
    """
    from symfilt.derive import simplification

    document = Library().read_file(file)
    reply = simplification.simplify(document.setting, read_expression(expression, document))
    assert reply.claim is not None
    place, text = Location("<expression>", 1), show_statement(reply.claim)
    entry = Entry("claim", "simplify", place, text, document.setting, reply.claim)
    result = Checker(timeout or None).check(entry, [])

    console = output()
    console.print(plain(show(reply.values[0])), soft_wrap=True)
    provisos = f", provided {', '.join(result.provisos)}" if result.provisos else ""
    console.print(verdict_text(result) + plain(provisos, "yellow"), soft_wrap=True)
    # An expression that is already short is its own answer, which deserves no warning.
    warnings = [f"warning: {w}" for w in result.warnings[: -1 if result.restates else None]]
    for line in filter(None, (result.message, *warnings)):
        console.print(plain(line, "yellow"), soft_wrap=True)
    raise typer.Exit(exit_code([result]))
