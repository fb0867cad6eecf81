import dataclasses
import subprocess
import sys
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import solve_discrete_lyapunov
from statsmodels.datasets import nile
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from symfilt import InputError
from symfilt.filters import EstimationError, StateSpace
from symfilt.filters.kalman import steady
from verify.gaussian import Joint, Posterior, error, random_case

METHODS = ("auto", "kalman", "square-root", "chandrasekhar")


@pytest.fixture(params=["compiled", "plain"])
def either_way(request, monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", str(int(request.param == "plain")))


@pytest.fixture
def settled_rows(monkeypatch):
    """The rows at which the shortcut took over."""
    rows, advance = [], steady.advance
    monkeypatch.setattr(steady, "advance", lambda *given: rows.append(given[2]) or advance(*given))
    return rows


def stable_model(n, m, seed=0, **changes):
    random = np.random.default_rng(seed)
    F, G = random.normal(size=(2, n, n))
    F *= 0.9 / np.abs(np.linalg.eigvals(F)).max()
    return {"F": F, "H": random.normal(size=(m, n)), "Q": G @ G.T, "R": np.eye(m) + 0.5} | changes


def by_statsmodels(model, y):
    m, n = model.H.shape
    matrices = {"design": model.H, "obs_cov": model.R, "transition": model.F, "state_cov": model.Q}
    peer = KalmanSmoother(m, n, selection=np.eye(n), tolerance=0, **matrices)
    peer.bind(np.array(y).reshape(-1, m))
    peer.initialize_known(model.x0, model.P0)
    run = peer.smooth()
    return (
        Posterior(run.filtered_state.T, run.filtered_state_cov.T, run.llf),
        Posterior(run.smoothed_state.T, run.smoothed_state_cov.T, run.llf),
    )


@pytest.mark.parametrize("seed", range(40))
def test_estimates_are_the_conditional_distributions(either_way, seed):
    keywords, y, u = random_case(seed)
    joint, model = Joint(y, u, **keywords), StateSpace(**keywords)
    filtered, smoothed = joint.filtered(), joint.smoothed()
    methods = ["auto", "square-root"]
    if model.filter(y, u).method == "kalman" and not np.isnan(y).any():
        methods.append("chandrasekhar")
    for method in methods:
        assert error(model.filter(y, u, method=method), filtered) < 1e-9
        assert error(model.smooth(y, u, method=method), smoothed) < 1e-9
        assert model.loglik(y, u, method=method) == pytest.approx(smoothed.loglik, abs=1e-9)
    live = model.online()
    steps = [live.step(row, None if u is None else u[k]) for k, row in enumerate(y)]
    found = Posterior(
        np.array([s.mean for s in steps]), np.array([s.cov for s in steps]), live.loglik
    )
    assert error(found, filtered) < 1e-9
    fresh, fresh_y, _ = random_case(seed)
    assert all(np.array_equal(keywords[name], fresh[name]) for name in fresh)
    assert np.array_equal(y, fresh_y, equal_nan=True) and keywords["F"].flags.writeable


@pytest.mark.parametrize("method", METHODS)
def test_the_nile_flows(method):
    y = nile.load_pandas().data["volume"]
    level = {"F": 1, "H": 1, "Q": 1469.1, "R": 15099}
    model = StateSpace(**level, x0=0, P0=1e7)
    assert model.loglik(y, method=method) == pytest.approx(-641.5856, abs=5e-5)
    filtered, smoothed = by_statsmodels(model, y)
    assert error(model.filter(y, method=method), filtered) < 1e-9
    assert error(model.smooth(y, method=method), smoothed) < 1e-9
    given_first = StateSpace(**level, x0=y[0], P0=15099 + 1469.1)
    assert given_first.loglik(y[1:], method=method) == pytest.approx(-632.5456251, abs=5e-8)
    diffuse = StateSpace(**level, P0=1e22)
    assert diffuse.loglik(y) - diffuse.loglik(y[:1]) == pytest.approx(-632.5456251, abs=5e-8)


def test_the_present_entry_of_a_row_is_used(either_way):
    found = StateSpace(F=1, H=[[1], [1]], Q=1, R=np.eye(2), x0=0, P0=1).filter([[1, np.nan]])
    assert found.mean.shape == (1, 1) and found.cov.shape == (1, 1, 1)
    assert (found.mean.item(), found.cov.item()) == pytest.approx((0.5, 0.5))


def test_an_exact_measurement_gives_the_state(either_way):
    found = StateSpace(F=1, H=1, Q=1, R=0, P0=1).filter([3.0])
    assert (found.mean.item(), found.cov.item()) == (3, 0)


def test_impossible_data_have_no_likelihood(either_way):
    model = StateSpace(F=1, H=1, Q=0, R=0, P0=1)
    assert model.loglik([1, 2, 3]) == -np.inf
    assert model.loglik([1, 1, 1]) == pytest.approx(-(np.log(2 * np.pi) + 1) / 2)
    for call in (model.filter, model.smooth):
        with pytest.raises(EstimationError, match=r"impossible.*y\[1\]"):
            call([1, 2, 3])
    for method in ("kalman", "chandrasekhar"):
        with pytest.raises(EstimationError, match=rf"'{method}' broke down at y\[1\]"):
            model.loglik([1, 2, 3], method=method)
    live = model.online()
    live.step(1)
    with pytest.raises(EstimationError, match="impossible"):
        live.step(2)
    assert live.step(1).mean.item() == 1 and live.loglik == model.loglik([1, 1])


@pytest.mark.parametrize("seed", range(10))
def test_more_exact_measurements_than_noises_over_a_long_run(seed):
    """The first measurement alone often gives the state only through an unstable recursion."""
    G = np.random.default_rng(seed).normal(size=(4, 1))
    model = StateSpace(**stable_model(4, 2, seed, G=G, Q=1, R=np.zeros((2, 2)), P0=np.eye(4)))
    truth = model.simulate(400, seed=seed)
    assert np.abs(model.smooth(truth.y).mean - truth.x).max() < 1e-8
    # Once the state is known, each row tells one noise, and its density is that of the first entry.
    spread = (model.H @ G)[0, 0]
    noises = (truth.x[10:] - truth.x[9:-1] @ model.F.T)[:, 0] / G[0, 0]
    expected = -(np.log(2 * np.pi * spread**2) + noises**2).sum() / 2
    assert model.loglik(truth.y) - model.loglik(truth.y[:10]) == pytest.approx(expected)
    truth.y[300, 1] += 1e-3
    assert model.loglik(truth.y) == -np.inf


def test_a_triple_integrator_with_a_wide_prior_and_a_precise_sensor(either_way):
    keywords = {"F": np.array([[1, 1, 0.5], [0, 1, 1], [0, 0, 1]]), "H": np.eye(3)[:1]}
    keywords |= {"Q": np.zeros((3, 3)), "R": np.array([[1e-9]]), "P0": 1e9 * np.eye(3)}
    y = np.arange(12.0)[:, None] ** 2 + np.random.default_rng(0).normal(size=(12, 1)) * 3e-5
    found, exact = StateSpace(**keywords).smooth(y), Joint(y, x0=np.zeros(3), **keywords).smoothed()
    assert found.method == "square-root"
    assert np.array_equal(found.cov, found.cov.mT) and np.linalg.eigvalsh(found.cov).min() > 0
    assert (np.abs(found.mean - exact.mean) < 1e-7 * found.std).all()
    assert (np.abs(found.cov - exact.cov) < 1e-9 * found.std[:, None] * found.std[..., None]).all()
    with pytest.raises(EstimationError, match="use 'square-root'"):
        StateSpace(**keywords).smooth(y, method="kalman")


def test_the_backward_pass_also_falls_back():
    """The filter's variances stay large, and only the smoother's fall."""
    keywords = {"F": np.array([[3.0]]), "H": np.eye(1), "Q": np.zeros((1, 1)), "x0": np.zeros(1)}
    keywords |= {"R": np.eye(1), "P0": np.eye(1)}
    model, y = StateSpace(**keywords), np.ones((20, 1))
    assert model.filter(y).method == "kalman"
    exact = Joint(y, **keywords).smoothed()
    np.testing.assert_allclose(model.smooth(y).cov, exact.cov, rtol=1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_a_start_that_is_not_stationary(either_way, method):
    model = StateSpace(F=0.5, H=1, Q=1, R=1, x0=0, P0=10)
    assert model.loglik([1, 2, 3], method=method) == pytest.approx(-6.6060, abs=5e-5)


@pytest.mark.parametrize("F", [2, -1, [[2, -1], [1, 0]], [[0, 1], [-1, 0]]])
@pytest.mark.parametrize("noise", [0, 1])
def test_a_stationary_start_needs_a_stable_model(either_way, F, noise):
    first = np.eye(len(np.atleast_2d(F)))[0]
    with pytest.raises(InputError, match=r"P0 is needed: F is not stable.*not stationary"):
        StateSpace(F=F, H=first, G=first, Q=noise, R=1)


def test_the_stationary_start(either_way):
    model = StateSpace(**stable_model(5, 2))
    np.testing.assert_allclose(model.P0, solve_discrete_lyapunov(model.F, model.Q), rtol=1e-10)
    slow = 1 - 2.0**-20
    assert StateSpace(F=slow, H=1, Q=1, R=1).P0.item() == pytest.approx(1 / (1 - slow**2))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("spread", [0, 1])
def test_nothing_depends_on_the_units(settled_rows, method, spread):
    given = stable_model(3, 2)
    states, outputs = (
        1e-9 * np.array([1, 1e18, 1e9]) ** spread,
        1e-9 * np.array([1e12, 1]) ** spread,
    )
    scaled = StateSpace(
        F=given["F"] * states[:, None] / states,
        H=given["H"] * outputs[:, None] / states,
        Q=given["Q"] * np.outer(states, states),
        R=given["R"] * np.outer(outputs, outputs),
    )
    y = StateSpace(**given).simulate(200, seed=0).y
    for task in ("filter", "smooth"):
        expected = getattr(StateSpace(**given), task)(y, method=method)
        found = getattr(scaled, task)(y * outputs, method=method)
        loglik = found.loglik + len(y) * np.log(outputs).sum()
        back = Posterior(found.mean / states, found.cov / np.outer(states, states), loglik)
        assert error(back, expected) < 1e-10 and found.method == expected.method
    assert abs(settled_rows[0] - settled_rows[1]) <= 1


@pytest.mark.parametrize("method", METHODS[1:])
@pytest.mark.parametrize(("n", "m"), [(1, 1), (4, 2), (3, 5), (20, 17)])
def test_the_shortcut_changes_nothing(settled_rows, method, n, m):
    model = StateSpace(**stable_model(n, m))
    y = model.simulate(1203, seed=0).y
    if method != "chandrasekhar":
        y[300, 0] = y[301] = y[1200, -1] = np.nan
    filtered, smoothed = by_statsmodels(model, y)
    assert error(model.filter(y, method=method, steady=False), filtered) < 1e-9
    assert not settled_rows
    assert error(model.filter(y, method=method), filtered) < 1e-9
    assert len(settled_rows) == (1 if method == "chandrasekhar" else 2)
    assert error(model.smooth(y, method=method), smoothed) < 1e-9
    assert model.loglik(y, method=method) == pytest.approx(filtered.loglik, rel=1e-11)


@pytest.mark.parametrize("inputs", [{}, {"Bu": [1, 0, 2]}, {"Du": [1, 3]}])
def test_a_long_likelihood_matches_the_filter(either_way, monkeypatch, inputs):
    monkeypatch.setattr("symfilt.filters.kalman.passes._PIECE", 600)
    model, u = (
        StateSpace(**stable_model(3, 2, **inputs)),
        np.cos(np.arange(700)) if inputs else None,
    )
    y = model.simulate(700, seed=0, u=u).y
    drift = np.zeros((700, 3))
    for k in range(699 * bool(inputs)):
        drift[k + 1] = model.F @ drift[k] + model.Bu[:, 0] * u[k]
    free = y - drift @ model.H.T - (np.outer(u, model.Du) if inputs else 0)
    assert model.loglik(y, u) == pytest.approx(by_statsmodels(model, free)[0].loglik, rel=1e-11)


@pytest.mark.parametrize("method", METHODS)
def test_a_gain_that_is_still_for_a_while_has_not_settled(method):
    """An echo shows in the gain only after 30 steps."""
    H = np.eye(31)[0] + np.eye(31)[30]
    model = StateSpace(F=np.eye(31, k=1), H=H, Q=np.diag(np.eye(31)[30]), R=1)
    y = model.simulate(100, seed=0).y
    assert model.loglik(y, method=method) == pytest.approx(by_statsmodels(model, y)[0].loglik)


def test_auto_picks_chandrasekhar_only_where_it_is_valid():
    given = stable_model(16, 1)
    model = StateSpace(**given)
    y = model.simulate(60, seed=0).y
    assert model.filter(y).method == "chandrasekhar"
    assert error(model.smooth(y), by_statsmodels(model, y)[1]) < 1e-9
    assert StateSpace(**given, P0=np.eye(16)).filter(y).method == "kalman"
    y[5] = np.nan
    assert model.filter(y).method == "kalman"
    with pytest.raises(InputError, match="y has missing values"):
        model.filter(y, method="chandrasekhar")


@pytest.mark.parametrize("order", ["C", "F"])
def test_the_likelihood_takes_no_memory_for_each_time(order):
    model, peaks = StateSpace(**stable_model(4, 2)), []
    for T in (1000, 50_000, 500_000):
        y = np.ones((T, 2), order=order)
        tracemalloc.start()
        model.loglik(y)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.2 * peaks[1]


def test_simulations_have_the_moments_of_the_model():
    model = StateSpace(**stable_model(2, 2, G=[1, -2], Q=2, Bu=[1, 0], Du=[0, 3]))
    run = model.simulate(200_000, seed=3, u=np.ones(200_000))
    np.testing.assert_allclose(np.cov(run.x.T), model.P0, atol=0.03 * model.P0.max())
    np.testing.assert_allclose(
        run.x.mean(0), np.linalg.solve(np.eye(2) - model.F, [1, 0]), atol=0.1
    )
    noise = run.y - run.x @ model.H.T - [0, 3]
    np.testing.assert_allclose(noise.T @ noise / len(noise), model.R, atol=0.03)
    once, again = (model.simulate(1, seed=3, u=[1]).y for _ in range(2))
    assert once.shape == (1, 2) and np.array_equal(once, again)


def test_frames_lists_and_masks_are_accepted():
    model = StateSpace(**stable_model(2, 2, Q=pd.DataFrame([[2, 1], [1 + 2.0**-52, 2]])))
    y = np.array([[1, 2], [np.nan, 3], [4, 5]])
    expected = model.smooth(y).mean
    masked = np.ma.masked_equal([[1, 2], [0, 3], [4, 5]], 0)
    for same in (
        pd.DataFrame(y),
        pd.DataFrame(y).astype("Int64"),
        [[1, 2], [None, 3], [4, 5]],
        masked,
    ):
        assert np.array_equal(model.smooth(same).mean, expected)


def test_a_model_cannot_be_changed():
    given = stable_model(2, 1)
    model = StateSpace(**given)
    before = model.loglik([1, 2])
    given["F"][:] = 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.F = given["F"]
    with pytest.raises(ValueError, match="read-only"):
        model.Q[0, 0] = 1
    assert model.loglik([1, 2]) == before


@pytest.mark.parametrize(
    ("changes", "call", "message"),
    [
        ({"Q": [[1, 2]]}, {}, r"Q must be 2 x 2 to fit F, but has shape \(1, 2\)"),
        ({"Q": 1}, {}, "Q must be 2 x 2 to fit F, but is one number"),
        ({"G": [1, 1]}, {}, "Q must be 1 x 1 to fit G"),
        ({"F": [[1, 2]]}, {}, "F must be square"),
        ({"H": np.eye(3)}, {}, "H must be a matrix with 2 columns to fit F"),
        ({"R": -np.eye(2)}, {}, "R must be positive semidefinite"),
        ({"P0": [[1, 0], [0.5, 1]]}, {}, "P0 must be symmetric"),
        ({"x0": [1, 2, 3]}, {}, "x0 must be a vector of length 2"),
        ({}, {"y": [1, 2]}, r"y must have shape \(T, 2\) to fit H, but has shape \(2,\)"),
        ({}, {"y": [[1, np.inf]]}, r"y\[0, 1\] is inf"),
        ({}, {"y": []}, "y must have at least one row"),
        ({}, {"u": [1]}, "u was given"),
        ({"Bu": [1, 1]}, {}, "u is needed"),
        ({"Bu": [1, 1]}, {"u": [1, 2]}, "u must have a row for each of the 1 times"),
        ({}, {"method": "fast"}, "method must be one of 'auto'"),
    ],
)
def test_a_bad_argument_is_named(changes, call, message):
    with pytest.raises(InputError, match=message):
        StateSpace(**stable_model(2, 2, **changes)).filter(**{"y": [[1, 2]]} | call)


def test_an_overflow_is_an_error(either_way):
    model = StateSpace(F=np.diag([1e30, 0.5]), H=[0, 1], Q=np.eye(2), R=1, P0=np.eye(2))
    for call in (model.filter, model.smooth):
        with pytest.raises(EstimationError, match="overflow"):
            call(np.ones(20))
    with pytest.raises(EstimationError, match="overflow"):
        model.simulate(20)


def test_numba_is_not_needed():
    probe = """import sys
sys.modules["numba"] = None
from symfilt.filters import StateSpace
print(StateSpace(F=0.5, H=1, Q=1, R=1, P0=10).loglik([1, 2, 3]))"""
    printed = subprocess.check_output([sys.executable, "-c", probe])
    assert float(printed) == pytest.approx(-6.6060, abs=5e-5)
