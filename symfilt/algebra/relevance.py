"""Which hypotheses can bear on a statement."""

from collections.abc import Iterable, Sequence

from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import dims_in
from symfilt.algebra.statements import Statement, free_symbols


def connected(hypotheses: Sequence[Statement], symbols: Iterable[Expr]) -> list[Statement]:
    """Those linked to the symbols by a chain of shared symbols, and those on their sizes alone."""
    reached = set(symbols)
    chosen: set[Statement] = set()

    def bears(hypothesis: Statement, dims: set[str]) -> bool:
        own = free_symbols(hypothesis)
        return not reached.isdisjoint(own) or all(symbol.name in dims for symbol in own)

    while True:
        dims = set(dims_in(*reached))
        found = [h for h in hypotheses if h not in chosen and bears(h, dims)]
        if not found:
            return [hypothesis for hypothesis in hypotheses if hypothesis in chosen]
        chosen.update(found)
        reached.update(symbol for hypothesis in found for symbol in free_symbols(hypothesis))
