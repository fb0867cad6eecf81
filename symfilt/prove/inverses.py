"""Which matrices are invertible, and what follows for their inverses and pseudo-inverses."""

from symfilt.kernel import rules
from symfilt.kernel.facts import Fact, Psd, is_identity
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.context import Context
from symfilt.prove.nullspace import Kernel, known_injective
from symfilt.prove.order import Reach, prove_order
from symfilt.prove.schur import learn_definite
from symfilt.prove.words import by_word, constant, left_factor, word_poly


def _equations(ctx: Context, matrix: Block) -> list[Fact]:
    inverse = ctx.alphabet.pinv(matrix)
    return is_identity(inverse * matrix) + is_identity(matrix * inverse)


def known_invertible(ctx: Context, matrix: Block) -> bool:
    return ctx.knows(*_equations(ctx, matrix))


def _looks_symmetric(ctx: Context, matrix: Block) -> bool:
    return matrix.rows == matrix.cols and (matrix == matrix.T or ctx.all_zero(matrix - matrix.T))


def prove_injective(ctx: Context, matrix: Block, reach: Reach) -> bool:
    """Prove X+ X = I, and X X+ = I if X is square."""
    inverse = ctx.alphabet.pinv(matrix)
    if known_injective(ctx, matrix):
        return ctx.use(rules.left_inverse, inverse, matrix)
    if not ctx.first_time("injective", matrix, reach):
        return False
    if _looks_symmetric(ctx, matrix):
        for signed in (matrix, -matrix):
            if prove_order(ctx, signed, True, reach):
                ctx.use(rules.definite_invertible, signed)
                left = ctx.alphabet.pinv(signed)
                return ctx.use(rules.left_inverse, left if signed is matrix else -left, matrix)
    with_solver = reach >= Reach.SOLVER and bool(ctx.cone)
    if Kernel(ctx, matrix, with_solver).is_trivial():
        return True
    if matrix.is_square and matrix != matrix.T and Kernel(ctx, matrix.T, with_solver).is_trivial():
        return ctx.use(
            rules.transpose, matrix.T * inverse.T - Block.identity(matrix.cols)
        ) and ctx.use(rules.left_inverse, inverse, matrix)
    return False


def prove_invertible(ctx: Context, matrix: Block, reach: Reach) -> bool:
    """Prove it, and learn the inverse."""
    if not matrix.is_square or not any(
        prove_injective(ctx, matrix, level) for level in dict.fromkeys((Reach.SQUARES, reach))
    ):
        return False
    learn_inverse(ctx, matrix)
    return True


def learn_inverse(ctx: Context, matrix: Block) -> None:
    """Put to work a matrix that is known to be invertible."""
    ctx.inverted[matrix] = None
    ctx.learn(_equations(ctx, matrix))
    _learn_sign(ctx, matrix, strict=True)


def _learn_sign(ctx: Context, matrix: Block, strict: bool) -> None:
    if _looks_symmetric(ctx, matrix):
        for negative, signed in ((False, matrix), (True, -matrix)):
            if prove_order(ctx, signed, strict, Reach.SQUARES):
                ctx.use(rules.inverse_sign, matrix, negative, strict, learn=True)
                if signed not in ctx.cone:
                    ctx.derived_cone[signed] = None
                return


def learn_pseudo_inverse(ctx: Context, matrix: Block) -> None:
    """Learn Penrose's equations, and what positivity and full rank add to them."""
    if matrix.is_square and prove_invertible(ctx, matrix, Reach.SQUARES):
        return
    ctx.inverted[matrix] = None
    ctx.use(rules.penrose, matrix, learn=True)
    _learn_sign(ctx, matrix, strict=False)
    for side in dict.fromkeys((matrix, matrix.T)):
        kernel = Kernel(ctx, side)
        if not side.is_square and kernel.is_trivial():
            ctx.learn(is_identity(ctx.alphabet.pinv(side) * side))
        else:
            kernel.share()


def learn_definite_symbols(ctx: Context) -> None:
    """A definite letter or scalar can be cancelled, so its inverse is always worth having."""
    for matrix in list(ctx.cone):
        short = matrix.is_single and len(matrix[0, 0].terms) == 1 and ctx.degree(matrix) == 1
        if (short or matrix.is_scalar) and ctx.knows(Psd(matrix, True)):
            if matrix.is_scalar:
                ctx.use(rules.definite_invertible, matrix, learn=True)
                ctx.use(rules.inverse_sign, matrix, False, True, learn=True)
            else:
                learn_definite(ctx, matrix)


def learn_two_sided(ctx: Context) -> bool:
    """Read equations as (a + c I) r = I with a square letter a, and learn r (a + c I) = I."""
    before = len(ctx.equations)
    polys = [*ctx.equations, *(rule.equation.poly for rule in ctx.ideal.rules.values())]
    found = [
        pair for p in dict.fromkeys(polys) if p.rows == p.cols for pair in _unit_products(ctx, p)
    ]
    for left, right in [*ctx.hints.unit_products, *found]:
        new = ctx.normal(right * left) != Block.identity(right.rows)
        if new and ctx.use(rules.left_inverse, left, right):
            ctx.learn(is_identity(right * left))
    return len(ctx.equations) > before


def _unit_products(ctx: Context, poly: Poly) -> list[tuple[Block, Block]]:
    words = by_word(poly)
    first = max(words, key=len)[:1]
    if not first or ctx.alphabet.shapes[first][0] != ctx.alphabet.shapes[first][1]:
        return []
    led = Poly(poly.rows, poly.cols, {m: c for m, c in poly.terms.items() if m[0][:1] == first})
    split = left_factor(ctx.alphabet, Block.of(led))
    assert split is not None
    right = split[1][0, 0]
    longest = max(right.terms, key=lambda monomial: len(monomial[0]))
    shift = (poly - led).terms.get(longest, 0) / right.terms[longest] if longest[0] else 0
    left = word_poly(ctx.alphabet, first) + Poly.number(shift, poly.rows)
    unit = constant(left * right - poly)
    return [(Block.of(left), Block.of(right.scaled(Poly.number(1 / unit))))] if unit else []
