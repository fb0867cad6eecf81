"""Equations that hold for real matrices but lie outside the ideal, as X = 0 does when X'X = 0."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from flint import fmpq

from symfilt.kernel import rules
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.completion import complete_squares
from symfilt.prove.context import Context
from symfilt.prove.gram import vanishing_squares
from symfilt.prove.squares import Square, collapse
from symfilt.prove.words import columns, word_poly, words_in

_MAX_EQUATIONS = 24
_MAX_SIGNED_ROWS = 4


def symmetric_part(matrix: Block) -> Block:
    return (matrix + matrix.T).scaled(Poly.number(fmpq(1, 2)))


def collapse_form(ctx: Context, left: Block, zero: Block) -> bool:
    """`zero` is known to vanish. If left' * zero is plus or minus a sum of squares, so do they."""
    form = symmetric_part(left.T * zero)
    if not form:
        return False
    for sign in (fmpq(1, 2), fmpq(-1, 2)):
        for squares in islice(complete_squares(ctx, form.scaled(Poly.number(2 * sign))), 2):
            half = Block.identity(form.rows).scaled(Poly.number(sign))
            ctx.use(rules.transpose, zero)
            ctx.combine((left.T, zero, half), (half, zero.T, left))
            if collapse(ctx, squares):
                return True
    return False


def signed_forms(ctx: Context, vector: Block, zero: Block) -> bool:
    """Try v'S z for each choice of signs S. A saddle-point matrix yields to one of them."""
    if vector.rows != zero.rows:
        return False
    count = len(zero.rows)
    patterns = (
        product((1, -1), repeat=count - 1) if count <= _MAX_SIGNED_ROWS else [(1,) * (count - 1)]
    )
    for signs in patterns:
        rows = zip((1, *signs), vector.entries, strict=True)
        if collapse_form(
            ctx, Block([e if sign > 0 else -e for e in row] for sign, row in rows), zero
        ):
            return True
    return False


def tighten(ctx: Context, endings: Sequence[str] | None, with_solver: bool) -> bool:
    """Learn a new equation from a vanishing sum of squares, looking only at words with the given
    last letters. False if there is none to be found."""
    ctx.complete(6)
    polys = [rule.equation.poly for rule in ctx.ideal.rules.values() if rule.word]
    if endings is not None:
        polys = [p for p in polys if all(word[-1:] in endings for word in words_in([p]))]
    polys = sorted(polys, key=lambda poly: len(poly.terms))[:_MAX_EQUATIONS]
    for poly in polys:
        for word in _tails([poly]):
            tail = word_poly(ctx.alphabet, word, poly.cols)
            fresh = tail.rows == poly.rows and ctx.first_time("form", poly, word)
            if fresh and ctx.zero(poly) and collapse_form(ctx, Block.of(tail), Block.of(poly)):
                return True
    borders = [word_poly(ctx.alphabet, code) for code in endings or ()]
    if any(collapse(ctx, squares) for squares in _squeezed(ctx, borders)):
        return True
    if not with_solver:
        return False
    words = [word for word in [*(endings or ()), *_tails(polys)] if word]
    for size in dict.fromkeys(ctx.alphabet.shapes[word[-1]][1] for word in words):
        alike = [word for word in words if ctx.alphabet.shapes[word[-1]][1] == size]
        alike += [""] if endings is None else []
        if (squares := vanishing_squares(ctx, alike)) and collapse(ctx, squares):
            return True
    return False


def _tails(polys: Sequence[Poly]) -> list[str]:
    tails = (word[cut:] for word in words_in(polys) for cut in range(1, len(word) + 1))
    return sorted(dict.fromkeys(tails), key=len)


def _squeezed(ctx: Context, borders: Sequence[Poly]) -> Iterator[list[Square]]:
    """Known squares b'D b whose negative is a sum of squares as well."""
    for inner in list(ctx.cone):
        for row, size in enumerate(inner.rows):
            for entry in borders:
                if entry.rows == size and not inner.is_scalar:
                    border = columns(inner.rows, [row]) * Block.of(entry)
                    square = Square(Poly.number(1), inner, border)
                    normal = ctx.normal(square.value)
                    if normal != square.value:
                        for others in islice(complete_squares(ctx, -normal), 1):
                            yield [square, *others]
