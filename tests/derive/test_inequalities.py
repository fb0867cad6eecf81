import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m, p
matrix A : n x n
matrix B : n x m
matrix C : p x n
matrix D : p x m
matrix P, Q : n x n, posdef
matrix X : n x n, symmetric
matrix R : m x m, posdef
matrix W : m x m, symmetric
matrix K, Y : m x n
matrix L, Z : n x p
scalar gamma, mu : positive
scalar g
"""
INVERSE = "unknowns = X, congruence = inv(P), change = X == inv(P)"
FEEDBACK = "unknowns = (X, Y), congruence = inv(P), change = (X == inv(P), Y == K*X)"
OBSERVER = "unknowns = (P, Z), change = Z == P*L"
RICCATI = "A'*P*A - P - A'*P*B*inv(R + B'*P*B)*B'*P*A + Q"


def derived(call, expected):
    results = check_text(f"{HEAD}derive d: M = lmi({call})\nclaim c: M == {expected}", timeout=None)
    assert [result.verdict for result in results] == ["proved", "proved"]
    assert not any("vacuous" in warning for warning in results[0].warnings)
    return results[0]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (f"A'*P + P*A < 0, {INVERSE}", "X*A' + A*X"),
        (f"P > A'*P*A, {INVERSE}", "[-X, X*A'; A*X, -X]"),
        (f"(A + B*K)'*P + P*(A + B*K) < 0, {FEEDBACK}", "A*X + B*Y + (A*X + B*Y)'"),
        (
            f"(A + B*K)'*P*(A + B*K) - P + K'*R*K < 0, {FEEDBACK}",
            "[-X, (A*X + B*Y)', Y'; A*X + B*Y, -X, 0; Y, 0, -inv(R)]",
        ),
        (
            "(A + B*K)'*P*(A + B*K) < P, unknowns = (X, Y), congruence = X,"
            " change = (K == Y*inv(X), P == inv(X))",
            "[-X, (A*X + B*Y)'; A*X + B*Y, -X]",
        ),
        (
            f"(A - L*C)'*P*(A - L*C) + Q <= P, {OBSERVER}",
            "[Q - P, (P*A - Z*C)'; P*A - Z*C, -P]",
        ),
        (
            "A'*P + P*A + C'*C + (P*B + C'*D)*inv(gamma^2*I - D'*D)*(B'*P + D'*C) < 0,"
            " unknowns = (P, g), change = g == gamma^2",
            "[A'*P + P*A + C'*C, P*B + C'*D; B'*P + D'*C, D'*D - g*I]",
        ),
        (
            "A'*P + P*A + mu*C'*C + (1/mu)*P*B*B'*P < 0, unknowns = (P, mu)",
            "[A'*P + P*A + mu*C'*C, P*B; B'*P, -mu*I]",
        ),
        (
            f"A'*P + P*A - P*B*inv(R)*B'*P + Q < 0, {INVERSE}",
            "[X*A' + A*X - B*inv(R)*B', X; X, -inv(Q)]",
        ),
        (f"{RICCATI} >= 0, unknowns = P", "-[A'*P*A - P + Q, -A'*P*B; -B'*P*A, R + B'*P*B]"),
        (
            f"{RICCATI} < 0, {INVERSE}",
            "[-X, X*A', X; A*X, -X - B*inv(R)*B', 0; X, 0, -inv(Q)]",
        ),
        ("A'*P*A < P, unknowns = A", "[-P, A'; A, -inv(P)]"),
    ],
)
def test_the_usual_forms(call, expected):
    derived(call, expected)


def test_a_weight_of_unknown_sign_is_a_condition():
    expected = "[X, B; B', -W]"
    assert derived("X + B*inv(W)*B' <= 0, unknowns = W", expected).statement.startswith(
        "W > 0 implies"
    )
    assert (
        "< 0 and W > 0 implies" in derived("X + B*inv(W)*B' < 0, unknowns = W", expected).statement
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("(A - L*C)'*P + P*(A - L*C) < 0, unknowns = (P, L)", "P*L*C is bilinear in P, L"),
        ("A'*P + P*A + g*P < 0, unknowns = (P, g)", "g*P is bilinear"),
        (f"(A - L*C)'*P + P*(A - L*C) + L*L' < 0, {OBSERVER}", "L is left after the change"),
        ("A'*P + P*A - P*B*inv(R)*B'*P < 0, unknowns = P", "wrong sign"),
        ("P*A < 0, unknowns = P", "not symmetric"),
        ("P == Q, unknowns = P", "needs one inequality"),
        ("P < Q, unknowns = P, congruence = B", "congruence must be n x n"),
        ("P < Q, unknowns = X, change = P*X == I", "no change of variables"),
        ("P < Q, unknowns = X, change = X == P*X*P", "in terms of itself"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: M = lmi({call})")
