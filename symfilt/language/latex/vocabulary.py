"""Which declared name a spelling stands for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from symfilt.algebra import expressions as ex
from symfilt.language.drafts import Draft
from symfilt.language.latex.atoms import Atom, Atoms, Fault, joined, split, text_at
from symfilt.language.latex.defaults import default_spelling
from symfilt.language.latex.symbols import Symbol, operations, symbol_at, with_argument, written
from symfilt.language.latex.tidying import tidy
from symfilt.language.parser import nearest
from symfilt.language.scope import RESERVED, Macro, Scope, Spelling

_TERM = r"[ijklmnst]|\\tau|\\ell"
_TIME = re.compile(rf"[0-9]+|(?:{_TERM})(?:[-+](?:{_TERM}|[NST]|[0-9]+))*")
_PREFIXES = (r"\Delta", "d")


class Unknown(Fault):
    """No name fits. `symbols` is what the author most likely has to declare."""

    def __init__(self, symbols: Sequence[Symbol], message: str) -> None:
        super().__init__(symbols[0].letter.spanning(symbols[-1].letter), message)
        self.symbols = symbols
        self.is_size = False


@dataclass(frozen=True)
class Reading:
    name: Atom
    operations: list[Atom]
    end: int


def _is_index(atoms: Atoms) -> bool:
    try:
        written(atoms)
    except Fault:
        return False
    return text_at(atoms, len(atoms) - 1) != "{"


def key_of(symbols: Sequence[Symbol]) -> tuple[str, ...]:
    return tuple(symbol.text(plain=True) for symbol in symbols)


def spelling_of(name: str, symbols: Sequence[Symbol]) -> Spelling:
    return Spelling(name, " ".join(symbol.text() for symbol in symbols), key_of(symbols))


def symbols_of(atoms: Atoms) -> list[Symbol]:
    """Tidy atoms that must be symbols and nothing else."""
    symbols, index = [], 0
    while index < len(atoms):
        if (found := symbol_at(atoms, index)) is None:
            raise Fault(atoms[index], f"found {atoms[index].text}, but expected a symbol")
        symbol, index = with_argument(found[0], atoms, found[1]) or found
        symbols.append(symbol)
    return symbols


@lru_cache(maxsize=4096)
def default_key(name: str) -> tuple[str, ...]:
    try:
        return key_of(symbols_of(tidy(split(default_spelling(name)))))
    except Fault:
        return ()


class Vocabulary:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        bound = {spelling.name for spelling in scope.spellings}
        pairs = [(spelling.key, spelling.name) for spelling in scope.spellings]
        pairs += [(default_key(name), name) for name in scope.names if name not in bound]
        self._names: dict[tuple[str, ...], list[str]] = {}
        for key, name in dict.fromkeys(pairs):
            self._names.setdefault(key, []).append(name)
        numbered = (re.match(r"(.*)\^\{[0-9]", key[-1]) for key in self._names if key)
        self._numbered = {match[1] for match in numbered if match}
        self._longest = max(map(len, self._names), default=1)
        self.dims = {key[0]: name for key, name in pairs if name in scope.dims and len(key) == 1}

    def find(self, symbols: Sequence[Symbol]) -> str | None:
        names = self._names.get(key_of(symbols), [])
        if len(names) > 1:
            spelling = spelling_of("", symbols).text
            raise Fault(
                symbols[0].letter.spanning(symbols[-1].letter),
                f"{spelling} fits both {names[0]} and {names[1]}; give one of them another "
                f"spelling, with latex {names[1]} : ...",
            )
        return names[0] if names else None

    def fresh_name(self, symbols: Sequence[Symbol]) -> str:
        stem = "_".join(symbol.name() for symbol in symbols)
        stem = re.sub(r"^([A-Z])_([0-9]+)$", r"\1\2", stem)
        taken = {*self.scope.names, *RESERVED, *(each.name for each in self.scope.spellings)}
        names = (stem, *(f"{stem}_{count}" for count in range(2, len(taken) + 3)))
        return next(name for name in names if name not in taken)

    def is_matrix(self, name: str | None) -> bool:
        meaning = self.scope.names.get(name or "")
        if isinstance(meaning, Draft):
            return not meaning.is_scalar
        return not isinstance(meaning, Macro | Exception | None) and ex.is_matrix(meaning)

    def read(self, atoms: Atoms, index: int) -> Reading | None:
        """The longest spelling that starts here and has a name."""
        run: list[tuple[Symbol, int]] = []
        while len(run) < self._longest and (found := symbol_at(atoms, index)):
            run.append(found)
            index = found[1]
        for count in range(len(run), 0, -1):
            *before, last = (symbol for symbol, _ in run[:count])
            end = run[count - 1][1]
            timed = with_argument(last, atoms, end)
            for symbol, stop in filter(None, (timed, (last, end))):
                if reading := self._reading(before, symbol, stop):
                    if timed and symbol is last:
                        self._require_product(reading.name.text, [*before, timed[0]])
                    return reading
        return None

    def _splits(self, symbol: Symbol) -> Iterator[tuple[Symbol, list[Atom]]]:
        """Each way to cut the superscript into a part of the name and operations."""
        above = symbol.above
        # Nobody writes the power 0 or 1, and beside a name F^1, F^2 is no square.
        is_numbered = text_at(above, 0).isdigit() and (
            (text_at(above, 0) in "01" and not text_at(above, 1).isdigit())
            or replace(symbol, above=(), given=()).text(plain=True) in self._numbered
        )
        for cut in range(len(above), is_numbered - 1, -1):
            found = operations(above[cut:], self.dims)
            in_number = text_at(above, cut).isdigit() and re.fullmatch(
                "[-+/0-9]", text_at(above, cut - 1)
            )
            if found is not None and not in_number and _is_index(above[:cut]):
                yield replace(symbol, above=above[:cut]), found

    def _reading(self, before: list[Symbol], last: Symbol, end: int) -> Reading | None:
        fits = [
            (name, symbol, found)
            for symbol, found in self._splits(last)
            if (name := self.find([*before, symbol]))
        ]
        if not fits:
            return None
        name, symbol, found = fits[0]
        place = last.letter.spanning(*(each.letter for each in before))
        if len(fits) > 1 and found and joined(symbol.above) == "-" and found[0].text == "T":
            raise Fault(place, f"{name} transposed, or {fits[1][0]} inverted? Add brackets")
        if before and all(self.find([each]) for each in (*before, symbol)):
            raise Fault(place, f"this fits both {name} and a product; respell one of them")
        return Reading(place._replace(text=name), found, end)

    def is_argument(self, symbol: Symbol) -> bool:
        """Whether the bracket looks like (k+1), (k|k-1) or (x), as no factor is written."""
        try:
            inner = symbols_of(symbol.given)
            if len(inner) == 1 and not inner[0].above:
                return True
        except Fault:
            pass
        bare = re.sub(r"[_^]\{([^{}]|\{[^{}]*\})*\}|\([^()]*\)", "", written(symbol.given, True))
        letters = (self._names.get((atom.text,), [""])[0] for atom in symbol.given)
        return bool(
            re.search("[|,;]", bare)
            or (_TIME.fullmatch(bare) and not any(map(self.is_matrix, letters)))
        )

    def _require_product(self, name: str, symbols: list[Symbol]) -> None:
        if not isinstance(self.scope.names.get(name), Macro) and self.is_argument(symbols[-1]):
            symbols[-1] = self.bare(symbols[-1])
            spelling = spelling_of("", symbols).text
            raise Unknown(
                symbols,
                f"{spelling} may be a name or a product; bind it with latex NAME : {spelling}, "
                "or write \\cdot",
            )

    def bare(self, symbol: Symbol) -> Symbol:
        """Without the operations in its superscript."""
        return [symbol, *(each for each, _ in self._splits(symbol))][-1]

    def unknown(self, atoms: Atoms, first: Symbol, end: int) -> Unknown:
        symbols = [first]
        if first.letter.text in _PREFIXES and not (first.above or first.accents):
            second = symbol_at(atoms, end)
            if second and second[0].letter.text != "I":
                symbols, end = [first, second[0]], second[1]
        timed = with_argument(symbols[-1], atoms, end)
        symbols[-1] = self.bare(timed[0] if timed and self.is_argument(timed[0]) else symbols[-1])
        spelling = spelling_of("", symbols).text
        stem = self._names.get(key_of([replace(first, above=())]))
        if stem and first.above:
            advice = "write \\top for a transpose or \\dagger for a pseudo-inverse, or"
            message = f"the superscript of {spelling} has no fixed meaning; {advice}"
        else:
            hint = nearest(spelling, [" ".join(key) for key in self._names if key])
            message = f"{spelling} is not declared{hint + ' If not,' if hint else ';'}"
        return Unknown(symbols, f"{message} declare ${spelling}$ or bind latex NAME : {spelling}")

    def require_index(self, remark: Atoms) -> None:
        """A range may be passed over only if it speaks of indices, not of what is declared."""
        index, is_first = 0, True
        while index < len(remark):
            if (found := symbol_at(remark, index)) is None:
                index += 1
                continue
            symbol, index = found
            if len(symbol.letter.text) > 1 and symbol.letter.font:
                continue
            name = self.find([self.bare(symbol)])
            is_index = symbol.letter.text.islower() or not (is_first or name or symbol.below)
            if (name and (is_first or name not in self.scope.dims)) or not (name or is_index):
                raise Fault(
                    symbol.letter,
                    "only the range of an index may follow an equation; assume this instead",
                )
            is_first = False
