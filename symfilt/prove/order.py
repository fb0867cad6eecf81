"""Loewner order: a matrix is semidefinite because it is a sum of squares, and definite because
the squares cannot all vanish on one vector."""

from collections.abc import Iterator
from enum import IntEnum
from functools import partial
from itertools import combinations, islice

from symfilt.algebra.sizes import ONE
from symfilt.kernel import rules
from symfilt.kernel.facts import Psd
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove import schur
from symfilt.prove.combination import combinations_of_known
from symfilt.prove.completion import complete_squares
from symfilt.prove.context import Context
from symfilt.prove.gram import gram_squares
from symfilt.prove.nullspace import Kernel, known_injective
from symfilt.prove.signs import prove_sign
from symfilt.prove.squares import Square, conclude, identity

_ONE = Poly.number(1)
_MAX_LIFTS = 6


class Reach(IntEnum):
    """How hard to look."""

    SQUARES = 0
    SCHUR = 1
    SOLVER = 2


def prove_order(ctx: Context, goal: Block, strict: bool, reach: Reach) -> bool:
    """Prove goal >= 0, or > 0, by the cheapest means first."""
    return any(_prove(ctx, goal, strict, level, True) for level in Reach if level <= reach)


def _prove(ctx: Context, goal: Block, strict: bool, reach: Reach, may_lift: bool) -> bool:
    if ctx.knows(Psd(goal, strict)):
        return True
    if goal.rows != goal.cols or not ctx.first_time("order", goal, strict, reach, may_lift):
        return False
    for squares in _decompositions(ctx, goal, strict, reach, may_lift):
        if (total := conclude(ctx, squares, goal)) is None:
            continue
        if ctx.knows(Psd(goal, strict)):
            return True
        if not known_injective(ctx, goal):
            kernel = Kernel(ctx, goal)
            kernel.split(squares, total)
            kernel.is_trivial()
        if known_injective(ctx, goal):
            return ctx.use(rules.invertible_definite, goal)
    return False


def _decompositions(
    ctx: Context, goal: Block, strict: bool, reach: Reach, may_lift: bool
) -> Iterator[list[Square]]:
    if goal.is_scalar and prove_sign(ctx, goal[0, 0].resized(ONE), strict):
        yield [Square(goal[0, 0].resized(ONE), identity(ctx, goal), Block.identity(goal.rows))]
    normal = ctx.normal(goal)
    for known in [*ctx.cone, *ctx.derived_cone]:
        if known.rows == goal.rows and ctx.normal(known) == normal:
            yield [Square(_ONE, known, Block.identity(goal.rows))]
    for form in dict.fromkeys((goal, normal)):
        yield from islice(complete_squares(ctx, form), 2)
    if reach >= Reach.SCHUR:
        yield from combinations_of_known(ctx, goal, partial(_has_plain_sign, ctx, strict))
        yield from _commuting(ctx, goal, normal)
        if may_lift:
            yield from _lifted(ctx, goal, strict, reach)
    if reach >= Reach.SOLVER:
        yield from gram_squares(ctx, goal)
    if reach >= Reach.SCHUR and not goal.is_single:
        yield from _pivoted(ctx, goal, strict, reach)


def _has_plain_sign(ctx: Context, strictly_if_so: bool, matrix: Block) -> bool:
    if not _prove(ctx, matrix, False, Reach.SQUARES, False):
        return False
    if strictly_if_so:
        _prove(ctx, matrix, True, Reach.SQUARES, False)
    return True


def _commuting(ctx: Context, goal: Block, normal: Block) -> Iterator[list[Square]]:
    alike = [known for known in ctx.cone if known.rows == goal.rows and not known.is_scalar]
    for first, second in combinations(alike[:12], 2):
        if ctx.normal(first * second) == normal:
            strict = ctx.knows(Psd(first, True), Psd(second, True))
            if ctx.use(rules.commuting_product, first, second, strict):
                yield [Square(_ONE, first * second, Block.identity(goal.rows))]


def _lifted(ctx: Context, goal: Block, strict: bool, reach: Reach) -> Iterator[list[Square]]:
    lifted, border = goal, Block.identity(goal.rows)
    for _ in range(_MAX_LIFTS):
        if (found := schur.lift(ctx, lifted)) is None:
            break
        lifted, border = found[0], found[1] * border
    if lifted != goal and _prove(ctx, lifted, strict, reach, False):
        yield [Square(_ONE, lifted, border)]


def _pivoted(ctx: Context, goal: Block, strict: bool, reach: Reach) -> Iterator[list[Square]]:
    """Pivots whose inverse is written come first: their complements look like hypotheses."""
    written = list(schur.pivot_choices(ctx, goal))
    unwritten = [[i] for i in reversed(range(len(goal.rows))) if all(c != [i] for c, _ in written)]
    choices = [*written, *((chosen, None) for chosen in unwritten)]
    for chosen, inverse in choices[: 2 if len(goal.rows) <= 3 else 1]:
        pivot = goal.part(chosen, chosen)
        if _prove(ctx, pivot, True, reach, True):
            if inverse is None or not pivot.is_scalar:
                schur.learn_definite(ctx, pivot)
        elif strict or not _prove(ctx, pivot, False, reach, True):
            return
        else:
            ctx.use(rules.penrose, pivot, learn=True)
            Kernel(ctx, pivot).share()
        parts = schur.complement(goal, chosen, inverse or ctx.alphabet.pinv(pivot))
        if _prove(ctx, parts.matrix, strict, reach, False):
            yield [
                Square(_ONE, pivot, parts.pivot_border),
                Square(_ONE, parts.matrix, parts.rest_border),
            ]
