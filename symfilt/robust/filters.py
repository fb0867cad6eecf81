"""The filters and controllers that can be joined to a plant."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from symfilt.errors import InputError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array, freeze
from symfilt.robust.arguments import fitted_terms, optional, require_type, terms
from symfilt.robust.plant import Plant


def _numbered(name: str, matrices: Array) -> dict[str, Array]:
    return {f"{name}{index}": matrix for index, matrix in enumerate(matrices)}


def _given(**matrices: Any) -> dict[str, Array]:
    return {name: np.asarray(matrix) for name, matrix in matrices.items() if matrix is not None}


@dataclass(frozen=True, eq=False)
class FullOrderFilter:
    """dxhat = A(u) xhat dt + K(u) (y - C xhat) dt, with dy in place of y dt if that is measured.

    The estimate is L xhat. With a control, c = L xhat, and the filter's drift has B c too.

    Args:
        K: n x p, or [K0, ..., Km] for K0 + u1 K1 + ... + um Km.
        L: for a control, the state feedback; the plant's L if left out.
    """

    K: Any
    L: Any = None

    def __post_init__(self) -> None:
        freeze(self, K=terms("K", self.K))

    def matrices(self) -> dict[str, Array]:
        """By name: K0, K1, ..., and L for a control."""
        return _numbered("K", self.K) | _given(L=self.L)


@dataclass(frozen=True, eq=False)
class FunctionalFilter:
    """deta = (M(u) eta + N(u) y + W c) dt, with dy in place of y dt if that is measured.

    The estimate of L x, or the control c, is eta + R y. The filter need not be unbiased.

    Args:
        M: r x r, or [M0, ..., Mm].
        N: r x p, or [N0, ..., Nm].
        R: r x p, zero if left out. It must be zero if dy is measured.
        W: r x r, for a control only; zero if left out.
        L: for a control, the state feedback that is imitated; the plant's L if left out.
    """

    M: Any
    N: Any
    R: Any = None
    W: Any = None
    L: Any = None

    def __post_init__(self) -> None:
        freeze(self, M=terms("M", self.M), N=terms("N", self.N))

    def matrices(self) -> dict[str, Array]:
        """By name: M0, M1, ..., N0, N1, ..., R, and W and L for a control."""
        varying = _numbered("M", self.M) | _numbered("N", self.N)
        return varying | _given(R=self.R, W=self.W, L=self.L)


@dataclass(frozen=True, eq=False)
class StateFeedback:
    """c = L x."""

    L: Any

    def matrices(self) -> dict[str, Array]:
        return _given(L=self.L)


Filter: TypeAlias = FullOrderFilter | FunctionalFilter | StateFeedback


def functional_of(plant: Plant, filter: Filter | None = None) -> Array:
    """The L of what is estimated. For a control that has none it is zero."""
    n = plant.C.shape[1]
    if plant.control is None:
        return np.eye(n) if plant.L is None else np.asarray(plant.L)
    given = plant.L if filter is None or filter.L is None else filter.L
    return optional("L", given, plant.control.B.shape[1], n)


def fitted(plant: Plant, filter: Filter | None) -> Filter | None:
    """The filter with every matrix checked against the plant, and every default filled in."""
    require_type("plant", plant, Plant)
    if filter is None:
        return None
    require_type("filter", filter, FullOrderFilter, FunctionalFilter, StateFeedback)
    is_control = plant.control is not None
    if not is_control and (filter.L is not None or getattr(filter, "W", None) is not None):
        raise InputError("a filter's own L and W belong to a control, but the plant has none")
    (p, n), inputs, L = plant.C.shape, len(plant.bounds), functional_of(plant, filter)
    if isinstance(filter, StateFeedback):
        return StateFeedback(validation.matrix("L", filter.L, *L.shape))
    own = L if is_control else None
    if isinstance(filter, FullOrderFilter):
        if is_control and filter.L is None and plant.L is None:
            raise InputError("a full-order controller needs L, its own or the plant's")
        return FullOrderFilter(fitted_terms("K", filter.K, inputs, n, p), own)
    r = len(L)
    R = optional("R", filter.R, r, p)
    if R.any() and plant.measurement == "dy":
        raise InputError("R must be zero, since dy cannot be fed through to the estimate")
    M, N = fitted_terms("M", filter.M, inputs, r, r), fitted_terms("N", filter.N, inputs, r, p)
    return FunctionalFilter(M, N, R, optional("W", filter.W, r, r) if is_control else None, own)
