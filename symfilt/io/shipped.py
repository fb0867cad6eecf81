"""The derivations that come with symfilt, and the files that a target names."""

import difflib
import re
from pathlib import Path

from symfilt.errors import InputError
from symfilt.io.text import read_text

_PACKAGE = Path(__file__).resolve().parent.parent

# A wheel carries derivations/ inside the package; a checkout keeps it beside the package.
DERIVATIONS = next(
    folder / "derivations"
    for folder in (_PACKAGE, _PACKAGE.parent)
    if (folder / "derivations").is_dir()
)


def shipped_names() -> list[str]:
    return sorted(folder.name for folder in DERIVATIONS.iterdir() if any(folder.glob("*.sf")))


def shipped_path(path: Path) -> str | None:
    """The path within derivations/, for a file that is there."""
    resolved = path.resolve()
    return (
        resolved.relative_to(DERIVATIONS).as_posix()
        if resolved.is_relative_to(DERIVATIONS)
        else None
    )


def find_file(name: str, folder: Path) -> Path | None:
    """A file in the folder, or else among the shipped ones. The ending .sf may be left out."""
    candidates = (
        base / (name + ending) for base in (folder, DERIVATIONS) for ending in ("", ".sf")
    )
    return next((path for path in candidates if path.is_file()), None)


def files_of(target: str) -> list[Path]:
    """A target is a file, a folder, or the name of a shipped paper or file."""
    for folder in (Path(target), DERIVATIONS / target):
        if folder.is_dir():
            found = [*folder.rglob("*.sf"), *folder.rglob("*.tex")]
            files = sorted(p for p in found if not _is_hidden(p, folder) and _is_checked(p))
            if not files:
                raise InputError(f"{target} holds no .sf file, and no .tex file with % symfilt:")
            return files
        if Path(target).is_file():
            break
    if (path := find_file(target, Path())) is not None:
        return [path]
    close = difflib.get_close_matches(target, shipped_names(), n=1)
    hint = f"did you mean {close[0]}?" if close else f"shipped: {', '.join(shipped_names())}"
    raise InputError(f"no file, folder or shipped paper is called {target}; {hint}")


def _is_checked(path: Path) -> bool:
    if path.suffix == ".sf":
        return True
    return path.is_file() and bool(re.search(r"(?i)%[^\S\r\n]*symfilt\s*:", read_text(path)))


def _is_hidden(path: Path, folder: Path) -> bool:
    return any(part.startswith(".") for part in path.relative_to(folder).parts)


def shipped_papers() -> list[str]:
    """A paper's folder is named after its authors and its year."""
    return [name for name in shipped_names() if name[-4:].isdigit()]
