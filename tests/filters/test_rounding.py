"""Where rounding errors would spoil the estimates, the models say so."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from symfilt.filters import Descriptor, EstimationError, Periodic, StateSpace


def moving_average(theta, kind=StateSpace, slack=0.0):
    """y[k] = e[k] + theta e[k-1], where e[-1] is known to be zero unless there is slack."""
    G = np.array([[1], [theta]])
    matrices = {"F": [[0, 1], [0, 0]], "H": [[1, 0]], "G": G, "Q": 1, "R": 0}
    if kind is Periodic:
        matrices = {name: [matrix] * 2 for name, matrix in matrices.items()}
    return kind(**matrices, P0=G @ G.T + slack * np.eye(2))


@pytest.mark.parametrize("kind", [StateSpace, Periodic])
@pytest.mark.parametrize(("theta", "safe"), [(2, 25), (1.1, 180)])
def test_an_unstable_exact_recursion_is_refused_once_its_digits_are_gone(kind, theta, safe):
    model = moving_average(theta, kind)
    truth = model.simulate(300, seed=0)
    assert_allclose(model.smooth(truth.y[:safe]).mean, truth.x[:safe], atol=1e-7)
    live = model.online()
    for call in (model.filter, model.smooth, model.loglik, lambda y: list(map(live.step, y))):
        with pytest.raises(EstimationError, match="rounding errors have grown"):
            call(truth.y)


@pytest.mark.parametrize("kind", [StateSpace, Periodic])
@pytest.mark.parametrize("method", ["kalman", "chandrasekhar"])
def test_the_methods_that_carry_covariances_are_refused_sooner(kind, method):
    model = moving_average(2, kind)
    truth = model.simulate(25, seed=0)
    assert_allclose(model.filter(truth.y[:12], method=method).mean, truth.x[:12], atol=1e-9)
    with pytest.raises(EstimationError, match="rounding errors have grown"):
        model.filter(truth.y, method=method)


@pytest.mark.parametrize(("theta", "slack"), [(0.5, 0), (1, 0), (2, 1e-6)])
def test_other_exact_recursions_go_on(theta, slack):
    model = moving_average(theta, slack=slack)
    truth = model.simulate(500, seed=0)
    found = model.filter(truth.y)
    assert (np.abs(found.mean - truth.x) <= 5 * found.std + 1e-11).all()


def test_a_known_state_may_grow_with_its_errors():
    model = StateSpace(F=np.diag([2, 0.5]), H=[1, 0], Q=np.zeros((2, 2)), R=0, P0=np.diag([1, 0]))
    found = model.filter([0.3] + [np.nan] * 60)
    assert_allclose(found.mean[:, 0], 0.3 * 2.0 ** np.arange(61))


@pytest.mark.parametrize("unit", [1e-9, 1e9])
@pytest.mark.parametrize("call", ["filter", "smooth", "complete_filter"])
def test_a_descriptor_model_warns_of_a_huge_ratio_of_variances(call, unit):
    matrices = {"F": [[1, 1], [0, 1]], "H": [1, 0.3], "Q": unit * np.eye(2), "R": unit}
    y = np.sqrt(unit) * np.random.default_rng(0).standard_normal(8)
    with pytest.warns(RuntimeWarning, match="variances differ"):
        getattr(Descriptor(E=np.eye(2), **matrices, P0=1e15 * unit * np.eye(2)), call)(y)
    matrices["P0"] = 1e8 * unit * np.eye(2)
    with warnings.catch_warnings(action="error"):
        found = getattr(Descriptor(E=np.eye(2), **matrices), call)(y)
    expected = getattr(StateSpace(**matrices), call.removeprefix("complete_"))(y)
    assert (np.abs(found.mean - expected.mean) < 1e-6 * expected.std).all()


def test_a_descriptor_model_warns_of_a_long_gap_in_an_unstable_mode():
    with pytest.warns(RuntimeWarning, match="variances differ"):
        Descriptor(E=1, F=2, H=1, Q=1, R=1, P0=1).smooth([1] + [np.nan] * 25 + [1])
