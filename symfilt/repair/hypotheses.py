"""The hypotheses that authors forget."""

from collections.abc import Iterator
from itertools import product

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st


def missing_hypotheses(statement: st.Statement) -> Iterator[st.Statement]:
    """Properties of the symbols, and commuting, weakest first."""
    matrices = [symbol for symbol in st.free_symbols(statement) if ex.is_matrix(symbol)]
    square = [symbol for symbol in matrices if symbol.rows == symbol.cols]
    for name in ("symmetric", "invertible", "full_col_rank", "full_row_rank", "psd", "posdef"):
        fitting = (
            square if name in st.SQUARE_PROPERTIES else [x for x in matrices if x not in square]
        )
        yield from (st.Property(name, symbol) for symbol in fitting)
        if name == "symmetric":
            pairs = [
                (x, y) for k, x in enumerate(square) for y in square[k + 1 :] if x.rows == y.rows
            ]
            yield from (st.Relation("==", ex.multiply(x, y), ex.multiply(y, x)) for x, y in pairs)
    if len(square) > 1:
        for name in ("symmetric", "invertible"):
            yield st.And(tuple(st.Property(name, symbol) for symbol in square))
    wide = [symbol for symbol in matrices if symbol not in square]
    for tall, flat in product(wide[:3], repeat=2):
        if tall != flat:
            yield st.And((st.Property("full_col_rank", tall), st.Property("full_row_rank", flat)))
