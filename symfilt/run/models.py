"""Estimators from model files."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from symfilt.errors import InputError
from symfilt.filters import Descriptor, Periodic, Reconciliation, StateSpace
from symfilt.io.grids import quoted
from symfilt.io.model_files import built, read_model_file, require_keys, within
from symfilt.io.numerals import MARKS, is_numeral
from symfilt.io.tables import Source, read_matrix
from symfilt.numerics.switch import without_compiling

Estimator = StateSpace | Descriptor | Periodic | Reconciliation

# A name in the header, or a number that counts from 1.
Reference = str | int

KINDS: dict[str, Callable[..., Estimator]] = {
    "state-space": StateSpace,
    "descriptor": Descriptor,
    "periodic": Periodic,
    "reconciliation": Reconciliation,
}

MAX_SIDE = 2000
MAX_ENTRIES = 25_000_000


@dataclass(frozen=True)
class Selection:
    """The columns to read. Without `columns` they are the `count` that have no other use."""

    count: int
    columns: tuple[Reference, ...] = ()
    inputs: tuple[Reference, ...] = ()
    time: Reference | None = None


@dataclass(frozen=True)
class ModelFile:
    kind: str
    model: Estimator
    selection: Selection
    states: tuple[str, ...]
    files: tuple[Path, ...]
    """Itself, and those that its matrices came from."""


@dataclass
class _Matrices:
    """Reads the files that a model file names, and keeps count."""

    folder: Path
    notes: list[str]
    files: list[Path] = field(default_factory=list)
    entries: int = 0

    def resolved(self, key: str, value: Any, is_seasonal: bool) -> Any:
        if is_seasonal and isinstance(value, list):
            return [self.resolved(f"{key}[{s}]", each, False) for s, each in enumerate(value)]
        if isinstance(value, str | dict):
            source = self._source(key, value)
            self.files.append(source.file)
            try:
                array = read_matrix(source, key, self.notes)
            except InputError as error:
                raise InputError(f"{key}: {error}") from error
        else:
            array = _inline(key, value)
        self.entries += array.size
        if max(array.shape[is_seasonal:], default=0) > MAX_SIDE or self.entries > MAX_ENTRIES:
            raise InputError(
                f"{key} has shape {array.shape}, but the limits are {MAX_SIDE:,} rows or columns, "
                f"and {MAX_ENTRIES:,} entries in a model"
            )
        return array if array.ndim else array.item()

    def _source(self, key: str, value: str | dict[str, Any]) -> Source:
        if isinstance(value, str) and (is_numeral(value, ".") or value.startswith("[")):
            raise InputError(f"{key} is in quotes, which make it a file's name; leave them out")
        given = {"file": value} if isinstance(value, str) else value
        require_keys(given, ("file", "sheet", "variable", "decimal"), key)
        for name, text in {"file": None, **given}.items():
            if not isinstance(text, str) or not text:
                raise InputError(f"{key}.{name} must be given, as text in quotes")
        if given.get("decimal", "point") not in MARKS:
            raise InputError(f"{key}.decimal must be 'point' or 'comma'")
        path = self.folder / given["file"].replace("\\", "/")
        return Source(path, given.get("sheet"), given.get("variable"), given.get("decimal"))


def _inline(key: str, value: Any) -> np.ndarray[Any, Any]:
    pending = [value]
    while pending:
        if isinstance(entry := pending.pop(), list):
            pending += entry
        elif type(entry) not in (int, float):
            raise InputError(f"{key} must hold numbers, but holds {quoted(entry)}")
    try:
        return np.array(value, dtype=np.float64)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{key} must hold real numbers, in rows of one length") from error


def _references(key: str, value: Any) -> tuple[Reference, ...]:
    references = tuple(value) if isinstance(value, list) else (value,)
    for each in references:
        if not (each.strip() if isinstance(each, str) else type(each) is int and each > 0):
            raise InputError(
                f"{key} takes a column's name, or its number counting from 1, but has {each!r}"
            )
    return references


def _require_count(key: str, found: int, needed: int, what: str) -> None:
    if found != needed:
        raise InputError(
            f"{key} must have one entry for each {what}, so {needed}, but has {found or 'none'}"
        )


def sizes(model: Estimator) -> tuple[int, int, int]:
    """The numbers of states, of measurements and of known inputs."""
    m, n = (model.V if isinstance(model, Reconciliation) else model.H).shape[-2:]
    return n, m, 0 if model.Bu is None else model.Bu.shape[-1]


def _selection(table: dict[str, Any], model: Estimator) -> Selection:
    _, m, p = sizes(model)
    columns, inputs, time = (
        _references(key, table.get(key, [])) for key in ("columns", "inputs", "time")
    )
    if "columns" in table:
        _require_count("columns", len(columns), m, "measurement")
    _require_count("inputs", len(inputs), p, "column of Bu and Du")
    if len(time) > 1:
        raise InputError(f"time must be one column, but has {len(time)}")
    return Selection(m, columns, inputs, time[0] if time else None)


def _states(table: dict[str, Any], model: Estimator, selection: Selection) -> tuple[str, ...]:
    n = sizes(model)[0]
    names = table.get("states", [f"x{i + 1}" for i in range(n)])
    named = [each for each in selection.columns if isinstance(each, str)]
    if "states" not in table and isinstance(model, Reconciliation) and len(named) == n:
        return tuple(named)
    if not isinstance(names, list) or not all(isinstance(x, str) and x.strip() for x in names):
        raise InputError("states must be a list of names in quotes")
    _require_count("states", len(names), n, "state")
    if len({*names, *(f"{name}_std" for name in names)}) < 2 * n:
        raise InputError("states must differ from each other, also with _std added")
    return tuple(names)


def _guessed_name(path: Path, names: Sequence[object]) -> str | None:
    """One that was read in Windows' Western code page, which another may have been taken for."""
    foreign = [name for name in names if isinstance(name, str) and not name.isascii()]
    data = path.read_bytes() if foreign and path.is_file() else b""
    spelt = (name for name in foreign if name.encode("cp1252", "replace") in data)
    return next((name for name in spelt if name.encode() not in data), None)


def load_model(path: Path, notes: list[str]) -> ModelFile:
    kind, table = read_model_file(path, KINDS)
    arguments, matrices = inspect.signature(KINDS[kind]).parameters, _Matrices(path.parent, notes)
    with within(path):
        require_keys(table, [*arguments, "columns", "inputs", "time", "states"])
        values = {
            key: matrices.resolved(key, value, kind == "periodic" and key not in ("x0", "P0"))
            for key, value in table.items()
            if key in arguments
        }
        with without_compiling():
            model = built(KINDS[kind], values)
        selection = _selection(table, model)
        states = _states(table, model, selection)
    if name := _guessed_name(
        path, [*selection.columns, *selection.inputs, selection.time, *states]
    ):
        notes.append(f"{path} is not UTF-8; save it so, if {quoted(name)} is not what it says")
    return ModelFile(kind, model, selection, states, (path, *matrices.files))
