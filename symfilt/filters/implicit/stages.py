"""The matrices of one time step, given which measurements are present.

Missing data can leave directions of x[k] free. They are pinned by made-up measurements, and those
that F carries forward become unknowns of the next step, so the estimates stay exact. The unknowns
of a step are x[k] followed by those handed to it. See wang-bernhard-1989/10-inputs-and-gaps.sf.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import block_diag

from symfilt.filters.implicit.subspaces import (
    image,
    kernel,
    pseudo_inverse,
    same_span,
)
from symfilt.filters.implicit.system import Rows, System
from symfilt.numerics.validation import Array


@dataclass(frozen=True, eq=False)
class Stage:
    """`free` spans the free directions, and `lost` those of them that no later step can fix.

    `shift` maps the unknowns handed to the next step back to the free directions.
    """

    E: Array
    F: Array
    H: Array
    Q: Array
    R: Array
    present: NDArray[np.bool_]
    free: Array
    lost: Array
    shift: Array
    next_rows: Rows

    def measured(self, y: Array) -> Array:
        """Rows of data as the columns that H and R describe. A made-up measurement reads 0."""
        columns = np.zeros((len(y), len(self.H), 1))
        columns[:, : np.count_nonzero(self.present), 0] = y[:, self.present]
        return columns


@lru_cache(maxsize=256)
def stage_of(system: System, rows: Rows, pattern: bytes) -> Stage:
    """`pattern` has a byte for each measurement, which is zero if that is missing."""
    present = np.frombuffer(pattern, dtype=np.bool_)
    handed = ((0, 0), (0, rows.free.shape[1]))
    E = np.hstack([rows.E, -rows.free])
    F, H = np.pad(system.F, handed), np.pad(system.H[present], handed)

    free = kernel(np.vstack([E, H]))
    carried = image(F @ free)
    if carried.size == 0:
        next_rows = system.rows
    elif rows.E is system.E and same_span(rows.free, carried):
        next_rows = rows
    else:
        next_rows = Rows(system.E, carried)

    pins = free.T if len(H) or free.size else np.zeros((1, E.shape[1]))
    return Stage(
        E=np.ascontiguousarray(E),
        F=np.ascontiguousarray(F),
        H=np.ascontiguousarray(np.vstack([H, pins])),
        Q=np.ascontiguousarray(system.Q),
        R=np.ascontiguousarray(block_diag(system.R[np.ix_(present, present)], np.eye(len(pins)))),
        present=present,
        free=free,
        lost=free @ kernel(F @ free),
        shift=free @ pseudo_inverse(F @ free) @ next_rows.free,
        next_rows=next_rows,
    )
