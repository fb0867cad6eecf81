"""The state of one search: its equations as an ideal, and its signs as a cone."""

import copy
import math
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq

from symfilt.kernel import rules
from symfilt.kernel.facts import Fact, Psd, Zero, vanishes
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import Block, Poly, merged
from symfilt.prove.budget import Budget
from symfilt.prove.groebner import Cofactor, Equation, Ideal
from symfilt.prove.hints import Hints
from symfilt.prove.ledger import Ledger, Step

_OVERLAP_SLACK = 3
"""How much longer than a side question's words an overlap may be and still be worked off for it."""


class Context:
    """`patience` is the work that completion may spend on all side questions together."""

    def __init__(
        self, lowering: Lowering, budget: Budget, patience: int, weights: dict[int, str]
    ) -> None:
        self.lowering = lowering
        self.alphabet = lowering.alphabet
        self.budget = budget
        self.patience = patience
        self.ledger = Ledger()
        self.ideal = Ideal(self.alphabet, budget, weights)
        self.cone: dict[Block, None] = {}
        """Semidefinite matrices to build sums of squares from."""
        self.derived_cone: dict[Block, None] = {}
        """Semidefinite matrices that are already such sums."""
        self.equations: dict[Poly, None] = {}
        self.inverted: dict[Block, None] = {}
        """The matrices whose inverse or pseudo-inverse is written or has been brought in."""
        self.hints = Hints(lowering)
        self.tried: set[Any] = set()
        self._longest_equation = 0
        self._completion_work = 0

    def fork(self) -> "Context":
        """A context whose further equations stay out of this one. What it proves is shared."""
        self.complete(6)
        twin = copy.copy(self)
        twin.ideal, twin.equations, twin.tried = self.ideal.fork(), dict(self.equations), set()
        twin.cone, twin.derived_cone = dict(self.cone), dict(self.derived_cone)
        twin.inverted = dict(self.inverted)
        twin._completion_work = 0
        return twin

    def knows(self, *facts: Fact) -> bool:
        return all(fact in self.ledger for fact in facts)

    def first_time(self, *question: Any) -> bool:
        """False if the question was asked before and nothing has been learnt since."""
        key = (*question, len(self.equations), len(self.cone))
        new = key not in self.tried
        self.tried.add(key)
        return new

    def use(self, rule: rules.Rule, *arguments: Any, learn: bool = False) -> bool:
        gives = self.apply(rule, *arguments)
        if learn:
            self.learn(gives or ())
        return gives is not None

    def apply(self, rule: rules.Rule, *arguments: Any) -> Sequence[Fact] | None:
        """What a kernel rule gives, if the signs it needs are known and its equations follow."""
        needs, gives = rule(self.alphabet, *arguments)
        self.budget.spend(5 + sum(_term_count(fact) for fact in (*needs, *gives)))
        if not self.knows(*(need for need in needs if isinstance(need, Psd))):
            return None
        if not all(self.zero(need.poly) for need in needs if isinstance(need, Zero)):
            return None
        self.ledger.record(Step(rule.__name__, arguments, needs), gives)
        return gives

    def learn(self, facts: Iterable[Fact]) -> None:
        """Put known facts to work in later searches."""
        for fact in facts:
            if isinstance(fact, Psd):
                self.cone.update({fact.matrix: None} if fact.matrix else {})
                for gap in vanishes(fact.matrix - fact.matrix.T)[:1]:
                    if gap not in self.ledger:
                        self.use(rules.symmetric, fact.matrix, learn=True)
            elif fact.poly not in self.equations:
                self.use(rules.transpose, Block.of(fact.poly))
                self._longest_equation = max(
                    self._longest_equation, self.degree(Block.of(fact.poly))
                )
                for poly in (fact.poly, fact.poly.T):
                    if poly not in self.equations:
                        self.equations[poly] = None
                        self.ideal.add(Equation(poly))

    def complete(self, up_to_weight: float) -> None:
        while self._may_step(up_to_weight):
            self._step()

    def _may_step(self, up_to_weight: float) -> bool:
        patient = self._completion_work < self.patience
        return self.ideal.has_work(up_to_weight if patient else -1)

    def _step(self) -> str | None:
        before = self.budget.spent
        rule = self.ideal.step()
        self._completion_work += self.budget.spent - before
        return None if rule is None else rule.word

    def zero(self, poly: Poly, persist: bool = False) -> bool:
        """Prove that the polynomial is 0. With `persist`, complete while the budget lasts."""
        if self.knows(*vanishes(poly)):
            return True
        if self.knows(*vanishes(-poly)):
            self._record([(fmpq(-1), "", "", Equation(-poly), "")], poly)
            return True
        self.complete(-1)
        trail: list[Cofactor] = []
        remainder = self.ideal.reduce(poly.terms, trail)
        reach = max(self.degree(Block.of(poly)), self._longest_equation) + _OVERLAP_SLACK
        while remainder and (self.ideal.has_work(math.inf) if persist else self._may_step(reach)):
            lead = self._step()
            if lead is not None and any(lead in word for word, _ in remainder):
                remainder = self.ideal.reduce(remainder, trail)
        if not remainder:
            self._record(trail, poly)
        return not remainder

    def all_zero(self, matrix: Block) -> bool:
        return all(self.zero(entry) for entry in matrix)

    def degree(self, matrix: Block) -> int:
        monomials = (monomial for entry in matrix for monomial in entry.terms)
        return max((self.ideal.weight(word) + len(s) for word, s in monomials), default=0)

    def normal(self, matrix: Block, only_scalars: bool = False) -> Block:
        """An equal matrix that no rule rewrites further."""
        self.complete(-1 if only_scalars else self.degree(matrix) + _OVERLAP_SLACK)
        return Block(
            [Poly(e.rows, e.cols, self.ideal.reduce(e.terms, None, only_scalars)) for e in row]
            for row in matrix.entries
        )

    def normal_poly(self, poly: Poly) -> Poly:
        return self.normal(Block.of(poly))[0, 0]

    def combine(self, *products: tuple[Block, Block, Block]) -> None:
        """Record that a sum of products L Z R is 0, where each Z is known to be 0."""
        first, *others = (left * middle * right for left, middle, right in products)
        result = sum(others, first)
        for i, row in enumerate(result.entries):
            for j, entry in enumerate(row):
                cofactors = [
                    (c * d, merged(scalars, more), before, Equation(zero), after)
                    for left, middle, right in products
                    for a, zeros in enumerate(middle.entries)
                    for b, zero in enumerate(zeros)
                    if zero
                    for (before, scalars), c in left[i, a].terms.items()
                    for (after, more), d in right[b, j].terms.items()
                ]
                self.budget.spend(len(cofactors))
                self._record(cofactors, entry)

    def _record(self, cofactors: Sequence[Cofactor], poly: Poly) -> None:
        """Enter in the ledger each rule that the cofactors use, then their sum."""
        stack = [Equation(poly, tuple(cofactors))]
        while stack:
            equation = stack[-1]
            unknown = {
                used: None
                for _, _, _, used, _ in equation.cofactors
                if used.cofactors and not self.knows(*vanishes(used.poly))
            }
            if unknown:
                stack += unknown
                continue
            stack.pop()
            multiples = tuple(
                rules.Multiple(coefficient, scalars, left, _as_fact(used.poly).poly, right)
                for coefficient, scalars, left, used, right in equation.cofactors
            )
            combination = rules.Combination(equation.poly.rows, equation.poly.cols, multiples)
            needs = list(dict.fromkeys(Zero(multiple.poly) for multiple in multiples))
            self.ledger.record(Step("combine", (combination,), needs), vanishes(equation.poly))


def _as_fact(poly: Poly) -> Zero:
    (fact,) = vanishes(poly)
    assert isinstance(fact, Zero)
    return fact


def _term_count(fact: Fact) -> int:
    return sum(
        len(entry.terms) for entry in (fact.matrix if isinstance(fact, Psd) else [fact.poly])
    )
