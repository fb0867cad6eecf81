"""The iterations for the Riccati equation. Each yields its start, then its iterates."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from symfilt.generated import giulieri_1983 as formulas
from symfilt.numerics.validation import Array
from symfilt.riccati.convergence import DOUBLING, foreseen_change
from symfilt.riccati.equation import Equation, Point
from symfilt.riccati.lyapunov import lyapunov_sum
from symfilt.riccati.measures import (
    is_stable,
    relative_size,
    rounding_level,
    spectral_radius,
    symmetrised,
)
from symfilt.riccati.results import NoSolutionError


def fixed_point(equation: Equation, X: Array) -> Iterator[Array]:
    """The Riccati recursion itself."""
    while True:
        yield X
        X = symmetrised(X + equation.at(X).residual)


def doubling(equation: Equation, start: Array, hurried: bool = False) -> Iterator[Array]:
    """The recursion after 1, 2, 4, ... steps from the start.

    If `hurried`, it ends once it foresees its limit. A slow mode of small weight can deceive it, so
    that is for a caller who can correct the result.
    """
    yield start
    rest = equation.seen_from(start)
    A, B, Q, R = rest.A, rest.B, rest.Q, rest.R
    yield start + Q
    while 2 * B.shape[1] <= len(A):
        A, B, Q, R = formulas.dare_doubling_wide(A, B, Q, R)
        yield start + Q
    G = formulas.dare_doubling_start(B, R)
    change, negligible = 0.0, rounding_level(len(A)) / 100
    while True:
        inverse = np.linalg.inv(formulas.dare_doubling_pivot(G, Q))
        previous, (Q, loop) = Q, formulas.dare_doubling_solution(A, Q, inverse)
        yield (X := start + Q)
        before, change = change, relative_size(Q - previous, X, equation.floor) if hurried else 0.0
        foreseen = foreseen_change(before, change) if hurried else np.inf
        if foreseen < negligible:
            return
        A_next = formulas.dare_doubling_transition(A, loop)
        # The old inverse is off by about the last change, so it serves for a small last step.
        if foreseen * change < negligible:
            yield start + formulas.dare_doubling_solution(A_next, Q, inverse)[0]
            return
        A, G = A_next, formulas.dare_doubling_gramian(A, G, inverse)


def newton(equation: Equation, start: Array | None) -> Iterator[Array]:
    """Quasilinearisation, from a start whose gain stabilises, or from a gain found here."""
    X = _cost_of(equation, _stabilising_gain(equation)) if start is None else start
    while True:
        yield X
        point = equation.at(X)
        if not is_stable(point.loop):
            raise NoSolutionError(
                f"the gain of {'X0' if X is start else 'an iterate'} does not stabilise: the "
                f"closed loop has spectral radius {spectral_radius(point.loop):.6g}"
            )
        X = newton_step(point)


def newton_step(point: Point, tolerance: float = 0.0) -> Array:
    return point.X + lyapunov_sum(point.loop.T, point.residual, tolerance)


def _cost_of(equation: Equation, gain: Array) -> Array:
    loop, cost = formulas.dare_feedback(
        gain, equation.A, equation.B, equation.Q, equation.R, equation.S
    )
    return lyapunov_sum(loop.T, cost)


def _stabilising_gain(equation: Equation) -> Array:
    """Zero if A is stable. Otherwise the first that serves, over longer and longer horizons."""
    if is_stable(equation.A, margin=1e-6):
        return np.zeros_like(equation.B.T)
    # With definite costs, the optimal gain stabilises whatever can be stabilised.
    Q, R = np.diag(equation.units), np.diag(equation.input_costs(equation.units))
    definite = Equation(equation.A, equation.B, Q, R, np.zeros_like(equation.S))
    with suppress(ValueError):
        for X in islice(doubling(definite, np.zeros_like(Q)), DOUBLING.steps):
            point = definite.at(X)
            if is_stable(point.loop):
                return point.gain
    raise NoSolutionError("no gain was found that stabilises A")


def lindquist(equation: Equation) -> Iterator[Array]:
    """The recursion from the stationary X, carried by two vectors. It needs one input."""
    rest = equation.seen_from(np.zeros_like(equation.Q))
    if not is_stable(rest.A):
        raise NoSolutionError(
            f"it needs {'A - B inv(R) S^T' if equation.S.any() else 'A'} to be stable, but the "
            f"spectral radius is {spectral_radius(rest.A):.6g}"
        )
    phi, H = rest.A.T, rest.B.T
    X = lyapunov_sum(phi, rest.Q)
    gain, variance = formulas.lindquist_start(X, phi, H, rest.R)
    factor = gain
    while True:
        yield X
        X = formulas.lindquist_covariance(X, factor, variance)
        gain, factor, variance = formulas.lindquist_step(gain, factor, variance, phi, H)
