"""Section 2 of Wang and Bernhard (1989): the causal form of a system, and its complete filter."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from symfilt.errors import InputError
from symfilt.filters.implicit import loops
from symfilt.filters.implicit.subspaces import (
    kernel,
    pseudo_inverse,
    rank,
    semidefinite,
    spectral_root,
    split,
)
from symfilt.filters.implicit.system import Belief, System, Units
from symfilt.generated.wang_bernhard_1989 import (
    descriptor_causal_form,
    descriptor_causal_inputs,
    descriptor_short_model,
)
from symfilt.numerics.validation import Array
from symfilt.riccati import NoSolutionError, solve_lyapunov
from symfilt.riccati.measures import spectral_radius


@dataclass(frozen=True, eq=False)
class CausalForm:
    """The system in coordinates z = (z1, z2), with x = basis z, in which z2 is free:

        z1[k+1] = F z[k] + Now b[k] + Next b[k+1] + w[k],     cov(w) = Q
        measurement_basis y[k] = [H1, 0; H2, I] z[k] + v[k],  cov(v) = R

    The noise w is white, H is the whole measurement matrix, and b[k] is the known term B u[k]. Of
    the entries of z1, the first `dynamic` follow from the past, and the next `algebraic` from the
    algebraic rows. z2 has `free` entries.
    """

    F: Array
    H: Array
    Q: Array
    R: Array
    Now: Array
    Next: Array
    basis: Array
    measurement_basis: Array
    dynamic: int
    algebraic: int
    free: int


def causality_ranks(system: System) -> tuple[int, int]:
    """The rank of [E, F ker(E)], and the rank that causality needs (remark 2.1)."""
    left, values, right = split(system.E)
    r = len(values)
    return r + rank(left[:, r:].T @ system.F @ right[:, r:]), len(system.E)


def transform(system: System, units: Units) -> CausalForm:
    """The causal form of a balanced system that meets hypothesis H, for data in the given units."""
    found, needed = causality_ranks(system)
    if found < needed:
        raise InputError(
            f"the model is not causal: [E, F ker(E)] has rank {found}, but needs rank {needed}, so "
            "that the algebraic rows can be met at every step whatever the noise"
        )
    left, values, right = split(system.E)
    p, n = system.E.shape
    r = len(values)
    rows = np.vstack([left[:, :r].T / values[:, None], left[:, r:].T])
    algebraic = rows[r:] @ system.F @ right[:, r:]
    basis = right @ block_diag(
        np.eye(r), np.hstack([-pseudo_inverse(algebraic), kernel(algebraic)])
    )
    seen = system.H @ basis[:, p:]
    measurement_basis = np.vstack([kernel(seen.T).T, pseudo_inverse(seen)])

    F, Q, Now, Next = _dynamics(rows @ system.F @ basis, rows @ spectral_root(system.Q), r)
    H = measurement_basis @ system.H @ basis
    H[:, p:] = np.eye(len(H))[:, len(H) - (n - p) :]
    return CausalForm(
        F=F,
        H=H,
        Q=semidefinite(Q),
        R=measurement_basis @ system.R @ measurement_basis.T,
        Now=Now @ rows / units.equations,
        Next=Next @ rows / units.equations,
        basis=units.states[:, None] * basis,
        measurement_basis=measurement_basis / units.measurements,
        dynamic=r,
        algebraic=p - r,
        free=n - p,
    )


def _dynamics(F: Array, V: Array, r: int) -> tuple[Array, Array, Array, Array]:
    """F, Q, Now and Next, from the matrices of (2.9) and (2.10). The noise V nu has cov(nu) = I."""
    p, n = F.shape
    # An orthogonal basis of the noise makes nu1 and nu2 of (2.6) uncorrelated.
    directions = np.linalg.qr(V[r:].T, mode="complete")[0]
    V1, V2 = _padded(V[:r] @ directions[:, p - r :]), _padded(V[:r] @ np.linalg.pinv(V[r:], 0.0))
    Q11, Q22 = np.eye(r + 1), _padded(V[r:] @ V[r:].T, 1.0)
    F1, F2, F3, F4 = map(_padded, (F[:r, :r], F[:r, r:p], F[:r, p:], F[r:, :r]))

    Fstar, _ = descriptor_causal_form(F1, F2, F3, F4, V1, V2)
    uncorrelated = np.zeros((len(Q11), len(Q22)))
    F_short, Driver = descriptor_short_model(
        Fstar[:, : p + 2], Fstar[:, p + 2 :], V1, F4, Q11, uncorrelated, Q22
    )
    Now, Next = descriptor_causal_inputs(F4, V2)
    real = np.r_[:r, r + 1 : p + 1]
    square = np.ix_(real, real)
    return (
        F_short[np.ix_(real, np.r_[real, p + 2 : n + 2])],
        Driver[square],
        Now[square],
        Next[square],
    )


def _padded(block: Array, corner: float = 0.0) -> Array:
    """With an idle last row and column. Any block may be empty, which the formulas do not allow."""
    padded = np.pad(block, (0, 1))
    padded[-1, -1] = corner
    return padded


def stationary_belief(system: System, units: Units, x0: Array) -> Belief:
    """The stationary law of the dynamic part. The algebraic rows of equation 0 give the rest."""
    try:
        form = transform(system, units)
    except InputError as error:
        raise InputError(f"P0 is needed, since {error}") from error
    if form.free:
        raise InputError(
            f"P0 is needed: the model has no stationary start, since it has {len(form.basis)} "
            f"states and only {len(form.F)} equations"
        )
    try:
        cov = solve_lyapunov(form.F, form.Q).X
    except NoSolutionError as error:
        raise InputError(
            "P0 is needed: the model is not stationary, since it has a mode of size "
            f"{spectral_radius(form.F):.6g} and all must be below 1"
        ) from error
    r = form.dynamic
    dynamic = inverse_basis(form)[:r]
    return Belief.of(dynamic * units.states, dynamic @ x0, cov[:r, :r])


def offsets(form: CausalForm, b: Array) -> Array:
    """The known term of each step. The last, which leads past the data, takes b[T] as zero."""
    known: Array = b @ form.Now.T
    known[:-1] += b[1:] @ form.Next.T
    return known


def inverse_basis(form: CausalForm) -> Array:
    sizes = np.abs(form.basis).max(axis=1)
    inverse: Array = np.linalg.inv(form.basis / sizes[:, None]) / sizes
    return inverse


def in_form(form: CausalForm, x: Array, P: Array) -> tuple[Array, Array]:
    """A mean and a covariance of x, as those of z."""
    inverse = inverse_basis(form)
    return inverse @ x, semidefinite(inverse @ P @ inverse.T)


def complete_filter(
    form: CausalForm, x: Array, P: Array, y: Array, b: Array
) -> tuple[Array, Array]:
    """The means and covariances of x[k] by (2.65), from x[0|0] and P[0|0]. No entry is missing."""
    p, l = len(form.F), len(form.H) - form.free
    y = y[1:] @ form.measurement_basis.T
    z, Z = in_form(form, x, P)
    idle = ((0, 0), (0, 1))
    arguments = (
        np.pad(form.F, idle),
        form.Q,
        np.pad(form.H[:l, :p], idle[::-1]),
        np.pad(form.H[l:, :p], idle[::-1]),
        _padded(form.R[:l, :l], 1.0),
        _padded(form.R[:l, l:]),
        _padded(form.R[l:, l:], 1.0),
        _padded(Z),
        np.append(z, 0.0)[:, None],
        np.pad(y[:, :l], idle)[:, :, None],
        np.pad(y[:, l:], idle)[:, :, None],
        offsets(form, b)[:-1, :, None],
    )
    zs, Zs = loops.complete(*map(np.ascontiguousarray, arguments))
    cov = form.basis @ Zs[:, :-1, :-1] @ form.basis.T
    mean = zs[:, :-1, 0] @ form.basis.T
    return np.vstack([x, mean]), np.concatenate([P[None], (cov + cov.transpose(0, 2, 1)) / 2])
