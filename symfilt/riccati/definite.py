"""Doubling for definite costs, on Cholesky factors: about half the work of the general steps."""

from dataclasses import replace

import numpy as np
from scipy.linalg.lapack import dpocon, dpotri

from symfilt.generated.blas import giulieri_1983 as formulas
from symfilt.numerics.validation import Array
from symfilt.riccati import iterations
from symfilt.riccati.convergence import Stopping, converge, foreseen_change
from symfilt.riccati.equation import Equation
from symfilt.riccati.measures import cholesky, rounding_level
from symfilt.riccati.results import NoSolutionError

# Working on inv(X) costs up to about this factor in accuracy.
_CONDITION_LIMIT = 1e5


class _Progress:
    """The relative changes so far. The first step is from zero to Q."""

    def __init__(self, steps: int) -> None:
        self.history = [1.0]
        self._steps = steps

    def note(self, change: float) -> None:
        if len(self.history) >= self._steps:
            raise NoSolutionError(
                f"X still changed at step {self._steps}, the last that is allowed"
            )
        self.history.append(float(change))

    @property
    def foreseen(self) -> float:
        return foreseen_change(*self.history[-2:])


def definite_doubling(equation: Equation, stopping: Stopping) -> tuple[Array, list[float]]:
    """X and the history, for a caller who can correct the result, as with hurried doubling."""
    rest = equation.seen_from(np.zeros_like(equation.Q))
    A, Q, n = rest.A, rest.Q, len(rest.A)
    # Once a block this large is freed, glibc keeps the steps' arrays on its heap. Otherwise it
    # gives them back to the system at each step, which costs a tenth more time.
    np.empty(min(16 * n * n, 4_000_000))
    L, F = _factor(Q), formulas.dare_unit_inputs(rest.B, _factor(rest.R))
    progress = _Progress(stopping.steps)
    while True:
        width = F.shape[1]
        if 2 * width > n and _is_well_conditioned(Q, L):
            return _reduced(A, F, Q, L, progress), progress.history
        if width > n:
            break
        U, W = formulas.dare_factored_weight(F, L)
        before, (A, F, Q) = Q, formulas.dare_factored_step(A, F, Q, L, U, _factor(W))
        # The increment is semidefinite, so its diagonal bounds it.
        progress.note(np.abs(1 - before.diagonal() / Q.diagonal()).max())
        if progress.foreseen < rounding_level(n) / 100:
            return Q, progress.history
        L = _factor(Q)
    # The doubled equation has the same solution, and its first step is the one just taken.
    doubled = Equation(A, F, Q, np.eye(width), np.zeros_like(F))
    left = replace(stopping, steps=stopping.steps - len(progress.history) + 1)
    iterates = iterations.doubling(doubled, np.zeros_like(Q), hurried=True)
    X, history = converge(iterates, equation.floor, left)
    return X, progress.history + history[1:]


def _reduced(A: Array, F: Array, Q: Array, L: Array, progress: _Progress) -> Array:
    """Goes on from the iterate Q = L L' by cyclic reduction, in which E is the inverse of X."""
    E, (M, P) = _inverse(L), formulas.dare_reduction_start(A, F, L)
    is_last, negligible = False, rounding_level(len(A))
    while True:
        if not is_last:
            C = _factor(formulas.dare_reduction_pivot(E, P))
        before, (E, Z) = E, formulas.dare_reduction_solution(E, M, C)
        # The changes of X in all directions, each relative to X, sum to about this trace. The
        # entries of E would hide a slow mode, where X is large.
        progress.note(abs(np.einsum("ij,ij->", Q, before - E)))
        if is_last or progress.foreseen < negligible:
            return _inverse(_factor(E))
        M, V = formulas.dare_reduction_transition(M, Z, C)
        # The old pivot is off by about the last change, so it serves for a small last step.
        is_last = progress.foreseen * progress.history[-1] < negligible
        if not is_last:
            P = formulas.dare_reduction_gramian(P, V)


def _factor(matrix: Array) -> Array:
    if (L := cholesky(matrix)) is None:
        raise NoSolutionError("a step met a singular or indefinite matrix")
    return L


def _inverse(L: Array) -> Array:
    """The inverse of L L'."""
    lower = dpotri(L, lower=1)[0]
    inverse: Array = lower + lower.T
    np.fill_diagonal(inverse, lower.diagonal())
    return inverse.T if inverse.flags.f_contiguous else inverse


def _is_well_conditioned(Q: Array, L: Array) -> bool:
    """Judged with a unit diagonal, so that units do not matter."""
    scales = 1 / np.sqrt(Q.diagonal())
    norm = (np.abs(Q) @ scales * scales).max()
    return bool(dpocon(L * scales[:, None], norm, uplo="L")[0] * _CONDITION_LIMIT > 1)
