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
def descriptor_stacked_gains_work(E: _Matrix, H: _Matrix, R: _Matrix, Sigma: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((p + n + m, p + n + m)),
        np.empty((p, p)),
        np.empty((p, m)),
        np.empty((m, p)),
        np.empty((m, m)),
        np.empty((n, n)),
        np.empty((p + n + m, p + n + m)),
        np.empty((p + n + m, 1)),
        np.empty((p + n + m, n)),
        np.empty((p, n)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n + m, n)),
        np.empty((p + n + m, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((p + n + m, m)),
        np.empty((m, m)),
        np.empty((n, m)),
        np.empty((n, n)),
    )


@_compiled()
def descriptor_stacked_gains_into(
    E: _Matrix,
    H: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
    L_best: _Matrix,
    K_best: _Matrix,
    P_filtered: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_stacked_gains, of wang-bernhard-1989/10-inputs-and-gaps.sf,
    and return 0. Return 1 if Stacked is singular.
    """
    p = E.shape[0]
    m = H.shape[0]
    _keep_small()
    (
        Stacked,
        Sigma_symmetric,
        Stacked_part,
        Stacked_part_2,
        R_symmetric,
        Stacked_part_3,
        Stacked_lu,
        Stacked_lu_pivots,
        at_x,
        at_x_part,
        at_x_part_2,
        at_x_part_3,
        Inverse_transposed,
        at_e,
        at_e_part,
        at_e_part_2,
        at_y,
        at_y_part,
        at_y_part_2,
        P_filtered_part,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(Stacked, 0, 0, Sigma_symmetric)
    _fill(Stacked_part, 0.0)
    _place(Stacked, 0, p, Stacked_part)
    _place(Stacked, 0, p + m, E)
    _fill(Stacked_part_2, 0.0)
    _place(Stacked, p, 0, Stacked_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _place(Stacked, p, p, R_symmetric)
    _place(Stacked, p, p + m, H)
    _place(Stacked, p + m, 0, E.T)
    _place(Stacked, p + m, p, H.T)
    _fill(Stacked_part_3, 0.0)
    _place(Stacked, p + m, p + m, Stacked_part_3)
    _scale(Stacked_lu, 1.0, Stacked)
    if not _factorise_lu(Stacked_lu, Stacked_lu_pivots):
        return 1
    _fill(at_x_part, 0.0)
    _place(at_x, 0, 0, at_x_part)
    _fill(at_x_part_2, 0.0)
    _place(at_x, p, 0, at_x_part_2)
    _fill(at_x_part_3, 1.0)
    _place(at_x, p + m, 0, at_x_part_3)
    _scale(Inverse_transposed, 1.0, at_x)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Inverse_transposed)
    _fill(at_e_part, 1.0)
    _place(at_e, 0, 0, at_e_part)
    _place(at_e, p, 0, Stacked_part_2)
    _fill(at_e_part_2, 0.0)
    _place(at_e, p + m, 0, at_e_part_2)
    _multiply(L_best, None, 1.0, Inverse_transposed.T, at_e)
    _place(at_y, 0, 0, Stacked_part)
    _fill(at_y_part, 1.0)
    _place(at_y, p, 0, at_y_part)
    _fill(at_y_part_2, 0.0)
    _place(at_y, p + m, 0, at_y_part_2)
    _multiply(K_best, None, 1.0, Inverse_transposed.T, at_y)
    _multiply(P_filtered_part, None, 1.0, Inverse_transposed.T, at_x)
    _scale(P_filtered, -1.0, P_filtered_part)
    return 0


@_compiled(allocates=True)
def descriptor_stacked_gains_new(
    E: _Matrix,
    H: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    L_best = np.empty((n, p))
    K_best = np.empty((n, m))
    P_filtered = np.empty((n, n))
    work = descriptor_stacked_gains_work(E, H, R, Sigma)
    status = descriptor_stacked_gains_into(E, H, R, Sigma, L_best, K_best, P_filtered, work)
    if status == 1:
        raise np.linalg.LinAlgError("Stacked is singular")
    return L_best, K_best, P_filtered


@_compiled(allocates=True)
def descriptor_driven_step_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((p + n + m, p + n + m)),
        np.empty((p, p)),
        np.empty((p, m)),
        np.empty((m, p)),
        np.empty((m, m)),
        np.empty((n, n)),
        np.empty((p + n + m, p + n + m)),
        np.empty((p + n + m, 1)),
        np.empty((p + n + m, n)),
        np.empty((p, n)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n + m, n)),
        np.empty((p + n + m, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((n, p)),
        np.empty((p + n + m, m)),
        np.empty((m, m)),
        np.empty((n, m)),
        np.empty((n, m)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, n)),
    )


@_compiled()
def descriptor_driven_step_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
    x_filtered: _Matrix,
    P_filtered: _Matrix,
    e_next: _Matrix,
    Sigma_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_driven_step, of wang-bernhard-1989/10-inputs-and-gaps.sf, and
    return 0. Return 1 if Stacked is singular.
    """
    p = E.shape[0]
    m = H.shape[0]
    _keep_small()
    (
        Stacked,
        Sigma_symmetric,
        Stacked_part,
        Stacked_part_2,
        R_symmetric,
        Stacked_part_3,
        Stacked_lu,
        Stacked_lu_pivots,
        at_x,
        at_x_part,
        at_x_part_2,
        at_x_part_3,
        Inverse_transposed,
        at_e,
        at_e_part,
        at_e_part_2,
        L_best,
        at_y,
        at_y_part,
        at_y_part_2,
        K_best,
        x_filtered_part,
        P_filtered_part,
        Q_symmetric,
        Sigma_next_part,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(Stacked, 0, 0, Sigma_symmetric)
    _fill(Stacked_part, 0.0)
    _place(Stacked, 0, p, Stacked_part)
    _place(Stacked, 0, p + m, E)
    _fill(Stacked_part_2, 0.0)
    _place(Stacked, p, 0, Stacked_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _place(Stacked, p, p, R_symmetric)
    _place(Stacked, p, p + m, H)
    _place(Stacked, p + m, 0, E.T)
    _place(Stacked, p + m, p, H.T)
    _fill(Stacked_part_3, 0.0)
    _place(Stacked, p + m, p + m, Stacked_part_3)
    _scale(Stacked_lu, 1.0, Stacked)
    if not _factorise_lu(Stacked_lu, Stacked_lu_pivots):
        return 1
    _fill(at_x_part, 0.0)
    _place(at_x, 0, 0, at_x_part)
    _fill(at_x_part_2, 0.0)
    _place(at_x, p, 0, at_x_part_2)
    _fill(at_x_part_3, 1.0)
    _place(at_x, p + m, 0, at_x_part_3)
    _scale(Inverse_transposed, 1.0, at_x)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Inverse_transposed)
    _fill(at_e_part, 1.0)
    _place(at_e, 0, 0, at_e_part)
    _place(at_e, p, 0, Stacked_part_2)
    _fill(at_e_part_2, 0.0)
    _place(at_e, p + m, 0, at_e_part_2)
    _multiply(L_best, None, 1.0, Inverse_transposed.T, at_e)
    _place(at_y, 0, 0, Stacked_part)
    _fill(at_y_part, 1.0)
    _place(at_y, p, 0, at_y_part)
    _fill(at_y_part_2, 0.0)
    _place(at_y, p + m, 0, at_y_part_2)
    _multiply(K_best, None, 1.0, Inverse_transposed.T, at_y)
    _apply(x_filtered_part, None, 1.0, L_best, e)
    _apply(x_filtered, x_filtered_part, 1.0, K_best, y)
    _multiply(P_filtered_part, None, 1.0, Inverse_transposed.T, at_x)
    _scale(P_filtered, -1.0, P_filtered_part)
    _apply(e_next, b, 1.0, F, x_filtered)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_next_part, None, 1.0, F, P_filtered)
    _multiply(Sigma_next, Q_symmetric, 1.0, Sigma_next_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_driven_step_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    q = F.shape[0]
    n = E.shape[1]
    x_filtered = np.empty((n, 1))
    P_filtered = np.empty((n, n))
    e_next = np.empty((q, 1))
    Sigma_next = np.empty((q, q))
    work = descriptor_driven_step_work(E, F, H, Q, R, e, Sigma, y, b)
    status = descriptor_driven_step_into(
        E,
        F,
        H,
        Q,
        R,
        e,
        Sigma,
        y,
        b,
        x_filtered,
        P_filtered,
        e_next,
        Sigma_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Stacked is singular")
    return x_filtered, P_filtered, e_next, Sigma_next


@_compiled(allocates=True)
def descriptor_riccati_step_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((p + n + m, p + n + m)),
        np.empty((p, p)),
        np.empty((p, m)),
        np.empty((m, p)),
        np.empty((m, m)),
        np.empty((n, n)),
        np.empty((p + n + m, p + n + m)),
        np.empty((p + n + m, 1)),
        np.empty((p + n + m, n)),
        np.empty((p, n)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n + m, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((q, q)),
        np.empty((q, n)),
        np.empty((p + n + m, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((n, p)),
    )


@_compiled()
def descriptor_riccati_step_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
    Sigma_next: _Matrix,
    Closed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_riccati_step, of wang-bernhard-1989/10-inputs-and-gaps.sf,
    and return 0. Return 1 if Stacked is singular.
    """
    p = E.shape[0]
    m = H.shape[0]
    _keep_small()
    (
        Stacked,
        Sigma_symmetric,
        Stacked_part,
        Stacked_part_2,
        R_symmetric,
        Stacked_part_3,
        Stacked_lu,
        Stacked_lu_pivots,
        at_x,
        at_x_part,
        at_x_part_2,
        at_x_part_3,
        Inverse_transposed,
        P_filtered,
        P_filtered_part,
        Q_symmetric,
        Sigma_next_part,
        at_e,
        at_e_part,
        at_e_part_2,
        L_best,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(Stacked, 0, 0, Sigma_symmetric)
    _fill(Stacked_part, 0.0)
    _place(Stacked, 0, p, Stacked_part)
    _place(Stacked, 0, p + m, E)
    _fill(Stacked_part_2, 0.0)
    _place(Stacked, p, 0, Stacked_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _place(Stacked, p, p, R_symmetric)
    _place(Stacked, p, p + m, H)
    _place(Stacked, p + m, 0, E.T)
    _place(Stacked, p + m, p, H.T)
    _fill(Stacked_part_3, 0.0)
    _place(Stacked, p + m, p + m, Stacked_part_3)
    _scale(Stacked_lu, 1.0, Stacked)
    if not _factorise_lu(Stacked_lu, Stacked_lu_pivots):
        return 1
    _fill(at_x_part, 0.0)
    _place(at_x, 0, 0, at_x_part)
    _fill(at_x_part_2, 0.0)
    _place(at_x, p, 0, at_x_part_2)
    _fill(at_x_part_3, 1.0)
    _place(at_x, p + m, 0, at_x_part_3)
    _scale(Inverse_transposed, 1.0, at_x)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Inverse_transposed)
    _multiply(P_filtered_part, None, 1.0, Inverse_transposed.T, at_x)
    _scale(P_filtered, -1.0, P_filtered_part)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_next_part, None, 1.0, F, P_filtered)
    _multiply(Sigma_next, Q_symmetric, 1.0, Sigma_next_part, F.T)
    _fill(at_e_part, 1.0)
    _place(at_e, 0, 0, at_e_part)
    _place(at_e, p, 0, Stacked_part_2)
    _fill(at_e_part_2, 0.0)
    _place(at_e, p + m, 0, at_e_part_2)
    _multiply(L_best, None, 1.0, Inverse_transposed.T, at_e)
    _multiply(Closed, None, 1.0, F, L_best)
    return 0


@_compiled(allocates=True)
def descriptor_riccati_step_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    q = F.shape[0]
    Sigma_next = np.empty((q, q))
    Closed = np.empty((q, p))
    work = descriptor_riccati_step_work(E, F, H, Q, R, Sigma)
    status = descriptor_riccati_step_into(E, F, H, Q, R, Sigma, Sigma_next, Closed, work)
    if status == 1:
        raise np.linalg.LinAlgError("Stacked is singular")
    return Sigma_next, Closed


@_compiled(allocates=True)
def descriptor_backward_free_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
    Shift: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    J_next: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = Shift.shape[1]
    return (
        np.empty((p + n + m, p + n + m)),
        np.empty((p, p)),
        np.empty((p, m)),
        np.empty((m, p)),
        np.empty((m, m)),
        np.empty((n, n)),
        np.empty((p + n + m, p + n + m)),
        np.empty((p + n + m, 1)),
        np.empty((p + n + m, n)),
        np.empty((p, n)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n + m, n)),
        np.empty((p + n + m, p)),
        np.empty((p, p)),
        np.empty((n, p)),
        np.empty((n, p)),
        np.empty((p + n + m, m)),
        np.empty((m, m)),
        np.empty((n, m)),
        np.empty((n, m)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((q, q)),
        np.empty((n, n)),
        np.empty((n, c)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, c)),
        np.empty((c, c)),
        np.empty((p + n + m, p)),
        np.empty((p, 1)),
        np.empty((p + n + m, 1)),
        np.empty((n, 1)),
        np.empty((p, p)),
        np.empty((p, n)),
    )


@_compiled()
def descriptor_backward_free_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
    Shift: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    J_next: _Matrix,
    x_whole: _Matrix,
    P_whole: _Matrix,
    l: _Matrix,
    Lambda: _Matrix,
    J: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_backward_free, of wang-bernhard-1989/10-inputs-and-gaps.sf,
    and return 0. Return 1 if Stacked is singular.
    """
    p = E.shape[0]
    m = H.shape[0]
    _keep_small()
    (
        Stacked,
        Sigma_symmetric,
        Stacked_part,
        Stacked_part_2,
        R_symmetric,
        Stacked_part_3,
        Stacked_lu,
        Stacked_lu_pivots,
        at_x,
        at_x_part,
        at_x_part_2,
        at_x_part_3,
        Inverse_transposed,
        at_e,
        at_e_part,
        at_e_part_2,
        L_best,
        at_y,
        at_y_part,
        at_y_part_2,
        K_best,
        x_filtered,
        x_filtered_part,
        P_filtered,
        P_filtered_part,
        Ft_l_next,
        x_whole_part,
        Ahead,
        Ahead_part,
        Lambda_next_symmetric,
        Reach,
        Reach_part,
        Kept,
        Kept_part,
        P_whole_part,
        P_whole_part_2,
        P_whole_part_3,
        P_next_symmetric,
        Multipliers_transposed,
        l_part,
        l_part_2,
        l_part_3,
        Lambda_part,
        Lambda_part_2,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(Stacked, 0, 0, Sigma_symmetric)
    _fill(Stacked_part, 0.0)
    _place(Stacked, 0, p, Stacked_part)
    _place(Stacked, 0, p + m, E)
    _fill(Stacked_part_2, 0.0)
    _place(Stacked, p, 0, Stacked_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _place(Stacked, p, p, R_symmetric)
    _place(Stacked, p, p + m, H)
    _place(Stacked, p + m, 0, E.T)
    _place(Stacked, p + m, p, H.T)
    _fill(Stacked_part_3, 0.0)
    _place(Stacked, p + m, p + m, Stacked_part_3)
    _scale(Stacked_lu, 1.0, Stacked)
    if not _factorise_lu(Stacked_lu, Stacked_lu_pivots):
        return 1
    _fill(at_x_part, 0.0)
    _place(at_x, 0, 0, at_x_part)
    _fill(at_x_part_2, 0.0)
    _place(at_x, p, 0, at_x_part_2)
    _fill(at_x_part_3, 1.0)
    _place(at_x, p + m, 0, at_x_part_3)
    _scale(Inverse_transposed, 1.0, at_x)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Inverse_transposed)
    _fill(at_e_part, 1.0)
    _place(at_e, 0, 0, at_e_part)
    _place(at_e, p, 0, Stacked_part_2)
    _fill(at_e_part_2, 0.0)
    _place(at_e, p + m, 0, at_e_part_2)
    _multiply(L_best, None, 1.0, Inverse_transposed.T, at_e)
    _place(at_y, 0, 0, Stacked_part)
    _fill(at_y_part, 1.0)
    _place(at_y, p, 0, at_y_part)
    _fill(at_y_part_2, 0.0)
    _place(at_y, p + m, 0, at_y_part_2)
    _multiply(K_best, None, 1.0, Inverse_transposed.T, at_y)
    _apply(x_filtered_part, None, 1.0, L_best, e)
    _apply(x_filtered, x_filtered_part, 1.0, K_best, y)
    _multiply(P_filtered_part, None, 1.0, Inverse_transposed.T, at_x)
    _scale(P_filtered, -1.0, P_filtered_part)
    _apply(Ft_l_next, None, 1.0, F.T, l_next)
    _apply(x_whole_part, x_filtered, 1.0, P_filtered, Ft_l_next)
    _apply(x_whole, x_whole_part, 1.0, Shift, x_next)
    _combine(Lambda_next_symmetric, 0.5, Lambda_next, 0.5, Lambda_next.T)
    _multiply(Ahead_part, None, 1.0, F.T, Lambda_next_symmetric)
    _multiply(Ahead, None, 1.0, Ahead_part, F)
    _multiply(Reach_part, None, 1.0, F.T, J_next)
    _multiply(Reach, None, 1.0, Reach_part, Shift.T)
    _combine(Kept_part, 1.0, at_x_part_3, 1.0, Reach)
    _multiply(Kept, Kept_part, -1.0, Ahead, P_filtered)
    _multiply(P_whole_part, None, 1.0, P_filtered, Kept)
    _multiply(P_whole_part_2, P_whole_part, 1.0, Reach.T, P_filtered)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _multiply(P_whole_part_3, None, 1.0, Shift, P_next_symmetric)
    _multiply(P_whole, P_whole_part_2, 1.0, P_whole_part_3, Shift.T)
    _scale(Multipliers_transposed, 1.0, at_e)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Multipliers_transposed)
    _apply(l_part, None, 1.0, L_best.T, Ft_l_next)
    _place(l_part_2, 0, 0, e)
    _place(l_part_2, p, 0, y)
    _fill(l_part_3, 0.0)
    _place(l_part_2, p + m, 0, l_part_3)
    _apply(l, l_part, -1.0, Multipliers_transposed.T, l_part_2)
    _multiply(Lambda_part, None, 1.0, Multipliers_transposed.T, at_e)
    _multiply(Lambda_part_2, None, 1.0, L_best.T, Ahead)
    _multiply(Lambda, Lambda_part, 1.0, Lambda_part_2, L_best)
    _multiply(J, None, 1.0, L_best.T, Kept)
    return 0


@_compiled(allocates=True)
def descriptor_backward_free_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
    Shift: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    J_next: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    x_whole = np.empty((n, 1))
    P_whole = np.empty((n, n))
    l = np.empty((p, 1))
    Lambda = np.empty((p, p))
    J = np.empty((p, n))
    work = descriptor_backward_free_work(
        E,
        F,
        H,
        R,
        e,
        Sigma,
        y,
        l_next,
        Lambda_next,
        Shift,
        x_next,
        P_next,
        J_next,
    )
    status = descriptor_backward_free_into(
        E,
        F,
        H,
        R,
        e,
        Sigma,
        y,
        l_next,
        Lambda_next,
        Shift,
        x_next,
        P_next,
        J_next,
        x_whole,
        P_whole,
        l,
        Lambda,
        J,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Stacked is singular")
    return x_whole, P_whole, l, Lambda, J


@_compiled(allocates=True)
def descriptor_fixed_gain_step_work(
    L: _Matrix,
    K: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = L.shape[1]
    q = F.shape[0]
    n = L.shape[0]
    m = K.shape[1]
    return (
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((n, m)),
        np.empty((m, m)),
        np.empty((q, q)),
        np.empty((q, n)),
    )


@_compiled()
def descriptor_fixed_gain_step_into(
    L: _Matrix,
    K: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
    x_fixed: _Matrix,
    P_fixed: _Matrix,
    e_fixed: _Matrix,
    Sigma_fixed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_fixed_gain_step, of wang-bernhard-1989/10-inputs-and-gaps.sf,
    and return 0.
    """
    _keep_small()
    (
        x_fixed_part,
        P_fixed_part,
        P_fixed_part_2,
        Sigma_symmetric,
        P_fixed_part_3,
        R_symmetric,
        Q_symmetric,
        Sigma_fixed_part,
    ) = work
    _apply(x_fixed_part, None, 1.0, L, e)
    _apply(x_fixed, x_fixed_part, 1.0, K, y)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _multiply(P_fixed_part_2, None, 1.0, L, Sigma_symmetric)
    _multiply(P_fixed_part, None, 1.0, P_fixed_part_2, L.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(P_fixed_part_3, None, 1.0, K, R_symmetric)
    _multiply(P_fixed, P_fixed_part, 1.0, P_fixed_part_3, K.T)
    _apply(e_fixed, b, 1.0, F, x_fixed)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_fixed_part, None, 1.0, F, P_fixed)
    _multiply(Sigma_fixed, Q_symmetric, 1.0, Sigma_fixed_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_fixed_gain_step_new(
    L: _Matrix,
    K: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    b: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    q = F.shape[0]
    n = L.shape[0]
    x_fixed = np.empty((n, 1))
    P_fixed = np.empty((n, n))
    e_fixed = np.empty((q, 1))
    Sigma_fixed = np.empty((q, q))
    work = descriptor_fixed_gain_step_work(L, K, F, Q, R, e, Sigma, y, b)
    descriptor_fixed_gain_step_into(
        L,
        K,
        F,
        Q,
        R,
        e,
        Sigma,
        y,
        b,
        x_fixed,
        P_fixed,
        e_fixed,
        Sigma_fixed,
        work,
    )
    return x_fixed, P_fixed, e_fixed, Sigma_fixed


@_compiled(allocates=True)
def descriptor_split_rows_work(F: _Matrix, Q: _Matrix, N: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    q = N.shape[1]
    n = F.shape[1]
    return (
        np.empty((p, q)),
        np.empty((p, p)),
        np.empty((q, q)),
        np.empty((p, p)),
        np.empty((q, p)),
        np.empty((p, p)),
        np.empty((q, n)),
    )


@_compiled()
def descriptor_split_rows_into(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    Clear: _Matrix,
    F_cleared: _Matrix,
    Q_cleared: _Matrix,
    Q_whole: _Matrix,
    H_rows: _Matrix,
    R_rows: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_split_rows, of wang-bernhard-1989/10-inputs-and-gaps.sf, and
    return 0. Return 1 if R_rows is not positive definite.
    """
    _keep_small()
    Q_N, Q_symmetric, R_rows_cholesky, Clear_part, Clear_part_2, Q_cleared_part, H_rows_part = work
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Q_N, None, 1.0, Q_symmetric, N)
    _multiply(R_rows, None, 1.0, Q_N.T, N)
    _scale(R_rows_cholesky, 1.0, R_rows)
    if not _factorise_cholesky(R_rows_cholesky):
        return 1
    _fill(Clear_part, 1.0)
    _scale(Clear_part_2, 1.0, N.T)
    _solve_cholesky(R_rows_cholesky, Clear_part_2)
    _multiply(Clear, Clear_part, -1.0, Q_N, Clear_part_2)
    _multiply(F_cleared, None, 1.0, Clear, F)
    _multiply(Q_cleared_part, None, 1.0, Clear, Q_symmetric)
    _multiply(Q_cleared, None, 1.0, Q_cleared_part, Clear.T)
    _multiply(Q_whole, Q_cleared, 1.0, N, N.T)
    _multiply(H_rows_part, None, 1.0, N.T, F)
    _scale(H_rows, -1.0, H_rows_part)
    return 0


@_compiled(allocates=True)
def descriptor_split_rows_new(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = F.shape[0]
    q = N.shape[1]
    n = F.shape[1]
    Clear = np.empty((p, p))
    F_cleared = np.empty((p, n))
    Q_cleared = np.empty((p, p))
    Q_whole = np.empty((p, p))
    H_rows = np.empty((q, n))
    R_rows = np.empty((q, q))
    work = descriptor_split_rows_work(F, Q, N)
    status = descriptor_split_rows_into(
        F,
        Q,
        N,
        Clear,
        F_cleared,
        Q_cleared,
        Q_whole,
        H_rows,
        R_rows,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("R_rows is not positive definite")
    return Clear, F_cleared, Q_cleared, Q_whole, H_rows, R_rows


@_compiled(allocates=True)
def descriptor_predict_work(F: _Matrix, Q: _Matrix, x: _Matrix, P: _Matrix, b: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    n = F.shape[1]
    return np.empty((p, p)), np.empty((p, n)), np.empty((n, n))


@_compiled(inline=True)
def descriptor_predict_into(
    F: _Matrix,
    Q: _Matrix,
    x: _Matrix,
    P: _Matrix,
    b: _Matrix,
    e_predicted: _Matrix,
    Sigma_predicted: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_predict, of wang-bernhard-1989/10-inputs-and-gaps.sf, and
    return 0.
    """
    _keep_small()
    Q_symmetric, Sigma_predicted_part, P_symmetric = work
    _apply(e_predicted, b, 1.0, F, x)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(Sigma_predicted_part, None, 1.0, F, P_symmetric)
    _multiply(Sigma_predicted, Q_symmetric, 1.0, Sigma_predicted_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_predict_new(
    F: _Matrix,
    Q: _Matrix,
    x: _Matrix,
    P: _Matrix,
    b: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = F.shape[0]
    e_predicted = np.empty((p, 1))
    Sigma_predicted = np.empty((p, p))
    work = descriptor_predict_work(F, Q, x, P, b)
    descriptor_predict_into(F, Q, x, P, b, e_predicted, Sigma_predicted, work)
    return e_predicted, Sigma_predicted


@_compiled(allocates=True)
def descriptor_causal_inputs_work(F4: _Matrix, V2: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    q = F4.shape[0]
    r = F4.shape[1]
    return (
        np.empty((q + r, r)),
        np.empty((r, r)),
        np.empty((r, q + r)),
        np.empty((r, q)),
        np.empty((r, r)),
        np.empty((r, q)),
        np.empty((q, r)),
        np.empty((q, q)),
    )


@_compiled()
def descriptor_causal_inputs_into(
    F4: _Matrix,
    V2: _Matrix,
    Now: _Matrix,
    Next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_causal_inputs, of wang-bernhard-1989/10-inputs-and-gaps.sf,
    and return 0.
    """
    r = F4.shape[1]
    _keep_small()
    (
        Now_part,
        Now_part_2,
        Now_part_3,
        Now_part_4,
        Next_part,
        Next_part_2,
        Next_part_3,
        Next_part_4,
    ) = work
    _fill(Now_part_2, 1.0)
    _place(Now_part, 0, 0, Now_part_2)
    _place(Now_part, r, 0, F4)
    _place(Now_part_3, 0, 0, Now_part_2)
    _scale(Now_part_4, -1.0, V2)
    _place(Now_part_3, 0, r, Now_part_4)
    _multiply(Now, None, 1.0, Now_part, Now_part_3)
    _fill(Next_part, 0.0)
    _place(Next, 0, 0, Next_part)
    _fill(Next_part_2, 0.0)
    _place(Next, 0, r, Next_part_2)
    _fill(Next_part_3, 0.0)
    _place(Next, r, 0, Next_part_3)
    _fill(Next_part_4, 1.0)
    _place(Next, r, r, Next_part_4)
    return 0


@_compiled(allocates=True)
def descriptor_causal_inputs_new(F4: _Matrix, V2: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    q = F4.shape[0]
    r = F4.shape[1]
    Now = np.empty((q + r, q + r))
    Next = np.empty((q + r, q + r))
    work = descriptor_causal_inputs_work(F4, V2)
    descriptor_causal_inputs_into(F4, V2, Now, Next, work)
    return Now, Next


@_compiled(allocates=True)
def descriptor_conditional_step_work(
    E: _Matrix,
    F: _Matrix,
    E_next: _Matrix,
    H: _Matrix,
    Sigma: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    y: _Matrix,
    b: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = E_next.shape[1]
    return (
        np.empty((p + q + m, p + q + m)),
        np.empty((p, p)),
        np.empty((p, q)),
        np.empty((p, m)),
        np.empty((q, p)),
        np.empty((q, q)),
        np.empty((q, m)),
        np.empty((m, p)),
        np.empty((m, q)),
        np.empty((m, m)),
        np.empty((p + q + m, n)),
        np.empty((p + q + n + m, p + q + n + m)),
        np.empty((n, n)),
        np.empty((p + q + n + m, p + q + n + m)),
        np.empty((p + q + n + m, 1)),
        np.empty((n, p + q + n + m)),
        np.empty((n, p + q + m)),
        np.empty((n, n)),
        np.empty((p + q + n + m, n)),
        np.empty((n, p + q + m)),
        np.empty((p + q + n + m, p + q + m)),
        np.empty((p + q + m, p + q + m)),
        np.empty((p + q + m, 1)),
        np.empty((q, 1)),
        np.empty((q, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((p + q + m, c)),
        np.empty((p, c)),
        np.empty((m, c)),
        np.empty((n, c)),
        np.empty((c, c)),
    )


@_compiled()
def descriptor_conditional_step_into(
    E: _Matrix,
    F: _Matrix,
    E_next: _Matrix,
    H: _Matrix,
    Sigma: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    y: _Matrix,
    b: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    Back: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_conditional_step, of
    wang-bernhard-1989/11-conditional-step.sf, and return 0. Return 1 if Stacked is singular.
    """
    p = E.shape[0]
    q = F.shape[0]
    m = H.shape[0]
    _keep_small()
    (
        Noise,
        Sigma_symmetric,
        Noise_part,
        Noise_part_2,
        Noise_part_3,
        Q_symmetric,
        Noise_part_4,
        Noise_part_5,
        Noise_part_6,
        R_symmetric,
        Rows,
        Stacked,
        Stacked_part,
        Stacked_lu,
        Stacked_lu_pivots,
        term,
        term_part,
        term_part_2,
        Inverse_transposed,
        Gains,
        Gains_part,
        Gains_part_2,
        x_smoothed_part,
        x_smoothed_part_2,
        x_smoothed_part_3,
        P_given,
        P_given_part,
        Back_part,
        Back_part_2,
        Back_part_3,
        P_smoothed_part,
        P_next_symmetric,
    ) = work
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(Noise, 0, 0, Sigma_symmetric)
    _fill(Noise_part, 0.0)
    _place(Noise, 0, p, Noise_part)
    _fill(Noise_part_2, 0.0)
    _place(Noise, 0, p + q, Noise_part_2)
    _fill(Noise_part_3, 0.0)
    _place(Noise, p, 0, Noise_part_3)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _place(Noise, p, p, Q_symmetric)
    _fill(Noise_part_4, 0.0)
    _place(Noise, p, p + q, Noise_part_4)
    _fill(Noise_part_5, 0.0)
    _place(Noise, p + q, 0, Noise_part_5)
    _fill(Noise_part_6, 0.0)
    _place(Noise, p + q, p, Noise_part_6)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _place(Noise, p + q, p + q, R_symmetric)
    _place(Rows, 0, 0, E)
    _place(Rows, p, 0, F)
    _place(Rows, p + q, 0, H)
    _place(Stacked, 0, 0, Noise)
    _place(Stacked, 0, p + q + m, Rows)
    _place(Stacked, p + q + m, 0, Rows.T)
    _fill(Stacked_part, 0.0)
    _place(Stacked, p + q + m, p + q + m, Stacked_part)
    _scale(Stacked_lu, 1.0, Stacked)
    if not _factorise_lu(Stacked_lu, Stacked_lu_pivots):
        return 1
    _fill(term_part, 0.0)
    _place(term, 0, 0, term_part)
    _fill(term_part_2, 1.0)
    _place(term, 0, p + q + m, term_part_2)
    _scale(Inverse_transposed, 1.0, term.T)
    _solve_lu_transposed(Stacked_lu, Stacked_lu_pivots, Inverse_transposed)
    _fill(Gains_part_2, 1.0)
    _place(Gains_part, 0, 0, Gains_part_2)
    _place(Gains_part, p + q + m, 0, term_part)
    _multiply(Gains, None, 1.0, Inverse_transposed.T, Gains_part)
    _place(x_smoothed_part, 0, 0, e)
    _scale(x_smoothed_part_3, -1.0, b)
    _apply(x_smoothed_part_2, x_smoothed_part_3, 1.0, E_next, x_next)
    _place(x_smoothed_part, p, 0, x_smoothed_part_2)
    _place(x_smoothed_part, p + q, 0, y)
    _apply(x_smoothed, None, 1.0, Gains, x_smoothed_part)
    _multiply(P_given_part, None, 1.0, Inverse_transposed.T, term.T)
    _scale(P_given, -1.0, P_given_part)
    _fill(Back_part_2, 0.0)
    _place(Back_part, 0, 0, Back_part_2)
    _place(Back_part, p, 0, E_next)
    _fill(Back_part_3, 0.0)
    _place(Back_part, p + q, 0, Back_part_3)
    _multiply(Back, None, 1.0, Gains, Back_part)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _multiply(P_smoothed_part, None, 1.0, Back, P_next_symmetric)
    _multiply(P_smoothed, P_given, 1.0, P_smoothed_part, Back.T)
    return 0


@_compiled(allocates=True)
def descriptor_conditional_step_new(
    E: _Matrix,
    F: _Matrix,
    E_next: _Matrix,
    H: _Matrix,
    Sigma: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    y: _Matrix,
    b: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = E.shape[1]
    c = E_next.shape[1]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    Back = np.empty((n, c))
    work = descriptor_conditional_step_work(E, F, E_next, H, Sigma, Q, R, e, y, b, x_next, P_next)
    status = descriptor_conditional_step_into(
        E,
        F,
        E_next,
        H,
        Sigma,
        Q,
        R,
        e,
        y,
        b,
        x_next,
        P_next,
        x_smoothed,
        P_smoothed,
        Back,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Stacked is singular")
    return x_smoothed, P_smoothed, Back


@_compiled(allocates=True)
def descriptor_step_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((n, p + n)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p + n, 1)),
        np.empty((p + n, 1)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((p + n, 1)),
        np.empty((n, n)),
        np.empty((p + n, n)),
        np.empty((p, p)),
        np.empty((p, n)),
    )


@_compiled()
def descriptor_step_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    x_filtered: _Matrix,
    P_filtered: _Matrix,
    e_next: _Matrix,
    Sigma_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_step, of wang-bernhard-1989/2-predictor.sf, and return 0.
    Return 1 if R is not positive definite. Return 2 if M is singular.
    """
    p = E.shape[0]
    _keep_small()
    (
        pick_state,
        pick_state_part,
        pick_state_part_2,
        R_cholesky,
        R_symmetric,
        inv_R_H,
        W,
        M,
        Sigma_symmetric,
        M_part,
        M_lu,
        M_lu_pivots,
        data,
        data_part,
        data_part_2,
        x_filtered_part,
        P_filtered_part,
        P_filtered_part_2,
        Q_symmetric,
        Sigma_next_part,
    ) = work
    _fill(pick_state_part, 0.0)
    _place(pick_state, 0, 0, pick_state_part)
    _fill(pick_state_part_2, 1.0)
    _place(pick_state, 0, p, pick_state_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(inv_R_H, 1.0, H)
    _solve_cholesky(R_cholesky, inv_R_H)
    _multiply(W, None, 1.0, H.T, inv_R_H)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(M, 0, 0, Sigma_symmetric)
    _place(M, 0, p, E)
    _place(M, p, 0, E.T)
    _scale(M_part, -1.0, W)
    _place(M, p, p, M_part)
    _scale(M_lu, 1.0, M)
    if not _factorise_lu(M_lu, M_lu_pivots):
        return 2
    _place(data, 0, 0, e)
    _apply(data_part_2, None, 1.0, inv_R_H.T, y)
    _scale(data_part, -1.0, data_part_2)
    _place(data, p, 0, data_part)
    _scale(x_filtered_part, 1.0, data)
    _solve_lu(M_lu, M_lu_pivots, x_filtered_part)
    _apply(x_filtered, None, 1.0, pick_state, x_filtered_part)
    _scale(P_filtered_part_2, 1.0, pick_state.T)
    _solve_lu(M_lu, M_lu_pivots, P_filtered_part_2)
    _multiply(P_filtered_part, None, 1.0, pick_state, P_filtered_part_2)
    _scale(P_filtered, -1.0, P_filtered_part)
    _apply(e_next, None, 1.0, F, x_filtered)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_next_part, None, 1.0, F, P_filtered)
    _multiply(Sigma_next, Q_symmetric, 1.0, Sigma_next_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_step_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    x_filtered = np.empty((n, 1))
    P_filtered = np.empty((n, n))
    e_next = np.empty((p, 1))
    Sigma_next = np.empty((p, p))
    work = descriptor_step_work(E, F, H, Q, R, e, Sigma, y)
    status = descriptor_step_into(
        E,
        F,
        H,
        Q,
        R,
        e,
        Sigma,
        y,
        x_filtered,
        P_filtered,
        e_next,
        Sigma_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("M is singular")
    return x_filtered, P_filtered, e_next, Sigma_next


@_compiled(allocates=True)
def descriptor_gains_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p + n, 1)),
        np.empty((n, p + n)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((p + n, n)),
        np.empty((p, p + n)),
        np.empty((p, p)),
        np.empty((p, n)),
        np.empty((n, n)),
        np.empty((p, p)),
        np.empty((p, n)),
    )


@_compiled()
def descriptor_gains_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
    L: _Matrix,
    K: _Matrix,
    P_filtered: _Matrix,
    Sigma_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_gains, of wang-bernhard-1989/2-predictor.sf, and return 0.
    Return 1 if R is not positive definite. Return 2 if M is singular.
    """
    p = E.shape[0]
    _keep_small()
    (
        R_cholesky,
        R_symmetric,
        inv_R_H,
        W,
        M,
        Sigma_symmetric,
        M_part,
        M_lu,
        M_lu_pivots,
        pick_state,
        pick_state_part,
        pick_state_part_2,
        pick_state_inv_M_transposed,
        pick_multiplier,
        pick_multiplier_part,
        pick_multiplier_part_2,
        P_filtered_part,
        Q_symmetric,
        Sigma_next_part,
    ) = work
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(inv_R_H, 1.0, H)
    _solve_cholesky(R_cholesky, inv_R_H)
    _multiply(W, None, 1.0, H.T, inv_R_H)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(M, 0, 0, Sigma_symmetric)
    _place(M, 0, p, E)
    _place(M, p, 0, E.T)
    _scale(M_part, -1.0, W)
    _place(M, p, p, M_part)
    _scale(M_lu, 1.0, M)
    if not _factorise_lu(M_lu, M_lu_pivots):
        return 2
    _fill(pick_state_part, 0.0)
    _place(pick_state, 0, 0, pick_state_part)
    _fill(pick_state_part_2, 1.0)
    _place(pick_state, 0, p, pick_state_part_2)
    _scale(pick_state_inv_M_transposed, 1.0, pick_state.T)
    _solve_lu_transposed(M_lu, M_lu_pivots, pick_state_inv_M_transposed)
    _fill(pick_multiplier_part, 1.0)
    _place(pick_multiplier, 0, 0, pick_multiplier_part)
    _fill(pick_multiplier_part_2, 0.0)
    _place(pick_multiplier, 0, p, pick_multiplier_part_2)
    _multiply(L, None, 1.0, pick_state_inv_M_transposed.T, pick_multiplier.T)
    _multiply(P_filtered_part, None, 1.0, pick_state_inv_M_transposed.T, pick_state.T)
    _scale(P_filtered, -1.0, P_filtered_part)
    _multiply(K, None, 1.0, P_filtered, inv_R_H.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_next_part, None, 1.0, F, P_filtered)
    _multiply(Sigma_next, Q_symmetric, 1.0, Sigma_next_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_gains_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Sigma: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    L = np.empty((n, p))
    K = np.empty((n, m))
    P_filtered = np.empty((n, n))
    Sigma_next = np.empty((p, p))
    work = descriptor_gains_work(E, F, H, Q, R, Sigma)
    status = descriptor_gains_into(E, F, H, Q, R, Sigma, L, K, P_filtered, Sigma_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("M is singular")
    return L, K, P_filtered, Sigma_next


@_compiled(allocates=True)
def descriptor_first_step_work(
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    x0: _Matrix,
    P0: _Matrix,
    y: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    n = F.shape[1]
    m = H.shape[0]
    return (
        np.empty((n, m)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((m, 1)),
        np.empty((p, p)),
        np.empty((p, n)),
    )


@_compiled()
def descriptor_first_step_into(
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    x0: _Matrix,
    P0: _Matrix,
    y: _Matrix,
    x_first: _Matrix,
    P_first: _Matrix,
    e_first: _Matrix,
    Sigma_first: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_first_step, of wang-bernhard-1989/2-predictor.sf, and return
    0. Return 1 if S(x = x0, P = P0) is not positive definite.
    """
    _keep_small()
    (
        P0_Ht,
        P0_symmetric,
        S_x_x0_P_P0,
        R_symmetric,
        cholesky,
        K_x_x0_P_P0__transposed,
        innovation_x_x0_P_P0,
        Q_symmetric,
        Sigma_first_part,
    ) = work
    _combine(P0_symmetric, 0.5, P0, 0.5, P0.T)
    _multiply(P0_Ht, None, 1.0, P0_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S_x_x0_P_P0, R_symmetric, 1.0, H, P0_Ht)
    _scale(cholesky, 1.0, S_x_x0_P_P0)
    if not _factorise_cholesky(cholesky):
        return 1
    _scale(K_x_x0_P_P0__transposed, 1.0, P0_Ht.T)
    _solve_cholesky(cholesky, K_x_x0_P_P0__transposed)
    _apply(innovation_x_x0_P_P0, y, -1.0, H, x0)
    _apply(x_first, x0, 1.0, K_x_x0_P_P0__transposed.T, innovation_x_x0_P_P0)
    _multiply(P_first, P0_symmetric, -1.0, K_x_x0_P_P0__transposed.T, P0_Ht.T)
    _apply(e_first, None, 1.0, F, x_first)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_first_part, None, 1.0, F, P_first)
    _multiply(Sigma_first, Q_symmetric, 1.0, Sigma_first_part, F.T)
    return 0


@_compiled(allocates=True)
def descriptor_first_step_new(
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    x0: _Matrix,
    P0: _Matrix,
    y: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = F.shape[0]
    n = F.shape[1]
    x_first = np.empty((n, 1))
    P_first = np.empty((n, n))
    e_first = np.empty((p, 1))
    Sigma_first = np.empty((p, p))
    work = descriptor_first_step_work(F, H, Q, R, x0, P0, y)
    status = descriptor_first_step_into(
        F,
        H,
        Q,
        R,
        x0,
        P0,
        y,
        x_first,
        P_first,
        e_first,
        Sigma_first,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("S(x = x0, P = P0) is not positive definite")
    return x_first, P_first, e_first, Sigma_first


@_compiled(allocates=True)
def descriptor_constrain_work(F: _Matrix, Q: _Matrix, N: _Matrix, x: _Matrix, P: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    n = F.shape[1]
    q = N.shape[1]
    return (
        np.empty((p, n)),
        np.empty((n, n)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((q, q)),
        np.empty((q, p)),
        np.empty((q, q)),
        np.empty((n, 1)),
        np.empty((p, 1)),
        np.empty((q, 1)),
        np.empty((q, 1)),
        np.empty((p, 1)),
        np.empty((n, q)),
        np.empty((q, n)),
    )


@_compiled()
def descriptor_constrain_into(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    x: _Matrix,
    P: _Matrix,
    x_constrained: _Matrix,
    P_constrained: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_constrain, of wang-bernhard-1989/2-predictor.sf, and return
    0. Return 1 if Algebraic is not positive definite.
    """
    _keep_small()
    (
        F_P,
        P_symmetric,
        Predicted,
        Q_symmetric,
        Algebraic,
        Algebraic_part,
        Algebraic_cholesky,
        x_constrained_part,
        x_constrained_part_2,
        x_constrained_part_3,
        x_constrained_part_4,
        x_constrained_part_5,
        F_Pt_N,
        P_constrained_part,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(F_P, None, 1.0, F, P_symmetric)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Predicted, Q_symmetric, 1.0, F_P, F.T)
    _multiply(Algebraic_part, None, 1.0, N.T, Predicted)
    _multiply(Algebraic, None, 1.0, Algebraic_part, N)
    _scale(Algebraic_cholesky, 1.0, Algebraic)
    if not _factorise_cholesky(Algebraic_cholesky):
        return 1
    _apply(x_constrained_part_5, None, 1.0, F, x)
    _apply(x_constrained_part_4, None, 1.0, N.T, x_constrained_part_5)
    _scale(x_constrained_part_3, 1.0, x_constrained_part_4)
    _solve_cholesky(Algebraic_cholesky, x_constrained_part_3)
    _apply(x_constrained_part_2, None, 1.0, N, x_constrained_part_3)
    _apply(x_constrained_part, None, 1.0, F.T, x_constrained_part_2)
    _apply(x_constrained, x, -1.0, P_symmetric, x_constrained_part)
    _multiply(F_Pt_N, None, 1.0, F_P.T, N)
    _scale(P_constrained_part, 1.0, F_Pt_N.T)
    _solve_cholesky(Algebraic_cholesky, P_constrained_part)
    _multiply(P_constrained, P_symmetric, -1.0, F_Pt_N, P_constrained_part)
    return 0


@_compiled(allocates=True)
def descriptor_constrain_new(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    x: _Matrix,
    P: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = F.shape[1]
    x_constrained = np.empty((n, 1))
    P_constrained = np.empty((n, n))
    work = descriptor_constrain_work(F, Q, N, x, P)
    status = descriptor_constrain_into(F, Q, N, x, P, x_constrained, P_constrained, work)
    if status == 1:
        raise np.linalg.LinAlgError("Algebraic is not positive definite")
    return x_constrained, P_constrained


@_compiled(allocates=True)
def descriptor_constrain_prediction_work(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    x: _Matrix,
    P: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    n = F.shape[1]
    q = N.shape[1]
    return (
        np.empty((p, 1)),
        np.empty((p, p)),
        np.empty((p, p)),
        np.empty((p, n)),
        np.empty((n, n)),
        np.empty((q, p)),
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((p, 1)),
        np.empty((q, 1)),
        np.empty((q, 1)),
        np.empty((q, p)),
    )


@_compiled()
def descriptor_constrain_prediction_into(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    x: _Matrix,
    P: _Matrix,
    e_constrained: _Matrix,
    Sigma_constrained: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_constrain_prediction, of wang-bernhard-1989/2-predictor.sf,
    and return 0. Return 1 if Algebraic is not positive definite.
    """
    _keep_small()
    (
        F_x,
        Predicted,
        Q_symmetric,
        Predicted_part,
        P_symmetric,
        Nt_Predicted,
        Algebraic,
        Algebraic_cholesky,
        e_constrained_part,
        e_constrained_part_2,
        e_constrained_part_3,
        Sigma_constrained_part,
    ) = work
    _apply(F_x, None, 1.0, F, x)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(Predicted_part, None, 1.0, F, P_symmetric)
    _multiply(Predicted, Q_symmetric, 1.0, Predicted_part, F.T)
    _multiply(Nt_Predicted, None, 1.0, N.T, Predicted)
    _multiply(Algebraic, None, 1.0, Nt_Predicted, N)
    _scale(Algebraic_cholesky, 1.0, Algebraic)
    if not _factorise_cholesky(Algebraic_cholesky):
        return 1
    _apply(e_constrained_part_3, None, 1.0, N.T, F_x)
    _scale(e_constrained_part_2, 1.0, e_constrained_part_3)
    _solve_cholesky(Algebraic_cholesky, e_constrained_part_2)
    _apply(e_constrained_part, None, 1.0, N, e_constrained_part_2)
    _apply(e_constrained, F_x, -1.0, Predicted, e_constrained_part)
    _scale(Sigma_constrained_part, 1.0, Nt_Predicted)
    _solve_cholesky(Algebraic_cholesky, Sigma_constrained_part)
    _multiply(Sigma_constrained, Predicted, -1.0, Nt_Predicted.T, Sigma_constrained_part)
    return 0


@_compiled(allocates=True)
def descriptor_constrain_prediction_new(
    F: _Matrix,
    Q: _Matrix,
    N: _Matrix,
    x: _Matrix,
    P: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = F.shape[0]
    e_constrained = np.empty((p, 1))
    Sigma_constrained = np.empty((p, p))
    work = descriptor_constrain_prediction_work(F, Q, N, x, P)
    status = descriptor_constrain_prediction_into(
        F,
        Q,
        N,
        x,
        P,
        e_constrained,
        Sigma_constrained,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Algebraic is not positive definite")
    return e_constrained, Sigma_constrained


@_compiled(allocates=True)
def descriptor_causal_form_work(
    F1: _Matrix,
    F2: _Matrix,
    F3: _Matrix,
    F4: _Matrix,
    V1: _Matrix,
    V2: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = F1.shape[0]
    q = F2.shape[1]
    t = F3.shape[1]
    w = V1.shape[1]
    return (
        np.empty((r, r + q + t)),
        np.empty((r, r)),
        np.empty((r, q)),
        np.empty((q, r + q + t)),
        np.empty((r, q)),
        np.empty((q, w)),
        np.empty((q, q)),
    )


@_compiled()
def descriptor_causal_form_into(
    F1: _Matrix,
    F2: _Matrix,
    F3: _Matrix,
    F4: _Matrix,
    V1: _Matrix,
    V2: _Matrix,
    Fstar: _Matrix,
    Vstar: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_causal_form, of wang-bernhard-1989/5-canonical-form.sf, and
    return 0.
    """
    r = F1.shape[0]
    q = F2.shape[1]
    w = V1.shape[1]
    _keep_small()
    Dynamic, Dynamic_part, Dynamic_part_2, Fstar_part, Vstar_part, Vstar_part_2, Vstar_part_3 = work
    _multiply(Dynamic_part, F1, -1.0, V2, F4)
    _place(Dynamic, 0, 0, Dynamic_part)
    _combine(Dynamic_part_2, 1.0, F2, 1.0, V2)
    _place(Dynamic, 0, r, Dynamic_part_2)
    _place(Dynamic, 0, r + q, F3)
    _place(Fstar, 0, 0, Dynamic)
    _multiply(Fstar_part, None, 1.0, F4, Dynamic)
    _place(Fstar, r, 0, Fstar_part)
    _place(Vstar, 0, 0, V1)
    _fill(Vstar_part, 0.0)
    _place(Vstar, 0, w, Vstar_part)
    _multiply(Vstar_part_2, None, 1.0, F4, V1)
    _place(Vstar, r, 0, Vstar_part_2)
    _fill(Vstar_part_3, 1.0)
    _place(Vstar, r, w, Vstar_part_3)
    return 0


@_compiled(allocates=True)
def descriptor_causal_form_new(
    F1: _Matrix,
    F2: _Matrix,
    F3: _Matrix,
    F4: _Matrix,
    V1: _Matrix,
    V2: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = F1.shape[0]
    q = F2.shape[1]
    t = F3.shape[1]
    w = V1.shape[1]
    Fstar = np.empty((r + q, r + q + t))
    Vstar = np.empty((r + q, q + w))
    work = descriptor_causal_form_work(F1, F2, F3, F4, V1, V2)
    descriptor_causal_form_into(F1, F2, F3, F4, V1, V2, Fstar, Vstar, work)
    return Fstar, Vstar


@_compiled(allocates=True)
def descriptor_markov_noise_work(
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    return (
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, w)),
        np.empty((r, q)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((q, q)),
        np.empty((q, r)),
        np.empty((q, r)),
        np.empty((r + q, q + w)),
        np.empty((r, q)),
        np.empty((q, w)),
        np.empty((q, q)),
        np.empty((w, w)),
        np.empty((w, w)),
        np.empty((r + q, q + w)),
        np.empty((q + w, q + w)),
        np.empty((w, q)),
        np.empty((q, w)),
    )


@_compiled()
def descriptor_markov_noise_into(
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
    A: _Matrix,
    Driver: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_markov_noise, of wang-bernhard-1989/6-markov-noise.sf, and
    return 0. Return 1 if Q22 is not positive definite.
    """
    r = V1.shape[0]
    w = V1.shape[1]
    _keep_small()
    (
        Q22_cholesky,
        Q22_symmetric,
        Q12_inv_Q22_transposed,
        A12,
        A11,
        A11_part,
        A22,
        A21,
        A21_part,
        Vstar,
        Vstar_part,
        Vstar_part_2,
        Vstar_part_3,
        Delta,
        Q11_symmetric,
        Driver_part,
        Driver_part_2,
        Driver_part_3,
        Driver_part_4,
    ) = work
    _combine(Q22_symmetric, 0.5, Q22, 0.5, Q22.T)
    _scale(Q22_cholesky, 1.0, Q22_symmetric)
    if not _factorise_cholesky(Q22_cholesky):
        return 1
    _scale(Q12_inv_Q22_transposed, 1.0, Q12.T)
    _solve_cholesky(Q22_cholesky, Q12_inv_Q22_transposed)
    _multiply(A12, None, 1.0, V1, Q12_inv_Q22_transposed.T)
    _multiply(A11_part, None, 1.0, A12, F4)
    _scale(A11, -1.0, A11_part)
    _multiply(A22, None, 1.0, F4, A12)
    _multiply(A21_part, None, 1.0, A22, F4)
    _scale(A21, -1.0, A21_part)
    _place(A, 0, 0, A11)
    _place(A, 0, r, A12)
    _place(A, r, 0, A21)
    _place(A, r, r, A22)
    _place(Vstar, 0, 0, V1)
    _fill(Vstar_part, 0.0)
    _place(Vstar, 0, w, Vstar_part)
    _multiply(Vstar_part_2, None, 1.0, F4, V1)
    _place(Vstar, r, 0, Vstar_part_2)
    _fill(Vstar_part_3, 1.0)
    _place(Vstar, r, w, Vstar_part_3)
    _combine(Q11_symmetric, 0.5, Q11, 0.5, Q11.T)
    _multiply(Delta, Q11_symmetric, -1.0, Q12_inv_Q22_transposed.T, Q12.T)
    _place(Driver_part_2, 0, 0, Delta)
    _fill(Driver_part_3, 0.0)
    _place(Driver_part_2, 0, w, Driver_part_3)
    _fill(Driver_part_4, 0.0)
    _place(Driver_part_2, w, 0, Driver_part_4)
    _place(Driver_part_2, w, w, Q22_symmetric)
    _multiply(Driver_part, None, 1.0, Vstar, Driver_part_2)
    _multiply(Driver, None, 1.0, Driver_part, Vstar.T)
    return 0


@_compiled(allocates=True)
def descriptor_markov_noise_new(
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = V1.shape[0]
    q = F4.shape[0]
    A = np.empty((r + q, r + q))
    Driver = np.empty((r + q, r + q))
    work = descriptor_markov_noise_work(V1, F4, Q11, Q12, Q22)
    status = descriptor_markov_noise_into(V1, F4, Q11, Q12, Q22, A, Driver, work)
    if status == 1:
        raise np.linalg.LinAlgError("Q22 is not positive definite")
    return A, Driver


@_compiled(allocates=True)
def descriptor_markov_model_work(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    Hstar1: _Matrix,
    Hstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    t = Fstar2.shape[1]
    m = Hstar1.shape[0]
    return (
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, w)),
        np.empty((r, q)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((q, q)),
        np.empty((q, r)),
        np.empty((q, r)),
        np.empty((r + q, r + q)),
        np.empty((r + q, r + q)),
        np.empty((r + q, r + q)),
        np.empty((r + q, t)),
        np.empty((m, r + q)),
        np.empty((r + q, q + w)),
        np.empty((r, q)),
        np.empty((q, w)),
        np.empty((q, q)),
        np.empty((w, w)),
        np.empty((w, w)),
        np.empty((r + q, r + q)),
        np.empty((r + q, q + w)),
        np.empty((q + w, q + w)),
        np.empty((w, q)),
        np.empty((q, w)),
    )


@_compiled()
def descriptor_markov_model_into(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    Hstar1: _Matrix,
    Hstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Noise: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_markov_model, of wang-bernhard-1989/6-markov-noise.sf, and
    return 0. Return 1 if Q22 is not positive definite.
    """
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    _keep_small()
    (
        Q22_cholesky,
        Q22_symmetric,
        Q12_inv_Q22_transposed,
        A12,
        A11,
        A11_part,
        A22,
        A21,
        A21_part,
        A,
        F_part,
        F_part_2,
        F_part_3,
        H_part,
        Vstar,
        Vstar_part,
        Vstar_part_2,
        Vstar_part_3,
        Delta,
        Q11_symmetric,
        Driver,
        Driver_part,
        Driver_part_2,
        Driver_part_3,
        Driver_part_4,
    ) = work
    _combine(Q22_symmetric, 0.5, Q22, 0.5, Q22.T)
    _scale(Q22_cholesky, 1.0, Q22_symmetric)
    if not _factorise_cholesky(Q22_cholesky):
        return 1
    _scale(Q12_inv_Q22_transposed, 1.0, Q12.T)
    _solve_cholesky(Q22_cholesky, Q12_inv_Q22_transposed)
    _multiply(A12, None, 1.0, V1, Q12_inv_Q22_transposed.T)
    _multiply(A11_part, None, 1.0, A12, F4)
    _scale(A11, -1.0, A11_part)
    _multiply(A22, None, 1.0, F4, A12)
    _multiply(A21_part, None, 1.0, A22, F4)
    _scale(A21, -1.0, A21_part)
    _place(A, 0, 0, A11)
    _place(A, 0, r, A12)
    _place(A, r, 0, A21)
    _place(A, r, r, A22)
    _place(F, 0, 0, Fstar1)
    _fill(F_part, 1.0)
    _place(F, 0, r + q, F_part)
    _place(F, 0, r + q + r + q, Fstar2)
    _fill(F_part_2, 0.0)
    _place(F, r + q, 0, F_part_2)
    _place(F, r + q, r + q, A)
    _fill(F_part_3, 0.0)
    _place(F, r + q, r + q + r + q, F_part_3)
    _place(H, 0, 0, Hstar1)
    _fill(H_part, 0.0)
    _place(H, 0, r + q, H_part)
    _place(H, 0, r + q + r + q, Hstar2)
    _place(Vstar, 0, 0, V1)
    _fill(Vstar_part, 0.0)
    _place(Vstar, 0, w, Vstar_part)
    _multiply(Vstar_part_2, None, 1.0, F4, V1)
    _place(Vstar, r, 0, Vstar_part_2)
    _fill(Vstar_part_3, 1.0)
    _place(Vstar, r, w, Vstar_part_3)
    _combine(Q11_symmetric, 0.5, Q11, 0.5, Q11.T)
    _multiply(Delta, Q11_symmetric, -1.0, Q12_inv_Q22_transposed.T, Q12.T)
    _place(Driver_part_2, 0, 0, Delta)
    _fill(Driver_part_3, 0.0)
    _place(Driver_part_2, 0, w, Driver_part_3)
    _fill(Driver_part_4, 0.0)
    _place(Driver_part_2, w, 0, Driver_part_4)
    _place(Driver_part_2, w, w, Q22_symmetric)
    _multiply(Driver_part, None, 1.0, Vstar, Driver_part_2)
    _multiply(Driver, None, 1.0, Driver_part, Vstar.T)
    _place(Noise, 0, 0, F_part_2)
    _place(Noise, 0, r + q, F_part_2)
    _place(Noise, r + q, 0, F_part_2)
    _place(Noise, r + q, r + q, Driver)
    return 0


@_compiled(allocates=True)
def descriptor_markov_model_new(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    Hstar1: _Matrix,
    Hstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = V1.shape[0]
    q = F4.shape[0]
    t = Fstar2.shape[1]
    m = Hstar1.shape[0]
    F = np.empty((2 * r + 2 * q, 2 * r + 2 * q + t))
    H = np.empty((m, 2 * r + 2 * q + t))
    Noise = np.empty((2 * r + 2 * q, 2 * r + 2 * q))
    work = descriptor_markov_model_work(Fstar1, Fstar2, Hstar1, Hstar2, V1, F4, Q11, Q12, Q22)
    status = descriptor_markov_model_into(
        Fstar1,
        Fstar2,
        Hstar1,
        Hstar2,
        V1,
        F4,
        Q11,
        Q12,
        Q22,
        F,
        H,
        Noise,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Q22 is not positive definite")
    return F, H, Noise


@_compiled(allocates=True)
def descriptor_short_model_work(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    return (
        np.empty((q, q)),
        np.empty((q, q)),
        np.empty((q, w)),
        np.empty((r, q)),
        np.empty((r, r)),
        np.empty((r, r)),
        np.empty((q, q)),
        np.empty((q, r)),
        np.empty((q, r)),
        np.empty((r + q, r + q)),
        np.empty((r + q, r + q)),
        np.empty((r + q, q + w)),
        np.empty((r, q)),
        np.empty((q, w)),
        np.empty((q, q)),
        np.empty((w, w)),
        np.empty((w, w)),
        np.empty((r + q, q + w)),
        np.empty((q + w, q + w)),
        np.empty((w, q)),
        np.empty((q, w)),
    )


@_compiled()
def descriptor_short_model_into(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
    F_short: _Matrix,
    Driver: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_short_model, of wang-bernhard-1989/6-markov-noise.sf, and
    return 0. Return 1 if Q22 is not positive definite.
    """
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    _keep_small()
    (
        Q22_cholesky,
        Q22_symmetric,
        Q12_inv_Q22_transposed,
        A12,
        A11,
        A11_part,
        A22,
        A21,
        A21_part,
        A,
        F_short_part,
        Vstar,
        Vstar_part,
        Vstar_part_2,
        Vstar_part_3,
        Delta,
        Q11_symmetric,
        Driver_part,
        Driver_part_2,
        Driver_part_3,
        Driver_part_4,
    ) = work
    _combine(Q22_symmetric, 0.5, Q22, 0.5, Q22.T)
    _scale(Q22_cholesky, 1.0, Q22_symmetric)
    if not _factorise_cholesky(Q22_cholesky):
        return 1
    _scale(Q12_inv_Q22_transposed, 1.0, Q12.T)
    _solve_cholesky(Q22_cholesky, Q12_inv_Q22_transposed)
    _multiply(A12, None, 1.0, V1, Q12_inv_Q22_transposed.T)
    _multiply(A11_part, None, 1.0, A12, F4)
    _scale(A11, -1.0, A11_part)
    _multiply(A22, None, 1.0, F4, A12)
    _multiply(A21_part, None, 1.0, A22, F4)
    _scale(A21, -1.0, A21_part)
    _place(A, 0, 0, A11)
    _place(A, 0, r, A12)
    _place(A, r, 0, A21)
    _place(A, r, r, A22)
    _combine(F_short_part, 1.0, Fstar1, 1.0, A)
    _place(F_short, 0, 0, F_short_part)
    _place(F_short, 0, r + q, Fstar2)
    _place(Vstar, 0, 0, V1)
    _fill(Vstar_part, 0.0)
    _place(Vstar, 0, w, Vstar_part)
    _multiply(Vstar_part_2, None, 1.0, F4, V1)
    _place(Vstar, r, 0, Vstar_part_2)
    _fill(Vstar_part_3, 1.0)
    _place(Vstar, r, w, Vstar_part_3)
    _combine(Q11_symmetric, 0.5, Q11, 0.5, Q11.T)
    _multiply(Delta, Q11_symmetric, -1.0, Q12_inv_Q22_transposed.T, Q12.T)
    _place(Driver_part_2, 0, 0, Delta)
    _fill(Driver_part_3, 0.0)
    _place(Driver_part_2, 0, w, Driver_part_3)
    _fill(Driver_part_4, 0.0)
    _place(Driver_part_2, w, 0, Driver_part_4)
    _place(Driver_part_2, w, w, Q22_symmetric)
    _multiply(Driver_part, None, 1.0, Vstar, Driver_part_2)
    _multiply(Driver, None, 1.0, Driver_part, Vstar.T)
    return 0


@_compiled(allocates=True)
def descriptor_short_model_new(
    Fstar1: _Matrix,
    Fstar2: _Matrix,
    V1: _Matrix,
    F4: _Matrix,
    Q11: _Matrix,
    Q12: _Matrix,
    Q22: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    r = V1.shape[0]
    q = F4.shape[0]
    t = Fstar2.shape[1]
    F_short = np.empty((r + q, r + q + t))
    Driver = np.empty((r + q, r + q))
    work = descriptor_short_model_work(Fstar1, Fstar2, V1, F4, Q11, Q12, Q22)
    status = descriptor_short_model_into(
        Fstar1,
        Fstar2,
        V1,
        F4,
        Q11,
        Q12,
        Q22,
        F_short,
        Driver,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("Q22 is not positive definite")
    return F_short, Driver


@_compiled(allocates=True)
def complete_filter_update_work(
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    xbar: _Matrix,
    Pbar: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = H1.shape[1]
    t = H2.shape[0]
    l = H1.shape[0]
    return (
        np.empty((n + t, n)),
        np.empty((n, n)),
        np.empty((t, n)),
        np.empty((n, l)),
        np.empty((n, n)),
        np.empty((n + t, l)),
        np.empty((n + t, l)),
        np.empty((n, l)),
        np.empty((n + t, l)),
        np.empty((l, l)),
        np.empty((l, l)),
        np.empty((l, l)),
        np.empty((l, 1)),
        np.empty((n + t, 1)),
        np.empty((t, 1)),
        np.empty((l, 1)),
        np.empty((n + t, n + t)),
        np.empty((n, n)),
        np.empty((n, t)),
        np.empty((t, n)),
        np.empty((t, t)),
        np.empty((n + t, n + t)),
        np.empty((n + t, n)),
        np.empty((l, n + t)),
    )


@_compiled()
def complete_filter_update_into(
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    xbar: _Matrix,
    Pbar: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
    x_complete: _Matrix,
    P_complete: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of complete_filter_update, of wang-bernhard-1989/7-complete-filter.sf, and
    return 0. Return 1 if S is not positive definite.
    """
    n = H1.shape[1]
    _keep_small()
    (
        Lift,
        Lift_part,
        Lift_part_2,
        Pbar_H1t,
        Pbar_symmetric,
        Cross,
        Cross_part,
        Cross_part_2,
        Cross_part_3,
        S,
        R11_symmetric,
        S_cholesky,
        innovation,
        x_complete_part,
        x_complete_part_2,
        x_complete_part_3,
        P_complete_part,
        P_complete_part_2,
        P_complete_part_3,
        P_complete_part_4,
        R22_symmetric,
        P_complete_part_5,
        P_complete_part_6,
        P_complete_part_7,
    ) = work
    _fill(Lift_part, 1.0)
    _place(Lift, 0, 0, Lift_part)
    _scale(Lift_part_2, -1.0, H2)
    _place(Lift, n, 0, Lift_part_2)
    _combine(Pbar_symmetric, 0.5, Pbar, 0.5, Pbar.T)
    _multiply(Pbar_H1t, None, 1.0, Pbar_symmetric, H1.T)
    _fill(Cross_part_2, 0.0)
    _place(Cross_part, 0, 0, Cross_part_2)
    _place(Cross_part, n, 0, R12.T)
    _scale(Cross_part_3, -1.0, Cross_part)
    _multiply(Cross, Cross_part_3, 1.0, Lift, Pbar_H1t)
    _combine(R11_symmetric, 0.5, R11, 0.5, R11.T)
    _multiply(S, R11_symmetric, 1.0, H1, Pbar_H1t)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _apply(innovation, y1, -1.0, H1, xbar)
    _place(x_complete_part, 0, 0, xbar)
    _apply(x_complete_part_2, y2, -1.0, H2, xbar)
    _place(x_complete_part, n, 0, x_complete_part_2)
    _scale(x_complete_part_3, 1.0, innovation)
    _solve_cholesky(S_cholesky, x_complete_part_3)
    _apply(x_complete, x_complete_part, 1.0, Cross, x_complete_part_3)
    _fill(P_complete_part_2, 0.0)
    _place(P_complete_part, 0, 0, P_complete_part_2)
    _fill(P_complete_part_3, 0.0)
    _place(P_complete_part, 0, n, P_complete_part_3)
    _fill(P_complete_part_4, 0.0)
    _place(P_complete_part, n, 0, P_complete_part_4)
    _combine(R22_symmetric, 0.5, R22, 0.5, R22.T)
    _place(P_complete_part, n, n, R22_symmetric)
    _multiply(P_complete_part_6, None, 1.0, Lift, Pbar_symmetric)
    _multiply(P_complete_part_5, P_complete_part, 1.0, P_complete_part_6, Lift.T)
    _scale(P_complete_part_7, 1.0, Cross.T)
    _solve_cholesky(S_cholesky, P_complete_part_7)
    _multiply(P_complete, P_complete_part_5, -1.0, Cross, P_complete_part_7)
    return 0


@_compiled(allocates=True)
def complete_filter_update_new(
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    xbar: _Matrix,
    Pbar: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = H1.shape[1]
    t = H2.shape[0]
    x_complete = np.empty((n + t, 1))
    P_complete = np.empty((n + t, n + t))
    work = complete_filter_update_work(H1, H2, R11, R12, R22, xbar, Pbar, y1, y2)
    status = complete_filter_update_into(
        H1,
        H2,
        R11,
        R12,
        R22,
        xbar,
        Pbar,
        y1,
        y2,
        x_complete,
        P_complete,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return x_complete, P_complete


@_compiled(allocates=True)
def complete_filter_step_work(
    F: _Matrix,
    Noise: _Matrix,
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    x: _Matrix,
    P: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = F.shape[0]
    t = H2.shape[0]
    l = H1.shape[0]
    return (
        np.empty((n, 1)),
        np.empty((n + t, n)),
        np.empty((n, n)),
        np.empty((t, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n + t)),
        np.empty((n + t, n + t)),
        np.empty((n, l)),
        np.empty((n + t, l)),
        np.empty((n + t, l)),
        np.empty((n, l)),
        np.empty((n + t, l)),
        np.empty((l, l)),
        np.empty((l, l)),
        np.empty((l, l)),
        np.empty((l, 1)),
        np.empty((n + t, 1)),
        np.empty((t, 1)),
        np.empty((l, 1)),
        np.empty((n + t, n + t)),
        np.empty((n, n)),
        np.empty((n, t)),
        np.empty((t, n)),
        np.empty((t, t)),
        np.empty((n + t, n + t)),
        np.empty((n + t, n)),
        np.empty((l, n + t)),
    )


@_compiled()
def complete_filter_step_into(
    F: _Matrix,
    Noise: _Matrix,
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    x: _Matrix,
    P: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of complete_filter_step, of wang-bernhard-1989/7-complete-filter.sf, and
    return 0. Return 1 if S(xbar = F*x, Pbar = F*P*F' + Noise) is not positive definite.
    """
    n = F.shape[0]
    _keep_small()
    (
        F_x,
        Lift,
        Lift_part,
        Lift_part_2,
        F_P_Ft_plus_Noise,
        Noise_symmetric,
        F_P_Ft_plus_Noise_part,
        P_symmetric,
        F_P_Ft_plus_Noise_H1t,
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise,
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise_2,
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise_3,
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise_4,
        S_xbar_F_x_Pbar_F_P_Ft_Noise,
        R11_symmetric,
        cholesky,
        innovation_xbar_F_x_Pbar_F_P_Ft_,
        x_next_part,
        x_next_part_2,
        x_next_part_3,
        P_next_part,
        P_next_part_2,
        P_next_part_3,
        P_next_part_4,
        R22_symmetric,
        P_next_part_5,
        P_next_part_6,
        P_next_part_7,
    ) = work
    _apply(F_x, None, 1.0, F, x)
    _fill(Lift_part, 1.0)
    _place(Lift, 0, 0, Lift_part)
    _scale(Lift_part_2, -1.0, H2)
    _place(Lift, n, 0, Lift_part_2)
    _combine(Noise_symmetric, 0.5, Noise, 0.5, Noise.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(F_P_Ft_plus_Noise_part, None, 1.0, F, P_symmetric)
    _multiply(F_P_Ft_plus_Noise, Noise_symmetric, 1.0, F_P_Ft_plus_Noise_part, F.T)
    _multiply(F_P_Ft_plus_Noise_H1t, None, 1.0, F_P_Ft_plus_Noise, H1.T)
    _fill(Cross_xbar_F_x_Pbar_F_P_Ft_Noise_3, 0.0)
    _place(Cross_xbar_F_x_Pbar_F_P_Ft_Noise_2, 0, 0, Cross_xbar_F_x_Pbar_F_P_Ft_Noise_3)
    _place(Cross_xbar_F_x_Pbar_F_P_Ft_Noise_2, n, 0, R12.T)
    _scale(Cross_xbar_F_x_Pbar_F_P_Ft_Noise_4, -1.0, Cross_xbar_F_x_Pbar_F_P_Ft_Noise_2)
    _multiply(
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise,
        Cross_xbar_F_x_Pbar_F_P_Ft_Noise_4,
        1.0,
        Lift,
        F_P_Ft_plus_Noise_H1t,
    )
    _combine(R11_symmetric, 0.5, R11, 0.5, R11.T)
    _multiply(S_xbar_F_x_Pbar_F_P_Ft_Noise, R11_symmetric, 1.0, H1, F_P_Ft_plus_Noise_H1t)
    _scale(cholesky, 1.0, S_xbar_F_x_Pbar_F_P_Ft_Noise)
    if not _factorise_cholesky(cholesky):
        return 1
    _apply(innovation_xbar_F_x_Pbar_F_P_Ft_, y1, -1.0, H1, F_x)
    _place(x_next_part, 0, 0, F_x)
    _apply(x_next_part_2, y2, -1.0, H2, F_x)
    _place(x_next_part, n, 0, x_next_part_2)
    _scale(x_next_part_3, 1.0, innovation_xbar_F_x_Pbar_F_P_Ft_)
    _solve_cholesky(cholesky, x_next_part_3)
    _apply(x_next, x_next_part, 1.0, Cross_xbar_F_x_Pbar_F_P_Ft_Noise, x_next_part_3)
    _fill(P_next_part_2, 0.0)
    _place(P_next_part, 0, 0, P_next_part_2)
    _fill(P_next_part_3, 0.0)
    _place(P_next_part, 0, n, P_next_part_3)
    _fill(P_next_part_4, 0.0)
    _place(P_next_part, n, 0, P_next_part_4)
    _combine(R22_symmetric, 0.5, R22, 0.5, R22.T)
    _place(P_next_part, n, n, R22_symmetric)
    _multiply(P_next_part_6, None, 1.0, Lift, F_P_Ft_plus_Noise)
    _multiply(P_next_part_5, P_next_part, 1.0, P_next_part_6, Lift.T)
    _scale(P_next_part_7, 1.0, Cross_xbar_F_x_Pbar_F_P_Ft_Noise.T)
    _solve_cholesky(cholesky, P_next_part_7)
    _multiply(P_next, P_next_part_5, -1.0, Cross_xbar_F_x_Pbar_F_P_Ft_Noise, P_next_part_7)
    return 0


@_compiled(allocates=True)
def complete_filter_step_new(
    F: _Matrix,
    Noise: _Matrix,
    H1: _Matrix,
    H2: _Matrix,
    R11: _Matrix,
    R12: _Matrix,
    R22: _Matrix,
    x: _Matrix,
    P: _Matrix,
    y1: _Matrix,
    y2: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = F.shape[0]
    t = H2.shape[0]
    x_next = np.empty((n + t, 1))
    P_next = np.empty((n + t, n + t))
    work = complete_filter_step_work(F, Noise, H1, H2, R11, R12, R22, x, P, y1, y2)
    status = complete_filter_step_into(
        F,
        Noise,
        H1,
        H2,
        R11,
        R12,
        R22,
        x,
        P,
        y1,
        y2,
        x_next,
        P_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("S(xbar = F*x, Pbar = F*P*F' + Noise) is not positive definite")
    return x_next, P_next


@_compiled(allocates=True)
def descriptor_add_lag_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    Oldest: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = Oldest.shape[0]
    return (
        np.empty((p, c)),
        np.empty((c, n)),
        np.empty((c, c)),
        np.empty((c, c)),
        np.empty((m, c)),
        np.empty((p, p)),
        np.empty((c, p)),
    )


@_compiled()
def descriptor_add_lag_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    Oldest: _Matrix,
    E_augmented: _Matrix,
    F_lag: _Matrix,
    H_augmented: _Matrix,
    Q_augmented: _Matrix,
    work: _Work,
) -> int:
    """
    Write the outputs of descriptor_add_lag, of wang-bernhard-1989/8-smoothers.sf, and return 0.
    """
    p = E.shape[0]
    n = E.shape[1]
    _keep_small()
    (
        E_augmented_part,
        E_augmented_part_2,
        E_augmented_part_3,
        F_lag_part,
        H_augmented_part,
        Q_symmetric,
        Q_augmented_part,
    ) = work
    _place(E_augmented, 0, 0, E)
    _fill(E_augmented_part, 0.0)
    _place(E_augmented, 0, n, E_augmented_part)
    _fill(E_augmented_part_2, 0.0)
    _place(E_augmented, p, 0, E_augmented_part_2)
    _fill(E_augmented_part_3, 1.0)
    _place(E_augmented, p, n, E_augmented_part_3)
    _place(F_lag, 0, 0, F)
    _place(F_lag, 0, n, E_augmented_part)
    _place(F_lag, p, 0, Oldest)
    _fill(F_lag_part, 0.0)
    _place(F_lag, p, n, F_lag_part)
    _place(H_augmented, 0, 0, H)
    _fill(H_augmented_part, 0.0)
    _place(H_augmented, 0, n, H_augmented_part)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _place(Q_augmented, 0, 0, Q_symmetric)
    _place(Q_augmented, 0, p, E_augmented_part)
    _fill(Q_augmented_part, 0.0)
    _place(Q_augmented, p, 0, Q_augmented_part)
    _place(Q_augmented, p, p, F_lag_part)
    return 0


@_compiled(allocates=True)
def descriptor_add_lag_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    Oldest: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = Oldest.shape[0]
    E_augmented = np.empty((p + c, n + c))
    F_lag = np.empty((p + c, n + c))
    H_augmented = np.empty((m, n + c))
    Q_augmented = np.empty((p + c, p + c))
    work = descriptor_add_lag_work(E, F, H, Q, Oldest)
    descriptor_add_lag_into(E, F, H, Q, Oldest, E_augmented, F_lag, H_augmented, Q_augmented, work)
    return E_augmented, F_lag, H_augmented, Q_augmented


@_compiled(allocates=True)
def fixed_point_step_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    copy: _Matrix,
    P_copy: _Matrix,
    Cross: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = copy.shape[0]
    return (
        np.empty((p, p + n)),
        np.empty((p, p)),
        np.empty((p, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p + n, 1)),
        np.empty((p + n, 1)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((p, 1)),
        np.empty((p, 1)),
        np.empty((p + n, 1)),
        np.empty((p + n, p)),
        np.empty((p, p)),
        np.empty((c, c)),
        np.empty((c, p)),
        np.empty((n, p + n)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((n, p)),
        np.empty((n, c)),
    )


@_compiled()
def fixed_point_step_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    copy: _Matrix,
    P_copy: _Matrix,
    Cross: _Matrix,
    copy_next: _Matrix,
    P_copy_next: _Matrix,
    Cross_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of fixed_point_step, of wang-bernhard-1989/8-smoothers.sf, and return 0.
    Return 1 if R is not positive definite. Return 2 if M is singular.
    """
    p = E.shape[0]
    _keep_small()
    (
        pick_multiplier,
        pick_multiplier_part,
        pick_multiplier_part_2,
        R_cholesky,
        R_symmetric,
        inv_R_H,
        W,
        M,
        Sigma_symmetric,
        M_part,
        M_lu,
        M_lu_pivots,
        data,
        data_part,
        data_part_2,
        multiplier,
        multiplier_part,
        multiplier_part_2,
        inv_M_pick_multipliert,
        Information,
        P_copy_symmetric,
        P_copy_next_part,
        pick_state,
        pick_state_part,
        pick_state_part_2,
        L,
        Cross_next_part,
    ) = work
    _fill(pick_multiplier_part, 1.0)
    _place(pick_multiplier, 0, 0, pick_multiplier_part)
    _fill(pick_multiplier_part_2, 0.0)
    _place(pick_multiplier, 0, p, pick_multiplier_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(inv_R_H, 1.0, H)
    _solve_cholesky(R_cholesky, inv_R_H)
    _multiply(W, None, 1.0, H.T, inv_R_H)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(M, 0, 0, Sigma_symmetric)
    _place(M, 0, p, E)
    _place(M, p, 0, E.T)
    _scale(M_part, -1.0, W)
    _place(M, p, p, M_part)
    _scale(M_lu, 1.0, M)
    if not _factorise_lu(M_lu, M_lu_pivots):
        return 2
    _place(data, 0, 0, e)
    _apply(data_part_2, None, 1.0, inv_R_H.T, y)
    _scale(data_part, -1.0, data_part_2)
    _place(data, p, 0, data_part)
    _scale(multiplier_part_2, 1.0, data)
    _solve_lu(M_lu, M_lu_pivots, multiplier_part_2)
    _apply(multiplier_part, None, 1.0, pick_multiplier, multiplier_part_2)
    _scale(multiplier, -1.0, multiplier_part)
    _apply(copy_next, copy, 1.0, Cross.T, multiplier)
    _scale(inv_M_pick_multipliert, 1.0, pick_multiplier.T)
    _solve_lu(M_lu, M_lu_pivots, inv_M_pick_multipliert)
    _multiply(Information, None, 1.0, pick_multiplier, inv_M_pick_multipliert)
    _combine(P_copy_symmetric, 0.5, P_copy, 0.5, P_copy.T)
    _multiply(P_copy_next_part, None, 1.0, Cross.T, Information)
    _multiply(P_copy_next, P_copy_symmetric, -1.0, P_copy_next_part, Cross)
    _fill(pick_state_part, 0.0)
    _place(pick_state, 0, 0, pick_state_part)
    _fill(pick_state_part_2, 1.0)
    _place(pick_state, 0, p, pick_state_part_2)
    _multiply(L, None, 1.0, pick_state, inv_M_pick_multipliert)
    _multiply(Cross_next_part, None, 1.0, L, Cross)
    _multiply(Cross_next, None, 1.0, F, Cross_next_part)
    return 0


@_compiled(allocates=True)
def fixed_point_step_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    copy: _Matrix,
    P_copy: _Matrix,
    Cross: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    c = copy.shape[0]
    copy_next = np.empty((c, 1))
    P_copy_next = np.empty((c, c))
    Cross_next = np.empty((p, c))
    work = fixed_point_step_work(E, F, H, R, e, Sigma, y, copy, P_copy, Cross)
    status = fixed_point_step_into(
        E,
        F,
        H,
        R,
        e,
        Sigma,
        y,
        copy,
        P_copy,
        Cross,
        copy_next,
        P_copy_next,
        Cross_next,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("M is singular")
    return copy_next, P_copy_next, Cross_next


@_compiled(allocates=True)
def fixed_point_start_work(F: _Matrix, Q: _Matrix, x: _Matrix, P: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    p = F.shape[0]
    n = F.shape[1]
    return np.empty((p, 1)), np.empty((p, n)), np.empty((n, n)), np.empty((p, p)), np.empty((p, p))


@_compiled()
def fixed_point_start_into(
    F: _Matrix,
    Q: _Matrix,
    x: _Matrix,
    P: _Matrix,
    e_start: _Matrix,
    Sigma_start: _Matrix,
    work: _Work,
) -> int:
    """
    Write the outputs of fixed_point_start, of wang-bernhard-1989/8-smoothers.sf, and return 0.
    """
    p = F.shape[0]
    _keep_small()
    e_start_part, F_P, P_symmetric, Sigma_start_part, Q_symmetric = work
    _apply(e_start_part, None, 1.0, F, x)
    _place(e_start, 0, 0, e_start_part)
    _place(e_start, p, 0, x)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(F_P, None, 1.0, F, P_symmetric)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(Sigma_start_part, Q_symmetric, 1.0, F_P, F.T)
    _place(Sigma_start, 0, 0, Sigma_start_part)
    _place(Sigma_start, 0, p, F_P)
    _place(Sigma_start, p, 0, F_P.T)
    _place(Sigma_start, p, p, P_symmetric)
    return 0


@_compiled(allocates=True)
def fixed_point_start_new(
    F: _Matrix,
    Q: _Matrix,
    x: _Matrix,
    P: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = F.shape[0]
    n = F.shape[1]
    e_start = np.empty((p + n, 1))
    Sigma_start = np.empty((p + n, p + n))
    work = fixed_point_start_work(F, Q, x, P)
    fixed_point_start_into(F, Q, x, P, e_start, Sigma_start, work)
    return e_start, Sigma_start


@_compiled(allocates=True)
def descriptor_backward_step_work(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    return (
        np.empty((n, p + n)),
        np.empty((n, p)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p, p)),
        np.empty((n, n)),
        np.empty((p + n, p + n)),
        np.empty((p + n, 1)),
        np.empty((p + n, 1)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((p + n, 1)),
        np.empty((n, 1)),
        np.empty((p + n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, q)),
        np.empty((q, q)),
        np.empty((n, n)),
        np.empty((p, p + n)),
        np.empty((p, p)),
        np.empty((p, n)),
        np.empty((p, 1)),
        np.empty((p, 1)),
        np.empty((n, p)),
        np.empty((p, p)),
        np.empty((p + n, p)),
        np.empty((p, n)),
    )


@_compiled()
def descriptor_backward_step_into(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    l: _Matrix,
    Lambda: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of descriptor_backward_step, of wang-bernhard-1989/9-backward-pass.sf, and
    return 0. Return 1 if R is not positive definite. Return 2 if M is singular.
    """
    p = E.shape[0]
    _keep_small()
    (
        pick_state,
        pick_state_part,
        pick_state_part_2,
        R_cholesky,
        R_symmetric,
        inv_R_H,
        W,
        M,
        Sigma_symmetric,
        M_part,
        M_lu,
        M_lu_pivots,
        data,
        data_part,
        data_part_2,
        inv_M_data,
        x_filtered,
        inv_M_pick_statet,
        P_filtered,
        P_filtered_part,
        Ft_l_next,
        Ahead,
        Ahead_part,
        Lambda_next_symmetric,
        P_smoothed_part,
        pick_multiplier,
        pick_multiplier_part,
        pick_multiplier_part_2,
        multiplier,
        multiplier_part,
        L,
        Lambda_part,
        Lambda_part_2,
        Lambda_part_3,
    ) = work
    _fill(pick_state_part, 0.0)
    _place(pick_state, 0, 0, pick_state_part)
    _fill(pick_state_part_2, 1.0)
    _place(pick_state, 0, p, pick_state_part_2)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _scale(R_cholesky, 1.0, R_symmetric)
    if not _factorise_cholesky(R_cholesky):
        return 1
    _scale(inv_R_H, 1.0, H)
    _solve_cholesky(R_cholesky, inv_R_H)
    _multiply(W, None, 1.0, H.T, inv_R_H)
    _combine(Sigma_symmetric, 0.5, Sigma, 0.5, Sigma.T)
    _place(M, 0, 0, Sigma_symmetric)
    _place(M, 0, p, E)
    _place(M, p, 0, E.T)
    _scale(M_part, -1.0, W)
    _place(M, p, p, M_part)
    _scale(M_lu, 1.0, M)
    if not _factorise_lu(M_lu, M_lu_pivots):
        return 2
    _place(data, 0, 0, e)
    _apply(data_part_2, None, 1.0, inv_R_H.T, y)
    _scale(data_part, -1.0, data_part_2)
    _place(data, p, 0, data_part)
    _scale(inv_M_data, 1.0, data)
    _solve_lu(M_lu, M_lu_pivots, inv_M_data)
    _apply(x_filtered, None, 1.0, pick_state, inv_M_data)
    _scale(inv_M_pick_statet, 1.0, pick_state.T)
    _solve_lu(M_lu, M_lu_pivots, inv_M_pick_statet)
    _multiply(P_filtered_part, None, 1.0, pick_state, inv_M_pick_statet)
    _scale(P_filtered, -1.0, P_filtered_part)
    _apply(Ft_l_next, None, 1.0, F.T, l_next)
    _apply(x_smoothed, x_filtered, 1.0, P_filtered, Ft_l_next)
    _combine(Lambda_next_symmetric, 0.5, Lambda_next, 0.5, Lambda_next.T)
    _multiply(Ahead_part, None, 1.0, F.T, Lambda_next_symmetric)
    _multiply(Ahead, None, 1.0, Ahead_part, F)
    _multiply(P_smoothed_part, None, 1.0, P_filtered, Ahead)
    _multiply(P_smoothed, P_filtered, -1.0, P_smoothed_part, P_filtered)
    _fill(pick_multiplier_part, 1.0)
    _place(pick_multiplier, 0, 0, pick_multiplier_part)
    _fill(pick_multiplier_part_2, 0.0)
    _place(pick_multiplier, 0, p, pick_multiplier_part_2)
    _apply(multiplier_part, None, 1.0, pick_multiplier, inv_M_data)
    _scale(multiplier, -1.0, multiplier_part)
    _multiply(L, None, 1.0, inv_M_pick_statet.T, pick_multiplier.T)
    _apply(l, multiplier, 1.0, L.T, Ft_l_next)
    _scale(Lambda_part_2, 1.0, pick_multiplier.T)
    _solve_lu(M_lu, M_lu_pivots, Lambda_part_2)
    _multiply(Lambda_part, None, 1.0, pick_multiplier, Lambda_part_2)
    _multiply(Lambda_part_3, None, 1.0, L.T, Ahead)
    _multiply(Lambda, Lambda_part, 1.0, Lambda_part_3, L)
    return 0


@_compiled(allocates=True)
def descriptor_backward_step_new(
    E: _Matrix,
    F: _Matrix,
    H: _Matrix,
    R: _Matrix,
    e: _Matrix,
    Sigma: _Matrix,
    y: _Matrix,
    l_next: _Matrix,
    Lambda_next: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    p = E.shape[0]
    n = E.shape[1]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    l = np.empty((p, 1))
    Lambda = np.empty((p, p))
    work = descriptor_backward_step_work(E, F, H, R, e, Sigma, y, l_next, Lambda_next)
    status = descriptor_backward_step_into(
        E,
        F,
        H,
        R,
        e,
        Sigma,
        y,
        l_next,
        Lambda_next,
        x_smoothed,
        P_smoothed,
        l,
        Lambda,
        work,
    )
    if status == 1:
        raise np.linalg.LinAlgError("R is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("M is singular")
    return x_smoothed, P_smoothed, l, Lambda
