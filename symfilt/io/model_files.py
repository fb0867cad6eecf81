"""Model files: TOML with `format = 1`, a `kind`, and keys named as the model's Python arguments."""

import difflib
import inspect
import re
import tomllib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from symfilt.errors import InputError
from symfilt.io.text import read_source

FORMAT = 1

_HINTS = {
    "^```": "delete the code fence",
    "[“”‘’]": "use straight quotes",
    r'".*\\': "write a path with /",
    r"=.*\[.*(;|\d +[-\d])": "write a matrix as [[1, 2], [3, 4]]",
    r"(?<!\d)\.\d|\d\.(?!\d)|= *-?\d+,\d": "write a number as 0.5 or 5.0",
}

Model = TypeVar("Model")


@contextmanager
def within(path: Path) -> Iterator[None]:
    """Puts the file's name before the message of an error in its contents."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{path}: {error}") from error


def _parsed(text: str) -> dict[str, Any]:
    text = re.sub(r"\r\n?", "\n", text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        # Text that was copied from a web page has no-break spaces, which nobody can see.
        if "\u00a0" in text:
            return _parsed(text.replace("\u00a0", " "))
        at = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(at[1]) - 1].strip()[:80] if at else ""
        shown = f": {line!r}" if line else ""
        hint = next((f"; {hint}" for sign, hint in _HINTS.items() if re.search(sign, line)), "")
        raise InputError(f"this is not TOML: {error}{shown}{hint}") from error


def read_model_file(path: Path, kinds: Collection[str]) -> tuple[str, dict[str, Any]]:
    """The kind, which must be one of these, and the other keys apart from `format`."""
    text = read_source(path)
    with within(path):
        table = _parsed(text)
        version, kind = table.pop("format", None), table.pop("kind", None)
        if type(version) is not int or version != FORMAT:
            found = "has none" if version is None else f"has format = {version!r}"
            raise InputError(f"a model file needs format = {FORMAT}, but this {found}")
        if not isinstance(kind, str) or kind not in kinds:
            found = "is missing" if kind is None else f"is {kind!r}"
            raise InputError(f"kind must be {' or '.join(map(repr, kinds))}, but {found}")
    return kind, table


def require_keys(table: Any, known: Collection[str], name: str = "") -> Mapping[str, Any]:
    """The table, if it is one and has no other keys. `name` is its own key."""
    if not isinstance(table, Mapping):
        raise InputError(f"{name or 'the model'} must be a table, but is {type(table).__name__}")
    for key in table:
        if key not in known:
            close = [each for each in known if each.lower() == key.lower()]
            close += difflib.get_close_matches(key, known, n=1)
            hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(known)}"
            raise InputError(f"{name or 'the model'} has no key {key!r}; {hint}")
    return table


def built(model: Callable[..., Model], table: Any, name: str = "") -> Model:
    """model(**table), with an error that names any key that is unknown or missing."""
    parameters = inspect.signature(model).parameters
    require_keys(table, parameters, name)
    needed = (key for key, each in parameters.items() if each.default is each.empty)
    if missing := [key for key in needed if key not in table]:
        raise InputError(f"{name or 'the model'} needs {' and '.join(missing)}")
    return model(**table)
