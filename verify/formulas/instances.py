"""Exact instances, drawn once and shared by all the mutants of a formula or under a claim."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from random import Random

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import connected
from symfilt.language.document import Setting
from symfilt.refute.instance import Instance, Undefined
from symfilt.refute.sampler import Sampler
from symfilt.refute.truth import truth

_DRAWS = 120
_STYLES = ("generic", "generic", "dense", None)


class Pool:
    def __init__(
        self, dims: Sequence[str], symbols: Sequence[Expr], hypotheses: Sequence[st.Statement]
    ) -> None:
        self._dims, self._rng = dims, Random(0)
        self._sampler = Sampler(symbols, hypotheses, self._rng)
        self._found: list[Instance] = []
        self._draws = 0

    def __iter__(self) -> Iterator[Instance]:
        """Copies, so that no instance keeps the values of every mutant."""
        position = 0
        while position < len(self._found) or self._draw():
            yield self._found[position].changed({})
            position += 1

    def _draw(self) -> bool:
        while self._draws < _DRAWS:
            # At size 1 no transpose and no order shows, but some hypotheses need unequal sizes.
            sizes = (2,) if self._draws < 2 else (2, 3) if self._draws % 3 else (1, 2, 3, 4)
            dims = {dim: self._rng.choice(sizes) for dim in self._dims}
            instance = self._sampler.sample(dims, _STYLES[self._draws % len(_STYLES)])
            self._draws += 1
            if instance is not None:
                self._found.append(Instance(dims, instance.values))
                return True
        return False


_pool = cache(Pool)


def pool_for(setting: Setting, sides: Sequence[Expr]) -> Pool:
    hypotheses = connected(setting.statements, ex.symbols_in(*sides))
    mentioned = set(ex.symbols_in(*sides, *st.sides(*hypotheses)))
    symbols = tuple(symbol for symbol in setting.symbols if symbol in mentioned)
    return _pool(setting.dims, symbols, tuple(hypotheses))


def breaks(pool: Pool, count: int, setting: Setting, claim: st.Statement) -> bool:
    """Whether one of the first instances meets the hypotheses of `setting` and not the claim."""
    hypotheses = connected(setting.statements, st.free_symbols(claim))
    for instance in islice(pool, count):
        with suppress(Undefined):
            if truth(instance, claim) is False and all(truth(instance, h) for h in hypotheses):
                return True
    return False
