"""Schur complements: taking them, and undoing them to be rid of an inverse."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from symfilt.kernel import rules
from symfilt.kernel.facts import Psd
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.prove.commutative import square_part
from symfilt.prove.context import Context
from symfilt.prove.signs import divide, prove_sign
from symfilt.prove.squares import Square, collapse
from symfilt.prove.words import (
    by_word,
    columns,
    letter_of,
    letters_in,
    others,
    word_poly,
)

_MAX_CONSEQUENCES = 40
_MAX_SUBSETS = 300


class Complement(NamedTuple):
    """With E the matrix `lift`: E'M E is `matrix`, and M = F'P F + K' matrix K."""

    matrix: Block
    lift: Block
    pivot_border: Block
    rest_border: Block


def complement(whole: Block, chosen: Sequence[int], inverse: Block) -> Complement:
    rest = others(len(whole.rows), chosen)
    gain = inverse * whole.part(chosen, rest)
    on_pivot, on_rest = columns(whole.rows, chosen), columns(whole.rows, rest)
    return Complement(
        whole.part(rest, rest) - whole.part(rest, chosen) * gain,
        on_rest - on_pivot * gain,
        on_pivot.T + gain * on_rest.T,
        on_rest.T,
    )


def written_inverse(ctx: Context, matrix: Block) -> Block | None:
    """The pseudo-inverse, if the problem has it already or the matrix is one definite letter."""
    written = ctx.inverted
    if matrix in written:
        return ctx.alphabet.pinv(matrix)
    if -matrix in written:
        return -ctx.alphabet.pinv(-matrix)
    if not matrix.is_single or len(terms := by_word(matrix[0, 0])) != 1:
        return None
    ((word, coefficient),) = terms.items()
    reciprocal = divide(ctx, Poly.number(1), coefficient)
    if reciprocal is None or len(word) > 1:
        return None
    if not word:
        return Block.identity(matrix.rows).scaled(reciprocal)
    letter, bare = letter_of(ctx.alphabet, word), Block.of(word_poly(ctx.alphabet, word))
    if letter.kind == "pinv" and letter.argument.is_single:
        is_own = ctx.alphabet.pinv(letter.argument) == bare
        return (letter.argument if is_own else letter.argument.T).scaled(reciprocal)
    if bare in written:
        return ctx.alphabet.pinv(bare).scaled(reciprocal)
    if ctx.knows(Psd(matrix, True)):
        learn_definite(ctx, matrix)
        return ctx.alphabet.pinv(matrix)
    return None


def pivot_choices(ctx: Context, whole: Block) -> Iterator[tuple[list[int], Block]]:
    """Sets of diagonal blocks whose inverse the problem already has, last first."""
    count = len(whole.rows)
    for length in range(1, count):
        if length > 1 and all(len(matrix.rows) != length for matrix in ctx.inverted):
            continue
        for subset in reversed(list(islice(combinations(range(count), length), _MAX_SUBSETS))):
            chosen = list(subset)
            if (inverse := written_inverse(ctx, whole.part(chosen, chosen))) is not None:
                yield chosen, inverse


def learn_definite(ctx: Context, matrix: Block) -> None:
    """Learn the inverse of a matrix known to be definite, under whichever sign it was written."""
    ctx.use(rules.definite_invertible, matrix)
    if -matrix in ctx.inverted:
        ctx.use(rules.left_inverse, -ctx.alphabet.pinv(matrix), -matrix)
        ctx.use(rules.left_inverse, ctx.alphabet.pinv(-matrix), -matrix, learn=True)
        ctx.use(rules.inverse_sign, -matrix, True, True, learn=True)
    if matrix in ctx.inverted or -matrix not in ctx.inverted:
        ctx.inverted[matrix] = None
        ctx.use(rules.definite_invertible, matrix, learn=True)
        ctx.use(rules.inverse_sign, matrix, False, True, learn=True)


def learn_parts(ctx: Context, whole: Block) -> None:
    """Learn the diagonal blocks of a known semidefinite block matrix, and its Schur complements."""
    pending, count = [whole], 0
    while pending and count < _MAX_CONSEQUENCES:
        matrix = pending.pop()
        strict = ctx.knows(Psd(matrix, True))
        for i in range(len(matrix.rows)):
            _restrict(ctx, matrix, columns(matrix.rows, [i]), matrix.part([i], [i]), strict)
            if matrix is whole:
                ctx.learn([Psd(matrix.part([i], [i]))])
            if not ctx.normal(matrix.part([i], [i])):
                collapse(ctx, [Square(Poly.number(1), matrix, columns(matrix.rows, [i]))])
        reduced = []
        for chosen, inverse in list(pivot_choices(ctx, matrix)):
            pivot = matrix.part(chosen, chosen)
            _restrict(ctx, matrix, columns(matrix.rows, chosen), pivot, strict)
            if strict and not pivot.is_scalar:
                learn_definite(ctx, pivot)
            schur = complement(matrix, chosen, inverse)
            if schur.matrix not in ctx.cone and _restrict(
                ctx, matrix, schur.lift, schur.matrix, strict, schur.rest_border
            ):
                ctx.learn([Psd(schur.matrix)])
                count += 1
                reduced += [] if schur.matrix.is_single else [schur.matrix]
        pending += reversed(reduced)


def _restrict(
    ctx: Context,
    whole: Block,
    border: Block,
    result: Block,
    strict: bool,
    left: Block | None = None,
) -> bool:
    if strict:
        ctx.use(rules.strict_congruence, whole, border, border.T if left is None else left)
    else:
        ctx.use(rules.congruence, whole, border)
    return ctx.use(rules.rewrite, border.T * whole * border, result, strict)


def lift(ctx: Context, goal: Block) -> tuple[Block, Block] | None:
    """For G - C' inv(S) C with S > 0: the matrix M = [G, C'; C, S], and the B with B'M B = goal."""
    for code in sorted(letters_in(goal), key=lambda code: -_age(ctx, code)):
        letter = letter_of(ctx.alphabet, code)
        if letter.kind != "pinv" or not letter.argument.is_single:
            continue
        for sign in (Poly.number(1), Poly.number(-1)):
            pivot = letter.argument.scaled(sign)
            if ctx.knows(Psd(pivot, True)) and (found := _negative_square(ctx, goal, code, sign)):
                weight, row = found
                inverse = Block.of(word_poly(ctx.alphabet, code)).scaled(sign)
                corner = goal + (row.T * inverse * row).scaled(weight)
                side = row.scaled(weight)
                lifted = Block.joined([[corner, side.T], [side, pivot.scaled(weight)]])
                border = Block.joined([[Block.identity(goal.rows)], [-(inverse * row)]])
                return ctx.normal(lifted, only_scalars=True), border
    return None


def _age(ctx: Context, code: str) -> int:
    return list(ctx.alphabet.matrices.values()).index(letter_of(ctx.alphabet, code))


def _negative_square(ctx: Context, goal: Block, code: str, sign: Poly) -> tuple[Poly, Block] | None:
    """A weight w and a row C such that the goal holds the terms of -w C' (sign * letter) C."""
    for i, entries in enumerate(goal.entries):
        for word, coefficient in sorted(by_word(entries[i]).items(), key=lambda term: len(term[0])):
            head, found, tail = word.partition(code)
            if not found or head != transposed(tail):
                continue
            root = square_part(coefficient)
            weight = divide(ctx, -(coefficient * sign), root * root)
            if weight is None or not prove_sign(ctx, weight):
                continue
            size = ctx.alphabet.shapes[code][0]
            row = [Poly(size, col, {}) for col in goal.cols]
            for j, entry in enumerate(entries):
                for other, value in by_word(entry).items():
                    if other.startswith(head + code):
                        if (ratio := divide(ctx, -(value * sign), weight * root)) is None:
                            return None
                        row[j] += word_poly(ctx.alphabet, other[len(head) + 1 :], size).scaled(
                            ratio
                        )
            return weight, Block([row])
    return None
