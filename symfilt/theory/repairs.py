"""The likeliest slips in a false claim. Each repair says whether it has been proved."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import islice
from typing import TypeAlias

from symfilt.algebra import statements as st
from symfilt.algebra.printing import show_statement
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


def _best(
    entry: Entry, candidates: Candidates, search: Iterator[Candidate], proves: Proves
) -> list[Fix]:
    """Proved edits, then those with no proof that are likelier than all of them."""
    setting = entry.setting
    proved: list[Fix] = []
    tested: list[Fix] = []
    failures = 0
    for candidate in islice(search, _MAX_CANDIDATES):
        statement = candidate.statement
        is_given = restated(statement, setting.statements) == "a hypothesis"
        if is_given or _refuter(setting, statement).refutes(_GLANCE):
            continue
        if is_proved := proves(replace(entry, statement=statement, fault=None)):
            proved.append(_fix(entry, candidate, "proved"))
        else:
            failures += 1
            if not proved and _looks_true(setting, statement, _LOOK):
                tested.append(_fix(entry, candidate, "tested"))
        if len(proved) >= _SHOWN:
            if any(fix.kind == "claim" for fix in proved):
                return [*proved[: _SHOWN - 1], proved[-1]]
            # The last place goes to an edit of the claim itself, if there is one.
            candidates.claim_only = True
        if failures == _MAX_FAILED_PROOFS or (proved and not is_proved):
            break
    return [*proved, *tested][:_SHOWN]


def _edits(
    entry: Entry, trusted: Collection[str], counterexample: Instance | None, proves: Proves
) -> list[Fix]:
    try:
        candidates = Candidates(entry, trusted, counterexample)
    except Unsupported:
        return []
    return _best(entry, candidates, candidates.single(), proves) or _best(
        entry, candidates, candidates.double(), proves
    )


def _refuter(setting: Setting, statement: st.Statement) -> Refuter:
    return Refuter(setting.dims, setting.symbols, setting.statements, statement)


def _looks_true(setting: Setting, statement: st.Statement, work: int = _GLANCE) -> bool:
    refuter = _refuter(setting, statement)
    return not refuter.refutes(work) and refuter.survived > 0


def _hypothesis(entry: Entry, proves: Proves) -> Iterator[Fix]:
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
            yield Fix("assume", entry.location.line, "", f"assume {text}", "proved")
            return
        if (failures := failures + 1) == _MAX_FAILED_PROOFS:
            return


def repairs(
    entry: Entry, trusted: Collection[str], counterexample: Instance | None, proves: Proves
) -> tuple[Fix, ...]:
    """Up to three edits, then a missing hypothesis if one suffices. `trusted` lets stay."""
    setting = entry.setting
    usual = Instance(dict.fromkeys(setting.dims, 4), {})
    if any(max(usual.shape(symbol)) > LARGEST_NUMBER for symbol in setting.symbols):
        return ()
    edits = tuple(_edits(entry, trusted, counterexample, proves))
    if edits and entry.statement and len(st.free_symbols(entry.statement)) > _FEW_SYMBOLS:
        return edits
    return (*edits, *_hypothesis(entry, proves))
