"""Emitted functions against computations written by hand."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numpy.linalg import inv
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import solve_discrete_are

UPDATE = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H : m x n
matrix x : n x 1
matrix y : m x 1
let S = H*P*H' + R
let K = P*H'*inv(S)
let xnew = x + K*(y - H*x)
let Pnew = (I - K*H)*P*(I - K*H)' + K*R*K'
claim joseph: Pnew == (I - K*H)*P
formula f(x, y, P, H, R) -> xnew, Pnew
formula gain(P, H, S) -> K
"""
SIZED = """
dim n, m, k
matrix A : n x n
matrix B : (n + m) x 2*k
scalar a
let X = [A, 0; 0, I(m)]*B*a^k
let count = n*m + k
formula f(A, B, a) -> X, count
"""


def model(n, m):
    random = np.random.default_rng(10 * n + m)
    P, R = (root @ root.T + np.eye(len(root)) for root in (random.random((k, k)) for k in (n, m)))
    x, y, H = (random.normal(size=shape) for shape in ((n, 1), (m, 1), (m, n)))
    return {"x": x, "y": y, "P": P, "H": H, "R": R}


@pytest.mark.parametrize(("n", "m"), [(1, 1), (4, 2), (2, 5), (1, 3), (3, 1)])
def test_update_matches_the_information_form_and_leaves_its_inputs(function, n, m):
    given = model(n, m)
    for array in given.values():
        array.flags.writeable = False
    x, y, P, H, R = given.values()
    covariance = inv(inv(P) + H.T @ inv(R) @ H)
    update = function(UPDATE)
    for xnew, Pnew in (update(x, y, P, H, R), update(**given)):
        assert_allclose(Pnew, covariance, atol=1e-12)
        assert_allclose(xnew, covariance @ (inv(P) @ x + H.T @ inv(R) @ y), atol=1e-12)


def test_lists_integers_and_flat_vectors_give_the_same_columns(function):
    update = function(UPDATE)
    P, H = np.array([[2, 1], [1, 2]], dtype=np.int8), [[100, 0], [0, 1], [1, 1]]
    plain = update([[1.0], [2.0]], [[3.0], [4.0], [5.0]], P * 1.0, np.array(H) * 1.0, np.eye(3))
    loose = update([1, 2], np.array([3, 4, 5]), P, H, np.eye(3, dtype=int))
    assert loose[0].shape == (2, 1)
    for found, expected in zip(loose, plain, strict=True):
        assert_array_equal(found, expected)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("R", np.eye(3), r"R must be m x m to fit y: expected shape \(2, 2\), found \(3, 3\)"),
        ("R", np.eye(1), "R must be m x m"),
        ("H", np.ones((3, 2)), "H must be m x n"),
        ("x", np.ones((3, 3)), "x must be n x 1"),
        ("P", np.ones(3), "P must be a 2-D array"),
        ("P", np.ones((1, 3, 3)), "P must be a 2-D array"),
        ("x", [], "x must be a 2-D array with entries"),
        ("H", [[1, 2, 3], [4]], "H must hold real numbers"),
        ("H", np.ones((2, 3)) * 1j, "H must hold real numbers"),
        ("y", ["1", "2"], "y must hold real numbers"),
        ("y", [1, np.nan], "y must hold finite numbers"),
        ("y", None, "y must hold finite numbers"),
    ],
)
def test_bad_arguments_are_named(function, name, value, message):
    with pytest.raises(ValueError, match=message):
        function(UPDATE)(**model(3, 2) | {name: value})


def test_a_let_may_be_an_input(function):
    gain, given = function(UPDATE, "gain"), model(3, 2)
    P, H = given["P"], given["H"]
    S = H @ P @ H.T + given["R"]
    assert_allclose(gain(P=P, H=H, S=S), P @ H.T @ inv(S))
    assert "S must equal H*P*H' + R" in gain.__doc__
    with pytest.raises(np.linalg.LinAlgError, match="S is not positive definite"):
        gain(P, H, -S)


def test_a_singular_matrix_is_named(function):
    solve = function("dim n\nmatrix A, B : n x n\nlet X = inv(A - B)*B\nformula f(A, B) -> X")
    assert "invertible(A - B)" in solve.__doc__
    with pytest.raises(np.linalg.LinAlgError, match="A - B is singular"):
        solve(np.eye(2), np.diag([1, 0]))


def test_sizes_are_solved_for(function):
    emitted = function(SIZED)
    X, count = emitted([[2]], np.ones((3, 6)), 2)
    assert_array_equal(X, 8 * np.array([[2], [1], [1]]) * np.ones(6))
    assert (count, type(count)) == (5, float)
    with pytest.raises(ValueError, match=r"B must be \(m \+ n\) x 2\*k"):
        emitted([[2]], np.ones((3, 5)), 2)
    with pytest.raises(ValueError, match="m, read from A and B, must be a whole number"):
        emitted(np.eye(3), np.ones((3, 2)), 2)
    with pytest.raises(ValueError, match="a must be one number"):
        emitted([[2]], np.ones((3, 6)), [1, 2])


def test_a_sum_of_sizes_needs_no_parts(function):
    text = "dim n, m\nmatrix A : (n + m) x (n + m)\nlet X = [A + I, 0; 0, 1]\nformula f(A) -> X"
    assert_array_equal(function(text)(np.eye(2)), np.diag([2, 2, 1]))


def test_a_size_may_be_an_input(function):
    padded = function("dim n, m\nmatrix A : n x n\nlet X = [A, zeros(n, m)]\nformula f(A, m) -> X")
    assert_array_equal(padded([[7]], m=2), [[7, 0, 0]])
    with pytest.raises(ValueError, match="m must be a whole number"):
        padded([[7]], 1.5)


def test_outputs_share_no_memory(function):
    lets = "let W = A'\nlet X = A*A\nlet Y = X'\nlet Z = A*A\n"
    A = np.array([[1.0, 2.0], [3.0, 4.0]])
    outputs = function(f"dim n\nmatrix A : n x n\n{lets}formula f(A) -> W, Y, X, Z")(A)
    assert_array_equal(outputs, [A.T, (A @ A).T, A @ A, A @ A])
    arrays = [A, *outputs]
    assert not any(np.shares_memory(a, b) for k, a in enumerate(arrays) for b in arrays[:k])


def test_lets_with_parameters_and_substitutions(function):
    text = """
dim n
matrix A, B : n x n
let psi(X) = X*X' + I
let K = inv(psi(A))*A
let D = K - K(A = A + B) + psi(B')
formula f(A, B) -> D
"""
    A, B = np.random.default_rng(0).normal(size=(2, 3, 3))
    gains = [inv(X @ X.T + np.eye(3)) @ X for X in (A, A + B)]
    assert_allclose(function(text)(A, B), gains[0] - gains[1] + B.T @ B + np.eye(3))


def test_pseudo_inverse_and_rank_of_a_singular_matrix(function):
    text = "dim n, m\nmatrix A : n x m\nlet X = pinv(A)\nlet r = rank(A)\nformula f(A) -> X, r"
    A = np.outer([1, 2, 2], [3, 4])
    X, rank = function(text)(A)
    assert_allclose(X, A.T / 225)
    assert rank == 1


def test_a_riccati_recursion_stays_symmetric_with_unstable_dynamics(function):
    step = function("""
dim n, m
matrix P, Q : n x n, posdef
matrix R : m x m, posdef
matrix F : n x n
matrix H : m x n
let Pnext = F*(P - P*H'*inv(H*P*H' + R)*H*P)*F' + Q
formula f(P, F, H, Q, R) -> Pnext
""")
    F, H, P = np.array([[1.7, 0.3], [-0.2, 1.4]]), np.array([[1.0, 0.3]]), np.eye(2)
    for _ in range(300):
        P = step(P, F, H, np.eye(2), [[1]])
    assert_allclose(P, solve_discrete_are(F.T, H.T, np.eye(2), np.eye(1)), rtol=1e-9)


def test_long_lines_wrap_and_pass_the_linters(source, function, lint):
    names = [f"transition_matrix_{k}" for k in range(9)]
    row = ", ".join(str(k + 0.125) for k in range(20))
    text = f"""
dim n
matrix {", ".join(names)} : n x n
scalar unused
let long_sum = {" + ".join(f"{name}*{name}'" for name in names)}
let long_product = {"*".join(names)}
let wide_blocks = [{", ".join(names)}; {", ".join(reversed(names))}]'*2
let concrete_matrix = [{row}; {row}]
{"".join(f"let output_number_{k} = {k}*long_sum{chr(10)}" for k in range(9))}
formula f({", ".join(names)}, unused) -> long_sum, long_product, wide_blocks, concrete_matrix
formula g({", ".join(names)}) -> {", ".join(f"output_number_{k}" for k in range(9))}
formula h() -> concrete_matrix
"""
    matrices = list(np.random.default_rng(1).normal(size=(9, 2, 2)))
    total, product, blocks, concrete = function(text)(*matrices, 0)
    assert_allclose(total, sum(X @ X.T for X in matrices))
    assert_allclose(product, np.linalg.multi_dot(matrices))
    assert_allclose(blocks, 2 * np.block([matrices, matrices[::-1]]).T)
    assert_array_equal(concrete, np.tile(np.arange(20) + 0.125, (2, 1)))
    modules = [*(source(text, name) for name in "fgh"), source(UPDATE), source(SIZED)]
    assert not any("noqa" in module or "fmt:" in module for module in modules)
    lint(*modules)


def test_the_output_is_the_same_on_every_run_and_needs_no_symfilt(tmp_path):
    (tmp_path / "model.sf").write_text(UPDATE)
    for seed in "12":
        emit = ["-m", "symfilt", "emit", tmp_path / "model.sf", "f", "-o", tmp_path / f"m{seed}.py"]
        subprocess.run(
            [sys.executable, *emit], check=True, env=os.environ | {"PYTHONHASHSEED": seed}
        )
    assert (tmp_path / "m1.py").read_text() == (tmp_path / "m2.py").read_text()
    probe = "import sys, m1; sys.exit(not {'symfilt', 'sympy'}.isdisjoint(sys.modules))"
    subprocess.run([sys.executable, "-c", probe], check=True, cwd=tmp_path)
