import shutil
from functools import cache

import pytest

from symfilt.emit.subject import Catalogue
from symfilt.io.shipped import DERIVATIONS
from symfilt.theory.batch import Batch
from symfilt.theory.cache import Cache
from symfilt.theory.checker import Checker
from symfilt.theory.coverage import account


class Checked:
    def __init__(self, name, cache_folder):
        checker = Checker(timeout=None, cache=Cache(cache_folder))
        self.catalogue = Catalogue(str(DERIVATIONS / name), checker)
        self.documents = self.catalogue.documents
        self.results = [result for each in self.documents for result in checker.results(each)]

    def labels(self, starts=""):
        """As `symfilt papers` counts them, in the files whose names start so."""
        documents = [d for d in self.documents if d.file.rpartition("/")[2].startswith(starts)]
        files = {document.file for document in documents}
        return account(documents, [result for result in self.results if result.file in files])


@pytest.fixture(scope="session")
def proofs(tmp_path_factory):
    """No other test's proofs are in this cache, so the results are those of a cold run."""
    return tmp_path_factory.mktemp("proofs")


@pytest.fixture(scope="session")
def checked(proofs):
    """A shipped folder with its results. Each is checked once, for all the tests that ask."""
    return cache(lambda name: Checked(name, proofs))


@pytest.fixture
def is_refuted(checked, proofs, tmp_path):
    """Whether a claim of a shipped file is refuted once the file has a slip."""

    def check(folder, file, right, wrong):
        checked(folder)
        changed = shutil.copytree(DERIVATIONS / folder, tmp_path / folder) / file
        text = changed.read_text(encoding="utf-8")
        assert text.count(right) == 1
        changed.write_text(text.replace(right, wrong), encoding="utf-8")
        results = Batch([str(changed)], None, proofs).results()
        return any((each.kind, each.verdict) == ("claim", "refuted") for each in results)

    return check
