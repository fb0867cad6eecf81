"""The helpers that code of the BLAS back end calls. A module gets a copy of them.

BLAS reads matrices by columns, so one that is stored by rows is passed as its transpose.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dtrmm, dtrsm

_Matrix = NDArray[np.float64]


def _triangular(routine: Any, L: _Matrix, other: _Matrix, transposed: bool) -> _Matrix:
    if other.flags.f_contiguous:
        return np.asarray(routine(1.0, L, other, lower=1, trans_a=transposed))
    return np.asarray(routine(1.0, L, other.T, side=1, lower=1, trans_a=not transposed)).T


def _times(L: _Matrix, other: _Matrix, transposed: bool = False) -> _Matrix:
    return _triangular(dtrmm, L, other, transposed)


def _solve(L: _Matrix, other: _Matrix, transposed: bool = False) -> _Matrix:
    return _triangular(dtrsm, L, other, transposed)
