"""The claims behind a formula, and the refusal when one of them does not hold."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.errors import DerivationError
from symfilt.language.document import Document, Entry, Formula, Setting
from symfilt.language.scope import FUNCTIONS
from symfilt.theory.checker import Checker
from symfilt.theory.results import Result, name_from

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_WORDS = (*FUNCTIONS, *st.PROPERTIES, "and", "implies", "iff", "exists", "such", "that", "let")


@dataclass(frozen=True)
class Backing:
    results: tuple[Result, ...]
    """The proved claims and the cites that are about the outputs."""
    direct: tuple[Result, ...]
    """The claims that mention an output itself, and not only a let that it is computed from."""
    unclaimed: tuple[str, ...]
    """The outputs that no claim mentions."""


def _lets_in(*roots: Expr) -> set[str]:
    """K(P = P2) and psi(P) are uses of the lets K and psi."""
    return {node.name.partition("(")[0] for node in ex.walk(*roots) if isinstance(node, ex.Named)}


def _definition(name: str, setting: Setting) -> Expr | None:
    return next((each for each in setting.definitions if each.name == name), None)


def _mentions(entry: Entry) -> set[str]:
    if entry.statement is not None:
        return _lets_in(*st.sides(entry.statement))
    names = set(_NAME.findall(entry.text)) if entry.fault else set()
    return names | _lets_in(*(each for each in entry.setting.definitions if each.name in names))


def _hides_lets(entry: Entry) -> bool:
    """Whether an ill-shaped entry uses a let with parameters, or one that is ill-shaped itself."""
    if entry.fault is None:
        return False
    setting = entry.setting
    known = (each.name for each in (*setting.symbols, *setting.definitions))
    own = [entry.label] if entry.text.startswith(f"let {entry.label} =") else []
    return not {*known, *setting.dims, *_WORDS, *own} >= set(_NAME.findall(entry.text))


def _speaks_of(entry: Entry, lets: set[str], formula: Formula, document: Document) -> bool:
    """Two scopes may each have a let of one name, so the definitions are compared by identity."""
    here, there = entry.setting, formula.setting
    hides = _hides_lets(entry)
    for name in lets if hides else lets & _mentions(entry):
        definition = _definition(name, there)
        if definition is not _definition(name, here):
            continue
        # A let with parameters leaves no record of its scope; a shared one may have declared it.
        is_shared = not (here.scopes and there.scopes) or here.scopes[0] == there.scopes[0]
        if definition is not None or is_shared or name in document.scope.names:
            return True
    return False


def _results(checker: Checker, document: Document, entries: Sequence[Entry]) -> Iterator[Result]:
    """Checks the file no further than the last of the entries."""
    pairs = zip(document.entries, checker.results(document), strict=True)
    for wanted in entries:
        yield next(result for entry, result in pairs if entry is wanted)


def _imported_entries(formula: Formula, imported: Document) -> list[Entry]:
    own = formula.setting.definitions
    borrowed = {
        node.name.partition("(")[0]
        for node in ex.walk(*formula.outputs)
        if isinstance(node, ex.Named) and node not in own
    }.intersection(imported.scope.names)
    return [entry for entry in imported.entries if borrowed & _mentions(entry)]


def _complaint(result: Result, file: str) -> str:
    state = f"is {result.verdict}"
    if result.kind == "erratum":
        state += ", so it is no error" if result.is_wrong else ", so it is not confirmed"
    return f"  {result.kind} {name_from(result, file)} (line {result.line}) {state}"


def backing_of(
    formula: Formula, document: Document, imports: Sequence[Document], checker: Checker
) -> Backing:
    """Raises DerivationError unless all that is said of the outputs holds."""
    lets = _lets_in(*formula.outputs)
    entries = [entry for entry in document.entries if _speaks_of(entry, lets, formula, document)]
    results = list(_results(checker, document, entries))
    outside = [
        result
        for imported in imports
        for result in _results(checker, imported, _imported_entries(formula, imported))
    ]
    if failing := [result for result in (*results, *outside) if result.is_wrong or result.is_open]:
        raise DerivationError(
            f"{formula.name} is not emitted, because not every claim about its outputs is proved:\n"
            + "\n".join(_complaint(result, document.file) for result in failing)
        )
    mentioned = {
        result: [o.name for o in formula.outputs if _speaks_of(entry, {o.name}, formula, document)]
        for entry, result in zip(entries, results, strict=True)
        if entry.kind == "claim"
    }
    claimed = {name for names in mentioned.values() for name in names}
    return Backing(
        tuple(result for result in results if result.kind in ("claim", "cite")),
        tuple(result for result, names in mentioned.items() if names),
        tuple(output.name for output in formula.outputs if output.name not in claimed),
    )
