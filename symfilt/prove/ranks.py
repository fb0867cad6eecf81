"""Rank: gather linear inequalities between the ranks of related matrices, then combine them."""

from collections import deque
from collections.abc import Sequence
from itertools import combinations, islice, product
from typing import Any

from symfilt.kernel import rules
from symfilt.kernel.facts import Psd, vanishes
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove import elimination
from symfilt.prove.context import Context
from symfilt.prove.inverses import learn_pseudo_inverse, prove_injective
from symfilt.prove.linear import prove_combination, vanishing_test
from symfilt.prove.nullspace import Kernel, known_injective
from symfilt.prove.order import Reach
from symfilt.prove.signs import known_signs
from symfilt.prove.words import by_word, columns, others, scalars_in, word_poly

_MAX_MATRICES = 120
_MAX_DISTANCE = 4
_WIDE_DISTANCE = 2
_MAX_PAIRED = 10


def ranks_in(ctx: Context, polys: Sequence[Poly]) -> list[Block]:
    letters = (ctx.alphabet.scalars[code] for code in scalars_in(polys))
    return [letter.argument for letter in letters if letter.kind == "rank"]


def _rows(matrix: Block) -> Block:
    return Block.identity(matrix.rows)


def _cols(matrix: Block) -> Block:
    return Block.identity(matrix.cols)


class Ranks:
    """Inequalities about the ranks in `polys` and in the hypotheses.

    They are gathered in rounds, each only if the ones before do not suffice: what each matrix
    shows by itself, then how pairs of them relate, then dearer ways of taking them apart.
    """

    def __init__(self, ctx: Context, polys: Sequence[Poly]) -> None:
        self._ctx = ctx
        self.roots = list(dict.fromkeys([*ranks_in(ctx, polys), *ctx.hints.ranked]))
        self._signs: dict[Poly, None] = {}
        self._met: dict[Poly, Block] = {}
        self._queue: deque[tuple[Block, int]] = deque()
        self._distance = 0
        self._rounds = deque([self._begin, self._pair_up, self._compare_kernels, self._widen])
        self._wide = False
        self._gather()

    def prove(self, goal: Poly, strict: bool = False) -> bool:
        while not self._follows(goal, strict):
            if not self._rounds:
                return False
            self._gather()
        return True

    def _follows(self, goal: Poly, strict: bool = False) -> bool:
        return prove_combination(self._ctx, goal, strict, [*self._signs, *known_signs(self._ctx)])

    def _gather(self) -> None:
        self._distance = 0
        self._rounds.popleft()()
        for _ in range(_MAX_MATRICES):
            if self._queue:
                matrix, self._distance = self._queue.popleft()
                self._explore(matrix, wide=self._wide and self._distance < _WIDE_DISTANCE)
        self._queue.clear()

    def _begin(self) -> None:
        for root in self.roots:
            self._visit(root, 0)
        for matrix in ranks_in(self._ctx, [*self._ctx.equations, *known_signs(self._ctx)]):
            self._visit(matrix, _MAX_DISTANCE)

    def _widen(self) -> None:
        self._wide, self._met = True, {}
        self._begin()

    def _visit(self, matrix: Block, step: int = 1) -> None:
        """A step of 0 leads to a matrix of the same rank, which is explored first."""
        if matrix and matrix != _rows(matrix) and self._distance + step <= _MAX_DISTANCE:
            letter = self._ctx.alphabet.rank(matrix)
            if letter not in self._met:
                self._met[letter] = matrix
                (self._queue.append if step else self._queue.appendleft)(
                    (matrix, self._distance + step)
                )

    def _fact(self, rule: rules.Rule, *arguments: Any) -> bool:
        gives = self._ctx.apply(rule, *arguments)
        self._signs.update(
            {fact.matrix[0, 0]: None for fact in gives or () if isinstance(fact, Psd)}
        )
        return gives is not None

    def _at_most(self, small: Block, left: Block, big: Block, right: Block) -> bool:
        return self._fact(rules.rank_product, small, left, big, right)

    def _same(
        self, matrix: Block, left: Block, right: Block, result: Block, back: tuple[Block, Block]
    ) -> None:
        self._at_most(result, left, matrix, right)
        self._at_most(matrix, back[0], result, back[1])
        self._visit(result, 0)

    def _sum(self, first: Block, second: Block) -> None:
        self._fact(rules.rank_sum, first, second)
        for matrix in (first, second, first + second):
            self._visit(matrix, 2)

    def _frobenius(self, left: Block, middle: Block, right: Block) -> None:
        self._fact(rules.rank_frobenius, left, middle, right)
        for matrix in (left * middle, middle, middle * right, left * middle * right):
            self._visit(matrix)

    def _explore(self, matrix: Block, wide: bool) -> None:
        ctx, rows, cols = self._ctx, _rows(matrix), _cols(matrix)
        self._at_most(Block.zero(matrix.rows, matrix.cols), rows - rows, matrix, cols)
        for side in (matrix, matrix.T):
            self._at_most(side, _rows(side), _rows(side), side)
            if known_injective(ctx, side) or (
                (wide or self._distance == 0) and self._is_injective(side)
            ):
                self._at_most(_cols(side), ctx.alphabet.pinv(side), side, _cols(side))
        if (normal := ctx.normal(matrix)) != matrix:
            self._same(matrix, rows, cols, normal, (rows, cols))
        for left, right in elimination.splits(ctx, matrix) if wide or matrix.is_single else ():
            self._at_most(matrix, rows, left, right)
            self._at_most(matrix, left, right, cols)
            self._frobenius(left, _cols(left), right)
            if matrix in self.roots:
                self._coprime(left, right)
        if matrix.is_single:
            self._explore_single(matrix, wide)
        elif normal == matrix and not self._take_apart(matrix):
            self._eliminate(matrix, wide or matrix in self.roots)
            for side in (matrix, matrix.T) if wide or matrix in self.roots else ():
                for chosen in self._row_choices(side):
                    self._split_rows(side, chosen)

    def _coprime(self, left: Block, right: Block) -> None:
        """If R = I - W L then Sylvester's bound is met: [L, 0; I, R] reduces to diag(L, R)."""
        if right.rows != right.cols:
            return
        one, zero = _cols(left), Block.zero(left.rows, left.cols)
        gap = one - right
        factors = [w for w, rest in elimination.splits(self._ctx, gap) if rest == left]
        factors += [
            _rows(left).scaled(Poly.number(c))
            for c in (1, -1)
            if gap == left.scaled(Poly.number(c))
        ]
        for w in factors[:1]:
            whole = Block.joined([[left, zero], [one, right]])
            rows = Block.joined([[_rows(left), zero], [-w, one]])
            cols = Block.joined([[one, one - one], [-one, one]])
            back = elimination.undone(rows), elimination.undone(cols)
            self._same(whole, rows, cols, rows * whole * cols, back)
            self._visit(whole, 0)

    def _is_injective(self, matrix: Block) -> bool:
        return matrix.is_single and prove_injective(self._ctx, matrix, Reach.SQUARES)

    def _explore_single(self, matrix: Block, wide: bool) -> None:
        ctx, poly = self._ctx, matrix[0, 0]
        rows, cols = _rows(matrix), _cols(matrix)
        terms = {
            w: Block.of(word_poly(ctx.alphabet, w, poly.rows).scaled(c))
            for w, c in by_word(poly).items()
        }
        self._at_most(-matrix, -rows, matrix, cols)
        self._at_most(matrix, -rows, -matrix, cols)
        if len(terms) == 1:
            (word,) = terms
            bare = Block.of(word_poly(ctx.alphabet, word, poly.rows))
            scale = rows.scaled(by_word(poly)[word])
            self._at_most(matrix, scale, bare, cols)
            if (back := elimination.inverse_of(ctx, scale[0, 0])) is not None:
                self._at_most(bare, back, matrix, cols)
            self._visit(bare)
            for first, second in combinations(range(1, len(word)), 2) if len(word) <= 6 else ():
                parts = word[:first], word[first:second], word[second:]
                self._frobenius(*(Block.of(word_poly(ctx.alphabet, part)) for part in parts))
        elif wide:
            for term in islice(terms.values(), 4):
                self._sum(term, matrix - term)
                self._sum(matrix, -term)
            for linear in elimination.linearisations(ctx, matrix) if matrix.is_square else ():
                self._visit(linear)
            for side in (matrix, matrix.T) if matrix in self.roots else ():
                for letter, inverse, rest in elimination.cancellations(ctx, side):
                    self._same(side, inverse, _cols(side), rest, (letter, _cols(side)))
        if matrix in ctx.inverted or matrix.T in ctx.inverted:
            inverse = ctx.alphabet.pinv(matrix)
            self._at_most(matrix, matrix, inverse, matrix)
            self._at_most(inverse, inverse, matrix, inverse)
            self._at_most(matrix, rows, matrix * inverse, matrix)
            self._at_most(matrix, matrix, inverse * matrix, cols)

    def _take_apart(self, matrix: Block) -> bool:
        """Drop zero rows and columns, or split a matrix that is block diagonal in some order."""
        rows = [i for i, row in enumerate(matrix.entries) if any(row)]
        cols = _support(matrix, rows)
        if (len(rows), len(cols)) != (len(matrix.rows), len(matrix.cols)):
            left, right = columns(matrix.rows, rows).T, columns(matrix.cols, cols)
            self._same(matrix, left, right, matrix.part(rows, cols), (left.T, right.T))
            return True
        linked = [0]
        while (more := _support(matrix.T, _support(matrix, linked))) != linked:
            linked = more
        if len(linked) < len(rows):
            self._split_rows(matrix, linked, 0)
        return len(linked) < len(rows)

    def _eliminate(self, matrix: Block, wide: bool) -> None:
        ctx = self._ctx
        moves = list(islice(elimination.pivots(ctx, matrix, diagonal_only=False), 2 if wide else 1))
        if (wide or not moves) and (shorter := elimination.simplification(ctx, matrix)):
            moves.append(shorter)
        if wide and matrix in self.roots and not moves:
            moves = list(islice(elimination.detours(ctx, matrix), 2))
        for left, right, result in moves:
            back = elimination.undone(left), elimination.undone(right)
            self._same(matrix, left, right, result, back)

    def _row_choices(self, matrix: Block) -> list[list[int]]:
        count = len(matrix.rows)
        subsets = [list(s) for size in range(1, count) for s in combinations(range(count), size)]
        everything = range(len(matrix.cols))

        def is_met(chosen: list[int]) -> bool:
            part = matrix.part(chosen, everything)
            return part in self._ctx.inverted or part in self.roots or part.T in self.roots

        if count > 8:
            return []
        return subsets if count <= 3 else [chosen for chosen in subsets if is_met(chosen)]

    def _split_rows(self, matrix: Block, chosen: list[int], step: int = 1) -> None:
        ctx, cols = self._ctx, _cols(matrix)
        top, bottom = (columns(matrix.rows, s) for s in (chosen, others(len(matrix.rows), chosen)))
        upper, lower = top.T * matrix, bottom.T * matrix
        self._at_most(upper, top.T, matrix, cols)
        self._at_most(top * upper, top, upper, cols)
        self._at_most(bottom * lower, bottom, lower, cols)
        self._fact(rules.rank_sum, top * upper, bottom * lower)
        self._visit(upper, step)
        self._visit(lower, step)
        if empty := others(len(matrix.cols), _support(matrix, chosen)):
            self._frobenius(top.T, matrix, columns(matrix.cols, empty))
        if upper in ctx.inverted or upper.T in ctx.inverted:
            # Marsaglia and Styan: rank [A; B] = rank A + rank B (I - pinv(A) A).
            inverse = ctx.alphabet.pinv(upper)
            beyond = cols - inverse * upper
            self._frobenius(top.T, matrix, beyond)
            self._at_most(matrix * inverse * upper, matrix * inverse, upper, cols)
            self._fact(rules.rank_sum, matrix * inverse * upper, matrix * beyond)

    def _nearby(self) -> list[Block]:
        met = [matrix for matrix in self._met.values() if matrix == self._ctx.normal(matrix)]
        nearest = list(dict.fromkeys([*self.roots, *met]))[:_MAX_PAIRED]
        return list(dict.fromkeys(side for matrix in nearest for side in (matrix, matrix.T)))

    def _pair_up(self) -> None:
        ctx = self._ctx
        for matrix in self.roots:
            for guess in (_cols(matrix), ctx.alphabet.pinv(matrix)):
                if guess.cols == matrix.rows and (guess == _cols(matrix) or matrix in ctx.inverted):
                    ctx.use(rules.rank_trace, matrix, guess, learn=True)
        for first, second in product(self.roots[:6], repeat=2):
            for other in (second, second.T):
                if first is not second and (first.rows, first.cols) == (other.rows, other.cols):
                    self._sum(first, other)
                    self._sum(first - other, other)
                if first.cols == other.rows:
                    self._frobenius(first, _cols(first), other)

    def _compare_kernels(self) -> None:
        ctx, sides = self._ctx, self._nearby()
        for big in sides:
            alike = [small for small in sides if small.cols == big.cols and small != big]
            kernel = Kernel(ctx, big)
            for small in [*alike, _cols(big)]:
                if kernel.lies_in(small):
                    self._at_most(small, small * ctx.alphabet.pinv(big), big, _cols(big))

    def learn_equations(self) -> None:
        """Turn what the hypotheses say of ranks into equations between matrices."""
        ctx, rank = self._ctx, self._ctx.alphabet.rank
        self._gather()
        may_vanish = vanishing_test(ctx, [*self._signs, *known_signs(ctx)])
        sides = self._nearby()
        for small in sides:
            if may_vanish(rank(small)) and self._follows(-rank(small)):
                ctx.use(rules.rank_zero, small, learn=True)
                continue
            for big in [_cols(small), *(s for s in sides if s.cols == small.cols)]:
                gap = rank(small) - rank(big)
                if gap and may_vanish(gap):
                    self._learn_same_kernel(big, small)

    def _learn_same_kernel(self, big: Block, small: Block) -> None:
        """If ker(big) lies in ker(small) and rank(big) is no greater, the kernels are equal."""
        ctx = self._ctx
        if Kernel(ctx, small).lies_in(big):
            return
        left = small if big == _cols(small) else small * ctx.alphabet.pinv(big)
        if left is not small and not Kernel(ctx, big).lies_in(small):
            return
        if not self._follows(ctx.alphabet.rank(small) - ctx.alphabet.rank(big)):
            return
        vector = ctx.alphabet.null(small)
        ctx.use(rules.null_space, small)
        gap, one = small - left * big, _cols(vector)
        ctx.combine((_rows(small), small * vector, one), (-_rows(small), gap, vector))
        self._fact(rules.rank_frobenius, left, big, vector)
        self._at_most(small, _rows(small), left * big, _cols(small))
        zero = Block.zero(small.rows, vector.cols)
        self._at_most(left * big * vector, _rows(small), zero, one)
        if self._follows(-ctx.alphabet.rank(big * vector)) and ctx.use(
            rules.rank_zero, big * vector
        ):
            ctx.use(rules.kernel_inclusion, small, big)
            ctx.learn(vanishes(big - big * ctx.alphabet.pinv(small) * small))
            learn_pseudo_inverse(ctx, small)


def _support(matrix: Block, rows: Sequence[int]) -> list[int]:
    return [j for j in range(len(matrix.cols)) if any(matrix[i, j] for i in rows)]
