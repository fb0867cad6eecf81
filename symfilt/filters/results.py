"""What the estimators return."""

from dataclasses import dataclass

import numpy as np

from symfilt.errors import SymfiltError
from symfilt.numerics.validation import Array


class EstimationError(SymfiltError):
    """No estimate can be given: the data are impossible, or the method broke down."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """The state at one time: `mean` has shape (n,), and `cov` has shape (n, n)."""

    mean: Array
    cov: Array


@dataclass(frozen=True, eq=False)
class Estimates:
    """The states at T times: `mean` has shape (T, n), and `cov` has shape (T, n, n)."""

    mean: Array
    cov: Array
    method: str
    """The method that gave them."""
    loglik: float | None = None
    """The log-likelihood of the data, if the model defines one."""

    @property
    def std(self) -> Array:
        """The standard deviations, of shape (T, n)."""
        return np.sqrt(np.maximum(self.cov.diagonal(axis1=1, axis2=2), 0.0))


@dataclass(frozen=True, eq=False)
class Simulation:
    """States `x` of shape (T, n), and their measurements `y` of shape (T, m)."""

    x: Array
    y: Array
