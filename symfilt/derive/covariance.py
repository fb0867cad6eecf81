"""The covariance of an affine function of random vectors."""

from collections.abc import Sequence

from sympy import BlockMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import shape_text
from symfilt.derive.arguments import expression, several
from symfilt.derive.assembly import diagonal, product, stacked, sum_of, transpose_of
from symfilt.derive.linearity import coefficients, column_symbols, require_column, require_free
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply


def cov(
    setting: Setting,
    expr: Argument,
    vectors: Argument,
    covariances: Argument,
    against: Argument | None = None,
) -> Reply:
    """T*C*U', where `expr` is T*z + c, `against` is U*z + d, and z has the covariance C."""
    random = column_symbols(vectors, "a random vector")
    parts = _covariances(random, covariances)
    raiser = Raiser(setting, setting.definitions)
    claims: list[st.Statement] = []
    maps: list[Block] = []
    for subject in (expr,) if against is None else (expr, against):
        column = ex.as_matrix(expression(subject, "what has a covariance"))
        require_column(column, "what has a covariance")
        linear, constant = coefficients(raiser, raiser.lower(column), random)
        image = ex.multiply(raiser.expression(linear), stacked(random))
        offset = [raiser.expression(constant)] if constant else []
        claims.append(st.Relation("==", column, ex.add(image, *offset)))
        maps.append(linear)

    def side(linear: Block, k: int) -> Expr:
        return raiser.expression(linear.part(range(len(linear.rows)), [k]))

    left, right, joint = maps[0], maps[-1], diagonal(parts)
    whole = ex.multiply(raiser.expression(left), joint, ex.transpose(raiser.expression(right)))
    grid = [[joint]] if len(random) == 1 else _grid(joint, random)
    if grid is not None and len(left.rows) == len(right.rows) == 1:
        value = sum_of(
            *(
                product(side(left, i), entry, transpose_of(side(right, j)))
                for i, row in enumerate(grid)
                for j, entry in enumerate(row)
            )
        )
    else:
        value = raiser.tidy(whole)
    claims.append(st.Relation("==", value, whole))
    return Reply((value,), st.all_of(*claims))


def _grid(joint: Expr, random: Sequence[Expr]) -> list[list[Expr]] | None:
    """The blocks of the joint covariance, if it is written with one for each pair of vectors."""
    if isinstance(joint, ex.Named):
        return _grid(joint.body, random)
    grid = ex.block_rows(joint) if isinstance(joint, BlockMatrix) else [[joint]]
    sizes = [shape_of(vector)[0] for vector in random]
    shapes = [[shape_of(entry) for entry in row] for row in grid]
    return grid if shapes == [[(rows, cols) for cols in sizes] for rows in sizes] else None


def _covariances(random: Sequence[Expr], argument: Argument) -> list[Expr]:
    parts = [ex.as_matrix(expression(each, "a covariance")) for each in several(argument)]
    if not random or len(parts) not in (1, len(random)):
        raise DerivationError("cov needs one covariance for each vector, or one for them all")
    owners = random if len(parts) == len(random) else [stacked(random)]
    for owner, part in zip(owners, parts, strict=True):
        needed = shape_of(owner)[0], shape_of(owner)[0]
        if shape_of(part) != needed:
            raise DerivationError(
                f"the covariance of {show(owner)} must be {shape_text(needed)}, "
                f"but {show(part)} is {shape_text(shape_of(part))}"
            )
        require_free(part, random, "a covariance")
    return parts
