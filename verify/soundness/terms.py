"""Expression trees as nested tuples, their `.sf` text, and their exact values.

This shares nothing with the package: values are arrays of Fractions, and the linear algebra is
written out here.
"""

from fractions import Fraction
from typing import Any

import numpy as np

Term = tuple[Any, ...]
"""(operation, operands...). A scalar is a 0-dimensional value, a matrix a 2-dimensional one."""

_INFIX = ("+", "-", "*", "/", "==", ">=", ">", "<=", "<", "and", "implies", "iff")


class Singular(Exception):
    """A written inverse does not exist."""


def text(term: Term) -> str:
    operation, *operands = term
    if operation in ("name", "number"):
        return f"({operands[0]})" if operation == "number" else str(operands[0])
    if operation in ("I", "zeros"):
        return f"{operation}({', '.join(operands)})"
    parts = [text(operand) for operand in operands]
    if operation in _INFIX:
        return f"({parts[0]} {operation} {parts[1]})"
    if operation == "'":
        return f"{parts[0]}'"
    if operation == "blocks":
        return "[{}, {}; {}, {}]".format(*parts)
    return f"{operation}({parts[0]})"


def exact(rows: Any) -> Any:
    return np.array(
        [
            [Fraction(int(x)) if isinstance(x, np.integer) else Fraction(x) for x in row]
            for row in rows
        ],
        dtype=object,
    )


def echelon(matrix: Any) -> tuple[Any, list[int], Fraction]:
    """The reduced form, its pivot columns, and the signed product of the pivots."""
    matrix, pivots, product = matrix.copy(), [], Fraction(1)
    for column in range(matrix.shape[1]):
        top = len(pivots)
        row = next((r for r in range(top, len(matrix)) if matrix[r, column]), None)
        if row is None:
            continue
        matrix[[top, row]] = matrix[[row, top]]
        product *= matrix[top, column] * (1 if row == top else -1)
        matrix[top] = matrix[top] / matrix[top, column]
        for other in range(len(matrix)):
            if other != top:
                matrix[other] = matrix[other] - matrix[other, column] * matrix[top]
        pivots.append(column)
    return matrix, pivots, product


def rank(matrix: Any) -> int:
    return len(echelon(matrix)[1])


def inverse(matrix: Any) -> Any:
    size = len(matrix)
    if rank(matrix) < size:
        raise Singular
    return echelon(np.hstack([matrix, exact(np.eye(size, dtype=int))]))[0][:, size:]


def pseudo_inverse(matrix: Any) -> Any:
    reduced, pivots, _ = echelon(matrix)
    if not pivots:
        return matrix.T
    left, right = matrix[:, pivots], reduced[: len(pivots)]
    return right.T @ inverse(right @ right.T) @ inverse(left.T @ left) @ left.T


def is_semidefinite(matrix: Any, strict: bool) -> bool:
    """By symmetric elimination."""
    if (matrix != matrix.T).any():
        return False
    while matrix.size:
        pivot, row = matrix[0, 0], matrix[:1, 1:]
        if pivot < 0 or (pivot == 0 and (strict or row.any())):
            return False
        matrix = matrix[1:, 1:] - (row.T @ row / pivot if pivot else 0)
    return True


def _relation(operation: str, lhs: Any, rhs: Any) -> bool:
    lhs, rhs = np.atleast_2d(lhs), np.atleast_2d(rhs)
    if operation == "==":
        return bool((lhs == rhs).all())
    gap = lhs - rhs if operation[0] == ">" else rhs - lhs
    return bool((lhs == lhs.T).all()) and is_semidefinite(gap, "=" not in operation)


def _quotient(numerator: Any, denominator: Any) -> Any:
    if denominator == 0:
        raise Singular
    return numerator / denominator


_OPERATIONS: dict[str, Any] = {
    "+": lambda x, y: x + y,
    "-": lambda x, y: x - y,
    "*": lambda x, y: x * y if 1 in (np.size(x), np.size(y)) else x @ y,
    "/": _quotient,
    "'": lambda x: x.T,
    "inv": inverse,
    "pinv": pseudo_inverse,
    "trace": lambda x: sum(x.diagonal()),
    "rank": lambda x: Fraction(rank(x)),
    "det": lambda x: echelon(x)[2] if rank(x) == len(x) else Fraction(0),
    "blocks": lambda a, b, c, d: np.block([[a, b], [c, d]]),
    "and": lambda p, q: p and q,
    "implies": lambda p, q: q or not p,
    "iff": lambda p, q: p == q,
    "symmetric": lambda x: bool((x == x.T).all()),
    "psd": lambda x: is_semidefinite(x, False),
    "posdef": lambda x: is_semidefinite(x, True),
    "orthogonal": lambda x: bool((x.T @ x == np.eye(len(x))).all()),
    "invertible": lambda x: rank(x) == len(x),
    "full_row_rank": lambda x: rank(x) == x.shape[0],
    "full_col_rank": lambda x: rank(x) == x.shape[1],
}


def value(term: Term, values: dict[str, Any]) -> Any:
    """`values` gives each size, scalar and matrix by name. Every operand is evaluated."""
    operation, *operands = term
    if operation == "name":
        return values[operands[0]]
    if operation == "number":
        return Fraction(operands[0])
    if operation in ("I", "zeros"):
        sizes = [int(values.get(size, size)) for size in operands]
        return exact(
            np.eye(sizes[0], dtype=int) if operation == "I" else np.zeros(sizes, dtype=int)
        )
    parts = [value(operand, values) for operand in operands]
    return (
        _OPERATIONS[operation](*parts) if operation in _OPERATIONS else _relation(operation, *parts)
    )
