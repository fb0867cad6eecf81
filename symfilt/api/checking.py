"""Checking from Python."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.adoption import Adopter
from symfilt.algebra.limits import require_within_limits
from symfilt.algebra.printing import show_statement
from symfilt.algebra.shapes import check_shapes, dims_in
from symfilt.api.display import result_html, shown_results
from symfilt.errors import InputError, Location, ShapeError
from symfilt.io.text import as_path
from symfilt.language.document import Entry, Hypothesis, Setting
from symfilt.theory.checker import Checker
from symfilt.theory.decision import DEFAULT_TIMEOUT
from symfilt.theory.library import Library
from symfilt.theory.results import Result

Result._as_html = result_html


def adopt_hypotheses(adopter: Adopter, assuming: Iterable[Any]) -> list[st.Statement]:
    if isinstance(assuming, str) or not isinstance(assuming, Iterable):
        raise InputError(f"assuming must be a list of statements, but is {type(assuming).__name__}")
    hypotheses = [adopter.statement(each) for each in assuming]
    check_shapes(st.And(tuple(hypotheses)))
    return hypotheses


def setting_of(adopter: Adopter, hypotheses: list[st.Statement], exprs: list[ex.Expr]) -> Setting:
    """The sizes and symbols that the expressions and hypotheses speak of."""
    sides = [*exprs, *st.sides(*hypotheses)]
    for side in sides:
        require_within_limits(side)
    dims = dims_in(*sides)
    bound = {symbol for each in hypotheses for symbol in st.bound_symbols(each)}
    statements = dict.fromkeys([*adopter.signs(dims), *hypotheses])
    return Setting(
        tuple(dims),
        tuple(s for s in ex.symbols_in(*sides) if s.name not in dims and s not in bound),
        tuple(Hypothesis(statement, show_statement(statement), 0) for statement in statements),
    )


def _checker(timeout: float | None, repair: bool = False) -> Checker:
    """As on the command line, a timeout of 0 is none."""
    if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
        raise InputError(f"timeout must be a number of seconds, or None, but is {timeout!r}")
    return Checker(timeout or None, repair=["claim"] if repair else [])


def check_statement(statement: st.Statement, setting: Setting, timeout: float | None) -> Result:
    fault = None
    try:
        check_shapes(statement)
    except ShapeError as error:
        fault = error
    entry = Entry(
        "claim",
        "claim",
        Location("<python>", 0),
        show_statement(statement),
        setting,
        statement,
        fault,
    )
    return _checker(timeout).check(entry, [])


def check(
    statement: Any, assuming: Iterable[Any] = (), *, timeout: float | None = DEFAULT_TIMEOUT
) -> Result:
    """Prove or refute a statement about SymPy matrix expressions, for matrices of every size.

    A statement is `Eq(lhs, rhs)`, a triple such as `(lhs, ">=", rhs)`, a predicate such as
    `Q.symmetric(P)`, a pair such as `("psd", P)`, or `And`, `Implies` or `Equivalent` of SymPy's.
    `assuming` lists statements that are taken to hold. All matrices and scalars are real.
    """
    adopter = Adopter()
    conclusion = adopter.statement(statement)
    hypotheses = adopt_hypotheses(adopter, assuming)
    return check_statement(
        conclusion, setting_of(adopter, hypotheses, st.sides(conclusion)), timeout
    )


def check_text(
    text: str, *, timeout: float | None = DEFAULT_TIMEOUT, repair: bool = True
) -> list[Result]:
    """Check `.sf` text. Raises InputError if it cannot be read."""
    if not isinstance(text, str):
        raise InputError(f"text must be a string, but is {type(text).__name__}")
    return shown_results(_checker(timeout, repair), Library().read_text(text, "<text>", Path()))


def check_file(
    path: str | os.PathLike[str], *, timeout: float | None = DEFAULT_TIMEOUT, repair: bool = True
) -> list[Result]:
    """Check an `.sf` or `.tex` file. Raises InputError if it cannot be read."""
    return shown_results(_checker(timeout, repair), Library().read_file(as_path(path)))
