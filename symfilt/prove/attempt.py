"""One attempt at one case: set up what is given, settle the inverses, go for the goal."""

from collections.abc import Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.kernel import logic, rules
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.facts import Clause, Fact, Psd, Zero
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.prove import goals, inverses, schur
from symfilt.prove.budget import Budget
from symfilt.prove.context import Context
from symfilt.prove.hints import Hints
from symfilt.prove.ledger import Given
from symfilt.prove.order import Reach
from symfilt.prove.problem import Problem, Strategy
from symfilt.prove.ranks import Ranks
from symfilt.prove.words import arguments_of, letter_of, letters_in, scalars_in

_PATIENCE_SHARE = 16
"""Completion for side questions gets one part in so many of a strategy's work."""


class Attempt:
    """`provisos` lists the inverses that may be taken to exist where that cannot be proved."""

    def __init__(
        self,
        problem: Problem,
        case: logic.Case,
        provisos: Sequence[Expr],
        strategy: Strategy,
        budget: Budget,
    ) -> None:
        self._strategy = strategy
        self._provisos = provisos
        self._lemmas = problem.lemmas
        self._given = [
            (part, Given("hypothesis", k - len(case.premises)))
            for k, hypothesis in enumerate((*case.premises, *problem.hypotheses))
            for part in logic.opened(hypothesis, str(k))
        ]
        symmetric = {name for part, _ in self._given if (name := logic.symmetric_symbol(part))}
        lowering = Lowering(Alphabet(problem.dims, symmetric), strategy.folded)
        if isinstance(case.goal, st.Exists):
            self._atoms = logic.with_witnesses(case.goal, case.goal.witnesses)
        else:
            self._atoms = [case.goal]
        self._needed = logic.invertible(ex.inverses_in(*st.sides(*self._atoms)))
        self.goal = [fact for atom in self._atoms + self._needed for fact in lowering.facts(atom)]

        self._waiting = [
            (clause, source)
            for part, source in self._given
            for clause in logic.clauses(lowering, part)
        ]
        self._written = arguments_of(lowering.alphabet, "pinv", "reciprocal")
        self._named_conclusions: list[Fact] = []
        for position, lemma in enumerate(problem.lemmas):
            clauses = logic.instance(lowering, lemma.theorem, lemma.images)
            self._waiting += [(clause, Given("lemma", position)) for clause in clauses]
            self._named_conclusions += [
                f for clause in clauses if lemma.named for f in clause.gives
            ]
        weights = _eliminating_weights(self._waiting) if strategy.eliminating else {}
        self.context = Context(lowering, budget, strategy.work // _PATIENCE_SHARE, weights)
        instances = [lemma.instance for lemma in problem.lemmas]
        given = [part for part, _ in self._given]
        self.context.hints = Hints(lowering, self._atoms, given, instances)
        self._settled: set[Block] = set()
        self._taken_apart: set[Block] = set()

    def run(self) -> bool:
        ctx = self.context
        sides = st.sides(*(part for part, _ in self._given), *self._atoms)
        ctx.inverted.update(dict.fromkeys(self._written))
        self._learn_structure()
        self._fire(None)
        inverses.learn_definite_symbols(ctx)
        goals.learn_from_scalars(ctx)
        if ctx.hints.ranked and not all(map(_is_rank_relation, self._atoms)):
            with ctx.budget.at_most(self._strategy.work // 2):
                Ranks(ctx, []).learn_equations()

        for node in ex.walk(*sides):
            if (operand := ex.inverted(node)) is not None:
                self._settle_inverse(operand)
            elif isinstance(node, ex.PseudoInverse):
                self._settle_pseudo_inverse(ctx.lowering.block(node.args[0]))
            elif isinstance(node, ex.Named) and ctx.lowering.folded:
                goals.learn_sign_of_name(ctx, *map(ctx.lowering.block, (node, node.body)))
        self._settle_letters(self._named_conclusions)
        for reach in (Reach.SQUARES, self._strategy.reach):
            self._fire(reach)
        self._learn_structure()
        return all(self._prove(atom) for atom in self._atoms + self._needed)

    def _learn_structure(self) -> None:
        ctx = self.context
        steps = [(rules.unfold, matrix) for matrix in arguments_of(ctx.alphabet, "alias")]
        steps += [(rules.partition, Block.identity(sizes)) for sizes in ctx.alphabet.partitions]
        for step in steps:
            if step not in ctx.tried:
                ctx.tried.add(step)
                ctx.use(*step, learn=True)

    def _settle_inverse(self, operand: Expr) -> None:
        ctx = self.context
        matrix = ctx.lowering.block(operand)
        if matrix in self._settled:
            return
        self._settled.add(matrix)
        with ctx.budget.at_most(4 * ctx.patience):
            if not goals.prove_full_rank(ctx, matrix, Reach.SQUARES):
                self._fire(Reach.SQUARES)
        if not inverses.known_invertible(ctx, matrix):
            with ctx.budget.at_most(max(4 * ctx.patience, 60_000), borrowed=True):
                goals.prove_full_rank(ctx, matrix, Reach.SOLVER)
        if not inverses.known_invertible(ctx, matrix) and operand in self._provisos:
            facts = ctx.lowering.facts(st.Property("invertible", operand))
            ctx.ledger.record(Given("proviso", self._provisos.index(operand)), facts)
        if inverses.known_invertible(ctx, matrix):
            inverses.learn_inverse(ctx, matrix)
        self._fire(None)

    def _settle_pseudo_inverse(self, matrix: Block) -> None:
        if matrix not in self._settled and matrix.T not in self._settled:
            self._settled.add(matrix)
            with self.context.budget.at_most(4 * self.context.patience):
                inverses.learn_pseudo_inverse(self.context, matrix)

    def _settle_letters(self, facts: Sequence[Fact]) -> None:
        """Settle the inverses that a lemma brings with it."""
        alphabet = self.context.alphabet
        polys = [
            p for fact in facts for p in (fact.matrix if isinstance(fact, Psd) else [fact.poly])
        ]
        letters = [letter_of(alphabet, code) for code in letters_in(polys)]
        letters += [alphabet.scalars[code] for code in scalars_in(polys)]
        for letter in letters:
            if letter.kind in ("pinv", "reciprocal") and letter.argument not in self._written:
                self._written.append(letter.argument)
                self._settle_letters([Psd(letter.argument)])
                self._settle_pseudo_inverse(letter.argument)

    def _fire(self, reach: Reach | None) -> None:
        """Take in each hypothesis and lemma whose needs are known, or provable at this reach."""
        ctx, progress = self.context, True
        while progress:
            progress = False
            for entry in list(self._waiting):
                clause, source = entry
                if ctx.knows(*clause.needs) or (
                    reach is not None and self._meet(clause, source, reach)
                ):
                    self._waiting = [other for other in self._waiting if other is not entry]
                    ctx.ledger.record(
                        Given(source.role, source.position, clause.needs), clause.gives
                    )
                    ctx.learn(clause.gives)
                    progress = True
        for matrix in list(ctx.cone):
            if not matrix.is_single and matrix not in self._taken_apart:
                known = set(ctx.cone)
                with ctx.budget.at_most(4 * ctx.patience):
                    schur.learn_parts(ctx, matrix)
                self._taken_apart |= {matrix, *(set(ctx.cone) - known)}

    def _meet(self, clause: Clause, source: Given, reach: Reach) -> bool:
        ctx = self.context
        is_unasked = source.role == "lemma" and not self._lemmas[source.position].named
        if is_unasked and reach > Reach.SQUARES:
            return False
        if not is_unasked:
            self._settle_letters([*clause.needs, *clause.gives])
        with ctx.budget.at_most(ctx.patience * (1 if reach == Reach.SQUARES else 4)):
            self._settle_letters(clause.needs)
            if reach > Reach.SQUARES:
                for matrix in self._inverted_by(clause.needs):
                    goals.prove_full_rank(ctx, matrix, reach)
            return all(goals.prove_fact(ctx, need, reach) for need in clause.needs)
        return False

    def _inverted_by(self, needs: Sequence[Fact]) -> list[Block]:
        """The matrices of which the facts say that they have full rank."""
        pinv, missing = self.context.alphabet.pinv, {f for f in needs if not self.context.knows(f)}
        sides = [side for matrix in self._written for side in (matrix, matrix.T)]
        return [
            side
            for side in sides
            if Zero((pinv(side) * side - Block.identity(side.cols))[0, 0]) in missing
        ]

    def _prove(self, atom: st.Atom) -> bool:
        ctx, reach = self.context, self._strategy.reach
        facts = ctx.lowering.facts(atom)
        if not ctx.knows(*facts) and isinstance(atom, st.Property) and atom.name in _FULL_RANK:
            matrix = ctx.lowering.block(atom.subject)
            side = matrix.T if atom.name == "full_row_rank" else matrix
            if not goals.prove_full_rank(ctx, side, reach):
                ctx.use(rules.penrose, matrix, learn=True)
            elif side is not matrix:
                ctx.use(rules.transpose, ctx.alphabet.pinv(side) * side - Block.identity(side.cols))
        return all(goals.prove_fact(ctx, fact, reach) for fact in facts)


_FULL_RANK = ("invertible", "full_row_rank", "full_col_rank")


def _is_rank_relation(atom: st.Atom) -> bool:
    return isinstance(atom, st.Relation) and any(
        isinstance(s, ex.Rank) for s in ex.walk(*st.sides(atom))
    )


def _eliminating_weights(clauses: Sequence[tuple[Clause, Given]]) -> dict[int, str]:
    """Make a letter heavier than the rest of an equation in which it stands alone."""
    weights: dict[int, str] = {}
    defined: dict[str, Poly] = {}
    for clause, source in clauses:
        for fact in clause.gives if source.role == "hypothesis" else ():
            if isinstance(fact, Zero):
                text = "".join(word + transposed(word) for word, _ in fact.poly.terms)
                alone = [
                    word
                    for word, scalars in fact.poly.terms
                    if len(word) == 1
                    and not scalars
                    and text.count(word) == 1 + (word == transposed(word))
                ]
                for code in [code for code in alone if code not in defined][:1]:
                    defined[code] = defined[transposed(code)] = fact.poly
    for _ in range(3):
        for code, poly in defined.items():
            others = (
                w.translate(weights) for w, _ in poly.terms if w not in (code, transposed(code))
            )
            weights[ord(code)] = code * min(1 + max(map(len, others), default=0), 200)
    return weights
