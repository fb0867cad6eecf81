"""The likeliest slips in a false claim. Each repair says whether it has been proved."""

from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeAlias

from symfilt.algebra import statements as st
from symfilt.algebra.printing import show_statement
from symfilt.deadline import Deadline, TimedOut
from symfilt.language.document import Entry, Hypothesis, Setting
from symfilt.refute.instance import Instance
from symfilt.refute.search import LARGEST_NUMBER, Refuter
from symfilt.repair.candidates import Candidate, Candidates
from symfilt.repair.hypotheses import missing_hypotheses
from symfilt.repair.outline import Unsupported
from symfilt.theory.restating import restated
from symfilt.theory.results import Fix

_SHOWN = 3
_MAX_CANDIDATES = 40
_MAX_FAILED_PROOFS = 3
_MAX_HYPOTHESES = 24
_FEW_SYMBOLS = 6
"""With more symbols than this, a missing hypothesis is sought only if no edit is found."""
_GLANCE, _LOOK = 120, 1500
"""Work for the refuter: before a proof is sought, and before an edit is offered without one."""

Proves: TypeAlias = Callable[[Entry], bool]


def _fix(entry: Entry, candidate: Candidate, verdict: str) -> Fix:
    if candidate.name is None:
        return Fix("claim", entry.location.line, candidate.before, candidate.after, verdict)
    assert entry.wording is not None
    head, line = f"let {candidate.name} = ", entry.wording.scope.wordings[candidate.name].line
    return Fix("let", line, head + candidate.before, head + candidate.after, verdict)


@dataclass(frozen=True)
class _Search:
    """When the deadline passes, each part gives what it has found so far."""

    entry: Entry
    proves: Proves
    deadline: Deadline

    def edits(self, trusted: Collection[str], counterexample: Instance | None) -> list[Fix]:
        try:
            candidates = Candidates(self.entry, trusted, counterexample, self.deadline)
        except Unsupported:
            return []
        return self._best(candidates, candidates.single()) or self._best(
            candidates, candidates.double()
        )

    def _best(self, candidates: Candidates, search: Iterator[Candidate]) -> list[Fix]:
        """Proved edits, then those with no proof that are likelier than all of them."""
        entry, setting = self.entry, self.entry.setting
        proved: list[Fix] = []
        tested: list[Fix] = []
        failures = 0
        with suppress(TimedOut):
            for candidate in islice(search, _MAX_CANDIDATES):
                statement = candidate.statement
                is_given = restated(statement, setting.statements) == "a hypothesis"
                if is_given or self._refuter(setting, statement).refutes(_GLANCE):
                    continue
                if is_proved := self.proves(replace(entry, statement=statement, fault=None)):
                    proved.append(_fix(entry, candidate, "proved"))
                else:
                    failures += 1
                    if not proved and self._looks_true(setting, statement, _LOOK):
                        tested.append(_fix(entry, candidate, "tested"))
                if len(proved) >= _SHOWN:
                    if any(fix.kind == "claim" for fix in proved):
                        return [*proved[: _SHOWN - 1], proved[-1]]
                    # The last place goes to an edit of the claim itself, if there is one.
                    candidates.leave_lets_alone()
                if failures == _MAX_FAILED_PROOFS or (proved and not is_proved):
                    break
        return [*proved, *tested][:_SHOWN]

    def hypothesis(self) -> Iterator[Fix]:
        entry, setting, statement = self.entry, self.entry.setting, self.entry.statement
        if statement is None:
            return
        failures = 0
        extras = (h for h in missing_hypotheses(statement) if h not in setting.statements)
        with suppress(TimedOut):
            for extra in islice(extras, _MAX_HYPOTHESES):
                text = show_statement(extra)
                hypotheses = (*setting.hypotheses, Hypothesis(extra, text, 0))
                wider = replace(setting, hypotheses=hypotheses)
                if restated(statement, [extra]) or not self._looks_true(wider, statement, _GLANCE):
                    continue
                if self.proves(replace(entry, setting=wider)):
                    yield Fix("assume", entry.location.line, "", f"assume {text}", "proved")
                    return
                if (failures := failures + 1) == _MAX_FAILED_PROOFS:
                    return

    def _refuter(self, setting: Setting, statement: st.Statement) -> Refuter:
        return Refuter(setting.dims, setting.symbols, setting.statements, statement, self.deadline)

    def _looks_true(self, setting: Setting, statement: st.Statement, work: int) -> bool:
        refuter = self._refuter(setting, statement)
        return not refuter.refutes(work) and refuter.survived > 0


def repairs(
    entry: Entry,
    trusted: Collection[str],
    counterexample: Instance | None,
    proves: Proves,
    deadline: Deadline,
) -> tuple[Fix, ...]:
    """Up to three edits, then a missing hypothesis if one suffices. `trusted` lets stay."""
    setting = entry.setting
    usual = Instance(dict.fromkeys(setting.dims, 4), {})
    if any(max(usual.shape(symbol)) > LARGEST_NUMBER for symbol in setting.symbols):
        return ()
    search = _Search(entry, proves, deadline)
    edits = tuple(search.edits(trusted, counterexample))
    if edits and entry.statement and len(st.free_symbols(entry.statement)) > _FEW_SYMBOLS:
        return edits
    return (*edits, *search.hypothesis())
