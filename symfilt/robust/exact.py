"""Rational matrices, and the exact test that one is negative definite."""

from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import NDArray

Rationals = NDArray[np.object_]


def rational(value: Any) -> Any:
    """Of the same shape. A float stands for the decimal that it prints as, so 0.1 is 1/10."""
    given = np.asarray(value)
    ratios = (Fraction(str(entry)) for entry in given.flat)
    entries = [fmpq(ratio.numerator, ratio.denominator) for ratio in ratios]
    return np.array(entries, dtype=object).reshape(given.shape)[()]


def is_negative(matrix: Rationals, *, strictly: bool = True) -> bool:
    """Whether the matrix is symmetric and negative definite, or else semidefinite."""
    opposite = -fmpq_mat(matrix.tolist())
    if opposite != opposite.transpose():
        return False
    if _is_plainly_positive(opposite):
        return True
    # The roots of det(s I + opposite) are real, and none is positive if no coefficient is negative.
    coefficients = (-opposite).charpoly().coeffs()
    return all(each >= 0 for each in coefficients) and not (strictly and coefficients[0] == 0)


def _is_plainly_positive(matrix: fmpq_mat) -> bool:
    """Floats only suggest a congruence. Applied exactly, it must give a dominant diagonal."""
    try:
        factor = np.linalg.cholesky(np.array(matrix.tolist(), dtype=float))
        change = fmpq_mat(rational(np.linalg.inv(factor)).tolist())
    except (np.linalg.LinAlgError, OverflowError, ValueError):
        return False
    rows = (change * matrix * change.transpose()).tolist()
    return all(2 * row[index] > sum(map(abs, row)) for index, row in enumerate(rows))
