"""The modules of symfilt.generated: one for each folder of derivations that has formulas."""

import re
import sys
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path

from symfilt.emit import blas_module, cvxpy_module, numba_module, numpy_module
from symfilt.emit.subject import Catalogue, Subject
from symfilt.errors import SymfiltError
from symfilt.io.shipped import DERIVATIONS
from symfilt.io.text import write_text
from symfilt.theory.checker import Checker

GENERATED = Path(__file__).resolve().parent.parent / "generated"
COMPILED = GENERATED / "compiled"
LMIS = GENERATED / "lmis"
BLAS = GENERATED / "blas"

_FOR_CVXPY = "-cvxpy.sf"
_FOR_BLAS = "-blas.sf"
_SUMMARY = "Emitted from the derivations by `python -m symfilt.emit`. Do not edit."


def folders(derivations: Path = DERIVATIONS) -> dict[str, Path]:
    """Each folder of derivations, by the file name of its module."""
    found = sorted(folder for folder in derivations.iterdir() if any(folder.glob("**/*.sf")))
    return {re.sub(r"\W", "_", folder.name) + ".py": folder for folder in found}


def _subjects(folder: Path, for_blas: bool = False) -> list[Subject]:
    contents = tuple(path.read_bytes() for path in sorted(folder.glob("**/*.sf")))
    subjects = _checked(folder, contents)
    return [subject for subject in subjects if subject.source.endswith(_FOR_BLAS) == for_blas]


@cache
def _checked(folder: Path, contents: tuple[bytes, ...]) -> list[Subject]:
    """Remembered by the contents of the files, since three back ends ask for them."""
    # With no clock and no cache on disk, the code depends on the derivations alone.
    catalogue = Catalogue(str(folder), Checker(timeout=None))
    subjects = [catalogue.subject(name) for name in catalogue.names]
    return [subject for subject in subjects if not subject.source.endswith(_FOR_CVXPY)]


def fresh_module(folder: Path) -> str | None:
    """None if the folder has no formulas."""
    subjects = _subjects(folder)
    return numpy_module.module(subjects, _SUMMARY) if subjects else None


def fresh_compiled_module(folder: Path) -> str | None:
    """The Numba twins of the functions in `fresh_module`."""
    subjects = _subjects(folder)
    return numba_module.steps_module(subjects, _SUMMARY) if subjects else None


def fresh_blas_module(folder: Path) -> str | None:
    """The formulas of the files whose names end in -blas.sf, or None if there are none."""
    if not any(folder.glob(f"**/*{_FOR_BLAS}")):
        return None
    return blas_module.module(_subjects(folder, for_blas=True), _SUMMARY)


def fresh_lmi_module(folder: Path) -> str | None:
    """The formulas of the files whose names end in -cvxpy.sf, or None if there are none."""
    checker = Checker(timeout=None)
    catalogues = [Catalogue(str(path), checker) for path in sorted(folder.glob(f"*{_FOR_CVXPY}"))]
    subjects = [catalogue.subject(name) for catalogue in catalogues for name in catalogue.names]
    return cvxpy_module.module(subjects, _SUMMARY) if subjects else None


def refresh(
    derivations: Path = DERIVATIONS,
    generated: Path = GENERATED,
    fresh: Callable[[Path], str | None] = fresh_module,
    only: Collection[str] = (),
) -> int:
    """Bring every module up to date, and return the exit status. A refused one stays as it is.

    `only` names the folders of derivations to refresh, if not all.
    """
    sources, status = folders(derivations), 0
    present = {path.name for path in generated.glob("*.py")} - {"__init__.py"}
    chosen = {name for name, folder in sources.items() if folder.name in only}
    for name in sorted(chosen if only else {*sources, *present}):
        try:
            code = fresh(sources[name]) if name in sources else None
            if code is not None:
                write_text(generated / name, code)
                print(f"wrote {name}")
            elif name in present:
                (generated / name).unlink()
                print(f"removed {name}")
        except SymfiltError as error:
            print(f"error: {name}: {error}", file=sys.stderr)
            status = 1
    return status
