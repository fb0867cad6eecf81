"""What names mean at one point of a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import PROPERTIES
from symfilt.errors import ShapeError
from symfilt.language.drafts import Draft
from symfilt.language.parser import Node, Source, nearest

FUNCTIONS = ("inv", "pinv", "trace", "det", "rank", "I", "zeros", "diag", "range", "ker")
MAX_NAMES = 5_000
RESERVED = (*FUNCTIONS, *PROPERTIES, "exists", "and", "implies", "iff", "by")


@dataclass(frozen=True)
class Macro:
    """A `let` with parameters. Its body is read anew at each use, so any sizes may fit."""

    parameters: tuple[str, ...]
    body: Node
    source: Source
    scope: "Scope"

    def outer_names(self) -> list[Node]:
        """The names in the body that are neither parameters nor functions of the language."""
        uses = (
            tree.children[0] for tree in self.body.iter_subtrees() if tree.data in ("name", "call")
        )
        return [name for name in uses if name not in (*self.parameters, *FUNCTIONS)]

    @property
    def is_closed(self) -> bool:
        meanings = (self.scope.names[name] for name in self.outer_names())
        return all(isinstance(meaning, Macro) and meaning.is_closed for meaning in meanings)


@dataclass(frozen=True, eq=False)
class Wording:
    """A claim or a `let` as it was written, with what its names meant there."""

    node: Node
    line: int
    scope: "Scope"


@dataclass(frozen=True)
class Spelling:
    """How a name is written in LaTeX. Spellings that print alike have one key."""

    name: str
    text: str
    key: tuple[str, ...]


Meaning: TypeAlias = Expr | Macro | Draft | ShapeError
"""A ShapeError is an ill-shaped `let`: whatever uses it is ill-shaped too."""


@dataclass(frozen=True)
class Scope:
    names: Mapping[str, Meaning] = field(default_factory=dict)
    dims: tuple[str, ...] = ()
    wordings: Mapping[str, Wording] = field(default_factory=dict)
    spellings: tuple[Spelling, ...] = ()

    def declare(self, source: Source, name: Node, meaning: Meaning) -> "Scope":
        if name in RESERVED:
            raise source.error(name, f"{name} is part of the language; choose another name")
        if name in self.names:
            raise source.error(
                name, f"{name} is already declared; scope ... end frees a name for reuse"
            )
        if "::" in name:
            raise source.error(name, "a new name cannot hold ::")
        if len(self.names) >= MAX_NAMES:
            raise source.error(
                name, f"at most {MAX_NAMES} names can be in scope; use scope ... end"
            )
        return self.shadow({str(name): meaning})

    def shadow(self, names: Mapping[str, Meaning]) -> "Scope":
        return replace(self, names={**self.names, **names})

    def look_up(self, source: Source, name: Node) -> Meaning:
        if name not in self.names:
            hint = nearest(name, [*self.names, *FUNCTIONS, *PROPERTIES])
            raise source.error(name, f"{name} is not declared{hint or self._listing()}")
        return self.names[name]

    def _listing(self) -> str:
        own = [name for name in self.names if "::" not in name]
        return f"; declared here: {', '.join(own[-20:])}" if own else ""
