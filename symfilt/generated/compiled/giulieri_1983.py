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
    _solve_lu_transposed,
    _Work,
)

# Numba's cache watches only this file, which therefore holds a digest of the helpers: 287539a32931


@_compiled(allocates=True)
def riccati_gain_work(P: _Matrix, H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    m = H.shape[0]
    return np.empty((n, m)), np.empty((n, n)), np.empty((m, m)), np.empty((m, m)), np.empty((m, n))


@_compiled()
def riccati_gain_into(
    P: _Matrix,
    H: _Matrix,
    R: _Matrix,
    K: _Matrix,
    S: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of riccati_gain, of giulieri-1983/1-riccati.sf, and return 0. Return 1 if S
    is not positive definite.
    """
    _keep_small()
    P_Ht, P_symmetric, R_symmetric, S_cholesky, K_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ht, None, 1.0, P_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H, P_Ht)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_part, 1.0, P_Ht.T)
    _solve_cholesky(S_cholesky, K_part)
    _scale(K, 1.0, K_part.T)
    return 0


@_compiled(allocates=True)
def riccati_gain_new(P: _Matrix, H: _Matrix, R: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    m = H.shape[0]
    K = np.empty((n, m))
    S = np.empty((m, m))
    work = riccati_gain_work(P, H, R)
    status = riccati_gain_into(P, H, R, K, S, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return K, S


@_compiled(allocates=True)
def riccati_step_work(P: _Matrix, phi: _Matrix, H: _Matrix, Q: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    m = H.shape[0]
    return (
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def riccati_step_into(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    P_next: _Matrix,
    K: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of riccati_step, of giulieri-1983/1-riccati.sf, and return 0. Return 1 if S
    is not positive definite.
    """
    _keep_small()
    H_P, P_symmetric, S, R_symmetric, S_cholesky, K_part, P_updated, Q_symmetric, P_next_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(H_P, None, 1.0, H, P_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H_P, H.T)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_part, 1.0, H_P)
    _solve_cholesky(S_cholesky, K_part)
    _scale(K, 1.0, K_part.T)
    _multiply(P_updated, P_symmetric, -1.0, K, H_P)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_next_part, None, 1.0, phi, P_updated)
    _multiply(P_next, Q_symmetric, 1.0, P_next_part, phi.T)
    return 0


@_compiled(allocates=True)
def riccati_step_new(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    m = H.shape[0]
    P_next = np.empty((n, n))
    K = np.empty((n, m))
    work = riccati_step_work(P, phi, H, Q, R)
    status = riccati_step_into(P, phi, H, Q, R, P_next, K, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return P_next, K


@_compiled(allocates=True)
def riccati_decorrelate_work(phi: _Matrix, H: _Matrix, Q: _Matrix, R: _Matrix, N: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = phi.shape[0]
    m = H.shape[0]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, n)), np.empty((n, n))


@_compiled()
def riccati_decorrelate_into(
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    N: _Matrix,
    phi_uncorrelated: _Matrix,
    Q_uncorrelated: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of riccati_decorrelate, of giulieri-1983/1-riccati.sf, and return 0. Return
    1 if R is not positive definite.
    """
    _keep_small()
    R_cholesky, R_symmetric, N_inv_R_transposed, Q_symmetric = work
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(N_inv_R_transposed, 1.0, N.T)
    _solve_cholesky(R_cholesky, N_inv_R_transposed)
    _multiply(phi_uncorrelated, phi, -1.0, N_inv_R_transposed.T, H)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Q_uncorrelated, Q_symmetric, -1.0, N_inv_R_transposed.T, N.T)
    return 0


@_compiled(allocates=True)
def riccati_decorrelate_new(
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    N: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = phi.shape[0]
    phi_uncorrelated = np.empty((n, n))
    Q_uncorrelated = np.empty((n, n))
    work = riccati_decorrelate_work(phi, H, Q, R, N)
    status = riccati_decorrelate_into(phi, H, Q, R, N, phi_uncorrelated, Q_uncorrelated, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    return phi_uncorrelated, Q_uncorrelated


@_compiled(allocates=True)
def newton_coefficients_work(P: _Matrix, phi: _Matrix, H: _Matrix, Q: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    m = H.shape[0]
    return (
        np.empty((n, m)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, m)),
        np.empty((n, n)),
        np.empty((n, m)),
    )


@_compiled()
def newton_coefficients_into(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    theta: _Matrix,
    Q_newton: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of newton_coefficients, of giulieri-1983/6-newton.sf, and return 0. Return
    1 if S is not positive definite.
    """
    _keep_small()
    (
        P_Ht,
        P_symmetric,
        S,
        R_symmetric,
        S_cholesky,
        K_transposed,
        Gain,
        Q_symmetric,
        Q_newton_part,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ht, None, 1.0, P_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H, P_Ht)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_transposed, 1.0, P_Ht.T)
    _solve_cholesky(S_cholesky, K_transposed)
    _multiply(Gain, None, 1.0, phi, K_transposed.T)
    _multiply(theta, phi, -1.0, Gain, H)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Q_newton_part, None, 1.0, Gain, R_symmetric)
    _multiply(Q_newton, Q_symmetric, 1.0, Q_newton_part, Gain.T)
    return 0


@_compiled(allocates=True)
def newton_coefficients_new(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    theta = np.empty((n, n))
    Q_newton = np.empty((n, n))
    work = newton_coefficients_work(P, phi, H, Q, R)
    status = newton_coefficients_into(P, phi, H, Q, R, theta, Q_newton, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return theta, Q_newton


@_compiled(allocates=True)
def lindquist_start_work(P: _Matrix, phi: _Matrix, H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    return (
        np.empty((1, n)),
        np.empty((n, n)),
        np.empty((1, 1)),
        np.empty((1, 1)),
        np.empty((1, n)),
        np.empty((n, 1)),
    )


@_compiled()
def lindquist_start_into(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    R: _Matrix,
    K_start: _Matrix,
    S_start: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of lindquist_start, of giulieri-1983/7-lindquist.sf, and return 0. Return 1
    if S_start is not positive definite.
    """
    _keep_small()
    H_P, P_symmetric, R_symmetric, S_start_cholesky, K_start_part, K_start_part_2 = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(H_P, None, 1.0, H, P_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _apply(S_start, R_symmetric, 1.0, H_P, H.T)
    _scale(S_start_cholesky, 1.0, S_start)
    if not _factorise_cholesky(S_start_cholesky):
        return 1
    _apply(K_start_part_2, None, 1.0, phi, H_P.T)
    _scale(K_start_part, 1.0, K_start_part_2.T)
    _solve_cholesky(S_start_cholesky, K_start_part)
    _scale(K_start, 1.0, K_start_part.T)
    return 0


@_compiled(allocates=True)
def lindquist_start_new(
    P: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    K_start = np.empty((n, 1))
    S_start = np.empty((1, 1))
    work = lindquist_start_work(P, phi, H, R)
    status = lindquist_start_into(P, phi, H, R, K_start, S_start, work)
    if status == 1:
        raise np.linalg.LinAlgError("S_start is not positive definite")
    return K_start, S_start


@_compiled(allocates=True)
def lindquist_step_work(K: _Matrix, Kstar: _Matrix, S: _Matrix, phi: _Matrix, H: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = K.shape[0]
    return (
        np.empty((1, 1)),
        np.empty((1, 1)),
        np.empty((1, 1)),
        np.empty((1, 1)),
        np.empty((1, 1)),
        np.empty((1, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
    )


@_compiled()
def lindquist_step_into(
    K: _Matrix,
    Kstar: _Matrix,
    S: _Matrix,
    phi: _Matrix,
    H: _Matrix,
    K_next: _Matrix,
    Kstar_next: _Matrix,
    S_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of lindquist_step, of giulieri-1983/7-lindquist.sf, and return 0. Return 1
    if Shrink is singular.
    """
    _keep_small()
    (
        g,
        Shrink,
        Shrink_part,
        Shrink_lu,
        Shrink_lu_pivots,
        Kstar_next_part,
        Kstar_next_part_2,
        Kstar_next_part_3,
    ) = work
    _apply(g, None, 1.0, H, Kstar)
    _fill(Shrink_part, 1.0)
    _apply(Shrink, Shrink_part, -1.0, g, g)
    _scale(Shrink_lu, 1.0, Shrink)
    if not _factorise_lu(Shrink_lu, Shrink_lu_pivots):
        return 1
    _apply(Kstar_next_part_3, None, 1.0, phi, Kstar)
    _apply(Kstar_next_part_2, Kstar_next_part_3, -1.0, K, g)
    _scale(Kstar_next_part, 1.0, Kstar_next_part_2.T)
    _solve_lu_transposed(Shrink_lu, Shrink_lu_pivots, Kstar_next_part)
    _scale(Kstar_next, 1.0, Kstar_next_part.T)
    _apply(K_next, K, -1.0, Kstar_next, g)
    _apply(S_next, None, 1.0, S, Shrink)
    return 0


@_compiled(allocates=True)
def lindquist_step_new(
    K: _Matrix,
    Kstar: _Matrix,
    S: _Matrix,
    phi: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = K.shape[0]
    K_next = np.empty((n, 1))
    Kstar_next = np.empty((n, 1))
    S_next = np.empty((1, 1))
    work = lindquist_step_work(K, Kstar, S, phi, H)
    status = lindquist_step_into(K, Kstar, S, phi, H, K_next, Kstar_next, S_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("Shrink is singular")
    return K_next, Kstar_next, S_next


@_compiled(allocates=True)
def lindquist_covariance_work(P: _Matrix, Kstar: _Matrix, S: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    return np.empty((n, n)), np.empty((n, 1))


@_compiled(inline=True)
def lindquist_covariance_into(
    P: _Matrix,
    Kstar: _Matrix,
    S: _Matrix,
    P_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of lindquist_covariance, of giulieri-1983/7-lindquist.sf, and return 0."""
    _keep_small()
    P_symmetric, P_next_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _apply(P_next_part, None, 1.0, Kstar, S)
    _multiply(P_next, P_symmetric, -1.0, P_next_part, Kstar.T)
    return 0


@_compiled(allocates=True)
def lindquist_covariance_new(P: _Matrix, Kstar: _Matrix, S: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    P_next = np.empty((n, n))
    work = lindquist_covariance_work(P, Kstar, S)
    lindquist_covariance_into(P, Kstar, S, P_next, work)
    return P_next


@_compiled(allocates=True)
def lyapunov_step_work(P: _Matrix, phi: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def lyapunov_step_into(P: _Matrix, phi: _Matrix, Q: _Matrix, P_plain: _Matrix, work: _Work) -> int:
    """Write the outputs of lyapunov_step, of giulieri-1983/8-doubling.sf, and return 0."""
    _keep_small()
    Q_symmetric, P_plain_part, P_symmetric = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_plain_part, None, 1.0, phi, P_symmetric)
    _multiply(P_plain, Q_symmetric, 1.0, P_plain_part, phi.T)
    return 0


@_compiled(allocates=True)
def lyapunov_step_new(P: _Matrix, phi: _Matrix, Q: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    P_plain = np.empty((n, n))
    work = lyapunov_step_work(P, phi, Q)
    lyapunov_step_into(P, phi, Q, P_plain, work)
    return P_plain


@_compiled(allocates=True)
def lyapunov_doubling_step_work(A: _Matrix, P: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A.shape[0]
    return np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def lyapunov_doubling_step_into(
    A: _Matrix,
    P: _Matrix,
    A_doubled: _Matrix,
    P_doubled: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of lyapunov_doubling_step, of giulieri-1983/8-doubling.sf, and return 0."""
    _keep_small()
    P_symmetric, P_doubled_part = work
    _multiply(A_doubled, None, 1.0, A, A)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_doubled_part, None, 1.0, A, P_symmetric)
    _multiply(P_doubled, P_symmetric, 1.0, P_doubled_part, A.T)
    return 0


@_compiled(allocates=True)
def lyapunov_doubling_step_new(A: _Matrix, P: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    A_doubled = np.empty((n, n))
    P_doubled = np.empty((n, n))
    work = lyapunov_doubling_step_work(A, P)
    lyapunov_doubling_step_into(A, P, A_doubled, P_doubled, work)
    return A_doubled, P_doubled


@_compiled(allocates=True)
def riccati_doubling_start_work(H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = H.shape[1]
    m = H.shape[0]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, n))


@_compiled(inline=True)
def riccati_doubling_start_into(H: _Matrix, R: _Matrix, G_start: _Matrix, work: _Work) -> int:
    """Write the outputs of riccati_doubling_start, of giulieri-1983/8-doubling.sf, and return 0.
    Return 1 if R is not positive definite.
    """
    _keep_small()
    R_cholesky, R_symmetric, G_start_part = work
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(G_start_part, 1.0, H)
    _solve_cholesky(R_cholesky, G_start_part)
    _multiply(G_start, None, 1.0, H.T, G_start_part)
    return 0


@_compiled(allocates=True)
def riccati_doubling_start_new(H: _Matrix, R: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = H.shape[1]
    G_start = np.empty((n, n))
    work = riccati_doubling_start_work(H, R)
    status = riccati_doubling_start_into(H, R, G_start, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    return G_start


@_compiled(allocates=True)
def riccati_doubling_step_work(A: _Matrix, G: _Matrix, P: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def riccati_doubling_step_into(
    A: _Matrix,
    G: _Matrix,
    P: _Matrix,
    A_next: _Matrix,
    G_next: _Matrix,
    P_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of riccati_doubling_step, of giulieri-1983/8-doubling.sf, and return 0.
    Return 1 if W is singular.
    """
    _keep_small()
    (
        W,
        W_part,
        P_symmetric,
        G_symmetric,
        W_lu,
        W_lu_pivots,
        Solved,
        G_next_part,
        P_next_part,
        P_next_part_2,
    ) = work
    _fill(W_part, 1.0)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _combine(G_symmetric, 0.5, G, 0.5, G.T)
    _multiply(W, W_part, 1.0, P_symmetric, G_symmetric)
    _scale(W_lu, 1.0, W)
    if not _factorise_lu(W_lu, W_lu_pivots):
        return 1
    _scale(Solved, 1.0, A)
    _solve_lu(W_lu, W_lu_pivots, Solved)
    _multiply(A_next, None, 1.0, A, Solved)
    _multiply(G_next_part, None, 1.0, A.T, G_symmetric)
    _multiply(G_next, G_symmetric, 1.0, G_next_part, Solved)
    _scale(P_next_part_2, 1.0, P_symmetric)
    _solve_lu(W_lu, W_lu_pivots, P_next_part_2)
    _multiply(P_next_part, None, 1.0, A, P_next_part_2)
    _multiply(P_next, P_symmetric, 1.0, P_next_part, A.T)
    return 0


@_compiled(allocates=True)
def riccati_doubling_step_new(
    A: _Matrix,
    G: _Matrix,
    P: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    A_next = np.empty((n, n))
    G_next = np.empty((n, n))
    P_next = np.empty((n, n))
    work = riccati_doubling_step_work(A, G, P)
    status = riccati_doubling_step_into(A, G, P, A_next, G_next, P_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("W is singular")
    return A_next, G_next, P_next


@_compiled(allocates=True)
def dare_doubling_pivot_work(G: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = G.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def dare_doubling_pivot_into(G: _Matrix, Q: _Matrix, Pivot: _Matrix, work: _Work) -> int:
    """
    Write the outputs of dare_doubling_pivot, of giulieri-1983/control-doubling.sf, and return 0.
    """
    _keep_small()
    Pivot_part, G_symmetric, Q_symmetric = work
    _fill(Pivot_part, 1.0)
    _combine(G_symmetric, 0.5, G, 0.5, G.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Pivot, Pivot_part, 1.0, G_symmetric, Q_symmetric)
    return 0


@_compiled(allocates=True)
def dare_doubling_pivot_new(G: _Matrix, Q: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = G.shape[0]
    Pivot = np.empty((n, n))
    work = dare_doubling_pivot_work(G, Q)
    dare_doubling_pivot_into(G, Q, Pivot, work)
    return Pivot


@_compiled(allocates=True)
def dare_doubling_solution_work(A: _Matrix, Q: _Matrix, Inverse: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A.shape[0]
    return np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def dare_doubling_solution_into(
    A: _Matrix,
    Q: _Matrix,
    Inverse: _Matrix,
    Q_next: _Matrix,
    Loop: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of dare_doubling_solution, of giulieri-1983/control-doubling.sf, and return
    0.
    """
    _keep_small()
    Q_symmetric, Q_next_part = work
    _multiply(Loop, None, 1.0, Inverse, A)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Q_next_part, None, 1.0, A.T, Q_symmetric)
    _multiply(Q_next, Q_symmetric, 1.0, Q_next_part, Loop)
    return 0


@_compiled(allocates=True)
def dare_doubling_solution_new(A: _Matrix, Q: _Matrix, Inverse: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    Q_next = np.empty((n, n))
    Loop = np.empty((n, n))
    work = dare_doubling_solution_work(A, Q, Inverse)
    dare_doubling_solution_into(A, Q, Inverse, Q_next, Loop, work)
    return Q_next, Loop


@_compiled(allocates=True)
def dare_doubling_transition_work(A: _Matrix, Loop: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def dare_doubling_transition_into(A: _Matrix, Loop: _Matrix, A_next: _Matrix, work: _Work) -> int:
    """Write the outputs of dare_doubling_transition, of giulieri-1983/control-doubling.sf, and
    return 0.
    """
    _keep_small()
    _multiply(A_next, None, 1.0, A, Loop)
    return 0


@_compiled(allocates=True)
def dare_doubling_transition_new(A: _Matrix, Loop: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    A_next = np.empty((n, n))
    work = dare_doubling_transition_work(A, Loop)
    dare_doubling_transition_into(A, Loop, A_next, work)
    return A_next


@_compiled(allocates=True)
def dare_doubling_gramian_work(A: _Matrix, G: _Matrix, Inverse: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def dare_doubling_gramian_into(
    A: _Matrix,
    G: _Matrix,
    Inverse: _Matrix,
    G_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of dare_doubling_gramian, of giulieri-1983/control-doubling.sf, and return
    0.
    """
    _keep_small()
    G_symmetric, G_next_part, G_next_part_2 = work
    _combine(G_symmetric, 0.5, G, 0.5, G.T)
    _multiply(G_next_part_2, None, 1.0, A, Inverse)
    _multiply(G_next_part, None, 1.0, G_next_part_2, G_symmetric)
    _multiply(G_next, G_symmetric, 1.0, G_next_part, A.T)
    return 0


@_compiled(allocates=True)
def dare_doubling_gramian_new(A: _Matrix, G: _Matrix, Inverse: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    G_next = np.empty((n, n))
    work = dare_doubling_gramian_work(A, G, Inverse)
    dare_doubling_gramian_into(A, G, Inverse, G_next, work)
    return G_next


@_compiled(allocates=True)
def dare_doubling_start_work(B: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = B.shape[0]
    m = B.shape[1]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, 1)), np.empty((m, n))


@_compiled(inline=True)
def dare_doubling_start_into(B: _Matrix, R: _Matrix, G: _Matrix, work: _Work) -> int:
    """Write the outputs of dare_doubling_start, of giulieri-1983/control-doubling.sf, and return 0.
    Return 1 if R is singular.
    """
    _keep_small()
    R_lu, R_symmetric, R_lu_pivots, G_part = work
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_lu, 1.0, R_symmetric)
    if not _factorise_lu(R_lu, R_lu_pivots):
        return 1
    _scale(G_part, 1.0, B.T)
    _solve_lu(R_lu, R_lu_pivots, G_part)
    _multiply(G, None, 1.0, B, G_part)
    return 0


@_compiled(allocates=True)
def dare_doubling_start_new(B: _Matrix, R: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = B.shape[0]
    G = np.empty((n, n))
    work = dare_doubling_start_work(B, R)
    status = dare_doubling_start_into(B, R, G, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is singular")
    return G


@_compiled(allocates=True)
def dare_doubling_wide_work(A: _Matrix, B: _Matrix, Q: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = A.shape[0]
    m = B.shape[1]
    return (
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, 1)),
        np.empty((n, n)),
        np.empty((m, n)),
        np.empty((m, n)),
        np.empty((n, m)),
        np.empty((n, n)),
        np.empty((m, m)),
    )


@_compiled()
def dare_doubling_wide_into(
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    A_wide: _Matrix,
    B_wide: _Matrix,
    Q_wide: _Matrix,
    R_wide: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of dare_doubling_wide, of giulieri-1983/control-doubling.sf, and return 0.
    Return 1 if W is singular.
    """
    m = B.shape[1]
    _keep_small()
    (
        Bt_Q,
        Q_symmetric,
        W,
        R_symmetric,
        W_lu,
        W_lu_pivots,
        Loop,
        Loop_part,
        Loop_part_2,
        B_wide_part,
        Q_wide_part,
        R_wide_part,
    ) = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Bt_Q, None, 1.0, B.T, Q_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(W, R_symmetric, 1.0, Bt_Q, B)
    _scale(W_lu, 1.0, W)
    if not _factorise_lu(W_lu, W_lu_pivots):
        return 1
    _scale(Loop_part, 1.0, B.T)
    _solve_lu_transposed(W_lu, W_lu_pivots, Loop_part)
    _multiply(Loop_part_2, None, 1.0, Bt_Q, A)
    _multiply(Loop, A, -1.0, Loop_part.T, Loop_part_2)
    _multiply(A_wide, None, 1.0, A, Loop)
    _place(B_wide, 0, 0, B)
    _multiply(B_wide_part, None, 1.0, A, B)
    _place(B_wide, 0, m, B_wide_part)
    _multiply(Q_wide_part, None, 1.0, A.T, Q_symmetric)
    _multiply(Q_wide, Q_symmetric, 1.0, Q_wide_part, Loop)
    _place(R_wide, 0, 0, R_symmetric)
    _fill(R_wide_part, 0.0)
    _place(R_wide, 0, m, R_wide_part)
    _place(R_wide, m, 0, R_wide_part)
    _place(R_wide, m, m, W)
    return 0


@_compiled(allocates=True)
def dare_doubling_wide_new(
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = A.shape[0]
    m = B.shape[1]
    A_wide = np.empty((n, n))
    B_wide = np.empty((n, 2 * m))
    Q_wide = np.empty((n, n))
    R_wide = np.empty((2 * m, 2 * m))
    work = dare_doubling_wide_work(A, B, Q, R)
    status = dare_doubling_wide_into(A, B, Q, R, A_wide, B_wide, Q_wide, R_wide, work)
    if status == 1:
        raise np.linalg.LinAlgError("W is singular")
    return A_wide, B_wide, Q_wide, R_wide


@_compiled(allocates=True)
def dare_feedback_work(
    L: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = L.shape[1]
    m = L.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((m, n)), np.empty((m, n)), np.empty((m, m))


@_compiled(inline=True)
def dare_feedback_into(
    L: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
    Loop_given: _Matrix,
    Cost_given: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of dare_feedback, of giulieri-1983/control-form.sf, and return 0."""
    _keep_small()
    Q_symmetric, Cost_given_part, Cost_given_part_2, Cost_given_part_3, R_symmetric = work
    _multiply(Loop_given, A, -1.0, B, L)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _scale(Cost_given_part_3, -1.0, S.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(Cost_given_part_2, Cost_given_part_3, 1.0, R_symmetric, L)
    _multiply(Cost_given_part, Q_symmetric, 1.0, L.T, Cost_given_part_2)
    _multiply(Cost_given, Cost_given_part, -1.0, S, L)
    return 0


@_compiled(allocates=True)
def dare_feedback_new(
    L: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = L.shape[1]
    Loop_given = np.empty((n, n))
    Cost_given = np.empty((n, n))
    work = dare_feedback_work(L, A, B, Q, R, S)
    dare_feedback_into(L, A, B, Q, R, S, Loop_given, Cost_given, work)
    return Loop_given, Cost_given


@_compiled(allocates=True)
def dare_residual_work(
    X: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = X.shape[0]
    m = B.shape[1]
    return (
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, 1)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((m, n)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def dare_residual_into(
    X: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
    Residual: _Matrix,
    K: _Matrix,
    Loop: _Matrix,
    W: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of dare_residual, of giulieri-1983/control-form.sf, and return 0. Return 1
    if W is singular.
    """
    _keep_small()
    (
        Bt_X,
        X_symmetric,
        R_symmetric,
        W_lu,
        W_lu_pivots,
        K_part,
        cost_K,
        Q_symmetric,
        cost_K__part,
        cost_K__part_2,
        cost_K__part_3,
        Residual_part,
        Residual_part_2,
    ) = work
    _combine(X_symmetric, 0.5, X, 0.5, X.T)
    _multiply(Bt_X, None, 1.0, B.T, X_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(W, R_symmetric, 1.0, Bt_X, B)
    _scale(W_lu, 1.0, W)
    if not _factorise_lu(W_lu, W_lu_pivots):
        return 1
    _multiply(K_part, S.T, 1.0, Bt_X, A)
    _scale(K, 1.0, K_part)
    _solve_lu(W_lu, W_lu_pivots, K)
    _multiply(Loop, A, -1.0, B, K)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _scale(cost_K__part_3, -1.0, S.T)
    _multiply(cost_K__part_2, cost_K__part_3, 1.0, R_symmetric, K)
    _multiply(cost_K__part, Q_symmetric, 1.0, K.T, cost_K__part_2)
    _multiply(cost_K, cost_K__part, -1.0, S, K)
    _combine(Residual_part, 1.0, cost_K, -1.0, X_symmetric)
    _multiply(Residual_part_2, None, 1.0, Loop.T, X_symmetric)
    _multiply(Residual, Residual_part, 1.0, Residual_part_2, Loop)
    return 0


@_compiled(allocates=True)
def dare_residual_new(
    X: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    S: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = X.shape[0]
    m = B.shape[1]
    Residual = np.empty((n, n))
    K = np.empty((m, n))
    Loop = np.empty((n, n))
    W = np.empty((m, m))
    work = dare_residual_work(X, A, B, Q, R, S)
    status = dare_residual_into(X, A, B, Q, R, S, Residual, K, Loop, W, work)
    if status == 1:
        raise np.linalg.LinAlgError("W is singular")
    return Residual, K, Loop, W
