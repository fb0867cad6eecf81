"""The log-likelihood of `StateSpace` beside statsmodels, with the set-up of the model included.

python -m verify.benchmarks.state_space    # in CPU time
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

from symfilt.filters import StateSpace
from verify.benchmarks.timing import Row, best_of

Array = NDArray[np.float64]
Clock = Callable[[], float]

_FIRST_CALL = """
import time, numpy as np
from symfilt.filters import StateSpace
start = time.{clock}()
StateSpace(F=0.5, H=1, Q=1, R=1, P0=1).loglik(np.zeros(10_000))
print(time.{clock}() - start)
"""


def _model(n: int, m: int, is_stationary: bool) -> dict[str, Array]:
    random = np.random.default_rng(0)
    F, H = random.normal(size=(n, n)), random.normal(size=(m, n))
    F *= 0.9 / np.abs(np.linalg.eigvals(F)).max()
    model = {"F": F, "H": H, "Q": np.eye(n), "R": np.eye(m)}
    return model if is_stationary else model | {"x0": np.zeros(n), "P0": np.eye(n)}


def _ours(model: dict[str, Array], y: Array) -> float:
    return StateSpace(**model).loglik(y)


def _theirs(model: dict[str, Array], y: Array, **mode: bool) -> float:
    m, n = model["H"].shape
    matrices = {"transition": "F", "design": "H", "state_cov": "Q", "obs_cov": "R"}
    peer = KalmanFilter(m, n, selection=np.eye(n), **{k: model[v] for k, v in matrices.items()})
    peer.set_filter_method(**mode)
    peer.bind(y)
    if "P0" in model:
        peer.initialize_known(model["x0"], model["P0"])
    else:
        peer.initialize_stationary()
    return float(peer.loglike())


def _beside_peer(
    work: str, model: dict[str, Array], y: Array, target: float | None, clock: Clock
) -> Row:
    """The peer runs in the fastest of its modes that gives the right answer."""
    loglik, times = _ours(model, y), {}
    for univariate, chandrasekhar in product((False, True), repeat=2):
        if chandrasekhar and np.isnan(y).any():
            continue
        call = partial(
            _theirs, model, y, filter_univariate=univariate, filter_chandrasekhar=chandrasekhar
        )
        if abs(call() - loglik) <= 1e-7 * abs(loglik):
            name = "univariate" if univariate else "conventional"
            times[name + " Chandrasekhar" * chandrasekhar] = best_of(9, call, clock)
    if not times:
        raise AssertionError(f"statsmodels has another answer for: {work}")
    mode = min(times, key=times.__getitem__)
    seconds = best_of(30, partial(_ours, model, y), clock)
    return Row(work, seconds, f"statsmodels, {mode}", times[mode], target)


def _first_calls(clock: Clock) -> list[Row]:
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", _FIRST_CALL.format(clock=clock.__name__)]
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        return [
            Row(
                f"first log-likelihood {when}",
                float(subprocess.check_output(command, env=environment)),
            )
            for when in ("after installing, compilation included", "of a process, from the cache")
        ]


def measure(clock: Clock = time.perf_counter, *, compilation: bool = True) -> list[Row]:
    given, stationary = _model(4, 2, False), _model(4, 2, True)
    long = StateSpace(**given).simulate(1_000_000, seed=1).y
    y, gaps = long[:10_000], long[:10_000].copy()
    gaps[np.random.default_rng(2).random(gaps.shape) < 0.1] = np.nan
    rows = [
        _beside_peer("log-likelihood, n = 4, m = 2, T = 10,000", given, y, 10, clock),
        _beside_peer("the same from a stationary start", stationary, y, 10, clock),
        _beside_peer("the same with a tenth of the values missing", given, gaps, None, clock),
        _beside_peer("n = 100, m = 2, stationary start", _model(100, 2, True), y, None, clock),
    ]
    for T in (100_000, 1_000_000):
        seconds = best_of(5, partial(_ours, given, long[:T]), clock)
        rows.append(Row(f"log-likelihood, n = 4, m = 2, T = {T:,}", seconds))
    return rows + (_first_calls(clock) if compilation else [])


if __name__ == "__main__":
    for row in measure(time.process_time):
        print(row, row.ratio)
