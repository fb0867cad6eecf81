import pytest
from sympy import MatrixSymbol, Symbol

from symfilt import check_text
from symfilt.algebra import expressions as ex
from symfilt.algebra.statements import Exists, Relation
from symfilt.derive.witnesses import with_witnesses

HEAD = "dim n, m\nmatrix A, B : n x m\nmatrix P : n x n, posdef\nmatrix Q : n x n\nscalar a\n"


@pytest.mark.parametrize(
    "claim",
    [
        "rank([A; B]) == rank(A) iff exists X : n x n such that X*A == B",
        "range(B) <= range(A) implies exists X : m x m such that A*X == B",
        "exists X : n x n such that P*X'*P == Q",
        "exists X : n x n such that exists Y : n x n such that X + Y == Q and Y*P == I",
        "exists X : 2 x 2 such that [1, 2; 0, 3]*X - X*[4, 0; 1, 5] == I",
        "exists z : scalar such that 2*z + a == 1",
    ],
)
def test_a_witness_is_found(claim):
    (result,) = check_text(f"{HEAD}claim c: {claim}")
    assert (result.verdict, result.provisos) == ("proved", ())


def test_a_false_claim_is_not_proved():
    (result,) = check_text(f"{HEAD}claim c: exists X : n x n such that X*A == B")
    assert result.verdict == "refuted"


X, A = (MatrixSymbol(name, Symbol("n"), Symbol("n")) for name in "XA")


@pytest.mark.parametrize(
    "statement",
    [
        Exists((X,), (Relation("==", ex.multiply(X, X), A),)),
        Exists((X,), (Relation("==", ex.add(ex.multiply(A, X), ex.multiply(X, A)), A),)),
        Exists((X,), (Relation(">", X, A),)),
        Exists((X,), (Relation("==", ex.multiply(X, A), A),), (A,)),
    ],
)
def test_other_statements_are_left_alone(statement):
    assert with_witnesses(statement) == statement
