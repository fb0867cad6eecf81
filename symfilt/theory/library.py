"""Reading documents and what they import, each file once."""

import os
from pathlib import Path

from symfilt.errors import InputError
from symfilt.io.shipped import find_file, shipped_path
from symfilt.io.text import read_source
from symfilt.language.document import Document
from symfilt.language.operations import Reply, Request
from symfilt.language.parser import MAX_NESTING
from symfilt.language.reader import read_document


def _derive(request: Request) -> Reply:
    # Imported here because most files derive nothing, and start-up time counts.
    from symfilt.derive.statements import run

    return run(request)


class Library:
    def __init__(self) -> None:
        self._documents: dict[Path, Document] = {}
        self._reading: list[Path] = []
        self._paths: dict[str, Path] = {}

    @property
    def paths(self) -> list[Path]:
        """Every file read so far, imports included."""
        return list(self._documents)

    def read_file(self, path: Path) -> Document:
        key = Path(os.path.realpath(path))
        if key in self._reading:
            cycle = [each.name for each in (*self._reading[self._reading.index(key) :], key)]
            raise InputError(f"the imports form a cycle: {' -> '.join(cycle)}")
        if len(self._reading) > MAX_NESTING:
            raise InputError(f"imports nest deeper than {MAX_NESTING}")
        if key not in self._documents:
            # A shipped file that was found by name is shown by name, wherever it is installed.
            name = (path.is_absolute() and shipped_path(path)) or str(path)
            if self._paths.setdefault(name, key) != key:
                name = str(key)
            self._reading.append(key)
            try:
                self._documents[key] = self.read_text(read_source(path), name, path.parent)
            finally:
                self._reading.pop()
        return self._documents[key]

    def read_text(self, text: str, name: str, folder: Path) -> Document:
        def imported(target: str) -> Document:
            if (path := find_file(target, folder)) is None:
                raise InputError(
                    f"cannot find {target}, beside this file or among the shipped ones"
                )
            return self.read_file(path)

        return read_document(text, name, imported, _derive)
