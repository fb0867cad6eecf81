"""The change of variables that makes a matrix inequality affine."""

from collections.abc import Iterator, Sequence
from itertools import product

from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.degree import degree
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.derive.assembly import substituted
from symfilt.derive.cancelling import Rule, cancellations, rewritten, rule
from symfilt.derive.factoring import weight
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly

_MAX_READINGS = 32


class Change:
    """Equations such as Y == P*K, which defines an unknown, or K == Y*inv(X), which removes K."""

    def __init__(
        self, raiser: Raiser, unknowns: Sequence[Expr], equations: Sequence[st.Relation]
    ) -> None:
        self._raiser, self.unknowns = raiser, unknowns
        self._written = dict(map(self._oriented, equations))
        if len(self._written) < len(equations):
            raise DerivationError("the change of variables defines a symbol twice")
        self._bodies = dict(self._written)
        for _ in equations:
            self._bodies = {x: self.undone(body) for x, body in self._bodies.items()}
        if not set(self._bodies).isdisjoint(ex.symbols_in(*self._bodies.values())):
            raise DerivationError("the change of variables defines a symbol in terms of itself")
        self._rules: list[Rule] = []
        for x, body in self._bodies.items():
            lowered = rewritten(raiser.lower(body), cancellations(raiser, body))
            if x in unknowns:
                if not (lowered.is_single and lowered):
                    raise DerivationError(f"the definition of {x.name} must be one block, not 0")
                self._rules.append(rule(lowered[0, 0], raiser.lower(x)[0, 0]))
        self._rules.sort(key=lambda pair: -weight(pair[0]))

    def _oriented(self, equation: st.Relation) -> tuple[Expr, Expr]:
        ways = [(equation.lhs, equation.rhs), (equation.rhs, equation.lhs)]
        usable = [(x, body) for x, body in ways if ex.is_symbol(x)]
        if equation.op != "==" or not usable:
            raise DerivationError(
                f"{show_statement(equation)} is no change of variables; expected an equation "
                "with a symbol alone on one side, as in Y == P*K"
            )
        return min(usable, key=lambda way: way[0] not in self.unknowns)

    def undone(self, expr: Expr) -> Expr:
        """With each defined symbol written out."""
        return substituted(expr, self._bodies)

    def applied(self, matrix: Block) -> Block:
        return rewritten(matrix, self._rules)

    def readings(self) -> Iterator[list[Expr]]:
        """Which old variables must go. Each new unknown replaces at least one of its symbols."""
        choices = []
        for x, body in self._written.items():
            own = [s for s in ex.symbols_in(body) if s not in self._written]
            if x in self.unknowns and own:
                choices.append([s for s in own[::-1] if s not in self.unknowns] or own[::-1])
        every = list(dict.fromkeys(s for choice in choices for s in choice))
        yield every
        for _, chosen in zip(range(_MAX_READINGS), product(*choices), strict=False):
            if len(every) > len(set(chosen)) == len(chosen):
                yield list(chosen)

    def offenders(self, matrix: Block, old: Sequence[Expr]) -> list[Expr]:
        """The terms that, after the change, hold an old variable or are not affine."""
        terms = (
            self._raiser.expression(Poly(entry.rows, entry.cols, {monomial: fmpq(1)}))
            for entry in self.applied(matrix)
            for monomial in entry.terms
        )
        return [term for term in terms if degree(term, self.unknowns) > 1 or degree(term, old)]
