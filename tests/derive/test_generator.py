import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, q
matrix P : n x n, symmetric
matrix A, A1, A2 : n x n
matrix B, B1 : n x q
matrix x, e : n x 1
matrix v : q x 1
scalar rho
"""


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("P, x, drift = A*x", "A'*P + P*A"),
        ("P, x, drift = A*x, diffusion = (A1*x, A2*x)", "A'*P + P*A + A1'*P*A1 + A2'*P*A2"),
        (
            "P, x, v, drift = A*x + B*v, diffusion = (A1*x + B1*v, A2*x),"
            " correlation = [1, rho; rho, 1]",
            "[A'*P + P*A, P*B; B'*P, 0] + [A1, B1; A2, 0]'*[P, rho*P; rho*P, P]*[A1, B1; A2, 0]",
        ),
        (
            "diag(P, P), (x, e), v, drift = [A*x; A1*e + B*v], diffusion = [A2*x; A2*x]",
            "[A'*P + P*A + 2*A2'*P*A2, 0, 0; 0, A1'*P + P*A1, P*B; 0, B'*P, 0]",
        ),
    ],
)
def test_generators(call, expected):
    results = check_text(f"{HEAD}derive d: M = ito({call})\nclaim c: M == {expected}", timeout=None)
    assert [result.verdict for result in results] == ["proved", "proved"]
    assert "Ito's formula is taken as the definition" in results[0].remark


def test_a_weight_not_known_to_be_symmetric_is_a_condition():
    (result,) = check_text(HEAD + "derive d: M = ito(A1, x, drift = A*x)")
    assert result.verdict == "proved"
    assert result.statement.startswith("symmetric(A1) implies")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("P, x, drift = A*x + B*v", "the drift has the term B*v"),
        ("P, x, drift = x*x'*x", "not linear in x"),
        ("P, x, v, drift = v", "the drift must be n x 1"),
        ("B, x, drift = x", "the weight must be n x n"),
        ("P, x, drift = x, diffusion = x, correlation = [1, rho; rho, 1]", "1 x 1 scalars"),
        ("P, x, drift = x, diffusion = (x, A*x), correlation = [1, rho; 0, 1]", "symmetric"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: M = ito({call})")
