"""Text files, in the encodings that editors save."""

import codecs
import os
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from symfilt.errors import InputError, SymfiltError

MAX_BYTES = 64 << 20
MAX_SOURCE_BYTES = 4 << 20

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be the name of a file, but is {type(path).__name__}")
    return Path(path)


def read_source(path: Path) -> str:
    """A file that people write: .sf, .tex or a model."""
    return read_text(path, MAX_SOURCE_BYTES)


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit >> 20} MiB")
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data[:200]:
        marked = "utf-16-le" if b"\0" in data[1:200:2] else "utf-16-be"
    for encoding in [marked] if marked else ["utf-8", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path} is not text in a known encoding; save it as UTF-8")


def require_not_input(path: Path, inputs: Iterable[Path]) -> None:
    for source in inputs:
        with suppress(OSError):
            if path.samefile(source):
                raise InputError(f"{path} is an input, and is never overwritten; name another file")


def write_bytes(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Replace the file in one step, so that no reader sees half of it."""
    require_not_input(path, inputs)
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe is written to, not replaced.
            path.write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".symfilt-") as folder:
            draft = Path(folder, target.name)
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
    except OSError as error:
        raise SymfiltError(f"cannot write {path}: {error.strerror}") from error


def write_text(path: Path, text: str, inputs: Iterable[Path] = ()) -> None:
    write_bytes(path, text.encode("utf-8", "backslashreplace"), inputs)
