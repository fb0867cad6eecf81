"""Linear equations with concrete coefficients, as one system in the entries of the unknowns."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import sympy
from sympy import Integer
from sympy.polys.matrices import DomainMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.derive import concrete
from symfilt.derive.concrete import Matrix
from symfilt.derive.minors import common_zeros
from symfilt.derive.solutions import Solution
from symfilt.errors import DerivationError

MAX_ENTRIES = 400


def _shape(expr: Expr) -> tuple[int, int]:
    return (int(expr.shape[0]), int(expr.shape[1])) if ex.is_matrix(expr) else (1, 1)


def _cut(entries: Sequence[Any], like: Sequence[Expr]) -> list[list[list[Any]]]:
    """One list of entries, as the rows of matrices with the shapes of `like`."""
    rest = iter(entries)
    return [[[next(rest) for _ in range(n)] for _ in range(m)] for m, n in map(_shape, like)]


def _augmented(residuals: Sequence[Expr], unknowns: Sequence[Expr], field: Any) -> Matrix:
    """[K, b], such that the entries of the residuals are K x + b."""
    count = sum(rows * cols for rows, cols in map(_shape, unknowns))
    if count > MAX_ENTRIES:
        raise DerivationError(f"the unknowns have {count} entries; the limit is {MAX_ENTRIES}")
    ring = field[tuple(concrete.dummy_symbols(count))]
    grids = zip(unknowns, _cut(ring.gens, unknowns), strict=True)
    value = concrete.Evaluator(field, ring, {u: DomainMatrix(g, _shape(u), ring) for u, g in grids})
    entries = [entry for residual in residuals for entry in value(residual).to_list_flat()]
    if not all(entry.is_linear for entry in entries):
        raise DerivationError("the equations are not linear in the entries of the unknowns")
    rows = [[entry.coeff(x) for x in (*ring.gens, 1)] for entry in entries]
    return DomainMatrix(rows, (len(rows), count + 1), field)


def solve_concrete(residuals: Sequence[Expr], unknowns: Sequence[Expr]) -> Solution:
    """Solve residuals == 0 for generic values of the parameters, and say what generic means."""
    parameters = [s for s in concrete.parameters_of(*residuals) if s not in unknowns]
    field = concrete.field_of(parameters)
    system = _augmented(residuals, unknowns, field)
    coefficients, constants = system[:, :-1], system[:, -1:]
    by_rows, by_columns = concrete.cleared(coefficients), concrete.cleared(coefficients.transpose())
    reduced, _, rows = by_columns.rref_den()
    columns = by_rows.rref_den()[2]

    solution, needed = Solution({}), []
    for weights in reduced.nullspace_from_rref(rows).to_list():
        row = DomainMatrix([weights], (1, len(weights)), reduced.domain).primitive()[1].to_Matrix()
        if (gap := sympy.cancel((row * constants.to_Matrix())[0])) == 0:
            continue
        identity = st.Relation("==", _weighted(list(row), residuals), concrete.scalar_expr(gap))
        if not concrete.factors_of(numerator := sympy.fraction(gap)[0]):
            remark = "there is no solution: a combination of the equations is a constant, not 0"
            return Solution(None, identities=[identity], remarks=[remark])
        solution.identities.append(identity)
        needed.append(sympy.prod(concrete.factors_of(numerator)))
    solution.conditions = [
        st.Relation("==", concrete.scalar_expr(each), Integer(0)) for each in dict.fromkeys(needed)
    ]
    if needed and not common_zeros(needed, tuple(parameters)):
        conflict = show_statement(st.all_of(*solution.conditions))
        remark = f"there is no solution: it would need {conflict}"
        return Solution(None, identities=solution.identities, remarks=[remark])

    if parameters and columns:
        polynomial = concrete.cleared(system)
        minor = polynomial.domain.to_sympy(polynomial.extract(list(rows), list(columns)).det())
        poles = concrete.poles_of(system)
        for factor in (f for f in concrete.factors_of(minor) if f not in poles):
            solution.generic.append(concrete.nonzero(factor))
            solution.remarks.append(_at_zero(polynomial, factor))
    independent = system.extract(list(rows), range(system.shape[1]))
    _fill(solution, independent, unknowns)

    def elimination() -> st.Statement:
        count = system.shape[0]
        unit = DomainMatrix.eye(count, field).extract(list(rows), range(count))
        both = concrete.cleared(independent.to_dense().hstack(unit.to_dense())).rref_den()[0]
        parts = both[:, -count:], both[:, : -count - 1], both[:, -count - 1 : -count]
        weights, slopes, offset = map(concrete.matrix_expr, parts)
        return st.Relation(
            "==",
            ex.multiply(weights, _column(residuals)),
            ex.add(ex.multiply(slopes, _column(unknowns)), offset),
        )

    solution.elimination = elimination if rows else None
    return solution


def _weighted(weights: Sequence[Expr], residuals: Sequence[Expr]) -> Expr:
    """The sum of the entries of the residuals, each times its weight."""
    terms = [
        ex.trace(ex.multiply(ex.transpose(ex.blocks(grid)), ex.as_matrix(residual)))
        for grid, residual in zip(
            _cut(list(map(concrete.scalar_expr, weights)), residuals), residuals, strict=True
        )
        if any(weight != 0 for row in grid for weight in row)
    ]
    return ex.add(*terms)


def _column(matrices: Sequence[Expr]) -> Expr:
    """All the entries, row after row, as one column."""
    return ex.blocks(
        [
            [ex.multiply(ex.transpose(ex.as_matrix(matrix)), concrete.unit_column(i, count))]
            for matrix in matrices
            for count in _shape(matrix)[:1]
            for i in range(count)
        ]
    )


def _at_zero(system: Matrix, factor: Expr) -> str:
    rank = concrete.rank_where(system[:, :-1], factor)
    free = system.shape[1] - 1 - rank
    if concrete.rank_where(system, factor) > rank:
        found = "there is no solution"
    else:
        found = f"the solutions have {free} free scalar{'s' * (free != 1)}"
    generally = " in general" if len(system.domain.symbols) > 1 else ""
    return f"where {concrete.zero_text(factor)} {found}{generally}"


def _fill(solution: Solution, independent: Matrix, unknowns: Sequence[Expr]) -> None:
    """Read the general solution off independent rows of [K, b]."""
    places = [(u, i, j) for u in unknowns for i, j in product(*map(range, _shape(u)))]
    symbols = concrete.dummy_symbols(len(places))
    reduced, denominator, pivots = concrete.cleared(independent).rref_den()
    common = sympy.factor(reduced.domain.to_sympy(denominator))
    free = [k for k in range(len(places)) if k not in pivots]
    entries = list(symbols)
    for pivot, row in zip(pivots, reduced.to_Matrix().tolist(), strict=True):
        terms = [sympy.factor(-row[k]) / common * symbols[k] for k in free]
        entries[pivot] = sympy.Add(sympy.factor(-row[-1]) / common, *terms)
    for k in free:
        unknown, i, j = places[k]
        whole = not ex.is_matrix(unknown)
        solution.entries[symbols[k]] = unknown if whole else concrete.entry_of(unknown, i, j)
    grids = _cut(list(map(concrete.scalar_expr, entries)), unknowns)
    solution.values = {
        unknown: ex.blocks(grid) if ex.is_matrix(unknown) else grid[0][0]
        for unknown, grid in zip(unknowns, grids, strict=True)
    }
