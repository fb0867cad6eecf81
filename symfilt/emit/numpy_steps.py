"""The steps of a plan as NumPy statements."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from symfilt.algebra.sizes import Size
from symfilt.emit.plan import Plan, Step
from symfilt.emit.python_text import INDENT, LINE_LENGTH, Namespace, listed, string, width
from symfilt.emit.sizing import Combination
from symfilt.emit.values import Value
from symfilt.errors import DerivationError

ROOM = LINE_LENGTH - len(INDENT)

_SUM, _PRODUCT, _SIGN, _POWER, _CALL, _NAME = range(6)
_SIGNS = {"times": "*", "divide": "/", "matmul": "@"}
_CALLS = {
    "pinv": "pinv({})",
    "trace": "float(np.trace({}))",
    "det": "float(np.linalg.det({}))",
    "rank": "float(np.linalg.matrix_rank({}))",
    "power": "np.linalg.matrix_power({}, {})",
}
_LONGEST_QUOTE = 36


@dataclass(frozen=True)
class Code:
    text: str
    binding: int

    def within(self, binding: int) -> str:
        return f"({self.text})" if self.binding < binding else self.text


def type_of(value: Value) -> str:
    return "_Matrix" if value.shape else "float"


def combined(combination: Combination, items: Sequence[str]) -> Code:
    terms = [(weight, items[position]) for position, weight in combination.weights]
    terms += [(combination.constant, "")] if combination.constant else []
    text = ""
    for weight, item in sorted(terms, key=lambda term: term[0] < 0):
        factors = [item] if abs(weight) == 1 and item else [str(abs(weight)), item]
        text += (" - " if weight < 0 else " + ") + " * ".join(filter(None, factors))
    code = Code(text.removeprefix(" + "), _SUM if text.count(" ") > 2 else _NAME)
    divisor = combination.divisor
    return code if divisor == 1 else Code(f"{code.within(_PRODUCT)} // {divisor}", _PRODUCT)


def literal(number: Fraction) -> Code:
    if number and not sys.float_info.min <= number <= sys.float_info.max:
        raise DerivationError("a number in the formula is outside the range of floating point")
    if number.denominator == 1 and number < 10**15:
        return Code(str(number), _NAME)
    decimal = repr(float(number))
    if Fraction(decimal) != number and max(number.numerator, number.denominator) < 10**9:
        return Code(f"{number.numerator} / {number.denominator}", _PRODUCT)
    return Code(decimal.replace("e+", "e"), _NAME)


def quoted(text: str) -> str:
    """An expression, short enough for a message."""
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."


def _power(base: Code, exponent: Code) -> Code:
    sign = "**" if base.binding == exponent.binding == _NAME else " ** "
    return Code(f"{base.within(_CALL)}{sign}{exponent.within(_CALL)}", _POWER)


class Statements:
    """Writes each step on one line, and moves parts that do not fit to lines of their own."""

    def __init__(self, plan: Plan, names: Namespace, given: Mapping[str, str]) -> None:
        self._plan, self._names, self._given = plan, names, given
        self._stored: dict[Value, str] = {}
        self._target, self._room = "", ROOM
        self.size_names: list[str] = []
        self.lines: list[str] = []

    def size(self, size: Size) -> Code:
        combination = self._plan.sizing.express(size)
        assert combination is not None
        return combined(combination, self.size_names)

    def write(self, step: Step, name: str) -> None:
        value, is_output = step.value, step in self._plan.outputs
        head = f"{name}: {type_of(value)} = " if is_output else f"{name} = "
        self._target = name
        self._room = ROOM - max(width(head), width(f"{name}_part_99 = "))
        code = self._computed(value)
        if is_output and value.shape is None and not self._is_float(value):
            code = self._fit(lambda number: Code(f"float({number.text})", _CALL), code)
        self.lines.append(head + code.text)
        self._stored[value] = name

    def _is_float(self, value: Value) -> bool:
        if value.op in ("number", "size", "power"):
            return False
        if value.op in ("sum", "times", "negate", "copy"):
            return any(map(self._is_float, value.operands))
        return True

    def _code(self, value: Value) -> Code:
        if value in self._stored:
            return Code(self._stored[value], _NAME)
        return self._computed(value)

    def _set_aside(self, code: Code) -> Code:
        name = self._names.fresh(f"{self._target}_part")
        self.lines.append(f"{name} = {code.text}")
        return Code(name, _NAME)

    def _fit(self, build: Callable[..., Code], *operands: Code) -> Code:
        parts = [self._set_aside(part) if "\n" in part.text else part for part in operands]
        while width((code := build(*parts)).text) > self._room:
            movable = [k for k, part in enumerate(parts) if not part.text.isidentifier()]
            if not movable:
                break
            widest = max(movable, key=lambda k: width(parts[k].text))
            parts[widest] = self._set_aside(parts[widest])
        return code

    def _call(self, form: str, *operands: Code, binding: int = _SUM) -> Code:
        def build(*parts: Code) -> Code:
            return Code(form.format(*(part.within(binding) for part in parts)), _CALL)

        return self._fit(build, *operands)

    def _binary(self, left: Code, sign: str, right: Code, binding: int) -> Code:
        def build(a: Code, b: Code) -> Code:
            return Code(f"{a.within(binding)} {sign} {b.within(binding + 1)}", binding)

        return self._fit(build, left, right)

    def _sum(self, terms: Sequence[Value]) -> Code:
        code = self._code(terms[0])
        for term in terms[1:]:
            if term.op == "negate" and term not in self._stored:
                code = self._binary(code, "-", self._code(term.operands[0]), _SUM)
            else:
                code = self._binary(code, "+", self._code(term), _SUM)
        return code

    def _grid(self, value: Value, parts: Sequence[Code]) -> Code:
        texts = [(self._set_aside(p) if "\n" in p.text else p).text for p in parts]
        rows = [
            listed("[", texts[start : start + value.detail], "]", ROOM - 2 * len(INDENT) - 1)
            for start in range(0, len(texts), value.detail)
        ]
        arguments = [listed("[", rows, "]", ROOM - len(INDENT) - 1)]
        if value.op == "array":
            return Code(listed("np.array(", [*arguments, "dtype=float"], ")", self._room), _CALL)
        return Code(listed("np.block(", arguments, ")", self._room), _CALL)

    def _transposed(self, value: Value) -> Code:
        if value.op == "transpose" and value not in self._stored:
            return self._code(value.operands[0])
        return self._call("{}.T", self._code(value), binding=_CALL)

    def _solve(self, value: Value) -> Code:
        factors, other = value.operands
        is_right = value.op == "solve_right"
        side = self._transposed(other) if is_right else self._code(other)
        if factors.op == "cholesky":
            form = "cho_solve({}, {})"
        else:
            form = "lu_solve({}, {}, trans=1)" if value.detail != is_right else "lu_solve({}, {})"
        return self._call(form + ".T" * is_right, self._code(factors), side)

    def _computed(self, value: Value) -> Code:
        op = value.op
        if op == "sum":
            return self._sum(value.operands)
        if op in ("solve", "solve_right"):
            return self._solve(value)
        parts = [self._code(operand) for operand in value.operands]
        match op:
            case "input":
                return Code(self._given[value.detail], _NAME)
            case "number":
                return literal(value.detail)
            case "size":
                return self.size(value.detail)
            case "identity":
                return self._call("np.eye({})", self.size(value.rows))
            case "zeros":
                return self._call("np.zeros(({}, {}))", *map(self.size, (value.rows, value.cols)))
            case "transpose":
                return self._call("{}.T", *parts, binding=_CALL)
            case "entry":
                return self._call("float({}[0, 0])", *parts, binding=_CALL)
            case "copy" if value.shape and value.operands[0].op not in ("identity", "zeros"):
                return self._call("{}.copy()", *parts, binding=_CALL)
            case "copy":
                return parts[0]
            case "negate":
                return self._fit(lambda part: Code(f"-{part.within(_CALL)}", _SIGN), *parts)
            case "times" | "divide" | "matmul":
                return self._binary(parts[0], _SIGNS[op], parts[1], _PRODUCT)
            case "power" if value.shape is None:
                return self._fit(_power, *parts)
            case "array" | "blocks":
                return self._grid(value, parts)
            case "cholesky" | "lu":
                quote = Code(string(quoted(value.detail)), _CALL)
                return self._call(f"_{op}({{}}, {{}})", quote, *parts)
        return self._call(_CALLS[op], *parts)
