import subprocess
import sys

import numpy as np
import pytest
import scipy.linalg
from numpy.testing import assert_allclose, assert_array_equal

from symfilt import InputError
from symfilt.riccati import NoSolutionError, solve_dare
from verify.darex import judge

GENERAL = ["auto", "doubling", "newton", "fixed-point", "qz"]


def problem(n, m, radius, cross=False, seed=0):
    random = np.random.default_rng([n, m, seed])
    A = random.standard_normal((n, n))
    A *= radius / np.abs(np.linalg.eigvals(A)).max()
    factor = random.standard_normal((n + m + 2, n + m))
    cost = factor.T @ factor
    S = cost[:n, n:] if cross else np.zeros((n, m))
    return A, random.standard_normal((n, m)), cost[:n, :n], cost[n:, n:], S


def assert_solves(solution, *matrices, tolerance=1e-12):
    residual, radius = judge(solution.X, *matrices)
    assert residual <= tolerance
    assert radius < 1
    assert solution.residual == pytest.approx(residual, abs=1e-13)
    assert_array_equal(solution.X, solution.X.T)


@pytest.mark.parametrize("method", GENERAL)
@pytest.mark.parametrize("cross", [False, True])
@pytest.mark.parametrize("radius", [0.9, 1.3])
@pytest.mark.parametrize(("n", "m"), [(1, 1), (2, 3), (5, 2), (9, 1)])
def test_every_method_agrees_with_scipy(n, m, radius, cross, method):
    matrices = A, B, Q, R, S = problem(n, m, radius, cross)
    copies = [matrix.copy() for matrix in matrices]
    solution = solve_dare(*matrices, method=method)
    assert_solves(solution, *matrices, tolerance=1e-11)
    X = scipy.linalg.solve_discrete_are(A, B, Q, R, s=S)
    assert_allclose(solution.X, X, atol=1e-9 * np.abs(X).max())
    assert_allclose((R + B.T @ X @ B) @ solution.gain, B.T @ X @ A + S.T, rtol=1e-7)
    assert_allclose(solution.closed_loop, A - B @ solution.gain)
    for matrix, copy in zip(matrices, copies, strict=True):
        assert_array_equal(matrix, copy)


@pytest.mark.parametrize("m", [1, 7, 60])
def test_doubling_alone_solves_a_larger_problem(m):
    A, B, Q, R, _ = problem(60, m, 1.02)
    solution = solve_dare(A, B, Q, R)
    assert solution.method == "doubling"
    X = scipy.linalg.solve_discrete_are(A, B, Q, R)
    assert_allclose(solution.X, X, atol=1e-10 * np.abs(X).max())


@pytest.mark.parametrize("cross", [0, 0.05])
@pytest.mark.parametrize("n", [1, 4, 12])
def test_lindquist_solves_a_stable_problem_with_one_input(n, cross):
    A, B, Q, R, S = problem(n, 1, 0.8, cross=True)
    matrices = A, B, Q, R, cross * S
    assert_solves(solve_dare(*matrices, method="lindquist"), *matrices)


def test_lindquist_refuses_what_it_cannot_start():
    with pytest.raises(NoSolutionError, match="needs A to be stable"):
        solve_dare(2, 1, 1, 1, method="lindquist")
    with pytest.raises(InputError, match="B must have one column"):
        solve_dare(*problem(3, 2, 0.5), method="lindquist")


@pytest.mark.parametrize("method", GENERAL)
def test_an_unstable_mode_without_cost_is_stabilised(method):
    assert_allclose(solve_dare([[2]], [[1]], [[0]], [[1]], method=method).X, [[3]])
    solution = solve_dare(np.diag([2, 0.5]), np.eye(2), np.diag([0, 1]), np.eye(2), method=method)
    assert solution.X[0, 0] == pytest.approx(3)


@pytest.mark.parametrize("method", ["doubling", "fixed-point", "newton"])
def test_a_start_at_the_wrong_solution_is_refused(method):
    with pytest.raises(NoSolutionError, match="spectral radius 2"):
        solve_dare(2, 1, 0, 1, method=method, X0=0)
    assert_allclose(solve_dare(2, 1, 0, 1, method=method, X0=10).X, [[3]])


def test_the_default_recovers_from_a_bad_start_by_qz():
    solution = solve_dare(2, 1, 0, 1, X0=0)
    assert solution.method == "qz"
    assert_allclose(solution.X, [[3]])


ROTATION = np.array([[0.6, 0.8], [-0.8, 0.6]])
UNSOLVABLE = {
    "unreachable mode": (np.diag([2, 0.5]), [[0], [1]], np.eye(2), 1),
    "no input": (1, 0, 1, 1),
    "free integrator": (1, 1, 0, 1),
    "free integrator beside a cost": (np.diag([1, 0.5]), np.eye(2), np.diag([0, 1]), np.eye(2)),
    "free rotation": (ROTATION, [[1], [0]], np.zeros((2, 2)), 1),
    "no real root": (0.5, 1, -1, 1),
    "no gain": (0.5, 0, 1, 0),
}


@pytest.mark.parametrize("method", GENERAL)
@pytest.mark.parametrize("case", UNSOLVABLE)
def test_no_method_returns_without_a_stabilising_solution(case, method):
    with pytest.raises(NoSolutionError, match="no stabilising solution"):
        solve_dare(*UNSOLVABLE[case], method=method, max_iterations=300)


@pytest.mark.parametrize("seed", range(5))
def test_r_may_be_singular_or_zero(seed):
    A, B, Q, _, _ = problem(5, 2, 1.2, seed=seed)
    for R in (np.zeros((2, 2)), np.ones((2, 2))):
        assert_solves(solve_dare(A, B, Q, R), A, B, Q, R)


def test_q_and_r_may_be_indefinite():
    # Q is made to fit a chosen indefinite X, whose loop is checked to be stable.
    A, B, _, _, _ = problem(4, 2, 0.4)
    X, R = np.diag([1.0, -2, 3, -0.5]), np.diag([40.0, -50])
    Q = X - A.T @ X @ A + A.T @ X @ B @ np.linalg.solve(R + B.T @ X @ B, B.T @ X @ A)
    assert judge(X, A, B, Q, R)[1] < 1
    assert_allclose(solve_dare(A, B, Q, R).X, X, atol=1e-12)


def test_a_solution_of_zero_is_found():
    assert_array_equal(solve_dare(0.5, 1, 0, 1).X, [[0]])
    # An innovations model: the noise of the state is a multiple of the noise of the output.
    assert_allclose(solve_dare(0.9, 1, 0.3**2 * 0.7, 0.7, S=0.3 * 0.7).X, [[0]], atol=1e-15)


def test_a_slow_loop_is_not_taken_for_a_marginal_one():
    q = 1e-18
    assert_allclose(solve_dare(1, 1, q, 1).X, [[(q + np.sqrt(q * q + 4 * q)) / 2]], rtol=1e-6)


def test_a_slow_mode_of_small_weight_is_corrected_for():
    A, Q = (ROTATION @ np.diag(d) @ ROTATION.T for d in ([0.3, 1 - 1e-6], [1, 1e-11]))
    B = ROTATION[:, :1]
    solution = solve_dare(A, B, Q, 1)
    assert_solves(solution, A, B, Q, 1)
    assert (ROTATION.T @ solution.X @ ROTATION)[1, 1] == pytest.approx(5e-6, rel=1e-3)


@pytest.mark.parametrize("method", GENERAL)
@pytest.mark.parametrize("states", [[1e-9] * 4, [1e9] * 4, [1e-9, 1, 1e9, 1e3]])
def test_the_units_do_not_matter(states, method):
    A, B, Q, R, S = problem(4, 2, 1.2, cross=True)
    x, u = np.array(states), np.array([1e-6, 1e5])
    weights = Q * np.outer(x, x), R * np.outer(u, u), S * np.outer(x, u)
    scaled = solve_dare(A * np.outer(1 / x, x), B * np.outer(1 / x, u), *weights, method=method)
    assert_allclose(scaled.X / np.outer(x, x), solve_dare(A, B, Q, R, S).X, rtol=1e-9)


def test_the_history_shows_the_order_of_convergence():
    histories = {
        method: solve_dare(0.99, 0.1, 1, 1, method=method).history
        for method in ("fixed-point", "newton", "doubling")
    }
    assert len(histories["fixed-point"]) > 100
    for method in ("newton", "doubling"):
        small = next(i for i, change in enumerate(histories[method]) if change < 1e-3)
        assert len(histories[method]) <= min(small + 4, 12)


def test_too_few_iterations_are_reported():
    with pytest.raises(NoSolutionError, match=r"still changed by .* at step 3"):
        solve_dare(0.99, 0.1, 1, 1, method="fixed-point", max_iterations=3)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"A": [[1, 2, 3], [4, 5, 6]]}, "A"),
        ({"A": [[np.nan, 0], [0, 1]]}, "A"),
        ({"B": np.ones((3, 1))}, "B"),
        ({"B": [["one"], ["two"]]}, "B"),
        ({"Q": [[1, 2]]}, "Q"),
        ({"Q": [[1, 2], [0, 1]]}, "Q"),
        ({"R": np.eye(2)}, "R"),
        ({"R": 1j}, "R"),
        ({"S": np.ones((2, 2))}, "S"),
        ({"X0": np.eye(3)}, "X0"),
        ({"X0": np.eye(2), "method": "qz"}, "X0"),
        ({"method": "magic"}, "method"),
        ({"max_iterations": 0}, "max_iterations"),
    ],
)
def test_bad_input_is_named(change, name):
    good = {"A": np.eye(2) / 2, "B": [[1], [0]], "Q": np.eye(2), "R": 1}
    with pytest.raises(InputError, match=rf"^{name}\b"):
        solve_dare(**(good | change))


def test_symmetry_is_judged_relative_to_scale():
    Q = [[2, 1], [1 + 2**-52, 2]]
    assert_solves(solve_dare(ROTATION, [1, 0], Q, 1), ROTATION, [[1], [0]], Q, 1)


def test_the_solvers_load_no_symbolic_package_or_compiler():
    code = "import sys, symfilt.riccati; sys.exit(bool({'sympy', 'numba'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
