"""Which hypotheses can bear on a statement."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from sympy import Symbol

from symfilt.algebra.expressions import Expr, is_symbol
from symfilt.algebra.shapes import dims_in
from symfilt.algebra.statements import (
    SQUARE_PROPERTIES,
    Property,
    Relation,
    Statement,
    free_symbols,
)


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


def conditions(
    hypotheses: Sequence[Statement], statement: Statement, dims: Collection[str]
) -> list[Statement]:
    """All that a statement taken on trust may owe its truth to.

    A hypothesis on other symbols can still limit the sizes. Only a lone declaration that can be met
    at every size is left out.
    """
    mentions = Counter(symbol for hypothesis in hypotheses for symbol in free_symbols(hypothesis))

    def is_idle(hypothesis: Statement) -> bool:
        match hypothesis:
            case Property(name, subject):
                return name in SQUARE_PROPERTIES and is_symbol(subject) and subject.name not in dims
            case Relation(_, Symbol() as scalar, rhs):
                return bool(rhs == 0) and scalar.name not in dims and mentions[scalar] == 1
        return False

    limiting = [hypothesis for hypothesis in hypotheses if not is_idle(hypothesis)]
    return connected(hypotheses, [s for each in (statement, *limiting) for s in free_symbols(each)])
