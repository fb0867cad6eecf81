from verify.soundness.campaign import campaign


def test_verdicts_on_random_claims_hold_under_an_independent_evaluator():
    counts, failures = campaign(range(250))
    assert failures == []
    assert counts["true, proved"] >= 75
    assert counts["mutated, refuted"] >= 40
    assert counts["instances of proved claims"] >= 1000
