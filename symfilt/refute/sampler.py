"""Instances that meet given hypotheses."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from random import Random

from flint import fmpq, fmpq_mat
from sympy import ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.degree import degree
from symfilt.algebra.expressions import Expr
from symfilt.refute.affine import solve_affine
from symfilt.refute.climbing import climb
from symfilt.refute.draws import STYLES, draw_matrix, draw_scalar
from symfilt.refute.instance import Instance, Undefined, Value
from symfilt.refute.truth import truth

_REPAIRS = 8
"""Repairs tried for each hypothesis before a draw is given up."""
_CLIMBS = (5, 7)
"""Which of the repairs of an inequality climb towards it, and do not solve or draw again."""
_MAX_UNKNOWNS = 3


@lru_cache(maxsize=1 << 12)
def _is_affine(relation: st.Relation, unknowns: frozenset[Expr]) -> bool:
    return all(degree(side, unknowns) <= 1 for side in st.sides(relation))


def _as_relation(statement: st.Statement) -> st.Relation | None:
    match statement:
        case st.Relation():
            return statement
        case st.Property("symmetric", subject):
            return st.Relation("==", subject, ex.transpose(subject))
        case st.Property("psd" | "posdef" as name, subject):
            zero = ZeroMatrix(*subject.shape)
            return st.Relation(">=" if name == "psd" else ">", subject, zero)
    return None


class Sampler:
    """Draws each symbol with its declared properties, then repairs the hypotheses that fail."""

    def __init__(
        self, symbols: Sequence[Expr], hypotheses: Sequence[st.Statement], rng: Random
    ) -> None:
        self._rng = rng
        self.hypotheses = list(st.conjuncts(*hypotheses))
        self._goals: list[st.Statement] = []
        self._properties: dict[Expr, set[str]] = {symbol: set() for symbol in symbols}
        for hypothesis in self.hypotheses:
            if isinstance(hypothesis, st.Exists):  # drawn like any other symbol, then forgotten
                self._properties.update({unknown: set() for unknown in hypothesis.unknowns})
            self._goals += hypothesis.body if isinstance(hypothesis, st.Exists) else [hypothesis]
        for goal in self._goals:
            self._note(goal)
        self._symmetric = {
            s for s, own in self._properties.items() if own & {"symmetric", "psd", "posdef"}
        }
        self.work = 0

    def _note(self, hypothesis: st.Statement) -> None:
        match hypothesis:
            case st.Property(name, subject) if subject in self._properties:
                self._properties[subject].add(name)
            case st.Relation(op, lhs, rhs) if lhs in self._properties and (
                rhs == 0 or isinstance(rhs, ZeroMatrix)
            ):
                names = {">": "posdef", ">=": "psd", "<": "symmetric", "<=": "symmetric"}
                self._properties[lhs].add(names.get(op, op) if ex.is_matrix(lhs) else op)

    def _draw(self, at: Instance, symbol: Expr, style: str | None) -> Value:
        style = style or self._rng.choice(STYLES)
        if not ex.is_matrix(symbol):
            return draw_scalar(self._rng, style, self._properties[symbol])
        return draw_matrix(self._rng, style, *at.shape(symbol), self._properties[symbol])

    def meets(self, instance: Instance, hypothesis: st.Statement) -> bool:
        self.work += 1
        try:
            return truth(instance, hypothesis) is True
        except Undefined:
            return False

    def sample(self, dims: Mapping[str, int], style: str | None) -> Instance | None:
        """With no `style`, each symbol gets one of its own."""
        sized = Instance(dims, {})
        if not all(self._fits(sized, symbol) for symbol in self._properties):
            return None
        instance = Instance(dims, {s: self._draw(sized, s, style) for s in self._properties})
        for position, goal in enumerate(self._goals):
            for attempt in range(_REPAIRS):
                if self.meets(instance, goal):
                    break
                repaired = self._repair(instance, position, attempt)
                if repaired is not None and all(
                    self.meets(repaired, g) for g in self._goals[:position]
                ):
                    instance = repaired
            else:
                if not self.meets(instance, goal):
                    return None
        return instance

    def _fits(self, sized: Instance, symbol: Expr) -> bool:
        rows, cols = sized.shape(symbol)
        own = self._properties[symbol]
        return not (
            ("full_row_rank" in own and rows > cols) or ("full_col_rank" in own and cols > rows)
        )

    def _repair(self, instance: Instance, position: int, attempt: int) -> Instance | None:
        rng, goal = self._rng, self._goals[position]
        own = [symbol for symbol in st.free_symbols(goal) if symbol in self._properties]
        if not own:
            return None
        earlier = [
            g
            for g in self._goals[:position]
            if len(st.free_symbols(g)) > 1 or isinstance(g, st.Relation)
        ]
        bound = {symbol for g in earlier for symbol in st.free_symbols(g) if ex.is_matrix(symbol)}
        # Symbols that no earlier hypothesis ties down can change without undoing anything.
        own.sort(
            key=lambda s: (
                2 * (s in bound) + len(self._properties[s]) / 2 + (1 + attempt) * rng.random()
            )
        )
        relation = _as_relation(goal)
        if relation is not None and relation.op != "==" and attempt in _CLIMBS:
            instance, moves = climb(
                instance,
                relation,
                own,
                lambda at: all(
                    self.meets(at, g)
                    for g in self._goals[:position]
                    if not set(own).isdisjoint(st.free_symbols(g))
                ),
                rng,
            )
            self.work += moves
            return instance
        if (
            attempt % 2
            or relation is None
            or not any(_is_affine(relation, frozenset([s])) for s in own)
        ):
            redrawn = [
                s for k, s in enumerate(own) if k == 0 or (s not in bound and rng.random() < 0.6)
            ]
            instance = instance.changed({s: self._draw(instance, s, None) for s in redrawn})
            if relation is None or self.meets(instance, goal):
                return instance
        try:
            return self._solve(instance, relation, own, position) or instance
        except Undefined:
            return None

    def _solve(
        self, instance: Instance, relation: st.Relation, candidates: Sequence[Expr], position: int
    ) -> Instance | None:
        """Solve the relation, with a random semidefinite slack if it is an order, and keep the
        earlier relations that are affine in the same unknowns at their present slack."""
        slack = fmpq_mat(*instance.shape(relation.lhs))
        if relation.op != "==":
            kind = "psd" if "=" in relation.op else "posdef"
            slack = draw_matrix(
                self._rng, self._rng.choice(STYLES), slack.nrows(), slack.nrows(), [kind]
            )
            slack *= self._rng.choice((fmpq(1), fmpq(1), fmpq(1, 16)))
        unknowns: list[Expr] = []
        for symbol in candidates:
            if len(unknowns) == _MAX_UNKNOWNS or not _is_affine(
                relation, frozenset([*unknowns, symbol])
            ):
                continue
            unknowns.append(symbol)
            targets = {relation: slack}
            for earlier in filter(None, map(_as_relation, self._goals[:position])):
                touched = not set(unknowns).isdisjoint(st.free_symbols(earlier))
                if touched and earlier.op == "==" and _is_affine(earlier, frozenset(unknowns)):
                    targets[earlier] = instance.excess(earlier)
            self.work += len(targets) * sum(a * b for a, b in map(instance.shape, unknowns))
            solved = solve_affine(
                instance,
                lambda at, targets=targets: [at.excess(r) - value for r, value in targets.items()],  # type: ignore[misc]
                unknowns,
                self._symmetric,
                self._rng,
            )
            if solved is not None:
                return solved
        return None
