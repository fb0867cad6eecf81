"""The periodic Kalman filter, with the guards and the backward pass of `kalman.covariance`."""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.covariance import (
    Accuracy,
    find_whitener,
    keep,
    keeps_digits,
    scratch_for,
    smooth_in_place,
)
from symfilt.filters.kalman.shared import (
    Data,
    Gain,
    Record,
    System,
    Watch,
    half_square,
    has_settled,
    keep_symmetric,
    peak_density,
)
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.filters.seasonal.transitions import transition, transition_work
from symfilt.generated import lemmas
from symfilt.generated.aknouche_hamdi_2008 import product_prediction
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array

_moments, _moments_work = in_place(lemmas.innovation_moments)
_gain, _gain_work = in_place(lemmas.whitened_gain)
_mean, _mean_work = in_place(lemmas.whitened_mean_step)
_update, _update_work = in_place(lemmas.whitened_update)
_predict, _predict_work = in_place(product_prediction)

# A variance below this fraction of its peak moves by rounding alone, so its changes are set
# against that fraction.
_DUST = 1e-3


class InaccurateError(ArithmeticError):
    """A covariance is singular, or has lost too many of its digits."""


class _Cycle(NamedTuple):
    """Each season's latest predicted covariance, its gain, and its peak density."""

    P: Array
    gains: Gain
    densities: Array


@loop_with(allocates=False, inline=True)
def _has_gap(y: Array) -> bool:
    for i in range(len(y)):  # noqa: SIM110
        if np.isnan(y[i, 0]):
            return True
    return False


@loop_with(allocates=False)
def _is_accurate(P: Array, accuracy: Accuracy) -> bool:
    if accuracy.is_noisy:
        return keeps_digits(P, accuracy)
    # Exact measurements may rightly leave no variance, so only the innovations are judged.
    for i in range(len(P)):
        accuracy.peaks[i] = max(accuracy.peaks[i], np.sqrt(abs(P[i, i])))
    return True


@loop
def _advance(
    stacks: System,
    columns: Array,
    data: Data,
    given: Array,
    record: Record,
    x: Array,
    cycle: _Cycle,
    is_settled: bool,
    watch: Watch,
    accuracy: Accuracy,
) -> tuple[bool, bool, float]:
    """Returns whether it stayed accurate, whether the gains have settled, and the likelihood."""
    keep_small()
    F, H, Q, R = stacks
    S, m, n = H.shape
    scratch = scratch_for(H[0])
    _, y, z, x_updated, x_next = scratch
    PHt, Omega, FP, PFt = np.zeros((n, m)), np.zeros((m, m)), np.zeros((n, n)), np.zeros((n, n))
    deviations, loglik, moving = np.zeros(n), 0.0, transition_work(FP)
    moments_work, gain_work = _moments_work(FP, H[0], R[0]), _gain_work(PHt, Omega)
    mean_work = _mean_work(x, y, x, F[0], H[0], PHt, Omega)
    update_work, predict_work = _update_work(FP, PHt), _predict_work(FP, Q[0])
    for t in range(len(data.y)):
        s = t % S
        P, gain = cycle.P[s], Gain(cycle.gains.Kw[s], cycle.gains.W[s], cycle.gains.P[s])
        is_settled = is_settled and not _has_gap(data.y[t])
        if is_settled:
            assign(y, data.y[t])
        else:
            if len(given):
                assign(P, given[t])
            _moments(P, H[s], R[s], PHt, Omega, moments_work)
            system = System(F[s], H[s], Q[s], R[s])
            if not _is_accurate(P, accuracy):
                return False, False, loglik
            if not find_whitener(gain.W, Omega, data.y[t], system, accuracy, scratch):
                return False, False, loglik
            _gain(PHt, gain.W, gain.Kw, gain_work)
            _update(P, gain.Kw, gain.P, update_work)
            if len(record.x) and not _is_accurate(gain.P, accuracy):
                return False, False, loglik
            cycle.densities[s] = peak_density(gain.W)
            if not len(given):
                transition(FP, F, columns, s, gain.P, moving)
                assign(PFt, FP.T)
                transition(FP, F, columns, s, PFt, moving)
                _predict(FP, Q[s], PFt, predict_work)
                keep_symmetric(cycle.P[(s + 1) % S], PFt)
            if s == S - 1:
                for i in range(n):
                    deviations[i] = np.sqrt(max(P[i, i], _DUST * accuracy.peaks[i] ** 2))
                period, density = data.y[t + 1 - S : t + 1].reshape((S * m, 1)), cycle.densities[s]
                is_settled = has_settled(watch, period, density, P, deviations, deviations)
        b = data.b[min(t, len(data.b) - 1)]
        _mean(x, y, b, F[s], H[s], gain.Kw, gain.W, z, x_updated, x_next, mean_work)
        keep(record, t, gain, scratch)
        loglik += cycle.densities[s] - half_square(z)
        assign(x, x_next)
    return True, is_settled, loglik


class Kalman:
    """It takes stretches of data that begin with the first season."""

    def __init__(self, seasons: Seasons, x0: Array, P0: Array, limit: float, steady: bool) -> None:
        S, m, n = seasons.H.shape
        self.x, self.is_settled = x0.copy(), False
        self._columns = seasons.columns
        self._stacks = System(seasons.F, seasons.H, seasons.noise, seasons.R)
        gains = Gain(np.zeros((S, n, m)), np.zeros((S, m, m)), np.zeros((S, n, n)))
        self._cycle = _Cycle(np.tile(P0, (S, 1, 1)), gains, np.zeros(S))
        self._watch = Watch.of((n, n), 3 if steady else np.inf)
        self._accuracy = Accuracy(np.zeros(n), limit, seasons.is_noisy)

    @property
    def P(self) -> Array:
        """The latest predicted covariance of the first season."""
        return np.asarray(self._cycle.P[0])

    def take(self, data: Data, record: Record, given: Array | None = None) -> float:
        """Return the log-likelihood. Predicted covariances that are `given` are not computed."""
        given = self._cycle.P[:0] if given is None else given
        state = (self.x, self._cycle, self.is_settled, self._watch, self._accuracy)
        is_accurate, self.is_settled, loglik = _advance(
            self._stacks, self._columns, data, given, record, *state
        )
        if not is_accurate:
            raise InaccurateError
        return float(loglik)

    def smooth_in_place(self, record: Record) -> None:
        if smooth_in_place(self._stacks.F, self._stacks.H, record, self._accuracy) >= 0:
            raise InaccurateError
