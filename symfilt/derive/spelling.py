"""Products and sums in the order in which people write them."""

from collections.abc import Sequence

from flint import fmpq
from sympy import Add, Identity, Integer, Mul, Rational

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show


def scaled_product(number: fmpq, factors: Sequence[Expr]) -> Expr:
    """The product, with its number first, then its scalars, and its divisors last."""
    value, flat = Rational(int(number.p), int(number.q)), []
    for factor in (part for f in factors for part in (f.args if isinstance(f, Mul) else [f])):
        if isinstance(factor, Rational):
            value *= factor
        else:
            flat.append(factor)
    matrices = [f for f in flat if ex.is_matrix(f)]
    matrices = [f for f in matrices if not isinstance(f, Identity)] or matrices[:1]
    scalars = [f for f in flat if not ex.is_matrix(f)]
    above = [*(f for f in scalars if ex.inverted(f) is None), *matrices]
    below = [f for f in scalars if ex.inverted(f) is not None]
    if not flat:
        return value
    below = [*([ex.inverse(Integer(value.q))] if value.q != 1 else []), *below]
    front = [Integer(value.p)] if value.p != 1 or (not above and len(below) > 1) else []
    front += [Integer(1)] if value.p == -1 and not above else []
    return ex.multiply(*front, *above, *below)


def signed_sum(terms: list[Expr]) -> Expr:
    """Begins with a term that has no minus sign, if there is one."""
    flat = [part for term in terms for part in (term.args if isinstance(term, Add) else [term])]
    first = next((k for k, term in enumerate(flat) if not show(term).startswith("-")), 0)
    return ex.add(flat[first], *flat[:first], *flat[first + 1 :])
