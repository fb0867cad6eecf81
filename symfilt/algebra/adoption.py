"""A user's own SymPy expressions and relations, as statements of the model."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy
from sympy.assumptions.assume import AppliedPredicate
from sympy.logic.boolalg import BooleanFalse, BooleanTrue

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import dims_in
from symfilt.algebra.sizes import size_expr, size_of
from symfilt.errors import InputError

_PREDICATES = {
    "symmetric": "symmetric",
    "invertible": "invertible",
    "positive_definite": "posdef",
    "orthogonal": "orthogonal",
}
_SIGNS = {
    "zero": "==",
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}


class Adopter:
    """Symbols are known by name. A scalar symbol's own assumptions become hypotheses."""

    def __init__(self) -> None:
        self._originals: dict[str, Expr] = {}
        self._adopted: dict[Expr, Expr] = {}
        self._in_shapes: set[str] = set()

    def _symbol(self, original: Expr, adopted: Expr) -> Expr:
        if self._originals.setdefault(original.name, original) != original:
            raise InputError(f"two different symbols are called {original.name}")
        return adopted

    def _size(self, size: Expr) -> Expr:
        plain = {
            s: self._symbol(s, sympy.Symbol(s.name))
            for s in sympy.sympify(size, strict=True).free_symbols
        }
        return size_expr(size_of(sympy.sympify(size, strict=True).xreplace(plain)))

    def expr(self, value: Any) -> Expr:
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return sympy.Rational(value.numerator, value.denominator)
        if isinstance(value, sympy.MatrixBase):
            return ex.blocks([[self.expr(entry) for entry in row] for row in value.tolist()])
        if isinstance(value, float | sympy.Float):
            raise InputError(
                f"{value} is a floating-point number; use sympy.Rational, which is exact"
            )
        if not isinstance(value, sympy.Basic):
            raise InputError(f"expected a SymPy expression, but got {type(value).__name__}")
        if value not in self._adopted:
            self._adopted[value] = self._adopt(value)
        return self._adopted[value]

    def _adopt(self, value: Expr) -> Expr:
        if isinstance(value, sympy.Rational):
            return value
        if isinstance(value, sympy.Symbol):
            return self._symbol(value, sympy.Symbol(value.name))
        if isinstance(value, sympy.MatrixSymbol):
            self._in_shapes |= {s.name for size in value.shape for s in size.free_symbols}
            return self._symbol(
                value, sympy.MatrixSymbol(value.name, *map(self._size, value.shape))
            )
        if isinstance(value, sympy.Identity | sympy.ZeroMatrix):
            self._in_shapes |= {s.name for s in value.free_symbols}
            return type(value)(*map(self._size, value.args))
        if isinstance(value, sympy.BlockMatrix):
            return ex.blocks([[self.expr(entry) for entry in row] for row in value.blocks.tolist()])
        if isinstance(value, sympy.Adjoint):
            return ex.transpose(self.expr(value.args[0]))
        if isinstance(value, sympy.MatPow | sympy.Pow):
            base, exponent = value.args
            if exponent.is_Integer or (isinstance(value, sympy.Pow) and not exponent.is_number):
                return ex.power(
                    self.expr(base), exponent if exponent.is_Integer else self._size(exponent)
                )
        elif isinstance(value, _REBUILT):
            return ex.rebuild(value, [self.expr(part) for part in ex.operands(value)])
        raise InputError(
            f"{value} ({type(value).__name__}) is not an expression that symfilt can check"
        )

    def _relation(self, op: str, lhs: Any, rhs: Any) -> st.Statement:
        left, right = self.expr(lhs), self.expr(rhs)
        if op == "!=" and not (ex.is_matrix(left) or ex.is_matrix(right)):
            return st.Property("invertible", left if right == 0 else ex.subtract(left, right))
        if op not in st.RELATIONS:
            raise InputError(
                f"{op} is not a relation between matrices; expected one of {' '.join(st.RELATIONS)}"
            )
        if ex.is_matrix(left) != ex.is_matrix(right):
            shape = (left if ex.is_matrix(left) else right).shape
            left, right = (
                sympy.ZeroMatrix(*shape) if side == 0 else ex.as_matrix(side)
                for side in (left, right)
            )
        return st.Relation(op, left, right)

    def statement(self, value: Any) -> st.Statement:
        match value:
            case (lhs, str(op), rhs):
                return self._relation(op, lhs, rhs)
            case (str(name), subject) if name in st.PROPERTIES:
                return st.Property(name, self.expr(subject))
            case sympy.core.relational.Relational():
                return self._relation(value.rel_op, value.lhs, value.rhs)
            case AppliedPredicate() if str(value.function.name) in _PREDICATES:
                return st.Property(
                    _PREDICATES[str(value.function.name)], self.expr(value.arguments[0])
                )
            case AppliedPredicate() if str(value.function.name) in _SIGNS and not ex.is_matrix(
                value.arguments[0]
            ):
                return self._relation(_SIGNS[str(value.function.name)], value.arguments[0], 0)
            case sympy.And():
                return st.all_of(*map(self.statement, value.args))
            case sympy.Implies():
                return st.Implies(*map(self.statement, value.args))
            case sympy.Equivalent() if len(value.args) == 2:
                return st.Iff(*map(self.statement, value.args))
            case BooleanTrue():
                return st.Relation("==", sympy.Integer(0), sympy.Integer(0))
            case st.Relation() | st.Property() | st.And() | st.Implies() | st.Iff() | st.Exists():
                return st.map_sides(value, self.expr)
            case bool() | BooleanFalse():
                raise InputError(
                    f"the statement is already {value}: Python or SymPy compared the sides before "
                    'symfilt saw them. Write (lhs, "==", rhs), or Eq(lhs, rhs, evaluate=False)'
                )
        raise InputError(
            f'{value!r} is not a statement; expected Eq(lhs, rhs), (lhs, ">=", rhs), '
            f'Q.symmetric(X) or ("psd", X)'
        )

    def signs(self, dims: Iterable[str]) -> list[st.Statement]:
        """What the scalar symbols met so far assume of themselves."""
        found: list[st.Statement] = []
        for name, original in list(self._originals.items()):
            if not isinstance(original, sympy.Symbol) or name in self._in_shapes:
                continue
            if name in dims:
                if not (original.is_integer and original.is_positive):
                    raise InputError(f"the exponent {name} must be a size, or a positive integer")
                continue
            if (
                not original.is_commutative
                or original.is_real is False
                or (original.is_rational is not None and not original.is_zero)
            ):
                raise InputError(f"{name} must be a real number with at most a sign assumed of it")
            if sign := next(
                (op for word, op in _SIGNS.items() if original.assumptions0.get(word)), None
            ):
                found.append(self._relation(sign, original, 0))
        return found

    def restored(self, expr: Expr) -> Expr:
        """An expression of the model, in the user's own symbols."""
        dims = {
            sympy.Symbol(dim): self._originals.get(dim, sympy.Symbol(dim)) for dim in dims_in(expr)
        }
        images = {}
        for node in ex.walk(expr):
            if ex.is_symbol(node) and node.name in self._originals:
                images[node] = self._originals[node.name]
            elif isinstance(node, sympy.MatrixSymbol | sympy.Identity | sympy.ZeroMatrix):
                images[node] = node.xreplace(dims)
        return ex.replace(expr, images)


_REBUILT = (
    sympy.Add,
    sympy.Mul,
    sympy.Transpose,
    sympy.Trace,
    sympy.Determinant,
    ex.PseudoInverse,
    ex.Rank,
    ex.Named,
)
