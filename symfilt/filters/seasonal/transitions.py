"""Products by F, which cost n numbers a column if F is a companion matrix, instead of n*n."""

import numpy as np

from symfilt.generated.aknouche_hamdi_2008 import companion_product
from symfilt.generated.lemmas import recurrence_step
from symfilt.numerics.switch import assign, in_place, keep_small, loop, loop_with
from symfilt.numerics.validation import Array

_companion, _companion_work = in_place(companion_product)
_follow, _follow_work = in_place(recurrence_step)

Work = tuple[Array, ...]


@loop
def transition_work(X: Array) -> Work:
    work: Work = _companion_work(np.empty((len(X) - 1, 1)), np.empty((1, 1)), X[:1], X[1:])
    return work


@loop_with(inline=True)
def transition(out: Array, F: Array, columns: Array, s: int, X: Array, work: Work) -> None:
    """out = F[s] X, where `columns` is that of `Seasons`."""
    keep_small()
    if len(columns):
        _companion(columns[s, :-1], columns[s, -1:], X[:1], X[1:], out[:-1], out[-1:], work)
    else:
        np.dot(F[s], X, out)


@loop
def trajectory(F: Array, first: Array, drives: Array) -> Array:
    """The columns x[0] = first and x[t+1] = F[t mod S] x[t] + drives[t]."""
    keep_small()
    states, work = np.empty((len(drives) + 1, len(first), 1)), _follow_work(first, first, F[0])
    assign(states[0], first)
    for t in range(len(drives)):
        _follow(states[t], drives[t], F[t % len(F)], states[t + 1], work)
    return states
