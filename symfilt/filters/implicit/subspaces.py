"""Rank decisions on balanced matrices, whose entries are of order 1 unless they are negligible."""

import numpy as np

from symfilt.numerics.validation import Array

# Absolute, because a product that should vanish has nothing but rounding errors to compare with.
NEGLIGIBLE = 1e-11


def split(matrix: Array) -> tuple[Array, Array, Array]:
    """The full singular value decomposition U, s, V, with the negligible values left out of s."""
    left, values, right = np.linalg.svd(matrix)
    return left, values[values > NEGLIGIBLE * values.max(initial=1.0)], right.T


def rank(matrix: Array) -> int:
    return len(split(matrix)[1])


def image(matrix: Array) -> Array:
    """An orthonormal basis of the range."""
    left, values, _ = split(matrix)
    return left[:, : len(values)]


def kernel(matrix: Array) -> Array:
    """An orthonormal basis of the null space."""
    _, values, right = split(matrix)
    return right[:, len(values) :]


def pseudo_inverse(matrix: Array) -> Array:
    left, values, right = split(matrix)
    return (right[:, : len(values)] / values) @ left[:, : len(values)].T


def hidden_modes(F: Array, unseen: Array) -> Array:
    """The sizes of the eigenvalues of F on its largest invariant subspace within `unseen`."""
    while unseen.size:
        moved = F @ unseen
        staying = kernel(moved - unseen @ (unseen.T @ moved))
        if staying.shape[1] == unseen.shape[1]:
            break
        unseen = unseen @ staying
    sizes: Array = np.abs(np.linalg.eigvals(unseen.T @ F @ unseen))
    return sizes


def same_span(first: Array, second: Array) -> bool:
    """Whether two orthonormal bases span one subspace, to within rounding."""
    if first.shape != second.shape:
        return False
    return bool(np.abs(second - first @ (first.T @ second)).max(initial=0.0) < 1e-14)


def semidefinite(covariance: Array) -> Array:
    """Without the negative eigenvalues that rounding leaves in a computed covariance."""
    values, vectors = np.linalg.eigh(covariance)
    factor = vectors * np.sqrt(np.maximum(values, 0.0))
    product: Array = factor @ factor.T
    return product


def spectral_root(covariance: Array) -> Array:
    """A square factor V with V V' = covariance, whose rank does not depend on the units."""
    deviations = np.sqrt(np.maximum(np.diag(covariance), 0.0))
    scale = np.where(deviations > 0, deviations, 1.0)
    values, vectors = np.linalg.eigh(covariance / np.outer(scale, scale))
    kept = np.where(values > 1e-14 * len(values), values, 0.0)
    factor: Array = deviations[:, None] * vectors * np.sqrt(kept)
    return factor
