"""The order in which to multiply: matrix-chain order, with a discount for shared products."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import TypeAlias

from symfilt.algebra.sizes import Size
from symfilt.emit.values import Value

Chain: TypeAlias = tuple[Value, ...]

_Cost: TypeAlias = tuple[int, float]
"""The inverses that must be formed, which outweigh all else, and the multiplications."""

_RIGHT_SOLVE = 0.01
"""Only to break ties: inv(X)*Y is solved for without transposes, and Y*inv(X) is not."""


class Ordering:
    def __init__(
        self, chains: Iterable[Chain], dims: Sequence[str], mirror: Callable[[Value], Value]
    ) -> None:
        self._mirror = mirror
        # Sizes are unknown. Papers declare the state's first, and it is usually the largest.
        self._nominal = {"": 1} | {dim: 20 + 200 // (2 + k) for k, dim in enumerate(dims)}
        self._splits: dict[Chain, int] = {}
        self._needed: set[Chain] = set()
        self._occurrences = Counter[Chain]()
        """How often each part is written, as it is or transposed."""
        for chain in chains:
            if chain not in self._needed:
                self._needed |= {chain, self._mirrored(chain)}
                for start, last in combinations(range(len(chain)), 2):
                    part = chain[start : last + 1]
                    self._occurrences.update({part, self._mirrored(part)})

    def split(self, chain: Chain) -> tuple[Chain, Chain]:
        """The two parts whose product is the last to be taken."""
        if chain not in self._splits:
            self._order(chain)
        return chain[: self._splits[chain]], chain[self._splits[chain] :]

    def _mirrored(self, chain: Chain) -> Chain:
        return tuple(map(self._mirror, reversed(chain)))

    def _are_twins(self, first: Chain, second: Chain) -> bool:
        return second in (first, self._mirrored(first))

    def _count(self, size: Size) -> int:
        return sum(multiple * self._nominal[name] for name, multiple in size)

    def _order(self, chain: Chain) -> None:
        sizes = [self._count(chain[0].rows), *(self._count(factor.cols) for factor in chain)]
        costs: dict[tuple[int, int], _Cost] = {(k, k + 1): (0, 0) for k in range(len(chain))}
        cuts: dict[tuple[int, int], int] = {}
        for length in range(2, len(chain) + 1):
            for start in range(len(chain) - length + 1):
                stop = start + length
                part = chain[start:stop]
                if length < len(chain) and (part in self._splits or part in self._needed):
                    costs[start, stop] = (0, 0)
                    continue
                formed = int(length == 2 and all(factor.op == "inverse" for factor in part))
                share = sizes[start] * sizes[stop] / max(self._occurrences[part], 1)
                options = {}
                # From the right, so that a tie goes to the order that needs no brackets.
                for cut in range(stop - 1, start, -1):
                    left, right = costs[start, cut], costs[cut, stop]
                    if 2 * cut == start + stop and self._are_twins(
                        chain[start:cut], chain[cut:stop]
                    ):
                        right = (0, 0)
                    work = left[1] + right[1] + share * sizes[cut]
                    if cut == stop - 1 and chain[cut].op == "inverse":
                        work += _RIGHT_SOLVE
                    options[cut] = (left[0] + right[0] + formed, round(work, 3))
                cuts[start, stop] = min(options, key=options.__getitem__)
                costs[start, stop] = options[cuts[start, stop]]
        pending = [(0, len(chain))]
        for start, stop in pending:
            if (start, stop) in cuts:
                cut = cuts[start, stop]
                self._splits.setdefault(chain[start:stop], cut - start)
                self._splits.setdefault(self._mirrored(chain[start:stop]), stop - cut)
                pending += [(start, cut), (cut, stop)]
