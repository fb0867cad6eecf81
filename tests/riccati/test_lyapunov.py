import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from symfilt import InputError
from symfilt.riccati import NoSolutionError, solve_lyapunov

METHODS = ["auto", "doubling", "plain"]


def by_kronecker(A, Q):
    return np.linalg.solve(np.eye(A.size) - np.kron(A, A), Q.ravel()).reshape(Q.shape)


def companion(roots):
    A = np.eye(len(roots), k=-1)
    A[0] = -np.poly(roots)[1:]
    return A


def stable_problem(n):
    A, Q = np.random.default_rng(n).standard_normal((2, n, n))
    return 0.95 * A / np.abs(np.linalg.eigvals(A)).max(), Q + Q.T


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [1, 3, 12])
def test_the_sum_solves_the_linear_system(n, method):
    A, Q = stable_problem(n)
    solution = solve_lyapunov(A, Q, method=method)
    X = solution.X
    assert_allclose(X, by_kronecker(A, Q), rtol=1e-10)
    residual = np.linalg.norm(A @ X @ A.T + Q - X) / np.linalg.norm(X)
    assert residual < 1e-13
    assert solution.residual == pytest.approx(residual, abs=1e-14)
    assert_array_equal((A, Q), stable_problem(n))


def test_doubling_takes_the_logarithm_of_the_plain_steps():
    plain, doubled = (len(solve_lyapunov(0.99, 1, method=m).history) for m in ("plain", "doubling"))
    assert plain > 1000
    assert doubled <= np.log2(plain) + 2


@pytest.mark.parametrize("method", METHODS)
def test_a_slow_state_in_small_units_is_summed_to_the_end(method):
    X = solve_lyapunov(np.diag([0.1, 0.99]), np.diag([1e18, 1e-18]), method=method).X
    assert_allclose(X.diagonal(), [1e18 / 0.99, 1e-18 / (1 - 0.99**2)], rtol=1e-12)


def test_noise_that_arrives_late_or_never_is_accounted_for():
    X = solve_lyapunov(np.eye(6, k=-1), np.diag([0, 1, 0, 0, 0, 0])).X
    assert_array_equal(X, np.diag([0, 1, 1, 1, 1, 1]))


def test_clustered_roots_are_left_to_schur():
    A, Q = companion([0.95] * 5), np.diag([1.0, 0, 0, 0, 0])
    response, variance = Q[0], 0.0
    for _ in range(3000):
        response, variance = A @ response, variance + response[0] ** 2
    solution = solve_lyapunov(A, Q)
    assert "schur" in solution.method
    assert solution.X[0, 0] == pytest.approx(variance, rel=1e-3)
    assert solution.residual < 1e-13


@pytest.mark.parametrize(
    "A",
    [2, 1, -1, [[2, -1], [1, 0]], [[0.6, 0.8], [-0.8, 0.6]], np.diag([0.5, 3])]
    + [companion([1] + [root] * k) for root in (0.3, 0.9) for k in range(1, 5)],
)
def test_a_process_that_is_not_stationary_is_refused(A):
    Q = np.zeros_like(np.atleast_2d(A), dtype=float)
    Q[0, 0] = 1
    with pytest.raises(NoSolutionError, match="not stationary"):
        solve_lyapunov(A, Q)


def test_a_root_just_inside_the_circle_is_accepted():
    a = 1 - 2**-30
    assert_allclose(solve_lyapunov(a, 1).X, [[1 / ((1 - a) * (1 + a))]], rtol=1e-6)


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"^Q\b"):
        solve_lyapunov(np.eye(2) / 2, [[1, 2]])
    with pytest.raises(InputError, match=r"^method\b"):
        solve_lyapunov(0.5, 1, method="qz")
    with pytest.raises(NoSolutionError, match="at step 5"):
        solve_lyapunov(0.9, 1, method="plain", max_iterations=5)
