"""Solving an LMI of the user's own, and rechecking the answer exactly."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import cvxpy as cp
import numpy as np
from flint import fmpq

from symfilt.errors import InputError, ShapeError
from symfilt.numerics import validation
from symfilt.robust import solvers
from symfilt.robust.exact import Rationals, is_negative, rational

_ATTRIBUTES = ("symmetric", "PSD", "NSD", "nonneg", "nonpos", "pos", "neg")


@dataclass(frozen=True, eq=False)
class LmiSolution:
    """`values` holds each unknown by name. They satisfy the LMIs in exact arithmetic."""

    values: dict[str, Any]
    solver: str


def _matrices(inequalities: Callable[..., Any], arguments: Mapping[str, Any]) -> list[Any]:
    result = inequalities(**arguments)
    return list(result) if isinstance(result, list | tuple) else [result]


def _exact_matrices(inequalities: Callable[..., Any], values: Mapping[str, Any]) -> list[Rationals]:
    arguments = {name: rational(validation.finite(name, each)) for name, each in values.items()}
    inexact = InputError(
        "the inequalities must work on rationals: pass each number that is not whole, "
        "and each matrix, as an argument"
    )
    try:
        inspect.signature(inequalities).bind(**arguments)
    except TypeError as error:
        raise InputError(f"the inequalities do not take these arguments: {error}") from error
    try:
        matrices = [np.atleast_2d(each) for each in _matrices(inequalities, arguments)]
    except TypeError as error:
        raise InputError(f"{inexact}; and return matrices, not constraints ({error})") from error
    except ValueError as error:
        raise ShapeError(f"the arguments do not fit the inequalities: {error}") from error
    for index, matrix in enumerate(matrices):
        if not all(isinstance(entry, fmpq | int | np.integer) for entry in matrix.flat):
            raise inexact
        if matrix.shape != matrix.T.shape or (matrix != matrix.T).any():
            raise InputError(
                f"matrix {index + 1} of the inequalities is not symmetric, so it is no LMI"
            )
    return matrices


def check_lmi(inequalities: Callable[..., Any], /, *, strict: bool = True, **values: Any) -> bool:
    """Whether every matrix of inequalities(**values) is negative definite, in exact arithmetic.

    A float stands for the decimal that it prints as. A matrix that is not symmetric is an error.

    Args:
        inequalities: returns a matrix or several; a function from `emit --to cvxpy` will do.
        strict: if false, semidefinite is enough.
        values: arrays and numbers.
    """
    matrices = _exact_matrices(inequalities, values)
    return all(is_negative(matrix, strictly=strict) for matrix in matrices)


def _require_plain(name: str, unknown: cp.Variable) -> None:
    """Neither solver takes integers, and the exact check takes only dense real matrices."""
    for attribute, value in unknown.attributes.items():
        if attribute not in _ATTRIBUTES and value is not None and value is not False:
            raise InputError(
                f"{name} has the attribute {attribute}, but may have only "
                f"{', '.join(_ATTRIBUTES)}; write other conditions as inequalities"
            )


def _value(unknown: cp.Variable, entries: Any) -> Any:
    array = np.array(entries, dtype=float).reshape(unknown.shape)
    return (array + array.T) / 2 if array.ndim == 2 and unknown.is_symmetric() else array[()]


def _drawn(unknown: cp.Variable, generator: np.random.Generator) -> Any:
    return _value(unknown, generator.integers(1, 2**40, unknown.shape))


def solve_lmi(
    inequalities: Callable[..., Any],
    /,
    *,
    minimise: str | None = None,
    solver: str = "clarabel",
    **arguments: Any,
) -> LmiSolution:
    """Find unknowns for which every matrix of inequalities(**arguments) is negative definite.

    The matrices must be symmetric, and affine in the unknowns. The answer has passed `check_lmi`.
    Raises InfeasibleError if neither solver gives one that does, and DesignError if what is to be
    minimised has no lower bound.

    Args:
        inequalities: returns a matrix or several; a function from `emit --to cvxpy` will do.
        minimise: the name of an unknown; of a matrix, the trace is minimised.
        solver: "clarabel" or "scs", to try first. The other backs it up.
        arguments: a `cvxpy.Variable` for each unknown, and arrays or numbers for the rest.
    """
    unknowns = {name: each for name, each in arguments.items() if isinstance(each, cp.Variable)}
    if not unknowns:
        raise InputError("no argument is a cvxpy.Variable, so there is nothing to solve for")
    for name, unknown in unknowns.items():
        _require_plain(name, unknown)
    data = {
        name: validation.finite(name, each)[()]
        for name, each in arguments.items()
        if name not in unknowns
    }
    # An affine matrix that is symmetric at a random point is so everywhere, almost surely.
    generator = np.random.default_rng(0)
    point = {name: _drawn(unknown, generator) for name, unknown in unknowns.items()}
    _exact_matrices(inequalities, data | point)
    matrices = [
        each if np.ndim(each) == 2 else each * np.ones((1, 1))
        for each in _matrices(inequalities, data | unknowns)
    ]
    matrices = [each if isinstance(each, cp.Expression) else cp.Constant(each) for each in matrices]
    for index, matrix in enumerate(matrices):
        if not matrix.is_affine():
            raise InputError(
                f"matrix {index + 1} of the inequalities is not affine in the unknowns"
            )
    used = {variable.id for matrix in matrices for variable in matrix.variables()}
    if idle := [name for name, unknown in unknowns.items() if unknown.id not in used]:
        raise InputError(f"the inequalities do not depend on the unknown {idle[0]}")
    objective: Any = 0
    if minimise is not None:
        validation.require_choice("minimise", minimise, unknowns)
        chosen = unknowns[minimise]
        objective = solvers.trace(chosen) if chosen.ndim == 2 else chosen.sum()
    for unknown in unknowns.values():
        unknown.value = np.zeros(unknown.shape)
    scale = max(float(np.abs(matrix.value).max()) for matrix in matrices) or 1.0

    def attempt(name: str, margin: float) -> LmiSolution | None:
        constraints = [solvers.below(matrix / scale, margin) for matrix in matrices]
        if not solvers.solve(objective, constraints, name):
            return None
        values = {key: _value(unknown, unknown.value) for key, unknown in unknowns.items()}
        holds = all(map(is_negative, _exact_matrices(inequalities, data | values)))
        return LmiSolution(values, name) if holds else None

    return solvers.first_found(attempt, solver, "the LMI")
