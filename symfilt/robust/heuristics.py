"""The two ways in which Halabi (2005) looks for a gain under a full P. Neither need succeed."""

from typing import Any, NamedTuple

import cvxpy as cp
import numpy as np
from cvxpy.constraints.zero import Zero
from scipy.linalg import block_diag, null_space

from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust import solvers
from symfilt.robust.analysis import multiplier_variables, values_of
from symfilt.robust.errors import InfeasibleError
from symfilt.robust.feedback import dual_inequality
from symfilt.robust.solvers import blocks, solved_by_either, trace
from symfilt.robust.synthesis import Search

_MARGIN = solvers.MARGINS[1]
_RANK_TOLERANCE = 1e-6
_INVERSE_TOLERANCE = 1e-5
_STALL = 1e-7


class Outcome(NamedTuple):
    """The last gain, whether the method's own test passed, and what happened."""

    K: Array
    converged: bool
    steps: int
    note: str


def _negative(*matrices: Any) -> list[cp.Constraint]:
    return [solvers.below(matrix, _MARGIN) for matrix in matrices]


def relaxation(search: Search, gamma: float, steps: int, solver: str) -> Outcome:
    """Algorithm 2.1: solve with Y free, then alternate between P and Y until Y = P E K."""
    E, size = search.E, len(search.E)
    P, Y = cp.Variable((size, size), symmetric=True), cp.Variable((size, search.gains.shape[1]))
    multipliers = multiplier_variables(search.loops[0])
    constraints = _negative(-P, *search.inequalities(P, Y, search.gamma2(gamma), multipliers))
    if not solved_by_either(0, constraints, solver):
        raise InfeasibleError(f"the LMI is infeasible with gamma = {gamma:g}, even with Y free")
    step = 0
    while True:
        columns, product = np.asarray(P.value) @ E, np.asarray(Y.value)
        K = np.linalg.lstsq(columns, product)[0]
        residual = np.linalg.norm(product - columns @ K) / (np.linalg.norm(product) or 1.0)
        if residual <= _RANK_TOLERANCE:
            return Outcome(K, True, step, "the rank test of algorithm 2.1 holds")
        fixed = Zero(Y - product if step % 2 == 0 else P @ E - columns)
        if step == steps or not solved_by_either(0, [*constraints, fixed], solver):
            note = (
                f"algorithm 2.1 did not converge for gamma = {gamma:.4g}: after {step} steps the "
                f"rank test fails, with {residual:.2g} of Y outside the range of [P3; P2]"
            )
            return Outcome(K, False, step, note)
        step += 1


def _projections(search: Search, gamma: float, P: Any, Q: Any, mu: Any, inverses: Any) -> list[Any]:
    """The inequality where the gain sees nothing, and its dual where the gain moves nothing."""
    loop, gamma2 = search.loops[0], search.gamma2(gamma)
    unseen = null_space(np.vstack([loop.X1, loop.G1]), rcond=1e-10)
    dual, each = dual_inequality(loop, Q, gamma2, inverses), np.eye(len(loop.correlation))
    noises = np.kron(each, null_space(search.E.T) if search.reaches_noise else np.eye(len(loop.S)))
    rest = np.eye(dual.shape[0] - loop.S.shape[1] - len(loop.G))
    unmoved = block_diag(null_space(search.E.T @ loop.S), noises, rest)
    primal = formulas.projected(loop.dissipation(P, gamma2, mu), unseen)
    return [primal, formulas.projected(dual, unmoved)]


def projection(search: Search, gamma: float, steps: int, solver: str) -> Outcome:
    """The projection lemma, with P Q = I sought by cone complementarity (algorithm D.1)."""
    size, loop = len(search.E), search.loops[0]
    P, Q = (cp.Variable((size, size), symmetric=True) for _ in range(2))
    mu, inverses = multiplier_variables(loop), multiplier_variables(loop)
    # Each multiplier must meet its inverse, just as P must.
    one = np.ones((1, 1))
    pairs: list[tuple[Any, Any]] = [
        (P, Q),
        *((a * one, b * one) for a, b in zip(mu, inverses, strict=True)),
    ]
    constraints = _negative(*_projections(search, gamma, P, Q, mu, inverses))
    for a, b in pairs:
        identity = np.eye(a.shape[0])
        constraints.append(blocks([[a, identity], [identity, b]]) >> 0)
    if not solved_by_either(sum(trace(a + b) for a, b in pairs), constraints, solver):
        raise InfeasibleError(f"the projection conditions are infeasible with gamma = {gamma:g}")
    step, before = 0, np.inf
    while True:
        last, multipliers = np.asarray(P.value), values_of(mu)
        gap = sum(float(np.trace(a.value @ b.value)) - a.shape[0] for a, b in pairs)
        if gap <= _INVERSE_TOLERANCE or step == steps or before - gap < _STALL:
            break
        linear = sum(trace(b.value @ a + a.value @ b) for a, b in pairs)
        if not solved_by_either(linear, constraints, solver):
            break
        step, before = step + 1, gap
    K, excess = _gain_for(search, gamma, last, multipliers, solver)
    if excess < 0:
        return Outcome(K, True, step, "algorithm D.1 gave a P for which a gain exists")
    note = (
        f"the projection conditions hold for gamma = {gamma:.4g}, with P Q = I, but do not "
        "suffice: no gain satisfies the LMI with that P, since the gain occurs in it twice"
        if gap <= _INVERSE_TOLERANCE and search.reaches_noise
        else f"algorithm D.1 did not converge for gamma = {gamma:.4g}: after {step} steps the "
        f"trace of P Q is {gap:.2g} too large"
    )
    return Outcome(K, False, step, note)


def _gain_for(
    search: Search, gamma: float, P: Array, mu: Array, solver: str
) -> tuple[Array, float]:
    """The gain that does best with this P, and the largest eigenvalue that it leaves."""
    K, excess = cp.Variable(search.gains.shape), cp.Variable()
    (matrix,) = search.inequalities(P, P @ search.E @ K, search.gamma2(gamma), mu)
    constraints = [matrix << excess * np.eye(matrix.shape[0]), excess >= -_MARGIN / 2]
    if not solved_by_either(excess, constraints, solver):
        return np.zeros(K.shape), np.inf
    return np.asarray(K.value), float(np.linalg.eigvalsh(matrix.value)[-1])
