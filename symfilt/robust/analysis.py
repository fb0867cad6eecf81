"""The least gain that a quadratic Lyapunov function certifies for a given loop."""

from collections.abc import Sequence
from dataclasses import replace

import cvxpy as cp
import numpy as np

from symfilt.numerics.validation import Array
from symfilt.robust import solvers
from symfilt.robust.certificate import Certificate, certified
from symfilt.robust.filters import Filter, fitted
from symfilt.robust.loops import Loop, joined, vertices
from symfilt.robust.plant import Plant
from symfilt.robust.scaling import Point, Units
from symfilt.robust.stability import require_stable

_SMALL_GAMMA2 = 1e-2
"""Below this, in the solver's units, the margin would cost digits of gamma."""


def multiplier_variables(loop: Loop) -> list[cp.Variable]:
    return [cp.Variable(nonneg=True) for _ in range(loop.multipliers)]


def values_of(variables: Sequence[cp.Variable]) -> Array:
    return np.array([variable.value for variable in variables], dtype=float)


def tightest(loops: Sequence[Loop], P: Array, multipliers: Array) -> Point | None:
    """The least gamma that P allows, in floating point. The solver's own gamma is not used."""
    P, needed = (P + P.T) / 2, 1e-12
    if not np.linalg.eigvalsh(P)[0] > 0:
        return None
    for loop in loops:
        matrix, is_v = loop.dissipation(P, 0.0, multipliers), loop.V.any(axis=0)
        try:
            factor = np.linalg.cholesky(-matrix[~is_v][:, ~is_v])
        except np.linalg.LinAlgError:
            return None
        coupling = np.linalg.solve(factor, matrix[~is_v][:, is_v])
        needed = max(needed, np.linalg.eigvalsh(matrix[is_v][:, is_v] + coupling.T @ coupling)[-1])
    return Point(P, needed * (1 + 1e-7), multipliers)


def least_gain(loops: Sequence[Loop], solver: str, margin: float) -> Point | None:
    """Raises NoPoint. P > 0 is not asked for, since in a stable loop it follows."""
    size = len(loops[0].S)
    P, gamma2 = cp.Variable((size, size), symmetric=True), cp.Variable(nonneg=True)
    multipliers = multiplier_variables(loops[0])
    constraints = [
        solvers.below(loop.dissipation(P, gamma2, multipliers), margin) for loop in loops
    ]
    if not solvers.solve(gamma2, constraints, solver):
        return None
    return tightest(loops, np.asarray(P.value), values_of(multipliers))


def analyse(plant: Plant, filter: Filter | None = None, *, solver: str = "clarabel") -> Certificate:
    """Certify mean-square stability, and the least gamma with E int |z|^2 <= gamma^2 E int |v|^2.

    One P serves all values of the inputs and the uncertainty. Without either, gamma is the true
    gain. Raises UnstableError if the loop is unstable with its parameters fixed at a vertex, and
    InfeasibleError if it is stable at each but no P is found.

    Args:
        plant: the model.
        filter: any filter or controller. Left out, the estimate or the control is zero.
        solver: "clarabel" or "scs", to try first. The other backs it up.
    """
    filter = fitted(plant, filter)
    solvers.solver_order(solver)
    require_stable(plant, filter)
    loops = vertices(*joined(plant, filter))
    first = Units.of(loops, len(plant.B))

    def attempt(name: str, margin: float) -> Certificate | None:
        units = first
        point = least_gain([units.loop(loop) for loop in loops], name, margin)
        if point is not None and point.gamma2 < _SMALL_GAMMA2:
            finer = replace(first, output=first.output * np.sqrt(max(point.gamma2, 1e-6)))
            if better := least_gain([finer.loop(loop) for loop in loops], name, margin):
                units, point = finer, better
        return point and certified(plant, filter, units.original(point))

    return solvers.first_found(attempt, solver, "the LMI for a Lyapunov matrix of this loop")
