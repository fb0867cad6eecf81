"""The stationary covariance of a state."""

import numpy as np

from symfilt.errors import InputError
from symfilt.filters.kalman.shared import is_near, keep_symmetric
from symfilt.generated.giulieri_1983 import lyapunov_doubling_step, lyapunov_step
from symfilt.numerics.switch import assign, in_place, keep_small, loop
from symfilt.numerics.validation import Array
from symfilt.riccati import NoSolutionError, solve_lyapunov

_double, _double_work = in_place(lyapunov_doubling_step)
_step, _step_work = in_place(lyapunov_step)

_MOST_DOUBLINGS = 14


@loop
def _is_easy(F: Array, Q: Array, P: Array) -> bool:
    """Sum into P by doubling. True if the powers of F die out and the residual is negligible."""
    keep_small()
    n = len(F)
    A, A_next, P_next = np.zeros((n, n)), np.zeros((n, n)), np.zeros((n, n))
    deviations, work = np.zeros(n), _double_work(A, P)
    assign(A, F)
    assign(P, Q)
    for _ in range(_MOST_DOUBLINGS):
        _double(A, P, A_next, P_next, work)
        assign(A, A_next)
        keep_symmetric(P, P_next)
        if np.dot(A.reshape(n * n), A.reshape(n * n)) < 1e-20:
            for i in range(n):
                deviations[i] = np.sqrt(P[i, i])
            _step(P, F, Q, P_next, _step_work(P, F, Q))
            return is_near(P_next, P, deviations, deviations)
    return False


def stationary_covariance(F: Array, Q: Array) -> Array:
    # For a small model the solver's safeguards take longer than a whole likelihood.
    if _is_easy(F, Q, P := np.zeros(F.shape)):
        return P
    try:
        return solve_lyapunov(F, Q).X
    except NoSolutionError as error:
        reason = str(error).replace("A is not stable", "F is not stable")
        raise InputError(f"P0 is needed: {reason}") from None
