"""Dynamic data reconciliation, after Darouach and Zasadzinski (1992)."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError
from symfilt.filters.implicit import batch, convergence, drawing
from symfilt.filters.implicit.convergence import Convergence
from symfilt.filters.implicit.estimator import Estimator, OnlineWindow, breakdown_reported
from symfilt.filters.implicit.system import Belief, System, natural_units
from symfilt.filters.model import Model
from symfilt.filters.results import Estimates, Simulation
from symfilt.generated.darouach_zasadzinski_1992 import reconciliation_input_model
from symfilt.numerics import validation
from symfilt.numerics.validation import Array

# The size of a simulated path, in standard deviations of the measurements.
_SPREAD = 5.0


@dataclass(frozen=True, eq=False, init=False)
class Reconciliation(Model):
    """Exact balances E x[k+1] = B x[k] + Bu u[k], and measurements y[k] = x[k] + Du u[k] + v[k].

    Nothing else is known of x, so there is no prior and no likelihood. The estimates are the path
    that meets the balances and is nearest to the data. All but the batch method need the pencil
    s E - B to have full row rank. An entry that missing data leave undetermined has mean NaN and
    infinite variance.

    Args:
        E: p x n
        B: p x n
        V: n x n, the covariance of v; it must be definite
        Bu: p x the number of known inputs
        Du: n x the number of known inputs
    """

    E: Array
    B: Array
    V: Array
    Bu: Array | None
    Du: Array | None
    _Bu: Array = field(init=False, repr=False)
    _Du: Array = field(init=False, repr=False)

    def __init__(
        self,
        *,
        E: ArrayLike,
        B: ArrayLike,
        V: ArrayLike,
        Bu: ArrayLike | None = None,
        Du: ArrayLike | None = None,
    ) -> None:
        E = validation.matrix("E", E)
        p, n = E.shape
        B = validation.matrix("B", B, p, n, "E")
        V = validation.covariance("V", V, n, "E", definite=True)
        Bu, Du = validation.input_matrices(Bu, Du, p, n, "E")
        validation.freeze(self, E=E, B=B, V=V, _Bu=Bu, _Du=Du, **validation.shown_inputs(Bu, Du))

    @classmethod
    def state_and_input(
        cls, *, F: ArrayLike, G: ArrayLike, Vx: ArrayLike, Vu: ArrayLike
    ) -> "Reconciliation":
        """x[k+1] = F x[k] + G u[k], where both x and u are measured with noise (section 5).

        A row of the data, and of the estimates, is x[k] followed by u[k].

        Args:
            F: n x n
            G: n x m
            Vx: n x n, the covariance of the noise on x
            Vu: m x m, the covariance of the noise on u
        """
        F = validation.square("F", F)
        G = validation.matrix("G", G, len(F), None, "F")
        Vx = validation.covariance("Vx", Vx, len(F), "F", definite=True)
        Vu = validation.covariance("Vu", Vu, G.shape[1], "G", definite=True)
        E, B, V = reconciliation_input_model(F, G, Vx, Vu)
        return cls(E=E, B=B, V=V)

    def filter(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimates:
        """Estimate each x[k] from y[0], ..., y[k] and the balances between those times."""
        return self._recursive.filter(*self._estimator.checked(y, u))

    def smooth(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        lag: int | None = None,
        method: str = "auto",
    ) -> Estimates:
        """Estimate each x[k] from all of y.

        Args:
            lag: use a moving window, so that x[k] is estimated from y[0], ..., y[k + lag]
            method: "recursive" takes time linear in T, and "auto" picks it. "batch" is the dense
                projection (6), whose time is cubic, but which allows dependent balances
        """
        validation.require_choice("method", method, ("auto", "recursive", "batch"))
        estimator = self._estimator
        y, u = estimator.checked(y, u)
        if method != "batch":
            return self._recursive.smooth(y, u, lag)
        if lag is not None:
            raise InputError("lag must be left out for method 'batch', which uses all the data")
        with breakdown_reported():
            path = batch.reconciled(estimator.system, *estimator.balanced(y, u))
            return estimator.estimates(path, "batch")

    def smooth_point(self, y: ArrayLike, u: ArrayLike | None = None, *, time: int) -> Estimates:
        """Row i estimates x[time] from y[0], ..., y[time + i]."""
        return self._recursive.smooth_point(*self._estimator.checked(y, u), time)

    def online(self, *, lag: int = 0) -> OnlineWindow:
        """A filter for live data. Its `window()` is the moving window of `lag` + 1 states."""
        return OnlineWindow(self._recursive, lag)

    def simulate(
        self, T: int, *, seed: int | np.random.Generator | None = None, u: ArrayLike | None = None
    ) -> Simulation:
        """Draw a path that meets the balances, by reconciling white noise, and measure it."""
        u = validation.input_series(u, validation.count("T", T), self._Bu.shape[1])
        rng, known = validation.generator(seed), u @ self._Du.T
        rough = _SPREAD * drawing.noise(rng, T, self.V) + known
        method = "recursive" if self._pencil_rank == len(self.E) else "batch"
        x = self.smooth(rough, u if u.size else None, method=method).mean
        return drawing.measured(x, np.eye(len(self.V)), self.V, known, rng)

    def limit_covariance(self, method: str = "auto") -> Array:
        """The limit of the covariance of x[k|k], with no data missing.

        Args:
            method: "fraction", which "auto" picks, evaluates the continued fraction (38).
                "riccati" solves (36), and needs E to have full row rank
        """
        validation.require_choice("method", method, ("auto", "fraction", "riccati"))
        states = self._recursive.units.states
        return convergence.limit(self._recursive.system, method) * np.outer(states, states)

    def convergence(self) -> Convergence:
        """Which of the paper's conditions for convergence hold."""
        return convergence.conditions(self._estimator.system)

    @cached_property
    def _estimator(self) -> Estimator:
        """The descriptor filter with Q = 0 and H = I, as the paper's 9-descriptor.sf proves."""
        p, n = self.E.shape
        given = System(self.E, self.B, np.eye(n), np.zeros((p, p)), self.V)
        units = natural_units(given)
        # One unit for a state and its measurement keeps H = I.
        units = replace(units, measurements=units.states)
        start = Belief.of(np.zeros((0, n)), np.zeros(0), np.zeros((0, 0)))
        return Estimator(units.balanced(given), units, start, self._Bu, self._Du, "V")

    @cached_property
    def _pencil_rank(self) -> int:
        return convergence.pencil_rank(self._estimator.system)

    @property
    def _recursive(self) -> Estimator:
        if self._pencil_rank < len(self.E):
            raise InputError(
                f"the pencil s E - B has rank {self._pencil_rank}, but the recursion needs rank "
                f"{len(self.E)}, its number of rows. Some balances follow from the others: leave "
                "them out, or use smooth(y, method='batch')"
            )
        return self._estimator
