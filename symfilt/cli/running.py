"""`symfilt run`."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console

from symfilt.cli.destinations import require_plot_path
from symfilt.errors import InputError, SymfiltError
from symfilt.io.text import require_not_input, write_bytes

if TYPE_CHECKING:
    from symfilt.io.tables import Source

# Starts a stage of the work, and returns the function that is told what share of it is done.
Stage = Callable[[str], Callable[[float], None]]

_NOT_WRITTEN = (".xlsx", ".xls", ".ods", ".npy", ".npz", ".mat", ".png", ".pdf", ".svg", ".toml")


class Decimal(StrEnum):
    POINT = "point"
    COMMA = "comma"


def run(
    model: Annotated[
        Path,
        typer.Argument(
            help="A state-space, descriptor, periodic or reconciliation model.",
            metavar="MODEL.toml",
        ),
    ],
    data: Annotated[
        Path, typer.Argument(help="A CSV, TSV, .xlsx, .npy or .mat file.", metavar="DATA")
    ],
    smooth: Annotated[
        bool, typer.Option("--smooth", help="Estimate each state from all the data.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="Save as .csv, .tsv or .json."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Draw as .png, .pdf or .svg.")
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of an .xlsx file.")
    ] = None,
    variable: Annotated[
        str | None, typer.Option(metavar="NAME", help="The variable of a .mat file.")
    ] = None,
    decimal: Annotated[
        Decimal | None, typer.Option(help="The decimal mark, where the data leave it open.")
    ] = None,
) -> None:
    """Filter or smooth a data file, and print the estimates with their standard deviations.

    Exits 1 if no estimate can be given for these data, and 2 on unreadable input.
    """
    # Imported here so that `symfilt --help` starts without NumPy.
    from symfilt.filters import EstimationError
    from symfilt.io.tables import Source

    _require_targets(output, plot)
    source, notes = Source(data, sheet, variable, decimal), list[str]()
    try:
        _run(model, source, smooth, output, as_json, plot, notes)
    except EstimationError as error:
        print(f"error: {data}: {error}", file=sys.stderr)
        raise typer.Exit(1) from error
    except MemoryError as error:
        raise InputError(f"there is not enough memory to run {model} on {data}") from error
    finally:
        for note in notes:
            print(f"warning: {note}", file=sys.stderr)


def _require_targets(output: Path | None, plot: Path | None) -> None:
    if output is not None and output.suffix.lower() in _NOT_WRITTEN:
        raise InputError(f"--output writes .csv, .tsv or .json, but is {output}")
    require_plot_path(plot, output)


def _run(
    model: Path,
    source: "Source",
    smooth: bool,
    output: Path | None,
    as_json: bool,
    plot: Path | None,
    notes: list[str],
) -> None:
    from symfilt.run import output as formats
    from symfilt.run.estimation import SHORT, estimate
    from symfilt.run.models import load_model
    from symfilt.run.series import read_series

    with _progress() as stage:
        stage("reading the model")
        file = load_model(model, notes)
        inputs = [*file.files, source.file]
        for target in filter(None, (output, plot)):
            require_not_input(target, inputs)
        series = read_series(source, file.selection, notes, stage("reading the data"))
        wait = " (a first run also compiles)" * (len(series.y) > SHORT)
        stage(f"{'smoothing' if smooth else 'filtering'} {len(series.y):,} rows{wait}")
        outcome = estimate(file, series, smooth)
        if plot is not None:
            stage("drawing")
            from symfilt.run.picture import MAX_PANELS, picture

            if len(file.states) > MAX_PANELS:
                notes.append(f"{plot} shows only the first {MAX_PANELS} states")
            write_bytes(plot, picture(outcome, source.file.name, plot.suffix[1:].lower()), inputs)
        if output is not None:
            advance, ending = stage("saving"), output.suffix.lower()
            pieces = formats.as_table(outcome, "\t" if ending == ".tsv" else ",", advance)
            if ending == ".json":
                pieces = formats.as_json(outcome, notes, advance)
            write_bytes(output, b"".join(map(_encoded, pieces)), inputs)
    if as_json or output is None:
        # Rows that scroll by on the terminal show their own progress.
        with _progress(is_wanted=not sys.stdout.isatty()) as stage:
            advance = stage("writing")
            table = formats.as_table(outcome, ",", advance)
            _print(formats.as_json(outcome, notes, advance) if as_json else table)


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _print(pieces: Iterable[str]) -> None:
    """As UTF-8 whatever the locale, so that a redirection gives the same file as --output."""
    try:
        sys.stdout.buffer.writelines(map(_encoded, pieces))
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SymfiltError(f"cannot write the estimates: {error.strerror}") from error


@contextmanager
def _progress(is_wanted: bool = True) -> Iterator[Stage]:
    if not (is_wanted and sys.stderr.isatty()):
        yield lambda name: lambda share: None
        return
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as progress:

        def stage(name: str) -> Callable[[float], None]:
            for done in progress.task_ids:
                progress.remove_task(done)
            task = progress.add_task(name, total=None)
            return lambda share: progress.update(task, total=1, completed=share)

        yield stage
