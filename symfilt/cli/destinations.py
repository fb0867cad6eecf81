"""Where the commands print and draw."""

import os
from pathlib import Path

from rich.console import Console

from symfilt.errors import InputError


def output() -> Console:
    """Wide when it is not a terminal, so that a pipe gets whole lines."""
    console = Console(highlight=False)
    return (
        console
        if console.is_terminal or "COLUMNS" in os.environ
        else Console(highlight=False, width=160)
    )


def require_plot_path(plot: Path | None, saved: Path | None) -> None:
    if plot is not None and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"--plot must name a .png, .pdf or .svg file, but is {plot}")
    if saved and plot and os.path.realpath(saved) == os.path.realpath(plot):
        raise InputError(f"--output and --plot must be two files, but are both {plot}")
