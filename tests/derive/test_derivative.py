import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix A, D, E : n x n
matrix H : m x n
scalar a, t
let K = P*H'*inv(H*P*H' + R)
"""


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("P - K*H*P, P, D", "(I - K*H)*D*(I - K*H)'"),
        ("inv(inv(P) + H'*inv(R)*H), P, D", "(I - K*H)*D*(I - K*H)'"),
        ("A*P*A', (A, P), (D, E)", "D*P*A' + A*E*A' + A*P*D'"),
        ("A^3, A, D", "D*A*A + A*D*A + A*A*D"),
        ("A^-2, A, I(n)", "-2*A^-3"),
        ("trace(inv(P)*A), P, D", "-trace(A*inv(P)*D*inv(P))"),
        ("inv(a*I - A), a, 1", "-inv(a*I - A)^2"),
        ("a^2/(1 + a), a, t", "t*a*(2 + a)/(1 + a)^2"),
        ("inv([P, H'; H, -R]), P, D", "-inv([P, H'; H, -R])*[D, 0; 0, 0]*inv([P, H'; H, -R])"),
        ("pinv(H)*H*A*det(P), A, D", "det(P)*pinv(H)*H*D"),
        ("A, P, D", "0"),
    ],
)
def test_derivatives(call, expected):
    results = check_text(
        f"{HEAD}derive d: X = diff({call})\nclaim c: X == {expected}", timeout=None
    )
    assert [result.verdict for result in results] == ["proved", "proved"]


def test_the_result_keeps_names_and_has_no_proviso_on_the_step():
    first, second = check_text(
        f"{HEAD}derive d: X = diff(P - K*H*P, P, D)\nderive e: diff(K, P, D)"
    )
    assert first.remark.startswith("X = (I - K*H)*D*(")
    assert (first.verdict, first.provisos, second.verdict) == ("proved", (), "proved")


def test_a_determinant_is_cited():
    text = "derive d: X = diff(det(P), P, D)\nclaim c: X == det(P)*trace(D*inv(P))"
    cited, claim = check_text(HEAD + text)
    assert (cited.verdict, claim.verdict) == ("cited", "proved")
    assert cited.remark.startswith("Jacobi's formula")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("pinv(A), A, D", "pinv(A) has no derivative"),
        ("rank(A), A, D", "rank(A) has no derivative"),
        ("A, A, H", "the direction of A must be n x n"),
        ("A, (A, P), D", "one direction for each"),
        ("A, K, D", "must be a declared"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: X = diff({call})")
