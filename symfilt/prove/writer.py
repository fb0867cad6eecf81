"""Writing the steps of a proof in the form that the kernel reads."""

from collections.abc import Sequence
from typing import Any

from symfilt.algebra.encoding import Json
from symfilt.algebra.sizes import Size
from symfilt.kernel.alphabet import Alphabet, Letter
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.kernel.rules import Combination
from symfilt.prove.ledger import Step


class Writer:
    def __init__(self, alphabet: Alphabet, steps: Sequence[Step]) -> None:
        self._alphabet = alphabet
        self._table: list[Json] = []
        self._sizes: dict[Size, int] = {}
        self._letters: dict[Letter, int] = {}
        self._numbers: dict[str, int] = {}
        self._polys: dict[Poly, int] = {}
        self._steps = [[step.rule, *map(self._argument, step.arguments)] for step in steps]

    @property
    def names(self) -> set[str]:
        """The symbols and size symbols that the steps mention."""
        return {letter.name for letter in self._letters} | {
            n for size in self._sizes for n, _ in size
        }

    def fields(self) -> dict[str, Json]:
        return {"sizes": list(map(dict, self._sizes)), "table": self._table, "steps": self._steps}

    def _size(self, size: Size) -> int:
        return self._sizes.setdefault(size, len(self._sizes))

    def _letter(self, letter: Letter, is_matrix: bool) -> int:
        if letter not in self._letters:
            entry: list[Json] = [letter.kind]
            if letter.kind == "symbol":
                entry += [
                    letter.name,
                    *map(self._size, letter.argument.rows + letter.argument.cols),
                ]
            elif letter.kind == "variable":
                entry += [letter.name]
            else:
                entry += [self._block(letter.argument), *(letter.position if is_matrix else ())]
            self._table.append(entry)
            self._letters[letter] = len(self._letters) + 1
        return self._letters[letter]

    def _word(self, word: str) -> list[int]:
        matrices = self._alphabet.matrices
        for code in word:
            if code not in self._numbers:
                sign, own = (1, code) if code in matrices else (-1, transposed(code))
                self._numbers[code] = sign * self._letter(matrices[own], True)
        return [self._numbers[code] for code in word]

    def _scalars(self, scalars: str) -> list[int]:
        return [self._letter(self._alphabet.scalars[code], False) for code in scalars]

    def _poly(self, poly: Poly) -> int:
        if poly not in self._polys:
            terms = [[str(c), self._scalars(s), self._word(w)] for (w, s), c in poly.terms.items()]
            self._table.append(["poly", self._size(poly.rows), self._size(poly.cols), *terms])
            self._polys[poly] = len(self._polys)
        return self._polys[poly]

    def _block(self, block: Block) -> list[list[int]]:
        return [list(map(self._poly, row)) for row in block.entries]

    def _argument(self, argument: Any) -> Json:
        if isinstance(argument, Block):
            return self._block(argument)
        if isinstance(argument, Combination):
            multiples = (
                [
                    str(c),
                    self._scalars(scalars),
                    self._word(left),
                    self._poly(poly),
                    self._word(right),
                ]
                for c, scalars, left, poly, right in argument.multiples
            )
            return [self._size(argument.rows), self._size(argument.cols), *multiples]
        return argument
