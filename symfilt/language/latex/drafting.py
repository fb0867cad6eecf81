"""Drafting the `% symfilt:` comments for a .tex file that has none."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NoReturn

from symfilt.algebra.sizes import Size, size_text
from symfilt.errors import InputError
from symfilt.language.latex.atoms import Fault, located
from symfilt.language.latex.defaults import default_spelling
from symfilt.language.latex.layout import Equation
from symfilt.language.latex.manuscript import Display, Manuscript
from symfilt.language.latex.sizing import Sizing
from symfilt.language.latex.symbols import Symbol
from symfilt.language.latex.translation import new_symbol, read_equation
from symfilt.language.latex.vocabulary import Unknown, Vocabulary, spelling_of
from symfilt.language.parser import Node
from symfilt.language.reader import read_document
from symfilt.language.scope import Scope

_SCALAR = re.compile(
    r"\\(alpha|beta|gamma|delta|(var)?epsilon|kappa|lambda|mu|rho|sigma|tau)(_\{[0-9]+\})?"
    r"|(d|\\mathrm\{d\}) t"
)
_OFTEN_MATRICES = (r"\phi", r"\varphi", r"\psi", r"\theta")
_ADVICE = (
    "% Drafted by symfilt init. Check the sizes, add properties (matrix P : n x n, posdef),",
    "% and change claim to assume before each equation that is a hypothesis.",
)
_ON_SUPERSCRIPTS = "% Each superscript below is taken as part of a name, not as an operation."


@dataclass(frozen=True)
class Drafted:
    text: str
    marked: int
    skipped: dict[int, str]
    """Why a display got no mark, by its line."""


@dataclass
class _Survey:
    """What the displays read so far speak of."""

    scope: Scope = field(default_factory=Scope)
    heads: dict[str, Symbol] = field(default_factory=dict)
    """The symbols that need a declaration, sizes aside."""
    trees: list[tuple[Node, str | None]] = field(default_factory=list)
    """Each equation, or the right side of a definition with its name."""

    def _add(self, symbols: list[Symbol]) -> str:
        name = Vocabulary(self.scope).fresh_name(symbols)
        spellings = (*self.scope.spellings, spelling_of(name, symbols))
        self.scope = replace(self.scope.shadow({name: None}), spellings=spellings)
        return name

    def _read(self, equation: Equation) -> Node:
        while True:
            try:
                return read_equation(equation, self.scope)
            except Unknown as unknown:
                last = unknown.symbols[-1]
                is_inverse = len(last.above) > 1 and last.above[0].text == "-"
                is_expectation = last.letter.text == "E" and last.letter.font
                if is_inverse or is_expectation or Vocabulary(self.scope).find(unknown.symbols):
                    raise
                name = self._add(list(unknown.symbols))
                if unknown.is_size:
                    self.scope = replace(self.scope, dims=(*self.scope.dims, name))
                else:
                    self.heads[name] = last

    def mark(self, display: Display, may_define: bool) -> str:
        kinds = set()
        for equation in display.equations():
            if not equation.cuts:
                raise Fault(equation.atoms[0], "this is no equation: it has no relation")
            if symbols := new_symbol(equation, Vocabulary(self.scope)):
                body = self._read(equation.part(1, 1))
                # A recursion speaks of its own left side, and so defines nothing.
                symbols = new_symbol(equation, Vocabulary(self.scope))
                if symbols and may_define:
                    self.trees.append((body, self._add(symbols)))
            self.trees.append((tree := self._read(equation), None))
            if symbols and may_define:
                kinds.add("let")
            else:
                is_given = (symbols and len(equation.cuts) == 1) or self._is_property(tree)
                kinds.add("assume" if is_given else "claim")
        return "let" if "let" in kinds else "claim" if "claim" in kinds else "assume"

    def _is_property(self, tree: Node) -> bool:
        """As P = P^T > 0, of a matrix that nothing defines."""
        names = {str(each.children[0]) for each in tree.find_data("name")}
        kinds = {each.data for each in tree.iter_subtrees()}
        is_simple = kinds <= {"chain", "name", "number", "transposed"}
        return is_simple and len(names) == 1 and names <= {*self.heads}

    def _is_small(self, name: str) -> bool:
        letter = self.heads[name].letter.text
        return letter.lstrip("\\").islower() and letter not in _OFTEN_MATRICES

    def _scalars(self) -> set[str]:
        """By their letter, as divisors, or as small letters that multiply from the left."""
        found = {each.name for each in self.scope.spellings if _SCALAR.fullmatch(each.text)}
        for product in (each for tree, _ in self.trees for each in tree.find_data("product")):
            items = product.children
            for left, sign, right in zip(items[::2], items[1::2], items[2::2], strict=False):
                first, second = (
                    str(e.children[0]) if e.data in ("name", "call") else "" for e in (left, right)
                )
                if sign == "/":
                    found.add(second)
                elif first in self.heads and self._is_small(first) and second[:1].isupper():
                    found.add(first)
        return found & {*self.heads}

    def declarations(self, manuscript: Manuscript) -> list[str]:
        scalars, sizing = self._scalars(), Sizing(manuscript.source, self.scope.dims)
        for name in self.heads:
            sizing.declare(name, name in scalars)
        sizing.learn(self.trees)
        columns = [name for name in self.heads if name not in scalars and self._is_small(name)]
        groups: dict[str, list[str]] = defaultdict(list)
        groups["dim {}"] += self.scope.dims
        groups["scalar {}"] += [name for name in self.heads if name in scalars]
        for name, shape in sizing.shapes(columns, self.scope.names).items():
            new = (dim for size in shape for dim, _ in size if dim)
            groups["dim {}"] = list(dict.fromkeys([*groups["dim {}"], *new]))
            groups[f"matrix {{}} : {' x '.join(map(_size, shape))}"].append(name)
        texts = {each.name: each.text for each in self.scope.spellings}
        lines = []
        for form, names in groups.items():
            # Sizes are named in the declarations that follow, so they keep their plain names.
            odd = [n for n in names if n in texts and texts[n] != default_spelling(n)]
            if form == "dim {}":
                lines += [f"latex {name} : {texts[name]}" for name in odd]
            shown = [f"${texts[n]}$" if n in odd and form != "dim {}" else n for n in names]
            lines += [form.format(", ".join(shown[k : k + 6])) for k in range(0, len(shown), 6)]
        return lines


def _size(size: Size) -> str:
    return f"({size_text(size)})" if len(size) > 1 else size_text(size)


def _nothing(_: object) -> NoReturn:
    raise AssertionError("a draft neither imports nor derives")


def _draft(
    manuscript: Manuscript, skipped: dict[int, str], declared: set[int]
) -> dict[int, list[str]]:
    """The comments to put before each line. Displays that cannot be read join `skipped`.

    Displays in `declared` define nothing: their left sides are declared, to fix their sizes.
    """
    survey, comments, free_from = _Survey(), {}, 0
    for display in manuscript.displays:
        if display.line < free_from:
            continue  # A comment cannot come between two displays that share a line.
        free_from = manuscript.last_line(display) + 1
        if display.line not in skipped:
            trial = _Survey(survey.scope, dict(survey.heads), list(survey.trees))
            try:
                with located(manuscript.source):
                    mark = trial.mark(display, may_define=display.line not in declared)
                comments[display.line] = [f"% symfilt: {mark}"]
                survey = trial
            except InputError as error:
                skipped[display.line] = error.message
    if comments:
        heading = (f"% symfilt: {line}" for line in survey.declarations(manuscript))
        is_raised = any(symbol.above for symbol in survey.heads.values())
        comments[min(comments)][:0] = [*_ADVICE, *[_ON_SUPERSCRIPTS] * is_raised, *heading]
    return comments


def draft_comments(text: str, file: str) -> Drafted:
    """The text with comments added and nothing else changed. `check` can read the result."""
    manuscript = Manuscript(text, file)
    if manuscript.comments:
        raise InputError(
            f"{file} has % symfilt: comments already, from line {min(manuscript.comments)}"
        )
    if not manuscript.displays:
        raise InputError(f"{file} holds no displayed equation")
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", text)
    ending = (re.search(r"\r\n|\r|\n", text) or ["\n"])[0]
    skipped: dict[int, str] = {}
    declared: set[int] = set()
    while True:
        comments = _draft(manuscript, skipped, declared)
        numbered = []
        for number, line in enumerate(lines, start=1):
            reason = " ".join(skipped.get(number, "").split())
            added = [f"% Not marked for symfilt. {reason}"] if reason else comments.get(number, [])
            numbered += [(number, each + ending) for each in added] + [(number, line)]
        drafted = Drafted("".join(line for _, line in numbered), len(comments), skipped)
        try:
            if comments:
                read_document(drafted.text, "draft.tex", _nothing, _nothing)
            return drafted
        except InputError as error:
            number = numbered[error.location.line - 1][0] if error.location else 0
            culprit = max((n for n in comments if n <= number), default=min(comments))
            if comments[culprit][-1].endswith("let"):
                declared.add(culprit)
            else:
                skipped[culprit] = error.message
