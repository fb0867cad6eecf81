"""Noncommutative Groebner completion, shortest overlap first, keeping how each rule arose.

Scalar letters commute, so a leading monomial is a word with a product of scalars. Monomials are
ordered by the weight of the word, then by the word, then by the scalars.
"""

import copy
import heapq
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from flint import fmpq

from symfilt.algebra.sizes import ONE, Size
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.polynomial import Monomial, Poly, Terms, collect, merged
from symfilt.prove.budget import Budget

_MAX_BITS = 512
"""An overlap that gives longer coefficients is dropped: from there they only explode."""

Cofactor: TypeAlias = tuple[fmpq, str, str, "Equation", str]
"""coefficient, scalars, left word, equation, right word"""


@dataclass(frozen=True, eq=False)
class Equation:
    """`poly` is 0: as a known fact, or because it is the sum of `cofactors`."""

    poly: Poly
    cofactors: tuple[Cofactor, ...] = ()


class Rewrite(NamedTuple):
    """The leading monomial equals `tail`. `scale` makes the equation monic."""

    word: str
    scalars: str
    tail: tuple[tuple[str, str, fmpq], ...]
    scale: fmpq
    equation: Equation


class _Task(NamedTuple):
    weight: int
    serial: int
    cofactors: tuple[Cofactor, ...]
    shape: tuple[Size, Size]


@lru_cache(maxsize=1 << 16)
def without(scalars: str, removed: str) -> str:
    return "".join(sorted((Counter(scalars) - Counter(removed)).elements()))


class Ideal:
    """The equations so far, as rewrite rules. `weights` repeats each heavy letter."""

    def __init__(self, alphabet: Alphabet, budget: Budget, weights: dict[int, str]) -> None:
        self._alphabet = alphabet
        self._budget = budget
        self._weights = weights
        self.rules: dict[Equation, Rewrite] = {}
        self._by_prefix: dict[str, tuple[Rewrite, ...]] = {"": ()}
        self._tasks: list[_Task] = []
        self._serial = 0
        self._normal_forms: dict[Monomial, Terms] = {}

    def fork(self) -> "Ideal":
        twin = copy.copy(self)
        twin.rules, twin._by_prefix = dict(self.rules), dict(self._by_prefix)
        twin._tasks, twin._normal_forms = list(self._tasks), {}
        self._budget.spend(len(self.rules) + len(self._tasks) // 16)
        return twin

    def weight(self, word: str) -> int:
        return len(word.translate(self._weights)) if self._weights else len(word)

    def _rank(self, word: str, scalars: str) -> tuple[int, str, int, str]:
        """Least for the leading monomial."""
        return -self.weight(word), word, -len(scalars), scalars

    def add(self, equation: Equation) -> None:
        poly = equation.poly
        lead = max(self.weight(word) for word, _ in poly.terms)
        # Negative weights put given equations, shortest first, ahead of every overlap.
        self._queue(lead - (1 << 30), ((fmpq(1), "", "", equation, ""),), (poly.rows, poly.cols))

    def _queue(
        self, weight: int, cofactors: tuple[Cofactor, ...], shape: tuple[Size, Size]
    ) -> None:
        self._serial += 1
        heapq.heappush(self._tasks, _Task(weight, self._serial, cofactors, shape))

    def has_work(self, up_to_weight: float) -> bool:
        return bool(self._tasks) and self._tasks[0].weight <= up_to_weight

    def _match(self, word: str, scalars: str, only_scalars: bool) -> tuple[Rewrite, int] | None:
        by_prefix = self._by_prefix
        for rule in by_prefix[""]:
            if not without(rule.scalars, scalars):
                return rule, 0
        if not only_scalars:
            length = len(word)
            for start in range(length):
                for end in range(start + 1, length + 1):
                    rules = by_prefix.get(word[start:end])
                    if rules is None:
                        break
                    for rule in rules:
                        if not rule.scalars or not without(rule.scalars, scalars):
                            return rule, start
        return None

    def reduce(
        self, terms: Terms, trail: list[Cofactor] | None = None, only_scalars: bool = False
    ) -> Terms:
        """The remainder. What was taken away is appended to `trail`."""
        rank, pending, remainder = self._rank, dict(terms), {}
        heap = [rank(word, scalars) for word, scalars in pending]
        heapq.heapify(heap)
        work = len(heap)
        while heap:
            _, word, _, scalars = heapq.heappop(heap)
            coefficient = pending.pop((word, scalars))
            if not coefficient:
                continue
            match = self._match(word, scalars, only_scalars)
            work += len(scalars) * len(self._by_prefix[""]) // 8
            if match is None:
                remainder[word, scalars] = coefficient
                continue
            rule, start = match
            left, right = word[:start], word[start + len(rule.word) :]
            extra = without(scalars, rule.scalars) if rule.scalars else scalars
            if trail is not None:
                trail.append((coefficient * rule.scale, extra, left, rule.equation, right))
            for tail_word, tail_scalars, tail_coefficient in rule.tail:
                monomial = (left + tail_word + right, merged(extra, tail_scalars))
                if monomial in pending:
                    pending[monomial] += coefficient * tail_coefficient
                else:
                    pending[monomial] = coefficient * tail_coefficient
                    heapq.heappush(heap, rank(*monomial))
            work += 1 + len(word) // 4 + len(rule.tail) * (1 + coefficient.height_bits() // 128)
            if work > 2000:
                self._budget.spend(work)
                work = 0
        self._budget.spend(work)
        return remainder

    def normal_form(self, terms: Terms) -> Terms:
        """As `reduce`, but remembering each monomial, for many polynomials that share them."""
        forms = self._normal_forms
        for monomial in terms:
            if monomial not in forms:
                forms[monomial] = self.reduce({monomial: fmpq(1)})
        self._budget.spend(sum(len(forms[monomial]) for monomial in terms))
        return collect(
            (reduced, coefficient * factor)
            for monomial, coefficient in terms.items()
            for reduced, factor in forms[monomial].items()
        )

    def step(self) -> Rewrite | None:
        """Work off the shortest overlap, and return the new rule if it gave one."""
        _, _, cofactors, shape = self._tasks[0]
        remainder: Terms = {}
        trail: list[Cofactor] = []
        if len(cofactors) == 1 or self._is_essential(cofactors):
            terms = collect(
                ((left + word + right, merged(scalars, own)), coefficient * factor)
                for coefficient, scalars, left, equation, right in cofactors
                for (word, own), factor in equation.poly.terms.items()
            )
            remainder = self.reduce(terms, trail)
        # Popped only now, so that running out of budget above loses nothing.
        heapq.heappop(self._tasks)
        if not remainder:
            return None
        if len(cofactors) > 1 and any(c.height_bits() > _MAX_BITS for c in remainder.values()):
            return None
        if len(cofactors) == 1 and not trail:
            return self._adopt(cofactors[0][3])
        taken = tuple(
            (-c, scalars, left, equation, right) for c, scalars, left, equation, right in trail
        )
        return self._adopt(Equation(Poly(*shape, remainder), cofactors + taken))

    def _is_essential(self, pair: tuple[Cofactor, ...]) -> bool:
        """An overlap of a retired rule, or one with a third rule inside it, follows from others."""
        if any(equation not in self.rules for _, _, _, equation, _ in pair):
            return False
        _, scalars, left, equation, right = pair[0]
        rule = self.rules[equation]
        if scalars or rule.scalars:
            return True
        return self._match((left + rule.word + right)[1:-1], "", False) is None

    def _adopt(self, equation: Equation) -> Rewrite:
        terms = equation.poly.terms
        word, scalars = min(terms, key=lambda monomial: self._rank(*monomial))
        scale = 1 / terms[word, scalars]
        tail = tuple((w, s, -c * scale) for (w, s), c in terms.items() if (w, s) != (word, scalars))
        rule = Rewrite(word, scalars, tail, scale, equation)
        for old in list(self.rules.values()):
            if word in old.word and not without(scalars, old.scalars):
                del self.rules[old.equation]
                self._by_prefix[old.word] = tuple(
                    r for r in self._by_prefix[old.word] if r is not old
                )
                self.add(old.equation)
        for end in range(1, len(word) + 1):
            self._by_prefix.setdefault(word[:end], ())
        self._by_prefix[word] += (rule,)
        self.rules[equation] = rule
        self._normal_forms = {}
        for other in self.rules.values():
            self._queue_overlaps(rule, other)
            if other is not rule:
                self._queue_overlaps(other, rule)
        self._budget.spend(len(self.rules))
        return rule

    def _queue_overlaps(self, first: Rewrite, second: Rewrite) -> None:
        for start in _overlaps(first, second):
            word = first.word + second.word[len(first.word) - start :]
            own, others = (
                without(second.scalars, first.scalars),
                without(first.scalars, second.scalars),
            )
            cofactors = (
                (first.scale, own, "", first.equation, word[len(first.word) :]),
                (
                    -second.scale,
                    others,
                    word[:start],
                    second.equation,
                    word[start + len(second.word) :],
                ),
            )
            shapes = self._alphabet.shapes
            shape = (shapes[word[0]][0], shapes[word[-1]][1]) if word else (ONE, ONE)
            self._queue(self.weight(word) + len(own) + len(first.scalars), cofactors, shape)


def _overlaps(first: Rewrite, second: Rewrite) -> Iterator[int]:
    """The places in the first leading word at which the second can begin."""
    if not second.word:
        if first is not second and not set(first.scalars).isdisjoint(second.scalars):
            yield 0
        return
    start = first.word.find(second.word[0], first is second)
    while start >= 0:
        rest = first.word[start:]
        if rest.startswith(second.word) or (start and second.word.startswith(rest)):
            yield start
        start = first.word.find(second.word[0], start + 1)
