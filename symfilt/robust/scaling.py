"""Units in which a solver sees numbers of order 1, whatever units the model is in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.linalg import matrix_balance, solve_continuous_lyapunov

from symfilt.numerics.validation import Array
from symfilt.robust.loops import Loop, joined
from symfilt.robust.plant import Plant

_WIDELY = 32.0


class Point(NamedTuple):
    """The unknowns of the dissipation inequality."""

    P: Array
    gamma2: float
    multipliers: Array


def norm(matrix: Array) -> float:
    return float(np.linalg.norm(matrix, 2)) if matrix.size else 0.0


def _responses(loop: Loop, n: int) -> tuple[Array, float]:
    """How large the disturbance makes each state, and the plant's rate of change."""
    size, noises = len(loop.S), np.split(loop.G, len(loop.correlation))
    A = loop.X @ loop.S.T
    rate = float(np.abs(np.linalg.eigvals(np.abs(A[:n, :n]))).max()) or 1.0
    B = np.hstack([loop.X @ loop.V.T, *(G @ loop.V.T * np.sqrt(rate) for G in noises)])
    reached = B.any(axis=1)
    for _ in range(size):
        reached |= A[:, reached].any(axis=1)
    if not reached.any():
        return np.ones(size), rate
    balanced, change = matrix_balance(A / rate, permute=False)
    B = B / rate / change.diagonal()[:, None]
    shift = max(0.0, np.linalg.eigvals(balanced).real.max() * 1.5 + 0.01)
    gramian = solve_continuous_lyapunov(balanced - shift * np.eye(size), -B @ B.T)
    # A state that is reached only through rounding errors has no size of its own.
    reached &= gramian.diagonal() > 1e-20 * gramian.diagonal().max()
    sizes = np.sqrt(np.abs(gramian.diagonal())) * change.diagonal()
    sizes[~reached] = np.exp(np.log(sizes[reached]).mean())
    # The filter's states share a unit unless they differ widely, as the cap on its gain is a norm.
    largest = sizes[n:].max(initial=0.0)
    sizes[n:] = largest * _WIDELY ** np.ceil(np.log(sizes[n:] / largest) / np.log(_WIDELY))
    return sizes, rate


@dataclass(frozen=True, eq=False)
class Units:
    """The unit of each signal in w, of time, the output, each multiplier's signals and the gain."""

    signals: Array
    rate: float
    output: float
    sectors: Array
    gain: Array
    """A column, with the unit of each row of K."""

    @staticmethod
    def of(loops: Sequence[Loop], n: int) -> "Units":
        """The first n states are the plant's."""
        loop = replace(loops[0], X=np.mean([each.X for each in loops], axis=0))
        states, rate = _responses(loop, n)
        signals = np.concatenate([states, np.ones(loop.S.shape[1] - len(states))])
        sectors = np.ones(loop.multipliers)
        for H, _, index in loop.sectors:
            sectors[index] = norm(H * signals) or 1.0
        for _, U, index in loop.sectors:
            signals[U.any(axis=0)] = sectors[index]
        units = Units(signals, rate, norm(loop.Z * signals) or 1.0, sectors, states[n:, None])
        reach = max(norm(units.loop(each).X1) for each in loops)
        return replace(units, gain=units.gain / (reach or 1.0))

    def loop(self, loop: Loop) -> Loop:
        states = self.signals[: len(loop.S), None]
        noises = len(loop.correlation)
        slope = self.signals * (self.gain[-1] / states[-1] if len(self.gain) else 1.0)
        return replace(
            loop,
            X=loop.X * self.signals / states / self.rate,
            G=loop.G * self.signals / np.tile(states, (noises, 1)) / np.sqrt(self.rate),
            Z=loop.Z * self.signals / self.output,
            X1=loop.X1 * slope / self.rate,
            G1=loop.G1 * slope / np.sqrt(self.rate),
            sectors=tuple(
                sector._replace(H=sector.H * self.signals / self.sectors[sector.multiplier])
                for sector in loop.sectors
            ),
        )

    @staticmethod
    def of_states(plant: Plant) -> Array:
        """The unit of each of the plant's states."""
        _, at = joined(plant, None)
        return _responses(at(plant.bounds.mean(axis=1)), len(plant.B))[0]

    def original(self, point: Point) -> Point:
        weights = self.output / self.signals[: len(point.P)]
        P = (point.P + point.P.T) / 2 * np.outer(weights, weights) / self.rate
        multipliers = point.multipliers * (self.output / self.sectors) ** 2
        return Point(P, point.gamma2 * self.output**2, multipliers)
