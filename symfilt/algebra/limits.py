"""Bounds on an expression, checked before any work is spent on it. docs/language.md states them."""

from functools import lru_cache

from sympy import BlockMatrix, MatPow, Mul, Pow, Rational, Transpose

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.errors import InputError

MAX_FACTORS = 20_000
MAX_DEPTH = 250
MAX_BLOCKS = 64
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


@lru_cache(maxsize=1 << 16)
def block_counts(expr: Expr) -> tuple[int, int]:
    """About the rows and columns of blocks, once those within blocks are flattened."""
    if isinstance(expr, BlockMatrix):
        grid = [list(map(block_counts, row)) for row in ex.block_rows(expr)]
        heights = (max(rows for rows, _ in row) for row in grid)
        return sum(heights), max(sum(cols for _, cols in row) for row in grid)
    parts = [block_counts(part) for part in ex.operands(expr) if ex.is_matrix(part)]
    if not parts or not ex.is_matrix(expr):
        return 1, 1
    if isinstance(expr, Mul):
        return parts[0][0], parts[-1][1]
    rows, cols = map(max, zip(*parts, strict=True))
    return (cols, rows) if isinstance(expr, Transpose | ex.PseudoInverse) else (rows, cols)


def require_within_limits(expr: Expr) -> None:
    factors, depth, symbols = _measure(expr)
    if symbols > MAX_SYMBOLS:
        raise InputError(f"written out, this has more than {MAX_SYMBOLS} symbols")
    if factors > MAX_FACTORS:
        raise InputError(f"multiplied out, this has a term of more than {MAX_FACTORS} factors")
    if depth > MAX_DEPTH:
        raise InputError(f"with its names written out, this nests deeper than {MAX_DEPTH}")
