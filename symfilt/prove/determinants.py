"""Equations between determinants, by products and block elimination."""

from collections import deque
from collections.abc import Sequence
from itertools import product

from symfilt.algebra.sizes import ONE
from symfilt.kernel import rules
from symfilt.kernel.facts import Psd
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove import elimination
from symfilt.prove.commutative import exact_quotient, factor
from symfilt.prove.context import Context
from symfilt.prove.inverses import known_invertible, prove_invertible
from symfilt.prove.order import Reach, prove_order
from symfilt.prove.signs import prove_sign
from symfilt.prove.words import by_word, letter_of, letters_in, others, scalars_in, term_count

_MAX_MATRICES = 40
_MAX_PAIRED = 14


def determinants_in(ctx: Context, polys: Sequence[Poly]) -> list[Block]:
    letters = [ctx.alphabet.scalars[code] for code in scalars_in(polys)]
    inside = [letter.argument[0, 0] for letter in letters if letter.kind == "reciprocal"]
    own = [letter.argument for letter in letters if letter.kind == "det"]
    return own + (determinants_in(ctx, inside) if inside else [])


def relate_determinants(ctx: Context, goal: Poly) -> None:
    """Learn equations until the goal vanishes or no more are in reach."""
    matrices = determinants_in(ctx, [goal])
    if matrices and ctx.first_time("determinants", goal):
        _Explorer(ctx, matrices + determinants_in(ctx, list(ctx.equations))).run(goal)


class _Explorer:
    def __init__(self, ctx: Context, matrices: Sequence[Block]) -> None:
        self._ctx = ctx
        self._seen = dict.fromkeys(matrices)
        self._queue = deque(self._seen)
        self._paired: set[tuple[Block, Block]] = set()

    def run(self, goal: Poly) -> None:
        for count in range(_MAX_MATRICES):
            if self._queue:
                self._explore(self._queue.popleft())
            if count % 4 == 3 or not self._queue:
                self._pair_up()
                if self._ctx.zero(goal) or not self._queue:
                    return

    def _visit(self, matrix: Block) -> None:
        trivial = not matrix or matrix == Block.identity(matrix.rows) or matrix.rows == (ONE,)
        if not trivial and matrix not in self._seen and matrix.T not in self._seen:
            self._seen[matrix] = None
            self._queue.append(matrix)

    def _product(self, left: Block, right: Block, result: Block) -> None:
        if self._ctx.use(rules.det_product, left, right, result, learn=True):
            for matrix in (left, right, result):
                self._visit(matrix)

    def _explore(self, matrix: Block) -> None:
        ctx = self._ctx
        if (normal := ctx.normal(matrix)) != matrix:
            self._product(Block.identity(matrix.rows), matrix, normal)
        for left, right in elimination.splits(ctx, matrix):
            if left.is_square:
                self._product(left, right, matrix)
        self._inverse(matrix)
        if matrix.is_scalar:
            content, factors = factor(matrix[0, 0].resized(ONE))
            if factors and (content != 1 or sum(power for _, power in factors) > 1):
                self._scale(matrix, factors[0][0])
        elif matrix.is_single:
            for linear in elimination.linearisations(ctx, matrix):
                self._visit(linear)
            for side in (matrix, matrix.T):
                for letter, _, rest in elimination.cancellations(ctx, side):
                    self._product(letter, rest, side)
        elif set(matrix.rows + matrix.cols) == {ONE}:
            ctx.use(rules.det_expansion, matrix, learn=True)
            count = len(matrix.rows)
            for j in range(count):
                self._visit(matrix.part(range(1, count), others(count, [j])))
        elif matrix.rows == matrix.cols and not self._triangular(matrix):
            self._eliminate(matrix)

    def _inverse(self, matrix: Block) -> None:
        ctx = self._ctx
        inverted = [letter_of(ctx.alphabet, code) for code in letters_in(matrix)]
        for candidate in (matrix, *(each.argument for each in inverted if each.kind == "pinv")):
            if candidate.is_square and known_invertible(ctx, candidate):
                inverse = ctx.alphabet.pinv(candidate)
                self._product(inverse, candidate, Block.identity(candidate.cols))

    def _scale(self, matrix: Block, scalar: Poly) -> None:
        def divided(entry: Poly) -> Poly:
            parts = {w: exact_quotient(c, scalar) for w, c in by_word(entry).items()}
            terms = {(w, s): c for w, q in parts.items() if q for (_, s), c in q.terms.items()}
            return Poly(entry.rows, entry.cols, terms)

        rest = Block(map(divided, row) for row in matrix.entries)
        self._product(Block.identity(matrix.rows).scaled(scalar), rest, matrix)

    def _triangular(self, matrix: Block) -> bool:
        for k in range(len(matrix.rows)):
            rest = others(len(matrix.rows), [k])
            if rest and not (matrix.part([k], rest) and matrix.part(rest, [k])):
                self._ctx.use(rules.det_triangular, matrix, k, learn=True)
                self._visit(matrix.part([k], [k]))
                self._visit(matrix.part(rest, rest))
                return True
        return False

    def _eliminate(self, matrix: Block) -> None:
        ctx = self._ctx
        moves = list(elimination.pivots(ctx, matrix, diagonal_only=True))[:2]
        if shorter := elimination.simplification(ctx, matrix):
            moves.append(shorter)
        for left, right, result in moves or list(elimination.detours(ctx, matrix))[:2]:
            self._triangular(left)
            self._triangular(right)
            ctx.use(rules.det_product, left, matrix, left * matrix, learn=True)
            ctx.use(rules.det_product, left * matrix, right, result, learn=True)
            self._visit(result)

    def _pair_up(self) -> None:
        """Products and multiples of matrices already met that are themselves already met."""
        ctx = self._ctx
        singles = [matrix for matrix in self._seen if matrix.is_single][:_MAX_PAIRED]
        met = {ctx.normal(side): side for matrix in singles for side in (matrix.T, matrix)}
        for first, second in product(singles, met.values()):
            if first.cols != second.rows or term_count(first) * term_count(second) > 200:
                continue
            normal = ctx.normal(first * second)
            if (first, second) in self._paired:
                continue
            if normal in met or (normal.is_scalar and first.is_scalar is second.is_scalar is False):
                self._paired.add((first, second))
                self._product(first, second, met.get(normal, normal))
            elif first.is_scalar and first is second and normal == Block.identity(first.rows):
                self._product(first, second, normal)
            elif (ratio := _ratio(first, second)) is not None:
                self._paired.add((first, second))
                self._product(Block.identity(first.rows).scaled(ratio), second, first)


def _ratio(first: Block, second: Block) -> Poly | None:
    if first == second or first.is_scalar:
        return None
    own, theirs = by_word(first[0, 0]), by_word(second[0, 0])
    if own.keys() != theirs.keys():
        return None
    word = next(iter(own))
    ratio = exact_quotient(own[word], theirs[word])
    return ratio if ratio is not None and second.scaled(ratio) == first else None


def learn_determinant_signs(ctx: Context, polys: Sequence[Poly], reach: Reach) -> None:
    matrices = list(dict.fromkeys(determinants_in(ctx, polys)))
    for matrix in matrices:
        if matrix.rows != matrix.cols:
            continue
        lower = [Block.zero(matrix.rows, matrix.rows), Block.identity(matrix.rows)]
        lower += [other for other in matrices if other != matrix and other.rows == matrix.rows]
        pairs = [(matrix, other) for other in lower] + [(lower[1], matrix)]
        for big, small in pairs:
            for strict in (True, False):
                if prove_order(ctx, small, False, reach) and prove_order(
                    ctx, big - small, strict, reach
                ):
                    ctx.use(rules.det_monotone, big, small, strict, learn=True)
                    break


def learn_from_determinants(ctx: Context) -> None:
    """A matrix whose determinant a hypothesis keeps away from 0 is invertible."""
    known = [*ctx.equations, *(matrix[0, 0] for matrix in ctx.cone if matrix.is_scalar)]
    for matrix in dict.fromkeys(determinants_in(ctx, known)):
        value = Block.of(ctx.alphabet.det(matrix))
        for signed in (value, -value):
            if not ctx.knows(Psd(signed, True)):
                prove_sign(ctx, signed[0, 0], True)
        if prove_invertible(ctx, value, Reach.SQUARES):
            ctx.inverted[matrix] = None
            ctx.use(rules.det_invertible, matrix, learn=True)
