"""`symfilt papers`."""

import json
from typing import Annotated

import typer
from rich.table import Table

from symfilt.cli.batches import Jobs, Timeout, UseCache, open_batch, run_batch
from symfilt.cli.destinations import output
from symfilt.io.shipped import shipped_papers
from symfilt.report.errata import errata_page
from symfilt.report.terminal import plain
from symfilt.theory.coverage import CATEGORIES, account
from symfilt.theory.decision import DEFAULT_TIMEOUT


def papers(
    names: Annotated[
        list[str] | None,
        typer.Argument(help="Papers or folders; all shipped papers if none.", metavar="[PAPER]..."),
    ] = None,
    labels: Annotated[
        bool, typer.Option("--labels", help="List the labels behind each count.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the labels as JSON.")] = False,
    errata: Annotated[
        bool, typer.Option("--errata", help="Print each paper's errata as a Markdown page.")
    ] = False,
    timeout: Timeout = DEFAULT_TIMEOUT,
    jobs: Jobs = 1,
    use_cache: UseCache = True,
) -> None:
    """Count how each paper's numbered equations, theorems and remarks are accounted for."""
    accounts, citations = {}, {}
    for name in names or shipped_papers():
        batch = open_batch([name], timeout, use_cache)
        results = run_batch(batch, jobs)
        if errata:
            print(errata_page(name, batch.documents, results), end="")
        accounts[name] = account(batch.documents, results)
        citations[name] = next((each.paper for each in batch.documents if each.paper), "")
    if errata:
        return
    if as_json:
        rows = [
            {"paper": name, "citation": citations[name], "labels": own}
            for name, own in accounts.items()
        ]
        print(json.dumps({"format": 1, "papers": rows}, indent=1))
        return
    console, table = output(), Table(box=None, pad_edge=False)
    table.add_column("paper", no_wrap=True)
    for category in (*CATEGORIES, "all"):
        table.add_column(category, justify="right")
    for name, own in accounts.items():
        counts = [len(own[category]) for category in CATEGORIES]
        table.add_row(plain(name), *map(str, (*counts, sum(counts))))
    console.print(table)
    for name, own in accounts.items():
        console.print(
            plain(f"\n{name}", "bold") + plain(f": {citations[name]}" if citations[name] else "")
        )
        for category in CATEGORIES if labels else ():
            if own[category]:
                console.print(plain(f"  {category}: {', '.join(own[category])}"))
