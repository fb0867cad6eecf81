"""`simplify`: the shortest equal form that can be found under the hypotheses."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from flint import fmpq
from sympy import Add, BlockMatrix, Determinant, Identity, Integer, Mul, Trace, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import connected
from symfilt.derive import arguments
from symfilt.derive.inquiry import provisos_for
from symfilt.derive.length import cost, length
from symfilt.derive.raising import Raiser
from symfilt.derive.spans import Span
from symfilt.derive.spelling import scaled_product
from symfilt.kernel.logic import Case
from symfilt.kernel.polynomial import Block, TooLarge
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply
from symfilt.prove import determinants, inverses, traces
from symfilt.prove.attempt import Attempt
from symfilt.prove.budget import Budget, Exhausted
from symfilt.prove.order import Reach
from symfilt.prove.problem import QUICK, THOROUGH, Problem, Strategy

_STRATEGIES = (
    Strategy(400_000, Reach.SCHUR),
    Strategy(400_000, Reach.SCHUR, eliminating=True),
    Strategy(400_000, Reach.SCHUR, folded=True),
)
_ROUNDS = 3
_CHECKS = 6
"""The most candidates that are put to the prover in one round."""
_PART_WORK = 40_000
_SPAN_WORK = 150_000
_INVERSE_TRIALS = 150
_MAX_NAMES = 40
_MAX_PAIRED = 8


def simplify(setting: Setting, expr: Argument) -> Reply:
    given = arguments.expression(expr, "what simplify takes")
    value = shortest(setting, given)
    return Reply((value,), st.Relation("==", given, value))


def shortest(setting: Setting, expr: Expr) -> Expr:
    """An equal expression that is no longer, and rests on no inverse that the input does not."""
    own = []
    while isinstance(expr, ex.Named):
        own.append(expr)
        expr = expr.body
    hypotheses = connected(setting.statements, ex.symbols_in(expr))
    symbols = set(ex.symbols_in(expr, *st.sides(*hypotheses)))
    names = [
        name
        for name in setting.definitions
        if symbols.issuperset(ex.symbols_in(name)) and not any(x in own for x in ex.walk(name))
    ]
    names = names[-_MAX_NAMES:]
    allowed = ex.inverses_in(expr, *st.sides(*hypotheses))

    def accepted(candidate: Expr) -> bool:
        found = provisos_for(setting, st.Relation("==", expr, candidate), (*QUICK, *THOROUGH[:3]))
        return found is not None and set(found) <= set(allowed)

    best = expr
    for _ in range(_ROUNDS):
        if not ex.operands(best):
            break
        problem = Problem(setting.dims, tuple(hypotheses), st.Relation("==", best, best))
        found = dict.fromkeys(_candidates(setting, problem, [expr, *names], names, allowed))
        better = sorted((each for each in found if length(each) < length(best)), key=length)
        if (chosen := next(filter(accepted, better[:_CHECKS]), None)) is None:
            break
        best = chosen
    return best


def _candidates(
    setting: Setting,
    problem: Problem,
    mentioned: Sequence[Expr],
    names: Sequence[Expr],
    provisos: Sequence[Expr],
) -> Iterator[Expr]:
    expr = st.sides(problem.conclusion)[0]
    yield ZeroMatrix(*expr.shape) if ex.is_matrix(expr) else Integer(0)
    for known in (names, ()):
        with suppress(TooLarge):
            yield Raiser(setting, known).tidy(expr)
    has_equations = any(map(st.is_equality, problem.hypotheses))
    has_names = any(isinstance(node, ex.Named) for node in ex.walk(expr))
    for strategy in _STRATEGIES:
        if (strategy.eliminating and not has_equations) or (strategy.folded and not has_names):
            continue
        with suppress(Exhausted, TooLarge):
            # A premise X == X says nothing, but has the search settle the inverses in X.
            case = Case(
                tuple(st.Relation("==", x, x) for x in mentioned), st.Relation("==", expr, expr)
            )
            attempt = Attempt(problem, case, provisos, strategy, Budget(strategy.work))
            attempt.run()
            yield from _Rewriter(setting, attempt, names, expr, problem).forms(expr)


class _Rewriter:
    """Shortens an expression from the inside out, in the normal forms of one search."""

    def __init__(
        self,
        setting: Setting,
        attempt: Attempt,
        names: Sequence[Expr],
        expr: Expr,
        problem: Problem,
    ) -> None:
        self._setting, self._ctx = setting, attempt.context
        self._raiser = Raiser(
            setting, () if self._ctx.lowering.folded else names, self._ctx.lowering
        )
        self._best: dict[Expr, Expr] = {}
        sides = [expr, *st.sides(*problem.hypotheses), *names]
        for side in sides:
            self._raiser.lower(side)
        self._normal(expr)
        self._atoms = list(dict.fromkeys(self._usable(sides, names)))
        values = [(atom, self._raiser.lower(atom)) for atom in self._atoms]
        singles = [(atom, value[0, 0]) for atom, value in values if value.is_single]
        self._span = Span(self._ctx, singles, _SPAN_WORK)

    def _usable(self, sides: Sequence[Expr], names: Sequence[Expr]) -> Iterator[Expr]:
        """Symbols, names, the inverses that exist, and the transposes of them all."""
        declared = set(self._setting.symbols)
        for node in ex.walk(*sides):
            found = []
            if node in declared or node in names or isinstance(node, ex.PseudoInverse):
                found = [node]
            operand = node if found else ex.inverted(node)
            if operand is not None and self._is_invertible(operand):
                found.append(ex.inverse(operand))
            for atom in found:
                if declared.issuperset(ex.symbols_in(atom)) and self._exists(atom):
                    yield from (atom, ex.transpose(atom))

    def _is_invertible(self, expr: Expr) -> bool:
        matrix = self._raiser.lower(expr)
        return matrix.is_square and inverses.known_invertible(self._ctx, matrix)

    def _exists(self, expr: Expr) -> bool:
        return all(map(self._is_invertible, ex.inverses_in(expr)))

    def _normal(self, expr: Expr) -> Block:
        value = self._raiser.lower(expr)
        for entry in value:
            if any(scalars for _, scalars in entry.terms):
                traces.relate_traces(self._ctx, [entry])
                determinants.relate_determinants(self._ctx, entry)
        return self._ctx.normal(value)

    def best(self, expr: Expr) -> Expr:
        if expr not in self._best:
            self._best[expr] = min((expr, *self.forms(expr)), key=length)
        return self._best[expr]

    def forms(self, expr: Expr) -> list[Expr]:
        parts = () if isinstance(expr, ex.Named) else ex.operands(expr)
        found = [ex.rebuild(expr, [self.best(part) for part in parts])] if parts else []
        if parts and isinstance(expr, Add | Mul) and type(found[0]) is type(expr):
            found.append(self._regrouped(found[0]))
            found += [scaled_product(fmpq(1), found[0].args)] if isinstance(expr, Mul) else []
        if isinstance(expr, Determinant | Trace | ex.Rank):
            found += self._guessed(found[0])
        return [*found, *self._equals(expr)]

    def _equals(self, expr: Expr) -> list[Expr]:
        """Other ways to write the whole of it."""
        found: list[Expr] = []
        with suppress(TooLarge), self._ctx.budget.at_most(_PART_WORK, borrowed=True):
            normal = self._normal(expr)
            for value in dict.fromkeys((normal, self._raiser.lower(expr))):
                found += self._written(value, not ex.is_matrix(expr))
            if normal.is_single and normal and cost(expr) > 4:
                found += self._span.sums(normal[0, 0], not ex.is_matrix(expr))
                if ex.is_matrix(expr) and normal.is_square and ex.inverses_in(expr):
                    found += map(ex.inverse, self._span.inverses(normal[0, 0], _INVERSE_TRIALS))
        return found

    def _written(self, value: Block, as_scalar: bool) -> Iterator[Expr]:
        if as_scalar:
            yield from [self._raiser.scalar(value[0, 0])] if value.is_scalar else []
            return
        expr = self._raiser.expression(value)
        if not value:
            yield ZeroMatrix(*expr.shape)
        elif value == Block.identity(value.rows) and expr.shape != (1, 1):
            yield Identity(expr.shape[0])
        elif isinstance(expr, BlockMatrix):
            entries = [min((x, *self._equals(x)), key=length) for x in ex.operands(expr)]
            yield ex.rebuild(expr, entries)
        else:
            yield expr

    def _regrouped(self, expr: Expr) -> Expr:
        """Shorten a run of factors, or a pair of terms, for as long as that helps."""
        parts, join = list(expr.args), ex.add if isinstance(expr, Add) else ex.multiply
        if len(parts) > _MAX_PAIRED:
            return expr
        pairs = list(combinations(range(len(parts)), 2))
        groups = [pair if join is ex.add else range(pair[0], pair[1] + 1) for pair in pairs]
        for group in sorted(groups, key=len):
            piece = join(*(parts[k] for k in group))
            short = min(self._equals(piece), key=length, default=piece)
            if len(group) < len(parts) and cost(short) < cost(piece):
                rest = [part for k, part in enumerate(parts) if k not in group[1:]]
                rest[group[0]] = short
                return self.best(join(*rest))
        return expr

    def _guessed(self, expr: Expr) -> list[Expr]:
        """Plain values that a determinant, trace or rank often has, if one can be proved."""
        matrix, is_det = expr.args[0], isinstance(expr, Determinant)
        inside = [x for x in self._atoms if ex.is_matrix(x) and x in set(ex.walk(matrix))]
        inside = [x for x in inside if isinstance(expr, ex.Rank) or x.shape[0] == x.shape[1]]
        guesses = [Integer(0), Integer(1), *(size for size in matrix.shape if size.is_Symbol)]
        guesses += [ex.rebuild(expr, [x]) for x in inside]
        if isinstance(matrix, BlockMatrix):
            diagonal = [row[k] for k, row in enumerate(ex.block_rows(matrix)) if k < len(row)]
            if isinstance(expr, ex.Rank) or all(x.shape[0] == x.shape[1] for x in diagonal):
                parts = [ex.rebuild(expr, [x]) for x in diagonal]
                guesses.append(self.best((ex.multiply if is_det else ex.add)(*parts)))
        for guess in sorted(dict.fromkeys(guesses), key=length):
            claim = st.Relation("==", expr, guess)
            if cost(guess) < cost(expr) and provisos_for(self._setting, claim) is not None:
                return [guess]
        return []
