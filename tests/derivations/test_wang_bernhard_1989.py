"""Wang and Bernhard 1989: every printed label is accounted for, and the proved steps chain."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import block_diag, null_space

from symfilt.generated import wang_bernhard_1989 as emitted

PAPER = "wang-bernhard-1989"

PRINTED = {
    *(f"1.{k}" for k in range(1, 43)),
    *(f"2.{k}" for k in range(1, 68) if k not in (6, 57, 58)),
    *["2.6a", "2.6b", "2.57a", "2.57b", "2.57c", "2.58a", "2.58b"],
    *["3.1a", "3.1b", "3.2a", "3.2b", "3.3a", "3.3b"],
    *["H", "Hj", "def2.2", "rem2.1", "rem3.1", "prop1.1", "prop1.4", "prop2.1", "prop2.2"],
    *["thm1.1", "thm1.2", "thm1.3", "thm1.5", "thm2.2", "s2.3.theorem", "thm3.1"],
}
ERRATA = {
    *["1.20", "1.21", "1.24", "1.26", "1.27", "1.28", "1.29", "1.30", "1.32", "1.33", "1.35"],
    *["1.38", "1.40", "1.41", "2.22", "2.23", "2.32", "2.63", "2.64", "2.65", "2.66"],
    *["3.2a", "3.3a", "thm1.1", "thm1.3", "thm3.1", "prop2.1", "prop2.2"],
    *["s2.3.start", "s3.1.covariance", "s3.1.start", "s3.2.lag"],
}


def test_every_printed_label_is_accounted_for(checked):
    labels = checked(PAPER).labels()
    accounted = {label for own in labels.values() for label in own}
    assert {label for label in accounted ^ PRINTED if not label.startswith("s")} == set()
    assert accounted >= PRINTED
    assert labels["open"] == labels["left out"] == []
    assert set(labels["errata"]) == ERRATA
    assert set(labels["cited"]) == {"2.7", "thm2.2"}


def definite(rng, size):
    factor = rng.normal(size=(size, size))
    return factor @ factor.T + np.eye(size)


def batch(E, F, H, Q, R, x0, P0, y):
    """All states at once, by least squares in the states and a unit noise, on the constraint."""
    steps, (p, n) = len(y), E.shape
    values, vectors = np.linalg.eigh(Q)
    V = vectors * np.sqrt(values.clip(0))
    dynamics = np.kron(np.eye(steps - 1, steps, 1), E) - np.kron(np.eye(steps - 1, steps), F)
    paths = null_space(np.hstack([dynamics, -np.kron(np.eye(steps - 1), V)]))
    states, noise = paths[: steps * n], paths[steps * n :]
    seen = np.vstack([states[:n], np.kron(np.eye(steps), H) @ states, noise])
    weight = np.linalg.inv(block_diag(P0, *[R] * steps, np.eye((steps - 1) * p)))
    data = np.vstack([x0, *y, np.zeros(((steps - 1) * p, 1))])
    inverse = np.linalg.inv(seen.T @ weight @ seen)
    mean, cov = states @ inverse @ seen.T @ weight @ data, states @ inverse @ states.T
    return [(mean[k : k + n], cov[k : k + n, k : k + n]) for k in range(0, steps * n, n)]


def assert_same(found, expected):
    for own, other in zip(found, expected, strict=True):
        assert_allclose(own, other, atol=1e-8)


@pytest.mark.parametrize(("p", "n", "rank"), [(2, 4, 2), (4, 3, 3), (3, 3, 2)])
def test_the_filter_and_the_smoothers_are_batch_least_squares(p, n, rank):
    first = emitted.descriptor_first_step
    forward = emitted.descriptor_step
    start = emitted.fixed_point_start
    fixed_point = emitted.fixed_point_step
    backward = emitted.descriptor_backward_step
    rng = np.random.default_rng(p)
    E = rng.normal(size=(p, rank)) @ rng.normal(size=(rank, n))
    F, H, V = rng.normal(size=(p, n)), rng.normal(size=(2, n)), rng.normal(size=(p, p - 1))
    Q, R, P0 = V @ V.T, definite(rng, 2), definite(rng, n)
    x0, y = rng.normal(size=(n, 1)), rng.normal(size=(5, 2, 1))
    expected = batch(E, F, H, Q, R, x0, P0, y)

    x, P, e, Sigma = first(F, H, Q, R, x0, P0, y[0])
    copy, P_copy, Cross = x, P, start(F, Q, x, P)[1][:p, p:]
    history = [(np.eye(n), x0, P0, y[0])]
    for now in y[1:]:
        history.append((E, e, Sigma, now))
        copy, P_copy, Cross = fixed_point(E, F, H, R, e, Sigma, now, copy, P_copy, Cross)
        x, P, e, Sigma = forward(E, F, H, Q, R, e, Sigma, now)
    assert_same((x, P), expected[-1])
    assert_same((copy, P_copy), expected[0])

    adjoint = np.zeros((p, 1)), np.zeros((p, p))
    for (rows, e, Sigma, now), best in zip(history[::-1], expected[::-1], strict=True):
        x, P, *adjoint = backward(rows, F, H, R, e, Sigma, now, *adjoint)
        assert_same((x, P), best)


def test_the_complete_filter_is_the_predictor_with_the_algebraic_rows():
    first = emitted.descriptor_first_step
    forward = emitted.descriptor_step
    constrain = emitted.descriptor_constrain
    causal = emitted.descriptor_causal_form
    short = emitted.descriptor_short_model
    complete = emitted.complete_filter_step
    rng = np.random.default_rng(0)
    r, q, t, w, m = 3, 2, 1, 2, 4
    F1, F2, F3, V1, V2 = (rng.normal(size=(r, size)) / 2 for size in (r, q, t, w, q))
    F4, seen = rng.normal(size=(q, r)), rng.normal(size=(m, r + q))
    Q1, R, P0 = definite(rng, w + q), definite(rng, m), definite(rng, r + q + t)
    E = block_diag(np.eye(r), np.zeros((q, q + t)))
    F = np.block([[F1, F2, F3], [F4, -np.eye(q), np.zeros((q, t))]])
    V = np.block([[V1, V2], [np.zeros((q, w)), np.eye(q)]])
    H, Q, N = np.hstack([seen, np.eye(m)[:, -t:]]), V @ Q1 @ V.T, np.eye(r + q)[:, r:]

    Fstar, _ = causal(F1, F2, F3, F4, V1, V2)
    model = short(Fstar[:, :-t], Fstar[:, -t:], V1, F4, Q1[:w, :w], Q1[:w, w:], Q1[w:, w:])
    measurement = seen[:-t], seen[-t:], R[:-t, :-t], R[:-t, -t:], R[-t:, -t:]
    y = rng.normal(size=(5, m, 1))
    x, P, e, Sigma = first(F, H, Q, R, rng.normal(size=(r + q + t, 1)), P0, y[0])
    whole = constrain(F, Q, N, x, P)
    for now in y[1:]:
        x, P, e, Sigma = forward(E, F, H, Q, R, e, Sigma, now)
        whole = complete(*model, *measurement, *whole, now[:-t], now[-t:])
        assert_same(whole, constrain(F, Q, N, x, P))
