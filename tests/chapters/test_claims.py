from dataclasses import replace

import pytest

from lessons.chapters import experiments
from lessons.montecarlo.verification import verify


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_claims_hold_and_their_mistakes_do_not(experiment):
    verdicts = list(verify(experiment))
    assert all(verdict.claim.when(verdict.settings) for verdict in verdicts)
    assert [(v.claim.key, v.settings, v.gap) for v in verdicts if not v.holds] == []

    with_mistakes = {claim.key for claim in experiment.claims if claim.mistake}
    caught = {
        verdict.claim.key
        for verdict in verdicts
        if verdict.claim.mistake and not replace(verdict, expected=verdict.claim.mistake(verdict.settings)).holds
    }
    assert with_mistakes
    assert caught == with_mistakes
