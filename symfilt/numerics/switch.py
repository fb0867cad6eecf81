"""Loops that are written once, and run compiled if Numba is installed and on NumPy otherwise.

A loop is written in the part of Python that Numba compiles. By their bare names it may call other
loops, functions imported from `symfilt.generated`, and the two functions that `in_place` makes of
one. Matrices are C-contiguous 2-D `float64` arrays that are not empty, and vectors are columns.
"""

import hashlib
import inspect
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property, update_wrapper
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, TypeVar, cast

import numpy as np

_Function = TypeVar("_Function", bound=Callable[..., Any])

_GENERATED = "symfilt.generated."

_prefers_numpy = ContextVar("prefers_numpy", default=False)


@cache
def _numba() -> Any:
    try:
        numba = import_module("numba")
    except ImportError:
        return None
    return None if numba.config.DISABLE_JIT else numba


def is_compiled() -> bool:
    """Whether loops now run compiled. The variable SYMFILT_NO_NUMBA=1 turns Numba off."""
    setting = os.environ.get("SYMFILT_NO_NUMBA", "")
    is_wanted = setting == "0" if setting else not _prefers_numpy.get()
    return is_wanted and _numba() is not None


@contextmanager
def without_compiling() -> Iterator[None]:
    """For work that is done before Numba would have loaded. SYMFILT_NO_NUMBA=0 overrules it."""
    token = _prefers_numpy.set(True)
    try:
        yield
    finally:
        _prefers_numpy.reset(token)


@cache
def _file_digest(path: str) -> str:
    # Numba caches nothing that has no file.
    return hashlib.sha256(Path(path).read_bytes()).hexdigest() if os.path.isfile(path) else ""


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _copy(function: Any, replaced: dict[str, Any]) -> Any:
    """The same function, reading other values for some of its globals."""
    copy = FunctionType(function.__code__, function.__globals__ | replaced)
    copy.__defaults__ = function.__defaults__
    return copy


@cache
def _nested(compiled: Any) -> Any:
    """For compiled callers only. An entry for Python can take as long to compile as the body."""
    options = compiled.targetoptions | {"no_cpython_wrapper": True}
    return _numba().jit(**options)(compiled.py_func)


class _Step:
    """One of the compiled twins of a generated function, and what stands for it without Numba."""

    def __init__(self, function: Callable[..., Any], twin: str, plain: Callable[..., Any]) -> None:
        self._home = function.__module__.replace(_GENERATED, f"{_GENERATED}compiled.")
        self._name, self._twin, self._plain = function.__name__, twin, plain

    def __call__(self, *arguments: Any) -> Any:
        return (self.compiled if is_compiled() else self._plain)(*arguments)

    @cached_property
    def compiled(self) -> Any:
        return getattr(import_module(self._home), f"{self._name}_{self._twin}")

    @property
    def nested(self) -> Any:
        if self._twin != "new":
            return _nested(self.compiled)
        home, names = import_module(self._home), (f"{self._name}_work", f"{self._name}_into")
        copy = _copy(self.compiled.py_func, {name: _nested(getattr(home, name)) for name in names})
        # Numba optimises all that a function calls once more, so each layer costs as much again.
        return _numba().njit(inline="always")(copy)

    @property
    def digest(self) -> str:
        return _file_digest(inspect.getfile(import_module(self._home)))


def in_place(function: Callable[..., Any]) -> tuple[Callable[..., int], Callable[..., Any]]:
    """A generated function as `step` and `workspace`, for a loop that must not allocate.

    `work = workspace(*inputs)` reads only the shapes. `step(*inputs, *outputs, work)` returns 0, or
    else a factorisation failed and the outputs mean nothing. No output may overlap an input, and a
    scalar output is a 1 x 1 array.
    """
    count = len(inspect.signature(function).parameters)

    def step(*arguments: Any) -> int:
        inputs, outputs = arguments[:count], arguments[count:-1]
        try:
            values, status = function(*inputs), 0
        except ValueError as error:
            # Compiled code passes an overflow on, where NumPy code refuses it.
            if not isinstance(error, np.linalg.LinAlgError) and "shape" in str(error):
                raise
            values, status = np.nan, 1
        for position, output in enumerate(outputs):
            output[...] = values[position] if isinstance(values, tuple) else values
        return status

    return _Step(function, "into", step), _Step(function, "work", lambda *inputs: ())


def keep_small() -> None:
    """Call it first in a loop that has little to gain from unrolling or from vector units.

    The loop then compiles in about half the time, and is faster at small sizes.
    """


class _Loop:
    def __init__(self, function: Any, plain: Any, options: dict[str, Any]) -> None:
        self._function, self._plain, self._options = function, plain or function, options
        # Read now, while the file is still the one that was imported.
        self._source = _file_digest(inspect.getfile(function))
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if is_compiled():
            return self.compiled(*arguments)
        with np.errstate(all="ignore"):
            return self._plain(*arguments)

    @cached_property
    def _globals(self) -> dict[str, Any]:
        """Those that the loop uses, with a twin for each generated function."""
        known = self._function.__globals__
        used = {name: known[name] for name in _names_in(self._function.__code__) if name in known}
        for name, value in used.items():
            if isinstance(value, FunctionType) and value.__module__.startswith(_GENERATED):
                used[name] = _Step(value, "new", value)
        return used

    @cached_property
    def digest(self) -> str:
        """Of all that is compiled in. Numba's cache watches only the file of the loop."""
        parts = [self._source, repr(self._options)]
        for value in self._globals.values():
            if isinstance(value, _Loop | _Step):
                parts.append(value.digest)
            elif isinstance(value, int | float | str | tuple):
                parts.append(repr(value))
        return hashlib.sha256(" ".join(parts).encode()).hexdigest()

    @cached_property
    def compiled(self) -> Any:
        function = self._function
        twins = {
            name: value.nested
            for name, value in self._globals.items()
            if isinstance(value, _Loop | _Step)
        }
        twins["keep_small"] = import_module(f"{_GENERATED}compiled._runtime")._keep_small
        copy = _copy(function, twins)
        copy.__qualname__ = f"{function.__name__}_{self.digest[:12]}"
        try:
            return _numba().njit(cache=True, **self._options)(copy)
        except RuntimeError:  # No folder for the cache can be written to.
            return _numba().njit(**self._options)(copy)

    @property
    def nested(self) -> Any:
        return _nested(self.compiled)


def loop_with(
    *,
    allocates: bool = True,
    inline: bool = False,
    reorders: bool = False,
    plain: Callable[..., Any] | None = None,
) -> Callable[[_Function], _Function]:
    """Like `loop`, with options.

    Args:
        allocates: if False the loop can neither make, return nor slice-assign an array, and then
            spends no time counting references, which at small sizes takes longer than the algebra
        inline: for a short loop that other loops call
        reorders: whether sums may be taken in any order, which lets long ones use vector units
        plain: a NumPy function to run instead without Numba, for one that visits single entries
    """
    options: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
    options |= {"_nrt": allocates, "forceinline": inline, "fastmath": reorders and {"reassoc"}}

    def decorate(function: _Function) -> _Function:
        return cast(_Function, _Loop(function, plain, options))

    return decorate


def loop(function: _Function) -> _Function:
    """Compile a function at its first call, if Numba is there. It takes no keywords."""
    return loop_with()(function)


@loop_with(allocates=False, inline=True, plain=np.copyto)
def assign(out: Any, matrix: Any) -> None:
    """`out[:] = matrix` for 2-D arrays, which compiles and runs much faster than that."""
    keep_small()
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = matrix[i, j]
