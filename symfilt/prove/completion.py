"""Completing squares exactly, longest term first, with a little backtracking."""

from collections.abc import Iterator
from itertools import islice

from symfilt.algebra.sizes import ONE
from symfilt.kernel.facts import Psd
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.prove.context import Context
from symfilt.prove.signs import divide, prove_sign
from symfilt.prove.squares import Square, identity
from symfilt.prove.words import by_word, constant, letter_of, term_count, word_poly

_TERMS_TRIED = 4
"""How many terms are tried as the next square's corner."""

_Move = tuple[Square, Block]
"""A square, and its value in the form in which it cancels terms."""


def complete_squares(ctx: Context, matrix: Block) -> Iterator[list[Square]]:
    """Ways to write the matrix as a sum of squares, using no matrix equations but X inv(X) = I."""
    return _Search(ctx, matrix).run(matrix)


class _Search:
    def __init__(self, ctx: Context, matrix: Block) -> None:
        self._ctx = ctx
        terms = term_count(matrix)
        # A search that goes right shortens the matrix at once, so one that swells it is cut off.
        self._most_terms = 2 * terms + 24
        self._most_degree = ctx.degree(matrix) + 6
        self._work_left = 600 + 12 * terms * min(terms, 40)
        self._seen: set[Block] = set()
        self._markers: dict[str, list[tuple[Block, Poly]]] = {}
        for inner in ctx.cone:
            if inner.is_single:
                for word, coefficient in by_word(inner[0, 0]).items():
                    if word:
                        self._markers.setdefault(word, []).append((inner, coefficient))

    def run(self, rest: Block) -> Iterator[list[Square]]:
        rest = self._ctx.normal(rest, only_scalars=True)
        if not rest:
            yield []
        elif rest not in self._seen and all(
            row[i] or not any(row) for i, row in enumerate(rest.entries)
        ):
            self._seen.add(rest)
            for square, value in self._moves(rest):
                work = 10 + term_count(rest) + term_count(value)
                self._ctx.budget.spend(4 * work)
                self._work_left -= work
                if self._work_left < 0:
                    return
                after = rest - value
                if (
                    term_count(after) <= self._most_terms
                    and self._ctx.degree(after) <= self._most_degree
                ):
                    for squares in self.run(after):
                        yield [square, *squares]

    def _moves(self, rest: Block) -> Iterator[_Move]:
        yield from self._whole_blocks(rest)
        grid = [[by_word(entry) for entry in row] for row in rest.entries]
        diagonal = [(i, word) for i, row in enumerate(grid) for word in row[i]]
        diagonal.sort(key=lambda term: -len(term[1]))
        corners = ((i, word, list(self._corners(grid, rest, i, word))) for i, word in diagonal)
        for i, word, found in islice((corner for corner in corners if corner[2]), _TERMS_TRIED):
            for weight, inner, cut in found:
                yield from self._completed(grid, rest, i, word, Square(weight, inner, inner), cut)

    def _whole_blocks(self, rest: Block) -> Iterator[_Move]:
        for inner in list(self._ctx.cone):
            if not inner.is_single and inner.rows == rest.rows and inner[0, 0]:
                word, own = max(by_word(inner[0, 0]).items(), key=lambda term: len(term[0]))
                theirs = by_word(rest[0, 0]).get(word)
                weight = theirs and divide(self._ctx, theirs, own)
                if weight and prove_sign(self._ctx, weight):
                    yield Square(weight, inner, Block.identity(rest.rows)), inner.scaled(weight)

    def _corners(
        self, grid: list[list[dict[str, Poly]]], rest: Block, i: int, word: str
    ) -> Iterator[tuple[Poly, Block, int]]:
        """Readings of a diagonal term as weight * u' m u, where m is a word of a known D >= 0 and
        u has `cut` letters. Those that account for more of the entry come first."""
        found = []
        for cut in range(len(word) // 2 + 1):
            head, middle, tail = word[:cut], word[cut : len(word) - cut], word[len(word) - cut :]
            if head != transposed(tail):
                break
            candidates = self._markers.get(middle, [])
            if not middle:
                border = Block.of(word_poly(self._ctx.alphabet, tail, rest.rows[i]))
                candidates = [(identity(self._ctx, border), Poly.number(1))]
            for inner, own in candidates:
                weight = divide(self._ctx, grid[i][i][word], own)
                if weight and prove_sign(self._ctx, weight):
                    present = [head + w + tail in grid[i][i] for w in by_word(inner[0, 0])]
                    found.append((present.count(False), -len(present), weight, inner, cut))
        found.sort(key=lambda reading: reading[:2])
        return (reading[2:] for reading in found)

    def _completed(
        self,
        grid: list[list[dict[str, Poly]]],
        rest: Block,
        i: int,
        word: str,
        start: Square,
        cut: int,
    ) -> Iterator[_Move]:
        """The square with this corner: with the cross terms that have a diagonal term of their
        own, then with all of them, then with none."""
        weight, inner = start.weight, start.inner
        stem, middle, tail = (
            word[: len(word) - cut],
            word[cut : len(word) - cut],
            word[len(word) - cut :],
        )
        corner = grid[i][i][word]
        crosses = self._cross_terms(grid, i, stem, corner, skip=word)
        matched = [(j, v, c) for j, v, c in crosses if transposed(v) + middle + v in grid[j][j]]
        own = (i, tail, Poly.number(1))
        borders = [self._row(inner, rest, [own, *chosen]) for chosen in (matched, crosses, [])]

        if (inverted := self._inverted(inner)) is not None:
            # (B + S K)' inv(S) (B + S K) has cross terms B'K in which inv(S) no longer shows.
            outside = self._cross_terms(grid, i, word[:cut], corner * by_word(inner[0, 0])[middle])
            outside = [term for term in outside if term[0] != i and middle not in term[1]]
            shortest = [term for term in outside if not term[1]]
            for chosen in (shortest, outside) if len(shortest) < len(outside) else (shortest,):
                if chosen and self._is_modest(len(chosen) + term_count(borders[0]), inner):
                    b, k = borders[0], self._row(inner, rest, chosen)
                    value = b.T * inner * b + b.T * k + k.T * b + k.T * inverted * k
                    yield Square(weight, inner, b + inverted * k), value.scaled(weight)
        for border in dict.fromkeys(borders):
            if self._is_modest(term_count(border), inner):
                square = Square(weight, inner, border)
                yield square, square.value

    def _is_modest(self, border_terms: int, inner: Block) -> bool:
        return border_terms**2 * term_count(inner) <= 4 * self._most_terms

    def _cross_terms(
        self,
        grid: list[list[dict[str, Poly]]],
        i: int,
        stem: str,
        corner: Poly,
        skip: str | None = None,
    ) -> list[tuple[int, str, Poly]]:
        found, mirrored = [], set()
        for j, entry in enumerate(grid[i]):
            for word, coefficient in entry.items():
                if not word.startswith(stem) or (j == i and (word == skip or word in mirrored)):
                    continue
                # On the diagonal a term and its transpose are one cross term, met twice.
                twice = j == i and word == transposed(word)
                if j == i:
                    mirrored.add(transposed(word))
                if ratio := divide(self._ctx, coefficient, corner + corner if twice else corner):
                    found.append((j, word[len(stem) :], ratio))
        return found

    def _row(self, inner: Block, rest: Block, terms: list[tuple[int, str, Poly]]) -> Block:
        size = inner.rows[0]
        row = [Poly(size, col, {}) for col in rest.cols]
        for j, word, coefficient in terms:
            row[j] += word_poly(self._ctx.alphabet, word, size).scaled(coefficient)
        return Block([row])

    def _inverted(self, inner: Block) -> Block | None:
        """S, if the matrix is inv(S) for a definite S."""
        terms = by_word(inner[0, 0])
        (word, sign), *others = terms.items()
        if others or len(word) != 1 or constant(sign) not in (1, -1):
            return None
        letter = letter_of(self._ctx.alphabet, word)
        if letter.kind != "pinv" or not letter.argument.is_single:
            return None
        matrix = letter.argument.scaled(sign.resized(ONE))
        return matrix if self._ctx.knows(Psd(matrix, True)) else None
