"""Checking the kind of each argument of an operation, with a message that names it."""

from sympy import Expr as SympyExpr
from sympy import Integer

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.errors import DerivationError
from symfilt.language.operations import Argument


def several(argument: Argument | None) -> tuple[Argument, ...]:
    """None, one, or a bracketed list."""
    if argument is None:
        return ()
    return argument if isinstance(argument, tuple) else (argument,)


def expression(argument: Argument, what: str) -> Expr:
    if not isinstance(argument, SympyExpr):
        raise DerivationError(f"{what} must be an expression")
    return argument


def symbol(argument: Argument, what: str) -> Expr:
    if not ex.is_symbol(argument):
        raise DerivationError(f"{what} must be a declared matrix or scalar")
    return argument


def whole_number(argument: Argument, what: str) -> int:
    if not isinstance(argument, Integer):
        raise DerivationError(f"{what} must be a whole number")
    return int(argument)


def relations(argument: Argument | None, what: str) -> list[st.Relation]:
    """Relations, given as a list or joined by `and`."""
    found = []
    for each in several(argument):
        for part in st.conjuncts(each) if isinstance(each, st.And) else (each,):
            if not isinstance(part, st.Relation):
                raise DerivationError(f"{what} must be a relation, such as X*A == B")
            found.append(part)
    return found
