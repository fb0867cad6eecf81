"""The helpers that emitted Numba code calls. This file is the source of them, and is not emitted.

The modules beside it import them, and `symfilt emit` gives a module a copy of those that it needs.
The back end reads this file as text, so emitting needs no Numba.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

_Matrix = NDArray[np.float64]
_Work = tuple[_Matrix, ...]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _compiled(
    *, allocates: bool = False, inline: bool = False, helper: bool = False
) -> Callable[[_Function], _Function]:
    """Without Numba's runtime a function cannot allocate, and counts no references.

    A helper is for compiled code only, since an entry for Python takes longer to compile than it.
    """

    def decorate(function: _Function) -> _Function:
        options: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}}
        options |= {"_nrt": allocates, "forceinline": inline}
        options |= {"no_cpython_wrapper": helper, "no_cfunc_wrapper": True}
        try:
            # The cache needs a module that can be imported again, and a folder to write to.
            cache = not helper and function.__module__ in sys.modules
            return cast(_Function, numba.njit(cache=cache, **options)(function))
        except RuntimeError:
            return cast(_Function, numba.njit(**options)(function))

    return decorate


def _asks_for_small_code(marker: _Function) -> _Function:
    def mark(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.function.attributes.add("optsize")
        return context.get_dummy_value()

    extending: Any = numba.extending
    extending.type_callable(marker)(lambda context: lambda: numba.types.none)
    extending.lower_builtin(marker)(mark)
    return marker


@_asks_for_small_code
def _keep_small() -> None:
    """The caller's loops are neither unrolled nor vectorised.

    That halves the time to compile them and speeds up short ones. It slows a large factorisation.
    """


@_compiled(helper=True, inline=True)
def _fill(out: _Matrix, diagonal: float) -> None:
    _keep_small()
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = diagonal if i == j else 0.0


@_compiled(helper=True, inline=True)
def _scale(out: _Matrix, a: float, A: _Matrix) -> None:
    _keep_small()
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = a * A[i, j]


@_compiled(helper=True, inline=True)
def _combine(out: _Matrix, a: float, A: _Matrix, b: float, B: _Matrix) -> None:
    _keep_small()
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = a * A[i, j] + b * B[i, j]


@_compiled(helper=True)
def _place(out: _Matrix, row: int, col: int, A: _Matrix) -> None:
    _keep_small()
    for i in range(A.shape[0]):
        for j in range(A.shape[1]):
            out[row + i, col + j] = A[i, j]


@_compiled(helper=True, allocates=True)
def _blas(out: _Matrix, A: _Matrix, B: _Matrix) -> None:
    _keep_small()
    if B.shape[1] == 1:
        np.dot(A, B.reshape(B.size), out.reshape(out.size))
    else:
        np.dot(A, B, out)


@_compiled(helper=True)
def _multiply(out: _Matrix, base: _Matrix | None, sign: float, A: _Matrix, B: _Matrix) -> None:
    """out = base + sign*A*B."""
    _keep_small()
    rows, inner, cols = A.shape[0], A.shape[1], B.shape[1]
    if rows * inner * cols > 150:
        _blas(out, A, B)
        if base is not None:
            _combine(out, sign, out, 1.0, base)
        elif sign != 1.0:
            _scale(out, sign, out)
        return
    for i in range(rows):
        for j in range(cols):
            total = 0.0
            for k in range(inner):
                total += A[i, k] * B[k, j]
            out[i, j] = sign * total if base is None else base[i, j] + sign * total


@_compiled(helper=True, inline=True)
def _apply(out: _Matrix, base: _Matrix | None, sign: float, A: _Matrix, x: _Matrix) -> None:
    """out = base + sign*A*x, for one column x."""
    _keep_small()
    rows, inner = A.shape
    if rows * inner > 100:
        _multiply(out, base, sign, A, x)
        return
    for i in range(rows):
        total = 0.0 if base is None else base[i, 0]
        for k in range(inner):
            total += sign * A[i, k] * x[k, 0]
        out[i, 0] = total


@_compiled(helper=True)
def _substitute(T: _Matrix, X: _Matrix, is_lower: bool, has_unit_diagonal: bool) -> None:
    """Replace X by inv(T)*X, reading one triangle of T."""
    size, cols = X.shape
    for step in range(size):
        i = step if is_lower else size - 1 - step
        first = 0 if is_lower else i + 1
        row, known, pivot = X[i], X[first : first + step], 1.0 if has_unit_diagonal else T[i, i]
        if cols < 8:
            for j in range(cols):
                total = row[j]
                for k in range(step):
                    total -= T[i, first + k] * known[k, j]
                row[j] = total / pivot
            continue
        for k in range(step):
            weight = T[i, first + k]
            for j in range(cols):
                row[j] -= weight * known[k, j]
        for j in range(cols):
            row[j] /= pivot


@_compiled(helper=True)
def _factorise_cholesky(U: _Matrix) -> bool:
    """Replace the upper triangle by the factor of U'*U. False if it is not positive definite."""
    size = len(U)
    for i in range(size):
        row = U[i, i:]
        for k in range(i):
            above = U[k, i:]
            weight = above[0]
            for j in range(size - i):
                row[j] -= weight * above[j]
        if not 0.0 < row[0] < np.inf:
            return False
        pivot = np.sqrt(row[0])
        for j in range(size - i):
            row[j] /= pivot
    return True


@_compiled(helper=True)
def _solve_cholesky(U: _Matrix, X: _Matrix) -> None:
    _substitute(U.T, X, True, False)
    _substitute(U, X, False, False)


@_compiled(helper=True, inline=True)
def _swap_rows(X: _Matrix, i: int, k: int) -> None:
    for j in range(X.shape[1]):
        X[i, j], X[k, j] = X[k, j], X[i, j]


@_compiled(helper=True)
def _factorise_lu(A: _Matrix, pivots: _Matrix) -> bool:
    """Replace A by its factors, with partial pivoting. False if it is singular or not finite."""
    size = len(A)
    for k in range(size):
        best = k
        for i in range(k + 1, size):
            if abs(A[i, k]) > abs(A[best, k]):
                best = i
        pivots[k, 0] = best
        _swap_rows(A, k, best)
        if not 0.0 < abs(A[k, k]) < np.inf:
            return False
        above = A[k, k + 1 :]
        for i in range(k + 1, size):
            A[i, k] /= A[k, k]
            weight, row = A[i, k], A[i, k + 1 :]
            for j in range(len(row)):
                row[j] -= weight * above[j]
    return True


@_compiled(helper=True)
def _solve_lu(A: _Matrix, pivots: _Matrix, X: _Matrix) -> None:
    for k in range(len(A)):
        _swap_rows(X, k, int(pivots[k, 0]))
    _substitute(A, X, True, True)
    _substitute(A, X, False, False)


@_compiled(helper=True)
def _solve_lu_transposed(A: _Matrix, pivots: _Matrix, X: _Matrix) -> None:
    _substitute(A.T, X, True, False)
    _substitute(A.T, X, False, True)
    for k in range(len(A) - 1, -1, -1):
        _swap_rows(X, k, int(pivots[k, 0]))


@_compiled(helper=True)
def _trace(A: _Matrix) -> float:
    _keep_small()
    total = 0.0
    for i in range(len(A)):
        total += A[i, i]
    return total


@_compiled(helper=True, allocates=True)
def _det(A: _Matrix) -> float:
    return float(np.linalg.det(A))


@_compiled(helper=True, allocates=True)
def _rank(A: _Matrix) -> float:
    return float(np.linalg.matrix_rank(A))


@_compiled(helper=True, allocates=True)
def _pinv(out: _Matrix, A: _Matrix) -> None:
    _scale(out, 1.0, np.asarray(np.linalg.pinv(A, max(A.shape) * 2.0**-52), np.float64))


@_compiled(helper=True, allocates=True)
def _power(out: _Matrix, A: _Matrix, exponent: float) -> None:
    _scale(out, 1.0, np.linalg.matrix_power(A, int(exponent)))
