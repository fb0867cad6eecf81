"""A symbol as it is written: a letter with accents, indices and perhaps a time argument."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from symfilt.language.latex.atoms import Atom, Atoms, Fault, argument, closing, joined, text_at
from symfilt.language.latex.tidying import ACCENTS, is_letter

MAX_INDEX = 100

# Bound spellings are printed again, so an index holds nothing that TeX would act on.
_IN_INDEX = re.compile(
    r"[0-9+\-*/|,;:.'()\[\]=<>]|\\([{}]|infty|top|dagger|perp|circ|times|cdot|sharp|pm)"
)
_TRANSPOSES = ("T", r"\top", "'")
_IN_NAMES = {"+": "p", "-": "m", "*": "star", "'": "prime", "infty": "inf"}


@dataclass(frozen=True)
class Symbol:
    letter: Atom
    """Its place is that of the whole symbol."""
    accents: tuple[str, ...] = ()
    below: tuple[Atom, ...] = ()
    above: tuple[Atom, ...] = ()
    given: tuple[Atom, ...] = ()
    """What stands in round brackets after it."""

    @property
    def is_identity(self) -> bool:
        """Whether it is one, unless a name has this spelling."""
        return self.letter.text == "I" and not self.accents and self.letter.font != r"\mathcal"

    def text(self, plain: bool = False) -> str:
        """`plain` leaves upright fonts out of indices, where they tell no two symbols apart."""
        head, font = self.letter.text, self.letter.font
        if len(head) > 1 and head[0].isalpha():
            font = r"\mathit" if plain else font
        head = f"{font}{{{head}}}" if font else head
        for accent in reversed(self.accents):
            head = f"{accent}{{{head}}}"
        parts = (("_{%s}", self.below), ("^{%s}", self.above), ("(%s)", self.given))
        return head + "".join(form % written(atoms, plain) for form, atoms in parts if atoms)

    def name(self) -> str:
        """A name for it in the `.sf` language: P_{k+1|k} gives P_kp1_k."""
        font = (
            self.letter.font.removeprefix(r"\math")
            if len(self.letter.text) == 1 or self.letter.text[0] == "\\"
            else ""
        )
        letter = "ones" if self.letter.text == "1" else self.letter.text
        stem = "".join([letter, font, *reversed(self.accents)])
        indices = (written(atoms, plain=True) for atoms in (self.below, self.above, self.given))
        name = "_".join([re.sub(r"\((\d+),(\d+)\)", r"block\1_\2", stem), *indices])
        name = re.sub(r"[-+*']|infty", lambda sign: _IN_NAMES[sign[0]], name)
        return re.sub(r"[\W_]+", "_", re.sub(r"\\|_\{", "", name)).strip("_")


def written(atoms: Atoms, plain: bool = False) -> str:
    """An index, in one form however it was braced and spaced."""
    parts, index = [], 0
    while index < len(atoms):
        atom, index = atoms[index], index + 1
        if atom.text in ("_", "^", *ACCENTS):
            inner, index = argument(atoms, index)
            parts.append(f"{atom.text}{{{written(inner, plain)}}}")
        elif atom.text == r"\star":
            parts.append("*")
        elif atom.text == r"\frac":
            upper, index = argument(atoms, index)
            lower, index = argument(atoms, index)
            parts.append(f"{atom.text}{{{written(upper, plain)}}}{{{written(lower, plain)}}}")
        elif atom.font and not (plain and atom.font in (r"\mathrm", r"\mathit")):
            parts.append(f"{atom.font}{{{atom.text}}}")
        elif is_letter(atom.text) or _IN_INDEX.fullmatch(atom.text):
            parts.append(atom.text + " " * (atom.text[0] == "\\" and index < len(atoms)))
        elif atom.text not in ("{", "}"):
            raise Fault(atom, f"{atom.text} cannot stand in an index")
    return "".join(parts).replace(" ", "" if plain else " ")


def scripts(atoms: Atoms, index: int) -> tuple[tuple[Atom, ...], tuple[Atom, ...], int]:
    """What stands below and above from `index` on, and the index after it."""
    below: tuple[Atom, ...] = ()
    above: tuple[Atom, ...] = ()
    raised = False
    while (sign := text_at(atoms, index)) in ("_", "^", "'") or joined(
        atoms[index : index + 3]
    ) == "{}^":
        if sign == "{":
            index, raised = index + 2, False
            above += (atoms[index - 2],)
        elif sign == "'":
            above, index = (*above, atoms[index]), index + 1
        elif (below and sign == "_") or (raised and sign == "^"):
            raise Fault(atoms[index], f"a second {sign} on one symbol; add brackets")
        else:
            inner, end = argument(atoms, index + 1)
            if not inner:
                raise Fault(atoms[index], f"{sign} lacks its argument")
            inner, index = (*inner[:-1], inner[-1].spanning(atoms[end - 1])), end
            below, above = (inner, above) if sign == "_" else (below, above + inner)
            raised = raised or sign == "^"
        if len(below) + len(above) > MAX_INDEX:
            raise Fault(atoms[index - 1], f"the indices of a symbol hold at most {MAX_INDEX} signs")
    return below, above, index


def symbol_at(atoms: Atoms, index: int) -> tuple[Symbol, int] | None:
    """The symbol that starts here, without its time argument, and the index after it."""
    text, end = text_at(atoms, index), index + 1
    if text in ACCENTS or text == "{":
        inner, end = argument(atoms, index + (text != "{"))
        found = symbol_at(inner, 0)
        if not found or found[1] != len(inner) or (text != "{" and found[0].above):
            if text == "{":
                return None
            raise Fault(atoms[index], "an accent is part of a name, so it goes on one letter")
        symbol = replace(found[0], accents=(text,) * (text != "{") + found[0].accents)
    elif block := re.match(r"\([0-9]{1,2},[0-9]{1,2}\)", joined(atoms[index : index + 7])):
        # Papers call the blocks of a large matrix (1,1), (1,2) and so on.
        symbol, end = Symbol(atoms[index]._replace(text=block[0])), index + block.end()
    elif is_letter(text) or (text == "1" and atoms[index].font):
        symbol = Symbol(atoms[index])
    else:
        return None
    below, above, end = scripts(atoms, end)
    if below and symbol.below:
        raise Fault(below[0], "a second _ on one symbol")
    if above and symbol.above:
        # The brace keeps {A^2}^3 from running together as A^{23}.
        above = (atoms[index], *above)
    letter = symbol.letter.spanning(atoms[index], atoms[end - 1])
    return Symbol(letter, symbol.accents, symbol.below + below, symbol.above + above), end


def with_argument(symbol: Symbol, atoms: Atoms, index: int) -> tuple[Symbol, int] | None:
    """The symbol with the bracket at `index` as its time argument, if that could be one."""
    if text_at(atoms, index) == "(" and (end := closing(atoms, index, ")") or 0) > index + 1:
        with suppress(Fault):
            written(given := tuple(atoms[index + 1 : end]))
            return replace(symbol, letter=symbol.letter.spanning(atoms[end]), given=given), end + 1
    return None


def operations(above: Atoms, dims: dict[str, str]) -> list[Atom] | None:
    """A superscript as a run of operations, each named by its font. None if it is not one."""
    found: list[Atom] = []
    index = 0
    while index < len(above):
        first = above[index]
        minus = first.text == "-"
        start = index = index + minus
        while text_at(above, start) == "{" and minus:
            start = index = index + 1
        while re.fullmatch("[0-9]", text_at(above, index)):
            index += 1
        digits, index = joined(above[start:index]), max(index, start + 1)
        text, place = text_at(above, start), first.spanning(*above[start:index])
        if text in _TRANSPOSES:
            found += [place._replace(font="INVERSE")] * minus
            is_bare = text == "T" and not above[start].font
            found.append(place._replace(text="T" if is_bare else "'", font="TRANSPOSE"))
        elif minus and digits == "1":
            found.append(place._replace(font="INVERSE"))
        elif digits or (text in dims and not minus):
            found.append(place._replace(text="-" * minus + (digits or dims[text]), font="POWER"))
        elif text == r"\dagger" and not minus:
            found.append(place._replace(font="PINV"))
        elif minus or text not in ("{", "}"):
            return None
    return found
