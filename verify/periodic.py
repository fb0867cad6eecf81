"""Oracles for periodic models, which share no algebra with the package.

    python -m verify.periodic [CASES]

compares every method of `Periodic` with exact Gaussian conditioning on random models, and fits
periodic ARMA models to the sea temperatures in statsmodels' `elnino` data.
"""

import math
import sys
from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag
from scipy.stats import multivariate_normal

from verify.gaussian import Array, Joint, Posterior, error

METHODS = (
    *("auto", "square-root", "kalman"),
    *("chandrasekhar", "chandrasekhar-3.2", "chandrasekhar-inverse"),
)


def conditioned(y: Array, u: Array | None = None, **model: Array) -> tuple[Posterior, Posterior]:
    """The filtered and the smoothed states, exactly. The keywords are those of `Periodic`.

    A model that does not change with time holds S copies of the state, and passes each on to the
    next season's place. One copy is the periodic model's, and the others are never measured.
    """
    (S, m, n), T = model["H"].shape, len(y)
    cyclic = {name: block_diag(*model[name]) for name in "FGHQR"}
    if u is not None:
        cyclic |= {name: np.vstack(model[name]) for name in ("Bu", "Du")}
    for name in {"F", "G", "Bu"} & set(cyclic):
        cyclic[name] = np.roll(cyclic[name], n, axis=0)
    cyclic |= {name: np.pad(model[name], (0, (S - 1) * n)) for name in ("x0", "P0")}
    times, seasons, spread = np.arange(T), np.arange(T) % S, np.full((T, S, m), np.nan)
    spread[times, seasons] = y
    joint = Joint(spread.reshape(T, S * m), u, **cyclic)

    def ours(found: Posterior) -> Posterior:
        cov = found.cov.reshape(T, S, n, S, n)[times, seasons, :, seasons]
        return replace(found, mean=found.mean.reshape(T, S, n)[times, seasons], cov=cov)

    return ours(joint.filtered()), ours(joint.smoothed())


def random_case(seed: int, T: int = 7) -> tuple[dict[str, Array], Array, Array | None]:
    """A model, y and u. Covariances are often singular, values missing, and F a companion matrix.

    All numbers are short binary fractions, so ranks are exact and the data exactly possible.
    """
    random = np.random.default_rng(seed)
    S, n, m, q = (int(random.integers(1, most)) for most in (4, 5, 3, 4))

    def draw(*shape: int) -> Array:
        return random.integers(-4, 5, shape) / 4

    def factor(size: int, chance: float) -> Array:
        if random.random() < chance:
            return draw(size, int(random.integers(0, size)))
        return np.hstack([draw(size, size), np.eye(size) / 2])

    L0, W, V = (
        factor(n, 0.4),
        [factor(q, 0.5) for _ in range(S)],
        [factor(m, 0.2) for _ in range(S)],
    )
    F, H, G, x0 = draw(S, n, n), draw(S, m, n), draw(S, n, q), draw(n)
    if random.random() < 0.3:
        F[:, :, 1:] = np.eye(n, n - 1)
    model = {"F": F, "H": H, "G": G, "x0": x0, "P0": L0 @ L0.T}
    model |= {name: np.array([L @ L.T for L in roots]) for name, roots in (("Q", W), ("R", V))}
    u, Bu, Du = draw(T, 2) * (has_inputs := random.random() < 0.5), draw(S, n, 2), draw(S, m, 2)
    x, y = x0 + L0 @ draw(L0.shape[1]), np.empty((T, m))
    for k in range(T):
        s = k % S
        y[k] = H[s] @ x + Du[s] @ u[k] + V[s] @ draw(V[s].shape[1])
        x = F[s] @ x + Bu[s] @ u[k] + G[s] @ W[s] @ draw(W[s].shape[1])
    y[random.random(y.shape) < random.choice([0.0, 0.3])] = np.nan
    return (model | {"Bu": Bu, "Du": Du}, y, u) if has_inputs else (model, y, None)


def parma_covariance(ar: Array, ma: Array, variance: Array, T: int, periods: int = 60) -> Array:
    """Of T values, from the defining equations of those and of many periods before. No state."""
    S = len(variance)
    times = np.arange(periods * S + T)
    left, right = np.eye(len(times)), np.eye(len(times))
    for side, weights in ((left, -ar), (right, ma)):
        for lag, by_season in enumerate(weights.T, 1):
            side[times[lag:], times[:-lag]] = by_season[times[lag:] % S]
    responses = np.linalg.solve(left, right)[-T:]
    return responses * variance[times % S] @ responses.T


def parma_loglik(y: Array, ar: Array, ma: Array, variance: Array, mean: Array) -> float:
    """The density of one long Gaussian vector."""
    present, centred = ~np.isnan(y), y - np.resize(mean, len(y))
    covariance = parma_covariance(ar, ma, variance, len(y))[np.ix_(present, present)]
    return float(multivariate_normal.logpdf(centred[present], cov=covariance))


def elnino() -> Array:
    """Monthly sea surface temperatures in degrees Celsius, from January 1950 to December 2010."""
    from statsmodels.datasets import elnino

    return elnino.load_pandas().data.drop(columns="YEAR").to_numpy().ravel()


def _campaign(cases: int) -> bool:
    from symfilt import SymfiltError
    from symfilt.filters import Periodic

    errors: dict[str, list[float]] = {method: [] for method in METHODS}
    for seed in range(cases):
        keywords, y, u = random_case(seed)
        model = Periodic(**keywords)
        for run, exact in zip(
            (model.filter, model.smooth), conditioned(y, u, **keywords), strict=True
        ):
            for method in METHODS:
                try:
                    found = run(y, u, method=method)
                    alone = replace(found, loglik=model.loglik(y, u, method=method))
                    size = max(error(found, exact), error(alone, exact))
                except SymfiltError:
                    if method not in METHODS[:2]:
                        continue
                    size = math.inf
                errors[method].append(size)
                if not size <= 1e-9:
                    print(f"seed {seed}, {run.__name__} by {method}: error {size:.1e}")
    for method, sizes in errors.items():
        worst = np.max(sizes, initial=0)
        print(f"{method}: {len(sizes)} of {2 * cases} runs answered, worst error {worst:.1e}")
    return bool(np.max(errors["auto"] + errors["square-root"], initial=0) <= 1e-9)


def _fits() -> bool:
    from symfilt.filters import Parma

    y, is_right = elnino(), True
    for p, q in ((1, 0), (2, 0), (1, 1)):
        fit = Parma.fit(y, period=12, p=p, q=q)
        dense = parma_loglik(y, fit.model.ar, fit.model.ma, fit.model.variance, fit.model.mean)
        print(
            f"elnino, p = {p}, q = {q}: log-likelihood {fit.loglik:.6f}, by the dense density "
            f"{dense:.6f}, AIC {fit.aic:.1f}, converged: {fit.converged}"
        )
        is_right &= fit.converged and abs(fit.loglik - dense) <= 1e-9 * abs(dense)
    return is_right


if __name__ == "__main__":
    sys.exit(not all([_campaign(int(sys.argv[1]) if len(sys.argv) > 1 else 500), _fits()]))
