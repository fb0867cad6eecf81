"""The terms of a linear equation, and what can be said where they do not make one product."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Identity, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.derive.readings import Reading
from symfilt.derive.solutions import Spectral
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Poly
from symfilt.prove.words import by_word, word_poly


@dataclass(frozen=True)
class Product:
    left: Poly
    unknown: Expr
    """A symbol or its transpose."""
    right: Poly


def flipped(expr: Expr) -> Expr:
    return ex.transpose(expr) if ex.is_symbol(expr) else expr.args[0]


def symbol_of(expr: Expr) -> Expr:
    return expr if ex.is_symbol(expr) else expr.args[0]


def products_in(
    reading: Reading, poly: Poly, unknowns: Sequence[Expr]
) -> tuple[list[Product], Poly]:
    """As few products as proportional left factors allow, and the constant term."""
    terms, constant = reading.raiser.affine(poly, unknowns)
    rights: dict[tuple[Poly, Expr], Poly] = {}
    for term in terms:
        left, words = term.left, by_word(term.left)
        if len(words) == 1:
            ((word, factor),) = words.items()
            left = word_poly(reading.raiser.alphabet, word, left.rows)
        else:
            factor = Poly.number(number := left.terms[min(left.terms)])
            left = left.scaled(Poly.number(1 / number))
        key = left, ex.transpose(term.symbol) if term.transposed else term.symbol
        right = term.right.scaled(factor)
        rights[key] = rights[key] + right if key in rights else right
    return [Product(*key, right) for key, right in rights.items()], constant


def times(*factors: Expr | None) -> Expr:
    present = [factor for factor in factors if factor is not None]
    return ex.multiply(*([f for f in present if not isinstance(f, Identity)] or present[:1]))


def unsupported(both: Sequence[Reading]) -> Exception:
    for reading in both:
        if len(reading.polys) == 1 and reading.is_linear():
            for poly in (reading.polys[0], reading.polys[0].T):
                products, _ = products_in(reading, poly, reading.unknowns)
                if len(products) == 2 and products[0].unknown == products[1].unknown:
                    if ex.is_symbol(products[0].unknown):
                        return _spectral(reading, *products)
                    return _spectral(
                        reading,
                        *(Product(p.right.T, flipped(p.unknown), p.left.T) for p in products),
                    )
    reading = both[0]
    poly = next(poly for poly in reading.polys if reading.holds(poly, *reading.unknowns))
    terms = [
        show(times(reading.expression(p.left), p.unknown, reading.expression(p.right)))
        for p in products_in(reading, poly, reading.unknowns)[0]
    ]
    return DerivationError(
        f"the terms {' and '.join(terms)} cannot be gathered into one product A*X*B, so there is "
        "no closed form for symbolic sizes; with concrete matrices the equations can be solved"
    )


def _spectral(reading: Reading, first: Product, second: Product) -> Spectral:
    def text(poly: Poly) -> str:
        return show(reading.expression(poly))

    exactly = "there is exactly one solution, for every constant term, if and only if"
    pairs = [(first, second), (second, first)]
    for one, other in pairs:
        if one.right.is_scalar and other.left.is_scalar:
            a, b = one.left.scaled(one.right), -other.right.scaled(other.left)
            if all(c < 0 for c in a.terms.values()):
                a, b = -a, -b
            condition = f"{text(a)} and {text(b)} have no eigenvalue in common"
            if -b == a.T:
                condition = f"no two eigenvalues of {text(a)}, equal or not, have the sum 0"
            return Spectral("Sylvester's theorem", f"{exactly} {condition}")
    for one, other in pairs:
        if one.left.is_scalar and one.right.is_scalar:
            value, a, b = one.right.scaled(one.left), other.left, -other.right
            if all(c < 0 for c in b.terms.values()):
                value, b = -value, -b
            condition = (
                f"no eigenvalue of {text(a)} times an eigenvalue of {text(b)} is "
                f"{show(reading.scalar(value))}"
            )
            return Spectral("Stein's theorem", f"{exactly} {condition}")
    if any(p.rows != p.cols for p in (first.left, first.right)):
        raise DerivationError(
            f"two terms in {show(first.unknown)} with coefficients that are not square, such as "
            f"{text(first.left)} and {text(first.right)}, have no closed form for symbolic sizes"
        )
    pencils = [
        show(ex.subtract(reading.expression(p), ex.multiply(Symbol("z"), reading.expression(q))))
        for p, q in ((first.left, second.left), (-second.right, first.right))
    ]
    condition = f"the pencils {' and '.join(pencils)} are regular and share no eigenvalue"
    return Spectral(
        "the theorem on the generalised Sylvester equation",
        f"{exactly} {condition}, finite or infinite",
    )
