"""Giulieri (1983): the time of 20 iterations against the dimension, and the speed of convergence.

As in the paper, phi is a companion matrix, H = (1, 0, ..., 0) and R = 1. The paper does not give
the coefficients or Q; here the coefficients are random and Q = I.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from symfilt.generated.giulieri_1983 import lindquist_start, lindquist_step
from symfilt.numerics.validation import Array
from symfilt.reproduce.report import Report, Table, drawing
from symfilt.riccati import iterations, lyapunov, solve_dare, solve_lyapunov
from symfilt.riccati.equation import Equation

ITERATIONS = 20
PRINTED_SIZES = tuple(range(2, 17))
LARGER_SIZES = (24, 32, 48, 64, 96, 128, 192, 256, 384)

# Seconds on a Motorola 68000 for n = 2 to 16, from tables 1 to 4: fixed point, then floating point.
# fmt: off
PRINTED: dict[str, tuple[list[float], list[float]]] = {
    "Lindquist": (
        [.026, .033, .041, .050, .062, .074, .088, .102, .118, .136, .155, .175, .197, .220, .240],
        [.044, .056, .070, .086, .105, .125, .148, .173, .200, .230, .265, .298, .332, .370, .412],
    ),
    "quasilinearisation": (
        [.037, .064, .100, .134, .195, .255, .288, .400, .488, .582, .683, .793, .913, 1.04, 1.16],
        [.055, .111, .167, .256, .354, .466, .594, .729, .899, 1.072, 1.261, 1.468, 1.69, 1.925,
         2.18],
    ),
    "Lyapunov": (
        [.020, .051, .106, .191, .313, .480, .699, .976, 1.377, 1.73, 2.23, 2.8, 3.48, 4.25, 5.125],
        [.051, .095, .192, .343, .560, .854, 1.24, 1.72, 2.33, 3.06, 3.92, 4.93, 6.11, 7.46, 9.0],
    ),
    "accelerated Lyapunov": (
        [.062, .121, .144, .175, .487, .583, .891, 1.18, 1.72, 2.27, 2.87, 3.51, 4.4, 5.57, 6.45],
        [.129, .157, .285, .483, .680, 1.07, 1.53, 2.08, 2.92, 3.75, 4.77, 6.17, 7.66, 9.27, 11.2],
    ),
}
# Milliseconds for Lindquist's algorithm on the AMD 2900, from table 5.
PRINTED_SLICED: Sequence[float] = (
    2.15, 2.75, 3.05, 4.2, 5.1, 6.1, 7.3, 8.4, 9.6, 10.9, 12.5, 14.2, 26.1, 17.9, 19.1,
)
# fmt: on

# The exponents are fitted to the upper half of his sizes, where fixed costs matter least.
_FITTED: slice = slice(PRINTED_SIZES.index(8), None)
_MISPRINTED_SIZE = 14

_Timings = dict[str, list[float]]
_Histories = dict[str, tuple[float, ...]]


def run(folder: Path | None) -> Report:
    sizes = PRINTED_SIZES + LARGER_SIZES
    timings: _Timings = {name: [] for name in PRINTED}
    for n in sizes:
        for name, iterates in _algorithms(companion_system(n)).items():
            timings[name].append(_seconds(iterates))
    convergence, histories = _convergence()
    tables = [_timing_table(sizes, timings), _exponent_table(timings), convergence]
    if folder is None:
        return Report(tables)
    figures = [folder / "timings.png", folder / "convergence.png"]
    _draw_timings(figures[0], sizes, timings)
    _draw_convergence(figures[1], histories)
    return Report(tables, figures)


def companion_system(n: int, weight: float = 0.9) -> Equation:
    """The filter's equation, in control form. phi is stable exactly if `weight` is below one."""
    coefficients = np.random.default_rng(n).random(n)
    phi = np.eye(n, k=1)
    phi[:, 0] = weight * coefficients / coefficients.sum()
    return Equation(phi.T, np.eye(n, 1), np.eye(n), np.eye(1), np.zeros((n, 1)))


def growth_exponent(sizes: Sequence[int], times: Sequence[float]) -> float:
    """The p of time = c*n^p, by least squares on the logarithms."""
    return float(np.polyfit(np.log(sizes), np.log(times), 1)[0])


def _algorithms(system: Equation) -> dict[str, Callable[[], Iterator[Array]]]:
    phi, H, Q = system.A.T, system.B.T, system.Q
    stationary = solve_lyapunov(phi, Q).X

    def lindquist_gains() -> Iterator[Array]:
        gain, variance = lindquist_start(stationary, phi, H, system.R)
        factor = gain
        while True:
            yield gain
            gain, factor, variance = lindquist_step(gain, factor, variance, phi, H)

    return {
        "Lindquist": lindquist_gains,
        "quasilinearisation": lambda: iterations.newton(system, stationary),
        "Lyapunov": lambda: lyapunov.plain_sums(phi, Q),
        "accelerated Lyapunov": lambda: lyapunov.doubled_sums(phi, Q),
    }


def _seconds(iterates: Callable[[], Iterator[Array]]) -> float:
    """The least of up to five runs; a long run is not repeated."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 0.05:
        start = time.perf_counter()
        with np.errstate(all="ignore"):
            next(islice(iterates(), ITERATIONS, None))
        times.append(time.perf_counter() - start)
    return min(times)


def _timing_table(sizes: Sequence[int], timings: _Timings) -> Table:
    rows = [
        {"n": n, **{name: round(1000 * times[i], 3) for name, times in timings.items()}}
        for i, n in enumerate(sizes)
    ]
    return Table(f"Milliseconds for {ITERATIONS} iterations on this machine", rows)


def _exponent_table(timings: _Timings) -> Table:
    def fitted(times: Sequence[float]) -> float:
        return round(growth_exponent(PRINTED_SIZES[_FITTED], times[_FITTED]), 2)

    largest = LARGER_SIZES[-4:]
    sliced = dict(zip(PRINTED_SIZES[_FITTED], PRINTED_SLICED[_FITTED], strict=True))
    del sliced[_MISPRINTED_SIZE]
    sliced_exponent = round(growth_exponent(list(sliced), list(sliced.values())), 2)
    rows = [
        {
            "algorithm": name,
            "68000 fixed": fitted(fixed),
            "68000 floating": fitted(floating),
            "AMD 2900": sliced_exponent if name == "Lindquist" else None,
            "here": fitted(timings[name][: len(PRINTED_SIZES)]),
            f"here, n = {largest[0]} to {largest[-1]}": round(
                growth_exponent(largest, timings[name][-len(largest) :]), 2
            ),
        }
        for name, (fixed, floating) in PRINTED.items()
    ]
    note = (
        "The AMD 2900 fit leaves out n = 14, which is off the trend of its table. At these sizes "
        "the time here is the overhead of the calls. The products here are dense, and each "
        "quasilinearisation step solves a whole Lyapunov equation. The paper's timed step "
        "must do less, since its table 2 grows more slowly than its table 3."
    )
    return Table("Growth exponent p of time = c*n^p, for n = 8 to 16", rows, note)


def _convergence() -> tuple[Table, _Histories]:
    """Every method on a stable system, and those that apply on an unstable one."""
    rows, histories = [], {}
    for kind, weight in (("stable", 0.9), ("unstable", 3.0)):
        system = companion_system(PRINTED_SIZES[-1], weight)
        matrices = system.A, system.B, system.Q, system.R
        reference = solve_dare(*matrices, method="qz").gain
        for method in ("fixed-point", "lindquist", "newton", "doubling"):
            if method == "lindquist" and kind == "unstable":
                continue
            found = solve_dare(*matrices, method=method)
            histories[f"{method}, {kind}"] = found.history
            rows.append(
                {
                    "phi": kind,
                    "method": method,
                    "steps": len(found.history),
                    "residual": found.residual,
                    "gain less QZ's": float(np.abs(found.gain - reference).max()),
                }
            )
    system = companion_system(PRINTED_SIZES[-1])
    for sum_method in ("plain", "doubling"):
        summed = solve_lyapunov(system.A.T, system.Q, method=sum_method)
        name = f"Lyapunov {sum_method}"
        histories[f"{name}, stable"] = summed.history
        rows.append(
            {
                "phi": "stable",
                "method": name,
                "steps": len(summed.history),
                "residual": summed.residual,
            }
        )
    return Table(f"Convergence at n = {PRINTED_SIZES[-1]}", rows), histories


def _draw_timings(path: Path, sizes: Sequence[int], timings: _Timings) -> None:
    with drawing(path, (11, 5)) as figure:
        printed, here = figure.subplots(1, 2)
        for axes, shown, title in (
            (printed, {name: times[1] for name, times in PRINTED.items()}, "Motorola 68000, 1983"),
            (here, timings, "This machine"),
        ):
            tail = _FITTED if axes is printed else slice(-4, None)
            for name, times in shown.items():
                n = sizes[: len(times)]
                label = f"{name}: $n^{{{growth_exponent(n[tail], times[tail]):.1f}}}$"
                axes.loglog(n, times, "o-", markersize=3, label=label)
            ticks = [size for size in n if size & (size - 1) == 0]
            axes.set_xticks(ticks, map(str, ticks))
            axes.set_xticks([], minor=True)
            axes.set(title=f"{title}, floating point", xlabel="dimension n")
            axes.set(ylabel=f"seconds for {ITERATIONS} iterations")
            axes.legend(title=f"growth from n = {n[tail][0]} to {n[-1]}", loc="upper left")
            axes.grid(alpha=0.3)


def _draw_convergence(path: Path, histories: _Histories) -> None:
    colours: dict[str, str] = {}
    with drawing(path) as figure:
        axes = figure.subplots()
        for label, history in histories.items():
            method, kind = label.split(", ")
            # A last change of exactly zero has no place on a logarithmic axis.
            axes.loglog(
                range(1, len(history) + 1),
                np.maximum(history, 1e-17),
                "-" if kind == "stable" else "--",
                color=colours.setdefault(method, f"C{len(colours)}"),
                label=label,
            )
        axes.set(xlabel="step", ylabel="relative change of the solution", ylim=(1e-16, 1e2))
        axes.set_title(f"Linear and quadratic convergence at n = {PRINTED_SIZES[-1]}")
        figure.legend(loc="outside right center")
        axes.grid(alpha=0.3)
