"""The measure by which one expression is shorter than another."""

from functools import lru_cache

from sympy import Add, Mul, Pow, Transpose, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show


@lru_cache(maxsize=1 << 16)
def cost(expr: Expr) -> int:
    """Four for each name, number, I, function, power and block matrix; one for a transpose."""
    if isinstance(expr, ZeroMatrix) or expr == 0:
        return 1
    if isinstance(expr, ex.Named) or not (parts := ex.operands(expr)):
        return 4
    if isinstance(expr, Add | Mul):
        return sum(cost(part) for part in parts if isinstance(expr, Add) or part != -1)
    is_division = isinstance(expr, Pow) and expr.exp == -1
    return (1 if isinstance(expr, Transpose) or is_division else 4) + sum(map(cost, parts))


def length(expr: Expr) -> tuple[int, int]:
    """The cost, then the number of characters."""
    return cost(expr), len(show(expr))
