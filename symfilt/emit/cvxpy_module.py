"""The CVXPY back end: functions that build an LMI from arrays, CVXPY expressions or rationals."""

import inspect
from collections.abc import Iterator, Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show_statement
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE
from symfilt.emit import cvxpy_runtime, numpy_runtime
from symfilt.emit.cvxpy_steps import CvxpyStatements
from symfilt.emit.numpy_module import Function, module_text, names_in
from symfilt.emit.numpy_steps import ROOM
from symfilt.emit.plan import plan_of
from symfilt.emit.python_text import LINE_LENGTH, Namespace, listed, string, width
from symfilt.emit.subject import Subject
from symfilt.errors import DerivationError
from symfilt.language.document import Entry

_HELPERS = {
    name: inspect.getsource(helper).strip()
    for name, helper in (
        *vars(cvxpy_runtime).items(),
        *((name, vars(numpy_runtime)[name]) for name in ("_size", "_require_shape")),
    )
    if inspect.isfunction(helper) and helper.__module__.startswith("symfilt.")
}
_STACKS = ("hstack", "vstack")
_IN_BODIES = ("np", "one", "Any", "_Matrix", "float", *_HELPERS)
_IN_MODULE = (
    *_IN_BODIES,
    *_STACKS,
    *("cp", "Fraction", "any", "abs", "bool", "filter", "getattr", "hasattr", "int", "isinstance"),
    *("list", "object", "range", "str", "sum", "tuple", "OverflowError", "TypeError", "ValueError"),
)


class _CvxpyFunction(Function):
    reserved = _IN_BODIES
    writer = CvxpyStatements

    def _signature(self) -> str:
        parameters = [f"{name}: Any" for name in self._given.values()]
        count, opening = len(self._plan.outputs), f"def {self._name}("
        room = LINE_LENGTH - width(") -> :" if parameters else f"{opening}) -> :")
        result = "Any" if count == 1 else listed("tuple[", ["Any"] * count, "]", room)
        return listed(opening, parameters, f") -> {result}:", LINE_LENGTH)

    def _docstring(self) -> list[str]:
        unit = listed("one = _unit(", list(self._given.values()), ")", ROOM)
        return [*super()._docstring(), unit]

    def _conversion(self, given: Expr) -> str:
        if given.name in self._formula.setting.dims:
            return super()._conversion(given)
        name = self._given[given.name]
        arguments = [string(name), name, "one"]
        if not ex.is_matrix(given):
            return listed(f"{name} = _scalar(", arguments, ")", ROOM)
        rows, cols = shape_of(given)
        if ONE in (rows, cols):
            arguments.append("flat=(-1, 1)" if cols == ONE else "flat=(1, -1)")
        return listed(f"{name} = _matrix(", arguments, ")", ROOM)

    def _symmetric_parts(self) -> Iterator[str]:
        for name in map(self._given.__getitem__, self._plan.symmetric):
            yield f"{name} = _symmetric({name})"


def _require_symmetric(subject: Subject) -> None:
    """CVXPY would silently constrain only the symmetric part of a square output."""
    formula = subject.formula
    for output in filter(ex.is_matrix, formula.outputs):
        rows, cols = shape_of(output)
        if rows != cols:
            continue
        statement = st.Property("symmetric", output)
        text = show_statement(statement)
        entry = Entry("claim", text, formula.location, text, formula.setting, statement)
        verdict = subject.checker.check_after(subject.document, entry).verdict
        if verdict != "proved":
            state = "is not symmetric" if verdict == "refuted" else "is not proved symmetric"
            raise DerivationError(
                f"{formula.name} is not emitted for CVXPY: its output {output.name} {state}, "
                "so it cannot be the matrix of an LMI",
                formula.location,
            )


def module(subjects: Sequence[Subject], summary: str = "Written by `symfilt emit`.") -> str:
    for subject in subjects:
        _require_symmetric(subject)
    names = Namespace(_IN_MODULE).fresh_all([subject.formula.name for subject in subjects])
    functions = [
        _CvxpyFunction(plan_of(subject), name).source()
        for subject, name in zip(subjects, names, strict=True)
    ]
    helpers: list[str] = []
    while True:
        used = names_in([*functions, *helpers])
        needed = [source for name, source in _HELPERS.items() if name in used]
        if needed == helpers:
            break
        helpers = needed
    imports = ["from fractions import Fraction"] * ("Fraction" in used)
    imports += ["from typing import Any", "", "import cvxpy as cp", "import numpy as np"]
    imports += [f"from cvxpy.atoms.affine.{name} import {name}" for name in _STACKS if name in used]
    head = "\n".join([*imports, "", "_Matrix = Any"])
    return module_text(summary, names, [head, *functions, *helpers])
