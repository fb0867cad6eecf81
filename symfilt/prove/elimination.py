"""Block row and column operations, which change neither rank nor determinant."""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.commutative import exact_quotient
from symfilt.prove.context import Context
from symfilt.prove.inverses import prove_invertible
from symfilt.prove.order import Reach
from symfilt.prove.schur import written_inverse
from symfilt.prove.words import by_word, columns, factorisations, single_entry, word_poly


class Move(NamedTuple):
    """result = left * matrix * right. Each multiplier is I + N with N N = 0."""

    left: Block
    right: Block
    result: Block


def undone(multiplier: Block) -> Block:
    return Block.identity(multiplier.rows).scaled(Poly.number(2)) - multiplier


def splits(ctx: Context, matrix: Block) -> list[tuple[Block, Block]]:
    """Factorisations that the statement shows or that letters give away."""
    negated = [(-left, right) for left, right in ctx.hints.products.get(-matrix, [])]
    flipped = [(right.T, left.T) for left, right in ctx.hints.products.get(matrix.T, [])]
    found = [
        *ctx.hints.products.get(matrix, []),
        *negated,
        *flipped,
        *factorisations(ctx.alphabet, matrix),
    ]
    return list(dict.fromkeys(found))


def inverse_of(ctx: Context, entry: Poly) -> Block | None:
    matrix = Block.of(entry)
    if not entry or not matrix.is_square:
        return None
    inverse = written_inverse(ctx, matrix)
    if inverse is not None and ctx.all_zero(inverse * matrix - Block.identity(matrix.cols)):
        return inverse
    return ctx.alphabet.pinv(matrix) if prove_invertible(ctx, matrix, Reach.SQUARES) else None


def pivots(ctx: Context, matrix: Block, diagonal_only: bool) -> Iterator[Move]:
    """Clear the row and the column of an invertible block, simplest block first."""
    positions = [(i, j) for i in range(len(matrix.rows)) for j in range(len(matrix.cols))]
    positions.sort(key=lambda position: _cost(Block.of(matrix[position])))
    for i, j in positions:
        row, column = columns(matrix.rows, [i]), columns(matrix.cols, [j])
        pivot = Block.of(matrix[i, j])
        below, beside = matrix * column - row * pivot, row.T * matrix - pivot * column.T
        wanted = (i == j or not diagonal_only) and (below or beside)
        if wanted and (inverse := inverse_of(ctx, matrix[i, j])) is not None:
            left = Block.identity(matrix.rows) - below * inverse * row.T
            right = Block.identity(matrix.cols) - column * inverse * beside
            yield Move(left, right, ctx.normal(left * matrix * right))


def _cost(matrix: Block) -> int:
    return sum(4 * bool(entry) + sum(1 + len(word) for word, _ in entry.terms) for entry in matrix)


def _row_operations(ctx: Context, matrix: Block) -> Iterator[Block]:
    """Subtractions of a multiple of one row that cancel a term of another."""
    for i, k in permutations(range(len(matrix.rows)), 2):
        multipliers: dict[Poly, None] = {}
        for own, other in zip(matrix.entries[i], matrix.entries[k], strict=True):
            if not own or not other:
                continue
            lead, scalar = max(by_word(own).items(), key=lambda term: len(term[0]))
            for word, coefficient in by_word(other).items():
                if word.endswith(lead) and (ratio := exact_quotient(coefficient, scalar)):
                    head = word[: len(word) - len(lead)]
                    multipliers[word_poly(ctx.alphabet, head, own.rows).scaled(ratio)] = None
            if Block.of(own) in ctx.inverted:
                multipliers[other * ctx.alphabet.pinv(Block.of(own))[0, 0]] = None
        for multiplier in multipliers:
            yield Block.identity(matrix.rows) - single_entry(
                matrix.rows, matrix.rows, k, i, multiplier
            )


def _operations(ctx: Context, matrix: Block) -> Iterator[Move]:
    rows, cols = Block.identity(matrix.rows), Block.identity(matrix.cols)
    for left in _row_operations(ctx, matrix):
        yield Move(left, cols, ctx.normal(left * matrix))
    for right in _row_operations(ctx, matrix.T):
        yield Move(rows, right.T, ctx.normal(matrix * right.T))


def simplification(ctx: Context, matrix: Block) -> Move | None:
    """The single operation that shortens the matrix most, if any does."""
    best = min(_operations(ctx, matrix), key=lambda move: _cost(move.result), default=None)
    return best if best is not None and _cost(best.result) < _cost(matrix) else None


def detours(ctx: Context, matrix: Block) -> Iterator[Move]:
    """Sums and differences of rows after which a column operation clears a block."""
    for i, k in permutations(range(len(matrix.rows)), 2):
        for sign in (1, -1) if matrix.rows[i] == matrix.rows[k] else ():
            step = single_entry(matrix.rows, matrix.rows, k, i, Poly.number(sign, matrix.rows[i]))
            left = Block.identity(matrix.rows) + step
            for right in _row_operations(ctx, ctx.normal(left * matrix).T):
                result = ctx.normal(left * matrix * right.T)
                if sum(map(bool, result)) < sum(map(bool, matrix)):
                    yield Move(left, right.T, result)


def cancellations(ctx: Context, matrix: Block) -> Iterator[tuple[Block, Block, Block]]:
    """For a sum X whose longest word begins with an invertible letter G: G, inv(G), inv(G) X."""
    longest = max(by_word(matrix[0, 0]), key=len)
    if longest and len(matrix[0, 0].terms) > 1:
        letter = Block.of(word_poly(ctx.alphabet, longest[0]))
        if (inverse := inverse_of(ctx, letter[0, 0])) is not None:
            yield letter, inverse, ctx.normal(inverse * matrix)


def linearisations(ctx: Context, matrix: Block) -> Iterator[Block]:
    """For Q + U V with Q invertible, the matrix [Q, U; -V, I], which has two pivots."""
    poly = matrix[0, 0]
    terms = [word_poly(ctx.alphabet, w, poly.rows).scaled(c) for w, c in by_word(poly).items()]
    written = [m[0, 0] for m in ctx.inverted if m.is_single and m.rows == matrix.rows == m.cols]
    parts = [part for part in [*terms, *written] if part.terms.items() < poly.terms.items()]
    for part in list(dict.fromkeys(parts))[:4]:
        if inverse_of(ctx, part) is not None:
            for u, v in splits(ctx, Block.of(poly - part))[:3]:
                yield Block.joined([[Block.of(part), u], [-v, Block.identity(v.rows)]])
