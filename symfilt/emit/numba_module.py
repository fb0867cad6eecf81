"""The Numba back end. A formula f becomes the compiled functions f_work, f_into and f_new."""

import ast
import hashlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from symfilt.algebra.expressions import is_matrix
from symfilt.algebra.sizes import ONE, Size, size_text
from symfilt.emit import description
from symfilt.emit.numba_steps import Statements
from symfilt.emit.numpy_module import Function, module_text, names_in
from symfilt.emit.numpy_steps import ROOM, combined, type_of
from symfilt.emit.plan import Plan, plan_of
from symfilt.emit.python_text import (
    INDENT,
    LINE_LENGTH,
    Namespace,
    docstring_lines,
    indented,
    listed,
    string,
    width,
)
from symfilt.emit.subject import Subject
from symfilt.emit.values import Shape


def _runtime(path: Path) -> dict[str, str]:
    text = path.read_text(encoding="utf-8")
    lines = text.split("\n")
    return {
        node.name: "\n".join(lines[node.lineno - len(node.decorator_list) - 1 : node.end_lineno])
        for node in ast.parse(text).body
        if isinstance(node, ast.FunctionDef)
    }


_COMPILED_HELPERS = _runtime(Path(__file__).parents[1] / "generated" / "compiled" / "_runtime.py")
_HELPERS = _COMPILED_HELPERS | _runtime(Path(__file__).with_name("numpy_runtime.py"))
_HEAD = """import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import {}

_Matrix = NDArray[np.float64]
_Work = tuple[_Matrix, ...]
_Function = TypeVar("_Function", bound=Callable[..., Any])"""
_STEPS_HEAD = """import numpy as np

from symfilt.generated.compiled._runtime import (
{})

# Numba's cache watches only this file, which therefore holds a digest of the helpers: {}"""
_IN_BODIES = ("np", "float", *_HELPERS)
_IN_MODULE = (
    *_IN_BODIES,
    *("ArrayLike", "NDArray", "_Matrix", "bool", "int", "str", "tuple"),
    *("OverflowError", "TypeError", "ValueError"),
    *("sys", "Callable", "Any", "TypeVar", "cast", "numba", "_Work", "_Function"),
    *("abs", "len", "max", "range", "RuntimeError"),
)
_SUFFIXES = ("work", "into", "new")

# Passing the arguments of a step this short takes as long as the step.
_MOST_INLINED_LINES = 8


def _tuple(items: Sequence[str], before: str = "", after: str = "") -> str:
    line = f"{before}{', '.join(items)}{after}"
    if len(items) == 1 and width(line) + len("(,)") <= ROOM:
        return f"{before}({items[0]},){after}"
    if len(items) > 1 and width(line) <= ROOM:
        return line
    return listed(f"{before}(", items, f"){after}", 0)


def _docstring(text: str) -> list[str]:
    lines = docstring_lines(text, " " * 3)
    lines[0] = f'"""{lines[0].lstrip()}'
    if len(lines) == 1 and width(lines[0]) + 3 <= ROOM:
        return [f'{lines[0]}"""']
    return [*lines, '"""'] if len(lines) > 1 else ['"""', lines[0][3:], '"""']


class _Functions:
    def __init__(self, plan: Plan, name: str, module: Namespace) -> None:
        self._plan, self._name = plan, name
        self._work, self._into, self._new = (module.fresh(f"{name}_{end}") for end in _SUFFIXES)
        names = Namespace((*_IN_BODIES, self._work, self._into))
        inputs = [given.name for given in plan.subject.formula.inputs]
        self._given = dict(zip(inputs, names.fresh_all(inputs), strict=True))
        self._results = names.fresh_all([step.name for step in plan.outputs])
        self._space, self._status = names.fresh("work"), names.fresh("status")
        self._sizes = [
            self._given.get(text) or names.fresh(text.replace("+", "plus"))
            for text in map(size_text, plan.sizing.variables)
        ]
        self._statements = Statements(plan, names, self._given, self._results, self._size)

    def _size(self, size: Size) -> str:
        combination = self._plan.sizing.express(size)
        assert combination is not None
        return combined(combination, self._sizes).text

    def _empty(self, shape: Shape | None) -> str:
        return f"np.empty(({', '.join(map(self._size, shape or (ONE, ONE)))}))"

    def _function(
        self, name: str, options: str, more: Iterable[str], result: str, about: str, body: list[str]
    ) -> str:
        subject, sizing = self._plan.subject, self._plan.sizing
        kinds = {"size": "int", "scalar": "float"}
        parameters = [
            f"{self._given[each.name]}: {kinds.get(description.kind_of(each, subject), '_Matrix')}"
            for each in subject.formula.inputs
        ]
        items = [
            self._given[each.input] + ("" if each.axis is None else f".shape[{each.axis}]")
            for each in sizing.measurements
        ]
        used = names_in(["\n".join(body)]) - set(self._given.values())
        sizes = [
            f"{size} = {combined(reading, items).text}"
            for size, reading in zip(self._sizes, sizing.variables.values(), strict=True)
            if size in used
        ]
        signature = listed(f"def {name}(", [*parameters, *more], f") -> {result}:", LINE_LENGTH)
        lines = map(indented, [*_docstring(about), *sizes, *body])
        return "\n".join([f"@_compiled({options})", signature, *lines])

    def work(self) -> str:
        arrays = [self._empty(shape) for shape in self._statements.workspace.values()]
        about = "A workspace for inputs of these shapes."
        body = [_tuple(arrays, "return ")]
        return self._function(self._work, "allocates=True", [], "_Work", about, body)

    def into(self) -> str:
        statements, subject = self._statements, self._plan.subject
        arrays = list(statements.workspace)
        unpacking = [_tuple(arrays, after=f" = {self._space}")] if arrays else []
        more = [*(f"{name}: _Matrix" for name in self._results), f"{self._space}: _Work"]
        about = f"Write the outputs of {subject.formula.name}, of {subject.source}, and return 0."
        for status, meaning in enumerate(statements.failures, 1):
            about += f" Return {status} if {meaning}."
        options = "inline=True" * (len(statements.lines) <= _MOST_INLINED_LINES)
        body = ["_keep_small()", *unpacking, *statements.lines, "return 0"]
        return self._function(self._into, options, more, "int", about, body)

    def new(self) -> str:
        inputs, failures = list(self._given.values()), self._statements.failures
        outputs = list(zip(self._results, self._plan.outputs, strict=True))
        body = [f"{name} = {self._empty(step.value.shape)}" for name, step in outputs]
        body.append(listed(f"{self._space} = {self._work}(", inputs, ")", ROOM))
        call = f"{self._status} = " * bool(failures) + f"{self._into}("
        body.append(listed(call, [*inputs, *self._results, self._space], ")", ROOM))
        for status, meaning in enumerate(failures, 1):
            raising = listed(
                "raise np.linalg.LinAlgError(", [string(meaning)], ")", ROOM - len(INDENT)
            )
            body.append(f"if {self._status} == {status}:\n{indented(raising)}")
        values = [name if step.value.shape else f"{name}[0, 0]" for name, step in outputs]
        types = [type_of(step.value) for _, step in outputs]
        if len(outputs) == 1:
            result = types[0]
            body.append(
                f"return {values[0] if outputs[0][1].value.shape else f'float({values[0]})'}"
            )
        else:
            room = LINE_LENGTH - width(") -> :" if inputs else f"def {self._new}() -> :")
            result = listed("tuple[", types, "]", room)
            body.append(_tuple(values, "return "))
        about = "The outputs in new arrays. The inputs are not checked."
        return self._function(self._new, "allocates=True", [], result, about, body)

    def compiled(self) -> list[str]:
        return [self.work(), self.into(), self.new()]

    def checked(self) -> str:
        return _Checked(self._plan, self._name, self._new).source()


class _Checked(Function):
    """The NumPy function's signature, docstring and checks, around the compiled code."""

    def __init__(self, plan: Plan, name: str, compiled: str) -> None:
        self.reserved, self._compiled = (*Function.reserved, compiled), compiled
        super().__init__(plan, name)

    def source(self) -> str:
        arguments = [
            ("np.ascontiguousarray({})" if is_matrix(each) else "{}").format(self._given[each.name])
            for each in self._formula.inputs
        ]
        checks = [*map(self._conversion, self._formula.inputs), *self._sizes(), *self._shapes()]
        body = [
            *self._docstring(),
            *checks,
            listed(f"return {self._compiled}(", arguments, ")", ROOM),
        ]
        return "\n".join([self._signature(), *map(indented, body)])

    def _symmetric_parts(self) -> Iterator[str]:
        """The compiled code takes them."""
        yield from ()


def _functions(subjects: Sequence[Subject]) -> dict[str, _Functions]:
    namespace = Namespace(_IN_MODULE)
    names = namespace.fresh_all([subject.formula.name for subject in subjects])
    plans = zip(names, map(plan_of, subjects), strict=True)
    return {name: _Functions(plan, name, namespace) for name, plan in plans}


def module(subjects: Sequence[Subject]) -> str:
    """Each formula also has a function of its own name, which checks its arguments."""
    formulas = _functions(subjects)
    functions = [text for each in formulas.values() for text in (each.checked(), *each.compiled())]
    used = names_in(functions)
    while more := names_in([text for name, text in _HELPERS.items() if name in used]) - used:
        used |= more
    decorator, *helpers = (text for name, text in _HELPERS.items() if name in used)
    head = _HEAD.format("ArrayLike, NDArray" if "ArrayLike" in used else "NDArray")
    parts = [head, decorator, *functions, *helpers]
    return module_text("Written by `symfilt emit`.", formulas, parts)


def steps_module(subjects: Sequence[Subject], summary: str) -> str:
    """Only the compiled functions, as twins of those in a NumPy module.

    These modules share their helpers, which are then compiled once.
    """
    formulas = _functions(subjects)
    functions = [text for each in formulas.values() for text in each.compiled()]
    used = sorted(names_in(functions) & {*_COMPILED_HELPERS, "_Matrix", "_Work"}, key=str.lower)
    head = _STEPS_HEAD.format(
        "".join(f"{INDENT}{name},\n" for name in used),
        hashlib.sha256("".join(_COMPILED_HELPERS.values()).encode()).hexdigest()[:12],
    )
    return module_text(summary, formulas, [head, *functions])
