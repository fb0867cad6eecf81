"""Finding products inside a polynomial in letters that do not commute."""

from collections.abc import Iterator

from flint import fmpq

from symfilt.algebra.sizes import Size
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.polynomial import Block, Monomial, Poly, collect, transposed
from symfilt.prove.words import letters_in

_MAX_TRIALS = 60
"""The most common beginnings that are tried as a factor of one polynomial."""


def weight(poly: Poly) -> int:
    """How many letters it takes to write the polynomial out."""
    return sum(len(word) + len(scalars) or 1 for word, scalars in poly.terms)


def _without(scalars: str, removed: str) -> str | None:
    for code in removed:
        if code not in scalars:
            return None
        scalars = scalars.replace(code, "", 1)
    return scalars


def _quotient(poly: Poly, head: Monomial, rows: Size) -> Poly:
    """What follows `head` in the terms that begin with it."""
    terms = {
        (word[len(head[0]) :], rest): coefficient
        for (word, scalars), coefficient in poly.terms.items()
        if word.startswith(head[0]) and (rest := _without(scalars, head[1])) is not None
    }
    return Poly(rows, poly.cols, terms)


def _contains(poly: Poly, part: Poly) -> bool:
    return all(poly.terms.get(monomial) == c for monomial, c in part.terms.items())


def _cofactor(alphabet: Alphabet, poly: Poly, right: Poly) -> Poly:
    """As many terms L as can be found such that the terms of L * right are the polynomial's."""
    (tail, tail_scalars), lead = max(right.terms.items(), key=lambda term: len(term[0][0]))
    left = Poly(poly.rows, right.rows, {})
    for (word, scalars), coefficient in list(poly.terms.items()):
        head, rest = word[: len(word) - len(tail)], _without(scalars, tail_scalars)
        if word.endswith(tail) and rest is not None and alphabet.spans(head, poly.rows, right.rows):
            term = Poly(poly.rows, right.rows, {(head, rest): coefficient / lead})
            if _contains(poly, product := term * right):
                left, poly = left + term, poly - product
    return left


def _left_splits(alphabet: Alphabet, poly: Poly) -> Iterator[tuple[Poly, Poly]]:
    groups: dict[Monomial, list[Monomial]] = {}
    for word, scalars in poly.terms:
        heads = [(word[:cut], own) for cut in range(len(word) + 1) for own in ("", scalars)]
        for head in dict.fromkeys([*heads, *(("", code) for code in scalars)]):
            groups.setdefault(head, []).append((word, scalars))
    shared = [head for head, terms in groups.items() if len(terms) > 1 and head != ("", "")]
    shared.sort(key=lambda head: -len("".join(head)) * (len(groups[head]) - 1))
    for head in shared[:_MAX_TRIALS]:
        right = _quotient(poly, head, alphabet.shapes[head[0][-1]][1] if head[0] else poly.rows)
        yield _cofactor(alphabet, poly, right), right


def best_product(alphabet: Alphabet, poly: Poly) -> tuple[Poly, Poly] | None:
    """L and R such that writing L * R for some of the terms saves the most letters."""
    splits = [*_left_splits(alphabet, poly)]
    splits += [(right.T, left.T) for left, right in _left_splits(alphabet, poly.T)]

    def saving(split: tuple[Poly, Poly]) -> int:
        return weight(split[0] * split[1]) - weight(split[0]) - weight(split[1])

    useful = [s for s in splits if s[0] and max(map(weight, s)) < weight(s[0] * s[1])]
    best = max(useful, key=saving, default=None)
    return best if best is not None and saving(best) >= 0 else None


def abbreviated(poly: Poly, body: Poly, letter: Poly) -> Poly:
    """Write `letter` for each copy of `body`, or of its transpose, that the terms hold."""
    (lead, lead_scalars), coefficient = max(
        body.terms.items(), key=lambda term: tuple(map(len, term[0]))
    )

    def copies(poly: Poly) -> Iterator[tuple[Poly, Poly]]:
        for (word, scalars), c in poly.terms.items():
            if (rest := _without(scalars, lead_scalars)) is None:
                continue
            if not lead and letter.is_scalar:
                term = Poly(poly.rows, poly.cols, {(word, rest): c / coefficient})
                yield term.scaled(body), term.scaled(letter)
                continue
            for part, old, new in ((lead, body, letter), (transposed(lead), body.T, letter.T)):
                for at in (k for k in range(len(word)) if part and word.startswith(part, k)):
                    left = Poly(poly.rows, old.rows, {(word[:at], rest): c / coefficient})
                    right = Poly(old.cols, poly.cols, {(word[at + len(part) :], ""): fmpq(1)})
                    yield left * old * right, left * new * right

    while found := next((pair for pair in copies(poly) if _contains(poly, pair[0])), None):
        poly = poly - found[0] + found[1]
    return poly


def around(matrix: Block, middle: Block) -> tuple[fmpq, Block, Block] | None:
    """c, L and R such that the terms of c * L * middle * R are among the matrix's own."""
    places = {
        letters_in([entry])[0]: (i, j)
        for i, row in enumerate(middle.entries)
        for j, entry in enumerate(row)
    }
    found = []
    for r, row in enumerate(matrix.entries):
        for c, entry in enumerate(row):
            for (word, scalars), value in entry.terms.items():
                at = next((k for k, x in enumerate(word) if x in places), None)
                if at is not None:
                    i, j = places[word[at]]
                    found.append(((r, i, word[:at]), (j, c, word[at + 1 :]), scalars, value))
    head, tail, own, pivot = found[0]
    left = Block(
        [
            Poly(
                rows,
                cols,
                collect(
                    ((h[2], s), v / pivot) for h, t, s, v in found if (h[:2], t) == ((r, i), tail)
                ),
            )
            for i, cols in enumerate(middle.rows)
        ]
        for r, rows in enumerate(matrix.rows)
    )
    right = Block(
        [
            Poly(
                rows,
                cols,
                collect(
                    ((t[2], ""), v / pivot)
                    for h, t, s, v in found
                    if (h, t[:2], s) == (head, (j, c), own)
                ),
            )
            for c, cols in enumerate(matrix.cols)
        ]
        for j, rows in enumerate(middle.cols)
    )
    product = (left * middle * right).scaled(Poly.number(pivot))
    pairs = zip(product, matrix, strict=True)
    fits = all(part.terms.items() <= entry.terms.items() for part, entry in pairs)
    return (pivot, left, right) if fits and product else None
