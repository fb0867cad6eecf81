"""Reading the sizes that a formula needs from the shapes of its inputs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import lcm

from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, Size, size_of
from symfilt.language.document import Formula
from symfilt.refute.exact import solve


@dataclass(frozen=True)
class Combination:
    """(constant + the sum of weight * item) / divisor, with items given by their positions."""

    weights: tuple[tuple[int, int], ...]
    """Pairs of a position and a weight that is not 0."""
    constant: int
    divisor: int


@dataclass(frozen=True)
class Measurement:
    size: Size
    input: str
    axis: int | None
    """None if the input is the size itself."""


class Sizing:
    """`variables` are the size symbols that the inputs fix, then sums whose parts stay open."""

    def __init__(self, formula: Formula) -> None:
        self._dims = ("", *formula.setting.dims)
        found = [
            Measurement(size_of(given), given.name, None)
            for given in formula.inputs
            if given.name in formula.setting.dims
        ]
        found += [
            Measurement(size, given.name, axis)
            for given in formula.inputs
            if ex.is_matrix(given)
            for axis, size in enumerate(shape_of(given))
        ]
        self.measurements = sorted(found, key=lambda each: sum(count for _, count in each.size))
        measured = [each.size for each in self.measurements]
        self.variables: dict[Size, Combination] = {}
        """Each as a combination of the measurements."""
        for size in (*(((dim, 1),) for dim in formula.setting.dims), *measured):
            if self.express(size) is None and (reading := self._combine(size, measured)):
                self.variables[size] = reading

    def express(self, size: Size) -> Combination | None:
        """As a combination of the variables, if they fix it."""
        return self._combine(size, list(self.variables))

    def _combine(self, size: Size, items: Sequence[Size]) -> Combination | None:
        *columns, target = (
            [fmpq(dict(each).get(dim, 0)) for dim in self._dims] for each in (ONE, *items, size)
        )
        if (weights := solve(columns, target)) is None:
            return None
        divisor = lcm(*(int(weight.q) for weight in weights))
        constant, *whole = (int((weight * divisor).p) for weight in weights)
        return Combination(tuple(pair for pair in enumerate(whole) if pair[1]), constant, divisor)
