from dataclasses import asdict, replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import block_diag, solve_discrete_are

from symfilt.errors import InputError, ShapeError
from symfilt.filters import Descriptor, EstimationError
from symfilt.riccati import NoSolutionError
from verify.least_squares import Problem, loglik, misfit, random_problem, solve

# Rows, columns and rank of E; measurements; rank of Q.
SHAPES = {
    "scalar": (1, 1, 1, 1, 1),
    "invertible, no noise": (3, 3, 3, 2, 0),
    "square singular": (3, 3, 2, 2, 3),
    "square singular, singular Q": (4, 4, 2, 3, 2),
    "wide": (2, 4, 2, 3, 1),
    "wide, fewest measurements": (2, 3, 2, 1, 2),
    "wide deficient": (3, 5, 2, 4, 2),
    "tall": (4, 2, 2, 1, 3),
    "tall deficient": (4, 3, 2, 2, 3),
    "zero": (2, 2, 0, 3, 2),
}
CAUSAL = [name for name in SHAPES if "tall" not in name]
SQUARE = [name for name in CAUSAL if "wide" not in name]
T = 6

shapes = pytest.mark.parametrize("shape", SHAPES)
gaps = pytest.mark.parametrize("gaps", [False, True])
readings = pytest.mark.parametrize("algebraic", [False, True])


class Case:
    """A model with two known inputs, and data for it."""

    def __init__(self, shape, gaps=False):
        rng = np.random.default_rng(SHAPES[shape])
        p, _, _, m, _ = SHAPES[shape]
        self.problem = random_problem(rng, *SHAPES[shape])
        Bu, Du = rng.standard_normal((p, 2)), rng.standard_normal((m, 2))
        self.model = Descriptor(**asdict(self.problem), Bu=Bu, Du=Du)
        self.y, self.u = rng.standard_normal((T, m)), rng.standard_normal((T, 2))
        if gaps:
            self.y[rng.random((T, m)) < 0.3] = self.y[2] = np.nan
        self.data = self.y, self.u
        self.net, self.b = self.y - self.u @ Du.T, self.u @ Bu.T
        for array in self.data:
            array.setflags(write=False)

    def up_to(self, k, algebraic):
        return solve(self.problem, self.net[: k + 1], self.b, beyond=algebraic)


@shapes
@gaps
@readings
def test_every_estimator_is_least_squares(shape, gaps, algebraic):
    case = Case(shape, gaps)
    model, best = case.model, [case.up_to(k, algebraic) for k in range(T)]
    filtered = model.filter(*case.data, algebraic=algebraic)
    smoothed = model.smooth(*case.data, algebraic=algebraic)
    lagged = model.smooth(*case.data, lag=2, algebraic=algebraic)
    point = model.smooth_point(*case.data, time=2, algebraic=algebraic)
    live = model.online(lag=2, algebraic=algebraic)
    assert misfit(smoothed.mean, smoothed.cov, best[-1], slice(T)) < 1e-9
    assert len(point.mean) == T - 2
    for k in range(T):
        assert misfit(filtered.mean[k], filtered.cov[k], best[k], k) < 1e-9
        assert misfit(lagged.mean[k], lagged.cov[k], best[min(k + 2, T - 1)], k) < 1e-9
        assert k < 2 or misfit(point.mean[k - 2], point.cov[k - 2], best[k], 2) < 1e-9
        now, window = live.step(case.y[k], case.u[k]), live.window()
        assert misfit(now.mean, now.cov, best[k], k) < 1e-9
        assert misfit(window.mean, window.cov, best[k], slice(max(k - 2, 0), k + 1)) < 1e-9


@pytest.mark.parametrize("noise", [[0.1, 0.2], [0, 0.2], [0, 0]])
def test_the_smoother_keeps_its_digits_after_a_wide_prior(noise):
    F, H = np.array([[1.0, 1], [0, 1]]), np.array([[1.0, 0]])
    problem = Problem(np.eye(2), F, H, np.diag(noise), np.eye(1), np.zeros(2), 1e6 * np.eye(2))
    y = np.array([[np.nan], [1], [3], [2], [6], [5]])
    found = Descriptor(**asdict(problem)).smooth(y)
    assert misfit(found.mean, found.cov, solve(problem, y), slice(6)) < 1e-9


def test_the_two_readings_by_hand():
    # 0 = x + w with var(w) = 1 is a second measurement of x, which reads 0.
    model = Descriptor(E=0, F=1, H=1, Q=1, R=1, P0=1)
    plain, both = model.filter([3.0, 3.0]), model.filter([3.0, 3.0], algebraic=True)
    assert_allclose([plain.mean[:, 0], plain.cov[:, 0, 0]], [[1.5, 3], [1 / 2, 1]])
    assert_allclose([both.mean[:, 0], both.cov[:, 0, 0]], [[1, 1.5], [1 / 3, 1 / 2]])


def test_an_undetermined_entry_is_marked_and_later_recovered():
    # The second state is an input that only the next value of the first reveals.
    model = Descriptor(E=[[1, 0]], F=[[1, 1]], H=np.eye(2), Q=0, R=np.eye(2), P0=np.eye(2))
    y = [[0, 0], [1, np.nan], [5, np.nan]]
    filtered, smoothed = model.filter(y), model.smooth(y)
    assert np.isnan(filtered.mean[1:, 1]).all() and np.isinf(filtered.std[1:, 1]).all()
    assert_allclose(smoothed.mean[1], [0.5, 4.5])
    assert np.isnan(smoothed.mean[2, 1])


@shapes
@readings
def test_the_predictor_of_E_x(shape, algebraic):
    case = Case(shape)
    predicted = case.model.predict(*case.data, algebraic=algebraic)
    E, F, Q = case.problem.E, case.problem.F, case.problem.Q
    best = case.up_to(T - 1, algebraic)
    if algebraic:
        expected = E @ best.mean[T], E @ best.cov[T] @ E.T
    else:
        expected = F @ best.mean[-1] + case.b[-1], F @ best.cov[-1] @ F.T + Q
    assert_allclose(predicted.mean[-1], expected[0], atol=1e-9, rtol=0)
    assert_allclose(predicted.cov[-1], expected[1], atol=1e-9, rtol=0)


def test_a_prediction_is_undetermined_only_in_the_rows_that_a_free_state_reaches():
    model = Descriptor(
        E=np.eye(2, 3), F=[[1, 0, 0], [0, 1, 1]], H=[0, 0, 1], Q=np.eye(2), R=1, P0=np.eye(3)
    )
    assert np.isnan(model.predict([1, np.nan]).mean).tolist() == [[False, False], [False, True]]


@pytest.mark.parametrize("shape", CAUSAL)
@gaps
def test_the_complete_filter_uses_the_algebraic_rows(shape, gaps):
    case = Case(shape, gaps)
    found = case.model.complete_filter(*case.data)
    assert found.method == ("recursive" if gaps else "complete")
    for k in range(T):
        assert misfit(found.mean[k], found.cov[k], case.up_to(k, True), k) < 1e-9


@pytest.mark.parametrize("shape", CAUSAL)
def test_the_causal_form_has_the_shape_of_the_paper(shape):
    model, (p, n, rank, m, _) = Case(shape).model, SHAPES[shape]
    form = model.causal_form()
    assert (form.dynamic, form.algebraic, form.free) == (rank, p - rank, n - p)
    assert_allclose(form.measurement_basis @ model.H @ form.basis, form.H, atol=1e-12)
    assert_allclose(form.H[:, p:], np.eye(m)[:, m - form.free :])
    assert_allclose(model.E @ form.basis[:, rank:], 0, atol=1e-12)


@pytest.mark.parametrize("shape", SQUARE)
@gaps
def test_the_likelihood_is_the_gaussian_density(shape, gaps):
    case = Case(shape, gaps)
    expected = pytest.approx(loglik(case.problem, case.net, case.b), rel=1e-9)
    assert case.model.loglik(*case.data) == expected
    assert case.model.filter(*case.data).loglik == expected


@pytest.mark.parametrize(
    ("shape", "message"), [("wide", "2 equations, but needs 4"), ("tall", "not causal")]
)
def test_rectangular_models_have_no_likelihood(shape, message):
    case = Case(shape)
    assert case.model.filter(*case.data).loglik is None
    with pytest.raises(InputError, match=message):
        case.model.loglik(*case.data)


@readings
def test_the_stationary_start_is_the_end_of_a_long_gap(algebraic):
    rng = np.random.default_rng(0)
    problem = replace(
        random_problem(rng, 3, 3, 2, 2, 3),
        E=np.array([[1.0, 0, 0], [0, 1, 0], [1, 1, 0]]),
        F=np.array([[0.3, 0.1, 0.2], [0, 0.2, 0.1], [0.4, 0, 2]]),
    )
    y = rng.standard_normal((3, 2))
    model = Descriptor(**asdict(replace(problem, x0=None, P0=None)))
    found = model.smooth(y, algebraic=algebraic)
    late = np.vstack([np.full((25, 2), np.nan), y])
    assert (
        misfit(found.mean, found.cov, solve(problem, late, beyond=algebraic), slice(25, 28)) < 1e-9
    )
    assert found.loglik == pytest.approx(loglik(problem, late), rel=1e-9)


@pytest.mark.parametrize("shape", [name for name in SHAPES if "," not in name])
def test_the_asymptotic_filter_is_the_limit(shape):
    model = Descriptor(**asdict(Case(shape).problem))
    y = np.random.default_rng(1).standard_normal((150, len(model.H)))
    y[3, 0] = np.nan
    limit, best, fixed = (
        model.asymptotic_filter(),
        model.filter(y),
        model.filter(y, method="asymptotic"),
    )
    assert_allclose(limit.P, best.cov[-1], atol=1e-9)
    assert_allclose(limit.Sigma, model.F @ limit.P @ model.F.T + model.Q, atol=1e-9)
    assert_allclose(fixed.mean[2], limit.L @ model.F @ fixed.mean[1] + limit.K @ y[2], atol=1e-12)
    assert_allclose(fixed.mean[-1], best.mean[-1], atol=1e-6)
    assert np.linalg.eigvalsh(fixed.cov[1] - best.cov[1]).min() > -1e-12


def test_the_asymptotic_filter_of_an_unstable_model_without_noise_is_stable():
    F, H, Q = np.array([[2, 1], [0, 1.5]]), np.array([[1.0, 0]]), np.zeros((2, 2))
    limit = Descriptor(E=np.eye(2), F=F, H=H, Q=Q, R=1, P0=Q).asymptotic_filter()
    assert_allclose(limit.Sigma, solve_discrete_are(F.T, H.T, Q, 1), rtol=1e-9)
    assert limit.rate == pytest.approx(1 / 1.5)


@pytest.mark.parametrize(
    ("F", "H", "Q", "message"),
    [(2, 0, 1, "detectability"), (1, 0, 1, "detectability"), (1, 1, 0, "stabilisability")],
)
def test_there_may_be_no_asymptotic_filter(F, H, Q, message):
    with pytest.raises(NoSolutionError, match=message):
        Descriptor(E=1, F=F, H=H, Q=Q, R=1, P0=1).asymptotic_filter()


@pytest.mark.parametrize(
    "shape", ["square singular, singular Q", "wide deficient", "tall deficient"]
)
def test_nothing_depends_on_the_units(shape):
    case, rng = Case(shape, gaps=True), np.random.default_rng(2)
    model = case.model
    r, c, h = (10 ** rng.uniform(-9, 9, (k, 1)) for k in (*model.E.shape, len(model.H)))
    scaled = Descriptor(
        E=r * model.E / c.T,
        F=r * model.F / c.T,
        H=h * model.H / c.T,
        Q=r * model.Q * r.T,
        R=h * model.R * h.T,
        x0=c[:, 0] * model.x0,
        P0=c * model.P0 * c.T,
        Bu=r * model.Bu,
        Du=h * model.Du,
    )
    for algebraic in (False, True):
        found = scaled.smooth(case.y * h.T, case.u, algebraic=algebraic)
        best = case.up_to(T - 1, algebraic)
        assert misfit(found.mean / c.T, found.cov / c / c.T, best, slice(T)) < 1e-9


def test_a_rounding_error_in_E_is_not_taken_for_a_rank():
    E = [[1, 1e-17], [-2e-17, 3e-17]]
    model = Descriptor(E=E, F=[[0.5, 1], [1, 2]], H=[1, 1], Q=np.eye(2), R=1, P0=np.eye(2))
    assert model.causal_form().algebraic == 1


@pytest.mark.parametrize("shape", ["square singular", "wide deficient", "tall deficient"])
def test_simulated_errors_have_the_covariance_that_the_smoother_gives(shape):
    case = Case(shape)
    # A smaller F keeps the states of the wide model from exploding.
    F = case.problem.F
    for _ in range(40):
        model = Descriptor(**asdict(replace(case.problem, F=F)), Bu=case.model.Bu)
        if not model.is_causal or abs(np.linalg.eigvals(model.causal_form().F[:, :3])).max() < 0.9:
            break
        F = F - 0.2 * case.problem.E @ np.linalg.pinv(case.problem.E) @ F
    u = np.random.default_rng(3).standard_normal((600, 2))
    drawn = model.simulate(600, seed=4, u=u)
    found = model.smooth(drawn.y, u, algebraic=True)
    assert np.mean(((drawn.x - found.mean) / found.std) ** 2) == pytest.approx(1, abs=0.15)
    w = drawn.x[1:] @ model.E.T - drawn.x[:-1] @ model.F.T - u[:-1] @ model.Bu.T
    assert_allclose(w @ model.Q @ np.linalg.pinv(model.Q, 1e-10), w, atol=1e-9)
    assert np.array_equal(model.simulate(600, seed=4, u=u).y, drawn.y)


def test_a_noncausal_model_is_smoothed_but_has_no_causal_form():
    E, F = np.array([[0.0, 1], [0, 0]]), np.eye(2)
    problem = Problem(E, F, np.array([[1.0, 0]]), np.eye(2), np.eye(1), np.zeros(2), np.eye(2))
    model, y = Descriptor(**asdict(problem)), np.array([[1.0], [np.nan], [2], [-1]])
    found = model.smooth(y)
    assert misfit(found.mean, found.cov, solve(problem, y), slice(4)) < 1e-9
    assert not model.is_causal
    with pytest.raises(InputError, match=r"not causal: .* has rank 1, but needs rank 2"):
        model.complete_filter(y)


GOOD = {
    "E": [[1, 0], [0, 0]],
    "F": [[0.5, 0], [1, 1]],
    "H": [[0, 1]],
    "Q": np.eye(2),
    "R": 1,
    "P0": np.eye(2),
}


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"Q": np.diag([1, 0])}, InputError, r"\[E, Q\] has rank 1, but needs rank 2"),
        ({"E": [[1, 0], [1, 0]], "Q": np.ones((2, 2))}, InputError, r"\[E, Q\] has rank 1"),
        ({"H": [[1, 0]]}, InputError, r"\[E; H\] has rank 1, but needs rank 2"),
        ({"F": np.eye(3)}, ShapeError, "F must be 2 x 2"),
        ({"Q": [[1, 2]]}, ShapeError, "Q must be 2 x 2"),
        ({"R": 0}, InputError, "R must be positive definite"),
        ({"x0": [1, 2, 3]}, ShapeError, "x0 must"),
        ({"P0": None, "F": [[2, 0], [1, 1]]}, InputError, "P0 is needed.*not stationary"),
        ({"P0": None, "F": [[0.5, 0], [1, 0]]}, InputError, "P0 is needed.*not causal"),
        ({"P0": None, "E": [[1, 0]], "F": [[0.5, 1]], "Q": 1}, InputError, "no stationary start"),
    ],
)
def test_a_bad_model_is_refused(change, error, message):
    with pytest.raises(error, match=message):
        Descriptor(**GOOD | change)


@pytest.mark.filterwarnings("error")
def test_tiny_noise_meets_hypothesis_H():
    model = Descriptor(**GOOD | {"Q": block_diag(1, 1e-30)})
    x = model.filter([1.0, 2.0], algebraic=True).mean
    assert_allclose(x.sum(axis=1), 0, atol=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda model: model.filter(np.ones((3, 2))), "y must have shape"),
        (lambda model: model.filter([1], u=[1]), "u was given"),
        (lambda model: model.filter([1], method="fast"), "method must be"),
        (lambda model: model.filter([1], algebraic="no"), "algebraic must be"),
        (lambda model: model.smooth([1], lag=-1), "lag must be"),
        (lambda model: model.smooth_point([1, 2], time=2), "time must be below 2"),
        (lambda model: model.online().window(), "window is empty"),
    ],
)
def test_a_bad_call_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call(Descriptor(**GOOD))


def test_numpy_alone_gives_the_same_results(monkeypatch):
    case, whole = Case("wide deficient", gaps=True), Case("wide deficient")

    def results():
        return (
            case.model.smooth(*case.data),
            case.model.predict(*case.data),
            whole.model.complete_filter(*whole.data),
            whole.model.filter(*whole.data, method="asymptotic"),
        )

    usual = results()
    monkeypatch.setenv("SYMFILT_NO_NUMBA", "1")
    for plain, expected in zip(results(), usual, strict=True):
        assert_allclose(plain.mean, expected.mean, atol=1e-11)
        assert_allclose(plain.cov, expected.cov, atol=1e-11)


def test_overflow_is_reported():
    model = Descriptor(E=1, F=1e6, H=0, Q=1, R=1, P0=1)
    with pytest.raises(EstimationError, match="broke down"):
        model.predict(np.zeros(40))
