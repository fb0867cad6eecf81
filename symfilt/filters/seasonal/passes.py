"""Choosing a method, running it over the data, and falling back when it loses accuracy."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal, get_args

import numpy as np

from symfilt.errors import InputError
from symfilt.filters.kalman.passes import LAST_LIMIT, Task, is_fragile, require_finite
from symfilt.filters.kalman.shared import Record
from symfilt.filters.results import EstimationError
from symfilt.filters.seasonal import costs
from symfilt.filters.seasonal.chandrasekhar import FORMS, Chandrasekhar
from symfilt.filters.seasonal.covariance import InaccurateError, Kalman
from symfilt.filters.seasonal.equations import riccati_period
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.filters.seasonal.square_root import PeriodicSquareRoot
from symfilt.filters.seasonal.steady import steady_loglik
from symfilt.numerics.validation import Array, require_choice
from symfilt.riccati.measures import is_stable

Method = Literal[
    "auto", "kalman", "square-root", "chandrasekhar", "chandrasekhar-3.2", "chandrasekhar-inverse"
]
Start = Literal["auto", "narrow", "square", "general"]

_HANDOVER = "square-root+kalman"

# How far a variance may fall below its terms before "auto" goes on to the next method.
_LIMITS = {"kalman": 1e-5, "chandrasekhar": 1e-4}

# The rows of the first stretch, and the numbers that a stretch may keep, which bounds the memory.
_FIRST_ROWS = 32
_MOST_NUMBERS = 2**16


@dataclass(frozen=True, eq=False)
class Problem:
    """A model, in arrays that the loops can take. x0 is a column."""

    seasons: Seasons
    x0: Array
    P0: Array
    is_stationary: bool


@dataclass(frozen=True)
class Likelihood:
    """A log-likelihood, and how it was found.

    Attributes:
        loglik: the value that `loglik` returns
        method: the method that gave it
        start: how a Chandrasekhar method factored its first increment, or else None
        width: the number of columns of its factor Y, or else None
    """

    loglik: float
    method: str
    start: str | None = None
    width: int | None = None


@dataclass(frozen=True, eq=False)
class Pass:
    """One call's model, data and options."""

    problem: Problem
    y: Array
    u: Array
    task: Task
    start: Start
    steady: bool

    def run(self, method: Method) -> tuple[Likelihood, Record]:
        require_choice("method", method, get_args(Method))
        require_choice("start", self.start, get_args(Start))
        self._require_valid(method)
        T, seasons = len(self.y), self.problem.seasons
        counts = T * (self.task != "loglik"), T * (self.task == "smooth")
        record = Record.of(seasons.m, seasons.n, *counts)
        with np.errstate(all="ignore"):
            for name in self._candidates() if method == "auto" else (method,):
                limit = _LIMITS.get(name, 0.0) if method == "auto" else LAST_LIMIT
                try:
                    found = self._attempt(name, limit, record)
                except (InaccurateError, np.linalg.LinAlgError):
                    continue
                require_finite(found.loglik, record.x, record.P)
                if name != "square-root" and self._is_fragile:
                    self._vouch()
                return found, record
        raise EstimationError(
            f"the method {method!r} broke down where a covariance is singular, overflows or has "
            "lost its digits; use 'square-root' or 'auto'"
        )

    def _require_valid(self, method: Method) -> None:
        if method in FORMS and self._has_gaps():
            raise InputError(f"y has missing values, which the method {method!r} cannot take")
        if self.start != "auto" and method not in FORMS:
            raise InputError(f"start is for the Chandrasekhar methods, but method is {method!r}")
        if self.start in ("narrow", "square") and not self.problem.is_stationary:
            raise InputError(f"start {self.start!r} needs the stationary P0; leave P0 out")

    def _has_gaps(self) -> bool:
        return bool(np.isnan(self.y.min()))

    @property
    def _is_fragile(self) -> bool:
        problem = self.problem
        return is_fragile(problem.seasons.is_noisy, problem.is_stationary, problem.P0)

    def _vouch(self) -> None:
        seasons = self.problem.seasons
        witness = PeriodicSquareRoot(seasons, self.problem.x0, self.problem.P0)
        witness.vouch_for_covariances()
        for rows in self._stretches(seasons.m + seasons.n):
            witness.take(seasons.data(self.y[rows], self.u[rows]), Record.of(seasons.m, seasons.n))

    def _candidates(self) -> Iterator[str]:
        if self._is_fragile:
            yield "square-root"
            return
        if self._favours_chandrasekhar():
            yield "chandrasekhar"
        yield "kalman"
        # Where measurements are exact, only the square-root filter can tell rounding from variance.
        if self.task != "smooth" and self.problem.seasons.is_noisy and len(self.y) > self._head:
            yield _HANDOVER
        yield "square-root"

    @property
    def _head(self) -> int:
        """Whole periods, and enough of them to forget a vague start."""
        seasons = self.problem.seasons
        return seasons.period * (1 + max(_FIRST_ROWS, 2 * seasons.n) // seasons.period)

    def _favours_chandrasekhar(self) -> bool:
        problem, seasons, T = self.problem, self.problem.seasons, len(self.y)
        width = min(seasons.period * seasons.m, seasons.n) if problem.is_stationary else seasons.n
        options = {"steady": self.steady, "keeps_covariances": self.task != "loglik"}
        if not costs.chandrasekhar_pays(seasons, T, width, **options) or self._has_gaps():
            return False
        # Without a stable F nothing bounds what the rounding errors of the start can grow to.
        return problem.is_stationary or is_stable(reduce(np.matmul, seasons.F[::-1]))

    def _stretches(self, numbers_a_row: int) -> Iterator[slice]:
        """Of whole periods. They start short, so that settled gains are soon noticed."""
        S, first = self.problem.seasons.period, 0
        while first < len(self.y):
            rows = min(max(_FIRST_ROWS, first // 2), _MOST_NUMBERS // numbers_a_row)
            last = first + S * max(1, rows // S)
            yield slice(first, min(last, len(self.y)))
            first = last

    def _attempt(self, method: str, limit: float, record: Record) -> Likelihood:
        problem, seasons = self.problem, self.problem.seasons
        if method == "square-root":
            return Likelihood(self._by_square_root(record), method)
        if method == _HANDOVER:
            return Likelihood(self._by_handover(record), method)
        if method == "kalman":
            return Likelihood(self._by_kalman(limit, record, None), method)
        start: str = self.start
        if start == "auto":
            is_narrow = seasons.period * seasons.m < seasons.n
            start = ("narrow" if is_narrow else "square") if problem.is_stationary else "general"
        recursion = Chandrasekhar(seasons, problem.x0, problem.P0, method, start, limit)
        if self.task == "loglik":
            loglik = self._by_chandrasekhar(recursion)
        else:
            loglik = self._by_kalman(limit, record, recursion)
        return Likelihood(loglik, method, start, recursion.width)

    def _by_chandrasekhar(self, recursion: Chandrasekhar) -> float:
        seasons, total = self.problem.seasons, 0.0
        for rows in self._stretches(seasons.m * (seasons.n + seasons.m)):
            if self.steady and recursion.is_settled:
                return total + self._settled(recursion.Omega, recursion.K, recursion.x, rows.start)
            total += recursion.take(seasons.data(self.y[rows], self.u[rows]))
        return total

    def _by_kalman(self, limit: float, record: Record, source: Chandrasekhar | None) -> float:
        """The covariances come from the source, if there is one."""
        problem, seasons, total = self.problem, self.problem.seasons, 0.0
        kalman = Kalman(seasons, problem.x0, problem.P0, limit, self.steady)
        last_gap = _last_gap(self.y) if self.task == "loglik" else len(self.y)
        for rows in self._stretches(seasons.m + (seasons.n if source is None else seasons.n**2)):
            stays_settled = kalman.is_settled and last_gap < rows.start
            if stays_settled and costs.joining_pays(seasons, len(self.y) - rows.start):
                Omega, K, _ = riccati_period(seasons, kalman.P)
                return total + self._settled(Omega, K, kalman.x, rows.start)
            data, given = seasons.data(self.y[rows], self.u[rows]), None
            if source is not None and not kalman.is_settled:
                given = source.covariances(len(data.y))
            total += kalman.take(data, _part(record, rows), given)
        if self.task == "smooth":
            kalman.smooth_in_place(record)
        return total

    def _settled(self, Omega: Array, K: Array, x: Array, first: int) -> float:
        try:
            return steady_loglik(self.problem.seasons, Omega, K, x, self.y[first:], self.u[first:])
        except ValueError as error:
            raise InaccurateError from error

    def _by_handover(self, record: Record) -> float:
        """Only the fall from a vague start needs the square-root filter."""
        seasons, head = self.problem.seasons, self._head
        recursion = PeriodicSquareRoot(seasons, self.problem.x0, self.problem.P0)
        total = recursion.take(seasons.data(self.y[:head], self.u[:head]), record)
        later = Problem(seasons, recursion.x, recursion.P, is_stationary=False)
        rest = replace(self, problem=later, y=self.y[head:], u=self.u[head:])
        return total + rest._by_kalman(_LIMITS["kalman"], _part(record, slice(head, None)), None)

    def _by_square_root(self, record: Record) -> float:
        problem, seasons = self.problem, self.problem.seasons
        recursion = PeriodicSquareRoot(seasons, problem.x0, problem.P0, len(record.z))
        stretches = (
            self._stretches(seasons.m + seasons.n) if self.task == "loglik" else [slice(None)]
        )
        total = sum(
            recursion.take(seasons.data(self.y[rows], self.u[rows]), record) for rows in stretches
        )
        if self.task == "smooth":
            recursion.smooth_in_place(record)
        return total


def _part(record: Record, rows: slice) -> Record:
    return Record(*(each[rows] for each in record))


def _last_gap(y: Array) -> int:
    """The last row with a missing value, or -1. It looks in blocks, to keep no flags for all y."""
    for last in range(len(y), 0, -1024):
        first = max(0, last - 1024)
        if (rows := np.nonzero(np.isnan(y[first:last]))[0]).size:
            return first + int(rows[-1])
    return -1
