"""The options and steps of the commands that check claims."""

import os
from collections.abc import Sequence
from typing import Annotated

import typer
from rich.console import Console

from symfilt.theory.batch import Batch
from symfilt.theory.cache import default_folder
from symfilt.theory.results import Result

Targets = Annotated[
    list[str],
    typer.Argument(help="Files, folders, or names of shipped papers.", metavar="TARGET..."),
]
Timeout = Annotated[
    float,
    typer.Option(
        min=0, help="Seconds for one claim; a backstop behind the work budget. 0 for none."
    ),
]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", min=0, help="Files to check at once; 0 for one a core.")
]
UseCache = Annotated[
    bool, typer.Option("--cache/--no-cache", help="Replay certificates from earlier runs.")
]


def open_batch(
    targets: Sequence[str], timeout: float, use_cache: bool, repair: tuple[str, ...] = ()
) -> Batch:
    return Batch(targets, timeout or None, default_folder() if use_cache else None, repair)


def run_batch(batch: Batch, jobs: int = 1, results: list[Result] | None = None) -> list[Result]:
    """Check everything, with a progress bar on a terminal. `results` grows as they arrive."""
    results = [] if results is None else results
    arriving = batch.results(jobs or os.cpu_count() or 1)
    console = Console(stderr=True)
    if not console.is_terminal:
        results += arriving
        return results
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    # Redrawn by hand: a refresh thread must not be running when worker processes are forked.
    with Progress(*columns, console=console, transient=True, auto_refresh=False) as progress:
        task = progress.add_task("", total=len(batch))
        for result in arriving:
            results.append(result)
            progress.update(
                task, advance=1, description=f"{result.file}  {result.label}", refresh=True
            )
    return results
