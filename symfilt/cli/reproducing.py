"""`symfilt reproduce`."""

import json
from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table

from symfilt.cli.destinations import output
from symfilt.report.terminal import plain


def reproduce(
    paper: Annotated[str, typer.Argument(help="A shipped paper's name.", metavar="PAPER")],
    folder: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="Where to draw; figures/PAPER if left out."
        ),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the results as JSON, and draw only with -o.")
    ] = False,
) -> None:
    """Run a paper's experiments again, print the tables and draw the figures."""
    # Imported here so that `symfilt --help` starts without NumPy.
    from symfilt import reproduce as experiments
    from symfilt.reproduce.report import plain_data

    if folder is None and not as_json:
        folder = Path("figures", paper)
    report = experiments.reproduce(paper, folder)
    if as_json:
        print(json.dumps(report.as_json(), indent=1))
        return
    console = output()
    for table in report.tables:
        rows, shown = plain_data(table.rows), Table(box=None, pad_edge=False)
        for column in table.columns:
            is_text = any(isinstance(row.get(column), str) for row in rows)
            shown.add_column(plain(column), justify="left" if is_text else "right", overflow="fold")
        for row in rows:
            shown.add_row(*(plain(_cell(row.get(column))) for column in table.columns))
        console.print(plain(table.title, "bold"))
        console.print(shown)
        console.print(plain(f"{table.note}\n" if table.note else ""))
    for path in report.figures:
        print(f"figure: {path}")


def _cell(value: object) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return f"[{', '.join(map(_cell, value))}]"
    return f"{value:.5g}" if isinstance(value, float) else str(value)
