"""The Riccati equation at n = 400, checks included, beside SciPy and SLICOT."""

import time
from collections.abc import Callable

import numpy as np
import scipy.linalg
import slycot

from symfilt.riccati import solve_dare
from verify.benchmarks.timing import Row, best_of

N = 400
INPUTS = (4, 40, 400)


def measure(clock: Callable[[], float] = time.perf_counter) -> list[Row]:
    return [row for m in INPUTS for row in _compare(m, clock)]


def _compare(m: int, clock: Callable[[], float]) -> list[Row]:
    # The eigenvalues of A fill the unit disc, and a few fall outside it.
    random = np.random.default_rng(m)
    A = random.standard_normal((N, N)) / np.sqrt(N)
    B = random.standard_normal((N, m))
    C = random.standard_normal((N, N))
    Q, R = C.T @ C / N, np.eye(m)
    X = solve_dare(A, B, Q, R).X

    def timed(repeats: int, solve: Callable[[], np.ndarray]) -> float:
        answers: list[np.ndarray] = []
        seconds = best_of(repeats, lambda: answers.append(solve()), clock)
        if not np.linalg.norm(answers[0] - X) <= 1e-6 * np.linalg.norm(X):
            raise AssertionError("the solvers disagree")
        return seconds

    # SLICOT overwrites its arguments, and is slower with the least workspace. In discrete time
    # sb02md needs sort="U" or else hinv="I", and the first takes half as long.
    def by_schur() -> np.ndarray:
        G = B @ np.linalg.solve(R, B.T)
        return slycot.sb02md(N, A.copy(), G, Q.copy(), "D", sort="U", ldwork=200 * N)[0]

    def by_qz() -> np.ndarray:
        return slycot.sb02od(N, m, A.copy(), B.copy(), Q.copy(), R.copy(), "D", ldwork=200 * N)[0]

    ours = timed(7, lambda: solve_dare(A, B, Q, R).X)
    slicot = {"sb02md": timed(3, by_schur), "sb02od": timed(1, by_qz)}
    fastest = min(slicot, key=slicot.__getitem__)
    scipys = timed(1, lambda: scipy.linalg.solve_discrete_are(A, B, Q, R))
    work = f"DARE, n = {N}, m = {m}, checks included"
    return [
        Row(work, ours, "SciPy", scipys, 10),
        Row(work, ours, f"slycot {fastest}", slicot[fastest], 3),
    ]
