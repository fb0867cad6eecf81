"""The BLAS back end, for the package's own large steps: no checks, and triangular arithmetic.

An input L with an assumption `L*L' == ...` is a Cholesky factor, and so lower triangular.
"""

import inspect
from collections.abc import Mapping, Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.emit import blas_runtime, description
from symfilt.emit.numpy_module import Function, names_in
from symfilt.emit.numpy_steps import Code, Statements
from symfilt.emit.plan import Plan, Step, plan_of
from symfilt.emit.python_text import Namespace
from symfilt.emit.subject import Subject
from symfilt.emit.values import Value
from symfilt.errors import DerivationError

_RESERVED = ("np", "Any", "NDArray", "dtrmm", "dtrsm", "_Matrix", "_triangular", "_times", "_solve")
_OPERATIONS = {"input", "identity", "transpose", "negate", "sum", "matmul", "blocks"}
_SOLVES = ("solve", "solve_right")


def _factors(plan: Plan) -> set[str]:
    formula = plan.subject.formula
    squares = {
        statement.lhs
        for statement in st.conjuncts(*formula.setting.statements)
        if isinstance(statement, st.Relation) and statement.op == "=="
    }
    return {
        each.name for each in formula.inputs if ex.multiply(each, ex.transpose(each)) in squares
    }


def _as_factor(value: Value, factors: set[str]) -> tuple[Value, bool] | None:
    """The Cholesky factor that the value is, and whether it is transposed."""
    is_transposed = value.op == "transpose"
    matrix = value.operands[0] if is_transposed else value
    return (matrix, is_transposed) if matrix.op == "input" and matrix.detail in factors else None


class _BlasStatements(Statements):
    def __init__(self, plan: Plan, names: Namespace, given: Mapping[str, str]) -> None:
        super().__init__(plan, names, given)
        self._factors = _factors(plan)

    def write(self, step: Step, name: str) -> None:
        if step.value.op != "lu":
            super().write(step, name)

    def _computed(self, value: Value) -> Code:
        if value.op in _SOLVES:
            lu, other = value.operands
            found = _as_factor(lu.operands[0], self._factors)
            assert found is not None
            factor, is_transposed = found
            is_right = value.op == "solve_right"
            return self._apply("_solve", factor, is_transposed != value.detail, other, is_right)
        if value.op == "matmul":
            for is_right in (False, True):
                if found := _as_factor(value.operands[is_right], self._factors):
                    return self._apply("_times", *found, value.operands[not is_right], is_right)
        return super()._computed(value)

    def _apply(
        self, helper: str, factor: Value, is_transposed: bool, other: Value, is_right: bool
    ) -> Code:
        flag = ", transposed=True" * (is_transposed != is_right)
        side = self._transposed(other) if is_right else self._code(other)
        return self._call(f"{helper}({{}}, {{}}{flag})" + ".T" * is_right, self._code(factor), side)


class _BlasFunction(Function):
    reserved = _RESERVED
    writer = _BlasStatements
    matrix_type = "_Matrix"

    def _checks(self) -> list[str]:
        used = names_in(self._statements.lines)
        return [line for line in self._sizes() if line.partition(" ")[0] in used]

    def _parameter(self, given: Expr) -> str:
        text = f"{self._given[given.name]}: {description.kind_of(given, self._plan.subject)}"
        return text + "; lower triangular" * (given.name in _factors(self._plan))


def _require_supported(plan: Plan) -> None:
    formula, factors = plan.subject.formula, _factors(plan)
    for value in plan.values:
        is_triangular = value.op == "lu" and _as_factor(value.operands[0], factors)
        if not (value.op in _OPERATIONS or value.op in _SOLVES or is_triangular):
            raise DerivationError(
                f"{formula.name} may use only sums, products, blocks and solves with Cholesky "
                f"factors, but needs the operation {value.op}",
                formula.location,
            )


def module(subjects: Sequence[Subject], summary: str) -> str:
    functions = []
    for subject in subjects:
        _require_supported(plan := plan_of(subject))
        functions.append(_BlasFunction(plan, subject.formula.name).source())
    runtime = inspect.getsource(blas_runtime).partition('"""\n')[2].strip()
    return "\n\n\n".join([f'"""{summary}"""\n\n{runtime}', *functions]) + "\n"
