import numpy as np
import pytest
from statsmodels.tsa.arima.model import ARIMA

from symfilt import InputError
from symfilt.filters import Parma
from verify.periodic import METHODS, elnino, parma_covariance, parma_loglik


def coefficients(S, p, q):
    random = np.random.default_rng(p + q)
    ar, ma = random.normal(size=(S, p)) / (1 + 2 * p), random.normal(size=(S, q))
    return {"ar": ar, "ma": ma, "variance": 1 + random.random(S), "mean": random.normal(size=S)}


@pytest.mark.parametrize("plain", ["0", "1"])
@pytest.mark.parametrize(("S", "p", "q"), [(2, 0, 0), (3, 1, 0), (2, 5, 1), (4, 0, 2), (3, 2, 4)])
def test_the_likelihood_is_the_density_of_the_whole_series(S, p, q, plain, monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", plain)
    given = coefficients(S, p, q)
    model = Parma(**given)
    y = model.simulate(50, seed=0).y[:, 0]
    expected = parma_loglik(y, **given)
    for method in METHODS:
        assert model.loglik(y, method=method) == pytest.approx(expected, rel=1e-9)
    y[[0, 7, 8]] = np.nan
    assert model.loglik(y) == pytest.approx(parma_loglik(y, **given), rel=1e-9)


def test_the_first_state_fills_gaps_and_forecasts():
    given = coefficients(3, 2, 1)
    model, means = Parma(**given), np.resize(given["mean"], 20)
    y = model.simulate(20, seed=0).y[:, 0]
    y[[4, 18, 19]] = np.nan
    seen, joint = ~np.isnan(y), parma_covariance(given["ar"], given["ma"], given["variance"], 20)
    weights = np.linalg.solve(joint[np.ix_(seen, seen)], joint[seen]).T
    found = model.smooth(y)
    np.testing.assert_allclose(found.mean[:, 0], weights @ (y - means)[seen], atol=1e-9)
    left = (joint - weights @ joint[seen]).diagonal()
    np.testing.assert_allclose(found.cov[:, 0, 0], left, atol=1e-9)
    live = model.online()
    assert [live.step(value).mean[0] for value in y][-1] == pytest.approx(found.mean[-1, 0])


def test_the_fit_to_the_sea_temperatures_is_a_maximum_of_the_dense_density():
    y = elnino()
    fit = Parma.fit(y, period=12, p=1, q=1)
    found = {name: getattr(fit.model, name) for name in fit.std._fields}
    assert fit.converged
    assert fit.loglik == pytest.approx(parma_loglik(y, **found), rel=1e-9)
    assert fit.aic == pytest.approx(2 * 48 - 2 * fit.loglik)
    random = np.random.default_rng(0)
    steps = {
        name: 0.01 * std * random.normal(size=std.shape) for name, std in fit.std._asdict().items()
    }
    for sign in (1, -1):
        moved = {name: found[name] + sign * steps[name] for name in found}
        assert parma_loglik(y, **moved) < fit.loglik


def test_one_season_gives_the_arma_fit_of_statsmodels():
    y = elnino()
    fit, peer = Parma.fit(y, period=1, p=2, q=1), ARIMA(y, order=(2, 0, 1)).fit(cov_type="oim")
    assert fit.loglik == pytest.approx(peer.llf, abs=1e-4)
    for ours, theirs, tolerance in ((fit.model, peer.params, 1e-3), (fit.std, peer.bse, 0.03)):
        flat = np.concatenate([ours.mean, ours.ar[0], ours.ma[0], ours.variance])
        np.testing.assert_allclose(flat, theirs, rtol=tolerance)


def test_a_fit_recovers_the_model_through_gaps_and_in_any_units():
    true = Parma(ar=[0.8, -0.5], ma=[0.3, 0.6], variance=[1, 4], mean=[10, -3])
    y = true.simulate(1500, seed=0).y
    y[::17] = np.nan
    fit, tiny = (Parma.fit(unit * y, period=2, p=1, q=1) for unit in (1, 1e-9))
    for name, std in fit.std._asdict().items():
        assert (np.abs(getattr(fit.model, name) - getattr(true, name)) < 3.5 * std).all()
        assert (std < 0.25).all()
    np.testing.assert_allclose(tiny.model.ar, fit.model.ar, atol=1e-4)
    np.testing.assert_allclose(tiny.model.variance, 1e-18 * fit.model.variance, rtol=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Parma(ar=[[2, -1]], variance=[1]), "ar must give a stationary.*not stationary"),
        (lambda: Parma(ar=[[0.1]] * 3, variance=[1, 1]), "ar must be a matrix with 2 rows"),
        (lambda: Parma(variance=[1, 0]), r"variance\[1\] is 0"),
        (lambda: Parma(variance=[1, 1], mean=3), "mean must be a vector of length 2"),
        (lambda: Parma.fit(np.arange(6), period=2, p=1), "season 0 has 3"),
        (lambda: Parma.fit([1, 2, 1, 3] * 9, period=2, p=1), "constant in season 0"),
        (lambda: Parma.fit(np.arange(60), period=0, p=1), "period must be a whole number"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
