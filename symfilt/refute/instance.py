"""The value of an expression and the truth of a statement, at given sizes and rational entries."""

import operator
from collections.abc import Mapping
from functools import reduce
from typing import Any, TypeAlias

import sympy
from flint import fmpq, fmpq_mat

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import Size, size_of
from symfilt.refute import exact

Value: TypeAlias = Any
"""An fmpq_mat for a matrix, an fmpq for a scalar."""


class Undefined(Exception):
    """An inverse that is written does not exist here."""


class Instance:
    def __init__(self, dims: Mapping[str, int], values: Mapping[Expr, Value]) -> None:
        self.dims = dims
        self.values = values
        self._known: dict[Expr, Value] = dict(values)

    def changed(self, values: Mapping[Expr, Value]) -> "Instance":
        return Instance(self.dims, {**self.values, **values})

    def count(self, size: Size) -> int:
        return sum(multiple * (self.dims[name] if name else 1) for name, multiple in size)

    def shape(self, expr: Expr) -> tuple[int, int]:
        rows, cols = shape_of(expr)
        return self.count(rows), self.count(cols)

    def value(self, expr: Expr) -> Value:
        known = self._known.get(expr)
        if known is None:
            try:
                known = self._known[expr] = self._compute(expr)
            except ZeroDivisionError:
                raise Undefined from None
        return known

    def matrix(self, expr: Expr) -> fmpq_mat:
        value = self.value(expr)
        return value if isinstance(value, fmpq_mat) else fmpq_mat(1, 1, [value])

    def _compute(self, expr: Expr) -> Value:
        if isinstance(expr, sympy.BlockMatrix):
            return exact.join([[self.value(e) for e in row] for row in ex.block_rows(expr)])
        parts = [self.value(part) for part in ex.operands(expr)]
        match expr:
            case sympy.Mul():
                return reduce(operator.mul, parts)
            case sympy.Add():
                return reduce(operator.add, parts)
            case sympy.Transpose():
                return parts[0].transpose()
            case ex.Named():
                return parts[0]
            case sympy.Inverse():
                return parts[0].inv()
            case sympy.Rational():
                return fmpq(int(expr.p), int(expr.q))
            case sympy.Identity():
                return exact.eye(*self.shape(expr))
            case sympy.ZeroMatrix():
                return fmpq_mat(*self.shape(expr))
            case sympy.MatPow():
                return reduce(operator.mul, parts * int(expr.exp), exact.eye(parts[0].nrows()))
            case sympy.Pow():
                return parts[0] ** (
                    int(expr.exp) if expr.exp.is_Integer else self.count(size_of(expr.exp))
                )
            case ex.PseudoInverse():
                return exact.pinv(parts[0])
            case sympy.Trace():
                return sum((parts[0][i, i] for i in range(parts[0].nrows())), fmpq(0))
            case sympy.Determinant():
                return parts[0].det()
            case ex.Rank():
                return fmpq(parts[0].rank())
        return fmpq(self.dims[expr.name])

    def excess(self, relation: st.Relation) -> fmpq_mat:
        """The side that should be greater, less the other."""
        gap = self.matrix(relation.lhs) - self.matrix(relation.rhs)
        return -gap if relation.op[0] == "<" else gap

    def holds(self, atom: st.Atom) -> bool:
        if isinstance(atom, st.Relation):
            if atom.op == "==":
                return bool(self.matrix(atom.lhs) == self.matrix(atom.rhs))
            strict = "=" not in atom.op
            return exact.is_semidefinite(self.excess(atom), strict) and exact.is_symmetric(
                self.matrix(atom.lhs)
            )
        matrix = self.matrix(atom.subject)
        match atom.name:
            case "symmetric":
                return exact.is_symmetric(matrix)
            case "psd" | "posdef":
                return exact.is_semidefinite(matrix, strict=atom.name == "posdef")
            case "orthogonal":
                return bool(matrix.transpose() * matrix == exact.eye(matrix.nrows()))
            case "full_row_rank":
                return bool(matrix.rank() == matrix.nrows())
        return bool(matrix.rank() == matrix.ncols())
