"""From compound statements to cases, and from hypotheses and lemmas to clauses."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from sympy import MatrixSymbol, Symbol, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import dims_in
from symfilt.algebra.sizes import Size, size_of
from symfilt.algebra.substitution import Substitution
from symfilt.kernel.facts import Clause, Fact
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import require


@dataclass(frozen=True)
class Case:
    premises: tuple[st.Statement, ...]
    goal: st.Atom | st.Exists


def cases(statement: st.Statement, premises: tuple[st.Statement, ...] = ()) -> list[Case]:
    """The statement holds exactly when each case's goal follows from its premises."""
    match statement:
        case st.And(parts):
            return [case for part in parts for case in cases(part, premises)]
        case st.Implies(premise, conclusion):
            return cases(conclusion, (*premises, premise))
        case st.Iff(left, right):
            return cases(right, (*premises, left)) + cases(left, (*premises, right))
    return [Case(premises, statement)]


def opened(statement: st.Statement, tag: str) -> list[st.Statement]:
    """What a hypothesis gives. Something that exists gets a name of its own, marked by `tag`."""
    given: list[st.Statement] = []
    for position, part in enumerate(st.conjuncts(statement)):
        if isinstance(part, st.Exists):
            fresh = [_renamed(unknown, f"#{tag}.{position}") for unknown in part.unknowns]
            given += with_witnesses(part, fresh)
        else:
            given.append(part)
    return given


def _renamed(symbol: Expr, suffix: str) -> Expr:
    name = symbol.name + suffix
    return MatrixSymbol(name, *symbol.shape) if ex.is_matrix(symbol) else Symbol(name)


def with_witnesses(statement: st.Exists, witnesses: Sequence[Expr]) -> list[st.Atom]:
    names = [unknown.name for unknown in statement.unknowns]
    substitution = Substitution(dict(zip(names, witnesses, strict=True)))
    return [st.map_atom(atom, substitution) for atom in statement.body]


def require_clear_names(theorem: st.Theorem) -> None:
    """No two symbols share a name, none looks like a fresh one, and sizes are declared and free."""
    statements = (*theorem.hypotheses, theorem.conclusion)
    bound = [symbol for statement in statements for symbol in st.bound_symbols(statement)]
    free = [symbol for statement in statements for symbol in st.free_symbols(statement)]
    free += ex.symbols_in(*theorem.provisos)
    names = [symbol.name for symbol in {*free, *bound}]
    require(len(set(names)) == len(names), "two symbols with one name")
    require(not any("#" in name for name in (*names, *theorem.dims)), "a name that holds #")
    require(
        set(dims_in(*st.sides(*statements), *theorem.provisos, *bound)) <= set(theorem.dims),
        "an undeclared size symbol",
    )
    require(
        not any(ex.is_matrix(s) and s.name in theorem.dims for s in free),
        "a matrix with the name of a size",
    )
    taken = {*theorem.dims, *(symbol.name for symbol in free)}
    require(not any(symbol.name in taken for symbol in bound), "a name both free and bound")


def symmetric_symbol(statement: st.Statement) -> tuple[str, Size] | None:
    """The name and size of the matrix symbol that the statement plainly makes symmetric."""
    match statement:
        case st.Property("symmetric" | "psd" | "posdef", MatrixSymbol() as symbol):
            return symbol.name, size_of(symbol.rows)
        case st.Relation(op, MatrixSymbol() as symbol, ZeroMatrix()) if op != "==":
            return symbol.name, size_of(symbol.rows)
    return None


def invertible(exprs: Iterable[Expr]) -> list[st.Atom]:
    return [st.Property("invertible", expr) for expr in exprs]


def clauses(
    lowering: Lowering, statement: st.Statement, images: Mapping[str, Expr] | None = None
) -> list[Clause]:
    """The cases of a true statement that are made of atoms alone. The others are left unused."""
    substitution = Substitution(images or {})

    def facts(atom: st.Atom) -> list[Fact]:
        return lowering.facts(st.map_atom(atom, substitution) if images else atom)

    found = []
    for case in cases(statement):
        premises = list(st.conjuncts(*case.premises))
        plain = [premise for premise in premises if isinstance(premise, st.Relation | st.Property)]
        if len(plain) == len(premises) and not isinstance(case.goal, st.Exists):
            found.append(Clause([fact for atom in plain for fact in facts(atom)], facts(case.goal)))
    return found


def instance(lowering: Lowering, lemma: st.Theorem, images: Mapping[str, Expr]) -> list[Clause]:
    """A lemma with expressions in place of its symbols. Its hypotheses and provisos are needs."""
    for dim in lemma.dims:
        lowering.alphabet.size(size_of(images.get(dim, Symbol(dim))))
    conditions = st.And((*lemma.hypotheses, *invertible(lemma.provisos)))
    return clauses(lowering, st.Implies(conditions, lemma.conclusion), images)
