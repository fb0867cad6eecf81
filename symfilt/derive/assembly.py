"""Putting expressions together without idle zeros, identities and transposes."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from sympy import (
    Add,
    BlockMatrix,
    Identity,
    Integer,
    MatMul,
    MatrixSymbol,
    Mul,
    Transpose,
    ZeroMatrix,
)

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import Size, size_expr


def zeros(rows: Size, cols: Size) -> Expr:
    return ZeroMatrix(size_expr(rows), size_expr(cols))


def identity(size: Size) -> Expr:
    return Identity(size_expr(size))


def zero_like(expr: Expr) -> Expr:
    return zeros(*shape_of(expr)) if ex.is_matrix(expr) else Integer(0)


def is_zero(expr: Expr) -> bool:
    return isinstance(expr, ZeroMatrix) or expr == 0


def sum_of(first: Expr, *rest: Expr) -> Expr:
    return ex.add(*([term for term in (first, *rest) if not is_zero(term)] or [first]))


def product(*factors: Expr) -> Expr:
    """Minus signs are gathered in front."""
    whole = ex.multiply(*factors)
    flat = list(whole.args) if isinstance(whole, MatMul) else list(factors)
    if any(map(is_zero, flat)):
        return zero_like(whole)
    matrices = [factor for factor in flat if ex.is_matrix(factor)]
    scalars = [factor for factor in flat if not ex.is_matrix(factor) and factor not in (1, -1)]
    kept = scalars + ([m for m in matrices if not isinstance(m, Identity)] or matrices[:1])
    return ex.multiply(*([Integer(-1)] * (flat.count(-1) % 2) + kept or [Integer(1)]))


def minus(expr: Expr) -> Expr:
    return product(Integer(-1), expr)


def inverse_of(expr: Expr) -> Expr:
    if isinstance(expr, Identity):
        return expr
    return ex.inverse(expr) if ex.inverted(expr) is None else ex.inverted(expr)


def transpose_of(expr: Expr) -> Expr:
    if isinstance(expr, Identity | ZeroMatrix):
        return type(expr)(*reversed(expr.args))
    if isinstance(expr, MatMul) and expr.args[0] == -1:
        return minus(transpose_of(minus(expr)))
    return expr.args[0] if isinstance(expr, Transpose) else ex.transpose(expr)


def intact(value: Expr) -> Expr:
    """A sum or product that will not merge into its neighbours, so that a claim can name it."""
    if not isinstance(value, Add | Mul):
        return value
    return ex.blocks([[value]]) if ex.is_matrix(value) else ex.trace(ex.blocks([[value]]))


def joined(rows: Sequence[Sequence[Expr]]) -> Expr:
    if len(rows) == len(rows[0]) == 1:
        return rows[0][0]
    whole = ex.blocks(rows)
    return zero_like(whole) if all(is_zero(entry) for row in rows for entry in row) else whole


def stacked(entries: Iterable[Expr]) -> Expr:
    return joined([[entry] for entry in entries])


def diagonal(entries: Sequence[Expr]) -> Expr:
    return joined(
        [
            [a if i == j else zeros(shape_of(a)[0], shape_of(b)[1]) for j, b in enumerate(entries)]
            for i, a in enumerate(entries)
        ]
    )


def selector(sizes: Sequence[Size], chosen: Sequence[int]) -> Expr:
    """Some block columns of the identity, in the order given."""
    return joined(
        [
            [identity(size) if i == j else zeros(size, sizes[j]) for j in chosen]
            for i, size in enumerate(sizes)
        ]
    )


def substituted(expr: Expr, images: Mapping[Expr, Expr]) -> Expr:
    """Other expressions in place of symbols. A `let` name whose body changes is written out."""
    done = dict(images)
    for node in ex.walk(expr):
        if node not in done:
            parts = [done[part] for part in ex.operands(node)]
            changed = isinstance(node, ex.Named) and parts[0] != node.body
            done[node] = parts[0] if changed else ex.rebuild(node, parts)
    return done[expr]


def pushed_inward(expr: Expr, symmetric: Collection[Expr], flip: bool = False) -> Expr:
    """The expression, or with `flip` its transpose, with transposes on symbols alone.

    Names are written out. Under a trace, determinant or rank, `flip` transposes the matrix too.
    """
    done: dict[tuple[Expr, bool], Expr] = {}

    def visit(node: Expr, flipped: bool) -> Expr:
        if (node, flipped) not in done:
            done[node, flipped] = image(node, flipped)
        return done[node, flipped]

    def image(node: Expr, flipped: bool) -> Expr:
        if isinstance(node, Transpose | ex.Named):
            return visit(ex.operands(node)[0], flipped != isinstance(node, Transpose))
        if isinstance(node, MatrixSymbol | Identity | ZeroMatrix):
            return transpose_of(node) if flipped and node not in symmetric else node
        if isinstance(node, BlockMatrix) and flipped:
            columns = zip(*ex.block_rows(node), strict=True)
            return ex.blocks([[visit(entry, True) for entry in column] for column in columns])
        parts = [visit(part, flipped) for part in ex.operands(node)]
        if isinstance(node, MatMul) and flipped:
            matrices = [part for part in parts if ex.is_matrix(part)]
            parts = [matrices.pop() if ex.is_matrix(part) else part for part in parts]
        return ex.rebuild(node, parts)

    return visit(expr, flip)
