"""Oracles for symfilt.robust, in the plant's and the filter's own states and with no LMI solver.

The loop is written as the equations read, one signal at a time, and its matrices are found by
feeding it unit vectors.
"""

import numpy as np
from scipy.integrate import solve_ivp


def _at(terms, u):
    return terms[0] + sum(value * term for value, term in zip(u, terms[1:], strict=True))


def _target(plant, filter):
    own = getattr(filter, "L", None)
    return own if own is not None else np.eye(len(plant.B)) if plant.L is None else plant.L


def _order(filter):
    terms = getattr(filter, "K", getattr(filter, "M", None))
    return 0 if terms is None else terms.shape[1]


def _signals(plant, filter, u, delta, x, eta, v):
    """The drift, the output and each diffusion."""
    L, control = _target(plant, filter), plant.control
    y, drift = plant.C @ x + plant.D @ v, _at(plant.A, u) @ x + plant.B @ v
    if (unknown := plant.uncertainty) is not None:
        returned = delta @ (unknown.H @ x + unknown.Hv @ v)
        y, drift = y + unknown.Fy @ returned, drift + unknown.F @ returned
    if hasattr(filter, "K"):
        c, N = L @ eta, _at(filter.K, u)
        own = _at(plant.A, u) @ eta + N @ (y - plant.C @ eta) + (control.B @ c if control else 0)
    elif hasattr(filter, "M"):
        c, N = eta + filter.R @ y, _at(filter.N, u)
        own = _at(filter.M, u) @ eta + N @ y + (filter.W @ c if control else 0)
    else:
        c, N, own = L @ x * (filter is not None), np.zeros((0, len(y))), eta
    z = L @ x - c
    if control:
        drift, z = drift + control.B @ c, control.C @ x + control.Dv @ v + control.Dc @ c
    diffusions = []
    for noise in plant.noises:
        spread = _at(noise.A, u) @ x + noise.B @ v
        if noise.F is not None:
            spread = spread + noise.F @ delta @ (noise.H @ x + noise.Hv @ v)
        diffusions.append(np.vstack([spread, N @ noise.J @ x]))
    return np.vstack([drift, own]), z, diffusions


def loop(plant, filter, u=(), delta=None):
    """The drift, output and diffusions as matrices on [x; eta; v], for a filter from a result."""
    (n, q), f = plant.B.shape, _order(filter)
    return _signals(plant, filter, u, delta, *np.split(np.eye(n + f + q), [n, n + f]))


def dissipation_excess(certificate, draws=200):
    """The largest eigenvalue of LV + z'z - gamma^2 v'v over random inputs and uncertainties."""
    plant, filter, generator = certificate.plant, certificate.filter, np.random.default_rng(0)
    n, f = len(plant.B), _order(filter)
    T = _target(plant, filter) - filter.R @ plant.C if hasattr(filter, "M") else np.eye(f, n)
    change = np.block([[np.eye(n), np.zeros((n, f))], [T, -np.eye(f)]])
    P, worst, delta = change.T @ certificate.P @ change, -np.inf, None
    for _ in range(draws):
        # Clipping puts half of the draws on the boundary.
        low, high = plant.bounds.T
        u = low + (high - low) * generator.uniform(-0.5, 1.5, len(low)).clip(0, 1)
        if plant.uncertainty is not None:
            drawn = generator.normal(size=(plant.uncertainty.F.shape[1], len(plant.uncertainty.H)))
            left, singular, right = np.linalg.svd(1.5 * drawn, full_matrices=False)
            delta = left * singular.clip(0, 1) @ right
        drift, z, diffusions = loop(plant, filter, u, delta)
        state, v = np.split(np.eye(drift.shape[1]), [n + f])
        form = 2 * state.T @ P @ drift + z.T @ z - certificate.gamma**2 * v.T @ v
        for (i, j), correlation in np.ndenumerate(plant.correlation):
            form += correlation * diffusions[i].T @ P @ diffusions[j]
        worst = max(worst, np.linalg.eigvalsh(form + form.T)[-1] / 2)
    return worst


def peak_response(plant, filter):
    """The gain of a loop without noise, inputs or uncertainty, by a sweep of frequencies."""
    drift, z, _ = loop(plant, filter)
    (A, B), (C, D) = (np.hsplit(rows, [len(drift)]) for rows in (drift, z))
    s = 1j * np.concatenate([[0], np.logspace(-3, 5, 4000)])[:, None, None]
    return np.linalg.norm(C @ np.linalg.solve(s * np.eye(len(A)) - A, B) + D, 2, (1, 2)).max()


def moments(plant, filter, time, x0, v, u=lambda t: (), delta=None):
    """E(x x'), E|z|^2 and the gain for this v, from the moment equation. v, u are functions."""
    n, size = len(plant.B), len(plant.B) + _order(filter)

    def rates(t, flat):
        # With 1 as a last state, the second moment holds the mean too.
        moment = flat[:-2].reshape(size + 1, size + 1)
        lift = np.zeros((size + plant.B.shape[1], size + 1))
        lift[:size, :size], lift[size:, size] = np.eye(size), v(t)
        drift, z, diffusions = loop(plant, filter, u(t), delta)
        A, *G = (np.vstack([rows @ lift, np.zeros(size + 1)]) for rows in (drift, *diffusions))
        change = A @ moment + moment @ A.T
        for (i, j), correlation in np.ndenumerate(plant.correlation):
            change += correlation * G[i] @ moment @ G[j].T
        power = np.trace(z @ lift @ moment @ lift.T @ z.T)
        return np.append(change, [power, np.sum(np.square(v(t)))])

    start = np.concatenate([x0, np.zeros(size - n), [1]])
    first = np.append(np.outer(start, start), [0, 0])
    path = solve_ivp(rates, (0, time[-1]), first, t_eval=time, rtol=1e-7, atol=1e-10).y.T
    second = path[:, :-2].reshape(-1, size + 1, size + 1)[:, :n, :n]
    power = np.array([rates(t, flat)[-2] for t, flat in zip(time, path, strict=True)])
    return second, power, np.sqrt(path[-1, -2] / path[-1, -1])
