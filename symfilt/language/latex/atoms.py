"""TeX's own tokens, each with its place in the user's text."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from symfilt.errors import InputError
from symfilt.language.parser import Source
from symfilt.language.pasting import RAISED, TYPED, lowered

_ATOM = re.compile(
    r"(?P<comment>%[^\n]*)|(?P<space>\s+)"
    r"|(?P<environment>\\(?:begin|end)\s*\{[A-Za-z*]+\})"
    r"|\\(?:label|tag\*?)\s*\{(?:[^{}]|\{[^{}]*\})*\}"
    rf"|(?P<raised>{RAISED.pattern})"
    r"|\\[A-Za-z]+|\\.|[<>!:=]=|=:|\$\$|.",
    re.DOTALL,
)
# Where LaTeX does not spell a pasted sign as `.sf` does.
_SPELLINGS = {"*": [r"\cdot"], " x ": [r"\times"], " implies ": [r"\implies"], " iff ": [r"\iff"]}
_SPELLINGS |= {"''": ["'", "'"], "->": [r"\to"], "": []}
_PASTED = {sign: _SPELLINGS.get(typed, [typed]) for sign, typed in TYPED.items()} | {"∗": [r"\ast"]}


class Atom(NamedTuple):
    """A character, a command, or (once tidied) an upright word."""

    text: str
    start: int
    end: int
    font: str = ""

    def spanning(self, *others: "Atom") -> "Atom":
        every = (self, *others)
        return self._replace(start=min(a.start for a in every), end=max(a.end for a in every))


Atoms = Sequence[Atom]


class Fault(Exception):
    """An error whose place is known in the text, but not yet in a file."""

    def __init__(self, place: Atom, message: str) -> None:
        super().__init__(message)
        self.place, self.message = place, message


@contextmanager
def located(source: Source) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise InputError(fault.message, source.at(fault.place.start, fault.place.end)) from None
    except RecursionError:
        raise InputError("this LaTeX is nested too deeply", source.at(0, 1)) from None


def split(text: str, offset: int = 0) -> list[Atom]:
    atoms = []
    for match in _ATOM.finditer(text):
        word = match[0]
        if match["environment"]:
            word = "".join(word.split())
        elif match["space"]:
            word = " "
        elif word[0] == "\\" and word[1:].isspace():
            word = "\\ "
        words = [] if match["comment"] else _PASTED.get(word, [word])
        if match["raised"]:
            words = ["^", "{", *(r"\top" if c == "T" else c for c in lowered(word)), "}"]
        atoms += [Atom(each, offset + match.start(), offset + match.end()) for each in words]
    return atoms


def text_at(atoms: Atoms, index: int) -> str:
    return atoms[index].text if 0 <= index < len(atoms) else ""


def after_spaces(atoms: Atoms, index: int) -> int:
    while text_at(atoms, index) == " ":
        index += 1
    return index


def closing(atoms: Atoms, index: int, close: str) -> int | None:
    """The index of the bracket that closes the one at `index`."""
    depth = 0
    for position in range(index, len(atoms)):
        depth += (atoms[position].text == atoms[index].text) - (atoms[position].text == close)
        if depth == 0:
            return position
    return None


def argument(atoms: Atoms, index: int) -> tuple[Atoms, int]:
    """The group or single atom that starts at `index`, and the index after it."""
    owner, index = atoms[index - 1], after_spaces(atoms, index)
    if text_at(atoms, index) in ("", "}", "^", "_", "&", "\\\\"):
        raise Fault(owner, f"{owner.text} lacks its argument")
    if atoms[index].text != "{":
        return atoms[index : index + 1], index + 1
    if (end := closing(atoms, index, "}")) is None:
        raise Fault(atoms[index], "this brace is never closed; expected }")
    return atoms[index + 1 : end], end + 1


def option(atoms: Atoms, index: int) -> tuple[Atoms | None, int]:
    """What stands in square brackets at `index`, if anything does."""
    if text_at(atoms, index) == "[" and (end := closing(atoms, index, "]")):
        return atoms[index + 1 : end], end + 1
    return None, index


def joined(atoms: Atoms) -> str:
    return "".join(atom.text for atom in atoms)
