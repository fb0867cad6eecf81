"""A formula as a straight-line program, for any back end that computes numbers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from symfilt.algebra.printing import show
from symfilt.algebra.sizes import size_text
from symfilt.emit.chains import Ordering
from symfilt.emit.sizing import Sizing
from symfilt.emit.subject import Subject
from symfilt.emit.terms import Terms
from symfilt.emit.values import Op, Value, Values, in_order
from symfilt.errors import DerivationError
from symfilt.theory.results import Result

_CHEAP = ("input", "number", "size", "identity", "zeros", "transpose", "negate")
_FACTORISATIONS = ("cholesky", "lu")
_LONGEST_MADE_NAME = 24
_SPELLINGS = {
    "transpose": "{}t",
    "negate": "minus_{}",
    "matmul": "{}_{}",
    "times": "{}_{}",
    "solve": "inv_{}_{}",
    "solve_right": "{1}_inv_{0}",
    **{op: f"{op}_{{}}" for op in ("pinv", "trace", "det", "rank")},
    **{op: f"{{}}_{op}" for op in _FACTORISATIONS},
}


@dataclass(frozen=True)
class Step:
    """Stores a value. Its operands are inputs, earlier steps, or computed on the spot."""

    name: str
    """A `let` name or a made-up one. It need be neither unique nor an identifier."""
    value: Value
    is_let: bool


@dataclass(frozen=True)
class Plan:
    subject: Subject
    sizing: Sizing
    symmetric: tuple[str, ...]
    """The inputs that stand in for their own transposes."""
    steps: tuple[Step, ...]
    outputs: tuple[Step, ...]
    proofs: tuple[Result, ...]
    """Why each Cholesky factorisation exists."""

    @property
    def values(self) -> list[Value]:
        return in_order(step.value for step in self.steps)


@dataclass(frozen=True)
class _Factorisation:
    value: Value
    sign: int


class _Lowering:
    """From terms to values with ordered products, and solves in place of inverses."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._values = subject, Values()
        self.terms = Terms(subject.formula, self._values)
        self.roots = [self.terms.of(output) for output in subject.formula.outputs]
        chains = [term.operands for term in in_order(self.roots) if term.op == "chain"]
        self._ordering = Ordering(chains, subject.formula.setting.dims, self.terms.mirror)
        self._factorisations: dict[Value, _Factorisation] = {}
        self.done: dict[Value, Value] = {}
        self.proofs: list[Result] = []

    def value(self, term: Value) -> Value:
        if term not in self.done:
            self.done[term] = self._lowered(term)
        return self.done[term]

    def _lowered(self, term: Value) -> Value:
        make, mirror = self._values.make, self.terms.mirror(term)
        if not term.operands:
            return term
        if mirror.age < term.age:
            return self._values.transposed(self.value(mirror))
        if term.op == "inverse":
            return self._solve("solve", term, make("identity", term.shape))
        if term.op == "negate":
            return self._values.negated(self.value(term.operands[0]))
        if term.op != "chain":
            return make(term.op, term.shape, *map(self.value, term.operands), detail=term.detail)
        left, right = map(self.terms.chain, self._ordering.split(term.operands))
        if left.op == "inverse":
            return self._solve("solve", left, right)
        if right.op == "inverse":
            return self._solve("solve_right", right, left)
        first, second = self.value(left), self.value(right)
        if mirror is term and first.op == second.op == "transpose":
            first, second = second.operands[0], first.operands[0]
        return make("matmul", term.shape, first, second)

    def _solve(self, op: Op, inverse: Value, other: Value) -> Value:
        matrix = inverse.operands[0]
        written = (
            each for each in (matrix, self.terms.mirror(matrix)) if each in self.terms.inverted
        )
        factorised = min(written, key=lambda each: each.age)
        if factorised not in self._factorisations:
            self._factorisations[factorised] = self._factorise(factorised)
        factors = self._factorisations[factorised]
        transposed = factorised is not matrix and factors.value.op == "lu"
        solution = self._values.make(
            op, other.shape, factors.value, self.value(other), detail=transposed
        )
        return solution if factors.sign > 0 else self._values.negated(solution)

    def _factorise(self, term: Value) -> _Factorisation:
        make, matrix, expr = self._values.make, self.value(term), self.terms.inverted[term]
        if (definite := self._subject.definiteness(expr)) is None:
            return _Factorisation(make("lu", term.shape, matrix, detail=show(expr)), 1)
        self.proofs.append(definite.proof)
        text = show(expr) if definite.sign > 0 else f"-({show(expr)})"
        signed = matrix if definite.sign > 0 else self._values.negated(matrix)
        return _Factorisation(make("cholesky", term.shape, signed, detail=text), definite.sign)


def _spelled(value: Value, names: Mapping[Value, str]) -> str | None:
    """A name that says what a simple value is, such as P_Ht."""
    if value in names:
        return names[value]
    if value.op == "input":
        return str(value.detail)
    if value.op in ("identity", "size"):
        return "I" if value.shape else size_text(value.detail)
    operands, form = value.operands, _SPELLINGS.get(value.op)
    if value.op in ("solve", "solve_right"):
        operands = (operands[0].operands[0], operands[1])
    if value.op == "sum":
        form = "_plus_".join(["{}"] * len(operands))
    parts = [_spelled(operand, names) for operand in operands] if form else []
    name = form.format(*parts).replace("plus_minus", "minus") if form and all(parts) else ""
    return name if 0 < len(name) <= _LONGEST_MADE_NAME else None


def _steps(outputs: Sequence[Value], lets: Mapping[Value, str]) -> list[Step]:
    """A value is stored if it has a `let` name or would otherwise be computed twice."""
    order, uses, stored = in_order(outputs), Counter[Value](), set()
    for value in reversed(order):
        is_shared = uses[value] > 1 and value.op not in _CHEAP
        if value in lets or is_shared or value.op in _FACTORISATIONS:
            stored.add(value)
        for operand in value.operands:
            uses[operand] += 1 if value in stored else uses[value]
    names, steps = dict(lets), []
    for value in filter(stored.__contains__, order):
        name = _spelled(value, names)
        if name is not None:
            names[value] = name
        fallback = value.op if value.op in _FACTORISATIONS else "term"
        steps.append(Step(name or fallback, value, value in lets))
    return steps


def _require_sizes(plan: Plan) -> None:
    formula = plan.subject.formula
    for value in plan.values:
        shape = value.shape if value.op in ("identity", "zeros") else None
        for size in (value.detail,) if value.op == "size" else shape or ():
            if plan.sizing.express(size) is None:
                raise DerivationError(
                    f"{formula.name} needs the size {size_text(size)}, which cannot be read from "
                    "its inputs; add a size symbol to them",
                    formula.location,
                )


def plan_of(subject: Subject) -> Plan:
    lowering = _Lowering(subject)
    outputs: dict[Value, str] = {}
    owned: set[Value] = set()
    for output, term in zip(subject.formula.outputs, lowering.roots, strict=True):
        value = lowering.value(term)
        storage = value.operands[0] if value.op == "transpose" else value
        # No output may share memory with an input or with another output.
        if storage in owned or not storage.operands:
            value = replace(value, op="copy", operands=(value,), detail=None)
        owned.add(storage)
        outputs[value] = output.name
    lets = {
        lowering.done[term]: name
        for term, name in reversed(lowering.terms.lets.items())
        if term in lowering.done and term.operands and name not in outputs.values()
    }
    lets = {value: name for value, name in lets.items() if value.operands}
    steps = {step.value: step for step in _steps(list(outputs), lets | outputs)}
    plan = Plan(
        subject,
        Sizing(subject.formula),
        tuple(value.detail for value in lowering.terms.symmetric),
        tuple(steps.values()),
        tuple(steps[value] for value in outputs),
        tuple(lowering.proofs),
    )
    _require_sizes(plan)
    return plan
