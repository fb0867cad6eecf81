"""Short products of known matrices, and ways to write a matrix as a sum of few of them."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flint import fmpq
from sympy import Identity

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import Size, size_expr
from symfilt.derive.length import cost
from symfilt.derive.spelling import scaled_product, signed_sum
from symfilt.kernel.polynomial import Monomial, Poly
from symfilt.prove.context import Context

_MAX_PRODUCTS = 800
_MAX_FACTORS = 5
_MAX_TERMS = 60
"""Products with a longer normal form are left out."""

_Sum = dict[int, fmpq]
"""Coefficients, by position in a list."""


@dataclass(frozen=True)
class _Product:
    factors: tuple[Expr, ...]
    value: Poly


def _monic(poly: Poly) -> tuple[Poly, fmpq]:
    lead = poly.terms[max(poly.terms)]
    return Poly(poly.rows, poly.cols, {m: c / lead for m, c in poly.terms.items()}), lead


def _minus(poly: Poly, multiple: fmpq, other: Poly) -> Poly:
    return poly + Poly(poly.rows, poly.cols, {m: -multiple * c for m, c in other.terms.items()})


def _combinations(target: Poly, polys: Sequence[Poly]) -> Iterator[_Sum]:
    """The target as a multiple of one, as a sum of two, and as a sum of the earliest that serve."""
    places: dict[Poly, tuple[int, fmpq]] = {}
    for k, poly in enumerate(polys):
        if poly:
            monic, lead = _monic(poly)
            places.setdefault(monic, (k, lead))

    def single(poly: Poly) -> Iterator[_Sum]:
        monic, lead = _monic(poly)
        if monic in places:
            yield {places[monic][0]: lead / places[monic][1]}

    yield from single(target)
    for k, poly in enumerate(polys):
        shared = (target.terms[m] / c for m, c in poly.terms.items() if m in target.terms)
        for multiple in dict.fromkeys(shared):
            if rest := _minus(target, multiple, poly):
                yield from ({k: multiple} | other for other in single(rest) if k not in other)
    yield from _by_elimination(target, polys)


def _by_elimination(target: Poly, polys: Sequence[Poly]) -> Iterator[_Sum]:
    basis: dict[Monomial, tuple[Poly, _Sum]] = {}

    def reduced(poly: Poly, made_of: _Sum) -> tuple[Poly, _Sum]:
        while poly and (lead := max(poly.terms)) in basis:
            other, parts = basis[lead]
            multiple = poly.terms[lead] / other.terms[lead]
            poly = _minus(poly, multiple, other)
            made_of = made_of | {k: made_of.get(k, 0) - multiple * c for k, c in parts.items()}
        return poly, made_of

    taken: _Sum = {}
    for k, poly in enumerate(polys):
        poly, made_of = reduced(poly, {k: fmpq(1)})
        if poly:
            basis[max(poly.terms)] = poly, made_of
            target, taken = reduced(target, taken)
            if not target:
                yield {k: -c for k, c in taken.items() if c}
                return


class Span:
    """Products of the atoms, cheapest first, one for each normal form."""

    def __init__(self, ctx: Context, atoms: Sequence[tuple[Expr, Poly]], work: int) -> None:
        self._ctx = ctx
        self._products: dict[tuple[Size, Size], list[_Product]] = {}
        with ctx.budget.at_most(work, borrowed=True):
            self._enumerate(atoms)

    def _normal(self, poly: Poly) -> Poly:
        return Poly(poly.rows, poly.cols, self._ctx.ideal.reduce(poly.terms))

    def _enumerate(self, atoms: Sequence[tuple[Expr, Poly]]) -> None:
        matrices = [(atom, value) for atom, value in atoms if ex.is_matrix(atom)]
        scalars = [(atom, value) for atom, value in atoms if not ex.is_matrix(atom)]
        sizes = dict.fromkeys(size for _, value in atoms for size in (value.rows, value.cols))
        queue: list[tuple[int, int, _Product, Expr, Poly]] = []
        for size in sizes:
            unit = Poly.number(1, size)
            queue.append((0, len(queue), _Product((), unit), None, unit))
        seen: set[Poly] = set()
        serial = len(queue)
        while queue and len(seen) < _MAX_PRODUCTS:
            price, _, start, atom, factor = heapq.heappop(queue)
            value = self._normal(start.value * factor)
            if not 0 < len(value.terms) <= _MAX_TERMS or (key := _monic(value)[0]) in seen:
                continue
            seen.add(key)
            product = _Product(() if atom is None else (*start.factors, atom), value)
            self._products.setdefault((value.rows, value.cols), []).append(product)
            longer = [(atom, x) for atom, x in matrices if x.rows == value.cols]
            longer += [(atom, x.resized(value.cols)) for atom, x in scalars]
            for atom, factor in longer if len(product.factors) < _MAX_FACTORS else ():
                serial += 1
                heapq.heappush(queue, (price + cost(atom), serial, product, atom, factor))

    def sums(self, target: Poly, as_scalar: bool) -> Iterator[Expr]:
        """Sums of products that equal the target, which is a normal form other than 0."""
        products = self._products.get((target.rows, target.cols), [])
        if as_scalar:
            products = [each for each in products if not any(map(ex.is_matrix, each.factors))]
        for found in _combinations(target, [each.value for each in products]):
            yield self._expression(found, products, as_scalar)

    def inverses(self, target: Poly, count: int) -> Iterator[Expr]:
        """Sums of the first `count` products that are the inverse of the square target."""
        products = self._products.get((target.rows, target.cols), [])[:count]
        images = [self._normal(target * each.value) for each in products]
        for found in _combinations(Poly.number(1, target.rows), images):
            yield self._expression(found, products, False)

    def _expression(self, found: _Sum, products: Sequence[_Product], as_scalar: bool) -> Expr:
        unit = [] if as_scalar else [Identity(size_expr(products[0].value.rows))]
        return signed_sum(
            [scaled_product(found[k], [*unit, *products[k].factors]) for k in sorted(found)]
        )
