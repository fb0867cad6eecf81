"""Simplifying, solving, and the ranks of concrete matrices, from Python.

Each function returns a `Derivation` whose claim the kernel has proved, or raises DerivationError.
`assuming` lists hypotheses, in the forms that `check` takes.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.api.derivation import Derivation, derive
from symfilt.derive.concrete import evaluated, is_concrete
from symfilt.errors import DerivationError, InputError


def _explicit(value: Expr) -> Expr:
    """A concrete value as SymPy's own matrix or scalar; any other as it is."""
    if not is_concrete([value]):
        return value
    try:
        entries = sympy.ImmutableMatrix(evaluated(value))
    except DerivationError:  # a pinv or a rank that depends on the parameters
        return value
    return entries if ex.is_matrix(value) else entries[0, 0]


def _with_explicit_values(derivation: Derivation) -> Derivation:
    return replace(derivation, values=tuple(map(_explicit, derivation.values)))


def _listed(symbols: Any) -> Any:
    return list(symbols) if isinstance(symbols, tuple) else symbols


def simplify(
    expr: Expr, assuming: Iterable[Any] = (), *, names: Mapping[str, Expr] | None = None
) -> Derivation:
    """The shortest form of `expr` that can be found; never a longer one.

    `names` maps names to expressions, which the result then calls by those names.
    """
    found = derive("simplify", [expr], {}, assuming, names)
    return _with_explicit_values(found) if isinstance(found.value, sympy.BlockMatrix) else found


def solve(
    equations: Any, unknowns: Any, assuming: Iterable[Any] = (), *, free: Any = None
) -> Derivation:
    """Solve an equation, or a list of them, for a symbol or a list of symbols.

    The values are the general solution, one for each unknown, and the conditions say when it
    exists. `free` gives the symbol or symbols to use for what is arbitrary in it.

    There is no value if concrete equations have no solution, nor for Sylvester's and Stein's
    equations of symbolic size, whose cited condition is in the remark.
    """
    found = derive("solve", [equations, _listed(unknowns)], {"free": _listed(free)}, assuming)
    return _with_explicit_values(found)


def rank_drops(matrix: Expr, assuming: Iterable[Any] = ()) -> Derivation:
    """The generic rank of a concrete matrix, and a polynomial in its parameters whose real zeros
    are exactly where the rank is less."""
    return _with_explicit_values(derive("rank_drops", [matrix], {}, assuming))


def normal_rank(
    E: Expr, A: Expr, assuming: Iterable[Any] = (), *, variable: Expr | None = None
) -> Derivation:
    """The normal rank of the pencil s E - A, and the polynomial in s whose roots are its finite
    eigenvalues. `variable` is the symbol to use for s."""
    return _with_explicit_values(derive("normal_rank", [E, A], {"variable": variable}, assuming))


def pbh(
    A: Expr,
    B: Expr | None = None,
    *,
    C: Expr | None = None,
    E: Expr | None = None,
    time: Literal["discrete", "continuous"] | None = None,
    variable: Expr | None = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The Popov-Belevitch-Hautus test on [s E - A, B], or on [s E - A; C].

    The first value is 1 if the system is controllable, or observable, under the conditions, and
    0 if not. With `time` it says whether the system is stabilisable, or detectable. The second is
    the polynomial in s whose roots are the modes that fail.
    """
    if time not in (None, "discrete", "continuous"):
        raise InputError(f'time must be "discrete" or "continuous", but is {time!r}')
    keywords = {"B": B, "C": C, "E": E, "variable": variable} | ({time: 1} if time else {})
    return _with_explicit_values(derive("pbh", [A], keywords, assuming))
