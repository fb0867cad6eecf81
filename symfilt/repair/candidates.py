"""Edits of a claim, or of a `let` under it, that hold on exact instances, likeliest first."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import islice
from random import Random

from sympy import ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.deadline import Deadline
from symfilt.errors import InputError
from symfilt.kernel.logic import symmetric_symbol
from symfilt.language.document import Entry
from symfilt.language.expressions import Expressions
from symfilt.language.parser import Source, parse
from symfilt.language.scope import Macro, Scope
from symfilt.language.statements import read_statement
from symfilt.refute.instance import Instance, Undefined
from symfilt.refute.sampler import Sampler
from symfilt.refute.search import Refuter
from symfilt.refute.truth import truth
from symfilt.repair import edits
from symfilt.repair.outline import (
    Outline,
    Unsupported,
    names_in,
    outline_of,
    pieces,
    says_nothing,
    text,
    tidied,
)
from symfilt.repair.screen import Screen

_MAX_NAMES = 100
_MAX_EDITS = 12_000
_EDITS_AFTER_A_HIT = 3_000
_MAX_DOUBLE_EDITS = 5_000
_MAX_READINGS = 150
"""How many edits that pass the quick screen are read in full, of the claim and of its lets."""
_LET_COST = 0.02
"""At equal cost, a slip in the claim itself is taken to be likelier than one in a definition."""
_MAX_SCREENING = 600_000
_MAX_PIECES = 1_000
"""A claim that is longer than this, with its lets, is not edited."""
_DRAWS = 24
_INSTANCES = 3
_DEGENERATE_WORK = 120


@dataclass(frozen=True)
class Candidate:
    """`name` is the `let` that is edited, or None for the claim."""

    name: str | None
    before: str
    after: str
    statement: st.Statement


_Edit = tuple[float, str | None, Outline]


def _instances(entry: Entry) -> list[Instance]:
    """Dense, with unequal sizes above 1 where possible, so that little holds by chance."""
    setting, rng = entry.setting, Random(0)
    premises = [entry.statement.premise] if isinstance(entry.statement, st.Implies) else []
    sampler = Sampler(setting.symbols, [*setting.statements, *premises], rng)
    found: list[Instance] = []
    for draw in range(_DRAWS):
        sizes = [2 + k % 3 for k in range(len(setting.dims))]
        rng.shuffle(sizes)
        if draw >= _DRAWS // 2:
            sizes = [rng.randint(1, 3) for _ in sizes]
        instance = sampler.sample(dict(zip(setting.dims, sizes, strict=True)), "generic")
        found += [instance] if instance is not None else []
        if len(found) == _INSTANCES:
            break
    return found


class Candidates:
    """Raises Unsupported for a claim that cannot be edited. `trusted` lets are left alone."""

    def __init__(
        self,
        entry: Entry,
        trusted: Collection[str],
        counterexample: Instance | None,
        deadline: Deadline,
    ) -> None:
        if entry.wording is None:
            raise Unsupported
        self._entry, self._scope, self._deadline = entry, entry.wording.scope, deadline
        self._claim = outline_of(entry.wording.node)
        self._lets: dict[str, Outline] = {}
        self._gather_lets(self._claim)
        if sum(1 for o in (self._claim, *self._lets.values()) for _ in pieces(o)) > _MAX_PIECES:
            raise Unsupported
        assumed = {
            n.name.partition("(")[0]
            for n in ex.walk(*st.sides(*entry.setting.statements))
            if isinstance(n, ex.Named)
        }
        macros = (meaning for meaning in self._scope.names.values() if isinstance(meaning, Macro))
        fixed = {
            *trusted,
            *assumed,
            *(str(name) for macro in macros for name in macro.outer_names()),
        }
        for name in reversed(self._lets):
            fixed |= set(names_in(self._lets[name])) if name in fixed else set()
        self._targets: dict[str | None, Outline] = {None: self._claim}
        self._targets |= {name: body for name, body in self._lets.items() if name not in fixed}
        read = cache(lambda outline: self._expression(self._scope, outline))
        self._instances = _instances(entry)
        self._screens = [Screen(instance, read) for instance in self._instances]
        # Generic instances may all satisfy the false claim, and then most of its edits too.
        self._counterexamples = [] if counterexample is None else [counterexample]
        # If so, an inverse that is missing at the counterexample is a hypothesis in disguise.
        is_degenerate = all(screen.passes(self._claim, {}) for screen in self._screens)
        self._screens += [Screen(each, read, is_degenerate) for each in self._counterexamples]
        self._edits_lets = True
        self._symmetric = {
            found[0]
            for each in st.conjuncts(*entry.setting.statements)
            if (found := symmetric_symbol(each))
        }
        self._readings: Counter[bool] = Counter()
        written = (name for o in (self._claim, *self._lets.values()) for name in names_in(o))
        self._has_symbols = any(ex.is_symbol(self._scope.names.get(name)) for name in written)

    def leave_lets_alone(self) -> None:
        """From now on, also in a search that is under way."""
        self._edits_lets = False

    def _gather_lets(self, outline: Outline) -> None:
        """Each after those that it uses."""
        for name in names_in(outline):
            if name in self._scope.wordings and name not in self._lets:
                body = outline_of(self._scope.wordings[name].node)
                self._gather_lets(body)
                self._lets[name] = body

    @staticmethod
    def _expression(scope: Scope, outline: Outline) -> Expr:
        source = Source("", 1, text(outline))
        return Expressions(source, scope).finished(parse(source, "logic"))

    def _names(self, target: str | None) -> list[str]:
        """What a wrong or missing symbol might be: those near at hand, then the latest declared."""
        scope = self._scope if target is None else self._scope.wordings[target].scope
        usable = [
            n
            for n, m in scope.names.items()
            if (ex.is_symbol(m) or isinstance(m, ex.Named))
            and n not in scope.dims
            and "::" not in n
        ]
        near = [
            n
            for outline in (self._claim, *self._lets.values())
            for n in names_in(outline)
            if n in usable
        ]
        # A factor of zero makes nearly any equation true.
        far = [n for n in reversed(usable) if not isinstance(ex.unfold(scope.names[n]), ZeroMatrix)]
        return list(dict.fromkeys([*near, *far]))[:_MAX_NAMES]

    def single(self) -> Iterator[Candidate]:
        found: list[_Edit] = []
        for target, outline in self._targets.items():
            more = edits.substitutions(outline, self._names(target), names_in(outline))
            for cost, edited in (*edits.rearrangements(outline), *islice(more, _MAX_EDITS)):
                found.append((cost + _LET_COST * (target is not None), target, edited))
        statement = self._entry.statement
        if statement is not None and not st.free_symbols(statement):
            # Half of all edits mend an order between numbers by chance, so the relation goes first.
            found += [(0.0, None, edited) for _, edited in edits.relations(self._claim)]
        found.sort(key=lambda edit: edit[0])
        return self._surviving(found[:_MAX_EDITS])

    def double(self) -> Iterator[Candidate]:
        found: list[_Edit] = []
        for target, outline in self._targets.items():
            for cost, once in islice(edits.rearrangements(outline), 150):
                again = islice(edits.rearrangements(once), 150)
                found += [(cost + more, target, twice) for more, twice in again]
        # Two deletions can take a symbol out altogether, which changes the subject.
        names = {
            target: set(names_in(outline)) - {"inv", "pinv"}
            for target, outline in self._targets.items()
        }
        found = [edit for edit in found if names[edit[1]].issubset(names_in(edit[2]))]
        found.sort(key=lambda edit: edit[0])
        return self._surviving(list(dict.fromkeys(found))[:_MAX_DOUBLE_EDITS])

    def _changed_lets(self, target: str | None, edited: Outline) -> dict[str, Outline]:
        changed = {} if target is None else {target: edited}
        for name, body in self._lets.items():
            if name != target and not changed.keys().isdisjoint(names_in(body)):
                changed[name] = body
        return changed

    def _surviving(self, found: Iterable[_Edit]) -> Iterator[Candidate]:
        seen = set()
        last = _MAX_EDITS
        for position, (_, target, edited) in enumerate(found):
            self._deadline.check()
            # With no instance to screen on, only the sizes can tell edits apart.
            if position > last or not (self._screens or self._entry.fault):
                return
            if sum(screen.work for screen in self._screens) > _MAX_SCREENING:
                return
            if self._readings[target is None] > _MAX_READINGS or (target and not self._edits_lets):
                continue
            claim, lets = (
                edited if target is None else self._claim,
                self._changed_lets(target, edited),
            )
            if not all(screen.passes(claim, lets) for screen in self._screens):
                continue
            plain = (target, tidied(edited, self._symmetric))
            if plain in seen or says_nothing(tidied(claim, self._symmetric)):
                continue
            seen.add(plain)
            self._readings[target is None] += 1
            statement = self._statement(claim, lets)
            if statement is None or (self._has_symbols and not st.free_symbols(statement)):
                continue
            if self._holds_everywhere(statement):
                last = min(last, position + _EDITS_AFTER_A_HIT)
                yield Candidate(target, text(self._targets[target]), text(edited), statement)

    def _holds_everywhere(self, statement: st.Statement) -> bool:
        """An order whose sides are always equal is an equation in disguise, and no repair."""
        for instance in (*self._counterexamples, *self._instances):
            with suppress(Undefined):
                if truth(instance, statement) is False:
                    return False
        if isinstance(statement, st.Relation) and statement.op != "==" and self._screens:
            with suppress(Undefined):
                instances = (*self._instances, *self._counterexamples)
                gaps = (at.excess(statement).entries() for at in instances)
                return any(map(any, gaps)) or self._ranks_can_differ(statement)
        return True

    def _ranks_can_differ(self, order: st.Relation) -> bool:
        """Ranks that agree on generic instances may still differ on degenerate ones."""
        if not any(isinstance(node, ex.Rank) for node in ex.walk(order.lhs, order.rhs)):
            return False
        setting, equation = self._entry.setting, st.Relation("==", order.lhs, order.rhs)
        refuter = Refuter(
            setting.dims, setting.symbols, setting.statements, equation, self._deadline
        )
        return refuter.refutes(_DEGENERATE_WORK)

    def _statement(self, claim: Outline, lets: Mapping[str, Outline]) -> st.Statement | None:
        scope, source = self._scope, Source("", 1, text(claim))
        try:
            for name, body in lets.items():
                scope = scope.shadow({name: ex.named(name, self._expression(scope, body))})
            return read_statement(Expressions(source, scope), parse(source, "logic"))
        except InputError:
            return None
