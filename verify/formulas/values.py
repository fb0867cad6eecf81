"""Whether a slip changes the value of a formula: an exact instance says yes, a proof says no."""

from collections.abc import Sequence
from functools import cache
from itertools import islice

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.deadline import Deadline
from symfilt.language.document import Setting
from symfilt.prove.problem import Problem
from symfilt.refute.instance import Instance, Undefined
from symfilt.theory.decision import DEFAULT_TIMEOUT, Decider
from verify.formulas.instances import pool_for

_GLANCE, _LOOK = 2, 60
"""Instances to try before the search for a proof, and after it."""


def changes(setting: Setting, old: Sequence[Expr], new: Sequence[Expr]) -> bool | None:
    """None if neither an instance nor a proof is found."""
    if tuple(old) == tuple(new):
        return False
    pool = pool_for(setting, old)
    if any(_differ(instance, old, new) for instance in islice(pool, _GLANCE)):
        return True

    @cache
    def proved_equal(a: Expr, b: Expr) -> bool:
        """Part by part first, since most such slips transpose one symmetric factor."""
        if a == b or shape_of(a) != shape_of(b):
            return a == b
        parts = ex.operands(a)
        is_alike = len(parts) == len(ex.operands(b)) and ex.rebuild(b, parts) == a
        if is_alike and all(map(proved_equal, parts, ex.operands(b))):
            return True
        if any(_differ(instance, [a], [b]) for instance in islice(pool, _GLANCE)):
            return False
        return _proves(setting.dims, setting.symbols, setting.statements, st.Relation("==", a, b))

    if all(map(proved_equal, old, new)):
        return False
    return any(_differ(instance, old, new) for instance in islice(pool, _LOOK)) or None


@cache
def _proves(dims: tuple, symbols: tuple, hypotheses: tuple, equation: st.Relation) -> bool:
    decider = Decider(Problem(dims, hypotheses, equation, ()), symbols, Deadline(DEFAULT_TIMEOUT))
    return decider.proves_quickly()


def _differ(instance: Instance, old: Sequence[Expr], new: Sequence[Expr]) -> bool:
    before = _values(instance, old)
    return before is not None and _values(instance, new) != before


def _values(instance: Instance, outputs: Sequence[Expr]) -> list | None:
    """None where an inverse does not exist."""
    try:
        return [instance.matrix(output) for output in outputs]
    except Undefined:
        return None
