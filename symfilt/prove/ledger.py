"""What a search has established, and the reason for each fact."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from symfilt.kernel.facts import Fact, with_consequences


@dataclass(frozen=True, eq=False)
class Step:
    rule: str
    arguments: tuple[Any, ...]
    needs: Sequence[Fact]


@dataclass(frozen=True, eq=False)
class Given:
    """A hypothesis, premise, proviso or lemma, by its `role` and its position among those."""

    role: str
    position: int
    needs: Sequence[Fact] = ()


class Ledger:
    """Keeps the first reason for each fact. It needs only older facts, so none is circular."""

    def __init__(self) -> None:
        self._reasons: dict[Fact, Step | Given] = {}

    def __contains__(self, fact: Fact) -> bool:
        return fact in self._reasons

    def record(self, reason: Step | Given, facts: Sequence[Fact]) -> None:
        for fact in with_consequences(facts):
            self._reasons.setdefault(fact, reason)

    def reasons_for(self, facts: Iterable[Fact]) -> list[Step | Given]:
        """Only what the facts rest on, each reason after those that it needs."""
        ordered: dict[Step | Given, None] = {}
        stack = [(self._reasons[fact], False) for fact in facts]
        while stack:
            reason, expanded = stack.pop()
            if expanded:
                ordered[reason] = None
            elif reason not in ordered:
                stack.append((reason, True))
                stack += [(self._reasons[need], False) for need in reason.needs]
        return list(ordered)
