"""What lowering forgets, and a search is glad of: how the author grouped products and sums."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations

from sympy import Determinant, Identity, MatMul, Trace

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import Block, Poly

_MAX_TRACES = 8


class Hints:
    """Read from the goal, the hypotheses and the lemmas, each kind when first asked for."""

    def __init__(
        self,
        lowering: Lowering,
        goals: Sequence[st.Statement] = (),
        hypotheses: Sequence[st.Statement] = (),
        lemmas: Sequence[st.Statement] = (),
    ) -> None:
        self._lowering = lowering
        self._hypotheses = hypotheses
        self._own = st.sides(*goals, *hypotheses)
        self._equations = [
            atom
            for statement in (*lemmas, *hypotheses)
            for atom in st.atoms(statement)
            if isinstance(atom, st.Relation) and atom.op == "=="
        ]

    def _block(self, *factors: Expr) -> Block:
        return self._lowering.block(ex.multiply(*factors))

    def _halves(self, expr: Expr) -> Iterator[tuple[Sequence[Expr], Sequence[Expr]]]:
        factors = _factors(expr)
        for cut in range(1, len(factors)):
            left, right = factors[:cut], factors[cut:]
            if any(map(ex.is_matrix, left)) and any(map(ex.is_matrix, right)):
                yield left, right

    @cached_property
    def products(self) -> dict[Block, list[tuple[Block, Block]]]:
        """Factorisations of the matrices under a rank or determinant, and of their factors."""
        nodes = ex.walk(*self._own)
        measured = [node.args[0] for node in nodes if isinstance(node, ex.Rank | Determinant)]
        pending = [(node, node) for node in ex.walk(*measured)]
        for equation in self._equations:
            pending += [(equation.lhs, equation.rhs), (equation.rhs, equation.lhs)]
        found: dict[Block, list[tuple[Block, Block]]] = {}
        seen = set()
        while pending:
            if (pair := pending.pop()) not in seen:
                seen.add(pair)
                for halves in self._halves(pair[1]):
                    left, right = (self._block(*half) for half in halves)
                    if left.cols == right.rows:
                        found.setdefault(self._block(pair[0]), []).append((left, right))
                        pending += [(ex.multiply(*half),) * 2 for half in halves]
        return found

    @cached_property
    def unit_products(self) -> list[tuple[Block, Block]]:
        """Square matrices whose product an equation says is I."""
        pairs = (
            (self._block(*left), self._block(*right))
            for equation in self._equations
            for product, other in ((equation.lhs, equation.rhs), (equation.rhs, equation.lhs))
            if isinstance(other, Identity)
            for left, right in self._halves(product)
        )
        return [(a, b) for a, b in pairs if (a.rows, a.cols) == (b.cols, b.rows) and a.is_square]

    @cached_property
    def traced(self) -> list[Block]:
        """The matrices whose trace is taken, and their differences."""
        nodes = (node for node in ex.walk(*self._own) if isinstance(node, Trace))
        own = [self._lowering.squared_up(self._block(node.args[0])) for node in nodes]
        return own + [a - b for a, b in combinations(own[:_MAX_TRACES], 2) if a.rows == b.rows]

    @cached_property
    def ranked(self) -> list[Block]:
        """The matrices whose rank a hypothesis speaks of."""
        nodes = ex.walk(*st.sides(*self._hypotheses))
        return [self._block(node.args[0]) for node in nodes if isinstance(node, ex.Rank)]

    def _everywhere(self) -> Iterator[Expr]:
        return ex.walk(*self._own, *st.sides(*self._equations))

    @cached_property
    def congruences(self) -> list[tuple[Block, Block]]:
        """D and B for each product that is written as B'D B, whatever scalars stand with it."""
        found = []
        for node in self._everywhere():
            factors = [f for f in node.args if ex.is_matrix(f)] if isinstance(node, MatMul) else []
            # A factor may mirror several, as in (H*P)'*W*H*P, so the two ends are compared whole.
            for start, end in combinations(range(1, len(factors) + 1), 2):
                for stop in (start, end) if end < len(factors) else (start,):
                    if stop < len(factors) and (stop > start or end == len(factors)):
                        border = self._block(*factors[stop:])
                        if self._block(*factors[:start]) == border.T:
                            middle = factors[start:stop]
                            inner = self._block(*middle) if middle else Block.identity(border.rows)
                            found.append(
                                (self._lowering.recut(inner, border.rows, border.rows), border)
                            )
        return list(dict.fromkeys(found))

    @cached_property
    def weights(self) -> list[Poly]:
        """The scalars that stand in products, other than numbers."""
        products = (node.args for node in self._everywhere() if isinstance(node, MatMul))
        scalars = ([f for f in factors if not ex.is_matrix(f)] for factors in products)
        found = (self._block(*each)[0, 0] for each in scalars if ex.symbols_in(*each))
        return list(dict.fromkeys(signed for weight in found for signed in (weight, -weight)))


def _factors(expr: Expr) -> Sequence[Expr]:
    while isinstance(expr, ex.Named):
        expr = expr.body
    return tuple(expr.args) if isinstance(expr, MatMul) else (expr,)
