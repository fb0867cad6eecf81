"""The filter and smoother that carry factors of the covariances, for any semidefinite model.

Each step conditions one array, whose rows are the measurements and the states, and then makes the
states' rows triangular. For the smoother the array also has rows for the noise of the step before.
"""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.conditioning import CONTRADICTED, REGULAR, ZERO, condition, joint_of
from symfilt.filters.kalman.shared import (
    AMPLIFIED,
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
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array
from symfilt.riccati.measures import spectral_radius

_joint, _joint_work = in_place(lemmas.joint_array)
_predict, _predict_work = in_place(lemmas.array_prediction)
_product, _product_work = in_place(lemmas.array_covariance)
_backward, _backward_work = in_place(lemmas.array_backward)
_smoothed, _smoothed_work = in_place(lemmas.array_smoothed)

# The growth of rounding errors that leaves about six digits. A covariance feels its square.
_MOST_GROWTH, _MOST_COVARIANCE_GROWTH = 1e9, 1e5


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
    keeps_dust: bool
    """Whether to follow the rounding errors after that too, since they may grow."""


class _State(NamedTuple):
    """The prediction x, factors of its covariance and its dust, and the largest terms of each y."""

    x: Array
    M: Array
    dust: Array
    peaks: Array
    steps: Array
    scales: Array
    """For each state, the dust that it has without growth, and its size while it had that."""
    most_growth: float


class _Trail(NamedTuple):
    """Each step's factor, and how the noise of the step before comes out. It may have length 0."""

    L: Array
    shift: Array
    turned: Array


@loop_with(allocates=False)
def _new_dust(out: Array, A: Array, L: Array, noise: Array, sizes: Array, terms: Array) -> None:
    """The diagonal dust of A v + noise, where v has the factor L. The last two are scratch."""
    keep_small()
    row_norms(sizes, L)
    reach(terms[: len(A)], A, sizes)
    for i in range(len(A)):
        out[i, i] = terms[i] + noise[i]


def _copy_part(out: Array, A: Array, row: int, col: int) -> None:
    out[:] = A[row : row + out.shape[0], col : col + out.shape[1]]


@loop_with(allocates=False, plain=_copy_part)
def _part(out: Array, A: Array, row: int, col: int) -> None:
    keep_small()
    for i in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[i, j] = A[row + i, col + j]


@loop_with(allocates=False)
def _largest_terms(out: Array, H: Array, x: Array, peaks: Array, sizes: Array) -> None:
    """Of H x, now or earlier: a mean that passes through zero keeps its rounding errors."""
    keep_small()
    for i in range(len(x)):
        sizes[i] = abs(x[i, 0])
    reach(out, H, sizes)
    for i in range(len(out)):
        out[i] = peaks[i] = max(out[i], peaks[i])


@loop_with(allocates=False)
def _is_amplified(state: _State, sizes: Array, dusts: Array) -> bool:
    """Whether old rounding errors have outgrown a state. The last two are scratch."""
    row_norms(sizes, state.M)
    row_norms(dusts[: len(sizes)], state.dust)
    for i in range(len(sizes)):
        scale, mean = state.scales[i], abs(state.x[i, 0])
        scale[0] = max(scale[0] if scale[0] > 0.0 else dusts[i], sizes[i])
        if dusts[i] <= 10 * scale[0]:
            scale[1] = max(scale[1], scale[0], mean)
        elif dusts[i] / scale[0] > state.most_growth * max(1.0, mean / scale[1]):
            return True
    return False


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
    keep_small()
    F, H, G, V = roots.F, roots.H, roots.G, roots.V
    x, M, dust, peaks, steps, _, _ = state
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
        may_repeat = steps[0] < roots.exact_steps
        has_dust = may_repeat or roots.keeps_dust
        if has_dust and _is_amplified(state, sizes, terms):
            return AMPLIFIED, t, loglik
        _joint(x, M, H, V, mean[:both], A[:both], joint_work)
        for i in range(both, len(A)):
            mean[i, 0] = 0.0
            for j in range(A.shape[1]):
                A[i, j] = 1.0 if j == i - both else 0.0
        if has_dust:
            _new_dust(V_dust, H, M, roots.measurement_noise, sizes, terms)
            _joint(x, dust, H, V_dust, mean[:both], B, dust_joint_work)
            _largest_terms(joint.terms, H, x, peaks, sizes)

        outcome, density, shortfall = condition(joint, y, has_dust, may_repeat, gain)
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
            for i in range(n):
                state.scales[i, 0] = max(state.scales[i, 0], G_dust[i, i])
        # An exact measurement leaves rounding errors in L, so the prediction sets the scale.
        row_norms(sizes, M)
        if has_settled(watch, y, density, gain.P, sizes, sizes) and outcome == REGULAR:
            invert_lower(gain.W)
            return SETTLED, t + 1, loglik
    return FINISHED, len(data.y), loglik


@loop
def _smooth_in_place(record: Record, trail: _Trail) -> None:
    keep_small()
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
        # From a definite P0 the filter's loop tends to a stable one. Otherwise it may not.
        keeps_dust = exact_steps > 0 and not is_definite(P0)
        noises = np.sqrt(Q.diagonal()), np.sqrt(R.diagonal())
        self._roots = _Roots(F, H, G, V, *noises, exact_steps, keeps_dust)
        self.x, self.gain = x0.copy(), Gain.of(m, n)
        M, dust = widened(root(P0), n + G.shape[1]), widened(np.diag(P0.diagonal() ** 0.5), 2 * n)
        self._state = _State(
            self.x, M, dust, np.zeros(m), np.zeros(1), np.zeros((n, 2)), _MOST_GROWTH
        )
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
        status, t, loglik = _advance(self._roots, data, start, record, *state)
        if status == SETTLED and self._roots.keeps_dust and self._amplifies():
            # The shortcut would not follow the rounding errors.
            self._watch = self._watch._replace(patience=np.inf)
            return FINISHED, t, loglik
        return status, t, loglik

    def vouch_for_covariances(self) -> None:
        """Stop where the rounding errors of a method that carries covariances are too large."""
        self._state = self._state._replace(most_growth=_MOST_COVARIANCE_GROWTH)

    def _amplifies(self) -> bool:
        roots, gain = self._roots, self.gain
        return spectral_radius(lemmas.settled_system(roots.F, roots.H, gain.Kw, gain.W)[0]) > 1

    def smooth_in_place(self, record: Record) -> None:
        _smooth_in_place(record, self._trail)
