"""Reading a file, one statement after another."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from lark import Token
from sympy import Integer, MatrixSymbol, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.shapes import check_shapes
from symfilt.algebra.sizes import size_expr
from symfilt.errors import DerivationError, InputError, ShapeError
from symfilt.language import parser
from symfilt.language.document import (
    Document,
    Entry,
    Experiment,
    Formula,
    Hypothesis,
    Note,
    Reference,
    Setting,
)
from symfilt.language.expressions import Binder, Expressions, number
from symfilt.language.operations import Argument, Deriver, Request
from symfilt.language.parser import Node, Source, nearest
from symfilt.language.scope import Macro, Meaning, Scope, Wording
from symfilt.language.statements import is_statement, read_statement

Importer = Callable[[str], Document]

MAX_STEPS = 1_000_000
_SIGNS = {
    "positive": ">",
    "nonnegative": ">=",
    "negative": "<",
    "nonpositive": "<=",
    "nonzero": "!=",
}


def read_document(text: str, file: str, importer: Importer, deriver: Deriver) -> Document:
    reader = _Reader(Document(file), importer, deriver)
    if file.lower().endswith(".tex"):
        from symfilt.language.latex.manuscript import Manuscript

        trees = Manuscript(text, file).statements()
    else:
        trees = [(source, parser.parse(source)) for source in parser.statements(text, file)]
    reader.labels = {
        str(tree.children[0]) for _, tree in trees if tree.data in ("claim", "cite", "derive")
    }
    for reader.source, tree in trees:
        try:
            reader.read(tree)
        except RecursionError:
            raise reader.source.error(tree, "this statement is nested too deeply") from None
    return reader.finish()


def read_expression(text: str, document: Document) -> Expr:
    """An expression in the names that stand at the end of a document."""
    (source, *more) = list(parser.statements(text, "<expression>")) or [
        Source("<expression>", 1, "")
    ]
    if more:
        raise InputError("expected one expression", more[0].at(0, 1))
    tree, scope = _without_latex(source, parser.parse(source, "logic"), document.scope)
    return Expressions(source, scope).finished(tree)


def _without_latex(source: Source, tree: Node, scope: Scope) -> tuple[Node, Scope]:
    if not any(tree.find_data("latex")):
        return tree, scope
    # Imported here because most files hold no LaTeX, and start-up time counts.
    from symfilt.language.latex.translation import translate

    return translate(source, tree, scope)


class _Reader:
    def __init__(self, document: Document, importer: Importer, deriver: Deriver) -> None:
        self.source = Source(document.file, 1, "")
        self.labels: set[str] = set()
        self._document, self._importer, self._deriver = document, importer, deriver
        self._scope, self._setting = Scope(), Setting()
        self._outer: list[tuple[Scope, Setting, Source]] = []
        self._imports: dict[str, Document] = {}
        self._faulty_lets: list[Entry] = []
        self._entries: dict[tuple[str, bool], Entry] = {}

    def read(self, tree: Node) -> None:
        tree, self._scope = _without_latex(self.source, tree, self._scope)
        if tree.data != "spelling":
            getattr(self, f"read_{tree.data}")(*tree.children)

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
        self._setting = replace(self._setting, **more)

    def _assume(self, statement: st.Statement, text: str, label: str | None = None) -> None:
        hypothesis = Hypothesis(statement, text, self.source.line, label)
        self._document.hypotheses.append(hypothesis)
        self._extend(hypotheses=hypothesis)

    def _note(self, kind: str, label: Token | None, text: str) -> None:
        if label is not None:
            self._document.notes.append(Note(kind, str(label), self.source.line, text))

    # Declarations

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
            hint = nearest(word, list(known)) or f"; expected one of {', '.join(known)}"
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

    # Claims

    def _add(self, kind: str, label: Token, node: Node | None, **fields: Any) -> None:
        key = (str(label), kind == "erratum")
        if key in self._entries:
            line = self._entries[key].location.line
            raise self.source.error(
                label, f"the label {label} is taken, on line {line}; add a suffix such as {label}-b"
            )
        fields.setdefault("text", "" if node is None else self.source.quote(node))
        if node is not None:
            fields["wording"] = Wording(node, self.source.line, self._scope)
            try:
                fields["statement"] = read_statement(self._expressions(), node)
            except ShapeError as fault:
                fields["fault"] = fault
        entry = Entry(kind, str(label), self.source.locate(label), setting=self._setting, **fields)
        self._entries[key] = entry
        self._document.entries.append(entry)

    def read_claim(self, label: Token, node: Node, by: Node | None) -> None:
        self._add("claim", label, node, references=self._references(by))

    def read_erratum(self, label: Token, node: Node, reason: Token | None) -> None:
        self._add("erratum", label, node, remark=(reason or '""')[1:-1])

    def read_cite(self, label: Token, source: Token, node: Node | None) -> None:
        self._add("cite", label, node, remark=source[1:-1])

    def read_evidence(
        self,
        label: Token,
        node: Node,
        steps: Token | None,
        updates: Node | None,
        start: Node,
        tolerance: Token | None,
    ) -> None:
        count = number(self.source, steps) if steps else Integer(0)
        if not count.is_Integer or count > MAX_STEPS:
            raise self.source.error(steps, f"expected a whole number of steps, at most {MAX_STEPS}")
        values = []
        for bindings, in_sequence in ((start, True), (updates, False)):
            reader = self._expressions()
            binder = Binder(
                reader, self._setting.symbols, self._setting.dims if in_sequence else (), label
            )
            binder.bind(bindings.children if bindings else (), in_sequence)
            reader.shapes.sizes.settle()
            values.append(binder.images())
        experiment = Experiment(values[0], values[1], int(count), float(tolerance or 1e-9))
        self._add("evidence", label, node, experiment=experiment)

    def _find(self, label: str, token: Token) -> tuple[Document, Entry]:
        alias, _, own = label.rpartition("::")
        if alias and alias not in self._imports:
            raise self.source.error(
                token, f"nothing is imported as {alias}{nearest(alias, list(self._imports))}"
            )
        document = self._imports[alias] if alias else self._document
        found = [entry for entry in document.entries if entry.label == own]
        if usable := [entry for entry in found if entry.kind in ("claim", "cite")]:
            return document, usable[0]
        if not alias and own in self.labels:
            raise self.source.error(
                token, f"{own} does not come before this line; resting on it could close a cycle"
            )
        if found:
            raise self.source.error(
                token, f"{label} is an {found[0].kind}, which cannot serve as a lemma"
            )
        hint = nearest(own, [entry.label for entry in document.entries])
        raise self.source.error(token, f"no claim or cite has the label {label}{hint}")

    def _references(self, by: Node | None) -> tuple[Reference, ...]:
        references = []
        for token, bindings in (node.children for node in (by.children if by else ())):
            document, entry = self._find(token, token)
            images: dict[str, Expr] = {}
            at_home = document is self._document and entry.setting.encloses(self._setting)
            if entry.statement is not None and (bindings or not at_home):
                reader, own = self._expressions(), st.free_symbols(entry.statement)
                sides = st.sides(entry.statement, *entry.conditions)
                binder = Binder(
                    reader,
                    [s for s in entry.setting.symbols if s in ex.symbols_in(*sides)],
                    entry.setting.dims,
                    token,
                )
                binder.bind(bindings.children if bindings else ())
                binder.bind_rest_by_name(own)
                reader.shapes.sizes.settle()
                images = binder.images()
            references.append(Reference(document, entry, images))
        return tuple(references)

    def _argument(self, node: Node) -> Argument:
        if node.data == "several":
            return tuple(map(self._argument, node.children))
        if node.data == "string":
            return self._find(node.children[0][1:-1], node.children[0])[1]
        reader = self._expressions()
        return read_statement(reader, node) if is_statement(node) else reader.finished(node)

    def read_derive(
        self, label: Token, names: Node | None, operation: Token, arguments: Node, by: Node | None
    ) -> None:
        keywords = [node.children for node in arguments.children if node.data == "binding"]
        request = Request(
            str(operation),
            tuple(self._argument(node) for node in arguments.children if node.data != "binding"),
            {str(key): self._argument(node) for key, node in keywords},
            self._setting,
        )
        try:
            reply = self._deriver(request)
            if reply.claim is not None:
                check_shapes(reply.claim)
        except (DerivationError, ShapeError) as error:
            raise self.source.error(operation, error.message) from error
        targets = names.children if names else []
        if len(targets) > len(reply.values):
            counts = f"{operation} gives {len(reply.values)} results here, not {len(targets)}"
            raise self.source.error(names, "; ".join(filter(None, [counts, reply.remark])))
        for symbol in reply.symbols:
            self._declare(operation.update(value=symbol.name), symbol)
            self._extend(symbols=symbol)
        # The claim speaks of the new names, so that it counts as a claim about them.
        images = {}
        for name, value in zip(targets, reply.values, strict=False):
            self._define(name, value)
            if ex.operands(value):
                images[value] = self._scope.names[name]
        claim = reply.claim and st.map_sides(reply.claim, lambda side: ex.replace(side, images))
        found = [
            f"{name} = {show(value)}" for name, value in zip(targets, reply.values, strict=False)
        ]
        self._add(
            "cite" if reply.source else "claim",
            label,
            None,
            text=show_statement(claim) if claim else "",
            statement=claim,
            references=self._references(by),
            remark="; ".join(filter(None, [reply.source, *found, reply.remark])),
        )
