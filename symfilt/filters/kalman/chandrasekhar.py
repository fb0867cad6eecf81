"""The filter that carries P H' and the factors Y M Y' of the increment of P, for complete data."""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.covariance import (
    Accuracy,
    find_whitener,
    keep,
    keeps_digits,
    scratch_for,
)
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
    flush,
    half_square,
    has_settled,
    peak_density,
)
from symfilt.generated import lemmas
from symfilt.numerics.switch import assign, in_place, keep_small, loop
from symfilt.numerics.validation import EPS, Array

_gain, _gain_work = in_place(lemmas.whitened_gain)
_mean, _mean_work = in_place(lemmas.whitened_mean_step)
_increment, _increment_work = in_place(lemmas.increment_step)
_covariance, _covariance_work = in_place(lemmas.increment_covariance)
_update, _update_work = in_place(lemmas.whitened_update)


class _Factors(NamedTuple):
    PHt: Array
    S: Array
    Y: Array
    M: Array
    P: Array
    follows_P: bool
    """If not, P stays as it began, and must be a bound on the later ones."""


@loop
def _advance(
    system: System,
    data: Data,
    start: int,
    record: Record,
    x: Array,
    factors: _Factors,
    gain: Gain,
    watch: Watch,
    accuracy: Accuracy,
) -> tuple[int, int, float]:
    keep_small()
    F, H = system.F, system.H
    PHt, S, Y, M, P, follows_P = factors
    Kw, W, P_updated = gain
    scratch = scratch_for(H)
    _, y, z, x_updated, x_next = scratch
    PHt_next, S_next, P_next = np.zeros(PHt.shape), np.zeros(S.shape), np.zeros(P.shape)
    Y_next, M_next, sizes = np.zeros(Y.shape), np.zeros(M.shape), np.zeros(len(P))
    gain_work, mean_work = _gain_work(PHt, W), _mean_work(x, y, x, F, H, Kw, W)
    increment_work = _increment_work(PHt, S, Y, M, F, H)
    covariance_work, update_work = _covariance_work(P, Y, M), _update_work(P, Kw)
    ones, loglik = np.ones(len(S)), 0.0
    for t in range(start, len(data.y)):
        if not keeps_digits(P, accuracy):
            return INACCURATE, t, loglik
        if not find_whitener(W, S, data.y[t], system, accuracy, scratch):
            return INACCURATE, t, loglik
        _gain(PHt, W, Kw, gain_work)
        _mean(x, y, data.b[min(t, len(data.b) - 1)], F, H, Kw, W, z, x_updated, x_next, mean_work)
        density = peak_density(W)
        loglik += density - half_square(z)
        assign(x, x_next)
        if follows_P:
            _update(P, Kw, P_updated, update_work)
            if accuracy.is_noisy and len(record.x) and not keeps_digits(P_updated, accuracy):
                return INACCURATE, t, loglik
            keep(record, t, gain, scratch)
            for i in range(len(P)):
                sizes[i] = np.sqrt(P[i, i])
            is_settled = has_settled(watch, data.y[t], density, P, sizes, sizes)
            _covariance(P, Y, M, P_next, covariance_work)
            assign(P, P_next)
        else:
            for i in range(len(P)):
                sizes[i] = 0.0
                for j in range(len(S)):
                    sizes[i] += abs(Kw[i, j])
            is_settled = has_settled(watch, data.y[t], density, Kw, sizes, ones)
        if _increment(PHt, S, Y, M, F, H, PHt_next, S_next, Y_next, M_next, increment_work):
            # The next innovation covariance is singular, which matters only if it is used.
            S[0, 0] = 0.0
            continue
        assign(PHt, PHt_next)
        assign(S, S_next)
        assign(M, M_next)
        flush(Y, Y_next, accuracy.peaks)
        if is_settled:
            return SETTLED, t + 1, loglik
    return FINISHED, len(data.y), loglik


def _first_factors(system: System, P0: Array) -> tuple[Array, Array]:
    """From the eigenvalues of the first increment, in units of the variances before and after."""
    increment = lemmas.first_increment(P0, *system)
    units = np.sqrt(np.abs(increment.diagonal()) + P0.diagonal())[:, None]
    divisors = np.where(units > 0, units, 1.0)
    values, vectors = np.linalg.eigh(increment / divisors / divisors.T)
    sizes = np.abs(values)
    kept = sizes >= min(8 * len(P0) * EPS, sizes.max())
    return units * vectors[:, kept], np.diag(values[kept])


class Chandrasekhar(Recursion):
    def __init__(
        self,
        system: System,
        x0: Array,
        P0: Array,
        accuracy: Accuracy,
        steady: bool,
        *,
        is_stationary: bool,
        records: bool,
    ):
        m, n = system.H.shape
        PHt, S = lemmas.innovation_moments(P0, system.H, system.R)
        try:
            if is_stationary:
                Y, M = lemmas.stationary_increment(PHt, S, system.F)
                # With M of order one, Y has the units of the state.
                units = np.sqrt(S.diagonal())
                Y, M = Y / units, M * units * units[:, None]
            else:
                Y, M = _first_factors(system, P0)
        except np.linalg.LinAlgError:
            # S is singular, which the first step reports.
            Y, M, S = np.zeros((n, 1)), np.ones((1, 1)), np.zeros((m, m))
        self.x, self.gain = x0.copy(), Gain.of(m, n)
        self._system, self._accuracy = system, accuracy
        PHt, S, Y, M, P = (np.array(each, order="C") for each in (PHt, S, Y, M, P0))
        follows_P = records or not is_stationary
        self._factors = _Factors(PHt, S, Y, M, P, follows_P)
        # A change in P may take n steps to show in the gain.
        shape, patience = ((n, n), 3) if follows_P else ((n, m), n + 2)
        self._watch = Watch.of(shape, patience if steady else np.inf)

    def advance(self, data: Data, start: int, record: Record) -> tuple[int, int, float]:
        state = (self.x, self._factors, self.gain, self._watch, self._accuracy)
        return _advance(self._system, data, start, record, *state)
