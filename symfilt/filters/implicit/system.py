"""An implicit system, and units in which its ranks can be decided."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symfilt.numerics.validation import Array


@dataclass(frozen=True, eq=False)
class Rows:
    """The left side E x - free a of the equations that lead to x. Nothing is known of a."""

    E: Array
    free: Array

    @classmethod
    def of(cls, E: Array) -> "Rows":
        return cls(E, np.zeros((len(E), 0)))


@dataclass(frozen=True, eq=False)
class Belief:
    """What is known of x[k] before y[k]: its rows equal e, with an error of covariance Sigma."""

    rows: Rows
    e: Array
    Sigma: Array

    @classmethod
    def of(cls, E: Array, e: Array, Sigma: Array) -> "Belief":
        """With no rows nothing is known, which is said as 0 = 0 + an error."""
        if len(E) == 0:
            E, e, Sigma = np.zeros((1, E.shape[1])), np.zeros(1), np.eye(1)
        return cls(Rows.of(E), e.reshape(-1, 1).copy(), Sigma.copy())


@dataclass(frozen=True, eq=False)
class System:
    """E x[k+1] = F x[k] + b[k] + w and y[k] = H x[k] + v. Here x[k+1] may be longer than x[k]."""

    E: Array
    F: Array
    H: Array
    Q: Array
    R: Array
    algebraic: int = 0
    """How many of the last measurements are algebraic rows, whose noise may be all but zero."""

    @cached_property
    def rows(self) -> Rows:
        return Rows.of(self.E)


@dataclass(frozen=True, eq=False)
class Units:
    """The size of each equation, state and measurement. Powers of 2 keep the scaling exact."""

    equations: Array
    states: Array
    measurements: Array

    def balanced(self, system: System) -> System:
        rows, measured = self.equations[:, None], self.measurements[:, None]
        return System(
            E=system.E / rows * self.states,
            F=system.F / rows * self.states,
            H=system.H / measured * self.states,
            Q=system.Q / rows / rows.T,
            R=system.R / measured / measured.T,
        )


def natural_units(system: System) -> Units:
    """Units that bring the entries of E, F and H near 1, whatever units they came in.

    This is a least-squares fit of the logarithms, as in Ward's balancing of a pencil. The noises
    take part as a last column of unit size and little weight, which fixes the common factor.
    """
    p, n = system.E.shape
    deviations = np.sqrt(np.maximum(np.r_[np.diag(system.Q), np.diag(system.R)], 0.0))
    pencil = np.maximum(np.abs(system.E), np.abs(system.F))
    sizes = np.column_stack([np.vstack([pencil, np.abs(system.H)]), deviations])
    logs = np.log2(np.where(sizes > 0, sizes, 1.0))
    present = (sizes > 0) * np.r_[np.ones(n), 1e-4]
    weights = present
    for _ in range(8):
        rows, columns = _fit(logs, weights)
        # An entry far below the fit is more likely a rounding error than a sign of the units.
        shortfall = np.maximum(rows[:, None] - columns - logs - 3, 0.0)
        weights = present / (1 + shortfall**2)
    row_units, column_units = np.exp2(np.round(rows)), np.exp2(np.round(columns))
    return Units(row_units[:p], column_units[:n], row_units[p:])


def _fit(logs: Array, weights: Array) -> tuple[Array, Array]:
    """The weighted fit of logs[i, j] by rows[i] - columns[j], with the last column held at 0."""
    links = weights[:, :-1]
    laplacian = np.block(
        [[np.diag(weights.sum(axis=1)), -links], [-links.T, np.diag(links.sum(axis=0))]]
    )
    pulls = weights * logs
    target = np.r_[pulls.sum(axis=1), -pulls.sum(axis=0)[:-1]]
    # The ridge only settles rows and columns that no noise reaches.
    found = np.linalg.solve(laplacian + 1e-12 * np.eye(len(target)), target)
    return found[: len(logs)], np.r_[found[len(logs) :], 0.0]
