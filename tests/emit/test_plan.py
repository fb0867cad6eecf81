"""What is shared, how products are ordered, and which factorisation is taken."""

from collections import Counter

import numpy as np
import pytest
from numpy.linalg import inv
from numpy.testing import assert_allclose

from symfilt.algebra.sizes import ONE
from symfilt.emit.plan import plan_of
from symfilt.emit.subject import Catalogue
from symfilt.theory.checker import Checker

HEADER = """
dim n
matrix A, B : n x n
matrix P : n x n, posdef
matrix W : n x n, psd
matrix M : n x n, symmetric
matrix x : n x 1
"""
FORMULA = "\nformula f(A, B, P, W, M, x) -> X\n"


@pytest.fixture
def plan(tmp_path):
    def run(lines, after=""):
        (tmp_path / "model.sf").write_text(HEADER + lines + FORMULA + after)
        return plan_of(Catalogue(str(tmp_path), Checker()).subject("f"))

    return run


def operations(plan):
    return Counter(value.op for value in plan.values)


@pytest.mark.parametrize(
    ("expression", "products"),
    [
        ("A*B + (A*B)'", 1),
        ("A*B + B'*A'", 1),
        ("A*M + M*A'", 1),
        ("A*B + B*A'", 2),
        ("A*B*B'*A'", 2),
        ("A*P*A' + P*A'", 2),
        ("A*B*M + B*M", 2),
        ("(A + B)*M + M*(B' + A')", 1),
        ("A^4", 2),
        ("((((((A^4)^4)^4)^4)^4)^4)^4", 14),
    ],
)
def test_products_are_shared_up_to_transposition(plan, expression, products):
    assert operations(plan(f"let X = {expression}"))["matmul"] == products


@pytest.mark.parametrize("expression", ["A*B*M*x", "x'*A^3*B", "inv(A)*inv(B)*M*x", "A*x*x'*B*x"])
def test_vectors_are_multiplied_first(plan, expression):
    values = plan(f"let X = {expression}").values
    products = [value for value in values if value.op in ("matmul", "solve", "solve_right")]
    assert products
    assert all(ONE in value.shape for value in products)


def test_one_factorisation_serves_every_solve(plan):
    lets = "let S = A + B\nlet Si = inv(S)\nlet X = Si*M + P*inv(A + B) + inv(S')*W + inv(S)'*P*A"
    found = operations(plan(lets))
    assert (found["lu"], found["cholesky"], found["identity"]) == (1, 0, 0)


def test_lets_name_the_steps(plan):
    steps = plan("let C = A*B\nlet unused = B*A\nlet D = C + M\nlet X = D*x").steps
    assert [step.name for step in steps] == ["C", "D", "X"]


@pytest.mark.parametrize(
    ("matrix", "by_hand", "call"),
    [
        ("P", lambda A, P, W, M: P, "cho_solve"),
        ("A*W*A' + P", lambda A, P, W, M: A @ W @ A.T + P, "cho_solve"),
        ("-P - W", lambda A, P, W, M: -P - W, "cho_solve"),
        ("A'*A", lambda A, P, W, M: A.T @ A, "cho_solve"),
        ("M", lambda A, P, W, M: M, "lu_solve"),
        ("P - W", lambda A, P, W, M: P - W, "lu_solve"),
        ("P*W", lambda A, P, W, M: P @ W, "lu_solve"),
    ],
)
def test_cholesky_only_where_a_sign_is_proved(source, function, matrix, by_hand, call):
    text = f"{HEADER}let S = {matrix}\nlet X = inv(S)*A + B*inv(S) + inv(S)'{FORMULA}"
    code = source(text)
    assert {name for name in ("cho_solve", "lu_solve", "linalg.inv") if name in code} == {call}
    A, B, C, D, E = np.random.default_rng(2).normal(size=(5, 3, 3))
    P, W, M = C @ C.T, D @ D.T, E + E.T
    inverse = inv(by_hand(A, P, W, M))
    assert_allclose(function(text)(A, B, P, W, M, [1, 2, 3]), inverse @ A + B @ inverse + inverse.T)


def test_an_assumption_counts_only_before_the_formula(plan):
    later = "assume M > 0\nclaim sign: posdef(M + P)"
    assert operations(plan("let X = inv(M + P)", after=later))["cholesky"] == 0
    assert operations(plan("assume M > 0\nlet X = inv(M + P)"))["cholesky"] == 1
