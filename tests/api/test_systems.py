from dataclasses import replace
from pathlib import Path

import pytest
from sympy import BlockMatrix, Eq, Identity, Matrix, MatrixSymbol, Q, Symbol, eye, symbols

from symfilt import DerivationError, InputError
from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.api.systems import block_inverse, cov, diff, dual, ito, lmi, minimise, schur
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library

A, P, D = (MatrixSymbol(name, 3, 3) for name in "APD")
B, K, Y = (MatrixSymbol(name, 3, 2) for name in "BKY")
H, R = MatrixSymbol("H", 2, 3), MatrixSymbol("R", 2, 2)
x, y = MatrixSymbol("x", 3, 1), MatrixSymbol("y", 2, 1)
DEFINITE = [Q.positive_definite(P), Q.positive_definite(R)]

a = Matrix([[1, 2, 0], [-1, 3, 1], [2, 0, 5]])
p = Matrix([[4, 1, 0], [1, 3, -1], [0, -1, 2]])
d = Matrix([[0, 1, 2], [3, -1, 0], [1, 1, 1]])
b, h = Matrix([[1, 0], [2, -1], [0, 3]]), Matrix([[1, 2, 0], [0, -1, 1]])
r, y0 = Matrix([[2, 1], [1, 3]]), Matrix([1, -2])


def at(expr, more=None):
    """By SymPy's own arithmetic on concrete matrices."""
    values = {A: a, P: p, D: d, B: b, H: h, R: r, y: y0, **(more or {})}
    concrete = expr.xreplace({symbol: m.as_immutable() for symbol, m in values.items()})
    return Matrix(concrete.as_explicit()).doit()


def test_schur_and_block_inverse():
    whole, numbers = BlockMatrix([[A, B], [H, R]]), Matrix([[a, b], [h, r]])
    assert at(schur(whole, 2).value) == numbers.inv()[:3, :3].inv()
    inverse = block_inverse(whole, 2, assuming=DEFINITE[1:])
    assert at(inverse.value) == numbers.inv()
    assert inverse.conditions == ("invertible(A - B*inv(R)*H)",)
    assert inverse.certificate


def test_lmi():
    decay = ((A - K * H).T * P + P * (A - K * H), "<", 0)
    found = lmi(decay, (P, Y), change=Eq(Y, P * K), assuming=DEFINITE)
    assert at(found.value, {Y: p * b}) == (a - b * h).T * p + p * (a - b * h)
    with pytest.raises(DerivationError, match="bilinear"):
        lmi(decay, [P, K], assuming=DEFINITE)


def test_minimise_meets_the_lagrange_conditions():
    found = minimise(x.T * P * x, x, subject_to=(H * x, "==", y), assuming=DEFINITE)
    point = Matrix([[p, h.T], [h, 0 * eye(2)]]).solve(Matrix([0, 0, 0, *y0]))[:3, :]
    assert [at(value) for value in found.values] == [point, point.T * p * point]
    assert found.conditions == ("full_row_rank(H)",)


def test_minimise_in_a_scalar():
    s, w = Symbol("s"), Symbol("w", positive=True)
    values = minimise(w * s**2 - 4 * s + 1, s).values
    assert [value.doit() for value in values] == [2 / w, 1 - 4 / w]


def test_dual():
    n, m = symbols("n m", positive=True, integer=True)
    f, e, weight = (MatrixSymbol(name, n, n) for name in "FEP")
    c, g = MatrixSymbol("C", m, n), MatrixSymbol("G", n, m)
    assert dual(c * f, {c: g, weight: e}, F=e).value == e * g
    theorem = dual((c.T * c, ">", 0), C=g, assuming=[("full_col_rank", c)])
    assert theorem.result.statement == "full_row_rank(G) implies G*G' > 0"
    assert theorem.conditions == ("full_row_rank(G)",)
    assert dual(system=(f, g, c), E=e).values == (f.T, c.T, g.T, e.T)
    with pytest.raises(InputError, match="must be a symbol"):
        dual(f, {"F": e})


def test_ito():
    found = ito(P, x, y, drift=A * x + B * y, diffusion=D * x, assuming=DEFINITE)
    corner = a.T * p + p * a + d.T * p * d
    assert at(found.value) == Matrix([[corner, p * b], [b.T * p, 0 * eye(2)]])


def test_diff_agrees_with_calculus():
    t = Symbol("t")
    found = diff(P - P * H.T * (H * P * H.T + R).I * H * P, P, D, assuming=DEFINITE)
    moved = p + t * d
    curve = moved - moved * h.T * (h * moved * h.T + r).inv() * h * moved
    assert at(found.value) == curve.diff(t).subs(t, 0)


def test_cov():
    found = cov((Identity(3) - B * H) * x + B * y, (x, y), (P, R), against=H * x)
    assert at(found.value) == (eye(3) - b * h) * p * h.T


HEAD = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix A : n x n
matrix H : m x n
matrix K : n x m
matrix x : n x 1
matrix v : m x 1
"""


@pytest.mark.parametrize(
    "call",
    [
        "schur([P, H'; H, R])",
        "block_inverse([A, P; P, A'], pivot = 1, column = 2)",
        "lmi(A'*P + P*A + P*H'*H*P < 0, unknowns = P)",
        "minimise((I - K*H)*P*(I - K*H)' + K*R*K', K)",
        "minimise(x'*P*x, x, subject_to = H*x == v)",
        "dual(A*P*H', H = K)",
        "ito(P, x, drift = A*x, diffusion = A'*x)",
        "diff(inv(P), P, A)",
        "cov(H*x + v, (x, v), (P, R))",
    ],
)
def test_each_claim_would_catch_a_wrong_value(call):
    document = Library().read_text(f"{HEAD}derive d: X = {call}", "<text>", Path())
    (entry,), name = document.entries, document.scope.names["X"]
    wrong = {name: ex.named("X", ex.add(name.body, name.body))}
    statement = st.map_sides(entry.statement, lambda side: ex.replace(side, wrong))
    assert Checker(None).check(replace(entry, statement=statement), []).verdict == "refuted"
