"""Traces, and 1 x 1 products, as scalars: their equations and their signs."""

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement

from flint import fmpq

from symfilt.algebra.sizes import ONE
from symfilt.kernel import rules
from symfilt.kernel.facts import Psd, nonnegative
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.prove import semidefinite
from symfilt.prove.context import Context
from symfilt.prove.order import Reach, prove_order
from symfilt.prove.radical import symmetric_part
from symfilt.prove.signs import add_signs, known_signs, prove_sign, weigh
from symfilt.prove.squares import Square, establish, identity
from symfilt.prove.words import letters_in, scalar_poly, scalars_in, word_poly, words_in

_MAX_BORDERS = 16
_MAX_ROUNDS = 6


def traced_words(ctx: Context, polys: Iterable[Poly]) -> list[str]:
    letters = (ctx.alphabet.scalars[code] for code in scalars_in(polys))
    return words_in(letter.argument[0, 0] for letter in letters if letter.kind == "trace")


def _traced_terms(ctx: Context, polys: Sequence[Poly]) -> list[tuple[str, str]]:
    """Each traced word alone, and with the plain scalars beside it, which a rule may need."""
    found = [(word, "") for word in traced_words(ctx, polys)]
    for scalars in dict.fromkeys(scalars for poly in polys for _, scalars in poly.terms):
        plain = "".join(code for code in scalars if ctx.alphabet.scalars[code].kind == "variable")
        found += [(word, plain) for word in traced_words(ctx, [scalar_poly(scalars)]) if plain]
    return found


def _rotations(word: str) -> list[str]:
    return [word[cut:] + word[:cut] for cut in range(len(word))]


def _loops(ctx: Context, words: Iterable[str]) -> list[str]:
    """The shortest stretches of the words that are 1 x 1."""
    found = []
    for word in words:
        shapes = [ctx.alphabet.shapes[letter] for letter in word]
        ends = [k + 1 for k, shape in enumerate(shapes) if shape[1] == ONE]
        for start in (k for k, shape in enumerate(shapes) if shape[0] == ONE):
            found += [word[start:end] for end in ends if end > start][:1]
    return found


def relate_traces(ctx: Context, polys: Sequence[Poly]) -> bool:
    """Learn what the equations say of the traces and 1 x 1 products in the polynomials."""
    before = len(ctx.equations)
    pending, seen = [*polys, *ctx.equations], set()
    for _ in range(_MAX_ROUNDS):
        batch, pending = pending, []
        for word, scalars in _traced_terms(ctx, batch):
            if (word, scalars) not in seen:
                seen.add((word, scalars))
                for rotation in _rotations(word):
                    turned = Block.of(
                        word_poly(ctx.alphabet, rotation).scaled(scalar_poly(scalars))
                    )
                    if (normal := ctx.normal(turned)) != turned:
                        gap = ctx.alphabet.trace(turned - normal)
                        if ctx.normal_poly(gap):
                            ctx.use(rules.trace_equal, turned - normal, learn=True)
                        pending.append(gap)
        if any(ONE in shape for shape in ctx.alphabet.shapes.values()):
            words = words_in([*batch, *map(ctx.normal_poly, batch)])
            words += [turn for word in traced_words(ctx, batch) for turn in _rotations(word)]
            for loop in _loops(ctx, words):
                if ("loop", loop) not in ctx.tried:
                    ctx.tried.add(("loop", loop))
                    product = Block.of(word_poly(ctx.alphabet, loop))
                    ctx.use(rules.one_by_one, product, learn=True)
                    pending += [ctx.alphabet.trace(product), *polys]
    return len(ctx.equations) > before


def learn_trace_signs(ctx: Context, polys: Sequence[Poly]) -> None:
    """Learn the sign of each trace that is plainly of a product of two semidefinite matrices."""
    for word in traced_words(ctx, polys):
        if ("trace sign", word) not in ctx.tried:
            ctx.tried.add(("trace sign", word))
            for rotation in _rotations(word):
                size = ctx.alphabet.shapes[rotation[0]][0]
                for cut in range(len(word)):
                    halves = rotation[:cut], rotation[cut:]
                    if all(half == transposed(half) for half in halves):
                        x, y = (Block.of(word_poly(ctx.alphabet, half, size)) for half in halves)
                        _learn_product(ctx, x, y)


def learn_trace_bounds(ctx: Context, polys: Sequence[Poly]) -> None:
    """Learn X <= trace(X) I for the semidefinite products whose trace is taken."""
    for word in traced_words(ctx, polys):
        for rotation in _rotations(word):
            matrix = Block.of(word_poly(ctx.alphabet, rotation))
            if matrix.rows != (ONE,) and prove_order(ctx, matrix, False, Reach.SQUARES):
                ctx.use(rules.trace_bound, matrix, learn=True)


def _learn_product(ctx: Context, x: Block, y: Block) -> None:
    for strict in (True, False):
        if all(prove_order(ctx, part, strict, Reach.SQUARES) for part in (x, y)):
            ctx.use(rules.trace_product, x, y, strict, learn=True)
            return


def prove_trace_sign(ctx: Context, goal: Poly, strict: bool) -> bool:
    """Prove a sign as a sum of terms trace(C B'D B), where C and D are known to be semidefinite."""
    words = traced_words(ctx, [goal, ctx.normal_poly(goal)])
    if not words:
        return False
    if _as_one_matrix(ctx, goal, strict) or _by_gram(ctx, goal, strict, words):
        return True
    learn_trace_bounds(ctx, [goal])
    return ctx.first_time("trace", goal, strict) and _by_gram(ctx, goal, strict, words)


def _as_one_matrix(ctx: Context, goal: Poly, strict: bool) -> bool:
    """Read the goal as the trace of one semidefinite matrix, with its products as written."""
    for matrix in ctx.hints.traced:
        for signed in (matrix, -matrix):
            if ctx.alphabet.trace(signed) == goal:
                form = symmetric_part(signed)
                if prove_order(ctx, form, strict, Reach.SOLVER):
                    return ctx.use(rules.trace_product, form, identity(ctx, form), strict)
    return False


def _by_gram(ctx: Context, goal: Poly, strict: bool, words: Sequence[str]) -> bool:
    alphabet = ctx.alphabet
    turns = [
        turn for word in words for each in (word, transposed(word)) for turn in _rotations(each)
    ]
    stretches = dict.fromkeys(turn[:k] for turn in turns for k in range(1, len(turn) // 2 + 2))
    sizes = dict.fromkeys(size for turn in turns for size in alphabet.shapes[turn[0]])
    entries = [Poly.number(1, size) for size in sizes]
    entries += [word_poly(alphabet, word) for word in sorted(stretches, key=len)]
    wanted = set("".join(turns))
    known = [
        m for m in (*ctx.cone, *ctx.derived_cone) if m.is_single and wanted & set(letters_in(m))
    ]
    known += [identity(ctx, Block.identity((size,))) for size in sizes]
    scalars = set(scalars_in([goal]))
    weights = [Poly.number(1)] + [
        sign
        for sign in known_signs(ctx)
        if scalars & set(scalars_in([sign])) and not traced_words(ctx, [sign])
    ]

    families, tables = [], []
    for outer, inner in combinations_with_replacement(known, 2):
        fitting = [e for e in entries if (e.rows, e.cols) == (inner.rows[0], outer.rows[0])]
        borders = [Block.of(entry) for entry in fitting[:_MAX_BORDERS]]
        pairs = list(combinations_with_replacement(range(len(borders)), 2))
        traces = {
            (a, b): alphabet.trace(outer * borders[a].T * inner * borders[b]) for a, b in pairs
        }
        ctx.budget.spend(20 * len(pairs))
        for weight in weights if borders else ():
            families.append((outer, Square(weight, inner, inner), borders))
            tables.append(
                {(a, b): t * weight * Poly.number(1 + (a != b)) for (a, b), t in traces.items()}
            )
    signs = known_signs(ctx)
    tables += [{(0, 0): sign} for sign in [*signs, Poly.number(1)]]
    relate_traces(ctx, [goal, *(poly for table in tables for poly in table.values())])

    def vector(poly: Poly) -> semidefinite.Vector:
        return dict(ctx.ideal.normal_form(poly.terms).items())

    ctx.complete(-1)
    unknowns = [{pair: vector(poly) for pair, poly in table.items()} for table in tables]
    factors = semidefinite.solve(unknowns, vector(goal), ctx.budget)
    if not factors:
        return False
    terms = []
    for k, factor, combination in factors:
        if k >= len(families):
            prove_sign(ctx, tables[k][0, 0])
            terms.append(weigh(ctx, factor * combination[0] ** 2, tables[k][0, 0]))
            continue
        outer, (weight, inner, _), borders = families[k]
        first, *rest = (borders[a].scaled(Poly.number(fmpq(c))) for a, c in combination.items())
        value = establish(ctx, Square(weight * Poly.number(factor), inner, sum(rest, first)))
        ctx.use(rules.trace_product, outer, value, ctx.knows(Psd(outer, True), Psd(value, True)))
        terms.append(alphabet.trace(outer * value))
    add_signs(ctx, terms)
    total = sum(terms[1:], terms[0])
    ctx.use(rules.rewrite, Block.of(total), Block.of(goal), strict)
    return ctx.knows(nonnegative(goal, strict))
