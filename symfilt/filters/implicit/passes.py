"""The forward pass, over stretches of time that share one stage."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from symfilt.filters.implicit import loops
from symfilt.filters.implicit.stages import Stage, stage_of
from symfilt.filters.implicit.system import Belief, System
from symfilt.numerics.validation import Array

# An entry is undetermined if a free direction of unit length moves it by more than this.
_MOVED = 1e-9

_WIDEST_SPREAD = 1e10


@dataclass(frozen=True, eq=False)
class Stretch:
    """The forward pass from time `start`. Each array has one entry a step; vectors are columns."""

    stage: Stage
    start: int
    e: Array
    Sigma: Array
    y: Array
    b: Array
    x: Array
    P: Array

    def part(self, start: int, stop: int) -> "Stretch":
        steps = slice(max(start - self.start, 0), stop - self.start)
        arrays = (self.e, self.Sigma, self.y, self.b, self.x, self.P)
        return Stretch(self.stage, max(start, self.start), *(array[steps] for array in arrays))


@dataclass(frozen=True, eq=False)
class Path:
    """Estimates over time. Where `free` is true they hold one of many equally good values."""

    mean: Array
    cov: Array
    free: NDArray[np.bool_]

    @classmethod
    def blank(cls, count: int, n: int) -> "Path":
        return cls(np.empty((count, n)), np.empty((count, n, n)), np.zeros((count, n), np.bool_))

    @classmethod
    def joined(cls, paths: Sequence["Path"]) -> "Path":
        parts = zip(*((path.mean, path.cov, path.free) for path in paths), strict=True)
        return cls(*map(np.concatenate, parts))

    def part(self, times: slice, entries: slice = slice(None)) -> "Path":
        """A copy, so that a small part does not keep the whole alive."""
        arrays = (self.mean[times, entries], self.cov[times, entries, entries])
        return Path(arrays[0].copy(), arrays[1].copy(), self.free[times, entries].copy())

    def moments(self, units: Array) -> tuple[Array, Array]:
        """In the caller's units. An undetermined entry has mean NaN and infinite variance."""
        mean = self.mean * units
        cov = (self.cov + self.cov.transpose(0, 2, 1)) * (np.outer(units, units) / 2)
        if not (np.isfinite(mean).all() and np.isfinite(cov).all()):
            raise ValueError("an estimate is not finite")
        times, entries = np.nonzero(self.free)
        mean[times, entries] = cov[times, entries, :] = cov[times, :, entries] = np.nan
        cov[times, entries, entries] = np.inf
        return mean, cov


def forward(
    system: System,
    belief: Belief,
    y: Array,
    b: Array,
    *,
    gains: tuple[Array, Array] | None = None,
) -> tuple[list[Stretch], Belief]:
    """Filter the rows of y. With `gains` (L, K), every ordinary step uses them."""
    present = ~np.isnan(y)
    changes = np.flatnonzero((present[1:] != present[:-1]).any(axis=1)) + 1
    offsets = np.ascontiguousarray(b)[:, :, None]
    stretches: list[Stretch] = []
    largest = 0.0
    for start, end in pairwise([0, *changes.tolist(), len(y)]):
        while start < end:
            stage = stage_of(system, belief.rows, present[start].tobytes())
            stop = end if stage.next_rows is belief.rows else start + 1
            data = (belief.e, belief.Sigma, stage.measured(y[start:stop]), offsets[start:stop])
            if gains is not None and belief.rows is system.rows and stage.present.all():
                found = loops.fixed_gain(*gains, stage.F, stage.Q, stage.R, *data)
            else:
                found = loops.forward(stage.E, stage.F, stage.H, stage.Q, stage.R, *data)
            es, Sigmas, xs, Ps, e, Sigma = found
            largest = max(largest, Sigmas.max())
            stretches.append(Stretch(stage, start, es, Sigmas, data[2], data[3], xs, Ps))
            belief, start = Belief(stage.next_rows, e, Sigma), stop
    _warn_of_spread(largest, system.R.diagonal()[: len(system.R) - system.algebraic].min())
    return stretches, belief


def _warn_of_spread(largest: float, least: float) -> None:
    """The rounding errors of the largest variance reach the least."""
    if largest > _WIDEST_SPREAD * least:
        warnings.warn(
            "the estimates may have fewer than four correct digits, since the variances differ too "
            "widely. Make P0 smaller, or split the data at a long gap; if E is invertible, "
            "StateSpace has a square-root method",
            RuntimeWarning,
            stacklevel=2,
        )


def filtered(stretches: Sequence[Stretch], n: int) -> Path:
    """x[k] given the data up to time k."""
    path = Path.blank(sum(len(stretch.x) for stretch in stretches), n)
    start = 0
    for stretch in stretches:
        times = slice(start, start := start + len(stretch.x))
        path.mean[times], path.cov[times] = stretch.x[:, :n, 0], stretch.P[:, :n, :n]
        path.free[times] = moved(stretch.stage.free[:n])
    return path


def moved(directions: Array) -> NDArray[np.bool_]:
    """Which entries the columns move."""
    return np.asarray((np.abs(directions) > _MOVED).any(axis=1))
