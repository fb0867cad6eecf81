"""What a setting already gives, so that an operation asks only for what is missing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sympy import Symbol

from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.derive.assembly import zero_like
from symfilt.derive.inquiry import fresh_name, provable
from symfilt.kernel.logic import symmetric_symbol
from symfilt.language.document import Hypothesis, Setting


def follows(setting: Setting, statement: st.Statement, also: Sequence[st.Statement] = ()) -> bool:
    """Whether a short search proves it. This only shapes a claim, which is checked afterwards."""
    more = tuple(Hypothesis(each, "", 0) for each in also)
    return provable(replace(setting, hypotheses=setting.hypotheses + more), statement)


def unmet(
    setting: Setting, needs: Iterable[st.Statement], also: Sequence[st.Statement] = ()
) -> tuple[st.Statement, ...]:
    """Those that follow neither from the hypotheses nor from the needs before them."""
    missing: list[st.Statement] = []
    for need in needs:
        if not follows(setting, need, (*also, *missing)):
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
    return Symbol(fresh_name(setting, f"_{letter}"))
