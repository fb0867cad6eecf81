"""The formulas around one result, in the notation of its file."""

import re
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import size_text
from symfilt.language.document import Entry
from symfilt.language.parser import Node
from symfilt.language.scope import Macro, Meaning
from symfilt.report.mathml import typeset
from symfilt.report.terminal import plain
from symfilt.theory.results import Result

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*(?:::\w+)?")


def _names_in(body: str | Node) -> Sequence[str]:
    if isinstance(body, str):
        return _NAME.findall(body)
    return list(body.scan_values(lambda value: isinstance(value, str)))


class Notation:
    """Without the result's entry, it knows only the text that the result holds."""

    def __init__(self, result: Result, entry: Entry | None) -> None:
        self._result, self._entry = result, entry
        self._wording = entry.wording if entry else None
        bound = self._wording.scope.spellings if self._wording else ()
        self._spellings = {each.name: each.text for each in reversed(bound)}

    def formula(self, *sides: str | Node) -> Markup:
        """Typeset if it can be, and else as text."""
        if found := typeset(*sides, spellings=self._spellings):
            return found
        text = " == ".join(side if isinstance(side, str) else "..." for side in sides)
        return Markup("<code>{}</code>").format(plain(text).plain)

    def statement(self) -> Markup:
        """From the tree that was checked, where there is one, since the text may be LaTeX."""
        found = self._wording and typeset(self._wording.node, spellings=self._spellings)
        return found or self.formula(self._result.statement)

    def hypothesis(self, line: int, text: str) -> Markup:
        if self._entry and ("$" in text or self._result.file.lower().endswith(".tex")):
            own = (h for h in self._entry.setting.hypotheses if (h.line, h.text) == (line, text))
            text = next((show_statement(each.statement) for each in own), text)
        return self.formula(text)

    def hypotheses(self) -> list[Markup]:
        """Those that the proof uses or, with no proof, those that bear on the statement."""
        entry, assumed = self._entry, list(self._result.hypotheses)
        if entry and entry.statement and self._result.verdict != "proved":
            linked = connected(entry.setting.statements, st.free_symbols(entry.statement))
            assumed = [(h.line, h.text) for h in entry.setting.hypotheses if h.statement in linked]
        return [self.hypothesis(*each) for each in assumed]

    def _sized(self, matrix: ex.Expr) -> Markup:
        sizes = map(size_text, shape_of(matrix))
        rows, cols = (self.formula(f"({size})" if "+" in size else size) for size in sizes)
        return Markup("{} : {} × {}").format(self.formula(matrix.name), rows, cols)

    def glossary(self) -> tuple[list[Markup], list[Markup]]:
        """The definitions under the statement, and the sizes of the matrices in them.

        It follows names and not the model, so that it serves an ill-shaped statement too, and so
        that a `let` with parameters is given once, not once for each use.
        """
        pending: list[tuple[str | Node, Mapping[str, Meaning]]] = []
        if self._wording:
            pending.append((self._wording.node, self._wording.scope.names))
        elif self._entry:
            declared = (*self._entry.setting.symbols, *self._entry.setting.definitions)
            pending.append((self._result.statement, {each.name: each for each in declared}))
        definitions: dict[tuple[str, str | Node], None] = {}
        matrices: dict[ex.Expr, None] = {}

        def define(head: str, body: str | Node, inner: Mapping[str, Meaning]) -> None:
            if (head, body) not in definitions:
                definitions[head, body] = None
                pending.append((body, inner))

        for body, names in pending:
            for name in dict.fromkeys(map(str, _names_in(body))):
                meaning = names.get(name)
                if isinstance(meaning, Macro):
                    outer = meaning.scope.shadow(dict.fromkeys(meaning.parameters)).names
                    define(f"{name}({', '.join(meaning.parameters)})", meaning.body, outer)
                elif isinstance(meaning, ex.Named):
                    # An imported definition speaks of the definitions of its own file.
                    own = {n.name: n for n in ex.walk(meaning.body) if isinstance(n, ex.Named)}
                    define(name, show(meaning.body), {**names, **own})
                elif ex.is_symbol(meaning) and ex.is_matrix(meaning):
                    matrices[meaning] = None
        return [self.formula(*each) for each in definitions], list(map(self._sized, matrices))
