import clarabel
import cvxpy as cp
import numpy as np
import pytest
import scs

from symfilt.errors import InputError
from symfilt.robust import DesignError, InfeasibleError, check_lmi, solve_lmi


def symmetric(n):
    return cp.Variable((n, n), symmetric=True)


@pytest.mark.parametrize("solver", ["clarabel", "scs"])
def test_least_solution_is_the_lyapunov_one(solver):
    A = np.array([[-1, 0.3], [0, -2]])
    found = solve_lmi(
        lambda A, P, Q: A.T @ P + P @ A + Q,
        A=A,
        Q=np.eye(2),
        P=symmetric(2),
        minimise="P",
        solver=solver,
    )
    residual = np.linalg.eigvalsh(A.T @ found.values["P"] + found.values["P"] @ A + np.eye(2))
    assert found.solver == solver and -1e-3 < residual[0] <= residual[-1] < 0


@pytest.mark.parametrize("solver", ["clarabel", "scs"])
def test_narrowly_infeasible_lmi_is_refused(solver):
    def contraction(P, a, least):
        return least - P, a * P - P + least

    with pytest.raises(InfeasibleError):
        solve_lmi(contraction, P=cp.Variable(), a=1.21, least=1e-6, solver=solver)
    found = solve_lmi(contraction, P=cp.Variable(), a=0.81, least=1e-6, solver=solver)
    assert 0.19 * found.values["P"] > 1e-6


def test_matrix_that_is_not_symmetric_is_refused():
    A = np.array([[-1, 0.3], [0, -2]])
    with pytest.raises(InputError, match="matrix 2 of the inequalities is not symmetric"):
        solve_lmi(lambda A, P: (-P, P @ A), A=A, P=symmetric(2))
    with pytest.raises(InputError, match="not symmetric"):
        solve_lmi(lambda P: -P, P=cp.Variable((2, 2)))
    with pytest.raises(InputError, match="not symmetric"):
        check_lmi(lambda A: A, A=A)


@pytest.mark.parametrize(
    ("inequalities", "options", "message"),
    [
        (lambda P: P @ P, {}, "not affine"),
        (lambda P: 1.21 * P, {}, "must work on rationals"),
        (lambda P: P, {"minimise": "Q"}, "minimise must be one of 'P'"),
        (lambda P, t: P, {"t": cp.Variable()}, "do not depend on the unknown t"),
    ],
)
def test_bad_problem(inequalities, options, message):
    with pytest.raises(InputError, match=message):
        solve_lmi(inequalities, P=symmetric(2), **options)


def test_check_tells_definite_from_semidefinite():
    # Singular as decimals, though not as the floats that stand for them.
    X = np.array([[0.1, 0.3], [0.3, 0.9]])
    assert not check_lmi(lambda X: -X, X=X)
    assert check_lmi(lambda X: -X, X=X, strict=False)
    assert check_lmi(lambda X, E: -X - E, X=X, E=1e-40 * np.eye(2))
    assert not check_lmi(lambda X, E: E - X, X=X, E=1e-40 * np.eye(2), strict=False)


@pytest.mark.parametrize(
    "attribute", [{"diag": True}, {"bounds": [1, 2]}, {"integer": True}, {"complex": True}]
)
def test_an_unknown_of_another_kind_is_refused(attribute):
    with pytest.raises(InputError, match=f"P has the attribute {next(iter(attribute))}"):
        solve_lmi(lambda P: -P - P.T, P=cp.Variable((2, 2), **attribute))


def test_an_unbounded_problem_is_not_called_infeasible():
    with pytest.raises(DesignError, match="no least solution") as refusal:
        solve_lmi(lambda g: g, g=cp.Variable(), minimise="g")
    assert not isinstance(refusal.value, InfeasibleError)


def test_an_interrupt_that_scs_catches_is_passed_on(monkeypatch):
    monkeypatch.setattr(scs, "solve", lambda *_, **__: {"info": {"status_val": scs.SIGINT}})
    with pytest.raises(KeyboardInterrupt):
        solve_lmi(lambda g: g, g=cp.Variable(), solver="scs")


@pytest.mark.parametrize(
    ("first", "entry", "error", "second"),
    [
        ("scs", (scs, "solve"), ValueError, "clarabel"),
        (
            "clarabel",
            (clarabel, "DefaultSolver"),
            type("PanicException", (BaseException,), {}),
            "scs",
        ),
    ],
)
def test_the_other_solver_takes_over_after_a_breakdown(monkeypatch, first, entry, error, second):
    def break_down(*_, **__):
        raise error

    monkeypatch.setattr(*entry, break_down)
    assert solve_lmi(lambda g: 1 - g, g=cp.Variable(), solver=first).solver == second
