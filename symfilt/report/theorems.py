"""A theorem written out so that it cannot be mistaken for another, whatever names it uses."""

import json
import re

from sympy import MatrixSymbol, Symbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import shape_text
from symfilt.algebra.substitution import Substitution
from symfilt.kernel.logic import invertible
from symfilt.language.scope import RESERVED


def _is_plain(name: str) -> bool:
    return bool(re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII)) and name not in RESERVED


def _spelling(name: str) -> str:
    return name if _is_plain(name) else json.dumps(name)


def one_line(text: str) -> str:
    return text if text.isprintable() else json.dumps(text)


class _Renamer:
    """Quotes odd symbols, and gives each `let` a plain name that nothing else has."""

    def __init__(self, theorem: st.Theorem, sides: list[Expr]) -> None:
        statements = (*theorem.hypotheses, theorem.conclusion)
        symbols = ex.symbols_in(*sides, *(s for each in statements for s in st.bound_symbols(each)))
        images = {dim: Symbol(_spelling(dim)) for dim in theorem.dims}
        sized = Substitution(dict(images))
        for symbol in symbols:
            name = _spelling(symbol.name)
            shape = map(sized.size, symbol.shape) if ex.is_matrix(symbol) else None
            images[symbol.name] = Symbol(name) if shape is None else MatrixSymbol(name, *shape)
        self._quoted = Substitution(images)
        taken = set(images)
        self._images: dict[Expr, Expr] = {}
        for node in ex.walk(*map(self._quoted, sides)):
            parts = [self._images[part] for part in ex.operands(node)]
            if isinstance(node, ex.Named):
                name = stem if _is_plain(stem := node.name.partition("(")[0]) else "E"
                while name in taken:
                    name += "_"
                taken.add(name)
                self._images[node] = ex.named(name, parts[0])
            else:
                self._images[node] = ex.rebuild(node, parts)

    def __call__(self, expr: Expr) -> Expr:
        quoted = self._quoted(expr)
        return self._images.get(quoted, quoted)


def theorem_lines(theorem: st.Theorem) -> list[str]:
    """The whole statement, with the shape of each symbol and the meaning of each name."""
    original = (*theorem.hypotheses, *invertible(theorem.provisos), theorem.conclusion)
    rename = _Renamer(theorem, st.sides(*original))
    statements = [st.map_sides(statement, rename) for statement in original]
    dims = list(map(_spelling, theorem.dims))
    free = dict.fromkeys(
        s for each in statements for s in st.free_symbols(each) if s.name not in dims
    )
    kinds = [f"{s.name} : {shape_text(shape_of(s)) if ex.is_matrix(s) else 'scalar'}" for s in free]
    lines = [f"for all sizes  {', '.join(dims)}"] if dims else []
    lines += [f"for all real  {', '.join(kinds)}"] if kinds else []
    lets = (node for node in ex.walk(*st.sides(*statements)) if isinstance(node, ex.Named))
    lines += [f"where  {node.name} = {show(node.body, sized=True)}" for node in lets]
    roles = ["assuming"] * len(theorem.hypotheses) + ["provided"] * len(theorem.provisos)
    pairs = zip([*roles, "it holds that"], statements, strict=True)
    return lines + [f"{role}  {show_statement(statement, sized=True)}" for role, statement in pairs]
