"""The likeliest slips in a false claim. Each repair that is offered has been proved."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import islice

from symfilt.algebra import statements as st
from symfilt.algebra.printing import show_statement
from symfilt.language.document import Entry, Hypothesis, Setting
from symfilt.refute.search import Refuter
from symfilt.repair.candidates import Candidate, Candidates, missing_hypotheses
from symfilt.repair.outline import Unsupported
from symfilt.theory.restating import restated
from symfilt.theory.results import Fix

_SHOWN = 3
_MAX_CANDIDATES = 40
_MAX_FAILED_PROOFS = 3
_MAX_HYPOTHESES = 24
_FEW_SYMBOLS = 6
"""With more symbols than this, a missing hypothesis is sought only if no edit is found."""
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

    setting = entry.setting
    for search in (candidates.single, candidates.double):
        found = failures = 0
        for candidate in islice(search(), _MAX_CANDIDATES):
            statement = candidate.statement
            is_given = restated(statement, setting.statements) == "a hypothesis"
            if is_given or not _looks_true(setting, statement):
                continue
            if proves(replace(entry, statement=statement, fault=None)):
                found += 1
                yield fix(candidate)
            elif (failures := failures + 1) == _MAX_FAILED_PROOFS:
                break
        if found:
            return


def _looks_true(setting: Setting, statement: st.Statement) -> bool:
    refuter = Refuter(setting.dims, setting.symbols, setting.statements, statement)
    return not refuter.refutes(_GLANCE) and refuter.survived > 0


def _hypothesis(entry: Entry, proves: Callable[[Entry], bool]) -> Iterator[Fix]:
    setting, statement = entry.setting, entry.statement
    if statement is None:
        return
    failures = 0
    extras = (h for h in missing_hypotheses(statement) if h not in setting.statements)
    for extra in islice(extras, _MAX_HYPOTHESES):
        text = show_statement(extra)
        wider = replace(setting, hypotheses=(*setting.hypotheses, Hypothesis(extra, text, 0)))
        if restated(statement, [extra]) or not _looks_true(wider, statement):
            continue
        if proves(replace(entry, setting=wider)):
            yield Fix("assume", entry.location.line, "", f"assume {text}")
            return
        if (failures := failures + 1) == _MAX_FAILED_PROOFS:
            return


def repairs(
    entry: Entry, trusted: Collection[str], proves: Callable[[Entry], bool]
) -> tuple[Fix, ...]:
    """Up to three edits, then a missing hypothesis if one suffices. `trusted` lets stay."""
    setting = entry.setting
    if Refuter(setting.dims, setting.symbols, (), st.And(())).is_too_large:
        return ()
    edits = tuple(islice(_edits(entry, trusted, proves), _SHOWN))
    if edits and entry.statement and len(st.free_symbols(entry.statement)) > _FEW_SYMBOLS:
        return edits
    return (*edits, *_hypothesis(entry, proves))
