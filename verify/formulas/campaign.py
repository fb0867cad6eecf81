"""The fate of each mutant of the formulas of one paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.emit.subject import computed
from symfilt.errors import DerivationError, InputError
from symfilt.io.shipped import DERIVATIONS, files_of
from symfilt.language.document import Formula
from symfilt.refute.search import Refuter
from symfilt.theory.cache import Cache
from verify.formulas.checking import first_failure
from verify.formulas.instances import breaks, pool_for
from verify.formulas.mutants import Mutant, mutants_of
from verify.formulas.rereading import Rereading
from verify.formulas.steps import Files, Step
from verify.formulas.values import changes

ILL_SHAPED, SAME_VALUE = "ill-shaped", "same value"
BY_INSTANCE, BY_CHECKER, SURVIVED = "caught on an instance", "caught by the checker", "survived"
FATES = ILL_SHAPED, SAME_VALUE, BY_INSTANCE, BY_CHECKER, SURVIVED

_SHARED = 2
"""Instances that each claim is tried on, before any search."""
_SEARCHES = (60, 600)
"""Work for the refuter on each claim, in turn."""


@dataclass(frozen=True)
class Outcome:
    mutant: Mutant
    fate: str
    reason: str = ""
    is_presumed: bool = False
    """No instance shows a change of value, but no proof rules it out, so it must be caught."""


class Campaign:
    def __init__(self, target: str, files: Files, cache_folder: Path) -> None:
        self._cache = Cache(cache_folder)
        self._files = [files.read(path) for path in files_of(target)]
        folders = (each for each in (Path(target), DERIVATIONS / target) if each.is_dir())
        self.place = next(folders, self._files[0].path).resolve()
        self.formulas: dict[Step, Formula] = {
            step: file.document.formulas[step.tree.children[0]]
            for file in self._files
            for step in file.steps
            if step.kind == "formula"
        }
        self._claims: dict[Step, st.Statement] = {}
        for file in self._files:
            entries = {e.label: e for e in file.document.entries if e.kind == "claim"}
            for step in (step for step in file.steps if step.kind == "claim"):
                self._claims[step] = entries[step.tree.children[0]].statement
        self.lets: dict[Step, list[Step]] = {}
        """Each `let` that some formulas compute, with those formulas."""
        for step, formula in self.formulas.items():
            names = {_bare(node.name) for node in computed(formula) if isinstance(node, ex.Named)}
            for let in step.rests_on:
                if let.kind == "let" and let.tree.children[1] in names:
                    self.lets.setdefault(let, []).append(step)

    def outcomes(self) -> Iterator[Outcome]:
        if failure := first_failure(None, [file.path for file in self._files], self._cache):
            raise DerivationError(f"every mutant would seem caught, since {failure} as it stands")
        for let in self.lets:
            claims = [
                claim
                for claim in self._claims
                if any(let in step.rests_on for step in (claim, *claim.assumed))
            ]
            claims.sort(key=lambda claim: (let not in claim.rests_on, claim.path != let.path))
            for mutant in mutants_of(let):
                yield self._outcome(mutant, claims)

    def _outcome(self, mutant: Mutant, claims: list[Step]) -> Outcome:
        rereading = Rereading(mutant)
        formulas = {step: self.formulas[step] for step in self.lets[mutant.let]}
        try:
            outputs = [rereading.outputs(*pair) for pair in formulas.items()]
        except InputError:
            return Outcome(mutant, ILL_SHAPED)
        name, changed = None, False
        for formula, new in zip(formulas.values(), outputs, strict=True):
            if (changed := changes(formula.setting, formula.outputs, new)) is not False:
                name = formula.name
            if changed:
                break
        if name is None:
            return Outcome(mutant, SAME_VALUE)
        fate, reason = self._hunt(rereading, mutant, claims) or (SURVIVED, f"in {name}")
        return Outcome(mutant, fate, reason, is_presumed=not changed)

    def _hunt(
        self, rereading: Rereading, mutant: Mutant, claims: list[Step]
    ) -> tuple[str, str] | None:
        for work in (0, *_SEARCHES):
            for claim in claims:
                if self._fails(claim, rereading, work):
                    # It is the likeliest to catch the next slip in this let.
                    claims.insert(0, claims.pop(claims.index(claim)))
                    return BY_INSTANCE, f"claim {claim.source.file}::{claim.tree.children[0]}"
        path = mutant.let.path
        paths = [file.path for file in self._files if path in {file.path, *file.imports}]
        failure = first_failure(mutant, sorted(paths, key=path.__ne__), self._cache)
        return (BY_CHECKER, failure) if failure else None

    def _fails(self, claim: Step, rereading: Rereading, work: int) -> bool:
        try:
            statement, setting = rereading.claim(claim), rereading.setting(claim)
        except InputError:
            return True
        if work:
            return Refuter(setting.dims, setting.symbols, setting.statements, statement).refutes(
                work
            )
        pool = pool_for(claim.setting, st.sides(self._claims[claim]))
        return breaks(pool, _SHARED, setting, statement)


def _bare(name: str) -> str:
    """K(P = P2) and o::psi(P) are uses of the lets K and psi."""
    return name.partition("(")[0].rpartition("::")[2]
