"""What every kind of model offers. docs/estimators.md gives the conventions."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from symfilt.filters.results import Estimate, Estimates, Simulation


class Online(ABC):
    """A filter that takes the data one time after another."""

    @abstractmethod
    def step(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimate:
        """Take the next row of y and of u, and return that row of what `filter` would."""


class Model(ABC):
    """A subclass is a `dataclass(frozen=True, eq=False, init=False)`.

    Its `__init__` takes keywords, validates them, and stores them with `validation.freeze`. It adds
    `loglik(y, u=None)` if it defines a likelihood.
    """

    @abstractmethod
    def filter(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimates:
        """Estimate each x[k] from y[0], ..., y[k]."""

    @abstractmethod
    def smooth(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimates:
        """Estimate each x[k] from all of y."""

    @abstractmethod
    def simulate(
        self, T: int, *, seed: int | np.random.Generator | None = None, u: ArrayLike | None = None
    ) -> Simulation:
        """Draw states and measurements for T times."""

    @abstractmethod
    def online(self) -> Online:
        """A filter for live data, which has seen nothing yet."""
