"""Reading the letters and polynomials of a proof. Every word must be a product that fits."""

from collections.abc import Callable
from typing import Any

from flint import fmpq

from symfilt.algebra.encoding import Json, decode_size, item
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.polynomial import Block, Poly, collect, require, transposed
from symfilt.kernel.rules import Combination, Multiple


class Tables:
    """A proof's `table` lists letters and polynomials, each made of earlier ones.

    Letters are numbered from 1, and -k is the transpose of letter k. Polynomials and sizes are
    numbered from 0.
    """

    def __init__(self, alphabet: Alphabet, sizes: Json, table: Json) -> None:
        self._alphabet = alphabet
        self._sizes = [alphabet.size(decode_size(size)) for size in sizes]
        self._letters: list[tuple[str, str]] = []
        self._polys: list[Poly] = []
        for entry in table:
            if entry[0] == "poly":
                self._polys.append(self._poly(*entry[1:]))
            else:
                ((monomial, coefficient),) = self._letter(entry).terms.items()
                require(coefficient == 1 and len("".join(monomial)) == 1, "not a letter")
                self._letters.append(monomial)

    def _letter(self, entry: Json) -> Poly:
        a = self._alphabet
        match entry:
            case ["symbol", str(name), rows, cols]:
                return a.symbol(name, item(self._sizes, rows), item(self._sizes, cols))[0, 0]
            case ["variable", str(name)]:
                return a.variable(name)
            case ["reciprocal", matrix]:
                return a.reciprocal(self.block(matrix)[0, 0])
            case [kind, matrix]:
                return {"trace": a.trace, "det": a.det, "rank": a.rank}[kind](self.block(matrix))
        kind, matrix, i, j = entry
        functions: dict[str, Callable[[Block], Block]] = {
            "pinv": a.pinv,
            "alias": a.alias,
            "null": a.null,
            "injection": lambda block: a.injections(block.rows),
        }
        return item(item(functions[kind](self.block(matrix)).entries, i), j)

    def _word(self, numbers: Json) -> str:
        letters = [item(self._letters, abs(number) - 1)[0] for number in numbers]
        require(all(letters), "a scalar letter in a word")
        pairs = zip(numbers, letters, strict=True)
        return "".join(letter if number > 0 else transposed(letter) for number, letter in pairs)

    def _scalars(self, numbers: Json) -> str:
        letters = [item(self._letters, number - 1)[1] for number in numbers]
        require(all(letters), "a matrix letter among the scalars")
        return "".join(sorted(letters))

    def _poly(self, rows: Json, cols: Json, *terms: Json) -> Poly:
        shape = item(self._sizes, rows), item(self._sizes, cols)
        read = [((self._word(w), self._scalars(s)), _rational(c)) for c, s, w in terms]
        fits = all(self._alphabet.spans(word, *shape) for (word, _), _ in read)
        require(fits, "a word of the wrong shape")
        return Poly(*shape, collect(read))

    def block(self, rows: Json) -> Block:
        return Block([item(self._polys, entry) for entry in row] for row in rows)

    def argument(self, kind: type, data: Json) -> Any:
        """An argument of a rule, read as the type that the rule declares."""
        if kind is Block:
            return self.block(data)
        if kind is Combination:
            rows, cols, *terms = data
            multiples = tuple(
                Multiple(
                    _rational(coefficient),
                    self._scalars(scalars),
                    self._word(left),
                    item(self._polys, poly),
                    self._word(right),
                )
                for coefficient, scalars, left, poly, right in terms
            )
            return Combination(item(self._sizes, rows), item(self._sizes, cols), multiples)
        require(type(data) is kind, "an argument of the wrong type")
        return data


def _rational(text: Json) -> fmpq:
    numerator, _, denominator = text.partition("/")
    return fmpq(int(numerator), int(denominator or 1))
