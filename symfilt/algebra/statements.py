"""Statements about expressions, and theorems made of them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

from sympy import Identity

from symfilt.algebra.expressions import Expr, symbols_in

RELATIONS = ("==", ">=", ">", "<=", "<")
SQUARE_PROPERTIES = ("symmetric", "invertible", "posdef", "psd", "orthogonal")
PROPERTIES = (*SQUARE_PROPERTIES, "full_row_rank", "full_col_rank")


class _Statement:
    @cached_property
    def free_names(self) -> frozenset[str]:
        return frozenset(symbol.name for symbol in free_symbols(self))


@dataclass(frozen=True)
class Relation(_Statement):
    """Equality, or Loewner's order, which is false unless both sides are symmetric."""

    op: str
    lhs: Expr
    rhs: Expr


@dataclass(frozen=True)
class Property(_Statement):
    name: str
    subject: Expr


Atom: TypeAlias = Relation | Property


@dataclass(frozen=True)
class And(_Statement):
    parts: tuple["Statement", ...]


@dataclass(frozen=True)
class Implies(_Statement):
    premise: "Statement"
    conclusion: "Statement"


@dataclass(frozen=True)
class Iff(_Statement):
    left: "Statement"
    right: "Statement"


@dataclass(frozen=True)
class Exists(_Statement):
    """Some values of `unknowns` make all of `body` hold. `witnesses` is only a hint to a search."""

    unknowns: tuple[Expr, ...]
    body: tuple[Atom, ...]
    witnesses: tuple[Expr, ...] = ()


Statement: TypeAlias = Atom | And | Implies | Iff | Exists


@dataclass(frozen=True)
class Theorem:
    """For all sizes `dims` and all real values: where the hypotheses hold and each proviso is
    invertible, the conclusion holds."""

    dims: tuple[str, ...]
    hypotheses: tuple[Statement, ...]
    conclusion: Statement
    provisos: tuple[Expr, ...] = ()


def all_of(*parts: Statement) -> Statement:
    return parts[0] if len(parts) == 1 else And(parts)


def substatements(statement: Statement) -> tuple[Statement, ...]:
    match statement:
        case And(parts) | Exists(_, parts):
            return parts
        case Implies(first, second) | Iff(first, second):
            return first, second
    return ()


def conjuncts(*statements: Statement) -> Iterator[Statement]:
    for statement in statements:
        if isinstance(statement, And):
            yield from conjuncts(*statement.parts)
        else:
            yield statement


def atoms(statement: Statement) -> Iterator[Atom]:
    if isinstance(statement, Relation | Property):
        yield statement
    for part in substatements(statement):
        yield from atoms(part)


def sides(*statements: Statement) -> list[Expr]:
    """The expressions that the statements speak of."""
    return [
        side
        for statement in statements
        for atom in atoms(statement)
        for side in ((atom.lhs, atom.rhs) if isinstance(atom, Relation) else (atom.subject,))
    ]


def witness_symbols(statement: Statement) -> list[Expr]:
    """A witness may speak of symbols that its statement does not."""
    if isinstance(statement, Exists):
        return [s for s in symbols_in(*statement.witnesses) if s not in statement.unknowns]
    return [symbol for part in substatements(statement) for symbol in witness_symbols(part)]


def bound_symbols(statement: Statement) -> list[Expr]:
    own = statement.unknowns if isinstance(statement, Exists) else ()
    return [*own, *(symbol for part in substatements(statement) for symbol in bound_symbols(part))]


@lru_cache(maxsize=1 << 14)
def free_symbols(statement: Statement) -> tuple[Expr, ...]:
    if isinstance(statement, Relation | Property):
        return tuple(symbols_in(*sides(statement)))
    own = statement.unknowns if isinstance(statement, Exists) else ()
    found = (symbol for part in substatements(statement) for symbol in free_symbols(part))
    return tuple(dict.fromkeys(symbol for symbol in found if symbol not in own))


def map_atom(atom: Atom, change: Callable[[Expr], Expr]) -> Atom:
    if isinstance(atom, Relation):
        return Relation(atom.op, change(atom.lhs), change(atom.rhs))
    return Property(atom.name, change(atom.subject))


def map_sides(statement: Statement, change: Callable[[Expr], Expr]) -> Statement:
    """Apply `change` to every expression, the bound symbols included."""
    match statement:
        case And(parts):
            return And(tuple(map_sides(part, change) for part in parts))
        case Implies(first, second) | Iff(first, second):
            return type(statement)(map_sides(first, change), map_sides(second, change))
        case Exists(unknowns, body, witnesses):
            return Exists(
                tuple(map(change, unknowns)),
                tuple(map_atom(atom, change) for atom in body),
                tuple(map(change, witnesses)),
            )
    return map_atom(statement, change)


def map_exists(statement: Statement, change: Callable[[Exists], Exists]) -> Statement:
    match statement:
        case And(parts):
            return And(tuple(map_exists(part, change) for part in parts))
        case Implies(first, second) | Iff(first, second):
            return type(statement)(map_exists(first, change), map_exists(second, change))
        case Exists():
            return change(statement)
    return statement


def without_witnesses(statement: Statement) -> Statement:
    return map_exists(statement, lambda exists: Exists(exists.unknowns, exists.body))


def is_equality(statement: Statement) -> bool:
    """Whether it says only that things are equal. A product that equals I also gives an inverse."""
    return all(
        isinstance(atom, Relation) and atom.op == "==" and not isinstance(atom.rhs, Identity)
        for atom in atoms(statement)
    )
