"""Choosing the earlier results that are offered to a proof without being asked for."""

from collections.abc import Sequence
from functools import lru_cache

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import connected
from symfilt.language.document import Entry

_LOOK_BACK = 60
"""How many earlier results are considered. A bound keeps the time linear in a file's length."""
_OFFERED = 8
"""The most equalities, and the most other results, that are offered."""


@lru_cache(maxsize=1 << 10)
def _parts(statement: st.Statement) -> frozenset[Expr]:
    return frozenset(
        node for node in ex.walk(*st.sides(statement)) if ex.operands(node) or ex.is_symbol(node)
    )


def offered(entry: Entry, earlier: Sequence[Entry]) -> list[Entry]:
    """Results in scope that speak only of what the claim speaks of, most alike first."""
    assert entry.statement is not None
    statements = (
        entry.statement,
        *connected(entry.setting.statements, st.free_symbols(entry.statement)),
    )
    symbols = {symbol for statement in statements for symbol in st.free_symbols(statement)}
    own = _parts(entry.statement)
    ranked: dict[bool, list[tuple[float, int, Entry]]] = {True: [], False: []}
    for age, other in enumerate(reversed(earlier[-_LOOK_BACK:])):
        statement = other.statement
        if (
            statement is not None
            and other.setting.encloses(entry.setting)
            and symbols.issuperset(st.free_symbols(statement))
        ):
            likeness = len(own & _parts(statement)) / max(len(_parts(statement)), 1)
            ranked[st.is_equality(statement)].append(
                (-likeness - (other.kind == "cite"), age, other)
            )
    return [other for group in ranked.values() for _, _, other in sorted(group)[:_OFFERED]]
