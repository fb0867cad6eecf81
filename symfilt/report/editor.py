"""Findings as `file:line:column: severity: message`, the form that compilers print."""

from collections.abc import Iterator
from pathlib import Path

from symfilt.errors import Location, SymfiltError
from symfilt.io.shipped import find_file
from symfilt.language.document import Entry
from symfilt.report.terminal import counterexample_lines, fault_line, plain, standing
from symfilt.theory.results import Fix, Result


def _line(place: Location, severity: str, message: str) -> str:
    # Results call a shipped file by its name among the derivations, but an editor needs its path.
    path = find_file(place.file, Path()) or place.file
    text = f"{path}:{place.line}:{place.column}: {severity}: {message}"
    return plain(" ".join(text.splitlines())).plain


def error_line(error: SymfiltError) -> str | None:
    """None for an error that has no place in a file."""
    return _line(error.location, "error", error.message) if error.location else None


def _advice(fix: Fix) -> str:
    changed = {"assume": "you add", "let": "this line becomes"}.get(fix.kind, "it becomes")
    return f"is {standing(fix)} if {changed}: {fix.after}"


def finding_lines(entry: Entry, result: Result) -> Iterator[str]:
    """Nothing for a result that is as it should be and has no proviso or warning."""
    place, name = entry.location, f"{result.kind} {result.label}"
    if result.kind == "erratum" and result.is_wrong:
        yield _line(place, "error", f"{name} is marked as an erratum, but it is true")
    elif result.is_wrong or result.is_open:
        example = counterexample_lines(result.counterexample) if result.counterexample else []
        why = " ".join("; ".join([fault_line(result), *example]).split())
        at = (entry.fault and entry.fault.location) or place
        yield _line(
            at, "error" if result.is_wrong else "warning", f"{name} is {result.verdict}: {why}"
        )
    for fix in result.fixes:
        at = place if fix.line == place.line else Location(place.file, fix.line)
        yield _line(at, "note", f"{name} {_advice(fix)}")
    for warning in result.warnings:
        yield _line(place, "warning", f"{name}: {warning}")
    if result.provisos:
        yield _line(place, "note", f"{name} holds provided {', '.join(result.provisos)}")
