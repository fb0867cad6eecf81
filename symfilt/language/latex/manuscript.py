"""A .tex file: its `% symfilt:` comments, and the displays that they mark."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from lark import Token

from symfilt.errors import InputError
from symfilt.language import parser
from symfilt.language.latex.atoms import Atom, Atoms, Fault, joined, located, split
from symfilt.language.latex.layout import Equation, equations
from symfilt.language.latex.macros import DEFINERS, Command, define, expand
from symfilt.language.latex.scanner import terminal
from symfilt.language.latex.tidying import tidy
from symfilt.language.latex.translation import lay_out
from symfilt.language.latex.trees import node
from symfilt.language.latex.unread import without_unread
from symfilt.language.parser import Node, Source

_COMMENT = re.compile(r"((?:[^%\\]|\\.)*)(%+\s*(symfilt\s*:)?)", re.IGNORECASE)
_DISPLAY = re.compile(
    r"\\begin\{(equation|align|alignat|flalign|gather|multline|eqnarray|displaymath)\*?\}|\\\[|\$\$"
)
_MARKER = re.compile(
    r"\s*((claim|erratum)\b(?!\s*[\w.\-]+\s*:(?!:))|assume\s*$|let(\s[\w\s,]*)?$)", re.DOTALL
)


@dataclass(frozen=True)
class Display:
    atoms: Atoms
    """With the environment around them; places count from the start of the file."""
    commands: Mapping[str, Command]
    line: int

    def equations(self, offset: int = 0) -> list[Equation]:
        first, *inner, last = (
            atom._replace(start=atom.start - offset, end=atom.end - offset) for atom in self.atoms
        )
        if "alignat" in first.text:
            inner = [first, *inner, last]
        if not (found := equations(tidy(expand(inner, self.commands)))):
            raise Fault(first, "this display holds no equation")
        return found


class Manuscript:
    def __init__(self, text: str, file: str) -> None:
        text = without_unread(re.sub(r"\r\n?", "\n", text))
        self.file = file
        self.comments: dict[int, str] = {}
        """By line, each in its own columns."""
        self._lines = []
        for number, line in enumerate(text.split("\n"), start=1):
            comment = _COMMENT.match(line)
            if comment and comment[3]:
                self.comments[number] = " " * comment.end() + line[comment.end() :]
            self._lines.append(comment[1] if comment else line)
        self.source = Source(file, 1, "\n".join(self._lines))
        self._breaks = [match.start() for match in re.finditer("\n", self.source.text)]
        self.displays: list[Display] = []
        self._commands: list[tuple[int, Mapping[str, Command]]] = [(0, {})]
        with located(self.source):
            self._survey(split(self.source.text))

    def _line(self, atom: Atom) -> int:
        return bisect_left(self._breaks, atom.start) + 1

    def _survey(self, atoms: list[Atom]) -> None:
        index, opened, is_inline = 0, None, False
        while index < len(atoms):
            atom, commands = atoms[index], self._commands[-1][1]
            if atom.text in DEFINERS and opened is None:
                index = define(atoms, index, more := dict(commands))
                self._commands.append((self._line(atom), more))
                continue
            # An abbreviation such as \be may open or close a display.
            if (command := commands.get(atom.text)) and not command.count:
                body = joined(command.body).strip()
                if _DISPLAY.fullmatch(body.replace(r"\end", r"\begin").replace(r"\]", r"\[")):
                    atom = atoms[index] = atom._replace(text=body)
            if opened is not None:
                if atom.text == atoms[opened].text.replace("begin", "end").replace("[", "]"):
                    line = self._line(atoms[opened])
                    self.displays.append(Display(atoms[opened : index + 1], commands, line))
                    opened = None
            elif atom.text == "$":
                is_inline = not is_inline
            elif _DISPLAY.fullmatch(atom.text) and not (is_inline and atom.text == "$$"):
                opened, is_inline = index, False
            index += 1
        if opened is not None:
            raise Fault(atoms[opened], "this display is never closed")

    def _comment_statements(self) -> Iterator[Source]:
        runs = groupby(enumerate(self.comments), key=lambda pair: pair[1] - pair[0])
        for _, run in runs:
            numbers = [number for _, number in run]
            for source in parser.statements(
                "\n".join(map(self.comments.__getitem__, numbers)), self.file
            ):
                yield replace(source, line=source.line + numbers[0] - 1)

    def statements(self) -> list[tuple[Source, Node]]:
        if not self.comments:
            raise InputError(
                f"{self.file} has no % symfilt: comment; symfilt init {self.file} drafts them"
            )
        found: list[tuple[int, Source, Node]] = []
        marked: set[int] = set()
        for source in self._comment_statements():
            if marker := _MARKER.match(source.text):
                place = source.at(*marker.span(1))
                index = bisect_right(self.displays, source.line, key=self.last_line)
                display = self.displays[index] if index < len(self.displays) else None
                if display is None or display.line <= source.line or display.line in marked:
                    message = "expected a display after this mark, and one mark before each display"
                    raise InputError(message, place)
                marked.add(display.line)
                found += [(display.line, *each) for each in self._marked(source, display)]
            else:
                tree = parser.parse(source)
                with located(source):
                    lay_out(tree, [c for line, c in self._commands if line <= source.line][-1])
                found.append((source.line, source, tree))
        return [(source, tree) for _, source, tree in sorted(found, key=lambda each: each[0])]

    def last_line(self, display: Display) -> int:
        return bisect_left(self._breaks, display.atoms[-1].end) + 1

    def _marked(self, mark: Source, display: Display) -> list[tuple[Source, Node]]:
        marker = parser.parse(mark, "marker")
        lines = self._lines[display.line - 1 : self.last_line(display)]
        offset = self.source.text.rfind("\n", 0, display.atoms[0].start) + 1
        source = Source(self.file, display.line, "\n".join(lines))
        if any(marker.find_data("by")):
            # The lemmas are named in the comment, so one text must hold both.
            head = mark.text + "\n" * (display.line - mark.line - mark.text.count("\n"))
            source, offset = Source(self.file, mark.line, head + source.text), offset - len(head)
        with located(source):
            found = display.equations(offset)
            names: Node = marker.children[0] if marker.data == "mark_let" else None
            if names is not None and len(names.children) != len(found):
                counts = f"{len(found)} here, not {len(names.children)}"
                raise mark.error(names, f"expected one name for each equation: {counts}")
            return [(source, tree) for tree in _statements(marker, found, display.line)]


def _label(labels: list[Atom]) -> str | None:
    """A `\\label` before a `\\tag`, in the characters that a label may hold."""
    for atom in sorted(labels, key=lambda atom: atom.font):
        if text := re.sub(r"[^\w.:]+", "-", atom.text).strip("-.:"):
            return re.sub(":+", ":", text)
    return None


def _statements(marker: Node, found: list[Equation], line: int) -> Iterator[Node]:
    """One statement for each link of each equation; an erratum is about a whole chain."""
    kind = marker.data.removeprefix("mark_")
    given: Token | None = marker.children[0] if kind in ("claim", "erratum") else None
    parts: list[tuple[int, int, Equation, str | None]] = []
    for number, equation in enumerate(found):
        count = 1 if kind == "erratum" or equation.has_arrow else max(len(equation.cuts), 1)
        for link in range(count):
            own = [a for cuts, a in equation.labels if count == 1 or max(cuts - 1, 0) == link]
            part = equation if count == 1 else equation.part(link, link + 1)
            parts.append((number, link, part, _label(own)))
    labels = [label for *_, label in parts if label]
    for position, (number, link, part, label) in enumerate(parts, start=1):
        if given or label is None or len(labels) == 1:
            nearby = [each for other, *_, each in parts if each and other == number] or labels
            base = given or (nearby[0] if nearby else f"line{line}")
            label = f"{base}-{position}" if len(parts) > 1 else base
        place = part.atoms[part.cuts[0] if link else 0]
        token = terminal("LABEL", str(label), place)
        latex = node("latex", [part], place.spanning(*part.atoms))
        if kind == "assume":
            yield node("assume", [token, latex], place)
        elif kind == "let" and not link:
            names = marker.children[0]
            yield node("definition", [token, names and names.children[number], latex], place)
        else:
            rest = None if kind == "let" else marker.children[1]
            yield node("erratum" if kind == "erratum" else "claim", [token, latex, rest], place)
