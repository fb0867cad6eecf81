"""What checking gives."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, Literal, TypeAlias

Verdict: TypeAlias = Literal["proved", "refuted", "ill-shaped", "tested", "unknown", "cited"]
Entries: TypeAlias = tuple[tuple[Fraction, ...], ...]


@dataclass(frozen=True)
class Counterexample:
    """Exact values of every symbol in scope."""

    dims: Mapping[str, int]
    scalars: Mapping[str, Fraction]
    matrices: Mapping[str, Entries]
    sides: tuple[tuple[str, Entries], ...] = ()
    """The expressions of the relation that fails, each with its value."""
    relevant: tuple[str, ...] = ()
    """The symbols and sizes that the claim speaks of, directly or through its hypotheses."""

    def to_json(self) -> dict[str, Any]:
        return {
            "dims": dict(self.dims),
            "scalars": {name: str(value) for name, value in self.scalars.items()},
            "matrices": {
                name: [list(map(str, row)) for row in rows] for name, rows in self.matrices.items()
            },
        }


@dataclass(frozen=True)
class Fix:
    """A change at `line` that mends the claim. `kind` is claim, let or assume."""

    kind: str
    line: int
    before: str
    after: str
    verdict: str
    """Of the claim once it is changed: proved or tested."""


@dataclass(frozen=True, eq=False)
class Result:
    """The verdict on one claim, erratum, cite or evidence."""

    file: str
    line: int
    label: str
    kind: str
    statement: str
    verdict: Verdict
    seconds: float = 0.0
    provisos: tuple[str, ...] = ()
    """Inverses that are written, and taken to exist because that could not be proved."""
    warnings: tuple[str, ...] = ()
    hypotheses: tuple[tuple[int, str], ...] = ()
    """The hypotheses that the certificate uses, each with its line."""
    lemmas: tuple["Result", ...] = field(default=(), repr=False)
    """The results that the certificate uses."""
    counterexample: Counterexample | None = None
    instances: int = 0
    """How many exact instances a `tested` statement survived."""
    message: str = ""
    remark: str = ""
    certificate: Any = field(default=None, repr=False)
    """As JSON values. For a statement that has no proof, only its `theorem`."""
    cached: bool = False
    restates: bool = False
    """Whether the claim only repeats a definition or a hypothesis."""

    fixes: tuple[Fix, ...] = ()

    _as_html: ClassVar[Callable[["Result"], str] | None] = None
    """Set by `api`, because typesetting lies in a layer above this one."""

    def _repr_html_(self) -> str | None:
        return None if Result._as_html is None else Result._as_html(self)

    @property
    def repairs(self) -> tuple[str, ...]:
        """The proved fixes that edit the claim itself, each as the whole statement."""
        return tuple(x.after for x in self.fixes if (x.kind, x.verdict) == ("claim", "proved"))

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(name_from(lemma, self.file) for lemma in self.lemmas)

    @property
    def cites(self) -> tuple[str, ...]:
        """The outside theorems that this result rests on, directly or not."""
        return tuple(
            name_from(each, self.file) for each in foundations(self) if each.kind == "cite"
        )

    @property
    def is_wrong(self) -> bool:
        """A claim or cite that fails, or an erratum that is no error."""
        if self.kind == "erratum":
            return self.verdict == "proved"
        return self.verdict in ("refuted", "ill-shaped")

    @property
    def is_open(self) -> bool:
        return self.verdict == "unknown" or (self.verdict == "tested" and self.kind != "evidence")

    def to_json(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "line": self.line,
            "label": self.label,
            "kind": self.kind,
            "verdict": self.verdict,
            "seconds": round(self.seconds, 6),
            "provisos": list(self.provisos),
            "warnings": list(self.warnings),
            "uses": list(self.uses),
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "repairs": list(self.repairs),
            "fixes": [asdict(fix) for fix in self.fixes],
            "statement": self.statement,
            "message": self.message,
            "hypotheses": [text for _, text in self.hypotheses],
            "cites": list(self.cites),
            "instances": self.instances,
            "cached": self.cached,
        }


def name_from(result: Result, file: str) -> str:
    return result.label if file == result.file else f"{result.file}::{result.label}"


def foundations(result: Result) -> list[Result]:
    """All the results under one, each after those that it uses."""
    found: dict[Result, None] = {}
    stack: list[tuple[Result, Iterator[Result]]] = [(result, iter(result.lemmas))]
    while stack:
        remaining = stack[-1][1]
        lemma = next((each for each in remaining if each not in found), None)
        if lemma is None:
            found[stack.pop()[0]] = None
        else:
            stack.append((lemma, iter(lemma.lemmas)))
    return list(found)[:-1]


def exit_code(results: Sequence[Result]) -> int:
    if any(result.is_wrong for result in results):
        return 1
    return 3 if any(result.is_open for result in results) else 0


def results_json(results: Sequence[Result]) -> dict[str, Any]:
    return {"format": 1, "results": [result.to_json() for result in results]}
