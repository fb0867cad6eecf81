"""The filter and smoother that carry factors of the covariances, for any semidefinite model.

Each step conditions one array, whose rows are the measurements and the states, and then makes the
states' rows triangular. For the smoother the array also has rows for the noise of the step before.
"""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.conditioning import CONTRADICTED, REGULAR, ZERO, condition, joint_of
from symfilt.filters.kalman.shared import (
    FINISHED,
    IMPOSSIBLE,
    SETTLED,
    Data,
    Gain,
    Record,
    Recursion,
    System,
    Watch,
    has_settled,
    keep_symmetric,
    reach,
)
from symfilt.generated import lemmas
from symfilt.numerics.factors import (
    invert_lower,
    is_definite,
    root,
    row_norms,
    triangularise,
    widened,
)
from symfilt.numerics.switch import assign, in_place, loop, loop_with
from symfilt.numerics.validation import Array

_joint, _joint_work = in_place(lemmas.joint_array)
_predict, _predict_work = in_place(lemmas.array_prediction)
_product, _product_work = in_place(lemmas.array_covariance)
_backward, _backward_work = in_place(lemmas.array_backward)
_smoothed, _smoothed_work = in_place(lemmas.array_smoothed)


class _Roots(NamedTuple):
    """Factors of Q and R, and the deviations of those noises."""

    F: Array
    H: Array
    G: Array
    V: Array
    state_noise: Array
    measurement_noise: Array
    exact_steps: float
    """For how many steps the innovation covariance can be singular."""


class _State(NamedTuple):
    """The prediction x, factors of its covariance and its dust, and the largest terms of each y."""

    x: Array
    M: Array
    dust: Array
    peaks: Array
    steps: Array


class _Trail(NamedTuple):
    """Each step's factor, and how the noise of the step before comes out. It may have length 0."""

    L: Array
    shift: Array
    turned: Array


@loop_with(allocates=False)
def _new_dust(out: Array, A: Array, L: Array, noise: Array, sizes: Array, terms: Array) -> None:
    """The diagonal dust of A v + noise, where v has the factor L. The last two are scratch."""
    row_norms(sizes, L)
    reach(terms[: len(A)], A, sizes)
    for i in range(len(A)):
        out[i, i] = terms[i] + noise[i]


def _copy_part(out: Array, A: Array, row: int, col: int) -> None:
    out[:] = A[row : row + out.shape[0], col : col + out.shape[1]]


@loop_with(allocates=False, plain=_copy_part)
def _part(out: Array, A: Array, row: int, col: int) -> None:
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = A[row + i, col + j]


@loop_with(allocates=False)
def _largest_terms(out: Array, H: Array, x: Array, peaks: Array, sizes: Array) -> None:
    """Of H x, now or earlier: a mean that passes through zero keeps its rounding errors."""
    for i in range(len(x)):
        sizes[i] = abs(x[i, 0])
    reach(out, H, sizes)
    for i in range(len(out)):
        out[i] = peaks[i] = max(out[i], peaks[i])


@loop
def _advance(
    roots: _Roots,
    data: Data,
    start: int,
    record: Record,
    trail: _Trail,
    state: _State,
    gain: Gain,
    watch: Watch,
) -> tuple[int, int, float]:
    F, H, G, V = roots.F, roots.H, roots.G, roots.V
    x, M, dust, peaks, steps = state
    m, n = H.shape
    both = m + n
    joint = joint_of(m, n, both + trail.shift.shape[1], M.shape[1] + V.shape[1])
    mean, A, B = joint.mean.values, joint.factor.values, joint.dust.values
    L, L_dust, G_dust, V_dust = (
        np.zeros((n, n)),
        np.zeros((n, n)),
        np.zeros((n, n)),
        np.zeros((m, m)),
    )
    x_updated, sizes, terms, loglik = np.zeros((n, 1)), np.zeros(n), np.zeros(both), 0.0
    joint_work, dust_joint_work = _joint_work(x, M, H, V), _joint_work(x, dust, H, V_dust)
    predict_work, dust_work = _predict_work(x, L, x, F, G), _predict_work(x, L, x, F, G_dust)
    product_work = _product_work(L)
    for t in range(start, len(data.y)):
        y, b = data.y[t], data.b[min(t, len(data.b) - 1)]
        has_dust = steps[0] < roots.exact_steps
        _joint(x, M, H, V, mean[:both], A[:both], joint_work)
        for i in range(both, len(A)):
            mean[i, 0] = 0.0
            for j in range(A.shape[1]):
                A[i, j] = 1.0 if j == i - both else 0.0
        if has_dust:
            _new_dust(V_dust, H, M, roots.measurement_noise, sizes, terms)
            _joint(x, dust, H, V_dust, mean[:both], B, dust_joint_work)
            _largest_terms(joint.terms, H, x, peaks, sizes)

        outcome, density, shortfall = condition(joint, y, has_dust, gain)
        if outcome == CONTRADICTED:
            return IMPOSSIBLE, t, -np.inf
        loglik += density - shortfall
        steps[0] += 1.0
        triangularise(A, m, n)
        _part(L, A, m, 0)
        _part(x_updated, mean, m, 0)
        _product(L, gain.P, product_work)
        if len(record.x):
            assign(record.x[t], x_updated)
            keep_symmetric(record.P[t], gain.P)
        if len(trail.L):
            assign(trail.L[t], L)
            _part(trail.shift[t], mean, both, 0)
            _part(trail.turned[t], A, both, 0)

        _predict(x_updated, L, b, F, G, x, M, predict_work)
        if has_dust:
            triangularise(B, m, n)
            _part(L_dust, B, m, 0)
            _new_dust(G_dust, F, L, roots.state_noise, sizes, terms)
            _predict(x_updated, L_dust, b, F, G_dust, x, dust, dust_work)
        # An exact measurement leaves rounding errors in L, so the prediction sets the scale.
        row_norms(sizes, M)
        if has_settled(watch, y, density, gain.P, sizes, sizes) and outcome == REGULAR:
            invert_lower(gain.W)
            return SETTLED, t + 1, loglik
    return FINISHED, len(data.y), loglik


@loop
def _smooth_in_place(record: Record, trail: _Trail) -> None:
    n, width = trail.turned.shape[1], trail.turned.shape[2]
    s, s_before, x = np.zeros((n, 1)), np.zeros((n, 1)), np.zeros((n, 1))
    C, Link, P = np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n))
    Rest, C_before = np.zeros((n, width - n)), np.zeros((n, width))
    for i in range(n):
        C[i, i] = 1.0
    backward_work, smoothed_work = _backward_work(s, C, s, Link, Rest), _smoothed_work(x, C, s, C)
    for t in range(len(record.x) - 1, 0, -1):
        _part(Link, trail.turned[t], 0, 0)
        _part(Rest, trail.turned[t], 0, n)
        _backward(s, C, trail.shift[t], Link, Rest, s_before, C_before, backward_work)
        triangularise(C_before, 0, n)
        assign(s, s_before)
        _part(C, C_before, 0, 0)
        _smoothed(record.x[t - 1], trail.L[t - 1], s, C, x, P, smoothed_work)
        assign(record.x[t - 1], x)
        keep_symmetric(record.P[t - 1], P)


class SquareRoot(Recursion):
    def __init__(
        self, system: System, G: Array, x0: Array, P0: Array, steady: bool, smoothed: int = 0
    ):
        """G is a factor of system.Q. `smoothed` is the number of rows, if they will be smoothed."""
        F, H, Q, R = system
        m, n = H.shape
        G, V = widened(G, 1), widened(root(R), 1)
        # After the first step the innovation covariance is at least H Q H' + R.
        if is_definite(R):
            exact_steps = 0.0
        else:
            least = lemmas.innovation_moments(Q, H, R)[1]
            terms = (np.abs(H) @ np.sqrt(Q.diagonal())) ** 2
            is_clear = (least.diagonal() > ZERO * terms).all() and is_definite(least)
            exact_steps = 1.0 if is_clear else np.inf
        self._roots = _Roots(F, H, G, V, np.sqrt(Q.diagonal()), np.sqrt(R.diagonal()), exact_steps)
        self.x, self.gain = x0.copy(), Gain.of(m, n)
        M, dust = widened(root(P0), n + G.shape[1]), widened(np.diag(P0.diagonal() ** 0.5), 2 * n)
        self._state = _State(self.x, M, dust, np.zeros(m), np.zeros(1))
        # The smoother links each factor to the next, and a settled covariance has many factors.
        self._watch = Watch.of((n, n), 3 if steady and not smoothed else np.inf)
        rows = n if smoothed else 0
        self._trail = _Trail(
            np.empty((smoothed, n, n)),
            np.empty((smoothed, rows, 1)),
            np.empty((smoothed, rows, M.shape[1] + V.shape[1])),
        )

    def advance(self, data: Data, start: int, record: Record) -> tuple[int, int, float]:
        state = (self._trail, self._state, self.gain, self._watch)
        return _advance(self._roots, data, start, record, *state)

    def smooth_in_place(self, record: Record) -> None:
        _smooth_in_place(record, self._trail)
