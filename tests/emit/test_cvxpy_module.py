from fractions import Fraction

import cvxpy as cp
import numpy as np
import pytest

from symfilt.robust import check_lmi, solve_lmi

BOUNDED_REAL = """
dim n, q, r
matrix A : n x n
matrix B : n x q
matrix C : r x n
matrix P : n x n, posdef
scalar g : positive
let Lmi = [A'*P + P*A + C'*C, P*B; B'*P, -g*I]
let Minus = -P
claim riccati: Lmi < 0 iff A'*P + P*A + C'*C + P*B*B'*P/g < 0
formula f(A, B, C, P, g) -> Lmi, Minus
"""
EVERYTHING = """
dim n
matrix A, X : n x n
matrix W : n x n, posdef
matrix x : n x 1
scalar a, t
let M = X*inv(A) + inv(A')*X' + 0.1*inv(W) + I/n + t*(A^6 + A'^6)/a + trace(X)*(I + I)/3
let Small = [t, 1/3; 1/3, 2]/2 + [1, 2; 2, 1]/4
let s = x'*X*x/a - 1/7
let Wide = [X, zeros(n, 1), x]
formula f(A, X, W, x, a, t) -> M, Small, s, Wide
"""
VALUES = {
    "A": [[0, 1], [2, 1]],
    "X": np.array([[1.5, -2], [0.25, 3]]),
    "W": [[2, 1], [1, 3]],
    "x": [1, -2],
    "a": 4,
    "t": 0.5,
}


@pytest.fixture
def built(source):
    def run(text, to="cvxpy"):
        namespace = {}
        exec(source(text, "f", "--to", to), namespace)
        return namespace["f"]

    return run


def test_emitted_lmi_is_solved_and_rechecked(built):
    lmi, data = built(BOUNDED_REAL), {"A": [[-0.5]], "B": [[1]], "C": [[3]]}
    unknowns = {"P": cp.Variable((1, 1), symmetric=True), "g": cp.Variable()}
    values = solve_lmi(lmi, minimise="g", **data, **unknowns).values
    assert 36 < values["g"] < 36.01
    assert not check_lmi(lmi, **data, P=values["P"], g=36)


def test_arrays_expressions_and_rationals_agree_with_numpy(built):
    expected, function = built(EVERYTHING, "numpy")(**VALUES), built(EVERYTHING)
    unknowns = {"X": cp.Variable((2, 2), value=VALUES["X"]), "t": cp.Variable(value=0.5)}
    exact = function(**VALUES | {"t": Fraction(1, 2)})
    symbolic = function(**VALUES | unknowns)
    for want, plain, expression, ratios in zip(
        expected, function(**VALUES), symbolic, exact, strict=True
    ):
        assert expression.is_affine()
        assert all(isinstance(entry, Fraction) for entry in np.ravel(ratios))
        for got in (plain, expression.value, np.array(ratios, dtype=float)):
            np.testing.assert_allclose(got, want, rtol=1e-12)
    assert exact[1][0, 1] == Fraction(2, 3)


def test_bad_arguments_are_named(built):
    function = built(EVERYTHING)
    with pytest.raises(ValueError, match=r"inv\(A\) is not affine"):
        function(**VALUES | {"A": cp.Variable((2, 2))})
    with pytest.raises(ValueError, match="X must be n x n"):
        function(**VALUES | {"X": cp.Variable((3, 3))})
    with pytest.raises(np.linalg.LinAlgError, match="A is singular"):
        function(**VALUES | {"A": np.ones((2, 2))})


def test_output_that_is_not_symmetric_is_refused(emit):
    text = BOUNDED_REAL.replace("B'*P, -g", "B', -g").replace("claim", "# claim")
    status, out, err = emit(text, "f", "--to", "cvxpy")
    assert (status, out) == (1, "") and "Lmi is not symmetric" in err


def test_emitted_code_is_clean(source, lint):
    lint(*(source(text, "f", "--to", "cvxpy") for text in (BOUNDED_REAL, EVERYTHING)))
