"""`symfilt graph`."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from symfilt.cli.batches import Targets, Timeout, UseCache, open_batch, run_batch
from symfilt.cli.destinations import output
from symfilt.report.terminal import plain
from symfilt.theory.decision import DEFAULT_TIMEOUT

if TYPE_CHECKING:
    from symfilt.theory.graph import Node


class Format(StrEnum):
    TEXT = "text"
    DOT = "dot"
    MERMAID = "mermaid"


def graph(
    targets: Targets,
    rests_on: Annotated[
        str | None, typer.Option(metavar="LABEL", help="What does this result rest on?")
    ] = None,
    falls: Annotated[
        str | None,
        typer.Option(metavar="LABEL", help="What falls if this result or hypothesis is wrong?"),
    ] = None,
    unused: Annotated[
        bool, typer.Option("--unused", help="List the hypotheses that no certificate uses.")
    ] = False,
    to: Annotated[
        Format, typer.Option("--to", "--format", help="How to write the answer.")
    ] = Format.TEXT,
    timeout: Timeout = DEFAULT_TIMEOUT,
    use_cache: UseCache = True,
) -> None:
    """Show what rests on what, from what each certificate really uses."""
    # Imported here so that `symfilt --help` starts without networkx.
    from symfilt.report import diagrams
    from symfilt.theory.graph import TheoremGraph

    batch = open_batch(targets, timeout, use_cache)
    theorems = TheoremGraph(run_batch(batch), batch.documents)
    answers: list[tuple[str, list[Node], list[Node]]] = []
    for node in theorems.find(rests_on) if rests_on else ():
        answers.append((f"{diagrams.describe(node)}\nrests on", [node], theorems.rests_on(node)))
    for node in theorems.find(falls) if falls else ():
        heading = f"{diagrams.describe(node)}\nif it is wrong, these lose their proofs"
        answers.append((heading, [node], theorems.falls_with(node)))
    if not answers and not unused:
        results = [node for node in theorems.nodes if node.result is not None]
        answers = [
            (f"{diagrams.describe(node)}\nuses", [node], theorems.direct(node)) for node in results
        ]
    if unused or not (rests_on or falls):
        answers.append(("hypotheses that nothing uses", [], theorems.unused_hypotheses()))

    if to == Format.TEXT:
        texts = (
            f"{heading}:" + ("".join(f"\n  {diagrams.describe(node)}" for node in nodes) or " none")
            for heading, _, nodes in answers
        )
        output().print(plain("\n\n".join(texts)), soft_wrap=True)
    else:
        nodes = sorted({node for _, subjects, others in answers for node in (*subjects, *others)})
        print((diagrams.dot if to == Format.DOT else diagrams.mermaid)(theorems, nodes))
