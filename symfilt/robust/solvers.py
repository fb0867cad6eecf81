"""Calling the solvers, whose answers are only ever suggestions."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from io import StringIO
from typing import Any, TypeVar

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.hstack import hstack
from cvxpy.atoms.affine.vstack import vstack

from symfilt.numerics import validation
from symfilt.robust.errors import InfeasibleError

SOLVERS = ("clarabel", "scs")
MARGINS = (1e-7, 1e-5, 1e-3)
"""How far inside the LMIs a point is asked to lie. The data are scaled to be of order 1."""

_OPTIONS: dict[str, dict[str, Any]] = {
    "clarabel": {"max_threads": 1},
    "scs": {"eps_abs": 1e-6, "eps_rel": 1e-6, "max_iters": 10_000},
}

Found = TypeVar("Found")


class NoPoint(Exception):
    """The solver says that there is no point, so a wider margin would not help it."""


def solver_order(first: str) -> tuple[str, ...]:
    validation.require_choice("solver", first, SOLVERS)
    return (first, *(name for name in SOLVERS if name != first))


def blocks(rows: Sequence[Sequence[Any]]) -> Any:
    return vstack([hstack(row) for row in rows])


def trace(matrix: Any) -> Any:
    return sum(matrix[index, index] for index in range(matrix.shape[0]))


def below(matrix: Any, margin: float) -> cp.Constraint:
    constraint: cp.Constraint = matrix << -margin * np.eye(matrix.shape[0])
    return constraint


def solve(objective: Any, constraints: Sequence[cp.Constraint], solver: str) -> bool:
    """Minimise, and say whether the variables now hold a point. Raises NoPoint."""
    problem: Any = cp.Problem(cp.Minimize(objective), list(constraints))
    # SCS prints some warnings even when it is told to be quiet, which would spoil --json.
    with warnings.catch_warnings(), redirect_stdout(StringIO()):
        warnings.filterwarnings("ignore", message="Solution may be inaccurate")
        try:
            problem.solve(solver=solver.upper(), **_OPTIONS[solver])
        except cp.SolverError:
            return False
        except BaseException as error:
            # Clarabel reports some breakdowns as a Rust panic, which is not an Exception.
            if type(error).__name__ != "PanicException":
                raise
            return False
    if problem.status in (cp.INFEASIBLE, cp.UNBOUNDED):
        raise NoPoint(problem.status)
    values = [variable.value for variable in problem.variables()]
    return all(value is not None and np.isfinite(value).all() for value in values)


def solved_by_either(objective: Any, constraints: Sequence[cp.Constraint], first: str) -> bool:
    """For a step of a search. The other solver is tried only if the first breaks down."""
    try:
        return any(solve(objective, constraints, solver) for solver in solver_order(first))
    except NoPoint:
        return False


def first_found(
    attempt: Callable[[str, float], Found | None],
    first: str,
    what: str,
    margins: Sequence[float] = MARGINS,
) -> Found:
    """Try each solver with ever wider margins, until `attempt` accepts the point that it gets."""
    reasons = []
    for solver in solver_order(first):
        reason = "gave no point that passed the recheck"
        try:
            for margin in margins:
                if (found := attempt(solver, margin)) is not None:
                    return found
        except NoPoint as verdict:
            reason = f"reports it {verdict}"
        reasons.append(f"{solver} {reason}")
    raise InfeasibleError(f"{what} is infeasible: {', and '.join(reasons)}")
