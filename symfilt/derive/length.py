"""The measure by which one expression is shorter than another."""

from functools import lru_cache

from sympy import Add, Identity, Mul, Pow, Rational, Transpose, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show


@lru_cache(maxsize=1 << 16)
def cost(expr: Expr) -> int:
    """Four for each name, number, I, function, power and block matrix; one for a transpose."""
    if isinstance(expr, ZeroMatrix) or expr == 0:
        return 1
    if isinstance(expr, Rational) and not expr.is_Integer:
        return 5 if abs(expr.p) == 1 else 9
    if isinstance(expr, ex.Named) or not (parts := ex.operands(expr)):
        return 4
    if isinstance(expr, Add):
        return sum(map(cost, parts))
    if isinstance(expr, Mul):  # a minus sign is free, and so is the I of a number in a matrix
        return sum(cost(part) for part in parts if part not in (-1, Identity(1))) or 4
    is_division = isinstance(expr, Pow) and expr.exp == -1
    return (1 if isinstance(expr, Transpose) or is_division else 4) + sum(map(cost, parts))


def length(expr: Expr) -> tuple[int, int]:
    """The cost, then the number of characters."""
    return cost(expr), len(show(expr))
