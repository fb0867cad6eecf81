"""The SymPy nodes that symfilt adds, and constructors that never simplify.

SymPy's operators rewrite as they build: `A * A.I` becomes `I`, and with it goes the fact that an
inverse was written. Everything here keeps an expression as its author wrote it.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import (
    Add,
    Basic,
    BlockMatrix,
    Determinant,
    Identity,
    ImmutableDenseMatrix,
    Integer,
    Inverse,
    MatAdd,
    MatMul,
    MatPow,
    MatrixExpr,
    MatrixSymbol,
    Mul,
    Pow,
    Rational,
    Symbol,
    Trace,
    Transpose,
    ZeroMatrix,
)
from sympy import Expr as SympyExpr
from sympy.core.symbol import Str

Expr: TypeAlias = Any
"""A SymPy scalar or matrix expression."""


class PseudoInverse(MatrixExpr):
    """The Moore-Penrose inverse of a matrix."""

    @property
    def shape(self) -> tuple[Expr, Expr]:
        rows, cols = self.args[0].shape
        return cols, rows

    def _sympystr(self, printer: Any) -> str:
        return f"pinv({printer._print(self.args[0])})"

    def _latex(self, printer: Any) -> str:
        return rf"\left({printer._print(self.args[0])}\right)^{{\dagger}}"


class Rank(SympyExpr):
    """The rank of a matrix."""

    is_commutative = True

    def _sympystr(self, printer: Any) -> str:
        return f"rank({printer._print(self.args[0])})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{rank}}\left({printer._print(self.args[0])}\right)"


class Named(Basic):
    """An expression under a `let` name. It means its body; the name is for people."""

    @property
    def name(self) -> str:
        return str(self.args[0].name)

    @property
    def body(self) -> Expr:
        return self.args[1]

    def _sympystr(self, printer: Any) -> str:
        return self.name

    def _latex(self, printer: Any) -> str:
        return str(printer._print(Symbol(self.name)))


class NamedMatrix(Named, MatrixExpr):
    @property
    def shape(self) -> Any:
        return self.body.shape


class NamedScalar(Named, SympyExpr):
    is_commutative = True


def is_matrix(expr: Expr) -> bool:
    return isinstance(expr, MatrixExpr)


def is_symbol(expr: Expr) -> bool:
    return isinstance(expr, Symbol | MatrixSymbol)


@lru_cache(maxsize=1 << 17)
def _node(kind: Any, *args: Any) -> Expr:
    """Equal nodes are one object: SymPy compares copies as trees, which can take for ever."""
    if kind is BlockMatrix:
        return Basic.__new__(kind, ImmutableDenseMatrix(args[0], args[1], list(args[2:])))
    return kind(*args, evaluate=False) if kind in (Add, Mul, Pow) else Basic.__new__(kind, *args)


def named(name: str, body: Expr) -> Expr:
    return Basic.__new__(NamedMatrix if is_matrix(body) else NamedScalar, Str(name), body)


def as_matrix(expr: Expr) -> Expr:
    """A scalar as a 1 x 1 matrix; a matrix as it is."""
    return expr if is_matrix(expr) else multiply(expr, Identity(1))


def _flattened(operands: Iterable[Expr], kinds: tuple[type, ...]) -> list[Expr]:
    return [
        part
        for operand in operands
        for part in (operand.args if type(operand) in kinds else (operand,))
    ]


def add(*terms: Expr) -> Expr:
    if len(terms) == 1:
        return terms[0]
    if any(map(is_matrix, terms)):
        return _node(MatAdd, *_flattened(map(as_matrix, terms), (MatAdd,)))
    return _node(Add, *_flattened(terms, (Add,)))


def multiply(*factors: Expr) -> Expr:
    if len(factors) == 1:
        return factors[0]
    flat = _flattened(factors, (MatMul, Mul))
    if any(map(is_matrix, flat)):
        return _node(MatMul, *flat)
    return _node(Mul, *flat)


def negate(expr: Expr) -> Expr:
    return -expr if isinstance(expr, Rational) else multiply(Integer(-1), expr)


def subtract(left: Expr, right: Expr) -> Expr:
    return add(left, negate(right))


def transpose(expr: Expr) -> Expr:
    return _node(Transpose, expr) if is_matrix(expr) else expr


def inverse(expr: Expr) -> Expr:
    if is_matrix(expr):
        return _node(Inverse, expr, Integer(-1))
    return _node(Pow, expr, Integer(-1))


def power(base: Expr, exponent: Expr) -> Expr:
    """`base` to a whole number; a scalar may also be raised to a size."""
    exponent = Integer(exponent) if isinstance(exponent, int) else exponent
    if exponent.is_Integer and exponent < 0:
        return inverse(base) if exponent == -1 else power(inverse(base), -exponent)
    if is_matrix(base):
        return _node(MatPow, base, exponent)
    return _node(Pow, base, exponent)


def pinv(expr: Expr) -> Expr:
    """The Moore-Penrose inverse, as an expression."""
    return _node(PseudoInverse, as_matrix(expr))


def rank(expr: Expr) -> Expr:
    """The rank, as an expression."""
    return _node(Rank, as_matrix(expr))


def trace(expr: Expr) -> Expr:
    return _node(Trace, as_matrix(expr))


def det(expr: Expr) -> Expr:
    return _node(Determinant, as_matrix(expr))


def blocks(rows: Sequence[Sequence[Expr]]) -> Expr:
    entries = [as_matrix(entry) for row in rows for entry in row]
    return _node(BlockMatrix, len(rows), len(rows[0]), *entries)


def block_rows(expr: Expr) -> list[list[Expr]]:
    _, width, entries = expr.args[0].args
    return [list(entries[start : start + width]) for start in range(0, len(entries), width)]


def inverted(expr: Expr) -> Expr | None:
    """X if `expr` is inv(X) or 1/X."""
    if isinstance(expr, Inverse) or (isinstance(expr, Pow) and expr.exp == -1):
        return expr.args[0]
    return None


def operands(expr: Expr) -> Sequence[Expr]:
    """The subexpressions directly under `expr`. Sizes and exponents are not among them."""
    if isinstance(expr, (MatrixSymbol, Identity, ZeroMatrix)):
        return ()
    if isinstance(expr, Named):
        return (expr.body,)
    if isinstance(expr, BlockMatrix):
        return tuple(expr.args[0].args[2])
    if isinstance(expr, (MatPow, Pow)):
        return (expr.args[0],)
    return tuple(expr.args)


_UNARY = {
    Transpose: transpose,
    Inverse: inverse,
    PseudoInverse: pinv,
    Rank: rank,
    Trace: trace,
    Determinant: det,
}


def rebuild(expr: Expr, parts: Sequence[Expr]) -> Expr:
    """A node like `expr`, over other operands."""
    if type(expr) in _UNARY:
        return _UNARY[type(expr)](parts[0])
    if isinstance(expr, Named):
        return named(expr.name, parts[0])
    if isinstance(expr, BlockMatrix):
        width = int(expr.args[0].cols)
        return blocks([parts[start : start + width] for start in range(0, len(parts), width)])
    if isinstance(expr, MatPow | Pow):
        return power(parts[0], expr.args[1])
    if isinstance(expr, Add):
        return add(*parts)
    if isinstance(expr, Mul):
        return multiply(*parts)
    return expr


def walk(*roots: Expr) -> Iterator[Expr]:
    """Each distinct subexpression once, operands first."""
    seen: dict[Expr, None] = {}

    def visit(expr: Expr) -> None:
        if expr not in seen:
            for operand in operands(expr):
                visit(operand)
            seen[expr] = None

    for root in roots:
        visit(root)
    return iter(seen)


def symbols_in(*roots: Expr) -> list[Expr]:
    return [node for node in walk(*roots) if is_symbol(node)]


def inverses_in(*roots: Expr) -> list[Expr]:
    """Every X for which inv(X) or 1/X is written, innermost first."""
    found = (inverted(node) for node in walk(*roots))
    return [operand for operand in found if operand is not None]


def replace(expr: Expr, images: dict[Expr, Expr]) -> Expr:
    """Swap subexpressions for others of the same shape."""
    done = dict(images)
    for node in walk(expr):
        if node not in done:
            done[node] = rebuild(node, [done[part] for part in operands(node)])
    return done[expr]


def unfold(expr: Expr) -> Expr:
    """The expression with every name replaced by its body."""
    done: dict[Expr, Expr] = {}
    for node in walk(expr):
        parts = [done[part] for part in operands(node)]
        done[node] = parts[0] if isinstance(node, Named) else rebuild(node, parts)
    return done[expr]
