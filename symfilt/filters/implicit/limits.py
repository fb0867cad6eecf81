"""The limits of covariance recursions, in balanced units.

Both methods converge quadratically, unless a mode on the unit circle has no noise.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from symfilt.filters.implicit.system import System, Units
from symfilt.generated.darouach_zasadzinski_1992 import reconciliation_fraction_doubling
from symfilt.generated.wang_bernhard_1989 import descriptor_riccati_step, descriptor_stacked_gains
from symfilt.numerics.validation import Array
from symfilt.riccati import NoSolutionError, solve_lyapunov
from symfilt.riccati.measures import spectral_radius

# Gives the next covariance and the closed loop.
Step = Callable[[Array], tuple[Array, Array]]

_STEPS = 200
_NEAR_REST = 1e-6
# Nearer the unit circle than this, a closed loop cannot be told from one that is on it.
_MARGIN = 1e-7


@dataclass(frozen=True, eq=False)
class AsymptoticFilter:
    """x[k|k] = L e[k] + K y[k], where e[k+1] = F x[k|k] predicts E x[k+1].

    `P` and `Sigma` are the limits of the error covariances of x[k|k] and of e[k]. An error in the
    start dies like `rate` to the power k.
    """

    L: Array
    K: Array
    P: Array
    Sigma: Array
    rate: float


def in_units(found: AsymptoticFilter, units: Units) -> AsymptoticFilter:
    states = units.states[:, None]
    return AsymptoticFilter(
        L=states * found.L / units.equations,
        K=states * found.K / units.measurements,
        P=states * (found.P + found.P.T) / 2 * states.T,
        Sigma=found.Sigma * np.outer(units.equations, units.equations),
        rate=found.rate,
    )


def asymptotic_filter(system: System) -> AsymptoticFilter:
    matrices = system.E, system.F, system.H, system.Q, system.R
    step = partial(descriptor_riccati_step, *matrices)
    Sigma = riccati_limit(step, system.Q)
    closed = step(Sigma)[1]
    if not is_stable(closed):
        raise NoSolutionError(
            "there is no stable asymptotic filter: the noise does not reach a mode on the unit "
            "circle, so its gain tends to zero (stabilisability)"
        )
    L, K, P = descriptor_stacked_gains(system.E, system.H, system.R, Sigma)
    return AsymptoticFilter(L.copy(), K.copy(), P, Sigma, spectral_radius(closed))


def is_stable(closed: Array) -> bool:
    return spectral_radius(closed) < 1 - _MARGIN


def riccati_limit(step: Step, start: Array) -> Array:
    """The largest fixed point of the step, by Newton's method."""
    return _limit(_newton(step, _stabilising(step, start)))


def fraction_limit(S: Array, C: Array) -> Array:
    """The value of S - C inv(S - C inv(...) C') C', by doubling its depth."""

    def approximants() -> Iterator[Array]:
        levels = S, C, np.zeros_like(S)
        while True:
            yield levels[0]
            levels = reconciliation_fraction_doubling(*levels)

    return _limit(approximants())


def _stabilising(step: Step, covariance: Array) -> Array:
    """A covariance whose gain is stabilising. Added noise makes the filter attend to every mode."""
    noise = np.eye(len(covariance)) * max(np.abs(covariance).max(), 1.0)
    for _ in range(_STEPS + 10 * len(covariance)):
        covariance = covariance + noise
        following, closed = step(covariance)
        if is_stable(closed):
            return covariance
        if not np.abs(following).max() < 1e12 * noise[0, 0]:
            break
        covariance = following
    raise NoSolutionError(
        "the covariance has no limit: the measurements do not see a mode of size "
        f"{spectral_radius(closed):.6g}, and every unseen mode must be below 1 (detectability)"
    )


def _newton(step: Step, covariance: Array) -> Iterator[Array]:
    while True:
        yield covariance
        following, closed = step(covariance)
        change = following - covariance
        covariance = covariance + solve_lyapunov(closed, (change + change.T) / 2).X


def _limit(iterates: Iterator[Array]) -> Array:
    """The iterate after which rounding errors exceed the progress."""
    current, change = next(iterates), np.inf
    near = _NEAR_REST * np.abs(current).max()
    # Close to a limit on the boundary, a step may meet a matrix that rounding made singular.
    with suppress(NoSolutionError, np.linalg.LinAlgError):
        for iterate in islice(iterates, _STEPS):
            progress = np.abs(iterate - current).max()
            if change <= progress <= _NEAR_REST * np.abs(current).max():
                break
            current, change = iterate, progress
            if change <= 1e-15 * np.abs(current).max():
                break
    if not change <= near:
        raise NoSolutionError(
            "the covariance reached no limit to working precision, as happens if the noise does "
            "not reach a mode on the unit circle (stabilisability)"
        )
    return (current + current.T) / 2
