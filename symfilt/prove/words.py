"""Small ways to take polynomials apart and put them together."""

from collections.abc import Iterable, Iterator, Sequence

from flint import fmpq

from symfilt.algebra.sizes import ONE, Size
from symfilt.kernel.alphabet import Alphabet, Letter
from symfilt.kernel.polynomial import Block, Partition, Poly, Terms, transposed


def word_poly(alphabet: Alphabet, word: str, size_if_empty: Size = ONE) -> Poly:
    if not word:
        return Poly.number(1, size_if_empty)
    return Poly(alphabet.shapes[word[0]][0], alphabet.shapes[word[-1]][1], {(word, ""): fmpq(1)})


def scalar_poly(scalars: str) -> Poly:
    return Poly(ONE, ONE, {("", scalars): fmpq(1)})


def constant(poly: Poly) -> fmpq | None:
    """The polynomial's value, if it is a rational multiple of the identity."""
    return poly.terms.get(("", ""), fmpq(0)) if set(poly.terms) <= {("", "")} else None


def by_word(poly: Poly) -> dict[str, Poly]:
    """Each word with the scalar that multiplies it."""
    grouped: dict[str, Terms] = {}
    for (word, scalars), coefficient in poly.terms.items():
        grouped.setdefault(word, {})["", scalars] = coefficient
    return {word: Poly(ONE, ONE, terms) for word, terms in grouped.items()}


def words_in(polys: Iterable[Poly]) -> list[str]:
    return list(dict.fromkeys(word for poly in polys for word, _ in poly.terms))


def letters_in(polys: Iterable[Poly]) -> list[str]:
    return list(dict.fromkeys("".join(words_in(polys))))


def scalars_in(polys: Iterable[Poly]) -> list[str]:
    return list(dict.fromkeys(s for poly in polys for _, scalars in poly.terms for s in scalars))


def term_count(matrix: Block) -> int:
    return sum(len(entry.terms) for entry in matrix)


def letter_of(alphabet: Alphabet, code: str) -> Letter:
    """What a matrix letter, or its transpose, stands for."""
    return alphabet.matrices[code if code in alphabet.matrices else transposed(code)]


def arguments_of(alphabet: Alphabet, *kinds: str) -> list[Block]:
    """The matrices that have letters of these kinds, oldest first within matrices and scalars."""
    letters = (*alphabet.matrices.values(), *alphabet.scalars.values())
    return list(dict.fromkeys(letter.argument for letter in letters if letter.kind in kinds))


def columns(sizes: Partition, chosen: Sequence[int]) -> Block:
    """Some block columns of the identity."""
    return Block.identity(sizes).part(range(len(sizes)), chosen)


def others(count: int, chosen: Sequence[int]) -> list[int]:
    return [index for index in range(count) if index not in chosen]


def single_entry(rows: Partition, cols: Partition, i: int, j: int, entry: Poly) -> Block:
    return columns(rows, [i]) * Block.of(entry) * columns(cols, [j]).T


def left_factor(alphabet: Alphabet, matrix: Block) -> tuple[Block, Block] | None:
    """Split off a block diagonal of the letters with which whole rows begin."""
    heads = []
    for size, row in zip(matrix.rows, matrix.entries, strict=True):
        firsts = {word[:1] for word in words_in(row)}
        heads.append(word_poly(alphabet, firsts.pop() if len(firsts) == 1 else "", size))
    if all(head.is_scalar for head in heads):
        return None

    def rest(head: Poly, entry: Poly) -> Poly:
        cut = 0 if head.is_scalar else 1
        return Poly(head.cols, entry.cols, {(w[cut:], s): c for (w, s), c in entry.terms.items()})

    diagonal = Block(
        [head if i == j else Poly(head.rows, other.cols, {}) for j, other in enumerate(heads)]
        for i, head in enumerate(heads)
    )
    pairs = zip(heads, matrix.entries, strict=True)
    return diagonal, Block([rest(head, entry) for entry in row] for head, row in pairs)


def factorisations(alphabet: Alphabet, matrix: Block) -> Iterator[tuple[Block, Block]]:
    """Ways to write the matrix as a product by taking letters off one side."""
    if (split := left_factor(alphabet, matrix)) and split[1] != Block.identity(split[1].rows):
        yield split
    if (split := left_factor(alphabet, matrix.T)) and split[1] != Block.identity(split[1].rows):
        yield split[1].T, split[0].T
