"""A matrix as a nonnegative combination of signs already known and squares already written."""

from collections.abc import Callable, Iterator, Sequence

from flint import fmpq

from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.context import Context
from symfilt.prove.linear import nonnegative_solution
from symfilt.prove.semidefinite import Vector
from symfilt.prove.signs import divide, known_signs, prove_sign
from symfilt.prove.squares import Square, identity
from symfilt.prove.words import scalars_in, term_count

_MAX_WEIGHTS = 8


def _vector(matrix: Block) -> Vector:
    return {
        (i, j, monomial): coefficient
        for i, row in enumerate(matrix.entries)
        for j, entry in enumerate(row)
        for monomial, coefficient in entry.terms.items()
    }


def combinations_of_known(
    ctx: Context, goal: Block, is_semidefinite: Callable[[Block], bool]
) -> Iterator[list[Square]]:
    one, whole = Poly.number(1), Block.identity(goal.rows)
    known = [m for m in (*ctx.cone, *ctx.derived_cone) if m.rows == goal.rows]
    squares = [Square(one, matrix, whole) for matrix in (*known, identity(ctx, goal))]
    for inner, border in ctx.hints.congruences:
        if border.cols == goal.cols and inner == inner.T:
            signed = next((m for m in (inner, -inner) if is_semidefinite(m)), None)
            squares += [Square(one, signed, border)] if signed else []
    scalars = set(scalars_in([*goal, *ctx.equations]))
    candidates = (
        w for w in (*ctx.hints.weights, *known_signs(ctx)) if scalars & set(scalars_in([w]))
    )
    weights = [w for w in dict.fromkeys(candidates) if prove_sign(ctx, w)][:_MAX_WEIGHTS]
    squares += [square._replace(weight=weight) for weight in weights for square in squares]
    values = [square.value for square in squares]
    ctx.budget.spend(sum(map(term_count, values)))

    for multiplier in [one, *(weight for weight in weights if prove_sign(ctx, weight, True))]:
        for found in _solutions(ctx, goal.scaled(multiplier), squares, values):
            if (reciprocal := divide(ctx, one, multiplier)) is not None:
                result = [square._replace(weight=square.weight * reciprocal) for square in found]
                if multiplier != one:
                    _record_division(ctx, goal, found, multiplier, reciprocal)
                if all(prove_sign(ctx, square.weight) for square in result):
                    yield result


def _record_division(
    ctx: Context, goal: Block, squares: Sequence[Square], multiplier: Poly, reciprocal: Poly
) -> None:
    """From sum = c * goal, record sum / c = goal."""
    whole = Block.identity(goal.rows)
    gap = sum((square.value for square in squares), -goal.scaled(multiplier))
    unit = whole.scaled(multiplier * reciprocal) - whole
    if ctx.all_zero(gap) and ctx.all_zero(unit):
        ctx.combine((whole.scaled(reciprocal), gap, whole), (whole, unit, goal))


def _solutions(
    ctx: Context, goal: Block, squares: Sequence[Square], values: Sequence[Block]
) -> Iterator[list[Square]]:
    """First with the equations as they were given, then modulo all that follows from them."""

    def weighted(weights: Sequence[fmpq]) -> list[Square]:
        pairs = zip(squares, weights, strict=False)
        return [s._replace(weight=s.weight * Poly.number(w)) for s, w in pairs if w]

    alike = [Block.of(p) for p in ctx.equations if ((p.rows,), (p.cols,)) == (goal.rows, goal.cols)]
    equations = [*alike, *(-equation for equation in alike)]
    weights = nonnegative_solution(list(map(_vector, [*values, *equations])), _vector(goal))
    if weights is not None:
        whole = Block.identity(goal.rows)
        used = [
            (whole.scaled(Poly.number(-w if k < len(alike) else w)), alike[k % len(alike)], whole)
            for k, w in enumerate(weights[len(values) :])
            if w
        ]
        if used:
            ctx.combine(*used)
        yield weighted(weights)
    normal = ctx.normal(goal)
    columns = [_vector(ctx.normal(value)) for value in values]
    if (weights := nonnegative_solution(columns, _vector(ctx.normal(normal)))) is not None:
        yield weighted(weights)
