"""Counterexamples are checked here with SymPy's own exact matrices."""

import pytest
from sympy import Matrix, eye

import symfilt

HEAD = "dim n, m\nmatrix A, B : n x n\nmatrix U : n x m\nmatrix P, Q : n x n, posdef\nscalar a\n"


def counterexample(text):
    result = symfilt.check_text(HEAD + text)[-1]
    assert result.verdict == "refuted"
    data = result.to_json()["counterexample"]
    assert set(data["dims"]) == {"n", "m"}
    assert set(data["scalars"]) == {"a"}
    values = {name: Matrix(result.counterexample.matrices[name]) for name in "ABUPQ"}
    assert values["P"].is_positive_definite and values["P"].is_symmetric()
    assert values["Q"].is_positive_definite and values["Q"].is_symmetric()
    assert values["U"].shape == (data["dims"]["n"], data["dims"]["m"])
    return result, *values.values()


def test_the_smallest_size_is_found_and_both_sides_are_given():
    result, A, B, *_ = counterexample("claim c: A*B == B*A")
    assert A.shape == (2, 2)
    assert [Matrix(value) for _, value in result.counterexample.sides] == [A * B, B * A]
    assert A * B != B * A
    assert max(abs(entry) for entry in [*A, *B]) == 1


def test_an_equality_hypothesis_is_met_exactly():
    _, A, _, _, P, Q = counterexample("assume P == A*P*A' + Q\nclaim c: P == A'*P*A + Q")
    assert A * P * A.T + Q == P != A.T * P * A + Q


def test_a_quadratic_hypothesis_is_met_exactly():
    _, _, _, U, *_ = counterexample("assume U'*U == I\nclaim c: U*U' == I")
    assert eye(U.cols) == U.T * U and eye(U.rows) != U * U.T


def test_an_order_hypothesis_is_met():
    *_, P, Q = counterexample("assume P >= Q\nclaim c: P^2 >= Q^2")
    assert (P - Q).is_positive_semidefinite and not (P**2 - Q**2).is_positive_semidefinite


def test_singular_matrices_are_tried():
    _, A, *_ = counterexample("claim c: pinv(A^2) == pinv(A)^2")
    assert A.det() == 0 and (A**2).pinv() != A.pinv() ** 2


def test_written_inverses_exist_at_the_counterexample():
    _, A, B, *_ = counterexample("claim c: inv(A + B) == inv(A) + inv(B)")
    assert A.det() * B.det() * (A + B).det() != 0


def test_a_hypothesis_about_other_symbols_is_met_too():
    _, _, B, U, *_ = counterexample("assume U'*U == I\nassume B^2 == -I\nclaim c: A == A'")
    assert eye(U.cols) == U.T * U and -eye(B.rows) == B**2


def test_an_order_between_matrices_that_are_not_symmetric_is_false():
    result, A, *_ = counterexample("claim c: A + I >= A")
    assert A != A.T
    assert "is not symmetric" in result.message


@pytest.mark.parametrize("hypothesis", ["P <= 0", "A == A + I", "a^2 < 0"])
def test_contradictory_hypotheses_refute_nothing_and_are_warned_of(hypothesis):
    false, true = symfilt.check_text(
        f"{HEAD}assume {hypothesis}\nclaim c: U == 0\nclaim d: U*U' >= 0"
    )
    assert (false.verdict, true.verdict) == ("unknown", "proved")
    assert all("vacuous" in result.warnings[0] for result in (false, true))


@pytest.mark.parametrize(
    "text",
    [
        "assume P + Q == 0\nclaim c: P == 2*P",
        "claim c: P + Q == 0 implies P == 2*P",
        "claim c: inv(A - A) == inv(A - A)'",
    ],
)
def test_a_proof_from_a_contradiction_is_warned_of(text):
    (result,) = symfilt.check_text(HEAD + text)
    assert result.verdict == "proved"
    assert "vacuous" in result.warnings[0]
