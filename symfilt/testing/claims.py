"""An `.sf` file as pytest sees it: a test passes where `symfilt check` would exit 0."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from symfilt.errors import SymfiltError
from symfilt.language.document import Document, Entry
from symfilt.report.editor import finding_lines
from symfilt.theory.cache import Cache, default_folder
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library

_SHARED = pytest.StashKey[tuple[Library, Checker]]()


def _shared(config: pytest.Config) -> tuple[Library, Checker]:
    """One for the whole run, so that a lemma is proved once however many files import it."""
    if _SHARED not in config.stash:
        checker = Checker(cache=Cache(default_folder()), repair=["claim"])
        config.stash[_SHARED] = Library(), checker
    return config.stash[_SHARED]


class DerivationFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        try:
            document = _shared(self.config)[0].read_file(self.path)
        except SymfiltError as error:
            raise self.CollectError(str(error)) from None
        for entry in document.entries:
            # An erratum may have the label of its correction.
            name = entry.label if entry.kind == "claim" else f"{entry.label}[{entry.kind}]"
            yield Claim.from_parent(self, name=name, document=document, entry=entry)


class Claim(pytest.Item):
    def __init__(self, *, document: Document, entry: Entry, **options: Any) -> None:
        super().__init__(**options)
        self._document, self._entry = document, entry

    def runtest(self) -> None:
        # The claims before this one are checked even if deselected, since it may use them.
        results = zip(
            self._document.entries, _shared(self.config)[1].results(self._document), strict=True
        )
        try:
            result = next(result for entry, result in results if entry is self._entry)
        except SymfiltError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        if result.is_wrong or result.is_open:
            pytest.fail("\n".join(finding_lines(self._entry, result)), pytrace=False)
        for warning in result.warnings:
            self.warn(UserWarning(f"{result.label}: {warning}"))

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._entry.location.line - 1, f"{self._entry.kind} {self._entry.label}"
