"""Random paths of an implicit system."""

from dataclasses import replace

import numpy as np

from symfilt.filters.implicit import causal, passes, smoothing
from symfilt.filters.implicit.causal import CausalForm
from symfilt.filters.implicit.estimator import Estimator
from symfilt.filters.implicit.subspaces import spectral_root
from symfilt.filters.results import Simulation
from symfilt.numerics.validation import Array


def noise(rng: np.random.Generator, count: int, covariance: Array) -> Array:
    return rng.standard_normal((count, len(covariance))) @ spectral_root(covariance).T


def causal_states(form: CausalForm, first: Array, b: Array, rng: np.random.Generator) -> Array:
    """From x[0] = first. The free part of each later state is white noise."""
    p, n = form.F.shape
    driven = causal.offsets(form, b) + noise(rng, len(b), form.Q)
    z = rng.standard_normal((len(b), n))
    z[0] = causal.inverse_basis(form) @ first
    for k in range(1, len(b)):
        z[k, :p] = form.F @ z[k - 1] + driven[k - 1]
    return z @ form.basis.T


def conditional_states(estimator: Estimator, u: Array, rng: np.random.Generator) -> Array:
    """A draw given that every equation can be met, which needs no causality.

    Smoothing with the prior and the equations disturbed by their own noises gives such a draw.
    """
    system, start = estimator.system, estimator.start
    y, b = estimator.balanced(np.full((len(u), len(estimator.Du)), np.nan), u)
    y, b = np.vstack([y, y[:1]]), np.vstack([b + noise(rng, len(b), system.Q), b[:1]])
    start = replace(start, e=start.e + noise(rng, 1, start.Sigma).T)
    path = smoothing.smoothed(passes.forward(system, start, y, b)[0], system.E.shape[1])
    return path.mean[:-1] * estimator.units.states


def measured(x: Array, H: Array, R: Array, known: Array, rng: np.random.Generator) -> Simulation:
    y = x @ H.T + known + noise(rng, len(x), R)
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise ValueError("a state is not finite")
    return Simulation(x, y)
