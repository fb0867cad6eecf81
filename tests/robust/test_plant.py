import numpy as np
import pytest

from symfilt.errors import InputError
from symfilt.robust import (
    Control,
    FullOrderFilter,
    FunctionalFilter,
    Noise,
    Plant,
    StateFeedback,
    Uncertainty,
    analyse,
)

PLAIN = {"A": -np.eye(2), "B": [1, 0], "C": [1, 1]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": [[1, 2]]}, "A must be square"),
        ({"A": [[1, np.nan], [0, 1]]}, "A must hold finite"),
        ({"A": np.zeros((2, 2, 2))}, "each row of bounds, which has 0"),
        ({"B": [1, 2, 3]}, "B must be a matrix with 2 rows"),
        ({"bounds": [[1, 0]]}, r"bounds\[0\] must be \[low, high\]"),
        ({"bounds": [[0, 1]] * 9}, "at most 8 rows"),
        ({"noises": Noise()}, "noises must be of type list"),
        ({"noises": [np.eye(2)]}, r"noises\[0\] must be of type Noise"),
        ({"noises": [Noise(A=np.eye(3))]}, r"noises\[0\].A must be 2 x 2"),
        ({"noises": [Noise(J=[1, 0])]}, 'needs measurement = "dy"'),
        ({"noises": [Noise(F=[1, 0])]}, "needs an uncertainty"),
        ({"noises": [Noise(H=[1, 0])]}, "needs F too"),
        ({"noises": [Noise()] * 2, "correlation": np.ones((2, 2))}, "positive definite"),
        ({"noises": [Noise()] * 2, "correlation": [[1], [0, 1]]}, "correlation must hold real"),
        ({"uncertainty": Uncertainty(F=[1, 0], H=[1, 0], Hv=[1, 1])}, "Hv must be 1 x 1"),
        ({"control": Control(B=[1, 0], C=[1, 0]), "L": np.eye(2)}, "L must be 1 x 2"),
        ({"measurement": "dz"}, "measurement must be one of"),
    ],
)
def test_bad_plant(change, message):
    with pytest.raises(InputError, match=message):
        Plant(**PLAIN | change)


@pytest.mark.parametrize(
    ("change", "filter", "message"),
    [
        ({}, FullOrderFilter(np.eye(2)), "K must be 2 x 1"),
        ({}, StateFeedback([[1, 0]]), "the plant has none"),
        ({}, np.eye(2), "filter must be of type"),
        ({"L": [1, 0], "measurement": "dy"}, FunctionalFilter(-1, 1, R=1), "R must be zero"),
        ({"control": Control(B=[1, 0], C=[1, 0])}, FullOrderFilter([[1], [0]]), "needs L"),
    ],
)
def test_filter_that_does_not_fit(change, filter, message):
    with pytest.raises(InputError, match=message):
        analyse(Plant(**PLAIN | change), filter)


def test_plant_keeps_its_own_copies():
    A = -np.eye(2)
    plant = Plant(**PLAIN | {"A": A})
    A[0, 0] = 5
    assert plant.A.tolist() == [[[-1, 0], [0, -1]]]
