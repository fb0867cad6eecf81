"""Bounds on an expression, checked before any work is spent on it. docs/language.md states them."""

from functools import lru_cache

from sympy import MatPow, Mul, Pow, Rational

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.errors import InputError

MAX_FACTORS = 20_000
MAX_DEPTH = 250


@lru_cache(maxsize=1 << 16)
def _measure(expr: Expr) -> tuple[int, int]:
    """The most factors in a term once all is multiplied out, and the depth of nesting."""
    parts = [_measure(part) for part in ex.operands(expr)]
    if not parts:
        return 1 + (
            int(abs(expr.p) * expr.q).bit_length() // 8 if isinstance(expr, Rational) else 0
        ), 0
    lengths = [length for length, _ in parts]
    factors = sum(lengths) if isinstance(expr, Mul) else max(lengths)
    if isinstance(expr, MatPow | Pow) and expr.exp.is_Integer:
        factors *= max(abs(int(expr.exp)), 1)
    return factors, 1 + max(depth for _, depth in parts)


def require_within_limits(expr: Expr) -> None:
    factors, depth = _measure(expr)
    if factors > MAX_FACTORS:
        raise InputError(f"multiplied out, this has a term of more than {MAX_FACTORS} factors")
    if depth > MAX_DEPTH:
        raise InputError(f"with its names written out, this nests deeper than {MAX_DEPTH}")
