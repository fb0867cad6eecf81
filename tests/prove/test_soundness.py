import pytest

from symfilt.kernel import replay
from symfilt.prove.linear import nonnegative_solution
from symfilt.theory.decision import Decider
from verify.soundness.campaign import campaign


def test_verdicts_on_random_claims_hold_under_an_independent_evaluator():
    counts, failures = campaign(range(102))
    assert failures == []
    assert counts["true, proved"] >= 90
    assert counts["false claims not proved with the refuter off"] >= 40
    assert counts["forged certificates rejected"] >= 250
    assert counts["instances of proved claims"] >= 1000


def _believe_every_fact(patch):
    patch.setattr(replay._Knowledge, "has", lambda self, facts: not self._waiting or not facts)
    patch.setattr(replay._Knowledge, "add", lambda self, facts: self._waiting.clear())


def _believe_every_certificate(patch):
    def accept(self, certificate):
        self._decision.certificate = certificate
        self._decision.replayed = replay.replay(certificate)

    patch.setattr(Decider, "_accept", accept)


@pytest.mark.parametrize(
    ("fault", "seeds"),
    [(_believe_every_fact, range(0, 30, 6)), (_believe_every_certificate, range(5, 35, 6))],
)
def test_the_campaign_notices_a_planted_fault(fault, seeds, monkeypatch):
    assert campaign(seeds)[1] == []
    fault(monkeypatch)
    assert any("AssertionError" in failure for failure in campaign(seeds)[1])


def test_a_strict_combination_may_have_no_equation_to_meet():
    weights = nonnegative_solution([{}, {}], {}, [False, True])
    assert weights is not None and weights[1] > 0
