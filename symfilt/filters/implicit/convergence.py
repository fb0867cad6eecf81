"""Section 4 of Darouach and Zasadzinski (1992). The system is balanced, with F = B and R = V."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import eig, schur

from symfilt.errors import InputError
from symfilt.filters.implicit import limits
from symfilt.filters.implicit.subspaces import hidden_modes, image, kernel, pseudo_inverse, rank
from symfilt.filters.implicit.system import System
from symfilt.generated.darouach_zasadzinski_1992 import (
    reconciliation_batch,
    reconciliation_closed_loop,
    reconciliation_fraction,
    reconciliation_fraction_step,
    reconciliation_riccati_form,
    reconciliation_riccati_step,
)
from symfilt.numerics.validation import EPS, Array
from symfilt.riccati.measures import spectral_radius

# A pencil loses rank at finitely many points, so it has its full rank at one of these, unless it
# was built to defeat them.
_POINTS = (0.7390851332, -1.3247179572, 0.3678794412)


@dataclass(frozen=True)
class Convergence:
    """The paper's conditions for the covariance of x[k|k] to converge.

    Attributes:
        converges: s E - B has full row rank, which is necessary and sufficient (theorem 5)
        pencil_rank: the rank of s E - B, at all but a few s
        detectable: the first sufficient condition of theorem 3; None unless E has full row rank
        stabilisable: the second, likewise
        rate: the factor by which the effect of old data shrinks at each step, in the limit. At 1
            convergence is slower than geometric. None if there is no limit
    """

    converges: bool
    pencil_rank: int
    detectable: bool | None
    stabilisable: bool | None
    rate: float | None


def pencil_rank(system: System) -> int:
    return max(rank(s * system.E - system.F) for s in _POINTS)


def conditions(system: System) -> Convergence:
    E, B, V = system.E, system.F, system.R
    found = pencil_rank(system)
    detectable = stabilisable = rate = None
    if rank(E) == len(E):
        F, _, _ = reconciliation_riccati_form(E, B, V)
        detectable = limits.is_stable(np.diag(hidden_modes(F, kernel(B))))
        # The kernel of D is the range of E', which is known better than D is.
        stabilisable = limits.is_stable(np.diag(hidden_modes(F.T, image(E.T))))
    if found == len(E):
        rest, _, rate = _without_undriven_modes(system)
        if len(rest.E):
            closed = reconciliation_closed_loop(rest.E, rest.F, rest.R, _by_fraction(rest))
            rate = max(rate, spectral_radius(closed))
    return Convergence(found == len(E), found, detectable, stabilisable, rate)


def limit(system: System, method: str) -> Array:
    if method == "riccati" and (found := rank(system.E)) < len(system.E):
        raise InputError(
            f"E has rank {found}, but method 'riccati' needs rank {len(system.E)}, its number of "
            "rows; method 'fraction' does not"
        )
    rest, basis, _ = _without_undriven_modes(system)
    solve = _by_riccati if method == "riccati" else _by_fraction
    Sigma = basis @ (solve(rest) if len(rest.E) else rest.R) @ basis.T
    return (Sigma + Sigma.T) / 2


def _by_fraction(system: System) -> Array:
    matrices = system.E, system.F, system.R
    Gamma = limits.fraction_limit(*reconciliation_fraction(*matrices))
    return reconciliation_fraction_step(*matrices, Gamma)[1]


def _by_riccati(system: System) -> Array:
    matrices = system.E, system.F, system.R

    def step(Sigma: Array) -> tuple[Array, Array]:
        following = reconciliation_riccati_step(*matrices, Sigma)
        return following, reconciliation_closed_loop(*matrices, Sigma)

    return limits.riccati_limit(step, system.R)


def _without_undriven_modes(system: System) -> tuple[System, Array, float]:
    """The model of what stays uncertain, a basis of its states, and the rate of what does not.

    A mode that nothing drives becomes known exactly unless it is unstable. On the unit circle that
    happens so slowly that rounding would stop either method at half the digits or fewer.
    """
    E, B = system.E, system.F
    driven = kernel(E)
    while (wider := kernel(kernel((B @ driven).T).T @ E)).shape[1] > driven.shape[1]:
        driven = wider
    W = kernel((B @ driven).T).T
    W, rate = _not_unstable(W @ B @ pseudo_inverse(W @ E), W)
    if len(W) == 0:
        return system, np.eye(len(system.R)), 0.0
    rows, basis = kernel(W).T, kernel(W @ E)
    _, V = reconciliation_batch(W @ E, system.R, np.zeros(len(system.R)))
    rest = System(
        E=rows @ E @ basis,
        F=rows @ B @ basis,
        H=np.eye(basis.shape[1]),
        Q=np.zeros((len(rows), len(rows))),
        R=basis.T @ V @ basis,
    )
    return rest, basis, rate


def _not_unstable(A: Array, W: Array) -> tuple[Array, float]:
    """Of the rows W with W B = A W E, those for the modes up to size 1, and the largest size."""
    if len(W) == 0:
        return W, 0.0
    values, left, right = eig(A, left=True)
    # Rounding scatters a multiple eigenvalue, and so can push it far outside the circle.
    overlaps = np.maximum(np.abs((left.conj() * right).sum(axis=0)), EPS)
    kept = np.abs(values) <= 1 + np.minimum(100 * EPS * np.abs(A).max() / overlaps, 1e-3)
    _, vectors, count = schur(A.T, sort=lambda x, y: kept[np.abs(values - complex(x, y)).argmin()])
    return vectors[:, :count].T @ W, float(min(np.abs(values[kept]).max(initial=0.0), 1.0))
