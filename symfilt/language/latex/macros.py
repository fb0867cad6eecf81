"""The author's own commands, expanded as TeX would."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from symfilt.language.latex.atoms import (
    Atom,
    Atoms,
    Fault,
    after_spaces,
    argument,
    joined,
    option,
    text_at,
)

MAX_ATOMS = 50_000
MAX_EXPANSIONS = 2000

DEFINERS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareMathOperator", r"\def")


@dataclass(frozen=True)
class Command:
    body: Atoms
    count: int = 0
    default: Atoms | None = None
    """The value of the first argument, if that is optional."""


def define(atoms: Atoms, index: int, commands: dict[str, Command]) -> int:
    """Record the definition at `index`, if it is a simple one. Returns the index after it."""
    definer = atoms[index]
    try:
        name, end = argument(atoms, index + 1 + (text_at(atoms, index + 1) == "*"))
        count, default = 0, None
        if definer.text == r"\def":
            while joined(atoms[end : end + 2]) == f"#{count + 1}":
                count, end = count + 1, end + 2
            if text_at(atoms, after_spaces(atoms, end)) != "{":
                return end
        else:
            digits, end = option(atoms, after_spaces(atoms, end))
            if not re.fullmatch(r"\s*[0-9]?\s*", joined(digits or ())):
                return end
            count = int(joined(digits or ()).strip() or 0)
            default, end = option(atoms, after_spaces(atoms, end))
        body, end = argument(atoms, end)
    except Fault:
        # Left undefined, so that only an equation that uses it is refused.
        return index + 1
    if definer.text == r"\DeclareMathOperator":
        left, right = (definer._replace(text=brace) for brace in "{}")
        body = [definer._replace(text=r"\operatorname"), left, *body, right]
    key = joined(name).strip()
    if key.startswith("\\") and (definer.text != r"\providecommand" or key not in commands):
        commands[key] = Command(body, count, default)
    return end


def expand(atoms: Atoms, commands: Mapping[str, Command]) -> list[Atom]:
    """What a command's body brings in takes the place of the whole use; arguments keep theirs."""
    result, index, steps = list(atoms), 0, 0
    while index < len(result):
        use = result[index]
        if (command := commands.get(use.text)) is None:
            index += 1
            continue
        values, end = [], index + 1
        if command.default is not None:
            given, end = option(result, end)
            own = [use._replace(text=atom.text) for atom in command.default]
            values.append(own if given is None else given)
        while len(values) < command.count:
            value, end = argument(result, end)
            values.append(value)
        steps += 1
        result[index:end] = _filled(command.body, values, use.spanning(result[end - 1]))
        if steps > MAX_EXPANSIONS or len(result) > MAX_ATOMS:
            raise Fault(use, f"{use.text} expands without end, or to too much text")
    return result


def _filled(body: Atoms, values: list[Atoms], use: Atom) -> list[Atom]:
    slots = {f"#{number}": value for number, value in enumerate(values, start=1)}
    filled: list[Atom] = []
    index = 0
    while index < len(body) and len(filled) <= MAX_ATOMS:
        value = slots.get(joined(body[index : index + 2]))
        filled += [use._replace(text=body[index].text)] if value is None else value
        index += 1 if value is None else 2
    return filled
