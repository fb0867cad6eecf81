"""The plant's matrices, as they act on the one vector w that lists every signal of a loop.

w holds the state x, the filter's coordinates, the disturbance v, and then the output of Delta once
for each place where it acts: first the drift and the measurement, then each uncertain noise.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from symfilt.numerics.validation import Array
from symfilt.robust.filters import functional_of
from symfilt.robust.plant import Noise, Plant, Uncertainty

Convert = Callable[[Any], Any]


def places(plant: Plant) -> list[Uncertainty | Noise]:
    if plant.uncertainty is None:
        return []
    return [plant.uncertainty, *(noise for noise in plant.noises if noise.F is not None)]


def twins(plant: Plant) -> list[int]:
    """For each place, the first that reads the same signal, and so gets the same from Delta."""
    reads = [np.hstack([place.H, place.Hv]).tolist() for place in places(plant)]
    return [reads.index(read) for read in reads]


def correlation_of(plant: Plant) -> Array:
    """A plant without noise is given one that is zero."""
    return np.asarray(plant.correlation) if plant.noises else np.eye(1)


class Signals:
    """The names are those of derivations/halabi-2005/40-loop-cvxpy.sf.

    `convert` takes an array of floats to the arithmetic that is wanted.
    """

    def __init__(self, plant: Plant, order: int, convert: Convert = np.asarray) -> None:
        self.plant, self.convert = plant, convert
        (n, q), uncertain = plant.B.shape, places(plant)
        sizes = [n, order, q, *(place.F.shape[1] for place in uncertain)]
        self.identity = convert(np.eye(sum(sizes)))
        self.Sx, self.Se, self.V, *self.returns = np.split(self.identity, np.cumsum(sizes)[:-1])
        self.S = self.identity[: n + order]
        self.reads = [self._sum((place.H, self.Sx), (place.Hv, self.V)) for place in uncertain]
        self._returns = dict(zip(uncertain, self.returns, strict=True))
        self.C = convert(plant.C)
        self.Bw, self.Dw = self._sum((plant.B, self.V)), self._sum((plant.D, self.V))
        if plant.uncertainty is not None:
            self.Bw = self.Bw + self._sum((plant.uncertainty.F, self.returns[0]))
            self.Dw = self.Dw + self._sum((plant.uncertainty.Fy, self.returns[0]))
        if (control := plant.control) is None:
            L = functional_of(plant)
            self.Bc, self.Dc = convert(np.zeros((n, len(L)))), convert(-np.eye(len(L)))
            self.Zw = self._sum((L, self.Sx))
        else:
            self.Bc, self.Dc = convert(control.B), convert(control.Dc)
            self.Zw = self._sum((control.C, self.Sx), (control.Dv, self.V))

    def _sum(self, *products: tuple[Array, Any]) -> Any:
        return sum(self.convert(matrix) @ selector for matrix, selector in products)

    def at(self, terms: Array, u: Sequence[float]) -> Any:
        """X0 + u1 X1 + ... + um Xm."""
        weights = self.convert(np.array([1.0, *u]))
        return sum(term * weight for term, weight in zip(self.convert(terms), weights, strict=True))

    def shared(self, u: Sequence[float]) -> dict[str, Any]:
        """The arguments that every formula for a drift takes."""
        A = self.at(self.plant.A, u)
        return {"Sx": self.Sx, "A": A, "Bw": self.Bw, "Bc": self.Bc, "Zw": self.Zw, "Dc": self.Dc}

    def diffusions(self, u: Sequence[float]) -> list[tuple[Any, Any]]:
        """Gx and Gy for each noise."""
        pairs = []
        for noise in self.plant.noises:
            Gx = self.at(noise.A, u) @ self.Sx + self._sum((noise.B, self.V))
            if noise.F is not None:
                Gx = Gx + self._sum((noise.F, self._returns[noise]))
            pairs.append((Gx, self._sum((noise.J, self.Sx))))
        return pairs or [(self.Bw * 0, self.Dw * 0)]

    def closing(self, delta: Array) -> Any:
        """w from its states and disturbance, at this value of Delta."""
        free = len(self.S) + len(self.V)
        returned = [self.convert(delta) @ read for read in self.reads]
        return np.vstack([self.identity[:free], *returned])[:, :free]

    def merging(self) -> Any:
        """w from what is left of it when each place is identified with its twin."""
        firsts = twins(self.plant)
        rows = np.vstack([self.S, self.V, *(self.returns[first] for first in firsts)])
        return rows[:, (rows != 0).any(axis=0)]
