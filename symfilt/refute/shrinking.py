"""Making the entries of a counterexample small."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from flint import fmpq, fmpq_mat

from symfilt.algebra.expressions import Expr
from symfilt.refute.instance import Instance, Value

_TRIES = 600


def shrunk(
    instance: Instance, symbols: Sequence[Expr], breaks: Callable[[Instance], bool]
) -> Instance:
    tries = 0
    for symbol in (*symbols, *symbols):
        for value in _simpler(instance, symbol):
            tries += 1
            if tries > _TRIES:
                return instance
            candidate = value(instance.values[symbol])
            if candidate is not None and breaks(changed := instance.changed({symbol: candidate})):
                instance = changed
    return instance


def _height(entry: fmpq) -> tuple[int, bool]:
    return abs(int(entry.p)) + int(entry.q), entry < 0


def _simpler(instance: Instance, symbol: Expr) -> Iterator[Callable[[Value], Value | None]]:
    """Edits that put a smaller number in one entry, and in its mirror in a symmetric matrix."""

    def edit(i: int, j: int, number: int, value: Value) -> Value | None:
        old = value[i, j] if isinstance(value, fmpq_mat) else value
        if _height(fmpq(number)) >= _height(old):
            return None
        if not isinstance(value, fmpq_mat):
            return fmpq(number)
        copy = fmpq_mat(value)
        copy[i, j] = number
        if value.nrows() == value.ncols() and value == value.transpose():
            copy[j, i] = number
        return copy

    rows, cols = instance.shape(symbol)
    return (partial(edit, i, j, k) for i in range(rows) for j in range(cols) for k in (0, 1, -1, 2))
