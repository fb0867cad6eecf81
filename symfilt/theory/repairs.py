"""The likeliest slips in a false claim. Each repair that is offered has been proved."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import islice

from symfilt.algebra import statements as st
from symfilt.algebra.printing import show_statement
from symfilt.language.document import Entry, Hypothesis
from symfilt.refute.search import Refuter
from symfilt.repair.candidates import Candidate, Candidates, missing_hypotheses
from symfilt.repair.outline import Unsupported
from symfilt.theory.restating import restated
from symfilt.theory.results import Fix

_SHOWN = 3
_MAX_PROOFS = 8
_MAX_HYPOTHESES = 24
_GLANCE = 120


def _edits(
    entry: Entry, trusted: Collection[str], proves: Callable[[Entry], bool]
) -> Iterator[Fix]:
    try:
        candidates = Candidates(entry, trusted)
    except Unsupported:
        return

    def fix(candidate: Candidate) -> Fix:
        if candidate.name is None:
            return Fix("claim", entry.location.line, candidate.before, candidate.after)
        assert entry.wording is not None
        head, line = f"let {candidate.name} = ", entry.wording.scope.wordings[candidate.name].line
        return Fix("let", line, head + candidate.before, head + candidate.after)

    for search in (candidates.single, candidates.double):
        found = False
        for candidate in islice(search(), _MAX_PROOFS):
            is_given = restated(candidate.statement, entry.setting.statements) == "a hypothesis"
            if not is_given and proves(replace(entry, statement=candidate.statement, fault=None)):
                found = True
                yield fix(candidate)
        if found:
            return


def _hypothesis(entry: Entry, proves: Callable[[Entry], bool]) -> Iterator[Fix]:
    setting, statement = entry.setting, entry.statement
    if statement is None:
        return
    extras = (h for h in missing_hypotheses(statement) if h not in setting.statements)
    for extra in islice(extras, _MAX_HYPOTHESES):
        hypotheses = (*setting.statements, extra)
        refuter = Refuter(setting.dims, setting.symbols, hypotheses, statement)
        if restated(statement, [extra]) or refuter.refutes(_GLANCE):
            continue
        text = show_statement(extra)
        wider = replace(setting, hypotheses=(*setting.hypotheses, Hypothesis(extra, text, 0)))
        if proves(replace(entry, setting=wider)):
            yield Fix("assume", entry.location.line, "", f"assume {text}")
            return


def repairs(
    entry: Entry, trusted: Collection[str], proves: Callable[[Entry], bool]
) -> tuple[Fix, ...]:
    """Up to three edits, then a missing hypothesis if one suffices. `trusted` lets are not edited."""
    setting = entry.setting
    if Refuter(setting.dims, setting.symbols, (), st.And(())).is_too_large:
        return ()
    return (*islice(_edits(entry, trusted, proves), _SHOWN), *_hypothesis(entry, proves))
