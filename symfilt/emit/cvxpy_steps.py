"""The steps of a plan as statements that hold for CVXPY expressions, floats and rationals alike."""

from collections.abc import Sequence

from symfilt.emit.numpy_steps import ROOM, Code, Statements
from symfilt.emit.plan import Step
from symfilt.emit.python_text import INDENT, listed, string, width
from symfilt.emit.values import Value

# How tightly code binds, on the scale of numpy_steps.
_PRODUCT, _CALL, _NAME = 1, 4, 5
_ONE = Code("one", _NAME)
_CALLS = {
    "trace": "_trace({})",
    "pinv": "_pinv({})",
    "det": 'float(np.linalg.det(_floats("det", {})))',
    "rank": 'float(np.linalg.matrix_rank(_floats("rank", {})))',
    "power": 'np.linalg.matrix_power(_known("a power", {}), {})',
}
_LONGEST_QUOTE = 36


class CvxpyStatements(Statements):
    """No float is written, and no integer is divided, so rational inputs give rational outputs."""

    def write(self, step: Step, name: str) -> None:
        head = f"{name}: Any = " if step in self._plan.outputs else f"{name} = "
        self._target, self._room = name, ROOM - width(f"{name}_part_99 = ")
        code = self._computed(step.value)
        self.lines.append(head + code.text)
        self._stored[step.value] = name

    def _grid(self, value: Value, parts: Sequence[Code]) -> Code:
        texts = [(self._set_aside(p) if "\n" in p.text else p).text for p in parts]
        rows = [
            listed("[", texts[start : start + value.detail], "]", ROOM - 2 * len(INDENT) - 1)
            for start in range(0, len(texts), value.detail)
        ]
        arguments = [listed("[", rows, "]", ROOM - len(INDENT) - 1)]
        code = Code(listed("_block(", arguments, ")", self._room), _CALL)
        return self._binary(_ONE, "*", code, _PRODUCT) if value.op == "array" else code

    def _solve(self, value: Value) -> Code:
        inverse, other = map(self._code, value.operands)
        if value.detail:
            inverse = self._call("{}.T", inverse, binding=_CALL)
        left, right = (inverse, other) if value.op == "solve" else (other, inverse)
        return self._binary(left, "@", right, _PRODUCT)

    def _quotient(self, top: Code, bottom: Code) -> Code:
        scaled = _ONE if top.text == "1" else self._binary(_ONE, "*", top, _PRODUCT)
        return self._binary(scaled, "/", bottom, _PRODUCT)

    def _computed(self, value: Value) -> Code:
        op, operands = value.op, value.operands
        match op:
            case "number" if value.detail.denominator != 1:
                top, bottom = (Code(str(part), _NAME) for part in value.detail.as_integer_ratio())
                return self._quotient(top, bottom)
            case "number":
                return Code(str(value.detail), _NAME)
            case "divide" if not self._is_float(operands[0]):
                return self._quotient(*map(self._code, operands))
            case "identity":
                return self._call("_eye({}, one)", self.size(value.rows))
            case "zeros":
                return self._call("_zeros({}, {}, one)", *map(self.size, (value.rows, value.cols)))
            case "entry":
                return self._call("{}[0, 0]", self._code(operands[0]), binding=_CALL)
            case "copy":
                return self._code(operands[0])
            case "cholesky" | "lu":
                text = " ".join(value.detail.split())
                quote = text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."
                name = Code(string(quote), _CALL)
                return self._call("_inverse({}, {}, one)", name, self._code(operands[0]))
        if op in _CALLS and (op != "power" or value.shape):
            return self._call(_CALLS[op], *map(self._code, operands))
        return super()._computed(value)
