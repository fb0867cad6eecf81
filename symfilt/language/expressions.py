"""From syntax trees to expressions."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from lark import Token
from sympy import Identity, Rational, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.limits import MAX_BLOCKS, block_counts, require_within_limits
from symfilt.algebra.shapes import dims_in
from symfilt.algebra.sizes import Size, size_expr, size_of, total
from symfilt.algebra.substitution import Substitution
from symfilt.errors import InputError, ShapeError
from symfilt.language.binding import Binder
from symfilt.language.drafts import Draft, Shapes, known, scalar
from symfilt.language.parser import Node, Source, nearest
from symfilt.language.scope import FUNCTIONS, Macro, Scope

MAX_POWER = 256
MAX_DIGITS = 400
MAX_PARTS = 30_000
MAX_OPERANDS = 2000

_EXPRESSIONS = [
    "name",
    "number",
    "bracketed",
    "negative",
    "transposed",
    "sum",
    "product",
    "power",
    "blocks",
    "call",
]
_MEASURES = {"trace": ex.trace, "det": ex.det, "rank": ex.rank}


def number(source: Source, token: Token) -> Expr:
    if len(token) > MAX_DIGITS:
        raise source.error(token, f"a number has at most {MAX_DIGITS} digits")
    return Rational(*Fraction(token).as_integer_ratio())


class Expressions:
    def __init__(self, source: Source, scope: Scope, shapes: Shapes | None = None) -> None:
        self.source = source
        self.scope = scope
        self.shapes = shapes or Shapes()

    def within(self, scope: Scope) -> "Expressions":
        return Expressions(self.source, scope, self.shapes)

    def finished(self, node: Node) -> Expr:
        draft = self.draft(node)
        if draft.is_bare_zero:
            draft = self.shapes.as_scalar(draft, "0")
        self.shapes.sizes.settle()
        self.require_within_limits(node, [draft.build()])
        return draft.build()

    def require_within_limits(self, node: Node, exprs: Sequence[Expr]) -> None:
        try:
            for expr in exprs:
                require_within_limits(expr)
        except InputError as error:
            raise self.source.error(node, error.message) from None
        counts = (count for expr in exprs for count in block_counts(expr))
        self._require_few_blocks(node, max(counts, default=1))

    def draft(self, node: Node) -> Draft:
        if node.data not in _EXPRESSIONS:
            raise self.source.error(node, "expected an expression here")
        self.shapes.parts += 1
        if self.shapes.parts > MAX_PARTS:
            raise self.source.error(node, f"written out, this statement has over {MAX_PARTS} parts")
        draft: Draft = getattr(self, f"_{node.data}")(*node.children)
        return replace(draft, text=self.source.quote(node), location=self.source.locate(node))

    def _require_few_blocks(self, node: Node, count: int) -> None:
        if count > MAX_BLOCKS:
            raise self.source.error(node, f"a matrix has at most {MAX_BLOCKS} blocks to a side")

    def declared_size(self, node: Node) -> Size:
        """A size as a declaration writes it."""
        if node.data == "size":
            return total(map(self.declared_size, node.children))
        count = 1 if node.data == "size_name" else int(number(self.source, node.children[0]))
        if count == 0:
            raise self.source.error(node, "a size is at least 1")
        name = "" if node.data == "size_number" else node.children[-1]
        if name and name not in self.scope.dims:
            hint = nearest(name, list(self.scope.dims)) or f"; write dim {name} first"
            raise self.source.error(name, f"{name} is not declared as a size{hint}")
        return ((str(name), count),)

    def written_size(self, node: Node) -> Size:
        """A size as an expression writes it."""
        value = Expressions(self.source, self.scope).finished(node)
        try:
            if not ex.is_matrix(value) and all(
                s.name in self.scope.dims for s in ex.symbols_in(value)
            ):
                return size_of(ex.unfold(value))
        except ShapeError:
            pass
        raise self.source.error(node, "expected a size: a sum of size symbols and whole numbers")

    def _name(self, name: Token) -> Draft:
        if name == "I":
            return self.shapes.identity(self.source.locate(name))
        if name in FUNCTIONS:
            raise self.source.error(name, f"expected {name}(...)")
        meaning = self.scope.look_up(self.source, name)
        if isinstance(meaning, ShapeError):
            line = meaning.location.line if meaning.location else "?"
            message = f"{name}, on line {line}, is ill-shaped: {meaning.message}"
            raise ShapeError(message, self.source.locate(name)) from meaning
        if isinstance(meaning, Macro):
            raise self.source.error(name, f"expected {name}({', '.join(meaning.parameters)})")
        if "::" in name:
            return self.instance_of(meaning, name, [])
        return meaning if isinstance(meaning, Draft) else known(meaning)

    def _number(self, token: Token) -> Draft:
        value = number(self.source, token)
        return known(value) if value else self.shapes.zero(self.source.locate(token))

    def _bracketed(self, inner: Node) -> Draft:
        return self.draft(inner)

    def _negative(self, _: Token, operand: Node) -> Draft:
        draft = self.draft(operand)
        return draft if draft.is_bare_zero else draft.changed(ex.negate)

    def _transposed(self, operand: Node) -> Draft:
        return self.draft(operand).changed(ex.transpose, flipped=True)

    def _fold(self, items: Sequence[Node], step: Callable[[Draft, str, Draft], Draft]) -> Draft:
        if len(items) > 2 * MAX_OPERANDS:
            message = f"a sum or product has at most {MAX_OPERANDS} operands; name parts with let"
            raise self.source.error(items[2 * MAX_OPERANDS], message)
        drafts = [self.draft(items[0])]
        for operator, operand in zip(items[1::2], items[2::2], strict=True):
            left, right = drafts[-1], self.draft(operand)
            text = f"{left.text}{operator if operator in '*/' else f' {operator} '}{right.text}"
            drafts.append(
                replace(step(left, operator, right), text=text[-200:], location=left.location)
            )
        # Built from the left, so that a long sum does not nest calls.
        return replace(
            drafts[-1],
            build=cache(lambda: [draft.build() for draft in drafts if not draft.is_bare_zero][-1]),
        )

    def _sum(self, *items: Node) -> Draft:
        return self._fold(
            items, lambda left, sign, right: self.shapes.add(left, right, sign == "-")
        )

    def _product(self, *items: Node) -> Draft:
        shapes = self.shapes
        return self._fold(
            items, lambda a, sign, b: (shapes.multiply if sign == "*" else shapes.divide)(a, b)
        )

    def _power(self, operand: Node, minus: Token | None, exponent: Node) -> Draft:
        if operand.data == "power":
            raise self.source.error(exponent, "a power of a power needs brackets")
        base = self.draft(operand)
        if self.source.quote(exponent) == "T" and "T" not in self.scope.dims:
            raise self.source.error(exponent, "expected a whole number; a transpose is written X'")
        self.shapes.require_square(base, "a power")
        value = Expressions(self.source, self.scope).finished(exponent)
        if not value.is_Integer:
            if minus or not base.is_scalar or isinstance(value, Rational):
                raise self.source.error(exponent, "expected a whole number")
            size = size_expr(self.written_size(exponent))
            return base.changed(lambda built: ex.power(built, size))
        if abs(value) > MAX_POWER:
            raise self.source.error(exponent, f"a power is at most {MAX_POWER}")
        return base.changed(lambda built: ex.power(built, -value if minus else value))

    def _blocks(self, *rows: Node) -> Draft:
        self._require_few_blocks(rows[0], max(len(rows), *(len(row.children) for row in rows)))
        return self.shapes.blocks([[self.draft(entry) for entry in row.children] for row in rows])

    def arguments(self, name: Token, given: Sequence[Node], count: int) -> Sequence[Node]:
        if len(given) != count:
            raise self.source.error(
                name, f"{name} takes {count} argument{'s' * (count > 1)}, not {len(given)}"
            )
        return given

    def _call(self, name: Token, arguments: Node) -> Draft:
        given = arguments.children
        if name in ("I", "zeros"):
            sizes = map(self.written_size, self.arguments(name, given, 1 if name == "I" else 2))
            return known((Identity if name == "I" else ZeroMatrix)(*map(size_expr, sizes)))
        if name == "diag":
            if len(given) < 2:
                raise self.source.error(name, "diag takes two or more blocks, as in diag(A, B)")
            zero, count = self.shapes.zero, len(given)
            self._require_few_blocks(name, count)
            parts = [self.draft(node) for node in given]
            return self.shapes.blocks(
                [
                    [parts[i] if i == j else zero(parts[i].location) for j in range(count)]
                    for i in range(count)
                ]
            )
        if name in ("range", "ker"):
            raise self.source.error(name, f"{name}(X) can only be compared with another {name}(Y)")
        if name in FUNCTIONS:
            operand = self.draft(self.arguments(name, given, 1)[0])
            if name not in ("pinv", "rank"):
                self.shapes.require_square(operand, name)
            if name in _MEASURES:
                return scalar(lambda: _MEASURES[name](operand.build()))
            inverted = operand.changed(ex.inverse if name == "inv" else ex.pinv, flipped=True)
            return inverted if name == "inv" else replace(inverted, is_scalar=False)
        meaning = self.scope.look_up(self.source, name)
        if isinstance(meaning, Macro) and "::" in name and not meaning.is_closed:
            raise self.source.error(
                name, f"{name} speaks of its own file's symbols; make those parameters"
            )
        if isinstance(meaning, Macro):
            return self._expand(name, meaning, self.arguments(name, given, len(meaning.parameters)))
        if not all(node.data == "binding" for node in given):
            raise self.source.error(name, f"{name} has no parameters; a product is written with *")
        return self._substituted(name, given)

    def _expand(self, name: Token, macro: Macro, given: Sequence[Node]) -> Draft:
        values = [self.draft(node) for node in given]
        scope = macro.scope.shadow(dict(zip(macro.parameters, values, strict=True)))
        if "::" in name:
            scope = replace(scope, dims=self.scope.dims)
        try:
            body = Expressions(macro.source, scope, self.shapes).draft(macro.body)
        except ShapeError as error:
            raise ShapeError(
                f"in {name}(...): {error.message}", self.source.locate(name)
            ) from error
        return body.changed(
            lambda built: ex.named(f"{name}({', '.join(v.text for v in values)})", built)
        )

    def _substituted(self, name: Token, bindings: Sequence[Node]) -> Draft:
        """A `let` with other expressions in place of its symbols."""
        original = self.scope.look_up(self.source, name)
        if not isinstance(original, ex.Named):
            self._name(name)
            raise self.source.error(name, f"{name} is not a let name; a product is written with *")
        return self.instance_of(original, name, bindings)

    def instance_of(self, original: Expr, name: Token, bindings: Sequence[Node]) -> Draft:
        instance = Binder(self, ex.symbols_in(original), dims_in(original), name)
        instance.bind(bindings)
        instance.bind_rest_by_name(ex.symbols_in(original), is_own="::" not in name)

        def build() -> Expr:
            images = instance.images()
            if missing := [dim for dim in dims_in(original) if dim not in images]:
                message = f"{missing[0]} needs a value here, as in {name}({missing[0]} = ...)"
                raise self.source.error(name, message)
            return Substitution(images, suffix)(original)

        suffix = f"({', '.join(map(self.source.quote, bindings))})" if bindings else ""
        template = known(original)
        return Draft(
            cache(build),
            tuple(map(instance.translated, template.rows)),
            tuple(map(instance.translated, template.cols)),
            template.is_scalar,
        )
