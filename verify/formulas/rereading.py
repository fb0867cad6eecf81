"""What a statement says once a `let` under it has a slip."""

from dataclasses import replace

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.statements import Statement
from symfilt.language import parser
from symfilt.language.document import Formula, Setting
from verify.formulas.mutants import Mutant
from verify.formulas.steps import Reader, Step


class Rereading:
    """Reads only the statements that are asked for. Each method raises InputError on a misfit."""

    def __init__(self, mutant: Mutant) -> None:
        self._mutant = mutant
        self._readers: dict[Step, Reader] = {}

    def _touches(self, step: Step) -> bool:
        return self._mutant.let in step.rests_on

    def _after(self, step: Step) -> Reader:
        if step not in self._readers:
            changed = {
                name: self._after(definition).state[0].names[own]
                for name, (definition, own) in step.uses.items()
                if self._touches(definition)
            }
            source, tree = step.source, step.tree
            if step is self._mutant.let:
                source, tree = self._mutant.source, parser.parse(self._mutant.source)
            setting = self.setting(step) if step.kind == "derive" else step.setting
            self._readers[step] = Reader.after(source, tree, step.scope.shadow(changed), setting)
        return self._readers[step]

    def setting(self, step: Step) -> Setting:
        changed = {
            assumption.source.line: self._after(assumption).state[1].hypotheses[-1]
            for assumption in step.assumed
            if self._touches(assumption)
        }
        hypotheses = tuple(changed.get(each.line, each) for each in step.setting.hypotheses)
        return replace(step.setting, hypotheses=hypotheses)

    def claim(self, step: Step) -> Statement:
        (entry,) = self._after(step).document.entries
        if entry.fault is not None:
            raise entry.fault
        return entry.statement

    def outputs(self, step: Step, original: Formula) -> list[Expr]:
        """A `let` among the inputs keeps its old value, since the caller passes it."""
        formula = self._after(step).document.formulas[original.name]
        passed = {a: b for a, b in zip(formula.inputs, original.inputs, strict=True) if a != b}
        return [ex.replace(each, passed) if passed else each for each in formula.outputs]
