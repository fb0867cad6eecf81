"""From a Riccati-type matrix inequality to an equivalent linear one."""

from collections.abc import Iterator, Sequence

from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.degree import degree
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, shape_text
from symfilt.derive.arguments import expression, relations, several, symbol
from symfilt.derive.assembly import (
    identity,
    intact,
    inverse_of,
    is_zero,
    minus,
    product,
    sum_of,
    transpose_of,
)
from symfilt.derive.cancelling import Rule, cancellations, rewritten
from symfilt.derive.givens import follows, provided, sign, unmet
from symfilt.derive.lifting import Lift, lifts
from symfilt.derive.raising import Raiser
from symfilt.derive.variables import Change
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.language.document import Setting
from symfilt.language.operations import Argument, Reply
from symfilt.prove.words import columns, word_poly

_MAX_LIFTS = 24


def lmi(
    setting: Setting,
    inequality: Argument,
    unknowns: Argument,
    congruence: Argument | None = None,
    change: Argument | None = None,
) -> Reply:
    """M, affine in the unknowns, such that the inequality says M < 0, or M <= 0."""
    relation = _inequality(inequality)
    variables = [symbol(each, "an unknown") for each in several(unknowns)]
    equations = relations(change, "a change of variables")
    lesser, greater = (relation.lhs, relation.rhs)[:: 1 if relation.op[0] == "<" else -1]
    excess = ex.as_matrix(sum_of(lesser, minus(greater)))
    t = identity(shape_of(excess)[0])
    if congruence is not None:
        t = ex.as_matrix(expression(congruence, "the congruence"))
        if shape_of(t) != shape_of(excess):
            raise DerivationError(
                f"the congruence must be {shape_text(shape_of(excess))}, "
                f"but {show(t)} is {shape_text(shape_of(t))}"
            )

    raiser = Raiser(setting)
    substitution = Change(raiser, variables, equations)
    search = _Search(setting, raiser, substitution, product(transpose_of(t), excess, t))
    matrix, steps, old = search.run()
    value = Raiser(setting, setting.definitions).tidy(raiser.expression(matrix))

    op = "<=" if "=" in relation.op else "<"
    pivots = [sign(_plain(raiser, step.pivot), ">") for step in steps]
    needs = [st.Property("invertible", t)] if congruence is not None else []
    missing = unmet(setting, [*needs, *pivots], equations)
    # A strict LMI itself says that its pivots are definite.
    implied = [
        need
        for need in missing
        if op == "<" and need in pivots and degree(st.sides(need)[0], [*variables, *old])
    ]
    there, back = _congruences(raiser, excess, substitution.undone(t), steps, value)
    forward = [st.Relation("==", value, there), sign(there, op)]
    backward: list[st.Statement] = [st.Relation("==", excess, back), sign(back, op), *implied]
    if not (is_zero(lesser) or is_zero(greater)):
        backward.append(st.Property("symmetric", lesser))
    claim: st.Statement = st.all_of(
        provided([relation, *implied], st.all_of(*forward)),
        provided([sign(value, op)], st.all_of(*backward)),
    )
    if congruence is None and not steps:
        claim = st.Iff(relation, sign(value, op))
    premises = [*equations, *(need for need in missing if need not in implied)]
    gone = f", without {', '.join(x.name for x in old)}" if old else ""
    remark = f"affine in {', '.join(x.name for x in variables)}{gone}"
    return Reply((value,), provided(premises, claim), missing, remark=remark)


def _congruences(
    raiser: Raiser, excess: Expr, t: Expr, steps: Sequence[Lift], value: Expr
) -> tuple[Expr, Expr]:
    """The LMI in terms of the inequality and the pivots, and the inequality in terms of the LMI.

    Written out in the claim, these leave the prover no search to make.
    """

    def congruent(inner: Expr, border: Block) -> Expr:
        side = intact(raiser.expression(border))
        return ex.multiply(ex.transpose(side), intact(inner), side)

    start = raiser.lowering.squared_up(raiser.lower(excess)).rows
    sizes = steps[-1].matrix.rows if steps else start
    first, back = (raiser.lowering.recut(raiser.lower(x), start, start) for x in (t, inverse_of(t)))
    terms = [congruent(excess, first * columns(sizes, range(len(start))).T)]
    for step in steps:
        pivot = raiser.expression(step.pivot)
        inverse = inverse_of(pivot)
        gain = rewritten(raiser.lower(inverse) * step.side, cancellations(raiser, pivot, inverse))
        border = Block.joined([[-gain, Block.identity(gain.rows)]])
        terms.append(
            ex.negate(congruent(pivot, border * columns(sizes, range(len(border.cols))).T))
        )
        back = Block.joined([[back], [gain * back]])
    return ex.add(*terms), congruent(
        value, rewritten(back, cancellations(raiser, t, inverse_of(t)))
    )


def _plain(raiser: Raiser, pivot: Block) -> Expr:
    """The simplest thing that has the pivot's sign."""
    value = raiser.scalar(pivot[0, 0]) if pivot.is_scalar else raiser.expression(pivot)
    return value if ex.inverted(value) is None else ex.inverted(value)


def _inequality(argument: Argument) -> st.Relation:
    if isinstance(argument, st.Property) and argument.name in ("psd", "posdef"):
        return sign(argument.subject, ">=" if argument.name == "psd" else ">")
    if not isinstance(argument, st.Relation) or argument.op == "==":
        raise DerivationError("lmi needs one inequality, such as A'*P + P*A < 0")
    return argument


class _Search:
    def __init__(self, setting: Setting, raiser: Raiser, change: Change, excess: Expr) -> None:
        self._setting, self._raiser, self._change = setting, raiser, change
        self._excess = change.undone(excess)
        self._cancel = cancellations(raiser, self._excess)
        matrix = rewritten(raiser.lowering.squared_up(raiser.lower(self._excess)), self._cancel)
        if matrix.rows == (ONE,):
            matrix = (matrix + matrix.T).scaled(Poly.number(fmpq(1, 2)))
        if matrix != matrix.T:
            raise DerivationError(
                "the inequality is not symmetric; are its weights and unknowns declared symmetric?"
            )
        self._matrix = matrix

    def run(self) -> tuple[Block, list[Lift], list[Expr]]:
        """The affine matrix, the complements undone, and the old variables that it is rid of."""
        errors = []
        for old in self._change.readings():
            start = rewritten(self._matrix, list(self._woodbury(old)))
            try:
                return (*self._lifted(start, old), old)
            except DerivationError as error:
                errors.append(error)
        raise errors[min(1, len(errors) - 1)]

    def _woodbury(self, old: Sequence[Expr]) -> Iterator[Rule]:
        """P B inv(R + B'P B) B'P is P - inv(inv(P) + B inv(R) B'), for a P that has to go."""
        raiser = self._raiser
        for operand in ex.inverses_in(self._excess):
            whole = raiser.lower(operand)
            for (word, scalars), c in whole[0, 0].terms.items() if whole.is_single else ():
                if len(word) % 2 == 0 or word != transposed(word) or scalars or c != 1:
                    continue
                p = word_poly(raiser.alphabet, word[len(word) // 2])
                b = word_poly(raiser.alphabet, word[len(word) // 2 + 1 :], p.rows)
                r = whole[0, 0] - b.T * p * b
                if raiser.expression(p) in old and r and not degree(raiser.expression(r), old):
                    p_, b_, r_ = map(raiser.expression, (p, b, r))
                    inner = ex.add(
                        ex.inverse(p_), ex.multiply(b_, ex.inverse(r_), ex.transpose(b_))
                    )
                    long = p * b * raiser.lower(ex.inverse(operand))[0, 0] * b.T * p
                    yield long, p - raiser.lower(ex.inverse(inner))[0, 0]

    def _lifted(self, matrix: Block, old: Sequence[Expr]) -> tuple[Block, list[Lift]]:
        def offenders(block: Block) -> list[Expr]:
            return self._change.offenders(rewritten(block, self._cancel), old)

        steps: list[Lift] = []
        while found := offenders(matrix):
            candidates = lifts(self._raiser, matrix, offenders) if len(steps) < _MAX_LIFTS else ()
            wrong = []
            for lift in candidates:
                if self._may_be_positive(lift):
                    matrix = rewritten(lift.matrix, self._cancel)
                    steps.append(lift)
                    break
                wrong.append(lift.term)
            else:
                raise self._failure(found, wrong, old)
        return self._change.applied(matrix), steps

    def _may_be_positive(self, lift: Lift) -> bool:
        """A term with a minus sign and no inverse is taken as negative unless proved otherwise."""
        pivot = _plain(self._raiser, lift.pivot)
        if show(lift.term).startswith("-") and not ex.inverses_in(lift.term):
            return follows(self._setting, sign(pivot, ">"))
        return not follows(self._setting, sign(pivot, "<="))

    def _failure(
        self, found: Sequence[Expr], wrong: Sequence[Expr], old: Sequence[Expr]
    ) -> DerivationError:
        unknowns = self._change.unknowns
        names = ", ".join(x.name for x in unknowns)
        if wrong and len(found) == len(wrong):
            return DerivationError(
                f"the term {show(wrong[0])} is not affine in {names}, and has the wrong sign for a "
                "Schur complement; a congruence may help"
            )
        term = min(found, key=lambda term: len(show(term)))
        if left := [x.name for x in ex.symbols_in(term) if x in old]:
            return DerivationError(f"{left[0]} is left after the change, in the term {show(term)}")
        kind = "bilinear" if degree(term, unknowns) == 2 else "not affine"
        return DerivationError(
            f"the term {show(term)} is {kind} in {names}; "
            "a congruence or a change of variables may remove it"
        )
