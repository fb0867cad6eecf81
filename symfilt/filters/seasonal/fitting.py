"""Maximum likelihood for a periodic ARMA model.

The search is BFGS, in coordinates where the information matrix is the identity. There a step of
one is a standard error, so the tolerances need no units and the first steps are Fisher's scoring.
"""

from dataclasses import dataclass

import numpy as np
import scipy.optimize

from symfilt.errors import InputError, SymfiltError
from symfilt.filters.kalman.shared import Record
from symfilt.filters.results import EstimationError
from symfilt.filters.seasonal.companion import Coefficients, companion_problem
from symfilt.filters.seasonal.covariance import InaccurateError, Kalman
from symfilt.filters.seasonal.passes import Pass
from symfilt.numerics.validation import EPS, Array

_ROUNDS = 5
_STEP = 1e-6
# The slope that counts as none, in units of log-likelihood for a standard error.
_FLAT = 1e-3
# What a model that is not stationary costs beyond the start. A line search needs it finite.
_PENALTY = 1e3


@dataclass(frozen=True, eq=False)
class _Search:
    """A point has a row a season: ar, ma, the log of the variance, and the mean if fitted."""

    y: Array
    S: int
    p: int
    q: int

    def coefficients(self, point: Array) -> Coefficients:
        ar, ma, logs, mean = np.hsplit(point.reshape(self.S, -1), np.cumsum([self.p, self.q, 1]))
        return Coefficients(ar, ma, np.exp(logs[:, 0]), mean.sum(axis=1))

    def loglik(self, point: Array) -> float:
        try:
            problem = companion_problem(self.coefficients(point))
            found, _ = Pass(problem, self.y, self.y[:, :0], "loglik", "auto", True).run("auto")
        except (SymfiltError, ValueError):
            return -np.inf
        return found.loglik

    def innovations(self, point: Array) -> tuple[Array, Array]:
        """Of the values that are present, and their standard deviations."""
        problem, present = companion_problem(self.coefficients(point)), ~np.isnan(self.y[:, 0])
        record = Record.of(1, problem.seasons.n, 0, len(self.y))
        kalman = Kalman(problem.seasons, problem.x0, problem.P0, 0.0, True)
        kalman.take(problem.seasons.data(self.y, self.y[:, :0]), record)
        deviations = 1 / record.W[present, 0, 0]
        return record.z[present, 0, 0] * deviations, deviations

    def information(self, point: Array) -> Array:
        """Harvey's (1989) estimate, from the slopes of the innovations and of their deviations."""
        innovations, deviations = self.innovations(point)
        slopes = np.zeros((len(point), 2 * len(innovations)))
        for i, unit in enumerate(np.eye(len(point))):
            for step in (_STEP, -_STEP):
                try:
                    moved, spread = self.innovations(point + step * unit)
                except (SymfiltError, InaccurateError):
                    continue
                changes = (moved - innovations) / deviations, 2**0.5 * np.log(spread / deviations)
                slopes[i] = np.concatenate(changes) / step
                break
        return slopes @ slopes.T

    def climb(self, point: Array) -> tuple[Array, bool]:
        """One run of BFGS. Also says whether it ended where there is no slope."""
        values, vectors = np.linalg.eigh(self.information(point))
        # Where the data say little, a unit step is kept to a change of one in the parameters.
        axes, level = vectors / np.sqrt(np.maximum(values, 1)), self.loglik(point)

        def cost(step: Array) -> float:
            return min(level - self.loglik(point + axes @ step), _PENALTY)

        options = {"gtol": _FLAT, "eps": 10 * _STEP, "maxiter": 60}
        found = scipy.optimize.minimize(cost, np.zeros(len(point)), method="BFGS", options=options)
        return point + axes @ found.x, bool(found.success)


def maximise(
    y: Array, S: int, p: int, q: int, has_mean: bool
) -> tuple[Coefficients, Coefficients, int, bool]:
    """The estimates, their standard errors, how many they are, and whether the search converged."""
    width = p + q + 1 + has_mean
    for s in range(S):
        if (count := np.count_nonzero(~np.isnan(y[s::S]))) <= width:
            raise InputError(
                f"y must have more than {width} values in each season, to fit {width} parameters "
                f"there, but season {s} has {count}"
            )
    # Each season is put in its own units, so that all the parameters are of order one.
    centres = np.array([np.nanmean(y[s::S]) * has_mean for s in range(S)])
    scales = np.array([np.nanmax(np.abs(y[s::S] - centres[s])) for s in range(S)])
    if (flat := np.flatnonzero(scales <= 8 * EPS * np.abs(centres))).size:
        raise InputError(f"y must vary in each season, but is constant in season {flat[0]}")
    seasons = np.arange(len(y))[:, None] % S
    search = _Search((y - centres[seasons]) / scales[seasons], S, p, q)
    with np.errstate(all="ignore"):
        point, converged = _first_point(search, width), False
        try:
            for _ in range(_ROUNDS):
                point, converged = search.climb(point)
                if converged:
                    break
            values, vectors = np.linalg.eigh(search.information(point))
        except (InaccurateError, np.linalg.LinAlgError) as error:
            raise EstimationError(
                "the search found no maximum: a variance falls to zero, as it does if the model "
                "can fit a season of y exactly, or if y is far from stationary"
            ) from error
        errors = np.sqrt(vectors**2 @ (1 / np.maximum(values, EPS * values[-1])))
    found = search.coefficients(point)
    ar, ma, logs, mean = np.hsplit(errors.reshape(S, -1), np.cumsum([p, q, 1]))
    std = _rescaled(Coefficients(ar, ma, found.variance * logs[:, 0], mean.sum(axis=1)), scales)
    found = _rescaled(found, scales)
    return found._replace(mean=found.mean + centres), std, len(point), converged


def _first_point(search: _Search, width: int) -> Array:
    """Each season's regression on its lags, shrunk until the model is stationary."""
    z, S, p = search.y[:, 0], search.S, search.p
    lagged = np.lib.stride_tricks.sliding_window_view(
        np.append(np.zeros(p), np.nan_to_num(z)), p + 1
    )
    rows = [lagged[s::S][~np.isnan(z[s::S]), ::-1] for s in range(S)]
    point = np.zeros((S, width))
    point[:, :p] = [np.linalg.lstsq(each[:, 1:], each[:, 0])[0] for each in rows]
    while not np.isfinite(search.loglik(point.ravel())) and np.abs(point).sum() > EPS:
        point[:, :p] *= 0.95 ** np.arange(1, p + 1)
    for s, each in enumerate(rows):
        misses = each[:, 0] - each[:, 1:] @ point[s, :p]
        point[s, p + search.q] = np.log(max(float(np.mean(misses**2)), 1e-10))
    return point.ravel()


def _rescaled(coefficients: Coefficients, scales: Array) -> Coefficients:
    """For the series whose season s is multiplied by scales[s]."""
    S = len(scales)

    def by_lag(weights: Array) -> Array:
        earlier = (np.arange(S)[:, None] - 1 - np.arange(weights.shape[1])) % S
        return np.asarray(weights * scales[:, None] / scales[earlier])

    ar, ma, variance, mean = coefficients
    return Coefficients(by_lag(ar), by_lag(ma), variance * scales**2, mean * scales)
