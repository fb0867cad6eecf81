"""The estimates with their bands, one state a panel."""

import io
import warnings
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from symfilt.filters import Reconciliation
from symfilt.numerics.validation import Array
from symfilt.run.output import Outcome
from symfilt.run.times import steps_of

MAX_PANELS = 12

# About two for each pixel of the width.
_POINTS = 2500


def _direct_measurements(outcome: Outcome, state: int) -> Array:
    """The columns of y that are this state and noise, with no other term."""
    model, y = outcome.file.model, outcome.series.y
    m, n = y.shape[1], outcome.mean.shape[1]
    H = np.eye(n) if isinstance(model, Reconciliation) else model.H
    is_direct = (H.reshape(-1, m, n) == np.eye(n)[state]).all(axis=(0, 2))
    if model.Du is not None:
        is_direct &= ~model.Du.reshape(-1, m, model.Du.shape[-1]).any(axis=(0, 2))
    return np.asarray(y[:, is_direct])


def _panel(axes: Axes, x: NDArray[Any], mean: Array, std: Array, measured: Array) -> None:
    spread = 2 * np.where(np.isfinite(std), std, np.nan)
    # A long series is drawn by the extremes of each stretch, so that no peak is lost.
    starts = np.arange(0, len(x), -(-len(x) // _POINTS))
    low, high = np.fmin.reduceat(mean - spread, starts), np.fmax.reduceat(mean + spread, starts)
    band = "± 2 standard deviations"
    axes.fill_between(x[starts], low, high, color="C0", alpha=0.25, linewidth=0, label=band)
    for column in measured.T:
        axes.plot(x[starts], column[starts], ".", color="0.3", markersize=3, label="measured")
    extremes = np.column_stack([np.fmin.reduceat(mean, starts), np.fmax.reduceat(mean, starts)])
    marker = "o" if len(x) == 1 else ""
    axes.plot(x[starts].repeat(2), extremes.ravel(), marker=marker, color="C0", label="estimate")
    if (known := np.isfinite(spread)).any():
        # The band of a vague start would flatten all the rest.
        cut = np.minimum(spread[known], 5 * np.median(spread[known]))
        shown = np.concatenate([mean[known] - cut, mean[known] + cut, measured[starts].ravel()])
        least, most = np.nanmin(shown), np.nanmax(shown)
        if most > least:
            axes.set_ylim(least - 0.05 * (most - least), most + 0.05 * (most - least))
    axes.grid(alpha=0.3)


def figure_of(outcome: Outcome, title: str) -> Figure:
    series, states = outcome.series, outcome.file.states[:MAX_PANELS]
    figure = Figure(figsize=(9, 1.2 + 1.7 * len(states)), layout="constrained")
    panels = figure.subplots(len(states), sharex=True, squeeze=False)[:, 0]
    times = series.times if (steps_of(series.times) > 0).all() else None
    x = np.arange(len(series.y)) if times is None else times
    for i, (axes, name) in enumerate(zip(panels, states, strict=True)):
        _panel(axes, x, outcome.mean[:, i], outcome.std[:, i], _direct_measurements(outcome, i))
        axes.set_ylabel(name[:30])
    if times is None and series.labels is not None:
        ticks = [int(k) for k in MaxNLocator(5, integer=True).tick_values(0, len(x))]
        ticks = [k for k in ticks if 0 <= k < len(x)]
        panels[-1].set_xticks(ticks, [series.labels[k][:20] for k in ticks])
    panels[-1].set_xlabel(series.time_name[:60])
    entries = {
        line.get_label(): line for axes in panels for line in axes.get_legend_handles_labels()[0]
    }
    figure.legend(
        handles=list(entries.values()), loc="outside lower center", ncols=3, frameon=False
    )
    figure.suptitle(f"{title}, {'smoothed' if outcome.is_smoothed else 'filtered'}")
    return figure


def picture(outcome: Outcome, title: str, kind: str) -> bytes:
    """A file of the kind "png", "pdf" or "svg"."""
    stream = io.BytesIO()
    # A name is never read as TeX, and a letter that the font lacks is no reason for a warning.
    settings = rc_context(
        {"text.parse_math": False, "text.usetex": False, "date.converter": "concise"}
    )
    with settings, warnings.catch_warnings(action="ignore"):
        figure_of(outcome, title).savefig(stream, format=kind, dpi=130)
    return stream.getvalue()
