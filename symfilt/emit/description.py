"""What a formula assumes and rests on, in words that every back end can use."""

from collections.abc import Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.encoding import decode_theorem
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import shape_text
from symfilt.emit.subject import Subject, computed
from symfilt.kernel.logic import cases
from symfilt.theory.results import Result, foundations


def equation(let: Expr) -> str:
    return f"{let.name} = {show(let.body)}"


def kind_of(expr: Expr, subject: Subject) -> str:
    if ex.is_matrix(expr):
        return shape_text(shape_of(expr))
    return "size" if expr.name in subject.formula.setting.dims else "scalar"


def cut_points(subject: Subject) -> list[str]:
    """What each input that is a `let` must equal, with the lets that only these speak of."""
    given = [each for each in subject.formula.inputs if isinstance(each, ex.Named)]
    shown = set(subject.lets)
    return [
        f"{node.name} must equal {show(node.body)}" if node in given else f"where {equation(node)}"
        for node in dict.fromkeys((*given, *ex.walk(*given)))
        if isinstance(node, ex.Named) and node not in shown
    ]


def _hypotheses(subject: Subject) -> list[tuple[int, str]]:
    formula = subject.formula
    symbols = ex.symbols_in(*formula.inputs, *formula.outputs)
    relevant = connected(formula.setting.statements, symbols)
    return [(h.line, h.text) for h in formula.setting.hypotheses if h.statement in relevant]


def assumptions(subject: Subject) -> list[str]:
    return [text for _, text in _hypotheses(subject)]


def _shown_invertible(subject: Subject) -> set[Expr]:
    """What the claims invert, where their proofs need only the formula's own assumptions."""
    own = {(h.line, h.text) for h in subject.formula.setting.hypotheses}
    theorems = (
        decode_theorem(result.certificate["theorem"])
        for result in subject.backing.results
        if result.kind == "claim" and not result.provisos and own.issuperset(result.hypotheses)
    )
    goals = [case.goal for each in theorems for case in cases(each.conclusion) if not case.premises]
    return set(ex.inverses_in(*st.sides(*goals)))


def provisos(subject: Subject, proofs: Sequence[Result] = ()) -> list[str]:
    """The inverses that are computed, less those that the claims or `proofs` show to exist."""
    definite = {proof.statement for proof in proofs}
    shown = _shown_invertible(subject)
    written = (ex.inverted(node) for node in computed(subject.formula))
    needed = [
        show_statement(st.Property("invertible", each))
        for each in written
        if each is not None
        and each not in shown
        and definite.isdisjoint(
            show_statement(st.Property("posdef", signed)) for signed in (each, ex.negate(each))
        )
    ]
    known = {*assumptions(subject)}
    needed += [proviso for proof in proofs for proviso in proof.provisos]
    return [proviso for proviso in dict.fromkeys(needed) if proviso not in known]


def claims(subject: Subject) -> list[str]:
    """Each with what it needs beyond the formula's own assumptions and provisos."""
    hypotheses, written = _hypotheses(subject), provisos(subject)
    lines = []
    for result in subject.backing.direct:
        more = [text for line, text in result.hypotheses if (line, text) not in hypotheses]
        more += [proviso for proviso in result.provisos if proviso not in written]
        condition = f", given {', '.join(more)}" if more else ""
        lines.append(f"{result.label}: {result.statement}{condition}")
    earlier = [
        result.label
        for result in subject.backing.results
        if result.kind == "claim" and result not in subject.backing.direct
    ]
    return lines + ([f"of the lets before the outputs: {', '.join(earlier)}"] if earlier else [])


def cites(subject: Subject, proofs: Sequence[Result] = ()) -> list[str]:
    results = (*subject.backing.results, *proofs)
    under = (each for result in results for each in (*foundations(result), result))
    return list(dict.fromkeys(f"{r.label}: {r.remark}" for r in under if r.kind == "cite"))
