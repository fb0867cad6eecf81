"""Factoring and dividing scalar polynomials, by FLINT."""

from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from symfilt.algebra.sizes import ONE
from symfilt.kernel.polynomial import Poly
from symfilt.prove.words import constant, scalars_in


def _to_flint(poly: Poly, letters: list[str]) -> Any:
    ring = fmpq_mpoly_ctx.get(("x", len(letters)), "lex")
    terms = {tuple(map(scalars.count, letters)): c for (_, scalars), c in poly.terms.items()}
    return ring.from_dict(terms)


def _from_flint(poly: Any, letters: list[str]) -> Poly:
    def scalars(powers: Any) -> str:
        return "".join(letter * int(power) for letter, power in zip(letters, powers, strict=True))

    return Poly(ONE, ONE, {("", scalars(powers)): c for powers, c in poly.terms()})


def factor(scalar: Poly) -> tuple[fmpq, list[tuple[Poly, int]]]:
    if (value := constant(scalar)) is not None:
        return value, []
    letters = sorted(scalars_in([scalar]))
    content, factors = _to_flint(scalar, letters).factor()
    return content, [(_from_flint(part, letters), int(power)) for part, power in factors]


def exact_quotient(numerator: Poly, denominator: Poly) -> Poly | None:
    if value := constant(denominator):
        return numerator * Poly.number(1 / value)
    letters = sorted(scalars_in([numerator, denominator]))
    quotient, remainder = divmod(_to_flint(numerator, letters), _to_flint(denominator, letters))
    return _from_flint(quotient, letters) if remainder.is_zero() else None


def square_part(scalar: Poly) -> Poly:
    """The greatest q whose square divides the scalar."""
    root = Poly.number(1)
    for part, power in factor(scalar)[1]:
        for _ in range(power // 2):
            root *= part
    return root
