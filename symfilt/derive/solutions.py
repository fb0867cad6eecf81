"""What the solvers of linear equations hand back."""

from collections.abc import Callable
from dataclasses import dataclass, field

from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import Statement


@dataclass
class Solution:
    values: dict[Expr, Expr] | None
    """The general solution, or None if there is none. An unknown in a value stands for a free
    matrix, and a solution is its own image."""
    conditions: list[Statement] = field(default_factory=list)
    """Necessary and sufficient for a solution to exist, given `generic`."""
    generic: list[Statement] = field(default_factory=list)
    """What is asked of the parameters for the values to have this form."""
    entries: dict[Expr, Expr] = field(default_factory=dict)
    """Free scalars in the values, each with the entry of an unknown that it stands for."""
    identities: list[Statement] = field(default_factory=list)
    """True of any values of the unknowns. They show that the conditions are necessary."""
    elimination: Callable[[], Statement] | None = None
    """An identity that gives the unknowns from the residuals, which rules out other solutions."""
    remarks: list[str] = field(default_factory=list)


class Spectral(Exception):
    """The equation has no closed form, and a theorem on spectra says when it is solvable."""

    def __init__(self, source: str, condition: str) -> None:
        super().__init__(source, condition)
        self.source, self.condition = source, condition
