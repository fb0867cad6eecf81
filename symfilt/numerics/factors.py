"""Factors of covariances. Ranks are decided on correlations, so that units do not matter."""

import numpy as np
from scipy.linalg import solve_triangular
from scipy.linalg.lapack import dpotrf, dpstrf

from symfilt.numerics.switch import keep_small, loop_with
from symfilt.numerics.validation import EPS, Array


def root(covariance: Array) -> Array:
    """An L with L L' = covariance, which has as many columns as that has rank, perhaps none."""
    n = len(covariance)
    deviations = np.sqrt(np.maximum(covariance.diagonal(), 0.0))
    units = np.where(deviations > 0, deviations, 1.0)
    factor, order, rank, _ = dpstrf(covariance / units / units[:, None], 32 * n * EPS, lower=1)
    L = np.empty((n, rank))
    L[order - 1] = np.tril(factor)[:, :rank]
    L *= deviations[:, None]
    return L


def is_definite(covariance: Array) -> bool:
    factor, failed = dpotrf(covariance)
    # The least eigenvalue of a correlation matrix is at least its determinant over e.
    if not failed and (factor.diagonal() ** 2 / covariance.diagonal()).prod() > 1e-8:
        return True
    return len(root(covariance).T) == len(covariance)


def widened(L: Array, cols: int) -> Array:
    """With columns of zeros added, if it has fewer."""
    wide = np.zeros((len(L), max(cols, L.shape[1])))
    wide[:, : L.shape[1]] = L
    return wide


def _row_norms(out: Array, A: Array) -> None:
    out[:] = np.linalg.norm(A, axis=1)


@loop_with(allocates=False, plain=_row_norms)
def row_norms(out: Array, A: Array) -> None:
    """The standard deviations of a vector with the factor A."""
    keep_small()
    for i in range(len(A)):
        total = 0.0
        for j in range(A.shape[1]):
            total += A[i, j] * A[i, j]
        out[i] = np.sqrt(total)


def _invert_lower(L: Array) -> None:
    L[:] = solve_triangular(L, np.eye(len(L)), lower=True, check_finite=False)


@loop_with(allocates=False, plain=_invert_lower)
def invert_lower(L: Array) -> None:
    """Invert a lower triangular matrix in place."""
    for i in range(len(L)):
        reciprocal = 1.0 / L[i, i]
        for j in range(i):
            total = 0.0
            for k in range(j, i):
                total += L[i, k] * L[k, j]
            L[i, j] = -total * reciprocal
        L[i, i] = reciprocal


def _whiten(W: Array, S: Array, y: Array) -> bool:
    present = ~np.isnan(y[:, 0])
    both = np.outer(present, present)
    factor, failed = dpotrf(np.where(both, S, np.eye(len(S))), lower=1)
    if failed or not np.isfinite(factor).all():
        return False
    _invert_lower(factor)
    W[:] = factor * both
    return True


@loop_with(allocates=False, plain=_whiten)
def whiten(W: Array, S: Array, y: Array) -> bool:
    """Make W lower triangular with W S W' = I, but zero where the column y is NaN.

    False if that part of S is not positive definite.
    """
    m = len(S)
    for i in range(m):
        for j in range(m):
            W[i, j] = 1.0 if i == j else 0.0
            if j > i or np.isnan(y[i, 0]) or np.isnan(y[j, 0]):
                continue
            total = S[i, j]
            for k in range(j):
                total -= W[i, k] * W[j, k]
            if i == j and not 0.0 < total < np.inf:
                return False
            W[i, j] = np.sqrt(total) if i == j else total / W[j, j]
    invert_lower(W)
    for i in range(m):
        if np.isnan(y[i, 0]):
            W[i, i] = 0.0
    return True


def _reflect(A: Array, row: int, col: int) -> None:
    block = A[row:, col:]
    largest = int(np.argmax(np.abs(block[0])))
    block[:, [0, largest]] = block[:, [largest, 0]]
    head = block[0, 0]
    if head != 0.0:
        ratios = block[0] / head
        ratios[0] = length = np.sqrt(ratios @ ratios)
        ratios[0] += 1.0
        block[1:] -= np.outer(block[1:] @ ratios / (length * ratios[0]), ratios)
        block[0] = 0.0
        block[0, 0] = -head * length


@loop_with(allocates=False, reorders=True, plain=_reflect)
def reflect(A: Array, row: int, col: int) -> None:
    """Turn A[row:, col:] from the right so that its first row has only a first entry.

    This is Householder's reflection. Moving the largest entry to the front first keeps small
    columns accurate beside large ones.
    """
    ratios = A[row, col:]
    largest = 0
    for j in range(len(ratios)):
        if abs(ratios[j]) > abs(ratios[largest]):
            largest = j
    for i in range(row, len(A)):
        A[i, col], A[i, col + largest] = A[i, col + largest], A[i, col]
    head = ratios[0]
    if head == 0.0:
        return
    squares = 0.0
    for j in range(len(ratios)):
        ratios[j] /= head
        squares += ratios[j] * ratios[j]
    length = np.sqrt(squares)
    ratios[0] += length
    scale = 1.0 / (length * ratios[0])
    for i in range(row + 1, len(A)):
        other, total = A[i, col:], 0.0
        for j in range(len(ratios)):
            total += other[j] * ratios[j]
        total *= scale
        for j in range(len(ratios)):
            other[j] -= total * ratios[j]
    for j in range(len(ratios)):
        ratios[j] = 0.0
    ratios[0] = -head * length


@loop_with(allocates=False)
def triangularise(A: Array, first: int, count: int) -> None:
    """Turn A[first:] so that its first `count` rows are lower triangular."""
    for i in range(count):
        reflect(A, first + i, i)
