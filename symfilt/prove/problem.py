"""What is to be proved, and the ways of going about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import Statement, Theorem, map_sides
from symfilt.algebra.substitution import Substitution
from symfilt.prove.order import Reach


@dataclass(frozen=True)
class Lemma:
    """A theorem that a proof may use, with `images` in place of its symbols.

    A lemma that the author `named` is always used, and its hypotheses are worth a full search.
    """

    theorem: Theorem
    images: Mapping[str, Expr] = field(default_factory=dict)
    named: bool = False

    @property
    def instance(self) -> Statement:
        conclusion = self.theorem.conclusion
        return map_sides(conclusion, Substitution(self.images)) if self.images else conclusion


@dataclass(frozen=True)
class Problem:
    dims: tuple[str, ...]
    hypotheses: tuple[Statement, ...]
    conclusion: Statement
    lemmas: tuple[Lemma, ...] = ()


@dataclass(frozen=True)
class Strategy:
    work: int
    reach: Reach = Reach.SOLVER
    equality_lemmas: bool = False
    """Use earlier equalities too, and not only earlier signs."""
    folded: bool = False
    """Keep `let` names as letters."""
    eliminating: bool = False
    """Rewrite a letter that an equation defines into its definition, not the other way."""
    bare: bool = False
    """Leave out the lemmas that nobody asked for."""
    local: bool = False
    """Leave out hypotheses that speak of symbols outside the claim."""


QUICK = (Strategy(60_000, Reach.SCHUR),)
MEDIUM = (
    Strategy(150_000, equality_lemmas=True),
    Strategy(150_000, eliminating=True, bare=True),
    Strategy(150_000, equality_lemmas=True, folded=True),
)
THOROUGH = (
    Strategy(900_000, bare=True),
    Strategy(500_000, equality_lemmas=True, folded=True),
    Strategy(500_000, local=True, eliminating=True, equality_lemmas=True),
)
