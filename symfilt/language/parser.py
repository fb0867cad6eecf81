"""From text to one syntax tree a statement, with the position of every part."""

import difflib
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any, TypeAlias

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from symfilt.algebra.lettering import greek
from symfilt.errors import InputError, Location
from symfilt.language.pasting import typed

Node: TypeAlias = Any
"""A lark Tree or Token."""

MAX_NESTING = 60
MAX_LENGTH = 100_000

_CODE = re.compile(r'(?:"[^"]*"|[^#])*')
_QUOTED = re.compile(r'"[^"]*"|\$\$[^$]+\$\$|\$[^$]+\$')
_SPELLING = re.compile(r"\s*latex\b")
_CONTINUES = re.compile(r"\s+([-+=<>]|!=|(and|implies|iff|such|by|because|after|from|within)\b)")
_KEYWORDS = [
    "dim",
    "matrix",
    "scalar",
    "let",
    "assume",
    "claim",
    "erratum",
    "cite",
    "evidence",
    "derive",
    "formula",
    "scope",
    "end",
    "import",
    "paper",
    "define",
    "omit",
    "latex",
]
_TERMINALS = {
    "NAME": "a name",
    "SIZE_NAME": "a name",
    "NUMBER": "a number",
    "WHOLE": "a whole number",
    "LABEL": "a label",
    "TAG": "a label",
    "REFERENCE": "a label",
    "STRING": "text in double quotes",
    "LATEX": "$LaTeX$",
    "SPELLING": "a spelling in LaTeX",
    "RELATION": "a relation (== >= > <= <)",
    "$END": "the end of the line",
}


@dataclass(frozen=True)
class Source:
    """The text of one statement, without comments. It may run over several lines."""

    file: str
    line: int
    text: str

    @cached_property
    def _lines(self) -> tuple[list[str], list[int]]:
        """And where each starts."""
        lines = self.text.split("\n")
        return lines, [0, *accumulate(len(line) + 1 for line in lines[:-1])]

    def at(self, start: int, end: int) -> Location:
        lines, starts = self._lines
        row = bisect_right(starts, start) - 1
        column = start - starts[row] + 1
        width = min(end - start, len(lines[row]) - column + 1)
        return Location(self.file, self.line + row, column, width, lines[row].rstrip())

    def locate(self, node: Node) -> Location:
        return self.at(*_span(node))

    def quote(self, node: Node) -> str:
        start, end = _span(node)
        return " ".join(self.text[start:end].split())

    def error(self, node: Node, message: str) -> InputError:
        return InputError(message, self.locate(node))


def _span(node: Node) -> tuple[int, int]:
    place = node if isinstance(node, Token) else node.meta
    return int(place.start_pos or 0), int(place.end_pos or 0)


def nearest(word: str, known: list[str]) -> str:
    """The end of a message that suggests the closest known word, if any is close."""
    alike = [each for each in known if each.lower() == word.lower()]
    alike += [each for each in known if greek(each) and greek(each) == greek(word)]
    close = alike or difflib.get_close_matches(word, known, n=1, cutoff=0.5)
    return f"; did you mean {close[0]}?" if close else ""


@cache
def _parser(start: str = "start") -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", propagate_positions=True, start=start)


def statements(text: str, file: str) -> Iterator[Source]:
    """A statement goes on while a bracket or $ is open, and on indented lines that carry it on."""
    lines: list[str] = []
    first = depth = 0
    dollars = ""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), start=1):
        code = (_CODE.match(typed(line, dollars)) or [""])[0].rstrip()
        if not code:
            lines += [code] * bool(lines)
            continue
        unfinished = code[:1].isspace() and "".join(lines[-1:]).endswith(tuple(",+-*/=<>:"))
        unfinished = unfinished and not _SPELLING.match("".join(lines[:1]))
        if lines and (depth > 0 or dollars or unfinished or _CONTINUES.match(code)):
            lines.append(code)
        else:
            if lines:
                yield Source(file, first, "\n".join(lines).rstrip())
            lines, first, depth = [code], number, 0
        bare, dollar, rest = _QUOTED.sub("", f"{dollars} {code}").partition("$")
        dollars = dollar * (1 + rest.startswith("$"))
        depth += sum(map(bare.count, "([")) - sum(map(bare.count, ")]"))
    if lines:
        yield Source(file, first, "\n".join(lines).rstrip())


def _check_brackets(source: Source) -> None:
    opened: list[int] = []
    text = _QUOTED.sub(lambda match: " " * len(match[0]), source.text)
    if (dollar := text.find("$")) >= 0:
        raise InputError("this $ is never closed", source.at(dollar, dollar + 1))
    for match in re.finditer(r"[()\[\]]", text):
        if match[0] in "([":
            opened.append(match.start())
            if len(opened) > MAX_NESTING:
                raise InputError(
                    f"brackets nest deeper than {MAX_NESTING}", source.at(*match.span())
                )
        elif opened and text[opened[-1]] + match[0] in ("()", "[]"):
            opened.pop()
        else:
            return
    if opened:
        closing = ")" if text[opened[-1]] == "(" else "]"
        place = source.at(opened[-1], opened[-1] + 1)
        raise InputError(f"this bracket is never closed; expected {closing}", place)


def parse(source: Source, start: str = "start") -> Tree[Token]:
    if len(source.text) > MAX_LENGTH:
        place = Location(source.file, source.line)
        raise InputError(f"a statement has at most {MAX_LENGTH} characters", place)
    first = re.match(r"\s*(\w*)", source.text)
    if start == "start" and first and first[1] not in _KEYWORDS:
        hint = nearest(first[1], _KEYWORDS) or f": {', '.join(_KEYWORDS)}"
        raise InputError(f"expected the keyword of a statement{hint}", source.at(*first.span(1)))
    _check_brackets(source)
    try:
        return _parser(start).parse(source.text)
    except UnexpectedInput as error:
        raise _syntax_error(source, error) from None


def _syntax_error(source: Source, error: UnexpectedInput) -> InputError:
    if isinstance(error, UnexpectedToken) and error.token.type != "$END":
        start, end = _span(error.token)
        word = re.match(r"\w+|[=<>!]+|.", source.text[start:], re.DOTALL)
        end = start + word.end() if word else end
    elif isinstance(error, UnexpectedCharacters):
        start, end = error.pos_in_stream or 0, (error.pos_in_stream or 0) + 1
    else:
        start = end = len(source.text)
    found = source.text[start:end]
    names = getattr(error, "accepts", None) or getattr(error, "allowed", None) or ["$END"]
    patterns = {terminal.name: terminal.pattern.value for terminal in _parser().terminals}
    expected = sorted(
        {_TERMINALS.get(name) or patterns.get(name, name) for name in names},
        key=lambda t: (len(t), t),
    )
    listed = (
        expected[0] if len(expected) == 1 else f"{'  '.join(expected[:-1])}  or  {expected[-1]}"
    )
    hint = ""
    if found == "=" and "RELATION" in names:
        hint = "; equality is written =="
    elif source.text.startswith(".T", start):
        hint = "; a transpose is written X'"
    elif (found[:1].isalnum() or found == "@") and "STAR" in names:
        hint = "; a product is written with *"
    elif found == "\\":
        hint = "; LaTeX goes between $ signs"
    what = f"found {found!r}" if found else "the line ends"
    return InputError(f"{what}, but expected  {listed}{hint}", source.at(start, end))
