"""Inferring the sizes of undeclared symbols, by the shape rules that claims are checked with."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, pairwise

from sympy import Symbol

from symfilt.algebra.sizes import ONE, Size
from symfilt.errors import InputError
from symfilt.language.drafts import Draft, Shapes, scalar
from symfilt.language.expressions import Expressions
from symfilt.language.inference import Extent, Sizes, extent, summed
from symfilt.language.parser import Node, Source
from symfilt.language.scope import Meaning, Scope

_ATTEMPTS = 20


def _never_built() -> None:
    raise InputError("expected a size or a whole number")


class Sizing:
    """Every symbol starts with unknown sizes, and each equation that fits narrows them."""

    def __init__(self, source: Source, dims: Sequence[str]) -> None:
        self._source, self._dims, self._shapes = source, tuple(dims), Shapes()
        self._names: dict[str, Meaning] = {dim: Symbol(dim) for dim in dims}
        self._matrices: dict[str, Draft] = {}

    def declare(self, name: str, is_scalar: bool) -> None:
        if is_scalar:
            self._names[name] = scalar(_never_built)
        else:
            rows, cols = self._shapes.sizes.unknown(), self._shapes.sizes.unknown()
            self._names[name] = self._matrices[name] = Draft(_never_built, (rows,), (cols,))

    def learn(self, trees: Sequence[tuple[Node, str | None]]) -> None:
        """Each tree is an equation, or the right side of a definition with its name."""
        misfits = []
        for tree, defines in trees:
            before = self._shapes.sizes.copy()
            if not self._fits(tree, defines):
                self._shapes.sizes = before
                misfits.append(tree)
                if defines is not None:
                    self.declare(defines, is_scalar=False)
                    del self._matrices[defines]
        # What does not fit has the last word only, so that the check points at its real fault.
        for tree in misfits:
            self._fits(tree, None)

    def _fits(self, tree: Node, defines: str | None) -> bool:
        self._shapes.parts = 0
        reader = Expressions(self._source, Scope(self._names, self._dims), self._shapes)
        try:
            if defines is not None:
                self._names[defines] = replace(reader.draft(tree), build=_never_built)
            for relation in tree.find_data("chain"):
                sides = pairwise(map(reader.draft, relation.children[::2]))
                for sign, (left, right) in zip(relation.children[1::2], sides, strict=True):
                    self._shapes.alike(left, right, "compare")
                    if sign != "==":
                        self._shapes.require_square(left, sign)
        except InputError:
            return False
        return True

    def shapes(self, columns: Collection[str], taken: Collection[str]) -> dict[str, list[Size]]:
        """The most general sizes, save that `columns` have one column where they can."""
        sizes = self._shapes.sizes
        sizes.settle()
        sides = {n: [summed(d.rows), summed(d.cols)] for n, d in self._matrices.items()}
        for name in columns:
            trial = sizes.copy()
            trial.equate(sides[name][1], extent(ONE))
            if all(trial.is_open(e) or trial.value(e) for pair in sides.values() for e in pair):
                sizes = trial
        order = [side for pair in sides.values() for side in pair]
        (last,) = sizes.unknown()
        # The other unknowns are the sizes of each I and 0, which must come out whole too.
        order += [{key: 1} for key in range(1, int(last))]
        # Naming a whole before its parts leaves a part as a difference, so such parts go first.
        # If that does not help, as with a + b = c + d, they are given one size.
        alike: list[Extent] = []
        for attempt in range(_ATTEMPTS):
            trial = sizes.copy()
            for side in alike:
                trial.equate(side, alike[0])
            named = _named(trial, alike + order, _size_names(taken))
            if not (late := [side for side in order if named.value(side) is None]):
                break
            alike += late[:1] * (attempt >= 2)
            order = late + [side for side in order if side not in late]
        spare = ((next(_size_names(taken)), 1),)
        return {name: [named.value(side) or spare for side in pair] for name, pair in sides.items()}


def _size_names(taken: Collection[str]) -> Iterator[str]:
    return (name for name in chain("nmpqr", (f"n{k}" for k in count(1))) if name not in taken)


def _named(sizes: Sizes, order: list[Extent], names: Iterator[str]) -> Sizes:
    sizes = sizes.copy()
    for side in order:
        if sizes.is_open(side):
            sizes.equate(side, extent(((next(names), 1),)))
    return sizes
