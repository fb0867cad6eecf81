"""A certificate, for a person to read."""

from collections import Counter

from symfilt.algebra.encoding import Decoder, Json, decode_size
from symfilt.algebra.printing import show
from symfilt.algebra.sizes import size_text
from symfilt.kernel.rules import RULES
from symfilt.report.terminal import counterexample_lines
from symfilt.theory.results import Result, name_from

_MAX_STEPS = 60
_MAX_WIDTH = 300
_MAX_MULTIPLES = 6


def rule_statement(name: str) -> str:
    return " ".join((RULES[name].__doc__ or name).split("\n\n")[0].split())


def _clipped(text: str) -> str:
    return text if len(text) <= _MAX_WIDTH else text[: _MAX_WIDTH - 4] + " ..."


def _signed_sum(terms: list[tuple[str, list[str]]]) -> str:
    text = ""
    for coefficient, factors in terms:
        size = coefficient.lstrip("-")
        product = "*".join(factors if size == "1" and factors else [size, *factors])
        text += f" {'-' if coefficient[0] == '-' else '+'} {product}"
    return _clipped(("-" if text[:2] == " -" else "") + text[3:]) or "0"


class _Steps:
    def __init__(self, proof: Json) -> None:
        self._sizes = [size_text(decode_size(size)) for size in proof["sizes"]]
        self._letters: list[str] = []
        self._polys: list[str] = []
        for kind, *rest in proof["table"]:
            if kind == "poly":
                unit = [] if self._sizes[rest[0]] == "1" else ["I"]
                self._polys.append(
                    _signed_sum(
                        [(c, self._word(s) + (self._word(w) or unit)) for c, s, w in rest[2:]]
                    )
                )
            elif kind in ("symbol", "variable"):
                self._letters.append(rest[0])
            else:
                name = {"pinv": "inv", "reciprocal": "inv", "alias": ""}.get(kind, kind)
                whole = len(rest) == 1 or len(rest[0]) == len(rest[0][0]) == 1
                place = "" if whole else f"[{rest[1] + 1},{rest[2] + 1}]"
                self._letters.append(f"{name}({self._block(rest[0])}){place}")

    def _word(self, numbers: list[int]) -> list[str]:
        return [self._letters[abs(number) - 1] + "'" * (number < 0) for number in numbers]

    def _block(self, rows: Json) -> str:
        text = "; ".join(", ".join(self._polys[entry] for entry in row) for row in rows)
        return text if len(rows) == len(rows[0]) == 1 else _clipped(f"[{text}]")

    def line(self, step: Json) -> str:
        name, *arguments = step
        if name == "combine":
            multiples = [
                (
                    c,
                    [
                        *self._word(scalars),
                        *self._word(left),
                        f"({self._polys[poly]})",
                        *self._word(right),
                    ],
                )
                for c, scalars, left, poly, right in arguments[0][2:]
            ]
            more = len(multiples) - _MAX_MULTIPLES
            return f"combine: 0 = {_signed_sum(multiples[:_MAX_MULTIPLES])}" + (
                f" + {more} more" if more > 0 else ""
            )
        parameters = list(RULES[name].__annotations__)[1:]
        given = [
            f"{parameter[0].upper()} = {self._block(value)}"
            if isinstance(value, list)
            else f"{parameter} = {value}"
            for parameter, value in zip(parameters, arguments, strict=False)
            if value is not False
        ]
        return f"{name}: {', '.join(given)}"


def _section(title: str, lines: list[str]) -> list[str]:
    return ["", title, *(f"  {line}" for line in lines or ["none"])]


def explain(result: Result) -> list[str]:
    lines = [
        f"{result.kind} {result.label} ({result.file}:{result.line}): {result.verdict}",
        f"  {result.statement}",
    ]
    lines += [f"  {text}" for text in (result.remark, result.message, *result.warnings) if text]
    if result.counterexample:
        lines += _section("Counterexample", counterexample_lines(result.counterexample))
    proofs = (result.certificate or {}).get("proofs")
    if proofs is None:
        return lines
    lines += _section(
        "Hypotheses used", [f"{text}  (line {line})" for line, text in result.hypotheses]
    )
    lines += _section("Provisos: inverses taken to exist", list(result.provisos))
    uses = []
    for proof in proofs:
        decoder = Decoder(proof["expressions"])
        for position, images in proof["instances"]:
            lemma = result.lemmas[position]
            values = [
                f"{name} = {text}"
                for name, x in images.items()
                if (text := show(decoder.expr(x))) != name
            ]
            place = f"  with {', '.join(values)}" if values else ""
            uses.append(
                f"{name_from(lemma, result.file)} ({lemma.verdict}): {lemma.statement}{place}"
            )
    lines += _section("Lemmas used", list(dict.fromkeys(uses)))
    if result.cites:
        lines += _section("Outside theorems under it", list(result.cites))
    counts = Counter(step[0] for proof in proofs for step in proof["steps"])
    rules = [f"{name} (x{count}): {rule_statement(name)}" for name, count in counts.items()]
    lines += _section(
        "Rules used", rules or ["none: the two sides expand to the same polynomial, or it is given"]
    )
    for number, proof in enumerate(proofs, start=1):
        if steps := proof["steps"]:
            writer = _Steps(proof)
            shown = [
                f"{k}. {writer.line(step)}" for k, step in enumerate(steps[:_MAX_STEPS], start=1)
            ]
            shown += [f"and {len(steps) - _MAX_STEPS} more"] if len(steps) > _MAX_STEPS else []
            title = f"Steps of part {number}" if len(proofs) > 1 else "Steps"
            lines += _section(f"{title} (each bracket after combine is known to be 0)", shown)
    return lines
