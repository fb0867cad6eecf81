"""Putting expressions in place of the symbols of a lemma or a `let`."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from lark import Token

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import size_expr
from symfilt.errors import ShapeError
from symfilt.language.drafts import Draft, known
from symfilt.language.inference import Extent, combined, extent, summed
from symfilt.language.parser import Node, nearest
from symfilt.language.scope import Macro

if TYPE_CHECKING:
    from symfilt.language.expressions import Expressions


class Binder:
    """Gives values to the symbols of a lemma or a `let`, and infers its sizes from theirs."""

    def __init__(
        self, reader: "Expressions", symbols: Sequence[Expr], dims: Sequence[str], owner: Token
    ) -> None:
        self._reader, self._owner = reader, owner
        self._symbols = {symbol.name: symbol for symbol in symbols if symbol.name not in dims}
        self._dims = {dim: reader.shapes.sizes.unknown() for dim in dims}
        self._values: dict[str, Draft] = {}
        for dim, size in self._dims.items():
            if dim in reader.scope.dims:
                reader.shapes.sizes.prefer(size, extent(((dim, 1),)), rank=1)

    def translated(self, size: Extent) -> Extent:
        return combined(
            (count, self._dims.get(str(key), {key: Fraction(1)})) for key, count in size.items()
        )

    def bind(self, bindings: Sequence[Node], in_sequence: bool = False) -> None:
        """`in_sequence` lets each value speak of the values before it."""
        reader = self._reader
        for name, node in (binding.children for binding in bindings):
            if name in self._dims:
                sizes = reader.shapes.sizes
                if not sizes.equate(self._dims[name], extent(reader.written_size(node))):
                    message = f"{name} of {self._owner} must be {sizes.text(self._dims[name])} here"
                    raise ShapeError(message, reader.source.locate(node))
            elif name in self._symbols and name not in self._values:
                scope = reader.scope.shadow(self._values) if in_sequence else reader.scope
                self._assign(name, reader.within(scope).draft(node))
            else:
                hint = nearest(name, [each for each in self._symbols if each not in self._values])
                raise reader.source.error(
                    name, f"{self._owner} has no symbol {name} left to give a value{hint}"
                )

    def bind_rest_by_name(self, required: Sequence[Expr], is_own: bool = False) -> None:
        """A symbol that got no value takes whatever has its name here.

        One of this scope (`is_own`) stands for itself, even where a parameter has its name.
        """
        reader = self._reader
        for name, symbol in self._symbols.items():
            if name in self._values:
                continue
            meaning = symbol if is_own else reader.scope.names.get(name)
            if meaning is None or isinstance(meaning, Macro | ShapeError):
                if symbol in required:
                    message = f"{name} needs a value here, as in {self._owner}({name} = ...)"
                    raise reader.source.error(self._owner, message)
                continue
            draft = meaning if isinstance(meaning, Draft) else known(meaning)
            if symbol in required:
                self._assign(
                    name, replace(draft, text=name, location=reader.source.locate(self._owner))
                )
            elif self._fits(symbol, draft):
                self._values[name] = draft

    def _fits(self, symbol: Expr, value: Draft) -> bool:
        sizes = self._reader.shapes.sizes
        wanted = [self.translated(extent(size)) for size in shape_of(symbol)]
        fits = sizes.equate(wanted[0], summed(value.rows)) and sizes.equate(
            wanted[1], summed(value.cols)
        )
        return fits and (ex.is_matrix(symbol) or value.is_scalar)

    def _assign(self, name: str, value: Draft) -> None:
        shapes, symbol = self._reader.shapes, self._symbols[name]
        if not ex.is_matrix(symbol):
            value = shapes.as_scalar(value, name)
        if not self._fits(symbol, value):
            rows, cols = (
                shapes.sizes.text(self.translated(extent(size))) for size in shape_of(symbol)
            )
            wanted = f"{name} of {self._owner} must be {rows} x {cols} here"
            raise ShapeError(f"{wanted}, but {shapes.describe(value)}", value.location)
        self._values[str(name)] = value

    def images(self) -> dict[str, Expr]:
        sizes = self._reader.shapes.sizes
        images = {name: draft.build() for name, draft in self._values.items()}
        for dim, size in self._dims.items():
            if (value := sizes.value(size)) is not None:
                images[dim] = size_expr(value)
            elif not sizes.is_open(size):
                raise ShapeError(
                    f"no size {dim} of {self._owner} fits", self._reader.source.locate(self._owner)
                )
        return images
