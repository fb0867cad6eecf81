import numpy as np
import pytest

from symfilt.filters import Parma, Periodic
from symfilt.riccati import NoSolutionError
from verify.kalman import kalman_filter, stationary_covariance


def random_model(S, n, m, growth):
    random = np.random.default_rng(S)
    F, C = random.normal(size=(2, S, n, n)) / np.sqrt(n)
    H, R = random.normal(size=(S, m, n)), np.tile(np.eye(m), (S, 1, 1))
    return Periodic(F=growth * F, H=H, Q=C @ C.transpose(0, 2, 1), R=R, P0=np.eye(n))


def test_the_lyapunov_solution_is_that_of_the_linear_system():
    model = random_model(3, 4, 1, 0.6)
    for s, W in enumerate(model.solve_lyapunov()):
        expected = stationary_covariance(np.roll(model.F, -s, 0), np.roll(model.Q, -s, 0))
        np.testing.assert_allclose(W, expected, atol=1e-12)
    with pytest.raises(NoSolutionError, match="not stationary"):
        random_model(3, 4, 1, 3.0).solve_lyapunov()


@pytest.mark.parametrize(
    "model",
    [
        lambda: random_model(3, 4, 2, 0.6),
        lambda: random_model(4, 5, 1, 2.0),
        lambda: random_model(100, 3, 1, 3.0),
        lambda: Parma(ar=[0.5, 0.2], ma=[3, 2], variance=[1, 2]),
        lambda: Periodic(F=[2, 1], H=[1, 0], Q=[0, 0], R=[1, 1], P0=1),
    ],
    ids=["stable", "unstable", "long", "exact measurements", "no noise"],
)
def test_the_riccati_solution_is_the_limit_of_the_filter(model):
    model = model()
    (S, m, n), found = model.H.shape, model.solve_riccati()
    noise, y = model.G @ model.Q @ model.G.transpose(0, 2, 1), np.zeros((S * (300 // S), m))
    run = kalman_filter(model.F, model.H, noise, model.R, model.x0, np.eye(n), y)
    np.testing.assert_allclose(found.X, run.predicted_covs[-S:], atol=1e-9 * found.X.max())
    np.testing.assert_allclose(found.gain, model.F @ run.gains[-S:], rtol=1e-8, atol=1e-10)
    np.testing.assert_allclose(found.innovation_cov, run.innovation_covs[-S:], rtol=1e-9)
    assert np.abs(np.linalg.eigvals(found.closed_loop)).max() < 1


@pytest.mark.parametrize(
    "keywords",
    [
        {"F": [2, 1], "H": [0, 0], "Q": [1, 1]},
        {"F": [1, 1], "H": [1, 2], "Q": [0, 0]},
        {"F": [np.eye(3) + np.eye(3, k=1)] * 2, "H": [[1, 0, 0]] * 2, "Q": np.zeros((2, 3, 3))},
    ],
    ids=["unseen", "undriven", "undriven thrice"],
)
def test_no_solution_that_does_not_stabilise_is_returned(keywords):
    model = Periodic(**keywords, R=[1e-9, 1e-9], P0=np.eye(np.size(keywords["H"][0])))
    with pytest.raises(NoSolutionError, match="no stabilising periodic solution"):
        model.solve_riccati()
