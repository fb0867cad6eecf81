"""What a setting already gives, so that an operation asks only for what is missing."""

from collections.abc import Iterable, Sequence
from itertools import count

from sympy import Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.derive.assembly import zero_like
from symfilt.kernel.logic import symmetric_symbol
from symfilt.language.document import Setting
from symfilt.prove.problem import QUICK, Problem
from symfilt.prove.prover import Search


def follows(setting: Setting, statement: st.Statement, also: Sequence[st.Statement] = ()) -> bool:
    """Whether a short search proves it. This only shapes a claim, which is checked afterwards."""
    problem = Problem(setting.dims, (*setting.statements, *also), statement)
    return Search(problem).certificate(QUICK) is not None


def unmet(setting: Setting, needs: Iterable[st.Statement]) -> tuple[st.Statement, ...]:
    """Those that follow neither from the hypotheses nor from the needs before them."""
    missing: list[st.Statement] = []
    for need in needs:
        if not follows(setting, need, missing):
            missing.append(need)
    return tuple(missing)


def provided(premises: Sequence[st.Statement], conclusion: st.Statement) -> st.Statement:
    return st.Implies(st.all_of(*premises), conclusion) if premises else conclusion


def sign(expr: Expr, op: str) -> st.Relation:
    return st.Relation(op, expr, zero_like(expr))


def symmetric_symbols(statements: Iterable[st.Statement]) -> set[Expr]:
    parts = st.conjuncts(*statements)
    return {st.sides(part)[0] for part in parts if symmetric_symbol(part) is not None}


def fresh_scalar(setting: Setting, letter: str) -> Expr:
    """Its name begins with _, which leaves the plain letter to the author."""
    bound = ex.symbols_in(*st.sides(*setting.statements))
    taken = {*setting.dims, *(x.name for x in (*setting.symbols, *setting.definitions, *bound))}
    names = (f"_{letter}{number if number > 1 else ''}" for number in count(1))
    return Symbol(next(name for name in names if name not in taken))
