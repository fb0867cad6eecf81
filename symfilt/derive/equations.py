"""`solve`: when linear matrix equations have a solution, and what all the solutions are."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from sympy import Identity, Integer, MatrixSymbol, Symbol, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.degree import degree
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import shape_text, size_of
from symfilt.derive import arguments
from symfilt.derive.concrete import evaluated, is_concrete, scalar_expr
from symfilt.derive.inquiry import fresh_name, provable
from symfilt.derive.kronecker import solve_concrete
from symfilt.derive.readings import Linearisation, holds_any, opened, readings
from symfilt.derive.solutions import Solution, Spectral
from symfilt.derive.stacks import Oracle, solve_symbolic
from symfilt.errors import DerivationError
from symfilt.kernel.logic import symmetric_symbol
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply

_MAX_DEGREE = 2
"""With denominators of a higher degree, a search for uniqueness drowns in large coefficients."""


def general_solution(
    setting: Setting, equations: Sequence[st.Relation], unknowns: Sequence[Expr], known: Oracle
) -> tuple[Solution, dict[Expr, Expr]]:
    """The solution, and for each free symbol in it the value that yields given unknowns."""
    residuals = [opened(ex.subtract(each.lhs, each.rhs), unknowns) for each in equations]
    concrete = is_concrete(residuals, unknowns)
    if concrete and all(degree(residual, unknowns) <= 1 for residual in residuals):
        solution = solve_concrete(residuals, unknowns)
        return solution, solution.entries
    if scalars := [unknown for unknown in unknowns if not ex.is_matrix(unknown)]:
        for node in ex.walk(*residuals):
            if degree(node, unknowns) > 1:
                names = ", ".join(unknown.name for unknown in unknowns)
                raise DerivationError(f"the term {show(node)} is not linear in {names}")
        raise DerivationError(
            f"the scalar {scalars[0].name} can be solved for only among concrete matrices"
        )
    change = Linearisation(setting, residuals, unknowns)
    if concrete and change.unknowns:
        reading = readings(setting, change.residuals, change.unknowns)[0]
        for poly in reading.polys:
            reading.require_linear(poly)
        solution = solve_concrete(change.residuals, change.unknowns)
    else:
        solution = solve_symbolic(setting, change.residuals, change.unknowns, known)
    solution.identities = [_through(each, change.meanings) for each in solution.identities]
    if (identity := solution.elimination) is not None:
        solution.elimination = lambda: _through(identity(), change.meanings)
    if (found := solution.values) is None:
        return solution, {}
    solution.values = {old: ex.replace(value, found) for old, value in change.values.items()}
    if concrete:
        solution.values = {old: _written_out(value) for old, value in solution.values.items()}
    meanings = {free: ex.replace(x, change.meanings) for free, x in solution.entries.items()}
    return solution, meanings or {
        unknown: change.meanings[unknown]
        for unknown in change.unknowns
        if any(holds_any(value, [unknown]) for value in solution.values.values())
    }


def particular(solution: Solution, meanings: dict[Expr, Expr]) -> tuple[Expr, ...]:
    """The values with everything that is free set to 0."""
    zeros = {x: ZeroMatrix(*x.shape) if ex.is_matrix(x) else Integer(0) for x in meanings}
    return tuple(ex.replace(value, zeros) for value in (solution.values or {}).values())


def _written_out(value: Expr) -> Expr:
    return ex.blocks([list(map(scalar_expr, row)) for row in evaluated(value).tolist()])


def _through(statement: st.Statement, images: dict[Expr, Expr]) -> st.Statement:
    return st.map_sides(statement, lambda side: ex.replace(side, images))


def _checked(equations: Argument, unknowns: Argument) -> tuple[list[st.Relation], list[Expr]]:
    relations = arguments.relations(equations, "what solve takes first")
    symbols = [arguments.symbol(each, "an unknown") for each in arguments.several(unknowns)]
    if not (relations and symbols):
        raise DerivationError("solve needs an equation and an unknown")
    for relation in relations:
        if relation.op != "==":
            raise DerivationError(f"solve takes equations, and {show_statement(relation)} is none")
    for position, symbol in enumerate(symbols):
        if symbol in symbols[:position]:
            raise DerivationError(f"the unknown {symbol.name} is named twice")
        if symbol not in st.free_symbols(st.all_of(*relations)):
            raise DerivationError(f"the unknown {symbol.name} does not occur in the equations")
    return relations, symbols


def solve(
    setting: Setting, equations: Argument, unknowns: Argument, free: Argument | None = None
) -> Reply:
    relations, symbols = _checked(equations, unknowns)
    if sizes := [symbol.name for symbol in symbols if symbol.name in setting.dims]:
        raise DerivationError(f"{sizes[0]} is a size, and cannot be an unknown")
    on_unknowns = [h for h in setting.hypotheses if set(st.free_symbols(h.statement)) & {*symbols}]
    given = replace(
        setting, hypotheses=tuple(h for h in setting.hypotheses if h not in on_unknowns)
    )
    remarks = []
    if is_concrete(st.sides(*relations), symbols):
        symmetric = {symmetric_symbol(part) for part in st.conjuncts(*setting.statements)}
        relations += [
            st.Relation("==", symbol, ex.transpose(symbol))
            for symbol in symbols
            if ex.is_matrix(symbol) and (symbol.name, size_of(symbol.rows)) in symmetric
        ]
        imposed = {st.Property("symmetric", symbol) for symbol in symbols}
        on_unknowns = [each for each in on_unknowns if each.statement not in imposed]
    if on_unknowns:
        texts = ", ".join(hypothesis.text for hypothesis in on_unknowns)
        remarks.append(f"the values are not claimed to meet {texts}")
    known = partial(provable, given)
    try:
        solution, meanings = general_solution(given, relations, symbols, known)
    except Spectral as theorem:
        return Reply((), None, remark=theorem.condition, source=theorem.source)
    if solution.values is None:
        return Reply((), st.all_of(*solution.identities), remark="; ".join(solution.remarks))

    if given.hypotheses:
        solution.generic = [each for each in solution.generic if not known(each)]
    solution.conditions = [each for each in solution.conditions if not known(each)]
    conditions = (*solution.generic, *solution.conditions)
    images, new = _free_symbols(setting, meanings, free, relations)
    values = tuple(ex.replace(value, images) for value in solution.values.values())
    if conditions:
        relation = "provided" if solution.generic else "solvable if and only if"
        remarks.insert(0, f"{relation} {show_statement(st.all_of(*conditions))}")
    if new:
        remarks.append(f"{', '.join(symbol.name for symbol in new)} may be anything")
    claim = _claim(
        replace(setting, symbols=(*setting.symbols, *new)), relations, solution, meanings, values
    )
    return Reply(values, claim, conditions, new, "; ".join([*remarks, *solution.remarks]))


def _renamed(symbol: Expr, name: str) -> Expr:
    return MatrixSymbol(name, *symbol.shape) if ex.is_matrix(symbol) else Symbol(name)


def _free_symbols(
    setting: Setting,
    meanings: dict[Expr, Expr],
    free: Argument | None,
    equations: Sequence[st.Relation],
) -> tuple[dict[Expr, Expr], tuple[Expr, ...]]:
    """What to write for each free symbol, and the symbols that this brings in."""
    chosen = [arguments.symbol(each, "free") for each in arguments.several(free)]
    for symbol in chosen:
        if symbol in st.free_symbols(st.all_of(*equations)):
            raise DerivationError(f"{symbol.name} occurs in the equations, so it cannot be free")
    if len(set(chosen)) < len(chosen):
        raise DerivationError("free names a symbol twice")
    if not (chosen and meanings):
        for k, symbol in enumerate(meanings, 1):
            wanted = f"Z_{symbol.name}" if len(meanings) > 1 else "Z"
            wanted = wanted if ex.is_matrix(symbol) else f"z{k}"
            name = fresh_name(setting, wanted, [each.name for each in chosen])
            chosen = [*chosen, _renamed(symbol, name)]
        return dict(zip(meanings, chosen, strict=False)), tuple(chosen) if meanings else ()
    if list(map(_kind, chosen)) == list(map(_kind, meanings)):
        return dict(zip(meanings, chosen, strict=True)), ()
    if len(chosen) == 1 and (parts := _parts(chosen[0], list(meanings))) is not None:
        return parts, ()
    raise DerivationError(
        f"free must be {', '.join(map(_kind, meanings))}, but is {', '.join(map(_kind, chosen))}"
    )


def _kind(symbol: Expr) -> str:
    return shape_text(shape_of(symbol)) if ex.is_matrix(symbol) else "a scalar"


def _parts(whole: Expr, symbols: Sequence[Expr]) -> dict[Expr, Expr] | None:
    """One matrix in place of several that stand in a row or in a column."""
    if not all(map(ex.is_matrix, (whole, *symbols))):
        return None
    for axis, grid in ((1, [symbols]), (0, [[symbol] for symbol in symbols])):
        if len({symbol.shape[1 - axis] for symbol in symbols}) > 1:
            continue
        if shape_of(joined := ex.blocks(grid)) == shape_of(whole):
            parts = {joined: whole}
            for symbol in symbols:
                own = symbol.shape[axis]
                column = [
                    Identity(own) if other == symbol else ZeroMatrix(other.shape[axis], own)
                    for other in symbols
                ]
                selector = ex.blocks([[entry] for entry in column])
                factors = (whole, selector) if axis else (ex.transpose(selector), whole)
                parts[symbol] = ex.multiply(*factors)
            return parts
    return None


def _given(premises: Sequence[st.Statement], conclusion: st.Statement) -> st.Statement:
    return st.Implies(st.all_of(*premises), conclusion) if premises else conclusion


def _claim(
    setting: Setting,
    equations: Sequence[st.Relation],
    solution: Solution,
    meanings: dict[Expr, Expr],
    values: Sequence[Expr],
) -> st.Statement:
    """Solvable exactly under the conditions; the values solve it; every solution has that form."""
    assert solution.values is not None
    unknowns, system = list(solution.values), st.all_of(*equations)
    written = st.And(tuple(st.map_atom(e, lambda x: opened(x, unknowns)) for e in equations))
    parts = list(solution.identities)
    if solution.conditions and not solution.identities:
        bound: dict[Expr, Expr] = {}
        for unknown in unknowns:
            taken = [symbol.name for symbol in bound.values()]
            bound[unknown] = _renamed(unknown, fresh_name(setting, f"{unknown.name}_", taken))
        body = tuple(st.atoms(_through(written, bound)))
        solvable = st.Exists(tuple(bound.values()), body, particular(solution, meanings))
        parts.append(st.Iff(solvable, st.all_of(*solution.conditions)))
    solved = st.all_of(*st.atoms(_through(written, dict(zip(unknowns, values, strict=True)))))
    parts.append(_given([*solution.generic, *solution.conditions], solved))
    forms = (
        st.Relation("==", unknown, ex.replace(value, meanings))
        for unknown, value in solution.values.items()
    )
    complete = _given([*solution.generic, system], st.all_of(*forms))
    if solution.elimination is not None:
        divisors = ex.inverses_in(*values)
        reach = sum(degree(divisor, setting.symbols) for divisor in divisors)
        if reach > _MAX_DEGREE or not provable(setting, complete):
            complete = solution.elimination()
    parts.append(complete)
    return st.all_of(*parts)
