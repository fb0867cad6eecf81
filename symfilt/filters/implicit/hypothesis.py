"""Hypothesis H of Wang and Bernhard (1989), for a balanced system."""

import numpy as np

from symfilt.errors import InputError
from symfilt.filters.implicit.subspaces import NEGLIGIBLE, kernel, rank, spectral_root, split
from symfilt.filters.implicit.system import System


def require_hypothesis_h(system: System) -> None:
    p, n = system.E.shape
    if (found := _noisy_rank(system)) < p:
        raise InputError(
            f"hypothesis H fails: [E, Q] has rank {found}, but needs rank {p}, its number of rows. "
            "Every combination of the equations in which E vanishes must have noise"
        )
    if (found := rank(np.vstack([system.E, system.H]))) < n:
        raise InputError(
            f"hypothesis H fails: [E; H] has rank {found}, but needs rank {n}, its number of "
            "columns. Every direction of the state that E does not see must be measured"
        )


def _noisy_rank(system: System) -> int:
    """The rank of [E, Q]. Noise counts however small it is, unless it cancels in a combination."""
    algebraic = kernel(system.E.T)
    algebraic = np.where(np.abs(algebraic) > NEGLIGIBLE, algebraic, 0.0)
    deviations = np.sqrt(system.Q.diagonal())
    noisy = deviations > 0
    # Both changes of basis keep the rank, and take the sizes of the noises out of the decision.
    left, values, _ = split(algebraic[noisy])
    reached = left[:, : len(values)]
    directions = np.linalg.qr(deviations[noisy, None] * reached)[0]
    factor = spectral_root(system.Q)[noisy] / deviations[noisy, None]
    return len(system.E) - int(algebraic.shape[1]) + rank(directions.T @ factor)
