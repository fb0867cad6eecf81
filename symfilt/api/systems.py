"""Deriving from Python: complements, LMIs, minima, duals, generators, derivatives, covariances.

Each function takes SymPy expressions, and `assuming` as `symfilt.check` does. Each returns a
Derivation whose claim is proved, or raises DerivationError. Several things go in a list; a tuple
is a statement, such as `(P, ">", 0)`.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from symfilt.algebra.expressions import Expr, is_symbol
from symfilt.api.derivation import Derivation, derive
from symfilt.errors import InputError


def _listed(value: Any) -> Any:
    """Where only expressions may stand, a tuple can mean nothing but a list."""
    return list(value) if isinstance(value, tuple) else value


def schur(
    matrix: Expr,
    pivot: int | Sequence[int] = 1,
    *,
    column: int | Sequence[int] | None = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """D - C inv(A) B, where A is the pivot of a block matrix and [A, B; C, D] its reordering.

    Blocks count from 1. The pivot lies on the diagonal unless `column` is given. The claim is the
    block LDU factorisation and, for a symmetric matrix, Schur's lemma.
    """
    return derive("schur", [matrix], {"pivot": _listed(pivot), "column": _listed(column)}, assuming)


def block_inverse(
    matrix: Expr,
    pivot: int | Sequence[int] = 1,
    *,
    column: int | Sequence[int] | None = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The inverse of a block matrix, from those of a pivot, chosen as in `schur`, and its
    complement. The conditions say which of the two is not known to be invertible."""
    keywords = {"pivot": _listed(pivot), "column": _listed(column)}
    return derive("block_inverse", [matrix], keywords, assuming)


def lmi(
    inequality: Any,
    unknowns: Expr | Sequence[Expr],
    *,
    congruence: Expr | None = None,
    change: Any = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """A matrix M, affine in the unknowns, such that the inequality holds exactly when M < 0.

    If the inequality is not strict, M <= 0. `congruence` is an invertible T that turns N into
    T' N T, and `change` is one equation, or a list, that defines new unknowns, as (Y, "==", P*K).
    """
    keywords = {"unknowns": _listed(unknowns), "congruence": congruence, "change": change}
    return derive("lmi", [inequality], keywords, assuming)


def minimise(
    cost: Expr,
    unknowns: Expr | Sequence[Expr],
    *,
    subject_to: Any = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The minimiser for each unknown, and then the minimum, of a quadratic cost.

    The cost is a number, or a symmetric matrix that is minimised in Loewner's order. `subject_to`
    is one linear equation or a list of them.
    """
    return derive("minimise", [cost, _listed(unknowns)], {"subject_to": subject_to}, assuming)


def dual(
    subject: Any = None,
    mapping: Mapping[Expr, Expr] | None = None,
    /,
    *,
    system: Sequence[Expr] | None = None,
    assuming: Iterable[Any] = (),
    **images: Expr,
) -> Derivation:
    """The image of an expression or a statement under the duality of estimation and control.

    `{F: A}` or `F=A` puts A' in place of F; then the whole is transposed. The image of a statement
    is `result.statement`, and the images of its hypotheses are the conditions.
    `dual(system=[F, G, H, D], E=E)` gives F', H', G', D' and E'; D and E may be left out.
    """
    mapping = {} if mapping is None else mapping
    if not isinstance(mapping, Mapping):
        raise InputError(f"mapping must be a dictionary, but is {type(mapping).__name__}")
    for key in mapping:
        if not is_symbol(key):
            raise InputError(f"each key of the mapping must be a symbol, but one is {key!r}")
    keywords = {"system": _listed(system), **{x.name: mapping[x] for x in mapping}, **images}
    # Naming the keys declares them, so that one mapping serves formulas that lack some of them.
    declared = {f"{key.name}#": key for key in mapping}
    return derive("dual", [] if subject is None else [subject], keywords, assuming, declared)


def ito(
    weight: Expr,
    state: Expr,
    inputs: Expr | Sequence[Expr] = (),
    *,
    drift: Expr,
    diffusion: Expr | Sequence[Expr] = (),
    correlation: Expr | None = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The symmetric M with L(x' P x) = [x; v]' M [x; v], for dx = drift dt + sum g_i dw_i.

    The drift and each g_i of `diffusion` are linear in the state x and the inputs v. `correlation`
    is the matrix of scalars with dw_i dw_j = rho_ij dt, and the identity if left out.
    """
    keywords = {"drift": drift, "diffusion": _listed(diffusion), "correlation": correlation}
    return derive("ito", [weight, state, _listed(inputs)], keywords, assuming)


def diff(
    expr: Expr,
    symbols: Expr | Sequence[Expr],
    directions: Expr | Sequence[Expr],
    *,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The derivative at t = 0 of the expression with X + t D in place of each symbol X.

    With a determinant that varies, the value rests on Jacobi's formula and has no certificate.
    """
    return derive("diff", [expr, _listed(symbols), _listed(directions)], {}, assuming)


def cov(
    expr: Expr,
    vectors: Expr | Sequence[Expr],
    covariances: Expr | Sequence[Expr],
    *,
    against: Expr | None = None,
    assuming: Iterable[Any] = (),
) -> Derivation:
    """The covariance T C T' of an expression T z + c in the random vectors z.

    Give one covariance for each vector if they are uncorrelated, or else their joint covariance.
    With `against`, a second expression U z + d, the value is the cross-covariance T C U'.
    """
    arguments = [expr, _listed(vectors), _listed(covariances)]
    return derive("cov", arguments, {"against": against}, assuming)
