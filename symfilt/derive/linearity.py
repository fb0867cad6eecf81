"""A vector that is an affine function of other vectors, split into its coefficients."""

from collections.abc import Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, shape_text
from symfilt.derive.arguments import several, symbol
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly
from symfilt.language.operations import Argument


def require_column(expr: Expr, what: str) -> None:
    if shape_of(expr)[1] != ONE:
        raise DerivationError(
            f"{what} must be a column, but {show(expr)} is {shape_text(shape_of(expr))}"
        )


def column_symbols(argument: Argument, what: str) -> list[Expr]:
    vectors = [symbol(each, what) for each in several(argument)]
    for position, vector in enumerate(vectors):
        require_column(vector, what)
        if not ex.is_matrix(vector):
            raise DerivationError(f"{what} must be a column; declare {vector.name} as 1 x 1")
        if vector in vectors[:position]:
            raise DerivationError(f"{vector.name} is named twice")
    return vectors


def require_free(expr: Expr, vectors: Sequence[Expr], what: str) -> None:
    for found in ex.symbols_in(expr):
        if found in vectors:
            raise DerivationError(f"{what} must not depend on {found.name}")


def coefficients(raiser: Raiser, column: Block, vectors: Sequence[Expr]) -> tuple[Block, Block]:
    """T and c such that the column is T*[vectors] + c."""
    rows, constants = [], []
    for entry in column:
        terms, constant = raiser.affine(entry, vectors)
        row = {vector: Poly(entry.rows, shape_of(vector)[0], {}) for vector in vectors}
        for term in terms:
            # What follows x in u*x*v, or surrounds x' in u*x'*v, is a number, and can be moved.
            if term.transposed:
                row[term.symbol] += term.left * term.right.T
            else:
                row[term.symbol] += term.left.scaled(raiser.alphabet.trace(Block.of(term.right)))
        rows.append(row.values())
        constants.append([constant])
    return Block(rows), Block(constants)
