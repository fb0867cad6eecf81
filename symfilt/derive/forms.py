"""Reading a cost as Z'W Z + Z'b + b'Z + c, and an equation as C Z == d.

Z is the stack of the unknowns, or of their transposes.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.sizes import ONE
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.prove.words import columns, letters_in, scalar_poly, word_poly, words_in

_HALF = Poly.number(fmpq(1, 2))


class Quadratic(NamedTuple):
    hessian: Block
    gradient: Block


class _Piece(NamedTuple):
    """Z_left' * middle * Z_right, where either end may be missing."""

    left: int | None
    middle: Poly
    right: int | None


class Stack:
    def __init__(self, raiser: Raiser, unknowns: Sequence[Expr], flipped: bool) -> None:
        self._raiser, self._alphabet = raiser, raiser.alphabet
        self._names = [unknown.name for unknown in unknowns]
        parts = [raiser.lower(ex.transpose(x) if flipped else x) for x in unknowns]
        self._codes = [letters_in(part)[0] for part in parts]
        self.flipped = flipped
        self.rows = tuple(part.rows[0] for part in parts)
        self.width = parts[0].cols[0]
        if any(part.cols != parts[0].cols for part in parts):
            raise DerivationError("the unknowns must all have the same columns, or the same rows")

    def _varies(self, poly: Poly) -> bool:
        return self._raiser.mentions(poly, self._names)

    def _refuse(self, term: Poly, wanted: str) -> DerivationError:
        shown = self._raiser.scalar(term) if term.is_scalar else self._raiser.expression(term)
        return DerivationError(
            f"the term {show(shown).removeprefix('-')} is not {wanted} in {', '.join(self._names)}"
        )

    def _piece(self, word: str) -> _Piece | None:
        """None unless the unknowns stand at the ends alone."""
        first = transposed(word[0])
        left = self._codes.index(first) if first in self._codes else None
        right = self._codes.index(word[-1]) if word[-1] in self._codes else None
        inner = word[left is not None : len(word) - (right is not None)]
        size = self._alphabet.shapes[word[0]][left is not None]
        middle = word_poly(self._alphabet, inner, size)
        return None if self._varies(middle) else _Piece(left, middle, right)

    def _pieces(self, code: str) -> list[_Piece | None]:
        """The factors of a trace, which is cut before each Z' and after each Z."""
        letter = self._alphabet.scalars[code]
        if letter.kind != "trace":
            return [None]
        (word,) = words_in(letter.argument)
        cuts = [k for k, x in enumerate(word) if {transposed(x), word[k - 1]} & {*self._codes}]
        if not cuts:
            return [None]
        spans = pairwise([*cuts, cuts[0] + len(word)])
        return [self._piece((word + word)[start:end]) for start, end in spans]

    def _placed(self, left: int, middle: Poly, right: int | None = None) -> Block:
        column = columns(self.rows, [left]) * Block.of(middle)
        return column if right is None else column * columns(self.rows, [right]).T

    def _zero(self) -> Quadratic:
        return Quadratic(Block.zero(self.rows, self.rows), Block.zero(self.rows, (self.width,)))

    def matrix_form(self, cost: Poly) -> Quadratic:
        """The cost must be symmetric."""
        hessian, gradient = self._zero()
        for (word, scalars), c in cost.terms.items():
            term = Poly(cost.rows, cost.cols, {(word, scalars): c})
            if not self._varies(term):
                continue
            factor = Poly(ONE, ONE, {("", scalars): c})
            piece = None if self._varies(factor) else self._piece(word)
            if piece is None:
                raise self._refuse(term, "quadratic, as K*W*K' or K'*W*K are,")
            if piece.left is not None and piece.right is not None:
                hessian += self._placed(*piece).scaled(factor)  # type: ignore[arg-type]
            elif piece.left is not None:
                gradient += self._placed(piece.left, piece.middle).scaled(factor)
        return Quadratic(hessian, gradient)

    def scalar_form(self, cost: Poly, wanted: str = "quadratic") -> Quadratic:
        """For a cost that is the trace of such a form."""
        hessian, gradient = self._zero()
        for (_, scalars), c in cost.terms.items():
            factor, pieces = Poly.number(c), []
            for code in scalars:
                if self._varies(scalar_poly(code)):
                    pieces += self._pieces(code)
                else:
                    factor *= scalar_poly(code)
            term = Poly(ONE, ONE, {("", scalars): c})
            if None in pieces or (len(pieces) > 1 and self.width != ONE):
                where = "" if self.width == ONE else ", with its weight on one side alone,"
                raise self._refuse(term, wanted + where)
            ends: list[tuple[int, Poly]] = []
            for left, middle, right in filter(None, pieces):
                if left is not None:
                    ends.append((left, middle))
                if right is not None:
                    ends.append((right, middle.T if left is None else Poly.number(1, middle.cols)))
                if left is None and right is None:
                    factor *= self._alphabet.trace(Block.of(middle))
            if len(ends) > (2 if wanted == "quadratic" else 1):
                raise self._refuse(term, wanted)
            if len(ends) == 2:
                (i, first), (j, second) = ends
                hessian += self._placed(i, first * second.T, j).scaled(factor)
            elif ends:
                gradient += self._placed(*ends[0]).scaled(factor)
        return Quadratic((hessian + hessian.T).scaled(_HALF), gradient.scaled(_HALF))

    def equation(self, gap: Poly) -> tuple[Block, Block]:
        """C and d such that gap == 0 says C Z == d."""
        if gap.rows == gap.cols == self.width == ONE:
            row = self.scalar_form(self._alphabet.trace(Block.of(gap)), "linear").gradient.T
            return row + row, Block.of(-self._constant(gap))
        for side in (gap.T, gap) if self.flipped else (gap, gap.T):
            fixed = self._constant(side)
            row = Block.zero((side.rows,), self.rows)
            for (word, scalars), c in (side - fixed).terms.items():
                factor = Poly(ONE, ONE, {("", scalars): c})
                piece = None if self._varies(factor) else self._piece(word)
                if piece is None or piece.left is not None or piece.right is None:
                    break
                row += self._placed(piece.right, piece.middle.T).T.scaled(factor)
            else:
                if side.cols == self.width:
                    return row, Block.of(-fixed)
        shown = show(self._raiser.expression(gap))
        example = "K*H == I goes with K*R*K'"
        raise DerivationError(
            f"the constraint {shown} == 0 is not linear in {', '.join(self._names)} with its "
            f"coefficients on the side of the cost's weight, as {example}"
        )

    def _constant(self, poly: Poly) -> Poly:
        terms = (Poly(poly.rows, poly.cols, {m: c}) for m, c in poly.terms.items())
        return sum((t for t in terms if not self._varies(t)), Poly(poly.rows, poly.cols, {}))
