"""Signs of scalar polynomials, by their terms, their factors and the signs already known."""

from collections.abc import Iterable

from flint import fmpq

from symfilt.kernel import rules
from symfilt.kernel.facts import is_identity, nonnegative
from symfilt.kernel.polynomial import Block, Poly
from symfilt.prove.commutative import exact_quotient, factor
from symfilt.prove.context import Context
from symfilt.prove.words import constant, scalar_poly, scalars_in

_ONE = Poly.number(1)


def known_signs(ctx: Context) -> list[Poly]:
    return [matrix[0, 0] for matrix in ctx.cone if matrix.is_scalar and matrix.rows == (_ONE.rows,)]


def prove_sign(ctx: Context, scalar: Poly, strict: bool = False, depth: int = 3) -> bool:
    """Prove scalar >= 0, or > 0."""
    if ctx.knows(nonnegative(scalar, strict)):
        return True
    if not scalar:
        return not strict and _square(ctx, scalar)
    if (value := constant(scalar)) is not None:
        return value > 0 and ctx.use(rules.number_positive, Block.of(scalar))
    if depth == 0 or not ctx.first_time("sign", scalar, strict, depth):
        return False
    for method in (_by_terms, _by_factors, _by_known, _by_normal_form, _by_common_denominator):
        method(ctx, scalar, strict, depth - 1)
        if ctx.knows(nonnegative(scalar, strict)):
            return True
    return False


def _is_strict(ctx: Context, scalar: Poly) -> bool:
    return ctx.knows(nonnegative(scalar, True))


def _is_nonzero(ctx: Context, scalar: Poly) -> bool:
    return ctx.knows(*is_identity(Block.of(ctx.alphabet.reciprocal(scalar) * scalar)))


def _square(ctx: Context, root: Poly) -> bool:
    one, block = Block.of(_ONE), Block.of(root)
    ctx.use(rules.identity_positive, one)
    if root and _is_nonzero(ctx, root):
        return ctx.use(rules.strict_congruence, one, block, ctx.alphabet.pinv(block))
    return ctx.use(rules.congruence, one, block)


def _multiply(ctx: Context, factors: Iterable[Poly]) -> None:
    first, *rest = factors
    for other in rest:
        strict = _is_strict(ctx, first) and _is_strict(ctx, other)
        ctx.use(rules.scale, Block.of(first), Block.of(other), strict)
        first *= other


def add_signs(ctx: Context, terms: Iterable[Poly]) -> None:
    """Record the sign of a sum of known nonnegative scalars."""
    first, *rest = sorted(terms, key=lambda term: not _is_strict(ctx, term))
    for other in rest:
        ctx.use(rules.add, Block.of(first), Block.of(other), _is_strict(ctx, first))
        first += other


def weigh(ctx: Context, weight: fmpq, scalar: Poly) -> Poly:
    """Record the sign of a positive multiple of a known nonnegative scalar, and return it."""
    prove_sign(ctx, Poly.number(weight), True)
    _multiply(ctx, [Poly.number(weight), scalar])
    return Poly.number(weight) * scalar


def _signed(ctx: Context, scalar: Poly, depth: int) -> Poly | None:
    """Whichever of the scalar and its negative is known or shown to be nonnegative."""
    for strict in (True, False):
        for candidate in (scalar, -scalar):
            if prove_sign(ctx, candidate, strict, depth):
                return candidate
    return None


def _by_factors(ctx: Context, scalar: Poly, strict: bool, depth: int) -> None:
    content, factors = factor(scalar)
    if len(factors) == 1 and factors[0][1] == 1 and abs(content) == 1:
        return
    parts = []
    for base, power in factors:
        signed = _signed(ctx, base, depth)
        if signed is not None and (power % 2 or _is_strict(ctx, signed)):
            parts += [signed] * power
            content = -content if signed != base and power % 2 else content
        elif power % 2 == 0 and _square(ctx, base):
            parts += [base * base] * (power // 2)
        else:
            return
    if prove_sign(ctx, Poly.number(content), True):
        _multiply(ctx, [Poly.number(content), *parts])


def _by_terms(ctx: Context, scalar: Poly, strict: bool, depth: int) -> None:
    terms = [Poly(scalar.rows, scalar.cols, {m: c}) for m, c in scalar.terms.items()]
    if len(terms) > 1 and all(
        prove_sign(ctx, term, True, 2) or prove_sign(ctx, term, False, 2) for term in terms
    ):
        add_signs(ctx, terms)


def _by_known(ctx: Context, scalar: Poly, strict: bool, depth: int) -> None:
    for known in known_signs(ctx):
        shared = [m for m in known.terms if m[1] and m in scalar.terms]
        if shared and (ratio := scalar.terms[shared[0]] / known.terms[shared[0]]) > 0:
            rest = scalar - Poly.number(ratio) * known
            if prove_sign(ctx, rest, strict and not _is_strict(ctx, known), depth):
                add_signs(ctx, [weigh(ctx, ratio, known), rest])
                return


def _by_normal_form(ctx: Context, scalar: Poly, strict: bool, depth: int) -> None:
    normal = ctx.normal_poly(scalar)
    if normal != scalar and prove_sign(ctx, normal, strict, depth):
        ctx.use(rules.rewrite, Block.of(normal), Block.of(scalar), strict)


def _by_common_denominator(ctx: Context, scalar: Poly, strict: bool, depth: int) -> None:
    for code in scalars_in([scalar]):
        letter = ctx.alphabet.scalars[code]
        if letter.kind == "reciprocal":
            for sign in (_ONE, -_ONE):
                reciprocal = sign * scalar_poly(code)
                if _is_strict(ctx, reciprocal):
                    numerator = ctx.normal_poly(scalar * sign * letter.argument[0, 0])
                    if prove_sign(ctx, numerator, strict, depth + 1):
                        _multiply(ctx, [reciprocal, numerator])
                        product = Block.of(reciprocal * numerator)
                        ctx.use(rules.rewrite, product, Block.of(scalar), strict)
                    return


def divide(ctx: Context, numerator: Poly, denominator: Poly) -> Poly | None:
    """The quotient, if it is exact or each factor of the denominator is known not to be 0."""
    if (quotient := exact_quotient(numerator, denominator)) is not None:
        return quotient
    content, factors = factor(denominator)
    quotient = numerator * Poly.number(1 / content)
    for base, power in factors:
        if (reciprocal := _reciprocal(ctx, base)) is None:
            return None
        for _ in range(power):
            quotient *= reciprocal
    return ctx.normal(Block.of(quotient), only_scalars=True)[0, 0]


def _reciprocal(ctx: Context, scalar: Poly) -> Poly | None:
    for code in scalars_in([scalar]):
        letter = ctx.alphabet.scalars[code]
        if letter.kind == "reciprocal" and scalar == scalar_poly(code):
            return letter.argument[0, 0] if _is_nonzero(ctx, letter.argument[0, 0]) else None
    for sign in (_ONE, -_ONE):
        block = Block.of(sign * scalar)
        if prove_sign(ctx, sign * scalar, True):
            ctx.use(rules.definite_invertible, block, learn=True)
            ctx.use(rules.inverse_sign, block, False, True, learn=True)
            return sign * ctx.alphabet.reciprocal(sign * scalar)
    return ctx.alphabet.reciprocal(scalar) if _is_nonzero(ctx, scalar) else None
