"""Meeting a matrix inequality that has too few unknowns to be solved for, by small moves.

Floating point only steers here; whether the inequality holds is decided exactly.
"""

from collections.abc import Callable, Sequence
from random import Random

from flint import fmpq, fmpq_mat

from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import Relation
from symfilt.refute import exact
from symfilt.refute.instance import Instance, Undefined, Value

_MOVES_A_SYMBOL = 10
_FACTORS = (fmpq(0), fmpq(1, 4), fmpq(1, 4), fmpq(1, 16), fmpq(4), fmpq(16), fmpq(-1))


def _shortfall(instance: Instance, relation: Relation) -> float:
    """How far the matrix is from definite, with its diagonal scaled to 1 so that shrinking the
    whole of it gains nothing."""
    import numpy as np

    try:
        matrix = np.array([[float(x) for x in row] for row in instance.excess(relation).tolist()])
    except (Undefined, OverflowError):
        return np.inf
    scale = np.sqrt(np.abs(matrix.diagonal()) + 1e-9)
    values = np.linalg.eigvalsh((matrix + matrix.T) / 2 / np.outer(scale, scale))
    # The scaled diagonal is only a sign, so the size of its negative entries gives the slope.
    slope = 1e-3 * np.log1p(np.maximum(-matrix.diagonal(), 0)).sum()
    return float(np.maximum(0.01 - values, 0).sum() + slope)


def _moved(value: Value, rng: Random) -> Value:
    if rng.random() < 0.6:
        return value * rng.choice(_FACTORS)
    step = rng.choice((-16, -4, -1, 1, 4, 16))
    if isinstance(value, fmpq_mat):
        return value + exact.eye(value.nrows(), value.ncols()) * step
    return value + step


def climb(
    instance: Instance,
    relation: Relation,
    symbols: Sequence[Expr],
    is_allowed: Callable[[Instance], bool],
    rng: Random,
) -> tuple[Instance, int]:
    """The best instance reached through allowed ones, and the number of moves tried."""
    best, moves = _shortfall(instance, relation), 0
    while best > 0 and moves < _MOVES_A_SYMBOL * len(symbols):
        symbol = symbols[moves % len(symbols)]
        moves += 1
        moved = instance.changed({symbol: _moved(instance.values[symbol], rng)})
        if (shortfall := _shortfall(moved, relation)) < best - 1e-9 and is_allowed(moved):
            instance, best = moved, shortfall
    return instance, moves
