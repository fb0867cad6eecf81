"""The proof that a gain is met, and its check in exact arithmetic."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from typing import Any

import numpy as np

from symfilt.numerics import validation
from symfilt.numerics.validation import Array, freeze
from symfilt.robust.arguments import positive
from symfilt.robust.exact import is_negative, rational
from symfilt.robust.filters import Filter, fitted
from symfilt.robust.loops import joined, vertices
from symfilt.robust.plant import Plant
from symfilt.robust.scaling import Point

_DIGITS = Context(prec=6, rounding=ROUND_CEILING)


@dataclass(frozen=True, eq=False)
class Certificate:
    """Evidence of mean-square stability, and that from rest E int |z|^2 <= gamma^2 E int |v|^2.

    z is the error of the estimate, or the controlled output. This holds however the inputs and the
    uncertainty vary within their bounds.

    Args:
        plant, filter: the loop. Without a filter, it is the plant alone.
        gamma: the ratio of the norms.
        P: the matrix of the Lyapunov function, in the state x followed by x - xhat for a
            full-order filter, or by (L - R C) x - eta for a functional one.
        multipliers: for a Delta larger than 1 x 1, one for each different [H, Hv].
    """

    plant: Plant
    filter: Filter | None
    gamma: float
    P: Array
    multipliers: Any = ()

    def __post_init__(self) -> None:
        freeze(self, filter=fitted(self.plant, self.filter), gamma=positive("gamma", self.gamma))
        loop = vertices(*joined(self.plant, self.filter))[0]
        P = validation.symmetric("P", self.P, len(loop.S), "the plant and the filter")
        multipliers = validation.vector("multipliers", self.multipliers, loop.multipliers)
        freeze(self, P=P, multipliers=multipliers)

    def verify(self) -> bool:
        """Check it in rationals, with no solver. A float stands for the decimal it prints as."""
        P, multipliers = rational(self.P), rational(self.multipliers)
        loops = vertices(*joined(self.plant, self.filter, rational))
        return (
            all(multiplier > 0 for multiplier in multipliers)
            and is_negative(-P)
            and is_negative(-loops[0].correlation)
            and all(
                is_negative(loop.dissipation(P, rational(self.gamma) ** 2, multipliers))
                for loop in loops
            )
        )


def certified(plant: Plant, filter: Filter | None, point: Point) -> Certificate | None:
    """With gamma rounded up to six digits, if the point passes the exact check."""
    if not (point.gamma2 > 0 and np.isfinite(point.P).all()):
        return None
    gamma = float(_DIGITS.create_decimal_from_float(float(np.sqrt(point.gamma2))))
    certificate = Certificate(plant, filter, gamma, point.P, point.multipliers)
    return certificate if certificate.verify() else None
