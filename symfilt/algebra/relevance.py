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
    # By name and position, because this scans every hypothesis in scope for every claim.
    waiting = {k: hypothesis.free_names for k, hypothesis in enumerate(hypotheses)}
    while True:
        dims, names = set(dims_in(*reached)), {symbol.name for symbol in reached}
        found = [k for k, own in waiting.items() if own <= dims or not own.isdisjoint(names)]
        if not found:
            return [hypothesis for k, hypothesis in enumerate(hypotheses) if k not in waiting]
        for k in found:
            del waiting[k]
            reached.update(free_symbols(hypotheses[k]))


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
