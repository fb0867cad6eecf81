"""Darouach and Zasadzinski (1992), section 5: the two numerical examples and their eight figures.

The paper gives its matrices but not its data, so the data are drawn here. The covariances do not
depend on them.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from symfilt.filters import Estimates, Reconciliation, Simulation
from symfilt.generated.darouach_zasadzinski_1992 import reconciliation_past, reconciliation_step
from symfilt.numerics.validation import Array
from symfilt.reproduce.report import Report, Table, drawing

_TIMES = 50
_STARTS = (1, 10, 20, 30, 40)
_LAGS = (1, 2, 5, 10, 20)
_NAMES = ("x_1", "x_2", "u")


@dataclass(frozen=True)
class _Case:
    """`shown` are the two entries of the state that the paper plots."""

    number: int
    model: Reconciliation
    shown: tuple[int, int]
    drawn: Simulation
    smoothed: Estimates

    @classmethod
    def of(cls, number: int, shown: tuple[int, int], **matrices: Any) -> "_Case":
        model = Reconciliation.state_and_input(G=[[1], [1]], **matrices)
        drawn = model.simulate(_TIMES, seed=number)
        return cls(number, model, shown, drawn, model.smooth(drawn.y))

    def follow(self, j: int) -> tuple[Array, list[float]]:
        """By theorem 2, x[j|T] and the norm of Sigma[j, k] for k >= j. Time counts from 1."""
        matrices, y = (self.model.E, self.model.B, self.model.V), self.drawn.y
        x, Sigma = y[0][:, None], self.model.V
        for z in y[1:j]:
            x, Sigma, _, _ = reconciliation_step(*matrices, x, Sigma, z)
        past, crosses = (x, Sigma, Sigma), [Sigma]
        for z in y[j:]:
            past = reconciliation_past(*matrices, x, Sigma, z, *past)
            x, Sigma, _, _ = reconciliation_step(*matrices, x, Sigma, z)
            crosses.append(past[2])
        return past[0][:, 0], [_norm(cross) for cross in crosses]


def run(folder: Path | None) -> Report:
    cases = [
        _Case.of(1, (0, 2), F=np.eye(2), Vx=np.diag([3, 4]), Vu=10),
        _Case.of(2, (0, 1), F=[[0, 0.3], [0.5, 0.7]], Vx=np.diag([25, 60]), Vu=15),
    ]
    tables = [
        Table(
            "Convergence",
            [_conditions(case) for case in cases],
            "Case 1 is not stabilisable, so theorem 3 does not apply. It converges like 1/k.",
        ),
        Table("Limit of Sigma[k, k]", [row for case in cases for row in _limits(case)]),
        Table(
            f"Root mean square errors over {_TIMES} times",
            [row for case in cases for row in _errors(case)],
        ),
        Table(
            "Largest difference from the batch estimate (6)",
            [_differences(case) for case in cases],
            "A moving window of lag N estimates x[j] from the data up to time j + N.",
        ),
    ]
    return Report(tables, [] if folder is None else [_draw(case, folder) for case in cases])


def _norm(matrix: Array) -> float:
    return float(np.linalg.norm(matrix, 2))


def _conditions(case: _Case) -> dict[str, Any]:
    found = case.model.convergence()
    return {
        "case": case.number,
        "converges": found.converges,
        "detectable": found.detectable,
        "stabilisable": found.stabilisable,
        "rate": found.rate,
    }


def _limits(case: _Case) -> list[dict[str, Any]]:
    found = {
        f"step {_TIMES}": case.smoothed.cov[-1],
        "Riccati (36)": case.model.limit_covariance("riccati"),
        "fraction (38)": case.model.limit_covariance("fraction"),
    }
    entries = {"x1, x1": (0, 0), "x1, x2": (0, 1), "x2, x2": (1, 1), "u, u": (2, 2)}
    return [
        {"case": case.number, "by": name} | {label: Sigma[at] for label, at in entries.items()}
        for name, Sigma in found.items()
    ]


def _errors(case: _Case) -> list[dict[str, Any]]:
    y = case.drawn.y
    found = {"measured": y, "filtered": case.model.filter(y).mean, "smoothed": case.smoothed.mean}
    sizes = {name: np.sqrt(np.mean((x - case.drawn.x) ** 2, axis=0)) for name, x in found.items()}
    sizes["expected, smoothed"] = np.sqrt(np.mean(case.smoothed.std**2, axis=0))
    return [
        {"case": case.number, "of": name.replace("_", "")} | {k: v[i] for k, v in sizes.items()}
        for i, name in enumerate(_NAMES)
    ]


def _differences(case: _Case) -> dict[str, Any]:
    y = case.drawn.y
    batch = case.model.smooth(y, method="batch").mean
    return {
        "case": case.number,
        "theorem 2": max(np.abs(case.follow(j)[0] - batch[j - 1]).max() for j in _STARTS),
        "smooth": np.abs(case.smoothed.mean - batch).max(),
    } | {f"lag {lag}": np.abs(case.model.smooth(y, lag=lag).mean - batch).max() for lag in _LAGS}


def _draw(case: _Case, folder: Path) -> Path:
    path, times = folder / f"case-{case.number}.png", np.arange(1, _TIMES + 1)
    with drawing(path, (11, 7)) as figure:
        figure.suptitle(f"Darouach and Zasadzinski (1992), case {case.number}")
        *values, present, past = panels = figure.subplots(2, 2).ravel()
        titles = [f"measured and estimated ${_NAMES[i]}$" for i in case.shown]
        titles += [r"$\|\Sigma_{kk}^k\|$", r"$\|\Sigma_{jk}^k\|$"]
        for number, (axes, title) in enumerate(zip(panels, titles, strict=True), 1):
            axes.set(title=f"Figure {4 * (case.number - 1) + number}: {title}", xlabel="k")

        for axes, i in zip(values, case.shown, strict=True):
            axes.plot(times, case.drawn.y[:, i], ".", color="C1", label="measured")
            axes.plot(times, case.drawn.x[:, i], color="0.6", linewidth=1, label="true")
            axes.plot(times, case.smoothed.mean[:, i], color="C0", label="estimated")
            axes.set(xlabel="j")
        # The newest input is never corrected, so in case 1 its variance hides the convergence.
        Sigmas, limit = case.model.filter(case.drawn.y).cov, case.model.limit_covariance()
        for size, label in ((3, "whole"), (2, "block of $x$")):
            norms = [_norm(Sigma[:size, :size]) for Sigma in Sigmas]
            present.plot(times, norms, marker=".", markersize=4 * size - 5, label=label)
            present.axhline(_norm(limit[:size, :size]), color="0.3", ls="--", linewidth=1)
        present.lines[-1].set_label("limits")
        present.set_ylim(0, 1.3 * _norm(Sigmas[0]))
        for j in _STARTS:
            past.plot(times[j - 1 :], case.follow(j)[1], label=f"j = {j}")
        for axes in panels:
            axes.margins(y=0.2)
            axes.legend(ncols=5, fontsize="small", loc="upper center", columnspacing=1)
        past.set_ylim(bottom=0)
    return path
