"""From syntax trees to statements."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from lark import Token
from sympy import MatrixSymbol, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import size_expr
from symfilt.language.drafts import Draft, known
from symfilt.language.expressions import Expressions
from symfilt.language.parser import Node

_Later = Callable[[], st.Statement]
"""A statement that can be built once sizes are settled."""


def is_statement(node: Node) -> bool:
    if node.data == "bracketed":
        return is_statement(node.children[0])
    if node.data == "call":
        return node.children[0] in st.PROPERTIES
    return node.data in ("iff", "implies", "exists", "conjunction", "chain")


def read_statement(reader: Expressions, node: Node) -> st.Statement:
    later = _read(reader, node)
    reader.shapes.sizes.settle()
    statement = later()
    reader.require_within_limits(node, st.sides(statement))
    return statement


def _read(reader: Expressions, node: Node) -> _Later:
    if not is_statement(node):
        reader.draft(node)
        raise reader.source.error(
            node, "expected a statement: a relation (== >= > <= <) or a property"
        )
    if node.data == "chain":
        return _chain(reader, node.children)
    if node.data == "call":
        name, arguments = node.children
        subject = reader.draft(reader.arguments(name, arguments.children, 1)[0])
        if name in st.SQUARE_PROPERTIES:
            reader.shapes.require_square(subject, name)
        return lambda: st.Property(str(name), subject.build())
    if node.data == "exists":
        return _exists(reader, *node.children)
    parts = [_read(reader, child) for child in node.children]
    if node.data in ("iff", "implies"):
        kind = st.Iff if node.data == "iff" else st.Implies
        return lambda: kind(parts[0](), parts[1]())
    return lambda: st.all_of(*st.conjuncts(*(part() for part in parts)))


def _subspace(node: Node) -> str | None:
    return (
        str(node.children[0])
        if node.data == "call" and node.children[0] in ("range", "ker")
        else None
    )


def _chain(reader: Expressions, items: list[Node]) -> _Later:
    operators, nodes = items[1::2], items[::2]
    kind = _subspace(nodes[0])
    if kind is None or not all(_subspace(node) == kind for node in nodes):
        drafts = [reader.draft(node) for node in nodes]
        links = [
            _link(reader, op, *pair) for op, pair in zip(operators, pairwise(drafts), strict=True)
        ]
    else:
        inner = (
            reader.arguments(node.children[0], node.children[1].children, 1)[0] for node in nodes
        )
        pairs = zip(operators, pairwise(map(reader.draft, inner)), strict=True)
        links = [link for op, pair in pairs for link in _inclusions(reader, kind, op, *pair)]
    return lambda: st.all_of(*(link() for link in links))


def _link(reader: Expressions, operator: Token, left: Draft, right: Draft) -> _Later:
    shapes = reader.shapes
    if operator == "!=" or (left.is_bare_zero and right.is_bare_zero):
        left, right = (shapes.as_scalar(side, str(operator)) for side in (left, right))
    left, right = shapes.alike(left, right, "compare")
    if operator != "==":
        shapes.require_square(left, f"the order {operator}")

    def build() -> st.Statement:
        lhs, rhs = left.build(), right.build()
        if operator == "!=":
            return st.Property("invertible", lhs if rhs == 0 else ex.subtract(lhs, rhs))
        if ex.is_matrix(lhs) != ex.is_matrix(rhs):
            lhs, rhs = ex.as_matrix(lhs), ex.as_matrix(rhs)
        return st.Relation(str(operator), lhs, rhs)

    return build


def _inclusions(
    reader: Expressions, kind: str, operator: Token, left: Draft, right: Draft
) -> list[_Later]:
    """Inclusion of ranges or kernels, as the equation that says so."""
    if operator not in ("==", "<=", ">="):
        raise reader.source.error(operator, f"expected ==, <= or >= between two {kind}(...)")
    cuts = (left.rows, right.rows) if kind == "range" else (left.cols, right.cols)
    reader.shapes.require(reader.shapes.match(*cuts), f"compare {kind}s", left, right)

    def within(small: Draft, big: Draft) -> _Later:
        def build() -> st.Statement:
            a, b = ex.as_matrix(small.build()), ex.as_matrix(big.build())
            if kind == "range":
                return st.Relation("==", ex.multiply(b, ex.pinv(b), a), a)
            return st.Relation("==", ex.multiply(b, ex.pinv(a), a), b)

        return build

    pairs = {"<=": [(left, right)], ">=": [(right, left)], "==": [(left, right), (right, left)]}
    return [within(*pair) for pair in pairs[operator]]


def _exists(
    reader: Expressions, name: Token, kind: Node | None, hint: Node | None, body: Node
) -> _Later:
    source = reader.source
    witness: Draft | None = None if hint is None else reader.draft(hint)
    unknown: Expr = Symbol(str(name))
    if kind is not None and kind.data == "shape":
        unknown = MatrixSymbol(
            str(name), *(size_expr(reader.declared_size(s)) for s in kind.children)
        )
    elif kind is None and hint is None:
        raise source.error(
            name, f"expected a size or a witness: exists {name} : n x m such that ..."
        )
    elif kind is None and ex.is_matrix(value := Expressions(source, reader.scope).finished(hint)):
        unknown = MatrixSymbol(str(name), *value.shape)
    inner = Expressions(source, reader.scope.declare(source, name, unknown), reader.shapes)
    if witness is not None:
        own = replace(known(unknown), text=str(name))
        witness = reader.shapes.alike(own, witness, "use this witness")[1]
        witness = witness if ex.is_matrix(unknown) else reader.shapes.as_scalar(witness, str(name))
    later = _read(inner, body)

    def build() -> st.Statement:
        rest = later()
        witnesses = () if witness is None else (witness.build(),)
        if isinstance(rest, st.Exists):
            if bool(witnesses) != bool(rest.witnesses):
                raise source.error(name, "give a witness for every unknown, or for none")
            later_ones = (
                ex.replace(each, dict(zip([unknown], witnesses, strict=False)))
                for each in rest.witnesses
            )
            return st.Exists((unknown, *rest.unknowns), rest.body, (*witnesses, *later_ones))
        parts = list(st.conjuncts(rest))
        atoms = [part for part in parts if isinstance(part, st.Relation | st.Property)]
        if len(atoms) != len(parts):
            raise source.error(
                body, "after such that, expected relations and properties joined by and"
            )
        return st.Exists((unknown,), tuple(atoms), witnesses)

    return build
