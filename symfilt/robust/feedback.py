"""State feedback, which is convex in the inverse of a full P (lemma 3.7.1 of Halabi 2005)."""

from typing import Any

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.binary_operators import multiply

from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust import solvers
from symfilt.robust.analysis import multiplier_variables, tightest, values_of
from symfilt.robust.certificate import Certificate, certified
from symfilt.robust.filters import StateFeedback
from symfilt.robust.gains import fastest
from symfilt.robust.loops import Loop, joined, majorised, merged_multipliers, repeated, vertices
from symfilt.robust.plant import Control, Plant
from symfilt.robust.scaling import Units, norm
from symfilt.robust.synthesis import asked, cap_constraints


def dual_inequality(
    loop: Loop, Q: Any, gamma2: Any, inverses: Any, control: tuple[Array, Array, Any] | None = None
) -> Any:
    """In Q = inv(P) and the inverses of the multipliers. `control` holds Bc, Dc and L Q."""
    size, r = len(loop.S), len(loop.Z)
    Bc, Dc, LQ = control or (np.zeros((size, 1)), np.zeros((r, 1)), np.zeros((1, size)))
    Z = np.vstack([loop.Z, *(sector.H for sector in loop.sectors)])
    lengths = [r, *(len(sector.H) for sector in loop.sectors)]
    rows = np.split(np.eye(len(Z)), np.cumsum(lengths)[:-1])
    Qz, returned = rows[0].T @ rows[0], np.zeros((Z.shape[1], Z.shape[1]))
    for (_, U, index), row in zip(loop.sectors, rows[1:], strict=True):
        Qz, returned = Qz + inverses[index] * (row.T @ row), returned + inverses[index] * (U.T @ U)
    disturbance = loop.V.T @ loop.V
    return formulas.dual_synthesis(
        *(loop.S, loop.X, loop.G, Z, Bc, rows[0].T @ Dc, LQ),
        Qs=repeated(np.linalg.inv(loop.correlation), Q),
        Qz=Qz,
        Change=loop.S.T @ Q @ loop.S + disturbance + returned,
        Costs=gamma2 * disturbance + returned,
    )


def default_feedback_cap(plant: Plant, control: Control) -> float:
    """Ten times the gain at which the control is as fast as the plant."""
    states = Units.of_states(plant)
    return 10 * fastest(plant) / (norm(control.B / states[:, None]) * float(states.min()) or 1.0)


def state_feedback(
    plant: Plant, control: Control, gamma: float | None, cap: float, is_majorised: bool, solver: str
) -> Certificate:
    """Raises InfeasibleError."""
    arrange, n = majorised if is_majorised else vertices, len(plant.B)
    loops = arrange(*joined(plant, None))
    units = Units.of(loops, n)
    states = units.signals[:n]
    Bc = control.B / states[:, None] / units.rate
    unit = 1 / (norm(Bc) or 1.0)
    Bc, Dc = Bc * unit, control.Dc * unit / units.output

    def attempt(name: str, margin: float) -> Certificate | None:
        Q, LQ = cp.Variable((n, n), symmetric=True), cp.Variable(Bc.T.shape)
        least, inverses = cp.Variable(nonneg=True), multiplier_variables(loops[0])
        gamma2 = least if gamma is None else (gamma / units.output) ** 2 * (1 - 1e-4)
        constraints = [
            solvers.below(
                dual_inequality(units.loop(loop), Q, gamma2, inverses, (Bc, Dc, LQ)), margin
            )
            for loop in loops
        ]
        # The cap is on L in the model's own units, up to a common factor.
        ratios = states / states.max()
        weight = multiply(Q, np.outer(ratios, ratios))
        scaled_cap = cap * states.max() / unit * (1 - 100 * margin)
        constraints += cap_constraints(weight, np.diag(ratios) @ LQ.T, scaled_cap)
        if not solvers.solve(least if gamma is None else 0, constraints, name):
            return None
        P, values = np.linalg.pinv(np.asarray(Q.value)), values_of(inverses)
        feedback = StateFeedback(LQ.value @ P * unit / states)
        if norm(feedback.L) > cap or not (values > 0).all():
            return None
        closed = [units.loop(loop) for loop in arrange(*joined(plant, feedback))]
        if (point := tightest(closed, P, 1 / values)) is None:
            return None
        point = units.original(point)
        if is_majorised:
            point = point._replace(multipliers=merged_multipliers(plant, point.multipliers))
        found = certified(plant, feedback, point)
        return found if found and found.gamma <= (gamma or np.inf) else None

    return solvers.first_found(attempt, solver, f"the LMI for state feedback{asked(gamma, cap)}")
