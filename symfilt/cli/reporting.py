"""`symfilt report`."""

from pathlib import Path
from typing import Annotated

import typer

from symfilt.cli.batches import Jobs, Targets, Timeout, UseCache, open_batch, run_batch
from symfilt.cli.destinations import output
from symfilt.errors import InputError
from symfilt.io.text import write_text
from symfilt.report.terminal import plain, summary
from symfilt.theory.decision import DEFAULT_TIMEOUT
from symfilt.theory.results import exit_code


def report(
    targets: Targets,
    destination: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE.html", help="Where to write it.")
    ] = Path("report.html"),
    timeout: Timeout = DEFAULT_TIMEOUT,
    jobs: Jobs = 1,
    use_cache: UseCache = True,
) -> None:
    """Check every claim, and write the outcome as one HTML file that works offline.

    Exits as `check` does. The file is written unless the input is unreadable.
    """
    # Imported here so that `symfilt --help` starts without Jinja and networkx.
    from symfilt.report.page import report_page

    # This also keeps a slip such as `-o paper.tex` from overwriting a source.
    if destination.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"the report is HTML, but {destination} does not end in .html")
    batch = open_batch(targets, timeout, use_cache, ("claim",))
    results = run_batch(batch, jobs)
    title = ", ".join(Path(target).absolute().name or target for target in targets)
    write_text(destination, report_page(title, batch.documents, results), batch.sources)
    output().print(summary(results) + plain(f"; wrote {destination}"), soft_wrap=True)
    raise typer.Exit(exit_code(results))
