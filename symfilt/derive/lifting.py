"""Undoing Schur complements: N + C'inv(S) C < 0 becomes [N, C'; C, -S] < 0."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.derive.assembly import inverse_of
from symfilt.derive.raising import Raiser
from symfilt.kernel.polynomial import Block, Monomial, Poly, transposed
from symfilt.prove.words import letter_of, scalar_poly, word_poly

Offenders = Callable[[Block], Sequence[Expr]]


class Lift(NamedTuple):
    term: Expr
    """The quadratic term that it removes."""
    side: Block
    pivot: Block
    matrix: Block


def lifts(raiser: Raiser, matrix: Block, offenders: Offenders) -> Iterator[Lift]:
    """One for each diagonal term u'W u that is not affine, longest first. Signs are not checked."""
    squares = [
        (i, monomial)
        for i, row in enumerate(matrix.entries)
        for monomial in row[i].terms
        if monomial[0] == transposed(monomial[0])
    ]
    for i, monomial in sorted(squares, key=lambda square: -len(square[1][0])):
        c = matrix[i, i].terms[monomial]
        term = Poly(matrix.rows[i], matrix.cols[i], {monomial: c})
        if not offenders(Block.of(term)):
            continue
        middle, row = _completed(raiser, matrix, i, monomial, offenders)
        rest = matrix - (row.T * middle * row).scaled(Poly.number(c) * scalar_poly(monomial[1]))
        side, pivot = min(
            _borders(raiser, middle, row, c, monomial[1]),
            key=lambda pair: len(offenders(pair[0])) + len(offenders(pair[1])),
        )
        whole = Block.joined([[rest, side.T], [side, -pivot]])
        yield Lift(raiser.expression(term), side, pivot, whole)


def _completed(
    raiser: Raiser, matrix: Block, i: int, square: Monomial, offenders: Offenders
) -> tuple[Block, Block]:
    """W and the row C such that a multiple of C'W C holds the square and its cross terms."""
    alphabet, (word, scalars) = raiser.alphabet, square
    head = word[: len(word) // 2]
    middle, at = Block.identity((word_poly(alphabet, head, matrix.rows[i]).cols,)), 0
    if len(word) % 2:
        letter = letter_of(alphabet, word[len(head)])
        middle = Block.of(word_poly(alphabet, word[len(head)]))
        if letter.kind == "pinv" and not letter.argument.is_single:
            middle, at = alphabet.pinv(letter.argument), letter.position[0]
    scale = Poly.number(matrix[i, i].terms[square]) * scalar_poly(scalars)

    def entry(k: int, j: int) -> Poly:
        ((inner, _),) = middle[at, k].terms
        found = Poly(middle.cols[k], matrix.cols[j], {})
        for (other, own), c in matrix[i, j].terms.items():
            if not other.startswith(head + inner) or not Counter(scalars) <= Counter(own):
                continue
            key = other[len(head + inner) :], "".join((Counter(own) - Counter(scalars)).elements())
            part = Poly(found.rows, found.cols, {key: c / matrix[i, i].terms[square]})
            # A cross term that is affine stays where it is, unless its own square is there too.
            (own_square,) = (part.T * middle[k, k] * part).scaled(scale).terms
            cross = Block.of(Poly(matrix.rows[i], matrix.cols[j], {(other, own): c}))
            if own_square in matrix[j, j].terms or offenders(cross):
                found += part
        return found

    width = range(len(matrix.cols))
    row = Block([entry(k, j) for j in width] for k in range(len(middle.cols)))
    _, shortest = min((len(m[0]), c) for part in row for m, c in part.terms.items())
    return middle, row if shortest > 0 else -row


def _borders(
    raiser: Raiser, middle: Block, row: Block, c: fmpq, scalars: str
) -> Iterator[tuple[Block, Block]]:
    """Each B and S with B'inv(S) B == c*scalars*row'*middle*row, the most usual first."""
    powers = Counter(scalars)
    above = Counter({x: k for x, k in powers.items() if not _is_reciprocal(raiser, x)})
    roots = Counter({x: k // 2 for x, k in above.items()})
    inverse = raiser.lower(inverse_of(raiser.expression(middle)))
    for outer in (roots, Counter(), above):
        factor = Poly.number(1 / c)
        for code, count in powers.items():
            excess = 2 * outer[code] - count
            base = raiser.scalar(scalar_poly(code))
            factor *= raiser.lower(ex.power(base if excess > 0 else inverse_of(base), abs(excess)))[
                0, 0
            ]
        weight = scalar_poly("".join(outer.elements()))
        yield row.scaled(weight), inverse.scaled(factor)
        yield (middle * row).scaled(weight), middle.scaled(factor)


def _is_reciprocal(raiser: Raiser, code: str) -> bool:
    return raiser.alphabet.scalars[code].kind == "reciprocal"
