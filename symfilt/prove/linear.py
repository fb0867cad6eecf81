"""A scalar sign as a nonnegative combination of known signs, found by linear programming."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flint import fmpq

from symfilt.kernel import rules
from symfilt.kernel.facts import nonnegative
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.context import Context
from symfilt.prove.semidefinite import Vector, clipped, nearest_solution, rational
from symfilt.prove.signs import add_signs, prove_sign, weigh

_MAX_DIRECT = 150
"""Up to this many columns, plain elimination is tried before the solver."""
_STRICT_SHARE = 1 / 64
"""For a strict goal, the least total weight of strict facts."""


def prove_combination(ctx: Context, goal: Poly, strict: bool, signs: Sequence[Poly]) -> bool:
    """Each of `signs` must be known to be nonnegative."""
    if prove_sign(ctx, goal, strict, depth=0):
        return True
    prove_sign(ctx, Poly.number(1), True)
    signs = [sign for sign in dict.fromkeys([*signs, Poly.number(1)]) if sign]
    ctx.complete(-1)
    columns: list[Vector] = [dict(ctx.ideal.normal_form(sign.terms).items()) for sign in signs]
    target: Vector = dict(ctx.ideal.normal_form(goal.terms).items())
    is_strict = [ctx.knows(nonnegative(sign, True)) for sign in signs]
    ctx.budget.spend(1500 + 5 * len(columns))
    weights = nonnegative_solution(columns, target, is_strict if strict else None)
    if weights is None:
        return False
    terms = [
        weigh(ctx, weight, sign) for sign, weight in zip(signs, weights, strict=True) if weight
    ]
    prove_sign(ctx, Poly.number(0))
    add_signs(ctx, terms or [Poly.number(0)])
    total = sum(terms, Poly.number(0))
    return ctx.use(rules.rewrite, Block.of(total), Block.of(goal), strict)


def nonnegative_solution(
    columns: Sequence[Vector], target: Vector, strict: Sequence[bool] | None = None
) -> list[fmpq] | None:
    """Exact weights of the columns that add up to the target, with some on a `strict` column."""
    if not {key for column in columns for key in column}.issuperset(target):
        return None
    if strict is None and len(columns) <= _MAX_DIRECT:
        weights = nearest_solution(columns, target, [fmpq(0)] * len(columns))
        if weights is None or all(weight >= 0 for weight in weights):
            return weights
    if (guess := _solve(columns, target, strict)) is None:
        return None
    support = [k for k, value in enumerate(guess) if value > 1e-9]
    rounded = [rational(guess[k], 1000) for k in support]
    exact = nearest_solution([columns[k] for k in support], target, rounded)
    if exact is None or any(weight < 0 for weight in exact):
        return None
    by_column = dict(zip(support, exact, strict=True))
    return [by_column.get(k, fmpq(0)) for k in range(len(columns))]


def _dense(vectors: Sequence[Mapping[Any, fmpq]], keys: Sequence[Any]) -> Any:
    """An array with a row for each vector, and a column for each key."""
    import numpy as np

    array, places = np.zeros((len(vectors), len(keys))), {key: j for j, key in enumerate(keys)}
    for row, vector in zip(array, vectors, strict=True):
        for key, value in vector.items():
            row[places[key]] = clipped(value)
    return array


def _solve(
    columns: Sequence[Vector], target: Vector, strict: Sequence[bool] | None
) -> list[float] | None:
    # Imported here because most proofs need no solver, and start-up time counts.
    import numpy as np
    from scipy.optimize import linprog

    keys = list(dict.fromkeys(key for column in columns for key in column))
    result = linprog(
        np.ones(len(columns)),
        A_eq=_dense(columns, keys).T,
        b_eq=np.array([clipped(target.get(key, 0)) for key in keys]),
        A_ub=None if strict is None else -np.array([strict], dtype=float),
        b_ub=None if strict is None else [-_STRICT_SHARE],
        method="highs-ds",
    )
    return [float(value) for value in result.x] if result.success else None


def vanishing_test(ctx: Context, signs: Sequence[Poly]) -> Callable[[Poly], bool]:
    """A quick test that passes for every scalar which the signs force to be 0, and for few others.

    It evaluates the scalar at one point where as many of the signs as possible are strict.
    """
    import numpy as np
    from scipy.optimize import linprog

    ctx.complete(-1)
    forms = [ctx.ideal.normal_form(sign.terms) for sign in (*signs, Poly.number(1))]
    keys = list(dict.fromkeys(key for form in forms for key in form))
    rows = _dense(forms, keys)
    # Unequal caps on the slacks keep unrelated ranks from agreeing by chance.
    slacks = [(0, 1 + (k * 0.618) % 1) for k in range(len(forms))]
    result = linprog(
        np.r_[np.zeros(len(keys)), -np.ones(len(forms))],
        A_ub=np.c_[-rows, np.eye(len(forms))],
        b_ub=np.zeros(len(forms)),
        bounds=[(None, None)] * len(keys) + slacks,
    )
    point = dict(zip(keys, result.x, strict=False)) if result.success else {}

    def may_vanish(scalar: Poly) -> bool:
        terms = ctx.ideal.normal_form(scalar.terms)
        return bool(abs(sum(clipped(c) * point.get(key, 0.0) for key, c in terms.items())) < 1e-6)

    return may_vanish
