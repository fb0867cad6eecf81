"""Expressions and statements as `.sf` text."""

from sympy import (
    Add,
    BlockMatrix,
    Determinant,
    Identity,
    Inverse,
    MatPow,
    MatrixSymbol,
    Mul,
    Pow,
    Rational,
    Trace,
    Transpose,
    ZeroMatrix,
)

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import shape_text, size_of, size_text
from symfilt.algebra.statements import And, Exists, Iff, Implies, Property, Relation, Statement

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTIONS = {
    Inverse: "inv",
    ex.PseudoInverse: "pinv",
    Trace: "trace",
    Determinant: "det",
    ex.Rank: "rank",
}


def show(expr: Expr, sized: bool = False) -> str:
    """`sized` writes I(n) and zeros(n, m), so that the text can be read back in any context."""
    return _text(expr, _SUM, sized)


def _text(expr: Expr, context: int, sized: bool) -> str:
    text, binding = _render(expr, sized)
    return f"({text})" if binding < context else text


def _render(expr: Expr, sized: bool) -> tuple[str, int]:
    if ex.is_symbol(expr) or isinstance(expr, ex.Named):
        return expr.name, _ATOM
    if isinstance(expr, Rational):
        return str(expr), _SUM if expr < 0 or expr.q != 1 else _ATOM
    if isinstance(expr, Identity | ZeroMatrix):
        long, short = ("I", "I") if isinstance(expr, Identity) else ("zeros", "0")
        sizes = ", ".join(size_text(size_of(size)) for size in expr.args)
        return f"{long}({sizes})" if sized else short, _ATOM
    if isinstance(expr, BlockMatrix):
        rows = (", ".join(show(entry, sized) for entry in row) for row in ex.block_rows(expr))
        return f"[{'; '.join(rows)}]", _ATOM
    if isinstance(expr, Trace) and expr.args[0].shape == (1, 1):
        return _text(expr.args[0], _POWER, sized), _POWER
    if type(expr) in _FUNCTIONS:
        return f"{_FUNCTIONS[type(expr)]}({show(expr.args[0], sized)})", _ATOM
    if isinstance(expr, Transpose):
        return _text(expr.args[0], _ATOM, sized) + "'", _POWER
    if ex.inverted(expr) is not None:
        return f"1/{_text(expr.args[0], _POWER, sized)}", _SUM
    if isinstance(expr, MatPow | Pow):
        base, exponent = (_text(part, _ATOM, sized) for part in expr.args)
        return f"{base}^{exponent}", _POWER
    if isinstance(expr, Add):
        first, *others = (show(term, sized) for term in expr.args)
        signed = (f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in others)
        return first + "".join(signed), _SUM
    if isinstance(expr, Mul):
        return _product(list(expr.args), sized)
    return str(expr), _SUM


def _product(factors: list[Expr], sized: bool) -> tuple[str, int]:
    if [factor for factor in factors if ex.is_matrix(factor)] == [Identity(1)]:
        factors = [factor for factor in factors if not ex.is_matrix(factor)]
    if len(factors) == 1:
        return _render(factors[0], sized)
    negative = False
    while len(factors) > 1 and isinstance(factors[0], Rational) and factors[0] < 0:
        negative = not negative
        factors = factors[1:] if factors[0] == -1 else [-factors[0], *factors[1:]]
    text = _text(factors[0], _PRODUCT, sized)
    for factor in factors[1:]:
        if isinstance(factor, Pow) and factor.exp == -1:
            text += "/" + _text(factor.base, _POWER, sized)
        else:
            text += "*" + _text(factor, _POWER, sized)
    return ("-" + text, _SUM) if negative else (text, _PRODUCT)


def show_statement(statement: Statement, sized: bool = False) -> str:
    def part(inner: Statement) -> str:
        text = show_statement(inner, sized)
        return f"({text})" if isinstance(inner, Implies | Iff | Exists) else text

    match statement:
        case Relation(op, lhs, rhs):
            return f"{show(lhs, sized)} {op} {show(rhs, sized)}"
        case Property("invertible", subject) if not ex.is_matrix(subject):
            return f"{show(subject, sized)} != 0"
        case Property(name, subject):
            return f"{name}({show(subject, sized)})"
        case And(parts):
            return " and ".join(map(part, parts))
        case Implies(premise, conclusion):
            return f"{part(premise)} implies {part(conclusion)}"
        case Iff(left, right):
            return f"{part(left)} iff {part(right)}"
        case Exists(unknowns, body):
            heads = (f"exists {symbol.name} : {_kind(symbol)} such that " for symbol in unknowns)
            return "".join(heads) + " and ".join(map(part, body))


def _kind(symbol: Expr) -> str:
    if isinstance(symbol, MatrixSymbol):
        return shape_text((size_of(symbol.rows), size_of(symbol.cols)))
    return "scalar"
