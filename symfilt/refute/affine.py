"""Meeting equations exactly, by solving them for symbols in which they are affine."""

from collections.abc import Callable, Collection, Sequence
from random import Random

from flint import fmpq, fmpq_mat

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.refute import exact
from symfilt.refute.instance import Instance, Value


def _directions(instance: Instance, symbol: Expr, symmetric: bool) -> list[Value]:
    if not ex.is_matrix(symbol):
        return [fmpq(1)]
    rows, cols = instance.shape(symbol)
    found = []
    for i in range(rows):
        for j in range(i if symmetric else 0, cols):
            direction = fmpq_mat(rows, cols)
            direction[i, j] = 1
            if symmetric:
                direction[j, i] = 1
            found.append(direction)
    return found


def solve_affine(
    instance: Instance,
    residuals: Callable[[Instance], Sequence[fmpq_mat]],
    unknowns: Sequence[Expr],
    symmetric: Collection[Expr] = (),
    rng: Random | None = None,
) -> Instance | None:
    """Make the residuals 0, or return None if no values of the unknowns do.

    Entries that the equations leave free keep their values; `rng` varies which those are.
    """

    def flat(at: Instance) -> list[fmpq]:
        return [entry for residual in residuals(at) for entry in residual.entries()]

    start = flat(instance)
    moves = [(s, d) for s in unknowns for d in _directions(instance, s, s in symmetric)]
    if rng is not None:
        moves.sort(key=lambda move: (unknowns.index(move[0]), rng.random()))
    columns = [
        [
            new - old
            for new, old in zip(
                flat(instance.changed({s: instance.values[s] + d})), start, strict=True
            )
        ]
        for s, d in moves
    ]
    weights = exact.solve(columns, [-entry for entry in start])
    if weights is None:
        return None
    values = {symbol: instance.values[symbol] for symbol in unknowns}
    for (symbol, direction), weight in zip(moves, weights, strict=True):
        values[symbol] = values[symbol] + direction * weight
    return instance.changed(values)
