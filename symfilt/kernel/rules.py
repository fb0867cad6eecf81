"""Every inference that the kernel trusts.

A rule maps its arguments to a clause that is true of all real matrices, whatever the arguments
are. A proof may use the clause once the facts that it needs are known. Each docstring gives the
rule, then why it is sound; X+ is the Moore-Penrose inverse.

A rule states no condition on shapes, because arithmetic on blocks that do not fit raises an error.
A certificate's arguments are read as the types that the rule's annotations give.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeVar

from flint import fmpq

from symfilt.algebra.sizes import ONE, Size, total
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.facts import Clause, Fact, Psd, Zero, is_identity, nonnegative, vanishes
from symfilt.kernel.polynomial import Block, Poly, collect, merged, require

Rule: TypeAlias = Callable[..., Clause]
RULES: dict[str, Rule] = {}
R = TypeVar("R", bound=Rule)


def rule(function: R) -> R:
    RULES[function.__name__] = function
    return function


class Multiple(NamedTuple):
    """coefficient * scalars * left * poly * right"""

    coefficient: fmpq
    scalars: str
    left: str
    poly: Poly
    right: str


class Combination(NamedTuple):
    rows: Size
    cols: Size
    multiples: tuple[Multiple, ...]


# Equality


@rule
def combine(a: Alphabet, combination: Combination) -> Clause:
    """If each f is 0, so is a sum of products c u f v.

    Products with zero vanish. The shape of each product is checked; a scalar f fits anywhere.
    """
    rows, cols, multiples = combination
    for _, _, left, f, right in multiples:
        if f.is_scalar:
            fits = a.spans(left + right, rows, cols)
        else:
            fits = a.spans(left, rows, f.rows) and a.spans(right, f.cols, cols)
        require(fits, "a product of sizes that do not fit")
    terms = collect(
        ((left + word + right, merged(scalars, own_scalars)), coefficient * own_coefficient)
        for coefficient, scalars, left, f, right in multiples
        for (word, own_scalars), own_coefficient in f.terms.items()
    )
    return Clause(
        [Zero(multiple.poly) for multiple in multiples], vanishes(Poly(rows, cols, terms))
    )


@rule
def transpose(a: Alphabet, x: Block) -> Clause:
    """If X = 0 then X' = 0.

    The two have the same entries.
    """
    return Clause(vanishes(x), vanishes(x.T))


@rule
def unfold(a: Alphabet, x: Block) -> Clause:
    """A name equals its definition.

    That is the value of an alias letter.
    """
    return Clause([], vanishes(a.alias(x) - x))


@rule
def partition(a: Alphabet, x: Block) -> Clause:
    """The identity, cut into columns J1, ..., Jk as the rows of X are cut, is orthogonal.

    J'J = J J' = I because J is the identity matrix.
    """
    j = a.injections(x.rows)
    return Clause([], is_identity(j.T * j) + is_identity(j * j.T))


@rule
def one_by_one(a: Alphabet, x: Block) -> Clause:
    """A 1 x 1 matrix equals its trace, and so commutes with everything.

    It has one entry.
    """
    return Clause([], vanishes(x - Block.of(a.trace(x))))


# Inverses


@rule
def penrose(a: Alphabet, x: Block) -> Clause:
    """X X+ X = X and X+ X X+ = X+, and both X X+ and X+ X are symmetric.

    These equations define X+, which exists for every real matrix.
    """
    g = a.pinv(x)
    gaps = [x * g * x - x, g * x * g - g, x * g - (x * g).T, g * x - (g * x).T]
    return Clause([], [fact for gap in gaps for fact in vanishes(gap)])


def _invertible(a: Alphabet, x: Block) -> list[Fact]:
    return is_identity(a.pinv(x) * x) + is_identity(x * a.pinv(x))


@rule
def left_inverse(a: Alphabet, left: Block, x: Block) -> Clause:
    """If L X = I then X+ X = I. If X is square as well, then X X+ = I and X L = I.

    X is injective, and an injective map between spaces of equal finite dimension is bijective.
    """
    needs = is_identity(left * x)
    if x.is_square:
        return Clause(needs, _invertible(a, x) + is_identity(x * left))
    return Clause(needs, is_identity(a.pinv(x) * x))


@rule
def null_space(a: Alphabet, x: Block) -> Clause:
    """X N = 0, where N projects on the kernel of X.

    N is I - X+ X, and X X+ X = X.
    """
    return Clause([], vanishes(x * a.null(x)))


@rule
def kernel_inclusion(a: Alphabet, x: Block, y: Block) -> Clause:
    """If Y N = 0, where N projects on the kernel of X, then Y = Y X+ X.

    N is I - X+ X.
    """
    return Clause(vanishes(y * a.null(x)), vanishes(y - y * a.pinv(x) * x))


# Order


@rule
def identity_positive(a: Alphabet, x: Block) -> Clause:
    """I > 0, cut as the rows of X are cut.

    v'v > 0 for every real v other than 0.
    """
    return Clause([], [Psd(Block.identity(x.rows), True)])


@rule
def number_positive(a: Alphabet, x: Block) -> Clause:
    """A positive rational number is positive.

    The rule compares it with 0.
    """
    value = x[0, 0].terms.get(("", ""), fmpq(0))
    require(value > 0, "a number that is not positive")
    return Clause([], [nonnegative(Poly.number(value), True)])


@rule
def size_positive(a: Alphabet, x: Block) -> Clause:
    """X has at least one row.

    Sizes are at least 1, and are made only of the theorem's size symbols.
    """
    return Clause([], [nonnegative(a.count(total(x.rows)) - Poly.number(1))])


@rule
def congruence(a: Alphabet, d: Block, b: Block) -> Clause:
    """If D >= 0 then B'D B >= 0.

    v'B'D B v is w'D w at w = B v.
    """
    return Clause([Psd(d)], [Psd(b.T * d * b)])


@rule
def strict_congruence(a: Alphabet, d: Block, b: Block, left: Block) -> Clause:
    """If D > 0 and L B = I then B'D B > 0.

    B is injective, so w = B v is 0 only if v is.
    """
    return Clause([Psd(d, True), *is_identity(left * b)], [Psd(b.T * d * b, True)])


@rule
def add(a: Alphabet, x: Block, y: Block, strict: bool) -> Clause:
    """If X >= 0 and Y >= 0 then X + Y >= 0, strictly if X > 0.

    Quadratic forms add.
    """
    return Clause([Psd(x, strict), Psd(y)], [Psd(x + y, strict)])


@rule
def scale(a: Alphabet, c: Block, x: Block, strict: bool) -> Clause:
    """If the scalar c >= 0 and X >= 0 then c X >= 0, strictly if both are strict.

    The quadratic form is multiplied by c.
    """
    require(c.is_scalar, "a matrix is used as a scalar")
    return Clause([Psd(c, strict), Psd(x, strict)], [Psd(x.scaled(c[0, 0]), strict)])


@rule
def rewrite(a: Alphabet, x: Block, y: Block, strict: bool) -> Clause:
    """If X >= 0 and X = Y then Y >= 0, and likewise for >.

    They are the same matrix.
    """
    return Clause([Psd(x, strict), *vanishes(x - y)], [Psd(y, strict)])


@rule
def symmetric(a: Alphabet, x: Block) -> Clause:
    """If X >= 0 then X = X'.

    Symmetry is part of what >= says.
    """
    return Clause([Psd(x)], vanishes(x - x.T))


@rule
def squeeze(a: Alphabet, d: Block, b: Block, strict: bool) -> Clause:
    """If D >= 0 and B'D B <= 0 then D B = 0; if D > 0 then B = 0. At D = I: B'B = 0 gives B = 0.

    Write D = W'W. Then |W B v|^2 <= 0 for all v, so W B = 0; W is injective if D > 0.
    """
    return Clause([Psd(d, strict), Psd(-(b.T * d * b))], vanishes(b if strict else d * b))


@rule
def definite_invertible(a: Alphabet, x: Block) -> Clause:
    """If X > 0 then X is invertible.

    No eigenvalue is 0.
    """
    return Clause([Psd(x, True)], _invertible(a, x))


@rule
def invertible_definite(a: Alphabet, x: Block) -> Clause:
    """If X >= 0 and X+ X = I then X > 0.

    The eigenvalues are nonnegative and none is 0.
    """
    return Clause([Psd(x), *is_identity(a.pinv(x) * x)], [Psd(x, True)])


@rule
def inverse_sign(a: Alphabet, x: Block, negative: bool, strict: bool) -> Clause:
    """X+ has the sign of X: each of >= 0, > 0, <= 0 and < 0 carries over.

    X+ has the same eigenvectors, and inverts the eigenvalues that are not 0.
    """
    before, after = (-x, -a.pinv(x)) if negative else (x, a.pinv(x))
    return Clause([Psd(before, strict)], [Psd(after, strict)])


@rule
def commuting_product(a: Alphabet, x: Block, y: Block, strict: bool) -> Clause:
    """If X >= 0, Y >= 0 and X Y = Y X then X Y >= 0, strictly if both are strict.

    Commuting symmetric matrices are diagonal in one orthonormal basis.
    """
    return Clause([Psd(x, strict), Psd(y, strict), *vanishes(x * y - y * x)], [Psd(x * y, strict)])


# Trace


@rule
def trace_equal(a: Alphabet, x: Block) -> Clause:
    """If X = 0 then trace(X) = 0.

    The trace is linear.
    """
    return Clause(vanishes(x), vanishes(a.trace(x)))


@rule
def trace_product(a: Alphabet, x: Block, y: Block, strict: bool) -> Clause:
    """If X >= 0 and Y >= 0 then trace(X Y) >= 0, strictly if both are strict.

    With X = W'W it is the trace of W Y W' >= 0, which has at least one row.
    """
    return Clause([Psd(x, strict), Psd(y, strict)], [nonnegative(a.trace(x * y), strict)])


@rule
def trace_bound(a: Alphabet, x: Block) -> Clause:
    """If X >= 0 then X <= trace(X) I.

    No eigenvalue exceeds the sum of them all.
    """
    return Clause([Psd(x)], [Psd(Block.identity(x.rows).scaled(a.trace(x)) - x)])


@rule
def trace_squeeze(a: Alphabet, x: Block, y: Block) -> Clause:
    """If X >= 0, Y >= 0 and trace(X Y) <= 0 then X Y = 0.

    With X = W'W and Y = V V' the trace is the sum of the squared entries of W V.
    """
    return Clause([Psd(x), Psd(y), nonnegative(-a.trace(x * y))], vanishes(x * y))


# Determinant


@rule
def det_product(a: Alphabet, x: Block, y: Block, z: Block) -> Clause:
    """If Z = X Y, all square, then det(Z) = det(X) det(Y).

    The determinant is multiplicative.
    """
    return Clause(vanishes(z - x * y), vanishes(a.det(z) - a.det(x) * a.det(y)))


@rule
def det_triangular(a: Alphabet, x: Block, k: int) -> Clause:
    """If block row or column k is 0 off the diagonal, det(X) = det(Xkk) det(X without them).

    Moving that row and that column to the front leaves a block triangular matrix, and the two
    permutations have the same sign.
    """
    require(x.rows == x.cols and 0 <= k < len(x.rows), "no such diagonal block")
    rest = [i for i in range(len(x.rows)) if i != k]
    require(not x.part([k], rest) or not x.part(rest, [k]), "a matrix that is not triangular")
    return Clause([], vanishes(a.det(x) - a.det(x.part([k], [k])) * a.det(x.part(rest, rest))))


@rule
def det_expansion(a: Alphabet, x: Block) -> Clause:
    """Expansion along the first row, for a matrix whose blocks are all 1 x 1.

    This is Laplace's formula.
    """
    require(set(x.rows + x.cols) == {ONE}, "a block that is not 1 x 1")
    gap, indices = a.det(x), range(len(x.rows))
    for j in indices:
        minor = a.det(x.part(indices[1:], [k for k in indices if k != j]))
        gap -= Poly.number((-1) ** j) * a.trace(x.part([0], [j])) * minor
    return Clause([], vanishes(gap))


@rule
def det_invertible(a: Alphabet, x: Block) -> Clause:
    """If det(X) is not 0 then X is invertible.

    Cramer's rule gives the inverse.
    """
    return Clause(_invertible(a, Block.of(a.det(x))), _invertible(a, x))


@rule
def det_monotone(a: Alphabet, x: Block, y: Block, strict: bool) -> Clause:
    """If X >= Y >= 0 then det(X) >= det(Y), strictly if X > Y.

    By Weyl's inequality each eigenvalue of X is at least, or above, its like in Y.
    """
    return Clause([Psd(x - y, strict), Psd(y)], [nonnegative(a.det(x) - a.det(y), strict)])


# Rank


@rule
def rank_product(a: Alphabet, y: Block, left: Block, x: Block, right: Block) -> Clause:
    """If Y = L X R then rank(Y) <= rank(X).

    A linear map does not raise the dimension of a subspace.
    """
    return Clause(vanishes(y - left * x * right), [nonnegative(a.rank(x) - a.rank(y))])


@rule
def rank_sum(a: Alphabet, x: Block, y: Block) -> Clause:
    """rank(X + Y) <= rank(X) + rank(Y).

    The range of the sum lies in the sum of the ranges.
    """
    return Clause([], [nonnegative(a.rank(x) + a.rank(y) - a.rank(x + y))])


@rule
def rank_frobenius(a: Alphabet, x: Block, y: Block, z: Block) -> Clause:
    """rank(X Y) + rank(Y Z) <= rank(Y) + rank(X Y Z). At Y = I this is Sylvester's inequality.

    The kernel of X meets the range of Y Z in no more than it meets the range of Y.
    """
    return Clause([], [nonnegative(a.rank(y) + a.rank(x * y * z) - a.rank(x * y) - a.rank(y * z))])


@rule
def rank_trace(a: Alphabet, x: Block, g: Block) -> Clause:
    """If X G X = X then rank(X) = trace(G X).

    G X is a projector with the rank of X, and the trace of a projector is its rank.
    """
    return Clause(vanishes(x * g * x - x), vanishes(a.rank(x) - a.trace(g * x)))


@rule
def rank_zero(a: Alphabet, x: Block) -> Clause:
    """If rank(X) <= 0 then X = 0.

    Its range is the origin.
    """
    return Clause([nonnegative(-a.rank(x))], vanishes(x))
