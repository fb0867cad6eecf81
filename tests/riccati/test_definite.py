import numpy as np
import pytest
import scipy.linalg
from numpy.testing import assert_allclose

from symfilt.generated.giulieri_1983 import dare_residual
from symfilt.riccati import NoSolutionError, solve_dare
from symfilt.riccati.convergence import DOUBLING
from symfilt.riccati.definite import definite_doubling
from symfilt.riccati.equation import Equation
from symfilt.riccati.measures import shows_stability

N = 36


def problem(m, decades=2, radius=1.05):
    random = np.random.default_rng(m)
    A, B, D = (random.standard_normal(shape) for shape in [(N, N), (N, m), (m, 2 * m)])
    A *= radius / np.abs(np.linalg.eigvals(A)).max()
    turn = np.linalg.qr(random.standard_normal((N, N)))[0]
    root = turn * np.logspace(0, -decades / 2, N)
    return A, B, root @ root.T, D @ D.T, np.zeros((N, m))


@pytest.mark.parametrize(("decades", "radius"), [(2, 1.05), (12, 1.05), (12, 0.05)])
@pytest.mark.parametrize("m", [2, 10, N, 50])
def test_the_factored_steps_need_no_correction_to_agree_with_scipy(m, decades, radius):
    matrices = problem(m, decades, radius)
    copies = [matrix.copy() for matrix in matrices]
    X, history = definite_doubling(Equation(*matrices), DOUBLING)
    expected = scipy.linalg.solve_discrete_are(*matrices[:4])
    assert_allclose(X, expected, rtol=0, atol=1e-10 * np.abs(expected).max())
    assert (X == X.T).all() and len(history) < 12
    assert all(map(np.array_equal, matrices, copies))


@pytest.mark.parametrize("change", ["cross", "singular Q", "singular R", "units"])
def test_other_large_problems_are_solved(change):
    A, B, Q, R, S = problem(3)
    x = np.logspace(-9, 9, N) if change == "units" else np.ones(N)
    S = B / 200 if change == "cross" else S
    Q = np.ones((N, N)) if change == "singular Q" else Q
    R = np.ones((3, 3)) if change == "singular R" else R
    expected = scipy.linalg.solve_discrete_are(A, B, Q, R, s=S)
    X = solve_dare(A * np.outer(1 / x, x), B / x[:, None], Q * np.outer(x, x), R, S).X
    assert_allclose(X / np.outer(x, x), expected, rtol=0, atol=1e-9 * np.abs(expected).max())


@pytest.mark.parametrize("mode", [1, 1.5])
def test_a_large_problem_with_an_unreachable_mode_is_refused(mode):
    A, B, Q, R, _ = problem(20)
    A[0], B[0] = mode * np.eye(N)[0], 0
    with pytest.raises(NoSolutionError, match="no stabilising solution"):
        solve_dare(A, B, Q, R)


def test_the_limit_on_the_steps_holds():
    with pytest.raises(NoSolutionError, match="at step 3"):
        definite_doubling(Equation(*problem(2)), DOUBLING.limited(3))


def test_the_factored_residual_is_the_general_one():
    matrices = problem(5)
    X = matrices[2] + np.eye(N)
    point = Equation(*matrices).at(X)
    found = point.residual, point.gain, point.loop, point.weight
    for actual, expected in zip(found, dare_residual(X, *matrices), strict=True):
        assert_allclose(actual, expected, atol=1e-12)
    assert_allclose(point.decrease, X - point.loop.T @ X @ point.loop, atol=1e-12)


@pytest.mark.parametrize(
    ("radius", "margin", "shown"),
    [(0.999, 0, True), (0.999, 0.002, False), (1 - 2e-16, 0, False), (1.001, 0, False)],
)
def test_lyapunovs_inequality_leaves_room(radius, margin, shown):
    loop, X = np.diag([0.5, radius]), np.diag([1e-8, 1e8])
    assert shows_stability(X, X - loop.T @ X @ loop, loop, margin) is shown
