import numpy as np
import pytest

from symfilt.numerics.factors import is_definite, root, triangularise, whiten


@pytest.mark.parametrize("rank", range(6))
def test_a_root_has_the_rank_whatever_the_units(rank):
    units = 10.0 ** np.array([-9, 4, 0, 9, -3])
    B = np.random.default_rng(rank).normal(size=(5, rank)) * units[:, None]
    L = root(B @ B.T)
    assert L.shape == (5, rank) and is_definite(B @ B.T) == (rank == 5)
    assert np.abs((L @ L.T - B @ B.T) / np.outer(units, units)).max() < 1e-13


@pytest.mark.parametrize("off", ["0", "1"])
def test_triangularising_keeps_the_product(monkeypatch, off):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", off)
    given = np.random.default_rng(0).normal(size=(7, 9))
    given[2] = 0
    turned = given.copy()
    triangularise(turned, 1, 4)
    assert not np.triu(turned[1:5], 1).any() and np.array_equal(turned[0], given[0])
    np.testing.assert_allclose(turned[1:] @ turned[1:].T, given[1:] @ given[1:].T, atol=1e-13)


@pytest.mark.parametrize("off", ["0", "1"])
def test_whitening_leaves_out_what_is_missing(monkeypatch, off):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", off)
    S, W = np.array([[4.0, 9, 1], [9, 1, 9], [1, 9, 2]]), np.empty((3, 3))
    assert not whiten(W, S, np.zeros((3, 1)))
    assert whiten(W, S, np.array([[0], [np.nan], [0]]))
    np.testing.assert_allclose(W @ S @ W.T, np.diag([1, 0, 1]), atol=1e-15)
    assert not W[:, 1].any()
