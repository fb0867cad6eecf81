"""Numerical evidence for what algebra cannot settle, such as a limit. It proves nothing."""

import operator
from functools import reduce
from typing import Any

import numpy as np
import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.algebra.sizes import size_of
from symfilt.deadline import Deadline
from symfilt.errors import InputError
from symfilt.language.document import Entry

MAX_SIZE = 1_000


class _Point:
    """Values in floating point. Every value is a two-dimensional array."""

    def __init__(self, values: dict[str, Any], tolerance: float) -> None:
        self.values, self._tolerance = values, tolerance
        self._known: dict[Expr, Any] = {}

    def _count(self, size: Expr) -> int:
        return sum(k * (int(self._given(name).item()) if name else 1) for name, k in size_of(size))

    def _given(self, name: str) -> Any:
        if name not in self.values:
            raise InputError(f"{name} has no value; give it one after from")
        return self.values[name]

    def value(self, expr: Expr) -> Any:
        if expr not in self._known:
            self._known[expr] = np.atleast_2d(self._compute(expr)).astype(float)
        return self._known[expr]

    def _compute(self, expr: Expr) -> Any:
        parts = [self.value(part) for part in ex.operands(expr)]
        is_built = isinstance(expr, sympy.BlockMatrix | sympy.Identity | sympy.ZeroMatrix)
        if is_built and max(map(self._count, expr.shape)) > MAX_SIZE:
            raise InputError(f"evidence takes matrices of at most {MAX_SIZE} rows and columns")
        match expr:
            case sympy.Mul():
                return reduce(lambda a, b: a * b if 1 in (a.size, b.size) else a @ b, parts)
            case sympy.Add():
                return reduce(operator.add, parts)
            case sympy.Transpose():
                return parts[0].T
            case ex.Named():
                return parts[0]
            case sympy.MatPow() | sympy.Pow():
                power = int(expr.exp) if expr.exp.is_Integer else self._count(expr.exp)
                return np.linalg.matrix_power(parts[0], power)
            case sympy.BlockMatrix():
                return np.block(
                    [[self.value(entry) for entry in row] for row in ex.block_rows(expr)]
                )
            case sympy.Identity():
                return np.eye(self._count(expr.rows))
            case sympy.ZeroMatrix():
                return np.zeros([self._count(size) for size in expr.shape])
            case ex.PseudoInverse():
                return np.linalg.pinv(parts[0])
            case sympy.Trace():
                return np.trace(parts[0])
            case sympy.Determinant():
                return np.linalg.det(parts[0])
            case ex.Rank():
                return self._rank(parts[0])
            case sympy.Rational():
                return float(expr)
        return self._given(expr.name)

    def _rank(self, matrix: Any) -> int:
        return int(np.linalg.matrix_rank(matrix, tol=self._tolerance))

    def holds(self, atom: st.Atom) -> bool:
        if isinstance(atom, st.Relation):
            gap = self.value(atom.lhs) - self.value(atom.rhs)
            return self._compares(-gap if atom.op[0] == "<" else gap, atom.op)
        matrix = self.value(atom.subject)
        if atom.name in ("psd", "posdef"):
            return self._compares(matrix, ">=" if atom.name == "psd" else ">")
        if atom.name == "symmetric":
            return self._compares(matrix - matrix.T, "==")
        if atom.name == "orthogonal":
            return self._compares(matrix.T @ matrix - np.eye(len(matrix)), "==")
        return bool(self._rank(matrix) == matrix.shape[atom.name != "full_row_rank"])

    def _compares(self, gap: Any, op: str) -> bool:
        if op == "==":
            return bool(np.abs(gap).max() <= self._tolerance)
        least = np.linalg.eigvalsh(gap)[0]
        return self._compares(gap - gap.T, "==") and bool(
            least >= -self._tolerance if "=" in op else least > 0
        )


def run_experiment(entry: Entry, deadline: Deadline) -> tuple[bool, str]:
    """Whether the statement holds at the end of the run, and a line that says what was seen."""
    experiment, statement = entry.experiment, entry.statement
    assert experiment is not None and statement is not None
    parts = list(st.conjuncts(statement))
    atoms = [part for part in parts if isinstance(part, st.Relation | st.Property)]
    if len(atoms) != len(parts):
        raise InputError("evidence takes relations and properties, joined by and", entry.location)
    tolerance = experiment.tolerance
    concrete = {name: image for name, image in experiment.start.items() if not ex.symbols_in(image)}
    try:
        with np.errstate(all="raise", under="ignore"):
            empty = _Point({}, tolerance)
            point = _Point({name: empty.value(x) for name, x in concrete.items()}, tolerance)
            for hypothesis in entry.setting.statements:
                given = all(symbol.name in concrete for symbol in st.free_symbols(hypothesis))
                if (
                    given
                    and isinstance(hypothesis, st.Relation | st.Property)
                    and not point.holds(hypothesis)
                ):
                    return (
                        False,
                        f"the starting values break the hypothesis {show_statement(hypothesis)}",
                    )
            for step in range(experiment.steps):
                if deadline.has_passed:
                    return False, f"the time limit ended the run after {step} steps"
                updated = {name: point.value(update) for name, update in experiment.updates.items()}
                point = _Point(point.values | updated, tolerance)
            failing = next((atom for atom in atoms if not point.holds(atom)), None)
    except (np.linalg.LinAlgError, ArithmeticError) as error:
        return False, f"the numerical run broke down: {error}"
    except InputError as error:
        raise InputError(error.message, entry.location) from None
    run = f"after {experiment.steps} steps, " if experiment.steps else ""
    if failing is not None:
        return (
            False,
            f"{run}{show_statement(failing)} fails in floating point, at tolerance {tolerance:g}",
        )
    return True, f"{run}holds in floating point, within {tolerance:g}"
