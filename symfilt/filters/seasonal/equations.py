"""The periodic Lyapunov and Riccati equations, each reduced to one algebraic equation."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from symfilt.filters.seasonal.seasons import Seasons
from symfilt.generated.aknouche_hamdi_2008 import (
    periodic_covariance_step,
    periodic_loop_step,
    periodic_lyapunov_step,
    periodic_riccati_step,
)
from symfilt.numerics.factors import root, widened
from symfilt.numerics.validation import EPS, Array
from symfilt.riccati import NoSolutionError, solve_dare, solve_lyapunov
from symfilt.riccati.measures import (
    is_stable,
    relative_size,
    rounding_level,
    spectral_radius,
    spread,
    symmetrised,
)

_CORRECTIONS = 6
_LARGEST_RESIDUAL = 1e-9
# Rounding moves a mode on the unit circle inside it by about the square root of eps.
_MARGIN = 2e-7


@dataclass(frozen=True, eq=False)
class PeriodicRiccatiSolution:
    """The cycle that the filter settles into. Entry s of each array is about season s.

    Attributes:
        X: S x n x n, the covariance of x[k] given y[0], ..., y[k-1]
        gain: S x n x m, the predictor's, F X H' inv(innovation_cov)
        innovation_cov: S x m x m, H X H' + R
        closed_loop: n x n, the product of F - gain H over a period, which is stable
        residual: the largest change of an entry of X[0] over a period, relative to its diagonal
    """

    X: Array
    gain: Array
    innovation_cov: Array
    closed_loop: Array
    residual: float


def stationary_start(seasons: Seasons) -> Array:
    """The covariance of x[0] that a period reproduces."""
    Phi, Noise = np.eye(seasons.n), np.zeros((seasons.n, seasons.n))
    with np.errstate(all="ignore"):
        for F, G, Q in zip(seasons.F, seasons.G, seasons.Q, strict=True):
            terms, products = _terms(F, Noise) + _terms(G, Q), np.abs(F) @ np.abs(Phi)
            Phi, Noise = periodic_lyapunov_step(Phi, Noise, F, G, Q)
            if not (np.isfinite(Phi).all() and np.isfinite(Noise).all()):
                raise NoSolutionError("the model is not stationary: the product of F overflows")
            Phi[np.abs(Phi) < EPS * products] = 0
            Noise = _without_dust(Noise, terms)
        try:
            X = solve_lyapunov(Phi, symmetrised(Noise)).X
        except NoSolutionError as error:
            if is_stable(Phi):
                raise
            raise NoSolutionError(
                f"the model is not stationary: the product of F over a period has spectral radius "
                f"{spectral_radius(Phi):.6g}, which must be below 1"
            ) from error
        return _without_dust(X, _terms(Phi, X))


def _terms(A: Array, covariance: Array) -> Array:
    """The size of the terms of each variance of A v, which its rounding error scales with."""
    return np.asarray((np.abs(A) @ np.sqrt(np.abs(covariance.diagonal()))) ** 2)


def _without_dust(covariance: Array, terms: Array) -> Array:
    """Zero where a variance is only a rounding error, whose correlations would be nonsense."""
    varies = covariance.diagonal() > 4 * EPS * terms
    return covariance if varies.all() else covariance * np.outer(varies, varies)


def state_covariances(seasons: Seasons, start: Array) -> Array:
    """Of x[0], ..., x[S-1], with no measurements."""
    found = [start]
    for s in range(seasons.period - 1):
        step = periodic_covariance_step(found[-1], seasons.F[s], seasons.G[s], seasons.Q[s])
        found.append(symmetrised(step))
    return np.array(found)


def riccati_period(seasons: Seasons, start: Array) -> tuple[Array, Array, Array]:
    """Omega and K for each season, and S + 1 values of Sigma.

    Raises:
        LinAlgError: an Omega is singular, or Sigma overflows
    """
    Omegas, Ks, Sigmas = [], [], [start]
    for F, G, H, Q, R in zip(seasons.F, seasons.G, seasons.H, seasons.Q, seasons.R, strict=True):
        try:
            Omega, K, Sigma = periodic_riccati_step(Sigmas[-1], F, G, H.T, Q, R)
        except ValueError as error:
            raise np.linalg.LinAlgError("an innovation covariance is singular") from error
        if not np.isfinite(Sigma).all():
            raise np.linalg.LinAlgError("the covariance overflows")
        Omegas.append(symmetrised(Omega))
        Ks.append(K)
        Sigmas.append(symmetrised(Sigma))
    return np.array(Omegas), np.array(Ks), np.array(Sigmas)


def solve_riccati(seasons: Seasons) -> PeriodicRiccatiSolution:
    """Correct a guess by the algebraic equation for its error, until the residual stops falling."""
    with np.errstate(all="ignore"):
        try:
            trials = _trials(seasons)
            next(trials)
            best, following = next(trials), None
            for _ in range(_CORRECTIONS):
                if best.residual <= rounding_level(seasons.n):
                    break
                following = next(trials)
                if best.residual <= min(following.residual, _LARGEST_RESIDUAL):
                    break
                best, following = following, None
            reason = _fault(best, chain([following] if following else [], trials))
        except NoSolutionError:
            reason = "the equation of one period has none"
        except ValueError:
            reason = "an innovation covariance is singular, or a covariance overflows"
    if reason:
        raise NoSolutionError(
            f"no stabilising periodic solution was found ({reason}). There is none if H does not "
            f"see an unstable mode, or if no noise drives a mode on the unit circle"
        )
    return best


def _trials(seasons: Seasons) -> Iterator[PeriodicRiccatiSolution]:
    """A period from a definite guess, and then from each correction of it."""
    n, units = seasons.n, _variances(seasons)
    guess = np.diag(units)
    while True:
        Omegas, Ks, Sigmas = riccati_period(seasons, guess)
        Phi, Seen, gains = np.eye(n), np.zeros((n, n)), np.empty_like(Ks)
        for s, (F, H) in enumerate(zip(seasons.F, seasons.H, strict=True)):
            Phi, Seen, gains[s] = periodic_loop_step(Phi, Seen, Omegas[s], Ks[s], F, H)
        increment = Sigmas[-1] - guess
        residual = relative_size(increment, guess, 1e-3 * units)
        yield PeriodicRiccatiSolution(Sigmas[:-1], gains, Omegas, Phi, residual)
        guess = guess + solve_dare(Phi.T, widened(root(Seen), n), increment, np.eye(n)).X


def _fault(best: PeriodicRiccatiSolution, later: Iterator[PeriodicRiccatiSolution]) -> str:
    if not best.residual <= _LARGEST_RESIDUAL:
        return f"the relative residual is still {best.residual:.1e}"
    if not is_stable(best.closed_loop, _MARGIN):
        return "the closed loop is not stable"
    # If the limit has a mode on the unit circle, each correction takes the loop much nearer to it.
    gap = 1 - spectral_radius(best.closed_loop)
    if gap < 0.1 and 1 - spectral_radius(next(later).closed_loop) < 0.75 * gap:
        return "the closed loop tends to the unit circle"
    return ""


def _variances(seasons: Seasons) -> Array:
    """A positive variance for each state, in its own units, from the noises that reach it."""
    driven = seasons.noise.diagonal(axis1=1, axis2=2).max(axis=0)
    couplings = np.abs(seasons.F).max(axis=0)
    variances = spread(driven, couplings)
    noises = seasons.R.diagonal(axis1=1, axis2=2)[:, :, None]
    information = np.where(noises > 0, seasons.H**2 / noises, 0).max(axis=(0, 1))
    information = spread(information, couplings.T)
    return np.where(variances > 0, variances, np.where(information > 0, 1 / information, 1))
