"""Where a polynomial matrix loses rank, with identities that show it."""

from dataclasses import dataclass
from functools import reduce
from itertools import combinations, product
from math import comb

import sympy
from sympy import Identity, Integer
from sympy.polys.matrices import DomainMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.derive.concrete import Element, Matrix, matrix_expr, scalar_expr
from symfilt.errors import DerivationError

MAX_MINORS = 5000

_Place = tuple[list[int], list[int]]


@dataclass(frozen=True)
class Locus:
    """The rank is `rank`, except where `divisor` is 0 or all of `others` are."""

    rank: int
    divisor: Expr
    others: tuple[Expr, ...]
    """Polynomials with no common factor; empty if they have no common zero."""
    claim: st.Statement


def locus(matrix: Matrix, written: Expr) -> Locus:
    """`written` is the polynomial matrix as the claim is to speak of it."""
    if len(matrix.domain.symbols) == 1:
        return _by_reduction(matrix, written)
    return _by_minors(matrix, written)


def _equation(lhs: Expr, rhs: Expr) -> st.Statement:
    return st.Relation("==", lhs, rhs)


def _triangular(matrix: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """T in echelon form, U and inv(U) with U * matrix == T, by Euclid's steps on the rows."""
    ring, (count, width) = matrix.domain, matrix.shape
    unit = DomainMatrix.eye(count, ring).to_dense()
    rows, back, done = matrix.to_dense().hstack(unit).to_list(), unit.to_list(), 0
    for j in range(width):
        while live := [i for i in range(done, count) if rows[i][j]]:
            best = min(live, key=lambda i: rows[i][j].degree())
            for table in (rows, back):
                table[done], table[best] = table[best], table[done]
            lead = rows[done][j].LC
            rows[done] = [entry * (1 / lead) for entry in rows[done]]
            back[done] = [entry * lead for entry in back[done]]
            if len(live) == 1:
                done += 1
                break
            for i in range(done + 1, count):
                if quotient := rows[i][j] // rows[done][j]:
                    rows[i] = [x - quotient * y for x, y in zip(rows[i], rows[done], strict=True)]
                    back[done] = [
                        x + quotient * y for x, y in zip(back[done], back[i], strict=True)
                    ]
    whole = DomainMatrix(rows, (count, width + count), ring)
    inverse = DomainMatrix(back, (count, count), ring).transpose()
    return whole[:, :width], whole[:, width:], inverse


def _by_reduction(matrix: Matrix, written: Expr) -> Locus:
    """M == U*T*V, with T triangular, U of full column rank and V of full row rank everywhere."""
    ring = matrix.domain
    upper, left, left_back = _triangular(matrix)
    rank = sum(any(row) for row in upper.to_list())
    if rank == 0:
        return Locus(0, Integer(1), (), _equation(written, matrix_expr(matrix)))
    core, right, right_back = (m.transpose() for m in _triangular(upper[:rank, :].transpose()))
    core, unit = core[:, :rank], Identity(rank)
    u, v = matrix_expr(left_back[:, :rank]), matrix_expr(right_back[:rank, :])
    claim = st.all_of(
        _equation(written, ex.multiply(u, matrix_expr(core), v)),
        _equation(ex.multiply(matrix_expr(left[:rank, :]), u), unit),
        _equation(ex.multiply(v, matrix_expr(right[:, :rank])), unit),
    )
    return Locus(rank, sympy.prod(map(ring.to_sympy, core.diagonal())), (), claim)


def largest_minors(matrix: Matrix) -> dict[Element, _Place]:
    """Those of the generic rank that are not multiples of others, each with its place."""
    rank, (count, width) = len(matrix.rref_den()[2]), matrix.shape
    if (needed := comb(count, rank) * comb(width, rank)) > MAX_MINORS:
        raise DerivationError(
            f"with several parameters this needs {needed} minors, and the limit is {MAX_MINORS}"
        )
    found: list[tuple[Element, _Place]] = []
    for rows, cols in product(combinations(range(count), rank), combinations(range(width), rank)):
        if rank and (minor := matrix.extract(list(rows), list(cols)).det()):
            found.append((minor, (list(rows), list(cols))))
    kept: dict[Element, _Place] = {}
    for minor, place in sorted(found, key=lambda pair: max(map(sum, pair[0].monoms()))):
        if all(minor % other for other in kept):
            kept[minor] = place
    return kept


def _by_minors(matrix: Matrix, written: Expr) -> Locus:
    """M*G*M == d*M and trace(G*M) == rank*d: where d is not 0, G*M/d projects on the row space.

    G is a combination of adjugates, and d the same combination of minors: their common divisor
    times a sum of squares, which is 0 exactly at their common real zeros.
    """
    ring, minors = matrix.domain, largest_minors(matrix)
    if not minors:
        return Locus(0, Integer(1), (), _equation(written, matrix_expr(matrix)))
    divisor = reduce(ring.gcd, minors)
    inverse, total = DomainMatrix.zeros(matrix.shape[::-1], ring).to_dense().to_list(), ring.zero
    for minor, (rows, cols) in minors.items():
        weight = minor // divisor
        total += weight * minor
        adjugate = _adjugate(matrix.extract(rows, cols))
        for (i, col), (j, row) in product(enumerate(cols), enumerate(rows)):
            inverse[col][row] += weight * adjugate[i][j]
    g = matrix_expr(DomainMatrix(inverse, matrix.shape[::-1], ring))
    d = scalar_expr(sympy.factor(ring.to_sympy(total)))
    claim = st.all_of(
        _equation(ex.multiply(written, g, written), ex.multiply(d, written)),
        _equation(ex.trace(ex.multiply(g, written)), ex.multiply(Integer(len(rows)), d)),
    )
    others = common_zeros([ring.to_sympy(minor // divisor) for minor in minors], ring.symbols)
    return Locus(len(rows), ring.to_sympy(divisor), others, claim)


def _adjugate(matrix: Matrix) -> list[list[Element]]:
    everything = range(matrix.shape[0])

    def cofactor(i: int, j: int) -> Element:
        rows, cols = ([k for k in everything if k != cut] for cut in (j, i))
        return (-1) ** (i + j) * matrix.extract(rows, cols).det() if rows else matrix.domain.one

    return [[cofactor(i, j) for j in everything] for i in everything]


def common_zeros(polynomials: list[Expr], variables: tuple[Expr, ...]) -> tuple[Expr, ...]:
    """Simple polynomials with the same common zeros; none if there is no common zero."""
    basis = polynomials
    while True:
        reduced = list(sympy.groebner(basis, *variables, order="grevlex").exprs)
        if reduced == [1]:
            return ()
        if (basis := [sympy.sqf_part(each, *variables) for each in reduced]) == reduced or all(
            sympy.cancel(new / old).is_number for new, old in zip(basis, reduced, strict=True)
        ):
            return tuple(reduced)
