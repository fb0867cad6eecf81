"""Designing a filter or a controller for a plant."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from symfilt.errors import InputError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array
from symfilt.robust import heuristics, joint, solvers
from symfilt.robust.analysis import analyse
from symfilt.robust.arguments import positive, require_type
from symfilt.robust.certificate import Certificate
from symfilt.robust.errors import DesignError, InfeasibleError
from symfilt.robust.feedback import default_feedback_cap, state_feedback
from symfilt.robust.filters import Filter, FullOrderFilter, FunctionalFilter, functional_of
from symfilt.robust.gains import Gains, default_cap
from symfilt.robust.plant import Plant
from symfilt.robust.scaling import Point, norm
from symfilt.robust.stability import require_stable
from symfilt.robust.synthesis import Search, asked, block_diagonal, convex_design

METHODS = ("joint", "block-diagonal", "relaxation", "projection")
ORDERS = ("full", "reduced", "state")

_HEURISTICS = {"relaxation": heuristics.relaxation, "projection": heuristics.projection}
_MOST_STEPS = 40
_WORK = 6e10
_BISECTIONS = 5


@dataclass(frozen=True, eq=False)
class Design:
    """A filter with its certificate, which has passed the exact check.

    Args:
        method: how it was found.
        cap: the bound on `gain_norm`; infinite if there was none.
        steps: how many steps of the method were kept.
        converged: false if the method's own test failed, or it ran out of
            steps. The certificate holds all the same, though perhaps for a larger gamma than
            was asked for.
        note: why the method stopped.
    """

    certificate: Certificate
    method: str
    cap: float
    steps: int = 0
    converged: bool = True
    note: str = "the problem is convex"

    @property
    def gamma(self) -> float:
        return self.certificate.gamma

    @property
    def filter(self) -> Filter:
        assert self.certificate.filter is not None
        return self.certificate.filter

    @property
    def gain_norm(self) -> float:
        """The spectral norm of [R, K0, ..., Km], where Ki = Ni - Mi R, or of a state feedback."""
        found = self.filter
        if isinstance(found, FunctionalFilter):
            return norm(np.hstack([found.R, *(found.N - found.M @ found.R)]))
        return norm(np.hstack(found.K) if isinstance(found, FullOrderFilter) else found.L)


def design(
    plant: Plant,
    *,
    order: str | None = None,
    gamma: float | None = None,
    method: str = "joint",
    cap: float | None = None,
    steps: int | None = None,
    solver: str = "clarabel",
) -> Design:
    """Find a filter with E int |z|^2 <= gamma^2 E int |v|^2, where z is its error.

    If the plant has a control, the result is a controller and z is the controlled output.
    Otherwise the plant must be mean-square stable. Raises UnstableError, RankConditionError or
    InfeasibleError, each of which names the cause.

    Args:
        plant: the model.
        order: "full", "reduced" (as many states as L has rows), or "state" for state feedback.
            The default is "reduced" if the plant has an L. An observer for a control without an
            L imitates the state feedback that is designed first.
        gamma: a gain that is good enough. Left out, the least that the method reaches.
        method: "joint", or one of Halabi's (2005): "block-diagonal", "relaxation", "projection".
        cap: a bound on `gain_norm`, or infinity. "joint" has a default, and the last two take none.
        steps: a limit on the steps. With 0, "joint" stops after its convex start.
        solver: "clarabel" or "scs", to try first. The other backs it up.
    """
    require_type("plant", plant, Plant)
    order = ("full" if plant.L is None else "reduced") if order is None else order
    validation.require_choice("order", order, ORDERS)
    validation.require_choice("method", method, METHODS)
    solvers.solver_order(solver)
    gamma = None if gamma is None else positive("gamma", gamma)
    steps = None if steps is None else validation.count("steps", steps, 0)
    if cap is not None:
        cap = positive("cap", cap, infinite=True)
    elif method != "joint":
        cap = np.inf
    if method in _HEURISTICS and order == "state":
        raise InputError(f"the method {method} does not design state feedback, which is convex")
    if method in _HEURISTICS and cap != np.inf:
        raise InputError(f"the method {method} takes no cap, but cap is {cap:g}; make it inf")
    if order == "state":
        return _feedback_design(plant, gamma, method, cap, solver)
    if plant.control is None:
        require_stable(plant, None)
    L = functional_of(plant)
    if plant.control is not None and plant.L is None:
        L = _imitated_feedback(plant, method, solver)
    gains = Gains.of(plant, L, order == "full")
    cap = default_cap(gains) if cap is None else cap
    if (least := norm(gains.least)) > cap:
        raise InfeasibleError(
            f"the cap {cap:g} is infeasible: no gain has a norm below {least:.4g}"
        )
    if not len(gains.basis):
        certificate = analyse(plant, gains.filter(np.zeros(gains.shape)), solver=solver)
        return _good_enough(Design(certificate, method, cap, note="only one gain fits"), gamma)
    search = Search.of(gains, is_majorised=method != "joint")
    steps = _default_steps(search) if steps is None else steps
    if method == "joint":
        return _good_enough(_joint_design(search, gamma, cap, steps, solver), gamma)
    if method == "block-diagonal":
        return Design(convex_design(search, gamma, cap, solver), method, cap)
    if gamma is None:
        return _least_heuristic_design(search, method, steps, solver)
    return _heuristic_design(search, method, gamma, steps, solver)


def _good_enough(found: Design, gamma: float | None) -> Design:
    if gamma is not None and found.gamma > gamma:
        raise InfeasibleError(
            f"the LMIs were infeasible{asked(gamma, found.cap)} for every gain that was tried; "
            f"the least gamma reached is {found.gamma:g}"
        )
    return found


def _feedback_design(
    plant: Plant, gamma: float | None, method: str, cap: float | None, solver: str
) -> Design:
    if plant.control is None:
        raise InputError('order = "state" is state feedback, so the plant needs a control')
    cap = default_feedback_cap(plant, plant.control) if cap is None else cap
    certificate = state_feedback(plant, plant.control, gamma, cap, method != "joint", solver)
    return Design(certificate, method, cap)


def _imitated_feedback(plant: Plant, method: str, solver: str) -> Array:
    """The last tenth of gamma costs a large gain, which would amplify the observer's error."""
    best = _feedback_design(plant, None, method, None, solver)
    with suppress(InfeasibleError):
        best = _feedback_design(plant, 1.1 * best.gamma, method, best.cap, solver)
    return np.asarray(best.filter.L)


def _default_steps(search: Search) -> int:
    """As many as a fixed amount of work allows. A step is two solves, and the start is one more.

    A solve costs about the cube of the number of entries in P and in the LMIs.
    """
    loop = search.loops[0]
    size = loop.S.shape[1] + len(loop.G) * search.reaches_noise
    entries = (len(loop.S) ** 2 + len(search.loops) * size**2) / 2
    return int(np.clip((_WORK / entries**3 - 1) // 2, 0, _MOST_STEPS))


def _start(search: Search, cap: float, solver: str) -> tuple[Array, Point]:
    """The convex design, whose cap is only sufficient; or else any gain that has a full P."""

    def convex(name: str, margin: float) -> tuple[Array, Point] | None:
        return block_diagonal(search, None, cap, name, margin)

    what = f"the LMI at the vertices{asked(None, cap)}"
    try:
        return solvers.first_found(convex, solver, what)
    except InfeasibleError:
        for K in _other_starts(search, cap, solver):
            if point := joint.evaluated(search, K, solver):
                return K, point
        raise


def _other_starts(search: Search, cap: float, solver: str) -> Iterator[Array]:
    """The least gain, and then convex designs under looser caps, shrunk to fit."""
    yield np.zeros(search.gains.shape)
    for looser in cap * np.array([2, 8, 64]) if np.isfinite(cap) else ():
        with suppress(solvers.NoPoint):
            if found := block_diagonal(search, None, looser, solver, solvers.MARGINS[1]):
                yield search.capped(found[0], cap)


def _joint_design(
    search: Search, gamma: float | None, cap: float, steps: int, solver: str
) -> Design:
    K, point = _start(search, cap, solver)
    enough, kept = -np.inf if gamma is None else search.gamma2(gamma), 0
    converged, note = True, "the convex start was enough"
    if not steps:
        note = "only the convex start was solved; more steps may lower gamma"
    if steps and point.gamma2 > enough:
        point = joint.evaluated(search, K, solver) or point
        K, point, kept, converged = joint.descend(search, K, point, cap, enough, steps, solver)
        note = "no step lowers gamma" if converged else f"the limit of {steps} steps was reached"
        note = "gamma is as low as was asked" if point.gamma2 <= enough else note
    certificate = search.certificate(K, point) or _analysed(search, K, solver)
    return Design(certificate, "joint", cap, kept, converged, note)


def _analysed(search: Search, K: Array, solver: str) -> Certificate:
    return analyse(search.gains.plant, search.gains.filter(K * search.units.gain), solver=solver)


def _heuristic_design(search: Search, method: str, gamma: float, steps: int, solver: str) -> Design:
    outcome = _HEURISTICS[method](search, gamma, steps, solver)
    try:
        certificate = _analysed(search, outcome.K, solver)
    except DesignError as error:
        raise DesignError(f"{outcome.note}; with its last gain {error}") from error
    found = Design(certificate, method, np.inf, outcome.steps, outcome.converged, outcome.note)
    if found.converged and found.gamma > gamma:
        return replace(
            found, converged=False, note=f"{found.note}, but gamma = {gamma:g} is not met"
        )
    return found


def _least_heuristic_design(search: Search, method: str, steps: int, solver: str) -> Design:
    """Bisection from just above the block-diagonal optimum, where a solution is known to exist."""
    low, high = 0.0, 1.1 * convex_design(search, None, np.inf, solver).gamma
    # A gamma that is smaller than this would be lost in the margin of their LMIs.
    high = max(high, 0.03 * search.units.output)
    best = _heuristic_design(search, method, high, steps, solver)
    for _ in range(_BISECTIONS if best.converged else 0):
        middle = (low + high) / 2
        try:
            found = _heuristic_design(search, method, middle, steps, solver)
        except DesignError:
            found = None
        if found and found.converged:
            best, high = min(best, found, key=lambda each: each.gamma), middle
        else:
            low = middle
    return best
