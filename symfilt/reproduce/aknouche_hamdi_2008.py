"""Aknouche and Hamdi (2008): the periodic Chandrasekhar recursions against the Kalman filter.

The paper has no experiment. It states that the recursions give the Kalman filter's results, and
that they cost less when S*m is well below the dimension. Both are tried here on random models.
"""

import time
from functools import reduce
from pathlib import Path
from typing import Any

import numpy as np

from symfilt.filters import Parma, Periodic
from symfilt.filters.seasonal.passes import Method, Start
from symfilt.numerics.switch import is_compiled
from symfilt.numerics.validation import EPS, Array
from symfilt.reproduce.report import Report, Table, drawing

PERIOD = 4
STEPS = 400
SIZES = (4, 8, 16, 32, 64, 128)
COMPARED_SIZE = 24

_METHODS: dict[str, Method] = {
    "Algorithm 3.1": "chandrasekhar",
    "Algorithm 3.2": "chandrasekhar-3.2",
    "inv(M)": "chandrasekhar-inverse",
}
_STARTS: tuple[Start, ...] = ("narrow", "square", "general")
_TIMED: dict[str, Method] = {"Kalman": "kalman", "Chandrasekhar": "chandrasekhar"}

_Curves = dict[str, Array]
_Timings = dict[str, list[float]]


def run(folder: Path | None) -> Report:
    agreement, gaps, increments = _agreement(dense_model(COMPARED_SIZE))
    speed, timings = _speed()
    if folder is None:
        return Report([agreement, speed])
    figures = [folder / "agreement.png", folder / "timings.png"]
    _draw_agreement(figures[0], gaps, increments)
    _draw_timings(figures[1], timings)
    return Report([agreement, speed], figures)


def dense_model(n: int) -> Periodic:
    """With one output. The product of F over a period has spectral radius 0.95."""
    random = np.random.default_rng(n)
    F, C = random.standard_normal((2, PERIOD, n, n)) / np.sqrt(n)
    F *= (0.95 / np.abs(np.linalg.eigvals(reduce(np.matmul, F[::-1]))).max()) ** (1 / PERIOD)
    H, R = random.standard_normal((PERIOD, 1, n)), 1 + random.random(PERIOD)
    return Periodic(F=F, H=H, Q=C @ C.transpose(0, 2, 1), R=R)


def parma_model(n: int) -> Parma:
    """Of orders n and n - 1."""
    random = np.random.default_rng(n)
    ar, ma = 0.3 * random.standard_normal((2, PERIOD, n)) / np.sqrt(n)
    return Parma(ar=ar, ma=ma[:, 1:], variance=1 + random.random(PERIOD))


def _agreement(model: Periodic) -> tuple[Table, _Curves, Array]:
    """Also each method's gap at each time, and the singular values of the Kalman increments."""
    y = model.simulate(STEPS, seed=0).y
    kalman = model.filter(y, method="kalman", steady=False)
    loglik = model.loglik(y, method="kalman", steady=False)
    rows = []
    gaps: _Curves = {}
    for name, method in _METHODS.items():
        for start in _STARTS:
            found = model.filter(y, method=method, start=start, steady=False)
            alone = model.likelihood(y, method=method, start=start, steady=False)
            gap = np.abs(found.cov - kalman.cov).max(axis=(1, 2)) / np.abs(kalman.cov).max()
            gaps.setdefault(name, gap)
            rows.append(
                {
                    "recursion": name,
                    "start": start,
                    "columns of Y": alone.width,
                    "means": np.abs(found.mean - kalman.mean).max() / np.abs(kalman.mean).max(),
                    "covariances": gap.max(),
                    "log-likelihood": abs(alone.loglik / loglik - 1),
                }
            )
    increments = kalman.cov[PERIOD:] - kalman.cov[:-PERIOD]
    values = np.linalg.svd(increments, compute_uv=False)[:, : PERIOD + 1]
    title = f"Relative gaps to the Kalman filter, S = {PERIOD}, n = {COMPARED_SIZE}, m = 1"
    note = "The narrow start is the paper's case (i), and the square one its case (ii)."
    return Table(title, rows, note), gaps, values / np.abs(kalman.cov).max()


def _speed() -> tuple[Table, _Timings]:
    rows: list[dict[str, Any]] = []
    timings: _Timings = {}
    for kind, build in (("dense", dense_model), ("PARMA", parma_model)):
        for n in SIZES:
            model = build(n)
            y = model.simulate(STEPS, seed=0).y
            times = {name: _seconds(model, y, method) for name, method in _TIMED.items()}
            for name, seconds in times.items():
                timings.setdefault(f"{name}, {kind}", []).append(seconds)
            rows.append(
                {
                    "model": kind,
                    "n": n,
                    **{name: round(1000 * seconds, 2) for name, seconds in times.items()},
                    "ratio": round(times["Kalman"] / times["Chandrasekhar"], 2),
                    "default": model.likelihood(y, steady=False).method,
                }
            )
    note = (
        f"Each time includes the start of the recursion, and no gain is held fixed. The steps ran "
        f"{'compiled' if is_compiled() else 'on NumPy, whose calls take most of the time'}."
    )
    return Table(f"Milliseconds for the likelihood of {STEPS} values", rows, note), timings


def _seconds(model: Periodic, y: Array, method: Method) -> float:
    """The least of five runs, of which the first may compile."""
    times = []
    for _ in range(5):
        start = time.perf_counter()
        model.loglik(y, method=method, steady=False)
        times.append(time.perf_counter() - start)
    return min(times)


def _draw_agreement(path: Path, gaps: _Curves, increments: Array) -> None:
    with drawing(path, (11, 4.5)) as figure:
        ranks, errors = figure.subplots(1, 2)
        for i, values in enumerate(increments.T, 1):
            ranks.semilogy(values, label=f"singular value {i}", linewidth=1)
        ranks.set_title(f"The increment over a period has rank S m = {PERIOD}")
        ranks.set(ylabel="relative to the largest covariance", ylim=(1e-18, 10))
        for (name, gap), style in zip(gaps.items(), ("-", "--", ":"), strict=True):
            # The gap swings with the seasons, so a period's largest is shown.
            by_period = gap.reshape(-1, PERIOD).max(axis=1) / EPS
            errors.plot(range(0, STEPS, PERIOD), by_period, style, label=name)
        errors.set(ylabel="in roundings of the largest covariance")
        errors.set_ylim(0, 1.5 * errors.get_ylim()[1])
        errors.set_title("Largest gap to the Kalman filter's covariance")
        for axes in (ranks, errors):
            axes.set_xlabel("time")
            axes.legend(loc="upper right")
            axes.grid(alpha=0.3)


def _draw_timings(path: Path, timings: _Timings) -> None:
    with drawing(path) as figure:
        axes = figure.subplots()
        for label, times in timings.items():
            name, kind = label.split(", ")
            style = "o-" if kind == "dense" else "s--"
            colour = f"C{list(_TIMED).index(name)}"
            axes.loglog(SIZES, 1000 * np.array(times), style, color=colour, label=label)
        axes.set_xticks(SIZES, map(str, SIZES))
        axes.set_xticks([], minor=True)
        axes.set(xlabel="dimension n", ylabel="milliseconds, start included")
        axes.set_title(f"The likelihood of {STEPS} values, S = {PERIOD}, m = 1")
        axes.legend()
        axes.grid(alpha=0.3)
