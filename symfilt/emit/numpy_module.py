"""The NumPy back end: a module with one function for each formula."""

import ast
import inspect
from collections.abc import Iterable, Iterator, Sequence

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, Size, size_text
from symfilt.emit import description, numpy_runtime
from symfilt.emit.numpy_steps import ROOM, Statements, combined, type_of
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

_HELPERS = {
    name: inspect.getsource(helper).strip()
    for name, helper in vars(numpy_runtime).items()
    if inspect.isfunction(helper) and helper.__module__ == numpy_runtime.__name__
}
_IMPORTS = {
    "numpy.typing": ("ArrayLike", "NDArray"),
    "scipy.linalg": ("cho_factor", "cho_solve", "lu_solve", "pinv"),
    "scipy.linalg.lapack": ("dgetrf",),
}
_IN_BODIES = ("np", "float", "_Matrix", "cho_solve", "lu_solve", "pinv", *_HELPERS)
_IN_MODULE = (
    *_IN_BODIES,
    *(name for names in _IMPORTS.values() for name in names),
    *("bool", "int", "str", "tuple", "OverflowError", "TypeError", "ValueError"),
)


class Function:
    """Another back end that writes Python changes these three, and overrides what differs."""

    reserved: Sequence[str] = _IN_BODIES
    writer: type[Statements] = Statements
    matrix_type = "ArrayLike"

    def __init__(self, plan: Plan, name: str) -> None:
        self._plan, self._name, self._formula = plan, name, plan.subject.formula
        names = Namespace(self.reserved)
        inputs = [given.name for given in self._formula.inputs]
        self._given = dict(zip(inputs, names.fresh_all(inputs), strict=True))
        self._statements = self.writer(plan, names, self._given)
        lets = [*plan.outputs, *(s for s in plan.steps if s.is_let and s not in plan.outputs)]
        self._variables = dict(zip(lets, names.fresh_all([s.name for s in lets]), strict=True))
        for text in map(size_text, plan.sizing.variables):
            own = self._given.get(text) or names.fresh(text.replace("+", "plus"))
            self._statements.size_names.append(own)
        for step in plan.steps:
            self._statements.write(step, self._variables.get(step) or names.fresh(step.name))

    def source(self) -> str:
        results = [self._variables[step] for step in self._plan.outputs]
        ending = f"return {', '.join(results)}"
        if width(ending) > ROOM and len(results) > 1:
            ending = listed("return (", results, ")", ROOM)
        checks = self._checks()
        body = [*self._docstring(), *checks, *([""] if checks else []), *self._statements.lines]
        return "\n".join([self._signature(), *map(indented, [*body, ending])])

    def _checks(self) -> list[str]:
        return [*map(self._conversion, self._formula.inputs), *self._sizes(), *self._shapes()]

    def _signature(self) -> str:
        kinds = {"size": "int", "scalar": "float"}
        parameters = [
            f"{self._given[given.name]}: "
            + kinds.get(description.kind_of(given, self._plan.subject), self.matrix_type)
            for given in self._formula.inputs
        ]
        types = [type_of(step.value) for step in self._plan.outputs]
        opening = f"def {self._name}("
        room = LINE_LENGTH - width(") -> :" if parameters else f"{opening}) -> :")
        result = types[0] if len(types) == 1 else listed("tuple[", types, "]", room)
        return listed(opening, parameters, f") -> {result}:", LINE_LENGTH)

    def _conversion(self, given: Expr) -> str:
        name = self._given[given.name]
        arguments = [string(name), name]
        if given.name in self._formula.setting.dims:
            return listed(
                f"{name} = _size(", [string(name), f"_scalar({', '.join(arguments)})"], ")", ROOM
            )
        if not ex.is_matrix(given):
            return listed(f"{name} = _scalar(", arguments, ")", ROOM)
        rows, cols = shape_of(given)
        if ONE in (rows, cols):
            arguments.append("flat=(-1, 1)" if cols == ONE else "flat=(1, -1)")
        return listed(f"{name} = _matrix(", arguments, ")", ROOM)

    def _origins(self, *sizes: Size) -> list[str]:
        """The inputs from which these sizes are read."""
        sizing = self._plan.sizing
        readings = list(sizing.variables.values())
        found = (
            self._given[sizing.measurements[measurement].input]
            for combination in filter(None, map(sizing.express, sizes))
            for variable, _ in combination.weights
            for measurement, _ in readings[variable].weights
        )
        return list(dict.fromkeys(found))

    def _sizes(self) -> Iterator[str]:
        sizing = self._plan.sizing
        items = [
            self._given[each.input] + ("" if each.axis is None else f".shape[{each.axis}]")
            for each in sizing.measurements
        ]
        pairs = zip(self._statements.size_names, sizing.variables.items(), strict=True)
        for name, (size, reading) in pairs:
            text = combined(reading, items).text
            if text not in items:
                what = f"{size_text(size)}, read from {' and '.join(self._origins(size))},"
                yield listed(f"{name} = _size(", [string(what), text], ")", ROOM)
            elif text != name:
                yield f"{name} = {text}"

    def _shapes(self) -> Iterator[str]:
        for given in filter(ex.is_matrix, self._formula.inputs):
            name, shape = self._given[given.name], shape_of(given)
            rule = description.kind_of(given, self._plan.subject)
            if others := [origin for origin in self._origins(*shape) if origin != name]:
                rule += f" to fit {' and '.join(others)}"
            sizes = ", ".join(self._statements.size(size).text for size in shape)
            arguments = [string(name), name, f"({sizes})", string(rule)]
            yield listed("_require_shape(", arguments, ")", ROOM)
        yield from self._symmetric_parts()

    def _symmetric_parts(self) -> Iterator[str]:
        # The steps use P for P', so in a recursion rounding errors in P - P' could grow unchecked.
        for name in map(self._given.__getitem__, self._plan.symmetric):
            yield f"{name} = ({name} + {name}.T) / 2"

    def _parameter(self, given: Expr) -> str:
        name = self._given[given.name]
        text = f"{name}: {description.kind_of(given, self._plan.subject)}"
        if name != given.name:
            text += f"; this is {given.name}"
        if ex.is_matrix(given) and ONE in shape_of(given):
            text += "; may be 1-D"
        return text + ("; its symmetric part is used" if given.name in self._plan.symmetric else "")

    def _docstring(self) -> list[str]:
        subject, proofs = self._plan.subject, self._plan.proofs
        assumed = description.assumptions(subject) + description.cut_points(subject)
        notes = subject.notes
        if any(value.op in ("pinv", "rank") for value in self._plan.values):
            notes.append("pinv and rank ignore singular values below max(shape)*eps of the largest")
        sections = {
            "Equations": [description.equation(let) for let in subject.lets],
            "Assumptions, which are not checked": assumed,
            "Provisos": description.provisos(subject, proofs),
            "Args": [self._parameter(given) for given in self._formula.inputs],
            "Returns": [
                f"{o.name}: {description.kind_of(o, subject)}" for o in self._formula.outputs
            ],
            "Proved for all sizes": description.claims(subject)
            + [f"for a Cholesky factorisation: {proof.statement}" for proof in proofs],
            "Cited, not proved": description.cites(subject, proofs),
            "Notes": notes,
        }
        lines = docstring_lines(f"The formula {self._formula.name} of {subject.source}.", " " * 3)
        lines[0] = f'"""{lines[0].lstrip()}'
        for heading, items in sections.items():
            if items:
                lines += ["", f"{heading}:"]
            for item in items:
                lines += docstring_lines(item, INDENT, 2 * INDENT)
        return [*lines, '"""']


def names_in(sources: Sequence[str]) -> set[str]:
    nodes = (node for source in sources for node in ast.walk(ast.parse(source)))
    return {node.id for node in nodes if isinstance(node, ast.Name)}


def _waivers(code: str, names: Iterable[str]) -> list[str]:
    """Comments that tell ruff to accept what comes from the author's names."""
    is_wide = any(width(line) > LINE_LENGTH for line in code.split("\n"))
    rules = {
        "E501": is_wide,
        "E743": not {"l", "O"}.isdisjoint(names),
        "RUF002": not code.isascii(),
    }
    waived = [rule for rule, applies in rules.items() if applies]
    lines = [f"# ruff: noqa: {', '.join(waived)}, RUF100"] if waived else []
    return lines + (["# fmt: off"] if is_wide else [])


def module_text(summary: str, names: Iterable[str], parts: Iterable[str]) -> str:
    """A whole file, from its head and its functions. `names` are those of the formulas."""
    code = "\n\n\n".join(parts)
    waived = "\n".join(_waivers(code, names))
    return "\n\n".join(filter(None, [f'"""{summary}"""', waived, code])) + "\n"


def module(subjects: Sequence[Subject], summary: str = "Written by `symfilt emit`.") -> str:
    names = Namespace(_IN_MODULE).fresh_all([subject.formula.name for subject in subjects])
    functions = [
        Function(plan_of(subject), name).source()
        for subject, name in zip(subjects, names, strict=True)
    ]
    used = names_in(functions)
    used |= names_in([source for name, source in _HELPERS.items() if name in used])
    helpers = [source for name, source in _HELPERS.items() if name in used]
    used |= names_in(helpers) | {"NDArray"}
    imports = [
        f"from {home} import {', '.join(name for name in offered if name in used)}"
        for home, offered in _IMPORTS.items()
        if not used.isdisjoint(offered)
    ]
    head = "\n".join(["import numpy as np", *imports, "", "_Matrix = NDArray[np.float64]"])
    return module_text(summary, names, [head, *functions, *helpers])
