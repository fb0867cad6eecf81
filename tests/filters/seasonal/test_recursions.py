import numpy as np
import pytest

from symfilt.filters.seasonal.recursions import ALGORITHM_1, advance_gains


@pytest.mark.parametrize("plain", ["0", "1"])
def test_the_factor_is_flushed_before_it_is_subnormal(plain, monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", plain)
    # With no measurement to speak of, the rows of Y would end at 1e-310 and at 0.5**31.
    F, H, Y, M = np.diag([1e-10, 0.5])[None], np.zeros((1, 1, 2)), np.ones((2, 1)), -np.eye(1)
    Omega, K, nothing = np.ones((32, 1, 1)), np.zeros((32, 2, 1)), np.zeros((0, 2, 2))
    columns, deviations = np.zeros((0, 2, 1)), np.ones(2)
    assert advance_gains(ALGORITHM_1, F, columns, H, deviations, Y, M, Omega, K, nothing)
    assert Y.ravel().tolist() == [0.0, 0.5**31]
