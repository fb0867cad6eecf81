"""Reading a file, one statement after another."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from lark import Token
from sympy import Integer

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.shapes import check_shapes
from symfilt.errors import DerivationError, InputError, ShapeError
from symfilt.language import parser
from symfilt.language.binding import Binder
from symfilt.language.declarations import Declarations, Importer
from symfilt.language.document import (
    Document,
    Entry,
    Experiment,
    Reference,
)
from symfilt.language.expressions import Expressions, number
from symfilt.language.operations import Argument, Deriver, Request
from symfilt.language.parser import Node, Source, nearest
from symfilt.language.scope import Scope, Wording
from symfilt.language.statements import is_statement, read_statement

MAX_STEPS = 1_000_000
_LEMMAS = ("claim", "cite", "derive")


def read_document(text: str, file: str, importer: Importer, deriver: Deriver) -> Document:
    reader = _Reader(Document(file), importer, deriver)
    if file.lower().endswith(".tex"):
        from symfilt.language.latex.manuscript import Manuscript

        reader.remaining = iter(Manuscript(text, file).statements())
    else:
        # One at a time, so that a huge file is refused at its first fault.
        reader.remaining = ((each, parser.parse(each)) for each in parser.statements(text, file))
    for source, tree in reader.remaining:
        reader.source = source
        try:
            reader.read(tree)
        except RecursionError:
            raise source.error(tree, "this statement is nested too deeply") from None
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


class _Reader(Declarations):
    """Adds the statements that get a verdict."""

    def __init__(self, document: Document, importer: Importer, deriver: Deriver) -> None:
        super().__init__(document, importer)
        self.remaining: Iterator[tuple[Source, Node]] = iter(())
        self._tree: Node = None
        self._deriver = deriver
        self._entries: dict[tuple[str, bool], Entry] = {}

    def read(self, tree: Node) -> None:
        self._tree = tree
        tree, self._scope = _without_latex(self.source, tree, self._scope)
        if tree.data != "spelling":
            getattr(self, f"read_{tree.data}")(*tree.children)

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
        later = chain([self._tree], (tree for _, tree in self.remaining))
        if not alias and any(t.data in _LEMMAS and str(t.children[0]) == str(own) for t in later):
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
