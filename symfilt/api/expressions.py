"""The expressions that SymPy lacks."""

from typing import Any

import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.errors import InputError


def _operand(expr: Any) -> Expr:
    if isinstance(expr, sympy.MatrixBase):
        return sympy.ImmutableMatrix(expr)
    if not isinstance(expr, sympy.Expr):
        raise InputError(f"expr must be a SymPy expression, but is {type(expr).__name__}")
    return expr


def pinv(expr: Expr) -> Expr:
    """The Moore-Penrose inverse, as an expression."""
    return ex.pinv(_operand(expr))


def rank(expr: Expr) -> Expr:
    """The rank, as an expression."""
    return ex.rank(_operand(expr))
