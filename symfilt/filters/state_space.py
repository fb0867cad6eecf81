"""The linear Gaussian model whose matrices do not change with time."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from symfilt.filters.kalman.passes import (
    Method,
    Problem,
    Run,
    Task,
    estimate,
    require_finite,
)
from symfilt.filters.kalman.shared import ImpossibleDataError, Record, System
from symfilt.filters.kalman.stationary import stationary_covariance
from symfilt.filters.kalman.steady import recurrence
from symfilt.filters.model import Model, Online
from symfilt.filters.results import Estimate, Estimates, Simulation
from symfilt.numerics import validation
from symfilt.numerics.factors import is_definite, root
from symfilt.numerics.validation import Array


@dataclass(frozen=True, eq=False, init=False)
class StateSpace(Model):
    """x[k+1] = F x[k] + Bu u[k] + G w[k] and y[k] = H x[k] + Du u[k] + v[k].

    The noises w and v and the state x[0] are Gaussian and independent, and the noises are white.
    Any of the covariances may be singular.

    Args:
        F: n x n
        H: m x n
        Q: the covariance of w; n x n, or q x q if G is given
        R: the covariance of v; m x m
        G: n x q; by default I
        x0: the mean of x[0] before y[0]; by default 0
        P0: its covariance; by default the stationary one, for which F must be stable
        Bu: n x p, for known inputs
        Du: m x p
    """

    F: Array
    H: Array
    Q: Array
    R: Array
    G: Array
    x0: Array
    P0: Array
    Bu: Array | None
    Du: Array | None
    _problem: Problem = field(init=False, repr=False)

    def __init__(
        self,
        *,
        F: ArrayLike,
        H: ArrayLike,
        Q: ArrayLike,
        R: ArrayLike,
        G: ArrayLike | None = None,
        x0: ArrayLike | None = None,
        P0: ArrayLike | None = None,
        Bu: ArrayLike | None = None,
        Du: ArrayLike | None = None,
    ) -> None:
        F = validation.square("F", F)
        n = len(F)
        H = validation.matrix("H", H, None, n, "F")
        R = validation.covariance("R", R, len(H), "H")
        if G is None:
            G, Q = np.eye(n), validation.covariance("Q", Q, n, "F")
            noise = Q.copy()
        else:
            G = validation.matrix("G", G, n, None, "F")
            Q = validation.covariance("Q", Q, G.shape[1], "G")
            spread = G @ root(Q)
            noise = spread @ spread.T
        x0 = np.zeros(n) if x0 is None else validation.vector("x0", x0, n, "F")
        if P0 is None:
            start = stationary_covariance(F, noise)
        else:
            start = validation.covariance("P0", P0, n, "F")
        inputs = validation.input_matrices(Bu, Du, n, len(H))
        # Numba would compile the loops again for the read-only arrays that the model shows.
        system = System(F.copy(), H.copy(), noise, R.copy())
        problem = Problem(system, G, Q, *inputs, x0[:, None], start, P0 is None, is_definite(R))
        validation.freeze(self, F=F, H=H, Q=Q, R=R, G=G, x0=x0, P0=start, _problem=problem)
        validation.freeze(self, **validation.shown_inputs(*inputs))

    def filter(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        steady: bool = True,
    ) -> Estimates:
        """The mean and covariance of each x[k] given y[0], ..., y[k].

        Args:
            y: T x m, with NaN for a missing value
            u: T x p, if the model has known inputs
            method: "kalman", "square-root", "chandrasekhar", or "auto" for a fast one that is
                accurate on these data
            steady: whether to hold the gain fixed once it has settled
        """
        return self._estimate(y, u, "filter", method, steady)

    def smooth(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        steady: bool = True,
    ) -> Estimates:
        """The mean and covariance of each x[k] given all of y. The arguments are `filter`'s."""
        return self._estimate(y, u, "smooth", method, steady)

    def loglik(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        steady: bool = True,
    ) -> float:
        """The log-density of the entries of y that are present, or -inf if they are impossible.

        An entry that those before it fix exactly adds nothing. The arguments are `filter`'s.
        """
        try:
            loglik = self._estimate(y, u, "loglik", method, steady).loglik
        except ImpossibleDataError:
            return -np.inf
        assert loglik is not None
        return loglik

    def simulate(
        self, T: int, *, seed: int | np.random.Generator | None = None, u: ArrayLike | None = None
    ) -> Simulation:
        """Draw states and measurements for T times."""
        problem, T = self._problem, validation.count("T", T)
        u, random = validation.input_series(u, T, problem.Bu.shape[1]), validation.generator(seed)

        def draw(count: int, covariance: Array) -> Array:
            factor = root(covariance)
            return random.standard_normal((count, factor.shape[1])) @ factor.T

        with np.errstate(all="ignore"):
            first = problem.x0 + draw(1, self.P0).T
            drives = u[:-1] @ problem.Bu.T + draw(T - 1, self.Q) @ self.G.T
            x = recurrence(problem.system.F, first, drives)
            y = x @ self.H.T + u @ problem.Du.T + draw(T, self.R)
        require_finite(x, y)
        return Simulation(x, y)

    def online(self) -> "OnlineFilter":
        """A square-root filter for live data, which has seen nothing yet."""
        return OnlineFilter(self._problem)

    def _estimate(
        self, y: ArrayLike, u: ArrayLike | None, task: Task, method: Method, steady: bool
    ) -> Estimates:
        y = validation.series("y", y, len(self.H), "H")
        u = validation.input_series(u, len(y), self._problem.Bu.shape[1])
        return estimate(self._problem, y, u, task, method, steady)


class OnlineFilter(Online):
    """A row that is refused leaves the filter as it was."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._run = problem, Run(problem.system, problem.square_root(steady=False))

    @property
    def loglik(self) -> float:
        """Of the rows so far."""
        return self._run.loglik

    def step(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimate:
        m, n = self._problem.system.H.shape
        y = validation.sample("y", y, m, "H")
        u = validation.input_sample(u, self._problem.Bu.shape[1])
        record = Record.of(m, n, 1)
        self._run.take(self._problem.data(y[None], u[None]), record)
        require_finite(record.x, record.P)
        return Estimate(record.x[0, :, 0], record.P[0])
