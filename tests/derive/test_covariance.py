import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m
matrix P : n x n, psd
matrix R : m x m, psd
matrix H : m x n
matrix K, S : n x m
matrix x, c : n x 1
matrix v : m x 1
"""


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("x - K*(H*x + v) + c, (x, v), (P, R)", "(I - K*H)*P*(I - K*H)' + K*R*K'"),
        ("H*x - v, (x, v), [P, S; S', R]", "H*P*H' - H*S - S'*H' + R"),
        ("x, (x, v), [P, S; S', R], against = H*x + v", "P*H' + S"),
        ("[x; H*x + v], (x, v), (P, R)", "[P, P*H'; H*P, H*P*H' + R]"),
        ("x'*c + c'*x, x, P", "4*c'*P*c"),
        ("c, x, P", "0"),
    ],
)
def test_covariances(call, expected):
    results = check_text(f"{HEAD}derive d: X = cov({call})\nclaim c: X == {expected}", timeout=None)
    assert [result.verdict for result in results] == ["proved", "proved"]


def test_a_minus_sign_leaves_no_trace():
    (result,) = check_text(HEAD + "derive d: X = cov(x - K*v, (x, v), (P, R))")
    assert result.remark == "X = P + K*R*K'"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("x*v'*v, (x, v), (P, R)", "is not linear in x, v"),
        ("x, (x, v), (R, P)", "the covariance of x must be n x n"),
        ("x, (x, v), P", "must be (m + n) x (m + n)"),
        ("x, (x, x), (P, P)", "named twice"),
        ("x, x, x*x'", "must not depend on x"),
        ("x', x, P", "must be a column"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: X = cov({call})")
