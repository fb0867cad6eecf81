"""The papers' experiments, run again.

Each paper has a module, such as `giulieri_1983`, with `run(folder: Path | None) -> Report`. It
draws its figures into the folder, or draws none if there is no folder.
"""

import difflib
import pkgutil
from importlib import import_module
from pathlib import Path

from symfilt.errors import InputError
from symfilt.reproduce.report import Report

__all__: list[str] = []


def papers() -> list[str]:
    """The papers that have experiments. A paper is named after its authors and its year."""
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return sorted(name.replace("_", "-") for name in modules if name[-4:].isdigit())


def reproduce(paper: str, folder: Path | None = None) -> Report:
    """Run a paper's experiments, and draw its figures into `folder` if one is given."""
    known = papers()
    if paper not in known:
        close = difflib.get_close_matches(paper, known, n=1)
        hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"
        raise InputError(f"there are no experiments for {paper}; {hint}")
    if folder is not None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from error
    report: Report = import_module(f"{__name__}.{paper.replace('-', '_')}").run(folder)
    return report
