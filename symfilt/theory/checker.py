"""Checking the entries of documents in order, with earlier results as lemmas."""

import time
from collections.abc import Collection, Iterator
from dataclasses import replace

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.encoding import encode_theorem
from symfilt.algebra.printing import show_statement
from symfilt.algebra.shapes import dims_in
from symfilt.deadline import Deadline
from symfilt.errors import InputError
from symfilt.kernel.logic import invertible
from symfilt.language.document import Document, Entry, Reference
from symfilt.prove.problem import Lemma, Problem
from symfilt.refute.instance import Instance
from symfilt.theory import lemmas
from symfilt.theory.cache import Cache
from symfilt.theory.counterexamples import describe
from symfilt.theory.decision import DEFAULT_TIMEOUT, Decider, Decision
from symfilt.theory.restating import restated
from symfilt.theory.results import Fix, Result, Verdict, name_from


def _as_stated(entry: Entry) -> st.Theorem:
    """The theorem that an entry with no proof states: from every hypothesis that bears on it."""
    assert entry.statement is not None
    statements = [st.without_witnesses(each) for each in (*entry.conditions, entry.statement)]
    sides = st.sides(*statements)
    names = {*dims_in(*sides), *(symbol.name for symbol in ex.symbols_in(*sides))}
    bound = {symbol for statement in statements for symbol in st.bound_symbols(statement)}
    return st.Theorem(
        tuple(dim for dim in entry.setting.dims if dim in names),
        tuple(statements[:-1]),
        statements[-1],
        tuple(x for x in ex.inverses_in(*sides) if bound.isdisjoint(ex.symbols_in(x))),
    )


def _provisos(entry: Entry, theorem: st.Theorem) -> tuple[str, ...]:
    """A name that is not a `let` here, with this very meaning, is written out."""
    setting = entry.setting
    own = {each.name: each for each in (*setting.symbols, *setting.definitions)}

    def clear(expr: ex.Expr) -> ex.Expr:
        if isinstance(expr, ex.Named):
            return expr if own.get(expr.name) == expr else clear(expr.body)
        return ex.rebuild(expr, [clear(part) for part in ex.operands(expr)])

    return tuple(map(show_statement, invertible(map(clear, theorem.provisos))))


def _with_witnesses(entry: Entry) -> st.Statement:
    assert entry.statement is not None
    if not st.bound_symbols(entry.statement):
        return entry.statement
    from symfilt.derive.witnesses import with_witnesses

    witnessed = with_witnesses(entry.statement)
    # The search for witnesses is not trusted to leave the claim as it was.
    is_same = st.without_witnesses(witnessed) == st.without_witnesses(entry.statement)
    return witnessed if is_same else entry.statement


class Checker:
    def __init__(
        self,
        timeout: float | None = DEFAULT_TIMEOUT,
        cache: Cache | None = None,
        repair: Collection[str] = (),
    ) -> None:
        """`repair` names the kinds of entry for which repairs are sought when they are false."""
        self.repair = repair
        self._timeout, self._cache = timeout, cache
        self._results: dict[Entry, Result] = {}
        self._theorems: dict[Entry, st.Theorem] = {}
        self._usable: dict[Document, list[Entry]] = {}
        """The proved and cited entries of each document so far."""

    def results(self, document: Document) -> Iterator[Result]:
        usable = self._usable.setdefault(document, [])
        for entry in document.entries:
            if entry not in self._results:
                result = self._results[entry] = self.check(entry, usable)
                if entry.kind in ("claim", "cite") and result.verdict in ("proved", "cited"):
                    usable.append(entry)
            yield self._results[entry]

    def check_after(self, document: Document, entry: Entry) -> Result:
        """Check an entry that is not in the document, with the document's results as lemmas."""
        list(self.results(document))
        return self.check(entry, self._usable[document])

    def _result_of(self, reference: Reference) -> Result:
        results = self.results(reference.document)
        while reference.entry not in self._results:
            next(results)
        return self._results[reference.entry]

    def check(self, entry: Entry, earlier: list[Entry]) -> Result:
        for reference in entry.references:
            self._result_of(reference)
        start, instance = time.perf_counter(), None
        place = entry.location
        result = Result(
            place.file,
            place.line,
            entry.label,
            entry.kind,
            entry.text,
            "cited",
            remark=entry.remark,
        )
        if entry.fault is not None:
            result = replace(result, verdict="ill-shaped", message=str(entry.fault))
        elif entry.experiment is not None:
            from symfilt.theory.evidence import run_experiment

            holds, message = run_experiment(entry, Deadline(self._timeout))
            result = replace(result, verdict="tested" if holds else "unknown", message=message)
        elif entry.statement is not None:
            try:
                result, instance = self._decide(entry, earlier, result)
            except RecursionError:
                raise InputError("this statement is nested too deeply", place) from None
        result = replace(result, seconds=time.perf_counter() - start)
        if entry.kind in self.repair and result.verdict in ("refuted", "ill-shaped"):
            deadline = Deadline(self._timeout)
            result = replace(result, fixes=self._fixes(entry, earlier, instance, deadline))
            if deadline.has_passed:
                warning = "the time limit cut the search for repairs short"
                result = replace(result, warnings=(*result.warnings, warning))
        return result

    def _fixes(
        self,
        entry: Entry,
        earlier: list[Entry],
        counterexample: Instance | None,
        deadline: Deadline,
    ) -> tuple[Fix, ...]:
        from symfilt.theory.repairs import repairs

        def proves(other: Entry) -> bool:
            assert other.statement is not None
            offered = self._lemmas(other, earlier, [])
            usable = tuple(
                x for source, x in offered if self._results[source].verdict in ("proved", "cited")
            )
            problem = Problem(
                other.setting.dims, other.setting.statements, _with_witnesses(other), usable
            )
            return Decider(problem, other.setting.symbols, deadline).proves_quickly()

        # A definition of which something has been proved is taken to be right.
        sides = st.sides(*(each.statement for each in earlier if each.statement))
        trusted = {node.name for node in ex.walk(*sides) if node in entry.setting.definitions}
        try:
            return repairs(entry, trusted, counterexample, proves, deadline)
        except RecursionError:
            return ()

    def _lemmas(
        self, entry: Entry, earlier: list[Entry], warnings: list[str]
    ) -> list[tuple[Entry, Lemma]]:
        found = []
        for reference in entry.references:
            other, result = reference.entry, self._result_of(reference)
            if other not in self._theorems:
                state = "has no statement" if result.verdict == "cited" else f"is {result.verdict}"
                warnings.append(f"{other.label} {state}, so it was not used")
                continue
            theorem = self._theorems[other]
            needed = [s.name for h in theorem.hypotheses for s in st.free_symbols(h)] + list(
                theorem.dims
            )
            if reference.images and (
                missing := [name for name in needed if name not in reference.images]
            ):
                message = (
                    f"{missing[0]} needs a value here, as in {other.label}({missing[0]} = ...)"
                )
                raise InputError(message, entry.location)
            images = {
                name: image
                for name, image in reference.images.items()
                if name in needed + [s.name for s in st.free_symbols(theorem.conclusion)]
            }
            found.append((other, Lemma(theorem, images, named=True)))
        named = [reference.entry for reference in entry.references if not reference.images]
        unasked = [other for other in lemmas.offered(entry, earlier) if other not in named]
        return found + [(other, Lemma(self._theorems[other])) for other in unasked]

    def _decide(
        self, entry: Entry, earlier: list[Entry], blank: Result
    ) -> tuple[Result, Instance | None]:
        """The result, and the counterexample if there is one."""
        assert entry.statement is not None
        setting = entry.setting
        warnings: list[str] = []
        offered = [] if entry.kind == "cite" else self._lemmas(entry, earlier, warnings)
        problem = Problem(
            setting.dims, setting.statements, _with_witnesses(entry), tuple(x for _, x in offered)
        )
        decider = Decider(problem, setting.symbols, Deadline(self._timeout), self._cache)
        decision = (
            decider.test_only() if entry.kind == "cite" else decider.decide(entry.kind == "erratum")
        )
        result = replace(blank, cached=decision.cached, warnings=(*warnings, *decision.warnings))
        if (instance := decision.counterexample) is None:
            return self._unrefuted(entry, result, decision, offered), None
        shown, message = describe(instance, problem.conclusion, setting.statements)
        return replace(result, verdict="refuted", counterexample=shown, message=message), instance

    def _unrefuted(
        self, entry: Entry, result: Result, decision: Decision, offered: list[tuple[Entry, Lemma]]
    ) -> Result:
        if decision.replayed is not None:
            self._theorems[entry] = decision.replayed.theorem
            return self._proved(entry, result, decision, offered)
        self._theorems[entry] = _as_stated(entry)
        result = replace(result, certificate={"theorem": encode_theorem(self._theorems[entry])})
        if entry.kind == "cite":
            return replace(result, hypotheses=self._hypotheses(entry))
        where = f" for {decision.unproved}" if decision.unproved else ""
        return _unproved(result, decision, f"no proof was found{where}")

    def _hypotheses(self, entry: Entry) -> tuple[tuple[int, str], ...]:
        used = self._theorems[entry].hypotheses
        names = {hypothesis.free_names for hypothesis in used}
        return tuple(
            (h.line, h.text)
            for h in entry.setting.hypotheses
            if h.statement.free_names in names and st.without_witnesses(h.statement) in used
        )

    def _proved(
        self, entry: Entry, result: Result, decision: Decision, offered: list[tuple[Entry, Lemma]]
    ) -> Result:
        assert decision.replayed is not None and entry.statement is not None
        # Where two results state the same theorem, the stronger one takes the credit.
        by_strength = sorted(offered, key=lambda pair: self._results[pair[0]].verdict == "proved")
        sources = {lemma.theorem: self._results[other] for other, lemma in by_strength}
        used = tuple(sources[theorem] for theorem in decision.replayed.lemmas)
        repeats = (
            restated(entry.statement, entry.setting.statements) if entry.kind == "claim" else None
        )
        result = replace(
            result,
            verdict="proved",
            certificate=decision.certificate,
            provisos=_provisos(entry, decision.replayed.theorem),
            hypotheses=self._hypotheses(entry),
            lemmas=used,
            restates=repeats is not None,
            warnings=result.warnings
            + ((f"this claim only restates {repeats}",) if repeats else ()),
        )
        if weak := [lemma for lemma in used if lemma.verdict not in ("proved", "cited")]:
            names = ", ".join(name_from(lemma, result.file) for lemma in weak)
            return _unproved(result, decision, f"it follows from {names}, which is not proved")
        return result


def _unproved(result: Result, decision: Decision, reason: str) -> Result:
    verdict: Verdict = "tested" if decision.survived else "unknown"
    seen = (
        f"it held on {decision.survived} exact instances"
        if decision.survived
        else "no instance was found"
    )
    return replace(
        result, verdict=verdict, instances=decision.survived, message=f"{reason}; {seen}"
    )
