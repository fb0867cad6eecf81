"""Whether an expression is affine in some of its symbols, as it is written."""

import math
from collections.abc import Collection

from sympy import Add, BlockMatrix, MatPow, Mul, Pow, Trace, Transpose

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr


def degree(expr: Expr, unknowns: Collection[Expr]) -> float:
    """A bound on the degree; infinite where an unknown is inverted or has its rank taken."""
    degrees: dict[Expr, float] = {}
    for node in ex.walk(expr):
        parts = [degrees[part] for part in ex.operands(node)]
        if not any(parts):
            degrees[node] = node in unknowns
        elif isinstance(node, Mul):
            degrees[node] = sum(parts)
        elif isinstance(node, Add | BlockMatrix | Transpose | Trace | ex.Named):
            degrees[node] = max(parts)
        elif isinstance(node, MatPow | Pow) and node.exp.is_Integer and node.exp > 0:
            degrees[node] = parts[0] * int(node.exp)
        else:
            degrees[node] = math.inf
    return degrees[expr]
