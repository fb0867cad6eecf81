"""The smoothers, which run backwards over the stretches of a forward pass."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

from symfilt.filters.implicit import loops
from symfilt.filters.implicit.passes import Path, Stretch, filtered, forward, moved
from symfilt.filters.implicit.subspaces import image
from symfilt.filters.implicit.system import Belief, System
from symfilt.generated.wang_bernhard_1989 import descriptor_add_lag, descriptor_conditional_step
from symfilt.numerics.validation import Array

# A backward step is tried again in another form if its rounding errors may exceed those of the
# filter by the first factor, and the precision of its own result by the second.
_CANCELLATION, _LOSS = 1e2, 1e6


def smoothed(stretches: Sequence[Stretch], n: int) -> Path:
    """x[k] given the data up to the end of the last stretch."""
    stop = sum(len(stretch.x) for stretch in stretches)
    path = Path.blank(stop, n)
    p, handed = stretches[-1].stage.next_rows.free.shape
    size = n + handed
    later = tuple(np.zeros(shape) for shape in [(p, 1), (p, p), (size, 1), (size, size), (p, size)])
    free = np.eye(size)[:, n:]
    # The rounding error of each covariance, in units of the machine precision.
    errors, inherited, information = np.empty(stop), 0.0, 0.0
    for stretch in reversed(stretches):
        stage, start = stretch.stage, stop - len(stretch.x)
        Shift = np.zeros((len(stage.shift), n + stage.shift.shape[1]))
        Shift[:, n:] = stage.shift
        matrices = (stage.E, stage.F, stage.H, stage.R, Shift)
        data = (stretch.e, stretch.Sigma, stretch.y)
        xs, Ps, informations, later = loops.backward(*matrices, *data, *later)
        path.mean[start:stop], path.cov[start:stop] = xs[:, :n, 0], Ps[:, :n, :n]

        # A small Lambda still carries the rounding errors of the larger ones that led to it.
        informations = _largest_from(informations, information)
        sizes = np.abs(stretch.P).max(axis=(1, 2))
        errors[start:stop] = sizes * (1 + sizes * informations)
        if stage.shift.size:
            errors[start:stop] = _largest_from(errors[start:stop], inherited)
        inherited, information = errors[start], informations[0]
        allowed = np.maximum(_CANCELLATION * sizes, _LOSS * np.abs(Ps).max(axis=(1, 2)))
        for i in np.flatnonzero(errors[start:stop] > allowed)[::-1]:
            if start + i + 1 < len(errors):
                _redo(stretch, int(i), path, errors, start + int(i))

        for k in reversed(range(start, stop)):
            if free.size == 0 and stage.lost.size == 0:
                free = stage.lost
                break
            carried = stage.shift @ image(free[n:])
            free = np.linalg.qr(np.hstack([stage.lost, carried]))[0]
            path.free[k] = moved(free[:n])
        stop = start
    return path


def _largest_from(values: Array, beyond: float) -> Array:
    """For each time, the largest value from then on."""
    return np.maximum(np.maximum.accumulate(values[::-1])[::-1], beyond)


def _redo(stretch: Stretch, i: int, path: Path, errors: Array, k: int) -> None:
    """Take step i of the stretch, which is row k of the path, from row k + 1 if that is better.

    This form subtracts nothing, but it can amplify the error of row k + 1 where Q is singular.
    """
    stage, n = stretch.stage, path.mean.shape[1]
    # Equation k fixes the free directions that are not lost, so their pins must go.
    H, pins = stage.H.copy(), slice(len(stage.H) - stage.free.shape[1], None)
    H[pins] = stage.free.T @ stage.lost @ stage.lost.T
    matrices = (stage.E, stage.F, stage.next_rows.E, H, stretch.Sigma[i], stage.Q, stage.R)
    data = (stretch.e[i], stretch.y[i], stretch.b[i], path.mean[k + 1], path.cov[k + 1])
    try:
        x, P, Back = descriptor_conditional_step(*matrices, *data)
    except np.linalg.LinAlgError:
        return
    error = np.abs(stretch.P[i]).max() + np.linalg.norm(Back, 2) ** 2 * errors[k + 1]
    if error < errors[k]:
        path.mean[k], path.cov[k], errors[k] = x[:n, 0], P[:n, :n], error


def lagged(stretches: Sequence[Stretch], n: int, lag: int) -> Path:
    """x[k] given the data up to time k + lag, or up to the end if that comes first."""
    starts = [stretch.start for stretch in stretches]
    last = max(starts[-1] + len(stretches[-1].x) - 1 - lag, 0)
    parts = []
    for k in range(last + 1):
        reached = stretches[bisect_right(starts, k) - 1 : bisect_right(starts, k + lag)]
        window = smoothed([stretch.part(k, k + lag + 1) for stretch in reached], n)
        parts.append(window if k == last else window.part(slice(1)))
    return Path.joined(parts)


def at_point(system: System, belief: Belief, y: Array, b: Array, time: int) -> Path:
    """x[time] given the data up to each later time, by filtering a state with a copy of it."""
    n = system.F.shape[1]
    E, F_lag, H, Q = descriptor_add_lag(system.E, system.F, system.H, system.Q, np.eye(n))
    belief = forward(system, belief, y[:time], b[:time])[1]
    y, b = y[time:], np.pad(b[time:], ((0, 0), (0, n)))
    keeping = replace(system, E=E, F=block_diag(system.F, np.eye(n)), H=H, Q=Q)
    copying = replace(keeping, F=F_lag[:, :n], H=system.H)
    first, belief = forward(copying, belief, y[:1], b[:1])
    rest = filtered(forward(keeping, belief, y[1:], b[1:])[0], 2 * n)
    return Path.joined([filtered(first, n), rest.part(slice(None), slice(n, None))])
