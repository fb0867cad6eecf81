"""Filtering and smoothing of implicit systems, after Wang and Bernhard (1989)."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError
from symfilt.filters.implicit import causal, drawing, limits
from symfilt.filters.implicit.causal import CausalForm
from symfilt.filters.implicit.estimator import Estimator, OnlineWindow, breakdown_reported
from symfilt.filters.implicit.hypothesis import require_hypothesis_h
from symfilt.filters.implicit.limits import AsymptoticFilter
from symfilt.filters.implicit.system import Belief, System, natural_units
from symfilt.filters.model import Model
from symfilt.filters.results import Estimates, Simulation
from symfilt.filters.state_space import StateSpace
from symfilt.numerics import validation
from symfilt.numerics.validation import Array


@dataclass(frozen=True, eq=False, init=False)
class Descriptor(Model):
    """E x[k+1] = F x[k] + Bu u[k] + w[k] and y[k] = H x[k] + Du u[k] + v[k].

    E and F may be rectangular or singular. Hypothesis H must hold: [E, Q] has full row rank, and
    [E; H] has full column rank. The estimates are those of constrained least squares.

    An estimate from the data up to time k uses the equations that lead to x[1], ..., x[k]. If E
    lacks full row rank, equation k has algebraic rows, which bear on x[k] alone. They are used
    only with `algebraic=True`. An entry that missing data leave undetermined has mean NaN and
    infinite variance.

    Args:
        E: p x n
        F: p x n
        H: m x n
        Q: p x p, the covariance of w; it may be singular
        R: m x m, the covariance of v; it must be definite
        x0: the mean of x[0]; zero if left out
        P0: n x n, the covariance of x[0]. Left out, the start is the stationary one, which needs a
            square, causal and stable model
        Bu: p x the number of known inputs
        Du: m x the number of known inputs
    """

    E: Array
    F: Array
    H: Array
    Q: Array
    R: Array
    x0: Array
    P0: Array | None
    Bu: Array | None
    Du: Array | None
    _Bu: Array = field(init=False, repr=False)
    _Du: Array = field(init=False, repr=False)

    def __init__(
        self,
        *,
        E: ArrayLike,
        F: ArrayLike,
        H: ArrayLike,
        Q: ArrayLike,
        R: ArrayLike,
        x0: ArrayLike | None = None,
        P0: ArrayLike | None = None,
        Bu: ArrayLike | None = None,
        Du: ArrayLike | None = None,
    ) -> None:
        E = validation.matrix("E", E)
        p, n = E.shape
        F = validation.matrix("F", F, p, n, "E")
        H = validation.matrix("H", H, None, n, "E")
        Bu, Du = validation.input_matrices(Bu, Du, p, len(H), "E")
        validation.freeze(
            self,
            E=E,
            F=F,
            H=H,
            Q=validation.covariance("Q", Q, p, "E"),
            R=validation.covariance("R", R, len(H), "H", definite=True),
            x0=np.zeros(n) if x0 is None else validation.vector("x0", x0, n, "E"),
            P0=None if P0 is None else validation.covariance("P0", P0, n, "E"),
            _Bu=Bu,
            _Du=Du,
            **validation.shown_inputs(Bu, Du),
        )
        # A model that fails hypothesis H, or has no start, is refused here and not at first use.
        self._reading(algebraic=False)

    def filter(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        algebraic: bool = False,
        method: str = "auto",
    ) -> Estimates:
        """Estimate each x[k] from y[0], ..., y[k].

        Args:
            algebraic: whether x[k] also uses the algebraic rows of equation k
            method: "recursive", which "auto" picks, is optimal. "asymptotic" uses the gains of the
                limit, except at time 0 and around missing values, and gives its true covariances
        """
        validation.require_choice("method", method, ("auto", "recursive", "asymptotic"))
        reading, gains = self._reading(algebraic), None
        y, u = reading.checked(y, u)
        if method == "asymptotic":
            limit = limits.asymptotic_filter(reading.system)
            gains = limit.L, limit.K
        return self._with_loglik(reading.filter(y, u, gains), y, u)

    def complete_filter(self, y: ArrayLike, u: ArrayLike | None = None) -> Estimates:
        """The filter of the paper's section 2, which runs on `causal_form()`.

        Its estimates are those of `filter(algebraic=True)`. That runs in its place if an entry of
        y is missing, since the causal form mixes the entries.
        """
        form, reading = self.causal_form(), self._reading(algebraic=True)
        y, u = reading.checked(y, u)
        if np.isnan(y).any():
            return self.filter(y, u, algebraic=True)
        # This form loses digits where the other does, and only the other warns of it.
        first = reading.filter(y, u)
        with breakdown_reported():
            data = y - u @ self._Du.T, u @ self._Bu.T
            mean, cov = causal.complete_filter(form, first.mean[0], first.cov[0], *data)
        return self._with_loglik(Estimates(mean, cov, "complete"), y, u)

    def predict(
        self, y: ArrayLike, u: ArrayLike | None = None, *, algebraic: bool = False
    ) -> Estimates:
        """Row k predicts E x[k+1], which has p entries, from y[0], ..., y[k] (theorem 1.3)."""
        reading = self._reading(algebraic)
        return reading.predict(*reading.checked(y, u))

    def smooth(
        self,
        y: ArrayLike,
        u: ArrayLike | None = None,
        *,
        lag: int | None = None,
        algebraic: bool = False,
    ) -> Estimates:
        """Estimate each x[k] from all of y, in linear time, or else from y[0], ..., y[k + lag]."""
        reading = self._reading(algebraic)
        y, u = reading.checked(y, u)
        return self._with_loglik(reading.smooth(y, u, lag), y, u)

    def smooth_point(
        self, y: ArrayLike, u: ArrayLike | None = None, *, time: int, algebraic: bool = False
    ) -> Estimates:
        """Row i estimates x[time] from y[0], ..., y[time + i]."""
        reading = self._reading(algebraic)
        return reading.smooth_point(*reading.checked(y, u), time)

    def online(self, *, lag: int = 0, algebraic: bool = False) -> OnlineWindow:
        """A filter for live data. Its `window()` smooths the last `lag` + 1 states."""
        return OnlineWindow(self._reading(algebraic), lag)

    def loglik(self, y: ArrayLike, u: ArrayLike | None = None) -> float:
        """The log-density of y, given that x[0] meets the algebraic rows of equation 0.

        The model must be square and causal, or it does not give y a distribution.
        """
        form = self.causal_form()
        if form.free:
            raise InputError(
                f"the model defines no likelihood: it has {len(self.E)} equations, "
                f"but needs {len(form.basis)}, one for each state"
            )
        y, u = self._reading(algebraic=False).checked(y, u)
        x0, P0 = causal.in_form(form, *self._first_state(u))
        explicit = partial(
            StateSpace, F=form.F, H=self.H @ form.basis, Q=form.Q, R=self.R, x0=x0, P0=P0
        )
        if u.size == 0:
            return explicit().loglik(y)
        Bu = np.hstack([form.Now @ self._Bu, form.Next @ self._Bu])
        Du = np.hstack([self._Du, np.zeros_like(self._Du)])
        return explicit(Bu=Bu, Du=Du).loglik(y, np.hstack([u, np.roll(u, -1, axis=0)]))

    def simulate(
        self, T: int, *, seed: int | np.random.Generator | None = None, u: ArrayLike | None = None
    ) -> Simulation:
        """Draw states and measurements for T times.

        The part of the state that a causal model leaves free is white noise. If the model is not
        causal, the noise w is drawn given that the equations can be met.
        """
        u = validation.input_series(u, validation.count("T", T), self._Bu.shape[1])
        rng = validation.generator(seed)
        with breakdown_reported():
            if self.is_causal:
                mean, cov = self._first_state(u)
                first = mean + drawing.noise(rng, 1, cov)[0]
                x = drawing.causal_states(self.causal_form(), first, u @ self._Bu.T, rng)
            else:
                x = drawing.conditional_states(self._reading(algebraic=False), u, rng)
            return drawing.measured(x, self.H, self.R, u @ self._Du.T, rng)

    @property
    def is_causal(self) -> bool:
        """Whether every noise has a solution in which x[k] does not depend on later noise."""
        found, needed = causal.causality_ranks(self._plain.system)
        return found == needed

    def causal_form(self) -> CausalForm:
        """The transformed system of the paper's section 2. The model must be causal."""
        return causal.transform(self._plain.system, self._plain.units)

    def asymptotic_filter(self) -> AsymptoticFilter:
        """The stable filter with constant gains (theorem 1.5), with `algebraic=False`."""
        return limits.in_units(limits.asymptotic_filter(self._plain.system), self._plain.units)

    def _reading(self, algebraic: bool) -> Estimator:
        if not isinstance(algebraic, bool | np.bool_):
            raise InputError(f"algebraic must be True or False, but is {algebraic!r}")
        return self._with_algebraic_rows if algebraic else self._plain

    @cached_property
    def _plain(self) -> Estimator:
        given = System(self.E, self.F, self.H, self.Q, self.R)
        units = natural_units(given)
        system, states = units.balanced(given), units.states
        require_hypothesis_h(system)
        if self.P0 is None:
            start = causal.stationary_belief(system, units, self.x0)
        else:
            P0 = self.P0 / np.outer(states, states)
            start = Belief.of(np.eye(len(states)), self.x0 / states, P0)
        return Estimator(system, units, start, self._Bu, self._Du, "H")

    @cached_property
    def _with_algebraic_rows(self) -> Estimator:
        return self._plain.with_algebraic_rows()

    def _first_state(self, u: Array) -> tuple[Array, Array]:
        """The mean and covariance of x[0], given the algebraic rows and no measurement."""
        first = self._with_algebraic_rows.filter(np.full((1, len(self.H)), np.nan), u[:1])
        return first.mean[0], first.cov[0]

    def _with_loglik(self, estimates: Estimates, y: Array, u: Array) -> Estimates:
        if self.E.shape[0] != self.E.shape[1] or not self.is_causal:
            return estimates
        return replace(estimates, loglik=self.loglik(y, u if u.size else None))
