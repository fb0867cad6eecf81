"""Wang and Bernhard (1989): the filters and smoothers, on an example that is not the paper's.

Two tanks hold h1 and h2. A known pump u and an unknown inflow d fill the first, and a flow q passes
to the second:

    h1[k+1] = 0.9 h1[k] - q[k] + d[k] + u[k] + noise
    h2[k+1] = 0.8 h2[k] + q[k] + noise
          0 = 0.3 (h1[k] - h2[k]) - q[k] + noise

No equation describes d, so E is 3 x 4 and has rank 2. The sensors read h2, q and d.
"""

from pathlib import Path
from typing import Any

import numpy as np

from symfilt.filters import Descriptor, Estimates, Simulation
from symfilt.numerics.validation import Array
from symfilt.reproduce.report import Report, Table, drawing

_NAMES = ("h1", "h2", "q", "d")
_TIMES = 1000
_SHOWN = 60
_LAG = 2
_POINT = 20
_GAP = slice(30, 38)
_PUMP = 1.5 * (np.arange(_TIMES) // 14 % 2)


def run(folder: Path | None) -> Report:
    model = Descriptor(
        E=np.diag([1, 1, 0, 0])[:3],
        F=[[0.9, 0, -1, 1], [0, 0.8, 1, 0], [0.3, -0.3, -1, 0]],
        H=np.eye(4)[1:],
        Q=np.diag([0.2, 0.1, 0.05]) ** 2,
        R=np.diag([0.3, 0.4, 0.5]) ** 2,
        P0=4 * np.eye(4),
        Bu=[1, 0, 0],
    )
    drawn = model.simulate(_TIMES, seed=1989, u=_PUMP)
    y, u = drawn.y, _PUMP
    found = {
        "filter (section 1)": model.filter(y, u),
        "asymptotic filter": model.filter(y, u, method="asymptotic"),
        "complete filter (section 2)": model.complete_filter(y, u),
        f"fixed lag {_LAG}": model.smooth(y, u, lag=_LAG, algebraic=True),
        "fixed interval": model.smooth(y, u, algebraic=True),
    }
    tables = [
        Table(
            f"Root mean square errors over {_TIMES} times",
            [_errors(name, estimates, drawn) for name, estimates in found.items()],
            "Beside each error is the one that the estimator's own covariance predicts.",
        ),
        Table("Two ways to one result", _agreements(model, y[:_SHOWN])),
    ]
    if folder is None:
        return Report(tables)
    return Report(tables, [_draw_paths(model, drawn, folder), _draw_errors(model, y, folder)])


def _errors(name: str, estimates: Estimates, drawn: Simulation) -> dict[str, Any]:
    errors = np.sqrt(np.mean((estimates.mean - drawn.x) ** 2, axis=0))
    predicted = np.sqrt(np.mean(estimates.std**2, axis=0))
    row: dict[str, Any] = {"estimator": name}
    for state, error, expected in zip(_NAMES, errors, predicted, strict=True):
        row |= {state: round(error, 3), f"({state})": round(expected, 3)}
    return row


def _agreements(model: Descriptor, y: Array) -> list[dict[str, Any]]:
    u = _PUMP[: len(y)]
    filtered, smoothed = model.filter(y, u), model.smooth(y, u).mean
    pairs = {
        "complete filter, and filter with the algebraic rows": (
            model.complete_filter(y, u).mean,
            model.filter(y, u, algebraic=True).mean,
        ),
        "fixed point at the last time, and fixed interval": (
            model.smooth_point(y, u, time=_POINT).mean[-1],
            smoothed[_POINT],
        ),
        f"fixed lag {_LAG}, and fixed point {_LAG} steps on": (
            model.smooth(y, u, lag=_LAG).mean[_POINT],
            model.smooth_point(y, u, time=_POINT).mean[_LAG],
        ),
        "last covariance, and that of the asymptotic filter": (
            filtered.cov[-1],
            model.asymptotic_filter().P,
        ),
    }
    return [
        {"compared": name, "largest difference": np.abs(first - second).max()}
        for name, (first, second) in pairs.items()
    ]


def _draw_paths(model: Descriptor, drawn: Simulation, folder: Path) -> Path:
    path, times = folder / "estimates.png", np.arange(_SHOWN)
    y, u = drawn.y[:_SHOWN].copy(), _PUMP[:_SHOWN]
    y[_GAP, 2] = np.nan
    filtered, smoothed = model.filter(y, u, algebraic=True), model.smooth(y, u, algebraic=True)
    with drawing(path, (11, 7)) as figure:
        figure.suptitle("Two tanks with an unknown inflow d; in the grey band its sensor is off")
        for i, axes in enumerate(figure.subplots(2, 2).ravel()):
            mean, spread = smoothed.mean[:, i], 2 * smoothed.std[:, i]
            axes.axvspan(_GAP.start - 0.5, _GAP.stop - 0.5, color="0.92")
            axes.plot(times, drawn.x[:_SHOWN, i], color="black", linewidth=1, label="true")
            if i:
                axes.plot(times, y[:, i - 1], ".", color="C1", label="measured")
            axes.plot(times, filtered.mean[:, i], color="C2", linewidth=1, label="filtered")
            axes.plot(times, mean, color="C0", linewidth=1, label="smoothed, ± 2 deviations")
            axes.fill_between(times, mean - spread, mean + spread, color="C0", alpha=0.2, lw=0)
            axes.set(title=_NAMES[i] if i else "h1, which has no sensor", xlabel="k")
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return path


def _draw_errors(model: Descriptor, y: Array, folder: Path) -> Path:
    path, y, u = folder / "deviations.png", y[:_SHOWN], _PUMP[:_SHOWN]
    with drawing(path, (11, 4.5)) as figure:
        filters, smoothers = figure.subplots(1, 2)
        curves = {
            "filter (section 1)": model.filter(y, u),
            "asymptotic filter": model.filter(y, u, method="asymptotic"),
            "complete filter (section 2)": model.complete_filter(y, u),
            "fixed interval": model.smooth(y, u, algebraic=True),
        }
        for name, estimates in curves.items():
            filters.plot(estimates.std[:13, 0], ".-", label=name)
        filters.set(title="Error of h1[k]", xlabel="k", ylabel="standard deviation")
        point = model.smooth_point(y, u, time=_POINT).std[:9]
        for name, deviations in zip(_NAMES, point.T, strict=True):
            smoothers.plot(deviations, ".-", label=name)
        smoothers.set(title=f"Error of x[{_POINT}], by the fixed-point smoother", xlabel="lag")
        for axes in (filters, smoothers):
            axes.set_ylim(bottom=0)
            axes.legend()
    return path
