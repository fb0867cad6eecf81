"""`symfilt check` on a paper that has a slip: in this process, and as the real command."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import symfilt
from symfilt.errors import InputError
from symfilt.io.shipped import DERIVATIONS
from symfilt.language.document import Document
from symfilt.theory.cache import Cache
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library
from verify.formulas.mutants import Mutant


class _Slipped(Library):
    def __init__(self, mutant: Mutant) -> None:
        super().__init__()
        self._mutant = mutant

    def read_text(self, text: str, name: str, folder: Path) -> Document:
        path = folder.resolve() / Path(name).name
        text = self._mutant.file_text() if path == self._mutant.let.path else text
        return super().read_text(text, name, folder)


def first_failure(mutant: Mutant | None, paths: Sequence[Path], cache: Cache) -> str | None:
    """The first result in these files that keeps the exit status from being 0."""
    library, checker = _Slipped(mutant) if mutant else Library(), Checker(cache=cache)
    try:
        for path in paths:
            for result in checker.results(library.read_file(path)):
                if result.is_wrong or result.is_open:
                    return f"{result.kind} {result.file}::{result.label} is {result.verdict}"
    except InputError as error:
        return error.message
    return None


def exit_status(mutant: Mutant, paper: Path, cache_folder: Path) -> int:
    """Runs a copy of the package, so that an import from another paper finds the slip too."""
    package = Path(symfilt.__file__).parent
    with TemporaryDirectory() as name:
        root = Path(name)
        shutil.copytree(package, root / "symfilt", ignore=shutil.ignore_patterns("generated"))
        (root / "symfilt" / "generated").symlink_to(package / "generated")
        copies = {DERIVATIONS: root / "derivations"}
        if not paper.is_relative_to(DERIVATIONS):
            copies[paper if paper.is_dir() else paper.parent] = root / "paper"
        for folder, copy in copies.items():
            shutil.copytree(folder, copy, ignore=_other_files)

        def moved(path: Path) -> Path:
            folder = next(folder for folder in copies if path.is_relative_to(folder))
            return copies[folder] / path.relative_to(folder)

        moved(mutant.let.path).write_text(mutant.file_text(), encoding="utf-8")
        command = [sys.executable, "-m", "symfilt", "check", moved(paper), "--repair", "none"]
        environment = {**os.environ, "SYMFILT_CACHE": str(cache_folder)}
        run = subprocess.run(command, cwd=root, env=environment, capture_output=True, check=False)
        if b"Traceback" in run.stderr:
            raise RuntimeError(run.stderr.decode())
        return run.returncode


def _other_files(folder: str, names: list[str]) -> list[str]:
    return [name for name in names if Path(folder, name).is_file() and not name.endswith(".sf")]
