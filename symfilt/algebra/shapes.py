"""The shape of an expression, with a message that names the parts where sizes do not fit."""

from functools import lru_cache
from itertools import pairwise

from sympy import (
    BlockMatrix,
    Determinant,
    Identity,
    MatAdd,
    MatMul,
    MatPow,
    MatrixSymbol,
    Pow,
    Trace,
    Transpose,
    ZeroMatrix,
)

from symfilt.algebra.expressions import (
    Expr,
    Named,
    PseudoInverse,
    block_rows,
    is_matrix,
    operands,
    walk,
)
from symfilt.algebra.printing import show
from symfilt.algebra.sizes import ONE, Size, shape_text, size_of, total
from symfilt.algebra.statements import SQUARE_PROPERTIES, Relation, Statement, atoms
from symfilt.errors import ShapeError


def _described(expr: Expr) -> str:
    return f"{show(expr)} is {shape_text(shape_of(expr))}"


def _require_square(expr: Expr, purpose: str) -> None:
    rows, cols = shape_of(expr)
    if rows != cols:
        raise ShapeError(f"{purpose} needs a square matrix, but {_described(expr)}")


def _require_fit(fits: bool, action: str, left: Expr, right: Expr) -> None:
    if not fits:
        raise ShapeError(f"cannot {action}: {_described(left)} but {_described(right)}")


def _block_shape(rows: list[list[Expr]]) -> tuple[Size, Size]:
    for row in rows:
        for above, entry in zip(rows[0], row, strict=True):
            _require_fit(shape_of(row[0])[0] == shape_of(entry)[0], "join", row[0], entry)
            _require_fit(shape_of(above)[1] == shape_of(entry)[1], "stack", above, entry)
    return total(shape_of(row[0])[0] for row in rows), total(shape_of(e)[1] for e in rows[0])


@lru_cache(maxsize=1 << 16)
def shape_of(expr: Expr) -> tuple[Size, Size]:
    """Rows and columns, after checking every part. A scalar counts as 1 x 1."""
    if isinstance(expr, MatrixSymbol | Identity | ZeroMatrix):
        return size_of(expr.rows), size_of(expr.cols)
    if isinstance(expr, BlockMatrix):
        return _block_shape(block_rows(expr))
    parts = operands(expr)
    shapes = [shape_of(part) for part in parts]
    if isinstance(expr, Transpose | PseudoInverse):
        return shapes[0][1], shapes[0][0]
    if isinstance(expr, MatMul):
        factors = [part for part in parts if is_matrix(part)]
        for left, right in pairwise(factors):
            _require_fit(shape_of(left)[1] == shape_of(right)[0], "multiply", left, right)
        return shape_of(factors[0])[0], shape_of(factors[-1])[1]
    if isinstance(expr, MatAdd):
        for term in parts:
            _require_fit(shape_of(term) == shapes[0], "add", parts[0], term)
    if isinstance(expr, MatPow | Trace | Determinant):
        _require_square(parts[0], show(expr))
    return shapes[0] if isinstance(expr, MatAdd | MatPow | Named) else (ONE, ONE)


def dims_in(*roots: Expr) -> list[str]:
    """The size symbols in the shapes and exponents of the expressions."""
    nodes = list(walk(*roots))
    sizes = [size for node in nodes if not operands(node) for size in shape_of(node)]
    sizes += [
        size_of(node.exp) for node in nodes if isinstance(node, Pow) and not node.exp.is_number
    ]
    return list(dict.fromkeys(name for size in sizes for name, _ in size if name))


def check_shapes(statement: Statement) -> None:
    for atom in atoms(statement):
        if isinstance(atom, Relation):
            _require_fit(shape_of(atom.lhs) == shape_of(atom.rhs), "compare", atom.lhs, atom.rhs)
            if atom.op != "==":
                _require_square(atom.lhs, f"the order {atom.op}")
        elif atom.name in SQUARE_PROPERTIES:
            _require_square(atom.subject, atom.name)
        else:
            shape_of(atom.subject)
