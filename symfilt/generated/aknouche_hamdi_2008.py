"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, lu_solve
from scipy.linalg.lapack import dgetrf

_Matrix = NDArray[np.float64]


def periodic_riccati_step(
    Sigma: ArrayLike,
    F: ArrayLike,
    G: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula periodic_riccati_step of aknouche-hamdi-2008/1-model.sf.

    Equations:
        Omega = H'*Sigma*H + R
        K = F*Sigma*H
        Sigma_next = F*Sigma*F' - K*inv(Omega)*K' + G*Q*G'

    Assumptions, which are not checked:
        psd(Q)
        psd(R)
        psd(Sigma)
        Omega > 0

    Args:
        Sigma: r x r; its symmetric part is used
        F: r x r
        G: r x d
        H: r x m
        Q: d x d; its symmetric part is used
        R: m x m; its symmetric part is used

    Returns:
        Omega: m x m
        K: r x m
        Sigma_next: r x r

    Proved for all sizes:
        2a-covariance: Omega == ToInnovation*Sources*ToInnovation'
        2d-error: x_next - xhat_next == ToError*sources, given y == H'*x + e
        2e-covariance: Sigma_next == ToError*Sources*ToError'
        2b: K == Cross == F*Sigma*H
        2d-orthogonal: ToError*Sources*ToInnovation' == 0
        2e-positive: Sigma_next >= 0
        _gain_gap: to_error(L)*Sources*to_error(L)' - Sigma_next == (L - K*inv(Omega))*Omega*(L -
            K*inv(Omega))'
        2d-optimal: to_error(L)*Sources*to_error(L)' >= Sigma_next
        2d-kalman: xhat_next == F*kalman::x_updated(x = xhat, P = Sigma, H = H')
        2e-kalman: Sigma_next == kalman::P_predicted(P = kalman::P_updated(P = Sigma, H = H'), Q =
            G*Q*G')
        for a Cholesky factorisation: posdef(Omega)
    """
    Sigma = _matrix("Sigma", Sigma)
    F = _matrix("F", F)
    G = _matrix("G", G)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    r = Sigma.shape[0]
    m = H.shape[1]
    d = G.shape[1]
    _require_shape("Sigma", Sigma, (r, r), "r x r")
    _require_shape("F", F, (r, r), "r x r to fit Sigma")
    _require_shape("G", G, (r, d), "r x d to fit Sigma")
    _require_shape("H", H, (r, m), "r x m to fit Sigma")
    _require_shape("Q", Q, (d, d), "d x d to fit G")
    _require_shape("R", R, (m, m), "m x m to fit H")
    Sigma = (Sigma + Sigma.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    Ht_Sigma = H.T @ Sigma
    Omega: _Matrix = Ht_Sigma @ H + R
    K: _Matrix = F @ Ht_Sigma.T
    Omega_cholesky = _cholesky("Omega", Omega)
    Sigma_next: _Matrix = F @ Sigma @ F.T - K @ cho_solve(Omega_cholesky, K.T) + G @ Q @ G.T
    return Omega, K, Sigma_next


def periodic_state_step(
    xhat: ArrayLike,
    y: ArrayLike,
    Omega: ArrayLike,
    K: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula periodic_state_step of aknouche-hamdi-2008/3-algorithms.sf.

    Equations:
        innovation = y - H'*xhat
        xhat_next = F*xhat + K*inv(Omega)*innovation

    Assumptions, which are not checked:
        posdef(Omega)
        psd(R)
        psd(Sigma)
        Omega == model::Omega and K == model::K

    Args:
        xhat: r x 1; may be 1-D
        y: m x 1; may be 1-D
        Omega: m x m; its symmetric part is used
        K: r x m
        F: r x r
        H: r x m

    Returns:
        xhat_next: r x 1
        innovation: m x 1

    Proved for all sizes:
        alg3.1-state: innovation == y - model::yhat and xhat_next == model::xhat_next
        for a Cholesky factorisation: posdef(Omega)
    """
    xhat = _matrix("xhat", xhat, flat=(-1, 1))
    y = _matrix("y", y, flat=(-1, 1))
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = xhat.shape[0]
    m = y.shape[0]
    _require_shape("xhat", xhat, (r, 1), "r x 1")
    _require_shape("y", y, (m, 1), "m x 1")
    _require_shape("Omega", Omega, (m, m), "m x m to fit y")
    _require_shape("K", K, (r, m), "r x m to fit xhat and y")
    _require_shape("F", F, (r, r), "r x r to fit xhat")
    _require_shape("H", H, (r, m), "r x m to fit xhat and y")
    Omega = (Omega + Omega.T) / 2

    Omega_cholesky = _cholesky("Omega", Omega)
    innovation: _Matrix = y - H.T @ xhat
    xhat_next: _Matrix = F @ xhat + K @ cho_solve(Omega_cholesky, innovation)
    return xhat_next, innovation


def chandrasekhar_step(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula chandrasekhar_step of aknouche-hamdi-2008/3-algorithms.sf.

    Equations:
        HY = H'*Y
        V = M*HY'
        OmegaS = Omega + HY*V
        FY = F*Y
        KS = K + FY*V
        Y_next = FY - KS*inv(OmegaS)*HY
        M_next = M + V*inv(Omega)*V'

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(M)
        psd(R)
        psd(Sigma)
        Omega == model::Omega and K == model::K
        OmegaS > 0

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        M: k x k; its symmetric part is used
        F: r x r
        H: r x m

    Returns:
        OmegaS: m x m
        KS: r x m
        Y_next: r x k
        M_next: k x k

    Proved for all sizes:
        10a: OmegaS == model::Omega(Sigma = SigmaS)
        10b: KS == model::K(Sigma = SigmaS)
        10c: Y_next == (F - KS*inv(OmegaS)*H')*Y
        10d: Y*M_next*Y' == Y*M*Y' + Y*M*Y'*H*inv(Omega)*H'*Y*M*Y'
        alg3.1: Y_next*M_next*Y_next' == Delta_next, given psd(Q)
        9-symmetric: symmetric(M_next) and symmetric(M_next2)
        11b: Y*M_next2*Y' == Y*M*Y' - Y*M*Y'*H*inv(OmegaS)*H'*Y*M*Y'
        alg3.2: Y_next2*M_next2*Y_next2' == Delta_next, given psd(Q)
        alg3.2-same: Y_next2*M_next2*Y_next2' == Y_next*M_next*Y_next'
        _product: Linear*M_next == I, given OmegaS > 0 and invertible(M)
        s3.inverse: inv(M_next) == Linear, given OmegaS > 0 and invertible(M)
        s3.inverse-variant: inv(M_next2) == Linear2, given OmegaS > 0 and invertible(M)
        s3.inverse-covariance: OmegaS3 == model::Omega(Sigma = SigmaS3), given symmetric(N),
            invertible(N)
        s3.inverse-gain: KS3 == model::K(Sigma = SigmaS3), given symmetric(N), invertible(N)
        s3.inverse-factor: Y_next3 == (F - KS3*inv(OmegaS3)*H')*Y, given symmetric(N),
            invertible(N), OmegaS3 > 0
        s3.inverse-middle: inv(N_next) == M_next(M = inv(N)), given symmetric(N), invertible(N),
            OmegaS3 > 0
        s3.inverse-step: Y_next3*inv(N_next)*Y_next3' == Delta_next(M = inv(N)), given symmetric(N),
            invertible(N), psd(Q), OmegaS3 > 0
        of the lets before the outputs: 11a
        for a Cholesky factorisation: posdef(OmegaS)
        for a Cholesky factorisation: posdef(Omega)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("F", F, (r, r), "r x r to fit K")
    _require_shape("H", H, (r, m), "r x m to fit K and Omega")
    Omega = (Omega + Omega.T) / 2
    M = (M + M.T) / 2

    HY = H.T @ Y
    V = M @ HY.T
    OmegaS: _Matrix = Omega + HY @ V
    FY = F @ Y
    KS: _Matrix = K + FY @ V
    OmegaS_cholesky = _cholesky("OmegaS", OmegaS)
    Y_next: _Matrix = FY - KS @ cho_solve(OmegaS_cholesky, HY)
    Omega_cholesky = _cholesky("Omega", Omega)
    M_next: _Matrix = M + V @ cho_solve(Omega_cholesky, V.T)
    return OmegaS, KS, Y_next, M_next


def chandrasekhar_step_variant(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula chandrasekhar_step_variant of aknouche-hamdi-2008/3-algorithms.sf.

    Equations:
        HY = H'*Y
        V = M*HY'
        OmegaS = Omega + HY*V
        FY = F*Y
        KS = K + FY*V
        Y_next2 = FY - K*inv(Omega)*HY
        M_next2 = M - V*inv(OmegaS)*V'

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(M)
        psd(R)
        psd(Sigma)
        Omega == model::Omega and K == model::K
        OmegaS > 0

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        M: k x k; its symmetric part is used
        F: r x r
        H: r x m

    Returns:
        OmegaS: m x m
        KS: r x m
        Y_next2: r x k
        M_next2: k x k

    Proved for all sizes:
        10a: OmegaS == model::Omega(Sigma = SigmaS)
        10b: KS == model::K(Sigma = SigmaS)
        10c: Y_next == (F - KS*inv(OmegaS)*H')*Y
        alg3.1: Y_next*M_next*Y_next' == Delta_next, given psd(Q)
        9-symmetric: symmetric(M_next) and symmetric(M_next2)
        11a: Y_next2 == (F - K*inv(Omega)*H')*Y
        11b: Y*M_next2*Y' == Y*M*Y' - Y*M*Y'*H*inv(OmegaS)*H'*Y*M*Y'
        alg3.2: Y_next2*M_next2*Y_next2' == Delta_next, given psd(Q)
        alg3.2-same: Y_next2*M_next2*Y_next2' == Y_next*M_next*Y_next'
        _product: Linear*M_next == I, given OmegaS > 0 and invertible(M)
        s3.inverse: inv(M_next) == Linear, given OmegaS > 0 and invertible(M)
        s3.inverse-variant: inv(M_next2) == Linear2, given OmegaS > 0 and invertible(M)
        s3.inverse-covariance: OmegaS3 == model::Omega(Sigma = SigmaS3), given symmetric(N),
            invertible(N)
        s3.inverse-gain: KS3 == model::K(Sigma = SigmaS3), given symmetric(N), invertible(N)
        s3.inverse-factor: Y_next3 == (F - KS3*inv(OmegaS3)*H')*Y, given symmetric(N),
            invertible(N), OmegaS3 > 0
        s3.inverse-middle: inv(N_next) == M_next(M = inv(N)), given symmetric(N), invertible(N),
            OmegaS3 > 0
        s3.inverse-step: Y_next3*inv(N_next)*Y_next3' == Delta_next(M = inv(N)), given symmetric(N),
            invertible(N), psd(Q), OmegaS3 > 0
        of the lets before the outputs: 10d
        for a Cholesky factorisation: posdef(Omega)
        for a Cholesky factorisation: posdef(OmegaS)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("F", F, (r, r), "r x r to fit K")
    _require_shape("H", H, (r, m), "r x m to fit K and Omega")
    Omega = (Omega + Omega.T) / 2
    M = (M + M.T) / 2

    HY = H.T @ Y
    V = M @ HY.T
    OmegaS: _Matrix = Omega + HY @ V
    FY = F @ Y
    KS: _Matrix = K + FY @ V
    Omega_cholesky = _cholesky("Omega", Omega)
    Y_next2: _Matrix = FY - K @ cho_solve(Omega_cholesky, HY)
    OmegaS_cholesky = _cholesky("OmegaS", OmegaS)
    M_next2: _Matrix = M - V @ cho_solve(OmegaS_cholesky, V.T)
    return OmegaS, KS, Y_next2, M_next2


def chandrasekhar_step_inverse(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    N: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula chandrasekhar_step_inverse of aknouche-hamdi-2008/3-algorithms.sf.

    Equations:
        HY = H'*Y
        V(M = inv(N)) = inv(N)*HY'
        OmegaS(M = inv(N)) = Omega + HY*V(M = inv(N))
        OmegaS3 = OmegaS(M = inv(N))
        FY = F*Y
        KS(M = inv(N)) = K + FY*V(M = inv(N))
        KS3 = KS(M = inv(N))
        Y_next3 = FY - KS3*inv(OmegaS3)*HY
        N_next = N - HY'*inv(OmegaS3)*HY

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(N)
        invertible(N)
        psd(R)
        psd(Sigma)
        Omega == model::Omega and K == model::K
        OmegaS3 > 0

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        N: k x k; its symmetric part is used
        F: r x r
        H: r x m

    Returns:
        OmegaS3: m x m
        KS3: r x m
        Y_next3: r x k
        N_next: k x k

    Proved for all sizes:
        s3.inverse-covariance: OmegaS3 == model::Omega(Sigma = SigmaS3)
        s3.inverse-gain: KS3 == model::K(Sigma = SigmaS3)
        s3.inverse-factor: Y_next3 == (F - KS3*inv(OmegaS3)*H')*Y
        s3.inverse-middle: inv(N_next) == M_next(M = inv(N))
        s3.inverse-step: Y_next3*inv(N_next)*Y_next3' == Delta_next(M = inv(N)), given psd(Q)
        of the lets before the outputs: 10a, 10b, 10c, 10d, alg3.1, 9-symmetric, 11a, 11b, alg3.2,
            alg3.2-same, _product, s3.inverse, s3.inverse-variant
        for a Cholesky factorisation: posdef(OmegaS3)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    N = _matrix("N", N)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("N", N, (k, k), "k x k to fit Y")
    _require_shape("F", F, (r, r), "r x r to fit K")
    _require_shape("H", H, (r, m), "r x m to fit K and Omega")
    Omega = (Omega + Omega.T) / 2
    N = (N + N.T) / 2

    HY = H.T @ Y
    N_lu = _lu("N", N)
    V_M_inv_N = lu_solve(N_lu, HY.T)
    OmegaS3: _Matrix = Omega + HY @ V_M_inv_N
    FY = F @ Y
    KS3: _Matrix = K + FY @ V_M_inv_N
    OmegaS3_cholesky = _cholesky("OmegaS3", OmegaS3)
    inv_OmegaS3_HY = cho_solve(OmegaS3_cholesky, HY)
    Y_next3: _Matrix = FY - KS3 @ inv_OmegaS3_HY
    N_next: _Matrix = N - HY.T @ inv_OmegaS3_HY
    return OmegaS3, KS3, Y_next3, N_next


def chandrasekhar_covariance(Sigma: ArrayLike, Y: ArrayLike, M: ArrayLike) -> _Matrix:
    """The formula chandrasekhar_covariance of aknouche-hamdi-2008/4-factors.sf.

    Equations:
        Sigma_recovered = Sigma + Y*M*Y'

    Assumptions, which are not checked:
        symmetric(M)
        symmetric(Sigma_s)
        symmetric(Sigma)
        symmetric(SigmaS)
        symmetric(Sum)
        Sigma == Sigma_s + Sum and SigmaS - Sigma == Y*M*Y'

    Args:
        Sigma: r x r; its symmetric part is used
        Y: r x k
        M: k x k; its symmetric part is used

    Returns:
        Sigma_recovered: r x r

    Proved for all sizes:
        s3.sum: SigmaS == Sigma_recovered == Sigma_s + (Sum + Y*M*Y')
    """
    Sigma = _matrix("Sigma", Sigma)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    r = Sigma.shape[0]
    k = Y.shape[1]
    _require_shape("Sigma", Sigma, (r, r), "r x r")
    _require_shape("Y", Y, (r, k), "r x k to fit Sigma")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    Sigma = (Sigma + Sigma.T) / 2
    M = (M + M.T) / 2

    Sigma_recovered: _Matrix = Sigma + Y @ M @ Y.T
    return Sigma_recovered


def periodic_covariance_step(W: ArrayLike, F: ArrayLike, G: ArrayLike, Q: ArrayLike) -> _Matrix:
    """The formula periodic_covariance_step of aknouche-hamdi-2008/5-lyapunov.sf.

    Equations:
        W_next = F*W*F' + G*Q*G'

    Assumptions, which are not checked:
        psd(Q)
        psd(W)

    Args:
        W: r x r; its symmetric part is used
        F: r x r
        G: r x d
        Q: d x d; its symmetric part is used

    Returns:
        W_next: r x r

    Proved for all sizes:
        _state_covariance: W_next == [F, G]*diag(W, Q)*[F, G]'
        s4.lyapunov-step: W_next == Phi_next*W1*Phi_next' + Noise_next and Noise_next >= 0, given
            psd(W1), psd(Noise), W == Phi*W1*Phi' + Noise
        s4.lyapunov: W4 == W1 iff W1 == (F3*F2*F1)*W1*(F3*F2*F1)' + G3*Q3*G3' + F3*G2*Q2*G2'*F3' +
            (F3*F2)*G1*Q1*G1'*(F3*F2)', given psd(Q1), psd(Q2), psd(Q3), psd(W1)
    """
    W = _matrix("W", W)
    F = _matrix("F", F)
    G = _matrix("G", G)
    Q = _matrix("Q", Q)
    r = W.shape[0]
    d = G.shape[1]
    _require_shape("W", W, (r, r), "r x r")
    _require_shape("F", F, (r, r), "r x r to fit W")
    _require_shape("G", G, (r, d), "r x d to fit W")
    _require_shape("Q", Q, (d, d), "d x d to fit G")
    W = (W + W.T) / 2
    Q = (Q + Q.T) / 2

    W_next: _Matrix = F @ W @ F.T + G @ Q @ G.T
    return W_next


def periodic_lyapunov_step(
    Phi: ArrayLike,
    Noise: ArrayLike,
    F: ArrayLike,
    G: ArrayLike,
    Q: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula periodic_lyapunov_step of aknouche-hamdi-2008/5-lyapunov.sf.

    Equations:
        Phi_next = F*Phi
        Noise_next = F*Noise*F' + G*Q*G'

    Assumptions, which are not checked:
        psd(Q)
        psd(W)
        psd(W1)
        psd(Noise)
        W == Phi*W1*Phi' + Noise
        x == Phi*x1 + driven

    Args:
        Phi: r x r
        Noise: r x r; its symmetric part is used
        F: r x r
        G: r x d
        Q: d x d; its symmetric part is used

    Returns:
        Phi_next: r x r
        Noise_next: r x r

    Proved for all sizes:
        s4.lyapunov-step: W_next == Phi_next*W1*Phi_next' + Noise_next and Noise_next >= 0
        s4.monodromy-step: F*x + G*eps == Phi_next*x1 + (F*driven + G*eps)
    """
    Phi = _matrix("Phi", Phi)
    Noise = _matrix("Noise", Noise)
    F = _matrix("F", F)
    G = _matrix("G", G)
    Q = _matrix("Q", Q)
    r = Phi.shape[0]
    d = G.shape[1]
    _require_shape("Phi", Phi, (r, r), "r x r")
    _require_shape("Noise", Noise, (r, r), "r x r to fit Phi")
    _require_shape("F", F, (r, r), "r x r to fit Phi")
    _require_shape("G", G, (r, d), "r x d to fit Phi")
    _require_shape("Q", Q, (d, d), "d x d to fit G")
    Noise = (Noise + Noise.T) / 2
    Q = (Q + Q.T) / 2

    Phi_next: _Matrix = F @ Phi
    Noise_next: _Matrix = F @ Noise @ F.T + G @ Q @ G.T
    return Phi_next, Noise_next


def chandrasekhar_start_first(Omega: ArrayLike, K: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula chandrasekhar_start_first of aknouche-hamdi-2008/6-initialisation.sf.

    Equations:
        Y_first = K
        M_first = -inv(Omega)

    Assumptions, which are not checked:
        psd(R)
        psd(Sigma)
        psd(W)
        posdef(Omega)
        Omega == model::Omega and K == model::K
        Sigma == W

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m

    Returns:
        Y_first: r x m
        M_first: m x m

    Proved for all sizes:
        12-base: Gap_next == Y_first*M_first*Y_first', given psd(Q)
        s4.causal-base: M_first < 0
        _first_prediction: model::xhat_next(xhat = zeros(r, 1)) == -Y_first*M_first*y
        for a Cholesky factorisation: posdef(Omega)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    r = K.shape[0]
    m = Omega.shape[0]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    Omega = (Omega + Omega.T) / 2

    Y_first: _Matrix = K.copy()
    Omega_cholesky = _cholesky("Omega", Omega)
    M_first: _Matrix = -cho_solve(Omega_cholesky, np.eye(m))
    return Y_first, M_first


def chandrasekhar_start_next(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    F: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula chandrasekhar_start_next of aknouche-hamdi-2008/6-initialisation.sf.

    Equations:
        Y_wider = [K, F*Y]
        M_wider = [-inv(Omega), 0; 0, M]

    Assumptions, which are not checked:
        psd(R)
        psd(Sigma)
        psd(W)
        posdef(Omega)
        Omega == model::Omega and K == model::K
        symmetric(M)
        Sigma - W == Y*M*Y'

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        M: k x k; its symmetric part is used
        F: r x r

    Returns:
        Y_wider: r x (k + m)
        M_wider: (k + m) x (k + m)

    Proved for all sizes:
        12-step: Gap_next == Y_wider*M_wider*Y_wider', given psd(Q)
        s4.causal-step: M < 0 implies M_wider < 0
        _later_prediction: xhat == -Y*M*innovations implies model::xhat_next ==
            -Y_wider*M_wider*[model::innovation; innovations]
        for a Cholesky factorisation: posdef(Omega)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    F = _matrix("F", F)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("F", F, (r, r), "r x r to fit K")
    Omega = (Omega + Omega.T) / 2
    M = (M + M.T) / 2

    Y_wider: _Matrix = np.block([[K, F @ Y]])
    Omega_cholesky = _cholesky("Omega", Omega)
    M_wider: _Matrix = np.block(
        [[-cho_solve(Omega_cholesky, np.eye(m)), np.zeros((m, k))], [np.zeros((k, m)), M]],
    )
    return Y_wider, M_wider


def chandrasekhar_start_square(
    Sigma: ArrayLike,
    W: ArrayLike,
    Omega: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula chandrasekhar_start_square of aknouche-hamdi-2008/6-initialisation.sf.

    Equations:
        Y_square = F
        M_square = Sigma - W - Sigma*H*inv(Omega)*(Sigma*H)'

    Assumptions, which are not checked:
        psd(R)
        psd(Sigma)
        psd(W)
        posdef(Omega)
        Omega == model::Omega and K == model::K

    Args:
        Sigma: r x r; its symmetric part is used
        W: r x r; its symmetric part is used
        Omega: m x m; its symmetric part is used
        F: r x r
        H: r x m

    Returns:
        Y_square: r x r
        M_square: r x r

    Proved for all sizes:
        s4.square: Gap_next == Y_square*M_square*Y_square', given psd(Q)
        s4.square-middle: M_square == Sigma - W - Sigma*H*inv(Omega)*H'*Sigma'
        s4.causal-square: Sigma <= W implies M_square <= 0
        _square_prediction: model::xhat_next == Y_square*kalman::x_updated(x = xhat, P = Sigma, H =
            H')
        for a Cholesky factorisation: posdef(Omega)
    """
    Sigma = _matrix("Sigma", Sigma)
    W = _matrix("W", W)
    Omega = _matrix("Omega", Omega)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = Sigma.shape[0]
    m = Omega.shape[0]
    _require_shape("Sigma", Sigma, (r, r), "r x r")
    _require_shape("W", W, (r, r), "r x r to fit Sigma")
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("F", F, (r, r), "r x r to fit Sigma")
    _require_shape("H", H, (r, m), "r x m to fit Sigma and Omega")
    Sigma = (Sigma + Sigma.T) / 2
    W = (W + W.T) / 2
    Omega = (Omega + Omega.T) / 2

    Y_square: _Matrix = F.copy()
    Omega_cholesky = _cholesky("Omega", Omega)
    M_square: _Matrix = Sigma - W - Sigma @ H @ (cho_solve(Omega_cholesky, H.T) @ Sigma)
    return Y_square, M_square


def companion_product(
    a: ArrayLike,
    b: ArrayLike,
    top: ArrayLike,
    rest: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula companion_product of aknouche-hamdi-2008/7-products.sf.

    Equations:
        Upper = a*top + rest
        Last = b*top

    Args:
        a: r x 1; may be 1-D
        b: 1 x 1; may be 1-D
        top: 1 x k; may be 1-D
        rest: r x k

    Returns:
        Upper: r x k
        Last: 1 x k

    Proved for all sizes:
        _companion: [Upper; Last] == [a, I(r); b, zeros(1, r)]*[top; rest]
    """
    a = _matrix("a", a, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    top = _matrix("top", top, flat=(1, -1))
    rest = _matrix("rest", rest)
    r = a.shape[0]
    k = top.shape[1]
    _require_shape("a", a, (r, 1), "r x 1")
    _require_shape("b", b, (1, 1), "1 x 1")
    _require_shape("top", top, (1, k), "1 x k")
    _require_shape("rest", rest, (r, k), "r x k to fit a and top")

    Upper: _Matrix = a @ top + rest
    Last: _Matrix = b @ top
    return Upper, Last


def product_prediction(Twice: ArrayLike, Q: ArrayLike) -> _Matrix:
    """The formula product_prediction of aknouche-hamdi-2008/7-products.sf.

    Equations:
        P_next = Twice + Q

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        Twice must equal F*(F*P)'

    Args:
        Twice: r x r
        Q: r x r; its symmetric part is used

    Returns:
        P_next: r x r

    Proved for all sizes:
        _prediction: P_next == kalman::P_predicted
    """
    Twice = _matrix("Twice", Twice)
    Q = _matrix("Q", Q)
    r = Twice.shape[0]
    _require_shape("Twice", Twice, (r, r), "r x r")
    _require_shape("Q", Q, (r, r), "r x r to fit Twice")
    Q = (Q + Q.T) / 2

    P_next: _Matrix = Twice + Q
    return P_next


def product_state_step(
    x: ArrayLike,
    Fx: ArrayLike,
    b: ArrayLike,
    y: ArrayLike,
    Omega: ArrayLike,
    K: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula product_state_step of aknouche-hamdi-2008/7-products.sf.

    Equations:
        innovation = y - H*x
        x_next = Fx + b + K*inv(Omega)*innovation

    Assumptions, which are not checked:
        posdef(Omega)
        Fx must equal F*x

    Args:
        x: r x 1; may be 1-D
        Fx: r x 1; may be 1-D
        b: r x 1; may be 1-D
        y: m x 1; may be 1-D
        Omega: m x m; its symmetric part is used
        K: r x m
        H: m x r

    Returns:
        x_next: r x 1
        innovation: m x 1

    Proved for all sizes:
        _state: x_next == paper::xhat_next(xhat = x, H = H') + b and innovation ==
            paper::innovation(xhat = x, H = H')
        for a Cholesky factorisation: posdef(Omega)
    """
    x = _matrix("x", x, flat=(-1, 1))
    Fx = _matrix("Fx", Fx, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    y = _matrix("y", y, flat=(-1, 1))
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    H = _matrix("H", H)
    r = x.shape[0]
    m = y.shape[0]
    _require_shape("x", x, (r, 1), "r x 1")
    _require_shape("Fx", Fx, (r, 1), "r x 1 to fit x")
    _require_shape("b", b, (r, 1), "r x 1 to fit x")
    _require_shape("y", y, (m, 1), "m x 1")
    _require_shape("Omega", Omega, (m, m), "m x m to fit y")
    _require_shape("K", K, (r, m), "r x m to fit x and y")
    _require_shape("H", H, (m, r), "m x r to fit y and x")
    Omega = (Omega + Omega.T) / 2

    Omega_cholesky = _cholesky("Omega", Omega)
    innovation: _Matrix = y - H @ x
    x_next: _Matrix = Fx + b + K @ cho_solve(Omega_cholesky, innovation)
    return x_next, innovation


def product_step(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    FY: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula product_step of aknouche-hamdi-2008/7-products.sf.

    Equations:
        HY = H*Y
        V = M*HY'
        OmegaS = Omega + HY*V
        KS = K + FY*V
        Y_next = FY - KS*inv(OmegaS)*HY
        M_next = M + V*inv(Omega)*V'

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(M)
        OmegaS > 0
        FY must equal F*Y

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        M: k x k; its symmetric part is used
        FY: r x k
        H: m x r

    Returns:
        OmegaS: m x m
        KS: r x m
        Y_next: r x k
        M_next: k x k

    Proved for all sizes:
        _shared: OmegaS == paper::OmegaS(H = H') and KS == paper::KS(H = H')
        _first: Y_next == paper::Y_next(H = H') and M_next == paper::M_next(H = H')
        _variant: Y_next2 == paper::Y_next2(H = H') and M_next2 == paper::M_next2(H = H')
        _inverse: OmegaS3 == paper::OmegaS3(H = H') and KS3 == paper::KS3(H = H') and Y_next3 ==
            paper::Y_next3(H = H') and N_next == paper::N_next(H = H'), given symmetric(N),
            invertible(N), OmegaS3 > 0
        for a Cholesky factorisation: posdef(OmegaS)
        for a Cholesky factorisation: posdef(Omega)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    FY = _matrix("FY", FY)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("FY", FY, (r, k), "r x k to fit K and Y")
    _require_shape("H", H, (m, r), "m x r to fit Omega and K")
    Omega = (Omega + Omega.T) / 2
    M = (M + M.T) / 2

    HY = H @ Y
    V = M @ HY.T
    OmegaS: _Matrix = Omega + HY @ V
    KS: _Matrix = K + FY @ V
    OmegaS_cholesky = _cholesky("OmegaS", OmegaS)
    Y_next: _Matrix = FY - KS @ cho_solve(OmegaS_cholesky, HY)
    Omega_cholesky = _cholesky("Omega", Omega)
    M_next: _Matrix = M + V @ cho_solve(Omega_cholesky, V.T)
    return OmegaS, KS, Y_next, M_next


def product_step_variant(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    FY: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula product_step_variant of aknouche-hamdi-2008/7-products.sf.

    Equations:
        HY = H*Y
        V = M*HY'
        OmegaS = Omega + HY*V
        KS = K + FY*V
        Y_next2 = FY - K*inv(Omega)*HY
        M_next2 = M - V*inv(OmegaS)*V'

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(M)
        OmegaS > 0
        FY must equal F*Y

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        M: k x k; its symmetric part is used
        FY: r x k
        H: m x r

    Returns:
        OmegaS: m x m
        KS: r x m
        Y_next2: r x k
        M_next2: k x k

    Proved for all sizes:
        _shared: OmegaS == paper::OmegaS(H = H') and KS == paper::KS(H = H')
        _first: Y_next == paper::Y_next(H = H') and M_next == paper::M_next(H = H')
        _variant: Y_next2 == paper::Y_next2(H = H') and M_next2 == paper::M_next2(H = H')
        _inverse: OmegaS3 == paper::OmegaS3(H = H') and KS3 == paper::KS3(H = H') and Y_next3 ==
            paper::Y_next3(H = H') and N_next == paper::N_next(H = H'), given symmetric(N),
            invertible(N), OmegaS3 > 0
        for a Cholesky factorisation: posdef(Omega)
        for a Cholesky factorisation: posdef(OmegaS)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    FY = _matrix("FY", FY)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("FY", FY, (r, k), "r x k to fit K and Y")
    _require_shape("H", H, (m, r), "m x r to fit Omega and K")
    Omega = (Omega + Omega.T) / 2
    M = (M + M.T) / 2

    HY = H @ Y
    V = M @ HY.T
    OmegaS: _Matrix = Omega + HY @ V
    KS: _Matrix = K + FY @ V
    Omega_cholesky = _cholesky("Omega", Omega)
    Y_next2: _Matrix = FY - K @ cho_solve(Omega_cholesky, HY)
    OmegaS_cholesky = _cholesky("OmegaS", OmegaS)
    M_next2: _Matrix = M - V @ cho_solve(OmegaS_cholesky, V.T)
    return OmegaS, KS, Y_next2, M_next2


def product_step_inverse(
    Omega: ArrayLike,
    K: ArrayLike,
    Y: ArrayLike,
    N: ArrayLike,
    FY: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula product_step_inverse of aknouche-hamdi-2008/7-products.sf.

    Equations:
        HY = H*Y
        V3 = inv(N)*HY'
        OmegaS3 = Omega + HY*V3
        KS3 = K + FY*V3
        Y_next3 = FY - KS3*inv(OmegaS3)*HY
        N_next = N - HY'*inv(OmegaS3)*HY

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(N)
        invertible(N)
        OmegaS3 > 0
        FY must equal F*Y

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        Y: r x k
        N: k x k; its symmetric part is used
        FY: r x k
        H: m x r

    Returns:
        OmegaS3: m x m
        KS3: r x m
        Y_next3: r x k
        N_next: k x k

    Proved for all sizes:
        _inverse: OmegaS3 == paper::OmegaS3(H = H') and KS3 == paper::KS3(H = H') and Y_next3 ==
            paper::Y_next3(H = H') and N_next == paper::N_next(H = H')
        of the lets before the outputs: _shared, _first, _variant
        for a Cholesky factorisation: posdef(OmegaS3)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    Y = _matrix("Y", Y)
    N = _matrix("N", N)
    FY = _matrix("FY", FY)
    H = _matrix("H", H)
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("Y", Y, (r, k), "r x k to fit K")
    _require_shape("N", N, (k, k), "k x k to fit Y")
    _require_shape("FY", FY, (r, k), "r x k to fit K and Y")
    _require_shape("H", H, (m, r), "m x r to fit Omega and K")
    Omega = (Omega + Omega.T) / 2
    N = (N + N.T) / 2

    HY = H @ Y
    N_lu = _lu("N", N)
    V3 = lu_solve(N_lu, HY.T)
    OmegaS3: _Matrix = Omega + HY @ V3
    KS3: _Matrix = K + FY @ V3
    OmegaS3_cholesky = _cholesky("OmegaS3", OmegaS3)
    inv_OmegaS3_HY = cho_solve(OmegaS3_cholesky, HY)
    Y_next3: _Matrix = FY - KS3 @ inv_OmegaS3_HY
    N_next: _Matrix = N - HY.T @ inv_OmegaS3_HY
    return OmegaS3, KS3, Y_next3, N_next


def steady_system(
    Omega: ArrayLike,
    K: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    B: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula steady_system of aknouche-hamdi-2008/8-steady-state.sf.

    Equations:
        Gain = K*inv(Omega)
        Loop = F - Gain*H
        Drive = [Gain, B]
        Read = -H
        Pass = [I, 0]

    Assumptions, which are not checked:
        posdef(Omega)

    Args:
        Omega: m x m; its symmetric part is used
        K: r x m
        F: r x r
        H: m x r
        B: r x p

    Returns:
        Loop: r x r
        Drive: r x (m + p)
        Read: m x r
        Pass: m x (m + p)

    Proved for all sizes:
        _steady_state: Loop*xhat + Drive*[y; u] == paper::xhat_next(H = H') + B*u
        _steady_innovation: Read*xhat + Pass*[y; u] == paper::innovation(H = H')
        for a Cholesky factorisation: posdef(Omega)
    """
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    F = _matrix("F", F)
    H = _matrix("H", H)
    B = _matrix("B", B)
    r = K.shape[0]
    m = Omega.shape[0]
    p = B.shape[1]
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Omega")
    _require_shape("F", F, (r, r), "r x r to fit K")
    _require_shape("H", H, (m, r), "m x r to fit Omega and K")
    _require_shape("B", B, (r, p), "r x p to fit K")
    Omega = (Omega + Omega.T) / 2

    Omega_cholesky = _cholesky("Omega", Omega)
    Gain = cho_solve(Omega_cholesky, K.T).T
    Loop: _Matrix = F - Gain @ H
    Drive: _Matrix = np.block([[Gain, B]])
    Read: _Matrix = -H
    Pass: _Matrix = np.block([[np.eye(m), np.zeros((m, p))]])
    return Loop, Drive, Read, Pass


def joined_system(
    A1: ArrayLike,
    B1: ArrayLike,
    C1: ArrayLike,
    D1: ArrayLike,
    A2: ArrayLike,
    B2: ArrayLike,
    C2: ArrayLike,
    D2: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula joined_system of aknouche-hamdi-2008/8-steady-state.sf.

    Equations:
        A = A2*A1
        B = [A2*B1, B2]
        C = [C1; C2*A1]
        D = [D1, 0; C2*B1, D2]

    Args:
        A1: r x r
        B1: r x i
        C1: a x r
        D1: a x i
        A2: r x r
        B2: r x j
        C2: b x r
        D2: b x j

    Returns:
        A: r x r
        B: r x (i + j)
        C: (a + b) x r
        D: (a + b) x (i + j)

    Proved for all sizes:
        _joined_state: A*x + B*[z1; z2] == A2*between + B2*z2
        _joined_output: C*x + D*[z1; z2] == [C1*x + D1*z1; C2*between + D2*z2]
    """
    A1 = _matrix("A1", A1)
    B1 = _matrix("B1", B1)
    C1 = _matrix("C1", C1)
    D1 = _matrix("D1", D1)
    A2 = _matrix("A2", A2)
    B2 = _matrix("B2", B2)
    C2 = _matrix("C2", C2)
    D2 = _matrix("D2", D2)
    r = A1.shape[0]
    i = B1.shape[1]
    j = B2.shape[1]
    a = C1.shape[0]
    b = C2.shape[0]
    _require_shape("A1", A1, (r, r), "r x r")
    _require_shape("B1", B1, (r, i), "r x i to fit A1")
    _require_shape("C1", C1, (a, r), "a x r to fit A1")
    _require_shape("D1", D1, (a, i), "a x i to fit C1 and B1")
    _require_shape("A2", A2, (r, r), "r x r to fit A1")
    _require_shape("B2", B2, (r, j), "r x j to fit A1")
    _require_shape("C2", C2, (b, r), "b x r to fit A1")
    _require_shape("D2", D2, (b, j), "b x j to fit C2 and B2")

    A: _Matrix = A2 @ A1
    B: _Matrix = np.block([[A2 @ B1, B2]])
    C: _Matrix = np.block([[C1], [C2 @ A1]])
    D: _Matrix = np.block([[D1, np.zeros((a, j))], [C2 @ B1, D2]])
    return A, B, C, D


def periodic_loop_step(
    Phi: ArrayLike,
    Seen: ArrayLike,
    Omega: ArrayLike,
    K: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula periodic_loop_step of aknouche-hamdi-2008/9-riccati.sf.

    Equations:
        Gain = K*inv(Omega)
        Loop = F - Gain*H
        Phi_next = Loop*Phi
        Seen_next = Seen + (H*Phi)'*inv(Omega)*H*Phi

    Assumptions, which are not checked:
        posdef(Omega)
        symmetric(Seen)
        symmetric(X)
        invertible(I + X*Seen) and invertible(I + X*Seen_next)
        Omega + H*Gap*H' > 0

    Args:
        Phi: r x r
        Seen: r x r; its symmetric part is used
        Omega: m x m; its symmetric part is used
        K: r x m
        F: r x r
        H: m x r

    Returns:
        Phi_next: r x r
        Seen_next: r x r
        Gain: r x m

    Proved for all sizes:
        _gap: model::Sigma_next(Sigma = Sigma + D, H = H') - model::Sigma_next(H = H') ==
            carried(D), given psd(Q), psd(R), psd(Sigma), symmetric(D), Omega == model::Omega(H =
            H') and K == model::K(H = H') and Omega + H*D*H' > 0
        _shift: model::xhat_next(xhat = xhat + Phi*shift, H = H') - model::xhat_next(H = H') ==
            Phi_next*shift, given psd(R), psd(Sigma), symmetric(D), Omega == model::Omega(H = H')
            and K == model::K(H = H') and Omega + H*D*H' > 0
        _period: carried(Gap) == Phi_next*inv(I + X*Seen_next)*X*Phi_next'
        for a Cholesky factorisation: posdef(Omega)
    """
    Phi = _matrix("Phi", Phi)
    Seen = _matrix("Seen", Seen)
    Omega = _matrix("Omega", Omega)
    K = _matrix("K", K)
    F = _matrix("F", F)
    H = _matrix("H", H)
    r = Phi.shape[0]
    m = Omega.shape[0]
    _require_shape("Phi", Phi, (r, r), "r x r")
    _require_shape("Seen", Seen, (r, r), "r x r to fit Phi")
    _require_shape("Omega", Omega, (m, m), "m x m")
    _require_shape("K", K, (r, m), "r x m to fit Phi and Omega")
    _require_shape("F", F, (r, r), "r x r to fit Phi")
    _require_shape("H", H, (m, r), "m x r to fit Omega and Phi")
    Seen = (Seen + Seen.T) / 2
    Omega = (Omega + Omega.T) / 2

    Omega_cholesky = _cholesky("Omega", Omega)
    Gain: _Matrix = cho_solve(Omega_cholesky, K.T).T
    Loop = F - Gain @ H
    Phi_next: _Matrix = Loop @ Phi
    Seen_next: _Matrix = Seen + Phi.T @ H.T @ (cho_solve(Omega_cholesky, H) @ Phi)
    return Phi_next, Seen_next, Gain


def _real(name: str, value: ArrayLike) -> _Matrix:
    try:
        given = np.asarray(value)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _matrix(name: str, value: ArrayLike, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _real(name, value)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat) if flat and array.ndim < 2 else array


def _require_shape(name: str, matrix: _Matrix, shape: tuple[int, int], rule: str) -> None:
    if matrix.shape != shape:
        raise ValueError(f"{name} must be {rule}: expected shape {shape}, found {matrix.shape}")


def _cholesky(name: str, matrix: _Matrix) -> tuple[_Matrix, bool]:
    try:
        factor, lower = cho_factor(matrix)
    except np.linalg.LinAlgError as error:
        raise np.linalg.LinAlgError(f"{name} is not positive definite") from error
    return factor, lower


def _lu(name: str, matrix: _Matrix) -> tuple[_Matrix, NDArray[np.int32]]:
    factors, pivots, zero_pivot = dgetrf(matrix)
    if zero_pivot:
        raise np.linalg.LinAlgError(f"{name} is singular")
    return factors, pivots
