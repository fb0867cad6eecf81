"""Expressions whose sizes are still being inferred, and the shape rules of each operation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from sympy import BlockMatrix, Identity, Integer, Inverse, MatAdd, Rational, Transpose, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, size_expr
from symfilt.errors import InputError, Location, ShapeError
from symfilt.language.inference import Extent, Sizes, extent, summed

_UNIT = (extent(ONE),)


@dataclass(frozen=True)
class Draft:
    """`rows` and `cols` list the sizes of the blocks. `build` needs the sizes settled."""

    build: Callable[[], Expr]
    rows: tuple[Extent, ...] = _UNIT
    cols: tuple[Extent, ...] = _UNIT
    is_scalar: bool = False
    is_bare_zero: bool = False
    text: str = field(default="", compare=False)
    location: Location | None = None

    def changed(self, operation: Callable[[Expr], Expr], flipped: bool = False) -> "Draft":
        rows, cols = (self.cols, self.rows) if flipped else (self.rows, self.cols)
        return replace(
            self,
            build=cache(lambda: operation(self.build())),
            rows=rows,
            cols=cols,
            is_bare_zero=False,
        )


def scalar(build: Callable[[], Expr]) -> Draft:
    return Draft(cache(build), is_scalar=True)


def _cuts(expr: Expr, side: int) -> tuple[Extent, ...]:
    """The blocks that an expression visibly has along its rows (0) or its columns (1)."""
    parts = [part for part in ex.operands(expr) if ex.is_matrix(part)]
    if not parts or (len(shape_of(expr)[side]) == 1 and shape_of(expr)[side][0][1] == 1):
        return (extent(shape_of(expr)[side]),)
    if isinstance(expr, BlockMatrix):
        rows = ex.block_rows(expr)
        return tuple(
            extent(shape_of(e)[side]) for e in (rows[0] if side else [row[0] for row in rows])
        )
    if isinstance(expr, Transpose | Inverse | ex.PseudoInverse):
        return _cuts(parts[0], 1 - side)
    if isinstance(expr, MatAdd):
        return max((_cuts(part, side) for part in parts), key=len)
    return _cuts(parts[-side], side)


def known(expr: Expr) -> Draft:
    if not ex.is_matrix(expr):
        return scalar(lambda: expr)
    return Draft(lambda: expr, _cuts(expr, 0), _cuts(expr, 1))


class Shapes:
    """The shape rules, over the unknown sizes of one statement."""

    def __init__(self) -> None:
        self.sizes = Sizes()
        self.parts = 0

    def describe(self, draft: Draft) -> str:
        if draft.is_scalar:
            return f"{draft.text} is a scalar"
        rows, cols = (self.sizes.text(summed(cuts)) for cuts in (draft.rows, draft.cols))
        return f"{draft.text} is {rows} x {cols}"

    def match(self, first: Sequence[Extent], second: Sequence[Extent]) -> bool:
        if len(first) == len(second) > 1:
            for own, other in zip(first, second, strict=True):
                self.sizes.prefer(own, other)
        return self.sizes.equate(summed(first), summed(second))

    def require(self, fits: bool, action: str, left: Draft, right: Draft) -> None:
        if not fits:
            raise ShapeError(
                f"cannot {action}: {self.describe(left)} but {self.describe(right)}", right.location
            )

    def require_square(self, draft: Draft, purpose: str) -> None:
        if not self.match(draft.rows, draft.cols):
            raise ShapeError(
                f"{purpose} needs a square matrix, but {self.describe(draft)}", draft.location
            )

    def size(self, size: Extent, what: str, location: Location | None) -> Expr:
        if (value := self.sizes.value(size)) is not None:
            return size_expr(value)
        if self.sizes.is_open(size):
            raise InputError(
                f"nothing fixes the size of {what}; write I(n) or zeros(n, m)", location
            )
        raise ShapeError(f"no size of {what} makes the blocks around it fit", location)

    def identity(self, location: Location) -> Draft:
        size = self.sizes.unknown()
        return Draft(cache(lambda: Identity(self.size(size, "this I", location))), (size,), (size,))

    def zero(self, location: Location | None) -> Draft:
        rows, cols = self.sizes.unknown(), self.sizes.unknown()

        def build() -> Expr:
            return ZeroMatrix(
                self.size(rows, "this 0", location), self.size(cols, "this 0", location)
            )

        return Draft(cache(build), (rows,), (cols,), is_bare_zero=True)

    def is_number(self, draft: Draft) -> bool:
        """Whether it is a scalar, or a matrix already known to be 1 x 1."""
        return all(self.sizes.value(summed(cuts)) == ONE for cuts in (draft.rows, draft.cols))

    def as_scalar(self, draft: Draft, purpose: str) -> Draft:
        if draft.is_scalar:
            return draft
        if not (self.match(draft.rows, _UNIT) and self.match(draft.cols, _UNIT)):
            raise ShapeError(
                f"{purpose} needs a scalar, but {self.describe(draft)}", draft.location
            )
        build = (lambda: Integer(0)) if draft.is_bare_zero else (lambda: ex.trace(draft.build()))
        return replace(scalar(build), text=draft.text, location=draft.location)

    def alike(self, left: Draft, right: Draft, action: str) -> tuple[Draft, Draft]:
        """Two operands of one shape; a bare 0 beside a scalar is a scalar."""
        self.require(
            self.match(left.rows, right.rows) and self.match(left.cols, right.cols),
            action,
            left,
            right,
        )
        if left.is_scalar and right.is_bare_zero:
            return left, self.as_scalar(right, action)
        if right.is_scalar and left.is_bare_zero:
            return self.as_scalar(left, action), right
        return left, right

    def add(self, left: Draft, right: Draft, subtract: bool) -> Draft:
        left, right = self.alike(left, right, "subtract" if subtract else "add")
        operation = ex.subtract if subtract else ex.add
        return Draft(
            cache(lambda: operation(left.build(), right.build())),
            max(left.rows, right.rows, key=len),
            max(left.cols, right.cols, key=len),
            left.is_scalar and right.is_scalar,
        )

    def multiply(self, left: Draft, right: Draft) -> Draft:
        left, right = (
            self.as_scalar(d, "a product") if d.is_bare_zero else d for d in (left, right)
        )
        if not left.is_scalar and not right.is_scalar:
            # A 1 x 1 product such as x'*y may scale a matrix that it could not multiply.
            if self.is_number(left) and self.sizes.value(summed(right.rows)) != ONE:
                left = self.as_scalar(left, "a product")
            elif self.is_number(right) and self.sizes.value(summed(left.cols)) != ONE:
                right = self.as_scalar(right, "a product")
            else:
                self.require(self.match(left.cols, right.rows), "multiply", left, right)
        return Draft(
            cache(lambda: ex.multiply(left.build(), right.build())),
            (right if left.is_scalar else left).rows,
            (left if right.is_scalar else right).cols,
            left.is_scalar and right.is_scalar,
        )

    def divide(self, left: Draft, right: Draft) -> Draft:
        right = self.as_scalar(right, "division (write inv for a matrix)")
        left = self.as_scalar(left, "division") if left.is_bare_zero else left

        def build() -> Expr:
            numerator, denominator = left.build(), right.build()
            if denominator == 0:
                raise InputError("division by zero", right.location)
            if isinstance(denominator, Rational):
                return (
                    numerator / denominator
                    if isinstance(numerator, Rational)
                    else ex.multiply(1 / denominator, numerator)
                )
            return (
                ex.inverse(denominator)
                if numerator == 1
                else ex.multiply(numerator, ex.inverse(denominator))
            )

        return replace(left, build=cache(build))

    def blocks(self, grid: Sequence[Sequence[Draft]]) -> Draft:
        """Rows with equally many blocks line up block by block; otherwise only as wholes."""
        entries = [entry for row in grid for entry in row]
        if any(e.is_scalar for e in entries) and all(
            e.is_scalar or e.is_bare_zero for e in entries
        ):
            for entry in entries:
                for cuts in (entry.rows, entry.cols):
                    self.sizes.prefer(cuts[0], _UNIT[0])
        for row in grid:
            for entry in row:
                self.require(self.match(row[0].rows, entry.rows), "put side by side", row[0], entry)
        if not all(len(row) == len(grid[0]) for row in grid) or self._is_staggered(grid):
            texts = (", ".join(entry.text for entry in row) for row in grid)
            return self.blocks(
                [
                    [replace(self.blocks([row]), text=f"[{text}]", location=row[0].location)]
                    for row, text in zip(grid, texts, strict=True)
                ]
            )
        if len(grid) == len(grid[0]):
            for k, row in enumerate(grid):
                self.sizes.prefer(summed(row[k].rows), summed(row[k].cols), rank=2)
        for column in zip(*grid, strict=True):
            first = next((e for e in column if not self.sizes.is_open(summed(e.cols))), column[0])
            for entry in column:
                self.require(self.match(first.cols, entry.cols), "stack", first, entry)
        return Draft(
            cache(lambda: ex.blocks([[entry.build() for entry in row] for row in grid])),
            tuple(cut for row in grid for cut in max((e.rows for e in row), key=len)),
            tuple(
                cut
                for column in zip(*grid, strict=True)
                for cut in max((e.cols for e in column), key=len)
            ),
        )

    def _is_staggered(self, grid: Sequence[Sequence[Draft]]) -> bool:
        """As in [A, B; B, A] with unequal widths: the rows fit though the columns do not."""
        widths = [[self.sizes.value(summed(entry.cols)) for entry in row] for row in grid]
        totals = {
            self.sizes.value(summed(cut for entry in row for cut in entry.cols)) for row in grid
        }
        return None not in totals and len(totals) == 1 and any(row != widths[0] for row in widths)
