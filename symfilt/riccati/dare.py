"""Choosing a method for the Riccati equation, and checking what it finds."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Literal, get_args

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from symfilt.errors import InputError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array
from symfilt.riccati import iterations
from symfilt.riccati.convergence import DOUBLING, LINEAR, Stopping, converge
from symfilt.riccati.definite import definite_doubling
from symfilt.riccati.equation import Equation, Point
from symfilt.riccati.measures import relative_size, symmetrised
from symfilt.riccati.results import DareSolution, NoSolutionError

Method = Literal["auto", "doubling", "newton", "fixed-point", "lindquist", "qz"]

_Search = Callable[[], tuple[Array, list[float]]]

_STOPPING = {
    "newton": Stopping(200, patience=2),
    "fixed-point": LINEAR,
    "lindquist": LINEAR,
}
_CORRECTIONS = 12
# A correction is small, and the next one mends its error.
_CORRECTION_TOLERANCE = 1e-5


def solve_dare(
    A: ArrayLike,
    B: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    S: ArrayLike | None = None,
    *,
    method: Method = "auto",
    X0: ArrayLike | None = None,
    max_iterations: int | None = None,
) -> DareSolution:
    """Solve A' X A - X - (A' X B + S) inv(R + B' X B) (B' X A + S') + Q = 0 for the stabilising X.

    Q and R must be symmetric, but may be singular or indefinite. Whatever the method, X is returned
    only if its residual is small and its closed loop is stable. For the steady Kalman filter of
    (F, H), pass A = F' and B = H'.

    Args:
        A: n x n
        B: n x m
        Q: n x n
        R: m x m
        S: n x m; zero if left out
        method: "auto" tries doubling, then QZ. It and "qz" correct by Newton's method where that
            helps. The others run alone; "lindquist" needs m = 1 and a stable A
        X0: n x n, where to start; for "newton" its gain must stabilise
        max_iterations: the most steps from one start; by default 64 for doubling, 200 for
            Newton's method, and otherwise 20,000

    Raises:
        NoSolutionError: there is no stabilising solution, or the method did not reach it
    """
    validation.require_choice("method", method, get_args(Method))
    A = validation.square("A", A)
    B = validation.matrix("B", B, len(A), fits="A")
    n, m = B.shape
    Q = validation.symmetric("Q", Q, n, "A")
    R = validation.symmetric("R", R, m, "B")
    S = np.zeros((n, m)) if S is None else validation.matrix("S", S, n, m, "B")
    equation = Equation(A, B, Q, R, S)
    start = None if X0 is None else validation.symmetric("X0", X0, n, "A")
    if start is not None and method in ("lindquist", "qz"):
        raise InputError(f"X0 must be left out for method {method!r}, which takes no start")
    if method == "lindquist" and m != 1:
        raise InputError(f"B must have one column for method 'lindquist', but has {m}")
    stopping = _STOPPING.get(method, DOUBLING).limited(max_iterations)

    failures = {}
    with np.errstate(all="ignore"):
        for name, search in _searches(equation, method, start, stopping):
            try:
                X, history = search()
                point, steps = equation.at(X), len(history)
                if method in ("auto", "qz"):
                    point = _corrected(point, history)
                point.require_stabilising_solution()
            except NoSolutionError as error:
                failures[name] = error
                continue
            used = f"{name}+newton" if len(history) > steps else name
            residual = point.misfit.normwise
            return DareSolution(point.X, point.gain, point.loop, residual, tuple(history), used)
    reasons = "; ".join(f"{name}: {error}" for name, error in failures.items())
    raise NoSolutionError(
        f"no stabilising solution was found ({reasons}). There is none if B cannot move an "
        f"unstable mode of A, or if a mode on the unit circle has no cost"
    )


def _searches(
    equation: Equation, method: Method, start: Array | None, stopping: Stopping
) -> Iterator[tuple[str, _Search]]:
    """What to try, in order."""

    def limit_of(iterates: Iterator[Array]) -> _Search:
        return partial(converge, iterates, equation.floor, stopping)

    # From zero the recursion never sees an unstable mode that has no cost, and it cannot start if R
    # is singular. A definite start mends both, but zero costs no cancellation.
    starts = [np.zeros_like(equation.Q), np.diag(equation.units)] if start is None else [start]
    if method == "auto" and start is None and equation.is_large:
        yield "doubling", partial(definite_doubling, equation, stopping)
    if method in ("auto", "doubling"):
        for X in starts:
            yield "doubling", limit_of(iterations.doubling(equation, X, hurried=method == "auto"))
    if method == "fixed-point":
        for X in starts:
            yield method, limit_of(iterations.fixed_point(equation, X))
    if method == "newton":
        yield method, limit_of(iterations.newton(equation, start))
    if method == "lindquist":
        yield method, limit_of(iterations.lindquist(equation))
    if method in ("auto", "qz"):
        # SciPy's own balancing does not undo every choice of units.
        states, inputs = equation.units, equation.input_costs(equation.units)
        yield "qz", partial(_qz, equation, states, inputs)
        yield "qz", partial(_qz, equation, np.ones_like(states), np.ones_like(inputs))


def _qz(equation: Equation, states: Array, inputs: Array) -> tuple[Array, list[float]]:
    """SciPy's solver, in units where the given costs of the states and inputs are about one."""
    x, u = (np.exp2(np.round(np.log2(costs) / 2)) for costs in (states, inputs))
    try:
        with warnings.catch_warnings(action="ignore"):
            X = scipy.linalg.solve_discrete_are(
                equation.A * np.outer(x, 1 / x),
                equation.B * np.outer(x, 1 / u),
                equation.Q / np.outer(x, x),
                equation.R / np.outer(u, u),
                s=equation.S / np.outer(x, u),
            )
    except ValueError as error:
        raise NoSolutionError("the pencil gives no stable subspace that defines an X") from error
    return symmetrised(X * np.outer(x, x)), []


def _corrected(point: Point, history: list[float]) -> Point:
    """The best point that Newton's steps reach. The steps that led to it join the history."""
    equation, best = point.equation, point
    changes: list[float] = []
    kept = 0
    with suppress(NoSolutionError):
        # The first step from a poor X may raise the residual, so one setback is allowed.
        while not best.misfit.is_polished and len(changes) < min(kept + 2, _CORRECTIONS):
            previous, point = (
                point,
                equation.at(iterations.newton_step(point, _CORRECTION_TOLERANCE)),
            )
            changes.append(relative_size(point.X - previous.X, point.X, equation.floor))
            if point.misfit.worst < best.misfit.worst / 2:
                best, kept = point, len(changes)
    history += changes[:kept]
    return best
