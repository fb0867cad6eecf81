"""A run that shows a filter at work, and its picture."""

from typing import TYPE_CHECKING, Any

import numpy as np

from symfilt.robust.arguments import positive
from symfilt.robust.filters import Filter
from symfilt.robust.loops import joined
from symfilt.robust.plant import Plant
from symfilt.robust.simulation import Simulation, simulate

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TIME_CONSTANTS = 8
_MOST_LABELS = 8


def demonstration(plant: Plant, filter: Filter, **given: Any) -> Simulation:
    """Unless told otherwise, the inputs sweep their bounds, and v is a burst in the second half."""
    if "duration" not in given:
        signals, at = joined(plant, filter)
        poles = np.linalg.eigvals(at(plant.bounds.mean(axis=1)).X @ signals.S.T)
        given["duration"] = _TIME_CONSTANTS / np.abs(poles.real).min()
    duration, (low, high) = positive("duration", given["duration"]), plant.bounds.T
    harmonics, sweeps = np.arange(1, plant.B.shape[1] + 1), np.arange(2, len(low) + 2)

    def v(t: float) -> Any:
        return np.sin(8 * np.pi * harmonics * t / duration) * (0.5 <= t / duration < 0.75)

    def u(t: float) -> Any:
        return np.clip(low + (high - low) * np.sin(np.pi * sweeps * t / duration) ** 2, low, high)

    options: dict[str, Any] = {"v": v, "u": u} | given
    return simulate(plant, filter, **options)


def draw(figure: "Figure", plant: Plant, run: Simulation, title: str) -> None:
    """The state, the error or controlled output, and the disturbance, on the first path."""
    output = ("error", "e") if plant.control is None else ("controlled output", "z")
    panels = ((run.x, "state", "x"), (run.z, *output), (run.v, "disturbance", "v"))
    axes = figure.subplots(3, sharex=True, height_ratios=(2, 2, 1))
    for axis, (values, name, letter) in zip(axes, panels, strict=True):
        for index, column in enumerate(values.T, 1):
            axis.plot(run.time, column, linewidth=0.9, label=f"${letter}_{{{index}}}$")
        axis.set_ylabel(name)
        axis.grid(alpha=0.3)
        if values.shape[1] <= _MOST_LABELS:
            axis.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    axes[-1].set(xlabel="time", xlim=(0, run.time[-1]))
    figure.suptitle(title, parse_math=False)
