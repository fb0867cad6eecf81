"""Directional derivatives, each with the exact remainder that certifies it."""

from collections.abc import Mapping
from functools import reduce
from typing import NamedTuple

from sympy import Add, Determinant, Integer, MatPow, Mul, Pow

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import shape_text
from symfilt.derive.arguments import expression, several, symbol
from symfilt.derive.assembly import intact, is_zero, minus, product, substituted, sum_of, zero_like
from symfilt.derive.cancelling import cancelled
from symfilt.derive.givens import fresh_scalar, provided
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply


class _Expansion(NamedTuple):
    """moved == value + t*slope + t^2*remainder."""

    value: Expr
    moved: Expr
    slope: Expr
    remainder: Expr

    def quotient(self, t: Expr) -> Expr:
        """(moved - value)/t."""
        return sum_of(self.slope, product(t, self.remainder))


def diff(setting: Setting, expr: Argument, symbols: Argument, directions: Argument) -> Reply:
    """The derivative at t = 0 of the expression with X + t*D in place of X."""
    subject = expression(expr, "what is differentiated")
    along = _directions(symbols, directions)
    t = fresh_scalar(setting, "t")
    expander = _Expander(along, t)
    whole = expander.expand(subject)
    value = cancelled(Raiser(setting, setting.definitions), whole.slope)
    if expander.determinants:
        needs = tuple(st.Property("invertible", matrix) for matrix in expander.determinants)
        return Reply((value,), None, needs, source="Jacobi's formula")

    images = {x: ex.add(x, ex.multiply(t, direction)) for x, direction in along.items()}
    moved = substituted(subject, images)
    linear = ex.multiply(t, intact(value))
    expansion = sum_of(subject, linear, product(ex.power(t, 2), whole.remainder))
    nearby = [st.Property("invertible", x) for x in ex.inverses_in(moved) if t in ex.symbols_in(x)]
    return Reply((value,), provided(nearby, st.Relation("==", moved, expansion)), symbols=(t,))


def _directions(symbols: Argument, directions: Argument) -> dict[Expr, Expr]:
    variables = [symbol(each, "what is varied") for each in several(symbols)]
    steps = [expression(each, "a direction") for each in several(directions)]
    if len(variables) != len(steps) or len(set(variables)) != len(variables):
        raise DerivationError("diff needs different symbols, and one direction for each")
    for x, step in zip(variables, steps, strict=True):
        if shape_of(x) != shape_of(step) or (ex.is_matrix(step) and not ex.is_matrix(x)):
            needed = shape_text(shape_of(x)) if ex.is_matrix(x) else "a scalar"
            raise DerivationError(
                f"the direction of {x.name} must be {needed}, "
                f"but {show(step)} is {shape_text(shape_of(step))}"
            )
    return {
        x: ex.as_matrix(step) if ex.is_matrix(x) else step
        for x, step in zip(variables, steps, strict=True)
    }


class _Expander:
    def __init__(self, along: Mapping[Expr, Expr], t: Expr) -> None:
        self._along, self._t = along, t
        self.determinants: list[Expr] = []
        """The matrices whose determinant varies. If there is one, no remainder is valid."""

    def expand(self, expr: Expr) -> _Expansion:
        done: dict[Expr, _Expansion] = {}
        for node in ex.walk(expr):
            parts = [done[part] for part in ex.operands(node)]
            if node in self._along:
                moved = ex.add(node, ex.multiply(self._t, self._along[node]))
                done[node] = _Expansion(node, moved, self._along[node], zero_like(node))
            elif all(part.moved == part.value for part in parts):
                done[node] = _Expansion(node, node, zero_like(node), zero_like(node))
            else:
                done[node] = self._varying(node, parts)._replace(value=node)
        return done[expr]

    def _varying(self, node: Expr, parts: list[_Expansion]) -> _Expansion:
        if isinstance(node, ex.Named):
            return parts[0]
        if isinstance(node, ex.PseudoInverse | ex.Rank):
            raise DerivationError(
                f"{show(node)} has no derivative where the rank changes; "
                "for a matrix of full rank, write it with inv or as a size"
            )
        if ex.inverted(node) is not None:
            return self._inverse(node, parts[0])
        if isinstance(node, Determinant) or (isinstance(node, Pow) and not node.exp.is_Integer):
            return self._determinant(node, parts[0])
        if isinstance(node, MatPow | Pow):
            if node.exp == 0:
                return _Expansion(node, node, zero_like(node), zero_like(node))
            return reduce(self._product, parts * int(node.exp))
        if isinstance(node, Mul):
            return reduce(self._product, parts)
        return _Expansion(*(_linear(node, column) for column in zip(*parts, strict=True)))

    def _product(self, left: _Expansion, right: _Expansion) -> _Expansion:
        return _Expansion(
            ex.multiply(left.value, right.value),
            ex.multiply(left.moved, right.moved),
            sum_of(product(left.slope, right.value), product(left.value, right.slope)),
            sum_of(
                product(left.remainder, right.moved),
                product(left.slope, right.quotient(self._t)),
                product(left.value, right.remainder),
            ),
        )

    def _inverse(self, node: Expr, inner: _Expansion) -> _Expansion:
        moved = ex.inverse(inner.moved)
        excess = sum_of(product(inner.slope, node, inner.quotient(self._t)), minus(inner.remainder))
        slope = minus(product(node, inner.slope, node))
        return _Expansion(node, moved, slope, product(node, excess, moved))

    def _determinant(self, node: Expr, inner: _Expansion) -> _Expansion:
        self.determinants.append(inner.value)
        ratio = product(ex.inverse(inner.value), inner.slope)
        rate = ex.trace(ratio) if isinstance(node, Determinant) else product(node.exp, ratio)
        return _Expansion(node, ex.rebuild(node, [inner.moved]), product(node, rate), Integer(0))


def _linear(node: Expr, parts: tuple[Expr, ...]) -> Expr:
    """A sum, transpose, trace or block matrix, over other operands."""
    if all(map(is_zero, parts)):
        return zero_like(node)
    return sum_of(*parts) if isinstance(node, Add) else ex.rebuild(node, parts)
