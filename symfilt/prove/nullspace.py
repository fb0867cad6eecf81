"""Arguments about kernels: suppose X v = 0, and see what else vanishes on v."""

from collections.abc import Sequence

from symfilt.kernel import rules
from symfilt.kernel.facts import is_identity, vanishes
from symfilt.kernel.polynomial import Block, Poly, Terms
from symfilt.prove.context import Context
from symfilt.prove.radical import signed_forms, tighten
from symfilt.prove.squares import Square, collapse
from symfilt.prove.words import letters_in

_ROUNDS = 6


class Kernel:
    """What is known of the vectors that `matrix` sends to 0."""

    def __init__(self, ctx: Context, matrix: Block, with_solver: bool = False) -> None:
        self._outer = ctx
        self._ctx = ctx.fork()
        self._matrix = matrix
        self._vector = ctx.alphabet.null(matrix)
        self._with_solver = with_solver
        self._rounds = 0
        self._ctx.use(rules.null_space, matrix, learn=True)

    def split(self, squares: Sequence[Square], total: Block) -> None:
        """Use that the matrix is known to equal `total`, the sum of these squares."""
        v, ctx = self._vector, self._ctx
        ctx.combine((v.T, total - self._matrix, v), (v.T, self._matrix * v, Block.identity(v.cols)))
        collapse(ctx, [Square(weight, inner, border * v) for weight, inner, border in squares])

    def _learn_more(self) -> bool:
        self._rounds += 1
        if self._rounds == 1 and signed_forms(self._ctx, self._vector, self._matrix * self._vector):
            return True
        endings = letters_in(self._vector)
        if self._rounds <= _ROUNDS and tighten(self._ctx, endings, self._with_solver):
            return True
        self._rounds = _ROUNDS
        return False

    def lies_in(self, other: Block) -> bool:
        """Prove that `other` vanishes on the kernel, as Y = Y X+ X."""
        while not self._ctx.all_zero(other * self._vector):
            if not self._learn_more():
                return False
        return self._ctx.use(rules.kernel_inclusion, self._matrix, other)

    def is_trivial(self) -> bool:
        """Prove X+ X = I, and X X+ = I if X is square."""
        inverse = self._outer.alphabet.pinv(self._matrix)
        return self.lies_in(Block.identity(self._matrix.cols)) and self._outer.use(
            rules.left_inverse, inverse, self._matrix
        )

    def share(self) -> None:
        """Teach the outer context Y = Y X+ X for each Y that positivity makes vanish here."""
        before = len(self._ctx.equations)
        while self._learn_more():
            pass
        inverse = self._outer.alphabet.pinv(self._matrix)
        for poly in list(self._ctx.equations)[before:]:
            row = self._factor_off_vector(poly)
            if row is not None and self._ctx.use(rules.kernel_inclusion, self._matrix, row):
                self._outer.learn(vanishes(row - row * inverse * self._matrix))

    def _factor_off_vector(self, poly: Poly) -> Block | None:
        rows: dict[str, Terms] = {code: {} for code in letters_in(self._vector)}
        for (word, scalars), coefficient in poly.terms.items():
            if word[-1:] not in rows:
                return None
            rows[word[-1]][word[:-1], scalars] = coefficient
        pairs = zip(self._matrix.cols, rows.values(), strict=True)
        return Block([[Poly(poly.rows, size, terms) for size, terms in pairs]])


def known_injective(ctx: Context, matrix: Block) -> bool:
    return ctx.knows(*is_identity(ctx.alphabet.pinv(matrix) * matrix))
