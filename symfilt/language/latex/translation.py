"""Replacing the LaTeX in a statement by ordinary syntax trees, in the names that stand there."""

from collections.abc import Mapping
from dataclasses import replace

from lark import Token, Tree

from symfilt.algebra.limits import MAX_DEPTH
from symfilt.language.latex.atoms import Atom, Fault, located, split
from symfilt.language.latex.layout import Equation, equations
from symfilt.language.latex.macros import Command, expand
from symfilt.language.latex.scanner import Scanner, terminal
from symfilt.language.latex.symbols import Symbol
from symfilt.language.latex.tidying import tidy
from symfilt.language.latex.trees import closed, node, parse, place_of
from symfilt.language.latex.vocabulary import Vocabulary, spelling_of, symbols_of
from symfilt.language.parser import Node, Source
from symfilt.language.scope import Scope

_OPERATORS = ("sum", "product", "negative", "transposed", "power", "conjunction", "implies", "iff")


def lay_out(tree: Node, commands: Mapping[str, Command]) -> None:
    """Make each `latex` node hold its equations, if it still holds text."""
    for each in tree.find_data("latex"):
        if isinstance(token := each.children[0], Token):
            start = place_of(token).start + len(token) - len(token.lstrip("$"))
            each.children = equations(tidy(expand(split(token.strip("$"), start), commands)))
            if not each.children:
                raise Fault(place_of(token), "this LaTeX holds no symbol")


def read_equation(equation: Equation, scope: Scope) -> Node:
    vocabulary = Vocabulary(scope)
    tokens = Scanner(vocabulary).scan(equation.atoms)
    for remark in equation.ranges:
        vocabulary.require_index(remark)
    tree = parse(tokens, equation.atoms[-1])
    level = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for each in level for child in each.children if isinstance(child, Tree)]
        if not level:
            return tree
    raise Fault(equation.atoms[0], "this LaTeX is nested too deeply")


def new_symbol(equation: Equation, vocabulary: Vocabulary) -> list[Symbol] | None:
    """The left side, if the equation could define it: one symbol that has no name yet."""
    if equation.has_arrow or not equation.cuts or equation.atoms[equation.cuts[0]].text != "=":
        return None
    atoms = equation.part(0, 0).atoms
    try:
        symbols = symbols_of(atoms)
    except Fault:
        return None
    last = symbols[-1]
    if last.is_identity or vocabulary.bare(last) != last:
        return None
    name = vocabulary.find(symbols)
    if name is not None:
        return None if name in vocabulary.scope.names else symbols
    if len(symbols) > 1 and (len(symbols) > 2 or symbols[0].letter.text != r"\Delta"):
        return None
    return None if last.given and not vocabulary.is_argument(last) else symbols


class _Translator:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope

    def statement(self, tree: Node) -> Node:
        if tree.data == "spelling":
            name, latex = tree.children
            self._bind(str(name), _symbols(latex))
            return tree
        if tree.data == "definition":
            return self._definition(*tree.children)
        if tree.data == "let":
            label, name, parameters, body = tree.children
            name = self._name(name, is_new=True)
            outer = self.scope
            if parameters is not None:
                parameters.children = [self._name(each, True) for each in parameters.children]
                self.scope = self.scope.shadow(dict.fromkeys(map(str, parameters.children)))
            tree.children = [label, name, parameters, self._part(body)]
            self.scope = outer
            return tree
        is_new = tree.data in ("dims", "matrices", "scalars", "derive")
        for names in tree.find_data("names"):
            names.children = [self._name(each, is_new) for each in names.children]
        return self._part(tree)

    def _definition(self, label: Token, name: Token | None, latex: Node) -> Node:
        """An equation marked `let`. If its left side has a meaning already, it is a claim."""
        (equation,) = latex.children
        vocabulary, left = Vocabulary(self.scope), equation.part(0, 0).atoms
        place = left[0].spanning(*left)
        symbols = new_symbol(equation, vocabulary)
        if name is not None:
            if not equation.cuts or equation.atoms[equation.cuts[0]].text != "=":
                raise Fault(place, f"expected an equation that defines {name}")
            symbols = symbols_of(left)
        if symbols is None:
            return node("claim", [label, self._part(latex), None], place)
        body = read_equation(equation.part(1, 1), self.scope)
        own = str(name or vocabulary.find(symbols) or vocabulary.fresh_name(symbols))
        self._bind(own, symbols)
        return node("let", [label, terminal("NAME", own, place), None, body], place)

    def _bind(self, name: str, symbols: list[Symbol]) -> None:
        spellings = (*self.scope.spellings, spelling_of(name, symbols))
        self.scope = replace(self.scope, spellings=spellings)

    def _name(self, item: Node, is_new: bool) -> Node:
        if isinstance(item, Token):
            return item
        symbols, vocabulary = _symbols(item), Vocabulary(self.scope)
        name = vocabulary.find(symbols)
        if name is None:
            if not is_new:
                raise Fault(place_of(item), f"{spelling_of('', symbols).text} is not declared")
            self._bind(name := vocabulary.fresh_name(symbols), symbols)
        return terminal("NAME", name, place_of(item))

    def _part(self, tree: Node) -> Node:
        if not isinstance(tree, Tree):
            return tree
        if tree.data == "latex":
            found: list[Node] = tree.children
            parts = [read_equation(each, self.scope) for each in found]
            whole = parts[0] if len(parts) == 1 else node("conjunction", parts)
            return node(whole.data, whole.children, place_of(tree))
        outer = self.scope
        if tree.data == "exists":
            self.scope = outer.shadow({str(tree.children[0]): None})
        for index, child in enumerate(tree.children):
            is_operand = tree.data in _OPERATORS and getattr(child, "data", "") == "latex"
            tree.children[index] = closed(self._part(child)) if is_operand else self._part(child)
        self.scope = outer
        return tree


def _symbols(latex: Node) -> list[Symbol]:
    first, *others = latex.children
    extra: list[Atom] = [each.atoms[0] for each in others] + [each[0] for each in first.ranges]
    if extra:
        raise Fault(extra[0], "expected one spelling; give each its own $ signs or its own line")
    return symbols_of(first.atoms)


def translate(source: Source, tree: Node, scope: Scope) -> tuple[Node, Scope]:
    """The statement without LaTeX, and the scope with the spellings that it binds."""
    translator = _Translator(scope)
    with located(source):
        lay_out(tree, {})
        return translator.statement(tree), translator.scope
