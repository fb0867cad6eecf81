"""Ito's generator of a quadratic form along a linear stochastic differential equation."""

from itertools import product as pairs

from sympy import Integer

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, shape_text
from symfilt.derive.arguments import expression, several
from symfilt.derive.assembly import (
    identity,
    intact,
    joined,
    product,
    stacked,
    sum_of,
    transpose_of,
    zeros,
)
from symfilt.derive.givens import provided, unmet
from symfilt.derive.linearity import coefficients, column_symbols, require_free
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply
from symfilt.prove.words import columns

DEFINITION = "Ito's formula is taken as the definition of the generator"


def ito(
    setting: Setting,
    weight: Argument,
    state: Argument,
    *inputs: Argument,
    drift: Argument,
    diffusion: Argument | None = None,
    correlation: Argument | None = None,
) -> Reply:
    """The matrix, in the state and the inputs, of 2 x'P drift + sum rho_ij g_i'P g_j."""
    states = several(state)
    vectors = column_symbols(
        (*states, *(v for each in inputs for v in several(each))), "a state or an input"
    )
    x, p = stacked(vectors[: len(states)]), ex.as_matrix(expression(weight, "the weight"))
    _require_shape(p, identity(shape_of(x)[0]), "the weight")
    require_free(p, vectors, "the weight")
    raiser = Raiser(setting, setting.definitions)

    def split(argument: Argument, what: str) -> tuple[Expr, list[Expr]]:
        column = ex.as_matrix(expression(argument, what))
        _require_shape(column, x, what)
        linear, constant = coefficients(raiser, raiser.lower(column), vectors)
        if constant:
            raise DerivationError(
                f"{what} has the term {show(raiser.expression(constant))}, which holds neither the "
                "state nor an input; name its vector as an input"
            )
        return column, _columns(raiser, linear)

    f, gains = split(drift, "the drift")
    noises = [split(each, "a diffusion term") for each in several(diffusion)]
    rho = _correlations(raiser, correlation, len(noises))
    require_free(sum_of(Integer(0), *rho.values()), vectors, "the correlation")
    sizes = tuple(shape_of(vector)[0] for vector in vectors)
    own = _columns(raiser, columns(sizes, range(len(states))).T)

    def entry(a: int, b: int) -> Expr:
        return sum_of(
            zeros(sizes[a], sizes[b]),
            product(transpose_of(gains[a]), p, own[b]),
            product(transpose_of(own[a]), p, gains[b]),
            *(
                product(r, transpose_of(noises[i][1][a]), p, noises[j][1][b])
                for (i, j), r in rho.items()
            ),
        )

    value = joined([[entry(a, b) for b in range(len(sizes))] for a in range(len(sizes))])
    if len(raiser.lower(f).rows) > 1:
        value = raiser.tidy(value)
    z = stacked(vectors)
    generator = sum_of(
        ex.multiply(Integer(2), ex.transpose(x), p, f),
        *(product(r, ex.transpose(noises[i][0]), p, noises[j][0]) for (i, j), r in rho.items()),
    )
    form = ex.multiply(ex.transpose(z), intact(value), z)
    needs = unmet(setting, [st.Property("symmetric", p)])
    claim = st.all_of(st.Relation("==", form, generator), st.Property("symmetric", value))
    return Reply((value,), provided(needs, claim), needs, remark=DEFINITION)


def _columns(raiser: Raiser, matrix: Block) -> list[Expr]:
    rows = range(len(matrix.rows))
    return [raiser.expression(matrix.part(rows, [k])) for k in range(len(matrix.cols))]


def _require_shape(expr: Expr, like: Expr, what: str) -> None:
    if shape_of(expr) != shape_of(like):
        raise DerivationError(
            f"{what} must be {shape_text(shape_of(like))}, "
            f"but {show(expr)} is {shape_text(shape_of(expr))}"
        )


def _correlations(
    raiser: Raiser, correlation: Argument | None, count: int
) -> dict[tuple[int, int], Expr]:
    if correlation is None:
        return {(i, i): Integer(1) for i in range(count)}
    matrix = raiser.lower(expression(correlation, "the correlation"))
    if not (matrix.rows == matrix.cols == (ONE,) * count and all(x.is_scalar for x in matrix)):
        raise DerivationError(
            f"the correlation must be {count} x {count} scalars, as in [1, rho; rho, 1], "
            "with a row for each diffusion term"
        )
    if matrix != matrix.T:
        raise DerivationError("the correlation must be symmetric")
    return {(i, j): raiser.scalar(matrix[i, j]) for i, j in pairs(range(count), repeat=2)}
