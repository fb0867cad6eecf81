"""The matrices of a periodic model, checked and stacked by season."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError, ShapeError
from symfilt.filters.kalman.shared import Data
from symfilt.numerics import validation
from symfilt.numerics.factors import is_definite
from symfilt.numerics.validation import Array


@dataclass(frozen=True, eq=False)
class Seasons:
    """Each array has one matrix a season. A model without known inputs has p = 0."""

    F: Array
    G: Array
    H: Array
    Q: Array
    R: Array
    Bu: Array
    Du: Array
    level: Array
    """S x m, a constant part of y."""

    @property
    def period(self) -> int:
        return len(self.F)

    @property
    def n(self) -> int:
        return int(self.H.shape[2])

    @property
    def m(self) -> int:
        return int(self.H.shape[1])

    @property
    def p(self) -> int:
        return int(self.Bu.shape[2])

    @cached_property
    def is_companion(self) -> bool:
        """Whether each F is a first column beside the ones that shift the state up."""
        return self.n > 1 and bool((self.F[:, :, 1:] == np.eye(self.n, self.n - 1)).all())

    @cached_property
    def columns(self) -> Array:
        """The first column of each F if they are companion matrices, and otherwise nothing."""
        return np.array(self.F[: self.period * self.is_companion, :, :1])

    @cached_property
    def noise(self) -> Array:
        """The covariances of G w."""
        noise = self.G @ self.Q @ self.G.transpose(0, 2, 1)
        return np.ascontiguousarray(noise + noise.transpose(0, 2, 1)) / 2

    @cached_property
    def is_noisy(self) -> bool:
        """Whether every R is definite."""
        return all(map(is_definite, self.R))

    def applied(self, matrices: Array, rows: Array) -> Array:
        """Each row times its season's matrix. Here and below, row 0 is of the first season."""
        products = np.empty((len(rows), matrices.shape[1]))
        for s, matrix in enumerate(matrices[: len(rows)]):
            products[s :: self.period] = rows[s :: self.period] @ matrix.T
        return products

    def known_part(self, u: Array) -> Array:
        """What the level and the known inputs add to y."""
        levels = np.tile(self.level, (len(u) // self.period + 1, 1))[: len(u)]
        return levels + self.applied(self.Du, u) if self.p else levels

    def data(self, y: Array, u: Array) -> Data:
        pushed = self.applied(self.Bu, u) if self.p else np.zeros((1, self.n))
        return Data(np.ascontiguousarray(y - self.known_part(u))[:, :, None], pushed[:, :, None])


def checked(
    F: ArrayLike,
    G: ArrayLike | None,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    Bu: ArrayLike | None,
    Du: ArrayLike | None,
) -> Seasons:
    S = len(_entries("F", F))

    def stacked(name: str, value: ArrayLike, check: Callable[[str, ArrayLike], Array]) -> Array:
        entries = _entries(name, value)
        if len(entries) != S:
            raise ShapeError(
                f"{name} must have one matrix a season, so {S} to fit F, but has {len(entries)}"
            )
        matrices = [check(f"{name}[{s}]", entry) for s, entry in enumerate(entries)]
        for s, matrix in enumerate(matrices):
            if matrix.shape != matrices[0].shape:
                raise ShapeError(
                    f"{name}[{s}] must have shape {matrices[0].shape} to fit {name}[0], "
                    f"but has shape {matrix.shape}"
                )
        return np.array(matrices)

    def matrices(
        name: str, value: ArrayLike, rows: int | None, cols: int | None, fits: str
    ) -> Array:
        return stacked(name, value, lambda at, one: validation.matrix(at, one, rows, cols, fits))

    def covariances(name: str, value: ArrayLike, size: int, fits: str) -> Array:
        return stacked(name, value, lambda at, one: validation.covariance(at, one, size, fits))

    F = stacked("F", F, validation.square)
    n = F.shape[1]
    H = matrices("H", H, None, n, "F")
    m = H.shape[1]
    noise_fits = "F" if G is None else "G"
    G = np.tile(np.eye(n), (S, 1, 1)) if G is None else matrices("G", G, n, None, "F")
    Q, R = covariances("Q", Q, G.shape[2], noise_fits), covariances("R", R, m, "H")
    Bu = None if Bu is None else matrices("Bu", Bu, n, None, "F")
    p = None if Bu is None else Bu.shape[2]
    fits = "H" if p is None else "H and Bu"
    Du = np.zeros((S, m, p or 0)) if Du is None else matrices("Du", Du, m, p, fits)
    Bu = np.zeros((S, n, Du.shape[2])) if Bu is None else Bu
    return Seasons(F, G, H, Q, R, Bu, Du, np.zeros((S, m)))


def _entries(name: str, value: Any) -> list[ArrayLike]:
    needed = f"{name} must be a sequence with one matrix for each season"
    # A DataFrame would yield the names of its columns.
    entries = np.asanyarray(value) if hasattr(value, "__array__") else value
    if not isinstance(entries, list | tuple) and np.ndim(entries) == 0:
        raise InputError(f"{needed}, but is a single {type(value).__name__}")
    if not (found := list(entries)):
        raise ShapeError(f"{needed}, but is empty")
    return found
