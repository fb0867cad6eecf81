"""`symfilt check --watch`. It polls, which works on every file system and with every editor."""

import re
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from symfilt.cli.destinations import output
from symfilt.errors import InputError, SymfiltError
from symfilt.io.shipped import files_of, find_file
from symfilt.io.text import read_text
from symfilt.report.terminal import plain

_PAUSE = 0.2
_IMPORT = re.compile(r'\bimport\s*["“]([^"”\n]{1,255})["”]')

_Stamp = tuple[int, int, int]


@lru_cache(maxsize=1 << 12)
def _imports(path: Path, _: _Stamp) -> list[str]:
    """Found by pattern, because a file that is being edited often cannot be parsed."""
    return _IMPORT.findall(read_text(path))


def snapshot(targets: Sequence[str]) -> dict[Path, _Stamp]:
    """The state of each file that the targets name or import, as far as they exist."""
    pending: list[Path] = []
    for target in targets:
        with suppress(InputError, OSError):
            pending += files_of(target)
    stamps: dict[Path, _Stamp] = {}
    while pending:
        path = pending.pop()
        with suppress(InputError, OSError):
            if (key := path.resolve()) not in stamps:
                status = path.stat()
                stamps[key] = status.st_mtime_ns, status.st_size, status.st_ino
                found = (find_file(name, path.parent) for name in _imports(key, stamps[key]))
                pending += filter(None, found)
    return stamps


def _wait_for_change(targets: Sequence[str], seen: dict[Path, _Stamp]) -> None:
    """Returns once the files differ and have come to rest, since a save may take several steps."""
    previous = seen
    while True:
        time.sleep(_PAUSE)
        current = snapshot(targets)
        if seen != current == previous:
            return
        previous = current


def watch(targets: Sequence[str], run: Callable[[], bool]) -> None:
    """Call `run` now and after each change, until it returns False or the user interrupts."""
    for target in targets:
        files_of(target)  # A mistyped target is an error, not something to wait for.
    with suppress(KeyboardInterrupt):
        while True:
            seen = snapshot(targets)
            output().clear()
            try:
                if not run():
                    return
            except SymfiltError as error:
                print(plain(f"error: {error}").plain, file=sys.stderr)
            sys.stdout.flush()
            print("watching for changes; Ctrl-C stops", file=sys.stderr, flush=True)
            _wait_for_change(targets, seen)
