"""From tidy atoms to the terminals of the grammar. Here spellings become names."""

import re
from collections.abc import Iterator

from lark import Token

from symfilt.language.latex.atoms import Atom, Atoms, Fault, argument, joined, text_at
from symfilt.language.latex.layout import MATRIX, RELATIONS
from symfilt.language.latex.symbols import Symbol, operations, scripts, symbol_at
from symfilt.language.latex.vocabulary import Unknown, Vocabulary
from symfilt.language.scope import Macro

_SIGNS = {
    "+": ("PLUS", "+"),
    "-": ("MINUS", "-"),
    "/": ("SLASH", "/"),
    ",": ("COMMA", ","),
    "&": ("CELL", "&"),
    "\\\\": ("ROW", ";"),
    r"\quad": ("GAP", ","),
    r"\implies": ("IMPLIES", "implies"),
    r"\iff": ("IFF", "iff"),
    "and": ("AND", "and"),
    **dict.fromkeys(("*", r"\cdot", r"\times"), ("STAR", "*")),
    **{sign: ("OPEN", sign) for sign in ("(", "[", r"\{")},
    **{sign: ("CLOSE", sign) for sign in (")", "]", r"\}")},
    **{sign: ("RELATION", "==" if sign == "=" else sign) for sign in RELATIONS},
}
_FUNCTIONS = {
    **dict.fromkeys(("trace", "Trace", "tr", "Tr"), "trace"),
    **dict.fromkeys(("rank", "Rank", "rang"), "rank"),
    **dict.fromkeys(("blkdiag", "bdiag", "diag"), "diag"),
    **dict.fromkeys(("range", "Im"), "range"),
    **dict.fromkeys(("ker", "Ker"), "ker"),
    "det": "det",
}
_MIRROR = re.compile(r"(\*|\\star|\((\*|\\star)\))(\^(T|\\top|\{(T|\\top)\}))?")
_ADVICE = {
    "|": "; for a determinant write \\det",
    r"\dots": "; write the terms or blocks out",
    r"\sum": "; write the terms out",
    r"\prod": "; write the factors out",
    r"\sqrt": "; declare the root, and assume what defines it",
}


def terminal(kind: str, value: str, place: Atom) -> Token:
    return Token(kind, value, place.start, end_pos=place.end)


class Scanner:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary

    def scan(self, atoms: Atoms) -> list[Token]:
        tokens: list[Token] = []
        index = 0
        while index < len(atoms):
            index = self._step(atoms, index, tokens)
        return tokens

    def _step(self, atoms: Atoms, index: int, tokens: list[Token]) -> int:
        atom, text = atoms[index], atoms[index].text
        if end := _mirror_end(atoms, index):
            tokens.append(terminal("MIRROR", "*", atom.spanning(atoms[end - 1])))
            return end
        if end := self._function(atoms, index, tokens):
            return end
        if text != "and" and (found := symbol_at(atoms, index)):
            return self._symbol(atoms, index, *found, tokens)
        if text in ("^", "_", "'") or joined(atoms[index : index + 3]) == "{}^":
            below, above, end = scripts(atoms, index)
            if below:
                raise Fault(below[0], "a subscript is part of a name, so it goes on a letter")
            tokens += self._raised(above)
            return end
        if text == "{":
            inner, end = argument(atoms, index)
            # Braces do not print, so they group nothing unless a superscript follows.
            is_raised = text_at(atoms, end) in ("^", "'")
            tokens += self._braced(inner, atom, atoms[end - 1]) if is_raised else self.scan(inner)
            return end
        if text == r"\frac":
            tokens.append(terminal("FRAC", "/", atom))
            for _ in range(2):
                inner, end = argument(atoms, index + 1)
                tokens += self._braced(inner, atoms[index + 1], atoms[end - 1])
                index = end - 1
            return end
        if re.match(r"\.?[0-9]", joined(atoms[index : index + 2])):
            return self._number(atoms, index, tokens)
        if environment := MATRIX.fullmatch(text):
            if environment[1] == "end" and tokens and tokens[-1].type == "ROW":
                tokens.pop()
            tokens.append(terminal(environment[1].upper(), environment[2], atom))
        elif text in _SIGNS:
            tokens.append(terminal(*_SIGNS[text], atom))
        else:
            raise Fault(
                atom, f"{text} is not part of the LaTeX that is read{_ADVICE.get(text, '')}"
            )
        return index + 1

    def _braced(self, inner: Atoms, first: Atom, last: Atom) -> list[Token]:
        return [terminal("LEFT", "{", first), *self.scan(inner), terminal("RIGHT", "}", last)]

    def _function(self, atoms: Atoms, index: int, tokens: list[Token]) -> int:
        """`\\operatorname{tr}`, or its bare letters before a bracket. Returns 0 if neither."""
        for word, name in _FUNCTIONS.items():
            end = index + 1
            if atoms[index].text != word:
                end = index + len(word)
                opens = text_at(atoms, end).startswith(("(", "[", r"\{", r"\begin"))
                if not opens or [atom.text for atom in atoms[index:end]] != list(word):
                    continue
            place = atoms[index].spanning(atoms[end - 1])
            if all(self._vocabulary.find([Symbol(atom)]) for atom in atoms[index:end]):
                if end == index + 1:
                    return 0
                raise Fault(
                    place, f"a product, or {name}? Write \\cdot or \\operatorname{{{word}}}"
                )
            tokens.append(terminal("FUNCTION", name, place))
            return end
        return 0

    def _symbol(
        self, atoms: Atoms, index: int, first: Symbol, end: int, tokens: list[Token]
    ) -> int:
        vocabulary = self._vocabulary
        if reading := vocabulary.read(atoms, index):
            name = reading.name
            is_call = isinstance(vocabulary.scope.names.get(name.text), Macro)
            if is_call and reading.operations:
                raise Fault(name, f"put the superscript after the brackets of {name.text}(...)")
            tokens.append(terminal("CALL" if is_call else "NAME", name.text, name))
            tokens += self._operations(reading.operations, vocabulary.is_matrix(name.text))
            return reading.end
        if not first.is_identity:
            if first.letter.font == r"\mathrm" and len(first.letter.text) > 1:
                word = first.letter.text
                raise Fault(first.letter, f"{word} is neither declared nor a function that is read")
            raise vocabulary.unknown(atoms, first, end)
        if first.below:
            sizes = self._sizes(first.below)
            if len(sizes) > 1 and sizes[1:] != sizes[:1]:
                raise Fault(first.letter, "an identity is square; write I_n")
            tokens += _sized("I", sizes[:1], first.letter)
        else:
            tokens.append(terminal("NAME", "I", first.letter))
        tokens += self._raised(first.above, is_matrix=True)
        return end

    def _sizes(self, below: Atoms) -> list[list[Token]]:
        sizes: list[list[Atom]] = [[]]
        for atom in below:
            if atom.text in (r"\times", ","):
                sizes.append([])
            else:
                sizes[-1].append(atom)
        try:
            return [self.scan(size) for size in sizes]
        except Unknown as unknown:
            unknown.is_size = True
            unknown.message = f"{unknown.symbols[0].text()} is not declared as a size, with dim"
            raise

    def _number(self, atoms: Atoms, index: int, tokens: list[Token]) -> int:
        end = index
        while re.fullmatch("[0-9.]", text_at(atoms, end)):
            end += 1
        digits, place = joined(atoms[index:end]), atoms[index].spanning(atoms[end - 1])
        if digits.count(".") > 1:
            raise Fault(place, f"{digits} is not a number")
        if digits != "0" or text_at(atoms, end) != "_":
            tokens.append(terminal("NUMBER", digits, place))
            return end
        below, above, end = scripts(atoms, end)
        place = place.spanning(*below)
        if len(sizes := self._sizes(below)) != 2:
            raise Fault(place, "a column or a square? Write 0_{n \\times m}, or only 0")
        tokens += [*_sized("zeros", sizes, place), *self._raised(above, is_matrix=True)]
        return end

    def _raised(self, above: Atoms, is_matrix: bool = False) -> Iterator[Token]:
        if (found := operations(above, self._vocabulary.dims)) is None:
            raise Fault(
                above[0].spanning(*above),
                "this superscript has no fixed meaning; expected T, \\top, -1, -T, \\dagger or a "
                "whole number",
            )
        return self._operations(found, is_matrix)

    def _operations(self, found: list[Atom], is_matrix: bool) -> Iterator[Token]:
        for each in found:
            is_transpose = each.font == "TRANSPOSE" and each.text == "T"
            if is_transpose and "T" in self._vocabulary.dims and not is_matrix:
                raise Fault(each, "T is a size here; for a transpose write \\top")
            yield terminal(each.font, each.text, each)


def _sized(name: str, sizes: list[list[Token]], place: Atom) -> list[Token]:
    listed = [token for size in sizes for token in (terminal("COMMA", ",", place), *size)]
    head = [terminal("CALL", name, place), terminal("OPEN", "(", place)]
    return [*head, *listed[1:], terminal("CLOSE", ")", place)]


def _mirror_end(atoms: Atoms, index: int) -> int:
    """The end of a block that holds only a star, or 0."""
    if not text_at(atoms, index - 1).startswith(("&", "\\\\", r"\begin")):
        return 0
    for end in range(index + 1, min(index + 9, len(atoms))):
        if atoms[end].text.startswith(("&", "\\\\", r"\end")):
            return end if _MIRROR.fullmatch(joined(atoms[index:end])) else 0
    return 0
