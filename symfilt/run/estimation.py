"""Filtering or smoothing a series, within a bound on memory."""

from contextlib import nullcontext

import numpy as np

from symfilt.errors import InputError
from symfilt.filters import Descriptor, Reconciliation
from symfilt.numerics.switch import without_compiling
from symfilt.run.models import Estimator, ModelFile, sizes
from symfilt.run.output import Outcome
from symfilt.run.series import Series

MAX_MEMORY = 3 << 30
# Up to this many rows, NumPy is done in about the time that Numba takes to load.
SHORT = 2000


def bytes_a_row(model: Estimator, smooth: bool) -> int:
    """At the peak, when the estimator holds several stacks of T matrices, or the output is text."""
    n, m, _ = sizes(model)
    if isinstance(model, Descriptor | Reconciliation):
        entries = 4 * n * n + 2 * len(model.E) ** 2
    else:
        entries = 4 * n * n + n * m + m * m if smooth else n * n * 5 // 4
    return max(8 * entries + 50 * (n + m), 110 * n) + 200


def estimate(file: ModelFile, series: Series, smooth: bool) -> Outcome:
    rows, cost = len(series.y), bytes_a_row(file.model, smooth)
    if isinstance(file.model, Descriptor | Reconciliation):
        # These keep a set of arrays for each stretch with the same values missing.
        cost += int(1500 * np.diff(np.isnan(series.y), axis=0).any(axis=1).sum() / rows)
    if rows * cost > MAX_MEMORY:
        raise InputError(
            f"{rows:,} rows with {len(file.states)} states need about {rows * cost / 2**30:.1f} "
            f"GiB for their covariances, but the limit is {MAX_MEMORY >> 30} GiB; give at most "
            f"{MAX_MEMORY // cost:,} rows, or use online() in Python, which stores none"
        )
    method = file.model.smooth if smooth else file.model.filter
    with without_compiling() if rows <= SHORT else nullcontext():
        found = method(series.y, series.u)
    return Outcome(file, series, smooth, found.mean, found.std, found.loglik)
