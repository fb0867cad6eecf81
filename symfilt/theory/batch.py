"""Checking many files, in one process or several."""

import signal
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from symfilt.errors import InputError
from symfilt.io.shipped import files_of
from symfilt.language.document import Document
from symfilt.language.parser import nearest
from symfilt.theory.cache import Cache
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library
from symfilt.theory.results import Result


class Batch:
    """Reads every file at once, so that unreadable input is reported before any search begins."""

    def __init__(
        self,
        targets: Sequence[str],
        timeout: float | None,
        cache_folder: Path | None,
        repair: tuple[str, ...] = (),
    ) -> None:
        self._options = timeout, cache_folder, repair
        library, self.checker = _workshop.__wrapped__(*self._options)
        paths = [path for target in targets for path in files_of(target)]
        self._paths = {library.read_file(path): path for path in paths}
        self.sources = library.paths
        self.documents: list[Document] = list(self._paths)

    def __len__(self) -> int:
        return sum(len(document.entries) for document in self.documents)

    def results(self, jobs: int = 1) -> Iterator[Result]:
        """In the order of the files, however many processes check them."""
        if jobs == 1 or len(self.documents) == 1:
            for document in self.documents:
                yield from self.checker.results(document)
            return
        from multiprocessing import Pool

        tasks = [(path, *self._options) for path in self._paths.values()]
        with Pool(min(jobs, len(tasks)), _leave_interrupts_to_the_parent) as pool:
            for results in pool.imap(_check_in_worker, tasks):
                yield from results


@cache
def _workshop(
    timeout: float | None, cache_folder: Path | None, repair: tuple[str, ...]
) -> tuple[Library, Checker]:
    return Library(), Checker(
        timeout, None if cache_folder is None else Cache(cache_folder), repair
    )


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _check_in_worker(task: tuple[Path, float | None, Path | None, tuple[str, ...]]) -> list[Result]:
    library, checker = _workshop(*task[1:])
    return list(checker.results(library.read_file(task[0])))


def find(results: Sequence[Result], label: str) -> list[Result]:
    """The results with this label. FILE::LABEL picks one file, by the end of its name."""
    file, _, own = label.rpartition("::")
    found = [
        result
        for result in results
        if result.label == own
        and result.file.removesuffix(".sf").endswith(file.removesuffix(".sf"))
    ]
    if not found:
        raise InputError(f"nothing has the label {label}{nearest(own, [r.label for r in results])}")
    return found
