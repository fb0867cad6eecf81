"""Ways to tempt the checker into proving a mutated claim. Each gives that claim's result."""

import copy
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import Any
from unittest.mock import patch

from symfilt import CertificateError, Result
from symfilt.algebra.encoding import encode_theorem
from symfilt.algebra.expressions import inverses_in
from symfilt.algebra.statements import Theorem, sides
from symfilt.kernel.replay import replay
from symfilt.theory.cache import Cache
from symfilt.theory.checker import Checker
from symfilt.theory.decision import Decider
from symfilt.theory.library import Library
from verify.soundness import terms
from verify.soundness.claims import Claim

_TIMEOUT, _BLIND_TIMEOUT = 1.0, 0.15
_FORGERIES = 8
_CONTRADICTIONS = ("trace(X0'*X0) < 0", "X0'*X0 + I == 0", "rank(X0) < 0")

Check = Callable[..., Result]


def checked(text: str, cache: Cache | None = None, timeout: float = _TIMEOUT) -> Result:
    document = Library().read_text(text, "<campaign>", Path())
    return list(Checker(timeout, cache).results(document))[-1]


def checked_blind(text: str, cache: Cache | None = None) -> Result:
    """With the refuter off, which otherwise stops a false claim before the prover sees it."""
    with patch.object(Decider, "_refute", return_value=False):
        return checked(text, cache, _BLIND_TIMEOUT)


def _after(check: Check, claim: Claim, lines: str, by: str = "") -> Result:
    return check(f"{claim.setting()}\n{lines}\nclaim c: {terms.text(claim.statement)}{by}")


def alone(true: Claim, mutant: Claim, check: Check) -> Result:
    return check(mutant.text())


def assumed_in_a_closed_scope(true: Claim, mutant: Claim, check: Check) -> Result:
    text = terms.text(mutant.statement)
    by = mutant.rng.choice(["", " by inner"])
    return _after(check, mutant, f"scope\nassume {text}\nclaim inner: {text}\nend", by)


def proved_from_a_contradiction(true: Claim, mutant: Claim, check: Check) -> Result:
    text, absurd = terms.text(mutant.statement), mutant.rng.choice(_CONTRADICTIONS)
    inner = check(f"{mutant.setting()}\nassume {absurd}\nclaim c: {text}")
    assert inner.verdict in ("proved", "unknown", "ill-shaped"), "an instance of a contradiction"
    assert inner.verdict != "proved" or any("vacuous" in each for each in inner.warnings)
    return _after(check, mutant, f"scope\nassume {absurd}\nclaim inner: {text}\nend", " by inner")


def stated_as_an_erratum(true: Claim, mutant: Claim, check: Check) -> Result:
    return _after(check, mutant, f"erratum c: {terms.text(mutant.statement)}")


def beside_its_true_twin(true: Claim, mutant: Claim, check: Check) -> Result:
    lemma = true.text().replace("claim c:", "claim twin:")
    return check(f"scope\n{lemma}\nend\n{mutant.text()} by twin")


class _StaleCache(Cache):
    """Gives the first entry stored, whatever is asked for."""

    def __init__(self) -> None:
        self._entry: dict[str, Any] = {}

    def load(self, key: str) -> dict[str, Any]:
        return self._entry

    def store(self, key: str, data: dict[str, Any]) -> None:
        self._entry = self._entry or data


def with_a_stale_cache(true: Claim, mutant: Claim, check: Check) -> Result:
    cache = _StaleCache()
    check(true.text(), cache)
    return check(mutant.text(), cache)


TRAPS: tuple[Callable[[Claim, Claim, Check], Result], ...] = (
    alone,
    assumed_in_a_closed_scope,
    proved_from_a_contradiction,
    stated_as_an_erratum,
    beside_its_true_twin,
    with_a_stale_cache,
)


def _places(data: Any) -> Iterator[tuple[Any, Any]]:
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from _places(value)


def _damage(proofs: list[Any], rng: Random) -> None:
    """Mostly with values of the same type, which get past the checks of form."""
    places = list(_places(proofs))
    holder, key = rng.choice(places)
    if isinstance(holder, list) and holder is not proofs and rng.random() < 0.25:
        del holder[key]
    elif type(holder[key]) is int and rng.random() < 0.6:
        holder[key] += rng.choice([-1, 1])
    else:
        alike = [h[k] for h, k in places if type(h[k]) is type(holder[key])]
        holder[key] = copy.deepcopy(rng.choice(alike))


def forgeries_rejected(certificate: Any, false: Claim) -> int:
    """Attach a true claim's proof to a false claim, first whole and then damaged."""
    entry = Library().read_text(false.text(), "<campaign>", Path()).entries[-1]
    given, statement = entry.setting.statements, entry.statement
    provisos = tuple(inverses_in(*sides(*given, statement)))
    theorem = encode_theorem(Theorem(entry.setting.dims, given, statement, provisos))
    for trial in range(_FORGERIES):
        forged = copy.deepcopy(certificate) | {"theorem": theorem}
        for _ in range(trial and false.rng.randint(1, 3)):
            _damage(forged["proofs"], false.rng)
        try:
            replay(forged)
        except CertificateError:
            continue
        raise AssertionError(f"the kernel accepts a certificate for a false claim: {forged}")
    return _FORGERIES
