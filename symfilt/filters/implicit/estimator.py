"""The estimators of a balanced system, for data in the caller's units."""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import block_diag

from symfilt.errors import InputError
from symfilt.filters.implicit import loops, passes, smoothing
from symfilt.filters.implicit.passes import Path, Stretch
from symfilt.filters.implicit.subspaces import kernel
from symfilt.filters.implicit.system import Belief, System, Units
from symfilt.filters.model import Online
from symfilt.filters.results import Estimate, Estimates, EstimationError
from symfilt.generated.wang_bernhard_1989 import descriptor_split_rows
from symfilt.numerics import validation
from symfilt.numerics.validation import Array


@contextmanager
def breakdown_reported() -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except ValueError as error:
        raise EstimationError(
            f"the recursion broke down ({error}): the variances may have overflowed, or may differ "
            "by more than floating point can hold"
        ) from error


@dataclass(frozen=True, eq=False)
class AlgebraicRows:
    """N spans the kernel of E'. Clear takes the noise of those rows from the others, leaving Q."""

    N: Array
    Clear: Array
    Q: Array


@dataclass(frozen=True, eq=False)
class Estimator:
    """`Bu` and `Du` are in the caller's units. `fits` names what fixes the width of y."""

    system: System
    units: Units
    start: Belief
    Bu: Array
    Du: Array
    fits: str
    algebraic: AlgebraicRows | None = None

    def with_algebraic_rows(self) -> "Estimator":
        """The same model, with the algebraic rows of equation k read as part of y[k]."""
        system, N = self.system, kernel(self.system.E.T)
        if N.size == 0:
            return self
        Clear, F, Q_cleared, Q, H, R = descriptor_split_rows(system.F, system.Q, N)
        H, R = np.vstack([system.H, H]), block_diag(system.R, R)
        system = System(system.E, F, H, Q, R, N.shape[1])
        return replace(self, system=system, algebraic=AlgebraicRows(N, Clear, Q_cleared))

    def checked(self, y: ArrayLike, u: ArrayLike | None) -> tuple[Array, Array]:
        y = validation.series("y", y, len(self.Du), self.fits)
        return y, validation.input_series(u, len(y), self.Du.shape[1])

    def balanced(self, y: Array, u: Array) -> tuple[Array, Array]:
        """The measurements of the balanced system, and its known terms."""
        y = (y - u @ self.Du.T) / self.units.measurements
        b = u @ self.Bu.T / self.units.equations
        if self.algebraic is None:
            return y, b
        return np.hstack([y, b @ self.algebraic.N]), b @ self.algebraic.Clear.T

    def estimates(self, path: Path, method: str) -> Estimates:
        return Estimates(*path.moments(self.units.states), method)

    @breakdown_reported()
    def filter(self, y: Array, u: Array, gains: tuple[Array, Array] | None = None) -> Estimates:
        stretches, _ = passes.forward(self.system, self.start, *self.balanced(y, u), gains=gains)
        path = passes.filtered(stretches, len(self.units.states))
        return self.estimates(path, "recursive" if gains is None else "asymptotic")

    @breakdown_reported()
    def predict(self, y: Array, u: Array) -> Estimates:
        y, b = self.balanced(y, u)
        stretches, _ = passes.forward(self.system, self.start, y, b)
        path = passes.filtered(stretches, len(self.units.states))
        Q = self.system.Q if self.algebraic is None else self.algebraic.Q
        e, Sigma = loops.predict(self.system.F, Q, path.mean[:, :, None], path.cov, b[:, :, None])
        free = [passes.moved(stretch.stage.next_rows.free) for stretch in stretches]
        lengths = [len(stretch.x) for stretch in stretches]
        path = Path(e[:, :, 0], Sigma, np.repeat(free, lengths, axis=0))
        return Estimates(*path.moments(self.units.equations), "recursive")

    @breakdown_reported()
    def smooth(self, y: Array, u: Array, lag: int | None) -> Estimates:
        lag = None if lag is None else validation.count("lag", lag, 0)
        stretches, _ = passes.forward(self.system, self.start, *self.balanced(y, u))
        n = len(self.units.states)
        if lag is None:
            return self.estimates(smoothing.smoothed(stretches, n), "recursive")
        return self.estimates(smoothing.lagged(stretches, n, lag), "fixed-lag")

    @breakdown_reported()
    def smooth_point(self, y: Array, u: Array, time: int) -> Estimates:
        if validation.count("time", time, 0) >= len(y):
            raise InputError(f"time must be below {len(y)}, the number of rows of y, but is {time}")
        y, b = self.balanced(y, u)
        return self.estimates(
            smoothing.at_point(self.system, self.start, y, b, time), "fixed-point"
        )


class OnlineWindow(Online):
    """A filter for live data that also keeps its last `lag` + 1 steps, to smooth them."""

    def __init__(self, estimator: Estimator, lag: int) -> None:
        self._estimator, self._belief = estimator, estimator.start
        self._steps: deque[Stretch] = deque(maxlen=validation.count("lag", lag, 0) + 1)

    @breakdown_reported()
    def step(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimate:
        """Take the next row of y and of u, and return that row of what `filter` would."""
        estimator = self._estimator
        y = validation.sample("y", y, len(estimator.Du), estimator.fits)
        u = validation.input_sample(u, estimator.Du.shape[1])
        data = estimator.balanced(y[None], u[None])
        steps, belief = passes.forward(estimator.system, self._belief, *data)
        states = estimator.units.states
        mean, cov = passes.filtered(steps, len(states)).moments(states)
        self._belief = belief
        self._steps.extend(steps)
        return Estimate(mean[0], cov[0])

    @breakdown_reported()
    def window(self) -> Estimates:
        """The last `lag` + 1 states, oldest first, from all the data so far."""
        if not self._steps:
            raise InputError("the window is empty: it needs at least one step")
        path = smoothing.smoothed(list(self._steps), len(self._estimator.units.states))
        return self._estimator.estimates(path, "fixed-lag")
