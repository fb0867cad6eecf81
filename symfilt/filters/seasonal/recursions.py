"""The loops of the Chandrasekhar filter. Each runs over times that begin with the first season."""

import numpy as np

from symfilt.filters.kalman.shared import flush
from symfilt.filters.seasonal.transitions import transition, transition_work
from symfilt.generated.aknouche_hamdi_2008 import (
    chandrasekhar_covariance,
    product_state_step,
    product_step,
    product_step_inverse,
    product_step_variant,
)
from symfilt.numerics.switch import assign, in_place, keep_small, loop
from symfilt.numerics.validation import Array

ALGORITHM_1, ALGORITHM_2, INVERSE = range(3)

_first, _first_work = in_place(product_step)
_variant, _variant_work = in_place(product_step_variant)
_inverse, _inverse_work = in_place(product_step_inverse)
_state, _state_work = in_place(product_state_step)


@loop
def advance_gains(
    form: int,
    F: Array,
    columns: Array,
    H: Array,
    deviations: Array,
    Y: Array,
    M: Array,
    Omega: Array,
    K: Array,
    Sigma: Array,
) -> bool:
    """Fill in Omega, K and Sigma after their first period, and carry Y and M along.

    Sigma may have length 0. M stands for its inverse in that form. The result is False if an Omega
    is not definite.
    """
    keep_small()
    S = len(F)
    FY, Y_next, M_next = np.empty_like(Y), np.empty_like(Y), np.empty_like(M)
    moving = transition_work(Y)
    first = _first_work(Omega[0], K[0], Y, M, FY, H[0])
    variant = _variant_work(Omega[0], K[0], Y, M, FY, H[0])
    inverse = _inverse_work(Omega[0], K[0], Y, M, FY, H[0])
    for t in range(len(Omega) - S):
        s = t % S
        if len(Sigma):
            middle = np.ascontiguousarray(np.linalg.inv(M)) if form == INVERSE else M
            assign(Sigma[t + S], chandrasekhar_covariance(Sigma[t], Y, middle))
        transition(FY, F, columns, s, Y, moving)
        now, gain, seen, later, later_gain = Omega[t], K[t], H[s], Omega[t + S], K[t + S]
        if form == ALGORITHM_1:
            status = _first(now, gain, Y, M, FY, seen, later, later_gain, Y_next, M_next, first)
        elif form == ALGORITHM_2:
            status = _variant(now, gain, Y, M, FY, seen, later, later_gain, Y_next, M_next, variant)
        else:
            status = _inverse(now, gain, Y, M, FY, seen, later, later_gain, Y_next, M_next, inverse)
        if status:
            return False
        flush(Y, Y_next, deviations)
        assign(M, M_next)
    return True


@loop
def advance_state(
    F: Array, columns: Array, H: Array, Omega: Array, K: Array, y: Array, b: Array, x: Array
) -> Array:
    """Carry the prediction x along, and return the innovations. Each Omega must be definite."""
    keep_small()
    innovations, Fx, x_next = np.empty_like(y), np.empty_like(x), np.empty_like(x)
    moving, work = transition_work(x), _state_work(x, Fx, x, y[0], Omega[0], K[0], H[0])
    for t in range(len(y)):
        s = t % len(F)
        transition(Fx, F, columns, s, x, moving)
        _state(
            x, Fx, b[min(t, len(b) - 1)], y[t], Omega[t], K[t], H[s], x_next, innovations[t], work
        )
        assign(x, x_next)
    return innovations
