"""Finding the sizes of `I` and `0` from where they stand: linear equations between sizes."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

from symfilt.algebra.sizes import Size, size_text

Extent: TypeAlias = dict[str | int, Fraction | int]
"""A size that may not be known yet. A whole-number key is an unknown; the others are as in Size."""


def extent(size: Size) -> Extent:
    return dict(size)


def combined(parts: Iterable[tuple[Fraction | int, Extent]]) -> Extent:
    result: Extent = {}
    for weight, part in parts:
        for key, value in part.items():
            result[key] = result.get(key, 0) + weight * value
    return {key: value for key, value in result.items() if value}


def summed(parts: Iterable[Extent]) -> Extent:
    return combined((1, part) for part in parts)


class Sizes:
    def __init__(self) -> None:
        self._count = 0
        self._solved: dict[str | int, Extent] = {}
        self._preferences: list[tuple[int, Extent, Extent]] = []

    def unknown(self) -> Extent:
        self._count += 1
        return {self._count: 1}

    def copy(self) -> "Sizes":
        twin = Sizes()
        twin._count, twin._solved = self._count, dict(self._solved)
        twin._preferences = list(self._preferences)
        return twin

    def _resolved(self, size: Extent) -> Extent:
        # Kept, because the sizes of a whole paper form long chains.
        for key in self._solved.keys() & size.keys():
            self._solved[key] = self._expanded(self._solved[key])
        return self._expanded(size)

    def _expanded(self, size: Extent) -> Extent:
        while not self._solved.keys().isdisjoint(size):
            size = combined((value, self._solved.get(key, {key: 1})) for key, value in size.items())
        return size

    def equate(self, first: Extent, second: Extent) -> bool:
        """False if the two cannot be equal."""
        if first == second:
            return True
        gap = self._resolved(combined([(1, first), (-1, second)]))
        unknown = next((key for key in gap if isinstance(key, int)), None)
        if unknown is not None:
            weight = gap.pop(unknown)
            # Whole numbers stay so where they can, since fractions are slow.
            factor = -weight if abs(weight) == 1 else Fraction(-1) / weight
            self._solved[unknown] = combined([(factor, gap)])
        return unknown is not None or not gap

    def prefer(self, first: Extent, second: Extent, rank: int = 0) -> None:
        """Equate the two at the end, lowest rank first, if they are still free to be equal."""
        self._preferences.append((rank, first, second))

    def settle(self) -> None:
        for _, first, second in sorted(self._preferences, key=lambda preference: preference[0]):
            self.equate(first, second)
        self._preferences.clear()

    def is_open(self, size: Extent) -> bool:
        return any(isinstance(key, int) for key in self._resolved(size))

    def value(self, size: Extent) -> Size | None:
        """None if the size is still open, or came out as something that no size can be."""
        resolved = self._resolved(size)
        if not resolved or any(
            isinstance(k, int) or v < 0 or v.denominator > 1 for k, v in resolved.items()
        ):
            return None
        return tuple(sorted((str(key), int(value)) for key, value in resolved.items()))

    def text(self, size: Extent) -> str:
        value = self.value(size)
        return (
            "?"
            if value is None
            else f"({size_text(value)})"
            if len(value) > 1
            else size_text(value)
        )
