"""Choosing a method, running it over the data, and falling back when it loses accuracy."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from symfilt.errors import InputError
from symfilt.filters.kalman import covariance, steady
from symfilt.filters.kalman.chandrasekhar import Chandrasekhar
from symfilt.filters.kalman.covariance import Accuracy, Kalman
from symfilt.filters.kalman.shared import (
    INACCURATE,
    SETTLED,
    Data,
    Record,
    Recursion,
    System,
    require_answer,
)
from symfilt.filters.kalman.square_root import SquareRoot
from symfilt.filters.results import Estimates, EstimationError
from symfilt.numerics.factors import is_definite, root
from symfilt.numerics.validation import Array, require_choice

Method = Literal["auto", "kalman", "square-root", "chandrasekhar"]
Task = Literal["loglik", "filter", "smooth"]

# How far a variance may fall below its terms. Chandrasekhar's recursion never forgets an error,
# and a method that was asked for by name goes on while about six digits are left.
_LIMITS = {"kalman": 1e-5, "chandrasekhar": 1e-3}
LAST_LIMIT = 1e-10

# The likelihood takes this many rows at a time, which bounds its memory.
_PIECE = 16384


class _InaccurateError(EstimationError):
    """The message is the place where a method that subtracts gave up."""


@dataclass(frozen=True, eq=False)
class Problem:
    """A model, in arrays that the loops can take."""

    system: System
    G: Array
    Q: Array
    Bu: Array
    Du: Array
    x0: Array
    P0: Array
    is_stationary: bool
    is_noisy: bool

    def data(self, y: Array, u: Array) -> Data:
        if not u.shape[1]:
            return Data(
                np.require(y, requirements=["C", "A", "W"])[:, :, None],
                np.zeros((1, *self.x0.shape)),
            )
        y, b = np.ascontiguousarray(y - u @ self.Du.T), np.ascontiguousarray(u @ self.Bu.T)
        return Data(y[:, :, None], b[:, :, None])

    def square_root(self, steady: bool, smoothed: int = 0) -> SquareRoot:
        return SquareRoot(self.system, self.G @ root(self.Q), self.x0, self.P0, steady, smoothed)


class Run:
    """A recursion, with the shortcut in its place for as long as its gain stands still."""

    def __init__(self, system: System, recursion: Recursion) -> None:
        self._system, self._recursion = system, recursion
        self._is_settled, self._rows = False, 0
        self.loglik = 0.0

    def take(self, data: Data, record: Record) -> None:
        recursion, t = self._recursion, 0
        while t < len(data.y):
            if self._is_settled:
                t, loglik = steady.advance(
                    self._system, data, t, record, recursion.x, recursion.gain
                )
                self._is_settled = t == len(data.y)
            else:
                status, t, loglik = recursion.advance(data, t, record)
                require_answer(status, self._rows + t)
                if status == INACCURATE:
                    raise _InaccurateError(f"y[{self._rows + t}]")
                self._is_settled = status == SETTLED
            self.loglik += float(loglik)
        self._rows += t

    def take_in_pieces(self, problem: Problem, y: Array, u: Array, record: Record) -> None:
        piece = len(record.x) or _PIECE
        for first in range(0, len(y), piece):
            self.take(problem.data(y[first : first + piece], u[first : first + piece]), record)


def require_finite(*arrays: Array | float) -> None:
    if not all(np.isfinite(each).all() for each in arrays):
        raise EstimationError("the numbers overflow: a state or its error grows without bound")


def is_fragile(is_noisy: bool, is_stationary: bool, P0: Array) -> bool:
    """Whether exact measurements may fix the state through an unstable recursion.

    Only the square-root filter notices that, so it must vouch for any other method.
    """
    return not (is_noisy or is_stationary or is_definite(P0))


def _candidates(problem: Problem, y: Array, method: Method) -> tuple[str, ...]:
    m, n = problem.system.H.shape
    if method == "chandrasekhar" and np.isnan(y.min()):
        raise InputError("y has missing values, which the method 'chandrasekhar' cannot take")
    if method != "auto":
        return (method,)
    if not problem.is_noisy:
        return ("square-root",)
    if problem.is_stationary and n >= max(12, 4 * m) and not np.isnan(y.min()):
        return ("chandrasekhar", "kalman", "square-root")
    return ("kalman", "square-root")


def _attempt(
    problem: Problem, y: Array, u: Array, task: Task, method: str, limit: float, steady: bool
) -> Estimates:
    system, (m, n) = problem.system, problem.system.H.shape
    kept, smoothed = len(y) * (task != "loglik"), len(y) * (task == "smooth")
    accuracy = Accuracy(np.zeros(n), limit, problem.is_noisy)
    start = (system, problem.x0, problem.P0, accuracy, steady)
    recursion: Recursion
    if method == "square-root":
        recursion, record = problem.square_root(steady, smoothed), Record.of(m, n, kept)
    elif method == "kalman":
        recursion, record = Kalman(*start), Record.of(m, n, kept, smoothed)
    else:
        recursion = Chandrasekhar(*start, is_stationary=problem.is_stationary, records=kept > 0)
        record = Record.of(m, n, kept, smoothed)
    run = Run(system, recursion)
    run.take_in_pieces(problem, y, u, record)
    if smoothed and isinstance(recursion, SquareRoot):
        recursion.smooth_in_place(record)
    elif smoothed:
        t = covariance.smooth_in_place(system.F[None], system.H[None], record, accuracy)
        if t >= 0:
            raise _InaccurateError(f"the smoothed x[{t}]")
    require_finite(run.loglik, *((record.x, record.P) if kept else ()))
    if method != "square-root" and is_fragile(problem.is_noisy, problem.is_stationary, problem.P0):
        witness = problem.square_root(steady)
        witness.vouch_for_covariances()
        Run(system, witness).take_in_pieces(problem, y, u, Record.of(m, n))
    return Estimates(record.x[:, :, 0], record.P, method, run.loglik)


def estimate(
    problem: Problem, y: Array, u: Array, task: Task, method: Method, steady: bool
) -> Estimates:
    """For the task "loglik" the mean and covariance have no rows."""
    require_choice("method", method, get_args(Method))
    *first_tries, last = _candidates(problem, y, method)
    with np.errstate(all="ignore"):
        for name in first_tries:
            try:
                return _attempt(problem, y, u, task, name, _LIMITS[name], steady)
            except EstimationError:
                continue
        try:
            return _attempt(problem, y, u, task, last, LAST_LIMIT, steady)
        except _InaccurateError as place:
            raise EstimationError(
                f"the method {last!r} broke down at {place}, where a covariance is singular or "
                "has lost its digits; use 'square-root' or 'auto'"
            ) from None
