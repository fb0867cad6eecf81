"""The periodic log-likelihood at S = 4, n = 100 and m = 1, beside statsmodels.

Each time includes building the model and finding its stationary start.
"""

import time
from collections.abc import Callable
from functools import reduce

import numpy as np
from scipy.linalg import solve_discrete_lyapunov
from statsmodels.tsa.statespace import kalman_filter

from symfilt.filters import Parma, Periodic
from verify.benchmarks.timing import Row, best_of

S, N = 4, 100
SHORT, LONG = 4_000, 40_000
_STRETCH = 100

_Matrices = dict[str, np.ndarray]
_LEAN = (
    kalman_filter.MEMORY_CONSERVE
    & ~kalman_filter.MEMORY_NO_LIKELIHOOD
    & ~kalman_filter.MEMORY_NO_FORECAST_MEAN
)


def dense_model(radius: float = 0.95) -> _Matrices:
    """`radius` is the spectral radius of the product of F, taken for one step."""
    random = np.random.default_rng(0)
    F, C = random.standard_normal((2, S, N, N)) / np.sqrt(N)
    F *= radius / np.abs(np.linalg.eigvals(reduce(np.matmul, F[::-1]))).max() ** (1 / S)
    H = random.standard_normal((S, 1, N))
    return {"F": F, "H": H, "Q": C @ C.transpose(0, 2, 1), "R": 1 + random.random((S, 1, 1))}


def parma_model() -> _Matrices:
    """Of orders N and N - 1."""
    random = np.random.default_rng(1)
    ar, ma = random.standard_normal((S, N)), random.standard_normal((S, N - 1))
    return {"ar": 0.03 * ar, "ma": 0.03 * ma, "variance": 1 + random.random(S)}


def _lifted(F: np.ndarray, H: np.ndarray, Q: np.ndarray, R: np.ndarray) -> tuple[np.ndarray, ...]:
    """The next period's first state and this period's outputs, as a map of its first and noise."""
    move, noise = np.eye(N + S, N), np.zeros((N + S, N + S))
    for s in range(S):
        step = np.eye(N + S)
        step[:N, :N], step[N + s, :N] = F[s], H[s]
        move, noise = step @ move, step @ noise @ step.T
        noise[:N, :N] += Q[s]
        noise[N + s, N + s] += R[s, 0, 0]
    return move, noise, solve_discrete_lyapunov(move[:N], noise[:N, :N])


def by_lifting(y: np.ndarray, **model: np.ndarray) -> float:
    """A period is one step of a model that does not change, so statsmodels can hold its gain.

    Its univariate method is its fastest here.
    """
    move, noise, P0 = _lifted(**model)
    peer = kalman_filter.KalmanFilter(S, N + S, filter_method=kalman_filter.FILTER_UNIVARIATE)
    peer.bind(y.reshape(-1, S))
    peer["transition"], peer["design"] = np.pad(move, ((0, 0), (0, S))), np.eye(S, N + S, N)
    peer["selection"], peer["state_cov"] = np.eye(N + S), noise
    peer.initialize_known(np.zeros(N + S), move @ P0 @ move.T + noise)
    return float(peer.loglike())


def by_time_variation(y: np.ndarray, G: np.ndarray | None = None, **model: np.ndarray) -> float:
    """In stretches that share their matrices, which is several times faster than one long run.

    The matrices of all times would take gigabytes. The public calls would copy them each stretch.
    """
    spread = model["Q"] if G is None else G @ model["Q"] @ G.transpose(0, 2, 1)
    x, P, total = np.zeros(N), _lifted(**model | {"Q": spread})[2], 0.0
    stacks = {"transition": "F", "design": "H", "state_cov": "Q", "obs_cov": "R"}
    stacks = {name: model[letter] for name, letter in stacks.items()}
    stacks |= {} if G is None else {"selection": G}
    peer = kalman_filter.KalmanFilter(1, N, len(model["Q"][0]), conserve_memory=_LEAN)
    peer.bind(y[:_STRETCH].copy())
    peer["selection"] = np.eye(N, peer.k_posdef)
    for name, stack in stacks.items():
        peer[name] = np.tile(stack.transpose(0, 2, 1).copy(), (_STRETCH // S, 1, 1)).T
    for first in range(0, len(y), _STRETCH):
        peer.initialize_known(x, P)
        peer._initialize_representation()
        np.asarray(peer._statespace.obs)[:] = y[first : first + _STRETCH].T
        run = peer._filter()
        total += float(np.sum(run.loglikelihood))
        x, P = np.array(run.predicted_state)[:, 1], np.array(run.predicted_state_cov)[:, :, 1]
    return total


def measure(clock: Callable[[], float] = time.perf_counter) -> list[Row]:
    dense, arma = dense_model(), parma_model()
    start = clock()
    Periodic(**dense).loglik(np.zeros(LONG))
    rows = [Row("periodic log-likelihood, first call, which compiles or loads", clock() - start)]
    y, companion = Periodic(**dense).simulate(LONG, seed=0).y, Parma(**arma)
    z, matrices = companion.simulate(LONG, seed=0).y, {k: getattr(companion, k) for k in "FGHQR"}

    def compare(
        work: str, ours: Callable[[], float], peer: str, theirs: Callable[[], float], target: float
    ) -> None:
        values: list[float] = []
        seconds = best_of(7, lambda: values.append(ours()), clock)
        peer_seconds = best_of(2, lambda: values.append(theirs()), clock)
        # The peer's shortcut has an absolute threshold, which costs it a few digits.
        if not np.ptp(values) <= 1e-8 * abs(values[0]):
            raise AssertionError(f"the likelihoods disagree: {values[0]} and {values[-1]}")
        rows.append(Row(work, seconds, peer, peer_seconds, target))

    work, varying = f"periodic, S = {S}, n = {N}, m = 1", "statsmodels, time-varying"
    compare(
        f"{work}, T = {SHORT:,}, stationary start",
        lambda: Periodic(**dense).loglik(y[:SHORT]),
        varying,
        lambda: by_time_variation(y[:SHORT], **dense),
        25,
    )
    compare(
        f"{work}, T = {LONG:,}",
        lambda: Periodic(**dense).loglik(y),
        "statsmodels, lifted, shortcut on",
        lambda: by_lifting(y, **dense),
        3,
    )
    compare(
        f"PARMA, S = {S}, n = {N}, T = {LONG:,}",
        lambda: Parma(**arma).loglik(z),
        varying,
        lambda: by_time_variation(z, **matrices),
        150,
    )
    for T in (SHORT, LONG):
        seconds = best_of(3, lambda T=T: Periodic(**dense).loglik(y[:T], steady=False), clock)
        rows.append(Row(f"{work}, T = {T:,}, shortcut off", seconds))
    return rows
