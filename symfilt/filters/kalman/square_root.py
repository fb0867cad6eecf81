"""The filter and smoother that carry factors of the covariances, for any semidefinite model.

Each step turns one array, whose rows are the measurements and the states. The measurements are
taken in order, and one that those before it already fix is redundant. In floating point its
variance is a rounding error instead of zero, perhaps left from a time when the variances were far
larger. So a second filter, on "dust", follows how large rounding errors can be, in units of eps.
Its gain serves for redundant measurements, where any gain is optimal: that keeps the errors small.
"""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.shared import (
    FINISHED,
    HALF_LOG_TWO_PI,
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
    reflect,
    root,
    triangularise,
    widened,
)
from symfilt.numerics.switch import assign, in_place, loop, loop_with
from symfilt.numerics.validation import Array

_joint, _joint_work = in_place(lemmas.joint_array)
_correct, _correct_work = in_place(lemmas.array_correction)
_gain, _gain_work = in_place(lemmas.array_gain)
_predict, _predict_work = in_place(lemmas.array_prediction)
_product, _product_work = in_place(lemmas.array_covariance)
_backward, _backward_work = in_place(lemmas.array_backward)
_smoothed, _smoothed_work = in_place(lemmas.array_smoothed)

# A standard deviation below this fraction of its dust is zero. A redundant measurement may differ
# from its prediction by the second fraction of the largest terms that it has had.
_ZERO = 1e-12
_AGREEMENT = 1e-10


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


def _row_norms(out: Array, A: Array) -> None:
    out[:] = np.linalg.norm(A, axis=1)


@loop_with(allocates=False, plain=_row_norms)
def _deviations(out: Array, A: Array) -> None:
    for i in range(len(A)):
        total = 0.0
        for j in range(A.shape[1]):
            total += A[i, j] * A[i, j]
        out[i] = np.sqrt(total)


@loop_with(allocates=False)
def _new_dust(out: Array, A: Array, sizes: Array, noise: Array, terms: Array) -> None:
    """The diagonal dust of A v + noise, where v has these sizes."""
    reach(terms, A, sizes)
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
def _subtract(X: Array, d: Array, row: Array, spare: Array, work: tuple[Array, ...]) -> None:
    _correct(X, d[: len(X)], row, spare, work)
    assign(X, spare)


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
    both, rows = m + n, m + n + trail.shift.shape[1]
    A, B = np.zeros((rows, M.shape[1] + V.shape[1])), np.zeros((both, 2 * n + m))
    mean, d, miss = np.zeros((rows, 1)), np.zeros((rows, 1)), np.zeros((1, 1))
    A_spare, B_spare, mean_spare = np.zeros(A.shape), np.zeros(B.shape), np.zeros(mean.shape)
    L, L_dust, G_dust, P = np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n))
    V_dust, x_updated = np.zeros((m, m)), np.zeros((n, 1))
    sizes, terms, slack = np.zeros(n), np.zeros(both), np.zeros(both)
    joint_work, dust_joint_work = _joint_work(x, M, H, V), _joint_work(x, dust, H, V_dust)
    predict_work, dust_work = _predict_work(x, L, x, F, G), _predict_work(x, L, x, F, G_dust)
    A_work, B_work = _correct_work(A, d, A[:1]), _correct_work(B, d[:both], B[:1])
    mean_work, gain_work = _correct_work(mean, d, miss), _gain_work(B, B[:1])
    product_work, loglik = _product_work(L), 0.0
    for t in range(start, len(data.y)):
        y, b = data.y[t], data.b[min(t, len(data.b) - 1)]
        is_exact = steps[0] < roots.exact_steps
        _joint(x, M, H, V, mean[:both], A[:both], joint_work)
        for i in range(both, rows):
            mean[i, 0] = 0.0
            for j in range(A.shape[1]):
                A[i, j] = 1.0 if j == i - both else 0.0
        if is_exact:
            _deviations(sizes, M)
            _new_dust(V_dust, H, sizes, roots.measurement_noise, terms[:m])
            _joint(x, dust, H, V_dust, mean[:both], B, dust_joint_work)
            for i in range(n):
                sizes[i] = abs(x[i, 0])
            reach(slack[:m], H, sizes)
            for i in range(m):
                slack[i] = max(slack[i], peaks[i])
                terms[i] = slack[i]

        density, is_regular = 0.0, True
        for i in range(m):
            if np.isnan(y[i, 0]):
                continue
            reflect(A, i, 0)
            pivot, miss[0, 0], zero = A[i, 0], mean[i, 0] - y[i, 0], 0.0
            if is_exact:
                _deviations(sizes[:1], B[i : i + 1])
                zero = _ZERO * sizes[0]
            if not abs(pivot) <= zero:
                for j in range(rows):
                    d[j, 0] = A[j, 0] / pivot if j >= i else 0.0
                for j in range(m):
                    gain.W[j, i] = A[j, 0] if j >= i else 0.0
                for j in range(n):
                    gain.Kw[j, i] = A[m + j, 0]
                for j in range(rows):
                    A[j, 0] = 0.0
                density -= np.log(abs(pivot)) + HALF_LOG_TWO_PI
                loglik -= (miss[0, 0] / pivot) ** 2 / 2
            elif abs(miss[0, 0]) > _AGREEMENT * (slack[i] + abs(y[i, 0])) + 10 * zero:
                return IMPOSSIBLE, t, -np.inf
            else:
                is_regular = False
                for j in range(rows):
                    d[j, 0] = 0.0
                if zero == 0.0 or _gain(B, B[i : i + 1], d[:both], gain_work):
                    continue
                _subtract(A, d, A[i : i + 1], A_spare, A_work)
            _subtract(mean, d, miss, mean_spare, mean_work)
            if is_exact:
                _subtract(B, d, B[i : i + 1], B_spare, B_work)
                for j in range(i + 1, m):
                    slack[j] += abs(d[j, 0]) * (slack[i] + abs(y[i, 0]))
        loglik += density
        steps[0] += 1.0

        triangularise(A, m, n)
        _part(L, A, m, 0)
        _part(x_updated, mean, m, 0)
        _predict(x_updated, L, b, F, G, x, M, predict_work)
        _deviations(sizes, L)
        if is_exact:
            for i in range(m):
                peaks[i] = terms[i]
            triangularise(B, m, n)
            _part(L_dust, B, m, 0)
            _new_dust(G_dust, F, sizes, roots.state_noise, terms[:n])
            _predict(x_updated, L_dust, b, F, G_dust, x, dust, dust_work)
        _product(L, P, product_work)
        if len(record.x):
            assign(record.x[t], x_updated)
            keep_symmetric(record.P[t], P)
        if len(trail.L):
            assign(trail.L[t], L)
            _part(trail.shift[t], mean, both, 0)
            _part(trail.turned[t], A, both, 0)
        # An exact measurement leaves rounding errors in L, so the prediction sets the scale.
        _deviations(sizes, M)
        if has_settled(watch, y, density, P, sizes, sizes) and is_regular:
            invert_lower(gain.W)
            assign(gain.P, P)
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
            is_clear = (least.diagonal() > _ZERO * terms).all() and is_definite(least)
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
