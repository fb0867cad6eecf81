"""What the kinds of model have in common."""

from dataclasses import replace

import numpy as np
import pytest

from symfilt.filters import Descriptor, Periodic, Reconciliation, StateSpace

KINDS = {
    StateSpace: {"F": 0.5, "H": 1, "Q": 1, "R": 1},
    Descriptor: {"E": 1, "F": 0.5, "H": 1, "Q": 1, "R": 1},
    Reconciliation: {"E": 1, "B": 0.5, "V": 1},
    Periodic: {"F": [0.5], "H": [1], "Q": [1], "R": [1]},
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_model_shows_what_would_build_it_again(kind):
    plain = kind(**KINDS[kind])
    assert plain.Bu is plain.Du is None
    assert replace(plain).Bu is None
    driven = replace(plain, Bu=[2.0])
    assert (np.ravel(driven.Bu).tolist(), np.ravel(driven.Du).tolist()) == ([2], [0])
    assert not driven.Bu.flags.writeable
