"""Side questions that an operation asks of the hypotheses, and names for what it brings in."""

from collections.abc import Collection, Sequence
from itertools import count

from symfilt.algebra import statements as st
from symfilt.algebra.encoding import decode_theorem
from symfilt.algebra.expressions import Expr
from symfilt.language.document import Setting
from symfilt.prove.problem import QUICK, Problem, Strategy
from symfilt.prove.prover import Search
from symfilt.refute.search import Refuter

_GLANCE = 40
"""Work for the refuter, which dismisses most false guesses faster than a search gives up."""


def provisos_for(
    setting: Setting, statement: st.Statement, strategies: Sequence[Strategy] = QUICK
) -> tuple[Expr, ...] | None:
    """The provisos of a proof, or None if none is found. The answer only guides an operation."""
    refuter = Refuter(setting.dims, setting.symbols, setting.statements, statement)
    if refuter.search(_GLANCE) is not None:
        return None
    found = Search(Problem(setting.dims, setting.statements, statement)).certificate(strategies)
    return None if found is None else decode_theorem(found["theorem"]).provisos


def provable(setting: Setting, statement: st.Statement) -> bool:
    return provisos_for(setting, statement) is not None


def fresh_name(setting: Setting, wanted: str, taken: Collection[str] = ()) -> str:
    """`wanted`, with a number after it if it is in use."""
    bound = (symbol for each in setting.statements for symbol in st.bound_symbols(each))
    used = {each.name for each in (*setting.symbols, *setting.definitions, *bound)}
    used |= {*setting.dims, *taken}
    return next(name for k in count() if (name := f"{wanted}{k or ''}") not in used)
