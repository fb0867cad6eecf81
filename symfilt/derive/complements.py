"""Schur complements and the inverse by blocks, on any pivot."""

from collections.abc import Sequence

from sympy import BlockMatrix, Transpose

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import Size, shape_text
from symfilt.derive.arguments import expression, several, whole_number
from symfilt.derive.assembly import (
    identity,
    intact,
    inverse_of,
    joined,
    minus,
    product,
    selector,
    sum_of,
    transpose_of,
    zeros,
)
from symfilt.derive.cancelling import cancellations, rewritten
from symfilt.derive.givens import follows, provided, sign, unmet
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply
from symfilt.prove.words import others

Grid = list[list[Expr]]


class _Cut:
    """A block matrix as [a, b; c, d], once the pivot `a` is moved to the corner."""

    def __init__(
        self, setting: Setting, matrix: Argument, pivot: Argument | None, column: Argument | None
    ) -> None:
        self.matrix = expression(matrix, "the matrix")
        self.raiser = Raiser(setting, setting.definitions)
        self.grid = grid = _grid(setting, self.matrix)
        self.heights = [shape_of(row[0])[0] for row in grid]
        self.widths = [shape_of(entry)[1] for entry in grid[0]]
        rows = [0] if pivot is None else _positions(pivot, len(grid), "pivot")
        cols = rows if column is None else _positions(column, len(grid[0]), "column")
        self.rows, self.cols = (rows, others(len(grid), rows)), (cols, others(len(grid[0]), cols))
        if max(cols) >= len(grid[0]) or not (self.rows[1] and self.cols[1]):
            raise DerivationError(
                f"{show(self.matrix)} has {len(grid)} x {len(grid[0])} blocks; the pivot must lie "
                "in it, and leave a row and a column of blocks"
            )
        self.a, self.b, self.c, self.d = (self._part(i, j) for i in self.rows for j in self.cols)
        _require_square(self.a, "the pivot")
        if not self.raiser.lower(self.a):
            raise DerivationError("the pivot is 0, which has no inverse; choose another")
        self.inverse = inverse_of(self.a)
        self.complement = joined(
            [[self._reduced(i, j) for j in self.cols[1]] for i in self.rows[1]]
        )

    def _part(self, rows: Sequence[int], cols: Sequence[int]) -> Expr:
        return joined([[self.grid[i][j] for j in cols] for i in rows])

    def _reduced(self, i: int, j: int) -> Expr:
        through = product(
            self._part([i], self.cols[0]), self.inverse, self._part(self.rows[0], [j])
        )
        return self.short(sum_of(self.grid[i][j], minus(through)))

    def short(self, expr: Expr) -> Expr:
        """As it is written, unless an inverse cancels."""
        lowered = self.raiser.lower(expr)
        reduced = rewritten(lowered, cancellations(self.raiser, expr))
        return expr if reduced == lowered else self.raiser.expression(reduced)


def _require_square(matrix: Expr, what: str) -> None:
    if shape_of(matrix)[0] != shape_of(matrix)[1]:
        raise DerivationError(
            f"{what} must be square, but {show(matrix)} is {shape_text(shape_of(matrix))}"
        )


def _grid(setting: Setting, matrix: Expr) -> Grid:
    if isinstance(matrix, ex.Named):
        return _grid(setting, matrix.body)
    if isinstance(matrix, BlockMatrix):
        return ex.block_rows(matrix)
    if isinstance(matrix, Transpose):
        columns = zip(*_grid(setting, matrix.args[0]), strict=True)
        return [list(map(transpose_of, column)) for column in columns]
    raiser = Raiser(setting, setting.definitions)
    lowered = raiser.lower(matrix)
    if lowered.is_single:
        raise DerivationError(f"{show(matrix)} is not a block matrix")
    return [list(map(raiser.expression, row)) for row in lowered.entries]


def _positions(argument: Argument, count: int, what: str) -> list[int]:
    numbers = [whole_number(each, what) for each in several(argument)]
    if not numbers or len(set(numbers)) < len(numbers) or not all(0 < k <= count for k in numbers):
        raise DerivationError(f"{what} must name different blocks, from 1 to {count}")
    return sorted(k - 1 for k in numbers)


def _restored(
    factors: Sequence[Grid],
    rows: tuple[Sequence[Size], tuple[list[int], list[int]]],
    cols: tuple[Sequence[Size], tuple[list[int], list[int]]],
) -> Expr:
    """A product of 2 x 2 grids that have the pivot first, in the order of the original blocks."""

    def in_order(first: list[int], second: list[int]) -> bool:
        return first + second == sorted(first + second)

    grids, order = list(factors), [rows[1], cols[1]]
    if in_order(*rows[1][::-1]) and in_order(*cols[1][::-1]):
        grids = [[row[::-1] for row in grid[::-1]] for grid in grids]
        order = [rows[1][::-1], cols[1][::-1]]
    left, right = (
        [] if in_order(*groups) else [selector(sizes, groups[0] + groups[1])]
        for (sizes, _), groups in zip((rows, cols), order, strict=True)
    )
    return ex.multiply(*left, *map(ex.blocks, grids), *map(ex.transpose, right))


def schur(
    setting: Setting,
    matrix: Argument,
    pivot: Argument | None = None,
    column: Argument | None = None,
) -> Reply:
    """The complement d - c*inv(a)*b of the pivot a."""
    cut = _Cut(setting, matrix, pivot, column)
    inner, (height, width) = shape_of(cut.a)[0], shape_of(cut.d)
    factors = [
        [[identity(inner), zeros(inner, height)], [product(cut.c, cut.inverse), identity(height)]],
        [[cut.a, zeros(inner, width)], [zeros(height, inner), cut.complement]],
        [[identity(inner), product(cut.inverse, cut.b)], [zeros(width, inner), identity(width)]],
    ]
    factored = _restored(factors, (cut.heights, cut.rows), (cut.widths, cut.cols))
    claims: list[st.Statement] = [st.Relation("==", cut.matrix, factored)]
    on_diagonal = cut.rows == cut.cols and cut.heights == cut.widths
    if on_diagonal and follows(setting, st.Property("symmetric", cut.matrix)):
        claims += _definiteness(setting, cut)
    return Reply((cut.complement,), st.all_of(*claims))


def _definiteness(setting: Setting, cut: _Cut) -> list[st.Statement]:
    """For each sign that the diagonal blocks do not rule out."""
    claims: list[st.Statement] = []
    for op, opposite in ("><", "<>"):
        if any(
            follows(setting, sign(row[i], opposite + "=" * (i in cut.rows[0])))
            for i, row in enumerate(cut.grid)
        ):
            continue
        needs = unmet(setting, [sign(cut.a, op)])
        claims += [_lemma(cut, op, needs), provided(needs, _lemma(cut, op + "=", ()))]
    return claims


def _lemma(cut: _Cut, op: str, needs: Sequence[st.Statement]) -> st.Statement:
    whole, parts = sign(cut.matrix, op), st.all_of(*needs, sign(cut.complement, op))
    if len(cut.rows[0]) == 1:
        return st.Iff(whole, parts)
    # For a pivot of several blocks the congruences are written out, which spares a search.
    on_pivot, on_rest = (selector(cut.heights, group) for group in cut.rows)
    borders = [(cut.a, on_pivot)] if needs else []
    borders.append((cut.complement, sum_of(on_rest, minus(product(on_pivot, cut.inverse, cut.b)))))
    links: list[st.Statement] = []
    for part, border in borders:
        congruent = ex.multiply(ex.transpose(border), intact(cut.matrix), border)
        links += [st.Relation("==", part, congruent), sign(congruent, op)]
    return st.all_of(provided([whole], st.all_of(*links)), provided([parts], whole))


def block_inverse(
    setting: Setting,
    matrix: Argument,
    pivot: Argument | None = None,
    column: Argument | None = None,
) -> Reply:
    """The inverse, in terms of the inverses of the pivot and of its complement."""
    cut = _Cut(setting, matrix, pivot, column)
    _require_square(cut.matrix, "a matrix to invert")
    lowered = cut.raiser.lower(cut.complement)
    if not lowered:
        raise DerivationError(f"{show(cut.matrix)} is singular: the complement of its pivot is 0")
    names = (name for name in setting.definitions if cut.raiser.lower(name) == lowered)
    rest = inverse_of(next(names, cut.complement))
    right, left = cut.short(product(cut.inverse, cut.b)), cut.short(product(cut.c, cut.inverse))
    grid = [
        [sum_of(cut.inverse, product(right, rest, left)), minus(product(right, rest))],
        [minus(product(rest, left)), rest],
    ]
    value = _restored([grid], (cut.widths, cut.cols), (cut.heights, cut.rows))
    one = identity(shape_of(cut.matrix)[0])
    products = ex.multiply(cut.matrix, intact(value)), ex.multiply(intact(value), cut.matrix)
    return Reply((value,), st.all_of(*(st.Relation("==", each, one) for each in products)))
