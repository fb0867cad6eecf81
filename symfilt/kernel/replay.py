"""Replaying a certificate, from its statement up. docs/certificates.md gives the format."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.encoding import Decoder, Json, decode_theorem, item
from symfilt.algebra.printing import show_statement
from symfilt.algebra.shapes import check_shapes
from symfilt.errors import CertificateError, InputError
from symfilt.kernel import logic
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.facts import Clause, Fact, with_consequences
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import require
from symfilt.kernel.rules import RULES
from symfilt.kernel.tables import Tables

_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class Replayed:
    """`theorem` holds, if each of `lemmas` does."""

    theorem: st.Theorem
    lemmas: tuple[st.Theorem, ...]


@contextmanager
def reading() -> Iterator[None]:
    """Whatever is wrong with the data, it comes out as a CertificateError."""
    try:
        yield
    except InputError as error:
        raise CertificateError(error.message) from error
    except _MALFORMED as error:
        raise CertificateError(f"a malformed certificate ({error})") from error


def replay(certificate: Json) -> Replayed:
    """Check every step, or raise CertificateError."""
    with reading():
        theorem = read_theorem(certificate["theorem"])
        lemmas = tuple(read_theorem(lemma) for lemma in certificate["lemmas"])
        written = ex.inverses_in(*st.sides(*theorem.hypotheses, theorem.conclusion))
        require(set(theorem.provisos) <= set(written), "a proviso that the statement does not need")
        cases = logic.cases(theorem.conclusion)
        require(len(cases) == len(certificate["proofs"]), "not one proof for each case")
        for case, proof in zip(cases, certificate["proofs"], strict=True):
            _replay_case(theorem, lemmas, case, proof)
    return Replayed(theorem, lemmas)


def read_theorem(data: Json) -> st.Theorem:
    theorem = decode_theorem(data)
    check_shapes(st.And((*theorem.hypotheses, theorem.conclusion)))
    check_shapes(st.And(tuple(logic.invertible(theorem.provisos))))
    logic.require_clear_names(theorem)
    return theorem


class _Knowledge:
    """The facts so far. A hypothesis or lemma takes effect once the facts it needs are known."""

    def __init__(self, waiting: list[Clause]) -> None:
        self._facts: set[Fact] = set()
        self._waiting = waiting
        self.add([])

    def has(self, facts: Sequence[Fact]) -> bool:
        return self._facts.issuperset(facts)

    def add(self, facts: Sequence[Fact]) -> None:
        self._facts.update(with_consequences(facts))
        while ready := [clause for clause in self._waiting if self.has(clause.needs)]:
            self._waiting = [clause for clause in self._waiting if not self.has(clause.needs)]
            for clause in ready:
                self._facts.update(with_consequences(clause.gives))


def _replay_case(
    theorem: st.Theorem, lemmas: Sequence[st.Theorem], case: logic.Case, proof: Json
) -> None:
    hypotheses = (*case.premises, *theorem.hypotheses)
    given = [part for k, each in enumerate(hypotheses) for part in logic.opened(each, str(k))]
    given += logic.invertible(theorem.provisos)
    symmetric = {symbol for part in given if (symbol := logic.symmetric_symbol(part))}
    alphabet = Alphabet(theorem.dims, symmetric)
    lowering = Lowering(alphabet, folded=proof["folded"] is True)
    decoder = Decoder(proof["expressions"])

    clauses = [clause for part in given for clause in logic.clauses(lowering, part)]
    for position, images in proof["instances"]:
        images = {name: decoder.expr(image) for name, image in images.items()}
        clauses += logic.instance(lowering, item(lemmas, position), images)
    known = _Knowledge(clauses)

    tables = Tables(alphabet, proof["sizes"], proof["table"])
    for number, (name, *data) in enumerate(proof["steps"], start=1):
        require(name in RULES, f"step {number} uses an unknown rule")
        *kinds, _ = list(RULES[name].__annotations__.values())[1:]
        arguments = [tables.argument(kind, each) for kind, each in zip(kinds, data, strict=True)]
        clause = RULES[name](alphabet, *arguments)
        require(known.has(clause.needs), f"step {number} ({name}) needs a fact that is not known")
        known.add(clause.gives)

    if isinstance(case.goal, st.Exists):
        goals = logic.with_witnesses(case.goal, [decoder.expr(w) for w in proof["witnesses"]])
    else:
        goals = [case.goal]
    for goal in goals + logic.invertible(ex.inverses_in(*st.sides(*goals))):
        if not known.has(lowering.facts(goal)):
            raise CertificateError(f"the steps do not reach {show_statement(goal)}")
