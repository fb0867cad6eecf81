import dataclasses
import tracemalloc

import numpy as np
import pandas as pd
import pytest

from symfilt import InputError
from symfilt.filters import EstimationError, Periodic
from symfilt.filters.seasonal import passes
from verify.gaussian import Posterior, error
from verify.kalman import kalman_filter, stationary_covariance
from verify.periodic import METHODS, conditioned, random_case

CHANDRASEKHAR = METHODS[3:]


@pytest.fixture(params=["compiled", "plain"])
def either_way(request, monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", str(int(request.param == "plain")))


def stable(S, n, m, **changes):
    random = np.random.default_rng(0)
    F, C = random.normal(size=(2, S, n, n))
    F *= 0.9 / np.linalg.norm(F, 2, axis=(1, 2), keepdims=True)
    H, R = random.normal(size=(S, m, n)), np.eye(m) + random.random((S, 1, 1))
    return {"F": F, "H": H, "Q": C @ C.transpose(0, 2, 1), "R": R} | changes


def plain_loglik(model, y):
    run = kalman_filter(model.F, model.H, model.Q, model.R, model.x0, model.P0, y)
    H = model.H[np.arange(len(y)) % model.period]
    misses = y[:, :, None] - H @ run.predicted_means[:, :, None]
    squares = (misses * np.linalg.solve(run.innovation_covs, misses)).sum()
    return -(np.linalg.slogdet(2 * np.pi * run.innovation_covs)[1].sum() + squares) / 2


@pytest.mark.parametrize("seed", range(16))
def test_gaussian_conditioning_with_singular_covariances_and_gaps(seed, either_way):
    keywords, y, u = random_case(seed)
    given = {name: value.copy() for name, value in (keywords | {"y": y}).items()}
    model, (filtered, smoothed) = Periodic(**keywords), conditioned(y, u, **keywords)
    for method in ("auto", "square-root"):
        assert error(model.filter(y, u, method=method), filtered) < 1e-9
        assert error(model.smooth(y, u, method=method), smoothed) < 1e-9
        assert model.loglik(y, u, method=method) == pytest.approx(filtered.loglik, abs=1e-9)
    live = model.online()
    steps = [live.step(row, None if u is None else u[k]) for k, row in enumerate(y)]
    means, covs = np.array([each.mean for each in steps]), np.array([each.cov for each in steps])
    assert error(Posterior(means, covs, live.loglik), filtered) < 1e-9
    for name, value in (keywords | {"y": y}).items():
        np.testing.assert_array_equal(value, given[name])


@pytest.mark.parametrize(("S", "n", "m"), [(2, 5, 1), (3, 2, 2)])
def test_each_recursion_from_each_start_is_gaussian_conditioning(S, n, m, either_way):
    keywords = stable(S, n, m, G=np.ones((S, n, 1)), Q=np.ones((S, 1, 1)), x0=np.ones(n))
    model, y = Periodic(**keywords), np.random.default_rng(1).normal(size=(7, m))
    P0 = stationary_covariance(keywords["F"], np.ones((S, n, n)))
    filtered, smoothed = conditioned(y, **keywords, P0=(P0 + P0.T) / 2)
    for method in CHANDRASEKHAR:
        for start in ("narrow", "square", "general"):
            assert error(model.filter(y, method=method, start=start), filtered) < 1e-9
            assert error(model.smooth(y, method=method, start=start), smoothed) < 1e-9
            found = model.likelihood(y, method=method, start=start)
            assert found.loglik == pytest.approx(filtered.loglik, abs=1e-9)
            assert (found.method, found.start) == (method, start)
    chosen = model.likelihood(y, method="chandrasekhar")
    assert (chosen.start, chosen.width) == (("narrow", S * m) if S * m < n else ("square", n))


@pytest.mark.parametrize("method", METHODS)
def test_a_start_that_is_not_stationary(method):
    model = Periodic(F=[0.5], H=[1], Q=[1], R=[1], x0=0, P0=10)
    assert model.loglik([1, 2, 3], method=method) == pytest.approx(-6.6060, abs=5e-5)


@pytest.mark.parametrize("method", ["kalman", *CHANDRASEKHAR])
def test_settled_gains_and_known_inputs_change_nothing(method, either_way, monkeypatch):
    joined, join = [], passes.steady_loglik
    monkeypatch.setattr(passes, "steady_loglik", lambda *given: joined.append(1) or join(*given))
    monkeypatch.setattr(passes.costs, "joining_pays", lambda *_: True)
    random = np.random.default_rng(2)
    inputs = {"Bu": random.normal(size=(3, 4, 2)), "Du": random.normal(size=(3, 2, 2))}
    model, u = Periodic(**stable(3, 4, 2), **inputs), random.normal(size=(500, 2))
    quiet = Periodic(**stable(3, 4, 2))
    y = quiet.simulate(500, seed=3).y
    expected = plain_loglik(quiet, y)
    driven = model.simulate(500, seed=3, u=u).y
    assert model.loglik(driven, u, method=method) == pytest.approx(expected, rel=1e-11)
    assert model.filter(driven, u, method=method).loglik == pytest.approx(expected, rel=1e-11)
    assert len(joined) == 1


def test_a_gap_after_the_gains_have_settled():
    model = Periodic(**stable(3, 4, 2))
    y = model.simulate(900, seed=0).y
    y[301, 0] = y[602] = np.nan
    exact = model.smooth(y, method="square-root")
    assert error(model.smooth(y, method="kalman"), exact) < 1e-10
    assert model.loglik(y, method="kalman") == pytest.approx(exact.loglik, rel=1e-12)


def test_the_default_says_which_method_it_chose():
    large = Periodic(**stable(2, 60, 1))
    y = large.simulate(400, seed=0).y
    found = large.likelihood(y)
    assert (found.method, found.start, found.width) == ("chandrasekhar", "narrow", 2)
    assert found.loglik == pytest.approx(plain_loglik(large, y), rel=1e-11)
    assert Periodic(**stable(2, 2, 1)).filter(y).method == "kalman"
    y[5] = np.nan
    assert large.likelihood(y).method == "kalman"


def test_a_vague_start_is_left_to_the_square_root_filter():
    keywords = stable(2, 3, 1, P0=1e14 * np.eye(3), x0=np.zeros(3), G=np.tile(np.eye(3), (2, 1, 1)))
    model, y = Periodic(**keywords), np.random.default_rng(0).normal(size=(60, 1))
    assert error(model.smooth(y[:6]), conditioned(y[:6], **keywords)[1]) < 1e-9
    found, exact = model.filter(y), model.filter(y, method="square-root")
    assert found.method == "square-root+kalman"
    np.testing.assert_allclose(found.cov, exact.cov, rtol=1e-9)
    np.testing.assert_allclose(found.mean, exact.mean, rtol=1e-9)
    assert model.loglik(y) == pytest.approx(exact.loglik, rel=1e-12)
    for method in ("kalman", *CHANDRASEKHAR):
        with pytest.raises(EstimationError, match="broke down"):
            model.loglik(y, method=method)


def test_impossible_data():
    model = Periodic(F=[1, 1], H=[1, 2], Q=[0, 0], R=[0, 0], P0=1)
    assert np.isfinite(model.loglik([1, 2, 1]))
    assert model.loglik([1, 2, 3]) == -np.inf
    with pytest.raises(EstimationError, match=r"impossible.*y\[2\]"):
        model.filter([1, 2, 3])


@pytest.mark.parametrize("method", METHODS)
def test_units_do_not_matter(method):
    plain, units = stable(2, 3, 1), np.array([1e-9, 1.0, 1e9])
    scaled = Periodic(
        F=plain["F"] * units[:, None] / units,
        H=1e-9 * plain["H"] / units,
        Q=plain["Q"] * np.outer(units, units),
        R=1e-18 * plain["R"],
    )
    y = Periodic(**plain).simulate(200, seed=0).y
    expected, found = Periodic(**plain).smooth(y), scaled.smooth(1e-9 * y, method=method)
    loglik = scaled.loglik(1e-9 * y, method=method) + 200 * np.log(1e-9)
    rescaled = Posterior(found.mean / units, found.cov / np.outer(units, units), loglik)
    assert error(rescaled, expected) < 1e-10


@pytest.mark.parametrize("steady", [True, False])
@pytest.mark.parametrize("method", ["kalman", "chandrasekhar"])
def test_the_likelihood_needs_no_more_memory_for_more_data(method, steady):
    model, y, peaks = Periodic(**stable(2, 8, 1)), np.zeros(300_000), []
    model.loglik(y[:30_000], method=method, steady=steady)
    for T in (30_000, 300_000):
        tracemalloc.start()
        model.loglik(y[:T], method=method, steady=steady)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < peaks[0] + 100_000


def test_simulated_covariances_are_the_stationary_ones():
    model = Periodic(**stable(2, 2, 1))
    drawn = model.simulate(80_000, seed=0)
    for s, W in enumerate(model.solve_lyapunov()):
        np.testing.assert_allclose(np.cov(drawn.x[s::2].T), W, atol=0.03 * W.max())
        noise = drawn.y[s::2] - drawn.x[s::2] @ model.H[s].T
        assert noise.var() == pytest.approx(model.R[s, 0, 0], rel=0.03)


def test_lists_and_frames_are_accepted_and_the_model_is_frozen():
    keywords = stable(2, 2, 2)
    model = Periodic(**{name: list(map(pd.DataFrame, stack)) for name, stack in keywords.items()})
    y = np.arange(10.0).reshape(5, 2)
    assert model.loglik(pd.DataFrame(y)) == Periodic(**keywords).loglik(y.tolist())
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.F = None
    with pytest.raises(ValueError, match="read-only"):
        model.F[0, 0, 0] = 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"F": 0.5}, "F must be a sequence"),
        ({"F": []}, "F must be a sequence .* empty"),
        ({"F": np.eye(2)}, r"F\[0\] must be a matrix"),
        ({"F": [np.eye(2), np.eye(3)]}, r"F\[1\] must have shape \(2, 2\)"),
        ({"H": [[1, 0]] * 3}, "H must have one matrix a season, so 2 to fit F, but has 3"),
        ({"Q": [np.eye(2), [[1, 2]]]}, r"Q\[1\] must be 2 x 2"),
        ({"R": [1, -1]}, r"R\[1\] must be positive semidefinite"),
        ({"R": "ab"}, "R must be a sequence"),
        ({"F": [2 * np.eye(2), np.eye(2) * 0.6]}, "P0 is needed.*not stationary.*1.2"),
    ],
)
def test_a_wrong_argument_is_named(changes, message):
    with pytest.raises(InputError, match=message):
        Periodic(**stable(2, 2, 1, **changes))


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        ([1, np.nan], {"method": "chandrasekhar"}, "y has missing values"),
        ([1], {"method": "fast"}, "method must be one of"),
        ([1], {"start": "general"}, "start is for the Chandrasekhar methods"),
        ([1], {"method": "chandrasekhar", "start": "narrow"}, "needs the stationary P0"),
        ([[1, 2]], {}, r"y must have shape \(T, 1\)"),
    ],
)
def test_a_wrong_call_is_named(y, options, message):
    with pytest.raises(InputError, match=message):
        Periodic(**stable(2, 2, 1, P0=np.eye(2))).loglik(y, **options)


def test_a_stationary_variance_that_cancels_to_zero():
    F = 0.7 * np.array([[[-1, -0.75], [-1, 0.25]], [[-0.5, 1], [-0.5, 1]], [[-1, 1], [-0.25, 0.5]]])
    Q = [0.8125 * np.outer([0.75, 1], [0.75, 1]), np.zeros((2, 2)), np.zeros((2, 2))]
    model = Periodic(F=F, H=[[-0.25, 0.5], [0, 0.25], [-0.5, 0.75]], Q=Q, R=[1.25, 0.5, 0.5])
    y = np.arange(6.0)[:, None]
    assert model.P0[0].tolist() == [0, 0]
    assert model.loglik(y, method="square-root") == pytest.approx(plain_loglik(model, y), rel=1e-12)


@pytest.mark.parametrize("method", ["kalman", *CHANDRASEKHAR])
def test_a_variance_that_is_all_rounding_is_not_believed(method):
    # y[1] fixes the state, and no noise comes before y[2].
    model = Periodic(F=[0.75, 0.75, -0.5], H=[0.3, 0.7, 1], Q=[0.3, 0, 0], R=[1, 0, 0])
    y = model.simulate(12, seed=0).y
    with pytest.raises(EstimationError, match="broke down"):
        model.loglik(y, method=method)
    assert model.likelihood(y).method == "square-root"


def test_exact_measurements_of_a_known_state_add_nothing_however_many():
    model = Periodic(**random_case(862)[0])
    assert not (model.G @ model.Q).any() and not model.R[2].any()
    u = np.random.default_rng(0).normal(size=(400, 2))
    y = model.simulate(400, seed=0, u=u).y
    fewer = y.copy()
    fewer[32::3] = np.nan
    assert model.loglik(y, u) == pytest.approx(model.loglik(fewer, u), rel=1e-9)
