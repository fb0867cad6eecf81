"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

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
            cache = not helper and __name__ in sys.modules
            return cast(_Function, numba.njit(cache=cache, **options)(function))
        except RuntimeError:
            return cast(_Function, numba.njit(**options)(function))

    return decorate


@_compiled(allocates=True)
def kalman_update_work(x: _Matrix, P: _Matrix, y: _Matrix, H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    m = y.shape[0]
    return np.empty((n, m)), np.empty((n, n)), np.empty((m, m)), np.empty((m, m)), np.empty((m, n))


@_compiled()
def kalman_update_into(
    x: _Matrix,
    P: _Matrix,
    y: _Matrix,
    H: _Matrix,
    R: _Matrix,
    x_updated: _Matrix,
    P_updated: _Matrix,
    innovation: _Matrix,
    S: _Matrix,
    K: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of kalman_update, of lemmas/kalman.sf, and return 0. Return 1 if S is not
    positive definite.
    """
    P_Ht, P_symmetric, R_symmetric, S_cholesky, K_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ht, None, 1.0, P_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H, P_Ht)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_part, 1.0, P_Ht.T)
    _solve_cholesky(S_cholesky, K_part)
    _scale(K, 1.0, K_part.T)
    _apply(innovation, y, -1.0, H, x)
    _apply(x_updated, x, 1.0, K, innovation)
    _multiply(P_updated, P_symmetric, -1.0, K, P_Ht.T)
    return 0


@_compiled(allocates=True)
def kalman_update_new(
    x: _Matrix,
    P: _Matrix,
    y: _Matrix,
    H: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    m = y.shape[0]
    x_updated = np.empty((n, 1))
    P_updated = np.empty((n, n))
    innovation = np.empty((m, 1))
    S = np.empty((m, m))
    K = np.empty((n, m))
    work = kalman_update_work(x, P, y, H, R)
    status = kalman_update_into(x, P, y, H, R, x_updated, P_updated, innovation, S, K, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return x_updated, P_updated, innovation, S, K


@_compiled(allocates=True)
def kalman_predict_work(x: _Matrix, P: _Matrix, F: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def kalman_predict_into(
    x: _Matrix,
    P: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_predicted: _Matrix,
    P_predicted: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of kalman_predict, of lemmas/kalman.sf, and return 0."""
    Q_symmetric, P_predicted_part, P_symmetric = work
    _apply(x_predicted, None, 1.0, F, x)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_predicted_part, None, 1.0, F, P_symmetric)
    _multiply(P_predicted, Q_symmetric, 1.0, P_predicted_part, F.T)
    return 0


@_compiled(allocates=True)
def kalman_predict_new(x: _Matrix, P: _Matrix, F: _Matrix, Q: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_predicted = np.empty((n, 1))
    P_predicted = np.empty((n, n))
    work = kalman_predict_work(x, P, F, Q)
    kalman_predict_into(x, P, F, Q, x_predicted, P_predicted, work)
    return x_predicted, P_predicted


@_compiled(allocates=True)
def smoother_step_work(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def smoother_step_into(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of smoother_step, of lemmas/kalman.sf, and return 0. Return 1 if
    P_predicted is not positive definite.
    """
    (
        P_Ft,
        P_symmetric,
        P_predicted,
        Q_symmetric,
        P_predicted_cholesky,
        J_transposed,
        x_predicted,
        x_smoothed_part,
        P_smoothed_part,
        P_smoothed_part_2,
        P_next_symmetric,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ft, None, 1.0, P_symmetric, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_predicted, Q_symmetric, 1.0, F, P_Ft)
    _scale(P_predicted_cholesky, 1.0, P_predicted)
    if not _factorise_cholesky(P_predicted_cholesky):
        return 1
    _scale(J_transposed, 1.0, P_Ft.T)
    _solve_cholesky(P_predicted_cholesky, J_transposed)
    _apply(x_predicted, None, 1.0, F, x)
    _combine(x_smoothed_part, 1.0, x_next, -1.0, x_predicted)
    _apply(x_smoothed, x, 1.0, J_transposed.T, x_smoothed_part)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _combine(P_smoothed_part_2, 1.0, P_next_symmetric, -1.0, P_predicted)
    _multiply(P_smoothed_part, None, 1.0, J_transposed.T, P_smoothed_part_2)
    _multiply(P_smoothed, P_symmetric, 1.0, P_smoothed_part, J_transposed)
    return 0


@_compiled(allocates=True)
def smoother_step_new(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    work = smoother_step_work(x, P, x_next, P_next, F, Q)
    status = smoother_step_into(x, P, x_next, P_next, F, Q, x_smoothed, P_smoothed, work)
    if status == 1:
        raise np.linalg.LinAlgError("P_predicted is not positive definite")
    return x_smoothed, P_smoothed


@_compiled(allocates=True)
def smoother_step_singular_work(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def smoother_step_singular_into(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_smoothed_singular: _Matrix,
    P_smoothed_singular: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of smoother_step_singular, of lemmas/kalman.sf, and return 0."""
    (
        P_Ft,
        P_symmetric,
        P_predicted,
        Q_symmetric,
        J_singular,
        J_singular_part,
        x_predicted,
        x_smoothed_singular_part,
        P_smoothed_singular_part,
        P_smoothed_singular_part_2,
        P_next_symmetric,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ft, None, 1.0, P_symmetric, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_predicted, Q_symmetric, 1.0, F, P_Ft)
    _pinv(J_singular_part, P_predicted)
    _multiply(J_singular, None, 1.0, P_Ft, J_singular_part)
    _apply(x_predicted, None, 1.0, F, x)
    _combine(x_smoothed_singular_part, 1.0, x_next, -1.0, x_predicted)
    _apply(x_smoothed_singular, x, 1.0, J_singular, x_smoothed_singular_part)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _combine(P_smoothed_singular_part_2, 1.0, P_next_symmetric, -1.0, P_predicted)
    _multiply(P_smoothed_singular_part, None, 1.0, J_singular, P_smoothed_singular_part_2)
    _multiply(P_smoothed_singular, P_symmetric, 1.0, P_smoothed_singular_part, J_singular.T)
    return 0


@_compiled(allocates=True)
def smoother_step_singular_new(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_smoothed_singular = np.empty((n, 1))
    P_smoothed_singular = np.empty((n, n))
    work = smoother_step_singular_work(x, P, x_next, P_next, F, Q)
    smoother_step_singular_into(
        x,
        P,
        x_next,
        P_next,
        F,
        Q,
        x_smoothed_singular,
        P_smoothed_singular,
        work,
    )
    return x_smoothed_singular, P_smoothed_singular


@_compiled(helper=True, inline=True)
def _scale(out: _Matrix, a: float, A: _Matrix) -> None:
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = a * A[i, j]


@_compiled(helper=True, inline=True)
def _combine(out: _Matrix, a: float, A: _Matrix, b: float, B: _Matrix) -> None:
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = a * A[i, j] + b * B[i, j]


@_compiled(helper=True, allocates=True)
def _blas(out: _Matrix, A: _Matrix, B: _Matrix) -> None:
    if B.shape[1] == 1:
        np.dot(A, B.reshape(B.size), out.reshape(out.size))
    else:
        np.dot(A, B, out)


@_compiled(helper=True)
def _multiply(out: _Matrix, base: _Matrix | None, sign: float, A: _Matrix, B: _Matrix) -> None:
    """out = base + sign*A*B."""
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


@_compiled(helper=True, allocates=True)
def _pinv(out: _Matrix, A: _Matrix) -> None:
    _scale(out, 1.0, np.asarray(np.linalg.pinv(A, max(A.shape) * 2.0**-52), np.float64))
