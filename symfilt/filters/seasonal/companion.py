"""A periodic ARMA model in state-space form."""

from typing import NamedTuple

import numpy as np

from symfilt.filters.seasonal.equations import stationary_start
from symfilt.filters.seasonal.passes import Problem
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.numerics.factors import widened
from symfilt.numerics.validation import Array


class Coefficients(NamedTuple):
    """Row s of each is about season s."""

    ar: Array
    ma: Array
    variance: Array
    mean: Array


def companion_problem(coefficients: Coefficients) -> Problem:
    """Entry i of x[k] is the part of z[k+i] that comes from z before k, and from e up to k.

    Raises:
        NoSolutionError: the model is not stationary
    """
    ar, ma, variance, mean = coefficients
    S, n = len(variance), max(ar.shape[1], ma.shape[1] + 1)
    lags = np.arange(n)
    # The step out of season s feeds entry i, which will be the value of season s + 1 + i.
    fed = (np.arange(S)[:, None] + 1 + lags) % S
    F = np.tile(np.eye(n, k=1), (S, 1, 1))
    F[:, :, 0] = widened(ar, n)[fed, lags]
    G = widened(np.hstack([np.ones((S, 1)), ma]), n)[fed, lags][:, :, None]
    H, Q = np.tile(np.eye(1, n), (S, 1, 1)), variance[fed[:, 0]].reshape(S, 1, 1)
    no_inputs = np.zeros((S, n, 0)), np.zeros((S, 1, 0))
    seasons = Seasons(F, G, H, Q, np.zeros((S, 1, 1)), *no_inputs, np.array(mean).reshape(S, 1))
    return Problem(seasons, np.zeros((n, 1)), stationary_start(seasons), True)
