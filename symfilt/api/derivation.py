"""Running a derive operation on a user's SymPy expressions, and checking what it claims."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import Basic, MatrixBase
from sympy import Expr as SympyExpr

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.adoption import Adopter
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.algebra.shapes import check_shapes, shape_of
from symfilt.api.checking import adopt_hypotheses, check_statement, setting_of
from symfilt.derive.statements import run
from symfilt.errors import DerivationError, InputError
from symfilt.language.operations import Argument, Request
from symfilt.theory.bundles import bundle
from symfilt.theory.decision import DEFAULT_TIMEOUT
from symfilt.theory.results import Result


@dataclass(frozen=True)
class Derivation:
    """What an operation found, in the caller's own symbols."""

    values: tuple[Expr, ...]
    conditions: tuple[str, ...]
    """What the values rest on beyond the hypotheses, provisos included, as `.sf` text."""
    remark: str
    result: Result | None = field(repr=False)
    """The verdict on the claim that ties the values to the input. None for a cited result."""

    @property
    def value(self) -> Expr:
        if not self.values:
            raise DerivationError(f"there is no value: {self.remark}")
        return self.values[0]

    @property
    def certificate(self) -> Any:
        """JSON values that `symfilt replay` accepts. None for a cited result."""
        return None if self.result is None else bundle(self.result)


def _adopted(adopter: Adopter, value: Any) -> Argument:
    """A list is several arguments; a tuple is a statement, as `check` takes it."""
    if isinstance(value, list):
        return tuple(_adopted(adopter, each) for each in value)
    is_statement = isinstance(value, tuple | bool | Basic | st.Statement)
    if isinstance(value, SympyExpr | MatrixBase) or not is_statement:
        shape_of(expr := adopter.expr(value))
        return expr
    check_shapes(statement := adopter.statement(value))
    return statement


def _expressions(argument: Argument) -> list[Expr]:
    if isinstance(argument, tuple):
        return [expr for each in argument for expr in _expressions(each)]
    return [argument] if isinstance(argument, SympyExpr) else st.sides(argument)  # type: ignore[arg-type]


def derive(
    operation: str,
    arguments: Sequence[Any],
    keywords: Mapping[str, Any],
    assuming: Iterable[Any],
    names: Mapping[str, Any] | None = None,
) -> Derivation:
    """Keywords that are None are left out. Raises DerivationError unless the claim is proved."""
    if names is not None and not isinstance(names, Mapping):
        raise InputError(f"names must map names to expressions, but is {type(names).__name__}")
    adopter = Adopter()
    given = tuple(_adopted(adopter, argument) for argument in arguments)
    options = {key: _adopted(adopter, x) for key, x in keywords.items() if x is not None}
    definitions = tuple(ex.named(name, adopter.expr(body)) for name, body in (names or {}).items())
    exprs = _expressions((*given, *options.values(), *definitions))
    setting = setting_of(adopter, adopt_hypotheses(adopter, assuming), exprs)
    reply = run(Request(operation, given, options, replace(setting, definitions=definitions)))

    conditions, result = tuple(map(show_statement, reply.conditions)), None
    if reply.claim is not None and not reply.source:
        setting = replace(setting, symbols=(*setting.symbols, *reply.symbols))
        result = check_statement(reply.claim, setting, DEFAULT_TIMEOUT)
        if result.verdict != "proved":
            raise DerivationError(f"{result.statement} is {result.verdict}: {result.message}")
        conditions = tuple(dict.fromkeys((*conditions, *result.provisos)))
    remark = "; ".join(filter(None, (reply.source, reply.remark)))
    return Derivation(tuple(map(adopter.restored, reply.values)), conditions, remark, result)
