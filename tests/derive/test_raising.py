from pathlib import Path

import pytest

from symfilt.algebra.printing import show
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.language.reader import read_expression
from symfilt.theory.library import Library

DOCUMENT = Library().read_text(
    """
dim n, m
matrix A, B, C, D, X : n x n
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H : m x n
matrix G : n x m
matrix W : (n + m) x n
scalar a, b
let S = H*P*H' + R
let K = P*H'*inv(S)
let c = a + b
""",
    "<text>",
    Path(),
)


def read(text):
    return read_expression(text, DOCUMENT)


@pytest.mark.parametrize(
    ("text", "tidy"),
    [
        ("A*B + A*C", "A*(B + C)"),
        ("A*C + A*D + B*C + B*D", "(A + B)*(C + D)"),
        ("(A*P)'", "P*A'"),
        ("A - A", "0"),
        ("a*A + b*A", "(a + b)*A"),
        ("A/a/2 + B/2/a", "(A + B)/2/a"),
        ("(I - G*H)*P*(I - G*H)' + G*R*G'", "(I - G*H)*P*(I - H'*G') + G*R*G'"),
        ("K*H", "P*H'*inv(S)*H"),
        ("[A, G]*[B; H]", "A*B + G*H"),
        ("A - [B, G]*inv([P, G; H, R])*[C; H]", "A - [B, G]*inv([P, G; H, R])*[C; H]"),
        ("inv([P, H'; H, R])", "inv([P, H'; H, R])"),
        ("trace(A*B) - trace(B*A) + a*b + a", "(b + 1)*a"),
        ("pinv(H)'*A", "pinv(H)'*A"),
    ],
)
def test_tidy(text, tidy):
    assert show(Raiser(DOCUMENT.setting).tidy(read(text))) == tidy


@pytest.mark.parametrize(
    "text",
    [
        "(A + 2*B - I)^3",
        "(a*A - b*I)*(B/a + 3*I)*(a - b)",
        "[A, G]*W",
        "[I(n), zeros(n, m)]*inv([P, G; H, R])*[I(n); zeros(m, n)]*A",
        "pinv([A, G])*B",
        "det(A*B)*a^n + rank(H)/(a + b)",
        "pinv(a*I(n))*A",
        "(a + b)*(a - b)*I(n)",
        "K*S*K'*c",
    ],
)
@pytest.mark.parametrize("names", [(), DOCUMENT.setting.definitions])
def test_tidying_keeps_the_polynomial(text, names):
    raiser = Raiser(DOCUMENT.setting, names)
    before = raiser.lower(read(text))
    after = raiser.lower(raiser.tidy(read(text)))
    assert not raiser.lowering.add(before, -after)


def test_names_are_recognised():
    raiser = Raiser(DOCUMENT.setting, DOCUMENT.setting.definitions)
    assert show(raiser.tidy(read("a*H'*inv(S)*H*P + b*H'*inv(S)*H*P"))) == "c*H'*K'"


def test_affine_terms():
    raiser, unknown = Raiser(DOCUMENT.setting), read("X")
    terms, constant = raiser.affine(raiser.lower(read("(A + B)*X*C - X' + D"))[0, 0], [unknown])
    shown = [
        (show(raiser.expression(t.left)), t.transposed, show(raiser.expression(t.right)))
        for t in terms
    ]
    assert shown == [("A + B", False, "C"), ("-I", True, "I")]
    assert show(raiser.expression(constant)) == "D"


@pytest.mark.parametrize("text", ["X*A*X", "inv(X)", "trace(X)*A"])
def test_a_term_that_is_not_linear_is_named(text):
    raiser = Raiser(DOCUMENT.setting)
    with pytest.raises(DerivationError) as error:
        raiser.affine(raiser.lower(read(f"B + {text}"))[0, 0], [read("X")])
    assert f"the term {text} is not linear in X" in str(error.value)
