import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix Q : n x n, psd
matrix A : n x n
matrix H : m x n
matrix B, K : n x m
matrix L : m x n
matrix x, z, c : n x 1
matrix y, u : m x 1
scalar w : positive
scalar a
let Joseph = (I - K*H)*P*(I - K*H)' + K*R*K'
"""
GAIN = "P*H'*inv(H*P*H' + R)"
BLUE = "inv(H'*inv(R)*H)*H'*inv(R)"


def minimised(call, expected):
    text = f"{HEAD}derive d: X, Y = minimise({call})\nclaim c: {expected}"
    results = check_text(text, timeout=None)
    assert [result.verdict for result in results] == ["proved", "proved"]
    return results[0]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("(y - H*x)'*inv(R)*(y - H*x), x", f"X == {BLUE}*y"),
        ("(y - H*x)'*(y - H*x) + w*x'*x, x", "X == H'*inv(H*H' + w*I)*y"),
        ("x'*P*x/2 - c'*x, x", "X == inv(P)*c and Y == -c'*inv(P)*c/2"),
        ("x'*P*x + (1 - c'*x)^2, x", "(P + c*c')*X == c"),
        ("w*a^2 - 4*a, a", "X == 2/w and Y == -4/w"),
        ("Joseph, K", f"X == {GAIN} and Y == inv(inv(P) + H'*inv(R)*H)"),
        ("trace(Joseph), K", f"X == {GAIN}"),
        ("(A - B*L)'*Q*(A - B*L) + L'*R*L, L", "X == inv(R + B'*Q*B)*B'*Q*A"),
        ("K*R*K', K, subject_to = K*H == I", f"X == {BLUE} and Y == inv(H'*inv(R)*H)"),
        ("(x - z)'*inv(P)*(x - z), x, subject_to = H*x == 0", "X == z - P*H'*inv(H*P*H')*H*z"),
        ("x'*P*x, x, subject_to = x'*c == 1", "Y == inv(c'*inv(P)*c)"),
        ("x'*x + u'*u, (x, u), subject_to = H*x + R*u == y", "X == H'*inv(H*H' + R*R)*y"),
        (
            "u'*R*u + z'*Q*z, (u, z), subject_to = z == A*x + B*u",
            "X == -inv(R + B'*Q*B)*B'*Q*A*x and Y == A*x + B*X",
        ),
        ("x'*P*x + (u - H*x)'*R*(u - H*x) - 2*y'*u, (x, u)", "X == inv(P)*H'*y"),
    ],
)
def test_minimisers(call, expected):
    minimised(call, expected)


def test_only_what_the_hypotheses_do_not_give_is_a_condition():
    assert "implies" not in minimised("Joseph, K", f"X == {GAIN}").statement
    result = minimised("K*R*K', K, subject_to = K*H == I", "X*H == I")
    assert result.statement.startswith("full_col_rank(H) implies")


def test_a_hessian_that_is_definite_only_on_the_constraints():
    result = minimised("x'*Q*x, x, subject_to = H*x == y", "H*X == y")
    assert result.statement.startswith("Q + H'*H > 0 and full_row_rank(H) implies")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("-x'*P*x, x", "no single minimum in x"),
        ("c'*x, x", "its quadratic part is 0"),
        ("(x'*x)^2, x", "not quadratic in x"),
        ("trace(P*K*R*K'), K", "weight on one side"),
        ("K*H*K, K", "a number or square"),
        ("K*R*K' + K*H, K", "symmetric"),
        ("K*R*K', K, subject_to = H*K == R", "on the side of the cost's weight"),
        ("x'*x, x, subject_to = x'*x == 1", "not linear in x"),
        ("x'*x, x, subject_to = c'*x >= 1", "must be an equation"),
        ("P*P, P", "P must be free"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: X = minimise({call})")
