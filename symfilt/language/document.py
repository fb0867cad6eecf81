"""A file after reading: its claims, each with all that is declared and assumed where it stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import conditions, connected
from symfilt.algebra.statements import Statement, free_symbols
from symfilt.errors import Location, ShapeError
from symfilt.language.scope import Scope, Wording


@dataclass(frozen=True)
class Hypothesis:
    statement: Statement
    text: str
    line: int
    label: str | None = None


@dataclass(frozen=True)
class Setting:
    dims: tuple[str, ...] = ()
    symbols: tuple[Expr, ...] = ()
    hypotheses: tuple[Hypothesis, ...] = ()
    definitions: tuple[Expr, ...] = ()
    """The `let` names without parameters."""
    scopes: tuple[int, ...] = ()
    """The lines on which the enclosing scopes open."""

    @cached_property
    def statements(self) -> tuple[Statement, ...]:
        return tuple(hypothesis.statement for hypothesis in self.hypotheses)

    def encloses(self, other: "Setting") -> bool:
        return other.scopes[: len(self.scopes)] == self.scopes


@dataclass(frozen=True, eq=False)
class Reference:
    """A result named after `by`, with values for its symbols."""

    document: "Document"
    entry: "Entry"
    images: Mapping[str, Expr]


@dataclass(frozen=True)
class Experiment:
    """The numerical run behind `evidence`: start from concrete values, and update some of them."""

    start: Mapping[str, Expr]
    updates: Mapping[str, Expr]
    steps: int
    tolerance: float


@dataclass(frozen=True, eq=False)
class Entry:
    """A claim, erratum, cite or evidence. It has no statement if it is ill-shaped or only words."""

    kind: str
    label: str
    location: Location
    text: str
    setting: Setting
    statement: Statement | None = None
    fault: ShapeError | None = None
    references: tuple[Reference, ...] = ()
    remark: str = ""
    """The source of a cite, the reason for an erratum, or what a derivation found."""
    experiment: Experiment | None = None
    wording: Wording | None = None

    @property
    def conditions(self) -> list[Statement]:
        """The hypotheses that go with the statement when it is used as a lemma."""
        assert self.statement is not None
        if self.kind == "cite":
            return conditions(self.setting.statements, self.statement, self.setting.dims)
        return connected(self.setting.statements, free_symbols(self.statement))


@dataclass(frozen=True)
class Note:
    """A labelled place in a paper that is a definition or a hypothesis, or is left out."""

    kind: str
    label: str
    line: int
    text: str


@dataclass(frozen=True)
class Formula:
    name: str
    inputs: tuple[Expr, ...]
    outputs: tuple[Expr, ...]
    setting: Setting
    location: Location
    spellings: Mapping[str, str] = field(default_factory=dict)
    """The LaTeX that is bound to names."""


@dataclass(eq=False)
class Document:
    file: str
    paper: str | None = None
    entries: list[Entry] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    formulas: dict[str, Formula] = field(default_factory=dict)
    hypotheses: list[Hypothesis] = field(default_factory=list)
    scope: Scope = field(default_factory=Scope)
    """The names at the end of the file."""
    setting: Setting = field(default_factory=Setting)
