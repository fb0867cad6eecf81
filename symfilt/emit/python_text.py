"""Names, strings and lines of Python source, laid out as `ruff format` would."""

import json
import keyword
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

LINE_LENGTH = 100
INDENT = "    "


def width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in text)


def _is_plain(name: str) -> bool:
    """Python reads identifiers in their NFKC form, and gives meanings to those that begin `__`."""
    return (
        name.isidentifier()
        and unicodedata.is_normalized("NFKC", name)
        and not name.startswith("__")
    )


class Namespace:
    """Hands out identifiers, each once, as near to the names asked for as Python allows."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._taken = {*reserved, *keyword.kwlist}

    def fresh(self, name: str) -> str:
        stem = unicodedata.normalize("NFKC", name)
        if not stem.isidentifier():
            spaced = (c if f"_{c}".isidentifier() else " " for c in stem.replace("'", "t"))
            stem = "_".join("".join(spaced).split())[:32]
        stem = stem if _is_plain(stem) else f"v{stem}"
        candidate, count = stem, 1
        if candidate in self._taken and keyword.iskeyword(stem):
            candidate = f"{stem}_"
        while candidate in self._taken:
            count += 1
            candidate = f"{stem}_{count}"
        self._taken.add(candidate)
        return candidate

    def fresh_all(self, names: Sequence[str]) -> list[str]:
        """A name that needs no change is served first, so that it never loses its spelling."""
        order = sorted(
            range(len(names)), key=lambda k: not _is_plain(names[k]) or names[k] in self._taken
        )
        given = {position: self.fresh(names[position]) for position in order}
        return [given[position] for position in range(len(names))]


def string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def listed(opening: str, items: Sequence[str], closing: str, room: int) -> str:
    """On one line if it fits in `room` columns, and otherwise with one item a line."""
    line = f"{opening}{', '.join(items)}{closing}"
    if not items or ("\n" not in line and width(line) <= room):
        return line
    return "\n".join([opening, *(indented(f"{item},") for item in items), closing])


def indented(text: str) -> str:
    return "\n".join(line and INDENT + line for line in text.split("\n"))


def _escaped(text: str) -> str:
    safe = (
        c if c.isprintable() and c != "\\" else c.encode("unicode_escape").decode() for c in text
    )
    return "".join(safe).replace('"""', r"\"\"\"")


def docstring_lines(text: str, first: str = "", later: str = "") -> list[str]:
    """Any text as lines of a function's docstring, with these indents."""
    room = LINE_LENGTH - len(INDENT)
    # Escapes widen a line and must not be cut in two, so wrap first and narrow until all fits.
    for columns in range(room, len(first + later), -1):
        wrapped = textwrap.wrap(
            " ".join(text.split()),
            columns,
            initial_indent=first,
            subsequent_indent=later,
            break_on_hyphens=False,
        )
        lines = [_escaped(line) for line in wrapped]
        if all(width(line) <= room for line in lines):
            break
    return lines
