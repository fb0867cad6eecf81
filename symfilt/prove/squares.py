"""Sums of squares w B'D B, where the scalar w and the matrix D are known to be semidefinite."""

from collections.abc import Sequence
from typing import NamedTuple

from symfilt.kernel import rules
from symfilt.kernel.facts import Psd, nonnegative
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.context import Context
from symfilt.prove.signs import prove_sign
from symfilt.prove.words import constant


class Square(NamedTuple):
    weight: Poly
    inner: Block
    border: Block

    @property
    def weighted(self) -> Block:
        return self.inner.scaled(self.weight)

    @property
    def value(self) -> Block:
        return self.border.T * self.weighted * self.border


def identity(ctx: Context, like: Block) -> Block:
    """The identity for the rows of `like`, known to be positive."""
    matrix = Block.identity(like.rows)
    if not ctx.knows(Psd(matrix, True)):
        ctx.use(rules.identity_positive, matrix)
    return matrix


def plain(ctx: Context, border: Block) -> Square:
    return Square(Poly.number(1), identity(ctx, border), border)


def establish(ctx: Context, square: Square) -> Block:
    """Record the sign of one square, strict where that is plain to see, and return its value."""
    weight, inner, border = square
    strict = ctx.knows(Psd(inner, True)) and prove_sign(ctx, weight, True)
    if constant(weight) != 1:
        assert ctx.knows(nonnegative(weight)) or prove_sign(ctx, weight)
        ctx.use(rules.scale, Block.of(weight), inner, strict)
    if border != Block.identity(border.rows):
        ctx.use(rules.congruence, square.weighted, border)
    return square.value


def add_up(ctx: Context, values: Sequence[Block], like: Block) -> Block:
    """Record the sign of a sum of known semidefinite matrices shaped as `like`, and return it."""
    if not values:
        return establish(ctx, plain(ctx, Block.zero(like.cols, like.cols)))
    first, *rest = sorted(values, key=lambda value: not ctx.knows(Psd(value, True)))
    for value in rest:
        ctx.use(rules.add, first, value, ctx.knows(Psd(first, True)))
        first += value
    return first


def conclude(ctx: Context, squares: Sequence[Square], goal: Block) -> Block | None:
    """Record goal >= 0 if it equals the sum of the squares, and return that sum."""
    total = add_up(ctx, [establish(ctx, square) for square in squares], goal)
    strict = ctx.knows(Psd(total, True))
    return total if total == goal or ctx.use(rules.rewrite, total, goal, strict) else None


def collapse(ctx: Context, squares: Sequence[Square]) -> bool:
    """If the squares add up to 0, learn that each is 0. True if that says something new."""
    values = [establish(ctx, square) for square in squares]
    if not values or not ctx.all_zero(sum(values[1:], values[0])):
        return False
    progress = False
    for position, square in enumerate(squares):
        weight, inner, border = square
        strict = ctx.knows(Psd(square.weighted, True))
        only_weight_may_vanish = not strict and ctx.knows(Psd(inner, True))
        if not ctx.normal(
            border
            if strict
            else border.scaled(weight)
            if only_weight_may_vanish
            else square.weighted * border
        ):
            continue
        rest = add_up(ctx, values[:position] + values[position + 1 :], values[0])
        if not ctx.use(rules.rewrite, rest, -values[position], False):
            continue
        if only_weight_may_vanish:
            ctx.use(rules.scale, Block.of(weight), -values[position], False)
            progress |= ctx.use(rules.squeeze, inner, border.scaled(weight), True, learn=True)
        else:
            progress |= ctx.use(rules.squeeze, square.weighted, border, strict, learn=True)
    return progress
