"""Cancelling X*inv(X) in an expanded expression."""

from collections.abc import Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import ONE
from symfilt.derive.factoring import abbreviated
from symfilt.derive.raising import Raiser
from symfilt.kernel.polynomial import Block, Poly

Rule = tuple[Poly, Poly]
"""A polynomial, and a shorter one to write in its place."""


def rule(long: Poly, short: Poly) -> Rule:
    both_scalar = long.is_scalar and short.is_scalar
    return (long.resized(ONE), short.resized(ONE)) if both_scalar else (long, short)


def cancellations(raiser: Raiser, *exprs: Expr) -> list[Rule]:
    """The rules of each inverse that is written in the expressions, other than of blocks."""
    rules = []
    for operand in ex.inverses_in(*exprs):
        matrix, inverse = raiser.lower(operand), raiser.lower(ex.inverse(operand))
        if not matrix.is_single:
            continue
        if (inner := ex.inverted(ex.unfold(operand))) is not None:
            rules.append(rule(inverse[0, 0], raiser.lower(inner)[0, 0]))
        one = Poly.number(1, matrix.rows[0])
        products = (matrix * inverse)[0, 0], (inverse * matrix)[0, 0]
        rules += [rule(product, one) for product in products if product and product != one]
    return rules


def rewritten(matrix: Block, rules: Sequence[Rule]) -> Block:
    def entry(poly: Poly) -> Poly:
        before = None
        while poly != before:
            before = poly
            for long, short in rules:
                poly = abbreviated(poly, long, short)
        return poly

    return Block(map(entry, row) for row in matrix.entries)


def cancelled(raiser: Raiser, expr: Expr) -> Expr:
    """As `Raiser.tidy`, with inverses cancelled too."""
    lowered = rewritten(raiser.lower(expr), cancellations(raiser, expr))
    return raiser.expression(lowered) if ex.is_matrix(expr) else raiser.scalar(lowered[0, 0])
