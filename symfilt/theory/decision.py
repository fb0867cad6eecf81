"""Deciding one statement: cheap searches for a counterexample and a proof, then dearer ones.

This is the only place that calls a statement proved, and it does so only through `_accept`.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from symfilt.algebra import statements as st
from symfilt.algebra.encoding import Json, encode_theorem
from symfilt.algebra.expressions import Expr, is_symbol
from symfilt.algebra.printing import show_statement
from symfilt.algebra.relevance import connected
from symfilt.deadline import Deadline, TimedOut
from symfilt.errors import CertificateError
from symfilt.kernel.replay import Replayed, replay
from symfilt.prove.problem import MEDIUM, QUICK, THOROUGH, Problem, Strategy
from symfilt.prove.prover import Search
from symfilt.refute.instance import Instance
from symfilt.refute.search import LARGEST_NUMBER, Refuter, can_be_met
from symfilt.theory.cache import Cache, digest
from symfilt.theory.counterexamples import plain_values, read_instance

DEFAULT_TIMEOUT = 60.0

_GLANCE, _LOOK, _HUNT = 40, 2500, 20_000
"""Work for the refuter: before any proof, before the dear proofs, and after them."""
_BARREN = 8000
"""The work after which the refuter gives up, if it has met the hypotheses not even once."""

VACUOUS = (
    "no instance of the hypotheses was found, so they may be contradictory and the claim vacuous"
)


@dataclass
class Decision:
    certificate: Json = None
    replayed: Replayed | None = None
    counterexample: Instance | None = None
    survived: int = 0
    cached: bool = False
    warnings: list[str] = field(default_factory=list)
    unproved: str = ""
    """The part of a compound statement at which the search stopped."""


def _holds_of_the_identity(hypothesis: st.Statement) -> bool:
    return (
        isinstance(hypothesis, st.Property)
        and hypothesis.name in st.SQUARE_PROPERTIES
        and is_symbol(hypothesis.subject)
    )


class Decider:
    def __init__(
        self,
        problem: Problem,
        symbols: Sequence[Expr],
        deadline: Deadline,
        cache: Cache | None = None,
    ) -> None:
        self._problem, self._symbols, self._cache = problem, symbols, cache
        self._search = Search(problem, deadline)
        self._refuter = Refuter(
            problem.dims, symbols, problem.hypotheses, problem.conclusion, deadline
        )
        self._relevant = connected(problem.hypotheses, st.free_symbols(problem.conclusion))
        self._decision = Decision()

    def decide(self, expect_false: bool = False) -> Decision:
        decision = self._decision
        key = self._key() if self._cache else ""
        if self._cache:
            self._recall(self._cache.load(key))
        try:
            if not decision.cached:
                self._search_both_ways(expect_false)
            if decision.replayed is not None:
                self._refute(_LOOK * 2, until_witness=True)
        except TimedOut:
            decision.warnings.append(
                "the time limit cut the search short, so another run may differ"
            )
        self._conclude()
        if self._cache and not decision.cached:
            self._remember(self._cache, key)
        return decision

    def proves_quickly(self) -> bool:
        """Whether the cheaper searches prove it, from hypotheses that have an instance."""
        with suppress(TimedOut):
            if not self._refute(_GLANCE * 4) and (self._prove(QUICK) or self._prove(MEDIUM[:1])):
                return not self._refute(_LOOK, until_witness=True) and self._refuter.has_witness
        return False

    def test_only(self) -> Decision:
        """Look for a counterexample and for nothing else."""
        with suppress(TimedOut):
            self._refute(_LOOK // 4)
        self._conclude()
        return self._decision

    def _search_both_ways(self, expect_false: bool) -> None:
        if self._refute(_LOOK + _HUNT if expect_false else _GLANCE):
            return
        for strategies, work in ((QUICK, _LOOK // 8), (MEDIUM, _LOOK), (THOROUGH, _HUNT)):
            if self._prove(strategies) or (not expect_false and self._refute(work)):
                return

    def _refute(self, work: int, until_witness: bool = False) -> bool:
        decision, refuter = self._decision, self._refuter
        limit = refuter.work + work
        may_succeed = not refuter.is_too_large and self._rest_can_be_met
        while decision.counterexample is None and refuter.work < limit and may_succeed:
            if (
                refuter.has_witness
                if until_witness
                else refuter.work > _BARREN and not refuter.survived
            ):
                break
            decision.counterexample = refuter.draw(until_witness)
        return decision.counterexample is not None

    @cached_property
    def _rest_can_be_met(self) -> bool:
        """Whether the hypotheses that do not bear on the statement have an instance."""
        relevant = set(self._relevant)
        hypotheses = self._problem.hypotheses
        doubtful = [h for h in hypotheses if not _holds_of_the_identity(h) and h not in relevant]
        rest = [h for h in hypotheses if h not in relevant] if doubtful else []
        while doubtful:
            group = connected(rest, st.free_symbols(doubtful[0]))
            if not can_be_met(self._problem.dims, tuple(group)):
                return False
            doubtful = [h for h in doubtful if h not in set(group)]
        return True

    def _used_can_be_met(self) -> bool:
        """Lemmas can bring in hypotheses that have instances apart, but none together."""
        replayed, problem = self._decision.replayed, self._problem
        relevant = set(map(st.without_witnesses, self._relevant))
        if replayed is None or relevant.issuperset(replayed.theorem.hypotheses):
            return True
        wanted = relevant.union(replayed.theorem.hypotheses)
        together = tuple(h for h in problem.hypotheses if st.without_witnesses(h) in wanted)
        return can_be_met(problem.dims, together)

    def _prove(self, strategies: Sequence[Strategy]) -> bool:
        certificate = self._search.certificate(strategies)
        if certificate is not None:
            try:
                self._accept(certificate)
            except CertificateError as error:
                self._decision.warnings.append(
                    f"the kernel rejected what the search found: {error}"
                )
        return self._decision.replayed is not None

    def _accept(self, certificate: Json) -> None:
        """Replay it, and check that it proves this very statement from what may be used here."""
        problem, replayed = self._problem, replay(certificate)
        theorem = replayed.theorem
        if not (
            theorem.conclusion == st.without_witnesses(problem.conclusion)
            and set(theorem.dims) <= set(problem.dims)
            and set(theorem.hypotheses) <= set(map(st.without_witnesses, problem.hypotheses))
            and set(replayed.lemmas) <= {lemma.theorem for lemma in problem.lemmas}
        ):
            raise CertificateError("it proves another statement")
        self._decision.certificate, self._decision.replayed = certificate, replayed

    def _conclude(self) -> None:
        decision, problem = self._decision, self._problem
        if decision.counterexample is not None:
            if decision.replayed is not None:
                decision.warnings.append(
                    "this has a proof and a counterexample, so a result under the proof is false"
                )
            decision.certificate = decision.replayed = None
            return
        decision.survived = self._refuter.survived if self._rest_can_be_met else 0
        if self._refuter.is_too_large:
            decision.warnings.append(f"no instance was tried: a size is above {LARGEST_NUMBER}")
        elif not decision.survived or not self._used_can_be_met():
            decision.warnings.append(VACUOUS)
        elif not self._refuter.premises_met:
            decision.warnings.append(
                "no instance of a premise was found, so the claim may be vacuous"
            )
        case = self._search.open_case()
        if decision.replayed is None and case is not None and case.goal is not problem.conclusion:
            decision.unproved = show_statement(case.goal)

    def _key(self) -> str:
        problem = self._problem
        named = [
            [
                encode_theorem(lemma.theorem),
                sorted((name, str(image)) for name, image in lemma.images.items()),
            ]
            for lemma in problem.lemmas
            if lemma.named
        ]
        return digest(
            [encode_theorem(st.Theorem((), tuple(self._relevant), problem.conclusion)), named]
        )

    def _lemma_digest(self) -> str:
        return digest([encode_theorem(lemma.theorem) for lemma in self._problem.lemmas])

    def _recall(self, stored: dict[str, Json]) -> None:
        decision = self._decision
        with suppress(
            CertificateError, ValueError, TypeError, LookupError, AttributeError, ArithmeticError
        ):
            for data in stored.get("instances", ()):
                instance = read_instance(data, self._symbols)
                if self._refuter.recall(instance) is False:
                    decision.counterexample, decision.cached = instance, True
                    return
            # A lemma added since might discharge a proviso.
            if "certificate" in stored and (
                "lemmas" not in stored or stored["lemmas"] == self._lemma_digest()
            ):
                self._accept(stored["certificate"])
                decision.cached = True

    def _remember(self, cache: Cache, key: str) -> None:
        decision, stored = self._decision, {}
        if decision.replayed is not None:
            stored["certificate"] = decision.certificate
            if decision.replayed.theorem.provisos:
                stored["lemmas"] = self._lemma_digest()
        if stored or decision.counterexample:
            instances = (
                [decision.counterexample] if decision.counterexample else self._refuter.witnesses
            )
            stored["instances"] = [plain_values(instance).to_json() for instance in instances]
            cache.store(key, stored)
