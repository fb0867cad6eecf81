"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np

from symfilt.generated.compiled._runtime import (
    _apply,
    _combine,
    _compiled,
    _factorise_cholesky,
    _factorise_lu,
    _fill,
    _keep_small,
    _Matrix,
    _multiply,
    _place,
    _scale,
    _solve_cholesky,
    _solve_lu,
    _Work,
)

# Numba's cache watches only this file, which therefore holds a digest of the helpers: 287539a32931


@_compiled(allocates=True)
def periodic_riccati_step_work(
    Sigma: _Matrix,
    F: _Matrix,
    G: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Sigma.shape[0]
    m = H.shape[1]
    d = G.shape[1]
    return (
        np.empty((m, r)),
        np.empty((r, r)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((m, r)),
        np.empty((r, d)),
        np.empty((d, d)),
    )


@_compiled()
def periodic_riccati_step_into(
    Sigma: _Matrix,
    F: _Matrix,
    G: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    Sigma_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of periodic_riccati_step, of aknouche-hamdi-2008/1-model.sf, and return 0.
    Return 1 if Omega is not positive definite.
    """
    _keep_small()
    (
        Ht_Sigma,
        Sigma_symmetric,
        R_symmetric,
        Omega_cholesky,
        Sigma_next_part,
        Sigma_next_part_2,
        Sigma_next_part_3,
        Sigma_next_part_4,
        Sigma_next_part_5,
        Q_symmetric,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(Ht_Sigma, None, 1.0, H.T, Sigma_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(Omega, R_symmetric, 1.0, Ht_Sigma, H)
    _multiply(K, None, 1.0, F, Ht_Sigma.T)
    _scale(Omega_cholesky, 1.0, Omega)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _multiply(Sigma_next_part_2, None, 1.0, F, Sigma_symmetric)
    _multiply(Sigma_next_part, None, 1.0, Sigma_next_part_2, F.T)
    _scale(Sigma_next_part_4, 1.0, K.T)
    _solve_cholesky(Omega_cholesky, Sigma_next_part_4)
    _multiply(Sigma_next_part_3, Sigma_next_part, -1.0, K, Sigma_next_part_4)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_next_part_5, None, 1.0, G, Q_symmetric)
    _multiply(Sigma_next, Sigma_next_part_3, 1.0, Sigma_next_part_5, G.T)
    return 0


@_compiled(allocates=True)
def periodic_riccati_step_new(
    Sigma: _Matrix,
    F: _Matrix,
    G: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = Sigma.shape[0]
    m = H.shape[1]
    Omega = np.empty((m, m))
    K = np.empty((r, m))
    Sigma_next = np.empty((r, r))
    work = periodic_riccati_step_work(Sigma, F, G, H, Q, R)
    status = periodic_riccati_step_into(Sigma, F, G, H, Q, R, Omega, K, Sigma_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Omega, K, Sigma_next


@_compiled(allocates=True)
def periodic_state_step_work(
    xhat: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = xhat.shape[0]
    m = y.shape[0]
    return np.empty((m, m)), np.empty((m, m)), np.empty((r, 1)), np.empty((m, 1))


@_compiled()
def periodic_state_step_into(
    xhat: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
    xhat_next: _Matrix,
    innovation: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of periodic_state_step, of aknouche-hamdi-2008/3-algorithms.sf, and return
    0. Return 1 if Omega is not positive definite.
    """
    _keep_small()
    Omega_cholesky, Omega_symmetric, xhat_next_part, xhat_next_part_2 = work
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _apply(innovation, y, -1.0, H.T, xhat)
    _apply(xhat_next_part, None, 1.0, F, xhat)
    _scale(xhat_next_part_2, 1.0, innovation)
    _solve_cholesky(Omega_cholesky, xhat_next_part_2)
    _apply(xhat_next, xhat_next_part, 1.0, K, xhat_next_part_2)
    return 0


@_compiled(allocates=True)
def periodic_state_step_new(
    xhat: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = xhat.shape[0]
    m = y.shape[0]
    xhat_next = np.empty((r, 1))
    innovation = np.empty((m, 1))
    work = periodic_state_step_work(xhat, y, Omega, K, F, H)
    status = periodic_state_step_into(xhat, y, Omega, K, F, H, xhat_next, innovation, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return xhat_next, innovation


@_compiled(allocates=True)
def chandrasekhar_step_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
        np.empty((m, m)),
        np.empty((r, k)),
        np.empty((m, m)),
        np.empty((m, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def chandrasekhar_step_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
    OmegaS: _Matrix,
    KS: _Matrix,
    Y_next: _Matrix,
    M_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_step, of aknouche-hamdi-2008/3-algorithms.sf, and return
    0. Return 1 if OmegaS is not positive definite. Return 2 if Omega is not positive definite.
    """
    _keep_small()
    (
        HY,
        V,
        M_symmetric,
        Omega_symmetric,
        FY,
        OmegaS_cholesky,
        Y_next_part,
        Omega_cholesky,
        M_next_part,
    ) = work
    _multiply(HY, None, 1.0, H.T, Y)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(V, None, 1.0, M_symmetric, HY.T)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS, Omega_symmetric, 1.0, HY, V)
    _multiply(FY, None, 1.0, F, Y)
    _multiply(KS, K, 1.0, FY, V)
    _scale(OmegaS_cholesky, 1.0, OmegaS)
    if not _factorise_cholesky(OmegaS_cholesky):
        return 1
    _scale(Y_next_part, 1.0, HY)
    _solve_cholesky(OmegaS_cholesky, Y_next_part)
    _multiply(Y_next, FY, -1.0, KS, Y_next_part)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 2
    _scale(M_next_part, 1.0, V.T)
    _solve_cholesky(Omega_cholesky, M_next_part)
    _multiply(M_next, M_symmetric, 1.0, V, M_next_part)
    return 0


@_compiled(allocates=True)
def chandrasekhar_step_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS = np.empty((m, m))
    KS = np.empty((r, m))
    Y_next = np.empty((r, k))
    M_next = np.empty((k, k))
    work = chandrasekhar_step_work(Omega, K, Y, M, F, H)
    status = chandrasekhar_step_into(Omega, K, Y, M, F, H, OmegaS, KS, Y_next, M_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("OmegaS is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return OmegaS, KS, Y_next, M_next


@_compiled(allocates=True)
def chandrasekhar_step_variant_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
        np.empty((m, m)),
        np.empty((r, k)),
        np.empty((m, m)),
        np.empty((m, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def chandrasekhar_step_variant_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
    OmegaS: _Matrix,
    KS: _Matrix,
    Y_next2: _Matrix,
    M_next2: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_step_variant, of aknouche-hamdi-2008/3-algorithms.sf, and
    return 0. Return 1 if Omega is not positive definite. Return 2 if OmegaS is not positive
    definite.
    """
    _keep_small()
    (
        HY,
        V,
        M_symmetric,
        Omega_symmetric,
        FY,
        Omega_cholesky,
        Y_next2_part,
        OmegaS_cholesky,
        M_next2_part,
    ) = work
    _multiply(HY, None, 1.0, H.T, Y)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(V, None, 1.0, M_symmetric, HY.T)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS, Omega_symmetric, 1.0, HY, V)
    _multiply(FY, None, 1.0, F, Y)
    _multiply(KS, K, 1.0, FY, V)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _scale(Y_next2_part, 1.0, HY)
    _solve_cholesky(Omega_cholesky, Y_next2_part)
    _multiply(Y_next2, FY, -1.0, K, Y_next2_part)
    _scale(OmegaS_cholesky, 1.0, OmegaS)
    if not _factorise_cholesky(OmegaS_cholesky):
        return 2
    _scale(M_next2_part, 1.0, V.T)
    _solve_cholesky(OmegaS_cholesky, M_next2_part)
    _multiply(M_next2, M_symmetric, -1.0, V, M_next2_part)
    return 0


@_compiled(allocates=True)
def chandrasekhar_step_variant_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS = np.empty((m, m))
    KS = np.empty((r, m))
    Y_next2 = np.empty((r, k))
    M_next2 = np.empty((k, k))
    work = chandrasekhar_step_variant_work(Omega, K, Y, M, F, H)
    status = chandrasekhar_step_variant_into(
        Omega,
        K,
        Y,
        M,
        F,
        H,
        OmegaS,
        KS,
        Y_next2,
        M_next2,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("OmegaS is not positive definite")
    return OmegaS, KS, Y_next2, M_next2


@_compiled(allocates=True)
def chandrasekhar_step_inverse_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((k, 1)),
        np.empty((k, m)),
        np.empty((m, m)),
        np.empty((r, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def chandrasekhar_step_inverse_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
    OmegaS3: _Matrix,
    KS3: _Matrix,
    Y_next3: _Matrix,
    N_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_step_inverse, of aknouche-hamdi-2008/3-algorithms.sf, and
    return 0. Return 1 if N is singular. Return 2 if OmegaS3 is not positive definite.
    """
    _keep_small()
    (
        HY,
        N_lu,
        N_symmetric,
        N_lu_pivots,
        V_M_inv_N,
        Omega_symmetric,
        FY,
        OmegaS3_cholesky,
        inv_OmegaS3_HY,
    ) = work
    _multiply(HY, None, 1.0, H.T, Y)
    _combine(N_symmetric, 0.5, N, 0.5, N.T)
    _scale(N_lu, 1.0, N_symmetric)
    if not _factorise_lu(N_lu, N_lu_pivots):
        return 1
    _scale(V_M_inv_N, 1.0, HY.T)
    _solve_lu(N_lu, N_lu_pivots, V_M_inv_N)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS3, Omega_symmetric, 1.0, HY, V_M_inv_N)
    _multiply(FY, None, 1.0, F, Y)
    _multiply(KS3, K, 1.0, FY, V_M_inv_N)
    _scale(OmegaS3_cholesky, 1.0, OmegaS3)
    if not _factorise_cholesky(OmegaS3_cholesky):
        return 2
    _scale(inv_OmegaS3_HY, 1.0, HY)
    _solve_cholesky(OmegaS3_cholesky, inv_OmegaS3_HY)
    _multiply(Y_next3, FY, -1.0, KS3, inv_OmegaS3_HY)
    _multiply(N_next, N_symmetric, -1.0, HY.T, inv_OmegaS3_HY)
    return 0


@_compiled(allocates=True)
def chandrasekhar_step_inverse_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS3 = np.empty((m, m))
    KS3 = np.empty((r, m))
    Y_next3 = np.empty((r, k))
    N_next = np.empty((k, k))
    work = chandrasekhar_step_inverse_work(Omega, K, Y, N, F, H)
    status = chandrasekhar_step_inverse_into(
        Omega,
        K,
        Y,
        N,
        F,
        H,
        OmegaS3,
        KS3,
        Y_next3,
        N_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("N is singular")
    if status == 2:
        raise np.linalg.LinAlgError("OmegaS3 is not positive definite")
    return OmegaS3, KS3, Y_next3, N_next


@_compiled(allocates=True)
def chandrasekhar_covariance_work(Sigma: _Matrix, Y: _Matrix, M: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Sigma.shape[0]
    k = Y.shape[1]
    return np.empty((r, r)), np.empty((r, k)), np.empty((k, k))


@_compiled(inline=True)
def chandrasekhar_covariance_into(
    Sigma: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    Sigma_recovered: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_covariance, of aknouche-hamdi-2008/4-factors.sf, and
    return 0.
    """
    _keep_small()
    Sigma_symmetric, Sigma_recovered_part, M_symmetric = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(Sigma_recovered_part, None, 1.0, Y, M_symmetric)
    _multiply(Sigma_recovered, Sigma_symmetric, 1.0, Sigma_recovered_part, Y.T)
    return 0


@_compiled(allocates=True)
def chandrasekhar_covariance_new(Sigma: _Matrix, Y: _Matrix, M: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    r = Sigma.shape[0]
    Sigma_recovered = np.empty((r, r))
    work = chandrasekhar_covariance_work(Sigma, Y, M)
    chandrasekhar_covariance_into(Sigma, Y, M, Sigma_recovered, work)
    return Sigma_recovered


@_compiled(allocates=True)
def periodic_covariance_step_work(W: _Matrix, F: _Matrix, G: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    r = W.shape[0]
    d = G.shape[1]
    return np.empty((r, r)), np.empty((r, r)), np.empty((r, r)), np.empty((r, d)), np.empty((d, d))


@_compiled(inline=True)
def periodic_covariance_step_into(
    W: _Matrix,
    F: _Matrix,
    G: _Matrix,
    Q: _Matrix,
    W_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of periodic_covariance_step, of aknouche-hamdi-2008/5-lyapunov.sf, and
    return 0.
    """
    _keep_small()
    W_next_part, W_next_part_2, W_symmetric, W_next_part_3, Q_symmetric = work
    _combine(W_symmetric, 0.5, W, 0.5, W.T)
    _multiply(W_next_part_2, None, 1.0, F, W_symmetric)
    _multiply(W_next_part, None, 1.0, W_next_part_2, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(W_next_part_3, None, 1.0, G, Q_symmetric)
    _multiply(W_next, W_next_part, 1.0, W_next_part_3, G.T)
    return 0


@_compiled(allocates=True)
def periodic_covariance_step_new(W: _Matrix, F: _Matrix, G: _Matrix, Q: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    r = W.shape[0]
    W_next = np.empty((r, r))
    work = periodic_covariance_step_work(W, F, G, Q)
    periodic_covariance_step_into(W, F, G, Q, W_next, work)
    return W_next


@_compiled(allocates=True)
def periodic_lyapunov_step_work(
    Phi: _Matrix,
    Noise: _Matrix,
    F: _Matrix,
    G: _Matrix,
    Q: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Phi.shape[0]
    d = G.shape[1]
    return np.empty((r, r)), np.empty((r, r)), np.empty((r, r)), np.empty((r, d)), np.empty((d, d))


@_compiled(inline=True)
def periodic_lyapunov_step_into(
    Phi: _Matrix,
    Noise: _Matrix,
    F: _Matrix,
    G: _Matrix,
    Q: _Matrix,
    Phi_next: _Matrix,
    Noise_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of periodic_lyapunov_step, of aknouche-hamdi-2008/5-lyapunov.sf, and return
    0.
    """
    _keep_small()
    Noise_next_part, Noise_next_part_2, Noise_symmetric, Noise_next_part_3, Q_symmetric = work
    _multiply(Phi_next, None, 1.0, F, Phi)
    _combine(Noise_symmetric, 0.5, Noise, 0.5, Noise.T)
    _multiply(Noise_next_part_2, None, 1.0, F, Noise_symmetric)
    _multiply(Noise_next_part, None, 1.0, Noise_next_part_2, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Noise_next_part_3, None, 1.0, G, Q_symmetric)
    _multiply(Noise_next, Noise_next_part, 1.0, Noise_next_part_3, G.T)
    return 0


@_compiled(allocates=True)
def periodic_lyapunov_step_new(
    Phi: _Matrix,
    Noise: _Matrix,
    F: _Matrix,
    G: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = Phi.shape[0]
    Phi_next = np.empty((r, r))
    Noise_next = np.empty((r, r))
    work = periodic_lyapunov_step_work(Phi, Noise, F, G, Q)
    periodic_lyapunov_step_into(Phi, Noise, F, G, Q, Phi_next, Noise_next, work)
    return Phi_next, Noise_next


@_compiled(allocates=True)
def chandrasekhar_start_first_work(Omega: _Matrix, K: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    m = Omega.shape[0]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, m)), np.empty((m, m))


@_compiled()
def chandrasekhar_start_first_into(
    Omega: _Matrix,
    K: _Matrix,
    Y_first: _Matrix,
    M_first: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_start_first, of aknouche-hamdi-2008/6-initialisation.sf,
    and return 0. Return 1 if Omega is not positive definite.
    """
    _keep_small()
    Omega_cholesky, Omega_symmetric, M_first_part, M_first_part_2 = work
    _scale(Y_first, 1.0, K)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _fill(M_first_part_2, 1.0)
    _scale(M_first_part, 1.0, M_first_part_2)
    _solve_cholesky(Omega_cholesky, M_first_part)
    _scale(M_first, -1.0, M_first_part)
    return 0


@_compiled(allocates=True)
def chandrasekhar_start_first_new(Omega: _Matrix, K: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    Y_first = np.empty((r, m))
    M_first = np.empty((m, m))
    work = chandrasekhar_start_first_work(Omega, K)
    status = chandrasekhar_start_first_into(Omega, K, Y_first, M_first, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Y_first, M_first


@_compiled(allocates=True)
def chandrasekhar_start_next_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((r, k)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
    )


@_compiled()
def chandrasekhar_start_next_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    Y_wider: _Matrix,
    M_wider: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_start_next, of aknouche-hamdi-2008/6-initialisation.sf,
    and return 0. Return 1 if Omega is not positive definite.
    """
    m = Omega.shape[0]
    _keep_small()
    (
        Y_wider_part,
        Omega_cholesky,
        Omega_symmetric,
        M_wider_part,
        M_wider_part_2,
        M_wider_part_3,
        M_wider_part_4,
        M_wider_part_5,
        M_symmetric,
    ) = work
    _place(Y_wider, 0, 0, K)
    _multiply(Y_wider_part, None, 1.0, F, Y)
    _place(Y_wider, 0, m, Y_wider_part)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _fill(M_wider_part_3, 1.0)
    _scale(M_wider_part_2, 1.0, M_wider_part_3)
    _solve_cholesky(Omega_cholesky, M_wider_part_2)
    _scale(M_wider_part, -1.0, M_wider_part_2)
    _place(M_wider, 0, 0, M_wider_part)
    _fill(M_wider_part_4, 0.0)
    _place(M_wider, 0, m, M_wider_part_4)
    _fill(M_wider_part_5, 0.0)
    _place(M_wider, m, 0, M_wider_part_5)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _place(M_wider, m, m, M_symmetric)
    return 0


@_compiled(allocates=True)
def chandrasekhar_start_next_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    Y_wider = np.empty((r, m + k))
    M_wider = np.empty((m + k, m + k))
    work = chandrasekhar_start_next_work(Omega, K, Y, M, F)
    status = chandrasekhar_start_next_into(Omega, K, Y, M, F, Y_wider, M_wider, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Y_wider, M_wider


@_compiled(allocates=True)
def chandrasekhar_start_square_work(
    Sigma: _Matrix,
    W: _Matrix,
    Omega: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Sigma.shape[0]
    m = Omega.shape[0]
    return (
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, m)),
        np.empty((m, r)),
        np.empty((m, r)),
    )


@_compiled()
def chandrasekhar_start_square_into(
    Sigma: _Matrix,
    W: _Matrix,
    Omega: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Y_square: _Matrix,
    M_square: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of chandrasekhar_start_square, of aknouche-hamdi-2008/6-initialisation.sf,
    and return 0. Return 1 if Omega is not positive definite.
    """
    _keep_small()
    (
        Omega_cholesky,
        Omega_symmetric,
        Sigma_symmetric,
        W_symmetric,
        M_square_part,
        M_square_part_2,
        M_square_part_3,
        M_square_part_4,
    ) = work
    _scale(Y_square, 1.0, F)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _combine(W_symmetric, 0.5, W, 0.5, W.T)
    _combine(M_square_part, 1.0, Sigma_symmetric, -1.0, W_symmetric)
    _multiply(M_square_part_2, None, 1.0, Sigma_symmetric, H)
    _scale(M_square_part_4, 1.0, H.T)
    _solve_cholesky(Omega_cholesky, M_square_part_4)
    _multiply(M_square_part_3, None, 1.0, M_square_part_4, Sigma_symmetric)
    _multiply(M_square, M_square_part, -1.0, M_square_part_2, M_square_part_3)
    return 0


@_compiled(allocates=True)
def chandrasekhar_start_square_new(
    Sigma: _Matrix,
    W: _Matrix,
    Omega: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = Sigma.shape[0]
    Y_square = np.empty((r, r))
    M_square = np.empty((r, r))
    work = chandrasekhar_start_square_work(Sigma, W, Omega, F, H)
    status = chandrasekhar_start_square_into(Sigma, W, Omega, F, H, Y_square, M_square, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Y_square, M_square


@_compiled(allocates=True)
def companion_product_work(a: _Matrix, b: _Matrix, top: _Matrix, rest: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def companion_product_into(
    a: _Matrix,
    b: _Matrix,
    top: _Matrix,
    rest: _Matrix,
    Upper: _Matrix,
    Last: _Matrix,
    work: _Work,
) -> int:
    """
    Write the outputs of companion_product, of aknouche-hamdi-2008/7-products.sf, and return 0.
    """
    _keep_small()
    _multiply(Upper, rest, 1.0, a, top)
    _multiply(Last, None, 1.0, b, top)
    return 0


@_compiled(allocates=True)
def companion_product_new(
    a: _Matrix,
    b: _Matrix,
    top: _Matrix,
    rest: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = a.shape[0]
    k = top.shape[1]
    Upper = np.empty((r, k))
    Last = np.empty((1, k))
    work = companion_product_work(a, b, top, rest)
    companion_product_into(a, b, top, rest, Upper, Last, work)
    return Upper, Last


@_compiled(allocates=True)
def product_prediction_work(Twice: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Twice.shape[0]
    return (np.empty((r, r)),)


@_compiled(inline=True)
def product_prediction_into(Twice: _Matrix, Q: _Matrix, P_next: _Matrix, work: _Work) -> int:
    """
    Write the outputs of product_prediction, of aknouche-hamdi-2008/7-products.sf, and return 0.
    """
    _keep_small()
    (Q_symmetric,) = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_next, 1.0, Twice, 1.0, Q_symmetric)
    return 0


@_compiled(allocates=True)
def product_prediction_new(Twice: _Matrix, Q: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    r = Twice.shape[0]
    P_next = np.empty((r, r))
    work = product_prediction_work(Twice, Q)
    product_prediction_into(Twice, Q, P_next, work)
    return P_next


@_compiled(allocates=True)
def product_state_step_work(
    x: _Matrix,
    Fx: _Matrix,
    b: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = x.shape[0]
    m = y.shape[0]
    return np.empty((m, m)), np.empty((m, m)), np.empty((r, 1)), np.empty((m, 1))


@_compiled()
def product_state_step_into(
    x: _Matrix,
    Fx: _Matrix,
    b: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    H: _Matrix,
    x_next: _Matrix,
    innovation: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of product_state_step, of aknouche-hamdi-2008/7-products.sf, and return 0.
    Return 1 if Omega is not positive definite.
    """
    _keep_small()
    Omega_cholesky, Omega_symmetric, x_next_part, x_next_part_2 = work
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _apply(innovation, y, -1.0, H, x)
    _combine(x_next_part, 1.0, Fx, 1.0, b)
    _scale(x_next_part_2, 1.0, innovation)
    _solve_cholesky(Omega_cholesky, x_next_part_2)
    _apply(x_next, x_next_part, 1.0, K, x_next_part_2)
    return 0


@_compiled(allocates=True)
def product_state_step_new(
    x: _Matrix,
    Fx: _Matrix,
    b: _Matrix,
    y: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = x.shape[0]
    m = y.shape[0]
    x_next = np.empty((r, 1))
    innovation = np.empty((m, 1))
    work = product_state_step_work(x, Fx, b, y, Omega, K, H)
    status = product_state_step_into(x, Fx, b, y, Omega, K, H, x_next, innovation, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return x_next, innovation


@_compiled(allocates=True)
def product_step_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def product_step_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
    OmegaS: _Matrix,
    KS: _Matrix,
    Y_next: _Matrix,
    M_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of product_step, of aknouche-hamdi-2008/7-products.sf, and return 0. Return
    1 if OmegaS is not positive definite. Return 2 if Omega is not positive definite.
    """
    _keep_small()
    (
        HY,
        V,
        M_symmetric,
        Omega_symmetric,
        OmegaS_cholesky,
        Y_next_part,
        Omega_cholesky,
        M_next_part,
    ) = work
    _multiply(HY, None, 1.0, H, Y)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(V, None, 1.0, M_symmetric, HY.T)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS, Omega_symmetric, 1.0, HY, V)
    _multiply(KS, K, 1.0, FY, V)
    _scale(OmegaS_cholesky, 1.0, OmegaS)
    if not _factorise_cholesky(OmegaS_cholesky):
        return 1
    _scale(Y_next_part, 1.0, HY)
    _solve_cholesky(OmegaS_cholesky, Y_next_part)
    _multiply(Y_next, FY, -1.0, KS, Y_next_part)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 2
    _scale(M_next_part, 1.0, V.T)
    _solve_cholesky(Omega_cholesky, M_next_part)
    _multiply(M_next, M_symmetric, 1.0, V, M_next_part)
    return 0


@_compiled(allocates=True)
def product_step_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS = np.empty((m, m))
    KS = np.empty((r, m))
    Y_next = np.empty((r, k))
    M_next = np.empty((k, k))
    work = product_step_work(Omega, K, Y, M, FY, H)
    status = product_step_into(Omega, K, Y, M, FY, H, OmegaS, KS, Y_next, M_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("OmegaS is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return OmegaS, KS, Y_next, M_next


@_compiled(allocates=True)
def product_step_variant_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def product_step_variant_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
    OmegaS: _Matrix,
    KS: _Matrix,
    Y_next2: _Matrix,
    M_next2: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of product_step_variant, of aknouche-hamdi-2008/7-products.sf, and return
    0. Return 1 if Omega is not positive definite. Return 2 if OmegaS is not positive definite.
    """
    _keep_small()
    (
        HY,
        V,
        M_symmetric,
        Omega_symmetric,
        Omega_cholesky,
        Y_next2_part,
        OmegaS_cholesky,
        M_next2_part,
    ) = work
    _multiply(HY, None, 1.0, H, Y)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(V, None, 1.0, M_symmetric, HY.T)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS, Omega_symmetric, 1.0, HY, V)
    _multiply(KS, K, 1.0, FY, V)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _scale(Y_next2_part, 1.0, HY)
    _solve_cholesky(Omega_cholesky, Y_next2_part)
    _multiply(Y_next2, FY, -1.0, K, Y_next2_part)
    _scale(OmegaS_cholesky, 1.0, OmegaS)
    if not _factorise_cholesky(OmegaS_cholesky):
        return 2
    _scale(M_next2_part, 1.0, V.T)
    _solve_cholesky(OmegaS_cholesky, M_next2_part)
    _multiply(M_next2, M_symmetric, -1.0, V, M_next2_part)
    return 0


@_compiled(allocates=True)
def product_step_variant_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS = np.empty((m, m))
    KS = np.empty((r, m))
    Y_next2 = np.empty((r, k))
    M_next2 = np.empty((k, k))
    work = product_step_variant_work(Omega, K, Y, M, FY, H)
    status = product_step_variant_into(Omega, K, Y, M, FY, H, OmegaS, KS, Y_next2, M_next2, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("OmegaS is not positive definite")
    return OmegaS, KS, Y_next2, M_next2


@_compiled(allocates=True)
def product_step_inverse_work(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    m = Omega.shape[0]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, k)),
        np.empty((k, k)),
        np.empty((k, 1)),
        np.empty((k, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def product_step_inverse_into(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    FY: _Matrix,
    H: _Matrix,
    OmegaS3: _Matrix,
    KS3: _Matrix,
    Y_next3: _Matrix,
    N_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of product_step_inverse, of aknouche-hamdi-2008/7-products.sf, and return
    0. Return 1 if N is singular. Return 2 if OmegaS3 is not positive definite.
    """
    _keep_small()
    HY, N_lu, N_symmetric, N_lu_pivots, V3, Omega_symmetric, OmegaS3_cholesky, inv_OmegaS3_HY = work
    _multiply(HY, None, 1.0, H, Y)
    _combine(N_symmetric, 0.5, N, 0.5, N.T)
    _scale(N_lu, 1.0, N_symmetric)
    if not _factorise_lu(N_lu, N_lu_pivots):
        return 1
    _scale(V3, 1.0, HY.T)
    _solve_lu(N_lu, N_lu_pivots, V3)
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _multiply(OmegaS3, Omega_symmetric, 1.0, HY, V3)
    _multiply(KS3, K, 1.0, FY, V3)
    _scale(OmegaS3_cholesky, 1.0, OmegaS3)
    if not _factorise_cholesky(OmegaS3_cholesky):
        return 2
    _scale(inv_OmegaS3_HY, 1.0, HY)
    _solve_cholesky(OmegaS3_cholesky, inv_OmegaS3_HY)
    _multiply(Y_next3, FY, -1.0, KS3, inv_OmegaS3_HY)
    _multiply(N_next, N_symmetric, -1.0, HY.T, inv_OmegaS3_HY)
    return 0


@_compiled(allocates=True)
def product_step_inverse_new(
    Omega: _Matrix,
    K: _Matrix,
    Y: _Matrix,
    N: _Matrix,
    FY: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    k = Y.shape[1]
    OmegaS3 = np.empty((m, m))
    KS3 = np.empty((r, m))
    Y_next3 = np.empty((r, k))
    N_next = np.empty((k, k))
    work = product_step_inverse_work(Omega, K, Y, N, FY, H)
    status = product_step_inverse_into(Omega, K, Y, N, FY, H, OmegaS3, KS3, Y_next3, N_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("N is singular")
    if status == 2:
        raise np.linalg.LinAlgError("OmegaS3 is not positive definite")
    return OmegaS3, KS3, Y_next3, N_next


@_compiled(allocates=True)
def steady_system_work(Omega: _Matrix, K: _Matrix, F: _Matrix, H: _Matrix, B: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    r = K.shape[0]
    m = Omega.shape[0]
    p = B.shape[1]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, r)), np.empty((m, m)), np.empty((m, p))


@_compiled()
def steady_system_into(
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
    B: _Matrix,
    Loop: _Matrix,
    Drive: _Matrix,
    Read: _Matrix,
    Pass: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of steady_system, of aknouche-hamdi-2008/8-steady-state.sf, and return 0.
    Return 1 if Omega is not positive definite.
    """
    m = Omega.shape[0]
    _keep_small()
    Omega_cholesky, Omega_symmetric, Gain_transposed, Pass_part, Pass_part_2 = work
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _scale(Gain_transposed, 1.0, K.T)
    _solve_cholesky(Omega_cholesky, Gain_transposed)
    _multiply(Loop, F, -1.0, Gain_transposed.T, H)
    _place(Drive, 0, 0, Gain_transposed.T)
    _place(Drive, 0, m, B)
    _scale(Read, -1.0, H)
    _fill(Pass_part, 1.0)
    _place(Pass, 0, 0, Pass_part)
    _fill(Pass_part_2, 0.0)
    _place(Pass, 0, m, Pass_part_2)
    return 0


@_compiled(allocates=True)
def steady_system_new(
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
    B: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = K.shape[0]
    m = Omega.shape[0]
    p = B.shape[1]
    Loop = np.empty((r, r))
    Drive = np.empty((r, m + p))
    Read = np.empty((m, r))
    Pass = np.empty((m, m + p))
    work = steady_system_work(Omega, K, F, H, B)
    status = steady_system_into(Omega, K, F, H, B, Loop, Drive, Read, Pass, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Loop, Drive, Read, Pass


@_compiled(allocates=True)
def joined_system_work(
    A1: _Matrix,
    B1: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    A2: _Matrix,
    B2: _Matrix,
    C2: _Matrix,
    D2: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = A1.shape[0]
    i = B1.shape[1]
    j = B2.shape[1]
    a = C1.shape[0]
    b = C2.shape[0]
    return np.empty((r, i)), np.empty((b, r)), np.empty((a, j)), np.empty((b, i))


@_compiled()
def joined_system_into(
    A1: _Matrix,
    B1: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    A2: _Matrix,
    B2: _Matrix,
    C2: _Matrix,
    D2: _Matrix,
    A: _Matrix,
    B: _Matrix,
    C: _Matrix,
    D: _Matrix,
    work: _Work,
) -> int:
    """
    Write the outputs of joined_system, of aknouche-hamdi-2008/8-steady-state.sf, and return 0.
    """
    i = B1.shape[1]
    a = C1.shape[0]
    _keep_small()
    B_part, C_part, D_part, D_part_2 = work
    _multiply(A, None, 1.0, A2, A1)
    _multiply(B_part, None, 1.0, A2, B1)
    _place(B, 0, 0, B_part)
    _place(B, 0, i, B2)
    _place(C, 0, 0, C1)
    _multiply(C_part, None, 1.0, C2, A1)
    _place(C, a, 0, C_part)
    _place(D, 0, 0, D1)
    _fill(D_part, 0.0)
    _place(D, 0, i, D_part)
    _multiply(D_part_2, None, 1.0, C2, B1)
    _place(D, a, 0, D_part_2)
    _place(D, a, i, D2)
    return 0


@_compiled(allocates=True)
def joined_system_new(
    A1: _Matrix,
    B1: _Matrix,
    C1: _Matrix,
    D1: _Matrix,
    A2: _Matrix,
    B2: _Matrix,
    C2: _Matrix,
    D2: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = A1.shape[0]
    i = B1.shape[1]
    j = B2.shape[1]
    a = C1.shape[0]
    b = C2.shape[0]
    A = np.empty((r, r))
    B = np.empty((r, i + j))
    C = np.empty((a + b, r))
    D = np.empty((a + b, i + j))
    work = joined_system_work(A1, B1, C1, D1, A2, B2, C2, D2)
    joined_system_into(A1, B1, C1, D1, A2, B2, C2, D2, A, B, C, D, work)
    return A, B, C, D


@_compiled(allocates=True)
def periodic_loop_step_work(
    Phi: _Matrix,
    Seen: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = Phi.shape[0]
    m = Omega.shape[0]
    return (
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, r)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, m)),
        np.empty((m, r)),
        np.empty((m, r)),
    )


@_compiled()
def periodic_loop_step_into(
    Phi: _Matrix,
    Seen: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Phi_next: _Matrix,
    Seen_next: _Matrix,
    Gain: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of periodic_loop_step, of aknouche-hamdi-2008/9-riccati.sf, and return 0.
    Return 1 if Omega is not positive definite.
    """
    _keep_small()
    (
        Omega_cholesky,
        Omega_symmetric,
        Gain_part,
        Loop,
        Seen_symmetric,
        Seen_next_part,
        Seen_next_part_2,
        Seen_next_part_3,
    ) = work
    _combine(Omega_symmetric, 0.5, Omega, 0.5, Omega.T)
    _scale(Omega_cholesky, 1.0, Omega_symmetric)
    if not _factorise_cholesky(Omega_cholesky):
        return 1
    _scale(Gain_part, 1.0, K.T)
    _solve_cholesky(Omega_cholesky, Gain_part)
    _scale(Gain, 1.0, Gain_part.T)
    _multiply(Loop, F, -1.0, Gain, H)
    _multiply(Phi_next, None, 1.0, Loop, Phi)
    _combine(Seen_symmetric, 0.5, Seen, 0.5, Seen.T)
    _multiply(Seen_next_part, None, 1.0, Phi.T, H.T)
    _scale(Seen_next_part_3, 1.0, H)
    _solve_cholesky(Omega_cholesky, Seen_next_part_3)
    _multiply(Seen_next_part_2, None, 1.0, Seen_next_part_3, Phi)
    _multiply(Seen_next, Seen_symmetric, 1.0, Seen_next_part, Seen_next_part_2)
    return 0


@_compiled(allocates=True)
def periodic_loop_step_new(
    Phi: _Matrix,
    Seen: _Matrix,
    Omega: _Matrix,
    K: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = Phi.shape[0]
    m = Omega.shape[0]
    Phi_next = np.empty((r, r))
    Seen_next = np.empty((r, r))
    Gain = np.empty((r, m))
    work = periodic_loop_step_work(Phi, Seen, Omega, K, F, H)
    status = periodic_loop_step_into(Phi, Seen, Omega, K, F, H, Phi_next, Seen_next, Gain, work)
    if status == 1:
        raise np.linalg.LinAlgError("Omega is not positive definite")
    return Phi_next, Seen_next, Gain
