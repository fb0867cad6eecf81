from dataclasses import dataclass

import numpy as np
import pytest

from symfilt.generated import aknouche_hamdi_2008 as emitted
from verify.kalman import kalman_filter, stationary_covariance

PAPER = "aknouche-hamdi-2008"

NUMBERED = {
    *(str(number) for number in range(1, 13)),
    *(f"{number}{part}" for number in (2, 10) for part in "abcdefg"),
    *("11a", "11b", "thm3.1", "alg3.1", "alg3.2"),
}
UNNUMBERED = {
    *("summary.rank", "s3.gain", "s3.rank", "s3.sum", "s3.sign", "s3.inverse"),
    *("s4.monodromy", "s4.lyapunov", "s4.causal", "s4.square", "s4.cost"),
}
ERRATA = {"2b", "10e", "12", "summary.rank", "s3.gain", "s4.monodromy"}
STEPS = 200


def test_every_printed_label_is_accounted_for(checked):
    labels = checked(PAPER).labels()
    assert {label for group in labels.values() for label in group} == NUMBERED | UNNUMBERED
    assert labels["open"] == labels["cited"] == labels["evidence"] == []
    assert labels["left out"] == ["s4.cost"]
    assert set(labels["errata"]) == ERRATA


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("1-model.sf", "Sigma_next = F*Sigma*F'", "Sigma_next = F'*Sigma*F"),
        ("3-algorithms.sf", "KS = K + FY*V", "KS = K - FY*V"),
        ("3-algorithms.sf", "Y_next = FY - KS*", "Y_next = FY - K*"),
        ("3-algorithms.sf", "M_next = M + V*inv(Omega)", "M_next = M + V*inv(OmegaS)"),
        ("3-algorithms.sf", "M_next2 = M - V", "M_next2 = M + V"),
        ("3-algorithms.sf", "N_next = N - HY'", "N_next = N + HY'"),
        ("3-algorithms.sf", "xhat_next = F*xhat", "xhat_next = F'*xhat"),
        ("5-lyapunov.sf", "Phi_next = F*Phi", "Phi_next = Phi*F"),
        ("6-initialisation.sf", "Y_wider = [K, F*Y]", "Y_wider = [K, F'*Y]"),
        ("6-initialisation.sf", "M_square = Sigma - W", "M_square = Sigma + W"),
    ],
)
def test_a_slip_in_a_formula_is_refuted_in_its_own_file(is_refuted, name, right, wrong):
    assert is_refuted(PAPER, name, right, wrong)


@dataclass(frozen=True)
class Model:
    """One matrix a season, in the paper's notation: H[s] is r x m."""

    F: np.ndarray
    G: np.ndarray
    H: np.ndarray
    Q: np.ndarray
    R: np.ndarray

    @property
    def state_noise(self):
        return self.G @ self.Q @ self.G.mT


def random_model(rng, period, r, m, d=2):
    def definite(size):
        roots = rng.normal(size=(period, size, size))
        return roots @ roots.mT / size + np.eye(size)

    F = rng.normal(size=(period, r, r))
    radius = max(abs(np.linalg.eigvals(np.linalg.multi_dot([*F[::-1], np.eye(r)]))))
    F *= 0.95 / radius ** (1 / period)
    G, H = rng.normal(size=(period, r, d)), rng.normal(size=(period, r, m))
    return Model(F, G, H, definite(d), definite(m))


def start_up(model, Sigma):
    """Omega, K and Sigma in each season of the first period, and Sigma after it."""
    step = emitted.periodic_riccati_step
    Omegas, Ks, Sigmas = [], [], [Sigma]
    for season in zip(model.F, model.G, model.H, model.Q, model.R, strict=True):
        Omega, K, Sigma = step(Sigma, *season)
        Omegas.append(Omega)
        Ks.append(K)
        Sigmas.append(Sigma)
    return Omegas, Ks, Sigmas


def block_factors(model, Omegas, Ks, Sigmas):
    Y, M = emitted.chandrasekhar_start_first(Omegas[0], Ks[0])
    widen = emitted.chandrasekhar_start_next
    for Omega, K, F in zip(Omegas[1:], Ks[1:], model.F[1:], strict=True):
        Y, M = widen(Omega, K, Y, M, F)
    return Y, M


def square_factors(model, Omegas, Ks, Sigmas):
    W = Sigmas[0]
    for season in zip(model.F[:-1], model.G[:-1], model.Q[:-1], strict=True):
        W = emitted.periodic_covariance_step(W, *season)
    start = emitted.chandrasekhar_start_square
    return start(Sigmas[-2], W, Omegas[-1], model.F[-1], model.H[-1])


def general_factors(model, Omegas, Ks, Sigmas):
    return np.eye(len(Sigmas[0])), Sigmas[-1] - Sigmas[0]


@pytest.mark.parametrize(
    "form", ["chandrasekhar_step", "chandrasekhar_step_variant", "chandrasekhar_step_inverse"]
)
@pytest.mark.parametrize(
    ("factors", "period", "r", "m"),
    [
        (block_factors, 3, 8, 2),
        (block_factors, 1, 4, 1),
        (square_factors, 4, 5, 2),
        (general_factors, 3, 4, 2),
    ],
)
def test_the_emitted_recursion_matches_a_plain_kalman_filter(form, factors, period, r, m):
    rng = np.random.default_rng(2008)
    model, y = random_model(rng, period, r, m), rng.normal(size=(STEPS, m))
    stationary = factors is not general_factors
    Sigma = stationary_covariance(model.F, model.state_noise) if stationary else np.eye(r)
    plain = kalman_filter(model.F, model.H.mT, model.state_noise, model.R, np.zeros(r), Sigma, y)

    Omegas, Ks, Sigmas = start_up(model, Sigma)
    Y, middle = factors(model, Omegas, Ks, Sigmas)
    if form == "chandrasekhar_step_inverse":
        middle = np.linalg.inv(middle)
    step = getattr(emitted, form)
    predict = emitted.periodic_state_step
    xhat = np.zeros((r, 1))
    for t in range(STEPS):
        s = t % period
        F, H, Omega, K = model.F[s], model.H[s], Omegas[s], Ks[s]
        for found, expected in [
            (Omega, plain.innovation_covs[t]),
            (K @ np.linalg.inv(Omega), F @ plain.gains[t]),
            (xhat.ravel(), plain.predicted_means[t]),
        ]:
            np.testing.assert_allclose(found, expected, rtol=0, atol=1e-10)
        xhat, _ = predict(xhat, y[t], Omega, K, F, H)
        Omegas[s], Ks[s], Y, middle = step(Omega, K, Y, middle, F, H)


def test_the_emitted_lyapunov_equation_holds_of_the_stationary_covariance():
    model = random_model(np.random.default_rng(4), period=5, r=4, m=1)
    Phi, Noise = np.eye(4), np.zeros((4, 4))
    for season in zip(model.F, model.G, model.Q, strict=True):
        Phi, Noise = emitted.periodic_lyapunov_step(Phi, Noise, *season)
    W = stationary_covariance(model.F, model.state_noise)
    np.testing.assert_allclose(Phi @ W @ Phi.T + Noise, W, rtol=1e-10)
