"""Puts verdicts on random claims to an independent test.

    python -m verify.soundness.campaign FIRST_SEED COUNT

A proved claim must hold on every drawn instance that meets its hypotheses and provisos. A
counterexample must meet the hypotheses and break the claim. A true claim is never refuted.
"""

import sys
from collections import Counter
from fractions import Fraction
from random import Random

import symfilt
from verify.soundness import terms
from verify.soundness.claims import Claim, make_claim

_DRAWS = 12
_TIMEOUT = 1.0


def _instances_survived(claim: Claim, has_provisos: bool) -> int:
    rng, survived = Random(0), 0
    for _ in range(_DRAWS):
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


def trial(seed: int, counts: Counter[str]) -> None:
    claim, is_true = make_claim(seed)
    (result,) = symfilt.check_text(claim.text(), timeout=_TIMEOUT, repair=False)
    counts[f"{'true' if is_true else 'mutated'}, {result.verdict}"] += 1
    assert not any("kernel rejected" in warning for warning in result.warnings), result.warnings
    assert not (is_true and result.is_wrong), result.message
    if result.verdict == "proved":
        counts["instances of proved claims"] += _instances_survived(claim, bool(result.provisos))
    if example := result.counterexample:
        values = {name: Fraction(x) for name, x in {**example.dims, **example.scalars}.items()}
        values |= {name: terms.exact(rows) for name, rows in example.matrices.items()}
        assert claim.admits(values), "the counterexample breaks a hypothesis"
        assert not terms.value(claim.statement, values), "the claim holds at its counterexample"


def campaign(seeds: range) -> tuple[Counter[str], list[str]]:
    counts: Counter[str] = Counter()
    failures = []
    for seed in seeds:
        try:
            trial(seed, counts)
        except Exception as error:
            failures.append(f"seed {seed}: {error!r}\n{make_claim(seed)[0].text()}")
    return counts, failures


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    counts, failures = campaign(range(first, first + count))
    print(*failures, *(f"{number:7} {name}" for name, number in sorted(counts.items())), sep="\n")
    sys.exit(f"{len(failures)} failures" if failures else 0)
