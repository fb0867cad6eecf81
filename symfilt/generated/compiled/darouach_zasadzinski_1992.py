"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np

from symfilt.generated.compiled._runtime import (
    _apply,
    _combine,
    _compiled,
    _factorise_cholesky,
    _fill,
    _keep_small,
    _Matrix,
    _multiply,
    _place,
    _scale,
    _solve_cholesky,
    _Work,
)

# Numba's cache watches only this file, which therefore holds a digest of the helpers: 287539a32931


@_compiled(allocates=True)
def reconciliation_batch_work(Phi: _Matrix, U: _Matrix, Z: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    N = Phi.shape[1]
    r = Phi.shape[0]
    return (
        np.empty((r, N)),
        np.empty((N, N)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((r, 1)),
        np.empty((r, 1)),
        np.empty((r, N)),
    )


@_compiled()
def reconciliation_batch_into(
    Phi: _Matrix,
    U: _Matrix,
    Z: _Matrix,
    estimate: _Matrix,
    covariance: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_batch, of darouach-zasadzinski-1992/1-batch.sf, and
    return 0. Return 1 if Gram is not positive definite.
    """
    _keep_small()
    Spread, U_symmetric, Gram, Gram_cholesky, estimate_part, estimate_part_2, covariance_part = work
    _combine(U_symmetric, 0.5, U, 0.5, U.T)
    _multiply(Spread, None, 1.0, Phi, U_symmetric)
    _multiply(Gram, None, 1.0, Spread, Phi.T)
    _scale(Gram_cholesky, 1.0, Gram)
    if not _factorise_cholesky(Gram_cholesky):
        return 1
    _apply(estimate_part_2, None, 1.0, Phi, Z)
    _scale(estimate_part, 1.0, estimate_part_2)
    _solve_cholesky(Gram_cholesky, estimate_part)
    _apply(estimate, Z, -1.0, Spread.T, estimate_part)
    _scale(covariance_part, 1.0, Spread)
    _solve_cholesky(Gram_cholesky, covariance_part)
    _multiply(covariance, U_symmetric, -1.0, covariance_part.T, Spread)
    return 0


@_compiled(allocates=True)
def reconciliation_batch_new(Phi: _Matrix, U: _Matrix, Z: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    N = Phi.shape[1]
    estimate = np.empty((N, 1))
    covariance = np.empty((N, N))
    work = reconciliation_batch_work(Phi, U, Z)
    status = reconciliation_batch_into(Phi, U, Z, estimate, covariance, work)
    if status == 1:
        raise np.linalg.LinAlgError("Gram is not positive definite")
    return estimate, covariance


@_compiled(allocates=True)
def reconciliation_closed_loop_work(E: _Matrix, B: _Matrix, V: _Matrix, Sigma: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return (
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, p)),
    )


@_compiled()
def reconciliation_closed_loop_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    Sigma: _Matrix,
    Closed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_closed_loop, of darouach-zasadzinski-1992/10-limits.sf,
    and return 0. Return 1 if Gamma is not positive definite.
    """
    _keep_small()
    (
        E_V,
        V_symmetric,
        Gamma,
        Gamma_part,
        Gamma_part_2,
        Sigma_symmetric,
        Gamma_cholesky,
        Gain_part,
    ) = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(E_V, None, 1.0, E, V_symmetric)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(Gamma_part_2, None, 1.0, B, Sigma_symmetric)
    _multiply(Gamma_part, None, 1.0, Gamma_part_2, B.T)
    _multiply(Gamma, Gamma_part, 1.0, E_V, E.T)
    _scale(Gamma_cholesky, 1.0, Gamma)
    if not _factorise_cholesky(Gamma_cholesky):
        return 1
    _scale(Gain_part, 1.0, E_V)
    _solve_cholesky(Gamma_cholesky, Gain_part)
    _multiply(Closed, None, 1.0, Gain_part.T, B)
    return 0


@_compiled(allocates=True)
def reconciliation_closed_loop_new(E: _Matrix, B: _Matrix, V: _Matrix, Sigma: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[1]
    Closed = np.empty((p, p))
    work = reconciliation_closed_loop_work(E, B, V, Sigma)
    status = reconciliation_closed_loop_into(E, B, V, Sigma, Closed, work)
    if status == 1:
        raise np.linalg.LinAlgError("Gamma is not positive definite")
    return Closed


@_compiled(allocates=True)
def reconciliation_fraction_work(E: _Matrix, B: _Matrix, V: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return np.empty((n, p)), np.empty((p, p)), np.empty((n, n)), np.empty((n, p))


@_compiled(inline=True)
def reconciliation_fraction_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    S: _Matrix,
    C: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_fraction, of darouach-zasadzinski-1992/10-limits.sf, and
    return 0.
    """
    _keep_small()
    B_V, V_symmetric, S_part, S_part_2 = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(B_V, None, 1.0, B, V_symmetric)
    _multiply(S_part, None, 1.0, B_V, B.T)
    _multiply(S_part_2, None, 1.0, E, V_symmetric)
    _multiply(S, S_part, 1.0, S_part_2, E.T)
    _multiply(C, None, 1.0, B_V, E.T)
    return 0


@_compiled(allocates=True)
def reconciliation_fraction_new(E: _Matrix, B: _Matrix, V: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[0]
    S = np.empty((n, n))
    C = np.empty((n, n))
    work = reconciliation_fraction_work(E, B, V)
    reconciliation_fraction_into(E, B, V, S, C, work)
    return S, C


@_compiled(allocates=True)
def reconciliation_fraction_doubling_work(Head: _Matrix, Link: _Matrix, Tail: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = Head.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def reconciliation_fraction_doubling_into(
    Head: _Matrix,
    Link: _Matrix,
    Tail: _Matrix,
    Head_next: _Matrix,
    Link_next: _Matrix,
    Tail_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_fraction_doubling, of
    darouach-zasadzinski-1992/10-limits.sf, and return 0. Return 1 if Pivot is not positive
    definite.
    """
    _keep_small()
    Pivot, Head_symmetric, Tail_symmetric, Pivot_cholesky, inv_Pivot_Linkt, Tail_next_part = work
    _combine(Head_symmetric, 0.5, Head, 0.5, Head.T)
    _combine(Tail_symmetric, 0.5, Tail, 0.5, Tail.T)
    _combine(Pivot, 1.0, Head_symmetric, -1.0, Tail_symmetric)
    _scale(Pivot_cholesky, 1.0, Pivot)
    if not _factorise_cholesky(Pivot_cholesky):
        return 1
    _scale(inv_Pivot_Linkt, 1.0, Link.T)
    _solve_cholesky(Pivot_cholesky, inv_Pivot_Linkt)
    _multiply(Head_next, Head_symmetric, -1.0, Link, inv_Pivot_Linkt)
    _multiply(Link_next, None, 1.0, inv_Pivot_Linkt.T, Link)
    _scale(Tail_next_part, 1.0, Link)
    _solve_cholesky(Pivot_cholesky, Tail_next_part)
    _multiply(Tail_next, Tail_symmetric, 1.0, Link.T, Tail_next_part)
    return 0


@_compiled(allocates=True)
def reconciliation_fraction_doubling_new(
    Head: _Matrix,
    Link: _Matrix,
    Tail: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = Head.shape[0]
    Head_next = np.empty((n, n))
    Link_next = np.empty((n, n))
    Tail_next = np.empty((n, n))
    work = reconciliation_fraction_doubling_work(Head, Link, Tail)
    status = reconciliation_fraction_doubling_into(
        Head,
        Link,
        Tail,
        Head_next,
        Link_next,
        Tail_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Pivot is not positive definite")
    return Head_next, Link_next, Tail_next


@_compiled(allocates=True)
def reconciliation_input_model_work(G: _Matrix, H: _Matrix, Vx: _Matrix, Vu: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = G.shape[0]
    m = H.shape[1]
    return np.empty((n, n)), np.empty((n, m)), np.empty((n, n)), np.empty((m, n)), np.empty((m, m))


@_compiled()
def reconciliation_input_model_into(
    G: _Matrix,
    H: _Matrix,
    Vx: _Matrix,
    Vu: _Matrix,
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_input_model, of darouach-zasadzinski-1992/11-models.sf,
    and return 0.
    """
    n = G.shape[0]
    _keep_small()
    E_part, E_part_2, Vx_symmetric, V_part, Vu_symmetric = work
    _fill(E_part, 1.0)
    _place(E, 0, 0, E_part)
    _fill(E_part_2, 0.0)
    _place(E, 0, n, E_part_2)
    _place(B, 0, 0, G)
    _place(B, 0, n, H)
    _combine(Vx_symmetric, 0.5, Vx, 0.5, Vx.T)
    _place(V, 0, 0, Vx_symmetric)
    _place(V, 0, n, E_part_2)
    _fill(V_part, 0.0)
    _place(V, n, 0, V_part)
    _combine(Vu_symmetric, 0.5, Vu, 0.5, Vu.T)
    _place(V, n, n, Vu_symmetric)
    return 0


@_compiled(allocates=True)
def reconciliation_input_model_new(
    G: _Matrix,
    H: _Matrix,
    Vx: _Matrix,
    Vu: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = G.shape[0]
    m = H.shape[1]
    E = np.empty((n, n + m))
    B = np.empty((n, n + m))
    V = np.empty((n + m, n + m))
    work = reconciliation_input_model_work(G, H, Vx, Vu)
    reconciliation_input_model_into(G, H, Vx, Vu, E, B, V, work)
    return E, B, V


@_compiled(allocates=True)
def reconciliation_step_work(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return (
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((n, 1)),
    )


@_compiled()
def reconciliation_step_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    x_next: _Matrix,
    Sigma_next: _Matrix,
    residual: _Matrix,
    Gamma: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_step, of darouach-zasadzinski-1992/3-step.sf, and return
    0. Return 1 if Gamma is not positive definite.
    """
    _keep_small()
    (
        E_V,
        V_symmetric,
        Gamma_part,
        Gamma_part_2,
        Sigma_symmetric,
        Gamma_cholesky,
        Gain_part,
        residual_part,
    ) = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(E_V, None, 1.0, E, V_symmetric)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(Gamma_part_2, None, 1.0, B, Sigma_symmetric)
    _multiply(Gamma_part, None, 1.0, Gamma_part_2, B.T)
    _multiply(Gamma, Gamma_part, 1.0, E_V, E.T)
    _scale(Gamma_cholesky, 1.0, Gamma)
    if not _factorise_cholesky(Gamma_cholesky):
        return 1
    _scale(Gain_part, 1.0, E_V)
    _solve_cholesky(Gamma_cholesky, Gain_part)
    _apply(residual_part, None, 1.0, B, x)
    _apply(residual, residual_part, -1.0, E, z)
    _apply(x_next, z, 1.0, Gain_part.T, residual)
    _multiply(Sigma_next, V_symmetric, -1.0, Gain_part.T, E_V)
    return 0


@_compiled(allocates=True)
def reconciliation_step_new(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[0]
    p = E.shape[1]
    x_next = np.empty((p, 1))
    Sigma_next = np.empty((p, p))
    residual = np.empty((n, 1))
    Gamma = np.empty((n, n))
    work = reconciliation_step_work(E, B, V, x, Sigma, z)
    status = reconciliation_step_into(
        E,
        B,
        V,
        x,
        Sigma,
        z,
        x_next,
        Sigma_next,
        residual,
        Gamma,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Gamma is not positive definite")
    return x_next, Sigma_next, residual, Gamma


@_compiled(allocates=True)
def reconciliation_past_work(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    past: _Matrix,
    Past: _Matrix,
    Cross: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    q = past.shape[0]
    return (
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((n, q)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((q, q)),
    )


@_compiled()
def reconciliation_past_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    past: _Matrix,
    Past: _Matrix,
    Cross: _Matrix,
    past_next: _Matrix,
    Past_next: _Matrix,
    Cross_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_past, of darouach-zasadzinski-1992/3-step.sf, and return
    0. Return 1 if Gamma is not positive definite.
    """
    _keep_small()
    (
        E_V,
        V_symmetric,
        Gamma,
        Gamma_part,
        Gamma_part_2,
        Sigma_symmetric,
        Gamma_cholesky,
        Y,
        PastGain_part,
        residual,
        residual_part,
        Past_symmetric,
    ) = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(E_V, None, 1.0, E, V_symmetric)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(Gamma_part_2, None, 1.0, B, Sigma_symmetric)
    _multiply(Gamma_part, None, 1.0, Gamma_part_2, B.T)
    _multiply(Gamma, Gamma_part, 1.0, E_V, E.T)
    _scale(Gamma_cholesky, 1.0, Gamma)
    if not _factorise_cholesky(Gamma_cholesky):
        return 1
    _multiply(Y, None, 1.0, B, Cross.T)
    _scale(PastGain_part, 1.0, Y)
    _solve_cholesky(Gamma_cholesky, PastGain_part)
    _apply(residual_part, None, 1.0, B, x)
    _apply(residual, residual_part, -1.0, E, z)
    _apply(past_next, past, -1.0, PastGain_part.T, residual)
    _combine(Past_symmetric, 0.5, Past, 0.5, Past.T)
    _multiply(Past_next, Past_symmetric, -1.0, PastGain_part.T, Y)
    _multiply(Cross_next, None, 1.0, PastGain_part.T, E_V)
    return 0


@_compiled(allocates=True)
def reconciliation_past_new(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    past: _Matrix,
    Past: _Matrix,
    Cross: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[1]
    q = past.shape[0]
    past_next = np.empty((q, 1))
    Past_next = np.empty((q, q))
    Cross_next = np.empty((q, p))
    work = reconciliation_past_work(E, B, V, x, Sigma, z, past, Past, Cross)
    status = reconciliation_past_into(
        E,
        B,
        V,
        x,
        Sigma,
        z,
        past,
        Past,
        Cross,
        past_next,
        Past_next,
        Cross_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Gamma is not positive definite")
    return past_next, Past_next, Cross_next


@_compiled(allocates=True)
def reconciliation_backward_work(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    adjoint: _Matrix,
    Adjoint: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return (
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((p, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((p, n)),
    )


@_compiled()
def reconciliation_backward_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    adjoint: _Matrix,
    Adjoint: _Matrix,
    x_smooth: _Matrix,
    Sigma_smooth: _Matrix,
    adjoint_before: _Matrix,
    Adjoint_before: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_backward, of darouach-zasadzinski-1992/3-step.sf, and
    return 0. Return 1 if Gamma is not positive definite.
    """
    _keep_small()
    (
        B_Sigma,
        Sigma_symmetric,
        E_V,
        V_symmetric,
        Gamma,
        Gamma_part,
        Gamma_cholesky,
        residual,
        residual_part,
        Gain_part,
        Psi,
        adjoint_before_part,
        x_smooth_part,
        Omega,
        Omega_part,
        Adjoint_before_part,
        Adjoint_symmetric,
        Sigma_smooth_part,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(B_Sigma, None, 1.0, B, Sigma_symmetric)
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(E_V, None, 1.0, E, V_symmetric)
    _multiply(Gamma_part, None, 1.0, B_Sigma, B.T)
    _multiply(Gamma, Gamma_part, 1.0, E_V, E.T)
    _scale(Gamma_cholesky, 1.0, Gamma)
    if not _factorise_cholesky(Gamma_cholesky):
        return 1
    _apply(residual_part, None, 1.0, B, x)
    _apply(residual, residual_part, -1.0, E, z)
    _scale(Gain_part, 1.0, E_V)
    _solve_cholesky(Gamma_cholesky, Gain_part)
    _multiply(Psi, None, 1.0, B, Gain_part.T)
    _scale(adjoint_before_part, 1.0, residual)
    _solve_cholesky(Gamma_cholesky, adjoint_before_part)
    _apply(adjoint_before, adjoint_before_part, 1.0, Psi.T, adjoint)
    _apply(x_smooth_part, None, 1.0, B.T, adjoint_before)
    _apply(x_smooth, x, -1.0, Sigma_symmetric, x_smooth_part)
    _fill(Omega_part, 1.0)
    _scale(Omega, 1.0, Omega_part)
    _solve_cholesky(Gamma_cholesky, Omega)
    _combine(Adjoint_symmetric, 0.5, Adjoint, 0.5, Adjoint.T)
    _multiply(Adjoint_before_part, None, 1.0, Psi.T, Adjoint_symmetric)
    _multiply(Adjoint_before, Omega, 1.0, Adjoint_before_part, Psi)
    _multiply(Sigma_smooth_part, None, 1.0, B_Sigma.T, Adjoint_before)
    _multiply(Sigma_smooth, Sigma_symmetric, -1.0, Sigma_smooth_part, B_Sigma)
    return 0


@_compiled(allocates=True)
def reconciliation_backward_new(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    x: _Matrix,
    Sigma: _Matrix,
    z: _Matrix,
    adjoint: _Matrix,
    Adjoint: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[0]
    p = E.shape[1]
    x_smooth = np.empty((p, 1))
    Sigma_smooth = np.empty((p, p))
    adjoint_before = np.empty((n, 1))
    Adjoint_before = np.empty((n, n))
    work = reconciliation_backward_work(E, B, V, x, Sigma, z, adjoint, Adjoint)
    status = reconciliation_backward_into(
        E,
        B,
        V,
        x,
        Sigma,
        z,
        adjoint,
        Adjoint,
        x_smooth,
        Sigma_smooth,
        adjoint_before,
        Adjoint_before,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Gamma is not positive definite")
    return x_smooth, Sigma_smooth, adjoint_before, Adjoint_before


@_compiled(allocates=True)
def reconciliation_riccati_form_work(E: _Matrix, B: _Matrix, V: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return np.empty((p, n)), np.empty((p, p)), np.empty((n, n)), np.empty((n, p))


@_compiled()
def reconciliation_riccati_form_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    F: _Matrix,
    D: _Matrix,
    R: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_riccati_form, of
    darouach-zasadzinski-1992/5-convergence.sf, and return 0. Return 1 if R is not positive
    definite.
    """
    _keep_small()
    V_Et, V_symmetric, R_cholesky, V_Et_inv_R_transposed = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(V_Et, None, 1.0, V_symmetric, E.T)
    _multiply(R, None, 1.0, E, V_Et)
    _scale(R_cholesky, 1.0, R)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(V_Et_inv_R_transposed, 1.0, V_Et.T)
    _solve_cholesky(R_cholesky, V_Et_inv_R_transposed)
    _multiply(F, None, 1.0, V_Et_inv_R_transposed.T, B)
    _multiply(D, V_symmetric, -1.0, V_Et_inv_R_transposed.T, V_Et.T)
    return 0


@_compiled(allocates=True)
def reconciliation_riccati_form_new(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[0]
    p = E.shape[1]
    F = np.empty((p, p))
    D = np.empty((p, p))
    R = np.empty((n, n))
    work = reconciliation_riccati_form_work(E, B, V)
    status = reconciliation_riccati_form_into(E, B, V, F, D, R, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    return F, D, R


@_compiled(allocates=True)
def reconciliation_riccati_step_work(E: _Matrix, B: _Matrix, V: _Matrix, Sigma: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return (
        np.empty((p, n)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, p)),
    )


@_compiled()
def reconciliation_riccati_step_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    Sigma: _Matrix,
    Sigma_riccati: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_riccati_step, of
    darouach-zasadzinski-1992/5-convergence.sf, and return 0. Return 1 if R is not positive
    definite. Return 2 if B*Sigma*B' + R is not positive definite.
    """
    _keep_small()
    (
        V_Et,
        V_symmetric,
        R,
        R_cholesky,
        inv_R_V_Ett,
        D,
        F,
        F_Sigma,
        Sigma_symmetric,
        Coupling,
        cholesky,
        cholesky_part,
        cholesky_part_2,
        Sigma_riccati_part,
        Sigma_riccati_part_2,
    ) = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(V_Et, None, 1.0, V_symmetric, E.T)
    _multiply(R, None, 1.0, E, V_Et)
    _scale(R_cholesky, 1.0, R)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(inv_R_V_Ett, 1.0, V_Et.T)
    _solve_cholesky(R_cholesky, inv_R_V_Ett)
    _multiply(D, V_symmetric, -1.0, V_Et, inv_R_V_Ett)
    _multiply(F, None, 1.0, inv_R_V_Ett.T, B)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(F_Sigma, None, 1.0, F, Sigma_symmetric)
    _multiply(Coupling, None, 1.0, B, F_Sigma.T)
    _multiply(cholesky_part_2, None, 1.0, B, Sigma_symmetric)
    _multiply(cholesky_part, R, 1.0, cholesky_part_2, B.T)
    _scale(cholesky, 1.0, cholesky_part)
    if not _factorise_cholesky(cholesky):
        return 2
    _multiply(Sigma_riccati_part, D, 1.0, F_Sigma, F.T)
    _scale(Sigma_riccati_part_2, 1.0, Coupling)
    _solve_cholesky(cholesky, Sigma_riccati_part_2)
    _multiply(Sigma_riccati, Sigma_riccati_part, -1.0, Coupling.T, Sigma_riccati_part_2)
    return 0


@_compiled(allocates=True)
def reconciliation_riccati_step_new(E: _Matrix, B: _Matrix, V: _Matrix, Sigma: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[1]
    Sigma_riccati = np.empty((p, p))
    work = reconciliation_riccati_step_work(E, B, V, Sigma)
    status = reconciliation_riccati_step_into(E, B, V, Sigma, Sigma_riccati, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("B*Sigma*B' + R is not positive definite")
    return Sigma_riccati


@_compiled(allocates=True)
def reconciliation_fraction_step_work(E: _Matrix, B: _Matrix, V: _Matrix, Gamma: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = E.shape[0]
    p = E.shape[1]
    return (
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, p)),
    )


@_compiled()
def reconciliation_fraction_step_into(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    Gamma: _Matrix,
    Gamma_next: _Matrix,
    Sigma_limit: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of reconciliation_fraction_step, of
    darouach-zasadzinski-1992/5-convergence.sf, and return 0. Return 1 if Gamma is not positive
    definite.
    """
    _keep_small()
    (
        B_V,
        V_symmetric,
        E_V,
        S,
        S_part,
        C,
        Gamma_cholesky,
        Gamma_symmetric,
        Gamma_next_part,
        Sigma_limit_part,
    ) = work
    _combine(V_symmetric, 0.5, V, 0.5, V.T)
    _multiply(B_V, None, 1.0, B, V_symmetric)
    _multiply(E_V, None, 1.0, E, V_symmetric)
    _multiply(S_part, None, 1.0, B_V, B.T)
    _multiply(S, S_part, 1.0, E_V, E.T)
    _multiply(C, None, 1.0, B_V, E.T)
    _combine(Gamma_symmetric, 0.5, Gamma, 0.5, Gamma.T)
    _scale(Gamma_cholesky, 1.0, Gamma_symmetric)
    if not _factorise_cholesky(Gamma_cholesky):
        return 1
    _scale(Gamma_next_part, 1.0, C.T)
    _solve_cholesky(Gamma_cholesky, Gamma_next_part)
    _multiply(Gamma_next, S, -1.0, C, Gamma_next_part)
    _scale(Sigma_limit_part, 1.0, E_V)
    _solve_cholesky(Gamma_cholesky, Sigma_limit_part)
    _multiply(Sigma_limit, V_symmetric, -1.0, E_V.T, Sigma_limit_part)
    return 0


@_compiled(allocates=True)
def reconciliation_fraction_step_new(
    E: _Matrix,
    B: _Matrix,
    V: _Matrix,
    Gamma: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[0]
    p = E.shape[1]
    Gamma_next = np.empty((n, n))
    Sigma_limit = np.empty((p, p))
    work = reconciliation_fraction_step_work(E, B, V, Gamma)
    status = reconciliation_fraction_step_into(E, B, V, Gamma, Gamma_next, Sigma_limit, work)
    if status == 1:
        raise np.linalg.LinAlgError("Gamma is not positive definite")
    return Gamma_next, Sigma_limit
