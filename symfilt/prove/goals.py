"""Which searches to try on a goal, and in what order."""

from collections.abc import Sequence
from itertools import permutations

from symfilt.algebra.sizes import ONE
from symfilt.kernel import rules
from symfilt.kernel.facts import Fact, Psd, Zero, nonnegative, vanishes
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove import determinants, traces
from symfilt.prove.context import Context
from symfilt.prove.inverses import learn_pseudo_inverse, learn_two_sided, prove_injective
from symfilt.prove.linear import prove_combination
from symfilt.prove.order import Reach, prove_order
from symfilt.prove.radical import tighten
from symfilt.prove.ranks import Ranks, ranks_in
from symfilt.prove.signs import known_signs, prove_sign
from symfilt.prove.squares import Square, collapse, identity
from symfilt.prove.words import (
    letter_of,
    letters_in,
    scalar_poly,
    scalars_in,
    term_count,
    word_poly,
)

_TIGHTENINGS = 6


def prove_fact(ctx: Context, fact: Fact, reach: Reach) -> bool:
    if ctx.knows(fact):
        return True
    if isinstance(fact, Zero):
        return _prove_zero(ctx, fact.poly, reach)
    matrix, strict = fact
    if matrix.is_scalar and matrix.rows == (ONE,):
        return prove_scalar(ctx, matrix[0, 0], strict, reach)
    # Turning 1 x 1 products into scalars hides their squares, so that comes second.
    if not traces.traced_words(ctx, matrix) and prove_order(ctx, matrix, strict, reach):
        return True
    prepare_scalars(ctx, list(matrix))
    traces.learn_trace_bounds(ctx, list(matrix))
    if prove_order(ctx, matrix, strict, reach):
        return True
    if matrix.rows == (ONE,) and prove_scalar(ctx, ctx.alphabet.trace(matrix), strict, reach):
        ctx.use(rules.one_by_one, matrix)
        return ctx.use(rules.rewrite, Block.of(ctx.alphabet.trace(matrix)), matrix, strict)
    return False


def prepare_scalars(ctx: Context, polys: Sequence[Poly]) -> None:
    """Learn what is plain about the traces and sizes in the polynomials."""
    traces.relate_traces(ctx, polys)
    traces.learn_trace_signs(ctx, polys)
    for code in scalars_in(polys):
        name = ctx.alphabet.scalars[code].name
        if name in ctx.alphabet.dims:
            ctx.use(rules.size_positive, Block.identity((((name, 1),),)), learn=True)
            prove_sign(ctx, scalar_poly(code), True)


def prove_scalar(ctx: Context, goal: Poly, strict: bool, reach: Reach) -> bool:
    prepare_scalars(ctx, [goal])
    if prove_sign(ctx, goal, strict):
        return True
    if ranks_in(ctx, [goal]) or (ctx.hints.ranked and reach > Reach.SQUARES):
        ranks = Ranks(ctx, [goal])
        prepare_scalars(
            ctx, [ctx.alphabet.count(size) for m in ranks.roots for size in m.rows + m.cols]
        )
        if ranks.prove(goal, strict):
            return True
    if determinants.determinants_in(ctx, [goal]):
        determinants.learn_determinant_signs(ctx, [goal], reach)
        if prove_sign(ctx, goal, strict):
            return True
        determinants.relate_determinants(ctx, goal)
        determinants.learn_determinant_signs(ctx, list(ctx.equations), Reach.SQUARES)
        if prove_combination(ctx, goal, strict, known_signs(ctx)):
            return True
    if reach < Reach.SOLVER:
        return False
    return traces.prove_trace_sign(ctx, goal, strict) or prove_order(
        ctx, Block.of(goal), strict, reach
    )


def prove_full_rank(ctx: Context, matrix: Block, reach: Reach) -> bool:
    """Prove that the columns are independent."""
    if matrix.is_scalar:
        scalar = matrix[0, 0].resized(ONE)
        determinants.relate_determinants(ctx, scalar)
        if not any(prove_scalar(ctx, signed, True, Reach.SQUARES) for signed in (scalar, -scalar)):
            traces.relate_traces(ctx, [scalar])
    return any(
        prove_injective(ctx, matrix, level) for level in dict.fromkeys((Reach.SQUARES, reach))
    )


def _prove_zero(ctx: Context, poly: Poly, reach: Reach) -> bool:
    if ctx.zero(poly):
        return True
    for _ in range(3):
        if not (traces.relate_traces(ctx, [poly]) | learn_two_sided(ctx)):
            break
        if ctx.zero(poly):
            return True
    determinants.relate_determinants(ctx, poly)
    if ctx.zero(poly):
        return True
    if poly.is_scalar and ranks_in(ctx, [poly]):
        ranks = Ranks(ctx, [poly])
        return ranks.prove(poly) and ranks.prove(-poly) and _antisymmetry(ctx, Block.of(poly))
    if reach == Reach.SQUARES:
        return False
    with ctx.budget.at_most(4 * ctx.patience):
        if ctx.zero(poly, persist=True):
            return True
    if reach == Reach.SOLVER:
        with ctx.budget.at_most(16 * ctx.patience):
            if _by_positivity(ctx, poly):
                return True
        traces.relate_traces(ctx, [poly])
        return ctx.zero(poly, persist=True)
    return False


def _antisymmetry(ctx: Context, matrix: Block) -> bool:
    return ctx.use(rules.squeeze, matrix, identity(ctx, matrix), False)


def _by_positivity(ctx: Context, poly: Poly) -> bool:
    """The ways in which a real matrix vanishes without lying in the ideal."""
    gap = ctx.normal(Block.of(poly))
    for side in (gap, gap.T) if term_count(gap) <= 40 else ():
        definite = [m for m in ctx.cone if m.rows == side.rows and ctx.knows(Psd(m, True))]
        for inner in [identity(ctx, side), *definite]:
            if collapse(ctx, [Square(Poly.number(1), inner, side)]):
                return ctx.zero(poly)
    _learn_from_traces(ctx)
    for with_solver in (False, True):
        for _ in range(_TIGHTENINGS):
            if ctx.zero(poly) or not tighten(ctx, None, with_solver):
                break
        if ctx.zero(poly):
            return True
        if not with_solver and _with_pseudo_inverses(ctx, poly):
            return True
    matrix = Block.of(poly)
    both_signs = (prove_fact(ctx, Psd(signed), Reach.SOLVER) for signed in (matrix, -matrix))
    if poly.rows == poly.cols and ctx.cone and all(both_signs):
        return _antisymmetry(ctx, matrix)
    if traces.traced_words(ctx, [*ctx.equations, *known_signs(ctx)]) and term_count(gap) <= 12:
        gram, one = gap.T * gap, identity(ctx, gap.T)
        ctx.use(rules.congruence, identity(ctx, gap), gap)
        if prove_scalar(ctx, -ctx.alphabet.trace(gram), False, Reach.SOLVER):
            ctx.use(rules.trace_squeeze, gram, one, learn=True)
            collapse(ctx, [Square(Poly.number(1), identity(ctx, gap), gap)])
    return ctx.zero(poly)


def _learn_from_traces(ctx: Context) -> None:
    if traces.traced_words(ctx, [*ctx.equations, *known_signs(ctx)]):
        for first, second in permutations([m for m in ctx.cone if not m.is_scalar][:8], 2):
            if first.rows == second.rows and prove_sign(ctx, -ctx.alphabet.trace(first * second)):
                ctx.use(rules.trace_squeeze, first, second, learn=True)


def _with_pseudo_inverses(ctx: Context, poly: Poly) -> bool:
    """A'A X = 0 gives A X = 0 by ideal membership alone, once pinv(A) is among the letters."""
    codes = [code for code in letters_in([poly]) if letter_of(ctx.alphabet, code).kind == "symbol"]
    if not ctx.equations or len(codes) > 6:
        return False
    wider = ctx.fork()
    for code in codes:
        symbol = Block.of(word_poly(ctx.alphabet, code))
        if symbol not in wider.inverted and symbol.T not in wider.inverted:
            learn_pseudo_inverse(wider, symbol)
    with ctx.budget.at_most(2 * ctx.patience):
        wider.zero(poly, persist=True)
    return ctx.knows(*vanishes(poly))


def learn_from_scalars(ctx: Context) -> None:
    """Draw the consequences for matrices of hypotheses about scalars."""
    for matrix in list(ctx.cone):
        if matrix.rows == (ONE,) and not matrix.is_scalar:
            strict = ctx.knows(Psd(matrix, True))
            ctx.use(rules.trace_product, matrix, identity(ctx, matrix), strict)
            ctx.learn([nonnegative(ctx.alphabet.trace(matrix), strict)])
    determinants.learn_from_determinants(ctx)


def learn_sign_of_name(ctx: Context, name: Block, body: Block) -> None:
    """A letter that stands for a plainly semidefinite matrix is semidefinite."""
    if name != body and body == body.T:
        for strict in (True, False):
            if prove_order(ctx, body, strict, Reach.SQUARES):
                ctx.use(rules.rewrite, body, name, strict, learn=True)
                return
