import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import block_diag

from symfilt.errors import InputError
from symfilt.filters import EstimationError, Reconciliation
from verify.least_squares import Problem, misfit, random_problem, solve

# Rows, columns and rank of E.
SHAPES = {"square": (2, 2, 2), "wide": (2, 4, 2), "deficient": (3, 4, 2), "static": (1, 3, 0)}
T = 6

INVENTORY = Reconciliation.state_and_input(F=np.eye(2), G=[1, 1], Vx=np.diag([3, 4]), Vu=10)
STABLE = Reconciliation.state_and_input(
    F=[[0, 0.3], [0.5, 0.7]], G=[1, 1], Vx=np.diag([25, 60]), Vu=15
)


def drawn(p, n, rank, **inputs):
    found = random_problem(np.random.default_rng([p, n, rank]), p, n, rank, n, 0)
    return Reconciliation(E=found.E, B=found.F, V=found.R, **inputs)


def best(model, y, b=None):
    p, n = model.E.shape
    return solve(Problem(model.E, model.B, np.eye(n), np.zeros((p, p)), model.V), y, b)


def data(n, gaps):
    rng = np.random.default_rng(n)
    y = rng.standard_normal((T, n))
    if gaps:
        y[rng.random((T, n)) < 0.3] = y[2] = y[0, 0] = np.nan
    y.setflags(write=False)
    return y


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("driven", [False, True])
def test_every_estimator_is_least_squares(shape, gaps, driven):
    p, n, rank = SHAPES[shape]
    y, u = data(n, gaps), np.linspace(1, 2, T)[:, None] if driven else None
    model = drawn(p, n, rank, **({"Bu": np.ones(p), "Du": np.arange(n)} if driven else {}))
    net, b = (y - u @ model.Du.T, u @ model.Bu.T) if driven else (y, None)
    up_to = [best(model, net[: k + 1], b) for k in range(T)]
    for method in ("recursive", "batch"):
        found = model.smooth(y, u, method=method)
        assert misfit(found.mean, found.cov, up_to[-1], slice(T)) < 1e-9
    filtered, moving = model.filter(y, u), model.smooth(y, u, lag=2)
    point, live = model.smooth_point(y, u, time=0), model.online(lag=1)
    for k in range(T):
        assert misfit(filtered.mean[k], filtered.cov[k], up_to[k], k) < 1e-9
        assert misfit(moving.mean[k], moving.cov[k], up_to[min(k + 2, T - 1)], k) < 1e-9
        assert misfit(point.mean[k], point.cov[k], up_to[k], 0) < 1e-9
        now, window = live.step(y[k], u[k] if driven else None), live.window()
        assert misfit(now.mean, now.cov, up_to[k], k) < 1e-9
        assert misfit(window.mean, window.cov, up_to[k], slice(max(k - 1, 0), k + 1)) < 1e-9


@pytest.mark.parametrize("method", ["recursive", "batch"])
def test_one_row_is_its_own_estimate(method):
    found = STABLE.smooth([[1, 2, 3]], method=method)
    assert_allclose(found.mean, [[1, 2, 3]])
    assert_allclose(found.cov[0], STABLE.V, atol=1e-12)


def test_an_input_that_is_never_measured_is_found_from_the_states():
    y = STABLE.simulate(20, seed=0).y
    y[:, 2] = np.nan
    found = STABLE.smooth(y)
    assert misfit(found.mean, found.cov, best(STABLE, y), slice(20)) < 1e-9
    assert np.argwhere(np.isnan(found.mean)).tolist() == [[19, 2]]


TALL = Reconciliation(E=[[1, 0], [0, 1], [1, 1]], B=[[1, 0], [0, 0.5], [1, 2]], V=np.diag([1, 2]))
REPEATED = Reconciliation(E=[[1, 0], [2, 0]], B=[[1, 1], [2, 2]], V=np.eye(2))


@pytest.mark.parametrize(("model", "found", "needed"), [(TALL, 2, 3), (REPEATED, 1, 2)])
@pytest.mark.parametrize("gaps", [False, True])
def test_dependent_balances_need_the_batch_method(model, found, needed, gaps):
    y = data(2, gaps)
    batch = model.smooth(y, method="batch")
    assert misfit(batch.mean, batch.cov, best(model, y), slice(T)) < 1e-9
    assert not model.convergence().converges
    for call in (lambda: model.filter(y), model.limit_covariance, model.online):
        with pytest.raises(InputError, match=f"has rank {found}, but .* needs rank {needed}"):
            call()


def test_known_terms_can_contradict_dependent_balances():
    model = Reconciliation(E=REPEATED.E, B=REPEATED.B, V=REPEATED.V, Bu=[1, 0])
    with pytest.raises(EstimationError, match="contradict"):
        model.smooth(data(2, False), np.ones(T), method="batch")


@pytest.mark.parametrize("method", ["fraction", "riccati"])
def test_the_limits_of_the_papers_examples(method):
    # In case 1 the common level is a random walk of variance 10, measured with variance 12/7.
    level = np.sqrt(25 + 10 * 12 / 7) - 5
    expected = block_diag(np.full((2, 2), level), 10)
    assert_allclose(INVENTORY.limit_covariance(method), expected, atol=1e-12)
    late = best(STABLE, np.zeros((30, 3))).cov[-1]
    assert_allclose(STABLE.limit_covariance(method), late, atol=1e-9)


@pytest.mark.parametrize("method", ["fraction", "riccati"])
@pytest.mark.parametrize(("B", "expected"), [(2, 0.75), (0.5, 0), (1, 0), (0, 0)])
def test_the_limit_of_a_single_mode(method, B, expected):
    found = Reconciliation(E=1, B=B, V=1).limit_covariance(method)
    assert_allclose(found, [[expected]], atol=1e-12)


@pytest.mark.parametrize("method", ["fraction", "riccati"])
def test_a_polynomial_trend_becomes_known_exactly(method):
    turn = np.linalg.qr(np.random.default_rng(0).standard_normal((4, 4)))[0]
    B = turn @ block_diag(np.eye(3) + np.eye(3, k=1), 2) @ turn.T
    found = Reconciliation(E=np.eye(4), B=B, V=np.eye(4)).limit_covariance(method)
    assert_allclose(turn.T @ found @ turn, np.diag([0, 0, 0, 0.75]), atol=1e-12)


def test_only_the_fraction_allows_a_deficient_E():
    model = drawn(*SHAPES["deficient"])
    assert_allclose(model.limit_covariance(), model.filter(np.zeros((200, 4))).cov[-1], atol=1e-9)
    assert model.convergence().converges and model.convergence().detectable is None
    with pytest.raises(InputError, match="E has rank 2, but method 'riccati' needs rank 3"):
        model.limit_covariance("riccati")


def test_the_conditions_tell_slow_convergence_from_geometric():
    slow, fast = INVENTORY.convergence(), STABLE.convergence()
    assert (slow.converges, slow.detectable, slow.stabilisable) == (True, True, False)
    assert slow.rate == pytest.approx(1, abs=1e-12)
    assert (fast.converges, fast.detectable, fast.stabilisable) == (True, True, True)
    impulse = np.zeros((60, 3))
    impulse[20] = 1
    echo = np.linalg.norm(STABLE.filter(impulse).mean, axis=1)
    assert echo[-1] / echo[-2] == pytest.approx(fast.rate, rel=1e-3)


def test_nothing_depends_on_the_units():
    model, y = drawn(*SHAPES["wide"]), data(4, True)
    r, c = np.array([[1e-9], [1e6]]), np.array([[1e9], [1e-9], [1], [1e-4]])
    scaled = Reconciliation(E=r * model.E / c.T, B=r * model.B / c.T, V=c * model.V * c.T)
    for method in ("recursive", "batch"):
        found = scaled.smooth(y * c.T, method=method)
        assert misfit(found.mean / c.T, found.cov / c / c.T, best(model, y), slice(T)) < 1e-9
    for method in ("fraction", "riccati"):
        limit = scaled.limit_covariance(method) / c / c.T
        assert_allclose(limit, model.limit_covariance(), atol=1e-9)


@pytest.mark.parametrize(
    "model", [STABLE, drawn(*SHAPES["deficient"], Bu=[1, 2, 3], Du=np.ones(4))]
)
def test_a_simulated_path_meets_the_balances(model):
    u = None if model.Bu is None else np.sin(np.arange(400.0))[:, None]
    path, known = model.simulate(400, seed=1, u=u), 0 if u is None else u @ model.Bu.T
    assert_allclose(path.x[1:] @ model.E.T, (path.x @ model.B.T + known)[:-1], atol=1e-9)
    found = model.smooth(path.y, u)
    assert np.mean(((path.x - found.mean) / found.std) ** 2) == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Reconciliation(E=[[1, 0]], B=[[1, 1, 1]], V=np.eye(2)), "B must be 1 x 2"),
        (lambda: Reconciliation(E=[[1, 0]], B=[[1, 1]], V=np.ones((2, 2))), "V must be positive"),
        (lambda: Reconciliation.state_and_input(F=1, G=[1, 1], Vx=1, Vu=1), "Vu must be 2 x 2"),
        (lambda: STABLE.filter(np.ones((4, 2))), r"y must have shape \(T, 3\)"),
        (lambda: STABLE.smooth(np.ones((4, 3)), lag=1, method="batch"), "lag must be left out"),
        (lambda: STABLE.limit_covariance("guess"), "method must be"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
