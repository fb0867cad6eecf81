"""A formula that may be emitted, with all that a back end needs to know of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.emit.backing import Backing, backing_of
from symfilt.errors import DerivationError, InputError
from symfilt.io.shipped import files_of, shipped_path
from symfilt.language.document import Document, Entry, Formula
from symfilt.language.parser import nearest
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library
from symfilt.theory.results import Result


@dataclass(frozen=True)
class Definiteness:
    sign: int
    proof: Result


@dataclass(frozen=True)
class Subject:
    formula: Formula
    source: str
    """The file's name, which is the same wherever the file lies."""
    backing: Backing
    document: Document
    checker: Checker

    @property
    def lets(self) -> list[Expr]:
        """Those that lead from the inputs to the outputs, each after those that it uses."""
        return [node for node in computed(self.formula) if isinstance(node, ex.Named)]

    @property
    def notes(self) -> list[str]:
        notes = [
            f"no claim mentions {name}, so it is only a definition"
            for name in self.backing.unclaimed
        ]
        return notes + [
            f"{result.label}: {warning}"
            for result in self.backing.results
            for warning in result.warnings
        ]

    def definiteness(self, matrix: Expr) -> Definiteness | None:
        """The sign, if one is proved, of a matrix whose inverse the formula writes."""
        formula = self.formula
        written = ex.inverses_in(*formula.outputs)
        allowed = {show_statement(st.Property("invertible", each)) for each in written}
        for sign, signed in ((1, matrix), (-1, ex.negate(matrix))):
            # Semidefinite is enough, since the inverse is taken to exist.
            for name in ("posdef", "psd"):
                statement = st.Property(name, signed)
                text = show_statement(statement)
                entry = Entry("claim", text, formula.location, text, formula.setting, statement)
                result = self.checker.check_after(self.document, entry)
                if result.verdict == "proved" and allowed.issuperset(result.provisos):
                    return Definiteness(sign, result)
                if result.verdict != "refuted":
                    # Only a search that fails is slow, and the next ones would fail too.
                    return None
        return None


def computed(formula: Formula, outputs: Sequence[Expr] = ()) -> list[Expr]:
    """The subexpressions between the inputs and the outputs, operands first."""
    seen = set(formula.inputs)

    def visit(expr: Expr) -> Iterator[Expr]:
        if expr not in seen:
            seen.add(expr)
            for operand in ex.operands(expr):
                yield from visit(operand)
            yield expr

    return [node for output in outputs or formula.outputs for node in visit(output)]


def _require_inputs(formula: Formula) -> None:
    for output in formula.outputs:
        symbols = [node.name for node in computed(formula, [output]) if ex.is_symbol(node)]
        if missing := [name for name in symbols if name not in formula.setting.dims]:
            raise DerivationError(
                f"{output.name} needs {', '.join(missing)}, which {formula.name} does not take; "
                f"add {'it' if len(missing) == 1 else 'them'} to the inputs",
                formula.location,
            )


class _ImportingLibrary(Library):
    """Remembers what each file imports, directly or not."""

    def __init__(self) -> None:
        super().__init__()
        self.imports: dict[Document, list[Document]] = {}
        self._read: list[Document] = []

    def read_file(self, path: Path) -> Document:
        start = len(self._read)
        document = super().read_file(path)
        imports = self.imports.setdefault(document, list(dict.fromkeys(self._read[start:])))
        self._read[start:] = [*imports, document]
        return document


class Catalogue:
    """The formulas of a file, a folder or a shipped paper."""

    def __init__(self, target: str, checker: Checker) -> None:
        self._target, self._checker, self._library = target, checker, _ImportingLibrary()
        self._paths = {self._library.read_file(path): path for path in files_of(target)}
        self.documents = list(self._paths)
        self.names = [name for document in self.documents for name in document.formulas]

    @property
    def sources(self) -> list[Path]:
        return self._library.paths

    def subject(self, name: str) -> Subject:
        documents = [document for document in self._paths if name in document.formulas]
        if not documents:
            listing = f"it has {', '.join(self.names)}" if self.names else "it has no formulas"
            hint = nearest(name, self.names) or f"; {listing}"
            raise InputError(f"{self._target} has no formula {name}{hint}")
        if len(documents) > 1:
            files = " and ".join(document.file for document in documents)
            raise InputError(f"{files} each have a formula {name}; name one file, or rename one")
        document = documents[0]
        formula, path = document.formulas[name], self._paths[document]
        _require_inputs(formula)
        backing = backing_of(formula, document, self._library.imports[document], self._checker)
        return Subject(formula, shipped_path(path) or path.name, backing, document, self._checker)
