"""The linear Gaussian model whose matrices repeat every S times."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError
from symfilt.filters.kalman.passes import Task, require_finite
from symfilt.filters.kalman.shared import Data, ImpossibleDataError, Record
from symfilt.filters.model import Model, Online
from symfilt.filters.results import Estimate, Estimates, Simulation
from symfilt.filters.seasonal import equations
from symfilt.filters.seasonal.equations import PeriodicRiccatiSolution
from symfilt.filters.seasonal.passes import Likelihood, Method, Pass, Problem, Start
from symfilt.filters.seasonal.seasons import Seasons, checked
from symfilt.filters.seasonal.square_root import PeriodicSquareRoot
from symfilt.filters.seasonal.transitions import trajectory
from symfilt.numerics import validation
from symfilt.numerics.factors import root, widened
from symfilt.numerics.validation import Array
from symfilt.riccati import NoSolutionError


@dataclass(frozen=True, eq=False, init=False)
class Periodic(Model):
    """x[k+1] = F[s] x[k] + Bu[s] u[k] + G[s] w[k] and y[k] = H[s] x[k] + Du[s] u[k] + v[k].

    The season is s = k mod S. The noises w and v and the state x[0] are Gaussian and independent,
    and the noises are white. Any of the covariances may be singular. All arguments but x0 and P0
    are sequences of S matrices.

    Args:
        F: n x n
        H: m x n
        Q: the covariance of w[k]; n x n, or q x q if G is given
        R: the covariance of v[k]; m x m
        G: n x q; by default I
        x0: the mean of x[0] before y[0]; by default 0
        P0: its covariance; by default the periodically stationary one, for which the product of F
            over a period must be stable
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
        seasons = checked(F, G, H, Q, R, Bu, Du)
        n = seasons.n
        x0 = np.zeros(n) if x0 is None else validation.vector("x0", x0, n, "F")
        if P0 is not None:
            start = validation.covariance("P0", P0, n, "F")
        else:
            try:
                start = equations.stationary_start(seasons)
            except NoSolutionError as error:
                raise InputError(
                    f"P0 is needed, since there is no stationary start: {error}"
                ) from None
        self._adopt(Problem(seasons, x0[:, None], start, P0 is None))

    def _adopt(self, problem: Problem) -> None:
        # Only the views become read-only, for which Numba would compile the loops again.
        seasons = problem.seasons
        shown = {name: getattr(seasons, name).view() for name in "FHQRG"}
        inputs = validation.shown_inputs(seasons.Bu.view(), seasons.Du.view())
        x0, P0 = problem.x0[:, 0], problem.P0.view()
        validation.freeze(self, **shown, **inputs, x0=x0, P0=P0, _problem=problem)

    @property
    def period(self) -> int:
        return len(self.F)

    def filter(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        start: Start = "auto",
        steady: bool = True,
    ) -> Estimates:
        """The mean and covariance of each x[k] given y[0], ..., y[k].

        Args:
            y: T x m, with NaN for a missing value
            u: T x p, if the model has known inputs
            method: "kalman", "square-root", "chandrasekhar" (Aknouche and Hamdi's Algorithm 3.1),
                "chandrasekhar-3.2", "chandrasekhar-inverse", or "auto" for the fastest that is
                accurate on these data
            start: how a Chandrasekhar method factors its first increment. "narrow" has S*m columns
                and "square" has n, and both need the stationary P0. "general" takes any P0
            steady: whether to hold each season's gain fixed once it has settled
        """
        return _estimates(*self._pass(y, u, "filter", start, steady).run(method))

    def smooth(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        start: Start = "auto",
        steady: bool = True,
    ) -> Estimates:
        """The mean and covariance of each x[k] given all of y. The arguments are `filter`'s."""
        return _estimates(*self._pass(y, u, "smooth", start, steady).run(method))

    def loglik(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        start: Start = "auto",
        steady: bool = True,
    ) -> float:
        """The log-density of the entries of y that are present, or -inf if they are impossible.

        An entry that those before it fix exactly adds nothing. The arguments are `filter`'s.
        """
        return self.likelihood(y, u, method=method, start=start, steady=steady).loglik

    def likelihood(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        method: Method = "auto",
        start: Start = "auto",
        steady: bool = True,
    ) -> Likelihood:
        """`loglik`, together with the method that found it."""
        try:
            return self._pass(y, u, "loglik", start, steady).run(method)[0]
        except ImpossibleDataError:
            return Likelihood(-np.inf, "square-root")

    def simulate(
        self, T: int, *, seed: int | np.random.Generator | None = None, u: ArrayLike | None = None
    ) -> Simulation:
        """Draw states and measurements for T times."""
        seasons, T = self._problem.seasons, validation.count("T", T)
        u, random = validation.input_series(u, T, seasons.p), validation.generator(seed)

        def draw(count: int, covariances: Array) -> Array:
            size = covariances.shape[1]
            roots = np.array([widened(root(each), size) for each in covariances])
            return seasons.applied(roots, random.standard_normal((count, size)))

        with np.errstate(all="ignore"):
            first = self._problem.x0 + draw(1, self.P0[None]).T
            drives = seasons.applied(seasons.Bu, u) + seasons.applied(seasons.G, draw(T, seasons.Q))
            x = trajectory(seasons.F, np.array(first, order="C"), drives[:-1, :, None])[:, :, 0]
            y = seasons.applied(seasons.H, x) + seasons.known_part(u) + draw(T, seasons.R)
        require_finite(x, y)
        return Simulation(x, y)

    def online(self) -> "OnlinePeriodic":
        """A square-root filter for live data, whose first row is of season 0."""
        return OnlinePeriodic(self._problem)

    def solve_lyapunov(self) -> Array:
        """The S x n x n solution of W[s+1] = F[s] W[s] F[s]' + G[s] Q[s] G[s]' with W[S] = W[0].

        W[s] is the covariance of the state in season s, once the start is forgotten.

        Raises:
            NoSolutionError: the product of F over a period is not stable
        """
        problem = self._problem
        first = problem.P0 if problem.is_stationary else equations.stationary_start(problem.seasons)
        return equations.state_covariances(problem.seasons, first)

    def solve_riccati(self) -> PeriodicRiccatiSolution:
        """The stabilising periodic solution of the filter's Riccati equation.

        F need not be stable, and R may be singular if the innovation covariances are not.

        Raises:
            NoSolutionError: there is none, or it was not reached
        """
        return equations.solve_riccati(self._problem.seasons)

    def _pass(
        self, y: ArrayLike, u: ArrayLike | None, task: Task, start: Start, steady: bool
    ) -> Pass:
        seasons = self._problem.seasons
        y = validation.series("y", y, seasons.m, "H")
        u = validation.input_series(u, len(y), seasons.p)
        return Pass(self._problem, y, u, task, start, steady)


class OnlinePeriodic(Online):
    """A row that is refused leaves the filter as it was."""

    def __init__(self, problem: Problem) -> None:
        self._seasons: Seasons = problem.seasons
        self._recursion = PeriodicSquareRoot(problem.seasons, problem.x0, problem.P0)
        self._loglik = 0.0

    @property
    def loglik(self) -> float:
        """Of the rows so far."""
        return self._loglik

    def step(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimate:
        seasons, s = self._seasons, self._recursion.season
        y, u = validation.sample("y", y, seasons.m, "H"), validation.input_sample(u, seasons.p)
        measured, pushed = y - seasons.level[s] - seasons.Du[s] @ u, seasons.Bu[s] @ u
        record = Record.of(seasons.m, seasons.n, 1)
        with np.errstate(all="ignore"):
            data = Data(measured.reshape(1, -1, 1), pushed.reshape(1, -1, 1))
            self._loglik += self._recursion.take(data, record)
        require_finite(record.x, record.P)
        return Estimate(record.x[0, :, 0], record.P[0])


def _estimates(found: Likelihood, record: Record) -> Estimates:
    return Estimates(record.x[:, :, 0], record.P, found.method, found.loglik)
