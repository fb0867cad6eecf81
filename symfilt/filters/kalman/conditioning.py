"""Conditioning a joint mean and factor on their first rows, which are the measurements.

The measurements are taken in order, and one that those before it already fix is redundant. In
floating point its variance is a rounding error instead of zero, perhaps left from a time when the
variances were far larger. So a second factor, the dust, follows how large rounding errors can be,
in units of eps. Any gain is optimal for a redundant measurement, and the gain that is best for the
dust keeps those errors from growing.
"""

from typing import NamedTuple

import numpy as np

from symfilt.filters.kalman.shared import HALF_LOG_TWO_PI, Gain
from symfilt.generated import lemmas
from symfilt.numerics.factors import reflect, row_norms
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array

_correct, _correct_work = in_place(lemmas.array_correction)
_gain, _gain_work = in_place(lemmas.array_gain)

# A standard deviation below this fraction of its dust is zero.
ZERO = 1e-12

# A redundant measurement may differ from its prediction by this fraction of their terms.
_AGREEMENT = 1e-10

REGULAR, REDUNDANT, CONTRADICTED = range(3)


class _Sheet(NamedTuple):
    """A matrix, with the room that correcting it takes."""

    values: Array
    spare: Array
    work: tuple[Array, ...]


class Joint(NamedTuple):
    """The rows are the m measurements, the n states, and any more that are to be conditioned."""

    mean: _Sheet
    factor: _Sheet
    dust: _Sheet
    """It has only the first m + n rows."""
    terms: Array
    """The size of the terms that make up the prediction of each measurement."""
    d: Array
    miss: Array
    gain_work: tuple[Array, ...]


@loop
def _sheet(rows: int, cols: int) -> _Sheet:
    values = np.zeros((rows, cols))
    work = _correct_work(values, np.zeros((rows, 1)), values[:1])
    return _Sheet(values, np.zeros((rows, cols)), work)


@loop
def joint_of(m: int, n: int, rows: int, cols: int) -> Joint:
    mean, factor, dust = _sheet(rows, 1), _sheet(rows, cols), _sheet(m + n, m + 2 * n)
    work = _gain_work(dust.values, dust.values[:1])
    return Joint(mean, factor, dust, np.zeros(m), np.zeros((rows, 1)), np.zeros((1, 1)), work)


@loop_with(allocates=False)
def _subtract(sheet: _Sheet, d: Array, row: Array) -> None:
    keep_small()
    _correct(sheet.values, d[: len(sheet.values)], row, sheet.spare, sheet.work)
    assign(sheet.values, sheet.spare)


@loop_with(allocates=False)
def _take_column(A: Array, i: int, d: Array, gain: Gain) -> None:
    """Row i has only a first entry, so the first column is the gain on it, and then drops out."""
    keep_small()
    m, pivot = len(gain.W), A[i, 0]
    for j in range(len(A)):
        entry = A[j, 0] if j >= i else 0.0
        d[j, 0], A[j, 0] = entry / pivot, 0.0
        if j < m:
            gain.W[j, i] = entry
        elif j < m + len(gain.Kw):
            gain.Kw[j - m, i] = entry


@loop_with(allocates=False)
def condition(
    joint: Joint, y: Array, has_dust: bool, may_repeat: bool, gain: Gain
) -> tuple[int, float, float]:
    """Returns the outcome, the log-density of the predicted y, and how much less that of y is.

    `may_repeat` says whether a measurement can be redundant, and needs the dust.
    If the outcome is REGULAR and y is complete, gain.W is left as the inverse of the whitener.
    """
    keep_small()
    mean, A, B = joint.mean.values, joint.factor.values, joint.dust.values
    terms, d, miss = joint.terms, joint.d, joint.miss
    outcome, density, shortfall = REGULAR, 0.0, 0.0
    for i in range(len(y)):
        if np.isnan(y[i, 0]):
            continue
        reflect(A, i, 0)
        pivot, zero, size = A[i, 0], 0.0, terms[i] + abs(y[i, 0])
        if may_repeat:
            row_norms(miss[0], B[i : i + 1])
            zero = ZERO * miss[0, 0]
        miss[0, 0] = mean[i, 0] - y[i, 0]
        if not abs(pivot) <= zero:
            _take_column(A, i, d, gain)
            density -= np.log(abs(pivot)) + HALF_LOG_TWO_PI
            shortfall += (miss[0, 0] / pivot) ** 2 / 2
        elif abs(miss[0, 0]) > _AGREEMENT * size + 10 * zero:
            return CONTRADICTED, density, np.inf
        else:
            outcome = REDUNDANT
            if zero == 0.0 or _gain(B, B[i : i + 1], d[: len(B)], joint.gain_work):
                continue
            for j in range(len(B), len(d)):
                d[j, 0] = 0.0
            _subtract(joint.factor, d, A[i : i + 1])
        _subtract(joint.mean, d, miss)
        if has_dust:
            _subtract(joint.dust, d, B[i : i + 1])
            for j in range(i + 1, len(y)):
                terms[j] += abs(d[j, 0]) * size
    return outcome, density, shortfall
