"""The start of the Chandrasekhar recursions: Sigma[S] - Sigma[0] as Y M Y'."""

from dataclasses import dataclass

import numpy as np

from symfilt.filters.seasonal.equations import riccati_period, state_covariances
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.generated.aknouche_hamdi_2008 import (
    chandrasekhar_start_first,
    chandrasekhar_start_next,
    chandrasekhar_start_square,
)
from symfilt.numerics.validation import EPS, Array
from symfilt.riccati.measures import spread


@dataclass(frozen=True, eq=False)
class Factors:
    """Omega, K and Sigma for the first period, and the factors of the first increment."""

    Omega: Array
    K: Array
    Sigma: Array
    Y: Array
    M: Array
    deviations: Array
    """The size of each state, in its own units. M has no units."""


def first_factors(seasons: Seasons, P0: Array, start: str, *, invertible: bool) -> Factors:
    """The starts "narrow" and "square" need the stationary P0, and "general" takes any."""
    Omega, K, Sigma = riccati_period(seasons, P0)
    variances = np.maximum(Sigma.diagonal(axis1=1, axis2=2), 0)
    couplings = np.abs(seasons.F).max(axis=0)
    # A state may have other units in another season, so the others only fill in for a zero.
    first = variances[[0, -1]].max(axis=0)
    deviations = np.sqrt(spread(np.where(first > 0, first, variances.max(axis=0)), couplings))
    if start == "narrow":
        Y, M = chandrasekhar_start_first(Omega[0], K[0])
        for s in range(1, seasons.period):
            Y, M = chandrasekhar_start_next(Omega[s], K[s], Y, M, seasons.F[s])
        units = np.sqrt(-M.diagonal())
    elif start == "square":
        W = state_covariances(seasons, P0)[-1]
        Y, M = chandrasekhar_start_square(Sigma[-2], W, Omega[-1], seasons.F[-1], seasons.H[-1].T)
        units = np.sqrt(np.maximum(W.diagonal(), 0))
    else:
        Y, M, units = np.eye(seasons.n), Sigma[-1] - Sigma[0], deviations
    divisors = np.where(units > 0, units, np.inf)
    Y, M = Y * units, M / divisors / divisors[:, None]
    if start == "general" or (start == "square" and invertible):
        Y, M = _compressed(Y, M)
    return Factors(Omega, K, Sigma[:-1], np.ascontiguousarray(Y), M, deviations)


def _compressed(Y: Array, M: Array) -> tuple[Array, Array]:
    """The same product with as few columns as its rank, but at least one, and M = diag(+-1)."""
    values, vectors = np.linalg.eigh(M)
    kept = np.abs(values) > 4 * np.sqrt(len(M)) * EPS * max(1, np.abs(values).max())
    if not kept.any():
        return np.zeros((len(Y), 1)), np.eye(1)
    return Y @ (vectors[:, kept] * np.sqrt(np.abs(values[kept]))), np.diag(np.sign(values[kept]))
