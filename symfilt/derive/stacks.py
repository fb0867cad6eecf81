"""Linear equations of symbolic size, gathered into the form A*X*B == C and solved."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from sympy import Identity, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.derive.products import flipped, products_in, symbol_of, times, unsupported
from symfilt.derive.readings import Reading, holds_any, readings
from symfilt.derive.solutions import Solution
from symfilt.kernel.polynomial import Block, Poly
from symfilt.language.document import Setting
from symfilt.prove.words import columns

Oracle = Callable[[st.Statement], bool]
"""Whether the hypotheses are known to give a statement."""


@dataclass(frozen=True)
class _Stack:
    """left * [unknowns] * right == target, with the unknowns in a row, or else in a column."""

    left: Block
    unknowns: tuple[Expr, ...]
    right: Block
    target: Block
    in_row: bool = True

    @property
    def T(self) -> "_Stack":
        unknowns = tuple(map(flipped, self.unknowns))
        return _Stack(self.right.T, unknowns, self.left.T, self.target.T, not self.in_row)


def _stacked(reading: Reading, polys: Sequence[Poly], unknowns: Sequence[Expr]) -> _Stack | None:
    """The equations side by side, if all their terms have one left factor."""
    lefts, targets = set(), []
    grid: dict[tuple[Expr, int], Poly] = {}
    for j, poly in enumerate(polys):
        products, constant = products_in(reading, poly, unknowns)
        signs = [c > 0 for each in products for c in each.right.terms.values()]
        sign = Poly.number(1 if 2 * sum(signs) >= len(signs) else -1)
        lefts |= {each.left for each in products}
        grid |= {(each.unknown, j): each.right.scaled(sign) for each in products}
        targets.append(-constant.scaled(sign))
    found = sorted({unknown for unknown, _ in grid}, key=lambda x: unknowns.index(symbol_of(x)))
    if len(lefts) != 1 or len(set(map(symbol_of, found))) < len(found):
        return None
    right = Block(
        [
            grid.get((unknown, j), Poly(reading.raiser.lower(unknown).cols[0], poly.cols, {}))
            for j, poly in enumerate(polys)
        ]
        for unknown in found
    )
    return _Stack(Block.of(lefts.pop()), tuple(found), right, Block([targets]))


def _groups(reading: Reading) -> Iterator[tuple[_Stack, list[Poly]]]:
    """Stacks that can be solved first, each with the equations that it leaves."""
    unknowns = reading.unknowns
    for first, flip in product(reading.polys, (False, True)):
        chosen, rest = [first.T if flip else first], [p for p in reading.polys if p is not first]
        if (stack := _stacked(reading, chosen, unknowns)) is None:
            for unknown in unknowns:
                alone = not any(reading.holds(other, unknown) for other in rest)
                if alone and (partial := _stacked(reading, chosen, [unknown])):
                    yield partial, [*rest]
            continue
        for poly, turn in [*product(rest, (flip, not flip))] * len(rest):
            if poly in rest and reading.holds(poly, *map(symbol_of, stack.unknowns)):
                longer = [*chosen, poly.T if turn else poly]
                if wider := _stacked(reading, longer, unknowns):
                    stack, chosen, rest = wider, longer, [p for p in rest if p != poly]
        yield stack, rest


def solve_symbolic(
    setting: Setting, residuals: Sequence[Expr], unknowns: Sequence[Expr], known: Oracle
) -> Solution:
    """Solves one stack after another, putting each general solution in the equations left."""
    solution, values = Solution(None), {unknown: unknown for unknown in unknowns}
    while True:
        both = readings(setting, residuals, unknowns)
        if not any(both[0].holds(poly, *unknowns) for poly in both[0].polys):
            solution.conditions += [_vanishing(both[0], poly) for poly in both[0].polys]
            solution.values = values
            return solution
        reading, stack, rest = _next_stack(both)
        change, conditions = _solved(reading, stack, known)
        residuals = [ex.replace(reading.expression(poly), change) for poly in rest]
        values = {unknown: ex.replace(value, change) for unknown, value in values.items()}
        for condition, residual in conditions:
            if holds_any(residual, unknowns):
                residuals.append(residual)
            else:
                solution.conditions.append(condition)


def _vanishing(reading: Reading, poly: Poly) -> st.Statement:
    residual = reading.expression(poly)
    return st.Relation("==", residual, ZeroMatrix(*residual.shape))


def _next_stack(both: Sequence[Reading]) -> tuple[Reading, _Stack, list[Poly]]:
    for poly in both[0].polys:
        both[0].require_linear(poly)
    options = [
        (reading, stack, rest)
        for reading in both
        if reading.is_linear()
        for stack, rest in _groups(reading)
    ]
    if not options:
        raise unsupported(both)

    def cost(option: tuple[Reading, _Stack, list[Poly]]) -> tuple[bool, int]:
        reading, stack, rest = option
        return any(reading.holds(entry, *reading.unknowns) for entry in stack.target), len(rest)

    reading, stack, rest = min(options, key=cost)
    return reading, stack if ex.is_symbol(stack.unknowns[0]) else stack.T, rest


@dataclass(frozen=True)
class _Side:
    """A coefficient. `inverse` is None for the identity."""

    matrix: Expr
    inverse: Expr | None
    reaches_all: bool
    """Whether it asks nothing of the target."""
    loses_nothing: bool
    """Whether it leaves nothing free."""


def _side(reading: Reading, block: Block, on_left: bool, known: Oracle) -> _Side:
    matrix = reading.expression(block)
    if block == Block.identity(block.rows):
        return _Side(matrix, None, True, True)
    if block.is_square and known(st.Property("invertible", matrix)):
        if block.is_scalar:
            return _Side(matrix, ex.inverse(reading.scalar(block[0, 0])), True, True)
        return _Side(matrix, ex.inverted(matrix) or ex.inverse(matrix), True, True)
    if block.is_square and known(st.Relation("==", times(matrix, ex.transpose(matrix)), matrix)):
        return _Side(matrix, matrix, False, False)  # an orthogonal projector is its own pinv
    rows, cols = (
        not block.is_square and known(st.Property(name, matrix))
        for name in ("full_row_rank", "full_col_rank")
    )
    return _Side(matrix, ex.pinv(matrix), *((rows, cols) if on_left else (cols, rows)))


def _beyond(first: Expr, second: Expr) -> Expr:
    return ex.subtract(Identity(first.shape[0]), _projector(first, second))


def _projector(first: Expr, second: Expr) -> Expr:
    return first if first is second else ex.multiply(first, second)


def _solved(
    reading: Reading, stack: _Stack, known: Oracle
) -> tuple[dict[Expr, Expr], list[tuple[st.Statement, Expr]]]:
    """Penrose's solution, and its conditions, each as ranks and as a matrix that must be 0."""
    a, b = _side(reading, stack.left, True, known), _side(reading, stack.right, False, known)
    target = reading.expression(stack.target)
    conditions: list[tuple[st.Statement, Expr]] = []
    if stack.target and not a.reaches_all:
        wider = reading.expression(Block.joined([[stack.left, stack.target]]))
        gap = ex.multiply(_beyond(a.matrix, a.inverse), target)
        conditions.append((st.Relation("==", ex.rank(wider), ex.rank(a.matrix)), gap))
    if stack.target and not b.reaches_all:
        taller = reading.expression(Block.joined([[stack.target], [stack.right]]))
        gap = ex.multiply(target, _beyond(b.inverse, b.matrix))
        conditions.append((st.Relation("==", ex.rank(taller), ex.rank(b.matrix)), gap))

    grid = [stack.unknowns] if stack.in_row else [[unknown] for unknown in stack.unknowns]
    free = ex.blocks(grid) if len(stack.unknowns) > 1 else stack.unknowns[0]
    # Under the conditions, a projector leaves the target as it is.
    before, after = (None if side.inverse is side.matrix else side.inverse for side in (a, b))
    terms = [times(before, target, after)] if stack.target else []
    if not (a.loses_nothing or b.loses_nothing):
        seen = ex.multiply(_projector(a.inverse, a.matrix), free, _projector(b.matrix, b.inverse))
        terms += [free, ex.negate(seen)]
    elif not a.loses_nothing:
        terms.append(ex.multiply(_beyond(a.inverse, a.matrix), free))
    elif not b.loses_nothing:
        terms.append(ex.multiply(free, _beyond(b.matrix, b.inverse)))

    change, sizes = {}, stack.right.rows if stack.in_row else stack.left.cols
    for k, unknown in enumerate(stack.unknowns):
        value = ex.add(*terms) if terms else ZeroMatrix(*unknown.shape)
        if terms and len(sizes) > 1 and stack.in_row:
            value = ex.multiply(value, reading.expression(columns(sizes, [k])))
        elif terms and len(sizes) > 1:
            value = ex.multiply(reading.expression(columns(sizes, [k]).T), value)
        change[symbol_of(unknown)] = value if ex.is_symbol(unknown) else ex.transpose(value)
    return change, conditions
