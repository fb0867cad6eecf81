"""The loops over time. Vectors are columns, and an array over time has one entry a step."""

import numpy as np

from symfilt.generated.wang_bernhard_1989 import (
    complete_filter_update,
    descriptor_backward_free,
    descriptor_driven_step,
    descriptor_fixed_gain_step,
    descriptor_predict,
)
from symfilt.numerics.switch import assign, keep_small, loop
from symfilt.numerics.validation import Array

# Each step's e, Sigma, x and P, and then the e and Sigma that follow the last.
Forward = tuple[Array, Array, Array, Array, Array, Array]


@loop
def _record(means: Array, covs: Array, k: int, mean: Array, cov: Array) -> None:
    keep_small()
    assign(means[k], mean)
    assign(covs[k], cov)


@loop
def forward(
    E: Array, F: Array, H: Array, Q: Array, R: Array, e: Array, Sigma: Array, y: Array, b: Array
) -> Forward:
    keep_small()
    count, p, n = len(y), E.shape[0], E.shape[1]
    es, Sigmas = np.empty((count, p, 1)), np.empty((count, p, p))
    xs, Ps = np.empty((count, n, 1)), np.empty((count, n, n))
    for k in range(count):
        _record(es, Sigmas, k, e, Sigma)
        x, P, e, Sigma = descriptor_driven_step(E, F, H, Q, R, e, Sigma, y[k], b[k])
        _record(xs, Ps, k, x, P)
    return es, Sigmas, xs, Ps, e, Sigma


@loop
def fixed_gain(
    L: Array, K: Array, F: Array, Q: Array, R: Array, e: Array, Sigma: Array, y: Array, b: Array
) -> Forward:
    keep_small()
    count, n, p = len(y), L.shape[0], L.shape[1]
    es, Sigmas = np.empty((count, p, 1)), np.empty((count, p, p))
    xs, Ps = np.empty((count, n, 1)), np.empty((count, n, n))
    for k in range(count):
        _record(es, Sigmas, k, e, Sigma)
        x, P, e, Sigma = descriptor_fixed_gain_step(L, K, F, Q, R, e, Sigma, y[k], b[k])
        _record(xs, Ps, k, x, P)
    return es, Sigmas, xs, Ps, e, Sigma


@loop
def backward(
    E: Array,
    F: Array,
    H: Array,
    R: Array,
    Shift: Array,
    es: Array,
    Sigmas: Array,
    y: Array,
    l: Array,
    Lambda: Array,
    x: Array,
    P: Array,
    J: Array,
) -> tuple[Array, Array, Array, tuple[Array, Array, Array, Array, Array]]:
    """Each step's x and P, the trace of the Lambda that it took, and what the step before needs."""
    keep_small()
    count, n = len(y), E.shape[1]
    xs, Ps = np.empty((count, n, 1)), np.empty((count, n, n))
    informations = np.zeros(count)
    for k in range(count - 1, -1, -1):
        for i in range(len(Lambda)):
            informations[k] += abs(Lambda[i, i])
        x, P, l, Lambda, J = descriptor_backward_free(
            E, F, H, R, es[k], Sigmas[k], y[k], l, Lambda, Shift, x, P, J
        )
        _record(xs, Ps, k, x, P)
    return xs, Ps, informations, (l, Lambda, x, P, J)


@loop
def predict(F: Array, Q: Array, xs: Array, Ps: Array, b: Array) -> tuple[Array, Array]:
    keep_small()
    count, p = len(xs), F.shape[0]
    es, Sigmas = np.empty((count, p, 1)), np.empty((count, p, p))
    for k in range(count):
        e, Sigma = descriptor_predict(F, Q, xs[k], Ps[k], b[k])
        _record(es, Sigmas, k, e, Sigma)
    return es, Sigmas


@loop
def complete(
    F: Array,
    Q: Array,
    H1: Array,
    H2: Array,
    R11: Array,
    R12: Array,
    R22: Array,
    P: Array,
    x: Array,
    y1: Array,
    y2: Array,
    b: Array,
) -> tuple[Array, Array]:
    keep_small()
    count, n = len(y1), F.shape[1]
    xs, Ps = np.empty((count, n, 1)), np.empty((count, n, n))
    for k in range(count):
        xbar, Pbar = descriptor_predict(F, Q, x, P, b[k])
        x, P = complete_filter_update(H1, H2, R11, R12, R22, xbar, Pbar, y1[k], y2[k])
        _record(xs, Ps, k, x, P)
    return xs, Ps
