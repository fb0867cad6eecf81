"""Claims that say nothing new: they repeat a definition or a hypothesis."""

from collections import Counter
from collections.abc import Hashable, Sequence

from sympy import Add, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.kernel.logic import cases


def _spelling(expr: Expr) -> Hashable:
    """The expression as written, apart from its names and the order of its terms."""
    bare = ex.unfold(expr)
    return frozenset(Counter(bare.args).items()) if isinstance(bare, Add) else bare


def _reading(atom: st.Atom) -> Hashable:
    if isinstance(atom, st.Property):
        if atom.name in ("psd", "posdef") and ex.is_matrix(atom.subject):
            zero = _spelling(ZeroMatrix(*atom.subject.shape))
            return ">=" if atom.name == "psd" else ">", _spelling(atom.subject), zero
        return atom.name, _spelling(atom.subject)
    lhs, rhs = _spelling(atom.lhs), _spelling(atom.rhs)
    if atom.op == "==":
        return frozenset((lhs, rhs))
    return (atom.op, lhs, rhs) if atom.op[0] == ">" else (atom.op.replace("<", ">"), rhs, lhs)


def restated(statement: st.Statement, hypotheses: Sequence[st.Statement]) -> str | None:
    """What the statement repeats, if each of its parts repeats something."""
    repeated = None
    for case in cases(statement):
        if isinstance(case.goal, st.Exists):
            return None
        own, reading = set(st.free_symbols(case.goal)), _reading(case.goal)
        given = [
            h for h in st.conjuncts(*hypotheses, *case.premises) if own == set(st.free_symbols(h))
        ]
        sides = st.sides(case.goal)
        is_trivial = isinstance(reading, frozenset) and len(reading) == 1
        if is_trivial and sides[0] == sides[1]:
            repeated = repeated or "its own left side"
        elif is_trivial and any(isinstance(node, ex.Named) for node in ex.walk(*sides)):
            repeated = repeated or "a definition"
        elif any(
            isinstance(h, st.Relation | st.Property) and _reading(h) == reading for h in given
        ):
            repeated = "a hypothesis"
        else:
            return None
    return repeated
