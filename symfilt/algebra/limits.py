"""Bounds on an expression, checked before any work is spent on it. docs/language.md states them."""

from functools import lru_cache

from sympy import MatPow, Mul, Pow, Rational

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.errors import InputError

MAX_FACTORS = 20_000
MAX_DEPTH = 250
MAX_SYMBOLS = 200_000


@lru_cache(maxsize=1 << 16)
def _measure(expr: Expr) -> tuple[int, int, int]:
    """The most factors in a term once all is multiplied out, the depth of nesting, and the
    symbols that it takes to print, where a name counts as one."""
    parts = [_measure(part) for part in ex.operands(expr)]
    if not parts:
        bits = int(abs(expr.p) * expr.q).bit_length() if isinstance(expr, Rational) else 0
        return 1 + bits // 8, 0, 1
    lengths, depths, symbols = zip(*parts, strict=True)
    factors = sum(lengths) if isinstance(expr, Mul) else max(lengths)
    if isinstance(expr, MatPow | Pow) and expr.exp.is_Integer:
        factors *= max(abs(int(expr.exp)), 1)
    return factors, 1 + max(depths), 1 if isinstance(expr, ex.Named) else sum(symbols)


def require_within_limits(expr: Expr) -> None:
    factors, depth, symbols = _measure(expr)
    if symbols > MAX_SYMBOLS:
        raise InputError(f"written out, this has more than {MAX_SYMBOLS} symbols")
    if factors > MAX_FACTORS:
        raise InputError(f"multiplied out, this has a term of more than {MAX_FACTORS} factors")
    if depth > MAX_DEPTH:
        raise InputError(f"with its names written out, this nests deeper than {MAX_DEPTH}")
