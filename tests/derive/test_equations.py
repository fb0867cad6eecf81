import pytest
from sympy import Eq, Matrix, MatrixSymbol, Q, Symbol, eye, symbols, zeros

from symfilt import DerivationError, InputError, check_text
from symfilt.algebra.printing import show
from symfilt.api.solving import solve

HEAD = """
dim n, m, p, q, r
matrix X : p x n
matrix Y : p x q
matrix A : n x m
matrix B : p x m
matrix G : q x m
matrix F : q x p
matrix E : q x n
matrix P : n x n, posdef
matrix A0, A1, W, Q : n x n
matrix L, T : r x n
matrix C : m x n
matrix D : m x q
matrix R, N0, N1 : r x m
matrix M0, M1 : r x r
matrix U : 2 x 2
scalar a, b
"""


def solved(text):
    results = check_text(HEAD + text, timeout=None)
    assert [(r.verdict, r.provisos) for r in results] == [("proved", ())] * len(results)
    return results[0].remark


@pytest.mark.parametrize(
    ("text", "value", "condition"),
    [
        ("X*A == B", "B*pinv(A) + Z*(I - A*pinv(A))", "rank([B; A]) == rank(A)"),
        ("B' - A'*X' == 0", "B*pinv(A) + Z*(I - A*pinv(A))", "rank([B; A]) == rank(A)"),
        ("F*X == E", "pinv(F)*E + (I - pinv(F)*F)*Z", "rank([F, E]) == rank(F)"),
        (
            "F*X*A == G",
            "pinv(F)*G*pinv(A) + Z - pinv(F)*F*Z*A*pinv(A)",
            "rank([F, G]) == rank(F) and rank([G; A]) == rank(A)",
        ),
        (
            "(X*A == B, X*Q == 0)",
            "[B, 0]*pinv([A, Q]) + Z*(I - [A, Q]*pinv([A, Q]))",
            "rank([B, 0; A, Q]) == rank([A, Q])",
        ),
    ],
)
def test_general_solutions(text, value, condition):
    remark = solved(f"derive s: S = solve({text}, X)")
    assert remark == f"S = {value}; solvable if and only if {condition}; Z may be anything"


@pytest.mark.parametrize(
    ("hypothesis", "remark"),
    [
        ("full_col_rank(A)", "S = B*pinv(A) + Z*(I - A*pinv(A)); Z may be anything"),
        ("full_row_rank(A)", "S = B*pinv(A); solvable if and only if rank([B; A]) == rank(A)"),
    ],
)
def test_full_rank_removes_the_condition_or_the_freedom(hypothesis, remark):
    assert solved(f"assume {hypothesis}\nderive s: S = solve(X*A == B, X)") == remark


def test_an_invertible_coefficient_gives_a_plain_inverse():
    text = """
matrix V : m x m, posdef
matrix K : n x m
let S = C*P*C' + V
derive s: Gain = solve((I - K*C)*P*C' == K*V, K)
claim gain: Gain*S == P*C'
"""
    assert solved(text) == "Gain = P*C'*inv(S)"


@pytest.mark.parametrize(
    ("declared", "free", "written"),
    [
        ("", "", "[Z_X, Z_Y]*"),
        ("matrix Z : p x (n + q)", ", free = Z", "+ Z*("),
        ("matrix Z1 : p x n\nmatrix Z2 : p x q", ", free = (Z1, Z2)", "[Z1, Z2]*"),
    ],
)
def test_free_matrices_of_several_unknowns(declared, free, written):
    remark = solved(f"{declared}\nderive s: S1, S2 = solve(X*A + Y*G == B, (X, Y){free})")
    assert written in remark
    assert "rank([B; A; G]) == rank([A; G])" in remark


def test_a_new_free_matrix_takes_a_name_not_in_use():
    assert "Z1 may be anything" in solved("scalar Z\nderive s: S = solve(X*A == B, X)")


@pytest.mark.parametrize(
    "text",
    [
        "solve((F*X == E, X*A == B), X)",
        "solve(F*X + G*C == E, (X, G))",
        "solve(W + Q*A1 == A0, (W, Q))",
    ],
)
def test_systems_that_take_several_stages(text):
    assert "may be anything" in solved(f"derive s: {text}")


@pytest.mark.parametrize(
    ("equations", "unknowns", "top", "rest"),
    [
        ("", "T, R, N0, M0", "L*A0", "C*A0; C; L"),
        ("R*D == 0, ", "T, R, N0, M0", "0, L*A0", "D, C*A0; 0, C; 0, L"),
        (
            "R*D == 0, T*A1 - M1*T - N1*C == 0, ",
            "T, R, N1, N0, M1, M0",
            "0, L*A1, L*A0",
            "D, C*A1, C*A0; 0, C, 0; 0, 0, C; 0, L, 0; 0, 0, L",
        ),
    ],
)
def test_constrained_sylvester_equations(equations, unknowns, top, rest):
    system = f"({equations}T*A0 - M0*T - N0*C == 0, T == L - R*C)"
    remark = solved(f"derive s: solve({system}, ({unknowns}))")
    assert f"if and only if rank([{top}; {rest}]) == rank([{rest}])" in remark


@pytest.mark.parametrize(
    ("text", "condition"),
    [
        ("A0*W - W*A1 == Q", "A0 and A1 have no eigenvalue in common"),
        ("A0*W + W*A1 == Q", "A0 and -A1 have no eigenvalue in common"),
        ("A0*W + W*A0' + Q == 0", "no two eigenvalues of A0, equal or not, have the sum 0"),
        ("W - A0*W*A1 == Q", "no eigenvalue of A0 times an eigenvalue of A1 is 1"),
        ("W + A0*W*A1 == Q", "no eigenvalue of A0 times an eigenvalue of A1 is -1"),
        ("A0*W*A1 + P*W*Q == I", "the pencils A0 - z*P and -Q - z*A1 are regular"),
    ],
)
def test_spectral_conditions_are_cited(text, condition):
    (result,) = check_text(f"{HEAD}derive s: solve({text}, W)")
    assert result.verdict == "cited"
    assert condition in result.remark


@pytest.mark.parametrize(
    ("target", "remark"),
    [
        ("[0, 1; 1, 1]", "S = [z1, -1/2; 1, -1]; z1 may be anything"),
        ("[a, 1; 1, 1]", "S = [z1, -1/2; 1, -1]; solvable if and only if a == 0; z1 may be"),
    ],
)
def test_singular_concrete_equations(target, remark):
    text = f"derive s: S = solve([1, 0; 0, 2]*U - U*[1, 0; 0, 3] == {target}, U)"
    assert solved(text).startswith(remark)


def test_conditions_that_conflict():
    text = "derive s: solve([1, 0; 0, 2]*U - U*[1, 0; 0, 2] == [a, 1; 1, a - 1], U)"
    assert solved(text) == "there is no solution: it would need a == 0 and a - 1 == 0"


def test_denominators_of_high_degree():
    text = """
matrix J : 3 x 3
derive s: solve(J - [1, a, 1; 1/2, 3, 1; 3, 3, 1]*J*[a, 1, 1; 1/2, a, 1; -1, a, 1] == I, J)
"""
    assert solved(text).startswith("provided 400*a^8")


def test_a_symmetric_concrete_unknown_stays_symmetric():
    text = "matrix J : 2 x 2, symmetric\nderive s: S = solve([0, 1; -1, 0]*J == J*[0, 1; -1, 0], J)"
    assert solved(text) == "S = [z1, 0; 0, z1]; z1 may be anything"


def test_concrete_constrained_sylvester_equations():
    text = """
matrix t : 1 x 3
matrix r1, n1 : 1 x 2
matrix m1 : 1 x 1
let H = [1, 0, 0; 0, 1, 0]
derive s: T1 = solve((t*[0, 1, 0; 0, 0, 1; -1, -2, -3] == m1*t + n1*H,
    t == [0, 0, 1] - r1*H, r1*[1; 0] == 0), (t, r1, n1, m1))
"""
    assert solved(text) == "T1 = [0, z1 + 3, 1]; z1 may be anything"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("W*A0*W == Q, W", "the term W*A0*W is not linear in W"),
        ("inv(W) == Q, W", "the term inv(W) is not linear in W"),
        ("W*Q == A0, (W, Q)", "the term W*Q is not linear in W, Q"),
        ("U*[1, 2; 3, 4]*U == I, U", "is not linear in U"),
        ("a*b == 1, (a, b)", "the term a*b is not linear in a, b"),
        ("A0*W + W'*A1 == Q, W", "the terms A0*W and W'*A1 cannot be gathered"),
        ("a*A == A, a", "only among concrete matrices"),
        ("W <= Q, W", "solve takes equations"),
        ("W, W", "must be a relation"),
        ("W == Q, W + Q", "must be a declared matrix or scalar"),
        ("W == Q, (W, W)", "named twice"),
        ("X*A == B, Y", "Y does not occur"),
        ("X*A == B, X, free = Y", "free must be p x n, but is p x q"),
        ("X*A == B, X, free = X", "X occurs in the equations"),
    ],
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(InputError) as error:
        check_text(f"{HEAD}derive s: solve({text})")
    assert cause in str(error.value)


def test_python_symbolic():
    n, m = symbols("n m")
    X, A, B = (
        MatrixSymbol(name, *shape)
        for name, shape in zip("XAB", [(n, n), (n, m), (n, m)], strict=True)
    )
    found = solve(Eq(X * A, B), X)
    assert show(found.value) == "B*pinv(A) + Z*(I - A*pinv(A))"
    assert found.conditions == ("rank([B; A]) == rank(A)",)
    S = MatrixSymbol("S", n, n)
    assert solve(Eq(S * X, A * B.T), X, [Q.invertible(S)]).value.doit() == S.I * A * B.T


def test_python_sylvester_with_a_parameter():
    a, X = Symbol("a"), MatrixSymbol("X", 2, 2)
    A, B = Matrix([[a, 1], [0, 2]]), Matrix([[1, 0], [5, 3]])
    found = solve((A * X - X * B, "==", eye(2)), X)
    assert (A * found.value - found.value * B - eye(2)).applyfunc(lambda x: x.cancel()) == zeros(2)
    assert set(found.conditions) == {"a - 1 != 0", "a - 3 != 0"}


def test_python_larger_lyapunov_equation():
    a, X = Symbol("a"), MatrixSymbol("X", 3, 3)
    A = Matrix([[a, 1, 0], [0, 2, 1], [1, 0, 3]])
    value = solve((X - A * X * A.T, "==", eye(3)), X).value.subs(a, 7)
    assert value == (A * value * A.T + eye(3)).subs(a, 7)


def test_python_inconsistent_equations_have_no_value():
    X, A = MatrixSymbol("X", 2, 2), Matrix([[1, 0], [0, 2]])
    found = solve((A * X - X * A, "==", eye(2)), X)
    assert found.result.verdict == "proved"
    with pytest.raises(DerivationError, match="there is no solution"):
        _ = found.value
