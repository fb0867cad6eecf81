"""Sums of squares modulo the equations, by a search for Gram matrices."""

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

from flint import fmpq

from symfilt.algebra.sizes import Size
from symfilt.kernel.facts import nonnegative
from symfilt.kernel.polynomial import Block, Partition, Poly, transposed
from symfilt.prove import semidefinite
from symfilt.prove.context import Context
from symfilt.prove.semidefinite import Products, Vector
from symfilt.prove.signs import known_signs, prove_sign
from symfilt.prove.squares import Square, identity
from symfilt.prove.words import (
    letters_in,
    scalar_poly,
    scalars_in,
    single_entry,
    word_poly,
    words_in,
)

_MAX_BORDERS = 36
"""The most rows of one Gram matrix."""


class Border(NamedTuple):
    """A candidate for part of B in B'D B: one monomial, in one block of B."""

    row: int
    entry: Poly
    column: int


class _Family(NamedTuple):
    weight: Poly
    inner: Block
    borders: list[Border]


def gram_squares(ctx: Context, goal: Block) -> Iterator[list[Square]]:
    """Sums of squares equal to the goal, from ever larger sets of candidates."""
    normal = ctx.normal(goal)
    reach = max(ctx.degree(goal), ctx.degree(normal)) + 2
    ctx.complete(reach + 2)
    normal = ctx.normal(goal)
    target: Vector = {
        (i, j, monomial): coefficient
        for i, row in enumerate(normal.entries)
        for j in range(i, len(row))
        for monomial, coefficient in row[j].terms.items()
    }
    inners = _inners(ctx, [*goal, *normal])
    polys = [*goal, *normal, *(entry for inner in inners for entry in inner)]
    tails = [
        _suffixes(words_in(row[j] for matrix in (goal, normal) for row in matrix.entries))
        for j in range(len(goal.cols))
    ]
    longer = [
        _extended(ctx, words, size, polys) for words, size in zip(tails, goal.cols, strict=True)
    ]
    scalars = scalars_in([*polys, *(p for p in ctx.equations if not p.is_scalar)])
    levels = [(tails, [""]), (longer, [""]), (tails, _multipliers(normal, scalars))]
    weights = _weights(ctx, scalars, products=goal.is_scalar)
    for level, (words, multipliers) in enumerate(levels):
        if (words, multipliers) not in levels[:level]:
            borders = _borders(ctx, words, multipliers, goal.cols)
            families = _families(ctx, inners, weights, borders, reach)
            if (squares := _solve(ctx, families, target, goal.cols)) is not None:
                yield squares


def vanishing_squares(ctx: Context, words: Sequence[str]) -> list[Square] | None:
    """A sum of squares that is 0, though no term is known to be. The words end in one size."""
    cols = (ctx.alphabet.shapes[words[0][-1]][1],)
    polys = [word_poly(ctx.alphabet, word) for word in words]
    borders = _borders(ctx, [list(words)], [""], cols)
    reach = 2 * max(map(ctx.ideal.weight, words)) + 4
    ctx.complete(reach)
    inners = _inners(ctx, [*polys, *ctx.equations])
    families = _families(ctx, inners, [Poly.number(1)], borders, reach)
    return _solve(ctx, families, {"trace": fmpq(1)}, cols)


def _inners(ctx: Context, polys: Sequence[Poly]) -> list[Block]:
    """The known semidefinite matrices that share letters, directly or not, with the polynomials."""
    wanted = set(letters_in([*polys, *ctx.equations]))
    candidates = [m for m in {**ctx.cone, **ctx.derived_cone} if not m.is_scalar and ctx.normal(m)]
    for _ in range(2):
        wanted |= {transposed(letter) for letter in wanted}
        chosen = [m for m in candidates if not letters_in(m) or wanted & set(letters_in(m))]
        wanted |= set(letters_in(entry for matrix in chosen for entry in matrix))
    return chosen


def _suffixes(words: Sequence[str]) -> list[str]:
    found = dict.fromkeys(["", *(word[cut:] for word in words for cut in range(len(word)))])
    return sorted(found, key=len)


def _extended(ctx: Context, words: list[str], size: Size, polys: Sequence[Poly]) -> list[str]:
    shapes = ctx.alphabet.shapes
    letters = dict.fromkeys(code for x in letters_in(polys) for code in (x, transposed(x)))
    longer = (
        letter + word
        for word in words
        for letter in letters
        if shapes[letter][1] == (shapes[word[0]][0] if word else size)
    )
    return list(dict.fromkeys([*words, *longer]))


def _multipliers(goal: Block, scalars: Sequence[str]) -> list[str]:
    """Scalar monomials that a border may carry: the letters, and halves of the goal's monomials."""
    monomials = [own for entry in goal for _, own in entry.terms]
    halves = (
        "".join(part)
        for own in monomials
        for length in range(2, (len(own) + 1) // 2 + 1)
        for part in combinations(own, length)
    )
    return list(dict.fromkeys(["", *scalars, *halves]))


def _weights(ctx: Context, scalars: Sequence[str], products: bool) -> list[Poly]:
    reciprocals = [
        code
        for code, letter in ctx.alphabet.scalars.items()
        if letter.kind == "reciprocal" and set(scalars_in(letter.argument)) & set(scalars)
    ]
    related = {*scalars, *reciprocals}
    known = [sign for sign in known_signs(ctx) if related.intersection(scalars_in([sign]))]
    pairs = [first * second for first, second in combinations(known[:8], 2)] if products else []
    return [Poly.number(1), *known, *(pair for pair in pairs if prove_sign(ctx, pair))]


def _borders(
    ctx: Context, words: Sequence[Sequence[str]], multipliers: Sequence[str], cols: Partition
) -> list[tuple[Poly, int]]:
    """Distinct monomials in normal form, each with its column."""
    found: dict[tuple[Poly, int], None] = {}
    for scalars in multipliers:
        for column, size in enumerate(cols):
            for word in words[column]:
                poly = word_poly(ctx.alphabet, word, size).scaled(scalar_poly(scalars))
                for monomial in ctx.ideal.normal_form(poly.terms):
                    found[Poly(poly.rows, poly.cols, {monomial: fmpq(1)}), column] = None
    return list(found)


def _families(
    ctx: Context,
    inners: Sequence[Block],
    weights: Sequence[Poly],
    entries: Sequence[tuple[Poly, int]],
    reach: int,
) -> list[_Family]:
    sizes = dict.fromkeys(entry.rows for entry, _ in entries)
    identities = [identity(ctx, Block.identity((size,))) for size in sizes]
    families = []
    for inner in [*identities, *inners]:
        borders = []
        for entry, column in entries:
            for row, size in enumerate(inner.rows):
                if size == entry.rows:
                    terms = ctx.ideal.normal_form((entry.T * inner[row, row] * entry).terms)
                    if terms and max(ctx.ideal.weight(word) for word, _ in terms) <= reach:
                        borders.append(Border(row, entry, column))
        if borders:
            families += [_Family(weight, inner, borders[:_MAX_BORDERS]) for weight in weights]
    return families


def _products(ctx: Context, family: _Family, normalised: bool) -> Products:
    weighted = family.inner.scaled(family.weight)
    lefts = [border.entry.T for border in family.borders]
    products: Products = {}
    for a, b in combinations_with_replacement(range(len(lefts)), 2):
        first, second = family.borders[a], family.borders[b]
        poly = lefts[a] * weighted[first.row, second.row] * second.entry
        i, j = first.column, second.column
        if i > j:
            poly, i, j = poly.T, j, i
        elif i == j and a != b:
            poly += poly.T
        ctx.budget.spend(4)
        products[a, b] = {(i, j, m): c for m, c in ctx.ideal.normal_form(poly.terms).items()}
        if normalised and a == b:
            products[a, b]["trace"] = fmpq(1)
    return products


def _solve(
    ctx: Context, families: Sequence[_Family], target: Vector, cols: Partition
) -> list[Square] | None:
    unknowns = [_products(ctx, family, "trace" in target) for family in families]
    if (factors := semidefinite.solve(unknowns, target, ctx.budget)) is None:
        return None
    squares = []
    for k, factor, vector in factors:
        weight, inner, borders = families[k]
        border = Block.zero(inner.rows, cols)
        for position, value in vector.items():
            row, entry, column = borders[position]
            border += single_entry(inner.rows, cols, row, column, entry.scaled(Poly.number(value)))
        weight *= Poly.number(factor)
        if not (ctx.knows(nonnegative(weight)) or prove_sign(ctx, weight)):
            return None
        squares.append(Square(weight, inner, border))
    return squares
