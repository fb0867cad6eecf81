"""The filters that carry a covariance or its increments, and their backward pass.

They subtract, so they stop as INACCURATE once a variance is below `limit` times its terms. Its
relative error would then be above eps/limit.
"""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.shared import (
    FINISHED,
    INACCURATE,
    SETTLED,
    Data,
    Gain,
    Record,
    Recursion,
    System,
    Watch,
    half_square,
    has_settled,
    keep_symmetric,
    peak_density,
    reach,
)
from symfilt.generated import lemmas
from symfilt.numerics.factors import whiten
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array

_moments, _moments_work = in_place(lemmas.innovation_moments)
_gain, _gain_work = in_place(lemmas.whitened_gain)
_mean, _mean_work = in_place(lemmas.whitened_mean_step)
_covariance, _covariance_work = in_place(lemmas.whitened_covariance_step)
_backward, _backward_work = in_place(lemmas.backward_step)


class Accuracy(NamedTuple):
    peaks: Array
    """The largest standard deviation that each state has had. Rounding errors scale with it."""
    limit: float
    is_noisy: bool
    """Whether R is definite. If not, an update may rightly leave a variance of zero."""


class Scratch(NamedTuple):
    terms: Array
    y: Array
    z: Array
    x_updated: Array
    x_next: Array


@loop
def scratch_for(H: Array) -> Scratch:
    m, n = H.shape
    return Scratch(
        np.zeros(m), np.zeros((m, 1)), np.zeros((m, 1)), np.zeros((n, 1)), np.zeros((n, 1))
    )


@loop_with(allocates=False)
def keeps_digits(P: Array, accuracy: Accuracy) -> bool:
    peaks = accuracy.peaks
    for i in range(len(P)):
        if not accuracy.limit * peaks[i] ** 2 <= P[i, i] < np.inf:
            return False
        peaks[i] = max(peaks[i], np.sqrt(P[i, i]))
    return True


@loop_with(allocates=False)
def find_whitener(
    W: Array, S: Array, y: Array, system: System, accuracy: Accuracy, scratch: Scratch
) -> bool:
    """Also copies y, with zeros for NaN, into the scratch."""
    keep_small()
    if not whiten(W, S, y):
        return False
    reach(scratch.terms, system.H, accuracy.peaks)
    for i in range(len(y)):
        scratch.y[i, 0] = 0.0 if np.isnan(y[i, 0]) else y[i, 0]
        if accuracy.limit * (scratch.terms[i] ** 2 + system.R[i, i]) * W[i, i] ** 2 > 1.0:
            return False
    return True


@loop_with(allocates=False)
def keep(record: Record, t: int, gain: Gain, scratch: Scratch) -> None:
    keep_small()
    if len(record.x):
        assign(record.x[t], scratch.x_updated)
        keep_symmetric(record.P[t], gain.P)
    if len(record.z):
        assign(record.z[t], scratch.z)
        assign(record.Kw[t], gain.Kw)
        assign(record.W[t], gain.W)


@loop
def _advance(
    system: System,
    data: Data,
    start: int,
    record: Record,
    x: Array,
    P: Array,
    gain: Gain,
    watch: Watch,
    accuracy: Accuracy,
) -> tuple[int, int, float]:
    keep_small()
    F, H, Q, R = system
    Kw, W, P_updated = gain
    scratch = scratch_for(H)
    _, y, z, x_updated, x_next = scratch
    PHt, S, P_next = np.zeros(Kw.shape), np.zeros(W.shape), np.zeros(P.shape)
    deviations, loglik = np.zeros(len(P)), 0.0
    moments_work, gain_work = _moments_work(P, H, R), _gain_work(PHt, W)
    mean_work, covariance_work = _mean_work(x, y, x, F, H, Kw, W), _covariance_work(P, Kw, F, Q)
    for t in range(start, len(data.y)):
        _moments(P, H, R, PHt, S, moments_work)
        if not keeps_digits(P, accuracy):
            return INACCURATE, t, loglik
        if not find_whitener(W, S, data.y[t], system, accuracy, scratch):
            return INACCURATE, t, loglik
        _gain(PHt, W, Kw, gain_work)
        _mean(x, y, data.b[min(t, len(data.b) - 1)], F, H, Kw, W, z, x_updated, x_next, mean_work)
        _covariance(P, Kw, F, Q, P_updated, P_next, covariance_work)
        if accuracy.is_noisy and len(record.x) and not keeps_digits(P_updated, accuracy):
            return INACCURATE, t, loglik
        keep(record, t, gain, scratch)
        density = peak_density(W)
        loglik += density - half_square(z)
        for i in range(len(P)):
            deviations[i] = np.sqrt(P[i, i])
        is_settled = has_settled(watch, data.y[t], density, P, deviations, deviations)
        assign(x, x_next)
        assign(P, P_next)
        if is_settled:
            return SETTLED, t + 1, loglik
    return FINISHED, len(data.y), loglik


class Kalman(Recursion):
    def __init__(self, system: System, x0: Array, P0: Array, accuracy: Accuracy, steady: bool):
        self.x, self.gain = x0.copy(), Gain.of(*system.H.shape)
        self._system, self._P, self._accuracy = system, P0.copy(), accuracy
        self._watch = Watch.of((len(P0), len(P0)), 3 if steady else np.inf)

    def advance(self, data: Data, start: int, record: Record) -> tuple[int, int, float]:
        state = (self.x, self._P, self.gain, self._watch, self._accuracy)
        return _advance(self._system, data, start, record, *state)


@loop
def smooth_in_place(Fs: Array, Hs: Array, record: Record, accuracy: Accuracy) -> int:
    """Replace the filtered estimates by smoothed ones. Returns a row that lost accuracy, or -1.

    Fs and Hs have a matrix for each season.
    """
    keep_small()
    (S, _, n), limit, is_noisy = Hs.shape, accuracy.limit, accuracy.is_noisy
    r, r_before, x = np.zeros((n, 1)), np.zeros((n, 1)), np.zeros((n, 1))
    N, N_before, P, Pull = np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n))
    sizes, terms = np.zeros(n), np.zeros(n)
    work = _backward_work(x, P, record.z[0], record.Kw[0], record.W[0], r, N, Fs[0], Hs[0])
    for t in range(len(record.x) - 1, -1, -1):
        F, H = Fs[t % S], Hs[t % S]
        z, Kw, W, filtered = record.z[t], record.Kw[t], record.W[t], record.P[t]
        _backward(record.x[t], filtered, z, Kw, W, r, N, F, H, x, P, r_before, N_before, Pull, work)
        for i in range(n):
            sizes[i] = np.sqrt(abs(Pull[i, i]))
        reach(terms, filtered, sizes)
        for i in range(n):
            least = P[i, i] if is_noisy else abs(filtered[i, i])
            if not limit * terms[i] ** 2 <= least and (is_noisy or least > 0.0):
                return t
        assign(record.x[t], x)
        keep_symmetric(record.P[t], P)
        assign(r, r_before)
        assign(N, N_before)
    return -1
