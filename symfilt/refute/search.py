"""The search for a counterexample: small sizes first, then the entries shrunk."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, product
from random import Random

from sympy import Pow

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import dims_in, shape_of
from symfilt.algebra.sizes import size_of
from symfilt.deadline import NEVER, Deadline
from symfilt.refute.draws import STYLES
from symfilt.refute.exact import is_modest
from symfilt.refute.instance import Instance, Undefined
from symfilt.refute.sampler import Sampler
from symfilt.refute.shrinking import shrunk
from symfilt.refute.truth import truth

LARGEST_NUMBER = 64
"""No instance is drawn where a size is written with a larger number."""
_USUAL_SIZE = 4
_LARGEST_SIZE = 6
_COMPLETION_DRAWS = 300
_WITNESS_WORK = 6000


def _size_schedule(names: Sequence[str], rng: Random) -> Iterator[dict[str, int]]:
    """Sweeps from small to large, again and again; each sweep reaches a little further."""
    for sweep in count():
        top = min(2 + sweep // 2, _USUAL_SIZE) if sweep % 8 < 7 else _LARGEST_SIZE
        if top ** len(names) <= 16:
            sizes = list(product(range(1, top + 1), repeat=len(names)))
        else:
            sizes = [tuple(rng.randint(1, top) for _ in names) for _ in range(12)]
            sizes += [(size,) * len(names) for size in range(1, top + 1)]
        for chosen in sorted(sizes, key=sum):
            yield dict(zip(names, chosen, strict=True))


class Refuter:
    """Tries a statement on instances of the hypotheses. The same calls give the same results.

    A search raises TimedOut once the deadline has passed.
    """

    def __init__(
        self,
        dims: Sequence[str],
        symbols: Sequence[Expr],
        hypotheses: Sequence[st.Statement],
        statement: st.Statement,
        deadline: Deadline = NEVER,
    ) -> None:
        self._dims, self._symbols, self._hypotheses = dims, symbols, hypotheses
        self._statement, self._deadline = statement, deadline
        self._rng = Random(0)
        witnessing = st.witness_symbols(statement)
        relevant = connected(hypotheses, [*st.free_symbols(statement), *witnessing])
        sides = [*st.sides(statement, *relevant), *witnessing]
        mentioned = ex.symbols_in(*sides)
        names = {*dims_in(*sides), *(symbol.name for symbol in mentioned)}
        self._own = [symbol for symbol in symbols if symbol.name in names and symbol in mentioned]
        # Premises that random draws rarely meet are met on purpose, each in its turn.
        premises = [[], *_premises(statement)]
        self._samplers = [Sampler(self._own, [*relevant, *extra], self._rng) for extra in premises]
        self._schedule = _size_schedule([dim for dim in dims if dim in names], self._rng)
        self._draws = 0
        shapes = map(
            shape_of, (*symbols, *(node for node in ex.walk(*sides) if not ex.operands(node)))
        )
        exponents = [
            size_of(node.exp)
            for node in ex.walk(*sides)
            if isinstance(node, Pow) and not node.exp.is_Integer
        ]
        sizes = [*(size for shape in shapes for size in shape), *exponents]
        self._largest = max((k for size in sizes for _, k in size), default=1)
        self.is_too_large = self._largest > LARGEST_NUMBER
        self.survived = 0
        """The number of instances at which the statement was seen to hold."""
        self._unmet = self._samplers[1:]
        self.witnesses: list[Instance] = []
        """Enough instances to meet the hypotheses and each premise met so far."""

    @property
    def premises_met(self) -> bool:
        return not self._unmet

    @property
    def has_witness(self) -> bool:
        """Whether the statement was seen to hold where its hypotheses do, and each premise."""
        return self.survived > 0 and self.premises_met

    def search(self, work: int) -> Instance | None:
        """A counterexample, if one turns up before this much work is done."""
        while self.work < work and not self.is_too_large:
            if (counterexample := self.draw()) is not None:
                return counterexample
        return None

    def refutes(self, work: int) -> bool:
        """As `search`, but with no time spent on making the counterexample small and whole."""
        while self.work < work and not self.is_too_large:
            dims = self._next_sizes()
            for sampler in self._samplers[1:] or self._samplers:
                instance = sampler.sample(dims, self._next_style())
                if instance is not None and (verdict := self._truth(instance)) is not None:
                    if not verdict:
                        return True
                    self.survived += 1
        return False

    def draw(self, for_witness: bool = False) -> Instance | None:
        """Try the next sizes. A counterexample gives every symbol in scope a value.

        `for_witness` tries only the premises not yet met, and mostly at size 1, which is easiest.
        """
        dims = self._next_sizes()
        if for_witness and self._rng.random() < 0.7:
            dims = dict.fromkeys(dims, 1)
        for sampler in (for_witness and self._unmet) or self._samplers:
            instance = sampler.sample(dims, self._next_style())
            verdict = None if instance is None else self._truth(instance)
            if instance is not None and verdict is False and (whole := self._completed(instance)):
                return whole
            if instance is not None and verdict:
                self._count_witness(instance)
        return None

    def _count_witness(self, instance: Instance) -> None:
        unmet = [s for s in self._unmet if not all(s.meets(instance, h) for h in s.hypotheses)]
        if unmet != self._unmet or not self.survived:
            self.witnesses.append(instance)
        self.survived += 1
        self._unmet = unmet

    def recall(self, instance: Instance) -> bool | None:
        """The truth of the statement at an instance from an earlier run, or None if it is no
        longer an instance. One that is false there must meet every hypothesis in scope."""
        sampler = self._samplers[0]
        if not all(symbol in instance.values for symbol in self._own):
            return None
        if (verdict := self._truth(instance)) is False:
            whole = set(instance.values) == set(self._symbols) and set(instance.dims) == set(
                self._dims
            )
            return (
                False
                if whole and all(sampler.meets(instance, h) for h in self._hypotheses)
                else None
            )
        if verdict and all(sampler.meets(instance, h) for h in sampler.hypotheses):
            self._count_witness(instance)
            return True
        return None

    @property
    def work(self) -> int:
        """About the number of evaluations so far."""
        evaluations = 2 * self._draws + sum(sampler.work for sampler in self._samplers)
        return evaluations * (1 + self._largest**2 // 32)

    def _next_sizes(self) -> dict[str, int]:
        self._deadline.check()
        return next(self._schedule)

    def _next_style(self) -> str | None:
        self._draws += 1
        if self._draws <= 4:
            return "dense"
        return self._rng.choice(STYLES[:3]) if self._rng.random() < 0.5 else None

    def _truth(self, instance: Instance) -> bool | None:
        try:
            return truth(instance, self._statement)
        except Undefined:
            return None

    def _breaks(self, instance: Instance) -> bool:
        sampler = self._samplers[0]
        return self._truth(instance) is False and all(
            sampler.meets(instance, h) for h in sampler.hypotheses
        )

    def _completed(self, instance: Instance) -> Instance | None:
        """Shrink, give values to the symbols that play no part, and check everything once more."""
        instance = shrunk(self._smallest(instance), self._own, self._breaks)
        relevant = self._samplers[0].hypotheses
        rest = [h for h in st.conjuncts(*self._hypotheses) if h not in relevant]
        sampler = Sampler([s for s in self._symbols if s not in self._own], rest, self._rng)
        schedule = _size_schedule(
            [dim for dim in self._dims if dim not in instance.dims], self._rng
        )
        for draw in range(_COMPLETION_DRAWS):
            others = sampler.sample({**next(schedule), **instance.dims}, None if draw else "dense")
            if others is not None:
                whole = others.changed(instance.values)
                if (
                    all(sampler.meets(whole, h) for h in self._hypotheses)
                    and self._truth(whole) is False
                    and all(is_modest(whole.matrix(symbol)) for symbol in self._symbols)
                ):
                    return Instance(
                        {d: whole.dims[d] for d in self._dims},
                        {s: whole.values[s] for s in self._symbols},
                    )
            if sampler.work > 4 * _COMPLETION_DRAWS:
                break
        self._draws += sampler.work
        return None

    def _smallest(self, instance: Instance) -> Instance:
        """Try again with each size one less, for as long as that succeeds."""
        for name, size in instance.dims.items():
            for _ in range(12 if size > 1 else 0):
                sampler = self._rng.choice(self._samplers)
                smaller = sampler.sample({**instance.dims, name: size - 1}, self._next_style())
                if smaller is not None and self._truth(smaller) is False:
                    return self._smallest(smaller)
        return instance


def _premises(statement: st.Statement) -> list[list[st.Statement]]:
    match statement:
        case st.And(parts):
            return [premises for part in parts for premises in _premises(part)]
        case st.Implies(premise, conclusion):
            return [[premise, *more] for more in _premises(conclusion) or [[]]]
        case st.Iff(left, right):
            return [[left], [right]]
    return []


@lru_cache(maxsize=1 << 10)
def can_be_met(dims: tuple[str, ...], hypotheses: tuple[st.Statement, ...]) -> bool:
    """Whether an instance of the hypotheses is found."""
    free = dict.fromkeys(s for h in hypotheses for s in st.free_symbols(h) if s.name not in dims)
    refuter = Refuter(dims, list(free), hypotheses, st.And(hypotheses))
    while refuter.work < _WITNESS_WORK and not (refuter.survived or refuter.is_too_large):
        refuter.draw()
    return refuter.survived > 0
