import pytest
import sympy
from sympy import BlockMatrix, Eq, Identity, MatrixSymbol, Q, ZeroMatrix, symbols

import symfilt

n, m = symbols("n m", integer=True, positive=True)
A, P = MatrixSymbol("A", n, n), MatrixSymbol("P", n, n)
B, H, R = MatrixSymbol("B", n, m), MatrixSymbol("H", m, n), MatrixSymbol("R", m, m)
DEFINITE = [Q.positive_definite(P), Q.positive_definite(R)]
K = P * H.T * (H * P * H.T + R).I


def test_an_identity_is_proved_from_the_hypotheses():
    claim = Eq((P.I + H.T * R.I * H).I, P - K * H * P)
    result = symfilt.check(claim, assuming=DEFINITE)
    assert (result.verdict, result.provisos) == ("proved", ())
    assert symfilt.check(claim).provisos


def test_block_matrices():
    upper = BlockMatrix([[A, B], [ZeroMatrix(m, n), R]])
    inverse = BlockMatrix([[A.I, -A.I * B * R.I], [ZeroMatrix(m, n), R.I]])
    assert symfilt.check(Eq(upper * inverse, Identity(n + m))).verdict == "proved"
    assert symfilt.check(Eq(sympy.Inverse(upper), inverse)).verdict == "proved"
    assert (
        symfilt.check((sympy.Determinant(upper), "==", sympy.det(A) * sympy.det(R))).verdict
        == "proved"
    )


def test_a_counterexample_is_exact():
    result = symfilt.check(Q.symmetric(A * P), assuming=[Q.symmetric(A), Q.symmetric(P)])
    a, p = (sympy.Matrix(result.counterexample.matrices[name]) for name in "AP")
    assert result.verdict == "refuted"
    assert a == a.T and p == p.T and a * p != p * a


def test_order_rank_and_pseudo_inverse():
    assert symfilt.check((K * H * P, ">=", 0), DEFINITE).verdict == "proved"
    assert symfilt.check((symfilt.rank(B), "<=", m)).verdict == "proved"
    assert symfilt.check(Eq(symfilt.pinv(B) * B, Identity(m))).verdict == "refuted"
    assert (
        symfilt.check(Eq(symfilt.pinv(B) * B, Identity(m)), [("full_col_rank", B)]).verdict
        == "proved"
    )


def test_a_scalar_brings_its_assumptions():
    for assumptions, verdict in (({"positive": True}, "proved"), ({}, "refuted")):
        mu = sympy.Symbol("mu", **assumptions)
        assert (
            symfilt.check((mu * A * A.T + P * P.T / mu, ">=", A * P.T + P * A.T)).verdict == verdict
        )


def test_numbers_as_sizes_and_explicit_matrices():
    X, swap = MatrixSymbol("X", 2, 2), sympy.ImmutableMatrix([[0, 1], [1, 0]])
    assert symfilt.check((sympy.MatMul(swap, swap, X), "==", X)).verdict == "proved"
    assert symfilt.check((sympy.MatMul(swap, X), "==", X)).verdict == "refuted"


def test_sizes_that_sympy_lets_pass_are_ill_shaped():
    result = symfilt.check((B * A, "==", B))
    assert result.verdict == "ill-shaped"
    assert "B is n x m but A is n x n" in result.message


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (A == P, "already False"),
        ("A == A", "is not a statement"),
        (A, "is not a statement"),
        ((0.5 * A, "==", A), "floating-point"),
        ((A, "==", "A"), "expected a SymPy expression"),
        ((sympy.HadamardProduct(A, P), "==", A), "HadamardProduct"),
        ((A, "==", MatrixSymbol("A", m, m)), "two different symbols"),
        ((2 ** sympy.Symbol("x", real=True), ">=", 2), "must be a size"),
        ((sympy.Symbol("k", integer=True) ** 2, ">=", 0), "at most a sign"),
        ((sympy.Symbol("w", imaginary=True) ** 2, ">=", 0), "must be a real number"),
        ((sympy.Symbol("p", commutative=False), "==", 0), "must be a real number"),
        (Q.nonzero(A), "is not a statement"),
    ],
)
def test_what_cannot_be_checked_is_named(statement, words):
    with pytest.raises(symfilt.InputError, match=words):
        symfilt.check(statement)


def test_every_public_name_loads():
    assert all(callable(getattr(symfilt, name)) for name in symfilt.__all__)
