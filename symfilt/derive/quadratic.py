"""The minimum of a quadratic cost under linear constraints."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import MatrixSymbol, Trace, Transpose

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE
from symfilt.derive.arguments import expression, relations, several, symbol
from symfilt.derive.assembly import (
    diagonal,
    intact,
    inverse_of,
    is_zero,
    minus,
    product,
    selector,
    stacked,
    substituted,
    sum_of,
    transpose_of,
    zero_like,
)
from symfilt.derive.cancelling import cancelled
from symfilt.derive.forms import Quadratic, Stack
from symfilt.derive.givens import follows, provided, sign, unmet
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply


class _Optimum(NamedTuple):
    points: dict[Expr, Expr]
    minimum: Expr
    excess: Expr
    """(Z - Z*)'W (Z - Z*), by which a feasible cost, or the matrix in its trace, is higher."""
    conditions: tuple[st.Statement, ...]


def minimise(
    setting: Setting, cost: Argument, unknowns: Argument, subject_to: Argument | None = None
) -> Reply:
    """The minimiser for each unknown, then the minimum."""
    objective = expression(cost, "the cost")
    variables = _unknowns(setting, unknowns)
    constraints = relations(subject_to, "a constraint")
    if any(constraint.op != "==" for constraint in constraints):
        raise DerivationError("each constraint must be an equation")
    if shape_of(objective)[0] != shape_of(objective)[1]:
        raise DerivationError(f"the cost must be a number or square, but {show(objective)} is not")

    raiser = Raiser(setting, setting.definitions)
    matrices = {x: x if ex.is_matrix(x) else MatrixSymbol(x.name, 1, 1) for x in variables}
    numbers = {x: ex.trace(matrix) for x, matrix in matrices.items() if x != matrix}
    gaps = [substituted(ex.subtract(c.lhs, c.rhs), numbers) for c in constraints]
    found = _eliminating(
        setting, raiser, substituted(objective, numbers), [*matrices.values()], gaps
    )
    points = {x: found.points[matrix] for x, matrix in matrices.items()}
    points |= {x: raiser.tidy(ex.trace(points[x])) for x in numbers}

    def at_optimum(expr: Expr) -> Expr:
        return substituted(expr, {x: intact(point) for x, point in points.items()})

    excess = substituted(found.excess, {matrices[x]: ex.as_matrix(x) for x in numbers})
    is_traced = shape_of(excess) != shape_of(objective) or not ex.is_matrix(objective)
    completed = ex.add(intact(found.minimum), ex.trace(excess) if is_traced else excess)
    claim = st.all_of(
        *(st.map_atom(constraint, at_optimum) for constraint in constraints),
        st.Relation("==", at_optimum(objective), found.minimum),
        provided(constraints, st.Relation("==", objective, completed)),
        st.Relation(">=", completed, found.minimum),
    )
    values = (*points.values(), found.minimum)
    return Reply(values, provided(found.conditions, claim), found.conditions)


def _unknowns(setting: Setting, argument: Argument) -> list[Expr]:
    variables = [symbol(each, "an unknown") for each in several(argument)]
    if not variables or len(set(variables)) < len(variables):
        raise DerivationError("minimise needs one or more different unknowns")
    for hypothesis in setting.hypotheses:
        for x in st.free_symbols(hypothesis.statement):
            if x in variables:
                raise DerivationError(
                    f"the unknown {x.name} must be free, but {hypothesis.text} is assumed; "
                    "use another symbol, and give equations in subject_to"
                )
    return variables


def _eliminating(
    setting: Setting, raiser: Raiser, cost: Expr, unknowns: list[Expr], gaps: list[Expr]
) -> _Optimum:
    """First use each constraint that gives one unknown outright in terms of the others."""
    for x in reversed(unknowns[1:] and unknowns):
        for gap in gaps:
            if (value := _solved(raiser, gap, x)) is None:
                continue
            rest = [substituted(other, {x: value}) for other in gaps if other is not gap]
            others = [other for other in unknowns if other != x]
            found = _eliminating(setting, raiser, substituted(cost, {x: value}), others, rest)
            found.points[x] = cancelled(raiser, substituted(value, found.points))
            return found
    return _optimum(setting, raiser, cost, unknowns, gaps)


def _solved(raiser: Raiser, gap: Expr, x: Expr) -> Expr | None:
    lowered, own = raiser.lower(gap), raiser.lower(x)
    if (lowered.rows, lowered.cols) != (own.rows, own.cols):
        return None
    (monomial,) = own[0, 0].terms
    if (c := lowered[0, 0].terms.get(monomial)) is None:
        return None
    value = (own - lowered.scaled(Poly.number(1 / c)))[0, 0]
    return None if raiser.mentions(value, [x.name]) else raiser.expression(value)


def _read(
    raiser: Raiser, cost: Expr, unknowns: Sequence[Expr], gaps: Sequence[Expr]
) -> tuple[Stack, Quadratic, list[tuple[Block, Block]]]:
    lowered = raiser.lower(cost)
    is_number = shape_of(cost) == (ONE, ONE)
    if not is_number and not (lowered.is_single and lowered == lowered.T):
        raise DerivationError(
            "a cost that is a matrix must be one block, and symmetric; "
            "are its weights declared symmetric?"
        )
    errors: list[DerivationError] = []
    for flipped in (False, True):
        position = len(errors)
        try:
            stack = Stack(raiser, unknowns, flipped)
            if is_number:
                form = stack.scalar_form(raiser.alphabet.trace(lowered))
            else:
                form = stack.matrix_form(lowered[0, 0])
            position = 0  # with the cost understood, a fault in a constraint is the one to tell
            entries = (entry for gap in gaps for entry in raiser.lower(gap) if entry)
            return stack, form, list(map(stack.equation, entries))
        except DerivationError as error:
            errors.insert(position, error)
    raise errors[0]


def _inverse(raiser: Raiser, matrix: Block) -> Expr:
    """Block by block if the matrix is diagonal, with a common number taken outside."""
    count = len(matrix.rows)
    if count > 1 and sum(map(bool, matrix)) == count:
        return diagonal([_inverse(raiser, matrix.part([i], [i])) for i in range(count)])
    number = Poly.number(1 / min(abs(c) for entry in matrix for c in entry.terms.values()))
    return product(raiser.scalar(number), inverse_of(raiser.expression(matrix.scaled(number))))


def _optimum(
    setting: Setting, raiser: Raiser, cost: Expr, unknowns: Sequence[Expr], gaps: Sequence[Expr]
) -> _Optimum:
    stack, (hessian, gradient), equations = _read(raiser, cost, unknowns, gaps)
    if any(not row for row, _ in equations):
        raise DerivationError("a constraint does not depend on the unknowns")
    terms = [raiser.expression(Block.zero((stack.width,), (stack.width,)))]
    if equations:
        lhs, rhs = (
            Block.joined([[part] for part in side]) for side in zip(*equations, strict=True)
        )
        if _needs_penalty(setting, raiser, hessian, lhs):
            # Adding (C Z - d)'(C Z - d) changes no feasible cost.
            hessian, gradient = hessian + lhs.T * lhs, gradient - lhs.T * rhs
            terms.append(raiser.expression(rhs.T * rhs))
    _require_curved(setting, raiser, hessian, unknowns)
    needs: list[st.Statement] = [sign(raiser.expression(hessian), ">")]
    inverse, b = _inverse(raiser, hessian), raiser.expression(gradient)
    point = minus(product(inverse, b))
    terms.append(minus(product(transpose_of(b), inverse, b)))
    if equations:
        c = raiser.expression(lhs)
        needs.append(_independent_rows(c))
        spread = _inverse(raiser, raiser.lower(product(c, inverse, transpose_of(c))))
        miss = sum_of(raiser.expression(rhs), minus(product(c, point)))
        point = sum_of(point, product(inverse, transpose_of(c), spread, miss))
        terms.append(product(transpose_of(miss), spread, miss))

    points = {}
    for k, x in enumerate(unknowns):
        own = product(transpose_of(selector(stack.rows, [k])), point)
        points[x] = cancelled(raiser, ex.transpose(own) if stack.flipped else own)
    steps = [sum_of(x, minus(intact(points[x]))) for x in unknowns]
    step = stacked(map(ex.transpose, steps) if stack.flipped else steps)
    excess = product(transpose_of(step), raiser.expression(hessian), step)
    at_zero = substituted(cost, {x: zero_like(x) for x in unknowns})
    minimum = _minimum(raiser, at_zero, sum_of(*terms))
    return _Optimum(points, minimum, excess, unmet(setting, needs))


def _independent_rows(matrix: Expr) -> st.Statement:
    if isinstance(matrix, Transpose):
        return st.Property("full_col_rank", matrix.args[0])
    return st.Property("full_row_rank", matrix)


def _needs_penalty(setting: Setting, raiser: Raiser, hessian: Block, lhs: Block) -> bool:
    """Whether the Hessian can be expected to be definite only on the constraints."""
    plain, penalised = (raiser.expression(w) for w in (hessian, hessian + lhs.T * lhs))
    return not follows(setting, sign(plain, ">")) and (
        follows(setting, sign(plain, ">=")) or follows(setting, sign(penalised, ">"))
    )


def _require_curved(
    setting: Setting, raiser: Raiser, hessian: Block, unknowns: Sequence[Expr]
) -> None:
    for k, x in enumerate(unknowns):
        part = raiser.expression(hessian[k, k])
        if is_zero(part) or follows(setting, sign(part, "<=")):
            raise DerivationError(
                f"the cost has no single minimum in {x.name}: its quadratic part is {show(part)}"
            )


def _minimum(raiser: Raiser, at_zero: Expr, change: Expr) -> Expr:
    """The cost at zero, plus the change or its trace."""
    if not ex.is_matrix(at_zero) and raiser.lower(change).is_scalar:
        return cancelled(raiser, ex.add(at_zero, ex.trace(change)))
    if isinstance(at_zero, Trace) and shape_of(at_zero.arg) == shape_of(change):
        return ex.trace(cancelled(raiser, ex.add(at_zero.arg, change)))
    if ex.is_matrix(at_zero) and shape_of(at_zero) == shape_of(change):
        return cancelled(raiser, ex.add(at_zero, change))
    return sum_of(cancelled(raiser, at_zero), ex.trace(cancelled(raiser, change)))
