"""What the solvers return, and what they raise when there is nothing to return."""

from dataclasses import dataclass

import numpy as np

from symfilt.errors import SymfiltError
from symfilt.numerics.validation import Array


class NoSolutionError(SymfiltError, np.linalg.LinAlgError):
    """The equation has no solution of the kind asked for, or the method did not reach it."""


@dataclass(frozen=True, eq=False)
class LyapunovSolution:
    """The solution of X = A X A' + Q.

    Attributes:
        X: n x n, symmetric
        residual: |A X A' + Q - X| / max(|X|, |Q|), in the Frobenius norm
        history: the relative change of X at each step
        method: what found X, with "+schur" if it was then corrected
    """

    X: Array
    residual: float
    history: tuple[float, ...]
    method: str


@dataclass(frozen=True, eq=False)
class DareSolution:
    """The stabilising solution of the discrete algebraic Riccati equation.

    Attributes:
        X: n x n, symmetric
        gain: m x n, K = inv(R + B' X B) (B' X A + S'), for the feedback u = -K x
        closed_loop: n x n, A - B K, with every eigenvalue inside the unit circle
        residual: the norm of the equation's left side over max(|X|, |Q|), all Frobenius
        history: the relative change of X at each step, which cyclic reduction sums over all
            directions
        method: what found X, with "+newton" if it was then corrected
    """

    X: Array
    gain: Array
    closed_loop: Array
    residual: float
    history: tuple[float, ...]
    method: str
