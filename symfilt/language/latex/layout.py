"""Cutting a display into its equations, whatever rows and columns they are set in."""

import re
from dataclasses import dataclass, field

from symfilt.language.latex.atoms import Atom, Atoms, Fault, joined, text_at
from symfilt.language.parser import MAX_NESTING

MAX_SYMBOLS = 5000
"""In one display. Several steps of the reader look ahead, and take the square of this."""

RELATIONS = ("=", "<=", ">=", "<", ">", "!=")
ARROWS = (r"\implies", r"\iff")
MATRIX = re.compile(r"\\(begin|end)\{([pbBv]?(small)?matrix\*?|array)\}")

_ROWS = re.compile(
    r"\\(begin|end)\{(aligned(at)?|split|gather(ed)?|equation|(fl)?align(at)?|multlined?|eqnarray"
    r"|d?cases|array)\*?\}"
)
_CLOSERS = {"(": ")", "[": "]", r"\{": r"\}", "{": "}"}
_BINARY = ("+", "-", "/", r"\cdot", r"\times", *RELATIONS, *ARROWS)
_GAPS = ("&", "\\\\", r"\quad")
_SPACES = ("~", r"\,")
_AND = ("and", "et")
_LINKING = (*_AND, "where", "with", "avec", "où")
_FOR = ("for", "pour", r"\forall")
_REASONS = ("by", "using", "from")
_LABEL = re.compile(r"\\(label|tag)\*?\s*\{(.*)\}", re.DOTALL)
_NUMBER = re.compile(r"\((([A-Z]\.)?[0-9]+([.-][0-9]+)*\.?[a-z]?'?|[a-z])\)")


@dataclass
class Equation:
    atoms: list[Atom] = field(default_factory=list)
    cuts: list[int] = field(default_factory=list)
    """Where the relations and arrows stand that are in no bracket."""
    labels: list[tuple[int, Atom]] = field(default_factory=list)
    """Each `\\label` and `\\tag`, after so many cuts; its font tells which it is."""
    ranges: list[list[Atom]] = field(default_factory=list)
    """Remarks such as `for i = 1, ..., m`."""

    @property
    def has_arrow(self) -> bool:
        return any(self.atoms[cut].text in ARROWS for cut in self.cuts)

    def part(self, start: int, end: int) -> "Equation":
        """From side `start` to side `end`, both included."""
        bounds = [-1, *self.cuts, len(self.atoms)]
        first = bounds[start] + 1
        atoms = self.atoms[first : bounds[end + 1]]
        if not atoms:
            raise Fault(self.atoms[max(first - 1, 0)], "a side of this relation is missing")
        return Equation(atoms, [cut - first for cut in self.cuts[start:end]], [], self.ranges)


_Item = list[Atom]
"""One atom, or a whole bracket."""


def _closer(atom: Atom) -> str | None:
    return atom.text.replace("begin", "end") if atom.text.startswith(r"\begin{") else None


def _has_relation(items: list[_Item]) -> bool:
    return any(item[0].text in RELATIONS for item in items)


def _items(atoms: Atoms) -> tuple[list[_Item], list[tuple[int, Atom]]]:
    """The top level, without the environments that only arrange rows; and the labels in it."""
    items: list[_Item] = []
    labels = []
    opened: list[tuple[Atom, str, bool]] = []
    for index, atom in enumerate(atoms):
        text, inside = atom.text, [each for each, _, kept in opened if kept]
        kept = True
        if label := _LABEL.fullmatch(text):
            labels.append((len(items), atom._replace(text=label[2], font=label[1])))
            continue
        if close := _CLOSERS.get(text) or _closer(atom):
            is_block = "array" in text and text_at(atoms, index - 1) in ("(", "[")
            kept = is_block or not _ROWS.fullmatch(text)
            if not kept and re.search("cases|array", text) and (inside or _has_relation(items)):
                raise Fault(atom, "expected brackets around a matrix; cases are not read")
            opened.append((atom, close, kept))
            if len(opened) > MAX_NESTING:
                raise Fault(atom, f"brackets nest deeper than {MAX_NESTING}")
        elif text in _CLOSERS.values() or text.startswith(r"\end{"):
            if not opened or opened[-1][1] != text:
                wanted = f"expected {opened[-1][1]}" if opened else "nothing is open"
                raise Fault(atom, f"found {text}, but {wanted}")
            kept = opened.pop()[2]
        elif inside and text in (*_GAPS, *_SPACES):
            kept = _separates(atoms, index, inside[-1].text)
        if kept and inside:
            items[-1].append(atom)
        elif kept and (text not in _SPACES or _separates(atoms, index, "")):
            items.append([atom])
    if opened:
        raise Fault(opened[-1][0], f"this is never closed; expected {opened[-1][1]}")
    return items, labels


def _separates(atoms: Atoms, index: int, bracket: str) -> bool:
    """Whether a space or a break within this bracket parts two blocks."""
    text = atoms[index].text
    if MATRIX.fullmatch(bracket) and text in ("&", "\\\\"):
        return True
    end = index + 1
    while text_at(atoms, end) in (*_GAPS, *_SPACES):
        end += 1
    before, after = text_at(atoms, index - 1), text_at(atoms, end)
    if text in _SPACES and before.isdigit() and after.isdigit():
        raise Fault(atoms[index], "one number or two? Take the space out, or write \\cdot")
    if before in (*_BINARY, *_GAPS, *_SPACES, *_CLOSERS, ",", ";") or bracket not in ("(", "["):
        return False
    run = [atom.text for atom in atoms[index:end]]
    if "\\\\" in run or (after in (*_CLOSERS.values(), *_BINARY) and after != "-"):
        return False
    if r"\quad" in run or (bracket == "[" and "~" in run):
        if after == "-" or text != r"\quad":
            raise Fault(atoms[index], "one block or two? Use bmatrix, or take the space out")
        return True
    return False


def _is_gap(item: _Item) -> bool:
    return item[0].text in (*_GAPS, ",", ";", *_LINKING)


def _words(items: list[_Item]) -> list[str]:
    return [item[0].text if len(item) == 1 else joined(item) for item in items]


def _is_remark(items: list[_Item], words: list[str], index: int) -> bool:
    """An equation's number or a full stop at the end of a row, or such a number at its start."""
    rest = words[index + 1 : index + 3]
    at_end = rest[:1] in ([], ["\\\\"]) or rest in (["."], [","], [".", "\\\\"])
    if words[index] == ".":
        return at_end or rest[0] in _GAPS or bool(_NUMBER.fullmatch(rest[0]))
    if not _NUMBER.fullmatch(words[index]):
        return False
    set_apart = index > 0 and words[index - 1] in (*_GAPS, ",", ".", ";")
    if not index and rest[:1] == [r"\quad"]:
        return True
    if words[index - 1 : index] == [r"\quad"] and not items[index][1].text.isalpha():
        return True
    return (at_end and set_apart) or ((set_apart or not index) and bool(items[index][1].font))


def _range_end(words: list[str], index: int) -> int:
    """Where a remark on the range of an index ends, or `index` if none starts there."""
    if words[index] not in _FOR and words[index - 1] not in (*_GAPS, ",", *_LINKING):
        return index
    end, has_relation = index, False
    while end < len(words) and words[end] not in ("\\\\", *_LINKING):
        if words[end] == r"\quad" and has_relation:
            break
        end, has_relation = end + 1, has_relation or words[end] in RELATIONS
    listed = re.match(r"[a-z]=[^=<>]*,\\dots", "".join(words[index:end]))
    bounded = re.fullmatch(r"[ijkt][<>]=?[a-z0-9_{}+\-]+[,.]?", "".join(words[index:end]))
    is_range = words[index] in _FOR or listed or (bounded and words[index - 1] in (",", r"\quad"))
    return end if is_range else index


def _starts_anew(words: list[str], index: int, current: Equation, place: Atom) -> bool:
    """Whether what follows a gap, from `index` on, is an equation of its own."""
    if words[index] != "-":
        return words[index] not in _BINARY
    for position in range(index, len(words)):
        if words[position] in ("\\\\", r"\quad", ",", ";"):
            break
        if words[position] in RELATIONS and current.cuts:
            if words[position - 1] == "&" and "&" not in words[index : position - 1]:
                return True
            raise Fault(place, "a new equation, or the last one carried on? End that with a comma")
    return False


def equations(atoms: Atoms) -> list[Equation]:
    """`atoms` are tidy. An implication and all that `and` joins to it stay one equation."""
    if len(atoms) > MAX_SYMBOLS:
        raise Fault(atoms[0], f"this LaTeX has more than {MAX_SYMBOLS} symbols; split it")
    items, labels = _items(atoms)
    words, found = _words(items), [Equation()]
    has_arrow = any(word in ARROWS for word in words)
    gap: list[Atom] = []
    index = 0
    while index <= len(items):
        current = found[-1]
        # A label at the head of a row waits for the row's first atom.
        if labels and (index == len(items) or all(atom.text != "\\\\" for atom in gap)):
            while labels and labels[0][0] <= index:
                current.labels.append((len(current.cuts), labels.pop(0)[1]))
        if index == len(items):
            break
        item, index = items[index], index + 1
        if _is_gap(item):
            gap.append(item[0])
        elif _is_remark(items, words, index - 1):
            gap += [item[0]._replace(text=",")] * (words[index - 1] == ".")
        elif gap and item[item[0].text == "("].text in _REASONS:
            index += [*words[index:], "\\\\"].index("\\\\")
        elif current.atoms and (end := _range_end(words, index - 1)) >= index:
            current.ranges.append([atom for each in items[index - 1 : end] for atom in each])
            index = end
        else:
            marks = {atom.text for atom in gap}
            if gap and current.atoms and current.atoms[-1].text not in _BINARY:
                is_stop = words[index - 1] == "-" and not marks.issubset(_GAPS)
                if is_stop or _starts_anew(words, index - 1, current, item[0]):
                    if not has_arrow:
                        found.append(current := Equation())
                    elif marks.intersection(_AND):
                        current.atoms.append(gap[0]._replace(text="and"))
                    else:
                        raise Fault(item[0], "how far does the arrow reach? Use \\text{and}")
            if item[0].text in (*RELATIONS, *ARROWS):
                current.cuts.append(len(current.atoms))
            current.atoms += item
            gap = []
    return [equation for equation in found if equation.atoms]
