"""The value of an expression and the truth of a statement, at given sizes and rational entries."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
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
    """An inverse that is written does not exist here, or the numbers have grown too long."""


class Instance:
    def __init__(self, dims: Mapping[str, int], values: Mapping[Expr, Value]) -> None:
        self.dims = dims
        self.values = values
        self._known: dict[_Step, Value] = {}

    def changed(self, values: Mapping[Expr, Value]) -> "Instance":
        """Another instance, which keeps what was computed from the other symbols alone."""
        other = Instance(self.dims, {**self.values, **values})
        names = {symbol.name for symbol in values}
        other._known = {
            step: value for step, value in self._known.items() if names.isdisjoint(step.names)
        }
        return other

    def count(self, size: Size) -> int:
        return sum(multiple * (self.dims[name] if name else 1) for name, multiple in size)

    def shape(self, expr: Expr) -> tuple[int, int]:
        rows, cols = shape_of(expr)
        return self.count(rows), self.count(cols)

    def value(self, expr: Expr) -> Value:
        try:
            return self._value(_step(expr))
        except (ZeroDivisionError, OverflowError):
            raise Undefined from None

    def _value(self, step: "_Step") -> Value:
        known = self._known.get(step)
        if known is None:
            known = self._known[step] = step.compute(self, *map(self._value, step.operands))
        return known

    def matrix(self, expr: Expr) -> fmpq_mat:
        value = self.value(expr)
        return value if isinstance(value, fmpq_mat) else fmpq_mat(1, 1, [value])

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


@dataclass(frozen=True, eq=False)
class _Step:
    """A node, looked at once: a search evaluates the same expression thousands of times."""

    compute: Callable[..., Value]
    operands: tuple["_Step", ...]
    names: frozenset[str]


@lru_cache(maxsize=1 << 16)
def _step(expr: Expr) -> _Step:
    operands = tuple(map(_step, ex.operands(expr)))
    own = [expr.name] if ex.is_symbol(expr) else []
    return _Step(_operation(expr), operands, frozenset(own).union(*(o.names for o in operands)))


def _operation(expr: Expr) -> Callable[..., Value]:
    match expr:
        case sympy.Mul():
            return lambda _, *parts: reduce(operator.mul, parts)
        case sympy.Add():
            return lambda _, *parts: reduce(operator.add, parts)
        case sympy.BlockMatrix():
            width = len(ex.block_rows(expr)[0])
            return lambda _, *p: exact.join([p[k : k + width] for k in range(0, len(p), width)])
        case sympy.Transpose():
            return lambda _, x: x.transpose()
        case ex.Named():
            return lambda _, x: x
        case sympy.Inverse():
            return lambda _, x: exact.modest(x).inv()
        case sympy.Rational():
            return lambda _: fmpq(int(expr.p), int(expr.q))
        case sympy.Identity():
            return lambda at: exact.eye(*at.shape(expr))
        case sympy.ZeroMatrix():
            return lambda at: fmpq_mat(*at.shape(expr))
        case sympy.MatPow():
            return lambda _, x: reduce(operator.mul, [x] * int(expr.exp), exact.eye(x.nrows()))
        case sympy.Pow() if expr.exp.is_Integer:
            return lambda _, x: x ** int(expr.exp)
        case sympy.Pow():
            return lambda at, x: x ** at.count(size_of(expr.exp))
        case ex.PseudoInverse():
            return lambda _, x: exact.pinv(x)
        case sympy.Trace():
            return lambda _, x: sum((x[i, i] for i in range(x.nrows())), fmpq(0))
        case sympy.Determinant():
            return lambda _, x: exact.modest(x).det()
        case ex.Rank():
            return lambda _, x: fmpq(x.rank())
    return lambda at: at.values[expr] if expr in at.values else fmpq(at.dims[expr.name])
