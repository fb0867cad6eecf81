import pytest
from sympy import Identity, Matrix, MatrixSymbol, Symbol, symbols

from symfilt import InputError, check_text
from symfilt.algebra.printing import show
from symfilt.api.solving import simplify

HEAD = """
dim n, m
matrix A, B, C : n x n
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H, V : m x n
matrix U : n x m
matrix D : m x m
matrix O : n x n, orthogonal
matrix x : n x 1
scalar a, b
let S = H*P*H' + R
let K = P*H'*inv(S)
let Joseph = (I - K*H)*P*(I - K*H)' + K*R*K'
"""


def simplified(text, before=""):
    (result,) = check_text(f"{HEAD}{before}\nderive s: X = simplify({text})")
    assert result.verdict == "proved"
    return result.remark.removeprefix("X = "), result.provisos


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("Joseph", "P - K*H*P"),
        ("inv(inv(P) + H'*inv(R)*H)*H'*inv(R)", "K"),
        ("inv(inv(A) + inv(B))*(inv(A) + inv(B))*C", "C"),
        ("inv(A) - inv(A)*U*inv(inv(D) + V*inv(A)*U)*V*inv(A)", "inv(A + U*D*V)"),
        ("I - A*inv(I + A)", "inv(I + A)"),
        ("A*B + A*C + C*B + C*C", "(A + C)*(B + C)"),
        ("inv(A*B*inv(B) + C)*P", "inv(A + C)*P"),
        ("pinv(H)*H*pinv(H)*H*H'", "H'"),
        ("trace(O*A*O') + trace(A*B - B*A)", "trace(A)"),
        ("det([A, U; 0, D])", "det(A)*det(D)"),
        ("rank(H'*H)", "rank(H)"),
        ("[I, 0; -V*inv(A), I]*[A, U; V, D]*[I, -inv(A)*U; 0, I]", "[A, 0; 0, D - V*inv(A)*U]"),
        ("(a^2 - b^2)/(a - b)", "a + b"),
        ("x'*A*x - x'*A'*x", "0"),
        ("[1, 2; 3, 4]*[a, 0; 0, 1] + inv([1, 1; 0, 1])", "[a + 1, 1; 3*a, 5]"),
    ],
)
def test_short_forms(text, short):
    assert simplified(text)[0] == short


@pytest.mark.parametrize("text", ["(A + B)^7", "A*B - B*A", "A*pinv(A)"])
def test_what_is_short_stays(text):
    assert simplified(text)[0] == text


def test_a_name_is_not_its_own_answer():
    assert simplified("Gain", "let Gain = K\nlet Same = Gain")[0] == "P*H'*inv(S)"


def test_hypotheses_are_used():
    assert simplified("(I - A)^5*B + A^3*B", "assume A*A == A") == ("B", ())


def test_an_inverse_in_a_let_is_not_taken_to_exist():
    assert simplified("A*pinv(A)*B", "let W = inv(A)") == ("A*pinv(A)*B", ())


def test_a_statement_is_refused():
    with pytest.raises(InputError, match="must be an expression"):
        check_text(f"{HEAD}derive s: simplify(A == B)")


def test_python_with_names():
    n, m = symbols("n m")
    P, R, H = MatrixSymbol("P", n, n), MatrixSymbol("R", m, m), MatrixSymbol("H", m, n)
    K = P * H.T * (H * P * H.T + R).I
    joseph = (Identity(n) - K * H) * P * (Identity(n) - K * H).T + K * R * K.T
    found = simplify(joseph, [("posdef", P), ("posdef", R)], names={"K": K})
    assert (show(found.value), found.conditions) == ("P - K*H*P", ())


def test_python_gives_a_concrete_matrix_back():
    a = Symbol("a")
    assert simplify(Matrix([[a * (a + 1) - a**2, 2]])).value == Matrix([[a, 2]])


def test_command(command, tmp_path):
    (file := tmp_path / "model.sf").write_text(HEAD)
    assert command("simplify", file, "Joseph") == (0, "P - K*H*P\nproved\n", "")
    status, out, _ = command("simplify", file, "inv(A)*A*B")
    assert (status, out) == (0, "B\nproved, provided invertible(A)\n")


@pytest.mark.parametrize(
    ("text", "cause"), [("A*H", "cannot multiply"), ("A + Nope", "Nope"), ("A +", "<expression>")]
)
def test_command_names_the_fault(command, tmp_path, text, cause):
    (file := tmp_path / "model.sf").write_text(HEAD)
    status, out, err = command("simplify", file, text)
    assert (status, out) == (2, "")
    assert cause in err


def test_command_fails_if_the_equality_is_not_proved(command, tmp_path, monkeypatch):
    (file := tmp_path / "model.sf").write_text(HEAD)
    monkeypatch.setattr("symfilt.derive.simplification.shortest", lambda _, expr: expr.args[0])
    status, out, _ = command("simplify", file, "A + B")
    assert status == 1
    assert "refuted" in out
