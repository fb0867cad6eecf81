"""The LaTeX back end: an align environment of the lets that lead to the outputs."""

import re
from collections.abc import Mapping, Sequence

import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import ONE, size_of, size_text
from symfilt.emit import description
from symfilt.emit.subject import Subject
from symfilt.language.latex.defaults import ESCAPES, default_spelling

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BMATRIX_COLUMNS = 10

_Bound = Mapping[str, str]
"""The spellings that `latex` statements give to names."""

_OPERATORS = {
    sympy.Trace: r"\operatorname{tr}",
    sympy.Determinant: r"\det",
    ex.Rank: r"\operatorname{rank}",
}


def _name(name: str, bound: _Bound) -> str:
    """A name, or a use of a let such as psi(P + Q), whose arguments are only text by now."""

    def piece(match: re.Match[str]) -> str:
        if match[1]:
            return (bound.get(match[1]) or default_spelling(match[1])) + " " * (
                match.end() < len(name)
            )
        return f"{{}}^{{{match[2]}}}" if match[2] else ESCAPES.get(match[0], match[0])

    name = " ".join(name.split())
    return re.sub(r"([^\W\d]\w*)|\^ ?(-?[0-9]+)|\W", piece, name)


def _text(expr: Expr, bound: _Bound, context: int = _SUM) -> str:
    text, binding = _render(expr, bound)
    return rf"\left({text}\right)" if binding < context else text


def _raised(base: Expr, exponent: str, bound: _Bound) -> tuple[str, int]:
    return f"{_text(base, bound, _ATOM)}^{{{exponent}}}", _POWER


def _blocks(rows: Sequence[Sequence[Expr]], bound: _Bound) -> str:
    body = r" \\ ".join(" & ".join(_text(each, bound) for each in row) for row in rows)
    if len(rows[0]) <= _BMATRIX_COLUMNS:
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
    return rf"\left[\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}\right]"


def _product(factors: list[Expr], bound: _Bound) -> tuple[str, int]:
    if [factor for factor in factors if ex.is_matrix(factor)] == [sympy.Identity(1)]:
        factors = [factor for factor in factors if not ex.is_matrix(factor)]
    negative = False
    while len(factors) > 1 and isinstance(factors[0], sympy.Rational) and factors[0] < 0:
        negative = not negative
        factors = factors[1:] if factors[0] == -1 else [-factors[0], *factors[1:]]
    if len(factors) == 1 and not negative:
        return _render(factors[0], bound)
    text, *others = (_text(factor, bound, _PRODUCT) for factor in factors)
    for other in others:
        # Side by side, 2 and 3 would read as 23, and 2 and 1/2 as two and a half.
        text += (r" \cdot " if re.match(r"[0-9]|\\frac", other) else " ") + other
    return (f"-{text}", _SUM) if negative else (text, _PRODUCT)


def _render(expr: Expr, bound: _Bound) -> tuple[str, int]:
    match expr:
        case ex.Named() | sympy.Symbol() | sympy.MatrixSymbol():
            is_compound = re.search(r"\^| ", bound.get(expr.name, ""))
            return _name(expr.name, bound), _POWER if is_compound else _ATOM
        case sympy.Rational():
            digits = str(abs(expr.p)) if expr.q == 1 else rf"\frac{{{abs(expr.p)}}}{{{expr.q}}}"
            return (f"-{digits}", _SUM) if expr < 0 else (digits, _ATOM if expr.q == 1 else _POWER)
        case sympy.Identity() | sympy.ZeroMatrix():
            return "I" if isinstance(expr, sympy.Identity) else "0", _ATOM
        case sympy.BlockMatrix():
            return _blocks(ex.block_rows(expr), bound), _ATOM
        case sympy.Transpose():
            return _raised(expr.args[0], r"\top", bound)
        case ex.PseudoInverse():
            return _raised(expr.args[0], r"\dagger", bound)
        case sympy.Pow() | sympy.MatPow():
            base, exponent = expr.args
            size = (
                str(exponent) if exponent.is_Integer else _name(size_text(size_of(exponent)), bound)
            )
            return _raised(base, size, bound)
        case sympy.Add():
            first, *others = (_text(term, bound) for term in expr.args)
            signed = (f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in others)
            return first + "".join(signed), _SUM
        case sympy.Mul():
            return _product(list(expr.args), bound)
        case sympy.Trace() if size_of(expr.args[0].rows) == ONE:
            return _text(expr.args[0], bound, _POWER), _POWER
    return rf"{_OPERATORS[type(expr)]}\left({_text(expr.args[0], bound)}\right)", _POWER


def _comment(text: str) -> str:
    return "% " + "".join(each if each.isprintable() else "?" for each in " ".join(text.split()))


def align(subject: Subject) -> str:
    sections = {
        "Assumed": description.assumptions(subject) + description.cut_points(subject),
        "Proviso": description.provisos(subject),
        "Proved": description.claims(subject),
        "Cited, not proved": description.cites(subject),
        "Note": subject.notes,
    }
    comments = [f"The formula {subject.formula.name} of {subject.source}."]
    comments += [f"{heading}: {item}" for heading, items in sections.items() for item in items]
    bound = subject.formula.spellings
    rows = " \\\\\n".join(
        f"  {_name(let.name, bound)} &= {_text(let.body, bound)}" for let in subject.lets
    )
    return "\n".join([*map(_comment, comments), r"\begin{align}", rows, r"\end{align}", ""])
