"""`symfilt check` and `symfilt replay`."""

import json
import sys
import time
from collections.abc import Callable
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from symfilt.cli.batches import Jobs, Targets, Timeout, UseCache, open_batch, run_batch
from symfilt.cli.destinations import output
from symfilt.errors import CertificateError, InputError
from symfilt.report.explanation import explain as explanation
from symfilt.report.terminal import plain, print_results, summary
from symfilt.report.theorems import one_line, theorem_lines
from symfilt.theory.batch import Batch, find
from symfilt.theory.bundles import replay_file, save_bundles
from symfilt.theory.decision import DEFAULT_TIMEOUT
from symfilt.theory.results import Result, exit_code, results_json

_UNREADABLE = 2
_INTERRUPTED = 130


class Repair(StrEnum):
    NONE = "none"
    CLAIMS = "claims"
    ALL = "all"


class Format(StrEnum):
    TABLE = "table"
    EDITOR = "editor"


_KINDS = {Repair.NONE: (), Repair.CLAIMS: ("claim",), Repair.ALL: ("claim", "erratum")}


def check(
    targets: Targets,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the results as JSON, and nothing else.")
    ] = False,
    style: Annotated[
        Format,
        typer.Option("--format", help="editor prints one file:line:column: message a finding."),
    ] = Format.TABLE,
    watch: Annotated[
        bool, typer.Option("--watch", help="Check again whenever a file is saved.")
    ] = False,
    explain: Annotated[
        str | None,
        typer.Option(
            metavar="LABEL", help="Print the hypotheses, lemmas and rules behind one result."
        ),
    ] = None,
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save a certificate for each proved claim.")
    ] = None,
    repair: Annotated[
        Repair, typer.Option(help="Which false statements to seek the slip in.")
    ] = Repair.CLAIMS,
    timeout: Timeout = DEFAULT_TIMEOUT,
    jobs: Jobs = 1,
    use_cache: UseCache = True,
) -> None:
    """Prove or refute every claim.

    Exits 0 if every claim is proved and every erratum confirmed, 1 if one is wrong, 2 on
    unreadable input, and 3 if none is wrong but some are only tested or unknown.
    """
    if as_json and explain is not None:
        raise InputError("--explain prints text and --json prints only JSON; choose one")
    if style == Format.EDITOR and (as_json or explain is not None):
        raise InputError("--format editor, --json and --explain each replace the table; choose one")

    def run() -> int:
        start = time.perf_counter()
        batch: Batch | None = None
        results: list[Result] = []
        try:
            batch = open_batch(targets, timeout, use_cache, _KINDS[repair])
            status = exit_code(run_batch(batch, jobs, results))
        except KeyboardInterrupt:
            status = _INTERRUPTED
            when = f"after {len(results)} of {len(batch)} results" if batch else "while reading"
            print(f"interrupted {when}", file=sys.stderr)
            if batch is None and not as_json:
                return status
        if certificates is not None:
            print(
                f"saved {len(save_bundles(results, certificates))} certificates in {certificates}",
                file=sys.stderr,
            )
        console = output()
        if as_json:
            print(json.dumps(results_json(results), indent=1))
        elif style == Format.EDITOR and batch is not None:
            _print_findings(batch, results)
        elif explain is not None:
            texts = ("\n".join(explanation(result)) for result in find(results, explain))
            console.print(plain("\n\n".join(texts)), soft_wrap=True)
        else:
            print_results(console, results)
            replayed = sum(result.cached for result in results)
            note = f"; {replayed} replayed from the cache" if replayed else ""
            console.print(
                summary(results) + plain(f"  ({time.perf_counter() - start:.1f} s{note})", "dim")
            )
        return status

    once = partial(_with_located_errors, run) if style == Format.EDITOR else run
    if watch:
        from symfilt.cli import watching

        watching.watch(targets, lambda: once() != _INTERRUPTED)
    raise typer.Exit(_INTERRUPTED if watch else once())


def _print_findings(batch: Batch, results: list[Result]) -> None:
    from symfilt.report.editor import finding_lines

    entries = (entry for document in batch.documents for entry in document.entries)
    for entry, result in zip(entries, results, strict=False):
        for line in finding_lines(entry, result):
            print(line)
    print(summary(results).plain, file=sys.stderr)


def _with_located_errors(run: Callable[[], int]) -> int:
    """Unreadable input is a finding like the others, if it has a place."""
    from symfilt.report.editor import error_line

    try:
        return run()
    except InputError as error:
        if (line := error_line(error)) is None:
            raise
        print(line)
        return _UNREADABLE


def replay(
    paths: Annotated[
        list[Path],
        typer.Argument(help="Certificate files, or folders of them.", metavar="CERTIFICATE..."),
    ],
) -> None:
    """Check saved certificates with the kernel alone, and print what each one proves.

    Exits 0 if all are accepted, 1 if one is rejected, and 2 on unreadable input.
    """
    console, status = output(), 0
    files = [
        file
        for path in paths
        for file in (sorted(path.glob("*.json")) if path.is_dir() else [path])
    ]
    if not files:
        raise InputError(f"{paths[0]} holds no certificate")
    for file in files:
        try:
            *lemmas, result = replay_file(file)
        except CertificateError as error:
            console.print(
                plain(f"{file}: ") + plain(f"rejected: {one_line(str(error))}", "bold red"),
                soft_wrap=True,
            )
            status = 1
            continue
        lines = [f"  {line}" for line in theorem_lines(result.theorem)]
        for lemma in lemmas:
            if lemma.source is not None:
                lines.append(f"  trusting the cited {one_line(f'{lemma.label} ({lemma.source})')}:")
                lines += [f"    {line}" for line in theorem_lines(lemma.theorem)]
        console.print(
            plain(f"{file}: {one_line(result.label)} ") + plain("proved", "green"), soft_wrap=True
        )
        console.print(plain("\n".join(lines)), soft_wrap=True)
    raise typer.Exit(status)
