"""The modules of symfilt.generated: one for each folder of derivations that has formulas."""

import re
import sys
from pathlib import Path

from symfilt.emit import numpy_module
from symfilt.emit.subject import Catalogue
from symfilt.errors import SymfiltError
from symfilt.io.shipped import DERIVATIONS
from symfilt.io.text import write_text
from symfilt.theory.checker import Checker

GENERATED = Path(__file__).resolve().parent.parent / "generated"

_SUMMARY = "Emitted from the derivations by `python -m symfilt.emit`. Do not edit."


def folders(derivations: Path = DERIVATIONS) -> dict[str, Path]:
    """Each folder of derivations, by the file name of its module."""
    found = sorted(folder for folder in derivations.iterdir() if any(folder.glob("**/*.sf")))
    return {re.sub(r"\W", "_", folder.name) + ".py": folder for folder in found}


def fresh_module(folder: Path) -> str | None:
    """None if the folder has no formulas."""
    # With no clock and no cache, the code depends on the derivations alone.
    catalogue = Catalogue(str(folder), Checker(timeout=None))
    subjects = [catalogue.subject(name) for name in catalogue.names]
    return numpy_module.module(subjects, _SUMMARY) if subjects else None


def refresh(derivations: Path = DERIVATIONS, generated: Path = GENERATED) -> int:
    """Bring every module up to date, and return the exit status. A refused one stays as it is."""
    sources, status = folders(derivations), 0
    present = {path.name for path in generated.glob("*.py")} - {"__init__.py"}
    for name in sorted({*sources, *present}):
        try:
            code = fresh_module(sources[name]) if name in sources else None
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
