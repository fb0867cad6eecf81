"""The entry point of the searches: a problem goes in, and a certificate may come out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.encoding import Encoder, Json, encode_theorem
from symfilt.algebra.expressions import Expr
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import dims_in
from symfilt.deadline import NEVER, Deadline
from symfilt.kernel import logic
from symfilt.kernel.polynomial import TooLarge
from symfilt.prove.attempt import Attempt
from symfilt.prove.budget import Budget, Exhausted
from symfilt.prove.ledger import Given, Step
from symfilt.prove.problem import Lemma, Problem, Strategy
from symfilt.prove.writer import Writer


@dataclass(frozen=True)
class _Proof:
    fields: dict[str, Json]
    hypotheses: list[st.Statement]
    provisos: list[Expr]
    lemmas: list[Lemma]
    names: set[str]


class Search:
    """Keeps the cases proved so far, so that a harder strategy is spent only on the others."""

    def __init__(self, problem: Problem, deadline: Deadline = NEVER) -> None:
        symbols = [*st.free_symbols(problem.conclusion), *st.witness_symbols(problem.conclusion)]
        for lemma in problem.lemmas:
            symbols += _lemma_symbols(lemma) if lemma.named else ()
        # The kernel names what exists by the position of its hypothesis, so those go first.
        relevant = sorted(
            connected(problem.hypotheses, symbols), key=lambda h: not st.bound_symbols(h)
        )
        self._problem = replace(problem, hypotheses=tuple(relevant))
        self._deadline = deadline
        self._cases = logic.cases(problem.conclusion)
        self._proofs: dict[int, _Proof] = {}
        self._tried: set[tuple[int, Strategy]] = set()
        statements = (*relevant, problem.conclusion)
        bound = {symbol for statement in statements for symbol in st.bound_symbols(statement)}
        written = ex.inverses_in(*st.sides(*statements))
        self._provisos = [x for x in written if not bound.intersection(ex.symbols_in(x))]

    def certificate(self, strategies: Sequence[Strategy]) -> Json | None:
        """Raises TimedOut if the deadline passes."""
        for position, case in enumerate(self._cases):
            if isinstance(case.goal, st.Exists) and not case.goal.witnesses:
                return None
            for strategy in strategies:
                if position not in self._proofs:
                    self._try(position, strategy)
            if position not in self._proofs:
                return None
        return self._assemble([self._proofs[position] for position in range(len(self._cases))])

    def open_case(self) -> logic.Case | None:
        """The first case that has no proof."""
        return next((case for k, case in enumerate(self._cases) if k not in self._proofs), None)

    def _narrowed(self, case: logic.Case, strategy: Strategy) -> tuple[Problem, Strategy]:
        """The part of the problem that a strategy looks at, and the strategy less idle flags."""
        problem = self._problem
        own = {symbol for part in (*case.premises, case.goal) for symbol in st.free_symbols(part)}
        hypotheses = tuple(
            hypothesis
            for hypothesis in problem.hypotheses
            if not strategy.local
            or st.bound_symbols(hypothesis)
            or own.issuperset(st.free_symbols(hypothesis))
        )
        equalities = [
            lemma
            for lemma in problem.lemmas
            if not lemma.named and st.is_equality(lemma.theorem.conclusion)
        ]
        lemmas = tuple(
            lemma
            for lemma in problem.lemmas
            if lemma.named
            or not (strategy.bare or (lemma in equalities and not strategy.equality_lemmas))
        )
        sides = st.sides(*hypotheses, *case.premises, case.goal)
        has_equations = any(
            isinstance(atom, st.Relation) and atom.op == "=="
            for statement in (*hypotheses, *case.premises)
            for atom in st.atoms(statement)
        )
        effective = replace(
            strategy,
            equality_lemmas=strategy.equality_lemmas and bool(equalities),
            folded=strategy.folded and any(isinstance(node, ex.Named) for node in ex.walk(*sides)),
            eliminating=strategy.eliminating and has_equations,
            bare=all(lemma.named for lemma in lemmas),
            local=hypotheses != problem.hypotheses,
        )
        return replace(problem, hypotheses=hypotheses, lemmas=lemmas), effective

    def _try(self, position: int, strategy: Strategy) -> None:
        case = self._cases[position]
        problem, strategy = self._narrowed(case, strategy)
        for done, earlier in self._tried:
            if (
                done == position
                and replace(earlier, work=strategy.work) == strategy
                and earlier.work >= strategy.work
            ):
                return
        self._tried.add((position, strategy))
        try:
            attempt = Attempt(
                problem, case, self._provisos, strategy, Budget(strategy.work, self._deadline)
            )
            if attempt.run():
                self._proofs[position] = self._write(problem, case, attempt)
        except (Exhausted, TooLarge):
            return

    def _write(self, problem: Problem, case: logic.Case, attempt: Attempt) -> _Proof:
        ctx = attempt.context
        reasons = ctx.ledger.reasons_for(attempt.goal)
        writer = Writer(ctx.alphabet, [reason for reason in reasons if isinstance(reason, Step)])

        def used(role: str) -> list[int]:
            given = (
                reason for reason in reasons if isinstance(reason, Given) and reason.role == role
            )
            return sorted({reason.position for reason in given if reason.position >= 0})

        lemmas = [problem.lemmas[position] for position in used("lemma")]
        witnesses = case.goal.witnesses if isinstance(case.goal, st.Exists) else ()
        extra = [*witnesses, *(image for lemma in lemmas for image in lemma.images.values())]
        encoder = Encoder()
        fields = {
            "folded": ctx.lowering.folded,
            "witnesses": [encoder.expr(witness) for witness in witnesses],
            "instances": [
                {n: encoder.expr(x) for n, x in lemma.images.items()} for lemma in lemmas
            ],
            "expressions": encoder.nodes,
            **writer.fields(),
        }
        names = writer.names | {
            *dims_in(*extra),
            *(symbol.name for symbol in ex.symbols_in(*extra)),
        }
        for lemma in lemmas:
            names |= {symbol.name for symbol in _lemma_symbols(lemma)}
            names |= set(lemma.theorem.dims) - set(lemma.images)
        hypotheses = [problem.hypotheses[position] for position in used("hypothesis")]
        return _Proof(
            fields, hypotheses, [self._provisos[k] for k in used("proviso")], lemmas, names
        )

    def _assemble(self, proofs: Sequence[_Proof]) -> Json:
        """The certificate states only the hypotheses, provisos and lemmas that its steps use."""
        problem = self._problem
        provisos = [x for x in self._provisos if any(x in proof.provisos for proof in proofs)]
        kept = {h for proof in proofs for h in proof.hypotheses}
        kept |= {h for h in problem.hypotheses if st.bound_symbols(h)}
        for proviso in provisos:
            if proviso not in ex.inverses_in(*st.sides(problem.conclusion, *kept)):
                kept.add(
                    next(h for h in problem.hypotheses if proviso in ex.inverses_in(*st.sides(h)))
                )
        sides = st.sides(problem.conclusion, *kept)
        names = {name for proof in proofs for name in proof.names}
        names |= {*dims_in(*sides), *(symbol.name for symbol in ex.symbols_in(*sides))}
        for hypothesis in problem.hypotheses:
            symbols = [logic.symmetric_symbol(part) for part in st.conjuncts(hypothesis)]
            if any(symbol and symbol[0] in names for symbol in symbols):
                kept.add(hypothesis)
                names |= {
                    *dims_in(*st.sides(hypothesis)),
                    *(s.name for s in st.free_symbols(hypothesis)),
                }

        theorem = st.Theorem(
            tuple(dim for dim in problem.dims if dim in names),
            tuple(hypothesis for hypothesis in problem.hypotheses if hypothesis in kept),
            problem.conclusion,
            tuple(provisos),
        )
        lemmas = list(dict.fromkeys(lemma.theorem for proof in proofs for lemma in proof.lemmas))

        def numbered(proof: _Proof) -> Json:
            pairs = zip(proof.lemmas, proof.fields["instances"], strict=True)
            return proof.fields | {
                "instances": [[lemmas.index(x.theorem), images] for x, images in pairs]
            }

        return {
            "theorem": encode_theorem(theorem),
            "lemmas": list(map(encode_theorem, lemmas)),
            "proofs": list(map(numbered, proofs)),
        }


def _lemma_symbols(lemma: Lemma) -> list[Expr]:
    statements = (*lemma.theorem.hypotheses, lemma.theorem.conclusion)
    own = (symbol for statement in statements for symbol in st.free_symbols(statement))
    return ex.symbols_in(*(lemma.images.get(symbol.name, symbol) for symbol in own))
