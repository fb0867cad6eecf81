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
from symfilt.robust.errors import DesignError, InfeasibleError

SOLVERS = ("clarabel", "scs")
MARGINS = (1e-7, 1e-5, 1e-3)
"""How far inside the LMIs a point is asked to lie. The data are scaled to be of order 1."""

_OPTIONS: dict[str, dict[str, Any]] = {
    "clarabel": {"max_threads": 1},
    "scs": {"eps_abs": 1e-6, "eps_rel": 1e-6, "max_iters": 10_000},
}
_SCS_INTERRUPTED = -5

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


def _answered(problem: Any, solver: str) -> bool:
    """`problem.solve` in its three parts, which lets a breakdown be told from other failures."""
    options = dict(_OPTIONS[solver])
    data, chain, inverse = problem.get_problem_data(solver.upper(), solver_opts=options)
    try:
        answer = chain.solve_via_data(problem, data, solver_opts=options)
    except BaseException as error:
        # SCS raises a ValueError if it cannot factorise. Clarabel's Rust panic is no Exception.
        if isinstance(error, ValueError) or type(error).__name__ == "PanicException":
            return False
        raise
    # SCS catches Ctrl-C itself, and CVXPY would report that as a breakdown.
    if solver == "scs" and answer["info"]["status_val"] == _SCS_INTERRUPTED:
        raise KeyboardInterrupt
    try:
        problem.unpack_results(answer, chain, inverse)
    except cp.SolverError:
        return False
    return True


def solve(objective: Any, constraints: Sequence[cp.Constraint], solver: str) -> bool:
    """Minimise, and say whether the variables now hold a point. Raises NoPoint."""
    # SCS prints some warnings even when it is told to be quiet, which would spoil --json.
    with warnings.catch_warnings(), redirect_stdout(StringIO()):
        warnings.filterwarnings("ignore", message="Solution may be inaccurate")
        warnings.filterwarnings("ignore", message=".* contains too many subexpressions")
        problem: Any = cp.Problem(cp.Minimize(objective), list(constraints))
        if not _answered(problem, solver):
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
    reasons, is_unbounded = [], False
    for solver in solver_order(first):
        reason = "gave no point that passed the recheck"
        try:
            for margin in margins:
                if (found := attempt(solver, margin)) is not None:
                    return found
        except NoPoint as verdict:
            reason = f"reports it {verdict}"
            is_unbounded |= str(verdict) == cp.UNBOUNDED
        reasons.append(f"{solver} {reason}")
    if is_unbounded:
        raise DesignError(f"{what} has no least solution: {', and '.join(reasons)}")
    raise InfeasibleError(f"{what} is infeasible: {', and '.join(reasons)}")
