"""Exact instances, to and from the plain values that results and the cache hold."""

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpq_mat

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.encoding import Json
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import dims_in
from symfilt.refute import exact
from symfilt.refute.instance import Instance
from symfilt.refute.truth import truth
from symfilt.theory.results import Counterexample, Entries


def _entries(matrix: fmpq_mat) -> Entries:
    return tuple(tuple(Fraction(int(x.p), int(x.q)) for x in row) for row in matrix.tolist())


def plain_values(instance: Instance) -> Counterexample:
    values = {symbol: _entries(instance.matrix(symbol)) for symbol in instance.values}
    return Counterexample(
        dict(instance.dims),
        {symbol.name: value[0][0] for symbol, value in values.items() if not ex.is_matrix(symbol)},
        {symbol.name: value for symbol, value in values.items() if ex.is_matrix(symbol)},
    )


def read_instance(data: Json, symbols: Sequence[Expr]) -> Instance:
    """Raises ValueError, TypeError or LookupError if the data do not fit the symbols."""

    def rational(text: str) -> fmpq:
        return fmpq(*Fraction(text).as_integer_ratio())

    dims = {str(name): int(size) for name, size in data["dims"].items()}
    values = {
        s: rational(data["scalars"][s.name])
        for s in symbols
        if not ex.is_matrix(s) and s.name in data["scalars"]
    }
    matrices = {
        symbol: exact.from_rows([list(map(rational, row)) for row in data["matrices"][symbol.name]])
        for symbol in symbols
        if ex.is_matrix(symbol) and symbol.name in data["matrices"]
    }
    instance = Instance(dims, {**values, **matrices})
    if min(dims.values(), default=1) < 1 or any(
        instance.shape(s) != (m.nrows(), m.ncols()) for s, m in matrices.items()
    ):
        raise ValueError("the sizes do not fit")
    return instance


def _failing_part(instance: Instance, statement: st.Statement) -> st.Statement:
    false = (part for part in st.substatements(statement) if truth(instance, part) is False)
    return (
        statement
        if isinstance(statement, st.Exists | st.Relation | st.Property)
        else _failing_part(instance, next(false))
    )


def _why(instance: Instance, part: st.Statement) -> str:
    if isinstance(part, st.Exists):
        return "these equations have no solution"
    if not isinstance(part, st.Relation):
        return "the property fails"
    if part.op == "==":
        return "the sides differ"
    for side in (part.lhs, part.rhs):
        if not exact.is_symmetric(instance.matrix(side)):
            return f"{show(side)} is not symmetric"
    if instance.shape(part.lhs) == (1, 1):
        return "the inequality fails"
    difference = "left minus right" if part.op[0] == ">" else "right minus left"
    return f"{difference} is not positive {'semidefinite' if '=' in part.op else 'definite'}"


def describe(
    instance: Instance, statement: st.Statement, hypotheses: Sequence[st.Statement]
) -> tuple[Counterexample, str]:
    """The counterexample with the values of the relation that fails, and a line on how it fails."""
    part = _failing_part(instance, statement)
    message = _why(instance, part)
    if part is not statement:
        links = statement.parts if isinstance(statement, st.And) else ()
        place = f"link {links.index(part) + 1} of {len(links)}, " if part in links else ""
        message = f"{place}{show_statement(part)}: {message}"
    shown = [] if isinstance(part, st.Exists) else st.sides(part)
    if not all(exact.is_modest(instance.matrix(side)) for side in shown):
        shown = []
    sides = st.sides(statement, *connected(hypotheses, st.free_symbols(statement)))
    values = plain_values(instance)
    return Counterexample(
        values.dims,
        values.scalars,
        values.matrices,
        tuple((show(side), _entries(instance.matrix(side))) for side in shown),
        (*dims_in(*sides), *(symbol.name for symbol in ex.symbols_in(*sides))),
    ), message
