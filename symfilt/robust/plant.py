"""The one model of a plant with multiplicative noise."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from symfilt.errors import InputError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array, freeze
from symfilt.robust.arguments import fitted_terms, optional, require_type, terms

MOST_INPUTS = 8
"""Each input doubles the number of LMIs."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Noise:
    """One Wiener process w, and what it adds to the plant:

        to dx:  (A(u) x + B v + F Delta (H x + Hv v)) dw,        to dy:  J x dw.

    What is left out is zero, except that H and Hv together default to those of the plant's
    `Uncertainty`. A is one matrix, or [A0, ..., Am] for A0 + u1 A1 + ... + um Am.
    """

    A: Any = None
    B: Any = None
    J: Any = None
    F: Any = None
    H: Any = None
    Hv: Any = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Uncertainty:
    """An unknown matrix Delta(t), with Delta' Delta <= I, which adds

        to the drift:  F Delta (H x + Hv v),        to y:  Fy Delta (H x + Hv v).

    F and H fix the size of Delta. Hv and Fy are zero if left out.
    """

    F: Any
    H: Any
    Hv: Any = None
    Fy: Any = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Control:
    """A control c, which adds B c to the drift, and the output z = C x + Dv v + Dc c to keep small.

    Dv and Dc are zero if left out.
    """

    B: Any
    C: Any
    Dv: Any = None
    Dc: Any = None


@dataclass(frozen=True, eq=False)
class Plant:
    """An Ito equation whose measured inputs u act bilinearly:

        dx = (A(u) x + B v) dt + noises,        A(u) = A0 + u1 A1 + ... + um Am,
        y = C x + D v,        or        dy = (C x + D v) dt + noises.

    The inputs stay within their bounds and may vary at any rate. v has finite energy.

    Args:
        A: n x n, or [A0, ..., Am].
        B: n x q.
        C: p x n.
        D: p x q, zero if left out.
        L: r x n. A filter estimates L x, which is x if L is left out. With a `control`, L is the
            state feedback c = L x that an observer is to imitate.
        bounds: [low, high] for each input.
        noises: a `Noise` for each Wiener process.
        correlation: E(dw dw') / dt, positive definite; the identity if left out.
        measurement: "y" or "dy".
        uncertainty: an `Uncertainty`, if any.
        control: a `Control`, if any.
    """

    A: Any
    B: Any
    C: Any
    _: KW_ONLY
    D: Any = None
    L: Any = None
    bounds: Any = ()
    noises: Sequence[Noise] = ()
    correlation: Any = None
    measurement: str = "y"
    uncertainty: Uncertainty | None = None
    control: Control | None = None

    def __post_init__(self) -> None:
        validation.require_choice("measurement", self.measurement, ("y", "dy"))
        bounds = _bounds(self.bounds)
        n = len(validation.square("A", terms("A", self.A)[0]))
        B = validation.matrix("B", self.B, n, None, "A")
        C = validation.matrix("C", self.C, None, n, "A")
        freeze(self, A=fitted_terms("A", self.A, len(bounds), n, n), B=B, C=C, bounds=bounds)
        freeze(self, D=optional("D", self.D, len(C), B.shape[1]))
        if self.uncertainty is not None:
            freeze(self, uncertainty=self._checked_uncertainty(self.uncertainty))
        if self.control is not None:
            freeze(self, control=self._checked_control(self.control))
        if self.L is not None:
            rows = None if self.control is None else self.control.B.shape[1]
            fits = "A and control.B" if rows else "A"
            freeze(self, L=validation.matrix("L", self.L, rows, n, fits))
        require_type("noises", self.noises, list, tuple)
        noises = [self._checked_noise(f"noises[{j}]", each) for j, each in enumerate(self.noises)]
        correlation = np.eye(len(noises))
        if self.correlation is not None and validation.real("correlation", self.correlation).size:
            correlation = validation.covariance(
                "correlation", self.correlation, len(noises), "noises", definite=True
            )
        freeze(self, noises=tuple(noises), correlation=correlation)

    def _checked_uncertainty(self, given: Uncertainty) -> Uncertainty:
        require_type("uncertainty", given, Uncertainty)
        (n, q), p = self.B.shape, len(self.C)
        F = validation.matrix("uncertainty.F", given.F, n, None, "A")
        H = validation.matrix("uncertainty.H", given.H, None, n, "A")
        Hv = optional("uncertainty.Hv", given.Hv, len(H), q)
        return Uncertainty(F=F, H=H, Hv=Hv, Fy=optional("uncertainty.Fy", given.Fy, p, F.shape[1]))

    def _checked_control(self, given: Control) -> Control:
        require_type("control", given, Control)
        n, q = self.B.shape
        B = validation.matrix("control.B", given.B, n, None, "A")
        C = validation.matrix("control.C", given.C, None, n, "A")
        Dv = optional("control.Dv", given.Dv, len(C), q)
        return Control(B=B, C=C, Dv=Dv, Dc=optional("control.Dc", given.Dc, len(C), B.shape[1]))

    def _checked_noise(self, name: str, given: Noise) -> Noise:
        require_type(name, given, Noise)
        (n, q), shared = self.B.shape, self.uncertainty
        A = np.zeros((n, n)) if given.A is None else given.A
        parts = {
            "A": fitted_terms(f"{name}.A", A, len(self.bounds), n, n),
            "B": optional(f"{name}.B", given.B, n, q),
            "J": optional(f"{name}.J", given.J, len(self.C), n),
        }
        if parts["J"].any() and self.measurement == "y":
            raise InputError(f'{name}.J is noise in dy, so it needs measurement = "dy"')
        has_own = given.H is not None or given.Hv is not None
        if given.F is None:
            if has_own:
                raise InputError(f"{name} has H or Hv, so it needs F too")
            return Noise(**parts)
        if shared is None:
            raise InputError(f"{name}.F needs an uncertainty, whose F and H fix the size of Delta")
        H, Hv = (given.H, given.Hv) if has_own else (shared.H, shared.Hv)
        return Noise(
            **parts,
            F=optional(f"{name}.F", given.F, *shared.F.shape),
            H=optional(f"{name}.H", H, *shared.H.shape),
            Hv=optional(f"{name}.Hv", Hv, *shared.Hv.shape),
        )


def _bounds(given: Any) -> Array:
    if validation.finite("bounds", given).size == 0:
        return np.zeros((0, 2))
    bounds = validation.matrix("bounds", given, None, 2, "[low, high]")
    if len(bounds) > MOST_INPUTS:
        raise InputError(
            f"bounds must have at most {MOST_INPUTS} rows, but has {len(bounds)}: each input "
            f"doubles the number of vertices, which is limited to {2**MOST_INPUTS}. Describe the "
            "others as an Uncertainty"
        )
    for index, (low, high) in enumerate(bounds):
        if low > high:
            raise InputError(f"bounds[{index}] must be [low, high], but is [{low:g}, {high:g}]")
    return bounds
