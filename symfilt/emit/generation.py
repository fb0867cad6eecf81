"""The modules of symfilt.generated: one for each back end and folder of derivations."""

import re
import sys
from collections.abc import Collection
from pathlib import Path

from symfilt.emit import blas_module, cvxpy_module, numba_module, numpy_module
from symfilt.emit.subject import Catalogue, Subject
from symfilt.errors import SymfiltError
from symfilt.io.shipped import DERIVATIONS
from symfilt.io.text import write_text
from symfilt.theory.checker import Checker

GENERATED = Path(__file__).resolve().parent.parent / "generated"

_BACK_ENDS = {
    ".": numpy_module.module,
    "compiled": numba_module.steps_module,
    "blas": blas_module.module,
    "lmis": cvxpy_module.module,
}
_SUMMARY = "Emitted from the derivations by `python -m symfilt.emit`. Do not edit."


def folders(derivations: Path = DERIVATIONS) -> dict[str, Path]:
    """Each folder of derivations, by the file name of its modules."""
    found = sorted(folder for folder in derivations.iterdir() if any(folder.glob("**/*.sf")))
    return {re.sub(r"\W", "_", folder.name) + ".py": folder for folder in found}


def _subpackages(subject: Subject) -> tuple[str, ...]:
    if subject.source.endswith("-blas.sf"):
        return ("blas",)
    return ("lmis",) if subject.source.endswith("-cvxpy.sf") else (".", "compiled")


def fresh_modules(catalogue: Catalogue) -> dict[str, str]:
    """The code for each subpackage that has some of these formulas."""
    groups: dict[str, list[Subject]] = {}
    for subject in map(catalogue.subject, catalogue.names):
        for subpackage in _subpackages(subject):
            groups.setdefault(subpackage, []).append(subject)
    return {each: _BACK_ENDS[each](subjects, _SUMMARY) for each, subjects in groups.items()}


def stored_modules(generated: Path = GENERATED) -> dict[str, dict[str, Path]]:
    """By file name, and then by subpackage."""
    found: dict[str, dict[str, Path]] = {}
    for subpackage in _BACK_ENDS:
        for path in (generated / subpackage).glob("[!_]*.py"):
            found.setdefault(path.name, {})[subpackage] = path
    return found


def refresh(
    derivations: Path = DERIVATIONS, generated: Path = GENERATED, only: Collection[str] = ()
) -> int:
    """Bring every module up to date, and return the exit status. A refused folder's stay as is.

    `only` names the folders of derivations to refresh, if not all.
    """
    sources, stored, status = folders(derivations), stored_modules(generated), 0
    # With no clock and no cache on disk, the code depends on the derivations alone.
    checker = Checker(timeout=None)
    chosen = {name for name, folder in sources.items() if folder.name in only}
    for name in sorted(chosen if only else {*sources, *stored}):
        try:
            fresh = fresh_modules(Catalogue(str(sources[name]), checker)) if name in sources else {}
            for subpackage, code in fresh.items():
                write_text(generated / subpackage / name, code)
                print(f"wrote {Path(subpackage, name)}")
            for subpackage, path in stored.get(name, {}).items():
                if subpackage not in fresh:
                    path.unlink()
                    print(f"removed {Path(subpackage, name)}")
        except SymfiltError as error:
            print(f"error: {name}: {error}", file=sys.stderr)
            status = 1
    return status
