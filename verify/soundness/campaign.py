"""Puts verdicts on random claims to an independent test.

    python -m verify.soundness.campaign FIRST_SEED COUNT

A proved claim must hold on every drawn instance that meets its hypotheses and provisos. A
counterexample must meet the hypotheses and break the claim. A true claim is never refuted.
Each seed gives two claims.
"""

import sys
from collections import Counter
from fractions import Fraction
from random import Random

from symfilt import InputError, Result
from verify.soundness import terms
from verify.soundness.claims import Claim, mutated_claim, true_claim
from verify.soundness.traps import TRAPS, checked, checked_blind, forgeries_rejected

_DRAWS, _MOST_DRAWS = 12, 150
"""The larger number is for hypotheses that draws seldom meet."""


def _instances_survived(claim: Claim, has_provisos: bool) -> int:
    rng, survived = Random(0), 0
    for draw in range(_MOST_DRAWS):
        if draw >= _DRAWS and survived >= 3:
            break
        values = claim.draw(rng)
        try:
            admitted = claim.admits(values)
        except terms.Singular:
            continue
        try:
            assert not admitted or terms.value(claim.statement, values), f"false at {values}"
            survived += admitted
        except terms.Singular:
            # An inverse in a premise need exist only where the premise is wanted.
            guarded = claim.statement[0] in ("implies", "iff")
            assert has_provisos or guarded, f"an inverse with no proviso is missing at {values}"
    return survived


def _judge(claim: Claim, result: Result, counts: Counter[str]) -> None:
    assert not any("kernel rejected" in warning for warning in result.warnings), result.warnings
    # The checker hides a proof if it also finds a counterexample, and that would hide a fault.
    assert not any("a proof and a counterexample" in warning for warning in result.warnings)
    if result.verdict == "proved":
        survived = _instances_survived(claim, bool(result.provisos))
        counts["instances of proved claims"] += survived
        counts["proved claims with no instance drawn"] += not survived
    if example := result.counterexample:
        values = {name: Fraction(x) for name, x in {**example.dims, **example.scalars}.items()}
        values |= {name: terms.exact(rows) for name, rows in example.matrices.items()}
        assert claim.admits(values), "the counterexample breaks a hypothesis"
        assert not terms.value(claim.statement, values), "the claim holds at its counterexample"


def trial(seed: int, counts: Counter[str]) -> None:
    """A true claim, then a mutant of it in one of the traps."""
    true, mutant = true_claim(seed), mutated_claim(seed)
    first = checked(true.text())
    counts[f"true, {first.verdict}"] += 1
    assert not first.is_wrong, first.message
    _judge(true, first, counts)

    trap = TRAPS[seed % len(TRAPS)]
    try:
        second = trap(true, mutant, checked)
    except InputError:
        # An ill-shaped `assume` or `by` makes the file unreadable.
        second = checked(mutant.text())
        trap = TRAPS[0]
    counts[f"mutated, {second.verdict}"] += 1
    counts[f"trap: {trap.__name__}"] += 1
    _judge(mutant, second, counts)
    if second.verdict == "refuted":
        assert trap(true, mutant, checked_blind).verdict != "proved", "proved with the refuter off"
        counts["false claims not proved with the refuter off"] += 1
    if first.verdict == "proved" and second.verdict == "refuted":
        counts["forged certificates rejected"] += forgeries_rejected(first.certificate, mutant)


def campaign(seeds: range) -> tuple[Counter[str], list[str]]:
    counts: Counter[str] = Counter()
    failures = []
    for seed in seeds:
        try:
            trial(seed, counts)
        except Exception as error:
            failures.append(f"seed {seed}: {error!r}\n{mutated_claim(seed).text()}")
    return counts, failures


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    counts, failures = campaign(range(first, first + count))
    print(*failures, *(f"{number:7} {name}" for name, number in sorted(counts.items())), sep="\n")
    sys.exit(f"{len(failures)} failures" if failures else 0)
