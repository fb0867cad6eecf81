"""Reading the statements that declare, define and assume."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from lark import Token
from sympy import Integer, MatrixSymbol, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import size_expr
from symfilt.errors import InputError, ShapeError
from symfilt.language.document import (
    Document,
    Entry,
    Formula,
    Hypothesis,
    Note,
    Setting,
)
from symfilt.language.expressions import Expressions
from symfilt.language.parser import MAX_NESTING, Node, Source, nearest
from symfilt.language.scope import Macro, Meaning, Scope, Wording
from symfilt.language.statements import read_statement

Importer = Callable[[str], Document]

MAX_DIMS = 200
MAX_HYPOTHESES = 5_000

_DEFINITE = ("spd", "pd", "positive", "definite", "positive_definite")
"""Not to be taken for misspellings of psd, which is weaker."""
_SIGNS = {
    "positive": ">",
    "nonnegative": ">=",
    "negative": "<",
    "nonpositive": "<=",
    "nonzero": "!=",
}


class Declarations:
    """The part of a reader that keeps what is declared and assumed at the present line."""

    def __init__(self, document: Document, importer: Importer) -> None:
        self.source = Source(document.file, 1, "")
        self._document, self._importer = document, importer
        self._scope, self._setting = Scope(), Setting()
        self._outer: list[tuple[Scope, Setting, Source]] = []
        self._imports: dict[str, Document] = {}
        self._faulty_lets: list[Entry] = []

    def finish(self) -> Document:
        if self._outer:
            raise InputError(
                "this scope is never closed; expected end", self._outer[-1][2].at(0, 5)
            )
        # An ill-shaped let shows in the claims that use it. An unused one must not pass unseen.
        entries = self._document.entries
        causes = [entry.fault.__cause__ for entry in (*entries, *self._faulty_lets) if entry.fault]
        entries += [entry for entry in self._faulty_lets if entry.fault not in causes]
        entries.sort(key=lambda entry: entry.location.line)
        self._document.scope, self._document.setting = self._scope, self._setting
        return self._document

    def _expressions(self) -> Expressions:
        return Expressions(self.source, self._scope)

    def _declare(self, name: Token, meaning: Meaning) -> None:
        self._scope = self._scope.declare(self.source, name, meaning)

    def _extend(self, **fields: Any) -> None:
        more = {name: (*getattr(self._setting, name), value) for name, value in fields.items()}
        self._setting = setting = replace(self._setting, **more)
        for what, found, limit in (
            ("sizes in scope", setting.dims, MAX_DIMS),
            ("hypotheses in scope", setting.hypotheses, MAX_HYPOTHESES),
            ("nested scopes", setting.scopes, MAX_NESTING),
        ):
            if len(found) > limit:
                raise InputError(f"there can be at most {limit} {what}", self.source.at(0, 1))

    def _assume(self, statement: st.Statement, text: str, label: str | None = None) -> None:
        hypothesis = Hypothesis(statement, text, self.source.line, label)
        self._document.hypotheses.append(hypothesis)
        self._extend(hypotheses=hypothesis)

    def _note(self, kind: str, label: Token | None, text: str) -> None:
        if label is not None:
            self._document.notes.append(Note(kind, str(label), self.source.line, text))

    def read_dims(self, names: Node) -> None:
        for name in names.children:
            self._declare(name, Symbol(str(name)))
            self._scope = replace(self._scope, dims=(*self._scope.dims, str(name)))
            self._extend(dims=str(name))

    def read_matrices(self, names: Node, shape: Node, *properties: Token) -> None:
        rows, cols = map(self._expressions().declared_size, shape.children)
        for word in properties:
            self._require_among(word, st.PROPERTIES, "a property of a matrix")
            if word in st.SQUARE_PROPERTIES and rows != cols:
                message = (
                    f"{word} needs a square matrix, but this one is {self.source.quote(shape)}"
                )
                raise ShapeError(message, self.source.locate(word))
        for name in names.children:
            symbol = MatrixSymbol(str(name), size_expr(rows), size_expr(cols))
            self._declare(name, symbol)
            self._extend(symbols=symbol)
            for word in dict.fromkeys(properties):
                self._assume(st.Property(str(word), symbol), f"{word}({name})")

    def read_scalars(self, names: Node, properties: Node | None) -> None:
        for name in names.children:
            symbol = Symbol(str(name))
            self._declare(name, symbol)
            self._extend(symbols=symbol)
            for word in dict.fromkeys(properties.children if properties else ()):
                self._require_among(word, list(_SIGNS), "a property of a scalar")
                sign: st.Statement = st.Relation(_SIGNS[word], symbol, Integer(0))
                self._assume(
                    st.Property("invertible", symbol) if word == "nonzero" else sign,
                    f"{name} {_SIGNS[word]} 0",
                )

    def _require_among(self, word: Token, known: Sequence[str], what: str) -> None:
        if word not in known:
            meant = "posdef" if word.lower() in _DEFINITE and "posdef" in known else word
            hint = nearest(meant, list(known)) or f"; expected one of {', '.join(known)}"
            raise self.source.error(word, f"{word} is not {what}{hint}")

    def read_let(
        self, label: Token | None, name: Token, parameters: Node | None, body: Node
    ) -> None:
        self._note("definition", label, f"{name} = {self.source.quote(body)}")
        if parameters is not None:
            macro = Macro(tuple(map(str, parameters.children)), body, self.source, self._scope)
            own = Scope()
            for parameter in parameters.children:
                own = own.declare(self.source, parameter, None)
            for outer in macro.outer_names():
                self._scope.look_up(self.source, outer)
            self._declare(name, macro)
            return
        wordings = {
            **self._scope.wordings,
            str(name): Wording(body, self.source.locate(body).line, self._scope),
        }
        self._scope = replace(self._scope, wordings=wordings)
        try:
            self._define(name, self._expressions().finished(body))
        except ShapeError as fault:
            place, text = self.source.locate(name), f"let {name} = {self.source.quote(body)}"
            self._faulty_lets.append(
                Entry("claim", str(name), place, text, self._setting, fault=fault)
            )
            self._declare(name, fault)

    def _define(self, name: Token, value: Expr) -> None:
        definition = ex.named(str(name), value)
        self._declare(name, definition)
        self._extend(definitions=definition)

    def read_assume(self, label: Token | None, node: Node) -> None:
        self._note("hypothesis", label, self.source.quote(node))
        self._assume(
            read_statement(self._expressions(), node), self.source.quote(node), label and str(label)
        )

    def read_scope(self, _: Token | None) -> None:
        self._outer.append((self._scope, self._setting, self.source))
        self._extend(scopes=self.source.line)

    def read_end(self) -> None:
        if not self._outer:
            raise InputError("this end closes no scope", self.source.at(0, len(self.source.text)))
        self._scope, self._setting, _ = self._outer.pop()

    def read_import(self, path: Token, alias: Token | None) -> None:
        name = str(alias or PurePosixPath(path[1:-1]).stem)
        if not name.isidentifier() or name in self._imports:
            raise self.source.error(
                alias or path, f"{name} cannot name this import; add as and a new name"
            )
        try:
            imported = self._imports[name] = self._importer(path[1:-1])
        except InputError as error:
            raise error if error.location else self.source.error(path, error.message) from None
        lets = {
            n: m
            for n, m in imported.scope.names.items()
            if isinstance(m, ex.Named | Macro) and "::" not in n
        }
        self._scope = self._scope.shadow(
            {f"{name}::{each}": meaning for each, meaning in lets.items()}
        )

    def read_paper(self, citation: Token) -> None:
        self._document.paper = citation[1:-1]

    def read_define(self, labels: Node, text: Token) -> None:
        for label in labels.children:
            self._note("definition", label, text[1:-1])

    def read_omit(self, labels: Node, text: Token) -> None:
        for label in labels.children:
            self._note("omitted", label, text[1:-1])

    def read_formula(self, name: Token, inputs: Node | None, outputs: Node) -> None:
        if name in self._document.formulas:
            raise self.source.error(name, f"there is already a formula {name}")
        names = [*(inputs.children if inputs else ()), *outputs.children]
        values = []
        for position, each in enumerate(names):
            meaning = self._scope.look_up(self.source, each)
            if isinstance(meaning, ShapeError):
                raise meaning
            is_output = position >= len(names) - len(outputs.children)
            if each in names[:position]:
                raise self.source.error(each, f"{each} is named twice")
            if (
                not (isinstance(meaning, ex.Named) or (not is_output and ex.is_symbol(meaning)))
                or "::" in each
            ):
                wanted = "a let name" if is_output else "a declared symbol or a let name"
                raise self.source.error(each, f"expected {wanted} of this file, without parameters")
            values.append(meaning)
        cut = len(names) - len(outputs.children)
        formula = Formula(
            str(name),
            tuple(values[:cut]),
            tuple(values[cut:]),
            self._setting,
            self.source.locate(name),
            {each.name: each.text for each in reversed(self._scope.spellings)},
        )
        self._document.formulas[str(name)] = formula
