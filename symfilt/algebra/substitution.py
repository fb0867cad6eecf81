"""Putting expressions in place of symbols, and sizes in place of size symbols."""

from collections.abc import Mapping

from sympy import Identity, MatrixSymbol, Pow, Symbol, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import multiple, shape_text, size_expr, size_of, total
from symfilt.errors import ShapeError


class Substitution:
    """Replaces symbols by name, all at once. Each image must have its symbol's shape.

    `suffix` is added to each `let` name whose body changes, so that it is not mistaken for the
    original.
    """

    def __init__(self, images: Mapping[str, Expr], suffix: str = "") -> None:
        self._images = images
        self._suffix = suffix
        self._done: dict[Expr, Expr] = {}

    def size(self, size: Expr) -> Expr:
        parts = size_of(size)
        if not any(name in self._images for name, _ in parts):
            return size
        return size_expr(
            total(
                multiple(
                    count,
                    size_of(self._images[name]) if name and name in self._images else ((name, 1),),
                )
                for name, count in parts
            )
        )

    def __call__(self, expr: Expr) -> Expr:
        if expr not in self._done:
            self._done[expr] = self._image(expr)
        return self._done[expr]

    def _image(self, expr: Expr) -> Expr:
        if isinstance(expr, Symbol):
            image = self._images.get(expr.name, expr)
            if ex.is_matrix(image):
                raise ShapeError(f"{expr.name} is a scalar, but {show(image)} is a matrix")
            return image
        if isinstance(expr, MatrixSymbol):
            return self._matrix(MatrixSymbol(expr.name, self.size(expr.rows), self.size(expr.cols)))
        if isinstance(expr, Identity | ZeroMatrix):
            return type(expr)(*map(self.size, expr.args))
        parts = [self(part) for part in ex.operands(expr)]
        if isinstance(expr, Pow) and not expr.exp.is_Integer:
            return ex.power(parts[0], self.size(expr.exp))
        if isinstance(expr, ex.Named) and parts[0] != expr.body:
            return ex.named(expr.name + self._suffix, parts[0])
        return ex.rebuild(expr, parts)

    def _matrix(self, symbol: Expr) -> Expr:
        image = ex.as_matrix(self._images.get(symbol.name, symbol))
        if shape_of(image) != shape_of(symbol):
            raise ShapeError(
                f"{symbol.name} must be {shape_text(shape_of(symbol))}, "
                f"but {show(image)} is {shape_text(shape_of(image))}"
            )
        return image
